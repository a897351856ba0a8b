// Package compress recognises compressed input by its first bytes, and
// compresses output as its name asks.
package compress

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"gdense.example/encoding"
	"gdense.example/internal/parallel"
)

// A Method is a way to compress. The empty Method is none.
type Method string

// The methods. Bzip2 and XZ are only read.
const (
	Gzip  Method = "gzip"
	Zstd  Method = "zstd"
	Bzip2 Method = "bzip2"
	XZ    Method = "xz"
)

// Split returns a file name without its compression extension, and the method
// that the extension stands for.
func Split(name string) (string, Method) {
	ext := filepath.Ext(name)
	bare := strings.TrimSuffix(name, ext)
	switch strings.ToLower(ext) {
	case ".gz", ".gzip":
		return bare, Gzip
	case ".graphmlz":
		return bare + ".graphml", Gzip
	case ".zst", ".zstd":
		return bare, Zstd
	case ".bz2":
		return bare, Bzip2
	case ".xz":
		return bare, XZ
	}
	return name, ""
}

// CheckWritable returns an error for a method that is only read.
func (m Method) CheckWritable() error {
	if m == Bzip2 || m == XZ {
		return fmt.Errorf("%s can be read but not written; use .gz or .zst", m)
	}
	return nil
}

// Write calls write with a writer that compresses into w as the name asks, or
// with w itself if it asks for nothing.
func Write(w io.Writer, name string, write func(io.Writer) error) error {
	var packer io.WriteCloser
	switch _, method := Split(name); method {
	case Gzip:
		packer = gzip.NewWriter(w)
	case Zstd:
		var err error
		out := &guardedWriter{w: w}
		if packer, err = zstd.NewWriter(out); err != nil {
			return err
		}
		defer func() { _ = out.writes.Wait() }() // the packer has returned any error
	case Bzip2, XZ:
		return method.CheckWritable()
	default:
		return write(w)
	}
	return cmp.Or(write(packer), packer.Close())
}

// A guardedWriter keeps a panic of w for the caller, since zstd writes from
// goroutines of its own.
type guardedWriter struct {
	w      io.Writer
	writes parallel.Group
}

func (g *guardedWriter) Write(p []byte) (n int, err error) {
	err = g.writes.Call(func() (err error) { n, err = g.w.Write(p); return err })
	return n, err
}

// MagicSize is how many bytes [Detect] needs.
const MagicSize = 10

// Detect returns the method whose magic number opens head.
func Detect(head []byte) Method {
	has := func(at int, magic string) bool { return len(head) >= at && bytes.HasPrefix(head[at:], []byte(magic)) }
	switch {
	case has(0, "\x1f\x8b"):
		return Gzip
	case has(0, "\x28\xb5\x2f\xfd"), has(1, "\x2a\x4d\x18") && head[0]&0xf0 == 0x50: // a frame, or one to skip
		return Zstd
	case has(0, "BZh") && (has(4, "1AY&SY") || has(4, "\x17\x72\x45\x38\x50\x90")): // a block, or the end
		return Bzip2
	case has(0, xzMagic):
		return XZ
	}
	return ""
}

// window is the most that the zstd program accepts unless told otherwise.
// A decoder allocates the window or dictionary that the data claims.
const window = 128 << 20

// NewReader returns the content of a stream of one or more members. It starts
// no goroutine, so it needs no closing.
func (m Method) NewReader(r io.Reader) (io.Reader, error) {
	src := &source{Reader: r}
	u := &unpacker{method: m, src: src}
	var err error
	switch m {
	case Gzip:
		u.Reader, err = newGzipReader(src)
	case Zstd:
		u.Reader, err = zstd.NewReader(src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(window))
	case Bzip2:
		u.Reader = newBzip2Reader(src)
	case XZ:
		u.guard = newXZGuard(src)
		u.Reader, err = xz.ReaderConfig{DictCap: lzma.MinDictCap}.NewReader(u.guard)
	default:
		return r, nil
	}
	if err != nil {
		return nil, u.explain(err)
	}
	return u, nil
}

// Open is NewReader for a caller that can take an error only from Read.
func (m Method) Open(r io.Reader) io.Reader {
	content, err := m.NewReader(r)
	if err != nil {
		return failed{err}
	}
	return content
}

type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

// A source remembers its own failure, which is no fault of the data.
type source struct {
	io.Reader
	err error
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	if err != nil && err != io.EOF {
		s.err = err
	}
	return n, err
}

type unpacker struct {
	io.Reader
	method Method
	src    *source
	guard  *xzGuard // nil for other methods
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = u.explain(err)
	}
	return n, err
}

// explain says what a decoder's error means.
func (u *unpacker) explain(err error) error {
	if u.guard != nil && u.guard.err != nil && !errors.Is(u.guard.err, io.EOF) {
		err = u.guard.err
	}
	switch {
	case u.src.err != nil:
		return u.src.err
	case errors.Is(err, encoding.ErrLimit) || errors.Is(err, errXZFilter):
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("%w: the zstd window is larger than %d MiB; unpack the file with zstd first",
			encoding.ErrLimit, window>>20)
	}
	return Damaged(string(u.method), err)
}

// Damaged returns the error for faulty data of some kind. It does not wrap
// io.ErrUnexpectedEOF, which callers of io.ReadFull take for a short but sound input.
func Damaged(kind string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s data ends too soon; the file is truncated, so copy or download it again", kind)
	}
	return fmt.Errorf("the %s data is damaged (%w); copy or download the file again", kind, err)
}

// SizeHint returns the size of the content as a compressed file states it, or
// 0 if it states none or one that its own size makes unlikely.
func (m Method) SizeHint(file io.ReaderAt, size int64) int64 {
	var stated uint64
	switch m {
	case Gzip:
		var trailer [4]byte
		if _, err := file.ReadAt(trailer[:], size-4); err == nil {
			stated = uint64(binary.LittleEndian.Uint32(trailer[:]))
		}
	case Zstd:
		var header zstd.Header
		head := make([]byte, zstd.HeaderMaxSize)
		if n, _ := file.ReadAt(head, 0); header.Decode(head[:n]) == nil && header.HasFCS {
			stated = header.FrameContentSize
		}
	}
	return LikelySize(stated, size)
}

// LikelySize returns the stated size of what is packed into size bytes, or 0 if
// it is too unlikely to allocate by.
func LikelySize(stated uint64, size int64) int64 {
	const likelyRatio = 32
	if size < 0 || stated < uint64(size) || stated/likelyRatio > uint64(size) {
		return 0
	}
	return int64(stated)
}

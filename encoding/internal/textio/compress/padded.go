package compress

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A gzipReader reads the members of a gzip file and, as the gzip program does,
// passes over the zeros with which tapes and block devices pad it.
type gzipReader struct {
	member *gzip.Reader
	src    *bufio.Reader
	err    error
}

func newGzipReader(r io.Reader) (io.Reader, error) {
	g := &gzipReader{member: new(gzip.Reader), src: bufio.NewReaderSize(r, 64<<10)}
	return g, g.nextMember()
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && g.err == nil && len(p) > 0 {
		n, g.err = g.member.Read(p)
		switch {
		case !errors.Is(g.err, io.EOF):
		case n > 0:
			g.err = nil // in a pipe, the next member may be long in coming
		default:
			g.err = g.nextMember()
		}
	}
	return n, g.err
}

// nextMember returns io.EOF if there is none.
func (g *gzipReader) nextMember() error {
	if err := skipZeros(g.src); err != nil {
		return err
	}
	err := g.member.Reset(g.src)
	g.member.Multistream(false)
	return err
}

// skipZeros passes over padding. It returns io.EOF if nothing else follows.
func skipZeros(src *bufio.Reader) error {
	for {
		c, err := src.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return src.UnreadByte()
		}
	}
}

// A bzip2Reader passes over such padding too.
type bzip2Reader struct {
	content io.Reader
	src     *bufio.Reader
	ended   bool
}

func newBzip2Reader(r io.Reader) io.Reader {
	src := bufio.NewReader(r)
	return &bzip2Reader{content: bzip2.NewReader(src), src: src}
}

// errNoNextStream is the decoder's error where a whole stream, with a good
// checksum, is followed by two bytes that open no other.
const errNoNextStream = bzip2.StructuralError("bad magic value in continuation file")

func (b *bzip2Reader) Read(p []byte) (int, error) {
	if b.ended {
		return 0, io.EOF
	}
	n, err := b.content.Read(p)
	if errors.Is(err, errNoNextStream) && b.src.UnreadByte() == nil && errors.Is(skipZeros(b.src), io.EOF) {
		b.ended, err = true, io.EOF
	}
	return n, err
}

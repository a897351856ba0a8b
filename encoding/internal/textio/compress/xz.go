package compress

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"gdense.example/encoding"
)

const xzMagic = "\xfd7zXZ\x00"

var (
	errXZWindow = fmt.Errorf("%w: the xz dictionary is larger than %d MiB; unpack the file with xz first", encoding.ErrLimit, window>>20)
	errXZBlocks = fmt.Errorf("%w: the xz data has many small blocks with large dictionaries; unpack the file with xz first", encoding.ErrLimit)
	errXZFilter = errors.New("the xz data has a filter other than LZMA2; unpack the file with xz first")
	errXZLayout = errors.New("its blocks are malformed")
)

// An xzGuard passes an xz file on unchanged, but stops at a block that claims
// too large a dictionary. The decoder allocates what each block claims, up to
// 4 GiB, and has no setting against it. The guard follows only the lengths in
// the file; the decoder checks the rest.
type xzGuard struct {
	src    *bufio.Reader
	err    error
	offset int64
	left   int                 // bytes of the current part still to pass
	next   func() (int, error) // looks at the next part and returns its length

	checkSize int    // of the check that ends each block
	numbers   uint64 // still to come in the index
	claimed   int64  // the sum of the dictionaries
	content   int64  // the sum of the chunks' unpacked sizes
}

func newXZGuard(r io.Reader) *xzGuard {
	g := &xzGuard{src: bufio.NewReaderSize(r, 64<<10)}
	g.next = g.stream
	return g
}

func (g *xzGuard) Read(p []byte) (int, error) {
	for g.left == 0 && g.err == nil {
		g.left, g.err = g.next()
	}
	if g.err != nil {
		return 0, g.err
	}
	n, err := g.src.Read(p[:min(len(p), g.left)])
	g.left, g.offset = g.left-n, g.offset+int64(n)
	if errors.Is(err, io.EOF) {
		g.err, err = io.ErrUnexpectedEOF, io.ErrUnexpectedEOF
	}
	return n, err
}

// peek returns the next n bytes, which must be there.
func (g *xzGuard) peek(n int) ([]byte, error) {
	ahead, err := g.src.Peek(n)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return ahead, err
}

// padding returns the bytes that align what follows the next n.
func (g *xzGuard) padding(n int) int { return int(-(g.offset + int64(n)) & 3) }

// stream takes the header of a stream, or the zeros between two.
func (g *xzGuard) stream() (int, error) {
	const headerSize, flagsAt = 12, 7
	first, err := g.src.Peek(1)
	if err != nil || first[0] == 0 {
		return 4, err
	}
	header, err := g.peek(headerSize)
	if err != nil {
		return 0, err
	}
	g.next, g.checkSize = g.block, 0
	if check := header[flagsAt] & 0xf; check > 0 {
		g.checkSize = 4 << ((check - 1) / 3)
	}
	return headerSize, nil
}

// block takes the header of a block, or the opening of the index.
func (g *xzGuard) block() (int, error) {
	const (
		lzma2         = 0x21
		freeClaims    = 2 << 30
		claimsPerByte = 1 << 10
	)
	// Even an empty index and the footer are longer than this.
	header, err := g.peek(1 + binary.MaxVarintLen64)
	if err != nil {
		return 0, err
	}
	if header[0] == 0 {
		records, size := binary.Uvarint(header[1:])
		g.next, g.numbers = g.index, 2*records
		return 1 + max(size, 0), nil
	}
	if header, err = g.peek(4 * (int(header[0]) + 1)); err != nil {
		return 0, err
	}
	flags, filter := header[1], header[2:]
	for _, hasSize := range []bool{flags&0x40 != 0, flags&0x80 != 0} {
		if _, size := binary.Uvarint(filter); hasSize {
			filter = filter[max(size, 0):]
		}
	}
	switch {
	case len(filter) < 3 || filter[0] == lzma2 && (filter[1] != 1 || filter[2] > 40):
		return 0, errXZLayout
	case flags&3 != 0 || filter[0] != lzma2:
		return 0, errXZFilter
	}
	dictionary := int64(2|filter[2]&1) << (filter[2]/2 + 11)
	g.next, g.claimed = g.chunk, g.claimed+dictionary
	switch {
	case dictionary > window:
		return 0, errXZWindow
	case g.claimed > freeClaims+claimsPerByte*g.content:
		return 0, errXZBlocks
	}
	return len(header), nil
}

// chunk takes a chunk of LZMA2, or the end of the block.
func (g *xzGuard) chunk() (int, error) {
	const packed, hasProperties = 0x80, 0xc0
	header, err := g.peek(5)
	if err != nil {
		return 0, err
	}
	control, size := header[0], int(binary.BigEndian.Uint16(header[1:]))+1
	switch {
	case control == 0:
		g.next = g.block
		return 1 + g.padding(1) + g.checkSize, nil
	case control < packed:
		g.content += int64(size)
		return 3 + size, nil
	}
	g.content += int64(control&0x1f)<<16 + int64(size)
	length := 5 + int(binary.BigEndian.Uint16(header[3:])) + 1
	if control >= hasProperties {
		length++
	}
	return length, nil
}

// index takes a number of the index, or its checksum and the stream's footer.
func (g *xzGuard) index() (int, error) {
	const checksumSize, footerSize = 4, 12
	if g.numbers == 0 {
		g.next = g.stream
		return g.padding(0) + checksumSize + footerSize, nil
	}
	ahead, err := g.peek(binary.MaxVarintLen64)
	_, size := binary.Uvarint(ahead)
	if err == nil && size <= 0 {
		err = errXZLayout
	}
	g.numbers--
	return size, err
}

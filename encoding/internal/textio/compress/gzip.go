package compress

import (
	"bufio"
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
	for {
		c, err := g.src.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			break
		}
	}
	_ = g.src.UnreadByte() // it was just read
	err := g.member.Reset(g.src)
	g.member.Multistream(false)
	return err
}

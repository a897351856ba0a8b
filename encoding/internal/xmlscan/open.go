package xmlscan

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
)

// HeadSize is how much of a file is searched for its declaration.
const HeadSize = 4 << 10

// Open is [NewStream] for a file in any character set. It also returns a
// preview of the file's start.
func Open(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (s *Scanner, head []byte, err error) {
	buffered := bufio.NewReaderSize(r, HeadSize)
	head, err = buffered.Peek(HeadSize)
	if err != nil && err != io.EOF { //nolint:errorlint // A wrapped EOF is a fault.
		return nil, nil, ErrorAfter(ctx, head, err)
	}
	head = bytes.Clone(charset.Preview(head))
	if r, err = charset.NewReader(buffered, DeclaredEncoding(head), opts); err != nil {
		return nil, nil, ErrorAfter(ctx, nil, err)
	}
	return NewStream(ctx, r, build.NewContext(opts)), head, nil
}

package charset

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"gdense.example/encoding"
)

// NewPromptReader is [NewReader] for text whose next line may be long in coming.
// It decides on what has arrived, and never waits for more than the rest of a line.
func NewPromptReader(r io.Reader, opts encoding.ReadOptions) (io.Reader, error) {
	head, err := ReadLine(r, make([]byte, 0, headSize))
	if err != nil {
		return nil, err
	}
	s, mark, err := choose(head, "", opts)
	if err != nil {
		return nil, err
	}
	src := bufio.NewReaderSize(io.MultiReader(bytes.NewReader(head[mark:]), r), evidenceSize)
	return s.reader(prompt{src}, opts), nil
}

// A prompt is a source that may not be read far ahead.
type prompt struct{ src *bufio.Reader }

// Read keeps an unfinished line apart from the lines before it, so that they do
// not wait for its end.
func (p prompt) Read(buf []byte) (int, error) {
	if _, err := p.src.Peek(1); err != nil {
		return 0, err
	}
	arrived, _ := p.src.Peek(min(len(buf), p.src.Buffered()))
	if last := bytes.LastIndexAny(arrived, "\r\n"); last >= 0 {
		buf = buf[:last+1]
	}
	return p.src.Read(buf)
}

// readEvidence appends to buf as much as it has room for and r can spare.
func readEvidence(r io.Reader, buf []byte) ([]byte, error) {
	if _, ok := r.(prompt); ok {
		return ReadLine(r, buf)
	}
	more, err := readUpTo(r, buf[len(buf):cap(buf)])
	return buf[:len(buf)+len(more)], err
}

// ReadLine appends to buf until it holds the end of a line and ends with a whole
// character, or is full, or r ends.
func ReadLine(r io.Reader, buf []byte) ([]byte, error) {
	for len(buf) < cap(buf) && (!bytes.ContainsAny(buf, "\r\n") || wholeRunes(buf) < len(buf)) {
		n, err := r.Read(buf[len(buf):cap(buf)])
		buf = buf[:len(buf)+n]
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
	}
	return buf, nil
}

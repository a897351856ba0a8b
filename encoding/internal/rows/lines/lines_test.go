package lines

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// readAll takes the first line by Next and, if asked, the others by Blocks.
func readAll(t *testing.T, src io.Reader, byBlocks bool) ([]string, error) {
	r, err := NewReader(t.Context(), src, encoding.ReadOptions{})
	if err != nil {
		return nil, err
	}
	var all []string
	for !byBlocks || len(all) == 0 {
		line, ok := r.Next()
		if !ok {
			return all, r.Err()
		}
		all = append(all, string(line))
	}
	err = Blocks(r, func(text []byte, parsed *[]string) {
		for *parsed = nil; len(text) > 0; {
			var line []byte
			line, text = Cut(text)
			*parsed = append(*parsed, string(line))
		}
	}, func(_ []byte, parsed *[]string) error {
		all = append(all, *parsed...)
		r.Line += len(*parsed)
		return nil
	})
	return all, err
}

func TestEndingsAcrossBlocks(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
		// The shift moves the edge of a block through each byte of an ending.
		for shift := range 4 {
			want := []string{strings.Repeat("x", peekSize-shift+1), "", "a", strings.Repeat("y", 2*blockSize+shift)}
			want = append(append(want, slices.Repeat([]string{"line of text", ""}, blockSize/12)...), "end")
			for _, byBlocks := range []bool{false, true} {
				got, err := readAll(t, iotest.HalfReader(strings.NewReader(strings.Join(want, ending))), byBlocks)
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%q, shift %d: got %d lines and %v, want %d", ending, shift, len(got), err, len(want))
				}
			}
		}
	}
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, strings.Repeat("x", min(len(p), 1<<16)))
	e.read += n
	return n, nil
}

func TestEndlessLine(t *testing.T) {
	src := new(endless)
	_, err := readAll(t, io.MultiReader(strings.NewReader("a\nb\n"), src), true)
	if !errors.Is(err, build.ErrToken) || !strings.HasPrefix(err.Error(), "3: ") || src.read > build.MaxToken+blockSize {
		t.Errorf("the error is %v, after %d bytes", err, src.read)
	}
}

func TestReadErrorHidesTheCutLine(t *testing.T) {
	text := strings.Repeat("whole\n", blockSize/3) + "cu"
	for _, byBlocks := range []bool{false, true} {
		got, err := readAll(t, io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF)), byBlocks)
		if !errors.Is(err, io.ErrUnexpectedEOF) || slices.Contains(got, "cu") {
			t.Errorf("the error is %v, and the last line %q", err, got[len(got)-1])
		}
	}
}

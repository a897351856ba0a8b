package cursor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

func open(ctx context.Context, t *testing.T, r io.Reader) *Cursor {
	t.Helper()
	c, err := New(ctx, r, encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

var semicolon = [256]bool{';': true}

func TestAWordMayCrossBlocks(t *testing.T) {
	long := strings.Repeat("x", 3*blockSize)
	c := open(t.Context(), t, strings.NewReader(" \u00a0\n"+long+";end"))
	if first, _ := c.Peek(); first != 'x' {
		t.Fatalf("the first byte is %q", first)
	}
	if got := c.Until(&semicolon); string(got) != long {
		t.Errorf("the word has %d bytes, want %d", len(got), len(long))
	}
	if got := string(c.Ahead(10)); got != ";end" {
		t.Errorf("the rest is %q", got)
	}
}

func TestAFaultHasItsLineAndColumn(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		const lines = blockSize // so that the earlier blocks are gone
		c := open(t.Context(), t, strings.NewReader(strings.Repeat("a"+ending, lines)+"éé;"))
		for b, _ := c.Peek(); b == 'a'; b, _ = c.Peek() {
			c.SkipLine()
		}
		c.Until(&semicolon)
		c.Failf("first")
		c.Failf("second")
		if got, want := fmt.Sprint(c.Err()), fmt.Sprint(lines+1, ":3: first"); got != want {
			t.Errorf("with %q the error is %s, want %s", ending, got, want)
		}
		if _, ok := c.Peek(); ok {
			t.Error("the text goes on after an error")
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	c := open(t.Context(), t, strings.NewReader(""))
	for range build.MaxDepth {
		c.Enter()
	}
	c.Leave()
	if c.Enter(); c.Err() != nil {
		t.Fatal(c.Err())
	}
	if c.Enter(); !errors.Is(c.Err(), build.ErrDepth) {
		t.Errorf("the error is %v", c.Err())
	}
}

func TestErrorsOfTheSourceAndTheContext(t *testing.T) {
	text := strings.Repeat("a", blockSize)
	c := open(t.Context(), t, io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF)))
	if c.Until(&semicolon); !errors.Is(c.Err(), io.ErrUnexpectedEOF) {
		t.Errorf("the error of a source that fails is %v", c.Err())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c = open(ctx, t, strings.NewReader(text))
	if c.Peek(); fmt.Sprint(c.Err()) != context.Canceled.Error() {
		t.Errorf("the error after cancelling is %v", c.Err())
	}
}

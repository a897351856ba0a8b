// Package graph6 reads nauty's graph6, sparse6 and digraph6 formats, in which a
// line of printable characters is a whole graph:
//
//	DQc
//	:Fa@x^
//	&DI?AO?
//
// The nodes are named 0 to n-1.
package graph6

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/internal/text/message"
)

// The characters that open a line which is not graph6.
const (
	sparseMark      = ':'
	incrementalMark = ';'
	directedMark    = '&'
	transposedMark  = '+' // the older digraph6 of GAP's Digraphs, by columns
)

// Read reads the first graph of a file, with a warning if there are more.
// opts.Entry chooses another by its number, from 1.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	wanted := 1
	if opts.Entry != "" {
		wanted, _ = strconv.Atoi(opts.Entry)
	}
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	c := build.NewContext(opts)
	var doc *encoding.Document
	graphs := 0
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if line = content(line); len(line) == 0 {
			continue
		}
		graphs++
		if graphs == wanted {
			if doc, err = decode(ctx, line, c); err != nil {
				return nil, in.Fault(err)
			}
			// Nothing else shows where sparse6 ends.
			if line[0] == sparseMark && len(in.Ending()) == 0 {
				c.Warnf("the line of sparse6 has no line end, so the file may be truncated")
			}
		}
	}
	switch {
	case in.Err() != nil || graphs == 0:
		return nil, in.Ended("the file has no graph")
	case doc == nil:
		return nil, &encoding.Error{Err: fmt.Errorf("there is no graph %s; they are numbered from 1 to %d", message.Quote(opts.Entry), graphs)}
	case graphs > 1 && opts.Entry == "":
		c.Warnf("the file has %d graphs, and only the first is read; choose another as in %s",
			graphs, c.Option("Entry", "2"))
	}
	return doc, nil
}

// content returns a line without its blanks and its header, and nothing of a comment.
func content(line []byte) []byte {
	if line = lines.Trim(line); lines.IsComment(line) {
		return nil
	}
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		line = bytes.TrimPrefix(line, []byte(header))
	}
	return line
}

// An encoded graph is a line whose characters and length have been checked.
type encoded struct {
	mark       byte // 0 for graph6
	transposed bool
	nodes      uint64
	data       []byte
}

func parse(line []byte) (encoded, error) {
	var e encoded
	switch line[0] {
	case incrementalMark:
		return e, errors.New("incremental sparse6 is not supported; write the graphs whole, as with nauty's copyg -s")
	case sparseMark, directedMark:
		e.mark, line = line[0], line[1:]
	case transposedMark:
		e.mark, e.transposed, line = directedMark, true, line[1:]
	}
	if i := bytes.IndexFunc(line, func(r rune) bool { return r < bias || r > bias+63 }); i >= 0 {
		return e, fmt.Errorf("%s is not graph6, whose characters run from ? to ~", message.Quote(line[i:]))
	}
	var ok bool
	if e.nodes, e.data, ok = cutOrder(line); !ok {
		return e, errors.New("the line ends within the number of nodes")
	}
	if e.mark == sparseMark {
		return e, nil
	}
	n := min(e.nodes, 1<<31) // no line is long enough for that many
	cells := n * (n - 1) / 2
	if e.mark == directedMark {
		cells = n * n
	}
	if want := (cells + 5) / 6; uint64(len(e.data)) != want {
		return e, fmt.Errorf("%d nodes take %d characters, but the line has %d; it is truncated or is not graph6", e.nodes, want, len(e.data))
	}
	return e, nil
}

// Resembles reports whether the opening of a file is lines of graphs. whole
// says that there is no more of it.
func Resembles(text []byte, whole bool) bool {
	// A graph too long to be seen whole has more than 62 nodes, which ~ announces.
	if _, rest := lines.Cut(text); !whole && len(rest) == 0 {
		graph := bytes.TrimLeft(text, ":&")
		return bytes.HasPrefix(graph, []byte("~")) && !bytes.ContainsAny(graph, " \t,;")
	}
	graphs := 0
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if line = content(line); len(line) == 0 || len(text) == 0 && !whole || graphs > 0 && line[0] == incrementalMark {
			continue
		}
		if _, err := parse(line); err != nil {
			return false
		}
		graphs++
	}
	return graphs > 0
}

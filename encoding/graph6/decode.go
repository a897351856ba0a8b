package graph6

import (
	"context"
	"math/bits"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/mem"
)

// bias is added to each group of six bits to make it printable.
const bias = 63

// cutOrder returns the number of nodes that opens a line, and the rest. It has
// one character, or three after ~, or six after ~~.
func cutOrder(line []byte) (nodes uint64, rest []byte, ok bool) {
	start, end := 0, 1
	switch {
	case len(line) > 1 && line[0] == '~' && line[1] == '~':
		start, end = 2, 8
	case len(line) > 0 && line[0] == '~':
		start, end = 1, 4
	}
	if len(line) < end {
		return 0, nil, false
	}
	for _, c := range line[start:end] {
		nodes = nodes<<6 | uint64(c-bias)
	}
	return nodes, line[end:], true
}

// decode walks the edges twice: to count them against the limits, and then to
// store them in an array of that size.
func decode(ctx context.Context, line []byte, limits *build.Context) (*encoding.Document, error) {
	e, err := parse(line)
	if err != nil {
		return nil, err
	}
	if err := limits.CheckClaim(int64(len(line)), e.nodes); err != nil {
		return nil, err
	}
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: int(e.nodes)}, Directed: e.mark == directedMark}
	walk := e.walkMatrix
	switch e.mark {
	case sparseMark:
		walk, doc.Reading.Title = e.walkSparse, "sparse6"
	case directedMark:
		doc.Reading.Title = "digraph6"
	}
	count := 0
	walk(func(_, _ uint64) { count++ })
	if count > limits.MaxEdges {
		return nil, limits.TooManyEdges()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	doc.Edges = mem.Make[[2]int32](count)[:0]
	walk(func(u, v uint64) {
		if e.transposed {
			u, v = v, u
		}
		doc.Edges = append(doc.Edges, [2]int32{int32(u), int32(v)})
	})
	return doc, nil
}

// walkMatrix visits the set bits of an adjacency matrix: the upper triangle by
// columns, or for a digraph all of it by rows.
func (e encoded) walkMatrix(visit func(u, v uint64)) {
	v, columnStart := uint64(1), uint64(0)
	for i, c := range e.data {
		for group := c - bias; group != 0; {
			highest := bits.Len8(group) - 1
			group ^= 1 << highest
			cell := 6*uint64(i) + uint64(5-highest)
			if e.mark == directedMark {
				if u := cell / e.nodes; u < e.nodes {
					visit(u, cell%e.nodes)
				}
				continue
			}
			for cell >= columnStart+v {
				columnStart, v = columnStart+v, v+1
			}
			if v < e.nodes {
				visit(cell-columnStart, v)
			}
		}
	}
}

// walkSparse visits the edges of sparse6. Each item is a bit that advances the
// current node, and a number: a neighbour, or a later node to move to.
func (e encoded) walkSparse(visit func(u, v uint64)) {
	if e.nodes == 0 {
		return
	}
	width := bits.Len64(e.nodes - 1)
	var v, pending uint64
	held := 0
	for _, c := range e.data {
		pending, held = pending<<6|uint64(c-bias), held+6
		for held > width {
			held -= width + 1
			item := pending >> held
			v += item >> width & 1
			switch x := item & (1<<width - 1); {
			case v >= e.nodes:
				return // the padding
			case x > v:
				v = x
			default:
				visit(x, v)
			}
		}
	}
}

package metis

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
)

// Write writes the simple undirected graph of a document: METIS allows neither
// self-loops nor repeats of a pair, of which the heaviest stays. Nodes named 1
// to n keep their numbers. The attributes that [Read] gives are written if all
// their values are whole numbers, positive for edges. One warning names what is
// left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	if ctx == nil {
		return pipeline.ErrNilContext
	}
	number, keepsNames := names.Numbering(doc.Nodes)
	weight := wholeNumbers(doc.EdgeAttrs.Column(column.Weight), len(doc.Edges), 1)
	lists, err := listsOf(ctx, doc.Edges, number, weight)
	if err != nil {
		return err
	}
	hasSizes, nodeColumns := nodeColumnsOf(doc)
	edges := len(lists.neighbours) / 2

	lost := loss.New(opts)
	_, directed := loss.Direction(doc)
	lost.Add(!keepsNames, "node names (nodes are numbered from 1)")
	lost.Add(directed, "the direction of edges")
	lost.Count(lists.loops, "self-loop")
	lost.Count(len(doc.Edges)-lists.loops-edges, "parallel edge")
	lost.NodeColumns(doc, nodeColumns...)
	lost.Columns("edge", doc.EdgeAttrs, weight)
	lost.Warn("METIS", doc)
	lost.Caution(exceedsInt32(lists.weights, nodeColumns),
		"a weight is 2147483648 or more, which METIS's own programs misread unless they are built with 64-bit integers")

	position := mem.Make[int32](len(number))
	for i, v := range number {
		position[v] = int32(i)
	}
	head := header(len(number), edges, hasSizes, len(nodeColumns), weight != nil)
	return pipeline.WriteRows(ctx, w, head, len(number), func(buf []byte, first, end int) []byte {
		for node := first; node < end; node++ {
			start := len(buf)
			for _, c := range nodeColumns {
				text, _ := c.Text(int(position[node]))
				buf = append(append(buf, text...), ' ')
			}
			for i := lists.starts[node]; i < lists.starts[node+1]; i++ {
				buf = append(names.AppendInteger(buf, int(lists.neighbours[i])+1), ' ')
				if weight != nil {
					buf = append(strconv.AppendUint(buf, lists.weights[i], 10), ' ')
				}
			}
			buf = append(buf[:max(start, len(buf)-1)], '\n')
		}
		return buf
	})
}

// exceedsInt32 reports whether any weight of an edge or a node does.
func exceedsInt32(edgeWeights []uint64, nodeColumns []*encoding.Column) bool {
	for _, c := range nodeColumns {
		for _, value := range c.Values.All() {
			if v, _ := names.Integer(value.Text); v > math.MaxInt32 {
				return true
			}
		}
	}
	return len(edgeWeights) > 0 && slices.Max(edgeWeights) > math.MaxInt32
}

// header returns the first line. The digits of its format say whether the lines have
// sizes, weights of nodes and weights of edges.
func header(nodes, edges int, hasSizes bool, nodeColumns int, hasEdgeWeights bool) []byte {
	format, constraints := 0, nodeColumns
	if hasSizes {
		format, constraints = 100, constraints-1
	}
	format += 10 * min(constraints, 1)
	if hasEdgeWeights {
		format++
	}
	head := fmt.Appendf(nil, "%d %d", nodes, edges)
	if format > 0 {
		head = fmt.Appendf(head, " %d", format)
	}
	if constraints > 1 {
		head = fmt.Appendf(head, " %d", constraints)
	}
	return append(head, '\n')
}

// wholeNumbers returns c if each row has an integer that is no less than least, and otherwise nil.
func wholeNumbers(c *encoding.Column, rows int, least uint64) *encoding.Column {
	for row := range rows {
		text, _ := c.Text(row)
		if v, ok := names.Integer(text); !ok || v < least {
			return nil
		}
	}
	return c
}

// nodeColumnsOf returns the columns that open each line.
func nodeColumnsOf(doc *encoding.Document) (hasSizes bool, columns []*encoding.Column) {
	add := func(name string) bool {
		c := wholeNumbers(doc.NodeAttrs.Column(name), doc.NumNodes(), 0)
		if c != nil {
			columns = append(columns, c)
		}
		return c != nil
	}
	hasSizes = add(sizeColumn)
	for i, more := 2, add(column.Weight); more; i++ {
		more = add(column.Weight + strconv.Itoa(i))
	}
	return hasSizes, columns
}

// adjacency holds each node's distinct neighbours in the order of the records.
type adjacency struct {
	starts     []int
	neighbours []int32
	weights    []uint64 // beside neighbours, or nil
	loops      int
}

func listsOf(ctx context.Context, edges [][2]int32, number []int32, weight *encoding.Column) (*adjacency, error) {
	const checkEvery = 1 << 20 // records, which take some milliseconds
	a := &adjacency{starts: mem.Make[int](len(number) + 2)}
	// A node's degree is counted at its number plus 2. After the sums, the entry at
	// its number plus 1 is where its list starts, and filling the list moves that
	// entry on to where the next node's starts.
	for _, e := range edges {
		if e[0] == e[1] {
			a.loops++
			continue
		}
		a.starts[int(number[e[0]])+2]++
		a.starts[int(number[e[1]])+2]++
	}
	for i := 1; i < len(a.starts); i++ {
		a.starts[i] += a.starts[i-1]
	}
	a.neighbours = mem.Make[int32](a.starts[len(a.starts)-1])
	if weight != nil {
		a.weights = mem.Make[uint64](len(a.neighbours))
	}
	cursor := a.starts[1:]
	for row, e := range edges {
		if row%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		u, v := number[e[0]], number[e[1]]
		if u == v {
			continue
		}
		a.neighbours[cursor[u]], a.neighbours[cursor[v]] = v, u
		if weight != nil {
			text, _ := weight.Text(row)
			value, _ := names.Integer(text)
			a.weights[cursor[u]], a.weights[cursor[v]] = value, value
		}
		cursor[u]++
		cursor[v]++
	}
	a.dropRepeats(len(number))
	return a, nil
}

// dropRepeats keeps each neighbour once in a list, with the largest of its weights.
func (a *adjacency) dropRepeats(nodes int) {
	latest := mem.Filled(nodes, -1) // where each node was last put as a neighbour
	kept := 0
	for u := range nodes {
		first, end := a.starts[u], a.starts[u+1]
		a.starts[u] = kept
		for i := first; i < end; i++ {
			v := a.neighbours[i]
			if latest[v] < a.starts[u] {
				latest[v], a.neighbours[kept] = kept, v
				if a.weights != nil {
					a.weights[kept] = a.weights[i]
				}
				kept++
			} else if a.weights != nil {
				a.weights[latest[v]] = max(a.weights[latest[v]], a.weights[i])
			}
		}
	}
	a.starts[nodes], a.neighbours = kept, slices.Clip(a.neighbours[:kept])
}

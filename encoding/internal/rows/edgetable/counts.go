package edgetable

import (
	"iter"
	"math"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// counts is a first line that is either "nodes edges" or an edge between two
// integers. Only the end of the file tells which, so the line holds the first
// row until then.
type counts struct {
	nodes, edges uint64
	asEdge       names.Pair
	line         int

	// While every name is an integer of at most nodes, the records hold the
	// integers themselves, and low and high are the least and the greatest.
	covering  bool
	low, high uint64
}

// parseCounts reads "nodes edges", or a matrix's "nodes nodes edges".
func parseCounts(line []byte) *counts {
	var v []uint64
	for _, field := range lines.Fields(nil, line, 4) {
		n, ok := names.Integer(field)
		if !ok {
			return nil
		}
		v = append(v, n)
	}
	if len(v) != 2 && (len(v) != 3 || v[0] != v[1]) {
		return nil
	}
	return &counts{
		nodes: v[0], edges: v[len(v)-1], asEdge: names.Pair{U: v[0], V: v[1]},
		covering: true, low: math.MaxUint64,
	}
}

// readCounts takes a first line that may hold the counts.
func (r *edgeReader) readCounts(line []byte) error {
	r.counts = parseCounts(lines.Trim(line))
	if r.counts == nil {
		return r.Line(line)
	}
	r.counts.line = r.in.Line
	r.edges.Add(0, 0)
	if r.edges.Interned() {
		r.internIntegers()
	}
	if fields := lines.Fields(nil, lines.Trim(line), 3); len(fields) == 3 && r.column(2) != nil {
		r.column(2).set(0, fields[2])
	}
	return nil
}

// cover reports whether the records can go on holding integers with these.
func (c *counts) cover(pairs []names.Pair) bool {
	if c == nil || !c.covering {
		return false
	}
	low, high := c.low, c.high
	for _, p := range pairs {
		low, high = min(low, p.U, p.V), max(high, p.U, p.V)
	}
	if high > min(c.nodes, math.MaxInt32) {
		return false
	}
	c.low, c.high = low, high
	return true
}

// internIntegers turns records that hold integers into ones that hold nodes,
// with the first line as an edge.
func (r *edgeReader) internIntegers() {
	c := r.counts
	if c == nil || !c.covering {
		return
	}
	c.covering = false
	edges := r.edges.All()
	if len(edges) == 0 {
		return // they outgrew the pass
	}
	r.nodes.InternPairs(edges, []names.Pair{c.asEdge})
	for i, e := range edges[1:] {
		edges[i+1][0], edges[i+1][1] = r.nodes.InternInteger(uint64(e[0])), r.nodes.InternInteger(uint64(e[1]))
	}
	r.edges.Renumbered()
}

// settleCounts completes doc according to what the first line proves to be.
func (r *edgeReader) settleCounts(doc *encoding.Document) error {
	c := r.counts
	verdict, err := sniff.Counts{
		Line: c.line, Nodes: c.nodes, Edges: c.edges, Records: uint64(r.edges.Count() - 1),
		InRange: c.covering && (c.low > 0 || c.high < c.nodes), Greatest: c.high,
		Names: func() uint64 {
			r.internIntegers()
			return uint64(r.nodes.Len() - onlyInFirst(doc.Edges))
		},
	}.Judge(r.Layout)
	if verdict == sniff.NumberedNodes {
		err = r.limits.CheckClaim(r.in.Offset(), c.nodes)
	}
	if err != nil {
		return &encoding.Error{Line: c.line, Err: err}
	}
	if verdict == sniff.AnEdge {
		r.internIntegers()
		return nil
	}
	doc.Edges, doc.EdgeAttrs = doc.Edges[1:], withoutFirstRow(doc.EdgeAttrs)
	if verdict == sniff.NamedNodes {
		doc.Nodes = r.renumber(doc.Edges)
		return nil
	}
	base := int32(min(c.low, 1))
	doc.Nodes = encoding.NameRange{Base: int(base), Count: int(c.nodes)}
	if base > 0 {
		for i := range doc.Edges {
			doc.Edges[i][0]--
			doc.Edges[i][1]--
		}
	}
	return nil
}

// onlyInFirst returns the number of nodes that only the first record names.
func onlyInFirst(edges [][2]int32) int {
	only := [2]int{1, int(edges[0][1])} // its nodes are 0 and, unless it is a loop, 1
	for _, e := range edges[1:] {
		for _, v := range e {
			if v < 2 {
				only[v] = 0
			}
		}
	}
	return only[0] + only[1]
}

// renumber returns the nodes that edges name, and makes edges refer to them.
func (r *edgeReader) renumber(edges [][2]int32) *names.Table {
	nodes := new(names.Table)
	number := make([]int32, r.nodes.Len()) // plus one
	for i, e := range edges {
		for end, v := range e {
			if number[v] == 0 {
				number[v] = nodes.InternString(r.nodes.Name(int(v))) + 1
			}
			edges[i][end] = number[v] - 1
		}
	}
	return nodes
}

func withoutFirstRow(table encoding.Table) encoding.Table {
	var rest encoding.Table
	for _, c := range table {
		values := laterRows{c.Values}
		for range values.All() {
			rest = append(rest, &encoding.Column{Name: c.Name, Type: column.Infer(values), Values: values, Number: c.Number})
			break
		}
	}
	return rest
}

// laterRows is a column without its first row.
type laterRows struct{ whole encoding.Values }

func (l laterRows) At(row int) (encoding.Value, bool) { return l.whole.At(row + 1) }

func (l laterRows) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for row, v := range l.whole.All() {
			if row > 0 && !yield(row-1, v) {
				return
			}
		}
	}
}

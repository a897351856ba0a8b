package edgetable

import (
	"fmt"
	"iter"
	"math"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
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

// manyEdges is the number of edges from which an exact count is no accident.
const manyEdges = 16

// settleCounts decides what the first line is, and completes doc accordingly.
func (r *edgeReader) settleCounts(doc *encoding.Document) error {
	c := r.counts
	records := uint64(r.edges.Len() - 1)
	forced := r.opts.Header == encoding.WithHeader
	fault := func(err error) error { return &encoding.Error{Line: c.line, Err: err} }

	// Both directions of each edge may be listed.
	counted := records == c.edges || records == 2*c.edges && (forced || records >= manyEdges)
	inRange := c.covering && (c.low > 0 || c.high < c.nodes)
	// As an edge, the line would join the two greatest names, one of them far out.
	standsOut := inRange && records >= manyEdges/2 && c.edges > c.nodes+c.nodes/4+1
	if !counted && (forced || standsOut) {
		return fault(fmt.Errorf("the header counts %d edges but the file has %d, so it may be truncated; "+
			"if this line is an edge, use %s", c.edges, records, r.withoutHeader()))
	}

	if counted && inRange && (forced || records >= manyEdges || records >= 2 && c.nodes <= 2*c.high+2) {
		if err := r.limits.CheckClaim(r.in.Offset(), c.nodes); err != nil {
			return fault(err)
		}
		base := int32(min(c.low, 1))
		doc.Nodes, doc.Edges = encoding.NameRange{Base: int(base), Count: int(c.nodes)}, doc.Edges[1:]
		if base > 0 {
			for i := range doc.Edges {
				doc.Edges[i][0]--
				doc.Edges[i][1]--
			}
		}
	} else {
		r.internIntegers()
		if !counted {
			return nil
		}
		named := uint64(r.nodes.Len() - onlyInFirst(doc.Edges))
		if forced && named > c.nodes+1 {
			return fault(fmt.Errorf("the header counts %d nodes but the edges name %d; "+
				"if this line is an edge, use %s", c.nodes, named, r.withoutHeader()))
		}
		// A name beyond the count leaves one coincidence less, so it takes more edges.
		if !forced && (records < manyEdges/2 || named != c.nodes) && (records < 4*manyEdges || named > c.nodes+1) {
			return nil
		}
		doc.Edges = doc.Edges[1:]
		doc.Nodes = r.renumber(doc.Edges)
		if named < c.nodes {
			r.warnf("line %d counts %d nodes; the %d that no edge names are left out", c.line, c.nodes, c.nodes-named)
		}
	}
	doc.EdgeAttrs = withoutFirstRow(doc.EdgeAttrs)
	if !forced {
		r.warnf("line %d is read as the counts of nodes and edges (%d and %d), not as an edge; "+
			"%s confirms that, and %s reads it as an edge", c.line, c.nodes, c.edges, r.withHeader(), r.withoutHeader())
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
			rest = append(rest, &encoding.Column{Name: c.Name, Type: column.Infer(values), Values: values})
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

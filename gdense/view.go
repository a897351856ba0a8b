package gdense

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/iterator"

	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// A View is a result as a graph. Results have its methods by embedding a
// [DirectedView] or an [UndirectedView].
//
// Most of the methods are gonum's. Like gonum's own graphs they allocate, and
// Edge and Edges give one edge for a pair of nodes however many lines count.
// [View.AllNodes], [View.AllEdges], [View.EdgeAt] and [View.HasEdgeBetween] do not
// allocate, and AllEdges has every line.
//
// A view indexes its edges when they are first asked for, in about linear time,
// so a caller that wants only the numbers pays nothing for it.
type View struct {
	set *labelSet // nil in a zero value

	// members lists the nodes in ascending order if partial is true. Otherwise
	// the view has them all.
	members []int32
	partial bool

	// whole is true if the view has all the snapshot's edges.
	whole bool

	// out holds the arcs by tail, and in by head. An undirected view has two arcs
	// for each edge, so there the two are the same.
	out, in    lazy[*adjacency]
	undirected bool

	// extra is a graph label of this view alone, if it has a name.
	extra encoding.Attribute
}

func (v *View) graph() *snapshot.Graph { return v.set.orEmpty().graph }

// Order returns the number of nodes.
func (v *View) Order() int {
	if v.partial {
		return len(v.members)
	}
	return v.graph().Rows().Order()
}

// AllNodes yields the nodes in order of ID.
func (v *View) AllNodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := range int32(v.Order()) {
			n := Node{v.set, i}
			if v.partial {
				n.number = v.members[i]
			}
			if !yield(n) {
				return
			}
		}
	}
}

// AllEdges yields every edge, and so each of the parallel lines that count, in
// order of its tail's ID and then its head's. An undirected edge comes once, and
// leads from its lower ID.
func (v *View) AllEdges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for a := range v.out.get().all() {
			if v.undirected && a.from > a.to {
				continue
			}
			if !yield(Edge{v.set, a}) {
				return
			}
		}
	}
}

// EdgeAt returns what became of the caller's edge at a position, counted from 0,
// in the stream given to [gdense.example/adapters.FromEdges] or among the edges of
// an opened file. In a directed view it points as the result has it, and otherwise
// as it was given. [Edge.Position] is the inverse.
//
// It returns false for an edge that the view does not have: a self-loop, a repeat
// that was left out, or one outside the group or forest. It always does for a
// gonum graph, whose edges have no order, and for a file whose edge records were not
// kept.
func (v *View) EdgeAt(position int) (e Edge, ok bool) {
	from, to, number, ok := v.graph().EdgeAt(position)
	if !ok {
		return Edge{}, false
	}
	for _, a := range [2]arc{{from, to, number}, {to, from, number}} {
		_, inView := slices.BinarySearch(v.in().between(a.to, a.from), number)
		if e = (Edge{v.set, a}); inView && e.Position() == position {
			return e, true
		}
	}
	return Edge{}, false
}

// Node returns the [Node] with the given ID, or nil.
func (v *View) Node(id int64) graph.Node {
	number, ok := v.graph().Find(id)
	if ok && v.partial {
		_, ok = slices.BinarySearch(v.members, number)
	}
	if !ok {
		return nil
	}
	return Node{v.set, number}
}

// Nodes returns all the nodes, in order of ID.
func (v *View) Nodes() graph.Nodes {
	var nodes []graph.Node
	for n := range v.AllNodes() {
		nodes = append(nodes, n)
	}
	return snapshot.Iterate(nodes)
}

// From returns the nodes that an edge leads to from the node with the given ID.
func (v *View) From(id int64) graph.Nodes { return v.farEnds(v.out, id) }

// HasEdgeBetween reports whether an edge joins two nodes, in either direction.
func (v *View) HasEdgeBetween(xid, yid int64) bool {
	if v.whole { // so the snapshot knows, and no index is needed
		_, _, joined := v.set.graph.Joined(xid, yid)
		return joined
	}
	_, joined := v.firstBetween(xid, yid)
	return joined
}

// Edge returns the [Edge] from u to v, or nil. Of parallel edges it is the first.
func (v *View) Edge(uid, vid int64) graph.Edge {
	if b := v.between(uid, vid); len(b.numbers) > 0 {
		return b.edge(0)
	}
	return nil
}

// Edges returns one edge for each pair of nodes that edges lead between. Of
// parallel ones that is the first; [View.AllEdges] has them all.
func (v *View) Edges() graph.Edges {
	var edges []graph.Edge
	var last Edge
	for e := range v.AllEdges() {
		if e.from != last.from || e.to != last.to {
			edges = append(edges, e)
		}
		last = e
	}
	if edges == nil {
		return graph.Empty
	}
	return iterator.NewOrderedEdges(edges)
}

// Lines returns every [Edge] from u to v.
func (v *View) Lines(uid, vid int64) graph.Lines {
	var lines []graph.Line
	b := v.between(uid, vid)
	for i := range b.numbers {
		lines = append(lines, b.edge(i))
	}
	if lines == nil {
		return graph.Empty
	}
	return iterator.NewOrderedLines(lines)
}

// DOTID returns the DOTID of the caller's graph, if it has one.
func (v *View) DOTID() string {
	if named, ok := v.graph().Original().(snapshot.Named); ok {
		return named.DOTID()
	}
	return ""
}

// Attributes returns the attributes of the caller's graph, followed by the
// result's labels.
func (v *View) Attributes() []encoding.Attribute {
	original := v.graph().Original()
	own, _ := original.(encoding.Attributer)
	if g, ok := original.(dotAttributers); ok && own == nil {
		own, _, _ = g.DOTAttributers()
	}
	attributes := withLabels(own, v.set.orEmpty().ofGraph.get(), 0)
	if was, ok := v.wasDirected(); ok {
		attributes = append(attributes, encoding.Attribute{Key: schema.WasDirected, Value: was})
	}
	if v.extra.Key != "" {
		attributes = append(attributes, v.extra)
	}
	return attributes
}

// DOTAttributers gives gonum's DOT encoder the graph's attributes, and the
// caller's defaults for nodes and edges.
func (v *View) DOTAttributers() (graph, node, edge encoding.Attributer) {
	if g, ok := v.graph().Original().(dotAttributers); ok {
		_, node, edge = g.DOTAttributers()
	}
	return v, node, edge
}

// A bundle is all the edges of a view that lead from one node to another.
type bundle struct {
	set      *labelSet
	from, to int32
	numbers  []int32
}

func (b bundle) edge(i int) Edge { return Edge{b.set, arc{b.from, b.to, b.numbers[i]}} }

// between searches the head's row, which an orientation keeps short.
func (v *View) between(uid, vid int64) bundle {
	from, hasFrom := v.graph().Find(uid)
	to, hasTo := v.graph().Find(vid)
	if !hasFrom || !hasTo {
		return bundle{}
	}
	return bundle{v.set, from, to, v.in().between(to, from)}
}

// firstBetween returns the edge of lowest number between two nodes, whichever way
// it points.
func (v *View) firstBetween(xid, yid int64) (e Edge, ok bool) {
	there := v.between(xid, yid)
	if len(there.numbers) > 0 {
		e, ok = there.edge(0), true
	}
	if back := v.between(yid, xid); len(back.numbers) > 0 && (!ok || back.numbers[0] < e.number) {
		e, ok = back.edge(0), true
	}
	return e, ok
}

// row returns the node with the given ID, and the other ends and the numbers of
// its arcs.
func (v *View) row(rows lazy[*adjacency], id int64) (near int32, far, numbers []int32) {
	near, ok := v.graph().Find(id)
	if ok {
		far, numbers = rows().row(near)
	}
	return near, far, numbers
}

func (v *View) farEnds(rows lazy[*adjacency], id int64) graph.Nodes {
	_, far, _ := v.row(rows, id)
	nodes := make([]graph.Node, 0, len(far))
	for i, number := range far {
		if i == 0 || number != far[i-1] {
			nodes = append(nodes, Node{v.set, number})
		}
	}
	return snapshot.Iterate(nodes)
}

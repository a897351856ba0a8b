package gdense

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/iterator"

	"gdense.example/internal/snapshot"
)

// A View is the part of a gonum graph that directed and undirected results
// share. Its arcs are sorted on first use, so a caller that wants only the
// numbers pays nothing for it.
type View struct {
	set *labelSet // nil in a zero value

	// members lists the nodes in ascending order, if they are not all there.
	members []int32
	partial bool

	// out has an arc for each way that an edge can be walked, sorted by ends.
	out lazy[[]arc]

	// extra is a graph label of this view alone, if it has a name.
	extra encoding.Attribute
}

// A LabelledGraph is a whole graph with a result's labels. It is also either a
// [graph.WeightedDirected] and a [graph.WeightedDirectedMultigraph], or their
// undirected counterparts. Its nodes and edges are of type [Node] and [Edge].
type LabelledGraph interface {
	graph.Weighted
	graph.WeightedMultigraph
	encoding.Attributer

	labelled()
}

func (*View) labelled() {}

func (s *labelSet) graphView() LabelledGraph {
	if s.ownArcs != nil {
		return new(newDirected(s, s.ownArcs))
	}
	if s.direction != nil {
		return new(newDirected(s, func() []arc { return placedArcs(s, s.direction()) }))
	}
	return new(newUndirected(s, nil, false))
}

func (v *View) graph() *snapshot.Graph { return v.set.orEmpty().graph }

func sortedArcs(list func() []arc) lazy[[]arc] {
	return sync.OnceValue(func() []arc {
		arcs := list()
		slices.SortFunc(arcs, func(a, b arc) int {
			return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to), cmp.Compare(a.number, b.number))
		})
		return arcs
	})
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
	for _, number := range v.members {
		nodes = append(nodes, Node{v.set, number})
	}
	for number := 0; !v.partial && number < v.graph().Rows().Order(); number++ {
		nodes = append(nodes, Node{v.set, int32(number)})
	}
	return snapshot.Iterate(nodes)
}

// From returns the nodes that an edge leads to from the node with the given ID.
func (v *View) From(id int64) graph.Nodes { return v.farEnds(v.out.get(), id) }

// HasEdgeBetween reports whether an edge joins two nodes, in either direction.
func (v *View) HasEdgeBetween(xid, yid int64) bool {
	return len(v.between(xid, yid)) > 0 || len(v.between(yid, xid)) > 0
}

// Edge returns the [Edge] from u to v, or nil. Of parallel edges it is the first.
func (v *View) Edge(uid, vid int64) graph.Edge {
	if arcs := v.between(uid, vid); len(arcs) > 0 {
		return Edge{v.set, arcs[0]}
	}
	return nil
}

// Lines returns every [Edge] from u to v.
func (v *View) Lines(uid, vid int64) graph.Lines {
	var lines []graph.Line
	for _, a := range v.between(uid, vid) {
		lines = append(lines, Edge{v.set, a})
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

func (v *View) arcsFrom(arcs []arc, id int64) []arc {
	from, ok := v.graph().Find(id)
	if !ok {
		return nil
	}
	return run(arcs, func(a arc) int32 { return a.from - from })
}

func (v *View) between(uid, vid int64) []arc {
	to, ok := v.graph().Find(vid)
	if !ok {
		return nil
	}
	return run(v.arcsFrom(v.out.get(), uid), func(a arc) int32 { return a.to - to })
}

// run returns the arcs at which an ascending function is 0.
func run(arcs []arc, offset func(arc) int32) []arc {
	arcs = arcs[sort.Search(len(arcs), func(i int) bool { return offset(arcs[i]) >= 0 }):]
	return arcs[:sort.Search(len(arcs), func(i int) bool { return offset(arcs[i]) > 0 })]
}

func (v *View) farEnds(arcs []arc, id int64) graph.Nodes {
	var nodes []graph.Node
	arcs = v.arcsFrom(arcs, id)
	for i, a := range arcs {
		if i == 0 || a.to != arcs[i-1].to {
			nodes = append(nodes, Node{v.set, a.to})
		}
	}
	return snapshot.Iterate(nodes)
}

// edges returns one edge for each pair of ends that is wanted.
func (v *View) edges(wanted func(arc) bool) graph.Edges {
	var edges []graph.Edge
	arcs := v.out.get()
	for i, a := range arcs {
		if wanted(a) && (i == 0 || a.from != arcs[i-1].from || a.to != arcs[i-1].to) {
			edges = append(edges, Edge{v.set, a})
		}
	}
	if edges == nil {
		return graph.Empty
	}
	return iterator.NewOrderedEdges(edges)
}

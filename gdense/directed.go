package gdense

import (
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/schema"
)

// A DirectedView is a view of all the nodes and some directed edges.
type DirectedView struct {
	View
	in lazy[[]arc] // the arcs reversed
}

// newDirected calls list at most once, and keeps its result.
func newDirected(set *labelSet, list func() []arc) DirectedView {
	out := sortedArcs(list)
	in := sortedArcs(func() []arc {
		arcs := slices.Clone(out())
		for i, a := range arcs {
			arcs[i] = a.reversed()
		}
		return arcs
	})
	return DirectedView{View{set: set, out: out}, in}
}

// placedArcs returns all the edges, in order of number, as they were placed.
func placedArcs(set *labelSet, placed *placement) []arc {
	arcs := make([]arc, 0, len(placed.head))
	for u, v := range set.graph.Rows().Edges() {
		a := arc{u, v, int32(len(arcs))}
		if placed.head[a.number] == u {
			a = a.reversed()
		}
		arcs = append(arcs, a)
	}
	return arcs
}

// To returns the nodes that have an edge to the node with the given ID.
func (d *DirectedView) To(id int64) graph.Nodes { return d.farEnds(d.in.get(), id) }

// HasEdgeFromTo reports whether an edge leads from u to v.
func (d *DirectedView) HasEdgeFromTo(uid, vid int64) bool { return len(d.between(uid, vid)) > 0 }

// Edges returns the edges. Of parallel ones, it returns the first.
func (d *DirectedView) Edges() graph.Edges { return d.edges(func(arc) bool { return true }) }

// WeightedEdges returns the WeightedEdge of each pair that an edge leads between.
func (d *DirectedView) WeightedEdges() graph.WeightedEdges { return d.weightedEdges(d.Edges()) }

// A Part is one forest or pseudoforest of a partition of the edges. It is a
// [graph.WeightedDirected] and a [graph.WeightedDirectedMultigraph] on all the
// nodes, none of which has two incoming edges. It has the labels of the whole,
// and gd_part to say that it is a part.
type Part struct {
	DirectedView
}

var (
	_ graph.WeightedDirected           = (*Part)(nil)
	_ graph.WeightedDirectedMultigraph = (*Part)(nil)
)

// parts returns the parts of a placement, which the given label numbers.
func parts(set *labelSet, label string, count int32, placed lazy[*placement]) lazy[[]*Part] {
	buckets := sync.OnceValue(func() [][]arc {
		buckets, part := make([][]arc, count), placed().part
		for _, a := range placedArcs(set, placed()) {
			buckets[part[a.number]] = append(buckets[part[a.number]], a)
		}
		return buckets
	})
	return sync.OnceValue(func() []*Part {
		list := make([]*Part, count)
		for i := range list {
			list[i] = &Part{newDirected(set, func() []arc { return buckets()[i] })}
			list[i].extra = encoding.Attribute{Key: schema.Part, Value: label + "=" + strconv.Itoa(i)}
		}
		return list
	})
}

// Size returns the number of edges.
func (p *Part) Size() int { return len(p.out.get()) }

// Roots returns the caller's nodes that have no incoming edge, in order of ID.
func (p *Part) Roots() []graph.Node {
	var roots []int32
	in := p.in.get()
	for v := range int32(p.graph().Rows().Order()) {
		if len(in) > 0 && in[0].from == v {
			in = in[1:]
		} else {
			roots = append(roots, v)
		}
	}
	return p.graph().Nodes(roots)
}

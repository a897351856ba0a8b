package gdense

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/labelled"
)

// A directed is a view of all the nodes and some directed edges.
type directed struct {
	view
	in func() []arc // the arcs reversed
}

// newDirected calls list at most once, and keeps its result.
func newDirected(set *labelled.Set, list func() []arc) directed {
	out := sortedArcs(list)
	in := sortedArcs(func() []arc {
		arcs := slices.Clone(out())
		for i, a := range arcs {
			arcs[i] = a.reversed()
		}
		return arcs
	})
	return directed{view{set: set, out: out}, in}
}

// placedArcs returns all the edges, in order of number, as they were placed.
func placedArcs(set *labelled.Set, placement *labelled.Placement) []arc {
	arcs := make([]arc, 0, len(placement.Head))
	for u, v := range set.Graph.Rows().Edges() {
		a := arc{u, v, int32(len(arcs))}
		if placement.Head[a.number] == u {
			a = a.reversed()
		}
		arcs = append(arcs, a)
	}
	return arcs
}

// To returns the nodes that have an edge to the node with the given ID.
func (d *directed) To(id int64) graph.Nodes { return d.farEnds(d.in(), id) }

// HasEdgeFromTo reports whether an edge leads from u to v.
func (d *directed) HasEdgeFromTo(uid, vid int64) bool { return len(d.between(uid, vid)) > 0 }

// Edges returns the edges. Of parallel ones, it returns the first.
func (d *directed) Edges() graph.Edges { return d.edges(func(arc) bool { return true }) }

// A Part is one forest or pseudoforest of a partition of the edges. It is a
// [graph.Directed] and a [graph.DirectedMultigraph] on all the nodes, none
// of which has two incoming edges.
type Part struct {
	directed
}

var (
	_ graph.Directed           = (*Part)(nil)
	_ graph.DirectedMultigraph = (*Part)(nil)
)

// parts returns a function that returns the parts of a placement.
func parts(set *labelled.Set, count int32, place func() *labelled.Placement) func() []*Part {
	buckets := sync.OnceValue(func() [][]arc {
		buckets, placement := make([][]arc, count), place()
		for _, a := range placedArcs(set, placement) {
			part := placement.Part[a.number]
			buckets[part] = append(buckets[part], a)
		}
		return buckets
	})
	return sync.OnceValue(func() []*Part {
		list := make([]*Part, count)
		for i := range list {
			list[i] = &Part{newDirected(set, func() []arc { return buckets()[i] })}
		}
		return list
	})
}

// Size returns the number of edges.
func (p *Part) Size() int { return len(p.out()) }

// Roots returns the caller's nodes that have no incoming edge, in order of ID.
func (p *Part) Roots() []graph.Node {
	var roots []int32
	in := p.in()
	for v := range int32(p.set.Graph.Rows().Order()) {
		if len(in) > 0 && in[0].from == v {
			in = in[1:]
		} else {
			roots = append(roots, v)
		}
	}
	return p.set.Graph.Nodes(roots)
}

package gdense

import (
	"iter"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/schema"
)

// A DirectedView is a result as a [graph.WeightedDirected] and a
// [graph.WeightedDirectedMultigraph]. In an orientation, an edge points at the
// node that owns it; in a forest, at the child.
//
// Of its own methods only To allocates.
type DirectedView struct {
	View
}

// newDirected returns a view of all the nodes. It calls list at most twice.
func newDirected(set *labelSet, list func() []arc) DirectedView {
	order := set.graph.Rows().Order()
	return DirectedView{View{set: set, out: newAdjacency(order, list, byTail), in: newAdjacency(order, list, byHead)}}
}

// newOriented returns the view of a result that directs every edge.
func newOriented(set *labelSet) DirectedView {
	d := newDirected(set, func() []arc { return placedArcs(set, set.direction()) })
	d.whole = true
	return d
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

// Head returns the ID of the end at which the edge between x and y points, which
// in an orientation is the end that owns it. It returns false if there is no such
// edge. Of parallel edges it takes the first; [DirectedView.Incoming] has them all.
func (d *DirectedView) Head(xid, yid int64) (id int64, ok bool) {
	e, ok := d.firstBetween(xid, yid)
	if !ok {
		return 0, false
	}
	return e.Head().ID(), true
}

// Incoming yields the edges that point at the node with the given ID, parallel
// ones too, in order of their tails' IDs.
func (d *DirectedView) Incoming(id int64) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		head, tails, numbers := d.row(d.in, id)
		for i, tail := range tails {
			if !yield(Edge{d.set, arc{tail, head, numbers[i]}}) {
				return
			}
		}
	}
}

// RawTails is [DirectedView.Incoming] for inner loops, at the speed of a plain slice
// whatever the IDs are. It takes a node's [Node.Index], and returns the ascending
// indices of the tails of its incoming edges, or nil if there is no such node.
//
// The slice is the view's own, and must not be changed.
func (d *DirectedView) RawTails(index int) []int32 {
	if index < 0 || index >= d.graph().Rows().Order() {
		return nil
	}
	tails, _ := d.in().row(int32(index))
	return slices.Clip(tails)
}

// To returns the nodes that have an edge to the node with the given ID.
func (d *DirectedView) To(id int64) graph.Nodes { return d.farEnds(d.in, id) }

// HasEdgeFromTo reports whether an edge leads from u to v.
func (d *DirectedView) HasEdgeFromTo(uid, vid int64) bool {
	return len(d.between(uid, vid).numbers) > 0
}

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
			if i := part[a.number]; i >= 0 { // a spare edge is in no spanning tree
				buckets[i] = append(buckets[i], a)
			}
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
func (p *Part) Size() int {
	if p.in == nil {
		return 0
	}
	return len(p.in().far)
}

// Parent returns the ID of the node whose edge points at the node with the given
// ID. It returns false for a root, or if there is no such node. It does not
// allocate.
func (p *Part) Parent(id int64) (parent int64, ok bool) {
	if _, tails, _ := p.row(p.in, id); len(tails) > 0 {
		return p.graph().ID(tails[0]), true
	}
	return 0, false
}

// Roots returns the caller's nodes that have no incoming edge, in order of ID.
func (p *Part) Roots() []graph.Node {
	var roots []int32
	for n := range p.AllNodes() {
		if tails, _ := p.in().row(n.number); len(tails) == 0 {
			roots = append(roots, n.number)
		}
	}
	return p.graph().Nodes(roots)
}

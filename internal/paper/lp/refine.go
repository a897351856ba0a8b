package lp

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A refiner finds the coarsest partition of a component in which all nodes of
// a class have equally many edges into each class: colour refinement. Classes
// take turns to split the others, and the largest piece of one that has had its
// turn needs none (Hopcroft's rule), so each node is scanned O(log n) times.
type refiner struct {
	g       *csr.Graph
	class   []int32 // of each node, within its component
	place   []int32 // of each node in nodes
	count   []int32 // each node's edges into the splitting class
	touched []int32 // the nodes whose count is not 0

	nodes   []int32 // the component, class by class
	spans   []span  // of each class in nodes
	pending []int32 // the classes that await their turn
}

type span struct {
	begin, end int32
	pending    bool
}

func newRefiner(g *csr.Graph) *refiner {
	n := g.Order()
	return &refiner{g: g, class: mem.Make[int32](n), place: mem.Make[int32](n), count: mem.Make[int32](n)}
}

// refine reorders a component's nodes and returns the classes as slices of
// them. It gives up as soon as admit refuses the number of classes.
func (r *refiner) refine(ctx context.Context, component []int32, admit admission) ([][]int32, error) {
	r.nodes, r.spans = component, append(r.spans[:0], span{end: int32(len(component))})
	for i, v := range component {
		r.place[v] = int32(i)
	}
	for r.enqueue(0); len(r.pending) > 0; {
		splitter := r.pending[0]
		r.pending = r.pending[1:]
		r.spans[splitter].pending = false
		if err := r.countEdges(ctx, splitter); err != nil {
			return nil, err
		}
		slices.SortFunc(r.touched, func(u, v int32) int {
			return cmp.Or(cmp.Compare(r.class[u], r.class[v]), cmp.Compare(r.count[u], r.count[v]))
		})
		for rest := r.touched; len(rest) > 0; {
			n := sameRun(rest, r.class)
			r.split(rest[:n])
			rest = rest[n:]
		}
		for _, v := range r.touched {
			r.count[v] = 0
		}
		// The classes are connected, which takes at least a tree of bundles.
		if err := admit(len(r.spans), len(r.spans)-1); err != nil {
			return nil, err
		}
	}
	classes := make([][]int32, len(r.spans))
	for c, s := range r.spans {
		classes[c] = component[s.begin:s.end]
	}
	return classes, nil
}

func (r *refiner) enqueue(class int32) {
	if !r.spans[class].pending {
		r.spans[class].pending = true
		r.pending = append(r.pending, class)
	}
}

func (r *refiner) countEdges(ctx context.Context, splitter int32) error {
	r.touched = r.touched[:0]
	for _, v := range r.nodes[r.spans[splitter].begin:r.spans[splitter].end] {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, u := range r.g.Neighbours(v) {
			r.count[u]++
			if r.count[u] == 1 {
				r.touched = append(r.touched, u)
			}
		}
	}
	return nil
}

// split divides a class by count, given its touched nodes in order of count.
func (r *refiner) split(touched []int32) {
	old := r.class[touched[0]]
	size := func(c int32) int32 { return r.spans[c].end - r.spans[c].begin }
	pieces := []int32{old}
	for len(touched) > 0 {
		n := sameRun(touched, r.count)
		if int32(n) == size(old) {
			break
		}
		piece, end := int32(len(r.spans)), r.spans[old].end
		for _, v := range touched[:n] {
			r.spans[old].end--
			last := r.spans[old].end
			u := r.nodes[last]
			r.nodes[r.place[v]], r.place[u] = u, r.place[v]
			r.nodes[last], r.place[v], r.class[v] = v, last, piece
		}
		r.spans = append(r.spans, span{begin: r.spans[old].end, end: end})
		pieces, touched = append(pieces, piece), touched[n:]
	}
	spared := old
	if !r.spans[old].pending {
		spared = slices.MaxFunc(pieces, func(a, b int32) int { return cmp.Compare(size(a), size(b)) })
	}
	for _, piece := range pieces {
		if piece != spared {
			r.enqueue(piece)
		}
	}
}

// sameRun returns how many nodes at the front have the first one's key.
func sameRun(nodes, key []int32) int {
	n := 1
	for n < len(nodes) && key[nodes[n]] == key[nodes[0]] {
		n++
	}
	return n
}

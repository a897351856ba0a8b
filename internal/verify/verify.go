// Package verify checks answers against their certificates, in linear time and
// exact arithmetic. It calls no solver and shares no code with one.
package verify

import (
	"errors"
	"fmt"

	"gdense.example/internal/csr"
)

// ErrInvalid is wrapped by every error of this package.
var ErrInvalid = errors.New("the certificate does not hold")

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// edgesOfArcs checks that the arcs are exactly the edges of g, and returns the
// edge number of each.
func edgesOfArcs(g *csr.Graph, arcs *csr.Oriented) ([]int32, error) {
	if err := checkRows(g, arcs); err != nil {
		return nil, err
	}
	// Bucket the arcs by lower end. An edge's number is its place in the same
	// order, so the buckets have known bounds.
	n := int32(g.Order())
	first := make([]int32, g.Order()+1)
	for u := range g.Edges() {
		first[u+1]++
	}
	for v := range n {
		first[v+1] += first[v]
	}
	type entry struct{ upper, arc int32 }
	buckets, filled := make([]entry, g.Size()), make([]int32, n)
	for head := range n {
		begin, end := arcs.Span(head)
		for arc := begin; arc < end; arc++ {
			lower, upper := min(head, arcs.Tail[arc]), max(head, arcs.Tail[arc])
			if lower < 0 || upper >= n || filled[lower] == first[lower+1]-first[lower] {
				return nil, invalid("the arcs into node %d are not edges of the graph", head)
			}
			buckets[first[lower]+filled[lower]] = entry{upper, int32(arc)}
			filled[lower]++
		}
	}
	edgeOf, next, left := make([]int32, g.Size()), make([]int32, n), make([]int32, n)
	for lower := range n {
		edge := first[lower]
		for _, upper := range g.Neighbors(lower) {
			if upper > lower {
				if left[upper]++; left[upper] == 1 {
					next[upper] = edge
				}
				edge++
			}
		}
		for _, e := range buckets[first[lower]:first[lower+1]] {
			if left[e.upper]--; left[e.upper] < 0 {
				return nil, invalid("an arc between nodes %d and %d is no edge of the graph", lower, e.upper)
			}
			edgeOf[e.arc] = next[e.upper]
			next[e.upper]++
		}
	}
	return edgeOf, nil
}

// checkRows checks that the rows divide as many arcs as g has edges.
func checkRows(g *csr.Graph, arcs *csr.Oriented) error {
	n := g.Order()
	if len(arcs.Row) != n || len(arcs.Start) != n+1 || len(arcs.Tail) != g.Size() ||
		arcs.Start[0] != 0 || int(arcs.Start[n]) != g.Size() {
		return invalid("the answer has other nodes or edges than the graph")
	}
	if _, err := membership(n, arcs.Row); err != nil {
		return err
	}
	for r := range n {
		if arcs.Start[r] > arcs.Start[r+1] {
			return invalid("the rows of arcs overlap")
		}
	}
	return nil
}

// membership marks the given nodes, which must be distinct and below n.
func membership(n int, nodes []int32) ([]bool, error) {
	in := make([]bool, n)
	for _, v := range nodes {
		if v < 0 || int(v) >= n || in[v] {
			return nil, invalid("node %d is repeated or unknown", v)
		}
		in[v] = true
	}
	return in, nil
}

// weightWithin returns the weight of the edges among the given nodes. With no
// weights it counts them.
func weightWithin(g *csr.Graph, weights []int64, nodes []int32) (int64, error) {
	in, err := membership(g.Order(), nodes)
	if err != nil {
		return 0, err
	}
	var total int64
	edge := int32(0)
	for u, v := range g.Edges() {
		if in[u] && in[v] {
			total += weightAt(weights, edge)
		}
		edge++
	}
	return total, nil
}

func weightAt(weights []int64, i int32) int64 {
	if weights == nil {
		return 1
	}
	return weights[i]
}

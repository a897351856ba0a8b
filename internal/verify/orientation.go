package verify

import (
	"fmt"
	"math"

	"gdense.example/internal/mem"
)

// Indegrees returns the number of edges into each node.
func (g *Graph) Indegrees() []int32 {
	indegrees := mem.Make[int32](g.Order)
	for _, e := range g.Edges {
		indegrees[e[1]]++
	}
	return indegrees
}

// OneIncoming checks that no node has two incoming edges in one part, so that
// each part is a pseudoforest. The parts, which the label names, are below count.
func (g *Graph) OneIncoming(label string, part []int32, count int32) error {
	if g.partsDifferAtHeads(part) {
		return nil
	}
	head := func(e int32) int32 { return g.Edges[e][1] }
	into, latest := groupBy(len(g.Edges), g.Order, head), mem.Filled(int(count), int32(none))
	for v := range int32(g.Order) {
		for _, e := range into.of(v) {
			if other := latest[part[e]]; other != none && head(other) == v {
				return fmt.Errorf("%s has two incoming edges with %s = %d: %s and %s", g.node(v), label, part[e], g.edge(other), g.edge(e))
			}
			latest[part[e]] = e
		}
	}
	return nil
}

// partsDifferAtHeads is the fast path of [Graph.OneIncoming], which names no fault. It
// keeps a bit for each node and each part up to that node's highest. It also returns
// false if the bits would take more memory than an int32 for each edge.
func (g *Graph) partsDifferAtHeads(part []int32) bool {
	first := mem.Make[uint32](g.Order)
	for e, ends := range g.Edges {
		first[ends[1]] = max(first[ends[1]], uint32(part[e])+1)
	}
	bits := uint64(0)
	for v, width := range first {
		first[v], bits = uint32(bits), bits+uint64(width)
	}
	if bits > min(32*uint64(len(g.Edges)), math.MaxUint32) {
		return false
	}
	taken := mem.Make[uint64](int(bits/64) + 1)
	for e, ends := range g.Edges {
		bit := first[ends[1]] + uint32(part[e])
		if taken[bit/64]>>(bit%64)&1 != 0 {
			return false
		}
		taken[bit/64] |= 1 << (bit % 64)
	}
	return true
}

// Package verify checks what results and labelled files claim, in exact arithmetic.
// It calls no solver and shares no code with one. A check takes linear time, unless
// it lists cliques, compares neighbours or replays a search.
//
// The checkers are the methods of [Graph]. A labelled file is brought into that
// form by package label, and a solver's answer by the functions that take one.
package verify

import (
	"fmt"
	"strconv"

	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// A Graph is the edges that count, without self-loops, on the nodes 0 … Order-1.
type Graph struct {
	Order int

	// Edges holds each edge's tail and head.
	Edges [][2]int32

	// EdgeWeights and NodeWeights are nil for weights of 1.
	EdgeWeights, NodeWeights *exact.List

	// NodeName and EdgeName, if not nil, give a node's name and describe an
	// edge. Otherwise errors use numbers.
	NodeName, EdgeName func(i int32) string
}

// none stands for no node or edge.
const none = -1

func (g *Graph) name(v int32) string {
	if g.NodeName == nil {
		return strconv.Itoa(int(v))
	}
	return g.NodeName(v)
}

func (g *Graph) node(v int32) string {
	if g.NodeName == nil {
		return "node " + g.name(v)
	}
	return "node " + message.Quote(g.name(v))
}

func (g *Graph) edge(e int32) string {
	if g.EdgeName == nil {
		return "the edge from " + g.node(g.Edges[e][0]) + " to " + g.node(g.Edges[e][1])
	}
	return g.EdgeName(e)
}

// Count returns the number of marked nodes, and of the edges among them.
func (g *Graph) Count(marked []bool) (nodes, edges int64) {
	for _, is := range marked {
		if is {
			nodes++
		}
	}
	for _, e := range g.Edges {
		if marked[e[0]] && marked[e[1]] {
			edges++
		}
	}
	return nodes, edges
}

// A grouping sorts items into numbered groups, each in the items' own order.
type grouping struct {
	start []uint32
	items []int32
}

// group is a counting sort of the items that all puts. It calls all twice: to count
// them, and to place them.
func group(groups int, all func(put func(group, item int32))) grouping {
	start := mem.Make[uint32](groups + 2)
	all(func(group, _ int32) { start[int(group)+2]++ })
	for i := range groups {
		start[i+2] += start[i+1]
	}
	items := mem.Make[int32](int(start[groups+1]))
	all(func(group, item int32) {
		items[start[group+1]] = item
		start[group+1]++
	})
	return grouping{start, items}
}

func (g grouping) of(group int32) []int32 { return g.items[g.start[group]:g.start[group+1]] }

// groupBy groups the numbers below count by a key below groups.
func groupBy(count, groups int, key func(i int32) int32) grouping {
	return group(groups, func(put func(group, item int32)) {
		for i := range int32(count) {
			put(key(i), i)
		}
	})
}

func neighboursOf(order int, edges [][2]int32) grouping {
	return group(order, func(put func(group, item int32)) {
		for _, e := range edges {
			put(e[0], e[1])
			put(e[1], e[0])
		}
	})
}

// Repeats checks that no two edges join the same nodes. It returns, for each of
// the given further pairs, the edge that it repeats, or -1 if there is none.
func (g *Graph) Repeats(pairs [][2]int32) ([]int32, error) {
	if len(pairs) == 0 && g.pairsAscend() {
		return nil, nil
	}
	byLowerEnd := func(pairs [][2]int32) grouping {
		return groupBy(len(pairs), g.Order, func(i int32) int32 { return min(pairs[i][0], pairs[i][1]) })
	}
	edges, repeats := byLowerEnd(g.Edges), byLowerEnd(pairs)
	type link struct{ lower, edge int32 }
	latest := mem.Filled(g.Order, link{none, none}) // for each higher end, the last edge to it
	repeated := mem.Filled(len(pairs), int32(none))
	for lower := range int32(g.Order) {
		for _, e := range edges.of(lower) {
			higher := max(g.Edges[e][0], g.Edges[e][1])
			if latest[higher].lower == lower {
				return nil, fmt.Errorf("%s repeats %s, but has no %s", g.edge(e), g.edge(latest[higher].edge), schema.Skipped)
			}
			latest[higher] = link{lower, e}
		}
		for _, i := range repeats.of(lower) {
			if found := latest[max(pairs[i][0], pairs[i][1])]; found.lower == lower {
				repeated[i] = found.edge
			}
		}
	}
	return repeated, nil
}

// pairsAscend reports whether the edges are sorted by their ends, and so distinct.
func (g *Graph) pairsAscend() bool {
	last := int64(-1)
	for _, e := range g.Edges {
		pair := int64(min(e[0], e[1]))<<32 | int64(max(e[0], e[1]))
		if pair <= last {
			return false
		}
		last = pair
	}
	return true
}

package verify

import (
	"fmt"
	"slices"

	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// Acyclic checks that no forest, of those below count, holds a cycle.
func (g *Graph) Acyclic(forest []int32, count int32) error {
	// The edges' ends are sorted by forest, rather than their numbers, since looking
	// each edge up would miss the cache.
	start := make([]int, int(count)+2)
	for _, f := range forest {
		start[int(f)+2]++
	}
	for f := range int(count) {
		start[f+2] += start[f+1]
	}
	sorted := mem.Make[[2]int32](len(g.Edges))
	for e, f := range forest {
		sorted[start[f+1]] = g.Edges[e]
		start[f+1]++
	}
	trees := disjointSets(mem.Filled(g.Order, int32(-1)))
	for f := range count {
		edges := sorted[start[f]:start[f+1]]
		for i, e := range edges {
			if !trees.join(e[0], e[1]) {
				return g.cycleError(forest, f, edges[:i])
			}
		}
		for _, e := range edges {
			trees[e[0]], trees[e[1]] = -1, -1
		}
	}
	return nil
}

// cycleError names the edge of forest f that follows the given ones, and its cycle.
func (g *Graph) cycleError(forest []int32, f int32, before [][2]int32) error {
	e := slices.Index(forest, f)
	for range before {
		e += 1 + slices.Index(forest[e+1:], f)
	}
	cycle := g.path(before, g.Edges[e][0], g.Edges[e][1])
	return fmt.Errorf("%s closes a cycle in %s = %d, through the nodes %s", g.edge(int32(e)), schema.Forest, f,
		message.Enumerate(len(cycle), func(i int) string { return g.name(cycle[i]) }))
}

// NeedsForests checks that the edges among the witnesses do not fit in fewer
// than count forests, which must be at least 1.
func (g *Graph) NeedsForests(witness []bool, count int32) (nodes, edges int64, err error) {
	nodes, edges = g.Count(witness)
	if nodes < 2 || edges <= int64(count-1)*(nodes-1) {
		err = fmt.Errorf("the %d nodes with %s have %d edges among them, too few to need %d forests", nodes, schema.Witness, edges, count)
	}
	return nodes, edges, err
}

// disjointSets holds each node's parent, or for a root its set's size negated.
type disjointSets []int32

func (s disjointSets) find(v int32) int32 {
	for s[v] >= 0 {
		if grandparent := s[s[v]]; grandparent >= 0 {
			s[v] = grandparent
		}
		v = s[v]
	}
	return v
}

// join returns false if the nodes were in one set already.
func (s disjointSets) join(a, b int32) bool {
	a, b = s.find(a), s.find(b)
	if a == b {
		return false
	}
	if s[a] > s[b] {
		a, b = b, a
	}
	s[a], s[b] = s[a]+s[b], a
	return true
}

// path returns the nodes between two that the given edges connect.
func (g *Graph) path(edges [][2]int32, from, to int32) []int32 {
	neighbours, previous := neighboursOf(g.Order, edges), mem.Filled(g.Order, int32(none))
	previous[from] = from
	for queue := []int32{from}; previous[to] == none; queue = queue[1:] {
		for _, v := range neighbours.of(queue[0]) {
			if previous[v] == none {
				previous[v] = queue[0]
				queue = append(queue, v)
			}
		}
	}
	path := []int32{to}
	for v := to; v != from; v = previous[v] {
		path = append(path, previous[v])
	}
	slices.Reverse(path)
	return path
}

// Package csr holds graphs as compressed sparse rows: the form that every
// solver reads. Nodes are 0 … n-1, and both counts are below 2³¹.
package csr

import (
	"iter"
	"slices"

	"gdense.example/internal/mem"
)

// A Graph is an immutable undirected graph without self-loops. Each edge is in
// the rows of both its ends, and rows ascend, so parallel edges are adjacent.
//
// Edges are numbered in the order in which [Graph.Edges] yields them.
type Graph struct {
	Start []uint32 // row v is Adj[Start[v]:Start[v+1]]
	Adj   []int32
}

// Order returns the number of nodes.
func (g *Graph) Order() int { return len(g.Start) - 1 }

// Size returns the number of edges.
func (g *Graph) Size() int { return len(g.Adj) / 2 }

// Degree returns the number of edges at v.
func (g *Graph) Degree(v int32) int32 { return int32(g.Start[v+1] - g.Start[v]) }

// Neighbours returns row v, which must not be changed.
func (g *Graph) Neighbours(v int32) []int32 { return g.Adj[g.Start[v]:g.Start[v+1]] }

// Edges yields each edge once, lower end first, in ascending order.
func (g *Graph) Edges() iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		for u := range int32(g.Order()) {
			for _, v := range g.Neighbours(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}

// Induced returns the subgraph on the given ascending nodes, in which node i
// stands for nodes[i].
func (g *Graph) Induced(nodes []int32) *Graph {
	local := mem.Make[int32](g.Order()) // one more than the new number
	most := 0
	for i, v := range nodes {
		local[v] = int32(i) + 1
		most += int(g.Degree(v))
	}
	sub := &Graph{Start: mem.Make[uint32](len(nodes) + 1), Adj: mem.Make[int32](most)[:0]}
	for i, v := range nodes {
		for _, u := range g.Neighbours(v) {
			if local[u] != 0 {
				sub.Adj = append(sub.Adj, local[u]-1)
			}
		}
		sub.Start[i+1] = uint32(len(sub.Adj))
	}
	return sub
}

// Simple returns g with one edge for each pair of neighbours.
func (g *Graph) Simple() *Graph {
	simple := &Graph{Start: mem.Make[uint32](len(g.Start)), Adj: mem.Make[int32](len(g.Adj))[:0]}
	for v := range int32(g.Order()) {
		begin := len(simple.Adj)
		simple.Adj = append(simple.Adj, g.Neighbours(v)...)
		simple.Adj = simple.Adj[:begin+len(slices.Compact(simple.Adj[begin:]))]
		simple.Start[v+1] = uint32(len(simple.Adj))
	}
	return simple
}

// Marks returns, for each node, whether it is among the given ones.
func (g *Graph) Marks(nodes []int32) []bool {
	marked := mem.Make[bool](g.Order())
	for _, v := range nodes {
		marked[v] = true
	}
	return marked
}

// EdgesWithin yields the edges among some ascending nodes, as [Graph.Edges] does.
// For a few nodes, its work does not grow with the graph.
func (g *Graph) EdgesWithin(nodes []int32) iter.Seq2[int32, int32] {
	// Marks take a byte for every node of the graph. Clearing some hundreds of
	// bytes costs about what one binary search does.
	const nodesPerSearch = 256
	has := func(v int32) bool {
		_, found := slices.BinarySearch(nodes, v)
		return found
	}
	if len(nodes) > g.Order()/nodesPerSearch {
		marked := g.Marks(nodes)
		has = func(v int32) bool { return marked[v] }
	}
	return func(yield func(u, v int32) bool) {
		for _, u := range nodes {
			for _, v := range g.Neighbours(u) {
				if u < v && v <= nodes[len(nodes)-1] && has(v) && !yield(u, v) {
					return
				}
			}
		}
	}
}

// SizeWithin returns the number of edges among the given distinct nodes.
func (g *Graph) SizeWithin(nodes []int32) int {
	marked, ends := g.Marks(nodes), 0
	for _, v := range nodes {
		for _, u := range g.Neighbours(v) {
			if marked[u] {
				ends++
			}
		}
	}
	return ends / 2
}

package csr

import (
	"context"
	"slices"

	"gdense.example/internal/mem"
)

// Skipped counts the records that a graph leaves out.
type Skipped struct {
	Loops, Parallel int
}

// Build returns the graph on n nodes with the given edges, which it does not
// change. It leaves out self-loops and, unless multi is set, repeats of a pair.
func Build(ctx context.Context, n int, edges [][2]int32, multi bool) (*Graph, Skipped, error) {
	var skipped Skipped
	start := mem.Make[uint32](n + 1)
	for _, e := range edges {
		if e[0] == e[1] {
			skipped.Loops++
			continue
		}
		start[e[0]+1]++
		start[e[1]+1]++
	}
	for v := range n {
		start[v+1] += start[v]
	}
	adj := mem.Make[int32](int(start[n]))
	next := mem.Clone(start)
	for _, e := range edges {
		if e[0] != e[1] {
			adj[next[e[0]]] = e[1]
			next[e[0]]++
			adj[next[e[1]]] = e[0]
			next[e[1]]++
		}
	}
	end := uint32(0)
	for v := range n {
		row := adj[start[v]:start[v+1]]
		slices.Sort(row)
		if !multi {
			row = slices.Compact(row)
		}
		start[v] = end
		end += uint32(copy(adj[end:], row))
	}
	start[n] = end
	skipped.Parallel = len(edges) - skipped.Loops - int(end/2)
	return &Graph{Start: start, Adj: adj[:end]}, skipped, ctx.Err()
}

// FromEdges is Build for edges that all count, where nothing will cancel it.
func FromEdges(n int, edges [][2]int32) *Graph {
	g, _, _ := Build(context.Background(), n, edges, true)
	return g
}

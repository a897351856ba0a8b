package csr

import (
	"runtime"
	"slices"
	"sort"

	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
)

// An Index finds the numbers of a graph's edges.
type Index struct {
	g *Graph

	// first[u] is the number of u's first edge to a higher node. Those edges
	// end u's row.
	first []int32
}

// NewIndex returns the index of g.
func NewIndex(g *Graph) *Index {
	x := &Index{g: g, first: mem.Make[int32](g.Order() + 1)}
	for u := range int32(g.Order()) {
		lower, _ := slices.BinarySearch(g.Neighbours(u), u)
		x.first[u+1] = x.first[u] + g.Degree(u) - int32(lower)
	}
	return x
}

// Between returns the number of the first edge between two nodes, and how many
// there are.
func (x *Index) Between(u, v int32) (first, count int32) {
	u, v = min(u, v), max(u, v)
	row := x.g.Neighbours(u)
	higher := row[len(row)-int(x.first[u+1]-x.first[u]):]
	begin, found := slices.BinarySearch(higher, v)
	if found {
		count = 1
		if begin+1 < len(higher) && higher[begin+1] == v {
			run, _ := slices.BinarySearch(higher[begin:], v+1)
			count = int32(run)
		}
	}
	return x.first[u] + int32(begin), count
}

// What Deal gives a pair in place of an edge.
const (
	Spent  = -1 // earlier pairs have all the edges between its nodes
	Absent = -2 // there is none

	several = -3
)

// Deal hands out each edge once, to the first pair of its nodes that has none.
func (x *Index) Deal(pairs [][2]int32) []int32 { return x.DealNoting(pairs, func(int, int32) {}) }

// DealNoting is Deal that tells of each spent pair, with the last edge between its nodes.
func (x *Index) DealNoting(pairs [][2]int32, spent func(pair int, edge int32)) []int32 {
	// The searches are most of the work, and need no order.
	edges := mem.Make[int32](len(pairs))
	workers := max(1, min(runtime.GOMAXPROCS(0), len(pairs)/edgesPerWorker))
	share := (len(pairs) + workers - 1) / workers
	parallel.For(workers, func(w int) {
		for i := w * share; i < min((w+1)*share, len(pairs)); i++ {
			switch first, count := x.Between(pairs[i][0], pairs[i][1]); count {
			case 0:
				edges[i] = Absent
			case 1:
				edges[i] = first
			default:
				edges[i] = several
			}
		}
	})
	dealt := mem.Make[bool](x.g.Size())
	for i, edge := range edges {
		if edge == several {
			first, count := x.Between(pairs[i][0], pairs[i][1])
			edge = first + int32(sort.Search(int(count)-1, func(k int) bool { return !dealt[int(first)+k] }))
		}
		switch {
		case edge == Absent:
		case dealt[edge]:
			edges[i] = Spent
			spent(i, edge)
		default:
			edges[i], dealt[edge] = edge, true
		}
	}
	return edges
}

// EdgesOf returns the edge number of each arc of an orientation of the graph,
// in linear time. Of parallel edges, the arcs that point up take the first
// numbers and those that point down the last.
func (x *Index) EdgesOf(o *Oriented) []int32 {
	g, n := x.g, x.g.Order()
	edges := mem.Make[int32](len(o.Tail))
	// Heads ascend, so the search in a lower tail's row only ever moves on.
	type cursor struct {
		place uint32
		edge  int32
	}
	cursors, last := mem.Make[cursor](n), mem.Make[int32](n)
	for head := range int32(n) {
		higher := g.Start[head+1] - uint32(x.first[head+1]-x.first[head])
		cursors[head] = cursor{higher, x.first[head]}
		for i, v := range g.Adj[higher:g.Start[head+1]] {
			last[v] = x.first[head] + int32(i)
		}
		begin, end := o.Span(head)
		for arc := begin; arc < end; arc++ {
			tail := o.Tail[arc]
			if tail > head {
				edges[arc] = last[tail]
				last[tail]--
				continue
			}
			c := &cursors[tail]
			for g.Adj[c.place] < head {
				c.place, c.edge = c.place+1, c.edge+1
			}
			edges[arc], c.place, c.edge = c.edge, c.place+1, c.edge+1
		}
	}
	return edges
}

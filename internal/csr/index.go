package csr

import (
	"slices"

	"gdense.example/internal/mem"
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
		lower, _ := slices.BinarySearch(g.Neighbors(u), u)
		x.first[u+1] = x.first[u] + g.Degree(u) - int32(lower)
	}
	return x
}

// Between returns the number of the first edge between two nodes, and how many
// there are.
func (x *Index) Between(u, v int32) (first, count int32) {
	u, v = min(u, v), max(u, v)
	row := x.g.Neighbors(u)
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

// A Dealer hands out each edge of a graph once.
type Dealer struct {
	index *Index
	dealt []int32 // at a pair's first edge
}

// NewDealer returns a dealer that has all the edges.
func (x *Index) NewDealer() *Dealer { return &Dealer{x, mem.Make[int32](x.g.Size())} }

// Next returns the next edge between two nodes, or false if none is left.
func (d *Dealer) Next(u, v int32) (edge int32, ok bool) {
	first, count := d.index.Between(u, v)
	if count == 0 || d.dealt[first] == count {
		return 0, false
	}
	d.dealt[first]++
	return first + d.dealt[first] - 1, true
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

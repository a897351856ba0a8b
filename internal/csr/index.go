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

// EdgesOf returns the edge number of each arc of an orientation of the graph.
func (x *Index) EdgesOf(o *Oriented) []int32 {
	edges, dealer := mem.Make[int32](len(o.Tail)), x.NewDealer()
	for head := range int32(x.g.Order()) {
		begin, end := o.Span(head)
		for arc := begin; arc < end; arc++ {
			edges[arc], _ = dealer.Next(o.Tail[arc], head)
		}
	}
	return edges
}

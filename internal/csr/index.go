package csr

import (
	"iter"
	"slices"
	"sync/atomic"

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

// split returns the neighbours below and above a node.
func (x *Index) split(u int32) (lower, higher []int32) {
	row := x.g.Neighbours(u)
	at := len(row) - int(x.first[u+1]-x.first[u])
	return row[:at], row[at:]
}

// Between returns the number of the first edge between two nodes, and how many
// there are.
func (x *Index) Between(u, v int32) (first, count int32) {
	u, v = min(u, v), max(u, v)
	_, higher := x.split(u)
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
)

// Deal hands out each edge once, to the first pair of its nodes that has none.
func (x *Index) Deal(pairs [][2]int32) []int32 { return x.DealNoting(pairs, func(int, int32) {}) }

// DealNoting is Deal that tells of each spent pair, with the last edge between its nodes.
func (x *Index) DealNoting(pairs [][2]int32, spent func(pair int, edge int32)) []int32 {
	// The searches are most of the work, and need no order.
	edges := mem.Make[int32](len(pairs))
	var isMulti atomic.Bool
	parallel.Ranges(len(pairs), edgesPerWorker, func(first, end int) {
		for i := first; i < end; i += searchesAtOnce {
			if x.findLast(pairs[i:min(i+searchesAtOnce, end)], edges[i:]) && !isMulti.Load() {
				isMulti.Store(true)
			}
		}
	})
	if !isMulti.Load() {
		handOut(edges, mem.Filled(x.g.Size(), int8(1)), spent)
		return edges
	}
	left := mem.Filled(x.g.Size(), int32(1))
	for b := range x.Bundles() {
		left[b.End-1] = b.End - b.First
	}
	handOut(edges, left, spent)
	return edges
}

// handOut replaces the last edge between each pair's nodes with the first that is
// left. At that last edge, left counts them.
func handOut[Count int8 | int32](edges []int32, left []Count, spent func(pair int, edge int32)) {
	for i, last := range edges {
		switch {
		case last == Absent:
		case left[last] == 0:
			edges[i] = Spent
			spent(i, last)
		default:
			left[last]--
			edges[i] = last - int32(left[last])
		}
	}
}

// A Bundle is two or more parallel edges, with the numbers from First up to End.
type Bundle struct {
	Ends       [2]int32 // ascending
	First, End int32
}

// Bundles yields the graph's bundles in order.
func (x *Index) Bundles() iter.Seq[Bundle] {
	return func(yield func(Bundle) bool) {
		for u := range int32(x.g.Order()) {
			_, higher := x.split(u)
			for i, end := 0, 0; i < len(higher); i = end {
				for end < len(higher) && higher[end] == higher[i] {
					end++
				}
				if end-i > 1 && !yield(Bundle{[2]int32{u, higher[i]}, x.first[u] + int32(i), x.first[u] + int32(end)}) {
					return
				}
			}
		}
	}
}

// searchesAtOnce is at least as many cache misses as a core can wait for together.
const searchesAtOnce = 64

// findLast gives each pair the last edge between its nodes, or Absent, and reports
// whether any has several. A binary search in a large graph mostly waits for memory,
// so those of all the pairs take each step together, without a branch that would have
// to wait for the step's outcome.
func (x *Index) findLast(pairs [][2]int32, edges []int32) (several bool) {
	// A search narrows down to the last neighbour that is at most its target.
	type search struct {
		start, at, length uint32 // in Adj
		target            int32
	}
	var room [searchesAtOnce]search
	searches, adj, longest := room[:len(pairs)], x.g.Adj, uint32(0)
	for i, pair := range pairs {
		u, v := min(pair[0], pair[1]), max(pair[0], pair[1])
		length := uint32(x.first[u+1] - x.first[u])
		start := min(x.g.Start[u+1]-length, uint32(len(adj)-1)) // An empty search still reads there.
		searches[i], edges[i], longest = search{start, start, length, v}, x.first[u], max(longest, length)
	}
	for ; longest > 1; longest -= longest / 2 {
		for i := range searches {
			s := &searches[i]
			half := s.length / 2
			isAbove := uint32((s.target - adj[s.at+half]) >> 31) // in every bit
			s.at, s.length = s.at+half&^isAbove, s.length-half
		}
	}
	for i, s := range searches {
		if s.length == 0 || adj[s.at] != s.target {
			edges[i] = Absent
			continue
		}
		edges[i] += int32(s.at - s.start)
		several = several || s.at > s.start && adj[s.at-1] == s.target
	}
	return several
}

// EdgesOf returns the edge number of each arc of an orientation of the graph,
// in linear time. Of parallel edges, the arcs that point up take the first
// numbers and those that point down the last.
func (x *Index) EdgesOf(o *Oriented) []int32 {
	edges := mem.Make[int32](len(o.Tail))
	for head, incoming := range x.EdgesInto(o) {
		begin, _ := o.Span(head)
		copy(edges[begin:], incoming)
	}
	return edges
}

// EdgesInto yields each node with its part of [Index.EdgesOf], in a slice that it reuses.
func (x *Index) EdgesInto(o *Oriented) iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		// free has the edge for each node's next arc to the current head. Heads ascend, so
		// they meet a lower node's edges in the order of their numbers.
		free := mem.Make[int32](x.g.Order())
		var edges []int32
		for head := range int32(len(free)) {
			lower, higher := x.split(head)
			for i, v := range higher {
				free[v] = x.first[head] + int32(i)
			}
			free[head] = x.first[head]
			begin, end := o.Span(head)
			tails := o.Tail[begin:end]
			edges = edges[:0]
			for _, v := range tails {
				step := int32(1)
				if v > head {
					step = -1
				}
				edges = append(edges, free[v])
				free[v] += step
			}
			// Each edge to a lower node is passed once, whichever way it points.
			for _, v := range tails {
				free[v]--
			}
			for _, v := range lower {
				free[v]++
			}
			if !yield(head, edges) {
				return
			}
		}
	}
}

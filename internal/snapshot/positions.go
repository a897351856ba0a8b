package snapshot

import (
	"slices"

	"gdense.example/internal/mem"
)

// EdgeAt returns the ends and the number of the edge that stands for the record at
// a position. For a repeat that was left out, that is the edge that it repeats. It
// returns false for a self-loop, or if the list has no order.
func (g *Graph) EdgeAt(position int) (u, v, edge int32, ok bool) {
	if !g.list.Ordered || position < 0 || position >= len(g.list.Edges) {
		return 0, 0, 0, false
	}
	u, v = g.list.Edges[position][0], g.list.Edges[position][1]
	first, count := g.Index().Between(u, v)
	earlier, _ := slices.BinarySearch(g.positionsBetween(u, v), int32(position))
	return u, v, first + min(int32(earlier), count-1), count > 0
}

// Position returns the position of the record of an edge between u and v, or -1 if
// the list has no order.
func (g *Graph) Position(u, v, edge int32) int {
	if !g.list.Ordered {
		return -1
	}
	first, _ := g.Index().Between(u, v)
	return int(g.positionsBetween(u, v)[edge-first])
}

// FirstFrom returns the position of the first record that leads from u to v, or -1 if
// there is none or the list has no order. An undirected record leads both ways.
func (g *Graph) FirstFrom(u, v int32) int {
	if !g.list.Ordered {
		return -1
	}
	for _, position := range g.positionsBetween(u, v) {
		directed := g.list.Directed != nil && g.list.Directed(int(position))
		if !directed || g.list.Edges[position][0] == u {
			return int(position)
		}
	}
	return -1
}

// positions groups the records by their pair of ends. Those of the pair whose first
// edge is e ascend in grouped[start[e]:start[e+1]]. The pair's edges stand for the
// first of them, in order, and any others were left out.
type positions struct {
	start, grouped []int32
}

func (g *Graph) positionsBetween(u, v int32) []int32 {
	edge, count := g.Index().Between(u, v)
	if count == 0 {
		return nil
	}
	p := g.positions()
	return p.grouped[p.start[edge]:p.start[edge+1]]
}

func (g *Graph) groupPositions() positions {
	edges := g.list.Edges
	index, edgeOf := g.Index(), mem.Make[int32](len(edges))
	p := positions{start: mem.Make[int32](g.rows.Size() + 1), grouped: mem.Make[int32](len(edges))}
	for position, e := range edges {
		if e[0] != e[1] {
			edgeOf[position], _ = index.Between(e[0], e[1])
			p.start[edgeOf[position]]++
		}
	}
	for edge := 1; edge < len(p.start); edge++ {
		p.start[edge] += p.start[edge-1]
	}
	for position, e := range slices.Backward(edges) {
		if e[0] != e[1] {
			p.start[edgeOf[position]]--
			p.grouped[p.start[edgeOf[position]]] = int32(position)
		}
	}
	return p
}

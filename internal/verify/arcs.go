package verify

import (
	"errors"
	"fmt"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

var errOtherGraph = errors.New("the answer has other nodes or edges than the graph")

// undirected returns the edges of rows, in the order of their numbers.
func undirected(rows *csr.Graph) *Graph {
	g := &Graph{Order: rows.Order(), Edges: mem.Make[[2]int32](rows.Size())[:0]}
	for u, v := range rows.Edges() {
		g.Edges = append(g.Edges, [2]int32{u, v})
	}
	return g
}

// directed checks that the arcs are exactly the edges of rows. It returns the
// graph whose edge i is arc i.
func directed(rows *csr.Graph, arcs *csr.Oriented) (*Graph, error) {
	g, err := listArcs(rows, arcs)
	if err != nil {
		return nil, err
	}
	byLowerEnd := groupBy(len(g.Edges), g.Order, func(arc int32) int32 { return min(g.Edges[arc][0], g.Edges[arc][1]) })
	left := mem.Make[int32](g.Order) // for each higher end, the edges from lower that no arc has matched
	for lower := range int32(g.Order) {
		edges := 0
		for _, higher := range rows.Neighbours(lower) {
			if higher > lower {
				left[higher]++
				edges++
			}
		}
		if edges != len(byLowerEnd.of(lower)) {
			return nil, fmt.Errorf("the arcs at node %d are not edges of the graph", lower)
		}
		for _, arc := range byLowerEnd.of(lower) {
			higher := max(g.Edges[arc][0], g.Edges[arc][1])
			if left[higher] == 0 {
				return nil, fmt.Errorf("an arc between nodes %d and %d is no edge of the graph", lower, higher)
			}
			left[higher]--
		}
	}
	return g, nil
}

// listArcs checks that the arcs are as many as the edges, and join nodes.
func listArcs(rows *csr.Graph, arcs *csr.Oriented) (*Graph, error) {
	n := rows.Order()
	lengthsFit := arcs != nil && len(arcs.Row) == n && len(arcs.Start) == n+1 && len(arcs.Tail) == rows.Size()
	if !lengthsFit || arcs.Start[0] != 0 || int(arcs.Start[n]) != rows.Size() {
		return nil, errOtherGraph
	}
	if _, err := membership(n, arcs.Row); err != nil {
		return nil, err
	}
	for r := range n {
		if arcs.Start[r] > arcs.Start[r+1] {
			return nil, errors.New("the rows of arcs overlap")
		}
	}
	g := &Graph{Order: n, Edges: mem.Make[[2]int32](rows.Size())}
	for head := range int32(n) {
		begin, end := arcs.Span(head)
		for arc := begin; arc < end; arc++ {
			if uint32(arcs.Tail[arc]) >= uint32(n) {
				return nil, fmt.Errorf("the arcs into node %d are not edges of the graph", head)
			}
			g.Edges[arc] = [2]int32{arcs.Tail[arc], head}
		}
	}
	return g, nil
}

// membership marks the given nodes, which must be distinct and below n.
func membership(n int, nodes []int32) ([]bool, error) {
	in := make([]bool, n)
	for _, v := range nodes {
		if v < 0 || int(v) >= n || in[v] {
			return nil, fmt.Errorf("node %d is repeated or unknown", v)
		}
		in[v] = true
	}
	return in, nil
}

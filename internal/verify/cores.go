package verify

import (
	"fmt"

	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// CoreNumbers proves each core number from below by the node's neighbours, and
// from above by removing the nodes of each number as peeling would.
func (g *Graph) CoreNumbers(core []int32) error {
	// Peeling a node matters only to its neighbours of the same number.
	left, level := mem.Make[int32](g.Order), mem.Make[[2]int32](len(g.Edges))[:0]
	for _, e := range g.Edges {
		tail, head := core[e[0]], core[e[1]]
		lower := e[0]
		if head < tail {
			lower = e[1]
		}
		left[lower]++
		if tail == head {
			left[e[1]]++
			level = append(level, e)
		}
	}
	neighbours := neighboursOf(g.Order, level)
	var removed []int32
	for v := range int32(g.Order) {
		if left[v] < core[v] {
			return fmt.Errorf("%s has %s = %d, but only %d edges to nodes with as much", g.node(v), schema.Core, core[v], left[v])
		}
		if left[v] == core[v] {
			removed = append(removed, v)
		}
	}
	for i := 0; i < len(removed); i++ {
		for _, u := range neighbours.of(removed[i]) {
			left[u]--
			if left[u] == core[u] {
				removed = append(removed, u)
			}
		}
	}
	for v := range int32(g.Order) {
		if left[v] > core[v] {
			return fmt.Errorf("%s has %s = %d, but lies in a subgraph whose degrees are all higher", g.node(v), schema.Core, core[v])
		}
	}
	return nil
}

// PeelingOrder checks that an order of all the nodes ascends by core number, and
// gives none more edges to later nodes than its core number.
func (g *Graph) PeelingOrder(core, order []int32) error {
	rank, toLater := make([]int32, g.Order), make([]int32, g.Order)
	for i, v := range order {
		rank[v] = int32(i)
	}
	for _, e := range g.Edges {
		toLater[min(rank[e[0]], rank[e[1]])]++
	}
	for i, v := range order {
		if toLater[i] > core[v] || i > 0 && core[v] < core[order[i-1]] {
			return fmt.Errorf("%s breaks the order of peeling", g.node(v))
		}
	}
	return nil
}

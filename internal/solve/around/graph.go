package around

import (
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// A graph is the whole graph, of which only a few rows are ever read.
type graph struct {
	answer.Pairs
	index *csr.Index // nil without edge weights
}

func newGraph(g answer.Pairs) graph {
	if g.EdgeWeights == nil {
		return graph{Pairs: g}
	}
	return graph{g, csr.NewIndex(g.Rows)}
}

func (g graph) isWeighted() bool { return g.EdgeWeights != nil || g.NodeWeights != nil }

// weight returns the weight of the edge between two neighbours.
func (g graph) weight(u, v int32) exact.Number {
	if g.index == nil {
		return exact.Int(1)
	}
	edge, _ := g.index.Between(u, v)
	return g.EdgeWeights.At(int(edge))
}

// density returns that of some ascending nodes. It searches the longer of a row and
// the nodes for the shorter, since a group's nodes are often hubs.
func (g graph) density(nodes []int32) *big.Rat {
	var edges, size exact.Sum
	for i, v := range nodes {
		size.Add(g.NodeWeights.At(int(v)))
		shorter, longer := nodes[:i], g.Rows.Neighbours(v)
		if len(longer) < len(shorter) {
			shorter, longer = longer, shorter
		}
		for _, u := range shorter {
			place, found := slices.BinarySearch(longer, u)
			if found {
				edges.Add(g.weight(u, v))
			}
			longer = longer[place:]
		}
	}
	return new(big.Rat).Quo(edges.Rat(), size.Rat())
}

// A table holds a number for each node of the graph, at first 0. It allocates only
// the pages that are used.
type table []*[pageSize]int32

const pageSize = 512

func newTable(order int) table { return make(table, order/pageSize+1) }

func (t table) at(v int32) *int32 {
	page := &t[uint32(v)/pageSize]
	if *page == nil {
		*page = new([pageSize]int32)
	}
	return &(*page)[uint32(v)%pageSize]
}

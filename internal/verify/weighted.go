package verify

import (
	"fmt"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
)

// WeightedDensest is [Densest] for a list of edges with exact weights.
func WeightedDensest(g *answer.WeightedGraph, d *answer.Densest) error {
	s, err := listedSplit(g, d.Split)
	if err != nil {
		return err
	}
	return s.proveDensest(d)
}

// WeightedLayers is [Layers] for a list of edges with exact weights.
func WeightedLayers(g *answer.WeightedGraph, l *answer.Layers) error {
	s, err := listedSplit(g, l.Split)
	if err != nil {
		return err
	}
	return s.proveLayers(l)
}

func listedSplit(list *answer.WeightedGraph, split answer.Split) (*Split, error) {
	if split.Listed == nil {
		return nil, errOtherGraph
	}
	claim := split.Listed()
	if len(claim.Heads) != len(list.Edges) {
		return nil, errOtherGraph
	}
	g := &Graph{Order: list.Order, Edges: mem.Clone(list.Edges), EdgeWeights: list.EdgeWeights, NodeWeights: list.NodeWeights}
	for edge, e := range g.Edges {
		switch head := claim.Heads[edge]; head {
		case e[1]:
		case e[0]:
			g.Edges[edge] = [2]int32{e[1], e[0]}
		default:
			return nil, fmt.Errorf("node %d carries an edge of which it is no end", head)
		}
	}
	for _, share := range claim.Shares {
		if share.Edge < 0 || int(share.Edge) >= len(g.Edges) {
			return nil, errOtherGraph
		}
	}
	return g.Split(func(yield func(Share) bool) {
		for _, share := range claim.Shares {
			if !yield(Share(share)) {
				return
			}
		}
	})
}

package adapters

import (
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
)

// HasWeights reports whether the caller's edges have weights. If not, each pair
// of neighbours weighs 1, and the encoders write no weights.
func (g *Graph) HasWeights() bool { return g.inner().HasWeights() }

// Weight returns the weight that the caller's graph gave to the edge between x
// and y. Repeats that it did not combine itself add up if they count; otherwise
// the largest is used. A node has the weight 0 to itself. Without an edge, the
// weight is +Inf and ok is false.
func (g *Graph) Weight(xid, yid int64) (w float64, ok bool) {
	if xid == yid {
		return 0, true
	}
	if u, v, joined := g.inner().Joined(xid, yid); joined {
		return g.inner().PairWeight(u, v), true
	}
	return math.Inf(1), false
}

// WeightedEdge returns the edge from u to v with its [Graph.Weight], or nil.
func (g *Graph) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	u, v, ok := g.inner().Joined(uid, vid)
	if !ok {
		return nil
	}
	if _, count := g.inner().Index().Between(u, v); count > 1 {
		return g.bundle(u, v)
	}
	return g.inner().WeightedEdge(u, v)
}

// WeightedEdgeBetween is the same as [Graph.WeightedEdge].
func (g *Graph) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return g.WeightedEdge(xid, yid)
}

// WeightedEdges returns a [Graph.WeightedEdge] for each pair of neighbours.
func (g *Graph) WeightedEdges() graph.WeightedEdges {
	var edges []graph.WeightedEdge
	for u, v := range g.inner().Rows().Simple().Edges() {
		edges = append(edges, g.WeightedEdge(g.inner().ID(u), g.inner().ID(v)))
	}
	if edges == nil {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedEdges(edges)
}

// WeightedLines returns the edges between u and v that count, with their weights.
func (g *Graph) WeightedLines(uid, vid int64) graph.WeightedLines {
	u, v, ok := g.inner().Joined(uid, vid)
	if !ok {
		return graph.Empty
	}
	first, count := g.inner().Index().Between(u, v)
	lines := make([]graph.WeightedLine, count)
	for i := range count {
		lines[i] = g.inner().WeightedLine(u, v, first+i)
	}
	return iterator.NewOrderedWeightedLines(lines)
}

// WeightedLinesBetween is the same as [Graph.WeightedLines].
func (g *Graph) WeightedLinesBetween(xid, yid int64) graph.WeightedLines {
	return g.WeightedLines(xid, yid)
}

func (g *Graph) bundle(u, v int32) multi.WeightedEdge {
	s := g.inner()
	return multi.WeightedEdge{
		F: s.Node(u), T: s.Node(v), WeightedLines: g.WeightedLines(s.ID(u), s.ID(v)),
		WeightFunc: func(graph.WeightedLines) float64 { return s.PairWeight(u, v) },
	}
}

package gdense

import (
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
)

// HasWeights reports whether the caller's edges have weights. If not, each pair
// of neighbours weighs 1, and the encoders write no weights.
func (v *View) HasWeights() bool { return v.graph().HasWeights() }

// Weight returns the weight of the edge from x to y in the caller's graph, as
// described at [gdense.example/adapters.Graph.Weight]. Where only some of a
// pair's parallel edges lead that way, it is the sum of theirs.
func (v *View) Weight(xid, yid int64) (w float64, ok bool) {
	if xid == yid {
		return 0, true
	}
	if arcs := v.between(xid, yid); len(arcs) > 0 {
		return v.weightOf(arcs), true
	}
	return math.Inf(1), false
}

// weightOf returns the weight of some arcs with the same ends.
func (v *View) weightOf(arcs []arc) (weight float64) {
	g, from, to := v.graph(), arcs[0].from, arcs[0].to
	if _, count := g.Index().Between(from, to); int(count) == len(arcs) || !g.HasWeights() {
		return g.PairWeight(from, to)
	}
	for _, a := range arcs {
		weight += g.EdgeWeight(from, to, a.number)
	}
	return weight
}

// WeightedEdge returns the edge from u to v, or nil. It is an [Edge], or else a
// [multi.WeightedEdge] of parallel ones.
func (v *View) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	arcs := v.between(uid, vid)
	if len(arcs) == 0 {
		return nil
	}
	first, weight := Edge{v.set, arcs[0]}, v.weightOf(arcs)
	if len(arcs) == 1 && (first.Weight() == weight || math.IsNaN(weight)) {
		return first
	}
	return multi.WeightedEdge{
		F: first.From(), T: first.To(), WeightedLines: v.WeightedLines(uid, vid),
		WeightFunc: func(graph.WeightedLines) float64 { return weight },
	}
}

// WeightedLines returns every [Edge] from u to v.
func (v *View) WeightedLines(uid, vid int64) graph.WeightedLines {
	var lines []graph.WeightedLine
	for _, a := range v.between(uid, vid) {
		lines = append(lines, Edge{v.set, a})
	}
	if lines == nil {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedLines(lines)
}

func (v *View) weightedEdges(edges graph.Edges) graph.WeightedEdges {
	var weighted []graph.WeightedEdge
	for edges.Next() {
		e := edges.Edge()
		weighted = append(weighted, v.WeightedEdge(e.From().ID(), e.To().ID()))
	}
	if weighted == nil {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedEdges(weighted)
}

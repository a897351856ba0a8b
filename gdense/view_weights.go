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
//
// It does not depend on what the question counted. A gonum multigraph gives the
// sum of a pair's lines, even if the question took only the largest.
func (v *View) Weight(xid, yid int64) (w float64, ok bool) {
	if xid == yid {
		return 0, true
	}
	if b := v.between(xid, yid); len(b.numbers) > 0 {
		return b.weight(), true
	}
	return math.Inf(1), false
}

func (b bundle) weight() (weight float64) {
	g := b.set.graph
	if b.set.separatesOpposites() {
		return b.edge(0).Weight()
	}
	if _, count := g.Index().Between(b.from, b.to); int(count) == len(b.numbers) || !g.HasWeights() {
		return g.PairWeight(b.from, b.to)
	}
	for _, number := range b.numbers {
		weight += g.EdgeWeight(b.from, b.to, number)
	}
	return weight
}

// WeightedEdge returns the edge from u to v, or nil. It is an [Edge], or else a
// [multi.WeightedEdge] of parallel ones.
func (v *View) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	b := v.between(uid, vid)
	if len(b.numbers) == 0 {
		return nil
	}
	first, weight := b.edge(0), b.weight()
	if len(b.numbers) == 1 && (first.Weight() == weight || math.IsNaN(weight)) {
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
	b := v.between(uid, vid)
	for i := range b.numbers {
		lines = append(lines, b.edge(i))
	}
	if lines == nil {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedLines(lines)
}

// WeightedEdges returns the [View.WeightedEdge] for each of [View.Edges].
func (v *View) WeightedEdges() graph.WeightedEdges {
	var weighted []graph.WeightedEdge
	for edges := v.Edges(); edges.Next(); {
		e := edges.Edge()
		weighted = append(weighted, v.WeightedEdge(e.From().ID(), e.To().ID()))
	}
	if weighted == nil {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedEdges(weighted)
}

package snapshot

import (
	"math"

	"gdense.example/internal/exact"
)

// Weights are a graph's own weights, fixed when the snapshot was taken.
type Weights struct {
	// Edge holds the weight of each record of a file or of another exact source,
	// and Node that of each node. Either may be nil.
	Edge, Node *exact.List

	// EdgeName and NodeName are the attributes that they were read from, if any.
	EdgeName, NodeName string

	// Disputed marks the records for which the source gave two weights.
	Disputed map[int32]bool

	// floats holds the weight of each record of a gonum graph, which may be any
	// float64, and missing marks the records that have none.
	floats  []float64
	missing map[int32]bool

	// bundles holds, for each record of a graph that was walked, the weight that
	// the graph gives to all the lines from its one end to its other.
	bundles []float64
}

// Weights returns the graph's own weights.
func (g *Graph) Weights() *Weights { return &g.list.Weights }

// Listed returns the ends of the caller's records, which must not be changed,
// and the record at each position. It returns false if they were not kept.
func (g *Graph) Listed() (ends [][2]int32, record func(position int32) Record, ok bool) {
	return g.list.Edges, g.recordAt, g.list.Record != nil
}

// LoopPositions returns the positions of the self-loops among the listed records.
func (g *Graph) LoopPositions() []int32 { return g.loops }

// HasWeights reports whether the edges have weights of their own.
func (g *Graph) HasWeights() bool { return g.hasWeights() }

func (g *Graph) findWeights() bool {
	if g.list.Record != nil || g.list.Original == nil {
		return g.Weights().Edge != nil || g.Weights().floats != nil
	}
	for u, v := range g.rows.Edges() {
		_, weighted := g.RecordWeight(g.Record(u, v, 0))
		return weighted
	}
	return false
}

// RecordWeight returns a record's own weight, or 1 and false if it has none.
func (g *Graph) RecordWeight(r Record) (float64, bool) {
	switch w := g.Weights(); {
	case w.floats != nil:
		return w.floats[r.position], !w.missing[r.position]
	case w.Edge != nil:
		return w.Edge.At(int(r.position)).Float64(), true
	case g.list.Record == nil:
		return weightOf(r.Edge)
	}
	return 1, false
}

// ExactWeight returns a record's own weight in full. It returns false unless
// the record has a finite one.
func (g *Graph) ExactWeight(r Record) (exact.Number, bool) {
	if list := g.Weights().Edge; list != nil {
		return list.At(int(r.position)), true
	}
	if w, ok := g.RecordWeight(r); ok {
		return exact.Float(w)
	}
	return exact.Number{}, false
}

// LargestWeight returns the largest exact weight of the records between u and v.
func (g *Graph) LargestWeight(u, v int32) (largest exact.Number) {
	count, record := g.Between(u, v)
	for i := range count {
		if w, _ := g.ExactWeight(record(i)); i == 0 || w.Cmp(largest) > 0 {
			largest = w
		}
	}
	return largest
}

// EdgeWeight returns the weight of one of the edges between u and v: its own if
// parallel edges count, and otherwise that of the pair.
func (g *Graph) EdgeWeight(u, v, edge int32) float64 {
	if !g.multi || !g.HasWeights() {
		return g.PairWeight(u, v)
	}
	weight, _ := g.RecordWeight(g.Record(u, v, edge))
	return weight
}

// PairWeight returns the weight between two neighbours, as the caller's graph
// gave it. Repeats that it did not combine add up if they count; otherwise the
// largest is used. Without weights it is 1.
func (g *Graph) PairWeight(u, v int32) float64 {
	if !g.HasWeights() {
		return 1
	}
	var total float64
	count, record := g.Between(u, v)
	for i := range count {
		r := record(i)
		weight, _ := g.RecordWeight(r)
		if bundles := g.Weights().bundles; bundles != nil {
			if i > 0 && g.list.Edges[r.position] == g.list.Edges[r.position-1] {
				continue // its bundle has been counted
			}
			weight = bundles[r.position]
		}
		if i == 0 || g.multi {
			total += weight
		} else {
			total = math.Max(total, weight)
		}
	}
	return total
}

package snapshot

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
)

// gonumRecords holds a gonum graph's edges, lines and weights by position.
type gonumRecords struct {
	directed bool
	edges    []graph.Edge // nil at a line
	lines    []graph.Line // nil at an edge; empty unless the graph was walked

	// fromLower turns each edge to start at its lower ID, as Edge would return it.
	fromLower bool

	count int32
	own   Weights

	// unweighted is set by a graph that says it has no weights, though its edges
	// have a Weight method.
	unweighted bool
}

func (r *gonumRecords) at(position int) Record {
	if position < len(r.lines) && r.lines[position] != nil {
		return LineRecord(r.lines[position], r.directed)
	}
	record := Record{Edge: r.edges[position], Directed: r.directed}
	if r.fromLower {
		return record.From(min(record.Edge.From().ID(), record.Edge.To().ID()))
	}
	return record
}

// addFrom adds the records from one node to another, and returns their number.
func (r *gonumRecords) addFrom(g graph.Graph, uid, vid int64) int {
	if says, ok := g.(interface{ HasWeights() bool }); ok {
		r.unweighted = !says.HasWeights()
	}
	var pairWeight float64
	weighted, hasPairWeight := g.(graph.Weighted)
	if hasPairWeight {
		pairWeight, hasPairWeight = weighted.Weight(uid, vid)
	}
	lines := sortedLines(g, uid, vid)
	for _, line := range lines {
		r.addLine(line)
	}
	if len(lines) == 0 {
		e := g.Edge(uid, vid)
		r.edges, r.lines = append(r.edges, e), append(r.lines, nil)
		if hasPairWeight {
			r.addWeight(pairWeight, true)
		} else {
			r.addWeight(weightOf(e))
		}
	}
	count := max(len(lines), 1)
	if hasPairWeight {
		r.own.bundles = append(r.own.bundles, slices.Repeat([]float64{pairWeight}, count)...)
	}
	return count
}

func (r *gonumRecords) addLine(line graph.Line) {
	r.addWeight(weightOf(line))
	if own, ok := line.(Line); ok {
		r.edges, r.lines = append(r.edges, own.record.Edge), append(r.lines, own.record.Line)
		return
	}
	r.edges, r.lines = append(r.edges, nil), append(r.lines, line)
}

// sortedLines returns a multigraph's lines between two nodes, in order of ID.
//
// A caller's type that embeds a snapshot is a multigraph too, whose lines only wrap
// the snapshot's edges. It may override Edge or Weight, so such a line is not returned.
func sortedLines(g graph.Graph, uid, vid int64) []graph.Line {
	multigraph, ok := g.(graph.Multigraph)
	if !ok {
		return nil
	}
	var lines []graph.Line
	for it := multigraph.Lines(uid, vid); it != nil && it.Next(); {
		lines = append(lines, it.Line())
	}
	if len(lines) == 1 {
		if own, ok := lines[0].(Line); ok && own.record.Line == nil {
			return nil
		}
	}
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	return lines
}

// A link is an edge or a line.
type link interface {
	From() graph.Node
	To() graph.Node
}

func weightOf(l link) (weight float64, ok bool) {
	if weighted, ok := l.(interface{ Weight() float64 }); ok {
		return weighted.Weight(), true
	}
	return 1, false
}

// addWeight notes the next record's weight, or if ok is false that it has none. It
// stores nothing until some record has one.
func (r *gonumRecords) addWeight(weight float64, ok bool) {
	r.count++
	if !ok && r.own.floats == nil {
		return
	}
	for len(r.own.floats) < int(r.count)-1 {
		r.addMissing()
	}
	if ok {
		r.own.floats = append(r.own.floats, weight)
	} else {
		r.addMissing()
	}
}

func (r *gonumRecords) addMissing() {
	if r.own.missing == nil {
		r.own.missing = make(map[int32]bool)
	}
	r.own.missing[int32(len(r.own.floats))] = true
	r.own.floats = append(r.own.floats, 1)
}

func (r *gonumRecords) weights() Weights {
	if r.unweighted && !slices.ContainsFunc(r.own.floats, func(w float64) bool { return w != 1 }) {
		return Weights{}
	}
	if len(r.own.bundles) != len(r.own.floats) {
		r.own.bundles = nil
	}
	return r.own
}

package snapshot

import (
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/simple"
)

// A Line stands for one of the caller's edges where gonum asks for a line or a
// weight that the edge itself does not give.
type Line struct {
	record Record
	id     int64
	weight float64
}

// Line returns an edge as a line that starts at u. It is the caller's own line
// if that has no weight or the right one.
func (g *Graph) Line(u, v, edge int32) graph.Line {
	record := g.Record(u, v, edge)
	if _, weighted := record.Line.(graph.WeightedLine); record.Line != nil && !weighted && !g.HasWeights() {
		return record.From(g.ID(u)).Line
	}
	return g.WeightedLine(u, v, edge)
}

// WeightedLine is [Graph.Line] for a line that always has a weight.
func (g *Graph) WeightedLine(u, v, edge int32) graph.WeightedLine {
	record, weight := g.Record(u, v, edge).From(g.ID(u)), g.EdgeWeight(u, v, edge)
	if own, ok := record.Line.(graph.WeightedLine); ok && own.Weight() == weight {
		return own
	}
	return g.lineOf(record, u, v, edge, weight)
}

// WeightedEdge returns the first edge from u to v with the weight of the pair.
// It is the caller's own edge if that has the right weight.
func (g *Graph) WeightedEdge(u, v int32) graph.WeightedEdge {
	first, _ := g.Index().Between(u, v)
	record, weight := g.Record(u, v, first).From(g.ID(u)), g.PairWeight(u, v)
	if own, ok := record.Edge.(graph.WeightedEdge); ok && own.Weight() == weight {
		return own
	}
	return g.lineOf(record, u, v, first, weight)
}

func (g *Graph) lineOf(record Record, u, v, edge int32, weight float64) Line {
	line := Line{record: record, id: int64(edge), weight: weight}
	if record.Line != nil {
		line.id = record.Line.ID()
	}
	if record.Edge == nil {
		line.record.Edge = simple.Edge{F: g.Node(u), T: g.Node(v)}
	}
	return line
}

// From returns the node that the line starts at.
func (l Line) From() graph.Node { return l.record.Edge.From() }

// To returns the node that the line ends at.
func (l Line) To() graph.Node { return l.record.Edge.To() }

// String returns the line's ends, as in "a -- b".
func (l Line) String() string { return fmt.Sprintf("%v -- %v", l.From(), l.To()) }

// ID returns the ID of the caller's line, or else the edge's number.
func (l Line) ID() int64 { return l.id }

// Weight returns the weight that the edge had when the snapshot was taken.
func (l Line) Weight() float64 { return l.weight }

// ReversedEdge returns the line with its ends swapped.
func (l Line) ReversedEdge() graph.Edge { return l.reversed() }

// ReversedLine returns the line with its ends swapped.
func (l Line) ReversedLine() graph.Line { return l.reversed() }

func (l Line) reversed() Line { return Line{l.record.From(l.To().ID()), l.id, l.weight} }

// Attributes returns those of the caller's edge.
func (l Line) Attributes() []encoding.Attribute {
	if own := l.record.Attributer(); own != nil {
		return own.Attributes()
	}
	return nil
}

// FromPort returns that of the caller's edge.
func (l Line) FromPort() (port, compass string) {
	if own := l.record.Porter(); own != nil {
		return own.FromPort()
	}
	return "", ""
}

// ToPort returns that of the caller's edge.
func (l Line) ToPort() (port, compass string) {
	if own := l.record.Porter(); own != nil {
		return own.ToPort()
	}
	return "", ""
}

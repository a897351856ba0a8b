package gdense

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/schema"
)

// A LabelledGraph is a whole graph with a result's labels. It is also either a
// [graph.WeightedDirected] and a [graph.WeightedDirectedMultigraph], or their
// undirected counterparts. Its nodes and edges are of type [Node] and [Edge].
type LabelledGraph interface {
	graph.Weighted
	graph.WeightedMultigraph
	encoding.Attributer

	labelled()
}

func (*View) labelled() {}

func (s *labelSet) graphView() LabelledGraph {
	if s.ownArcs != nil {
		return new(newDirected(s, s.ownArcs))
	}
	if s.direction != nil {
		return new(newOriented(s))
	}
	if s.graph.HasArrows() {
		withArrows := *s
		withArrows.ownArcs = withArrows.givenArcs
		return new(newDirected(&withArrows, withArrows.ownArcs))
	}
	return new(newUndirected(s, nil, false))
}

// givenArcs returns the edges as the caller directed them. Where two opposite arcs
// counted once, it has both, under the one number.
func (s *labelSet) givenArcs() []arc {
	g := s.graph
	arcs, number := make([]arc, 0, g.Rows().Size()), int32(0)
	for u, v := range g.Rows().Edges() {
		a := arc{u, v, number}
		number++
		if !s.isAsGiven(a) {
			a = a.reversed()
		}
		arcs = append(arcs, a)
		if g.Multi() {
			continue
		}
		if _, hasOpposite := g.HeaviestFrom(a.to, a.from); hasOpposite {
			arcs = append(arcs, a.reversed())
		}
	}
	return arcs
}

// isAsGiven reports whether an arc leads the way of the caller's edge that counted.
func (s *labelSet) isAsGiven(a arc) bool {
	return !Edge{s, a}.turned(s.graph.Record(a.from, a.to, a.number))
}

// separatesOpposites reports whether the views keep two opposite arcs of the caller's
// apart, each with its own attributes and weight, though the snapshot has one edge for both.
func (s *labelSet) separatesOpposites() bool {
	return s.ownArcs != nil && s.graph.HasArrows() && !s.graph.Multi()
}

// isSkipped reports whether the edge is the opposite of one that counted for both.
func (e Edge) isSkipped() bool {
	if !e.set.separatesOpposites() || e.set.conditions.Directed || e.set.isAsGiven(e.arc) {
		return false
	}
	_, exists := e.set.graph.HeaviestFrom(e.from, e.to)
	return exists
}

// wasDirected returns the label gd_was_directed, for the edges in the order in which
// the encoders write them. A view of a graph with arrows has it, unless it leaves
// every edge as it was.
func (v *View) wasDirected() (value string, ok bool) {
	if v.undirected || !v.graph().HasArrows() || v.set.conditions.Directed {
		return "", false
	}
	var directed []bool
	for e := range v.AllEdges() {
		directed = append(directed, e.record().Directed)
	}
	keepsEveryArrow := v.set.direction == nil && !slices.Contains(directed, false)
	return schema.FormatRecords(directed), !keepsEveryArrow
}

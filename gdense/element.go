package gdense

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/spline"
)

// dotAttributers matches an interface of gonum's dot package, which would bring
// in a parser.
type dotAttributers interface {
	DOTAttributers() (graph, node, edge encoding.Attributer)
}

// weightAttribute is where both encoders, and gonum's users, keep a weight.
const weightAttribute = "weight"

// A Node is one of the caller's nodes in a result graph.
type Node struct {
	set    *labelSet
	number int32
}

// ID returns the caller's ID.
func (n Node) ID() int64 { return n.set.graph.ID(n.number) }

// Index returns the node's rank by ID among all the caller's nodes, from 0. It
// serves as an index into a slice, whatever the IDs are.
func (n Node) Index() int { return int(n.number) }

// Original returns the caller's own node.
func (n Node) Original() graph.Node { return n.set.graph.Node(n.number) }

// String returns the node's DOTID, without any quotes that it has for DOT.
func (n Node) String() string { return dotid.FromGonum("", n.DOTID()).Text }

// DOTID returns the DOTID of the caller's node, or else its ID.
func (n Node) DOTID() string {
	if named, ok := n.Original().(snapshot.Named); ok {
		return named.DOTID()
	}
	return strconv.FormatInt(n.ID(), 10)
}

// Attributes returns the caller's attributes, followed by the result's labels.
func (n Node) Attributes() []encoding.Attribute {
	own, _ := n.Original().(encoding.Attributer)
	return withLabels(own, n.set.ofNodes.get(), n.number)
}

// An Edge is one of the caller's edges in a result graph. It is both a
// [graph.WeightedEdge] and a [graph.WeightedLine].
type Edge struct {
	set *labelSet
	arc
}

// Tail is [Edge.From] without the interface, so it does not allocate.
func (e Edge) Tail() Node { return Node{e.set, e.from} }

// Head is [Edge.To] without the interface, so it does not allocate.
func (e Edge) Head() Node { return Node{e.set, e.to} }

// Forest returns the number of the edge's forest, or -1 unless the edge is from a
// result of [Forests] or [Analyze], or in one of the [SpanningTrees].
func (e Edge) Forest() int { return e.set.orEmpty().forests.get().partOf(e.number) }

// Pseudoforest returns the edge's place in [Orientation.Pseudoforests], or -1 unless
// the edge is from an [Orientation] or an [Analysis].
func (e Edge) Pseudoforest() int { return e.set.orEmpty().pseudoforests.get().partOf(e.number) }

// Position returns the edge's place among those that the caller gave, as described
// at [View.EdgeAt], or -1 if they had no order. Of repeats that counted once, it is
// that of the first.
func (e Edge) Position() int {
	set := e.set.orEmpty()
	if set.separatesOpposites() {
		if position := set.graph.FirstFrom(e.from, e.to); position >= 0 {
			return position
		}
	}
	return set.graph.Position(e.from, e.to, e.number)
}

// String returns the edge's ends, as in "a -> b", or "a -- b" if the result has no
// directions.
func (e Edge) String() string {
	switch {
	case e.set == nil:
		return "no edge"
	case e.set.direction == nil && e.set.ownArcs == nil:
		return e.Tail().String() + " -- " + e.Head().String()
	}
	return e.Tail().String() + " -> " + e.Head().String()
}

// From returns the edge's tail, as a [Node].
func (e Edge) From() graph.Node { return Node{e.set, e.from} }

// To returns the edge's head, as a [Node].
func (e Edge) To() graph.Node { return Node{e.set, e.to} }

// ID returns a number that no other edge of the graph has, unless two opposite arcs
// counted as one edge.
func (e Edge) ID() int64 { return int64(e.number) }

// Weight returns the weight of the caller's edge, or 1 if it has none. Where
// repeats counted once, it is the weight of their pair.
func (e Edge) Weight() float64 {
	if e.set.separatesOpposites() {
		weight, _ := e.set.graph.RecordWeight(e.record())
		return weight
	}
	return e.set.graph.EdgeWeight(e.from, e.to, e.number)
}

// ReversedEdge returns the edge with its ends swapped.
func (e Edge) ReversedEdge() graph.Edge { return Edge{e.set, e.reversed()} }

// ReversedLine returns the edge with its ends swapped.
func (e Edge) ReversedLine() graph.Line { return Edge{e.set, e.reversed()} }

// Original returns the caller's own edge, which may point either way. For a
// line of a multigraph it is a multi.Edge, or a multi.WeightedEdge, of that one
// line. Of repeats that counted once, it is the first, or in a view that keeps the
// caller's arrows the heaviest that leads this way.
func (e Edge) Original() graph.Edge { return e.record().Edge }

// Attributes returns the caller's attributes and weight, followed by the result's
// labels. Those that belong to one end, such as headlabel, stay with their node.
func (e Edge) Attributes() []encoding.Attribute {
	record := e.record()
	attributes := e.withWeight(withLabels(record.Attributer(), nil, 0))
	turned := e.turned(record)
	if turned {
		swapEnds(attributes)
	}
	if i := indexOfAttribute(attributes, spline.Attribute); i >= 0 && e.set.direction != nil {
		attributes[i].Value = spline.Direct(valuesOf(attributes)(spline.Attribute), turned, valuesOf(attributes))
	}
	if e.isSkipped() {
		return append(attributes, encoding.Attribute{Key: schema.Skipped, Value: schema.Parallel})
	}
	for _, label := range e.set.ofEdges.get() {
		value := label.Value(int(e.number))
		if turn := schema.Lookup(label.Name).Turn; turn != nil && e.from > e.to {
			value = turn(value)
		}
		if value != "" {
			attributes = append(attributes, encoding.Attribute{Key: label.Name, Value: value})
		}
	}
	if turned && record.Directed && e.set.direction != nil {
		attributes = append(attributes, encoding.Attribute{Key: schema.Reversed, Value: "true"})
	}
	return attributes
}

// swapEnds renames the attributes that stay with their node when an edge turns.
func swapEnds(attributes []encoding.Attribute) {
	arrowsStay := dotid.ArrowsStay(valuesOf(attributes))
	for i, a := range attributes {
		if other, ok := dotid.OtherEnd(a.Key); ok && (arrowsStay || !dotid.IsArrow(a.Key)) {
			attributes[i].Key = other
		}
	}
}

func indexOfAttribute(attributes []encoding.Attribute, name string) int {
	return slices.IndexFunc(attributes, func(a encoding.Attribute) bool { return a.Key == name })
}

// valuesOf returns a function that gives an attribute's text, or "".
func valuesOf(attributes []encoding.Attribute) func(name string) string {
	return func(name string) string {
		if i := indexOfAttribute(attributes, name); i >= 0 {
			return dotid.FromGonum(name, attributes[i].Value).Text
		}
		return ""
	}
}

// withWeight adds the weight, unless the caller has an attribute of that name.
// Where an edge stands for repeats in a file, the attribute that the weights came
// from gets the value that counts.
func (e Edge) withWeight(attributes []encoding.Attribute) []encoding.Attribute {
	g := e.set.graph
	if !g.HasWeights() {
		return attributes
	}
	if i := indexOfAttribute(attributes, g.Weights().EdgeName); i >= 0 && g.Weights().Edge != nil && !e.isOneRecord() {
		attributes[i].Value = g.LargestWeight(e.from, e.to).String()
	}
	if indexOfAttribute(attributes, weightAttribute) < 0 {
		attributes = append(attributes, encoding.Attribute{Key: weightAttribute, Value: strconv.FormatFloat(e.Weight(), 'g', -1, 64)})
	}
	return attributes
}

// isOneRecord reports whether the edge stands for no repeats that were left out.
func (e Edge) isOneRecord() bool {
	if e.set.graph.Skipped().Parallel == 0 || e.set.separatesOpposites() {
		return true
	}
	count, _ := e.set.graph.Between(e.from, e.to)
	return count == 1
}

// FromPort returns the DOT port that the caller's edge has at this edge's tail.
func (e Edge) FromPort() (port, compass string) {
	record := e.record()
	switch porter := record.Porter(); {
	case porter == nil:
		return "", ""
	case e.turned(record):
		return porter.ToPort()
	default:
		return porter.FromPort()
	}
}

// ToPort returns the DOT port that the caller's edge has at this edge's head.
func (e Edge) ToPort() (port, compass string) { return Edge{e.set, e.reversed()}.FromPort() }

func (e Edge) record() snapshot.Record {
	if e.set.separatesOpposites() {
		if own, ok := e.set.graph.HeaviestFrom(e.from, e.to); ok {
			return own
		}
	}
	return e.set.graph.Record(e.from, e.to, e.number)
}

func (e Edge) turned(record snapshot.Record) bool {
	return record.Edge != nil && record.Edge.From().ID() != e.set.graph.ID(e.from)
}

// withLabels returns a copy of the caller's attributes, which may be nil, with
// its old labels replaced.
func withLabels(own encoding.Attributer, list []Label, i int32) []encoding.Attribute {
	var attributes []encoding.Attribute
	if own != nil {
		attributes = slices.DeleteFunc(slices.Clone(own.Attributes()), func(a encoding.Attribute) bool {
			return schema.IsLabel(a.Key)
		})
	}
	for _, label := range list {
		if value := label.Value(int(i)); value != "" {
			attributes = append(attributes, encoding.Attribute{Key: label.Name, Value: value})
		}
	}
	return attributes
}

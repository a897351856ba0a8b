package snapshot

import (
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
)

// These match the interfaces of gonum's dot package, which would bring in a parser.
type (
	// A Named is a node or a graph with a name.
	Named interface{ DOTID() string }

	// A Porter is an edge with ports.
	Porter interface {
		FromPort() (port, compass string)
		ToPort() (port, compass string)
	}
)

// A Record is one of the caller's edges. A multigraph's line is also held as an
// edge of that one line.
type Record struct {
	Edge     graph.Edge
	Line     graph.Line
	Directed bool

	position int32 // in the list
}

// LineRecord returns the record of a line. Each call makes a new edge, since
// the iterator in one cannot be shared.
func LineRecord(line graph.Line, directed bool) Record {
	if weighted, ok := line.(graph.WeightedLine); ok {
		one := iterator.NewOrderedWeightedLines([]graph.WeightedLine{weighted})
		return Record{Edge: multi.WeightedEdge{F: line.From(), T: line.To(), WeightedLines: one}, Line: line, Directed: directed}
	}
	one := iterator.NewOrderedLines([]graph.Line{line})
	return Record{Edge: multi.Edge{F: line.From(), T: line.To(), Lines: one}, Line: line, Directed: directed}
}

// From returns the record with its ends swapped, unless it starts at the node
// with the given ID.
func (r Record) From(id int64) Record {
	switch {
	case r.Edge == nil || r.Edge.From().ID() == id:
	case r.Line != nil:
		turned := LineRecord(r.Line.ReversedLine(), r.Directed)
		r.Edge, r.Line = turned.Edge, turned.Line
	default:
		r.Edge = r.Edge.ReversedEdge()
	}
	return r
}

// Attributer returns the caller's line or edge if it has attributes, or nil.
func (r Record) Attributer() encoding.Attributer { return ownAs[encoding.Attributer](r) }

// Porter returns the caller's line or edge if it has ports, or nil.
func (r Record) Porter() Porter { return ownAs[Porter](r) }

func ownAs[I any](r Record) I {
	if own, ok := r.Line.(I); ok {
		return own
	}
	own, _ := r.Edge.(I)
	return own
}

// Record returns the caller's record of an edge between u and v. It is the zero
// Record if it had to be looked up and the caller has removed the edge since.
func (g *Graph) Record(u, v, edge int32) Record {
	first, _ := g.Index().Between(u, v)
	if count, record := g.Between(u, v); int(edge-first) < count {
		return record(int(edge - first))
	}
	return Record{}
}

// Between returns the records between two distinct nodes, the skipped repeats
// too, always in the same order. It is quick however many there are.
func (g *Graph) Between(u, v int32) (count int, record func(i int) Record) {
	u, v = min(u, v), max(u, v)
	switch {
	case g.list.Record != nil:
		positions := g.positionsBetween(u, v)
		return len(positions), func(i int) Record { return g.recordAt(positions[i]) }
	case g.list.Original != nil:
		records := g.lookUp(u, v)
		return len(records), func(i int) Record { return records[i] }
	}
	_, edges := g.Index().Between(u, v)
	return int(edges), func(int) Record { return Record{Edge: simple.Edge{F: g.Node(u), T: g.Node(v)}} }
}

// Loop returns the record of the self-loop at [Graph.Looped][i].
func (g *Graph) Loop(i int) Record {
	if g.list.Record != nil {
		return g.recordAt(g.loops[i])
	}
	node := g.Node(g.looped[i])
	if g.list.Original != nil {
		return Record{Edge: g.list.Original.Edge(node.ID(), node.ID())}
	}
	return Record{Edge: simple.Edge{F: node, T: node}}
}

func (g *Graph) recordAt(position int32) Record {
	record := g.list.Record(int(position))
	record.position = position
	return record
}

func (g *Graph) lookUp(u, v int32) []Record {
	directed := isDirected(g.list.Original)
	var records []Record
	if e := g.list.Original.Edge(g.ID(u), g.ID(v)); e != nil {
		records = append(records, Record{Edge: e, Directed: directed})
	}
	if !directed {
		return records
	}
	if e := g.list.Original.Edge(g.ID(v), g.ID(u)); e != nil {
		records = append(records, Record{Edge: e, Directed: true})
	}
	return records
}

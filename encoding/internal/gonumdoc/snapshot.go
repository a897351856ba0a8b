package gonumdoc

import (
	"context"

	"gdense.example/encoding"
	"gdense.example/internal/snapshot"
)

// FromSnapshot returns the document of the graph that a snapshot was taken of, with the
// self-loops and repeats that the snapshot leaves out. Its nodes and edges are in the
// snapshot's order, so it can take the labels of a result.
func FromSnapshot(ctx context.Context, s *snapshot.Graph) (*encoding.Document, error) {
	names := &snapshotNames{of: s, NameList: make(encoding.NameList, s.Rows().Order())}
	doc := &encoding.Document{Nodes: names}
	var attrs attributeTables
	if g := s.Original(); g != nil {
		doc.Name, doc.Directed, doc.GraphAttrs = dotIDOf(g), IsDirected(g), ownAttributes(g)
		attrs.setDefaults(g)
	}
	taken := make(idsByName, names.Len())
	for row := range names.NameList {
		n := s.Node(int32(row))
		names.NameList[row] = nameOf(n)
		if err := taken.add(names.Name(row), n.ID()); err != nil {
			return nil, err
		}
		attrs.setNode(row, n)
	}

	add := func(r snapshot.Record, u, v int32) {
		if r.Edge != nil && r.Edge.From().ID() != s.ID(u) {
			u, v = v, u
		}
		attrs.setEdge(len(doc.Edges), recordWeight(s, r), r.Porter(), r.Attributer())
		doc.Edges = append(doc.Edges, [2]int32{u, v})
	}
	for u, v := range s.Rows().Simple().Edges() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		count, record := s.Between(u, v)
		for i := range count {
			add(record(i), u, v)
		}
	}
	for i, v := range s.Looped() {
		add(s.Loop(i), v, v)
	}
	attrs.addTo(doc)
	return doc, nil
}

// recordWeight returns the weight of a record as text, or "" if it has none.
func recordWeight(s *snapshot.Graph, r snapshot.Record) string {
	weight, weighted := s.RecordWeight(r)
	if !weighted {
		return ""
	}
	if s.Weights().Edge != nil { // it may have more digits than a float64
		exact, _ := s.ExactWeight(r)
		return exact.String()
	}
	return formatWeight(weight)
}

// snapshotNames are names that know the IDs of their nodes, which are not their positions.
type snapshotNames struct {
	encoding.NameList
	of *snapshot.Graph
}

// ID returns the ID of the node at a position.
func (n *snapshotNames) ID(node int) int64 { return n.of.ID(int32(node)) }

package graphfile

import (
	"fmt"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/internal/snapshot"
)

// Document returns the undirected document of g, a snapshot of the graph that the
// updates so far have led to, for [label.Apply] and [Write]. g must have every
// node of [UpdateReader.Nodes] and no other.
//
// It has the groups and attributes of the starting document, and that document's
// records of the edges that g still has. The other edges follow them. It shares
// its names with the reader, which must read no more while it is in use.
func (u *UpdateReader) Document(g *adapters.Graph) (*encoding.Document, error) {
	final, n := (*snapshot.Graph)(g), u.nodes.Len()
	if final.IsZero() || g.Order() != n || n > 0 && (final.ID(0) != 0 || final.ID(int32(n-1)) != int64(n-1)) {
		return nil, fmt.Errorf("%w: its nodes are not the %d that were read", label.ErrOtherGraph, n)
	}
	doc := &encoding.Document{
		Name: u.start.Name, Nodes: &u.nodes, Groups: u.start.Groups, Reading: u.Reading(),
		GraphAttrs: labels.Without(u.start.GraphAttrs), NodeAttrs: labels.Without(u.start.NodeAttrs),
	}
	listed, recordAt := make([]bool, g.Size()), make([]int32, len(u.start.Edges))
	for record, e := range u.start.Edges {
		edge, count := final.Index().Between(e[0], e[1])
		if count > 0 {
			listed[edge] = true
		}
		recordAt[record] = -1
		if count > 0 || e[0] == e[1] {
			recordAt[record], doc.Edges = int32(len(doc.Edges)), append(doc.Edges, e)
		}
	}
	doc.EdgeAttrs = column.KeepRows(labels.Without(u.start.EdgeAttrs), recordAt)
	edge := 0
	for from, to := range final.Rows().Edges() {
		if !listed[edge] {
			doc.Edges = append(doc.Edges, [2]int32{from, to})
		}
		edge++
	}
	return doc, nil
}

// Package gonumdoc converts between gonum graphs and documents.
//
// [FromGraph] and [FromSnapshot] make a document, and [Decode] and [Load] add one to
// a graph. They use the optional methods of gonum's DOT encoder and decoder, so a
// type that was written for those needs no change.
package gonumdoc

import (
	"cmp"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"

	"gdense.example/encoding"
	"gdense.example/internal/text/dotid"
)

// A Graph is a [graph.Graph] or a [graph.Multigraph].
type Graph interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

// A link is an edge or a line.
type link interface {
	From() graph.Node
	To() graph.Node
}

func unquote(id string) string { return dotid.FromGonum("", id).Text }

// dotIDOf returns the name of a graph or node, or "".
func dotIDOf(v any) string {
	if named, ok := v.(dot.Node); ok {
		return unquote(named.DOTID())
	}
	return ""
}

// nameOf returns a node's DOTID, or else its ID. A node of a file may have the empty name.
func nameOf(n graph.Node) string {
	if name := dotIDOf(n); name != "" || documentOf(n) != nil {
		return name
	}
	return strconv.FormatInt(n.ID(), 10)
}

// documentOf returns the document that a node was read from, or nil.
func documentOf(n graph.Node) *encoding.Document {
	switch n := n.(type) {
	case interface{ Document() *encoding.Document }:
		return n.Document()
	case interface{ Original() graph.Node }: // a node of a result
		return documentOf(n.Original())
	}
	return nil
}

// IsDirected reports whether g is a directed graph or multigraph.
func IsDirected(g any) bool {
	_, simple := g.(graph.Directed)
	_, multi := g.(graph.DirectedMultigraph)
	return simple || multi
}

func structureOf(g Graph) (subgraphs []Graph) {
	switch g := g.(type) {
	case dot.Structurer:
		for _, sub := range g.Structure() {
			subgraphs = append(subgraphs, sub)
		}
	case dot.MultiStructurer:
		for _, sub := range g.Structure() {
			subgraphs = append(subgraphs, sub)
		}
	}
	return subgraphs
}

func subgraphOf(n graph.Node) (Graph, bool) {
	switch n := n.(type) {
	case dot.Subgrapher:
		return n.Subgraph(), true
	case dot.MultiSubgrapher:
		return n.Subgraph(), true
	}
	return nil, false
}

// linksOf returns the lines from u to v in the order of their IDs, or else the edge.
func linksOf(g Graph, u, v int64) (links []link) {
	switch g := g.(type) {
	case graph.Multigraph:
		var lines []graph.Line
		for it := g.Lines(u, v); it != nil && it.Next(); {
			lines = append(lines, it.Line())
		}
		slices.SortStableFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
		for _, l := range lines {
			links = append(links, l)
		}
	case graph.Graph:
		if e := g.Edge(u, v); e != nil {
			links = append(links, e)
		}
	}
	return links
}

// weightOf returns the weight of one of g's links as text, or "" if it has none.
func weightOf(g Graph, e link) string {
	if g, ok := g.(interface{ HasWeights() bool }); ok && !g.HasWeights() {
		return ""
	}
	if e, ok := e.(interface{ Weight() float64 }); ok {
		return formatWeight(e.Weight())
	}
	// A graph may keep the weights apart from its edges. That of a pair is no line's own.
	_, isMulti := g.(graph.Multigraph)
	if g, ok := g.(graph.Weighted); ok && !isMulti {
		if weight, ok := g.Weight(e.From().ID(), e.To().ID()); ok {
			return formatWeight(weight)
		}
	}
	return ""
}

func formatWeight(weight float64) string { return strconv.FormatFloat(weight, 'g', -1, 64) }

// defaultsOf returns the default attributes of a graph's nodes and edges, which may be nil.
func defaultsOf(g Graph) (nodes, edges gonumencoding.Attributer) {
	if g, ok := g.(dot.Attributers); ok {
		_, nodes, edges = g.DOTAttributers()
	}
	return nodes, edges
}

// ownAttributes returns the attributes of a graph itself, as a table of one row.
func ownAttributes(g Graph) encoding.Table {
	var attrs tableBuilder
	if g, ok := g.(dot.Attributers); ok {
		own, _, _ := g.DOTAttributers()
		attrs.setAll(0, own)
	}
	if g, ok := g.(gonumencoding.Attributer); ok {
		attrs.setAll(0, g)
	}
	return attrs.table(nil)
}

func compareIDs(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) }

func sortedNodes(it graph.Nodes) []graph.Node {
	var nodes []graph.Node
	for it != nil && it.Next() {
		nodes = append(nodes, it.Node())
	}
	slices.SortFunc(nodes, compareIDs)
	return slices.CompactFunc(nodes, func(a, b graph.Node) bool { return a.ID() == b.ID() })
}

package gonumdoc

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/dotid"
)

// DOTID returns the name of a document's node, spelled for gonum's DOT encoder.
func DOTID(doc *encoding.Document, node int) string {
	name := encoding.Value{Text: doc.Nodes.Name(node)}
	// A name in angle brackets stays as it is: it is more often a URI than HTML.
	if isFromDOT(doc) && strings.ContainsAny(name.Text, "\\\n") {
		return dotid.ForGonum(name)
	}
	return dotid.PlainForGonum("", name)
}

// Attributes returns a row of one of a document's tables, defaults included, spelled
// for gonum's DOT encoder.
func Attributes(doc *encoding.Document, table encoding.Table, row int) []gonumencoding.Attribute {
	var list []gonumencoding.Attribute
	for _, c := range table {
		if v, ok := column.ValueOrDefault(c, row); ok {
			list = append(list, attributeOf(doc, c.Name, v))
		}
	}
	return list
}

func attributeOf(doc *encoding.Document, name string, v encoding.Value) gonumencoding.Attribute {
	// Where labels are plain text, gonum's quoting escapes them as they were.
	if isFromDOT(doc) && (!dotid.IsLabel(name) || dotid.HasLabelEscapes(doc.Origin)) {
		return gonumencoding.Attribute{Key: name, Value: dotid.ForGonum(v)}
	}
	return gonumencoding.Attribute{Key: name, Value: dotid.PlainForGonum(name, v)}
}

func isFromDOT(doc *encoding.Document) bool {
	_, ok := doc.Origin.(dotid.EscapingOrigin)
	return ok
}

// atOtherEnd renames an attribute of one end of an edge, such as headport, so that it
// stays with its node when the edge is reversed.
func atOtherEnd(attr gonumencoding.Attribute) gonumencoding.Attribute {
	if other, ok := dotid.OtherEnd(attr.Key); ok {
		attr.Key = other
	}
	return attr
}

// A loadedNode is a document's node in one of gonum's own graphs, whose nodes would
// hold nothing but an ID.
type loadedNode struct {
	id  int64
	doc *encoding.Document
	row int
}

func (n loadedNode) ID() int64                    { return n.id }
func (n loadedNode) String() string               { return n.doc.Nodes.Name(n.row) }
func (n loadedNode) DOTID() string                { return DOTID(n.doc, n.row) }
func (n loadedNode) Document() *encoding.Document { return n.doc }

func (n loadedNode) Attributes() []gonumencoding.Attribute {
	return Attributes(n.doc, n.doc.NodeAttrs, n.row)
}

// A loadedLink is a document's record as an edge or a line of one of gonum's own graphs.
type loadedLink struct {
	from, to graph.Node // of type loadedNode
	id       int64
	record   int
}

func (l loadedLink) From() graph.Node         { return l.from }
func (l loadedLink) To() graph.Node           { return l.to }
func (l loadedLink) ID() int64                { return l.id }
func (l loadedLink) String() string           { return fmt.Sprint(l.from, " -- ", l.to) }
func (l loadedLink) ReversedEdge() graph.Edge { return l.reversed() }
func (l loadedLink) ReversedLine() graph.Line { return l.reversed() }

func (l loadedLink) reversed() loadedLink {
	l.from, l.to = l.to, l.from
	return l
}

func (l loadedLink) Attributes() []gonumencoding.Attribute {
	from := l.from.(loadedNode)
	attrs := Attributes(from.doc, from.doc.EdgeAttrs, l.record)
	if source := from.doc.Edges[l.record][0]; from.row != int(source) {
		for i, attr := range attrs {
			attrs[i] = atOtherEnd(attr)
		}
	}
	return attrs
}

// A loadedWeightedLink is a [loadedLink] in a weighted graph.
type loadedWeightedLink struct {
	loadedLink
	weight float64
}

func (l loadedWeightedLink) Weight() float64 { return l.weight }

func (l loadedWeightedLink) ReversedEdge() graph.Edge {
	return loadedWeightedLink{l.reversed(), l.weight}
}

func (l loadedWeightedLink) ReversedLine() graph.Line {
	return loadedWeightedLink{l.reversed(), l.weight}
}

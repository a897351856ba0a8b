package gographviz

import (
	"iter"
	"net/url"
	"slices"
	"strings"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/scalar"
)

// DOT has no types. Those that the values would not suggest travel at the end of the
// graph's comment, which gographviz's parser accepts and Graphviz does not draw. They
// follow this marker as a URL's query does, as in node.zip=string&edge.price=float.
const typesMarker = " gdense-types:"

var typeNames = []string{encoding.String: "string", encoding.Bool: "bool", encoding.Int: "int", encoding.Float: "float"}

// columnsOf yields each column of a document with a key such as "node.zip". It leaves
// out the labels, whose readers go by their text.
func columnsOf(doc *encoding.Document) iter.Seq2[string, *encoding.Column] {
	return func(yield func(string, *encoding.Column) bool) {
		for owner, table := range map[string]encoding.Table{"graph.": doc.GraphAttrs, "node.": doc.NodeAttrs, "edge.": doc.EdgeAttrs} {
			for _, c := range table {
				if !schema.IsLabel(c.Name) && !yield(owner+c.Name, c) {
					return
				}
			}
		}
	}
}

// textsOf yields the values of a column, an HTML string with its angle brackets.
func textsOf(c *encoding.Column) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, v := range c.Values.All() {
			if !yield(dotid.PlainForGonum(c.Name, v)) {
				return
			}
		}
	}
}

// noteTypes adds to g's comment those of doc's types that would be guessed wrongly
// from asDOT, which is doc as g holds it.
func noteTypes(g *gv.Graph, doc, asDOT *encoding.Document) {
	if _, isDOT := doc.Origin.(dotid.EscapingOrigin); isDOT {
		return // it declares no types
	}
	declared := make(map[string]encoding.Type)
	for key, c := range columnsOf(doc) {
		declared[key] = c.Type
	}
	notes := make(url.Values)
	for key, c := range columnsOf(asDOT) {
		if t, ok := declared[key]; ok && scalar.Type(t) != scalar.Guess(textsOf(c)) {
			notes.Set(key, typeNames[t])
		}
	}
	if len(notes) > 0 {
		comment, _ := asDOT.GraphAttrs.Column(string(gv.Comment)).Text(0)
		g.Attrs[gv.Comment] = dotid.Text(comment + typesMarker + notes.Encode())
	}
}

// cutTypes returns a copy of a graph's attributes without what [noteTypes] added, and that.
func cutTypes(attrs gv.Attrs) (gv.Attrs, url.Values) {
	comment, query, found := strings.Cut(attrs[gv.Comment], typesMarker)
	// A long string is spelled in pieces.
	notes, err := url.ParseQuery(strings.TrimSuffix(strings.ReplaceAll(query, `" + "`, ""), `"`))
	if !found || err != nil {
		return attrs, nil
	}
	attrs = attrs.Copy()
	if attrs[gv.Comment] = comment + `"`; attrs[gv.Comment] == `""` {
		delete(attrs, gv.Comment)
	}
	return attrs, notes
}

// setTypes gives each column of a new document its noted type if its values still fit
// that, and otherwise the type that they suggest.
func setTypes(doc *encoding.Document, notes url.Values) {
	for key, c := range columnsOf(doc) {
		if noted := slices.Index(typeNames, notes.Get(key)); noted >= 0 && scalar.Type(noted).Holds(textsOf(c)) {
			c.Type = encoding.Type(noted)
		} else {
			c.Type = encoding.Type(scalar.Guess(textsOf(c)))
		}
	}
}

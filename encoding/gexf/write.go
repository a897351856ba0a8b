package gexf

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
)

const opening = `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="%[1]s" xmlns:viz="%[1]s/viz" version="%[2]s">
  <meta>
    <creator>gdense</creator>
`

// Write writes doc as GEXF in UTF-8. The attributes label, weight, kind, x and y
// go where Gephi looks for them, whatever the case of their names. GEXF has no
// attributes of the graph, so those travel in its keywords. One warning names what
// is left out, and others what Gephi would drop.
//
// The version is 1.2, the newest that NetworkX 2 reads, unless edges have a kind.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	x := &writer{doc: doc, names: export.Names(doc, xmlscan.ReplaceIllegal)}
	x.ends = names.NewSpeller(x.names, func(buf []byte, name string) []byte { return x.appendText(buf, name, true) })
	x.origin, _ = doc.Origin.(*origin)
	x.allDirected, x.someDirected = loss.Direction(doc)
	x.planNodes()
	x.planEdges()
	err := export.Write(ctx, w,
		export.Section{Head: x.head(), Rows: doc.NumNodes(), Append: x.appendNode},
		export.Section{Head: []byte("    </nodes>\n    <edges>\n"), Rows: len(doc.Edges), Append: x.appendEdge},
		export.Section{Head: []byte("    </edges>\n  </graph>\n</gexf>\n")})
	if err != nil {
		return err
	}
	_, renamed := x.names.(encoding.NameList)
	for node := 0; renamed && node < doc.NumNodes() && !x.replaced.Load(); node++ {
		x.replaced.Store(x.names.Name(node) != doc.Nodes.Name(node))
	}
	lost := loss.New(opts)
	lost.Add(x.replaced.Load(), "control characters, which are replaced")
	lost.WarnOfDiagram("GEXF", doc)
	lost.Caution(x.zeroWeight.Load(), "Gephi drops edges of weight 0; to keep them there, rename the attribute that holds the weights")
	lost.Caution(x.emptyName.Load(), `Gephi drops the node named "" and its edges`)
	return nil
}

type writer struct {
	doc      *encoding.Document
	origin   *origin // may be nil
	names    encoding.Names
	ends     *names.Speller
	replaced atomic.Bool // some text has characters that XML cannot hold

	zeroWeight, emptyName atomic.Bool // what Gephi drops has been written

	allDirected, someDirected bool

	nodes, edges *export.Fields
	extra        supplement

	// These columns are XML attributes or viz elements. They may be nil.
	nodeLabel, x, y, z, size, nodeColor        *encoding.Column
	edgeID, edgeLabel, weight, kind, edgeColor *encoding.Column
}

func (w *writer) head() []byte {
	buf := fmt.Appendf(nil, opening, "http://www.gexf.net/1.2draft", "1.2")
	if w.kind != nil {
		buf = fmt.Appendf(nil, opening, "http://gexf.net/1.3", "1.3")
	}
	w.extra.Name = w.doc.Name
	for _, c := range w.doc.GraphAttrs {
		switch text, ok := c.Text(0); {
		case !ok:
		case c.Name == "description" && c.Type == encoding.String && strings.TrimSpace(text) != "":
			buf = append(w.appendText(append(buf, "    <description>"...), text, false), "</description>\n"...)
		default:
			w.extra.Graph = append(w.extra.Graph, graphAttribute{c.Name, export.TypeNames[c.Type], text})
		}
	}
	if text := w.extra.text(); text != "" {
		buf = append(w.appendText(append(buf, "    <keywords>"...), text, false), "</keywords>\n"...)
	}
	buf = append(buf, "  </meta>\n  <graph mode=\"static\""...)
	if !w.isMixed() {
		buf = w.appendAttr(buf, "defaultedgetype", edgeType(w.allDirected))
	}
	buf = w.appendDeclarations(w.appendDeclarations(append(buf, ">\n"...), "node", w.nodes), "edge", w.edges)
	return append(buf, "    <nodes>\n"...)
}

// isMixed reports whether each edge has to state its type. Such a graph can have
// no default, since Gephi drops the edges that contradict it.
func (w *writer) isMixed() bool { return w.allDirected != w.someDirected }

func edgeType(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}

func (w *writer) appendDeclarations(buf []byte, class string, f *export.Fields) []byte {
	if len(f.Table) == 0 {
		return buf
	}
	buf = fmt.Appendf(buf, "    <attributes class=\"%s\" mode=\"static\">\n", class)
	for i, c := range f.Table {
		buf = w.appendAttr(fmt.Appendf(buf, `      <attribute id="%d"`, i), "title", f.Keys[i])
		buf = w.appendAttr(buf, "type", export.TypeNames[c.Type])
		if c.Default == nil {
			buf = append(buf, "/>\n"...)
			continue
		}
		buf = append(w.appendText(append(buf, "><default>"...), spell(c.Default.Text, c.Type), false), "</default></attribute>\n"...)
	}
	return append(buf, "    </attributes>\n"...)
}

// spell returns a value, with a float that is not finite as Java and Python read it.
func spell(text string, typ encoding.Type) string { return cmp.Or(export.NotFinite(text, typ), text) }

func (w *writer) appendNode(buf []byte, node int, cells *[]column.Cell) []byte {
	name := w.names.Name(node)
	if name == "" {
		w.emptyName.Store(true)
	}
	buf = w.appendAttr(append(buf, "      <node"...), idColumn, name)
	if w.nodeLabel == nil {
		buf = w.appendAttr(buf, labelColumn, name)
	}
	buf = append(w.appendColumn(buf, labelColumn, w.nodeLabel, node), ">\n"...)
	opened := len(buf)
	buf = appendColor(w.appendValues(buf, w.nodes, node, cells), w.nodeColor, node)
	if _, ok := w.x.Text(node); ok {
		buf = w.appendColumn(w.appendColumn(append(buf, "        <viz:position"...), "x", w.x, node), "y", w.y, node)
		z, _ := w.z.Text(node)
		buf = append(w.appendAttr(buf, "z", cmp.Or(z, flatZ)), "/>\n"...)
	}
	if _, ok := w.size.Text(node); ok {
		buf = append(w.appendColumn(append(buf, "        <viz:size"...), "value", w.size, node), "/>\n"...)
	}
	return closeElement(buf, opened, "      </node>\n")
}

func (w *writer) appendEdge(buf []byte, row int, cells *[]column.Cell) []byte {
	buf = append(buf, "      <edge"...)
	if w.edgeID == nil {
		buf = append(names.AppendInteger(append(buf, ` id="`...), row), '"')
	}
	buf = w.appendColumn(buf, idColumn, w.edgeID, row)
	buf = append(w.ends.AppendEnds(append(buf, ` source="`...), w.doc.Edges, row, `" target="`), '"')
	if w.isMixed() {
		buf = w.appendAttr(buf, "type", edgeType(w.doc.IsDirected(row)))
	}
	buf = w.appendColumn(w.appendColumn(buf, kindColumn, w.kind, row), labelColumn, w.edgeLabel, row)
	if weight, ok := w.weight.Text(row); ok {
		buf = w.appendAttr(buf, column.Weight, weight)
		if isZero(weight) {
			w.zeroWeight.Store(true)
		}
	}
	buf = append(buf, ">\n"...)
	opened := len(buf)
	buf = appendColor(w.appendValues(buf, w.edges, row, cells), w.edgeColor, row)
	return closeElement(buf, opened, "      </edge>\n")
}

// closeElement ends an element whose content starts at opened, as one tag if it has none.
func closeElement(buf []byte, opened int, closingTag string) []byte {
	if len(buf) == opened {
		return append(buf[:opened-len(">\n")], "/>\n"...)
	}
	return append(buf, closingTag...)
}

func (w *writer) appendValues(buf []byte, f *export.Fields, row int, cells *[]column.Cell) []byte {
	*cells = f.Stated(*cells, row)
	if len(*cells) == 0 {
		return buf
	}
	buf = append(buf, "        <attvalues>\n"...)
	for _, c := range *cells {
		buf = append(names.AppendInteger(append(buf, `          <attvalue for="`...), c.Column), '"')
		buf = append(w.appendAttr(buf, "value", spell(c.Text, f.Table[c.Column].Type)), "/>\n"...)
	}
	return append(buf, "        </attvalues>\n"...)
}

func appendColor(buf []byte, colors *encoding.Column, row int) []byte {
	text, ok := colors.Text(row)
	if !ok {
		return buf
	}
	rgba := channels(text)
	buf = fmt.Appendf(buf, `        <viz:color r="%d" g="%d" b="%d"`, rgba[0], rgba[1], rgba[2])
	if len(rgba) == 4 {
		buf = fmt.Appendf(buf, ` a="%.3f"`, float64(rgba[3])/255)
	}
	return append(buf, "/>\n"...)
}

// appendColumn appends an XML attribute if the column, which may be nil, has a value.
func (w *writer) appendColumn(buf []byte, name string, c *encoding.Column, row int) []byte {
	if text, ok := c.Text(row); ok {
		return w.appendAttr(buf, name, text)
	}
	return buf
}

func (w *writer) appendAttr(buf []byte, name, value string) []byte {
	buf = append(append(append(buf, ' '), name...), '=', '"')
	return append(w.appendText(buf, value, true), '"')
}

func (w *writer) appendText(buf []byte, text string, inAttr bool) []byte {
	buf, replaced := xmlscan.AppendEscaped(buf, text, inAttr)
	if replaced {
		w.replaced.Store(true)
	}
	return buf
}

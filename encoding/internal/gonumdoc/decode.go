package gonumdoc

import (
	"cmp"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/dotid"
)

// A Linker makes an edge or a line of some graph for a record, and returns it with
// the function that adds it.
type Linker func(u, v graph.Node, record int) (e link, add func())

// Edges returns the [Linker] of a graph.
func Edges(dst graph.EdgeAdder) Linker {
	return func(u, v graph.Node, _ int) (link, func()) {
		e := dst.NewEdge(u, v)
		return e, func() { dst.SetEdge(e) }
	}
}

// Lines returns the [Linker] of a multigraph.
func Lines(dst graph.LineAdder) Linker {
	return func(u, v graph.Node, _ int) (link, func()) {
		l := dst.NewLine(u, v)
		return l, func() { dst.SetLine(l) }
	}
}

// Decode adds a valid document to dst as gonum's DOT decoder would: each record once,
// from its source to its target. It ends at the first that dst refuses.
func Decode(dst graph.NodeAdder, links Linker, doc *encoding.Document) error {
	d := newDecoder(doc, links)
	if err := d.addNodes(dst, func(int) graph.Node { return dst.NewNode() }); err != nil {
		return err
	}
	for record, ends := range doc.Edges {
		if err := d.addLink(record, ends); err != nil {
			return err
		}
	}
	return nil
}

// A decoder adds the nodes and records of a document to a graph.
type decoder struct {
	doc       *encoding.Document
	links     Linker
	nodes     []graph.Node // by position
	edgeAttrs *rowReader
}

func newDecoder(doc *encoding.Document, links Linker) *decoder {
	return &decoder{doc: doc, links: links, edgeAttrs: newRowReader(doc, doc.EdgeAttrs, len(doc.Edges))}
}

func (d *decoder) addNodes(dst graph.NodeAdder, newNode func(row int) graph.Node) error {
	if err := describeGraph(dst, d.doc); err != nil {
		return fmt.Errorf("the graph: %w", err)
	}
	d.nodes = make([]graph.Node, d.doc.NumNodes())
	attrs := newRowReader(d.doc, d.doc.NodeAttrs, len(d.nodes))
	for row := range d.nodes {
		n := newNode(row)
		if n, ok := n.(dot.DOTIDSetter); ok {
			n.SetDOTID(DOTID(d.doc, row))
		}
		if n, ok := n.(gonumencoding.AttributeSetter); ok {
			if err := attrs.each(row, n.SetAttribute); err != nil {
				return fmt.Errorf("node %.60q: %w", d.doc.Nodes.Name(row), err)
			}
		}
		dst.AddNode(n)
		d.nodes[row] = n
	}
	return nil
}

// addLink adds a record with the given ends, which are its own either way round.
func (d *decoder) addLink(record int, ends [2]int32) error {
	e, add := d.links(d.nodes[ends[0]], d.nodes[ends[1]], record)
	err := d.edgeAttrs.each(record, func(attr gonumencoding.Attribute) error {
		if ends != d.doc.Edges[record] {
			attr = atOtherEnd(attr)
		}
		return setOnLink(e, attr)
	})
	if err == nil {
		err = catchRefusal(add)
	}
	if err != nil {
		return fmt.Errorf("the edge from %.60q to %.60q: %w", d.doc.Nodes.Name(int(ends[0])), d.doc.Nodes.Name(int(ends[1])), err)
	}
	return nil
}

// describeGraph gives dst the name, attributes and defaults of the document, if it takes them.
func describeGraph(dst graph.NodeAdder, doc *encoding.Document) error {
	if dst, ok := dst.(dot.DOTIDSetter); ok {
		dst.SetDOTID(dotid.PlainForGonum("", encoding.Value{Text: doc.Name}))
	}
	setter, _ := dst.(gonumencoding.AttributeSetter)
	if dst, ok := dst.(dot.AttributeSetters); ok {
		own, nodes, edges := dst.DOTAttributeSetters()
		if err := cmp.Or(setDefaults(nodes, doc, doc.NodeAttrs), setDefaults(edges, doc, doc.EdgeAttrs)); err != nil {
			return err
		}
		if setter == nil {
			setter = own
		}
	}
	if setter == nil {
		return nil
	}
	return newRowReader(doc, doc.GraphAttrs, 1).each(0, setter.SetAttribute)
}

// setDefaults gives the defaults of a table to a setter, which may be nil.
func setDefaults(setter gonumencoding.AttributeSetter, doc *encoding.Document, table encoding.Table) error {
	for _, c := range table {
		if setter == nil || c.Default == nil {
			continue
		}
		if err := setter.SetAttribute(attributeOf(doc, c.Name, *c.Default)); err != nil {
			return err
		}
	}
	return nil
}

// catchRefusal returns as an error the panic by which a gonum graph refuses an edge.
func catchRefusal(add func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	add()
	return nil
}

func setOnLink(e link, attr gonumencoding.Attribute) error {
	if e, ok := e.(dot.PortSetter); ok {
		switch attr.Key {
		case tailPort:
			return e.SetFromPort(splitPort(attr.Value))
		case headPort:
			return e.SetToPort(splitPort(attr.Value))
		}
	}
	if e, ok := e.(gonumencoding.AttributeSetter); ok {
		return e.SetAttribute(attr)
	}
	return nil
}

func splitPort(text string) (port, compass string) {
	colon := strings.LastIndexByte(text, ':')
	switch last := text[colon+1:]; last {
	case "n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_":
		return text[:max(colon, 0)], last
	}
	return text, ""
}

// A rowReader gives the attributes of a row, defaults included.
type rowReader struct {
	doc   *encoding.Document
	table encoding.Table
	rows  *column.Rows
	cells []column.Cell
}

func newRowReader(doc *encoding.Document, table encoding.Table, rows int) *rowReader {
	return &rowReader{doc: doc, table: table, rows: column.RowsOf(table, rows)}
}

func (r *rowReader) each(row int, set func(gonumencoding.Attribute) error) error {
	r.cells = r.rows.WithDefaults(r.cells, row)
	for _, c := range r.cells {
		if err := set(attributeOf(r.doc, r.table[c.Column].Name, c.Value)); err != nil {
			return err
		}
	}
	return nil
}

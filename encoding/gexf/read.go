// Package gexf reads and writes GEXF, the format of Gephi.
package gexf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/text/message"
)

// The attributes that GEXF has XML attributes or elements for.
const (
	idColumn    = "id"
	labelColumn = "label"
	colorColumn = "color"
	sizeColumn  = "size"
	kindColumn  = "kind"
)

// Read reads a GEXF file of any version. A fault in the file is an
// [*encoding.Error].
//
// The nodes' names are their ids. Labels, weights, positions, sizes and colours
// become attributes. A graph that changes over time is read as all the nodes
// and edges that it ever has, with a warning.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	s, _, err := xmlscan.Open(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	b := build.New(opts)
	p := &parser{Scanner: s, b: b, nodes: newDomain(&b.Nodes), edges: newDomain(&b.Edges)}
	p.file()
	if err := s.Err(); err != nil {
		return nil, err
	}
	return p.document()
}

type parser struct {
	*xmlscan.Scanner
	b            *build.Builder
	nodes, edges *domain
	ids          column.Store
	source       []byte
	extra        supplement

	dynamic, repeats bool
	warnedOfOther    bool
}

// An origin tells the writer which attributes were built into GEXF.
type origin struct {
	build.Omitted
	viz   map[string]string // the node column of each viz element
	kinds bool              // edges had a kind
}

func (p *parser) file() {
	if !p.Child() {
		return
	}
	if string(p.Local()) != "gexf" {
		p.Fail(fmt.Errorf("the root element is <%.40s>, not <gexf>", p.Local()))
	}
	graphs := 0
	for p.Child() {
		switch string(p.Local()) {
		case "meta":
			p.meta()
		case "graph":
			graphs++
			if graphs == 1 {
				p.graph()
			} else {
				p.Skip()
			}
		default:
			p.Skip()
		}
	}
	if graphs == 0 {
		p.Fail(errors.New("the file has no <graph>"))
	}
	if p.Child(); graphs > 1 && p.Err() == nil {
		p.b.OmitAllButFirst(graphs, "graphs")
	}
}

// attr returns the value of an attribute of the open tag, until the scanner moves.
func (p *parser) attr(name string) ([]byte, bool) {
	if a := p.Find(name); a != nil {
		return p.Value(a), true
	}
	return nil, false
}

// text returns the text of the element just opened, and closes it.
func (p *parser) text() []byte {
	content, nested := p.Content()
	if nested || p.Err() != nil {
		return nil
	}
	return xmlscan.AppendText(nil, p.Bytes()[content.Start:content.End])
}

func (p *parser) meta() {
	for p.Child() {
		switch name, text := string(p.Local()), p.text(); {
		case len(bytes.TrimSpace(text)) == 0 || name == "creator":
		case name == "title":
			p.b.Name = string(text)
		case name != "keywords" || !p.readSupplement(text):
			p.b.Graph.Named(name).Set(0, text, encoding.String)
		}
	}
}

func (p *parser) graph() {
	if name, _ := p.Get("name"); name != "" {
		p.b.Name = name
	}
	p.b.Direction = p.direction("defaultedgetype")
	p.children("", false)
}

// children reads the content of <graph>, <nodes> or <edges>.
func (p *parser) children(parent string, nested bool) {
	for p.Child() {
		switch string(p.Local()) {
		case "attributes":
			p.declarations()
		case "nodes", "edges":
			p.children(parent, nested)
		case "node":
			p.node(parent, nested)
		case "edge":
			p.edge()
		default:
			p.other()
		}
	}
}

// other passes over an element that stands where nodes and edges do.
func (p *parser) other() {
	if !p.warnedOfOther {
		p.warnedOfOther = true
		p.b.Warnf("<%.40s> is not an element of a GEXF graph, and is not read", p.Local())
	}
	p.Skip()
}

func (p *parser) direction(attr string) build.Direction {
	switch text, _ := p.attr(attr); {
	case len(text) == 0:
		return build.Unstated
	case bytes.EqualFold(text, []byte("directed")):
		return build.Directed
	case bytes.EqualFold(text, []byte("undirected")), bytes.EqualFold(text, []byte("mutual")):
		return build.Undirected
	}
	return build.Unstated
}

func (p *parser) node(parent string, nested bool) {
	id, ok := p.attr(idColumn)
	if !ok {
		p.Fail(errors.New("a node has no id"))
		return
	}
	row, err := p.b.AddNode()
	if err != nil {
		p.Fail(err)
		return
	}
	p.ids.Set(row, id, false)
	p.b.NoteID(id)
	if nested {
		if err := p.b.Repeat(len(parent)); err != nil {
			p.Fail(err)
		}
		p.nodes.builtIn("pid").Set(row, []byte(parent), encoding.String)
	}
	p.tagAttributes(p.nodes, row)
	p.content(p.nodes, row)
}

func (p *parser) edge() {
	source, hasSource := p.attr("source")
	p.source = append(p.source[:0], source...)
	direction := p.direction("type")
	target, hasTarget := p.attr("target")
	if !hasSource || !hasTarget {
		p.Fail(errors.New("an edge lacks a source or a target"))
		return
	}
	if p.b.Dangles(p.source, target) {
		p.Skip()
		return
	}
	row, err := p.b.Link(p.source, target, direction)
	if err != nil {
		p.Fail(err)
		return
	}
	if text, _ := p.attr("type"); direction == build.Unstated && len(text) > 0 {
		p.edges.builtIn("type").Set(row, text, encoding.String)
	}
	p.tagAttributes(p.edges, row)
	p.content(p.edges, row)
}

// tagAttributes stores the XML attributes of a node or an edge.
func (p *parser) tagAttributes(d *domain, row int) {
	for i := range p.Attrs {
		a := &p.Attrs[i]
		switch name := p.AttrName(a); string(name) {
		case "source", "target", "type":
			if d == p.nodes {
				d.builtIn(string(name)).Set(row, p.Value(a), encoding.String)
			}
		case idColumn:
			if d == p.edges {
				d.builtIn(idColumn).Set(row, p.Value(a), encoding.String)
			}
		case labelColumn:
			d.builtIn(labelColumn).Set(row, p.Value(a), encoding.String)
		case column.Weight:
			setNumber(d.builtIn(column.Weight), row, p.Value(a))
		case "start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals":
			p.dynamic = true
			setNumber(d.builtIn(string(name)), row, p.Value(a))
		default:
			if !bytes.HasPrefix(name, []byte("xmlns")) {
				d.builtIn(string(name)).Set(row, p.Value(a), encoding.String)
			}
		}
	}
}

// content reads the children of a node or an edge.
func (p *parser) content(d *domain, row int) {
	for p.Child() {
		switch string(p.Local()) {
		case "attvalues":
			p.content(d, row)
			continue
		case "nodes", "edges":
			parent, _ := p.ids.At(row)
			p.children(parent.Text, d == p.nodes)
			continue
		case "attvalue":
			p.attvalue(d, row)
		case "position":
			for _, axis := range [...]string{"x", "y", "z"} {
				p.viz(d, axis, axis, row)
			}
		case sizeColumn:
			p.viz(d, sizeColumn, "value", row)
		case "thickness":
			p.viz(d, "thickness", "value", row)
		case "shape":
			p.viz(d, "shape", "value", row)
		case colorColumn:
			p.color(d, row)
		case "spells", "slices":
			p.dynamic = true
			p.b.Omit("the spells of nodes and edges")
		case "parents":
			p.b.Omit("the parents of nodes")
		}
		p.Skip()
	}
}

func (p *parser) viz(d *domain, name, attr string, row int) {
	text, ok := p.attr(attr)
	if isFiller := p.extra.Flat && attr == "z" && string(text) == flatZ; ok && !isFiller {
		setNumber(d.builtIn(name), row, text)
	}
}

func setNumber(c *build.Column, row int, text []byte) {
	if text = bytes.TrimSpace(text); c != nil && len(text) > 0 {
		c.Set(row, text, build.NumberType(text))
	}
}

// color stores a colour as #rrggbb, with two more digits if it is not opaque.
func (p *parser) color(d *domain, row int) {
	c := d.builtIn(colorColumn)
	if c == nil {
		return
	}
	channel := func(name string, scale float64) (uint8, bool) {
		text, _ := p.Get(name)
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		return uint8(min(max(value*scale+0.5, 0), 255)), err == nil
	}
	text, ok := p.Get("hex")
	if !ok {
		r, _ := channel("r", 1)
		g, _ := channel("g", 1)
		b, _ := channel("b", 1)
		text = fmt.Sprintf("#%02x%02x%02x", r, g, b)
	}
	if alpha, ok := channel("a", 255); ok && alpha < 255 && len(text) == len("#rrggbb") {
		text += fmt.Sprintf("%02x", alpha)
	}
	c.Set(row, []byte(text), encoding.String)
}

func (p *parser) document() (*encoding.Document, error) {
	b := p.b
	ids := &encoding.Column{Values: &p.ids}
	nodes, _, err := b.Resolve(ids)
	if err != nil {
		return nil, err
	}
	// What only repeats a name or a position was written because GEXF wants it.
	if labels := b.Nodes.Find(labelColumn); build.Same(labels, ids, b.NumNodes()) {
		b.Nodes.Drop(labels)
	}
	if ids := b.Edges.Find(idColumn); !p.edges.titles[idColumn] && build.Counts(ids, b.NumEdges()) {
		b.Edges.Drop(ids)
	}
	viz := p.nodes.finish(b.NumNodes())
	p.edges.finish(b.NumEdges())
	hasBuiltInDefault := (!p.edges.titles[column.Weight] || p.edges.changingWeight) && !p.extra.WeightGaps
	if weight := b.Edges.Find(column.Weight); weight != nil && weight.Default == nil && hasBuiltInDefault {
		b.Edges.Named(column.Weight).SetDefault("1", encoding.Int)
	}
	if p.repeats {
		b.Omit("the earlier values of attributes that change")
		b.Warnf("the graph changes over time; every node and edge is read, with the last value in time of each attribute")
	} else if p.dynamic {
		b.Warnf("the graph changes over time; every node and edge is read, whenever it exists")
	}
	for _, d := range []*domain{p.nodes, p.edges} {
		if d.misfit != "" {
			b.Warnf("some values of %s do not fit its declared type, which is widened", message.Quote(d.misfit))
		}
	}
	doc := b.Document(nodes, &origin{Omitted: b.Omitted(), viz: viz, kinds: p.edges.builtIns[kindColumn] != nil})
	if err := b.CheckColumns(p.Offset(), doc); err != nil {
		return nil, err
	}
	return doc, nil
}

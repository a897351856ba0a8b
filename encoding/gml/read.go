// Package gml reads and writes the Graph Modelling Language, as NetworkX,
// igraph, Gephi, Cytoscape and yEd use it.
package gml

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/textio/cursor"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

const (
	graphics = "graphics"

	// listStart is the value with which NetworkX opens a list of one item.
	listStart = "_networkx_list_start"

	// These lists are written as comments, which other programs pass over.
	// A declaration gives an attribute's real name and type; released files have it
	// before the graph. An aside holds values of its element that are not finite.
	declaration = "gdenseAttribute"
	aside       = "gdenseValue"

	// repeatsPosition, in a declaration, says that the position in a node's graphics
	// is a copy of its attributes.
	repeatsPosition = "repeatsPosition"
)

var axes = []string{export.X, export.Y, export.Z}

// Read reads the first graph of a GML file. A fault in the file is an
// [*encoding.Error].
//
// The nodes' names are their labels if each has a different one, and otherwise
// their ids. The x and y of a node's graphics become attributes of those names.
// Any other value in a nested list is named as in "graphics.fill".
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := cursor.New(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &parser{
		lexer: lexer{Cursor: in}, b: build.New(opts),
		lists: make(map[string]bool), types: make(map[*build.Column]encoding.Type),
	}
	p.b.Nodes.Need("label", "name")
	p.file()
	if err := p.Err(); err != nil {
		return nil, err
	}
	return p.document()
}

type parser struct {
	lexer
	b      *build.Builder
	record build.Record
	ids    column.Store
	dotted []byte

	// Gephi writes one key on each line, and its ids without quotes even where they
	// hold spaces. spacedIDs is true within a list that is laid out so.
	byGephi, spacedIDs bool

	lists map[string]bool                 // the keys of the nested lists
	types map[*build.Column]encoding.Type // as declared

	repeatsPosition bool
}

// An origin lets the writer nest again what the reader flattened.
type origin struct {
	build.Omitted
	lists map[string]bool
}

// file reads the top level, where any text may stand round the graph.
func (p *parser) file() {
	graphs := 0
	var word []byte
	for c, ok := p.peek(); ok; c, ok = p.peek() {
		switch {
		case c == '"':
			p.quoted()
		case c == ']':
			p.Advance(1)
		case c != '[':
			word = append(word[:0], p.Until(&wordEnds)...)
			continue
		case bytes.EqualFold(word, []byte("graph")) && graphs == 0:
			graphs++
			p.Enter()
			p.graph()
		case string(word) == declaration:
			p.Enter()
			p.declare()
		case string(word) == "node" || string(word) == "edge":
			p.Failf("this %s lies outside the graph; a bracket before it may be one too many", word)
		case graphs == 0 && string(word) != "Creator":
			p.Advance(1)
		default:
			if bytes.EqualFold(word, []byte("graph")) {
				graphs++
			}
			p.Enter()
			p.skip()
		}
		word = word[:0]
	}
	if graphs == 0 {
		p.Failf(`the file has no "graph [", so it is not GML`)
	} else if graphs > 1 && p.Err() == nil {
		p.b.OmitAllButFirst(graphs, "graphs")
	}
}

func (p *parser) declare() {
	r := p.element()
	p.repeatsPosition = p.repeatsPosition || r.Find(repeatsPosition) != nil
	domain, key, name := r.Find("for"), r.Find("key"), r.Find("name")
	if domain == nil || key == nil || name == nil {
		return
	}
	attrs := map[string]*build.Attributes{"graph": &p.b.Graph, "node": &p.b.Nodes, "edge": &p.b.Edges}[string(domain.Text)]
	if attrs == nil {
		return
	}
	attrs.Alias(string(key.Text), string(name.Text))
	if name := r.Find("type"); name != nil {
		if typ := slices.Index(export.TypeNames[:], string(name.Text)); typ > 0 {
			c := attrs.Column(key.Text)
			c.Declare(encoding.Type(typ))
			p.types[c] = encoding.Type(typ)
		}
	}
}

func (p *parser) graph() {
	var own build.Record
	for key, ok := p.key(); ok; key, ok = p.key() {
		switch isList := p.opens(); {
		case isList && bytes.EqualFold(key, []byte("node")):
			p.node()
		case isList && bytes.EqualFold(key, []byte("edge")):
			p.edge()
		case isList && string(key) == declaration:
			p.declare()
		default:
			p.field(&own, key, isList)
			if n := len(own.Fields); n > 0 && string(own.Fields[n-1].Key) == "Creator" {
				p.byGephi = bytes.HasPrefix(own.Fields[n-1].Text, []byte("Gephi"))
			}
		}
	}
	p.b.Direction = own.TakeDirection("directed")
	own.TakeDirection("multigraph")
	if name := own.Take("name"); name != nil {
		p.b.Name = string(name.Text)
	}
	if label := own.Find("label"); label != nil {
		label.Taken = len(label.Text) == 0
	}
	p.store(&own, &p.b.Graph, 0)
}

// element reads the open list as a record.
func (p *parser) element() *build.Record {
	p.record.Reset()
	p.spacedIDs = p.byGephi && p.atLineEnd()
	for key, ok := p.key(); ok; key, ok = p.key() {
		p.field(&p.record, key, p.opens())
	}
	p.spacedIDs = false
	return &p.record
}

// field adds a value to a record, or the values of the list just opened.
func (p *parser) field(r *build.Record, key []byte, isList bool) {
	key = r.Copy(key)
	if !isList {
		p.add(r, key, false)
		return
	}
	if string(key) == aside {
		for key, ok := p.key(); ok; key, ok = p.key() {
			p.add(r, r.Copy(key), bytes.Contains(key, []byte{'.'}))
		}
		return
	}
	if !p.lists[string(key)] {
		p.lists[string(key)] = true
	}
	p.flatten(r, key, false)
}

// flatten reads a nested list. A position is the x, y and z of the list
// graphics, or of the list center in it.
func (p *parser) flatten(r *build.Record, list []byte, inCenter bool) {
	const longestKey = 256 // which each value in the list repeats
	if len(list) > longestKey || string(list) == "graph" || string(list) == "node" || string(list) == "edge" {
		p.Failf("a list %s is not read in this place; a closing bracket may be missing before it", message.Quote(list))
	}
	isGraphics := string(list) == graphics
	for key, ok := p.key(); ok; key, ok = p.key() {
		switch isList := p.opens(); {
		case isList && isGraphics && !inCenter && string(key) == "center":
			p.flatten(r, list, true)
		case isList && (string(key) == "node" || string(key) == "edge"):
			p.flatten(r, key, false)
		case isList:
			p.b.Omit("lists within nested lists, such as the bends of edges")
			p.skip()
		default:
			p.dotted = append(append(append(p.dotted[:0], list...), '.'), key...)
			p.add(r, r.Copy(p.dotted), true)
		}
	}
}

// add reads a value. Where a key repeats, as NetworkX writes a list, the values
// are joined by commas.
func (p *parser) add(r *build.Record, key []byte, nested bool) {
	var text []byte
	var quoted bool
	if p.spacedIDs && (string(key) == "id" || string(key) == "source" || string(key) == "target") {
		text, quoted = p.restOfLine()
	} else {
		text, quoted = p.scalar()
	}
	last := len(r.Fields) - 1
	switch {
	case quoted && string(p.raw) == listStart:
	case last == build.MaxColumns:
		p.Fail(build.ErrColumns)
	case last >= 0 && bytes.Equal(r.Fields[last].Key, key) && !hasOneValue(key):
		f := &r.Fields[last]
		f.Text, f.Type = append(append(f.Text, ','), text...), encoding.String
		if len(f.Text) > build.MaxToken {
			p.Fail(build.ErrToken)
		}
	case quoted:
		r.Fields = append(r.Fields, build.Field{Key: key, Text: r.Copy(text), Nested: nested})
	default:
		r.Fields = append(r.Fields, build.Field{Key: key, Text: r.Copy(text), Nested: nested, Type: build.NumberType(text)})
	}
}

func hasOneValue(key []byte) bool {
	return slices.Contains([]string{"id", "source", "target", "directed", "multigraph", "label"}, string(key))
}

// takeOnly takes the field that identifies a node or an end, and fails if
// another has the same key and a different number.
func (p *parser) takeOnly(r *build.Record, key string) *build.Field {
	first := r.Take(key)
	for _, f := range r.Fields {
		if string(f.Key) == key && f.Type == first.Type && !bytes.Equal(f.Text, first.Text) {
			p.Failf("the list that ends here has two values for %s; a bracket may be missing", key)
		}
	}
	return first
}

func (p *parser) node() {
	r := p.element()
	id := cmp.Or(p.takeOnly(r, "id"), r.Find("label"), r.Find("name"))
	if id == nil {
		p.Failf("the node that ends here has no id")
		return
	}
	row, err := p.b.AddNode()
	p.Fail(err)
	p.ids.Set(row, identifier(id), false)
	p.b.NoteID(id.Text)
	for _, axis := range axes {
		if f := r.Find(graphics + "." + axis); f != nil && r.Find(axis) == nil {
			f.Key = f.Key[len(graphics)+1:]
		} else if f != nil && p.repeatsPosition {
			f.Taken = true
		}
	}
	p.store(r, &p.b.Nodes, row)
}

func (p *parser) edge() {
	r := p.element()
	source, target := p.takeOnly(r, "source"), p.takeOnly(r, "target")
	if source == nil || target == nil {
		p.Failf("the edge that ends here lacks a source or a target")
		return
	}
	if p.b.Dangles(source.Text, target.Text) {
		return
	}
	row, err := p.b.Link(identifier(source), identifier(target), r.TakeDirection("directed"))
	p.Fail(err)
	p.store(r, &p.b.Edges, row)
}

// identifier spells each number in one way.
func identifier(f *build.Field) []byte {
	if f.Type == encoding.String {
		return f.Text
	}
	return build.PlainInteger(f.Text)
}

func (p *parser) store(r *build.Record, attrs *build.Attributes, row int) {
	for _, f := range r.Fields {
		if f.Taken {
			continue
		}
		c := attrs.Column(f.Key)
		if c == nil {
			continue
		}
		text, typ := p.asDeclared(c, f.Text, f.Type)
		c.Set(row, text, typ)
	}
}

// asDeclared undoes the spellings that stand in for what GML lacks: 1 and 0 for
// truth values, and reals or strings for long integers.
func (p *parser) asDeclared(c *build.Column, text []byte, typ encoding.Type) ([]byte, encoding.Type) {
	declared := p.types[c]
	if declared == encoding.Int || declared == encoding.Float {
		if declared == encoding.Int {
			text = bytes.TrimSuffix(text, []byte(".0"))
		}
		return text, build.NumberType(text)
	}
	if word, ok := build.Bool(text); ok && (declared == encoding.Bool || isTruthLabel(c.Name)) {
		return word, encoding.Bool
	}
	return text, typ
}

// isTruthLabel keeps a label a truth value in a file that another program saved.
func isTruthLabel(name string) bool {
	return schema.IsLabel(name) && schema.Lookup(name).Type == schema.Bool
}

func (p *parser) document() (*encoding.Document, error) {
	b := p.b
	ids := &encoding.Column{Values: &p.ids}
	nodes, labelled, err := b.Resolve(ids, b.Nodes.Find("label"), b.Nodes.Find("name"))
	if err != nil {
		return nil, err
	}
	if labelled && b.Nodes.Find("id") == nil && !build.Counts(ids, b.NumNodes()) {
		c := b.Nodes.Named("id")
		for row, id := range p.ids.All() {
			c.Set(row, []byte(id.Text), build.NumberType([]byte(id.Text)))
		}
	}
	return b.Document(nodes, &origin{b.Omitted(), p.lists}), nil
}

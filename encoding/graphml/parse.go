package graphml

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/xmlscan"
)

// none stands for no row or group.
const none = -1

// A parser gathers a document from the elements of a file. Each method named
// after an element starts at its opening tag and ends at its closing one.
type parser struct {
	ctx  context.Context
	s    *xmlscan.Scanner
	opts *build.Context

	origin            *origin
	hasRoot, hasGraph bool
	name              string
	unanalysed        map[string]int // by plural noun

	// Nodes are numbered as they are mentioned, but their rows follow the
	// order of declaration, which turning the edges does not disturb.
	names                    idTable
	rows                     []int32 // by number; none until the node is declared
	declared, redeclarations int
	hasPorts                 bool

	edges         list[[2]int32]
	firstDirected bool
	directed      bool       // the top graph's default
	oddDefault    string     // an edgedefault that means nothing
	mixed         list[bool] // empty while all edges are like the first

	hyperedges []hyperedge // empty unless they were asked for

	groups  []encoding.Group
	groupOf map[int]int // by the row of the node that stands for it
	home    map[int]int // the group that a row lies in

	pace
	scanned int // nodes and edges since the last run

	attributes
}

func newParser(ctx context.Context, s *xmlscan.Scanner, opts encoding.ReadOptions) *parser {
	return &parser{
		ctx: ctx, s: s, opts: build.NewContext(opts),
		origin:     &origin{redeclared: map[int]int{}, keys: map[string]*key{}},
		unanalysed: map[string]int{}, groupOf: map[int]int{}, home: map[int]int{},
		attributes: attributes{keyNames: map[fieldName]bool{}},
	}
}

func (p *parser) element() element { return elementOf(p.s, p.origin.rootSpace) }

// note records content that the document has no field for.
func (p *parser) note(extra string) {
	if !slices.Contains(p.origin.extras, extra) {
		p.origin.extras = append(p.origin.extras, extra)
	}
}

func (p *parser) file() {
	s := p.s
	if !s.Child() {
		return
	}
	if string(s.Local()) != "graphml" {
		s.Fail(fmt.Errorf("the root element is <%.60s>, not <graphml>; export the graph as GraphML", s.Name()))
		return
	}
	p.hasRoot, p.origin.rootSpace = true, s.Space()
	for s.Child() {
		switch role := p.element(); {
		case role == keyElement:
			p.key()
		case role == graphElement && !p.hasGraph:
			p.hasGraph = true
			p.name, _ = s.Get("id")
			p.graph(none, false)
		case role == graphElement:
			p.leaveOut("further top-level graphs")
		case role == dataElement:
			p.note("file-level data")
			p.passOver()
		default:
			p.other(role)
		}
	}
	if !p.hasGraph {
		s.Fail(errors.New("the file has no <graph> element; export it again with a graph in it"))
	}
	s.Child() // checks what follows the root
	if p.opts.Keep == nil {
		p.origin.source.bytes = s.Bytes()
	}
}

// graph reads the top graph, or the one that holds the members of a group.
func (p *parser) graph(group int, directed bool) {
	s := p.s
	if text, ok := s.Get("edgedefault"); ok {
		if directed, ok = parseDirection(text); !ok {
			p.oddDefault = text
		}
	}
	if group == none {
		p.directed = directed
	}
	// Records have no prefix, so they are GraphML's only if the graph has none.
	mayHaveRuns := len(s.Prefix()) == 0
	for s.Child() {
		role := p.element()
		switch {
		case role == edgeElement:
			p.edge(directed)
		case role == nodeElement:
			p.node(group, directed)
		case role == hyperedgeElement && p.opts.Hyperedges:
			p.hyperedge()
		case role == dataElement && group == none:
			p.data(ofGraph, 0)
		case role == dataElement:
			p.data(ofGroup, group)
		case role == keyElement:
			p.key()
		default:
			p.other(role)
		}
		if mayHaveRuns && (role == edgeElement || role == nodeElement) {
			p.tryRun(group, directed)
		}
	}
}

func (p *parser) node(group int, directed bool) {
	s := p.s
	id := s.Find("id")
	if id == nil {
		s.Fail(errors.New("this node has no id; give it one"))
		return
	}
	number := p.number(id)
	row := p.declare(number, group, s.Start)
	for i := range s.Attrs {
		if a := &s.Attrs[i]; a != id {
			p.xmlAttribute(ofNode, row, a)
		}
	}
	for s.Child() {
		switch role := p.element(); role {
		case dataElement:
			p.data(ofNode, row)
		case graphElement:
			p.graph(p.group(row, p.names.Name(int(number))), directed)
		case portElement:
			p.port()
		default:
			p.other(role)
		}
	}
}

// declare returns the row of the node whose tag starts at the given offset.
func (p *parser) declare(number int32, group, offset int) int {
	row := int(p.rows[number])
	if row != none {
		p.redeclarations++
		if p.opts.Keep == nil {
			p.origin.redeclared[offset] = row
		}
		return row
	}
	row = p.declared
	p.rows[number] = int32(row)
	p.declared++
	if group != none {
		p.groups[group].Members = append(p.groups[group].Members, int32(row))
		p.home[row] = group
	}
	return row
}

// number returns the number of the node that an attribute names.
func (p *parser) number(a *xmlscan.Attr) int32 {
	number := p.names.intern(p.s.Value(a))
	if int(number) == len(p.rows) {
		if len(p.rows) == p.opts.MaxNodes {
			p.s.Fail(p.opts.TooManyNodes())
		}
		p.rows = append(p.rows, none)
	}
	return number
}

// group returns the group that a node stands for, which is added if it is new.
func (p *parser) group(row int, name string) int {
	group, ok := p.groupOf[row]
	if !ok {
		parent, nested := p.home[row]
		if !nested {
			parent = none
		}
		group = len(p.groups)
		p.groupOf[row] = group
		p.groups = append(p.groups, encoding.Group{Name: name, Node: row, Parent: parent})
	}
	return group
}

func (p *parser) port() {
	p.hasPorts = true
	for p.s.Child() {
		p.note("the contents of ports")
		p.passOver()
	}
}

func (p *parser) edge(directed bool) {
	s, row := p.s, p.edges.len
	if row == p.opts.MaxEdges {
		s.Fail(p.opts.TooManyEdges())
		return
	}
	var source, target *xmlscan.Attr
	for i := range s.Attrs {
		switch a := &s.Attrs[i]; string(s.AttrName(a)) {
		case "source":
			source = a
		case "target":
			target = a
		case "directed":
			var ok bool
			if directed, ok = parseDirection(string(s.Value(a))); !ok {
				s.Fail(fmt.Errorf("this edge has directed=%.40q; write true or false", s.Value(a)))
			}
		default:
			p.xmlAttribute(ofEdge, row, a)
		}
	}
	if source == nil || target == nil {
		s.Fail(errors.New("this edge lacks a source or a target; give it both"))
		return
	}
	p.edges.add([2]int32{p.number(source), p.number(target)})
	p.direct(row, directed)
	for s.Child() {
		if role := p.element(); role == dataElement {
			p.data(ofEdge, row)
		} else {
			p.other(role)
		}
	}
}

// direct records the direction of the latest edge.
func (p *parser) direct(row int, directed bool) {
	if row == 0 {
		p.firstDirected = directed
	}
	if p.mixed.len > 0 || directed != p.firstDirected {
		for p.mixed.len < row {
			p.mixed.add(p.firstDirected)
		}
		p.mixed.add(directed)
	}
}

// other passes over an element that has no meaning for the graph where it is.
func (p *parser) other(role element) {
	switch role {
	case hyperedgeElement:
		p.leaveOut("hyperedges")
	case graphElement:
		p.leaveOut("graphs nested outside a node")
	case nodeElement, edgeElement:
		p.leaveOut("nodes or edges outside a graph")
	case locatorElement:
		p.leaveOut("links to other files")
	case descElement:
		p.note("descriptions")
		p.passOver()
	default:
		p.note("foreign XML elements")
		p.passOver()
	}
}

// leaveOut passes over an element that the user might expect to be analysed.
func (p *parser) leaveOut(what string) {
	p.unanalysed[what]++
	p.note(what)
	p.passOver()
}

// passOver skips an element, and pins the keys that it declares or uses.
func (p *parser) passOver() {
	s := p.s
	depth := s.Depth()
	for opened := true; s.Depth() >= depth && s.Err() == nil; opened = s.Child() {
		if !opened || p.opts.Keep != nil {
			continue
		}
		var id *xmlscan.Attr
		switch p.element() {
		case dataElement:
			id = s.Find("key")
		case keyElement:
			id = s.Find("id")
		}
		if id != nil {
			p.keyOf(s.Value(id)).pinned = true
		}
	}
}

// isSyntax reports whether an XML attribute says nothing about the graph.
func isSyntax(name []byte) bool {
	return bytes.HasPrefix(name, []byte("xmlns")) || bytes.HasPrefix(name, []byte("parse.")) ||
		bytes.HasPrefix(name, []byte("yfiles."))
}

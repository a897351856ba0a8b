package graphml

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/schema"
)

// A splicer walks a file as the parser did, and edits it to match a document.
// Scanning again costs less than keeping the place of every element would.
type splicer struct {
	editor
	job

	stretches    []stretch // those that lie ahead
	nodes, edges int       // how many have been passed
	dangling     int       // how many edges without a row have been passed
	cells        []column.Cell
	content      []byte
}

// A job is what the splicers of one file share, across cores.
type job struct {
	doc    *encoding.Document
	origin *origin
	plan   *plan
	newIDs []int32 // by edge; nil if all keep their ids

	redirect bool // whether to state every direction anew
	rewired  bool // whether some edge has other ends
	declare  bool // whether to declare the nodes that only edges name
}

func splice(ctx context.Context, out *output, doc *encoding.Document, o *origin) error {
	labelled, rewired := doc.GraphAttrs.Column(schema.FormatVersion) != nil, !slices.Equal(doc.Edges, o.read.Edges)
	var newIDs []int32
	if labelled || rewired || o.edgeIDs.original != o.edgeIDs.written {
		newIDs, doc = o.edgeIDs.separate(doc)
	}
	src := o.source.bytes
	e := &splicer{
		editor:    editor{output: out, s: xmlscan.New(ctx, src, build.NewContext(encoding.ReadOptions{})), src: src},
		job:       job{doc: doc, origin: o, plan: newPlan(out, doc, o), newIDs: newIDs, rewired: rewired},
		stretches: o.stretches,
	}
	e.redirect = labelled || doc.Directed != o.read.Directed || !slices.Equal(doc.Mixed, o.read.Mixed)
	nodePlan := &e.plan.domains[ofNode]
	e.declare = o.declared < doc.NumNodes() && (labelled || e.rewired || len(nodePlan.written)+len(nodePlan.attrs) > 0)
	e.file()
	if out.failed() {
		return out.sink.err
	}
	if err := e.s.Err(); err != nil {
		return err
	}
	e.copyTo(len(src))
	return nil
}

func (e *splicer) element() element { return elementOf(e.s, e.origin.rootSpace) }

func (e *splicer) file() {
	s := e.s
	if !s.Child() {
		return
	}
	e.done = s.Declaration
	if at := s.Encoding; at.End > 0 && !bytes.EqualFold(e.src[at.Start:at.End], []byte("UTF-8")) {
		e.replace(at.Start, at.End, []byte("UTF-8"))
	}
	var root parent
	e.enter(&root)
	newKeys, pastGraph := e.plan.newKeys, false
	for s.Child() {
		role := e.element()
		if role == keyElement || root.sibling == 0 {
			root.sibling = s.Start
		}
		if role == graphElement || role == dataElement {
			for _, k := range newKeys {
				e.put(e.appendKey(e.child(&root), root.prefix, k))
			}
			newKeys = nil
		}
		switch {
		case role == keyElement:
			e.key()
		case role == graphElement && !pastGraph:
			pastGraph = true
			e.graph(true)
		default:
			s.Skip()
		}
	}
}

func (e *splicer) key() {
	s := e.s
	if id, ok := s.Get("id"); ok && e.plan.dropKeys[id] {
		e.removeElement()
		return
	}
	for dropDefault := e.plan.dropDefaults[s.Start]; s.Child(); {
		if dropDefault && e.element() == defaultElement {
			e.removeElement()
		} else {
			s.Skip()
		}
	}
}

func (e *splicer) graph(top bool) {
	s := e.s
	e.graphTag(top)
	var p parent
	e.enter(&p)
	pending := top
	for !e.failed() && s.Child() {
		role := e.element()
		p.sibling = s.Start
		if pending && role != descElement && role != dataElement && role != keyElement {
			e.addData(&p, ofGraph, 0)
			pending = false
		}
		switch {
		case role == edgeElement:
			e.edge()
		case role == nodeElement:
			e.node()
		case role == dataElement && top:
			e.data(ofGraph, 0)
		case role == keyElement:
			e.key()
		default:
			s.Skip()
		}
		e.spliceRun(&p)
	}
	if pending {
		e.addData(&p, ofGraph, 0)
	}
	if top && e.declare {
		e.declareNodes(&p)
	}
	e.leave(&p)
}

func (e *splicer) graphTag(top bool) {
	if name := e.doc.Name; top && name != e.origin.read.Name {
		if e.setQuoted("id", nil); name != "" {
			e.set("id", name)
		}
	}
	if e.redirect {
		e.ensure("edgedefault", edgeDefault(e.doc.Directed))
	}
	// The parse.* hints are removed if the edits have made them false.
	var stale []string
	if e.rewired {
		stale = append(stale, "parse.maxindegree", "parse.maxoutdegree")
	}
	if order, _ := e.s.Get("parse.order"); e.declare || e.rewired && order == "adjacencylist" {
		stale = append(stale, "parse.order")
	}
	if e.declare {
		stale = append(stale, "parse.nodes", "parse.nodeids")
	}
	for _, name := range stale {
		e.setQuoted(name, nil)
	}
	e.editTag()
}

// declareNodes adds the nodes that only edges name. At the end of the graph,
// they keep their rows when the output is read.
func (e *splicer) declareNodes(graph *parent) {
	d := &e.plan.domains[ofNode]
	for row := e.origin.declared; row < e.doc.NumNodes(); row++ {
		text := fmt.Appendf(e.child(graph), "<%snode", graph.prefix)
		text = e.appendAttr(text, "id", e.doc.Nodes.Name(row))
		for _, c := range d.attrs {
			if value, ok := c.new.Text(row); ok {
				text = e.appendAttr(text, c.attr, value)
			}
		}
		text = append(text, '>')
		e.cells = d.rows.Append(e.cells[:0], row)
		for _, c := range e.cells {
			text = e.appendData(text, graph.prefix, d.written[c.Column].id, c.Value)
		}
		e.put(fmt.Appendf(text, "</%snode>", graph.prefix))
	}
}

func (e *splicer) node() {
	row, again := e.origin.redeclared[e.s.Start]
	if !again {
		row = e.nodes
		e.nodes++
	}
	if e.rewired {
		e.setQuoted("parse.indegree", nil)
		e.setQuoted("parse.outdegree", nil)
	}
	e.setAttrs(ofNode, row, false)
	e.editTag()
	e.children(ofNode, row, !again, false)
}

func (e *splicer) edge() {
	row := e.edges
	if next := e.origin.dangling[e.dangling:]; len(next) > 0 && next[0] == row+e.dangling {
		e.dangling++
		e.s.Skip()
		return
	}
	e.edges++
	ends, old := e.doc.Edges[row], e.origin.read.Edges[row]
	turned := ends != old && ends == [2]int32{old[1], old[0]}
	if turned {
		e.swap("source", "target")
		if len(e.s.Attrs) > 2 {
			e.swap(portAttrs[0], portAttrs[1])
		}
	} else if ends != old {
		e.ensure("source", e.doc.Nodes.Name(int(ends[0])))
		e.ensure("target", e.doc.Nodes.Name(int(ends[1])))
	}
	if directed := e.doc.IsDirected(row); e.redirect && (directed != e.doc.Directed || e.s.Find("directed") != nil) {
		e.ensure("directed", strconv.FormatBool(directed))
	}
	e.setAttrs(ofEdge, row, turned)
	if e.needsID(row) {
		e.set(idColumn, strconv.Itoa(int(e.newIDs[row])))
	}
	e.editTag()
	e.children(ofEdge, row, true, turned)
}

// setAttrs queues the changes to the columns that are XML attributes.
func (e *splicer) setAttrs(dom domain, row int, turned bool) {
	for _, c := range e.plan.domains[dom].attrs {
		value, has := c.new.Text(row)
		old, had := c.old.Text(row)
		switch swapped := turned && slices.Contains(portAttrs[:], c.attr); {
		case c.old != nil && has == had && value == old && !swapped:
		case has:
			e.set(c.attr, value)
		default:
			e.setQuoted(c.attr, nil)
		}
	}
}

// children edits the content of a node or an edge. New data goes last, but
// ahead of a nested graph, as the schema has it.
func (e *splicer) children(dom domain, row int, pending, turned bool) {
	s := e.s
	var p parent
	e.enter(&p)
	for s.Child() {
		role := e.element()
		p.sibling = s.Start
		if pending && (role == graphElement || role == locatorElement) {
			e.addData(&p, dom, row)
			pending = false
		}
		switch {
		case role == dataElement && turned && e.isGraphics():
			e.graphics()
		case role == dataElement:
			e.data(dom, row)
		case role == graphElement && dom == ofNode:
			e.graph(false)
		default:
			s.Skip()
		}
	}
	if pending {
		e.addData(&p, dom, row)
	}
	e.leave(&p)
}

// isGraphics reports whether the <data> just opened holds an edge's yEd graphics.
func (e *splicer) isGraphics() bool {
	id := e.s.Find("key")
	if id == nil || !e.origin.hasGraphics {
		return false
	}
	k := e.origin.keys[string(e.s.Value(id))]
	_, edited := e.plan.domains[ofEdge].edits[k.id]
	return !edited && k.slots[ofEdge].yFiles
}

// data keeps, changes or removes the <data> just opened.
func (e *splicer) data(dom domain, row int) {
	s := e.s
	var c *dataColumn
	edited := false
	if edits := e.plan.domains[dom].edits; len(edits) > 0 {
		if id := s.Find("key"); id != nil {
			c, edited = edits[string(s.Value(id))]
		}
	}
	if !edited {
		s.Content()
		return
	}
	if c == nil {
		e.removeElement()
		return
	}
	value, has := c.Values.At(row)
	old, had := c.old.At(row)
	switch {
	case has != had: // a blank element makes way for the one that addData writes
		e.removeElement()
	case has && (value != old || schema.IsLabel(c.Name)): // another program may have respelled a label
		e.content = e.appendValue(e.content[:0], value)
		e.setContent(e.content)
	default:
		s.Skip()
	}
}

// addData writes the values of a row that the file has no element for.
func (e *splicer) addData(p *parent, dom domain, row int) {
	for _, c := range e.newCells(dom, row) {
		e.put(e.appendData(e.child(p), p.prefix, e.plan.domains[dom].written[c.Column].id, c.Value))
	}
}

// newCells returns those values. The result is valid until the next call.
func (e *splicer) newCells(dom domain, row int) []column.Cell {
	d := &e.plan.domains[dom]
	e.cells = d.rows.Append(e.cells[:0], row)
	if len(d.edits) == 0 {
		return e.cells
	}
	return slices.DeleteFunc(e.cells, func(c column.Cell) (had bool) {
		if old := d.written[c.Column].old; old != nil {
			_, had = old.At(row)
		}
		return had
	})
}

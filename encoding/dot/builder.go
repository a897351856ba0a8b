package dot

import (
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/dotid"
)

// A builder gives the statements of one graph their meaning.
type builder struct {
	p      *parser
	doc    *encoding.Document
	origin *origin // nil if only some attributes are kept
	nodes  *names.Table
	tables [owners]table
	scopes [ofGraph]scope[*attribute]

	current *subgraph
	named   map[subgraphName]*subgraph

	// mentions logs the nodes named inside subgraphs. Each pair of braces
	// covers a range of it, so nesting costs no copies.
	mentions []int32

	htmlNames []int32 // the nodes first named in angle brackets, ascending

	strict bool
	byEnds map[[2]int32]int32 // in a strict graph
	byKey  map[keyedEnds]int32
}

type keyedEnds struct {
	ends [2]int32
	key  string
}

// A subgraph may be opened several times. The root graph is one at depth 0.
type subgraph struct {
	subgraphName
	named    bool
	depth    int
	defaults [ofGraph][]binding[*attribute] // its own, which reopening brings back
	marks    [ofGraph]int
	cluster  bool
	ranked   bool // it has a rank, which the subgraphs within inherit

	members []int32  // ascending
	pending [][2]int // ranges of mentions that members lacks
}

// A subgraphName tells subgraphs apart: each parent has its own names.
type subgraphName struct {
	parent *subgraph
	name   string
}

func newBuilder(p *parser, name string, directed, strict bool) *builder {
	b := &builder{p: p, nodes: new(names.Table), current: new(subgraph), strict: strict}
	b.doc = &encoding.Document{Name: name, Nodes: b.nodes, Directed: directed}
	if strict {
		b.byEnds = make(map[[2]int32]int32)
	}
	if p.opts.Keep == nil {
		b.origin = &origin{strict: strict, header: p.comments}
		p.comments = nil
	}
	return b
}

func (b *builder) record(s step) {
	if b.origin != nil {
		s.progress = progress{b.nodes.Len(), len(b.doc.Edges), len(b.mentions)}
		b.origin.steps = append(b.origin.steps, s)
	}
}

func (b *builder) node(name []byte, html bool) int32 {
	count := b.nodes.Len()
	node := b.nodes.Intern(name)
	if b.current.depth > 0 {
		b.mentions = append(b.mentions, node)
	}
	if int(node) != count {
		if html || len(b.htmlNames) > 0 {
			b.compareSpelling(node, html)
		}
		return node
	}
	if count == b.p.opts.MaxNodes {
		b.p.fail(b.p.opts.TooManyNodes())
	}
	if html {
		b.htmlNames = append(b.htmlNames, node)
		if b.origin != nil {
			b.origin.htmlNames = b.htmlNames
		}
	}
	b.applyDefaults(ofNode, node)
	return node
}

// compareSpelling notes the first node that is named both as a and as <a>.
func (b *builder) compareSpelling(node int32, html bool) {
	if _, was := slices.BinarySearch(b.htmlNames, node); was != html && b.p.twins == "" {
		b.p.twins = fmt.Sprintf("line %d: %s is written both with and without angle brackets, and is read as one node; "+
			"newer versions of Graphviz see two, so spell it one way", b.p.idLine, excerpt(b.nodes.Name(int(node))))
	}
}

func (b *builder) applyDefaults(of owner, row int32) {
	for _, d := range b.scopes[of].active {
		if !b.p.charge(int64(len(d.key.name) + len(d.value.Text) + valueCost)) {
			return
		}
		d.key.setDefault(row, d.value)
	}
}

func (b *builder) assign(row int, list *attrList) {
	for _, item := range list.items {
		b.set(item.attr, row, list.bytes(item), item.html)
	}
}

func (b *builder) set(attr *attribute, row int, text []byte, html bool) {
	if b.p.charge(int64(len(attr.name) + len(text) + valueCost)) {
		attr.set(row, text, html)
	}
}

func (b *builder) edge(tail, head end, list *attrList) {
	ends := [2]int32{tail.node, head.node}
	row := int32(len(b.doc.Edges))
	if b.strict || list.hasKey {
		row = b.merge(ends, list)
	}
	if int(row) == len(b.doc.Edges) {
		if !b.appendEdge(ends) {
			return
		}
		b.applyDefaults(ofEdge, row)
	} else if b.doc.Edges[row] != ends {
		tail, head = head, tail
	}
	b.setPort(tailPortAttr, row, tail.port)
	b.setPort(headPortAttr, row, head.port)
	b.assign(int(row), list)
}

// merge returns the row of the edge that has these ends in a strict graph, or
// these ends and this key. If there is none, it claims the next row.
func (b *builder) merge(ends [2]int32, list *attrList) int32 {
	if !b.doc.Directed {
		ends = ascending(ends)
	}
	next := int32(len(b.doc.Edges))
	if b.strict {
		return claim(b.byEnds, ends, next)
	}
	if b.byKey == nil {
		b.byKey = make(map[keyedEnds]int32)
	}
	b.p.charge(int64(len(list.key) + valueCost))
	return claim(b.byKey, keyedEnds{ends, list.key}, next)
}

func ascending(ends [2]int32) [2]int32 { return [2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])} }

func claim[K comparable](rows map[K]int32, key K, next int32) int32 {
	if row, ok := rows[key]; ok {
		return row
	}
	rows[key] = next
	return next
}

func (b *builder) appendEdge(ends [2]int32) bool {
	edges := b.doc.Edges
	if len(edges) == b.p.opts.MaxEdges {
		b.p.fail(b.p.opts.TooManyEdges())
		return false
	}
	if len(edges) == cap(edges) {
		grown := mem.Make[[2]int32](2*len(edges) + 4)
		edges = grown[:copy(grown, edges)]
	}
	b.doc.Edges = append(edges, ends)
	return true
}

func (b *builder) setPort(name string, row int32, port string) {
	if port == "" {
		return
	}
	if attr := b.tables[ofEdge].attribute([]byte(name), b.p.opts.Keep); attr != nil {
		b.set(attr, int(row), []byte(port), false)
	}
}

func (b *builder) setDefaults(of owner, list *attrList) {
	for _, item := range list.items {
		if of == ofEdge && item.attr.name == keyAttr {
			continue // Graphviz ignores it
		}
		d := binding[*attribute]{item.attr, new(list.value(item))}
		b.scopes[of].set(d)
		if b.current.named {
			b.current.defaults[of] = append(b.current.defaults[of], d)
		}
		b.record(step{kind: stepAttr, of: of, name: item.attr.name, value: *d.value})
	}
}

func (b *builder) setGraphAttrs(list *attrList) {
	if b.current.depth == 0 {
		b.assign(0, list)
	}
	for _, item := range list.items {
		v := list.value(item)
		switch item.attr.name {
		case "cluster":
			b.current.cluster = dotid.IsCluster(b.current.name) || v.Text == "true"
		case "rank":
			b.current.ranked = true
		}
		b.record(step{kind: stepAttr, of: ofGraph, name: item.attr.name, value: v})
	}
}

func (b *builder) open(name string, named bool) *subgraph {
	id := subgraphName{b.current, name}
	s := b.named[id]
	if s == nil || !named {
		s = &subgraph{subgraphName: id, named: named, depth: b.current.depth + 1, cluster: dotid.IsCluster(name)}
	}
	if named {
		if b.named == nil {
			b.named = make(map[subgraphName]*subgraph)
		}
		b.named[id] = s
	}
	s.ranked = s.ranked || b.current.ranked
	for of := range s.defaults {
		s.marks[of] = b.scopes[of].mark()
		b.p.charge(int64(len(s.defaults[of])) * valueCost)
		for _, d := range s.defaults[of] {
			b.scopes[of].set(d)
		}
	}
	s.pending = append(s.pending, [2]int{len(b.mentions)})
	b.record(step{kind: stepOpen, subgraph: s})
	b.current = s
	return s
}

func (b *builder) close() {
	s := b.current
	for of, mark := range s.marks {
		b.scopes[of].restore(mark)
	}
	s.pending[len(s.pending)-1][1] = len(b.mentions)
	b.record(step{kind: stepClose, subgraph: s})
	b.current = s.parent
}

// forgetIfBare leaves out of the origin a subgraph that only abbreviates edges.
// One that inherits a rank does more than that.
func (b *builder) forgetIfBare(s *subgraph) {
	if b.origin == nil || s == nil || s.named || s.ranked {
		return
	}
	steps := b.origin.steps
	if n := len(steps); n >= 2 && steps[n-2].subgraph == s && steps[n-1].subgraph == s {
		b.origin.steps = steps[:n-2]
	}
}

// members returns the nodes of a closed subgraph in the order of their creation.
func (b *builder) members(s *subgraph) []int32 {
	for _, r := range s.pending {
		s.members = append(s.members, b.mentions[r[0]:r[1]]...)
	}
	if !b.p.charge(int64(len(s.members)) * memberCost) {
		return nil
	}
	slices.Sort(s.members)
	s.members, s.pending = slices.Clip(slices.Compact(s.members)), nil
	return s.members
}

// noteClusterEnds finds the first end of an edge that has the name of a cluster.
// Graphviz's dot makes a node of it, but fdp joins the cluster itself.
func (b *builder) noteClusterEnds() {
	isCluster := make(map[int32]bool)
	for _, s := range b.named {
		if node, ok := b.nodes.Find(s.name); ok && s.cluster {
			isCluster[node] = true
		}
	}
	for i := 0; len(isCluster) > 0 && i < len(b.doc.Edges); i++ {
		for _, node := range b.doc.Edges[i] {
			if isCluster[node] && b.p.clusterEnd == "" {
				b.p.clusterEnd = b.nodes.Name(int(node))
			}
		}
	}
}

func (b *builder) finish() *encoding.Document {
	b.noteClusterEnds()
	doc := b.doc
	doc.NodeAttrs = b.tables[ofNode].finish()
	doc.EdgeAttrs = b.tables[ofEdge].finish()
	doc.GraphAttrs = b.tables[ofGraph].finish()
	takeDirection(doc, &b.tables[ofEdge])
	if b.origin == nil {
		return doc
	}
	o := b.origin
	o.mentions, o.end = b.mentions, progress{b.nodes.Len(), len(doc.Edges), len(b.mentions)}
	for of := range o.unused {
		o.unused[of] = b.tables[of].unused()
	}
	o.findClusters()
	doc.Groups, doc.Origin = o.groups, o
	o.escapes = !unescapeLabels(doc)
	o.graphAttrs = doc.GraphAttrs
	return doc
}

package graphml

import (
	"maps"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
)

// An origin is a file as it was read. It is not changed afterwards.
type origin struct {
	source    source
	rootSpace string
	extras    []string

	// read is the document that the file gave, and columns says where in the
	// file its columns lie.
	read    encoding.Document
	columns [ofGroup][]*binding
	keys    map[string]*key

	// The first declared nodes have a <node> element, and the rest only edges.
	declared int

	// redeclared maps the offset of a node's further declaration to its row.
	redeclared map[int]int

	// unanalysed names what the file has beside the graph, as plural nouns.
	unanalysed []string

	// dangling lists the <edge> elements that have no row, by their count.
	dangling []int

	// stretches lists the blocks of records, in file order.
	stretches []stretch

	hasGraphics bool
	edgeIDs     edgeIDs

	// mirror is set by [MirrorRoutes].
	mirror bool
}

// Extras names the content that only GraphML can hold.
func (o *origin) Extras() []string { return slices.Clone(o.extras) }

// A binding ties a column to the keys or the XML attribute that hold it. One
// without slots is derived from yEd's graphics.
type binding struct {
	encoding.Column
	slots []*slot

	// hides is the XML attribute that has the same name as the keys, if any.
	hides string
}

// document puts together what a successful parse has gathered.
func (p *parser) document() *encoding.Document {
	o := p.origin
	edges := p.settleUndeclared(p.edges.slice())
	o.unanalysed = slices.Sorted(maps.Keys(p.unanalysed))
	doc := &encoding.Document{Name: p.name, Edges: edges, Directed: p.directed, Mixed: p.mixed.slice(), Groups: p.groups}
	if doc.Mixed == nil && len(doc.Edges) > 0 {
		doc.Directed = p.firstDirected
	}
	p.warnOfAssumptions()
	doc.Nodes = p.nodesInRowOrder(doc.Edges)

	for dom := range o.columns {
		o.columns[dom] = p.bindKeys(domain(dom))
	}
	p.takeClusters(doc)
	for dom, table := range [...]*encoding.Table{&doc.GraphAttrs, &doc.NodeAttrs, &doc.EdgeAttrs} {
		o.columns[dom] = p.bindDerived(domain(dom), o.columns[dom])
		for _, b := range o.columns[dom] {
			c := b.Column
			*table = append(*table, &c)
		}
	}
	o.edgeIDs.restore(doc)
	p.describeGroups(doc)
	if p.hasPorts && doc.EdgeAttrs.Column(tailPortColumn) == nil && doc.EdgeAttrs.Column(headPortColumn) == nil {
		p.note("unused ports")
	}
	if p.s.Comments {
		p.note("comments")
	}
	if len(p.hyperedges) > 0 {
		return p.asSets(doc)
	}
	if p.opts.Keep == nil {
		o.read, o.declared = *doc, p.declared
		doc.Origin = o
	}
	return doc
}

func (p *parser) warnOfAssumptions() {
	for _, what := range p.origin.unanalysed {
		kept := "; GraphML output keeps them"
		if len(p.hyperedges) > 0 {
			kept = "" // the output is another graph, and is written afresh
		}
		p.opts.Warnf("%s are not analysed (the file has %d)%s", what, p.unanalysed[what], kept)
	}
	if first := slices.Index(p.rows, none); first >= 0 {
		p.opts.Warnf("edges end on nodes that are not declared (%d, such as %.60q); they count as nodes",
			len(p.rows)-p.declared, p.names.Name(first))
	}
	if p.redeclarations > 0 {
		p.opts.Warnf("node ids are declared again (%d in all); each id counts as one node", p.redeclarations)
	}
	if p.oddDefault != "" {
		p.opts.Warnf("edgedefault=%.40q is read as undirected", p.oddDefault)
	}
	if p.s.AttrDefaults {
		p.opts.Warnf("the attribute defaults in the DOCTYPE are not applied")
	}
}

// nodesInRowOrder returns the names by row, and renumbers the edges to match.
func (p *parser) nodesInRowOrder(edges [][2]int32) encoding.Names {
	next, inOrder := int32(p.declared), true
	for number := range p.rows {
		if p.rows[number] == none {
			p.rows[number] = next
			next++
		}
		inOrder = inOrder && int(p.rows[number]) == number
	}
	// The copy lets go of the parser.
	mentioned := p.names
	if inOrder {
		return &mentioned
	}
	numbers := make([]int32, len(p.rows))
	for number, row := range p.rows {
		numbers[row] = int32(number)
	}
	ordered := new(idTable)
	for _, number := range numbers {
		ordered.intern([]byte(mentioned.Name(int(number))))
	}
	for i, e := range edges {
		edges[i] = [2]int32{p.rows[e[0]], p.rows[e[1]]}
	}
	return ordered
}

// bindKeys makes a column of each attribute name that keys have in a domain.
// NetworkX declares a name once for each type among its values.
func (p *parser) bindKeys(dom domain) []*binding {
	var bindings []*binding
	byName := make(map[string]*binding)
	for _, sl := range p.slots {
		if sl.domain != dom {
			continue
		}
		if sl.declaration == nil {
			sl.declare()
		}
		// Labels are replaced whole, which must not take a diagram's graphics along.
		isGraphics := sl.yFiles && (!sl.named || sl.markup && strings.HasPrefix(sl.name, schema.Prefix))
		if !p.opts.Keeps(sl.name) || isGraphics || sl.markup && sl.cells.len == 0 {
			continue
		}
		b := byName[sl.name]
		if b == nil {
			b = &binding{Column: encoding.Column{Name: sl.name}}
			byName[sl.name] = b
			bindings = append(bindings, b)
		}
		b.slots = append(b.slots, sl)
	}
	for _, b := range bindings {
		p.fill(b)
	}
	return bindings
}

// fill gives a column the values, type and default of its slots.
func (p *parser) fill(b *binding) {
	v := &b.slots[0].values
	for _, sl := range b.slots {
		sl.used = sl.cells.len > 0 || sl.hasDefault
		sl.sort(func(cell) int { return 0 })
		v.spelling = max(v.spelling, sl.spelling)
	}
	declared := declaredType(b.slots)
	for _, sl := range b.slots[1:] {
		for i := range sl.cells.len {
			v.add(sl.row(i), sl.cells.at(i))
		}
		sl.values = values{}
	}
	v.sort(cell.offset)
	v.typ = declared
	for i := 0; i < v.cells.len && !v.spelling.fits(v.typ); i++ {
		v.fit(v.cells.at(i))
	}
	if i := slices.IndexFunc(b.slots, func(sl *slot) bool { return sl.hasDefault }); i >= 0 {
		v.fit(b.slots[i].fallback)
		if value, ok := v.value(b.slots[i].fallback); ok {
			b.Default = &value
		}
	}
	if v.typ != declared {
		p.opts.Warnf("the %s attribute %.60q has values that do not fit its declared type; it is read as %s",
			b.slots[0].domain, b.Name, export.TypeNames[v.typ])
	}
	b.Type, b.Values = v.typ, v
}

// declaredType returns the type that suits the slots, of which unused ones
// have no say unless all are.
func declaredType(slots []*slot) encoding.Type {
	typ, used := slots[len(slots)-1].declaration.typ, false
	for _, sl := range slots {
		if !sl.used {
			continue
		}
		if !used {
			typ, used = sl.declaration.typ, true
		}
		typ = column.Wider(typ, sl.declaration.typ)
	}
	return typ
}

// bindDerived adds the columns that come from XML attributes and from yEd's
// graphics, under the names that are still free.
func (p *parser) bindDerived(dom domain, bindings []*binding) []*binding {
	taken := make(map[string]*binding)
	for _, b := range bindings {
		taken[b.Name] = b
	}
	// Ports change places on a turned edge, so both come from keys or neither does.
	portsAreKeys := dom == ofEdge && (taken[tailPortColumn] != nil || taken[headPortColumn] != nil)
	for _, sl := range p.attrSlots {
		switch {
		case sl.domain != dom || sl.unwanted:
		case portsAreKeys && slices.Contains(portAttrs[:], sl.attr):
			p.note("ports")
		case taken[sl.name] != nil:
			taken[sl.name].hides = sl.attr
			p.note("XML attributes that share a name with a key")
			p.bindAttr(sl, true)
		default:
			b := p.bindAttr(sl, false)
			bindings, taken[b.Name] = append(bindings, b), b
		}
	}
	for _, c := range p.drawing.columns(dom) {
		if taken[c.Name] == nil && p.opts.Keeps(c.Name) {
			bindings = append(bindings, &binding{Column: c})
		}
	}
	return bindings
}

// bindAttr makes a column of an XML attribute, which a key of its name may hide.
func (p *parser) bindAttr(sl *slot, hidden bool) *binding {
	b := &binding{Column: encoding.Column{Name: sl.name}, slots: []*slot{sl}}
	p.fill(b)
	if sl.domain == ofEdge && sl.attr == idColumn {
		p.origin.edgeIDs = edgeIDs{written: &b.Column, hidden: hidden}
	}
	return b
}

// describeGroups gives each group the data of its nested graph, and its node's
// label, which is where a diagram keeps the group's title.
func (p *parser) describeGroups(doc *encoding.Document) {
	for _, b := range p.bindKeys(ofGroup) {
		for group, value := range b.Values.All() {
			g := &doc.Groups[group]
			g.Attrs = append(g.Attrs, oneRow(b.Name, b.Type, value))
		}
	}
	labels := doc.NodeAttrs.Column(labelColumn)
	if labels == nil {
		return
	}
	for i := range doc.Groups {
		g := &doc.Groups[i]
		if g.Node == none || g.Attrs.Column(labelColumn) != nil {
			continue
		}
		if label, ok := labels.Values.At(g.Node); ok {
			g.Attrs = append(g.Attrs, oneRow(labelColumn, labels.Type, label))
		}
	}
}

func oneRow(name string, typ encoding.Type, value encoding.Value) *encoding.Column {
	store := new(column.Store)
	store.SetValue(0, value)
	store.Close()
	return &encoding.Column{Name: name, Type: typ, Values: store}
}

package graphml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
)

const rootTag = `<graphml xmlns="` + namespace + `" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"` +
	` xsi:schemaLocation="` + namespace + ` ` + namespace + `/1.0/graphml.xsd">`

// A layout is the blank space that starts each line but the first.
type layout struct{ prefix, indent string }

// A freshWriter writes a document without the help of an earlier file.
type freshWriter struct {
	*output
	layout
	doc  *encoding.Document
	lost []string

	names   *names.Speller
	nesting nesting

	keys     [ofGroup][]newKey
	rows     [ofGroup]*column.Rows
	graphKey map[signature]string // the ids of the graph's and the groups' keys

	// These edge columns are XML attributes. They may be nil.
	ids   *encoding.Column
	ports [2]*encoding.Column

	portsOf       map[int32][]string
	declaredPorts map[string]bool // within the current top-level node

	markup  edgeMarkup
	margins []string // by depth
	cells   []column.Cell
}

func writeFresh(out *output, doc *encoding.Document, l layout, warn func(string)) {
	// igraph heeds only the default direction, and NetworkX refuses an edge that contradicts it.
	if all, some := loss.Direction(doc); all == some {
		uniform := *doc
		uniform.Directed, uniform.Mixed = all, nil
		doc = &uniform
	}
	w := &freshWriter{output: out, layout: l, doc: doc}
	if doc.Origin != nil {
		w.lost = slices.Clone(doc.Origin.Extras())
	}
	w.spellNames()
	if w.nesting = nest(doc); w.nesting.altered {
		w.lost = append(w.lost, "the overlap or nesting of some groups")
	}
	w.chooseKeys()
	w.gatherPorts()
	w.spellEdgeMarkup()

	w.put([]byte(`<?xml version="1.0" encoding="UTF-8"?>`))
	w.put(append(w.line(0), rootTag...))
	for _, keys := range w.keys {
		for _, k := range keys {
			w.put(w.appendKey(w.line(1), nil, k))
		}
	}
	w.graph()
	w.put(append(w.line(0), "</graphml>\n"...))
	if len(w.lost) > 0 {
		warn("the GraphML output leaves out " + strings.Join(w.lost, ", "))
	}
}

func (w *freshWriter) spellNames() {
	nodes := w.doc.Nodes
	if replaced := w.legalNames(w.doc.NumNodes(), func(node int) string { return nodes.Name(node) }); replaced != nil {
		nodes = renamed{nodes, replaced}
	}
	w.names = names.NewSpeller(nodes, func(buf []byte, name string) []byte { return w.appendEscaped(buf, name, true) })
}

// renamed is a list of names with some replaced.
type renamed struct {
	encoding.Names
	replaced map[int]string
}

func (r renamed) Name(node int) string { return cmp.Or(r.replaced[node], r.Names.Name(node)) }

// chooseKeys settles which columns become keys, and which XML attributes.
func (w *freshWriter) chooseKeys() {
	doc := w.doc
	columns := tables(doc)
	if list, members := clusterColumns(doc); list != nil {
		columns[ofGraph] = w.withColumn(columns[ofGraph], list)
		columns[ofNode] = w.withColumn(columns[ofNode], members)
	}
	w.ids = idsForNewFile(doc)
	tail, head := doc.EdgeAttrs.Column(tailPortColumn), doc.EdgeAttrs.Column(headPortColumn)
	if holdsTokens(tail) && holdsTokens(head) {
		w.ports = [2]*encoding.Column{tail, head}
	}
	columns[ofEdge] = slices.DeleteFunc(slices.Clone(doc.EdgeAttrs), func(c *encoding.Column) bool {
		return c == w.ids || c == w.ports[0] || c == w.ports[1]
	})

	var taken uniqueNames
	for dom, rows := range [...]int{1, doc.NumNodes(), len(doc.Edges)} {
		w.keys[dom] = w.newKeys(domain(dom), columns[dom], &taken)
		w.rows[dom] = column.RowsOf(columns[dom], rows)
	}
	w.keys[ofGraph] = append(w.keys[ofGraph], w.newKeys(ofGroup, groupColumns(columns[ofGraph], doc.Groups), &taken)...)
	w.graphKey = make(map[signature]string)
	for _, k := range w.keys[ofGraph] {
		w.graphKey[signatureOf(k.Column)] = k.id
	}
}

// withColumn returns a table with c in place of any column of that name.
func (w *freshWriter) withColumn(table encoding.Table, c *encoding.Column) encoding.Table {
	others := slices.DeleteFunc(slices.Clone(table), func(other *encoding.Column) bool { return other.Name == c.Name })
	if len(others) < len(table) {
		w.lost = append(w.lost, "the attribute "+c.Name)
	}
	return append(others, c)
}

// holdsTokens reports whether a column, which may be nil, has no default and
// nothing that the schema forbids in an id or a port.
func holdsTokens(c *encoding.Column) bool {
	if c == nil {
		return true
	}
	for _, v := range c.Values.All() {
		if v.HTML || !xmlscan.IsToken(v.Text) {
			return false
		}
	}
	return c.Default == nil
}

// gatherPorts lists the ports that edges use at each node.
func (w *freshWriter) gatherPorts() {
	w.portsOf = make(map[int32][]string)
	for end, c := range w.ports {
		if c == nil {
			continue
		}
		for row, v := range c.Values.All() {
			if row >= len(w.doc.Edges) {
				break
			}
			node := w.doc.Edges[row][end]
			w.portsOf[node] = append(w.portsOf[node], v.Text)
		}
	}
}

// line starts a line in the output's own buffer, for put to finish.
func (w *freshWriter) line(depth int) []byte {
	for len(w.margins) <= depth {
		w.margins = append(w.margins, "\n"+w.prefix+strings.Repeat(w.indent, len(w.margins)))
	}
	return append(w.spare(), w.margins[depth]...)
}

func (w *freshWriter) graph() {
	doc := w.doc
	tag := append(w.line(1), "<graph"...)
	if doc.Name != "" {
		tag = w.appendAttr(tag, "id", doc.Name)
	}
	w.put(append(w.appendAttr(tag, "edgedefault", edgeDefault(doc.Directed)), '>'))
	w.cells = w.rows[ofGraph].Append(w.cells[:0], 0)
	w.data(ofGraph, 2)
	w.nodes()
	w.inBlocks(len(doc.Edges), (*freshWriter).edge)
	w.put(append(w.line(1), "</graph>"...))
}

// data writes the cells that have been gathered.
func (w *freshWriter) data(dom domain, depth int) {
	for _, c := range w.cells {
		w.put(w.appendData(w.line(depth), nil, w.keys[dom][c.Column].id, c.Value))
	}
}

func (w *freshWriter) nodes() {
	if len(w.doc.Groups) == 0 {
		w.inBlocks(w.doc.NumNodes(), (*freshWriter).topNode)
		return
	}
	// A block would hold the text of a whole group, however large.
	for node := 0; node < w.doc.NumNodes() && !w.failed(); node++ {
		if _, nested := w.nesting.home[int32(node)]; !nested {
			w.topNode(node)
		}
	}
}

func (w *freshWriter) topNode(node int) {
	w.declaredPorts = nil
	w.node(int32(node), 2)
}

func (w *freshWriter) node(node int32, depth int) {
	w.cells = w.rows[ofNode].Append(w.cells[:0], int(node))
	group, isGroup := w.nesting.groupOf[node]
	tag := append(w.names.Append(append(w.line(depth), `<node id="`...), node), '"')
	if len(w.cells) == 0 && w.portsOf[node] == nil && !isGroup {
		w.put(append(tag, "/>"...))
		return
	}
	w.put(append(tag, '>'))
	w.data(ofNode, depth+1)
	for _, port := range w.portsOf[node] {
		// The schema wants a name to be unique in a node and all nested in it.
		if !w.declaredPorts[port] {
			if w.declaredPorts == nil {
				w.declaredPorts = make(map[string]bool)
			}
			w.declaredPorts[port] = true
			w.put(append(w.appendAttr(append(w.line(depth+1), "<port"...), "name", port), "/>"...))
		}
	}
	if isGroup {
		w.group(group, depth+1)
	}
	w.put(append(w.line(depth), "</node>"...))
}

// group writes a nested graph. maxNesting bounds its recursion.
func (w *freshWriter) group(group, depth int) {
	w.put(append(w.appendAttr(append(w.line(depth), "<graph"...), "edgedefault", edgeDefault(w.doc.Directed)), '>'))
	for _, c := range w.doc.Groups[group].Attrs {
		if v, ok := column.ValueOrDefault(c, 0); ok {
			w.put(w.appendData(w.line(depth+1), nil, w.graphKey[signatureOf(c)], v))
		}
	}
	for _, member := range w.nesting.members[group] {
		w.node(member, depth+1)
	}
	w.put(append(w.line(depth), "</graph>"...))
}

// inBlocks writes some nodes or edges on several cores.
func (w *freshWriter) inBlocks(rows int, write func(w *freshWriter, row int)) {
	const blockLen = 2048 // rows, whose text is long enough to repay handing it to a core
	writeBlocks(w.output, (rows+blockLen-1)/blockLen, func(own *freshWriter, out *output, block int) {
		if own.doc == nil {
			*own = *w
			own.output, own.margins, own.cells = out, nil, nil
		}
		for row := block * blockLen; row < min(rows, (block+1)*blockLen); row++ {
			write(own, row)
		}
	})
}

// edgeMarkup is the text that all edges share, with its line ends and margins.
type edgeMarkup struct {
	opening, closing string
	data             []string // the opening tag of each column
}

func (w *freshWriter) spellEdgeMarkup() {
	w.markup = edgeMarkup{opening: string(w.line(2)) + "<edge", closing: string(w.line(2)) + "</edge>"}
	for _, k := range w.keys[ofEdge] {
		w.markup.data = append(w.markup.data, string(w.appendAttr(append(w.line(3), "<data"...), "key", k.id))+">")
	}
}

// edge appends straight to the buffer of a block.
func (w *freshWriter) edge(row int) {
	doc := w.doc
	w.cells = w.rows[ofEdge].Append(w.cells[:0], row)
	tag := append(w.buf, w.markup.opening...)
	if id, ok := w.ids.Text(row); ok {
		tag = w.appendAttr(tag, "id", id)
	}
	tag = append(w.names.AppendEnds(append(tag, ` source="`...), doc.Edges, row, `" target="`), '"')
	for end, attr := range portAttrs {
		if port, ok := w.ports[end].Text(row); ok {
			tag = w.appendAttr(tag, attr, port)
		}
	}
	if directed := doc.IsDirected(row); directed != doc.Directed {
		tag = w.appendAttr(tag, "directed", strconv.FormatBool(directed))
	}
	if len(w.cells) == 0 {
		w.buf = append(tag, "/>"...)
		return
	}
	text := append(tag, '>')
	for _, c := range w.cells {
		text = append(w.appendValue(append(text, w.markup.data[c.Column]...), c.Value), "</data>"...)
	}
	w.buf = append(text, w.markup.closing...)
}

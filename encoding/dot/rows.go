package dot

import (
	"cmp"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
)

// A sheet is the table of the nodes or of the edges, as it is being written.
type sheet struct {
	columns  encoding.Table
	names    []string       // in the output
	assigns  []string       // each name as it is spelled, with =
	special  bool           // some column is more than an attribute to copy
	index    map[string]int // by the name in the document
	rows     *column.Rows
	defaults scope[int]
	lastRow  []int // one more than the last row in which each column had a value
	cells    []column.Cell
	attrs    []pair
}

type pair struct {
	name  string
	value encoding.Value
}

func (w *writer) newSheet(columns encoding.Table, rows int, renameKey bool) *sheet {
	s := &sheet{
		columns: columns,
		index:   make(map[string]int, len(columns)),
		rows:    column.RowsOf(columns, rows),
		lastRow: make([]int, len(columns)),
	}
	for i, c := range columns {
		s.names, s.index[c.Name] = append(s.names, c.Name), i
	}
	for i, name := range w.rename(len(columns), func(i int) string { return columns[i].Name }) {
		s.names[i] = name
	}
	if renameKey {
		name := keyAttr + "_"
		for slices.Contains(s.names, name) {
			name += "_"
		}
		s.names[s.index[keyAttr]] = name
		w.lose("parallel edges with the same key", "the attribute is written as "+name)
	}
	for _, name := range s.names {
		s.assigns = append(s.assigns, string(w.speller.Append(nil, encoding.Value{Text: name}))+"=")
		s.special = s.special || dotid.IsLabel(name) || slices.Contains(specialAttrs, name)
	}
	return s
}

// specialAttrs go elsewhere than among an edge's attributes, or give way to its look.
var specialAttrs = []string{tailPortAttr, headPortAttr, colorAttr, styleAttr}

// isLiteral reports whether a row's attributes are just its cells, as in most large
// graphs. Writing those needs none of the work of [writer.stated].
func (s *sheet) isLiteral() bool { return !s.special && len(s.defaults.active) == 0 }

// literalAttributes is [writer.attributes] for a row of a literal sheet.
func (w *writer) literalAttributes(s *sheet, row int) (opened bool) {
	s.cells = s.rows.Append(s.cells[:0], row)
	for i := range s.cells {
		w.separate(i > 0)
		w.buf = append(w.buf, s.assigns[s.cells[i].Column]...)
		w.id(s.cells[i].Value)
	}
	return len(s.cells) > 0
}

func (w *writer) columnDefaults(of owner) {
	var attrs []pair
	s := w.tables[of]
	for i, c := range s.columns {
		if c.Default != nil {
			v := w.asWritten(c.Name, *c.Default)
			s.defaults.set(binding[int]{i, &v})
			attrs = append(attrs, pair{s.names[i], v})
		}
	}
	w.defaults(of, attrs)
}

func (w *writer) defaults(of owner, attrs []pair) {
	if len(attrs) > 0 {
		w.begin()
		w.buf = append(w.buf, of.String()...)
		w.endWith(attrs)
	}
}

// stated returns the attributes that a row must state, given the defaults in
// force. The result is valid until the next call.
func (w *writer) stated(s *sheet, row int) []pair {
	s.cells, s.attrs = s.rows.Append(s.cells[:0], row), s.attrs[:0]
	for _, cell := range s.cells {
		s.lastRow[cell.Column] = row + 1
		v := w.asWritten(s.names[cell.Column], cell.Value)
		if d := s.defaults.get(cell.Column); d == nil || *d != v {
			s.attrs = append(s.attrs, pair{s.names[cell.Column], v})
		}
	}
	for _, d := range s.defaults.active {
		if s.lastRow[d.key] == row+1 {
			continue
		}
		var v encoding.Value // to Graphviz, empty is unset
		if c := s.columns[d.key]; c.Default != nil {
			v = w.asWritten(c.Name, *c.Default)
		}
		if v != *d.value {
			s.attrs = append(s.attrs, pair{s.names[d.key], v})
		}
	}
	return s.attrs
}

// endWith ends a statement with its attributes.
func (w *writer) endWith(attrs []pair) { w.endStatement(w.attributes(attrs)) }

// attributes writes a list of attributes, if there are any, and leaves it open.
func (w *writer) attributes(attrs []pair) (opened bool) {
	for i, a := range attrs {
		w.separate(i > 0)
		w.assignment(a.name, a.value)
	}
	return len(attrs) > 0
}

// separate writes what precedes an attribute.
func (w *writer) separate(opened bool) {
	if opened {
		w.buf = append(w.buf, ", "...)
	} else {
		w.buf = append(w.buf, " ["...)
	}
}

func (w *writer) endStatement(opened bool) {
	if opened {
		w.buf = append(w.buf, ']')
	}
	w.end(";")
}

func (w *writer) nodes(from, to int) { w.inBlocks(from, to, (*writer).nodeRows) }
func (w *writer) edges(from, to int) { w.inBlocks(from, to, (*writer).edgeRows) }

func (w *writer) nodeRows(from, to int) {
	for node := from; node < to && w.err == nil; node++ {
		name := w.doc.Nodes.Name(node)
		if !w.replay && strings.HasPrefix(name, "%") {
			w.lose("names that start with % for Graphviz", "it renumbers nodes such as "+excerpt(name))
		}
		w.begin()
		w.nodeName(int32(node))
		if s := w.tables[ofNode]; s.isLiteral() && w.look.name == nil {
			w.endStatement(w.literalAttributes(s, node))
		} else {
			w.endWith(w.look.addToNode(w.stated(s, node), node, name))
		}
	}
}

// mention puts a node that has been declared into the open subgraph.
func (w *writer) mention(node int32) {
	w.begin()
	w.nodeName(node)
	w.end(";")
}

// inBlocks writes a range of nodes or edges, on several cores if it is long.
func (w *writer) inBlocks(from, to int, write func(w *writer, from, to int)) {
	const blockLen = 4096 // rows, whose text is long enough to repay handing it to a core
	if to-from < 2*blockLen {
		write(w, from, to)
		return
	}
	type block struct {
		*writer
		from, to int
	}
	w.flush()
	w.err = cmp.Or(w.err, pipeline.Run(w.ctx, func(b *block) (bool, error) {
		if b.writer == nil {
			b.writer = w.fork()
		}
		b.from, b.to = from, min(from+blockLen, to)
		from = b.to
		return b.from < to, nil
	}, func(b *block) {
		b.buf, b.lost = b.buf[:0], nil
		write(b.writer, b.from, b.to)
	}, func(b *block) error {
		for _, lost := range b.lost {
			w.lose(lost.kind, lost.detail)
		}
		_, err := w.w.Write(b.buf)
		return err
	}))
}

// fork returns a writer that only collects its text.
func (w *writer) fork() *writer {
	own := *w
	own.output = &output{depth: w.depth}
	for of, shared := range w.tables {
		s := *shared
		s.lastRow, s.cells, s.attrs = make([]int, len(s.columns)), nil, nil
		own.tables[of] = &s
	}
	return &own
}

func (w *writer) edgeRows(from, to int) {
	s := w.tables[ofEdge]
	operator := " -- "
	if w.directed {
		operator = " -> "
	}
	dir := w.doc.EdgeAttrs.Column(dirAttr)
	for edge := from; edge < to && w.err == nil; edge++ {
		if s.isLiteral() && w.doc.IsDirected(edge) == w.directed {
			w.begin()
			w.buf = w.names.AppendEnds(w.buf, w.doc.Edges, edge, operator)
			w.endEdge(w.literalAttributes(s, edge), w.look.ofEdge(edge))
			continue
		}
		w.names.ReadAhead(w.doc.Edges, edge)
		attrs := w.stated(s, edge)
		if w.directed && !w.doc.IsDirected(edge) {
			if own, _ := dir.Text(edge); own == "" {
				attrs = with(with(attrs, dirAttr, "none"), schema.Undirected, "true")
			} else if own != "none" {
				w.lose("undirected edges with a dir attribute among directed ones", "dir is kept")
			}
		}
		w.begin()
		w.nodeName(w.doc.Edges[edge][0])
		attrs = w.port(attrs, tailPortAttr)
		w.buf = append(w.buf, operator...)
		w.nodeName(w.doc.Edges[edge][1])
		s.attrs = w.port(attrs, headPortAttr)
		look := w.look.ofEdge(edge)
		w.endEdge(w.attributes(look.displace(s.attrs)), look)
	}
}

func indexOf(attrs []pair, name string) int {
	return slices.IndexFunc(attrs, func(a pair) bool { return a.name == name })
}

func without(attrs []pair, name string) []pair {
	return slices.DeleteFunc(attrs, func(a pair) bool { return a.name == name })
}

func with(attrs []pair, name, text string) []pair {
	return append(without(attrs, name), pair{name, encoding.Value{Text: text}})
}

// port moves a port from the attributes to its place after the node's name.
func (w *writer) port(attrs []pair, name string) []pair {
	i := indexOf(attrs, name)
	if i < 0 || attrs[i].value.HTML || attrs[i].value.Text == "" {
		return attrs
	}
	for _, part := range strings.SplitN(attrs[i].value.Text, ":", 2) {
		w.buf = append(w.buf, ':')
		w.text(part)
	}
	return slices.Delete(attrs, i, i+1)
}

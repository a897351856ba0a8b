package dot

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/dotid"
)

// Write writes a document as DOT, in UTF-8. Graphviz sees exactly its nodes and
// edges, in their order.
//
// Groups become clusters, and an undirected edge among directed ones gets
// dir=none and gd_undirected=true. What DOT cannot hold is named in one call of
// opts.Warn.
//
// Unless opts.Plain is set, an edge without a colour is coloured by its gd_forest
// or else its gd_pseudoforest, among such edges a skipped one is dashed and grey,
// and a node without a label shows its attribute name.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	if _, fromDOT := doc.Origin.(*origin); !fromDOT {
		placed := *doc
		placed.NodeAttrs = export.WithPos(doc)
		doc = &placed
	}
	out := &output{ctx: ctx, w: w, err: ctx.Err()}
	newWriter(out, doc, opts).graph()
	var lost []string
	// A part that was cut out of a graph is written without the rest of the file.
	if from, ok := doc.Origin.(*origin); ok && from.end.nodes <= doc.NumNodes() {
		for _, next := range from.further {
			out.buf = append(out.buf, '\n')
			newWriter(out, next, opts).graph()
		}
		for _, comment := range from.trailer {
			out.line(comment)
		}
	} else if !ok && doc.Origin != nil {
		lost = slices.Clone(doc.Origin.Extras())
	}
	for _, l := range out.lost {
		lost = append(lost, l.kind+" ("+l.detail+")")
	}
	out.flush()
	if out.err == nil && len(lost) > 0 && opts.Warn != nil {
		opts.Warn("DOT cannot hold " + strings.Join(lost, ", "))
	}
	return out.err
}

// An output collects lines. It keeps its first error. Without a writer, it
// keeps the lines too.
type output struct {
	ctx   context.Context
	w     io.Writer
	buf   []byte
	depth int
	err   error
	lost  []loss
}

// A loss is a kind of thing that DOT cannot hold, with a detail from its first case.
type loss struct{ kind, detail string }

// begin starts a line.
func (o *output) begin() {
	const tabs = "\t\t\t\t\t\t\t\t\t\t\t\t"
	o.buf = append(o.buf, tabs[:min(o.depth, len(tabs))]...)
}

// end finishes a line with the given text.
func (o *output) end(text string) {
	o.buf = append(append(o.buf, text...), '\n')
	if len(o.buf) >= bufferSize && o.w != nil {
		o.flush()
	}
}

func (o *output) line(text string) {
	o.begin()
	o.end(text)
}

func (o *output) flush() {
	if o.err == nil {
		o.err = o.ctx.Err()
	}
	if o.err == nil {
		_, o.err = o.w.Write(o.buf)
	}
	o.buf = o.buf[:0]
}

// lose notes a kind of loss, once.
func (o *output) lose(kind, detail string) {
	if !slices.ContainsFunc(o.lost, func(l loss) bool { return l.kind == kind }) {
		o.lost = append(o.lost, loss{kind, detail})
	}
}

// A writer writes one graph.
type writer struct {
	*output
	doc      *encoding.Document
	origin   *origin // empty for a document of another format
	replay   bool    // the origin's outline fits the document
	speller  dotid.Speller
	directed bool
	names    *names.Speller
	tables   [ofGraph]*sheet
	look     look
}

func newWriter(out *output, doc *encoding.Document, opts encoding.WriteOptions) *writer {
	w := &writer{output: out, doc: doc, origin: new(origin), directed: doc.Directed}
	if from, ok := doc.Origin.(*origin); ok {
		w.origin, w.replay, w.speller.KeepNewlines = from, from.fits(doc), true
	}
	if doc.Mixed != nil {
		w.directed = slices.Contains(doc.Mixed, true)
	}
	if !opts.Plain {
		w.look = lookOf(doc)
	}
	w.spellNames()
	w.tables[ofNode] = w.newSheet(doc.NodeAttrs, doc.NumNodes(), false)
	w.tables[ofEdge] = w.newSheet(doc.EdgeAttrs, len(doc.Edges), w.keysMerge())
	return w
}

func (w *writer) graph() {
	for _, comment := range w.origin.header {
		w.line(comment)
	}
	if w.origin.strict {
		if w.hasRepeatedEnds() {
			w.lose("repeated edges in a strict graph", "it is written without strict")
		} else {
			w.buf = append(w.buf, "strict "...)
		}
	}
	if w.directed {
		w.buf = append(w.buf, "di"...)
	}
	w.buf = append(w.buf, "graph "...)
	if w.doc.Name != "" {
		w.text(w.doc.Name)
		w.buf = append(w.buf, ' ')
	}
	w.end("{")
	w.depth++
	w.columnDefaults(ofNode)
	w.columnDefaults(ofEdge)
	if w.replay {
		w.outline()
	} else {
		w.nodes(0, w.doc.NumNodes())
		w.clusters()
		w.edges(0, len(w.doc.Edges))
		// Last, because a cluster would inherit them.
		w.graphAttrs(w.doc.GraphAttrs)
	}
	w.closeBrace()
}

func (w *writer) closeBrace() {
	w.depth--
	w.line("}")
}

func (w *writer) openSubgraph(name string, named bool) {
	w.begin()
	if named {
		w.buf = append(w.buf, "subgraph "...)
		w.text(name)
		w.buf = append(w.buf, ' ')
	}
	w.end("{")
	w.depth++
}

func (w *writer) text(text string) { w.id(encoding.Value{Text: text}) }

func (w *writer) id(v encoding.Value) {
	if _, isInteger := names.Integer(v.Text); isInteger && !v.HTML { // as most labels are
		w.buf = append(w.buf, v.Text...)
		return
	}
	v.Text = w.clean(v.Text)
	w.buf = w.speller.Append(w.buf, v)
}

func (w *writer) clean(text string) string {
	clean := dotid.Clean(text)
	if clean != text {
		w.lose("NUL or bytes that are not UTF-8", "replaced, first in "+excerpt(text))
	}
	return clean
}

// rename returns new, distinct names for those of n names that DOT cannot hold.
func (w *writer) rename(n int, name func(int) string) map[int32]string {
	var renamed map[int32]string
	var taken *namespace
	for i := range n {
		old := name(i)
		clean := w.clean(old)
		if clean == old {
			continue
		}
		if renamed == nil {
			renamed, taken = make(map[int32]string), newNamespace()
			for j := range n {
				taken.add(name(j))
			}
		}
		renamed[int32(i)] = taken.add(clean)
	}
	return renamed
}

// spellNames spells each node's name once. A range of numbers needs nothing.
func (w *writer) spellNames() {
	nodes := w.doc.Nodes
	if _, isRange := nodes.(encoding.NameRange); nodes == nil || isRange && len(w.origin.htmlNames) == 0 {
		w.names = names.NewSpeller(nodes, nil)
		return
	}
	renamed := w.rename(nodes.Len(), nodes.Name)
	w.names = names.SpellEach(nodes.Len(), func(buf []byte, node int) []byte {
		name := cmp.Or(renamed[int32(node)], nodes.Name(node))
		_, html := slices.BinarySearch(w.origin.htmlNames, int32(node))
		return w.speller.Append(buf, encoding.Value{Text: name, HTML: html && w.replay})
	})
}

func (w *writer) nodeName(node int32) { w.buf = w.names.Append(w.buf, node) }

// asWritten returns the value of an attribute as DOT has to spell it.
func (w *writer) asWritten(name string, v encoding.Value) encoding.Value {
	if w.origin.escapes {
		return v
	}
	return dotid.Escape(name, v)
}

func (w *writer) graphAttrs(attrs encoding.Table) {
	for _, c := range attrs {
		if v, ok := column.ValueOrDefault(c, 0); ok {
			w.graphAttr(c.Name, w.asWritten(c.Name, v))
		}
	}
}

func (w *writer) graphAttr(name string, v encoding.Value) {
	if name == charsetAttr && !strings.EqualFold(v.Text, "utf-8") && !strings.EqualFold(v.Text, "utf8") {
		v = encoding.Value{Text: "UTF-8"}
	}
	w.begin()
	w.assignment(name, v)
	w.end(";")
}

func (w *writer) assignment(name string, v encoding.Value) {
	w.text(name)
	w.buf = append(w.buf, '=')
	if v == (encoding.Value{Text: "\n"}) && dotid.IsLabel(name) {
		// Graphviz 2.43 would take "" + <\n> for the HTML string that it equals.
		w.buf = append(w.buf, "\"\n\""...)
		return
	}
	w.id(v)
}

// hasRepeatedEnds reports whether a strict graph would merge some edges.
func (w *writer) hasRepeatedEnds() bool {
	pairs := make([]int64, len(w.doc.Edges))
	for i := range pairs {
		ends := w.identity(i)
		pairs[i] = int64(ends[0])<<32 | int64(ends[1])
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < len(w.doc.Edges)
}

// keysMerge reports whether Graphviz would merge some edges by their key, or
// ignore a default key.
func (w *writer) keysMerge() bool {
	key := w.doc.EdgeAttrs.Column(keyAttr)
	if key == nil || key.Default != nil {
		return key != nil
	}
	seen := make(map[keyedEnds]bool)
	for row, v := range key.Values.All() {
		if row >= len(w.doc.Edges) {
			break
		}
		id := keyedEnds{w.identity(row), dotid.Clean(v.Text)}
		if seen[id] {
			return true
		}
		seen[id] = true
	}
	return false
}

// identity returns the ends by which Graphviz finds an edge.
func (w *writer) identity(edge int) [2]int32 {
	if w.directed {
		return w.doc.Edges[edge]
	}
	return ascending(w.doc.Edges[edge])
}

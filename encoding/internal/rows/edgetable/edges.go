package edgetable

import (
	"math"
	"slices"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/pairs"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// An edgeReader reads rows that are edges.
type edgeReader struct {
	*reader
	row    cells.Scanner
	counts *counts // nil unless the first line may hold the counts

	attrs     attributes
	columns   []*attribute // of each column; nil for the ends and what is not kept
	nodeAttrs column.Set
	constants []cells.Cell // which follow the cells of each row

	known  atomic.Pointer[names.View] // the names that the workers can find
	single names.Batch                // the edge of a row that is read on its own
	items  []cells.Cell               // the names in one cell of that row
}

func newEdgeReader(r *reader) *edgeReader {
	e := &edgeReader{reader: r, nodeAttrs: column.Set{Keep: r.opts.Keep}}
	e.attrs.keep = e.keepsAttribute
	e.findAttributes()
	return e
}

// findAttributes prepares for the rows of the layout.
func (r *edgeReader) findAttributes() {
	r.row, r.columns = cells.Scanner{Dialect: r.Dialect}, nil
	for i, c := range r.Columns {
		var a *attribute
		if !slices.Contains(r.EndColumns(), i) {
			// Text is quicker to write, so numbers are parsed only for a caller who chooses attributes.
			// A negative one would take its row out of its batch.
			a = r.attributeAt(i, c.Name, c.Numeric && !c.Signed && r.opts.Keep != nil)
		}
		r.columns = append(r.columns, a)
	}
}

// attributeAt returns the attribute of a new column, or nil if it is not kept.
func (r *edgeReader) attributeAt(column int, name string, numeric bool) *attribute {
	if r.opts.Needs(name, column+1) {
		r.opts.Need = append(slices.Clip(r.opts.Need), name) // From here on, its name is enough.
	}
	a := r.attrs.get(name, numeric)
	if a != nil && a.number == 0 {
		a.number = column + 1
	}
	return a
}

func (r *edgeReader) keepsAttribute(name string) bool {
	return r.wants(name) || !r.Dialect.IsList() && tellsDirection(name) && !r.edges.Sifting()
}

func (r *edgeReader) wants(name string) bool {
	return r.keeps(name) || name != "" && name == r.Reading.Weight && r.keeps(column.Weight) || r.opts.Bipartite && encoding.TellsSides(name)
}

// column returns the attribute of a column, or nil. A list may have more columns
// than its head showed.
func (r *edgeReader) column(i int) *attribute {
	for next := len(r.columns); next <= i; next++ {
		name := sniff.PositionalName(next)
		if next == 2 {
			name = column.Weight
		}
		r.columns = append(r.columns, r.attributeAt(next, name, false))
	}
	return r.columns[i]
}

func (r *edgeReader) read() (*encoding.Document, error) {
	if r.MayCount {
		line, _ := r.in.Next()
		if err := r.readCounts(line); err != nil {
			return nil, err
		}
	}
	if err := r.scan(); err != nil {
		return nil, err
	}
	return r.document()
}

// scan takes all further lines.
func (r *edgeReader) scan() (err error) {
	switch {
	case r.takesSingleRows():
		err = lines.Blocks(r.in, func([]byte, *batch) {}, func(text []byte, _ *batch) error { return r.takeLines(text) })
	case r.isBareList():
		err = pairs.Scan(r.in, pairs.Shape{Numbers: r.Fields - 2, Braces: true}, r)
	default:
		r.known.Store(r.nodes.View())
		err = lines.Blocks(r.in, newParser(r).parse, r.takeBatch)
	}
	if err == nil && r.row.Open() {
		return r.fault(cells.ErrOpenQuote)
	}
	return err
}

// takesSingleRows reports whether the rows cannot be taken in batches.
func (r *edgeReader) takesSingleRows() bool {
	return r.hasManyTargets() || r.edges.Sifting() && r.keepsColumns() || r.constants != nil
}

// isBareList reports whether the usual lines need no more than their two
// integers read.
func (r *edgeReader) isBareList() bool {
	return r.Dialect == cells.Dialect{} && r.hasOnlyNumbers() && r.Ends == [2]int{0, 1} && r.Fields >= 2 && !r.keepsColumns()
}

func (r *edgeReader) keepsColumns() bool {
	return slices.ContainsFunc(r.columns, func(a *attribute) bool { return a != nil })
}

// hasOnlyNumbers reports whether the rows of the head are integer ends and
// numbers, none of which may stand for a missing end.
func (r *edgeReader) hasOnlyNumbers() bool {
	for i, c := range r.Columns {
		if !c.Numeric && !slices.Contains(r.Ends[:], i) {
			return false
		}
	}
	return r.Integers && !r.Dicts && len(r.opts.Missing) == 0
}

// Pairs adds edges between integers.
func (r *edgeReader) Pairs(pairs []names.Pair) (int, error) { return r.addPairs(pairs, nil) }

// addPairs adds edges, whose names are in batch if that is not nil. With an
// error, it returns the position of the pair at fault.
func (r *edgeReader) addPairs(pairs []names.Pair, batch *names.Batch) (int, error) {
	if room := r.room(); len(pairs) > room {
		if at, err := r.addPairs(pairs[:room], batch); err != nil {
			return at, err
		}
		return room, r.limits.TooManyEdges()
	}
	if r.counts.cover(pairs) {
		edges := r.edges.Extend(len(pairs))
		for i, p := range pairs {
			edges[i][0], edges[i][1] = int32(p.U), int32(p.V)
		}
		return 0, nil
	}
	r.internIntegers()
	edges := r.edges.Extend(len(pairs))
	if batch != nil && batch.HasTexts() {
		r.nodes.InternBatch(edges, batch, pairs)
	} else {
		r.nodes.InternPairs(edges, pairs)
	}
	if most := r.mostNodes(); r.nodes.Len() > most {
		return max(slices.IndexFunc(edges, func(e [2]int32) bool { return int(max(e[0], e[1])) >= most }), 0), r.limits.TooManyNodes()
	}
	return 0, nil
}

// room returns how many more edges are allowed. Like mostNodes, it leaves out
// a first line that may prove to be no edge.
func (r *edgeReader) room() int {
	if r.counts != nil && r.limits.MaxEdges < math.MaxInt32 {
		return r.edges.Room(r.limits.MaxEdges + 1)
	}
	return r.edges.Room(r.limits.MaxEdges)
}

func (r *edgeReader) mostNodes() int {
	if r.counts != nil {
		return min(r.limits.MaxNodes, math.MaxInt32-2) + 2
	}
	return r.limits.MaxNodes
}

// Line takes any line of a list.
func (r *edgeReader) Line(line []byte) error { return r.takeLine(line, nil) }

// takeLine takes any line, and adds what the row holds once that is complete.
func (r *edgeReader) takeLine(line, ending []byte) error {
	if !r.row.Open() {
		r.rowLine = r.in.Line
	}
	if err := r.row.Scan(line, ending); err != nil || r.row.Open() {
		return r.fault(err)
	}
	record, err := r.Edge(&r.row, len(ending) > 0)
	if err != nil || record.Notes&sniff.NoRecord != 0 {
		return r.fault(err)
	}
	r.addConstants()
	if r.hasManyTargets() && record.Notes&sniff.NodeRow == 0 {
		return r.fault(r.addTargets(record.Ends[0]))
	}
	shown := record.Ends[0]
	if !cells.MeansMissing(shown) {
		shown = record.Ends[1]
	}
	r.note(record.Notes, shown)
	if record.Notes&(sniff.NodeRow|sniff.LacksEnd) != 0 {
		return r.fault(r.addNode(record))
	}
	return r.fault(r.addEdge(record.Ends))
}

func (r *edgeReader) addEdge(ends [2][]byte) error {
	r.single.Reset()
	r.single.Pairs = append(r.single.Pairs, names.Pair{U: r.single.Text(ends[0]), V: r.single.Text(ends[1])})
	if _, err := r.addPairs(r.single.Pairs, &r.single); err != nil {
		return err
	}
	if tell := r.edges.Listener(); tell != nil {
		if err := r.eachValue(func(a *attribute, text []byte) { tell(a.name, text) }); err != nil {
			return err
		}
	}
	row, kept := r.edges.LastRow()
	if !kept {
		return nil
	}
	return r.eachValue(func(a *attribute, text []byte) { a.set(row, text) })
}

// eachValue passes take the current row's values of the attributes that are kept.
func (r *edgeReader) eachValue(take func(a *attribute, text []byte)) error {
	for i, cell := range r.row.Cells {
		if !r.hasAttribute(cell) || i >= len(r.columns) && !r.Dialect.IsList() {
			continue
		}
		if a := r.column(i); a != nil {
			take(a, r.Value(cell.Text))
			a.quoted = a.quoted || cell.Quoted
		}
	}
	if r.row.Dict == nil {
		return nil
	}
	return cells.ReadDict(r.row.Dict, func(key, value []byte) {
		if a := r.attrs.named(key); a != nil {
			take(a, value)
		}
	})
}

func (r *reader) hasAttribute(cell cells.Cell) bool {
	return len(cell.Text) > 0 || !r.Dialect.IsList() && r.HasValue(cell)
}

// addNode adds the node of a row that gives no edge, if it names one.
func (r *edgeReader) addNode(record sniff.Record) error {
	name := record.Ends[0]
	if name == nil {
		name = record.Ends[1]
	}
	if name == nil {
		return nil
	}
	r.internIntegers()
	node, err := r.intern(name)
	if err != nil || record.Notes&sniff.NodeRow == 0 {
		return err
	}
	for i, cell := range r.row.Cells[:min(len(r.row.Cells), len(r.Columns))] {
		if i == r.NodeColumn || len(cell.Text) == 0 {
			continue
		}
		if store := r.nodeAttrs.Store(r.Columns[i].Name); store != nil {
			store.Set(int(node), r.Value(cell.Text), false)
		}
	}
	return nil
}

func (r *edgeReader) document() (*encoding.Document, error) {
	if !r.edges.Finish() {
		return new(encoding.Document), nil
	}
	doc := &encoding.Document{Nodes: r.nodes, Edges: r.edges.All(), NodeAttrs: r.nodeAttrs.Table(), EdgeAttrs: r.attrs.table(r.Dialect)}
	doc.Directed = r.Directed
	if !r.Dialect.IsList() {
		TakeDirection(doc)
		doc.EdgeAttrs = slices.DeleteFunc(doc.EdgeAttrs, func(c *encoding.Column) bool { return !r.wants(c.Name) })
	}
	if r.counts != nil {
		if err := r.settleCounts(doc); err != nil {
			return nil, err
		}
	}
	if r.keepsColumnsApart() {
		doc.Nodes = r.namesByColumn()
		return doc, nil
	}
	if nodes, ok := doc.Nodes.(*names.Table); ok {
		r.nodes = nodes
		r.settleNames(doc)
	}
	if r.opts.Warn != nil {
		r.Review(doc, r.edges.Dropped(), r.edges.Sifting())
	}
	r.warnOfStrays()
	return doc, nil
}

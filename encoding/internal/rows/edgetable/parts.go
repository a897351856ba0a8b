package edgetable

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/internal/text/message"
)

// A Table reads the edges of one file after another into one document. Each file has
// a layout of its own, and their columns are matched by name.
type Table struct {
	opts encoding.ReadOptions
	pass *edgebuf.Pass

	r      *edgeReader // nil before the first part
	extent extent

	// Of the first part:
	name    string
	layout  *sniff.Layout
	columns []string
}

// A Part describes one of the files of a table.
type Part struct {
	// Name is empty if the file is the only one.
	Name string

	// Constants are further columns, with the value that each has in all the file's rows.
	Constants []Constant

	// Share is what this file and those before it make up of all the files' bytes.
	Share float64
}

// A Constant is a column with one value, or none if that is empty.
type Constant struct{ Name, Value string }

// lackedBy returns the constants for which a file has no column of its own.
func (p Part) lackedBy(names []string) []Constant {
	return slices.DeleteFunc(slices.Clone(p.Constants), func(c Constant) bool { return slices.Contains(names, c.Name) })
}

// An extent is the [edgebuf.Input] of all the parts.
type extent struct {
	part   edgebuf.Input
	before int64
	share  float64
}

func (e *extent) Offset() int64 { return e.before + e.part.Offset() }

func (e *extent) Size() int64 {
	if e.part.Size() == 0 || e.share <= 0 {
		return 0
	}
	return int64(float64(e.before+e.part.Size()) / e.share)
}

// NewTable returns a table without parts. The pass may be nil.
func NewTable(opts encoding.ReadOptions, pass *edgebuf.Pass) *Table {
	return &Table{opts: opts, pass: pass}
}

// partOptions returns the options that find the first part's ends in the next.
func (t *Table) partOptions() encoding.ReadOptions {
	opts := t.opts
	if t.layout == nil {
		return opts
	}
	var titles []string
	for _, at := range t.layout.EndColumns() {
		titles = append(titles, t.layout.Title(at))
	}
	opts.Source, opts.Target, opts.MoreTargets = titles[0], titles[1], titles[2:]
	return opts
}

// AddText reads a part that is a list or table. One without rows is passed over.
func (t *Table) AddText(ctx context.Context, part Part, text io.Reader, hint sniff.Hint) error {
	in, l, err := begin(ctx, text, hint, t.partOptions())
	switch {
	case errors.Is(err, sniff.ErrNoRows):
		return in.Err()
	case err != nil:
		return t.disagreeing(err)
	case l.Kind != sniff.Edges:
		return fmt.Errorf("the rows do not look like edges, as those of a part must; if they are, give %s and %s",
			message.Option(t.opts.Mention, "Source", ""), message.Option(t.opts.Mention, "Target", ""))
	}
	if l.MayCount && t.opts.Header == encoding.WithHeader {
		in.Next()
	}
	own := len(l.Columns)
	var constants []cells.Cell
	for _, c := range part.lackedBy(columnNamesOf(l)) {
		l.Columns = append(l.Columns, sniff.Column{Name: c.Name})
		constants = append(constants, cells.Cell{Text: []byte(c.Value)})
	}
	if err := t.turnTo(part, l, in, in); err != nil {
		return err
	}
	r := t.r
	if slices.ContainsFunc(r.columns[own:], func(a *attribute) bool { return a != nil }) {
		r.constants = constants
	} else {
		// Without them the rows can be taken in batches.
		l.Columns, r.columns = l.Columns[:own], r.columns[:own]
	}
	defer r.placeNotes("line", part)
	return r.scan()
}

// addConstants puts the constants after the current row's own cells.
func (r *edgeReader) addConstants() {
	if r.constants == nil {
		return
	}
	own := len(r.Columns) - len(r.constants)
	padding := make([]cells.Cell, max(own-len(r.row.Cells), 0))
	r.row.Cells = slices.Insert(append(r.row.Cells, padding...), own, r.constants...)
}

func columnNamesOf(l *sniff.Layout) (names []string) {
	for i, c := range l.Columns {
		if slices.Contains(l.EndColumns(), i) {
			c.Name = l.Title(i)
		}
		names = append(names, c.Name)
	}
	return names
}

// turnTo prepares the reader for the rows of a part, if its columns are those of the first.
func (t *Table) turnTo(part Part, l *sniff.Layout, in *lines.Reader, size edgebuf.Input) error {
	columns := columnNamesOf(l)
	if t.r == nil {
		t.name, t.layout, t.columns = part.Name, l, columns
		t.extent = extent{part: size, share: part.Share}
		r := &reader{Layout: l, in: in, opts: t.opts, limits: build.NewContext(t.opts), edges: edgebuf.ForPass(&t.extent, t.pass)}
		r.nodes = r.edges.Table()
		t.r = newEdgeReader(r)
		return nil
	}
	if name, ok := firstNotIn(t.columns, columns); ok {
		return t.disagreeing(fmt.Errorf("there is no column %s", message.Quote(name)))
	}
	if name, ok := firstNotIn(columns, t.columns); ok {
		return t.disagreeing(fmt.Errorf("there is a further column %s", message.Quote(name)))
	}
	t.extent = extent{part: size, before: t.extent.Offset(), share: part.Share}
	t.r.Layout, t.r.in, t.r.constants, t.r.opts.Split = l, in, nil, t.opts.Split
	t.r.findAttributes()
	return nil
}

func firstNotIn(some, others []string) (string, bool) {
	known := make(map[string]bool, len(others))
	for _, name := range others {
		known[name] = true
	}
	for _, name := range some {
		if !known[name] {
			return name, true
		}
	}
	return "", false
}

// disagreeing adds the first part's columns to an error about those of a later one.
func (t *Table) disagreeing(err error) error {
	if t.r == nil || errors.Is(err, encoding.ErrLimit) {
		return err
	}
	placed := build.Split(err)
	quoted := message.Enumerate(len(t.columns), func(i int) string { return t.columns[i] })
	placed.Err = fmt.Errorf("%w; all parts need the columns of %s, which are %s", placed.Err, t.name, quoted)
	return placed
}

// placeNotes names the part, in the warnings that have begun in it.
func (r *reader) placeNotes(unit string, part Part) {
	for _, o := range []*occurrences{&r.lacking, &r.mayLack, &r.strayWords} {
		if o.count > 0 && o.place == "" {
			o.place = strings.TrimSuffix(fmt.Sprintf("%s %d of %s", unit, o.line, part.Name), " of ")
		}
	}
}

// Document returns the graph of all the parts.
func (t *Table) Document() (*encoding.Document, error) {
	if t.r == nil {
		return nil, errors.New("all the parts are empty")
	}
	t.r.Layout = t.layout
	doc, err := t.r.document()
	if err != nil {
		return nil, err
	}
	return t.r.complete(doc)
}

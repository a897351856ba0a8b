// Package edgetable reads the edges of a list, table or matrix into a document, in
// the layout that package sniff finds.
package edgetable

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Read decides what a text is, and reads it so.
func Read(ctx context.Context, text io.Reader, hint sniff.Hint, opts encoding.ReadOptions) (*encoding.Document, error) {
	return ReadPass(ctx, text, hint, opts, nil)
}

// ReadPass is [Read] for one of several passes over a file. The pass may be nil.
func ReadPass(ctx context.Context, text io.Reader, hint sniff.Hint, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
	in, l, err := begin(ctx, text, hint, opts)
	if errors.Is(err, sniff.ErrNoRows) {
		return nil, in.Ended(err.Error())
	}
	if err != nil {
		return nil, err
	}
	// The numbers of sets must not be taken for members.
	opts.Bipartite = opts.Bipartite || l.Reading.Format == sniff.Sets
	r := &reader{Layout: l, in: in, opts: opts, limits: build.NewContext(opts), edges: edgebuf.New(in)}
	if l.Kind == sniff.Edges {
		r.edges = edgebuf.ForPass(in, pass)
	}
	r.nodes = r.edges.Table()
	return r.read()
}

// begin decides the layout of a text, and passes its heading.
func begin(ctx context.Context, text io.Reader, hint sniff.Hint, opts encoding.ReadOptions) (*lines.Reader, *sniff.Layout, error) {
	in, err := lines.NewReader(ctx, text, opts)
	if err != nil {
		return nil, nil, err
	}
	head := sniff.Peek(in)
	if err := in.Err(); err != nil {
		return nil, nil, err
	}
	l, err := sniff.Decide(head, hint, opts)
	if errors.Is(err, sniff.ErrNoRows) {
		err = withoutRows(in, head)
	}
	for err == nil && in.Line < l.Start-1 {
		if _, ok := in.Next(); !ok {
			break
		}
	}
	return in, l, err
}

// withoutRows returns the error for a text whose head has no rows.
func withoutRows(in *lines.Reader, head sniff.Head) error {
	if !head.Whole {
		return in.Faultf("no table starts near the top of the file; remove what lies above the header")
	}
	for ok := true; ok; {
		_, ok = in.Next()
	}
	return sniff.ErrNoRows
}

// A reader holds what the readers of all kinds of layout need.
type reader struct {
	*sniff.Layout
	in     *lines.Reader
	opts   encoding.ReadOptions
	limits *build.Context

	rowLine int // the number of the current row's first line

	nodes *names.Table
	edges *edgebuf.Buffer

	// What the rows' notes add up to.
	lacking, mayLack, strayWords occurrences
	literal                      bool
}

// occurrences counts rows, and remembers the first.
type occurrences struct {
	count, line int
	text        string
	place       string // if the line alone does not tell it
}

func (o *occurrences) first() string { return cmp.Or(o.place, fmt.Sprint("line ", o.line)) }

func (o *occurrences) add(line int, text []byte) {
	if o.count == 0 {
		o.line, o.text = line, string(text)
	}
	o.count++
}

func (r *reader) read() (doc *encoding.Document, err error) {
	switch r.Kind {
	case sniff.Edges:
		doc, err = newEdgeReader(r).read()
	case sniff.Neighbours:
		doc, err = r.readNeighbours()
	case sniff.Index:
		doc, err = r.readIndex()
	case sniff.Matrix:
		doc, err = (&matrixReader{reader: r}).read()
	}
	if err != nil {
		return nil, err
	}
	return r.complete(doc)
}

// complete gives the warnings, and holds the finished document against the limits.
func (r *reader) complete(doc *encoding.Document) (*encoding.Document, error) {
	doc.Reading = r.Reading
	doc.Reading.Inferred = doc.Reading.Inferred || len(r.Doubts) > 0
	r.warnOfRows()
	if r.opts.Warn != nil {
		for _, warning := range r.Doubts {
			r.opts.Warn(warning)
		}
	}
	if r.opts.Bipartite {
		doc = doc.Bipartite()
	}
	switch {
	case len(doc.Edges) > r.limits.MaxEdges:
		return nil, r.in.Fault(r.limits.TooManyEdges())
	case doc.NumNodes() > r.limits.MaxNodes:
		return nil, r.in.Fault(r.limits.TooManyNodes())
	}
	return doc, nil
}

// warnf adds to the warnings, which are given once the file has been read without a fault.
func (r *reader) warnf(format string, args ...any) {
	r.Doubts = append(r.Doubts, fmt.Sprintf(format, args...))
}

func (r *reader) option(name, value string) string {
	return message.Option(r.opts.Mention, name, value)
}

func (r *reader) keeps(attribute string) bool {
	return r.opts.Keep == nil || r.opts.Needs(attribute, 0) || r.opts.Keep(attribute)
}

// fault places an error on the current row.
func (r *reader) fault(err error) error {
	if err == nil {
		return nil
	}
	return &encoding.Error{Line: r.rowLine, Err: err}
}

// eachRow passes take the cells of each further row that is no comment or frame, up
// to the last that is not empty, and the number of all.
func (r *reader) eachRow(take func(row []cells.Cell, fields int) error) error {
	rows := cells.Rows{Scanner: cells.Scanner{Dialect: r.Dialect, Wide: true}, Source: r.in, Lines: r.in.Line}
	for {
		ok, err := rows.Next()
		if !ok {
			return cmp.Or(r.in.Err(), err)
		}
		r.rowLine = rows.Line
		if rows.Filled() > 0 && !rows.Comment && !sniff.IsFrame(&rows.Scanner) {
			if err := take(rows.Cells[:rows.Filled()], len(rows.Cells)); err != nil {
				return r.fault(err)
			}
		}
	}
}

// note counts what is remarkable about a row. text shows it in a warning.
func (r *reader) note(notes sniff.Notes, text []byte) {
	if notes&sniff.LacksEnd != 0 {
		r.lacking.add(r.rowLine, nil)
	} else if notes&sniff.MayLack != 0 {
		r.mayLack.add(r.rowLine, text)
	}
	if notes&sniff.StrayWord != 0 {
		r.strayWords.add(r.rowLine, nil)
	}
	r.literal = r.literal || notes&sniff.Literal != 0
}

func (r *reader) warnOfRows() {
	if o := r.lacking; o.count > 0 {
		r.warnf("an end is missing in %s, the first on %s; no edge comes of those", message.Count(o.count, "row"), o.first())
	}
	if o := r.mayLack; o.count > 0 {
		r.warnf("%s on %s is read as the name of a node; if it marks a missing value, %s leaves its edges out",
			message.Quote(o.text), o.first(), r.option("Missing", o.text))
	}
	if o := r.strayWords; o.count > 0 {
		r.warnf("%s has a word where the lines above have numbers, and its first two fields are read as the ends; "+
			"if a name holds a space, put tabs between the names", o.first())
	}
}

// intern returns the node of a name, within the limit.
func (r *reader) intern(name []byte) (int32, error) {
	node := r.nodes.Intern(name)
	if r.nodes.Len() > r.limits.MaxNodes {
		return 0, r.limits.TooManyNodes()
	}
	return node, nil
}

// settleNames gives a document the reader's nodes. Where all names are whole
// numbers, it merges those that are spelled in two ways.
func (r *reader) settleNames(doc *encoding.Document) {
	if !r.Verbatim && !r.literal && r.NodeColumn < 0 {
		if nodes, position := r.nodes.Respelled(cells.MeansMissing); nodes != nil {
			for i, e := range doc.Edges {
				doc.Edges[i] = [2]int32{position[e[0]], position[e[1]]}
			}
			r.nodes, r.Reading.Inferred = nodes, true
		}
	}
	doc.Nodes = r.nodes
}

// warnOfStrays warns of names that look mistyped, unless a warning of missing
// values explains them.
func (r *reader) warnOfStrays() {
	if r.opts.Warn != nil && r.mayLack.count == 0 {
		r.nodes.WarnOfStrays(func(warning string) { r.Doubts = append(r.Doubts, warning) })
	}
}

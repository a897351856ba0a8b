// Package sniff decides what a list or table is, from the head of its text.
//
// [Decide] asks four questions in turn, each in a file of its own: which dialect
// splits the lines, where the heading ends, whether the rows are edges at all,
// and which columns hold their ends. Clear evidence decides. What stays in doubt
// becomes a warning or a refusal that names the options which settle it.
//
// The decision is a plain value that knows nothing of documents, so a reader may
// decide once and go through the rows many times; see [Layout.Edge].
package sniff

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/internal/text/message"
)

// A Kind is what the rows of a file are.
type Kind uint8

// The kinds.
const (
	Edges      Kind = iota // each row is an edge
	Neighbours             // each row is a node and its neighbours
	Matrix                 // each cell is the weight of an edge
	Index                  // a row of sources, one of targets, and perhaps one of weights
)

// The names of the formats.
const (
	EdgeList        = "edgelist"
	CSV             = "csv"
	TSV             = "tsv"
	AdjacencyList   = "adjlist"
	AdjacencyMatrix = "matrix"
	SIF             = "sif"
)

// A Hint is what is known of a file beside its content.
type Hint struct {
	// Format is the name of a format, or empty.
	Format string

	// Declared is true if the caller chose Format, or the file's name leaves no
	// doubt of it. The rows are then of that format's kind.
	Declared bool
}

// A Layout says how to read a file.
type Layout struct {
	Kind    Kind
	Dialect cells.Dialect
	Reading encoding.Reading

	// Start is the number of the first line below the heading.
	Start int

	// Doubts are the warnings that go with this reading.
	Doubts []string

	// Ends are the columns of the source and the target. In rows of Neighbours or
	// of an Index, the targets are all cells from Ends[1] on.
	Ends [2]int

	// Columns names each column of Edges as an attribute, and each of a Matrix
	// as a node, if its header does.
	Columns []Column

	// Directed is true if a comment says so, or else the options do. Promised is
	// the number of edges that a comment counts.
	Directed bool
	Promised uint64

	// Verbatim is true for a file of our own, whose names mean what they spell.
	Verbatim bool

	// NodeColumn, unless negative, holds the name of a node in rows without ends.
	NodeColumn int

	// RowNames is true if each row of a Matrix opens with its node's name, once
	// the columns Ignored are taken out; see [WithoutColumns].
	RowNames bool
	Ignored  []int

	// Nested, if not nil, separates the Neighbours within the one cell Ends[1].
	Nested *string

	// Integers is true if the ends in the head are all plain integers, and Dicts
	// if some row there has attributes in a dictionary.
	Integers, Dicts bool

	// What only the whole file can settle.
	MayCount    bool // the first line may be the numbers of nodes and edges
	Headless    bool // no header was found, and the options leave that open
	MayBeHeader bool // the first row is a header if its names come nowhere else
	MayBeNodes  bool // the rows describe nodes if no name comes twice
	Modes       Modes

	rules
}

// A Column is a column of a table.
type Column struct {
	Name string

	// Numeric is true if the head has only numbers in the column.
	Numeric bool

	// Sparse is true if many of those numbers are zero, but not all.
	Sparse bool
}

// Modes is what the heading shows of whether the two ends name the same things.
type Modes uint8

// The possibilities.
const (
	OneMode      Modes = iota
	UnknownModes       // the columns have no names
	TwoModes           // the columns are named for different things
)

// A Head is the start of a text, in whole lines.
type Head struct {
	Text []byte

	// Skipped counts the lines before Text, and Whole is true if none follows it.
	Skipped int
	Whole   bool
}

// ErrNoRows is returned for a head that has only comments and empty rows.
var ErrNoRows = errors.New("the file has no edges, only comments or blank lines")

// Decide returns the layout of a file. An error other than [ErrNoRows] is an
// [*encoding.Error].
func Decide(head Head, hint Hint, opts encoding.ReadOptions) (*Layout, error) {
	d := &decider{head: head, hint: hint, opts: opts}
	d.NodeColumn, d.Ends, d.missing, d.mention = -1, [2]int{0, 1}, opts.Missing, opts.Mention
	d.readComments()
	d.sample = d.chooseDialect()
	d.Dialect = d.dialect
	switch {
	case len(d.rows) == 0 && d.fault != nil:
		return nil, d.fault
	case len(d.rows) == 0 && !d.plain:
		return nil, ErrNoRows
	}
	if err := d.decide(); err != nil {
		return nil, &encoding.Error{Line: d.firstLine, Err: err}
	}
	d.doubtNoBreakSpaces()
	d.Reading.Inferred = d.Reading.Inferred || len(d.Doubts) > 0
	return &d.Layout, nil
}

// A decider holds the evidence, and the layout as far as it is decided.
type decider struct {
	Layout
	sample

	head Head
	hint Hint
	opts encoding.ReadOptions

	plain     bool // the last comment above the rows is the edge list writer's
	firstLine int  // where a refusal points

	header    *row // nil without one
	commented bool // the header is a comment
	named     bool // the header has the usual names of the ends, or those of the options
}

func (d *decider) decide() error {
	if len(d.rows) > 0 {
		d.firstLine = d.rows[0].line
	}
	switch {
	case d.chosen():
		return d.decideEdges()
	case !d.plain && d.isMultiline():
		return errors.New("the file is a multi-line adjacency list, which is not supported; in NetworkX, use write_adjlist or write_edgelist")
	case d.declared(AdjacencyMatrix):
		return d.requireMatrix()
	case d.declared(AdjacencyList):
		d.requireNeighbours()
		return nil
	case d.plain:
		return d.decideEdges()
	}
	// Each of these looks at a copy, so that a reading which fails leaves no trace.
	for _, isOther := range []func(*decider) bool{(*decider).isIndex, (*decider).isMatrix, (*decider).isNeighbours} {
		other := *d
		if !isOther(&other) {
			continue
		}
		if !d.hint.Declared {
			*d = other
			d.Reading.Inferred = true
			return nil
		}
		d.doubtf("each row is read as an edge, though the file looks like %s; %s confirms that",
			kindNames[other.Kind], d.endOptions([2]int{0, 1}))
		break
	}
	return d.decideEdges()
}

var kindNames = [...]string{Neighbours: "an adjacency list", Matrix: "a matrix", Index: "a row of sources above a row of targets"}

func (d *decider) declared(format string) bool { return d.hint.Declared && d.hint.Format == format }

// chosen reports whether the options name a column of ends.
func (d *decider) chosen() bool { return d.opts.Source != "" || d.opts.Target != "" }

func (d *decider) doubtf(format string, args ...any) {
	d.Doubts = append(slices.Clip(d.Doubts), fmt.Sprintf(format, args...))
}

func (r *rules) option(name, value string) string { return message.Option(r.mention, name, value) }

func (r *rules) withHeader() string    { return r.option("Header", "WithHeader") }
func (r *rules) withoutHeader() string { return r.option("Header", "WithoutHeader") }

// endOptions words the options that choose the given columns.
func (r *rules) endOptions(ends [2]int) string {
	between := " "
	if r.mention == nil {
		between = " with "
	}
	return r.option("Source", strconv.Itoa(ends[0]+1)) + between + r.option("Target", strconv.Itoa(ends[1]+1))
}

// anyEndOptions words the options that choose columns.
func (r *rules) anyEndOptions() string {
	return r.option("Source", "") + " and " + r.option("Target", "")
}

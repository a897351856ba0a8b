// Package sniff does all the guessing about lists and tables: what separates the
// cells, where the heading ends, whether the rows are edges at all, and which
// columns hold their ends.
//
// Every guess is a rule in rules.go, with a name and a sentence. The file
// testdata/NAME.txtar opens with an example that is misread without the rule, and
// goes on with the cases at its limits. What stays in doubt becomes a warning or a
// refusal, which names an option only after trying it; see advice.go.
//
// [Decide] sees the head of a file and returns a plain value, so a reader may
// decide once and go through the rows many times. [Layout.Review] then sees the
// whole graph. [DecideNodes] and [DecideUpdates] serve the other two readers.
package sniff

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"sync"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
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

var kindNames = [...]string{Neighbours: "an adjacency list", Matrix: "a matrix", Index: "a row of sources above a row of targets"}

// The names of the formats.
const (
	EdgeList        = "edgelist"
	CSV             = "csv"
	TSV             = "tsv"
	AdjacencyList   = "adjlist"
	AdjacencyMatrix = "matrix"
	SIF             = "sif"
	Sets            = "sets"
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

	// MoreTargets are further columns of Edges, each of which gives an edge.
	MoreTargets []int

	// Columns names each column of Edges as an attribute, and each of a Matrix
	// as a node, if its header does.
	Columns []Column

	// Fields is the number of cells in a usual row of Edges, or of entries in a row
	// of a Matrix. It is 0 for a triangle without a header.
	Fields int

	// Directed is true if a comment says so, or else the options do.
	Directed bool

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

	// MayCount is true if the first line may be the numbers of nodes and edges,
	// which [Counts.Judge] settles at the end of the file.
	MayCount bool

	input
	habits
	suspicions
}

// EndColumns returns the column of the source, and then those of the targets.
func (l *Layout) EndColumns() []int { return slices.Concat(l.Ends[:], l.MoreTargets) }

// A Column is a column of a table.
type Column struct {
	Name string

	// Numeric is true if the head has only numbers in the column, and Signed if
	// some of those are negative.
	Numeric, Signed bool
}

// ErrNoRows is returned for a head that has only comments and empty rows.
var ErrNoRows = errors.New("the file has no edges, only comments or blank lines")

// firstTwo are the ends unless something speaks against them.
var firstTwo = [2]int{0, 1}

// Decide returns the layout of a file. An error other than [ErrNoRows] is an
// [*encoding.Error].
func Decide(head Head, hint Hint, opts encoding.ReadOptions) (*Layout, error) {
	head.Text = bytes.Clone(head.Text) // Advice is tried on it after the reader has moved on.
	d, err := decide(input{head: head, hint: hint, opts: opts, retry: decide})
	if err != nil {
		return nil, err
	}
	return &d.Layout, nil
}

// A decider holds the evidence, and the layout as far as it is decided.
type decider struct {
	Layout
	sample

	plain     bool  // the last comment above the rows is the edge list writer's
	firstLine int   // where a refusal points
	refusal   error // why the file is not read

	warnedOfLists bool // a doubt says that targets look like lists

	header    *row // nil without one
	commented bool // the header is a comment
	named     bool // the header has the usual names of the ends, or those of the options
}

func decide(in input) (*decider, error) {
	d := &decider{Layout: Layout{input: in, NodeColumn: -1, Ends: firstTwo, Start: in.head.Skipped + 1}}
	d.otherReadings = sync.OnceValue(d.adviseOnRows)
	d.readComments()
	d.sample = d.split()
	d.Dialect = d.dialect
	switch {
	case len(d.rows) > 0:
		d.Start = d.rows[0].line
	case d.fault != nil:
		return nil, d.fault
	case !d.plain:
		return nil, ErrNoRows
	}
	d.firstLine = d.Start
	d.decideKind()
	if d.refusal != nil {
		return nil, &encoding.Error{Line: d.firstLine, Err: d.refusal}
	}
	applyAll(headDoubts, d)
	if len(d.Doubts) > 0 {
		d.Reading.Inferred = true
	}
	return d, nil
}

func (d *decider) decideKind() {
	switch {
	case d.declared(Sets):
		d.requireSets()
	case d.hasChosenEnds(), d.plain:
		d.decideEdges()
	case applyFirst(unsupportedRules, d):
	case d.declared(AdjacencyMatrix):
		d.requireMatrix()
	case d.declared(AdjacencyList):
		d.requireNeighbours()
	case d.opts.Split != "", !d.findOtherKind():
		d.decideEdges()
	}
}

// findOtherKind reports whether the rows are read as something other than edges.
func (d *decider) findOtherKind() bool {
	other := *d // A reading that fails leaves no trace.
	if !applyFirst(indexRules, &other) && !other.findMatrix() && !other.findNeighbours() {
		return false
	}
	if d.hint.Declared {
		d.doubtf("each row is read as an edge, though the file looks like %s%s", kindNames[other.Kind], d.advise(withEnds(firstTwo, confirms)))
		return false
	}
	*d = other
	d.Reading.Inferred = true
	return true
}

func (in input) declared(format string) bool { return in.hint == Hint{Format: format, Declared: true} }

// hasChosenEnds reports whether the options name a column of ends.
func (in input) hasChosenEnds() bool { return in.opts.Source+in.opts.Target != "" }

// doubtf adds a warning. Like refusef it returns true, for the rule that calls it.
func (l *Layout) doubtf(format string, args ...any) bool {
	l.Doubts = append(slices.Clip(l.Doubts), fmt.Sprintf(format, args...))
	return true
}

func (d *decider) refusef(format string, args ...any) bool {
	d.refusal = fmt.Errorf(format, args...)
	return true
}

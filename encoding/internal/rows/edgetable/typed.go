package edgetable

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Typed is a table that is stored by column, and gives its rows as those of a CSV file.
// The File of package columnar describes the methods.
type Typed interface {
	Names() []string
	AddConstant(name, value string)
	IsList(column int) bool
	IsNumeric(column int) bool
	Rows() int64
	Row() int64

	AppendHeader(text []byte) []byte
	Select(wanted []bool)
	JoinWith(column int, joiner string)
	AppendRows(text []byte, length int) ([]byte, error)
	Integers(columns [2]int, most int) ([2][]int64, error)
	Skip(columns [2]int, rows int) error
}

const (
	// A block has about as many rows as one of a text file.
	blockBytes, blockPairs = 256 << 10, 16 << 10

	// targetJoiner is ASCII's unit separator, which names do not hold.
	targetJoiner = "\x1f"
)

// AddTyped reads a part that is stored by column, and of that only the columns needed.
func (t *Table) AddTyped(ctx context.Context, part Part, table Typed, format string) error {
	if ctx == nil {
		return pipeline.ErrNilContext
	}
	for _, c := range part.lackedBy(table.Names()) {
		table.AddConstant(c.Name, c.Value)
	}
	l, err := t.decideTyped(table)
	if err != nil {
		return err
	}
	l.Reading.Format = format
	size := &rowExtent{all: table.Rows(), width: int64(len(l.Columns))}
	if err := t.turnTo(part, l, new(lines.Reader), size); err != nil {
		return err
	}
	r := t.r
	r.literal = true // The types tell the text 2.0 from the number.
	table.Select(r.narrow())
	for _, target := range l.EndColumns()[1:] {
		if table.IsList(target) {
			r.opts.Split = cmp.Or(r.opts.Split, targetJoiner)
			table.JoinWith(target, r.opts.Split)
		}
	}
	defer r.placeNotes("row", part)
	return r.scanTyped(ctx, table, size)
}

// decideTyped finds the ends as in a CSV file with the same first rows.
func (t *Table) decideTyped(table Typed) (*sniff.Layout, error) {
	opts, titles := t.partOptions(), table.Names()
	if len(titles) < 2 {
		return nil, t.disagreeing(fmt.Errorf("%s is the only column, but a table of edges has one for each end", message.Quote(titles[0])))
	}
	head, err := headOf(table, opts)
	if err != nil {
		return nil, err
	}
	opts.Header = encoding.WithHeader
	l, err := sniff.Decide(head, sniff.Hint{Format: sniff.CSV, Declared: true}, opts)
	switch {
	case err != nil:
		return nil, t.disagreeing(build.Split(err).Err) // without the header's line
	case l.Dialect.Separator != "," || len(l.Columns) != len(titles):
		return nil, errors.New("the names of the columns cannot be told from the rows; rename them")
	case table.IsList(l.Ends[0]):
		return nil, fmt.Errorf("the source %s holds lists, as only a target may; choose the ends with %s and %s",
			message.Quote(titles[l.Ends[0]]), message.Option(opts.Mention, "Source", ""), message.Option(opts.Mention, "Target", ""))
	}
	for i := range l.Columns {
		l.Columns[i].Numeric = table.IsNumeric(i)
	}
	return l, nil
}

// headOf returns the header and the first rows. Where the names tell the ends, the
// other columns are not read for that.
func headOf(table Typed, opts encoding.ReadOptions) (sniff.Head, error) {
	const (
		sampleBytes = 32 << 10 // as of a text file
		mostSampled = 64       // columns, each of which holds a page in memory
	)
	titles := table.Names()
	wanted := make([]bool, len(titles))
	if opts.Source+opts.Target != "" {
		for _, name := range append([]string{opts.Source, opts.Target}, opts.MoreTargets...) {
			if at, _ := sniff.FindColumn(titles, name); at >= 0 {
				wanted[at] = true
			}
		}
	} else if ends, ok := sniff.UsualEnds(titles); ok {
		wanted[ends[0]], wanted[ends[1]] = true, true
	} else {
		copy(wanted, slices.Repeat([]bool{true}, mostSampled))
	}
	table.Select(wanted)
	for column, isWanted := range wanted {
		if isWanted {
			table.JoinWith(column, targetJoiner) // so that no warning recommends splitting
		}
	}
	header := table.AppendHeader([]byte("sep=,\n"))
	text, err := table.AppendRows(header, len(header)+sampleBytes)
	return sniff.Head{Text: text, Whole: table.Row() == table.Rows()}, err
}

// narrow returns which columns are needed, and ends the layout with the last of them.
func (r *edgeReader) narrow() (wanted []bool) {
	for i, a := range r.columns {
		isWanted := a != nil || slices.Contains(r.EndColumns(), i) || r.NodeColumn >= 0
		r.Columns[i].Numeric = r.Columns[i].Numeric || !isWanted // Its cells are 0.
		if wanted = append(wanted, isWanted); isWanted {
			r.Fields = i + 1
		}
	}
	r.Columns, r.columns = r.Columns[:r.Fields], r.columns[:r.Fields]
	return wanted[:r.Fields]
}

// A rowExtent is the [edgebuf.Input] of a table that is stored by column.
type rowExtent struct{ taken, all, width int64 }

// cellBytes is about what an id of a large graph takes as text.
const cellBytes = 7

func (e *rowExtent) Size() int64   { return e.all * e.width * cellBytes }
func (e *rowExtent) Offset() int64 { return e.taken * e.width * cellBytes }

// A typedBlock is some rows: as pairs if they are no more than that, or else as text.
type typedBlock struct {
	first, end int64
	pairs      []names.Pair
	text       []byte
	parsed     batch
}

// scanTyped takes all rows of a table.
func (r *edgeReader) scanTyped(ctx context.Context, table Typed, size *rowExtent) error {
	isSingle, parser, ends := r.takesSingleRows(), newParser(r), r.Ends
	isBare := !isSingle && !r.keepsColumns() && len(r.opts.Missing) == 0 && r.NodeColumn < 0
	r.known.Store(r.nodes.View())
	return pipeline.Run(ctx, func(b *typedBlock) (more bool, err error) {
		b.first, b.pairs, b.text = table.Row(), b.pairs[:0], b.text[:0]
		if isBare {
			b.pairs, err = takePairs(b.pairs, table, ends)
		}
		if err == nil && len(b.pairs) == 0 {
			b.text, err = table.AppendRows(b.text, blockBytes)
		}
		b.end = table.Row()
		return b.end > b.first, err
	}, func(b *typedBlock) {
		if !isSingle && len(b.text) > 0 {
			parser.parse(b.text, &b.parsed)
		}
	}, func(b *typedBlock) (err error) {
		r.in.Line, size.taken = int(b.first), b.end
		switch {
		case len(b.pairs) > 0:
			var at int
			at, err = r.Pairs(b.pairs)
			r.in.Line += at + 1
		case isSingle:
			err = r.takeLines(b.text)
		default:
			err = r.takeBatch(b.text, &b.parsed)
		}
		return r.in.Fault(err)
	})
}

// takePairs takes rows for as long as their ends are what a [names.Pair] can hold. It
// reuses the memory of pairs.
func takePairs(pairs []names.Pair, table Typed, ends [2]int) ([]names.Pair, error) {
	const tooLarge = 1e18 // see [names.Integer]
	values, err := table.Integers(ends, blockPairs)
	if err != nil {
		return nil, err
	}
	sources, targets := values[0], values[1]
	pairs = slices.Grow(pairs[:0], len(sources))[:len(sources)]
	for i := range pairs {
		source, target := uint64(sources[i]), uint64(targets[i])
		if max(source, target) >= tooLarge { // or negative
			pairs = pairs[:i]
			break
		}
		pairs[i].U, pairs[i].V = source, target
	}
	return pairs, table.Skip(ends, len(pairs))
}

// Package coordinate reads and writes the "row column value" lines that Matrix
// Market and KONECT share. Rows and columns count from 1.
package coordinate

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/pairs"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// A Size is what a header declares.
type Size struct {
	Rows, Columns, Entries uint64

	// Line is the header's line.
	Line int
}

// A Layout describes the entries of a file.
type Layout struct {
	// Size is nil if the file declares none. The nodes are then those that the
	// entries name, and may include 0.
	Size *Size

	// Sides, if not empty, makes rows and columns different nodes, whose names
	// are these prefixes and their numbers.
	Sides [2]string

	// Values names the fields after the column.
	Values []string

	// Ragged allows entries with different numbers of fields.
	Ragged bool

	// Events is true if an entry may undo another, and Counts if its first value
	// says how many edges it stands for. Neither suits reading in passes.
	Events, Counts bool
}

// A Reader collects the entries of a file as edge records.
type Reader struct {
	layout Layout
	in     *lines.Reader
	opts   *build.Context

	edges  *edgebuf.Buffer
	nodes  *names.Table // if there is no size
	attrs  column.Set
	stores []*column.Store // of the values that some entry has
	width  int             // of the first entry
	fields [][]byte
	kept   bool // false if a pass took the records
}

// NewReader returns a reader of the entries that follow a header.
func NewReader(in *lines.Reader, layout Layout, opts encoding.ReadOptions, pass *edgebuf.Pass) (*Reader, error) {
	r := &Reader{layout: layout, in: in, opts: build.NewContext(opts), edges: edgebuf.New(in), attrs: column.Set{Keep: opts.Keep}}
	if !layout.Events {
		r.edges = edgebuf.ForPass(in, pass)
	}
	size := layout.Size
	switch {
	case size == nil:
		r.nodes = r.edges.Table()
	case r.declaredNodes() > uint64(r.opts.MaxNodes):
		return nil, &encoding.Error{Line: size.Line, Err: r.opts.TooManyNodes()}
	default:
		r.edges.Expect(size.Entries)
	}
	return r, nil
}

func (r *Reader) twoSided() bool { return r.layout.Sides != [2]string{} }

func (r *Reader) declaredNodes() uint64 {
	size := r.layout.Size
	if r.twoSided() {
		return size.Rows + size.Columns
	}
	return max(size.Rows, size.Columns)
}

// ReadAll reads the rest of the input, and checks the count of entries.
func (r *Reader) ReadAll() error {
	for r.width == 0 {
		line, ok := r.in.Next()
		if !ok {
			break
		}
		if err := r.Line(line); err != nil {
			return r.in.Fault(err)
		}
	}
	shape := pairs.Shape{Numbers: max(r.width-2, 0)}
	stores := r.stores[:shape.Numbers]
	switch {
	case !slices.ContainsFunc(stores, func(s *column.Store) bool { return s != nil }):
	case r.edges.Sifting():
		shape.Numbers = pairs.None // A pass tells of each record whether it stays.
	default:
		shape.Take = func(values [][]byte) {
			first := r.edges.Len() - len(values)/len(stores)
			for i, value := range values {
				if store := stores[i%len(stores)]; store != nil {
					store.Set(first+i/len(stores), value, false)
				}
			}
		}
	}
	if err := pairs.Scan(r.in, shape, r); err != nil {
		return err
	}
	if size := r.layout.Size; size != nil && size.Entries != uint64(r.edges.Count()) {
		return &encoding.Error{Line: size.Line, Err: fmt.Errorf(
			"the header counts %d entries but the file has %d; it is truncated, or the header needs correcting",
			size.Entries, r.edges.Count())}
	}
	return nil
}

// Line adds the entry on a line, if it has one.
func (r *Reader) Line(line []byte) error {
	if line = lines.Trim(line); len(line) == 0 || lines.IsComment(line) {
		return nil
	}
	most := 2 + len(r.layout.Values)
	r.fields = lines.Fields(r.fields[:0], line, most+1)
	if r.width == 0 {
		r.width = len(r.fields)
	}
	if n := len(r.fields); n < 2 || n > most {
		return fmt.Errorf("%s is not an entry: two node numbers and up to %d values", message.Quote(line), len(r.layout.Values))
	} else if n != r.width && !r.layout.Ragged {
		return fmt.Errorf("this entry has %d fields and the first has %d; the file may be truncated", n, r.width)
	}
	var pair [2]uint64
	for i, field := range r.fields[:2] {
		var err error
		if pair[i], err = strconv.ParseUint(string(field), 10, 64); err != nil || pair[i] >= 1e18 {
			return fmt.Errorf("%s is not a node number", message.Quote(field))
		}
	}
	return r.Add(names.Pair{U: pair[0], V: pair[1]}, r.fields[2:])
}

// Add adds one entry with its values.
func (r *Reader) Add(pair names.Pair, values [][]byte) error {
	if r.layout.Counts && r.edges.Sifting() && len(values) > 0 && string(values[0]) != "1" {
		return fmt.Errorf("the file is too large to read whole, and an entry that counts %s edges cannot be read in passes", message.Quote(values[0]))
	}
	if _, err := r.Pairs([]names.Pair{pair}); err != nil {
		return err
	}
	if tell := r.edges.Listener(); tell != nil {
		for i, value := range values {
			tell(r.layout.Values[i], value)
		}
	}
	row, kept := r.edges.LastRow()
	for i, value := range values {
		if i == len(r.stores) {
			r.stores = append(r.stores, r.attrs.Store(r.layout.Values[i]))
		}
		if r.stores[i] != nil && kept {
			r.stores[i].Set(row, value, false)
		}
	}
	return nil
}

// Pairs adds entries without values.
func (r *Reader) Pairs(pairs []names.Pair) (int, error) {
	room := min(len(pairs), r.edges.Room(r.opts.MaxEdges))
	edges := r.edges.Extend(room)
	if size := r.layout.Size; size != nil {
		firstColumn := uint64(0)
		if r.twoSided() {
			firstColumn = size.Rows
		}
		for i, p := range pairs[:room] {
			if p.U-1 >= size.Rows || p.V-1 >= size.Columns {
				return i, fmt.Errorf("entry %d %d lies outside the header's %d by %d, which count from 1",
					p.U, p.V, size.Rows, size.Columns)
			}
			edges[i][0], edges[i][1] = int32(p.U-1), int32(firstColumn+p.V-1)
		}
	} else {
		for i, p := range pairs[:room] {
			edges[i][0], edges[i][1] = r.intern(0, p.U), r.intern(1, p.V)
			if r.nodes.Len() > min(r.opts.MaxNodes, math.MaxInt32-2) {
				return i, r.opts.TooManyNodes()
			}
		}
	}
	if room < len(pairs) {
		return room, r.opts.TooManyEdges()
	}
	return 0, nil
}

func (r *Reader) intern(side int, number uint64) int32 {
	if !r.twoSided() {
		return r.nodes.InternInteger(number)
	}
	var name [32]byte
	return r.nodes.Intern(strconv.AppendUint(append(name[:0], r.layout.Sides[side]...), number, 10))
}

// Document returns the graph of the entries.
func (r *Reader) Document(directed bool) (*encoding.Document, error) {
	if r.kept = r.edges.Finish(); !r.kept {
		return new(encoding.Document), nil
	}
	doc := &encoding.Document{Directed: directed, Nodes: r.nodes, Edges: r.edges.All(), EdgeAttrs: r.attrs.Table()}
	size := r.layout.Size
	if size == nil {
		return doc, nil
	}
	if err := r.opts.CheckClaim(r.in.Offset(), r.declaredNodes()); err != nil {
		return nil, &encoding.Error{Line: size.Line, Err: err}
	}
	doc.Nodes = encoding.NameRange{Base: 1, Count: int(r.declaredNodes())}
	if r.twoSided() {
		doc.Nodes = sides{r.layout.Sides, int(size.Rows), int(size.Columns)}
	}
	return doc, nil
}

// sides names the rows and then the columns.
type sides struct {
	prefixes      [2]string
	rows, columns int
}

func (s sides) Len() int { return s.rows + s.columns }

func (s sides) Name(node int) string {
	if node < s.rows {
		return s.prefixes[0] + strconv.Itoa(node+1)
	}
	return s.prefixes[1] + strconv.Itoa(node-s.rows+1)
}

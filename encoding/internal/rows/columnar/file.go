// Package columnar reads a Parquet file as the rows of a CSV file, so that the rules
// and options for tables apply to it. It decodes only the columns that are asked for.
//
// parquet-go reads the footer and decodes values. Pages are unpacked here, since its
// page reader allocates whatever a damaged page claims.
package columnar

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/internal/mem"
)

// The marks at both ends of a file.
const (
	Magic          = "PAR1"
	EncryptedMagic = "PARE"
)

// A File is an open Parquet file.
type File struct {
	// Progress, if not nil, is told what share of the rows has been read.
	Progress func(share float64)

	// Packed is the size that limits the expansion. It starts as the file's own.
	Packed int64

	content *io.SectionReader
	limits  *build.Context
	groups  []format.RowGroup
	rows    int64
	fields  []field
	grown   int64 // the bytes of pages and text so far

	cursors []*cursor // of each column; nil for one that is not selected
	row     int64     // the rows that have been read
}

// A field is a column of the table: a leaf of the schema, or a constant.
type field struct {
	name     string
	leaf     *parquet.Column
	constant []byte // as a cell
}

// Load returns all that r holds, for a file that cannot be read at any offset.
func Load(r io.Reader) (*io.SectionReader, error) {
	const least = 64 << 10 // what a pipe holds
	var all []byte
	for {
		all = mem.Grow(all, least)
		n, err := r.Read(all[len(all):cap(all)])
		if all = all[:len(all)+n]; err == io.EOF {
			return io.NewSectionReader(bytes.NewReader(all), 0, int64(len(all))), nil
		} else if err != nil {
			return nil, err
		}
	}
}

// Open reads the footer, which describes the columns.
func Open(content *io.SectionReader, opts encoding.ReadOptions) (f *File, err error) {
	if err := checkFooter(content); err != nil {
		return nil, err
	}
	var file *parquet.File
	if err := guarded(func() (err error) {
		file, err = parquet.OpenFile(content, content.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
		return err
	}); err != nil {
		return nil, damaged("the footer", err)
	}
	f = &File{Packed: content.Size(), content: content, limits: build.NewContext(opts), groups: file.Metadata().RowGroups}
	for _, group := range f.groups {
		if group.NumRows < 0 || group.NumRows > math.MaxInt64-f.rows {
			return nil, damaged("the footer", fmt.Errorf("a row group claims %d rows", group.NumRows))
		}
		f.rows += group.NumRows
	}
	for _, c := range file.Root().Columns() {
		f.addLeaves(c, c.Name())
	}
	switch {
	case len(f.fields) == 0:
		return nil, errors.New("the Parquet file has no columns")
	case len(f.fields) > build.MaxColumns:
		return nil, build.ErrColumns
	}
	return f, nil
}

// checkFooter makes sure that the footer is there, and holds all that it claims to.
func checkFooter(content *io.SectionReader) error {
	var head [4]byte
	var tail [8]byte // the footer's length, and the mark
	end := content.Size() - int64(len(tail))
	_, errHead := content.ReadAt(head[:], 0)
	_, errTail := content.ReadAt(tail[:], max(end, 0))
	length := int64(binary.LittleEndian.Uint32(tail[:]))
	switch err := cmp.Or(errHead, errTail); {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case string(head[:]) == EncryptedMagic:
		return errors.New("the Parquet file is encrypted; save a copy that is not")
	case string(head[:]) != Magic:
		return errors.New("the file is not Parquet, which starts with " + Magic)
	case string(tail[4:]) != Magic || length > min(end, math.MaxInt32):
		return errors.New("the Parquet file has no sound footer at its end; it is truncated or damaged, so copy or download it again")
	}
	footer := mem.Make[byte](int(length))
	if _, err := content.ReadAt(footer, end-length); err != nil {
		return err
	}
	// Decoding into nothing walks over every list without allocating it.
	_, err := decodeThrift(footer, new(struct{}))
	return damaged("the footer", err)
}

// decodeThrift fills a structure from the start of data, and returns the bytes used.
func decodeThrift(data []byte, into any) (int, error) {
	r := new(thrift.CompactProtocol).NewReaderFromBytes(data)
	err := guarded(func() error { return thrift.NewDecoder(r).Decode(into) })
	return r.BytesRead(), err
}

// guarded turns a panic, with which parquet-go meets some damage, into an error.
func guarded(decode func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it cannot be decoded (%v)", cause)
		}
	}()
	return decode()
}

// damaged gives an error its place in the file. It returns nil for nil.
func damaged(place string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, encoding.ErrLimit), errors.Is(err, errUnsupported):
		return fmt.Errorf("in %s: %w", place, err)
	}
	return fmt.Errorf("the Parquet file is damaged in %s: %w", place, err)
}

// addLeaves adds the columns within c. That of a structure is called outer.inner, and
// the wrappers round the items of a list add nothing to the name.
func (f *File) addLeaves(c *parquet.Column, name string) {
	if c.Leaf() {
		f.fields = append(f.fields, field{name: name, leaf: c})
	}
	for _, inner := range c.Columns() {
		if isWrapper := len(c.Columns()) == 1 && (c.Repeated() || inner.Repeated()); isWrapper {
			f.addLeaves(inner, name)
		} else {
			f.addLeaves(inner, name+"."+inner.Name())
		}
	}
}

// AddConstant adds a column that has one value in every row, or none if that is empty.
func (f *File) AddConstant(name, value string) {
	added := field{name: name}
	if value != "" {
		added.constant = cells.Append(nil, value)
	}
	f.fields = append(f.fields, added)
}

// Names returns the names of the columns.
func (f *File) Names() (names []string) {
	for _, c := range f.fields {
		names = append(names, c.name)
	}
	return names
}

// Rows returns the number of rows.
func (f *File) Rows() int64 { return f.rows }

// Row returns the number of rows that have been read.
func (f *File) Row() int64 { return f.row }

// IsList reports whether a column's cells may hold several values.
func (f *File) IsList(column int) bool {
	leaf := f.fields[column].leaf
	return leaf != nil && leaf.MaxRepetitionLevel() > 0
}

// IsNumeric reports whether a column's type allows only numbers.
func (f *File) IsNumeric(column int) bool {
	leaf := f.fields[column].leaf
	return leaf != nil && !f.IsList(column) && isNumeric(leaf.Type())
}

// AppendHeader appends the row of names.
func (f *File) AppendHeader(text []byte) []byte {
	for _, c := range f.fields {
		text = append(cells.Append(text, c.name), ',')
	}
	return append(text[:len(text)-1], '\n')
}

// Select starts again at the first row, and reads the wanted columns from then on. Rows
// have as many cells as wanted has entries, with 0 in those that are not wanted.
func (f *File) Select(wanted []bool) {
	earlier := f.cursors
	f.cursors, f.row = make([]*cursor, len(wanted)), 0
	for i, isWanted := range wanted {
		if !isWanted {
			continue
		}
		c := newCursor(f, f.fields[i])
		if i < len(earlier) && earlier[i] != nil {
			c.pages = earlier[i].pages // for the sake of its memory
			c.entries, c.left = 0, 0
		}
		f.cursors[i] = c
	}
}

// JoinWith puts a text between the items of a selected list, in place of a semicolon.
func (f *File) JoinWith(column int, joiner string) { f.cursors[column].joiner = joiner }

// AppendRows appends whole rows until text has the given length, or none is left.
func (f *File) AppendRows(text []byte, length int) (_ []byte, err error) {
	start := len(text)
	for ; len(text) < length && f.row < f.rows; f.row++ {
		opening := len(text)
		for _, c := range f.cursors {
			if c == nil {
				text = append(text, '0')
			} else if text, err = c.appendCell(text); err != nil {
				return nil, err
			}
			if text = append(text, ','); build.TooLong(len(text) - opening) {
				return nil, f.inRow(build.ErrToken)
			}
		}
		text[len(text)-1] = '\n'
	}
	return text, f.advanced(len(text) - start)
}

// Integers returns the next rows of two selected columns, as many as have a whole
// number in both, and at most the given count. [File.Skip] then takes them.
func (f *File) Integers(columns [2]int, most int) (values [2][]int64, err error) {
	if f.row == f.rows {
		return values, nil
	}
	for i, column := range columns {
		if values[i], err = f.cursors[column].integers(most); err != nil {
			return values, err
		}
		most = len(values[i])
	}
	values[0] = values[0][:most]
	return values, nil
}

// Skip takes some of the rows that [File.Integers] has returned. No other column may
// be selected.
func (f *File) Skip(columns [2]int, rows int) error {
	for _, column := range columns {
		f.cursors[column].entry += rows
		f.cursors[column].value += rows
	}
	f.row += int64(rows)
	return f.advanced(rows * len("1,2\n"))
}

// advanced notes that rows with so many bytes of text have been read.
func (f *File) advanced(bytes int) error {
	if f.Progress != nil && bytes > 0 {
		f.Progress(float64(f.row) / float64(f.rows))
	}
	return f.grow(int64(bytes))
}

// grow counts bytes against the limit on expansion.
func (f *File) grow(bytes int64) error {
	f.grown += bytes
	return f.limits.CheckExpansion(f.Packed, f.grown)
}

func (f *File) inRow(err error) error { return fmt.Errorf("in row %d: %w", f.row+1, err) }

// CSV returns the whole table as text, with its header.
func (f *File) CSV() io.Reader {
	f.Select(slices.Repeat([]bool{true}, len(f.fields)))
	return &textReader{file: f, unread: f.AppendHeader(nil)}
}

type textReader struct {
	file   *File
	unread []byte
}

func (r *textReader) Read(p []byte) (n int, err error) {
	if len(r.unread) == 0 {
		if r.unread, err = r.file.AppendRows(nil, max(len(p), 1)); len(r.unread) == 0 || err != nil {
			return 0, cmp.Or(err, io.EOF)
		}
	}
	n = copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

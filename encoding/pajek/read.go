// Package pajek reads the network and project files of Pajek.
package pajek

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Read reads the first network of a Pajek file, with all its relations. A fault
// in the file is an [*encoding.Error].
//
// The nodes' names are their labels if each has a different one, and otherwise
// their numbers. Coordinates, weights, relations, partitions and vectors become
// attributes, and so do the sides of a two-mode network.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &parser{in: in, b: build.New(opts), base: 1, order: -1}
	p.relations, p.valueNames = make(map[string]string), make(map[string]int)
	p.section = p.preamble
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if err := p.line(lines.Trim(line)); err != nil {
			return nil, in.Fault(err)
		}
	}
	if p.order < 0 {
		return nil, in.Ended("the file has no *Vertices line, so it is not a Pajek network")
	}
	if err := cmp.Or(in.Err(), in.Fault(p.endSection())); err != nil {
		return nil, err
	}
	return p.document(), nil
}

type parser struct {
	in     *lines.Reader
	b      *build.Builder
	fields []field

	// section reads a line of the open section. It is nil in one that is passed over.
	section func() error
	matrix  *matrix
	values  *values

	valueNames map[string]int // how often each name of a partition or vector came

	order, firstMode int // order is -1 before *Vertices
	base             int // the number of the first vertex
	labels           column.Store
	byLabel          map[string]int32 // made when an edge names a vertex by its label

	direction build.Direction
	relation  []byte
	relations map[string]string // the name of each number
	weighted  bool
	hasEdges  bool // a section of them, though it may be empty
	announced int  // the edges so far, by the count in their heading, or else 0
	unclosed  bool // a quote was never closed
	surplus   bool // a line of an edge had too many numbers
	networks  int  // those after the first
}

func (p *parser) line(line []byte) error {
	if len(line) == 0 || lines.IsComment(line) || p.section == nil && line[0] != '*' {
		return nil
	}
	if line[0] == '*' {
		return p.heading(lines.Trim(line[1:]))
	}
	var closed bool
	p.fields, closed = split(p.fields[:0], line)
	switch {
	case len(p.fields) > mostFields:
		return fmt.Errorf("%w: the line has more than %d fields", encoding.ErrLimit, mostFields)
	case closed:
	case len(p.in.Ending()) == 0:
		return errors.New("a quote is never closed; the file may be truncated")
	case !p.unclosed:
		p.unclosed = true
		p.b.Warnf("a quote on line %d is never closed, so its text runs to the end of the line", p.in.Line)
	}
	return p.section()
}

// preamble passes over a title, but not over what looks like the data.
func (p *parser) preamble() error {
	if len(p.fields) > 1 && column.IsNumber(p.fields[0].text) && column.IsNumber(p.fields[1].text) {
		return errors.New("numbers come before the *Vertices line that a Pajek network starts with")
	}
	return nil
}

// heading opens a section, given its line without the asterisk.
func (p *parser) heading(line []byte) error {
	end := bytes.IndexAny(line, " \t:\u00a0,;")
	if end < 0 {
		end = len(line)
	}
	keyword, rest := strings.ToLower(string(line[:end])), lines.Trim(line[end:])
	if keyword == "vertices" && p.values != nil && p.values.expected < 0 {
		return p.openValues(rest)
	}
	if err := p.endSection(); err != nil {
		return err
	}
	switch keyword {
	case "network":
		if p.order < 0 {
			p.b.Name, p.section = unquote(rest), p.preamble
		}
	case "vertices", "nodes":
		if p.order < 0 {
			return p.openVertices(rest)
		}
		p.networks++
	case "partition", "vector", "permutation":
		p.values = &values{name: strings.TrimSpace(unquote(rest)), kind: keyword, expected: -1}
	case "arcs", "edges", "links", "arcslist", "edgeslist", "matrix", "arc", "edge":
		p.hasEdges = true
		return p.openEdges(keyword, rest)
	default:
		p.otherSection(keyword, rest)
	}
	return nil
}

// otherSection takes a line such as *Date "2008" as an attribute of the graph.
func (p *parser) otherSection(keyword string, rest []byte) {
	if len(rest) > 0 && p.networks == 0 {
		p.b.Graph.Named(keyword).Set(0, []byte(unquote(rest)), encoding.String)
	}
	line := p.in.Line
	p.section = func() error {
		p.b.Warnf("the section %s on line %d is not read", message.Quote("*"+keyword), line)
		p.b.Omit("the other sections")
		p.section = nil
		return nil
	}
}

func (p *parser) endSection() error {
	m, v := p.matrix, p.values
	p.section, p.matrix, p.values = nil, nil, nil
	if p.announced > p.b.NumEdges() {
		p.b.Warnf("a heading announces %s more than its section has; the file may be truncated", message.Count(p.announced-p.b.NumEdges(), "edge"))
	}
	p.announced = 0
	switch {
	case m != nil && m.read < m.rows*m.columns:
		return fmt.Errorf("the matrix ends after %d of its %d × %d entries; the file may be truncated", m.read, m.rows, m.columns)
	case v != nil && v.read < v.expected:
		return fmt.Errorf("the %s ends after %d of its %d values; the file may be truncated", v.kind, v.read, v.expected)
	}
	return nil
}

func (p *parser) document() *encoding.Document {
	b := p.b
	if !p.hasEdges {
		b.Warnf("the file has no section of edges, such as *Edges or *Arcs; it may be truncated")
	}
	if p.networks > 0 {
		b.OmitAllButFirst(p.networks+1, "networks")
	}
	if len(p.relations) > 1 {
		b.Warnf(`the network has %d relations, which are read as one graph; the attribute "relation" tells them apart`, len(p.relations))
	}
	if p.weighted {
		b.Edges.Named(column.Weight).SetDefault("1", encoding.Int)
	}
	if side := b.Nodes.Named("side"); p.firstMode > 0 && side != nil {
		for node := range p.order {
			if node < p.firstMode {
				side.Set(node, []byte("source"), encoding.String)
			} else {
				side.Set(node, []byte("target"), encoding.String)
			}
		}
	}
	return b.Document(p.names(), b.Omitted())
}

// names returns the labels if they are distinct. A vertex without one has its number.
func (p *parser) names() encoding.Names {
	numbers := encoding.NameRange{Base: p.base, Count: p.order}
	if p.labels.Close(); p.labels.Len() == 0 {
		return numbers
	}
	labels := new(names.Table)
	for node := range p.order {
		label, ok := p.labels.At(node)
		if !ok {
			label.Text = strconv.Itoa(p.base + node)
		}
		if int(labels.InternString(label.Text)) == node {
			continue
		}
		for row, label := range p.labels.All() {
			p.b.Nodes.Named("label").Set(row, []byte(label.Text), encoding.String)
		}
		return numbers
	}
	return labels
}

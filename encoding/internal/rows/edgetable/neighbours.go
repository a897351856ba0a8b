package edgetable

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
)

// readNeighbours reads rows that are each a node and its neighbours, or a set.
func (r *reader) readNeighbours() (*encoding.Document, error) {
	attrs := column.Set{Keep: r.opts.Keep}
	var relations *column.Store
	if r.Reading.Format == sniff.SIF {
		relations = attrs.Store("interaction")
	}
	doc := &encoding.Document{Directed: r.Directed || r.Reading.Format == sniff.SIF}
	var nested []cells.Cell
	sets := 0
	err := r.eachRow(func(row []cells.Cell, _ int) error {
		source, targets := row[0], row[min(r.Ends[1], len(row)):]
		if r.Reading.Format == sniff.Sets {
			sets++
			source = cells.Cell{Text: []byte(strconv.Itoa(sets))}
		}
		if r.Nested != nil {
			nested = nested[:0]
			for _, cell := range targets {
				for name := range cells.Items(cell.Text, *r.Nested) {
					nested = append(nested, cells.Cell{Text: name})
				}
			}
			targets = nested
		}
		first := r.edges.Len()
		if err := r.addNeighbours(source, targets); err != nil {
			return err
		}
		for record := first; relations != nil && record < r.edges.Len(); record++ {
			relations.Set(record, row[1].Text, false)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	doc.Edges, doc.EdgeAttrs = r.edges.All(), attrs.Table()
	r.settleNames(doc)
	if !doc.Directed && !r.opts.Bipartite && isSymmetric(doc.Edges, nil) {
		doc.Edges = slices.DeleteFunc(doc.Edges, func(e [2]int32) bool { return e[0] > e[1] })
	}
	if r.Reading.Format != sniff.Sets { // whose numbers would make every member a stray
		r.warnOfStrays()
	}
	return doc, nil
}

func (r *reader) addNeighbours(head cells.Cell, targets []cells.Cell) error {
	name, notes := r.Name(head)
	r.note(notes, name)
	if name == nil {
		return nil
	}
	source, err := r.intern(name)
	if err != nil {
		return err
	}
	for _, cell := range targets {
		// Tables pad their shorter rows.
		name, notes := r.Name(cell)
		if name == nil {
			continue
		}
		r.note(notes, name)
		target, err := r.intern(name)
		if err != nil {
			return err
		}
		if err := r.addListed(source, target); err != nil {
			return err
		}
	}
	return nil
}

// addListed adds a record of a file that may list each edge at both ends.
func (r *reader) addListed(source, target int32) error {
	if r.edges.Len() >= int(min(2*int64(r.limits.MaxEdges), 1<<31-1)) {
		return r.limits.TooManyEdges()
	}
	r.edges.Add(source, target)
	return nil
}

// isSymmetric reports whether each record has its reverse, with the same weight
// if there are weights. It compares sums of hashes, which needs no sorting.
func isSymmetric(edges [][2]int32, weights []float64) bool {
	type record struct {
		low, high int32
		weight    float64
	}
	seed, balance := maphash.MakeSeed(), uint64(0)
	for i, e := range edges {
		key := record{low: min(e[0], e[1]), high: max(e[0], e[1])}
		if weights != nil {
			key.weight = weights[i]
		}
		if e[0] < e[1] {
			balance += maphash.Comparable(seed, key)
		} else if e[0] > e[1] {
			balance -= maphash.Comparable(seed, key)
		}
	}
	return balance == 0
}

// readIndex reads a row of sources, one of targets, and perhaps one of weights.
func (r *reader) readIndex() (*encoding.Document, error) {
	var sources []cells.Cell
	attrs, rows := column.Set{Keep: r.opts.Keep}, 0
	err := r.eachRow(func(row []cells.Cell, _ int) error {
		row = row[min(r.Ends[1], len(row)):]
		rows++
		switch {
		case rows == 1:
			for _, cell := range row {
				sources = append(sources, cells.Cell{Text: slices.Clone(cell.Text), Quoted: cell.Quoted})
			}
		case len(row) != len(sources):
			return fmt.Errorf("the row has %d cells but the first has %d", len(row), len(sources))
		case rows == 2:
			for i := range row {
				if err := r.addNeighbours(sources[i], row[i:i+1]); err != nil {
					return err
				}
			}
		case r.edges.Len() != len(row):
			return errors.New("some of the weights in this row have no edge")
		case attrs.Store(column.Weight) != nil:
			for i, cell := range row {
				attrs.Store(column.Weight).Set(i, cell.Text, false)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	doc := &encoding.Document{Directed: r.Directed, Edges: r.edges.All(), EdgeAttrs: attrs.Table()}
	r.settleNames(doc)
	return doc, nil
}

package edgetable

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/names"
)

// hasManyTargets reports whether a row may give several edges.
func (r *edgeReader) hasManyTargets() bool { return len(r.MoreTargets) > 0 || r.opts.Split != "" }

// keepsColumnsApart reports whether each column of ends has nodes of its own.
func (r *edgeReader) keepsColumnsApart() bool { return len(r.MoreTargets) > 0 && r.opts.TargetsApart }

// addTargets adds an edge from the current row's source, which may be nil, to each
// of its targets.
func (r *edgeReader) addTargets(source []byte) error {
	source = r.inColumn(0, source)
	linked := false
	for i, at := range r.EndColumns()[1:] {
		for _, cell := range r.targetsIn(at) {
			name, notes := r.Name(cell)
			if name == nil {
				continue
			}
			r.note(notes, name)
			var err error
			if ends := [2][]byte{source, r.inColumn(i+1, name)}; source == nil {
				err = r.addNode(sniff.Record{Ends: ends})
			} else {
				linked, err = true, r.addEdge(ends)
			}
			if err != nil {
				return err
			}
		}
	}
	if linked {
		return nil
	}
	r.note(sniff.LacksEnd, nil)
	return r.addNode(sniff.Record{Ends: [2][]byte{source}})
}

// targetsIn returns the current row's cell in a column, or the names that it lists.
func (r *edgeReader) targetsIn(column int) []cells.Cell {
	switch {
	case column >= len(r.row.Cells):
		return nil
	case r.opts.Split == "":
		return r.row.Cells[column : column+1]
	}
	r.items = r.items[:0]
	for name := range cells.Items(r.row.Cells[column].Text, r.opts.Split) {
		r.items = append(r.items, cells.Cell{Text: name})
	}
	return r.items
}

// inColumn returns the text under which a name is interned. Where the columns are
// kept apart, that opens with the column's position among those of the ends, and a colon.
func (r *edgeReader) inColumn(column int, name []byte) []byte {
	if name == nil || !r.keepsColumnsApart() {
		return name
	}
	return slices.Concat([]byte(strconv.Itoa(column)+":"), name)
}

// columnNames are the names of nodes that were interned by [edgeReader.inColumn].
type columnNames struct {
	encoding.Names
	prefixes map[string]string // by that position; nil if no name is in two columns
}

func (r *edgeReader) namesByColumn() columnNames {
	n := columnNames{Names: r.nodes}
	var distinct names.Table
	for node := range n.Len() {
		distinct.InternString(n.PlainName(node))
	}
	if distinct.Len() == n.Len() {
		return n
	}
	n.prefixes = make(map[string]string)
	taken := make(sniff.TakenNames)
	for i, at := range r.EndColumns() {
		// With a colon in a title, two prefixed names could be equal.
		title := strings.ReplaceAll(r.Columns[at].Name, ":", "_")
		n.prefixes[strconv.Itoa(i)] = taken.Unique(cmp.Or(title, sniff.PositionalName(at))) + ":"
	}
	return n
}

func (n columnNames) Name(node int) string {
	column, name, _ := strings.Cut(n.Names.Name(node), ":")
	return n.prefixes[column] + name
}

// PlainName serves [encoding.Document.PlainName].
func (n columnNames) PlainName(node int) string {
	_, name, _ := strings.Cut(n.Names.Name(node), ":")
	return name
}

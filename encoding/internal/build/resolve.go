package build

import (
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Positions returns ids that number the nodes from base.
func (b *Builder) Positions(base int) *encoding.Column {
	text := func(row int) (string, bool) { return strconv.Itoa(base + row), true }
	return &encoding.Column{Values: &column.Func{Rows: b.nodes, Text: text}}
}

// Resolve finds the ends of the linked edges among the nodes' ids, and returns
// the nodes' names. Rows with one id are one node, and an end that no row has
// is a new node, each with a warning.
//
// The names come from the first of the given columns that has a different value
// for each node, which is then no attribute, and otherwise they are the ids.
func (b *Builder) Resolve(ids *encoding.Column, labels ...*encoding.Column) (nodes *names.Table, labelled bool, err error) {
	if b.dangling > 0 {
		b.Warnf("an end is empty in %s, left out", message.Count(b.dangling, "edge"))
	}
	nodes = b.declare(ids)
	declared := nodes.Len()
	positions := make([]int32, b.Ends.Len())
	for end := range positions {
		positions[end] = nodes.InternString(b.Ends.Name(end))
	}
	if nodes.Len() > b.MaxNodes {
		return nil, false, &encoding.Error{Err: b.TooManyNodes()}
	}
	edges := b.edges.All()
	for i, e := range edges {
		edges[i] = [2]int32{positions[e[0]], positions[e[1]]}
	}
	if missing := nodes.Len() - declared; missing > 0 && declared > 0 {
		b.Warnf("edges end at %s that the file does not declare, such as %s; they are added",
			message.Count(missing, "node"), message.Quote(nodes.Name(declared)))
	}
	for _, c := range labels {
		if named := b.rename(nodes, declared, c); named != nil {
			b.Nodes.Drop(c)
			return named, true, nil
		}
	}
	b.Nodes.Drop(ids)
	return nodes, false, nil
}

// declare numbers the distinct ids.
func (b *Builder) declare(ids *encoding.Column) *names.Table {
	nodes, positions, repeated := new(names.Table), make([]int32, b.nodes), ""
	for row := range positions {
		id, _ := ids.Text(row)
		positions[row] = nodes.InternString(id)
		if nodes.Len() <= row && b.merged == nil {
			b.merged, repeated = positions, id
		}
	}
	if b.merged != nil {
		b.Warnf("%s, such as that of %s, repeat an id; each id is one node, and the later attributes count",
			message.Count(b.nodes-nodes.Len(), "node declaration"), message.Quote(repeated))
	}
	return nodes
}

// rename returns the labels of the nodes, or nil unless each has its own. A
// node that is not declared keeps its id.
func (b *Builder) rename(ids *names.Table, declared int, labels *encoding.Column) *names.Table {
	if labels == nil || b.merged != nil {
		return nil
	}
	named := new(names.Table)
	for node := range ids.Len() {
		label, ok := "", true
		if node < declared {
			label, ok = labels.Text(node)
		} else {
			label = ids.Name(node)
		}
		if !ok || int(named.InternString(label)) != node {
			return nil
		}
	}
	return named
}

// Same reports whether two columns, of which the first may be nil, agree in
// each of their rows.
func Same(a, b *encoding.Column, rows int) bool {
	for row := range rows {
		textA, hasA := a.Text(row)
		textB, hasB := b.Text(row)
		if hasA != hasB || textA != textB {
			return false
		}
	}
	return true
}

// Counts reports whether a column, which may be nil, only numbers its rows from 0 or 1.
func Counts(c *encoding.Column, rows int) bool {
	base := uint64(0)
	if first, _ := c.Text(0); first == "1" {
		base = 1
	}
	for row := range rows {
		text, _ := c.Text(row)
		if number, ok := names.Integer(text); !ok || number != base+uint64(row) {
			return false
		}
	}
	return true
}

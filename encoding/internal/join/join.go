package join

import (
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/nodetable"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Join returns the indexed document with the attributes of a table, and with a
// new node for each id that it lacks. keyName names or numbers the column of
// the ids, and may be empty.
func (x *Index) Join(t *nodetable.Table, keyName string, opts encoding.ReadOptions) (*encoding.Document, error) {
	key, index, err := x.chooseKey(t, keyName, opts)
	if err != nil {
		return nil, err
	}
	j := &joiner{doc: x.doc, opts: opts, byName: x, index: index, table: t, key: key}
	if opts.Bipartite {
		j.chooseSides()
	}
	j.match()
	result := *x.doc
	if j.added.Len() > 0 {
		result.Nodes = extendedNames{x.doc, &j.added}
	}
	if limits := build.NewContext(opts); result.NumNodes() > limits.MaxNodes {
		return nil, limits.TooManyNodes()
	}
	result.NodeAttrs = j.attributes(result.NumNodes())
	j.warn(&result)
	return &result, nil
}

type joiner struct {
	doc           *encoding.Document
	opts          encoding.ReadOptions
	byName, index *Index
	table         *nodetable.Table
	key           *encoding.Column

	// In a two-mode graph, a row's side is in the column sides, or else it is
	// side. A new node's is usualSide where both are unknown.
	sides           *encoding.Column
	side, usualSide encoding.Side
	prefixes        map[encoding.Side]string

	pairs      []pair // in the order of the rows
	added      names.Table
	addedSides []encoding.Side

	withoutID       int
	ambiguous       string // an id that names several nodes
	clashes, differ []string
	repeated        int // a node whose rows differ
}

// A pair gives a row to a node.
type pair struct{ row, node int32 }

func parseSide(text string) encoding.Side {
	for _, side := range []encoding.Side{encoding.SourceSide, encoding.TargetSide} {
		if text == side.String() {
			return side
		}
	}
	return encoding.NoSide
}

// sidesIn returns the column that holds the sides, or nil.
func sidesIn(table encoding.Table) *encoding.Column {
	for _, c := range slices.Backward(table) {
		if text, _ := c.Text(0); encoding.TellsSides(c.Name) && parseSide(text) != encoding.NoSide {
			return c
		}
	}
	return nil
}

func (j *joiner) chooseSides() {
	j.sides = sidesIn(j.table.Columns)
	j.side, j.prefixes = j.index.sideNamed(j.key.Name), make(map[encoding.Side]string)
	for node := range j.doc.NumNodes() {
		if prefix := strings.TrimSuffix(j.doc.Nodes.Name(node), j.doc.PlainName(node)); prefix != "" {
			j.prefixes[j.doc.Side(node)] = prefix
		}
	}
	votes := make(map[encoding.Side]int)
	for _, id := range j.key.Values.All() {
		for _, node := range j.index.find(nil, id.Text, encoding.NoSide) {
			votes[j.doc.Side(node)]++
		}
	}
	j.usualSide = encoding.SourceSide
	if votes[encoding.TargetSide] > votes[encoding.SourceSide] {
		j.usualSide = encoding.TargetSide
	}
}

// match finds or adds the nodes of each row.
func (j *joiner) match() {
	var nodes []int
	for row := range j.table.Rows {
		id, ok := j.key.Text(row)
		if !ok {
			j.withoutID++
			continue
		}
		side := j.side
		if text, _ := j.sides.Text(row); parseSide(text) != encoding.NoSide {
			side = parseSide(text)
		}
		switch nodes = j.index.find(nodes[:0], id, side); {
		case len(nodes) == 0:
			nodes = append(nodes, j.add(id, side))
		case len(nodes) > 1 && j.ambiguous == "":
			j.ambiguous = id
		}
		for _, node := range nodes {
			j.pairs = append(j.pairs, pair{int32(row), int32(node)})
		}
	}
}

// add returns the new node for an id.
func (j *joiner) add(id string, side encoding.Side) int {
	if j.key.Type != encoding.String {
		id = wholeNumber(id)
	}
	if side == encoding.NoSide {
		side = j.usualSide
	}
	for own, prefix := range j.prefixes {
		if plain, ok := strings.CutPrefix(id, prefix); ok {
			id, side = plain, own
			break
		}
	}
	// The name may be that of a node of the other side.
	name := j.prefixes[side] + id
	for j.byName.Has(name) {
		name = side.String() + ":" + name
	}
	at := int(j.added.InternString(name))
	if at == len(j.addedSides) {
		j.addedSides = append(j.addedSides, side)
	}
	return j.doc.NumNodes() + at
}

// attributes returns the document's node attributes with those of the table.
func (j *joiner) attributes(nodes int) encoding.Table {
	attrs := slices.Clone(j.doc.NodeAttrs)
	var sides *encoding.Column
	if j.opts.Bipartite {
		sides = sidesIn(attrs)
	}
	if sides != nil && j.added.Len() > 0 {
		attrs[slices.Index(attrs, sides)] = j.extendedSides(sides, nodes)
	}
	position := make(map[string]int, len(attrs))
	for i, c := range attrs {
		position[c.Name] = i
	}
	for i, c := range j.table.Columns {
		isRowNumber := i == 0 && j.table.Indexed && c.Type == encoding.Int
		if c == j.key || c == j.sides || isRowNumber {
			continue
		}
		name := c.Name
		if sides != nil && name == sides.Name {
			name += "_2"
		}
		if j.opts.Keep != nil && !j.opts.Needs(name, c.Number) && !j.opts.Keep(name) {
			continue
		}
		joined := j.column(name, c, nodes)
		if at, clashes := position[name]; clashes {
			attrs[at] = j.overlay(joined, attrs[at], nodes)
		} else {
			attrs = append(attrs, joined)
		}
	}
	return attrs
}

// extendedSides returns the document's column of sides with those of the new nodes.
func (j *joiner) extendedSides(c *encoding.Column, nodes int) *encoding.Column {
	old := j.doc.NumNodes()
	return &encoding.Column{Name: c.Name, Values: &column.Func{Rows: nodes, Text: func(node int) (string, bool) {
		if node < old {
			return c.Text(node)
		}
		return j.addedSides[node-old].String(), true
	}}}
}

// column returns a column of the table with a row for each node.
func (j *joiner) column(name string, c *encoding.Column, nodes int) *encoding.Column {
	rows := make([]int32, nodes) // from 1
	differs := false
	for _, p := range j.pairs {
		text, ok := c.Text(int(p.row))
		if !ok {
			continue
		}
		if before := rows[p.node]; before > 0 && !differs {
			if earlier, _ := c.Text(int(before - 1)); earlier != text {
				differs, j.repeated, j.differ = true, int(p.node), append(j.differ, name)
			}
		}
		rows[p.node] = p.row + 1
	}
	values := new(column.Store)
	for node, row := range rows {
		if row > 0 {
			text, _ := c.Text(int(row - 1))
			values.SetValue(node, encoding.Value{Text: text})
		}
	}
	return &encoding.Column{Name: name, Type: c.Type, Values: values, Number: c.Number}
}

// overlay returns the values of the table where it has some, and else the old ones.
func (j *joiner) overlay(joined, old *encoding.Column, nodes int) *encoding.Column {
	values, replaces, keepsOld := new(column.Store), false, old.Default != nil
	for node := range nodes {
		now, has := joined.Values.At(node)
		was, had := old.Values.At(node)
		replaces = replaces || has && had && now.Text != was.Text
		if has {
			values.SetValue(node, now)
		} else if had {
			values.SetValue(node, was)
			keepsOld = true
		}
	}
	if replaces {
		j.clashes = append(j.clashes, old.Name)
	}
	out := &encoding.Column{Name: old.Name, Type: joined.Type, Values: values, Default: old.Default, Number: joined.Number}
	if keepsOld {
		out.Type = column.Wider(joined.Type, old.Type)
	}
	return out
}

func (j *joiner) warn(result *encoding.Document) {
	quoted := func(list []string) string { return message.Enumerate(len(list), func(i int) string { return list[i] }) }
	if j.table.Rows == 0 {
		warnf(j.opts, "there is a header but no row")
	}
	if j.withoutID > 0 {
		warnf(j.opts, "the column %s is empty in %s, left out", message.Quote(j.key.Name), message.Count(j.withoutID, "row"))
	}
	if j.ambiguous != "" {
		warnf(j.opts, `ids such as %s name both a source and a target, and both get the row; a column "side" of "source" or "target" would tell them apart`,
			message.Quote(j.ambiguous))
	}
	if len(j.differ) > 0 {
		warnf(j.opts, "nodes such as %s have several rows that differ in %s; the last value counts",
			message.Quote(result.Nodes.Name(j.repeated)), quoted(j.differ))
	}
	if len(j.clashes) > 0 {
		warnf(j.opts, "the values of %s replace other values that the graph had", quoted(j.clashes))
	}
	if missing, example := j.withoutRow(); missing > 0 && j.added.Len() > 0 {
		warnf(j.opts, "the ids add %s without edges, such as %s, and miss %d of the graph's own, such as %s; check that they are spelled alike",
			message.Count(j.added.Len(), "node"), message.Quote(j.added.Name(0)), missing, message.Quote(j.doc.Nodes.Name(example)))
	}
}

// withoutRow counts the nodes that have no row, on the sides that the table describes.
func (j *joiner) withoutRow() (count, example int) {
	hasRow, described := make([]bool, j.doc.NumNodes()), make(map[encoding.Side]bool)
	for _, p := range j.pairs {
		if int(p.node) < len(hasRow) {
			hasRow[p.node], described[j.doc.Side(int(p.node))] = true, true
		}
	}
	for node, has := range slices.Backward(hasRow) {
		if !has && described[j.doc.Side(node)] {
			count, example = count+1, node
		}
	}
	return count, example
}

// extendedNames are those of a document and then the added ones.
type extendedNames struct {
	doc   *encoding.Document
	added *names.Table
}

func (n extendedNames) Len() int { return n.doc.NumNodes() + n.added.Len() }

func (n extendedNames) Name(node int) string {
	if old := n.doc.NumNodes(); node >= old {
		return n.added.Name(node - old)
	}
	return n.doc.Nodes.Name(node)
}

// PlainName serves [encoding.Document.PlainName].
func (n extendedNames) PlainName(node int) string {
	if node >= n.doc.NumNodes() {
		return n.Name(node)
	}
	return n.doc.PlainName(node)
}

// Package join adds the rows of a node table to a document, by their ids.
package join

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/nodetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// An Index finds the nodes of a document by what a table may call them.
type Index struct {
	doc   *encoding.Document
	ids   names.Table
	first []int32 // the last node that was added under each id
	links []link
}

// A link is a node under an id, and the position of the one before it, or -1.
type link struct{ node, previous int32 }

// NewIndex returns an index of the nodes' names. A node of a two-mode graph is
// also found by its name without the prefix of its side.
func NewIndex(doc *encoding.Document) *Index {
	x := &Index{doc: doc}
	for node := range doc.NumNodes() {
		x.add(doc.Nodes.Name(node), node)
	}
	for node := range doc.NumNodes() {
		if plain := doc.PlainName(node); plain != doc.Nodes.Name(node) {
			x.add(plain, node)
		} else if whole := wholeNumber(plain); whole != plain && !x.Has(whole) {
			x.add(whole, node)
		}
	}
	return x
}

func (x *Index) add(id string, node int) {
	at := int(x.ids.InternString(id))
	if at == len(x.first) {
		x.first = append(x.first, -1)
	}
	x.links = append(x.links, link{int32(node), x.first[at]})
	x.first[at] = int32(len(x.links) - 1)
}

// Has reports whether an id names a node.
func (x *Index) Has(id string) bool { return len(x.find(nil, id, encoding.NoSide)) > 0 }

// find appends the nodes with an id, of one side unless that is NoSide.
func (x *Index) find(nodes []int, id string, side encoding.Side) []int {
	at, ok := x.ids.Find(id)
	if !ok {
		if at, ok = x.ids.Find(wholeNumber(id)); !ok {
			return nodes
		}
	}
	for next := x.first[at]; next >= 0; next = x.links[next].previous {
		if node := int(x.links[next].node); side == encoding.NoSide || x.doc.Side(node) == side {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// wholeNumber spells an id as the reader of the edges does.
func wholeNumber(text string) string {
	if plain, ok := names.WholeNumber(text); ok {
		return plain
	}
	return text
}

// namingAttributes may stand in for the names, which in some formats are mere numbers.
var namingAttributes = []string{"label", "name", "id"}

// MayName reports whether a table's ids are also looked for in a node attribute.
func MayName(attribute string) bool { return slices.Contains(namingAttributes, attribute) }

// chooseKey returns the column of the ids, and the index to look them up in.
func (x *Index) chooseKey(t *nodetable.Table, named string, opts encoding.ReadOptions) (*encoding.Column, *Index, error) {
	header := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		header[i] = c.Name
	}
	columns := message.Enumerate(len(header), func(i int) string { return header[i] })
	candidates := x.candidates(t)
	if named != "" {
		at, _ := sniff.FindColumn(header, named)
		if at < 0 {
			return nil, nil, fmt.Errorf("there is no column %s; the table has %s", message.Quote(named), columns)
		}
		candidates = t.Columns[at : at+1]
	} else if len(header) > 1 && strings.EqualFold(header[0], "source") && strings.EqualFold(header[1], "target") {
		return nil, nil, fmt.Errorf("with the columns %s this is a table of edges, not of nodes", columns)
	}
	if key := x.bestKey(candidates, t.Rows); key != nil {
		return key, x, nil
	}
	if t.Rows == 0 || x.doc.NumNodes() == 0 {
		return candidates[0], x, nil
	}
	for _, attribute := range namingAttributes {
		other := indexOf(x.doc, x.doc.NodeAttrs.Column(attribute))
		if key := other.bestKey(candidates, t.Rows); key != nil {
			warnf(opts, "no id is the name of a node, so the column %s is matched with the nodes' attribute %s",
				message.Quote(key.Name), message.Quote(attribute))
			return key, other, nil
		}
	}
	example, _ := candidates[0].Text(0)
	return nil, nil, fmt.Errorf("no id names a node of the graph: the column %s starts with %s, and the first node is %s; "+
		"if the ids are in another column, name it with %s", message.Quote(candidates[0].Name), message.Quote(example),
		message.Quote(x.doc.Nodes.Name(0)), message.Option(opts.Mention, "NodeID", ""))
}

// indexOf returns an index of an attribute. It is empty if c is nil or gives
// two nodes one value.
func indexOf(doc *encoding.Document, c *encoding.Column) *Index {
	x := &Index{doc: doc}
	if c == nil || !column.IsDistinct(c) {
		return x
	}
	for node, v := range c.Values.All() {
		x.add(v.Text, node)
	}
	return x
}

// candidates returns the columns that may hold the ids, likeliest first. A
// column of numbers further right may be a quantity that only looks like ids.
func (x *Index) candidates(t *nodetable.Table) encoding.Table {
	leading := 0
	if t.Indexed && len(t.Columns) > 1 && t.Columns[0].Type == encoding.Int && column.IsDistinct(t.Columns[1]) {
		leading = 1
	}
	var candidates encoding.Table
	for i, c := range t.Columns {
		if x.rank(c) != sniff.Unlikely || i == leading || c.Type == encoding.String {
			candidates = append(candidates, c)
		}
	}
	if leading == 1 && x.rank(t.Columns[1]) == sniff.Unlikely && t.Columns[1].Type != encoding.String {
		candidates = slices.Insert(candidates, 0, t.Columns[0]) // The rows' names are ids, as in a frame indexed by node.
	} else if leading == 1 {
		candidates = append(candidates, t.Columns[0])
	}
	slices.SortStableFunc(candidates, func(a, b *encoding.Column) int { return cmp.Compare(x.rank(b), x.rank(a)) })
	return candidates
}

// rank also trusts a column that is named as an end of the graph's edges.
func (x *Index) rank(c *encoding.Column) sniff.Rank {
	if x.sideNamed(c.Name) != encoding.NoSide {
		return sniff.Evident
	}
	return sniff.RankOf(c.Name)
}

func (x *Index) sideNamed(name string) encoding.Side {
	switch reading := x.doc.Reading; {
	case name == "":
	case strings.EqualFold(name, reading.Source):
		return encoding.SourceSide
	case strings.EqualFold(name, reading.Target):
		return encoding.TargetSide
	}
	return encoding.NoSide
}

// bestKey returns a column that is evidently the ids and names any node, or else
// the one that names the most. It returns nil if none names a node.
func (x *Index) bestKey(candidates encoding.Table, rows int) (best *encoding.Column) {
	most := 0
	for _, c := range candidates {
		named, count := make([]bool, x.doc.NumNodes()), 0
		var nodes []int
		for row := range rows {
			id, ok := c.Text(row)
			if nodes = x.find(nodes[:0], id, encoding.NoSide); ok && len(nodes) > 0 && !named[nodes[0]] {
				named[nodes[0]] = true
				count++
			}
		}
		if x.rank(c) == sniff.Evident && 2*count >= min(rows, len(named)) && count > 0 {
			return c
		}
		if count > most {
			best, most = c, count
		}
	}
	return best
}

func warnf(opts encoding.ReadOptions, format string, args ...any) {
	if opts.Warn != nil {
		opts.Warn(fmt.Sprintf(format, args...))
	}
}

// TableOf returns the nodes of a document as a table, with their names first.
func TableOf(doc *encoding.Document) *nodetable.Table {
	ids := &encoding.Column{Name: "id", Values: &column.Func{Rows: doc.NumNodes(), Text: func(row int) (string, bool) {
		return doc.Nodes.Name(row), true
	}}}
	for doc.NodeAttrs.Column(ids.Name) != nil {
		ids.Name = "node_" + ids.Name
	}
	return &nodetable.Table{Columns: append(encoding.Table{ids}, doc.NodeAttrs...), Rows: doc.NumNodes()}
}

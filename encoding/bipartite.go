package encoding

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"gdense.example/internal/schema"
)

// A Side is one of the two kinds of node in a two-mode graph.
type Side uint8

// The sides. A node of a graph with one mode has NoSide.
const (
	NoSide Side = iota
	SourceSide
	TargetSide
)

// String returns the value of the attribute that holds a side: "source",
// "target" or nothing.
func (s Side) String() string {
	switch s {
	case SourceSide:
		return "source"
	case TargetSide:
		return "target"
	}
	return ""
}

// SideAttribute is the name of the node attribute that holds the sides.
const SideAttribute = "side"

// spareSideAttribute is its name in a document that uses that one for something else.
const spareSideAttribute = "bipartite_side"

// sideSpellings are the node attributes by which a file declares two modes,
// with their values for sources and for targets.
var sideSpellings = []struct{ name, source, target string }{
	{spareSideAttribute, "source", "target"},
	{SideAttribute, "source", "target"},
	{"bipartite", "0", "1"},   // NetworkX
	{"type", "false", "true"}, // igraph
}

// TellsSides reports whether [Document.Bipartite] consults an attribute, which
// [ReadOptions.Keep] should then choose.
func TellsSides(attribute string) bool {
	for _, spelling := range sideSpellings {
		if spelling.name == attribute {
			return true
		}
	}
	return attribute == schema.Reversed
}

// Side returns the side of the node at the given position, in a document from
// [Document.Bipartite] or from a file that was written from one.
func (d *Document) Side(node int) Side {
	c := d.NodeAttrs.Column(spareSideAttribute)
	if c == nil {
		c = d.NodeAttrs.Column(SideAttribute)
	}
	switch text, _ := c.Text(node); text {
	case SourceSide.String():
		return SourceSide
	case TargetSide.String():
		return TargetSide
	}
	return NoSide
}

// Bipartite returns d, which must be valid, as a two-mode graph. Its nodes have
// the attribute "side", with the value "source" or "target"; if that name is
// taken, it is "bipartite_side".
//
// Sides that d declares are kept, if every edge joins them: by that attribute, by
// NetworkX's "bipartite" or by igraph's "type". Otherwise the first end of each
// record is a source and the second a target, as they were before an orientation
// turned the edge. A node that is both becomes two, each with its attributes.
// Since names are distinct, all then get a prefix: that of their column, as in
// "userId:5", or else "source:" and "target:". A node without edges is a source.
func (d *Document) Bipartite() *Document {
	result := *d
	for _, spelling := range sideSpellings {
		sides := d.declaredSides(d.NodeAttrs.Column(spelling.name), spelling.source, spelling.target)
		if sides == nil {
			continue
		}
		if spelling.source != SourceSide.String() {
			result.setSides(sides)
		}
		return &result
	}
	sides := d.sidesOfEnds()
	if slices.Contains(sides, bothSides) {
		sides = result.split(sides)
	}
	result.setSides(sides)
	return &result
}

const bothSides = SourceSide | TargetSide

// declaredSides returns the sides that a column gives, or nil if some edge does
// not join them.
func (d *Document) declaredSides(c *Column, source, target string) []Side {
	if c == nil {
		return nil
	}
	sides := make([]Side, d.NumNodes())
	for node := range sides {
		// igraph writes its booleans as 0 and 1 in some formats.
		switch text, _ := c.Text(node); {
		case strings.EqualFold(text, source), text == "0":
			sides[node] = SourceSide
		case strings.EqualFold(text, target), text == "1":
			sides[node] = TargetSide
		}
	}
	if slices.ContainsFunc(d.Edges, func(e [2]int32) bool { return sides[e[0]]|sides[e[1]] != bothSides }) {
		return nil
	}
	return sides
}

// targetEnd returns which end of a record is its target.
func targetEnd(reversed *Column, record int) int {
	if text, _ := reversed.Text(record); schema.IsTrue(text) {
		return 0
	}
	return 1
}

func (d *Document) sidesOfEnds() []Side {
	sides := make([]Side, d.NumNodes())
	reversed := d.EdgeAttrs.Column(schema.Reversed)
	for record, e := range d.Edges {
		target := targetEnd(reversed, record)
		sides[e[1-target]] |= SourceSide
		sides[e[target]] |= TargetSide
	}
	for node, side := range sides {
		sides[node] = max(side, SourceSide)
	}
	return sides
}

// split adds a target for each node that is on both sides, and returns the
// sides of all nodes.
func (d *Document) split(sides []Side) []Side {
	copies := nodeCopies{first: len(sides)}
	asTarget := make([]int32, len(sides))
	for node := range asTarget {
		asTarget[node] = int32(node)
		if sides[node] == bothSides {
			asTarget[node], sides[node] = int32(len(sides)), SourceSide
			sides, copies.of = append(sides, TargetSide), append(copies.of, int32(node))
		}
	}
	d.Nodes = sidedNames{d.Nodes, copies, sides, sidePrefixes(d.Reading)}

	reversed := d.EdgeAttrs.Column(schema.Reversed)
	d.Edges = slices.Clone(d.Edges)
	for record := range d.Edges {
		target := &d.Edges[record][targetEnd(reversed, record)]
		*target = asTarget[*target]
	}
	d.NodeAttrs = slices.Clone(d.NodeAttrs)
	for i, c := range d.NodeAttrs {
		extended := *c
		extended.Values = copiedValues{c.Values, copies}
		d.NodeAttrs[i] = &extended
	}
	d.Groups = slices.Clone(d.Groups)
	for i, group := range d.Groups {
		members := slices.Clone(group.Members)
		for _, node := range group.Members {
			if asTarget[node] != node {
				members = append(members, asTarget[node])
			}
		}
		d.Groups[i].Members = members
	}
	// The file's own text has other nodes now, so no writer may start from it.
	if d.Origin != nil {
		d.Origin = lostOrigin(d.Origin.Extras())
	}
	return sides
}

func (d *Document) setSides(sides []Side) {
	name := SideAttribute
	if d.NodeAttrs.Column(SideAttribute) != nil || d.NodeAttrs.Column(spareSideAttribute) != nil {
		name = spareSideAttribute
	}
	others := slices.DeleteFunc(slices.Clone(d.NodeAttrs), func(c *Column) bool { return c.Name == name })
	d.NodeAttrs = append(others, &Column{Name: name, Values: sideValues(sides)})
}

// sidePrefixes returns what the names of each side start with.
func sidePrefixes(r Reading) map[Side]string {
	isPlain := func(column string) bool {
		return strings.ContainsFunc(column, unicode.IsLetter) &&
			!strings.ContainsFunc(column, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' })
	}
	if !isPlain(r.Source) || !isPlain(r.Target) || strings.EqualFold(r.Source, r.Target) {
		r.Source, r.Target = SourceSide.String(), TargetSide.String()
	}
	return map[Side]string{SourceSide: r.Source + ":", TargetSide: r.Target + ":"}
}

// nodeCopies says that the nodes from first on are copies of earlier ones.
type nodeCopies struct {
	first int
	of    []int32
}

func (c nodeCopies) original(node int) int {
	if node >= c.first && node-c.first < len(c.of) {
		return int(c.of[node-c.first])
	}
	return node
}

type sidedNames struct {
	plain    Names
	copies   nodeCopies
	sides    []Side
	prefixes map[Side]string
}

func (n sidedNames) Len() int { return len(n.sides) }

func (n sidedNames) Name(node int) string {
	return n.prefixes[n.sides[node]] + n.plain.Name(n.copies.original(node))
}

// PlainName returns the name of a node without the prefix that
// [Document.Bipartite] may have given it. A source and a target may share one.
func (d *Document) PlainName(node int) string {
	if sided, ok := d.Nodes.(interface{ PlainName(node int) string }); ok {
		return sided.PlainName(node)
	}
	return d.Nodes.Name(node)
}

func (n sidedNames) PlainName(node int) string { return n.plain.Name(n.copies.original(node)) }

type copiedValues struct {
	originals Values
	copies    nodeCopies
}

func (v copiedValues) At(row int) (Value, bool) { return v.originals.At(v.copies.original(row)) }

func (v copiedValues) All() iter.Seq2[int, Value] {
	return valuesUpTo(v.copies.first+len(v.copies.of), v)
}

type sideValues []Side

func (s sideValues) At(row int) (Value, bool) {
	if row < 0 || row >= len(s) || s[row] == NoSide {
		return Value{}, false
	}
	return Value{Text: s[row].String()}, true
}

func (s sideValues) All() iter.Seq2[int, Value] { return valuesUpTo(len(s), s) }

func valuesUpTo(rows int, values Values) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for row := range rows {
			if v, ok := values.At(row); ok && !yield(row, v) {
				return
			}
		}
	}
}

// A lostOrigin replaces an origin that no longer fits its document. It keeps only the
// names of the extras, so that writers still warn of their loss.
type lostOrigin []string

func (o lostOrigin) Extras() []string { return o }

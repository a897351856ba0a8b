package draw

import (
	"math"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/gdense"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// A grouping is the groups of a document, and what is needed to describe them.
type grouping struct {
	*partition
	doc *encoding.Document

	// asked is what the groups were found under. If it is Directed, the densities
	// are squares.
	asked gdense.Conditions

	// isSource and isTarget are nil unless the groups are directed or the graph
	// has two modes. sources and targets count them in each group.
	isSource, isTarget func(node int) bool
	sources, targets   []int

	nouns [2]string // for a source and for a target
}

func readGroups(doc *encoding.Document) (*grouping, error) {
	read := labels.Of(doc)
	p, err := read.Groups(0)
	if err != nil {
		return nil, relabel(err)
	}
	g := &grouping{partition: p, doc: doc, asked: read.StatedConditions(), nouns: [2]string{"source", "target"}}
	switch {
	case g.asked.Directed:
		g.isSource, g.isTarget = read.Marked(schema.Source), read.Marked(schema.Target)
	case hasTwoModes(doc):
		g.nouns = message.SideNouns(doc.Reading.Source, doc.Reading.Target)
		g.isSource = func(node int) bool { return doc.Side(node) == encoding.SourceSide }
		g.isTarget = func(node int) bool { return doc.Side(node) == encoding.TargetSide }
	default:
		return g, nil
	}
	g.sources, g.targets = g.count(g.isSource), g.count(g.isTarget)
	return g, nil
}

// hasTwoModes reports whether every node has a side, and every edge joins the two.
func hasTwoModes(doc *encoding.Document) bool {
	sides := make([]encoding.Side, doc.NumNodes())
	for node := range sides {
		if sides[node] = doc.Side(node); sides[node] == encoding.NoSide {
			return false
		}
	}
	for _, ends := range doc.Edges {
		if sides[ends[0]] == sides[ends[1]] {
			return false
		}
	}
	return len(doc.Edges) > 0
}

// numbers lists the groups that have nodes. A part of a result lacks the others.
func (g *grouping) numbers() (numbers []int) {
	for number, size := range g.Sizes {
		if size > 0 {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// count returns how many nodes of each group are of a kind.
func (g *grouping) count(isOfKind func(node int) bool) []int {
	counts := make([]int, len(g.Sizes))
	for node, group := range g.Of {
		if group != labels.NoSet && isOfKind(node) {
			counts[group]++
		}
	}
	return counts
}

func (g *grouping) sizeText(group int) string {
	if g.sources == nil {
		return plural(g.Sizes[group], "node")
	}
	return plural(g.sources[group], g.nouns[0]) + " × " + plural(g.targets[group], g.nouns[1])
}

// densityText writes a group's density as a decimal.
func (g *grouping) densityText(group int) string {
	density := g.Density[group]
	switch {
	case density == nil:
		return "unknown"
	case g.asked.Directed:
		square, _ := density.Float64()
		return strconv.FormatFloat(math.Sqrt(square), 'f', 2, 64)
	case density.IsInt():
		return message.Short(density)
	}
	return message.Brief(density)
}

// claimsBestGroups reports whether the labels say that their groups are the best. Labels
// in a table lack the conditions, and an extracted part of a result lacks the graph in
// which it was the densest.
func claimsBestGroups(read labels.Reader) bool {
	return read.Has(schema.FormatVersion) && !read.Has(schema.Part) && !read.IsTrue(schema.Approximate)
}

// title says which question the groups answer. It calls them the densest only if
// the labels do.
func (g *grouping) title() string {
	read, count := labels.Of(g.doc), len(g.numbers())
	switch {
	case count == 0:
		return "No group"
	case read.Has(schema.Seed):
		around := " group around " + plural(g.count(read.Marked(schema.Seed))[g.numbers()[0]], "given node")
		if read.Has(schema.Score) && claimsBestGroups(read) {
			return "The" + around
		}
		return "A" + around
	case read.IsTrue(schema.Approximate):
		return plural(count, "group") + g.sizeBounds() + ", perhaps not the densest"
	case !claimsBestGroups(read):
		return plural(count, "group")
	case count == 1:
		return "The densest group" + g.sizeBounds()
	}
	return "The " + grouped(count) + " densest groups" + g.sizeBounds()
}

func (g *grouping) sizeBounds() string {
	if sizes := message.Sizes(g.asked.MinSize, g.asked.MaxSize); sizes != "" {
		return " of " + sizes
	}
	return ""
}

// unitSentence is empty for labels from a table, which lack the conditions that
// decide the unit.
func (g *grouping) unitSentence() string {
	if !labels.Of(g.doc).Has(schema.FormatVersion) {
		return ""
	}
	return "Density is " + g.asked.Unit() + "."
}

// explanation gives the unit, and how several groups are related.
func (g *grouping) explanation() string {
	if len(g.Sizes) > 1 && g.asked.Top > 0 {
		return g.unitSentence() + " Each group was sought in what the earlier ones left."
	}
	return g.unitSentence()
}

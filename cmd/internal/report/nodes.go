package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// ownAttributes returns the nodes' attributes, less the labels of an earlier run.
func ownAttributes(doc *encoding.Document) encoding.Table {
	return slices.DeleteFunc(slices.Clone(doc.NodeAttrs), func(c *encoding.Column) bool { return label.IsLabel(c.Name) })
}

// captionBesideID returns a node's caption, or "" if that is only its id.
func (f *Findings) captionBesideID(id int64) string {
	if caption := f.in.Graph.Caption(id); caption != f.in.Graph.Name(id) {
		return caption
	}
	return ""
}

// memberTable has a row for each member, and a column for each attribute that one has.
func (f *Findings) memberTable(g group, members []member, attributes encoding.Table) (columns []string, rows [][]string) {
	rows = make([][]string, len(members))
	add := func(title string, cell func(member) string) {
		columns = append(columns, terminal.Printable(title))
		for i, m := range members {
			rows[i] = append(rows[i], terminal.Printable(cell(m)))
		}
	}
	add("Node", func(m member) string { return f.in.Graph.Caption(m.id) })
	if slices.ContainsFunc(members, func(m member) bool { return f.captionBesideID(m.id) != "" }) {
		add("Id", func(m member) string { return f.Undirected.Name(m.id) })
	}
	if g.role != nil {
		add("Role", func(m member) string { return g.role(m.id) })
	}
	for _, c := range attributes {
		cell := func(m member) string {
			text, _ := c.Text(int(m.id))
			return text
		}
		if slices.ContainsFunc(members, func(m member) bool { return cell(m) != "" }) {
			add(c.Name, cell)
		}
	}
	add("Links in group", func(m member) string { return strconv.Itoa(m.links) })
	add("Core", func(m member) string { return strconv.Itoa(f.Analysis.Cores().Number(m.id)) })
	add("Layer", func(m member) string { return strconv.Itoa(f.layers.LayerOf(m.id)) })
	return columns, rows
}

// commonValues gives lines such as "Members by team: red (3) and 1 other". An
// attribute gets one if its most frequent values cover half of the members.
func commonValues(attributes encoding.Table, members []graph.Node) (lines []string) {
	const mostAttributes, mostValues = 4, 4 // a few short lines
	for _, c := range attributes {
		if len(lines) == mostAttributes || c.Type == encoding.Float || c.Name == encoding.SideAttribute {
			continue
		}
		counts := make(map[string]int)
		for _, n := range members {
			if text, _ := c.Text(int(n.ID())); text != "" {
				counts[text]++
			}
		}
		maps.DeleteFunc(counts, func(_ string, count int) bool { return count == 1 })
		values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
		var parts []string
		covered := 0
		for _, value := range values[:min(len(values), mostValues)] {
			parts, covered = append(parts, fmt.Sprintf("%s (%d)", phrase.Name(value), counts[value])), covered+counts[value]
		}
		if 2*covered < len(members) {
			continue
		}
		if covered < len(members) {
			parts = append(parts, message.Count(len(members)-covered, "other"))
		}
		lines = append(lines, terminal.Printable("Members by "+phrase.Name(c.Name)+": "+message.All(parts)+"."))
	}
	return lines
}

// search offers the members of the groups first, and then the layers from the densest.
func (f *Findings) search() page.Search {
	layers := f.layers.Layers()
	describe := func(id int64, group int) page.Node {
		n := page.Node{
			Name: terminal.Printable(f.Undirected.Name(id)), Label: terminal.Printable(f.captionBesideID(id)),
			Core: f.Analysis.Cores().Number(id), Layer: f.layers.LayerOf(id), Group: group,
		}
		if f.weightedCores != nil {
			n.WeightedCore = phrase.CoreNumber(f.weightedCores.WeightedNumber(id))
		}
		return n
	}
	nodes := func(yield func(page.Node) bool) {
		offered := make([]bool, f.Undirected.Order())
		offer := func(members []graph.Node, group int) bool {
			for _, n := range members {
				if !offered[n.ID()] && !yield(describe(n.ID(), group)) {
					return false
				}
				offered[n.ID()] = true
			}
			return true
		}
		for number, g := range f.groups {
			if !offer(g.members, number) {
				return
			}
		}
		for _, layer := range layers {
			if !offer(layer.Members(), page.NoGroup) {
				return
			}
		}
	}
	return page.Search{
		Intro: "A node in core 4 belongs to a set in which everyone has at least 4 edges to the others, so a higher core is more central. " +
			"Its layer says how dense its surroundings are, and there a lower number is denser.",
		Nodes: nodes, Count: f.Undirected.Order(),
		Density: func(layer int) string { return f.layerDensity(layers[layer]) },
	}
}

func (f *Findings) layerDensity(layer gdense.Layer) string {
	lower, upper := layer.Bounds()
	return phrase.Density(f.layers.Exact(), lower, upper)
}

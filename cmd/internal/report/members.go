package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/label"
	"gdense.example/internal/text/message"
)

// A side is the members of one kind, the best connected first. Only a two-mode group has two.
type side struct {
	noun    string
	members []member
}

// A member has its ties within its group. Edges without a direction all lead out.
type member struct {
	id      int64
	out, in ties
}

// ties are some edges, with their weight in the file.
type ties struct {
	count  int
	weight float64
}

func (t *ties) add(weight float64) { t.count, t.weight = t.count+1, t.weight+weight }

// rankedSides orders a group's members by the weight of their edges in it, and then by
// their number. Under directions, the larger of in and out decides.
func (f *Findings) rankedSides(g group) []side {
	members := make([]member, len(g.Members))
	for i, n := range g.Members {
		members[i].id = n.ID()
	}
	for _, l := range g.links(f.asked.Multi) {
		from, _ := place(g.Members, l.from)
		to, _ := place(g.Members, l.to)
		members[from].out.add(l.weight)
		if g.directed != nil {
			members[to].in.add(l.weight)
		} else {
			members[to].out.add(l.weight)
		}
	}
	slices.SortStableFunc(members, func(a, b member) int {
		byWeight := cmp.Compare(max(b.out.weight, b.in.weight), max(a.out.weight, a.in.weight))
		return cmp.Or(byWeight, cmp.Compare(b.out.count+b.in.count, a.out.count+a.in.count))
	})
	if !f.hasTwoModes() {
		return []side{{"member", members}}
	}
	nouns := f.sideNouns()
	sources, targets := side{noun: nouns[0]}, side{noun: nouns[1]}
	for _, m := range members {
		if _, isTarget := place(g.targets, m.id); isTarget {
			targets.members = append(targets.members, m)
		} else {
			sources.members = append(sources.members, m)
		}
	}
	return slices.DeleteFunc([]side{sources, targets}, func(s side) bool { return s.members == nil })
}

// ownAttributes returns the nodes' attributes, less the labels of an earlier run.
func ownAttributes(doc *encoding.Document) encoding.Table {
	return slices.DeleteFunc(slices.Clone(doc.NodeAttrs), func(c *encoding.Column) bool { return label.IsLabel(c.Name) })
}

// memberTable has a row for each member, and a column for each attribute that adds to it.
func (f *Findings) memberTable(g group, s side, attributes encoding.Table) page.Table {
	members := s.members[:min(len(s.members), page.MaxMembers)]
	t := page.Table{Title: message.Count(len(s.members), s.noun), Rows: make([][]string, len(members)), Count: len(s.members)}
	add := func(title string, cell func(member) string) {
		t.Columns = append(t.Columns, terminal.Printable(title))
		for i, m := range members {
			t.Rows[i] = append(t.Rows[i], terminal.Printable(cell(m)))
		}
	}
	addTies := func(count, weight string, of func(member) ties) {
		if f.in.Options.Weight != "" {
			add(weight, func(m member) string { return roundedText(of(m).weight) })
		}
		add(count, func(m member) string { return strconv.Itoa(of(m).count) })
	}
	add("Node", func(m member) string { return f.caption(m.id) })
	if slices.ContainsFunc(members, func(m member) bool { return f.captionBesideID(m.id) != "" }) {
		add("Id", func(m member) string { return f.Undirected.Name(m.id) })
	}
	if g.directed != nil {
		nouns := f.sideNouns()
		add("Role", func(m member) string { return g.role(m.id, nouns) })
		addTies("Arcs out", "Weight out", func(m member) ties { return m.out })
		addTies("Arcs in", "Weight in", func(m member) ties { return m.in })
	} else {
		addTies("Edges in group", "Weight in group", func(m member) ties { return m.out })
	}
	for _, c := range attributes {
		cell := func(m member) string {
			text, _ := c.Text(int(m.id))
			return text
		}
		tellsMore := func(m member) bool { return cell(m) != "" && cell(m) != f.captionBesideID(m.id) }
		tellsSide := f.hasTwoModes() && cell(members[0]) == f.in.Graph.Side(members[0].id).String()
		if !tellsSide && slices.ContainsFunc(members, tellsMore) {
			add(c.Name, cell)
		}
	}
	add("Core", func(m member) string { return strconv.Itoa(f.Analysis.Cores().Number(m.id)) })
	add("Layer", func(m member) string { return strconv.Itoa(f.layers.LayerOf(m.id)) })
	return t
}

// commonValues gives lines such as "Members by team: red (3) and 1 other". An
// attribute gets one if its most frequent values cover half of the members.
func commonValues(attributes encoding.Table, s side) (lines []string) {
	members := s.members
	const mostAttributes, mostValues = 4, 4 // a few short lines
	for _, c := range attributes {
		if len(lines) == mostAttributes || c.Type == encoding.Float || c.Name == encoding.SideAttribute {
			continue
		}
		counts := make(map[string]int)
		for _, m := range members {
			if text, _ := c.Text(int(m.id)); text != "" {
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
		lines = append(lines, terminal.Printable(plural(s.noun)+" by "+phrase.Name(c.Name)+": "+message.All(parts)+"."))
	}
	return lines
}

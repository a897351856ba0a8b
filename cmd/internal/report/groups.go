package report

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A group is a dense set of nodes, directed or not.
type group struct {
	graphfile.Evidence

	// One of these is nil.
	plain    *gdense.Subgraph
	directed *gdense.DirectedSubgraph

	// sources and targets are those of a directed or two-mode group, in order of ID.
	sources, targets []graph.Node
}

func (f *Findings) listGroups(ctx context.Context) (groups []group, err error) {
	switch result := f.in.Groups.(type) {
	case *gdense.Subgraph:
		groups = append(groups, group{plain: result})
	case *gdense.Groups:
		for _, d := range result.List() {
			groups = append(groups, group{plain: d})
		}
	case *gdense.DirectedGroups:
		for _, d := range result.List() {
			groups = append(groups, group{directed: d, sources: d.Sources(), targets: d.Targets()})
		}
	}
	evidence, err := f.in.Searched.Evidence(ctx, f.in.Groups)
	groups = groups[:len(evidence)] // an empty subgraph is no group
	for i, e := range evidence {
		g := &groups[i]
		if g.Evidence = e; f.hasTwoModes() {
			g.sources, g.targets = f.onSide(e.Members, encoding.SourceSide), f.onSide(e.Members, encoding.TargetSide)
		}
	}
	return groups, err
}

// hasTwoModes reports whether a group's members are two kinds of thing.
func (f *Findings) hasTwoModes() bool { return f.in.Options.Bipartite }

func (f *Findings) onSide(nodes []graph.Node, side encoding.Side) []graph.Node {
	return slices.DeleteFunc(slices.Clone(nodes), func(n graph.Node) bool { return f.in.Graph.Side(n.ID()) != side })
}

// sideNouns returns what a source and a target are called.
func (f *Findings) sideNouns() [2]string {
	if !f.hasTwoModes() {
		return [2]string{"source", "target"}
	}
	reading := f.in.Graph.Document().Reading
	return message.SideNouns(reading.Source, reading.Target)
}

// place finds a node among some that are in order of ID.
func place(nodes []graph.Node, id int64) (int, bool) {
	return slices.BinarySearchFunc(nodes, id, func(n graph.Node, id int64) int { return cmp.Compare(n.ID(), id) })
}

// role returns "" unless the group has sources and targets.
func (g group) role(id int64, nouns [2]string) string {
	_, isSource := place(g.sources, id)
	_, isTarget := place(g.targets, id)
	switch {
	case isSource && isTarget:
		return "both"
	case isSource:
		return nouns[0]
	case isTarget:
		return nouns[1]
	}
	return ""
}

// A link is an edge or an arc that counts, with its weight in the file.
type link struct {
	from, to int64
	weight   float64
}

// links lists a group's edges. The repeats of an arc are one, and either add their
// weights or have the largest.
func (g group) links(addRepeats bool) []link {
	var edges iter.Seq[gdense.Edge]
	if g.directed != nil {
		edges = g.directed.AllEdges()
	} else {
		edges = g.plain.AllEdges()
	}
	links := make([]link, 0, g.Edges)
	for e := range edges {
		next, last := link{e.From().ID(), e.To().ID(), e.Weight()}, len(links)-1
		isRepeat := g.directed != nil && last >= 0 && links[last].from == next.from && links[last].to == next.to
		switch {
		case !isRepeat:
			links = append(links, next)
		case addRepeats:
			links[last].weight += next.weight
		default:
			links[last].weight = max(links[last].weight, next.weight)
		}
	}
	return links
}

// isExact reports whether the group is proven to be the best in its place.
func (g group) isExact() bool { return g.directed != nil || g.plain.Exact() }

// contents says what a group holds.
func (f *Findings) contents(g group) string {
	nouns := f.sideNouns()
	sources, targets := message.Count(len(g.sources), nouns[0]), message.Count(len(g.targets), nouns[1])
	if g.directed != nil {
		return message.Count(g.Edges, "arc") + " from " + sources + " to " + targets
	}
	text := message.Count(len(g.Members), "node")
	if f.hasTwoModes() {
		text = sources + " and " + targets
	}
	text += " with " + message.Count(g.Edges, "edge")
	if k := f.asked.Clique; k > 0 {
		text += " and " + message.Cliques(g.plain.CliqueCount(), k)
	}
	return text
}

// describe says what a group holds, and what is proven of it.
func (f *Findings) describe(g group) string {
	var density string
	if g.directed != nil {
		density = phrase.DirectedDensity(g.directed)
	} else {
		density = message.Fraction(g.plain.Density())
	}
	text := fmt.Sprintf("%s. The density is %s, in %s.", f.contents(g), density, f.asked.Unit())
	if g.Edges > 0 {
		text += fmt.Sprintf(" Of the pairs that could be linked, %s are.", message.Percent(g.Linked))
	}
	if !g.isExact() {
		_, upper := g.plain.Bounds()
		text += " This is only the best set that was found. No set in its place has more than " +
			message.Decimal(upper, message.Digits, message.Up) + "."
	}
	return text
}

// groupsIntro says what was looked for.
func (f *Findings) groupsIntro() string {
	switch {
	case len(f.groups) == 0:
		return "There are none."
	case f.in.Around != nil:
		return "Of all the sets that hold the given nodes this is the densest, " +
			"where a member that is not their neighbour counts against it by half of all its edges."
	}
	intro := fmt.Sprintf("Group 0 is the densest %s, in %s. Each later group is the densest of what the earlier ones leave, so no node is in two.",
		f.withSizes("set"), f.asked.Unit())
	if slices.ContainsFunc(f.groups, func(g group) bool { return !g.isExact() }) {
		intro += " That is not proven of a group that says “best found”."
	}
	if len(f.groups) < f.asked.Top {
		intro += " The rest of the graph holds no further group."
	}
	return intro
}

// withSizes adds any bounds on the size to a noun.
func (f *Findings) withSizes(noun string) string {
	if sizes := message.Sizes(f.asked.MinSize, f.asked.MaxSize); sizes != "" {
		return noun + " of " + sizes
	}
	return noun
}

func (f *Findings) addGroups(p *page.Page) {
	p.GroupsIntro, p.GroupCount = f.groupsIntro(), len(f.groups)
	if f.in.Timeline != nil && len(f.groups) > 0 {
		p.GroupsIntro = "These are the groups of the densest window, and only its edges count in them. " + p.GroupsIntro
	}
	attributes := ownAttributes(f.Undirected.Document())
	if len(attributes) > page.MaxAttributes && len(f.groups) > 0 {
		p.LeftOut = append(p.LeftOut, fmt.Sprintf("Members have the first %d of their %d attributes.", page.MaxAttributes, len(attributes)))
		attributes = attributes[:page.MaxAttributes]
	}
	p.Answer = "The graph has no group of a density above 0."
	for number, g := range f.groups[:min(len(f.groups), page.MaxGroups)] {
		sides := f.rankedSides(g)
		row := f.groupRow(g, sides)
		if number == 0 {
			p.Answer, p.GroupColumns, p.GroupKey = f.answer(g, sides), append([]string{"Group"}, row.titles...), f.groupKey(g)
		}
		shown := page.Group{Row: row.cells}
		if number < page.MaxDetailedGroups {
			shown.Summary = []string{terminal.Printable(f.describe(g))}
			for _, s := range sides {
				shown.Summary = append(shown.Summary, commonValues(attributes, s)...)
				shown.Members = append(shown.Members, f.memberTable(g, s, attributes))
			}
		}
		p.Groups = append(p.Groups, shown)
	}
}

// plural gives a noun as a heading has it: "Users".
func plural(noun string) string {
	first := []rune(noun)[0]
	return strings.ToUpper(string(first)) + message.Plural(noun)[len(string(first)):]
}

package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A group is a dense set of nodes, directed or not.
type group struct {
	members []graph.Node
	edges   int
	density string

	// hasSides is set if the members are sources and targets, which are then counted.
	hasSides         bool
	sources, targets int

	// description says what the group holds, and what is proven of it.
	description string

	// links counts a member's neighbours in the group, or else its arcs.
	links func(id int64) int

	// role, if not nil, tells sources from targets.
	role func(id int64) string
}

func (f *Findings) listGroups() (groups []group) {
	switch result := f.in.Groups.(type) {
	case *gdense.Subgraph:
		groups = append(groups, f.undirectedGroup(result))
	case *gdense.Groups:
		for _, d := range result.List() {
			groups = append(groups, f.undirectedGroup(d))
		}
	case *gdense.DirectedGroups:
		for _, d := range result.List() {
			groups = append(groups, directedGroup(d))
		}
	}
	return groups
}

func (f *Findings) undirectedGroup(d *gdense.Subgraph) group {
	g := group{
		members: d.Members(), edges: d.Size(), density: message.Fraction(d.Density()), hasSides: f.in.Options.Bipartite,
		links: func(id int64) int { return d.From(id).Len() },
	}
	contents := message.Count(d.Order(), "node")
	pairs := int64(d.Order()) * int64(d.Order()-1) / 2 // that an edge could join
	if g.hasSides {
		for _, n := range g.members {
			if f.in.Graph.Side(n.ID()) == encoding.TargetSide {
				g.targets++
			}
		}
		g.sources = d.Order() - g.targets
		contents = message.Count(g.sources, "source") + " and " + message.Count(g.targets, "target")
		pairs = int64(g.sources) * int64(g.targets)
	}
	contents += " with " + message.Count(g.edges, "edge")
	c := d.Conditions()
	if c.Clique > 0 {
		contents += " and " + message.Cliques(d.CliqueCount(), c.Clique)
	}
	g.description = fmt.Sprintf("%s. The density is %s, in %s.", contents, g.density, c.Unit())
	if pairs > 0 && !c.Multi {
		g.description += fmt.Sprintf(" Of the pairs that could be linked, %s are.", message.Percent(float64(g.edges)/float64(pairs)))
	}
	if _, upper := d.Bounds(); !d.Exact() {
		g.density += " (best found)"
		g.description += " This is only the best set that was found. No set in its place has more than " +
			message.Decimal(upper, message.Digits, message.Up) + "."
	}
	return g
}

// sizeText gives the number of nodes, and of those on each side if there are sides.
func (g group) sizeText() string {
	if !g.hasSides {
		return strconv.Itoa(len(g.members))
	}
	return fmt.Sprintf("%d (%d × %d)", len(g.members), g.sources, g.targets)
}

func directedGroup(d *gdense.DirectedSubgraph) group {
	sources, targets, density := len(d.Sources()), len(d.Targets()), phrase.DirectedDensity(d)
	return group{
		members: d.Members(), edges: d.Size(), density: density, hasSides: true, sources: sources, targets: targets,
		description: fmt.Sprintf("%s from %s to %s. The density is %s, in %s.", message.Count(d.Size(), "arc"),
			message.Count(sources, "source"), message.Count(targets, "target"), density, d.Conditions().Unit()),
		links: func(id int64) int { return d.From(id).Len() + d.To(id).Len() },
		role: func(id int64) string {
			switch {
			case d.To(id).Len() == 0:
				return "source"
			case d.From(id).Len() == 0:
				return "target"
			}
			return "both"
		},
	}
}

// groupsIntro says what was looked for.
func (f *Findings) groupsIntro() string {
	c := f.in.Groups.Conditions()
	switch {
	case len(f.groups) == 0:
		return "The graph has no group of a density above 0."
	case f.in.Around != nil:
		return "The group around " + terminal.Printable(phrase.SomeOf(f.in.Around)) + ": of all the sets that hold the given nodes, " +
			"the densest, where a member that is not their neighbour counts against it by half of all its edges."
	}
	sets := "set"
	if sizes := message.Sizes(c.MinSize, c.MaxSize); sizes != "" {
		sets += " of " + sizes
	}
	intro := fmt.Sprintf("Group 0 is the densest %s, in %s. Each later group is the densest of what the earlier ones leave, so no node is in two.", sets, c.Unit())
	if groups, ok := f.in.Groups.(*gdense.Groups); ok && !groups.Exact() {
		intro += " That is not proven of a group that says “best found”."
	}
	if len(f.groups) < c.Top {
		intro += " The rest of the graph holds no further group."
	}
	return intro
}

func (f *Findings) addGroups(p *page.Page) {
	const examples = 3 // as many names as fit on a line of the table
	p.GroupsIntro, p.GroupCount = f.groupsIntro(), len(f.groups)
	attributes := ownAttributes(f.Undirected.Document())
	if len(attributes) > page.MaxAttributes && len(f.groups) > 0 {
		p.LeftOut = append(p.LeftOut, fmt.Sprintf("Members have the first %d of their %d attributes.", page.MaxAttributes, len(attributes)))
		attributes = attributes[:page.MaxAttributes]
	}
	for number, g := range f.groups[:min(len(f.groups), page.MaxGroups)] {
		best := g.bestConnected(page.MaxMembers)
		var names []string
		for _, m := range best[:min(len(best), examples)] {
			names = append(names, terminal.Printable(f.in.Graph.Caption(m.id)))
		}
		shown := page.Group{
			Nodes: g.sizeText(), Edges: strconv.Itoa(g.edges), Density: g.density,
			Examples: strings.Join(names, ", "), Order: len(g.members),
		}
		if number < page.MaxDetailedGroups {
			shown.Summary = append([]string{g.description}, commonValues(attributes, g.members)...)
			shown.Columns, shown.Members = f.memberTable(g, best, attributes)
		}
		p.Groups = append(p.Groups, shown)
	}
}

type member struct {
	id    int64
	links int
}

// bestConnected returns the members with the most links, in that order.
func (g group) bestConnected(most int) []member {
	members := make([]member, len(g.members))
	for i, n := range g.members {
		members[i] = member{n.ID(), g.links(n.ID())}
	}
	slices.SortFunc(members, func(a, b member) int { return cmp.Or(cmp.Compare(b.links, a.links), cmp.Compare(a.id, b.id)) })
	return members[:min(len(members), most)]
}

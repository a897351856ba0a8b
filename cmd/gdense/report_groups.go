package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A reportedGroup is a group of any kind.
type reportedGroup struct {
	members []graph.Node
	set     nodeSet
	density string

	// description says what the group holds, and what is proven of it.
	description string

	// links counts a member's neighbours in the group, or else its arcs.
	links func(id int64) int

	// role, if not nil, tells sources from targets.
	role func(id int64) string
}

func (f *findings) listGroups() (groups []reportedGroup) {
	switch result := f.grouping.result.(type) {
	case *gdense.Subgraph:
		groups = append(groups, f.undirectedGroup(result))
	case *gdense.Groups:
		for _, d := range result.List() {
			groups = append(groups, f.undirectedGroup(d))
		}
	case *gdense.DirectedGroups:
		for _, d := range result.List() {
			groups = append(groups, f.directedGroup(d))
		}
	}
	return groups
}

func (f *findings) undirectedGroup(d *gdense.Subgraph) reportedGroup {
	g := reportedGroup{
		members: d.Members(), set: f.finder.describe(f.opened, d), density: message.Fraction(d.Density()),
		links: func(id int64) int { return d.From(id).Len() },
	}
	contents, c := g.set.contents()+cliquesText(d), d.Conditions()
	g.description = fmt.Sprintf("%s. The density is %s, in %s.", contents, g.density, c.Unit())
	if pairs := g.set.pairs(); pairs > 0 && !c.Multi {
		g.description += fmt.Sprintf(" Of the pairs that could be linked, %s are.", percent(int64(d.Size()), pairs))
	}
	if _, upper := d.Bounds(); !d.Exact() {
		g.density += " (best found)"
		g.description += " This is only the best set that was found. No set in its place has more than " + message.Decimal(upper, message.Digits, message.Up) + "."
	}
	return g
}

// pairs counts the pairs of a set that an edge could join.
func (n nodeSet) pairs() int64 {
	if n.Sources != nil {
		return int64(*n.Sources) * int64(*n.Targets)
	}
	return int64(n.Nodes) * int64(n.Nodes-1) / 2
}

// percent rounds down, so that 100% is all.
func percent(part, whole int64) string {
	if part > 0 && 100*part < whole {
		return "under 1%"
	}
	return fmt.Sprintf("%d%%", 100*part/whole)
}

func (f *findings) directedGroup(d *gdense.DirectedSubgraph) reportedGroup {
	set := describeDirected(f.opened, d, false)
	return reportedGroup{
		members: d.Members(), set: set, density: directedText(d),
		description: fmt.Sprintf("%s from %s to %s. The density is %s, in %s.", message.Count(d.Size(), "arc"),
			message.Count(*set.Sources, "source"), message.Count(*set.Targets, "target"), directedText(d), d.Conditions().Unit()),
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
func (f *findings) groupsIntro() string {
	c := f.grouping.result.Conditions()
	unit := c.Unit()
	switch {
	case len(f.groups) == 0:
		return "The graph has no group of a density above 0."
	case f.finder.around != nil:
		return "The group around " + terminal.Printable(someOf(f.finder.around)) + ": of all the sets that hold the given nodes, " +
			"the densest, where a member that is not their neighbour counts against it by half of all its edges."
	}
	sets := "set"
	if sizes := sizeRange(c); sizes != "" {
		sets += " of " + sizes
	}
	intro := fmt.Sprintf("Group 0 is the densest %s, in %s. Each later group is the densest of what the earlier ones leave, so no node is in two.", sets, unit)
	if groups, ok := f.grouping.result.(*gdense.Groups); ok && !groups.Exact() {
		intro += " That is not proven of a group that says “best found”."
	}
	if len(f.groups) < f.finder.Top {
		intro += " The rest of the graph holds no further group."
	}
	return intro
}

func (f *findings) addGroups(p *page.Page) {
	const examples = 3
	p.GroupsIntro, p.GroupCount = f.groupsIntro(), len(f.groups)
	attributes := ownAttributes(f.plain.Document())
	if len(attributes) > page.MaxAttributes && len(f.groups) > 0 {
		p.LeftOut = append(p.LeftOut, fmt.Sprintf("Members have the first %d of their %d attributes.", page.MaxAttributes, len(attributes)))
		attributes = attributes[:page.MaxAttributes]
	}
	labelOf := nodeLabels(f.plain.Document())
	for number, g := range f.groups[:min(len(f.groups), page.MaxGroups)] {
		best := g.bestConnected(page.MaxMembers)
		var names []string
		for _, m := range best[:min(len(best), examples)] {
			names = append(names, terminal.Printable(cmp.Or(labelOf(m.id), f.plain.Name(m.id))))
		}
		shown := page.Group{
			Nodes: g.set.sizeText(), Edges: strconv.Itoa(*g.set.Edges), Density: g.density,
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
func (g reportedGroup) bestConnected(most int) []member {
	members := make([]member, len(g.members))
	for i, n := range g.members {
		members[i] = member{n.ID(), g.links(n.ID())}
	}
	slices.SortFunc(members, func(a, b member) int { return cmp.Or(cmp.Compare(b.links, a.links), cmp.Compare(a.id, b.id)) })
	return members[:min(len(members), most)]
}

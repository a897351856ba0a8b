package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// reportSubgraph words the answers that are one set of nodes.
func (f *densestFinder) reportSubgraph(s *summary, g *graphfile.Graph, d *gdense.Subgraph) {
	s.Densest, s.Approximate = new(f.describe(g, d)), !d.Exact()
	switch c := d.Conditions(); {
	case c.Seeds != "":
		reportAround(s, d)
	case sizeRange(c) != "":
		reportSized(s, d)
	default:
		reportMaximum(s, d)
	}
	if f.members {
		s.Densest.Members = namesOf(g, d.Members())
		s.listNames("Members", captionsOf(g, d.Members()))
	}
}

// describe returns the JSON of the subgraph or of a group, without its members.
func (f *densestFinder) describe(g *graphfile.Graph, d *gdense.Subgraph) nodeSet {
	set := describeSubgraph(d)
	if f.bipartite {
		sources := slices.DeleteFunc(d.Members(), func(n graph.Node) bool { return g.Side(n.ID()) == encoding.TargetSide })
		set.Sources, set.Targets = new(len(sources)), new(set.Nodes-len(sources))
	}
	return set
}

func describeSubgraph(d *gdense.Subgraph) nodeSet {
	lower, upper := d.Bounds()
	set := newNodeSet(d.Order(), d.Exact(), lower, upper)
	set.Edges = new(d.Size())
	if sizeRange(d.Conditions()) != "" {
		set.density = exactDensity(lower) // the set's own is proven, whatever the best is
	}
	if d.Conditions().Sets {
		set.Nodes, set.Sets = len(d.Members()), new(len(d.Sets()))
	}
	if d.Conditions().Clique > 0 {
		set.Cliques = d.CliqueCount()
	}
	return set
}

// listNames adds a section with a name on each line.
func (s *summary) listNames(heading string, names []string) {
	var list strings.Builder
	for _, name := range names {
		list.WriteString(terminal.Printable(name) + "\n")
	}
	s.sections = append(s.sections, heading+":\n"+list.String())
	s.nameLists++
}

// contents says what a set with edges holds.
func (n *nodeSet) contents() string {
	if n.Sets != nil {
		return message.Count(n.Nodes, "member") + " with " + message.Count(*n.Sets, "whole set")
	}
	nodes := message.Count(n.Nodes, "node")
	if n.Sources != nil {
		nodes = message.Count(*n.Sources, "source") + " and " + message.Count(*n.Targets, "target")
	}
	return nodes + " with " + message.Count(*n.Edges, "edge")
}

func reportDensest(s *summary, d *gdense.Subgraph) {
	s.Densest, s.Approximate = new(describeSubgraph(d)), !d.Exact()
	reportMaximum(s, d)
}

// reportMaximum words the summary's densest subgraph.
func reportMaximum(s *summary, d *gdense.Subgraph) {
	lower, upper := d.Bounds()
	size := s.Densest.contents() + cliquesText(d)
	if d.Exact() {
		s.row("maximum density", phrase.Density(true, lower, upper), d.Conditions().Unit()+" in the densest part: "+size)
		return
	}
	s.row("maximum density", phrase.Density(false, lower, upper), fmt.Sprintf("approximate, in %s; %s reach the lower bound", d.Conditions().Unit(), size))
}

func namesOf(g *graphfile.Graph, nodes []graph.Node) []string {
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = g.Name(n.ID())
	}
	return names
}

// cliquesText is what follows a set's contents if cliques are counted.
func cliquesText(d *gdense.Subgraph) string {
	if k := d.Conditions().Clique; k > 0 {
		return " and " + message.Cliques(d.CliqueCount(), k)
	}
	return ""
}

// reportAround words the group around seeds.
func reportAround(s *summary, d *gdense.Subgraph) {
	lower, upper := d.Bounds()
	score := d.Score()
	s.Densest.Score = score.String()
	s.row("density", phrase.Density(d.Exact(), lower, upper), d.Conditions().Unit()+" in the group: "+s.Densest.contents())
	meaning := "the best of any set that holds the given nodes"
	if !d.Exact() {
		meaning += ", under rounded weights"
	}
	s.row("score", message.Fraction(score), meaning)
}

// reportSized words the best set within bounds on the size, and whether it is exact.
func reportSized(s *summary, d *gdense.Subgraph) {
	lower, upper := d.Bounds()
	sizes, unit := sizeRange(d.Conditions()), d.Conditions().Unit()
	if d.Exact() {
		s.row("density", message.Fraction(lower), unit+" in the best set: "+s.Densest.contents())
		s.row("exact", "yes", "no set of "+sizes+" is denser")
		return
	}
	s.row("density", message.Fraction(lower), unit+" in the best set found: "+s.Densest.contents())
	s.row("upper bound", message.Decimal(upper, message.Digits, message.Up), "no set of "+sizes+" is denser than this")
	s.row("exact", "not proven", "a denser set may exist, up to that bound")
}

// sizeRange returns "" without bounds on the size.
func sizeRange(c gdense.Conditions) string { return message.Sizes(c.MinSize, c.MaxSize) }

// reportGroups words the answer to --top.
func (f *densestFinder) reportGroups(s *summary, g *graphfile.Graph, groups *gdense.Groups) {
	list := groups.List()
	s.Approximate, s.Groups = !groups.Exact(), make([]nodeSet, len(list))
	densities := make([]string, len(list))
	for i, group := range list {
		lower, upper := group.Bounds()
		s.Groups[i], densities[i] = f.describe(g, group), phrase.Density(group.Exact(), lower, upper)
		s.Groups[i].Members, s.Groups[i].captions = namesOf(g, group.Members()), captionsOf(g, group.Members())
	}
	unit := groups.Conditions().Unit()
	if sizes := sizeRange(groups.Conditions()); sizes != "" {
		unit += ", among the sets of " + sizes
	}
	f.listGroups(s, unit, densities)
}

// listGroups words the summary's groups, whose densities are in the given unit.
func (f *densestFinder) listGroups(s *summary, unit string, densities []string) {
	heading := fmt.Sprintf("%s. Each is the densest of what the earlier ones left, in %s.", message.Count(len(s.Groups), "group"), unit)
	switch {
	case s.CutShort && len(s.Groups) == 0:
		s.sections = append(s.sections, "The list is cut short: the search ended before the first group.\n")
		return
	case s.CutShort:
		heading += fmt.Sprintf(" The list is cut short: the search ended before it had %d.", f.Top)
	case len(s.Groups) == 0:
		s.sections = append(s.sections, "The graph has no group of a density above 0.\n")
		return
	case len(s.Groups) < f.Top:
		heading += " The rest of the graph holds no further group."
	}
	if s.Approximate {
		heading += " A group with two numbers is only the best found: it has the first, and no set in its place has more than the second."
	}
	rows := [][]string{{"group", "nodes", "edges", "density", "members"}}
	if f.Sets {
		rows[0][2] = "sets"
	}
	for i, set := range s.Groups {
		rows = append(rows, []string{strconv.Itoa(i), set.sizeText(), strconv.Itoa(*cmp.Or(set.Sets, set.Edges)), densities[i], phrase.SomeOf(set.captions)})
	}
	s.sections = append(s.sections, terminal.Wrap(heading)+"\n\n"+terminal.Table(rows))
	for i := 0; f.members && i < len(s.Groups); i++ {
		s.listNames(fmt.Sprintf("Members of group %d", i), s.Groups[i].captions)
	}
}

// sizeText gives the number of nodes, and of those on each side if there are sides.
func (n nodeSet) sizeText() string {
	if n.Sources == nil {
		return strconv.Itoa(n.Nodes)
	}
	return fmt.Sprintf("%d (%d × %d)", n.Nodes, *n.Sources, *n.Targets)
}

func (f *densestFinder) reportDirected(s *summary, g *graphfile.Graph, d *gdense.DirectedSubgraph) {
	s.Directed = new(describeDirected(g, d, f.members))
	s.row("directed density", phrase.DirectedDensity(d), fmt.Sprintf("%s in the densest part: %s from %s to %s", d.Conditions().Unit(),
		message.Count(d.Size(), "arc"), message.Count(*s.Directed.Sources, "source"), message.Count(*s.Directed.Targets, "target")))
	if f.members {
		s.listNames("Sources", captionsOf(g, d.Sources()))
		s.listNames("Targets", captionsOf(g, d.Targets()))
	}
}

func (f *densestFinder) reportDirectedGroups(s *summary, g *graphfile.Graph, groups *gdense.DirectedGroups) {
	var densities []string
	s.Groups = []nodeSet{}
	for _, group := range groups.List() {
		s.Groups, densities = append(s.Groups, describeDirected(g, group, true)), append(densities, phrase.DirectedDensity(group))
	}
	f.listGroups(s, groups.Conditions().Unit(), densities)
}

// directedValue spells the density, which large or small weights can take beyond a float64.
func directedValue(d *gdense.DirectedSubgraph) json.Number {
	root := new(big.Float).SetPrec(53).SetRat(d.SquaredDensity())
	rounded, _ := root.Sqrt(root).Rat(nil)
	return exactDensity(rounded).Value
}

func describeDirected(g *graphfile.Graph, d *gdense.DirectedSubgraph, withMembers bool) nodeSet {
	members, sources, targets := d.Members(), d.Sources(), d.Targets()
	set := nodeSet{
		density: density{Value: directedValue(d)}, Squared: d.SquaredDensity().String(),
		Nodes: len(members), Sources: new(len(sources)), Targets: new(len(targets)), Edges: new(d.Size()),
	}
	if withMembers {
		set.Members, set.SourceMembers, set.TargetMembers = namesOf(g, members), namesOf(g, sources), namesOf(g, targets)
		set.captions = captionsOf(g, members)
	}
	return set
}

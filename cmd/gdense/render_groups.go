package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

// groupsDrawn is the number of groups that are found for a file that asks for none.
const groupsDrawn = 8

// groupsClaim is that each group is the best, which only a solver can confirm.
var groupsClaim = claim{
	nodeLabel: "gd_group",
	proven:    (*label.Proof).Complete,
	waived: func(doc *encoding.Document) bool {
		has := func(name string) bool { return doc.GraphAttrs.Column(name) != nil }
		return has("gd_approximate") || has("gd_part") || !has("gd_version")
	},
	same: confirmsGroups,
}

// confirmsGroups reports whether a solver's groups show that a file's are the best.
func confirmsGroups(file, solved *encoding.Document) bool {
	if solved.GraphAttrs.Column("gd_approximate") != nil {
		return false
	}
	if file.GraphAttrs.Column("gd_score") != nil {
		return sameValues(file.GraphAttrs.Column("gd_score"), solved.GraphAttrs.Column("gd_score"), 1)
	}
	densities, c := groupDensities(file), label.Conditions(file)
	// Under these conditions, sets that tie leave different graphs for the next group.
	if len(densities) > 1 && (c.Directed || c.MinSize+c.MaxSize > 0) &&
		!sameValues(file.NodeAttrs.Column("gd_group"), solved.NodeAttrs.Column("gd_group"), file.NumNodes()) {
		return false
	}
	return slices.Equal(densities, groupDensities(solved))
}

// groupDensities returns each group's number and density as one text, sorted.
func groupDensities(doc *encoding.Document) []string {
	var texts []string
	numbers, densities := doc.NodeAttrs.Column("gd_group"), doc.NodeAttrs.Column("gd_group_density")
	for node := range doc.NumNodes() {
		if number, _ := numbers.Text(node); number != "" {
			density, _ := densities.Text(node)
			texts = append(texts, number+" "+density)
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// groupFinderFor returns the solver that asks for groups as a document's labels did.
func groupFinderFor(doc *encoding.Document, c gdense.Conditions) *densestFinder {
	f := &densestFinder{Conditions: c}
	f.labelledTargets = doc.NodeAttrs.Column("gd_target")
	for seed := range strings.FieldsSeq(c.Seeds) {
		position, _ := strconv.Atoi(seed) // label.Conditions wrote it
		f.around = append(f.around, doc.Nodes.Name(position))
	}
	if f.around == nil && !f.Directed && !f.DampHubs && cmp.Or(f.Top, f.MinSize, f.MaxSize, f.Clique) == 0 {
		f.Top = groupsDrawn
	}
	return f
}

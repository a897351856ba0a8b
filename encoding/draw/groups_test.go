package draw_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/draw"
)

// twoGroups is a triangle and a pair, with a node between them.
const twoGroups = `graph {
	gd_version=1 gd_top=2
	a, b, c [gd_group=0 gd_group_density="1/1"] x, y [gd_group=1 gd_group_density="1/2"]
	a -- b -- c -- a -- m -- x -- y
}`

// attribute returns an attribute of the node with a name, or else with a caption.
func attribute(doc *encoding.Document, node, name string) string {
	for row := range doc.NumNodes() {
		if caption, _ := doc.NodeAttrs.Column("label").Text(row); caption == node || doc.Nodes.Name(row) == node {
			value, _ := doc.NodeAttrs.Column(name).Text(row)
			return value
		}
	}
	return "no such node"
}

func length(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestSmallGraphIsColouredByGroup(t *testing.T) {
	source, warnings := render(t, twoGroups, draw.Options{View: draw.Groups})
	contains(t, source, "The 2 densest groups", "group 0: density 1, 3 nodes", "group 1: density 0.50, 2 nodes", "the rest: 1 node")
	doc := parse(t, source)
	const blue, orange, grey = "#0072b2", "#e69f00", "#00000038"
	if got := values(doc, doc.EdgeAttrs, "color"); !slices.Equal(got, []string{blue, blue, blue, grey, grey, orange}) || warnings != "" {
		t.Errorf("edges %q, warnings %q", got, warnings)
	}
	if attribute(doc, "c", "fillcolor") != blue || attribute(doc, "x", "fillcolor") != orange {
		t.Errorf("wrong nodes in\n%s", source)
	}
}

func TestTitlesOfGroups(t *testing.T) {
	for conditions, want := range map[string]string{
		"gd_version=1 gd_top=2 gd_clique=3":                 "Density is triangles per node",
		"gd_version=1 gd_damp_hubs=true gd_weight=w":        "Density is damped edge weight per node",
		"gd_version=1 gd_min_size=2 gd_max_size=3":          "<b>The 2 densest groups of 2 to 3 nodes</b>",
		"gd_version=1 gd_max_size=3 gd_approximate=true":    "<b>2 groups of at most 3 nodes, perhaps not the densest</b>",
		"gd_version=1 gd_part=gd_group":                     "<b>2 groups</b>",
		"":                                                  "<b>2 groups</b>",
		`gd_version=1 gd_score="1/1" a [gd_seed=true]`:      "<b>The group around 1 given node</b>",
		`gd_version=1 gd_approximate=true a [gd_seed=true]`: "<b>A group around 1 given node</b>",
	} {
		source, _ := render(t, strings.Replace(twoGroups, "gd_version=1 gd_top=2", conditions, 1), draw.Options{View: draw.Groups})
		contains(t, source, want)
	}
}

func TestGroupAlone(t *testing.T) {
	const graph = `digraph { gd_directed=true s, t [gd_group=1 gd_source=true] p, q [gd_group=1 gd_target=true]
		z [gd_group=0 gd_source=true] {s t} -> {p q z} }`
	source, _ := render(t, graph, draw.Options{View: draw.Groups, Only: []int{1}})
	contains(t, source, "<b>Group 1</b>", "2 sources × 2 targets")
	doc, at := parse(t, source), positions(t, source)
	if !doc.Directed || doc.NumNodes() != 4 || len(doc.Edges) != 4 || attribute(doc, "s", "shape") != "ellipse" ||
		at["s"][0][0] != at["t"][0][0] || at["s"][0][0] >= at["p"][0][0] {
		t.Errorf("got\n%s", source)
	}
}

package draw_test

import (
	"fmt"
	"math"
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

// withTail makes a graph too big to read, by a path of 300 edges from one of its nodes.
func withTail(graph, from string) string {
	return strings.TrimSuffix(graph, "}") + from + " -- 0 " + repeated("%d -- %d", 299) + "}"
}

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

func TestSummaryOfGroups(t *testing.T) {
	graph := strings.Replace(withTail(twoGroups, "y"), "}", `b -- x c -- x a [label="<b>\"A"] }`, 1)
	source, warnings := render(t, graph, draw.Options{View: draw.Groups})
	contains(t, source, "A summary of 306 nodes and 308 edges", `"group 0\ndensity 1\n3 nodes\n3 edges inside\n<b>\"A, b, c"`,
		`"the rest\n301 nodes\n299 edges inside"`)
	contains(t, warnings, "a summary is drawn", "the option All")
	doc := parse(t, source)
	counts := map[string]string{}
	for row, ends := range doc.Edges {
		counts[doc.Nodes.Name(int(ends[0]))+doc.Nodes.Name(int(ends[1]))], _ = doc.EdgeAttrs.Column("label").Text(row)
	}
	if got, want := fmt.Sprint(counts), "map[set0set1:2 set0set2:1 set1set2:2]"; got != want || doc.NumNodes() != 3 {
		t.Errorf("%d circles with the lines %s, want %s", doc.NumNodes(), got, want)
	}
	ratio := length(t, attribute(doc, "set2", "width")) / length(t, attribute(doc, "set0", "width"))
	if widths := values(doc, doc.EdgeAttrs, "penwidth"); math.Abs(ratio*ratio-301.0/3) > 1 || length(t, widths[0]) <= length(t, widths[2]) {
		t.Errorf("areas in the ratio %g, and lines of %s", ratio*ratio, widths)
	}
	svg, _ := render(t, graph, draw.Options{View: draw.Groups, Format: draw.SVG})
	contains(t, svg, "&lt;b&gt;&quot;A, b, c", ">301 nodes<")
}

func TestSummaryOfLayers(t *testing.T) {
	source, _ := render(t, "graph {"+repeated(`%[1]d -- %[2]d %[1]d, %[2]d [gd_layer=%[1]d]`, 701)+"}", draw.Options{View: draw.Layers})
	contains(t, source, "701 density layers", `"layer 0\n1 node\n0 edges inside"`, `"layers 1–100\n100 nodes\n99 edges inside"`)
	if doc := parse(t, source); doc.NumNodes() != 8 || len(doc.Edges) != 7 {
		t.Errorf("got\n%s", source)
	}
}

func TestSingleGroupShowsItsMembersBesideTheSummary(t *testing.T) {
	graph := withTail(`graph { a, b, c [gd_group=0] a [gd_seed=true] a -- b -- c -- a -- m }`, "c")
	source, _ := render(t, graph, draw.Options{View: draw.Groups})
	contains(t, source, `label="a"`, `"its neighbours\n2 nodes`, `"further away\n299 nodes`, "marks a given node")
	if doc := parse(t, source); doc.NumNodes() != 6 || attribute(doc, "a", "penwidth") != "4" {
		t.Errorf("got\n%s", source)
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

func TestPartStandsBesideTheSizesOfTheForests(t *testing.T) {
	if testing.Short() {
		t.Skip("Graphviz lays out a large part")
	}
	graph := "graph { edge [gd_forest=0]" + repeated("%d -- %d", 600) + "edge [gd_forest=1]" + repeated("%d -- %d", 150) + "}"
	source, _ := render(t, graph, draw.Options{})
	contains(t, source, "edges in each forest", "The largest has 600 edges and the smallest 150.")
	doc := parse(t, source)
	heights, partEnds, chartStarts := map[string]float64{}, 0.0, math.Inf(1)
	for row := range doc.NumNodes() {
		name := doc.Nodes.Name(row)
		x, _, _ := strings.Cut(attribute(doc, name, "pos"), ",")
		if strings.HasPrefix(name, "chart") {
			heights[attribute(doc, name, "fillcolor")], chartStarts = length(t, attribute(doc, name, "height")), min(chartStarts, length(t, x))
		} else {
			partEnds = max(partEnds, length(t, x))
		}
	}
	if ratio := heights["#0072b2"] / heights["#e69f00"]; math.Abs(ratio-4) > 0.01 || chartStarts <= partEnds {
		t.Errorf("bars in the ratio %g; the part ends at %g and the chart starts at %g", ratio, partEnds, chartStarts)
	}
}

func TestIndegreesBeforeAndAfter(t *testing.T) {
	if testing.Short() {
		t.Skip("Graphviz lays out a large part")
	}
	star := "edge [gd_pseudoforest=0]" + repeated("hub -> a%d [gd_reversed=true] // %d", 200) + repeated("hub -> b%d // %d", 100)
	for was, want := range map[string]string{"all": "before: up to 200", "none": "before: up to 300"} {
		source, _ := render(t, "digraph { gd_was_directed="+was+" "+star+"}", draw.Options{View: draw.Orientation})
		contains(t, source, want, `after: up to 1\l`)
	}
}

func TestMostlyGreyPartKeepsOnlyColouredEdges(t *testing.T) {
	var clique strings.Builder // forest u is a star around node u
	for u := range 40 {
		for v := u + 1; v < 40; v++ {
			fmt.Fprintf(&clique, "%d -- %d [gd_forest=%[1]d]\n", u, v)
		}
	}
	source, _ := render(t, "graph {"+clique.String()+"}", draw.Options{Only: []int{20, 21}})
	contains(t, source, "Only the coloured edges are drawn", "20 of 40 nodes and 37 of 780 edges")
}

package label_test

import (
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding/graphml"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func TestVerifyNamesTheFaultInGroups(t *testing.T) {
	// A triangle with a tail of two edges.
	const edges = "; a -- b -- c -- a; c -- d -- e"
	group := func(number, density, nodes string) string {
		return "; {node [gd_group=" + number + `, gd_group_density="` + density + `"]; ` + nodes + "}"
	}
	arc := func(number, u, v string) string {
		return group(number, "1/1", u+" [gd_source=true]; "+v+" [gd_target=true]; "+u+" -- "+v)
	}
	all, triangle, tail := group("0", "1/1", "a b c d e"), group("0", "1/1", "a b c"), group("1", "1/2", "d e")
	testVerdicts(t, "graph { gd_version=1; %s }", []verdict{
		{"true top", "gd_top=2" + all + edges, ""},
		{"true sizes", "gd_top=2; gd_max_size=3" + triangle + tail + edges, ""},
		{"true seed", `gd_score="1/1"` + triangle + edges + "; a [gd_seed=true]", ""},
		{"true triangles", "gd_clique=3" + group("0", "1/3", "a b c") + edges, ""},
		{"true part", `gd_part="gd_group=1"` + tail + "; d -- e", ""},

		{"density", "gd_top=1" + group("0", "2/1", "a b c") + edges, "its 3 nodes have the density 1/1"},
		{"two densities", "gd_top=1" + group("0", "2/1", "d") + triangle + edges, "others of group 0 have 2/1"},
		{"no density", "gd_top=1; a [gd_group=0]" + edges, "has gd_group but no gd_group_density"},
		{"number", "gd_top=1" + group("first", "1/1", "a b c") + edges, "not a whole number"},
		{"huge number", "gd_top=1" + group("2000000000", "1/1", "a b c") + edges, "not the number of a group"},
		{"gap", "gd_top=2" + tail + edges, "no node has gd_group = 0"},
		{"too many", "gd_top=1" + triangle + tail + edges, "gd_top allows only 1"},
		{"too few", "gd_top=2; gd_max_size=3" + triangle + edges, "there is a further one"},
		{"all gone", "gd_top=2" + edges, "there is a further one"},
		{"node left out", "gd_top=1" + triangle + edges, `node "d" belongs in group 0`},
		{"weak node", "gd_top=1" + group("0", "7/5", "a b c d e") + edges + "; a -- d -- b", `would be better without node "e"`},
		{"order", "gd_top=2; gd_max_size=3" + group("0", "1/2", "d e") + group("1", "1/1", "a b c") + edges, "group 1 is denser"},
		{"apart", "gd_top=1; gd_max_size=4" + group("0", "1/2", "a b d e") + edges, "no path within group 0"},
		{"too large", "gd_max_size=2" + triangle + edges, "but gd_max_size is 2"},
		{"too small", "gd_min_size=4" + triangle + edges, "but gd_min_size is 4"},
		{"size syntax", "gd_min_size=few" + triangle + edges, "not a whole number"},
		{"score", `gd_score="3/2"` + triangle + edges + "; a [gd_seed=true]", "the group has the score 1/1"},
		{"seed outside", `gd_score="1/1"` + triangle + edges + "; e [gd_seed=true]", `node "e" is a seed, but not in the group`},
		{"poor score", `gd_score="1/2"` + group("0", "1/2", "a b") + edges + "; a [gd_seed=true]", `node "c" belongs in group 0`},
		{"too many triangles", "gd_clique=3" + group("0", "2/3", "a b c") + edges, "have the density 1/3"},
		{"too few triangles", "gd_clique=3" + group("0", "0/1", "a b c") + edges, "more than the 0 cliques"},
		{"clique size", "gd_clique=1" + triangle + edges, "gd_clique is given 1; it must be at least 2"},
		{"large clique", "gd_clique=256" + triangle + edges, "it must be at most 255"},
		{"no size", "gd_min_size=4; gd_max_size=3" + triangle + edges, "lower gd_min_size or raise gd_max_size"},
		{"two dampings", "gd_damp_hubs=true; gd_damp_bridges=true" + triangle + edges, "gd_damp_bridges and gd_damp_hubs do not go together"},
		{"other part", `gd_part="gd_group=1"` + tail + "; c -- d -- e", `node "c" does not have gd_group=1`},
		{"damped weight", "gd_top=1; gd_damp_hubs=true; gd_weight=w" + group("0", "1/2", "a b") + "; b [gd_target=true]; a -- b [w=1]", "not 1/ln(5 + 1)"},
		{"target syntax", "gd_top=1; gd_damp_hubs=true; a [gd_target=maybe]", "neither true nor false"},
		{"seed syntax", triangle[1:] + edges + "; a [gd_seed=maybe]", "neither true nor false"},
		{"score syntax", "gd_score=high" + triangle + edges + "; a [gd_seed=true]", `gd_score = "high", which is not a fraction`},
		{"density syntax", "gd_top=1" + group("0", "high", "a b c") + edges, `gd_group_density = "high", which is not a fraction`},
		{"density without group", "gd_top=1" + triangle + edges + "; d [gd_group_density=1]", `node "d" has gd_group_density but no gd_group`},
		{"no set of the size", "gd_min_size=2" + edges, "has gd_min_size, but no node has gd_group"},
		{"other than the densest", all[1:] + edges + "; a [gd_densest=true]", `node "b" has only one of gd_densest and gd_group = 0`},
		{"weighted cliques", "gd_clique=4; gd_weight=w; edge [w=1]" + edges, "gd_clique and gd_weight do not go together"},
		{"unknown part", `gd_part="gd_group=last"` + tail + "; d -- e", "which names no group"},
		{"part of an earlier group", `gd_part="gd_group=2"` + tail + "; d -- e", "not the number of a group"},
		{"part beyond the last", `gd_part="gd_group=1"; gd_top=1` + tail + "; d -- e", "there is a group 1, but gd_top allows only 1"},
		{"part too small", `gd_part="gd_group=1"; gd_min_size=3` + tail + "; d -- e", "but gd_min_size is 3"},
		{"parts out of order", "gd_part=gd_group" + group("0", "1/2", "d e") + group("1", "1/1", "a b c") + edges, "group 1 is denser"},
		{"seed and top", "gd_top=2" + triangle + tail + edges + "; a [gd_seed=true]", "gd_seed and gd_top do not go together"},
		{"no seed", triangle[1:] + edges + "; a [gd_seed=false]", "1 group and 0 such nodes"},
		{"score alone", `gd_score="9/1"; a; b`, "has gd_score but no gd_group"},
		{"density alone", `a [gd_density="5/1"]`, "has gd_density but no gd_layer"},
		{"misplaced", "gd_core=7" + edges, "the graph has gd_core, which is a label of a node"},
		{"beside the densest", `gd_top=2; gd_max_density="1/1"` +
			triangle + group("1", "0/1", "x y") + "; a -- b -- c -- a; a, b, c [gd_densest=true]", "no path within group 1"},

		{"true arcs", "gd_directed=true; gd_top=3" + arc("0", "a", "b") + arc("1", "c", "d"), ""},
		{"true part of arcs", `gd_directed=true; gd_top=3; gd_part="gd_group=1"` + arc("1", "c", "d"), ""},
		{"arcs and another claim", "gd_directed=true; gd_arboricity=9" + arc("0", "a", "b"), "both gd_arboricity and gd_directed"},
		{"too many arcs", "gd_directed=true" + arc("0", "a", "b") + arc("1", "c", "d"), "allows only 1"},
		{"too few arcs", "gd_directed=true; gd_top=2" + arc("0", "a", "b") + "; c -- d", "there is a further one"},
		{"gap in arcs", "gd_directed=true; gd_top=2" + arc("1", "a", "b"), "no node has gd_group = 0"},
		{"no arc", "gd_directed=true" + group("0", "0/1", "a [gd_source=true]") + edges, "has no arc"},
		{"role without group", "gd_directed=true" + arc("0", "a", "b") + "; c [gd_source=true]", `node "c" must have a number in gd_group`},
		{"squared density", "gd_directed=true" + arc("0", "a", "b") + group("0", "1/1", "c [gd_source=true]"), "from 2 sources to 1 targets give 1/2"},
		{"arcs apart", "gd_directed=true; gd_top=1" + group("0", "1/1", "a, c [gd_source=true]; b, d [gd_target=true]") + "; a -- b; c -- d", "no path within group 0"},
		{"weighted arcs", "gd_directed=true; gd_weight=w; edge [w=2]" + arc("0", "a", "b"), "give 4/1"},
		{"arcs and weighted nodes", "gd_directed=true; gd_node_weight=w" + arc("0", "a", "b"), "gd_directed and gd_node_weight do not go together"},
		{"arc skipped as a loop", "gd_directed=true; edge [gd_skipped=loop]" + arc("0", "a", "b"), `joins two nodes, but has gd_skipped = "loop"`},
	})
}

func TestDampedHubsOfAGonumGraphVerify(t *testing.T) {
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{-1, 1}, {-2, 1}, {-2, 2}} {
		g.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	d, err := gdense.Densest(t.Context(), g, gdense.WithDampedHubs(func(n graph.Node) bool { return n.ID() > 0 }))
	if err != nil {
		t.Fatal(err)
	}
	text, err := graphml.Marshal(d.Labelled(), "", "", "")
	if err == nil {
		_, err = label.Verify(t.Context(), read(t, string(text)))
	}
	if err != nil {
		t.Error(err)
	}
}

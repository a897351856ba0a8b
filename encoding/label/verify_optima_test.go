package label_test

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func TestVerifyRefusesWhatTheFileRefutes(t *testing.T) {
	// A triangle and an edge, with isolated nodes that keep the whole graph sparse.
	const graph = "; a -> b -> c -> a; x -> y; i j k l"
	const edge = "; x, y [gd_densest=true]"
	const edgeAsGroup = `; x, y [gd_group=0, gd_group_density="1/2"]`
	const layers = `; a, b, c [gd_layer=0, gd_density=1]; x, y [gd_layer=1, gd_density="1/2"]; i, j, k, l [gd_layer=2, gd_density=0]`
	const cores = "; a, b, c [gd_core=2]; x, y [gd_core=1]; i, j, k, l [gd_core=0]"
	const weightedCores = "; a, b, c [gd_weighted_core=2]; x, y [gd_weighted_core=1]; i, j, k, l [gd_weighted_core=0]"
	const triangleAsGroup = "; a, b, c [gd_group=0, gd_group_density=1]"
	// A path whose edges both point at its middle.
	const inward = "gd_pseudoarboricity=2; a -> b [gd_pseudoforest=0 gd_share=0]; c -> b [gd_pseudoforest=1 gd_share=0]"
	const inwardAlone = "gd_pseudoarboricity=2; a -> b [gd_pseudoforest=0]; c -> b [gd_pseudoforest=1]"

	testVerdicts(t, "digraph { gd_version=1; %s }", []verdict{
		{"nothing against it", `gd_max_density="1/2"` + edge + graph, ""},
		{"admittedly approximate", "gd_approximate=true" + edge + graph + layers, ""},
		{"denser layer", edge[1:] + graph + layers, "gd_densest is not the densest: the 3 nodes with gd_layer = 0 have the density 1/1"},
		{"denser core", `gd_max_density="1/2"` + edge + graph + cores, "the 3 nodes with a gd_core of at least 2 have the density 1/1"},
		{"denser weighted core", edge[1:] + graph + weightedCores, "the 3 nodes with a gd_weighted_core of at least 2"},
		{"denser witness", "edge [gd_forest=0]; a -> b -> c; x -> y; c -> a [gd_forest=1]; a, b, c [gd_witness=true]; i j k l" + edge,
			"the 3 nodes with gd_witness have the density 1/1"},
		{"denser group", "gd_max_size=3" + edge + graph + triangleAsGroup, "the 3 nodes with gd_group = 0 have the density 1/1"},
		{"denser whole", "a -> b -> c -> a; x -> y" + edge, "the 5 nodes of the whole graph have the density 4/5"},
		{"empty set", "a [gd_densest=false]; a -> b", "the 2 nodes of the whole graph have the density 1/2"},
		{"tie left out", "x -> y; u -> v" + edge, "the 4 nodes of the whole graph are as dense"},
		{"weak member", "a, b, c, i [gd_densest=true]" + graph, `would be denser without node "i"`},
		{"strong outsider", "a, b [gd_densest=true]" + graph, `would be no sparser with node "c"`},
		{"under weights", "gd_weight=w; edge [w=1]; a -> b; x -> y [w=2]; u -> a [w=0]; u -> x [w=1]; i j k" + edge, `would be no sparser with node "u"`},

		{"true layers", layers[1:] + graph + cores, ""},
		{"layer beside a denser core", `node [gd_layer=0, gd_density="4/5"]; a -> b -> c -> a; x -> y; a, b, c [gd_core=2]; x, y [gd_core=1]`,
			"layer 0 is not the densest: the 3 nodes with a gd_core of at least 2"},
		{"weak node in a layer", `node [gd_layer=0, gd_density="1/3"]; a -> b; i`, "gd_layer is not the density decomposition"},

		{"group beside a denser core", "gd_top=1" + edgeAsGroup + graph + cores, "group 0 is not the densest: the 3 nodes with a gd_core"},
		{"two groups denser together", `gd_top=2; gd_max_size=4; node [gd_group_density="1/2"]; a, b [gd_group=0]; c, d [gd_group=1]; a -> b -> c -> d; node [gd_group_density=""]; i`,
			"the 4 nodes of the groups 0 to 1 have the density 3/4"},
		{"denser core too large", "gd_max_size=2" + edgeAsGroup + graph + cores, ""},
		{"denser core that fits", "gd_max_size=3" + edgeAsGroup + graph + cores, "group 0 is not the densest"},
		{"no clique found", "gd_clique=3" + graph, `the triangle of the nodes "a", "b", "c" lies outside all groups`},
		{"no clique there", "gd_clique=4" + graph, ""},
		{"group without cliques", "gd_clique=3; x, y [gd_group=0, gd_group_density=0]" + graph, "lies outside all groups"},
		{"clique left", `gd_clique=3; gd_top=2; a, b, c [gd_group=0, gd_group_density="1/3"]; u -> v -> w -> u` + graph, `"u", "v", "w" lies outside`},
		{"large group left", "gd_top=2; gd_min_size=3" + triangleAsGroup + graph, `("x" to "y") lies outside all groups`},
		{"too few nodes left", "gd_top=2; gd_min_size=3; a -> b -> c -> a; x -> y" + triangleAsGroup, ""},

		{"unproven orientation", inwardAlone, ""},
		{"better orientation in the shares", inward, "rounding gd_share gives no indegree above 1"},
		{"better orientation in the cores", "node [gd_core=1]; " + inwardAlone, "peeling by gd_core gives no indegree above 1"},
		{"better orientation in the forests", "edge [gd_forest=0]; " + inwardAlone, "rooting each gd_forest gives no indegree above 1"},
		{"layers and orientation", `node [gd_layer=0, gd_density="2/3"]; ` + inwardAlone, "layer 0 has the density 2/3, which does not round up"},
	})
}

// The checks that refute a claim must never refute a true one.
func TestEveryResultVerifies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.IntRange(1, 9).Draw(t, "nodes")
		plain := &encoding.Document{Nodes: encoding.NameRange{Count: nodes}}
		for range rapid.IntRange(0, 16).Draw(t, "edges") {
			end := rapid.Int32Range(0, int32(nodes-1))
			plain.Edges = append(plain.Edges, [2]int32{end.Draw(t, "from"), end.Draw(t, "to")})
		}
		weights := func(name string, rows, least int) encoding.Table {
			values := rapid.SliceOfN(rapid.IntRange(least, 3), rows, rows).Draw(t, name)
			return encoding.Table{{Name: name, Values: &column.Func{Rows: rows, Text: func(row int) (string, bool) { return strconv.Itoa(values[row]), true }}}}
		}
		plain.EdgeAttrs, plain.NodeAttrs = weights("w", len(plain.Edges), 0), weights("n", nodes, 1)

		c := gdense.Conditions{Top: rapid.IntRange(0, 3).Draw(t, "top")}
		switch rapid.IntRange(0, 3).Draw(t, "measure") {
		case 0:
			c.Clique = rapid.IntRange(2, 4).Draw(t, "clique")
		case 1:
			c.MinSize = rapid.IntRange(1, nodes).Draw(t, "least")
			c.MaxSize = rapid.SampledFrom([]int{0, c.MinSize, c.MinSize + 2}).Draw(t, "most")
			fallthrough
		case 2:
			c.Weight, c.NodeWeight = rapid.SampledFrom([]string{"", "w"}).Draw(t, "w"), rapid.SampledFrom([]string{"", "n"}).Draw(t, "n")
		}
		g := graphOf(t, plain, graphfile.Options{Weight: c.Weight, NodeWeight: c.NodeWeight})
		groups, err := gdense.DensestUnder(t.Context(), g, c)
		if err != nil {
			t.Fatal(err)
		}
		for _, result := range []gdense.Result{groups, solve(t, g, "decompose"), solve(t, g, "analyze")} {
			doc, err := g.Label(result)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := label.Verify(t.Context(), doc); err != nil {
				t.Fatal(err, write(t, doc, graphfile.DOT))
			}
		}
	})
}

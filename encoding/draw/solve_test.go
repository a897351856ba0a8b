package draw_test

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/draw"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func readDOT(t *testing.T, text string) *encoding.Document {
	t.Helper()
	doc, err := dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// solveFor returns the labelled document, and what Solve warned of.
func solveFor(t *testing.T, doc *encoding.Document, view draw.View, multi bool) (solved *encoding.Document, warning string) {
	t.Helper()
	solved, err := draw.Solve(t.Context(), doc, view, draw.SolveOptions{Multi: multi, Warn: func(text string) { warning += text }})
	if err != nil {
		t.Fatal(err)
	}
	return solved, warning
}

func TestSolveConfirmsGroupsUnderTheFilesConditions(t *testing.T) {
	plain := readDOT(t, "digraph { edge [w=1]; a -> {x y z}; b -> {x y}; c -> y [w=9]; c -> d }")
	isTarget := func(n graph.Node) bool { return strings.Contains("xyzd", plain.Nodes.Name(int(n.ID()))) }
	for name, c := range map[string]gdense.Conditions{
		"top":          {Top: 2},
		"weights":      {Top: 2, Weight: "w"},
		"seeds":        {Seeds: "0 5"},
		"sizes":        {MinSize: 3, MaxSize: 4, Multi: true},
		"cliques":      {Clique: 2},
		"directed":     {Directed: true, Multi: true},
		"directed top": {Directed: true, Multi: true, Top: 2},
		"damped":       {DampHubs: true},
		"damped top":   {DampHubs: true, Top: 2},
	} {
		t.Run(name, func(t *testing.T) {
			g, err := graphfile.FromDocument(t.Context(), plain, graphfile.Options{Multi: c.Multi, Weight: c.Weight})
			if err != nil {
				t.Fatal(err)
			}
			var opts []gdense.Option
			if c.DampHubs {
				opts = append(opts, gdense.WithDampedHubs(isTarget))
			}
			result, err := gdense.DensestUnder(t.Context(), g, c, opts...)
			if err != nil {
				t.Fatal(err)
			}
			doc, err := g.Label(result)
			if err != nil {
				t.Fatal(err)
			}
			if solved, warning := solveFor(t, doc, draw.Groups, false); solved != doc || warning != "" {
				t.Errorf("the labels were replaced, with the warning %q", warning)
			}
		})
	}
}

func TestSolveReplacesLabelsThatDoNotHold(t *testing.T) {
	// The labels are of a triangle, and say nothing of the denser clique beside it. Three
	// lone edges keep the whole graph sparser than the triangle.
	const rest = "; a -> b -> c -> a; p -> {q r s}; q -> {r s}; r -> s; t -> u; v -> w; x -> y }"
	const unconfirmed = "drawing a new result"
	for _, test := range []struct {
		name, file            string
		view                  draw.View
		multi                 bool
		warning, label, value string
	}{
		{"none", "digraph { a -> b }", "", false, "", "gd_arboricity", "1"},
		{"false", "digraph { edge [gd_forest=0]; a -> b -> c -> a }", draw.Forests, false, "closes a cycle", "gd_arboricity", "2"},
		{"later version", "digraph { gd_version=2; a -> b [gd_forest=0] }", draw.Forests, false, "knows only version 1", "gd_version", "1"},
		{"other edges", "digraph { a -> b [gd_forest=0]; b -> a [gd_skipped=parallel] }", draw.Forests, true, "", "gd_arboricity", "2"},
		{"orientation", "digraph { gd_pseudoarboricity=2; a -> c [gd_pseudoforest=0]; b -> c [gd_pseudoforest=1] }",
			draw.Orientation, false, unconfirmed, "gd_pseudoarboricity", "1"},
		{"densest", `digraph { gd_max_density="1/1"; a, b, c [gd_densest=true]` + rest, draw.Densest, false, unconfirmed, "gd_max_density", "3/2"},
		{"layers", `digraph { node [gd_layer=0, gd_density="4/5"]; a -> b; c -> d -> e -> c }`, draw.Layers, false, unconfirmed, "gd_version", "1"},
		{"groups", `digraph { gd_version=1; gd_top=1; a, b, c [gd_group=0, gd_group_density="1/1"]` + rest, draw.Groups, false, unconfirmed, "gd_top", "1"},
		{"no groups asked for", "digraph { a -> b }", draw.Groups, false, "", "gd_top", "8"},
	} {
		t.Run(test.name, func(t *testing.T) {
			doc := readDOT(t, test.file)
			solved, warning := solveFor(t, doc, test.view, test.multi)
			if !strings.Contains(warning, test.warning) || (warning == "") != (test.warning == "") {
				t.Errorf("got the warning %q, want %q", warning, test.warning)
			}
			if value, _ := solved.GraphAttrs.Column(test.label).Text(0); solved == doc || value != test.value {
				t.Errorf("%s is %q, want a new document with %s", test.label, value, test.value)
			}
			if _, err := label.Verify(t.Context(), solved); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestSolveGivesAChartBothResults(t *testing.T) {
	const edges = "node [n=2]; edge [w=3]; a -- b -- c -- a -- d }"
	for _, test := range []struct {
		view       draw.View
		conditions string
		want       string
	}{
		{draw.Profile, "", "gd_layer gd_density gd_core"},
		{draw.Profile, "gd_weight=w;", "gd_layer gd_density gd_weighted_core"},
		{draw.Profile, "gd_node_weight=n;", "gd_layer gd_density"},
		{draw.Matrix, "", "gd_group gd_group_density gd_layer gd_density"},
	} {
		solved, _ := solveFor(t, readDOT(t, "graph {"+test.conditions+edges), test.view, false)
		var got []string
		for _, c := range solved.NodeAttrs {
			if label.IsLabel(c.Name) {
				got = append(got, c.Name)
			}
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%s under %q has %v, want %s", test.view, test.conditions, got, test.want)
		}
	}
}

package labels_test

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/internal/labels"
	"gdense.example/gdense"
)

func read(t *testing.T, body string) labels.Reader {
	t.Helper()
	doc, err := dot.Read(t.Context(), strings.NewReader("graph { "+body+" }"), encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return labels.Of(doc)
}

func TestReader(t *testing.T) {
	type reading func(labels.Reader) string
	count := func(r labels.Reader) string { return fmt.Sprintln(r.Count("gd_top")) }
	fraction := func(r labels.Reader) string { return fmt.Sprintln(r.Fraction("gd_score")) }
	counts := func(r labels.Reader) string { return fmt.Sprintln(r.NodeCounts("gd_core")) }
	marks := func(r labels.Reader) string { return fmt.Sprintln(r.Marks("gd_seed")) }
	layers := func(r labels.Reader) string { return fmt.Sprintln(r.Layers()) }
	groups := func(first int32) reading {
		return func(r labels.Reader) string { return fmt.Sprintln(r.Groups(first)) }
	}
	for _, test := range []struct {
		name, body string
		read       reading
		want       string
	}{
		{"count as a float", `gd_top=" 2.0 "`, count, "2 true <nil>"},
		{"no count", "", count, "0 false <nil>"},
		{"negative count", "gd_top=-1", count, `the graph has gd_top = "-1", which is not a whole number`},
		{"fraction", `gd_score="6/4"`, fraction, "3/2 <nil>"},
		{"no fraction", "", fraction, "<nil> <nil>"},
		{"huge exponent", `gd_score="1e999999999"`, fraction, "which is not a fraction"},
		{"counts", "a [gd_core=1]; b [gd_core=2.0]", counts, "[1 2] <nil>"},
		{"missing count", "a [gd_core=1]; b", counts, `node "b" has no gd_core`},
		{"marks", "a [gd_seed=True]; b [gd_seed=0]; c; d [gd_seed=1]", marks, "[true false false true] 2 <nil>"},
		{"no mark", "a [gd_seed=yes]", marks, "neither true nor false"},
		{"layers", "a [gd_layer=1, gd_density=0.5]; b [gd_layer=0]", layers, "&{[1 0] [1 1] [<nil> 1/2]} <nil>"},
		{"no layers", "a b", layers, "&{[0 0] [2] [<nil>]} <nil>"},
		{"layer syntax", "a [gd_layer=x]", layers, "not a whole number"},
		{"huge layer", "a [gd_layer=1]", layers, "not below the number of nodes"},
		{"groups with a gap", "a; b, c [gd_group=1, gd_group_density=2]", groups(0), "&{[-1 1 1] [0 2] [<nil> 2/1]} <nil>"},
		{"one group alone", "a [gd_group=7]", groups(7), "&{[0] [1] [<nil>]} <nil>"},
		{"group syntax", "a [gd_group=x]", groups(0), "not a whole number"},
		{"huge group", "a [gd_group=7]", groups(0), "not the number of a group"},
	} {
		if got := test.read(read(t, test.body)); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestConditions(t *testing.T) {
	for body, want := range map[string]gdense.Conditions{
		"a -- b": {},
		"gd_multi=true; gd_loops=1; gd_directed=false":              {Multi: true, Loops: true},
		`gd_weight=" w"; gd_node_weight=n; gd_damp_hubs=true`:       {Weight: " w", NodeWeight: "n", DampHubs: true},
		"gd_top=1; gd_min_size=2; gd_max_size=3; gd_clique=4":       {Top: 1, MinSize: 2, MaxSize: 3, Clique: 4},
		"gd_top=few; gd_directed=true":                              {Directed: true},
		"a [gd_seed=true]; b; c [gd_seed=true]":                     {Seeds: "0 2"},
		"a -- b [gd_forest=0]; a -- b [gd_forest=1]":                {Multi: true},
		"a -- b [gd_forest=0]; a -- b [gd_skipped=parallel]":        {},
		"gd_was_directed=none; a -- b [gd_forest=0]":                {},
		`gd_max_density="1/1"; node [gd_densest=true]; a -- b -- a`: {Multi: true},
		`gd_max_density="1/2"; node [gd_densest=true]; a -- b -- a`: {},
	} {
		if got := read(t, body).Conditions(); got != want {
			t.Errorf("%s: got %+v, want %+v", body, got, want)
		}
	}
}

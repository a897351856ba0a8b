package label_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

// The stored files are what version 1 of the labels looks like. They must keep
// verifying, so never write them again.
func TestVersion1(t *testing.T) {
	for file, want := range map[string]string{
		"testdata/v1.graphml":    "6 9 1 1 p{2/1 2/1} a{2/1 2/1} k{3/1 3/1} d{3/2 2/1}",
		"testdata/v1.dot":        "6 10 1 0 p{2/1 2/1} a{3/1 3/1} k{3/1 3/1} d{7/4 2/1}",
		"testdata/v1-layers.dot": "6 9 1 1 p{<nil> <nil>} a{<nil> <nil>} k{<nil> <nil>} d{10/3 <nil>}",
	} {
		doc, err := graphfile.ReadFile(t.Context(), file, graphfile.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		p, err := label.Verify(t.Context(), doc)
		if err != nil {
			t.Fatal(file, err)
		}
		got := fmt.Sprintf("%d %d %d %d p%v a%v k%v d%v", p.Nodes, p.Edges, p.SelfLoops, p.ParallelEdges,
			p.Pseudoarboricity, p.Arboricity, p.Degeneracy, p.MaxDensity)
		if got != want {
			t.Errorf("%s: got %s, want %s", file, got, want)
		}
	}
}

// A verdict is the body of a DOT file, and the words of the error that it must give,
// or "" if it must verify.
type verdict struct{ name, body, want string }

func testVerdicts(t *testing.T, format string, verdicts []verdict) {
	t.Helper()
	for _, test := range verdicts {
		t.Run(test.name, func(t *testing.T) {
			_, err := label.Verify(t.Context(), read(t, fmt.Sprintf(format, test.body)))
			isRefused := errors.Is(err, label.ErrInvalid) && strings.Contains(err.Error(), test.want)
			if test.want == "" && err != nil || test.want != "" && !isRefused {
				t.Errorf("got %v, want %q", err, test.want)
			}
		})
	}
}

func TestVerifyNamesTheFault(t *testing.T) {
	const marks = "node [gd_densest=true]; "
	testVerdicts(t, "digraph { %s }", []verdict{
		{"unmarked loop", marks + "a -> a", `edge 1 ("a" to "a") is a self-loop`},
		{"false loop", marks + "a -> b [gd_skipped=loop]", `joins two nodes, but has gd_skipped = "loop"`},
		{"false repeat", marks + "a -> b; b -> c [gd_skipped=parallel]", `edge 2 ("b" to "c") is skipped as parallel, but no edge`},
		{"unmarked repeat", marks + "a -> b; b -> a", `edge 2 ("b" to "a") repeats edge 1 `},
		{"repeat under multi", marks + "gd_multi=true; a -> b; b -> a [gd_skipped=parallel]", "parallel edges count"},
		{"labelled loop", "a -> a [gd_skipped=loop, gd_forest=0]", "another label too"},
		{"indegree", "node [gd_indegree=0]; a -> b", `node "b" has gd_indegree = 0, but its indegree is 1`},
		{"missing indegree", "a [gd_indegree=0]; a -> b", `node "b" has no gd_indegree`},
		{"shared pseudoforest", "edge [gd_pseudoforest=0]; a -> c; b -> c", `node "c" has two incoming edges`},
		{"pseudoforest range", "gd_pseudoarboricity=1; a -> b [gd_pseudoforest=1]", "not below gd_pseudoarboricity = 1"},
		{"huge pseudoforest", "a -> b [gd_pseudoforest=2147483647]", "not below the number of edges"},
		{"pseudoarboricity", "gd_pseudoarboricity=2; a -> b [gd_pseudoforest=0]; b -> c [gd_pseudoforest=1]", "the largest indegree is 1"},
		{"claim alone", "gd_pseudoarboricity=1; a -> b", "has gd_pseudoarboricity but no gd_pseudoforest"},
		{"missing forest", "a -> b [gd_forest=0]; b -> c", `edge 2 ("b" to "c") has no gd_forest`},
		{"negative forest", "a -> b [gd_forest=-1]", "not a whole number"},
		{"cycle", "edge [gd_forest=0]; x -> a -> b -> c; a -> c", `through the nodes "a", "b", "c"`},
		{"cycle of two", "gd_multi=true; edge [gd_forest=0]; a -> b -> a", `through the nodes "b", "a"`},
		{"witness", "node [gd_witness=true]; a -> b [gd_forest=0]; b -> c [gd_forest=1]", "too few to need 2 forests"},
		{"high core", "node [gd_core=2]; a -> b -> c", `node "a" has gd_core = 2, but only 1`},
		{"low core", "node [gd_core=1]; a -> b -> c -> a", "degrees are all higher"},
		{"density", marks + `gd_max_density="2/3"; a -> b`, "have the density 1/2"},
		{"density syntax", marks + `gd_max_density="1/0"; a -> b`, "not a fraction"},
		{"mark", "a [gd_densest=maybe]", "neither true nor false"},
		{"density too low", `gd_max_density="0/1"; gd_pseudoarboricity=1; a [gd_densest=true]; a -> b [gd_pseudoforest=0]`, "does not round up"},
		{"lost weights", marks + "gd_weight=w; a -> b", `gd_weight names the attribute "w"`},
		{"layer density", `node [gd_layer=0, gd_density="1/1"]; a -> b`, "its layer 0 has the density 1/2"},
		{"layer gap", `node [gd_layer=1, gd_density="1/2"]; a -> b`, "no node has gd_layer = 0"},
		{"layer order", `a [gd_layer=0, gd_density=0]; b [gd_layer=1, gd_density=1]; a -> b`, "not below the 0/1 of layer 0"},
		{"layer syntax", "a [gd_layer=first, gd_density=0]", `gd_layer = "first", which is not a whole number`},
		{"huge layer", "a [gd_layer=1, gd_density=0]", "not below the number of nodes"},
		{"layer density syntax", "a [gd_layer=0, gd_density=high]", `gd_density = "high", which is not a fraction`},
		{"uneven layer", `node [gd_layer=0, gd_density="1/2"]; a -> b [gd_share=1]`, `gd_share does not prove the layers: node "a" does not carry`},
		{"uneven split", marks + `gd_max_density="1/2"; a -> b [gd_share=1]`, `gd_share does not prove gd_max_density: node "b" carries 1`},
		{"share syntax", "a -> b [gd_share=half]", `gd_share = "half", which is not a fraction`},
		{"share above 1", "a -> b [gd_share=2]", "hands on a share that it does not have"},
		{"no direction", "a -> b [gd_pseudoforest=0, dir=none, gd_undirected=true]", "has no direction"},
		{"claim syntax", "gd_arboricity=few; a [gd_witness=true]; a -> b [gd_forest=0]", `gd_arboricity = "few", which is not a whole number`},
		{"unused forests", "gd_arboricity=2; a [gd_witness=true]; a -> b [gd_forest=0]", "the values of gd_forest need only 1"},
		{"witness syntax", "a [gd_witness=maybe]; a -> b [gd_forest=0]", `gd_witness = "maybe", which is neither`},
		{"weighted core syntax", "a [gd_weighted_core=-1]", `gd_weighted_core = "-1", which is not a fraction`},
		{"high weighted core", "gd_weight=w; node [gd_weighted_core=3]; a -> b [w=2]", "weigh only 2"},
		{"repeat under weights", marks + "gd_weight=w; edge [w=1]; a -> b -> a", "repeats edge 1"},

		{"true part", `gd_part="gd_forest=1"; gd_arboricity=2; a -> b [gd_forest=1]`, ""},
		{"unknown part", `gd_part="gd_core=1"; a -> b [gd_forest=1]`, "names no forest or pseudoforest"},
		{"part beyond the last", `gd_part="gd_forest=1"; gd_arboricity=1; a -> b [gd_forest=1]`, "but gd_arboricity is only 1"},
		{"edge of another part", `gd_part="gd_forest=1"; a -> b [gd_forest=0]`, "does not have gd_forest=1, as gd_part says"},
		{"part without direction", `gd_part="gd_forest=0"; a -> b [gd_forest=0, dir=none, gd_undirected=true]`, "has no direction"},
		{"part with two parents", `gd_part="gd_pseudoforest=0"; edge [gd_pseudoforest=0]; {a b} -> c`, "two incoming edges"},
		{"part with a cycle", `gd_part="gd_forest=0"; edge [gd_forest=0]; a -> b -> c -> a`, "closes a cycle"},
	})
}

func TestVerifyRefuses(t *testing.T) {
	if _, err := label.Verify(t.Context(), &encoding.Document{Edges: [][2]int32{{0, 1}}}); !errors.Is(err, gdense.ErrGraph) {
		t.Errorf("an edge without nodes: got %v", err)
	}
	if _, err := label.Verify(nil, read(t, "graph {}")); !errors.Is(err, pipeline.ErrNilContext) { //nolint:staticcheck // the fault under test
		t.Errorf("no context: got %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := label.Verify(cancelled, read(t, "graph { a [gd_core=0] }")); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context: got %v", err)
	}
	table := read(t, "graph { node [gd_layer=0, gd_density=3]; a -- b }")
	table.Reading.Source = "from"
	if _, err := label.Verify(t.Context(), table); !errors.Is(err, label.ErrInvalid) || !strings.Contains(err.Error(), "a table does not say which weights") {
		t.Errorf("a table of weighted layers: got %v", err)
	}
	for file, want := range map[string]error{
		"graph { a -- b }":                               label.ErrUnlabelled,
		"graph { gd_version=1; a -- b }":                 label.ErrUnlabelled,
		"digraph { gd_version=2; a -> b [gd_forest=0] }": label.ErrVersion,
		"graph { a -- b [gd_pseudoforest=0] }":           label.ErrInvalid,
	} {
		if _, err := label.Verify(t.Context(), read(t, file)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", file, err, want)
		}
	}
}

// Damaged labels may still hold, but what they are said to prove must be true.
func TestVerifyIsSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		original, opts := drawDocument(t), graphfile.Options{Multi: rapid.Bool().Draw(t, "multi")}
		truth := solve(t, graphOf(t, original, opts), "analyze").(*gdense.Analysis)
		doc := labelled(t, original, rapid.SampledFrom(questions).Draw(t, "question"), opts)
		for range rapid.IntRange(0, 2).Draw(t, "faults") {
			damage(t, doc)
		}
		p, err := label.Verify(t.Context(), doc)
		if err != nil {
			return
		}
		for name, number := range map[string]struct {
			label.Bounds
			value *big.Rat
		}{
			"pseudoarboricity": {p.Pseudoarboricity, big.NewRat(int64(truth.Orientation().MaxIndegree()), 1)},
			"arboricity":       {p.Arboricity, big.NewRat(int64(truth.Forests().Len()), 1)},
			"degeneracy":       {p.Degeneracy, big.NewRat(int64(truth.Cores().Degeneracy()), 1)},
			"density":          {p.MaxDensity, truth.Densest().Density()},
		} {
			if number.Lower != nil && number.Lower.Cmp(number.value) > 0 || number.Upper != nil && number.Upper.Cmp(number.value) < 0 {
				t.Fatalf("the %s is %v, outside the proven %v", name, number.value, number.Bounds)
			}
		}
	})
}

// damage changes one value, other than those that say which edges count.
func damage(t *rapid.T, doc *encoding.Document) {
	kind := rapid.IntRange(0, 2).Draw(t, "table")
	table := [...]encoding.Table{doc.GraphAttrs, doc.NodeAttrs, doc.EdgeAttrs}[kind]
	rows := [...]int{1, doc.NumNodes(), len(doc.Edges)}[kind]
	i := rapid.IntRange(0, len(table)-1).Draw(t, "column")
	old := table[i]
	if rows == 0 || slices.Contains([]string{"gd_multi", "gd_was_directed"}, old.Name) {
		return
	}
	at, value := rapid.IntRange(0, rows-1).Draw(t, "row"), strconv.Itoa(rapid.IntRange(0, 3).Draw(t, "value"))
	table[i] = &encoding.Column{Name: old.Name, Values: &column.Func{Rows: rows, Text: func(row int) (string, bool) {
		if row == at {
			return value, true
		}
		return old.Text(row)
	}}}
}

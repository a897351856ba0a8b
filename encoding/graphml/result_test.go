package graphml_test

import (
	"bytes"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func TestMarshalOrientation(t *testing.T) {
	// A triangle with each side three times, a loop and a tail.
	g := multi.NewUndirectedGraph()
	for _, e := range [][2]int64{{-4, 7}, {7, 90}, {90, -4}, {7, -4}, {7, 90}, {90, -4}, {-4, 7}, {90, 7}, {90, -4}, {7, 7}, {7, 1}} {
		g.SetLine(g.NewLine(multi.Node(e[0]), multi.Node(e[1])))
	}
	for _, c := range []struct {
		name            string
		opts            []adapters.Option
		edges, indegree int
	}{
		{"simple", nil, 4, 1},
		{"multigraph", []adapters.Option{adapters.Multi()}, 10, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			snapshot, err := adapters.FromGonum(g, c.opts...)
			if err != nil {
				t.Fatal(err)
			}
			o, err := gdense.Orient(t.Context(), snapshot)
			if err != nil {
				t.Fatal(err)
			}
			doc, proof := marshalAndVerify(t, o)
			if p := proof.Pseudoarboricity.Upper; proof.Edges != c.edges || p == nil || p.Num().Int64() != int64(c.indegree) {
				t.Errorf("%d edges with indegree %v, want %d and %d", proof.Edges, p, c.edges, c.indegree)
			}
			for name, table := range map[string]encoding.Table{
				"gd_pseudoforest": doc.EdgeAttrs, "gd_indegree": doc.NodeAttrs, "gd_pseudoarboricity": doc.GraphAttrs,
			} {
				if column := table.Column(name); column == nil || column.Type != encoding.Int {
					t.Errorf("%s is %+v, want integers", name, column)
				}
			}

			d, err := gdense.Densest(t.Context(), snapshot)
			if err != nil {
				t.Fatal(err)
			}
			doc, proof = marshalAndVerify(t, d)
			if column := doc.NodeAttrs.Column("gd_densest"); column == nil || column.Type != encoding.Bool {
				t.Errorf("gd_densest is %+v, want booleans", column)
			}
			if got := proof.MaxDensity.Lower; got == nil || got.Cmp(d.Density()) != 0 {
				t.Errorf("the labels prove a density of %v, want %v", got, d.Density())
			}
		})
	}
}

func marshalAndVerify(t *testing.T, result graph.Graph) (*encoding.Document, *label.Proof) {
	t.Helper()
	text, err := graphml.Marshal(result, "", "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := graphml.Read(t.Context(), bytes.NewReader(text), encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	proof, err := label.Verify(t.Context(), doc)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return doc, proof
}

func TestMarshalKeepsArrows(t *testing.T) {
	for _, c := range []struct{ name, text, edges, wasDirected, ofOrientation string }{
		{"directed", `digraph { b -> a [w=1]; b -> c [w=2] }`, "b>a[w=1,weight=1] b>c[w=2,weight=2]", "", "all"},
		{"opposite arcs", `digraph { a -> b [w=1]; b -> a [w=2]; b -> a [w=3] }`, "a>b[w=1,weight=1] b>a[gd_skipped=parallel,w=3,weight=3]", "", "all"},
		{"undirected", `graph { a -- b [w=1] }`, "a-b[w=1,weight=1]", "", ""},
		{"mixed", `digraph { a -> b [w=1, dir=none, gd_undirected=true]; c -> b [w=1] }`, "a>b[w=1,weight=1] c>b[w=1,weight=1]", "2-2", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, err := graphfile.OpenReader(t.Context(), strings.NewReader(c.text), "g.dot", graphfile.Options{Weight: "w"})
			if err != nil {
				t.Fatal(err)
			}
			d, err := gdense.Densest(t.Context(), g, g.Weights()...)
			if err != nil {
				t.Fatal(err)
			}
			doc, _ := marshalAndVerify(t, d.Labelled())
			doc.NodeAttrs = nil
			was, _ := doc.GraphAttrs.Column("gd_was_directed").Text(0)
			if got := formattest.Describe(doc); got != c.edges || was != c.wasDirected {
				t.Errorf("got %s with gd_was_directed=%s", got, was)
			}

			o, err := gdense.Orient(t.Context(), g)
			if err != nil {
				t.Fatal(err)
			}
			doc, _ = marshalAndVerify(t, o)
			// Which edge of the mixed graph comes first depends on how they were turned.
			if was, _ = doc.GraphAttrs.Column("gd_was_directed").Text(0); was != c.ofOrientation && c.name != "mixed" {
				t.Errorf("the orientation has gd_was_directed=%s", was)
			}
		})
	}
}

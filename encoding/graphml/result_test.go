package graphml_test

import (
	"bytes"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphml"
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

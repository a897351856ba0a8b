package label_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/schema"
)

// drawDocument draws a multigraph with weights, and with attributes of the
// edges' ends that may be sparse, have defaults or lack their partner.
func drawDocument(t *rapid.T) *encoding.Document {
	n := rapid.IntRange(1, 6).Draw(t, "nodes")
	doc := &encoding.Document{Directed: rapid.Bool().Draw(t, "directed")}
	var names encoding.NameList
	for v := range n {
		names = append(names, "n"+strconv.Itoa(v))
	}
	doc.Nodes = names
	node := rapid.Int32Range(0, int32(n-1))
	for range rapid.IntRange(0, 14).Draw(t, "edges") {
		doc.Edges = append(doc.Edges, [2]int32{node.Draw(t, "tail"), node.Draw(t, "head")})
	}
	if m := len(doc.Edges); m > 0 && rapid.Bool().Draw(t, "mixed") {
		doc.Mixed = rapid.SliceOfN(rapid.Bool(), m, m).Draw(t, "directions")
	}
	drawColumn := func(name string, rows int, values ...string) *encoding.Column {
		store := new(column.Store)
		for row := range rows {
			if v := rapid.SampledFrom(values).Draw(t, name); v != "" {
				store.SetValue(row, encoding.Value{Text: v})
			}
		}
		return &encoding.Column{Name: name, Values: store}
	}
	doc.NodeAttrs = encoding.Table{drawColumn("size", n, "1", "2.5", "3")}
	doc.EdgeAttrs = encoding.Table{drawColumn("w", len(doc.Edges), "0", "1", "0.25", "7", "1e-3")}
	for _, name := range []string{"headlabel", "taillabel"} {
		if rapid.Bool().Draw(t, "has "+name) {
			c := drawColumn(name, len(doc.Edges), "", "x", "y")
			if v := rapid.SampledFrom([]string{"", "x", "z"}).Draw(t, "default"); v != "" {
				c.Default = &encoding.Value{Text: v}
			}
			doc.EdgeAttrs = append(doc.EdgeAttrs, c)
		}
	}
	return doc
}

// Whatever results are written over each other, the file verifies, tells the
// original directions, and keeps each end's attribute with its node.
func TestRelabelling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		format := rapid.SampledFrom([]graphfile.Format{graphfile.GraphML, graphfile.DOT}).Draw(t, "format")
		original := read(t, write(t, drawDocument(t), format))
		doc := original
		for range 3 {
			question := rapid.SampledFrom(questions).Draw(t, "question")
			opts := graphfile.Options{Multi: rapid.Bool().Draw(t, "multi")}
			if rapid.Bool().Draw(t, "weighted") {
				opts.Weight, opts.NodeWeight = "w", "size"
			}
			file := write(t, labelled(t, doc, question, opts), format)
			doc = read(t, file)
			if _, err := label.Verify(t.Context(), doc); err != nil {
				t.Fatal(err, file)
			}
			if err := compareEdges(original, doc); err != nil {
				t.Fatal(err, file)
			}
			if again := labelled(t, doc, question, opts); !slices.Equal(again.Edges, doc.Edges) || compareEdges(original, again) != nil {
				t.Fatal("a second run changed the edges of", file)
			}
		}
	})
}

func compareEdges(original, doc *encoding.Document) error {
	for i, was := range original.Edges {
		turned := doc.Edges[i] != was
		if turned && doc.Edges[i] != [2]int32{was[1], was[0]} {
			return fmt.Errorf("edge %d has other ends", i)
		}
		if got, want := text(doc.EdgeAttrs, "gd_reversed", i) == "true", turned && original.IsDirected(i); got != want {
			return fmt.Errorf("edge %d has gd_reversed %v", i, got)
		}
		if turned && original.IsDirected(i) && text(doc.EdgeAttrs, "gd_skipped", i) != "" {
			return fmt.Errorf("edge %d is skipped and turned", i)
		}
		head, tail := text(doc.EdgeAttrs, "headlabel", i), text(doc.EdgeAttrs, "taillabel", i)
		if turned {
			head, tail = tail, head
		}
		if head != text(original.EdgeAttrs, "headlabel", i) || tail != text(original.EdgeAttrs, "taillabel", i) {
			return fmt.Errorf("edge %d has %q at its old head and %q at its old tail", i, head, tail)
		}
	}
	return nil
}

func TestTablesRememberDirections(t *testing.T) {
	for _, test := range []struct {
		name, file string
		reversed   int
	}{
		{"undirected", "graph { a -- c; b -- c }", 0},
		{"directed", "digraph { a -> c; b -> c }", 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			doc := read(t, test.file)
			for _, question := range []string{"orient", "forests", "orient"} {
				doc = read(t, write(t, labelled(t, doc, question, graphfile.Options{}), graphfile.CSV))
				got := 0
				for i, e := range doc.Edges {
					if marked := text(doc.EdgeAttrs, "gd_reversed", i) == "true"; marked && doc.Nodes.Name(int(e[0])) == "c" {
						got++
					} else if marked {
						t.Errorf("after %s, edge %d is marked and not turned", question, i)
					}
				}
				if got < test.reversed || got > 2*test.reversed {
					t.Errorf("after %s, %d edges are marked", question, got)
				}
			}
		})
	}
}

func TestResultWithoutDirectionsLeavesThem(t *testing.T) {
	doc := labelled(t, read(t, "graph { a -- c; b -- c }"), "densest", graphfile.Options{})
	if doc.Directed || !slices.Equal(doc.Edges, [][2]int32{{0, 1}, {2, 1}}) {
		t.Errorf("got the edges %v, directed %v", doc.Edges, doc.Directed)
	}
}

func TestResultForAnotherGraph(t *testing.T) {
	doc := read(t, "graph { a -- b -- c; a -- b }")
	results := map[string]gdense.Result{"zero value": new(gdense.Orientation), "nil": nil, "nil pointer": (*gdense.Analysis)(nil)}
	for name, file := range map[string]string{
		"more nodes":  "graph { a -- b -- c; d }",
		"more edges":  "graph { a -- b -- c -- a }",
		"fewer edges": "graph { a -- b; c }",
		"other edges": "graph { a -- b; a -- c }",
	} {
		results[name] = solve(t, graphOf(t, read(t, file), graphfile.Options{}), "orient")
	}
	results["fewer repeats"] = solve(t, graphOf(t, read(t, "graph { a -- b -- c }"), graphfile.Options{Multi: true}), "densest")
	shifted, err := adapters.FromEdges(func(yield func(u, v int64) bool) { _ = yield(1, 2) && yield(2, 3) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	if results["other IDs"], err = gdense.Orient(t.Context(), shifted); err != nil {
		t.Fatal(err)
	}
	for name, result := range results {
		if _, err := label.Apply(doc, result, label.Weights{}); !errors.Is(err, label.ErrOtherGraph) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestWeightsFromAnAttributeThatIsMissingAreSpelledOut(t *testing.T) {
	doc := read(t, "graph { a -- b -- c }")
	densest, err := gdense.Densest(t.Context(), graphOf(t, doc, graphfile.Options{}),
		gdense.WithEdgeWeights(func(graph.Edge) int { return 3 }), gdense.WithNodeWeights(func(graph.Node) int { return 2 }))
	if err != nil {
		t.Fatal(err)
	}
	labelled, err := label.Apply(doc, densest, label.Weights{Edge: "cost", Node: "size"})
	if err != nil {
		t.Fatal(err)
	}
	if c := label.Conditions(labelled); c.Weight != schema.EdgeWeight || c.NodeWeight != schema.NodeCost {
		t.Errorf("the conditions are %+v", c)
	}
	if _, err := label.Verify(t.Context(), labelled); err != nil {
		t.Error(err)
	}
}

func TestSubgraph(t *testing.T) {
	doc := read(t, `digraph {
		gd_version=1; gd_was_directed="2-3"
		subgraph cluster_gone { x }
		subgraph cluster_outer { subgraph cluster_inner { a [size=1, gd_core=1]; y } }
		x -> a [w=1]; a -> b [w=2, gd_reversed=true, gd_forest=0]; b -> y; b -> a [w=4]
	}`)
	part, err := label.Subgraph(doc, []graph.Node{simple.Node(3), simple.Node(1), simple.Node(1)})
	if err != nil {
		t.Fatal(err)
	}
	const want = `digraph {
	a [size=1];
	b;
	subgraph cluster_outer {
		subgraph cluster_inner {
			a;
		}
	}
	a -> b [w=2, gd_reversed=true];
	b -> a [w=4];
	gd_was_directed="1-1";
}
`
	if got := write(t, part, graphfile.DOT); got != want {
		t.Errorf("got\n%s", got)
	}
	if _, err := label.Subgraph(doc, []graph.Node{simple.Node(4)}); !errors.Is(err, label.ErrOtherGraph) {
		t.Errorf("a node outside the document: got %v", err)
	}
}

func TestNoRecordTurnsForWhichAnotherCanCount(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		original := drawDocument(t)
		doc := original
		for range 2 {
			question := rapid.SampledFrom([]string{"orient", "forests", "analyze"}).Draw(t, "question")
			doc = labelled(t, doc, question, graphfile.Options{Multi: rapid.Bool().Draw(t, "multi")})
			for i, e := range doc.Edges {
				for j, other := range original.Edges {
					isFree := text(doc.EdgeAttrs, "gd_skipped", j) != ""
					couldServe := other == e || !original.IsDirected(j) && other == [2]int32{e[1], e[0]}
					couldTrade := doc.Edges[j] == original.Edges[i]
					if text(doc.EdgeAttrs, "gd_reversed", i) == "true" && couldServe && (isFree || couldTrade) {
						t.Fatalf("record %d has turned, where %d could take its edge:\n%s", i, j, write(t, doc, graphfile.DOT))
					}
				}
			}
		}
	})
}

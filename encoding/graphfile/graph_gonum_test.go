package graphfile_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func orPanic[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// routes returns a triangle with any IDs, with a repeat, an opposite arc and a self-loop.
func routes() *multi.WeightedDirectedGraph {
	g := multi.NewWeightedDirectedGraph()
	for i, e := range [][2]multi.Node{{-4, 7}, {7, 90}, {90, -4}, {7, 90}, {7, -4}, {7, 7}} {
		g.SetWeightedLine(g.NewWeightedLine(e[0], e[1], float64(i)+0.5))
	}
	return g
}

func TestSavedResultsVerify(t *testing.T) {
	ctx := t.Context()
	for _, opts := range [][]adapters.Option{nil, {adapters.Multi()}} {
		g := orPanic(adapters.FromGonum(routes(), opts...))
		for _, result := range []gdense.Result{
			orPanic(gdense.Analyze(ctx, g)),
			orPanic(gdense.Densest(ctx, g, gdense.WithWeights())),
			orPanic(gdense.Decompose(ctx, g)),
			orPanic(gdense.DensestDirected(ctx, g)),
		} {
			for _, name := range []string{"g.graphml", "g.dot", "g.gexf", "g.json.gz"} {
				t.Run(fmt.Sprintf("%T in %s", result, name), func(t *testing.T) {
					path := filepath.Join(t.TempDir(), name)
					if err := graphfile.Save(ctx, path, result, graphfile.WriteOptions{}); err != nil {
						t.Fatal(err)
					}
					doc := orPanic(graphfile.ReadFile(ctx, path, graphfile.ReadOptions{}))
					if len(doc.Edges) != 6 || !doc.Directed || doc.Nodes.Name(2) != "90" || doc.EdgeAttrs.Column("weight") == nil {
						t.Errorf("got %s", formattest.Describe(doc))
					}
					if _, err := label.Verify(ctx, doc); err != nil {
						t.Error(err)
					}
				})
			}
		}
	}
}

func TestToDocumentOfEachSource(t *testing.T) {
	ctx := t.Context()
	const arcs = "-4>7[weight=0.5] 7>-4[weight=4.5] 7>7[weight=5.5] 7>90[weight=1.5] 7>90[weight=3.5] 90>-4[weight=2.5]"
	if got := formattest.Describe(orPanic(graphfile.ToDocument(ctx, routes()))); got != arcs {
		t.Errorf("the graph gives %s", got)
	}
	file := openText(t, "digraph { b -> a -> c -> b; c -> d }", graphfile.Options{})
	densest := orPanic(gdense.Densest(ctx, file, gdense.WithMaxSize(3)))
	for want, source := range map[string]any{
		"b>a a>c c>b c>d": densest,
		"b-a b-c a-c":     &densest.UndirectedView,
	} {
		if got := formattest.Structure(orPanic(graphfile.ToDocument(ctx, source))); got != want {
			t.Errorf("a %T gives %s, want %s", source, got, want)
		}
	}
	for _, source := range []any{file, file.Graph, file.Document()} {
		if orPanic(graphfile.ToDocument(ctx, source)) != file.Document() {
			t.Errorf("a %T does not give its file", source)
		}
	}
	forest := orPanic(gdense.Forests(ctx, file)).Forest(0)
	if _, err := label.Verify(ctx, orPanic(graphfile.ToDocument(ctx, forest))); err != nil {
		t.Errorf("one forest: %v", err)
	}
}

func TestToDocumentRefusals(t *testing.T) {
	for _, source := range []any{nil, "g.dot", (*simple.DirectedGraph)(nil), new(gdense.Orientation), new(graphfile.Graph)} {
		if _, err := graphfile.ToDocument(t.Context(), source); !errors.Is(err, gdense.ErrGraph) {
			t.Errorf("a %T: got %v", source, err)
		}
	}
	if _, err := graphfile.ToDocument(t.Context(), openText(t, "graph { a -- b }", graphfile.Options{Lean: true})); err == nil {
		t.Error("a lean graph passes for the whole file")
	}
}

func TestDeclaredTypesSurviveAGonumGraph(t *testing.T) {
	const text = `<graphml><key id="zip" for="node" attr.type="string"/><key id="price" for="edge" attr.type="double"/>
		<graph edgedefault="undirected"><node id="a"><data key="zip">7</data></node><node id="b"/>
		<edge source="a" target="b"><data key="price">2.50</data></edge></graph></graphml>`
	ctx := t.Context()
	file := orPanic(graphfile.OpenReader(ctx, strings.NewReader(text), "g.graphml", graphfile.Options{}))
	own := simple.NewUndirectedGraph()
	orPanic(graphfile.LoadDocument(ctx, file.Document(), own, graphfile.Options{}))
	for _, g := range []graph.Graph{file, own, orPanic(gdense.Orient(ctx, file)), orPanic(gdense.Orient(ctx, own))} {
		marshalled := orPanic(graphml.Read(ctx, bytes.NewReader(orPanic(graphml.Marshal(g, "", "", ""))), encoding.ReadOptions{}))
		for _, doc := range []*encoding.Document{marshalled, orPanic(graphfile.ToDocument(ctx, g))} {
			if zip, price := doc.NodeAttrs.Column("zip"), doc.EdgeAttrs.Column("price"); zip.Type != encoding.String || price.Type != encoding.Float {
				t.Errorf("a %T gives the types %d and %d", g, zip.Type, price.Type)
			}
		}
	}
}

func TestLabelEscapesSurviveAGonumGraph(t *testing.T) {
	file := openText(t, `graph { node [label="\N"]; a -- b -- c -- a }`, graphfile.Options{})
	doc := orPanic(graphfile.ToDocument(t.Context(), orPanic(gdense.Forests(t.Context(), file)).Forest(0)))
	var text strings.Builder
	if err := graphfile.Write(t.Context(), &text, doc, graphfile.WriteOptions{Format: graphfile.DOT}); err != nil || !strings.Contains(text.String(), `"\N"`) {
		t.Errorf("got %v and\n%s", err, &text)
	}
}

func TestLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roads.csv")
	if err := os.WriteFile(path, []byte("from,to,KM\nmill,ford,2.5\nford,tor,4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	g := simple.NewWeightedDirectedGraph(0, 0)
	g.AddNode(simple.Node(0))
	nodes := orPanic(graphfile.Load(t.Context(), path, g, graphfile.Options{Weight: "km"}))
	mill, ford := nodes["mill"].ID(), nodes["ford"].ID()
	if km, _ := g.Weight(mill, ford); km != 2.5 || g.HasEdgeFromTo(ford, mill) || g.Nodes().Len() != 4 || fmt.Sprint(g.Node(ford)) != "ford" {
		t.Errorf("got %v km in %v", km, graph.EdgesOf(g.Edges()))
	}
	_, err := graphfile.Load(t.Context(), path, g, graphfile.Options{Weight: "miles"})
	if !errors.Is(err, gdense.ErrWeight) || !strings.Contains(err.Error(), "roads.csv") || !strings.Contains(err.Error(), `"KM"`) {
		t.Errorf("a missing attribute gives %v", err)
	}
}

func TestEdgesPrintAsTheirEnds(t *testing.T) {
	g := openText(t, "graph { a -- b }", graphfile.Options{})
	if got := fmt.Sprint(g.Edge(0, 1), g.WeightedEdge(0, 1), graph.LinesOf(g.Lines(1, 0))); got != "a -- b a -- b [b -- a]" {
		t.Errorf("got %s", got)
	}
}

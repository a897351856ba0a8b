package gonumdoc_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/gonumdoc"
	"gdense.example/internal/snapshot"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(t *testing.T, text string) *encoding.Document {
	return must(dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{}))
}

// A town is a caller's own node.
type town struct {
	simple.Node
	name  string
	attrs gonumencoding.Attributes
}

func (n *town) DOTID() string                                { return n.name }
func (n *town) SetDOTID(name string)                         { n.name = name }
func (n *town) Attributes() []gonumencoding.Attribute        { return n.attrs }
func (n *town) SetAttribute(a gonumencoding.Attribute) error { return n.attrs.SetAttribute(a) }

func TestTypesOfAGraphsAttributes(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	rows := []string{"version=1.10 size=1 ratio=1 big=true gd_density=2", "version=1.1 size=20 ratio=0.5 big=false gd_density=3"}
	for id, row := range rows {
		n := &town{Node: simple.Node(id)}
		for pair := range strings.FieldsSeq(row) {
			key, value, _ := strings.Cut(pair, "=")
			n.attrs = append(n.attrs, gonumencoding.Attribute{Key: key, Value: value})
		}
		g.AddNode(n)
	}
	g.SetWeightedEdge(g.NewWeightedEdge(g.Node(0), g.Node(1), 2))
	doc := must(gonumdoc.FromGraph(t.Context(), g))
	all := append(doc.NodeAttrs, doc.EdgeAttrs...)
	for name, want := range map[string]encoding.Type{
		"version": encoding.String, "size": encoding.Int, "ratio": encoding.Float, "big": encoding.Bool,
		"gd_density": encoding.String, "weight": encoding.Float,
	} {
		if got := all.Column(name).Type; got != want {
			t.Errorf("%s has type %d, want %d", name, got, want)
		}
	}
}

// lengths keeps its weights apart from its edges.
type lengths struct{ *simple.UndirectedGraph }

func (lengths) WeightedEdge(_, _ int64) graph.WeightedEdge { return nil }
func (lengths) Weight(x, y int64) (float64, bool)          { return float64(x + y), true }

func TestWeightsThatOnlyTheGraphHas(t *testing.T) {
	g := lengths{simple.NewUndirectedGraph()}
	g.SetEdge(g.NewEdge(simple.Node(2), simple.Node(5)))
	if got := formattest.Describe(must(gonumdoc.FromGraph(t.Context(), g))); got != "2-5[weight=7]" {
		t.Errorf("got %s", got)
	}
}

func TestFromSnapshotKeepsWhatDoesNotCount(t *testing.T) {
	g := multi.NewWeightedDirectedGraph()
	low, high := &town{Node: -3, name: `"New York"`}, multi.Node(90)
	for weight, ends := range [][2]graph.Node{{high, low}, {low, low}, {high, low}, {low, high}} {
		g.SetWeightedLine(g.NewWeightedLine(ends[0], ends[1], float64(weight)))
	}
	doc := must(gonumdoc.FromSnapshot(t.Context(), must(snapshot.FromGonum(t.Context(), g, false))))
	const want = "New York>90[weight=3] 90>New York[weight=0] 90>New York[weight=2] New York>New York[weight=1]"
	if got := formattest.Describe(doc); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}

	low.name = "90"
	if _, err := gonumdoc.FromSnapshot(t.Context(), must(snapshot.FromGonum(t.Context(), g, false))); err == nil {
		t.Error("two nodes of one name are no error")
	}
}

// towns is a caller's own graph, which makes its own nodes.
type towns struct{ *simple.WeightedDirectedGraph }

func (g towns) NewNode() graph.Node {
	return &town{Node: simple.Node(g.WeightedDirectedGraph.NewNode().ID())}
}

func TestLoadAndBack(t *testing.T) {
	const (
		arcs  = `digraph { a [zip=7]; a -> b [weight=1]; b -> a [weight=-2]; a -> b [weight=3]; b -> b [weight=4] }`
		edges = `graph { a -- b [taillabel=x] }`
	)
	for _, c := range []struct {
		file          string
		dst           graph.NodeAdder
		want, warning string
	}{
		{arcs, simple.NewUndirectedGraph(), "a-b[weight=1] a{zip=7}", "1 self-loop and 2 repeated edges"},
		{arcs, simple.NewDirectedGraph(), "a>b[weight=1] b>a[weight=-2] a{zip=7}", "1 self-loop and 1 repeated edge,"},
		{arcs, simple.NewWeightedUndirectedGraph(0, 0), "a-b[weight=3] a{zip=7}", "2 repeated edges"},
		{arcs, simple.NewWeightedDirectedGraph(0, 0), "a>b[weight=3] b>a[weight=-2] a{zip=7}", "1 repeated edge"},
		{arcs, towns{simple.NewWeightedDirectedGraph(0, 0)}, "a>b[weight=3] b>a[weight=-2] a{zip=7}", "1 repeated edge"},
		{arcs, multi.NewUndirectedGraph(), "a-b[weight=1] a-b[weight=-2] a-b[weight=3] b-b[weight=4] a{zip=7}", ""},
		{arcs, multi.NewWeightedDirectedGraph(), "a>b[weight=1] a>b[weight=3] b>a[weight=-2] b>b[weight=4] a{zip=7}", ""},
		{edges, multi.NewDirectedGraph(), "a>b[taillabel=x] b>a[headlabel=x]", ""},
		{edges, multi.NewWeightedUndirectedGraph(), "a-b[taillabel=x,weight=1]", "1 edge without a weight"},
	} {
		t.Run(fmt.Sprintf("%T", c.dst), func(t *testing.T) {
			doc, warnings := parse(t, c.file), ""
			nodes := must(gonumdoc.Load(t.Context(), c.dst, doc, doc.EdgeAttrs.Column("weight"), func(m string) { warnings += m }))
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("warned %q, want %q", warnings, c.warning)
			}
			if got := formattest.Describe(must(gonumdoc.FromGraph(t.Context(), c.dst.(gonumdoc.Graph)))); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if g, ok := c.dst.(*simple.WeightedUndirectedGraph); ok {
				if e := g.WeightedEdge(nodes[1].ID(), nodes[0].ID()); e.Weight() != 3 || fmt.Sprint(e) != "b -- a" {
					t.Errorf("%v weighs %v", e, e.Weight())
				}
			}
		})
	}
}

// nodesOnly takes no edges.
type nodesOnly struct{ graph.NodeAdder }

func TestLoadErrors(t *testing.T) {
	doc := parse(t, `graph { a -- b [weight=heavy] }`)
	for want, dst := range map[string]graph.NodeAdder{
		`edge 1 ("a" to "b") has weight = "heavy"`: simple.NewWeightedUndirectedGraph(0, 0),
		"no method that adds an edge":              nodesOnly{simple.NewUndirectedGraph()},
		"is nil":                                   (*simple.DirectedGraph)(nil),
	} {
		if _, err := gonumdoc.Load(t.Context(), dst, doc, doc.EdgeAttrs[0], func(string) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := simple.NewUndirectedGraph()
	g.SetEdge(g.NewEdge(simple.Node(0), simple.Node(1)))
	_, ofGraph := gonumdoc.FromGraph(ctx, g)
	_, ofSnapshot := gonumdoc.FromSnapshot(ctx, must(snapshot.FromGonum(t.Context(), g, false)))
	_, ofLoad := gonumdoc.Load(ctx, g, parse(t, "graph { a -- b }"), nil, func(string) {})
	for i, err := range []error{ofGraph, ofSnapshot, ofLoad} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

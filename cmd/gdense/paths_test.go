package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	_ "gdense.example/internal/testing/brute" // seeds rapid
)

// A sample is a random graph, and the conditions under which to ask about it.
type sample struct {
	order   int
	records []simple.WeightedEdge

	weighted, multi bool
}

func drawSample(t *rapid.T) sample {
	s := sample{order: rapid.IntRange(2, 8).Draw(t, "order"), weighted: rapid.Bool().Draw(t, "weighted"), multi: rapid.Bool().Draw(t, "multi")}
	seen := map[[2]int]bool{}
	for range rapid.IntRange(1, 20).Draw(t, "edges") {
		u := rapid.IntRange(0, s.order-1).Draw(t, "u")
		v := (u + rapid.IntRange(1, s.order-1).Draw(t, "step")) % s.order
		pair := [2]int{min(u, v), max(u, v)}
		if seen[pair] && !s.multi {
			continue
		}
		seen[pair] = true
		weight := 1.0
		if s.weighted {
			weight = rapid.SampledFrom([]float64{0.25, 1, 1.5, 3, 10, 100}).Draw(t, "weight")
		}
		s.records = append(s.records, simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: weight})
	}
	return s
}

// gonum returns the sample as the plainest of gonum's graphs that holds it.
func (s sample) gonum() graph.Undirected {
	var g interface {
		graph.Undirected
		graph.NodeAdder
	}
	switch {
	case s.multi && s.weighted:
		g = multi.NewWeightedUndirectedGraph()
	case s.multi:
		g = multi.NewUndirectedGraph()
	case s.weighted:
		g = simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	default:
		g = simple.NewUndirectedGraph()
	}
	for v := range s.order {
		g.AddNode(simple.Node(v))
	}
	for _, e := range s.records {
		switch g := g.(type) {
		case *multi.WeightedUndirectedGraph:
			g.SetWeightedLine(g.NewWeightedLine(e.F, e.T, e.W))
		case *multi.UndirectedGraph:
			g.SetLine(g.NewLine(e.F, e.T))
		case *simple.WeightedUndirectedGraph:
			g.SetWeightedEdge(e)
		case *simple.UndirectedGraph:
			g.SetEdge(simple.Edge{F: e.F, T: e.T})
		}
	}
	return g
}

// dot returns the sample as a file whose nodes have their IDs as positions.
func (s sample) dot() []byte {
	var b bytes.Buffer
	b.WriteString("graph {\n")
	for v := range s.order {
		fmt.Fprintf(&b, "n%d;\n", v)
	}
	for _, e := range s.records {
		fmt.Fprintf(&b, "n%d -- n%d [w=%.2f];\n", e.F.ID(), e.T.ID(), e.W)
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// An asker is a question in Go and on the command line.
type asker struct {
	command string
	weights bool
	ask     func(context.Context, graph.Undirected, ...gdense.Option) (gdense.Result, error)
}

func askerOf[R gdense.Result](command string, weights bool, ask func(context.Context, graph.Undirected, ...gdense.Option) (R, error)) asker {
	return asker{command, weights, func(ctx context.Context, g graph.Undirected, opts ...gdense.Option) (gdense.Result, error) {
		return ask(ctx, g, opts...)
	}}
}

func densestWith(own ...gdense.Option) func(context.Context, graph.Undirected, ...gdense.Option) (*gdense.Subgraph, error) {
	return func(ctx context.Context, g graph.Undirected, opts ...gdense.Option) (*gdense.Subgraph, error) {
		return gdense.Densest(ctx, g, append(opts, own...)...)
	}
}

var askers = []asker{
	askerOf("analyze", false, gdense.Analyze),
	askerOf("orient", false, gdense.Orient),
	askerOf("forests", false, gdense.Forests),
	askerOf("densest", true, gdense.Densest),
	askerOf("decompose", true, gdense.Decompose),
	askerOf("cores", true, gdense.Cores),
}

var groupAskers = []asker{
	askerOf("densest --around n1", true, densestWith(gdense.WithSeeds(1))),
	askerOf("densest --min-size 2 --max-size 3", true, densestWith(gdense.WithMinSize(2), gdense.WithMaxSize(3))),
	askerOf("densest --top 3", true, func(ctx context.Context, g graph.Undirected, opts ...gdense.Option) (*gdense.Groups, error) {
		return gdense.DensestGroups(ctx, g, 3, opts...)
	}),
	askerOf("densest --clique 3", false, densestWith(gdense.WithCliques(3))),
}

// A trial takes one sample through one question.
type trial struct {
	*rapid.T
	sample
	asker

	dir         string
	certificate bool
}

func TestEveryPathWritesWhatVerifiesAndKeepsTheWeights(t *testing.T) {
	dir := t.TempDir()
	for _, a := range askers {
		t.Run(a.command, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				tr := trial{T: t, sample: drawSample(t), asker: a, dir: dir}
				tr.certificate = (a.command == "analyze" || a.command == "densest" || a.command == "decompose") && rapid.Bool().Draw(t, "certificate")
				tr.fromGonum()
				tr.fromFile()
				tr.fromCommand()
			})
		})
	}
}

func TestEveryPathWritesGroupsThatVerify(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		tr := trial{T: t, sample: drawSample(t), asker: rapid.SampledFrom(groupAskers).Draw(t, "question"), dir: dir}
		tr.fromGonum()
		tr.fromFile()
		tr.fromCommand()
	})
}

func (t trial) must(what string, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
}

func (t trial) usesWeights() bool { return t.weighted && t.weights }

func (t trial) solve(what string, g graph.Undirected) gdense.Result {
	var opts []gdense.Option
	if t.usesWeights() {
		opts = append(opts, gdense.WithWeights())
	}
	result, err := t.ask(t.Context(), g, withIf(t.certificate, gdense.WithCertificate(), opts)...)
	t.must(what, err)
	t.must(what, result.Verify())

	views := []graph.Graph{result.Labelled()}
	if view, ok := result.(graph.Graph); ok {
		views = append(views, view)
	}
	for _, view := range views {
		t.compareWeights(what, view.(graph.Weighted))
		text, err := graphml.Marshal(view, "", "", " ")
		t.must(what, err)
		t.verifyText(what+", as GraphML", "result.graphml", text)
		if t.multi {
			text, err = dot.MarshalMulti(view.(graph.Multigraph), "", "", " ")
		} else {
			text, err = dot.Marshal(view, "", "", " ")
		}
		t.must(what, err)
		t.verifyText(what+", as DOT", "result.dot", text)
	}
	return result
}

func (t trial) fromGonum() {
	var opts []adapters.Option
	if t.multi {
		opts = append(opts, adapters.Multi())
	} else {
		t.solve("gonum graph", t.gonum())
	}
	snapshot, err := adapters.FromGonum(t.gonum(), opts...)
	t.must("snapshot", err)
	t.compareWeights("snapshot", snapshot)
	t.solve("snapshot", snapshot)
}

func (t trial) fromFile() {
	opts := graphfile.Options{Multi: t.multi}
	if t.weighted {
		opts.Weight = "w"
	}
	g, err := graphfile.OpenReader(t.Context(), bytes.NewReader(t.dot()), "sample.dot", opts)
	t.must("file", err)
	t.compareWeights("file", g)
	result := t.solve("file", g)

	doc, err := g.Label(result)
	t.must("Label", err)
	t.verifyDocument("Label", doc)
	written := filepath.Join(t.dir, "written"+t.drawExtension())
	t.must("WriteFile", g.WriteFile(t.Context(), written, result, graphfile.WriteOptions{}))
	text, err := os.ReadFile(written)
	t.must("WriteFile", err)
	t.verifyText("WriteFile", written, text)
}

func (t trial) fromCommand() {
	format := strings.TrimPrefix(t.drawExtension(), ".")
	t.multi = t.multi && !strings.Contains(t.command, "--clique")
	args := append(strings.Fields(t.command), "-", "--from", "dot", "-o", "-", "--to", format, "--verify", fmt.Sprint("--multi=", t.multi))
	if t.usesWeights() {
		args = append(args, "--weight", "w")
	}
	if t.certificate {
		args = append(args, "--certificate")
	}
	var labelled bytes.Buffer
	if code, stderr := callWith(t.Context(), bytes.NewReader(t.dot()), &labelled, args...); code != 0 {
		t.Fatalf("gdense %v: %s", args, stderr)
	}
	t.verifyText("the command", "out."+format, labelled.Bytes())
	if code, stderr := callWith(t.Context(), &labelled, io.Discard, "verify", "-", "--from", format); code != 0 {
		t.Fatalf("gdense verify: %s", stderr)
	}
}

// drawExtension picks one of the formats that hold every label.
func (t trial) drawExtension() string {
	var extensions []string
	for _, f := range graphfile.Formats() {
		if f.Writable() && f.Holds(graphfile.GraphAttributes) {
			extensions = append(extensions, "."+string(f))
		}
	}
	return rapid.SampledFrom(extensions).Draw(t.T, "format")
}

func (t trial) verifyText(what, name string, text []byte) {
	doc, err := graphfile.Read(t.Context(), bytes.NewReader(text), name, graphfile.ReadOptions{})
	t.must(what, err)
	t.verifyDocument(fmt.Sprintf("%s\n%s", what, text), doc)
}

func (t trial) verifyDocument(what string, doc *encoding.Document) {
	proof, err := label.Verify(t.Context(), doc)
	t.must(what, err)
	if t.certificate && !proof.Complete() {
		t.Fatalf("%s: with a certificate, this is left open: %v", what, proof.NotProven)
	}
	if got := label.Conditions(doc); (got.Weight != "") != t.usesWeights() || t.multi && !got.Multi {
		t.Fatalf("%s: the labels state the conditions %+v", what, got)
	}
}

// compareWeights runs gonum's algorithms on a graph of ours, and on a graph of
// gonum's that has the same edges with the sample's weights.
func (t trial) compareWeights(what string, ours graph.Weighted) {
	_, directed := ours.(graph.Directed)
	var theirs interface {
		graph.Weighted
		graph.WeightedBuilder
	} = simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	if directed {
		theirs = simple.NewWeightedDirectedGraph(0, math.Inf(1))
	}
	nodes := graph.NodesOf(ours.Nodes())
	for _, u := range nodes {
		theirs.AddNode(simple.Node(u.ID()))
	}
	for _, u := range nodes {
		for _, v := range graph.NodesOf(ours.From(u.ID())) {
			theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(u.ID()), T: simple.Node(v.ID()), W: t.weightBetween(ours, u.ID(), v.ID())})
		}
	}
	var halves [2][]graph.Node
	for i, u := range nodes {
		halves[i%2] = append(halves[i%2], u)
		got, want := path.DijkstraFrom(u, ours), path.DijkstraFrom(u, theirs)
		for _, v := range nodes {
			if got.WeightTo(v.ID()) != want.WeightTo(v.ID()) {
				t.Fatalf("%s: the distance from %d to %d is %v, want %v", what, u.ID(), v.ID(), got.WeightTo(v.ID()), want.WeightTo(v.ID()))
			}
		}
	}
	if got, want := community.Q(ours, halves[:], 1), community.Q(theirs, halves[:], 1); math.Abs(got-want) > 1e-12 {
		t.Fatalf("%s: the modularity is %v, want %v", what, got, want)
	}
}

// weightBetween adds the sample's weights of the lines that lead from u to v.
// Lines are numbered in the order of their ends, and then of their records.
func (t trial) weightBetween(g graph.Graph, u, v int64) (sum float64) {
	if !t.weighted {
		return 1
	}
	var weights []float64
	earlier := int64(0)
	for _, e := range t.records {
		low, high := min(e.F.ID(), e.T.ID()), max(e.F.ID(), e.T.ID())
		switch {
		case low == min(u, v) && high == max(u, v):
			weights = append(weights, e.W)
		case low < min(u, v) || low == min(u, v) && high < max(u, v):
			earlier++
		}
	}
	lines := graph.LinesOf(g.(graph.Multigraph).Lines(u, v))
	for i, line := range lines {
		if len(lines) < len(weights) {
			i = int(line.ID() - earlier)
		}
		sum += weights[i]
	}
	return sum
}

package gdense

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

func weightedOf(edges ...simple.WeightedEdge) *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for _, e := range edges {
		g.SetWeightedEdge(e)
	}
	return g
}

func weighing(u, v int64, w float64) simple.WeightedEdge {
	return simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: w}
}

func TestDijkstraGoesRoundAHeavyEdgeOfAResult(t *testing.T) {
	g := weightedOf(weighing(0, 1, 7), weighing(1, 2, 8), weighing(0, 2, 50))
	d := verified[*Subgraph](t)(Densest(t.Context(), g))
	g.SetWeightedEdge(weighing(0, 1, 1000))
	if got := path.DijkstraFrom(simple.Node(0), d).WeightTo(2); got != 15 {
		t.Errorf("the distance is %v, want 15", got)
	}
}

func TestResultsKnowTheirConditions(t *testing.T) {
	g := weightedOf(weighing(0, 1, 3))
	for name, test := range map[string]struct {
		graph graph.Undirected
		opts  []Option
		want  Conditions
	}{
		"weights that are not asked for": {graph: g},
		"edge weights":                   {g, []Option{WithWeights()}, Conditions{Weight: "gd_edge_weight"}},
		"node weights":                   {g, []Option{WithNodeWeights(func(graph.Node) int { return 2 })}, Conditions{NodeWeight: "gd_node_cost"}},
		"parallel edges":                 {graph: listed(2, [][2]int32{{0, 1}, {0, 1}}), want: Conditions{Multi: true}},
	} {
		if got := verified[*Subgraph](t)(Densest(t.Context(), test.graph, test.opts...)).Conditions(); got != test.want {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
	}
}

// Every method that needs only zero arguments is called, so a new one is covered.
func TestZeroResultsAreEmptyAndDoNotVerify(t *testing.T) {
	for _, r := range []Result{
		new(Orientation), new(Subgraph), new(ForestCover), new(CoreNumbers), new(Decomposition), new(Analysis),
		new(Groups), new(DirectedSubgraph), new(DirectedGroups), new(TreePacking),
	} {
		value := reflect.ValueOf(r)
		for i := range value.NumMethod() {
			t.Run(value.Type().String()+"."+value.Type().Method(i).Name, func(*testing.T) {
				method := value.Method(i)
				var args []reflect.Value
				for in := range method.Type().Ins() {
					args = append(args, reflect.Zero(in))
				}
				method.Call(args)
			})
		}
		if err := r.Verify(); !errors.Is(err, ErrVerify) {
			t.Errorf("%T verifies with %v", r, err)
		}
		if nodes := graph.NodesOf(r.Labelled().Nodes()); len(nodes) > 0 {
			t.Errorf("%T has the nodes %v", r, nodes)
		}
	}
}

func TestZeroLayerIsEmpty(t *testing.T) {
	var l Layer
	if l.Index() != 0 || l.Order() != 0 || len(l.Members()) != 0 || l.Density().Sign() != 0 {
		t.Errorf("layer %d has %v and the density %v", l.Index(), l.Members(), l.Density())
	}
}

func TestANilContextIsAnError(t *testing.T) {
	var none context.Context
	g := simpleOf(2, [][2]int32{{0, 1}})
	for name, ask := range map[string]func() error{
		"Analyze":       func() error { _, err := Analyze(none, g); return err },
		"Orient":        func() error { _, err := Orient(none, g); return err },
		"OrientWithin":  func() error { _, err := OrientWithin(none, g, func(graph.Node) int { return 1 }); return err },
		"Densest":       func() error { _, err := Densest(none, g); return err },
		"Forests":       func() error { _, err := Forests(none, g); return err },
		"Cores":         func() error { _, err := Cores(none, g); return err },
		"Decompose":     func() error { _, err := Decompose(none, g); return err },
		"CrossCheck":    func() error { _, err := CrossCheck(none, g); return err },
		"DensityBounds": func() error { _, _, err := DensityBounds(none, g); return err },
		"Preprocess":    func() error { _, _, err := Preprocess(none, g); return err },
	} {
		if err := ask(); !errors.Is(err, ErrOption) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

type brokenGraph struct{ graph.Undirected }

var errBroken = errors.New("broken")

func (brokenGraph) From(int64) graph.Nodes { panic(errBroken) }

func TestTheCallersPanicKeepsItsValueAndStack(t *testing.T) {
	defer func() {
		value, _ := recover().(error)
		if stack := string(debug.Stack()); !errors.Is(value, errBroken) || !strings.Contains(stack, "brokenGraph.From") {
			t.Errorf("recovered %v at\n%s", value, stack)
		}
	}()
	_, err := Orient(t.Context(), brokenGraph{simpleOf(2, [][2]int32{{0, 1}})})
	t.Errorf("returned %v", err)
}

func TestTheWitnessOfAForestCoverNeedsEveryForest(t *testing.T) {
	// Five nodes with all ten edges, and a tail.
	edges := [][2]int32{{4, 5}, {5, 6}}
	_, clique := ringOf(5, 2, true)
	f := verified[*ForestCover](t)(Forests(t.Context(), simpleOf(7, append(edges, clique...))))
	witness := numbersOf(f.Witness())
	inside := 0
	for _, e := range append(edges, clique...) {
		if slices.Contains(witness, e[0]) && slices.Contains(witness, e[1]) {
			inside++
		}
	}
	if f.Len() != 3 || len(witness) < 2 || inside <= 2*(len(witness)-1) {
		t.Errorf("%d forests, and the witness %v with %d edges", f.Len(), witness, inside)
	}
}

func TestReversingAnEdgeSwapsItsEndsAndKeepsItsWeight(t *testing.T) {
	d := verified[*Subgraph](t)(Densest(t.Context(), weightedOf(weighing(3, 8, 2.5))))
	e := d.Edge(3, 8).(Edge)
	for name, turned := range map[string]Edge{"edge": e.ReversedEdge().(Edge), "line": e.ReversedLine().(Edge)} {
		if turned.From().ID() != 8 || turned.To().ID() != 3 || turned.Weight() != 2.5 || turned.ID() != e.ID() {
			t.Errorf("the reversed %s leads from %d to %d and weighs %v", name, turned.From().ID(), turned.To().ID(), turned.Weight())
		}
	}
}

func TestAnEdgeOfWeightZeroJoinsNoCommunities(t *testing.T) {
	g := weightedOf(weighing(0, 1, 6), weighing(1, 2, 0), weighing(2, 3, 4))
	d := verified[*Decomposition](t)(Decompose(t.Context(), g, WithWeights()))
	var got [][]int32
	for _, c := range d.Communities() {
		got = append(got, numbersOf(c.Members()))
	}
	if want := [][]int32{{0, 1}, {2, 3}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got the communities %v, want %v", got, want)
	}
}

package gdense

import (
	"errors"
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/schema"
)

func TestDensestUnderAsksWhatTheConditionsDescribe(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for i := range 6 {
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(i), T: simple.Node((i + 1) % 6), W: float64(i + 1)})
	}
	for _, test := range []struct {
		conditions Conditions
		option     Option
		result     string
	}{
		{Conditions{}, nil, "*gdense.Subgraph"},
		{Conditions{Seeds: "1 4", Weight: schema.EdgeWeight}, nil, "*gdense.Subgraph"},
		{Conditions{Multi: true}, nil, "*gdense.Subgraph"},
		{Conditions{Clique: 2}, nil, "*gdense.Subgraph"},
		{Conditions{DampHubs: true, Weight: schema.EdgeWeight}, WithDampedHubs(isOdd), "*gdense.Subgraph"},
		{Conditions{NodeWeight: schema.NodeCost}, WithNodeWeights(func(graph.Node) int { return 2 }), "*gdense.Subgraph"},
		{Conditions{Top: 2, MinSize: 2, MaxSize: 3}, nil, "*gdense.Groups"},
		{Conditions{Directed: true}, nil, "*gdense.DirectedSubgraph"},
		{Conditions{Directed: true, Top: 2}, nil, "*gdense.DirectedGroups"},
	} {
		r, err := DensestUnder(t.Context(), g, test.conditions, test.option)
		if err != nil || r.Verify() != nil || r.Conditions() != test.conditions || fmt.Sprintf("%T", r) != test.result {
			t.Errorf("%+v: got a %T and %v", test.conditions, r, err)
		}
	}
}

func TestDensestUnderRefuses(t *testing.T) {
	g := cliquesOf(3)
	for _, c := range []Conditions{{Seeds: "one"}, {Top: -1}, {DampHubs: true}, {Directed: true, Clique: 3}} {
		if r, err := DensestUnder(t.Context(), g, c); r != nil || !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v and %v", c, r, err)
		}
	}
	for _, g := range []graph.Graph{nil, simple.NewDirectedGraph()} {
		if _, err := DensestUnder(t.Context(), g, Conditions{}); !errors.Is(err, ErrGraph) {
			t.Errorf("%T: got %v", g, err)
		}
	}
}

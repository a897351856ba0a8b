package yourbasic

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/gdense"
)

func TestFromIterator(t *testing.T) {
	// Two edges between 0 and 1, a loop at 1, a lone arc from 2 to 1, and an isolated vertex.
	source := adjacencyList{{{1, 4}, {1, 6}}, {{0, 6}, {0, 4}, {1, 9}}, {{1, 8}}, nil}
	g, err := FromIterator(source)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(g.Order(), g.Size(), g.SelfLoops(), g.ParallelEdges()); got != "4 2 1 1" {
		t.Errorf("the counts are %s", got)
	}
	g, _ = FromIterator(source, adapters.Multi())
	if d, err := gdense.Densest(t.Context(), g, gdense.WithWeights()); err != nil || d.Density().String() != "6/1" {
		t.Errorf("the costs give %v, %v", d.Density(), err)
	}
	for _, bad := range []Iterator{nil, (*adjacencyList)(nil), adjacencyList{{{1, 0}}}, adjacencyList{{{-1, 0}}}} {
		if _, err := FromIterator(bad); !errors.Is(err, adapters.ErrGraph) {
			t.Errorf("%v gives %v", bad, err)
		}
	}
}

func TestCostsKeepAllTheirBits(t *testing.T) {
	source := adjacencyList{{{1, 1<<63 - 1}}, {{0, 1<<63 - 1}}}
	g, _ := FromIterator(source)
	if d, err := gdense.Densest(t.Context(), g, gdense.WithWeights()); err != nil || d.Density().String() != "9223372036854775807/2" {
		t.Errorf("the density is %v, %v", d.Density(), err)
	}
	if back, _, err := ToIterator(g); err != nil || !reflect.DeepEqual(back, source) {
		t.Errorf("the way back gives %v, %v", back, err)
	}
}

func TestToIterator(t *testing.T) {
	lines := multi.NewWeightedUndirectedGraph()
	lines.SetWeightedLine(lines.NewWeightedLine(multi.Node(7), multi.Node(-2), 3))
	lines.SetWeightedLine(lines.NewWeightedLine(multi.Node(7), multi.Node(7), 5))
	it, nodes, err := ToIterator(lines)
	if err != nil || !reflect.DeepEqual(it, adjacencyList{{{1, 3}}, {{0, 3}, {1, 5}}}) || fmt.Sprint(nodes) != "[-2 7]" {
		t.Errorf("an undirected graph gives %v on %v, %v", it, nodes, err)
	}
	visits := 0
	if aborted := it.Visit(1, func(int, int64) bool { visits++; return true }); !aborted || visits != 1 {
		t.Errorf("Visit goes on after a skip")
	}

	directed := simple.NewDirectedGraph()
	directed.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(0)})
	if it, _, err := ToIterator(directed); err != nil || !reflect.DeepEqual(it, adjacencyList{nil, {{0, 0}}}) {
		t.Errorf("a directed graph gives %v, %v", it, err)
	}

	directed.SetEdge(simple.Edge{F: simple.Node(0), T: simple.Node(1)})
	snapshot, _ := adapters.FromGonum(directed)
	if it, _, err := ToIterator(snapshot); err != nil || !reflect.DeepEqual(it, adjacencyList{{{1, 0}}, {{0, 0}}}) {
		t.Errorf("a snapshot of opposite arcs gives %v, %v", it, err)
	}

	lines.SetWeightedLine(lines.NewWeightedLine(multi.Node(7), multi.Node(8), 0.5))
	if _, _, err := ToIterator(lines); !errors.Is(err, adapters.ErrGraph) {
		t.Errorf("a fractional weight gives %v", err)
	}
}

func TestArcsThatDisagreeGiveTheLargestCostAndAConflict(t *testing.T) {
	for _, source := range []adjacencyList{{{{1, 2}}, {{0, 30}}}, {{{1, 30}}, {{0, 2}}}} {
		g, _ := FromIterator(source)
		d, err := gdense.Densest(t.Context(), g, gdense.WithWeights())
		if err != nil || d.Density().String() != "15/1" || d.WeightConflicts() != 1 {
			t.Errorf("%v gives %v with %d conflicts, %v", source, d.Density(), d.WeightConflicts(), err)
		}
	}
}

func TestAResultKeepsTheCosts(t *testing.T) {
	source := adjacencyList{{{1, 6}}, {{0, 6}}}
	g, _ := FromIterator(source)
	d, err := gdense.Densest(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	if back, _, err := ToIterator(d); err != nil || !reflect.DeepEqual(back, source) {
		t.Errorf("the way back gives %v, %v", back, err)
	}
}

package snapshot

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/exact"
)

// sample returns three records between 1 and 2, a loop, and two records between 0
// and 1. Each weighs one more than its position, and only the last is undirected.
func sample(t *testing.T, multi bool) *Graph {
	edges := [][2]int32{{2, 1}, {0, 0}, {1, 2}, {0, 1}, {2, 1}, {1, 0}}
	weights := exact.NewList(len(edges))
	for position := range edges {
		weights.Set(position, exact.Int(int64(position+1)))
	}
	directed := func(position int) bool { return position < len(edges)-1 }
	record := func(position int) Record {
		e := edges[position]
		return Record{Edge: simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])}, Directed: directed(position)}
	}
	g, err := FromList(t.Context(), List{Order: 3, Edges: edges, Ordered: true, Record: record, Directed: directed, Weights: Weights{Edge: weights}}, multi)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRecordsBecomeEdgesInOrder(t *testing.T) {
	const none = -1
	for multi, want := range map[bool][]int32{false: {1, none, 1, 0, 1, 0}, true: {2, none, 3, 0, 4, 1}} {
		g := sample(t, multi)
		for position, number := range want {
			u, v, edge, ok := g.EdgeAt(position)
			if ok != (number != none) || ok && (edge != number || g.Position(u, v, edge) != slices.Index(want, edge)) {
				t.Errorf("multi %t: record %d became edge %d, %t; want %d", multi, position, edge, ok, number)
			}
		}
	}
}

func TestRepeatsAddUpOnlyIfTheyCount(t *testing.T) {
	once, each := sample(t, false), sample(t, true)
	got := []float64{once.PairWeight(1, 2), once.EdgeWeight(1, 2, 1), each.PairWeight(1, 2), each.EdgeWeight(1, 2, 3)}
	if want := []float64{5, 5, 9, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestArcsFollowTheRecords(t *testing.T) {
	g := sample(t, true)
	arcs, err := g.Arcs()
	if err != nil {
		t.Fatal(err)
	}
	var got [][2]int32
	for u, v := range arcs {
		got = append(got, [2]int32{u, v})
	}
	if want := [][2]int32{{2, 1}, {1, 2}, {0, 1}, {2, 1}, {1, 0}, {0, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if edges := g.EdgesFromTo(2, 1); !slices.Equal(edges, []int32{2, 4}) || g.RepeatedArcs() != 1 {
		t.Errorf("the edges %v lead from 2 to 1, and %d records repeat an arc", edges, g.RepeatedArcs())
	}
}

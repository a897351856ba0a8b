package gdense

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
)

// arcsAmong returns a graph in which the arc from u to v weighs 10u + v.
func arcsAmong(arcs ...[2]int64) *simple.WeightedDirectedGraph {
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for _, a := range arcs {
		g.SetWeightedEdge(weighing(a[0], a[1], float64(10*a[0]+a[1])))
	}
	return g
}

func describePair(s *DirectedSubgraph) string {
	return fmt.Sprint(numbersOf(s.Sources()), numbersOf(s.Targets()), s.Size(), s.SquaredDensity())
}

// plainDirected hides all but the methods of a graph.Directed.
type plainDirected struct{ graph.Directed }

func TestDensestDirectedFollowsTheDirections(t *testing.T) {
	g := arcsAmong([2]int64{1, 3}, [2]int64{1, 4}, [2]int64{1, 5}, [2]int64{2, 3}, [2]int64{2, 4}, [2]int64{2, 5}, [2]int64{3, 1})
	snapshot, err := adapters.FromGonum(g)
	if err != nil {
		t.Fatal(err)
	}
	for name, given := range map[string]graph.Graph{"gonum's": g, "the caller's own": plainDirected{g}, "a snapshot": snapshot} {
		d := verified[*DirectedSubgraph](t)(DensestDirected(t.Context(), given))
		if got := describePair(d); got != "[1 2] [3 4 5] 6 6/1" || d.Edges().Len() != 6 || d.HasEdgeFromTo(3, 1) {
			t.Errorf("%s: got %s, with %d edges", name, got, d.Edges().Len())
		}
		if whole := d.Labelled().(graph.Directed); !whole.HasEdgeFromTo(3, 1) || whole.HasEdgeFromTo(4, 1) {
			t.Errorf("%s: the labelled graph has other arcs than the caller's", name)
		}
	}
	d := verified[*DirectedSubgraph](t)(DensestDirected(t.Context(), g))
	if w, _ := d.Weight(1, 3); w != 13 {
		t.Errorf("the arc from 1 to 3 weighs %v, want 13", w)
	}
	d.pair.targets = d.pair.targets[:2]
	if err := d.Verify(); !errors.Is(err, ErrVerify) {
		t.Errorf("a tampered result gives %v", err)
	}
}

func TestAnUndirectedEdgeIsTwoArcs(t *testing.T) {
	d := verified[*DirectedSubgraph](t)(DensestDirected(t.Context(), simpleOf(ringOf(3, 1, true))))
	if got := describePair(d); got != "[0 1 2] [0 1 2] 6 4/1" || d.Density() != 2 {
		t.Errorf("got %s", got)
	}
}

func TestDirectedGroupsAreDisjoint(t *testing.T) {
	g := arcsAmong([2]int64{1, 3}, [2]int64{1, 4}, [2]int64{2, 3}, [2]int64{2, 4}, [2]int64{4, 9}, [2]int64{6, 7}, [2]int64{8, 7})
	groups := verified[*DirectedGroups](t)(DensestDirectedGroups(t.Context(), g, 5))
	var got []string
	for _, s := range groups.List() {
		got = append(got, describePair(verified[*DirectedSubgraph](t)(s, nil)))
	}
	if want := "[[1 2] [3 4] 4 4/1 [6 8] [7] 2 2/1]"; fmt.Sprint(got) != want || groups.Edges().Len() != 6 {
		t.Errorf("got %v, want %s", got, want)
	}
	groups.list = groups.list[:1]
	if err := groups.Verify(); !errors.Is(err, ErrVerify) {
		t.Errorf("a missing group gives %v", err)
	}
}

func TestEachDirectedGroupIsAsDenseAsWhatWasLeft(t *testing.T) {
	for _, shape := range []string{"roads", "hubs", "components"} {
		n, edges := shuffled(shape, 300, 1)
		g := simple.NewDirectedGraph()
		for v := range n {
			g.AddNode(simple.Node(v))
		}
		for _, e := range edges {
			if e[0] != e[1] {
				g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
			}
		}
		for i, group := range verified[*DirectedGroups](t)(DensestDirectedGroups(t.Context(), g, 8)).List() {
			want := verified[*DirectedSubgraph](t)(DensestDirected(t.Context(), g))
			if group.SquaredDensity().Cmp(want.SquaredDensity()) != 0 {
				t.Fatalf("%s: group %d is %s, want %s", shape, i, describePair(group), describePair(want))
			}
			for _, member := range group.Members() {
				g.RemoveNode(member.ID())
			}
		}
	}
}

func TestCliqueCountsMayPassInt64(t *testing.T) {
	groups := verified[*Groups](t)(DensestGroups(t.Context(), cliquesOf(100, 25), 3, WithCliques(20))).List()
	if got := fmt.Sprint(len(groups), groups[0].CliqueCount(), groups[0].Cliques(), groups[1].Cliques()); got != "2 535983370403809682970 9223372036854775807 53130" {
		t.Errorf("got %s", got)
	}
}

func TestCliquesPreferATightGroupToAWideOne(t *testing.T) {
	// A complete graph on 4 nodes, beside a denser bipartite one without triangles.
	edges := [][2]int32{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {12, 13}, {13, 14}, {12, 14}}
	for i := range int32(16) {
		edges = append(edges, [2]int32{4 + i/4, 8 + i%4})
	}
	g := simpleOf(15, edges)
	d := verified[*Subgraph](t)(Densest(t.Context(), g, WithCliques(3)))
	if got := fmt.Sprint(numbersOf(d.Members()), d.Cliques(), d.Density()); got != "[0 1 2 3] 4 1/1" {
		t.Errorf("got %s", got)
	}
	groups := verified[*Groups](t)(DensestGroups(t.Context(), g, 3, WithCliques(3))).List()
	if len(groups) != 2 || groups[1].Cliques() != 1 {
		t.Errorf("got %d groups", len(groups))
	}
	d.answer.Members = d.answer.Members[:3]
	if err := d.Verify(); !errors.Is(err, ErrVerify) {
		t.Errorf("a tampered result gives %v", err)
	}
	for _, opts := range [][]Option{{WithCliques(1)}, {WithCliques(256)}, {WithCliques(3), WithWeights()}, {WithCliques(3), WithCertificate()}} {
		if _, err := Densest(t.Context(), g, opts...); !errors.Is(err, ErrOption) {
			t.Errorf("got %v", err)
		}
	}
}

package adapters_test

import (
	"errors"
	"fmt"
	"log"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"

	"gdense.example/adapters"
)

func TestGraphPassesGonumsSuite(t *testing.T) {
	b := func(nodes []graph.Node, lines []testgraph.WeightedLine, self, absent float64) (graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool) {
		source := simple.NewUndirectedGraph()
		for _, n := range nodes {
			source.AddNode(n)
		}
		var edges []testgraph.Edge
		for _, l := range lines {
			if l.From().ID() != l.To().ID() {
				source.SetEdge(simple.Edge{F: l.From(), T: l.To()})
				edges = append(edges, l)
			}
		}
		g, err := adapters.FromGonum(source)
		if err != nil {
			t.Fatal(err)
		}
		return g, graph.NodesOf(source.Nodes()), edges, self, absent, true
	}
	testgraph.ReturnAllNodes(t, b, true)
	testgraph.ReturnNodeSlice(t, b, true)
	testgraph.NodeExistence(t, b)
	testgraph.EdgeExistence(t, b, true)
	testgraph.ReturnAdjacentNodes(t, b, true, true)
}

// lists is a graph with only the methods of the interface, whose iterators are
// nil when empty and do not know their length.
type lists struct {
	graph.Undirected
	nodes []int64
	from  map[int64][]int64
}

type unknownLength struct{ graph.Nodes }

func (unknownLength) Len() int { return -1 }

func iterate(ids []int64) graph.Nodes {
	if len(ids) == 0 {
		return nil
	}
	var nodes []graph.Node
	for _, id := range ids {
		nodes = append(nodes, simple.Node(id))
	}
	return unknownLength{iterator.NewOrderedNodes(nodes)}
}

func (l lists) Nodes() graph.Nodes        { return iterate(l.nodes) }
func (l lists) From(id int64) graph.Nodes { return iterate(l.from[id]) }

func TestEveryKindOfGraphConverts(t *testing.T) {
	const low, high = math.MinInt64, math.MaxInt64
	pairs := [][2]simple.Node{{low, 5}, {5, high}, {high, 5}, {5, 5}}
	undirected, directed, weighted := simple.NewUndirectedGraph(), simple.NewDirectedGraph(), simple.NewWeightedUndirectedGraph(0, 0)
	lines, arcs := multi.NewUndirectedGraph(), multi.NewDirectedGraph()
	for _, p := range pairs {
		lines.SetLine(lines.NewLine(p[0], p[1]))
		arcs.SetLine(arcs.NewLine(p[0], p[1]))
		if p[0] != p[1] {
			undirected.SetEdge(simple.Edge{F: p[0], T: p[1]})
			directed.SetEdge(simple.Edge{F: p[0], T: p[1]})
			weighted.SetWeightedEdge(simple.WeightedEdge{F: p[0], T: p[1]})
		}
	}
	tests := []struct {
		name            string
		g               graph.Graph
		loops, parallel int
	}{
		{"simple", undirected, 0, 0},
		{"weighted", weighted, 0, 0},
		{"directed", directed, 0, 1},
		{"Undirect", graph.Undirect{G: directed}, 0, 0},
		{"multi", lines, 1, 1},
		{"directed multi", arcs, 1, 1},
		{"own type", lists{nodes: []int64{high, low, 5}, from: map[int64][]int64{low: {5}, 5: {high, 5, low}, high: {5}}}, 1, 0},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			g, err := adapters.FromGonum(test.g)
			if err != nil {
				t.Fatal(err)
			}
			if got, want := fmt.Sprint(g.Order(), g.Size(), g.SelfLoops(), g.ParallelEdges(), graph.NodesOf(g.From(5))),
				fmt.Sprint(3, 2, test.loops, test.parallel, []int64{low, high}); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			if again, _ := adapters.FromGonum(g); again != g {
				t.Error("a snapshot is converted again")
			}
			if _, err := adapters.FromGonum(g, adapters.Multi()); (err != nil) != (test.parallel > 0) {
				t.Errorf("asking a snapshot for its parallel edges gives %v", err)
			}
			if g, _ = adapters.FromGonum(test.g, adapters.Multi()); g.Size() != 2+test.parallel || g.ParallelEdges() != 0 {
				t.Errorf("with Multi, %d edges count", g.Size())
			}
		})
	}
}

func TestContradictoryGraphsAreErrors(t *testing.T) {
	for name, g := range map[string]graph.Graph{
		"nil":                 nil,
		"repeated ID":         lists{nodes: []int64{1, 1}},
		"unknown neighbour":   lists{nodes: []int64{1}, from: map[int64][]int64{1: {2}}},
		"nil inside":          graph.Undirect{},
		"zero value":          new(adapters.Graph),
		"two one-sided edges": lists{nodes: []int64{0, 1, 2, 3}, from: map[int64][]int64{0: {1}, 3: {2}}},
		"one-sided edge":      lists{nodes: []int64{1, 2}, from: map[int64][]int64{2: {1}}},
	} {
		if _, err := adapters.FromGonum(g); !errors.Is(err, adapters.ErrGraph) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := adapters.FromEdges(nil, nil); !errors.Is(err, adapters.ErrGraph) {
		t.Errorf("a nil stream gives %v", err)
	}
}

func TestCallersCannotChangeASnapshot(t *testing.T) {
	g, _ := adapters.FromEdges(maps.All(map[int64]int64{1: 2, 2: 3}), nil)
	slices.Reverse(g.Nodes().(graph.NodeSlicer).NodeSlice())
	slices.Reverse(g.From(2).(graph.NodeSlicer).NodeSlice())
	if got := fmt.Sprint(graph.NodesOf(g.Nodes()), graph.NodesOf(g.From(2)), g.Edge(3, 2)); got != "[1 2 3] [1 3] {3 2}" {
		t.Errorf("got %s", got)
	}
}

func ExampleFromEdges() {
	reportsTo := map[int64]int64{20: 10, 30: 10, 10: 10}
	g, err := adapters.FromEdges(maps.All(reportsTo), []int64{99})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Order(), "nodes,", g.Size(), "edges,", g.SelfLoops(), "loop")
	// Output: 4 nodes, 2 edges, 1 loop
}

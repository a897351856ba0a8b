package gdense_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"runtime"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/gdense"
)

// A liveHistory makes each change to a live graph and to one of gonum's.
type liveHistory struct {
	live  *gdense.Live
	model *simple.UndirectedGraph
	ids   *rapid.Generator[int64]

	// heads holds the direction of each edge before the change, unless one of
	// its ends has been removed since.
	heads map[[2]int64]int64
}

func liveEnds(e graph.Edge) [2]int64 {
	return [2]int64{min(e.From().ID(), e.To().ID()), max(e.From().ID(), e.To().ID())}
}

func liveIDs(nodes graph.Nodes) []int64 {
	var ids []int64
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}

func (h *liveHistory) change(t *rapid.T, insertions int) {
	x, y := h.ids.Draw(t, "x"), h.ids.Draw(t, "y")
	h.live.Prefetch([][2]int64{{x, y}})
	switch kind := rapid.IntRange(0, 19).Draw(t, "kind"); {
	case kind == 19:
		h.live.RemoveNode(x)
		h.model.RemoveNode(x)
		maps.DeleteFunc(h.heads, func(ends [2]int64, _ int64) bool { return ends[0] == x || ends[1] == x })
	case kind >= insertions || x == y:
		h.live.RemoveEdge(x, y)
		h.model.RemoveEdge(x, y)
	case kind%4 == 3:
		e := simple.WeightedEdge{F: simple.Node(x), T: simple.Node(y), W: float64(kind)}
		h.live.SetEdge(e)
		h.model.SetEdge(e)
	default:
		isNew := !h.model.HasEdgeBetween(x, y)
		if added := h.live.AddEdge(x, y); added != isNew {
			t.Fatalf("AddEdge(%d, %d) = %t", x, y, added)
		}
		if isNew {
			h.model.SetEdge(simple.Edge{F: simple.Node(x), T: simple.Node(y)})
		}
	}
}

func (h *liveHistory) check(t *rapid.T) {
	fresh, err := gdense.Orient(context.Background(), h.model)
	if err != nil {
		t.Fatal(err)
	}
	o := h.live.Orientation()
	if err := o.Verify(); err != nil {
		t.Fatal(err)
	}
	if got, want := h.live.Pseudoarboricity(), fresh.MaxIndegree(); got != want || o.MaxIndegree() != want || !o.Exact() {
		t.Fatalf("p = %d, the orientation's %d; want %d", got, o.MaxIndegree(), want)
	}
	if got, want := liveIDs(h.live.Nodes()), liveIDs(h.model.Nodes()); !slices.Equal(got, want) || h.live.Order() != len(want) {
		t.Fatalf("nodes = %v, want %v", got, want)
	}

	heads, turned := map[[2]int64]int64{}, map[[2]int64]int64{}
	for _, e := range graph.EdgesOf(h.model.Edges()) {
		ends := liveEnds(e)
		if got, want := h.live.Edge(ends[1], ends[0]), h.model.Edge(ends[1], ends[0]); got != want {
			t.Fatalf("Edge = %v, want %v", got, want)
		}
		head := h.live.Head(ends[0], ends[1]).ID()
		tail := ends[0] ^ ends[1] ^ head
		if !o.HasEdgeFromTo(tail, head) || !slices.Contains(liveIDs(h.live.Tails(head)), tail) {
			t.Fatalf("Head, Tails and Orientation differ on %v", ends)
		}
		heads[ends] = head
		if before, ok := h.heads[ends]; ok && before != head {
			turned[ends] = head
		}
	}
	if h.live.Size() != len(heads) {
		t.Fatalf("Size = %d, want %d", h.live.Size(), len(heads))
	}
	for _, e := range h.live.Turned() {
		if head, ok := turned[liveEnds(e)]; !ok || head != e.To().ID() {
			t.Fatalf("%v is reported as turned; want %v", e, turned)
		}
		delete(turned, liveEnds(e))
	}
	if len(turned) > 0 {
		t.Fatalf("%v turned and are not reported", turned)
	}
	h.heads = heads
}

func TestLiveFollowsHistories(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ids := []int64{0, 1, 2, -7, 3, 4, math.MaxInt64, 5, 1100, 6, math.MinInt64, 7, 1 << 40}
		h := &liveHistory{live: new(gdense.Live), model: simple.NewUndirectedGraph()}
		h.ids = rapid.SampledFrom(ids[:rapid.IntRange(2, len(ids)).Draw(t, "order")])
		if rapid.Bool().Draw(t, "from a graph") {
			for range 30 {
				h.change(t, 19)
			}
			var err error
			if h.live, err = gdense.NewLive(context.Background(), h.model); err != nil {
				t.Fatal(err)
			}
			h.check(t)
		}
		for _, insertions := range []int{17, 3, 12} {
			for range 25 {
				if rapid.IntRange(0, 5).Draw(t, "batch") < 5 {
					h.change(t, insertions)
				} else {
					h.live.Batch(func() {
						for range rapid.IntRange(0, 30).Draw(t, "changes") {
							h.change(t, insertions)
							if rapid.IntRange(0, 15).Draw(t, "ask") == 15 && h.live.Orientation().Verify() != nil {
								t.Fatal("the orientation within a batch does not verify")
							}
						}
					})
				}
				h.check(t)
			}
			for _, id := range liveIDs(h.model.Nodes()) {
				if got, want := liveIDs(h.live.From(id)), liveIDs(h.model.From(id)); !slices.Equal(got, want) {
					t.Fatalf("From(%d) = %v, want %v", id, got, want)
				}
			}
			if n := h.live.NewNode(); h.model.Node(n.ID()) != nil {
				t.Fatalf("NewNode = %d, which is in use", n.ID())
			}
		}
	})
}

func buildLive(nodes []graph.Node, lines []testgraph.WeightedLine, _, _ float64) (graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool) {
	g := new(gdense.Live)
	for _, n := range nodes {
		g.AddNode(n)
	}
	var edges []testgraph.Edge
	for _, line := range lines {
		if line.From().ID() != line.To().ID() {
			e := simple.Edge{F: line.From(), T: line.To()}
			g.SetEdge(e)
			edges = append(edges, e)
		}
	}
	return g, graph.NodesOf(g.Nodes()), edges, math.NaN(), math.NaN(), len(edges) > 0 || len(lines) == 0
}

func liveClique(order int64) *gdense.Live {
	g := new(gdense.Live)
	for x := range order {
		for y := range x {
			g.AddEdge(x, y)
		}
	}
	return g
}

func TestLiveIsAGonumGraph(t *testing.T) {
	node := func(id int64) graph.Node { return simple.Node(id) }
	for name, test := range map[string]func(*testing.T){
		"EdgeExistence":       func(t *testing.T) { testgraph.EdgeExistence(t, buildLive, true) },
		"NodeExistence":       func(t *testing.T) { testgraph.NodeExistence(t, buildLive) },
		"ReturnAdjacentNodes": func(t *testing.T) { testgraph.ReturnAdjacentNodes(t, buildLive, true, true) },
		"ReturnAllEdges":      func(t *testing.T) { testgraph.ReturnAllEdges(t, buildLive, true) },
		"ReturnAllNodes":      func(t *testing.T) { testgraph.ReturnAllNodes(t, buildLive, true) },
		"ReturnEdgeSlice":     func(t *testing.T) { testgraph.ReturnEdgeSlice(t, buildLive, true) },
		"ReturnNodeSlice":     func(t *testing.T) { testgraph.ReturnNodeSlice(t, buildLive, true) },
		"AddNodes":            func(t *testing.T) { testgraph.AddNodes(t, new(gdense.Live), 100) },
		"AddArbitraryNodes": func(t *testing.T) {
			testgraph.AddArbitraryNodes(t, new(gdense.Live), testgraph.NewRandomNodes(100, 1, node))
		},
		"AddEdges":       func(t *testing.T) { testgraph.AddEdges(t, 100, new(gdense.Live), node, false, true) },
		"NoLoopAddEdges": func(t *testing.T) { testgraph.NoLoopAddEdges(t, 100, new(gdense.Live), node) },
		"RemoveNodes":    func(t *testing.T) { testgraph.RemoveNodes(t, liveClique(20)) },
		"RemoveEdges":    func(t *testing.T) { g := liveClique(12); testgraph.RemoveEdges(t, g, g.Edges()) },
	} {
		t.Run(name, test)
	}
}

func TestLiveResultsOutliveChanges(t *testing.T) {
	g := liveClique(5)
	g.SetEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 2.5})
	frozen, o := g.Snapshot(), g.Orientation()
	densest, err := gdense.Densest(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	g.RemoveNode(0)
	if w, _ := frozen.Weight(0, 1); w != 2.5 || frozen.Size() != 10 {
		t.Errorf("the snapshot has %d edges and the weight %g; want 10 and 2.5", frozen.Size(), w)
	}
	if err := errors.Join(o.Verify(), densest.Verify()); err != nil || densest.Edge(0, 1).(gdense.Edge).Original() == nil {
		t.Errorf("a result has changed with the graph: %v", err)
	}
}

func TestLiveReadsConcurrently(t *testing.T) {
	g := liveClique(9)
	var readers sync.WaitGroup
	for id := range int64(4) {
		readers.Go(func() {
			if g.From(id).Len() != 8 || g.Pseudoarboricity() != 4 || g.Orientation().Verify() != nil || len(g.Turned()) > 8 {
				t.Errorf("reader %d saw another graph", id)
			}
		})
	}
	readers.Wait()
}

func TestNewLiveRefuses(t *testing.T) {
	twice := func(yield func(int64, int64) bool) { _ = yield(1, 2) && yield(2, 1) }
	parallel, err := adapters.FromEdges(twice, nil, adapters.Multi())
	if err != nil {
		t.Fatal(err)
	}
	for name, g := range map[string]graph.Graph{"nil": nil, "a nil live graph": (*gdense.Live)(nil), "parallel edges": parallel} {
		if _, err := gdense.NewLive(t.Context(), g); !errors.Is(err, gdense.ErrGraph) {
			t.Errorf("%s: got %v, want ErrGraph", name, err)
		}
	}
}

func heapInUse() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestLiveMemoryFollowsTheGraph(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	const order = 40_000
	path := func(g *gdense.Live) {
		for v := range int64(order) {
			g.SetEdge(simple.WeightedEdge{F: simple.Node(v << 20), T: simple.Node((v + 1) << 20)})
		}
	}
	removeNodes := func(g *gdense.Live) {
		for v := range int64(order - 1) {
			g.RemoveNode(v << 20)
		}
	}
	for name, history := range map[string]func(*gdense.Live){
		"nodes leave":            func(g *gdense.Live) { path(g); removeNodes(g) },
		"nodes leave in a batch": func(g *gdense.Live) { path(g); g.Batch(func() { removeNodes(g) }) },
		"a hub moves on": func(g *gdense.Live) {
			const spokes = 500
			g.AddEdge(-1, -2)
			g.From(-1) // which builds the index of both ends
			for hub := range int64(spokes) {
				for v := range int64(spokes) {
					g.AddEdge(hub, spokes+v)
				}
				for v := range int64(spokes) {
					g.RemoveEdge(hub, spokes+v)
				}
			}
		},
	} {
		before, g := heapInUse(), new(gdense.Live)
		history(g)
		if held := heapInUse() - before; held > 1<<19 || g.Size() != 1 || g.Orientation().Verify() != nil {
			t.Errorf("%s: %d nodes and %d edges hold %d bytes", name, g.Order(), g.Size(), held)
		}
	}
}

// Each batch also adds and removes so many nodes that the graph is made again.
func TestLiveHistoriesSurviveCompaction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h := &liveHistory{live: new(gdense.Live), model: simple.NewUndirectedGraph(), ids: rapid.Int64Range(0, 7)}
		passersBy := func(do func(id int64)) {
			for id := range int64(2500) {
				do(100 + id)
			}
		}
		for _, insertions := range []int{17, 17, 5} {
			h.live.Batch(func() {
				passersBy(func(id int64) { h.live.AddNode(simple.Node(id)) })
				for range 8 {
					h.change(t, insertions)
				}
				passersBy(h.live.RemoveNode)
			})
			h.check(t)
			for range 4 {
				h.change(t, insertions)
				h.check(t)
			}
		}
	})
}

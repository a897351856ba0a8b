package dynamic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/verify"
)

func (g *Graph) apply(u generate.Update) {
	for g.Order() <= int(max(u.U, u.V)) {
		g.AddNode()
	}
	if u.Remove {
		g.Delete(u.U, u.V)
	} else {
		g.Insert(u.U, u.V)
	}
}

// check verifies the certificate against the edges that a history leaves.
func (g *Graph) check(t *testing.T, history []generate.Update) {
	t.Helper()
	count := map[[2]int32]bool{}
	for _, u := range history {
		count[[2]int32{min(u.U, u.V), max(u.U, u.V)}] = !u.Remove
	}
	var edges [][2]int32
	for e, present := range count {
		if present {
			edges = append(edges, e)
		}
	}
	rows := csr.FromEdges(g.Order(), edges)
	a := &answer.Orientation{Lower: g.bound, Upper: g.bound}
	a.Arcs, _ = csr.Orient(g.Order(), g.Arcs())
	for v := range int32(g.Order()) {
		if g.Witnesses(v) {
			a.Witness = append(a.Witness, v)
		}
		if g.neighbours.isBuilt() && !slices.Equal(slices.Sorted(slices.Values(g.Neighbours(v))), rows.Neighbours(v)) {
			t.Fatalf("after %d updates, node %d has the neighbours %v", len(history), v, g.Neighbours(v))
		}
	}
	if err := verify.Orientation(rows, a); err != nil {
		t.Fatalf("after %d updates: %v", len(history), err)
	}
}

func edgesOf(_ int, edges [][2]int32) [][2]int32 { return edges }

// atThreshold grows a random graph until p exceeds a bound, and then keeps it on
// the brink: it removes random edges while p is above, and else inserts them.
func atThreshold(n, bound, steps int) []generate.Update {
	var (
		g       Graph
		history []generate.Update
		present []generate.Update
	)
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		g.AddNode()
	}
	for len(history) < n*bound+steps {
		u := generate.Update{U: random.Int32N(int32(n)), V: random.Int32N(int32(n))}
		if g.Pseudoarboricity() > bound {
			i := random.IntN(len(present))
			u, present[i], present = present[i], present[len(present)-1], present[:len(present)-1]
			u.Remove = true
		} else if _, has := g.Head(u.U, u.V); has || u.U == u.V {
			continue
		} else {
			present = append(present, u)
		}
		history = append(history, u)
		g.Begin()
		g.apply(u)
		g.Settle()
	}
	return history
}

var histories = []struct {
	name string
	make func(n int) []generate.Update
}{
	{"skewed", func(n int) []generate.Update {
		return generate.InAndHalfOut(edgesOf(generate.RMAT(int(math.Log2(float64(n))), 10*n, 1)), 1)
	}},
	{"random", func(n int) []generate.Update { return generate.InAndHalfOut(edgesOf(generate.Random(n, 5*n, 1)), 1) }},
	{"window", func(n int) []generate.Update {
		// A random graph has p = 4 from 2.9292 edges for each node on.
		return generate.Window(edgesOf(generate.Random(n, 8*n, 1)), n*29292/10000, 1)
	}},
	{"brink", func(n int) []generate.Update { return atThreshold(n, 3, n) }},
	{"flips", func(n int) []generate.Update { return generate.Flips(int(math.Sqrt(float64(n))), n, 1) }},
	{"mesh", func(n int) []generate.Update {
		side := int(math.Sqrt(float64(n)))
		return generate.InAndHalfOut(edgesOf(generate.Mesh(side, side, 1)), 1)
	}},
}

// These graphs are large enough for searches from both sides and for refitting,
// which the property test of package gdense does not reach.
func TestHistories(t *testing.T) {
	for _, h := range histories {
		t.Run(h.name, func(t *testing.T) {
			history := h.make(2000)
			for _, indexed := range []bool{false, true} {
				var g Graph
				if indexed {
					g.indexNeighbours()
				}
				g.search.base = 1<<32 - 1<<16 // so that the marks start over
				for i, u := range history {
					before := g.bound
					g.Begin()
					g.apply(u)
					g.Settle()
					if i%2500 == 0 || g.bound != before && i%97 < 2 || i == len(history)-1 {
						g.check(t, history[:i+1])
					}
				}
			}
		})
	}
}

func TestBatchesReportTheirTurns(t *testing.T) {
	for _, h := range histories {
		t.Run(h.name, func(t *testing.T) {
			var g Graph
			history, done := h.make(2000), 0
			for batch := range slices.Chunk(history, 3000) {
				before := g.Arcs()
				g.Begin()
				for _, u := range batch {
					g.apply(u)
				}
				if done/3000%2 == 0 {
					g.Settle()
				} else {
					g.solveAfresh()
				}
				done += len(batch)
				g.check(t, history[:done])

				var want [][2]int32
				for _, arc := range before {
					if head, ok := g.Head(arc[0], arc[1]); ok && head == arc[0] {
						want = append(want, [2]int32{arc[1], arc[0]})
					}
				}
				byEnds := func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) }
				got := g.Turned()
				slices.SortFunc(got, byEnds)
				slices.SortFunc(want, byEnds)
				if !slices.Equal(got, want) {
					t.Fatalf("after %d updates, %d turns are reported and %d made", done, len(got), len(want))
				}
			}
		})
	}
}

func TestFlipsNeedNoSearch(t *testing.T) {
	const side = 20
	var g Graph
	for i, u := range generate.Flips(side, 50, 1) {
		g.search.work = 0
		g.apply(u)
		g.Settle()
		// The first chord has to find the torus.
		if step := i - 2*side*side; step > 1 && (g.search.work > 0 || g.Pseudoarboricity() != 3-step%2) {
			t.Fatalf("flip %d read %d arcs and left p = %d", step, g.search.work, g.Pseudoarboricity())
		}
	}
}

func TestStartIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := new(Graph).Start(ctx, csr.FromEdges(generate.Chain(10))); err == nil {
		t.Error("Start ignored its context")
	}
}

func BenchmarkHistories(b *testing.B) {
	for _, h := range histories {
		b.Run(h.name, func(b *testing.B) {
			history := h.make(100_000)
			for b.Loop() {
				var g Graph
				for _, u := range history {
					g.Begin()
					g.apply(u)
					g.Settle()
				}
			}
			b.ReportMetric(float64(b.N*len(history))/b.Elapsed().Seconds(), "updates/s")
		})
	}
}

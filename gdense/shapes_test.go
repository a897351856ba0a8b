package gdense

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/graph"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/internal/generate"
)

// shapes are graphs of about n nodes on which a flow solver can turn quadratic,
// or has to change its engine.
var shapes = map[string]func(n int, random *rand.Rand) (int, [][2]int32){
	"path": func(n int, _ *rand.Rand) (int, [][2]int32) { return ringOf(n, 1, false) },
	"band": func(n int, _ *rand.Rand) (int, [][2]int32) { return ringOf(n, 3, false) },
	"ring": func(n int, _ *rand.Rand) (int, [][2]int32) { return ringOf(n, 3, true) },
	"star": func(n int, _ *rand.Rand) (_ int, edges [][2]int32) {
		for v := range int32(n - 1) {
			edges = append(edges, [2]int32{0, v + 1})
		}
		return n, edges
	},
	"regular": func(n int, random *rand.Rand) (int, [][2]int32) { return cyclesOf(n, 3, random) },
	"torus": func(n int, _ *rand.Rand) (_ int, edges [][2]int32) {
		side := sideOf(n)
		for v := range side * side {
			edges = append(edges, [2]int32{v, v/side*side + (v+1)%side}, [2]int32{v, (v + side) % (side * side)})
		}
		return int(side * side), edges
	},
	"sphere": func(n int, random *rand.Rand) (int, [][2]int32) {
		side := sideOf(n)
		pole, edges := generate.Mesh(int(side), int(side), random.Uint64())
		for v := range side * side {
			if row, column := v/side, v%side; min(row, column) == 0 || max(row, column) == side-1 {
				edges = append(edges, [2]int32{v, int32(pole)})
			}
		}
		return pole + 1, edges
	},
	"components": func(n int, random *rand.Rand) (_ int, edges [][2]int32) {
		for v := range int32(n) {
			for u := v / 10 * 10; u < v; u++ {
				if random.Int32N(10) <= v/10%10 {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
		return n, edges
	},
	"near tie": func(n int, random *rand.Rand) (int, [][2]int32) {
		half, edges := generate.Random(n/2, 2*n, random.Uint64())
		for _, e := range edges {
			edges = append(edges, [2]int32{e[0] + int32(half), e[1] + int32(half)})
		}
		return 2 * half, append(edges, [2]int32{0, int32(half)}, [2]int32{1, 2})
	},
	"roads": func(n int, random *rand.Rand) (_ int, edges [][2]int32) {
		side := sideOf(n)
		for v := range side * side {
			for _, u := range []int32{v + 1, v + side} {
				if u < side*side && random.IntN(3) > 0 {
					edges = append(edges, [2]int32{v, u})
				}
			}
		}
		return int(side * side), edges
	},
	"small world": func(n int, random *rand.Rand) (int, [][2]int32) {
		n, edges := ringOf(n, 3, true)
		for i := range edges {
			if random.IntN(20) == 0 {
				edges[i][1] = random.Int32N(int32(n))
			}
		}
		return n, edges
	},
	"hubs": func(n int, random *rand.Rand) (int, [][2]int32) {
		edges := [][2]int32{{1, 0}}
		for v := int32(2); int(v) < n; v++ {
			for _, earlier := range slices.Repeat([]int{len(edges)}, 5) {
				edges = append(edges, [2]int32{v, edges[random.IntN(earlier)][random.IntN(2)]})
			}
		}
		return n, edges
	},
	"thick edges": func(n int, random *rand.Rand) (_ int, edges [][2]int32) {
		for range 60 {
			pair := [2]int32{random.Int32N(20), random.Int32N(20)}
			for range random.IntN(n / 10) {
				edges = append(edges, pair)
			}
		}
		return 20, edges
	},
}

// cyclesOf returns a random regular graph: the union of some cycles through all n nodes.
func cyclesOf(n, cycles int, random *rand.Rand) (_ int, edges [][2]int32) {
	for range cycles {
		order := random.Perm(n)
		for i, v := range order {
			edges = append(edges, [2]int32{int32(v), int32(order[(i+1)%n])})
		}
	}
	return n, edges
}

func sideOf(n int) (side int32) {
	for int(side*side) < n {
		side++
	}
	return side
}

func shuffled(shape string, size int, seed uint64) (int, [][2]int32) {
	random := rand.New(rand.NewPCG(seed, 0))
	n, edges := shapes[shape](size, random)
	name := random.Perm(n)
	for i, e := range edges {
		edges[i] = [2]int32{int32(name[e[0]]), int32(name[e[1]])}
	}
	return n, edges
}

func TestHardShapesVerify(t *testing.T) {
	sizes := []int{30, 100, 400}
	if !testing.Short() {
		sizes = append(sizes, 20_000)
	}
	for shape := range shapes {
		t.Run(shape, func(t *testing.T) {
			for seed, size := range sizes {
				g := listed(shuffled(shape, size, uint64(seed)))
				a, d := analyzed(t, g), verified[*Decomposition](t)(Decompose(t.Context(), g))
				if top := d.Layers()[0]; top.Density().Cmp(a.Densest().Density()) != 0 || top.Order() != a.Densest().Order() {
					t.Errorf("size %d: the first layer is not the densest subgraph", size)
				}
				verified[*TreePacking](t)(SpanningTrees(t.Context(), g))
			}
		})
	}
}

// cliqueShapes are graphs of about n edges whose cliques must be passed a long way,
// each with a size of clique.
var cliqueShapes = map[string]struct {
	size  int
	build func(n int) (int, [][2]int32)
}{
	"strip":                  {3, func(n int) (int, [][2]int32) { return ringOf(n/2, 2, false) }},
	"band":                   {6, func(n int) (int, [][2]int32) { return ringOf(n/12, 12, false) }},
	"lattice":                {3, func(n int) (int, [][2]int32) { return latticeOf(n/3, 2) }},
	"cubic lattice":          {4, func(n int) (int, [][2]int32) { return latticeOf(n/7, 3) }},
	"sphere":                 {3, func(n int) (int, [][2]int32) { return shapes["sphere"](n/3, rand.New(rand.NewPCG(1, 0))) }},
	"chain of small cliques": {4, func(n int) (int, [][2]int32) { return overlapping(n/14, 6, 2) }},
	"chain of large cliques": {6, func(n int) (int, [][2]int32) { return overlapping(n/425, 30, 5) }},
}

// latticeOf returns a grid of about n nodes, whose cells are cut into simplices.
func latticeOf(n, dimensions int) (order int, edges [][2]int32) {
	side := int(math.Pow(float64(n), 1/float64(dimensions)))
	order = int(math.Pow(float64(side), float64(dimensions)))
	for v := range order {
		corners := []int{v}
		for step := 1; step < order; step *= side {
			for _, u := range corners {
				if v/step%side+1 < side {
					corners, edges = append(corners, u+step), append(edges, [2]int32{int32(v), int32(u + step)})
				}
			}
		}
	}
	return order, edges
}

// overlapping returns a chain of cliques, of which each shares some nodes with the next.
func overlapping(count, size, shared int) (order int, edges [][2]int32) {
	order = shared + count*(size-shared)
	for v := range order {
		for u := max(v-shared, 0) / (size - shared) * (size - shared); u < v; u++ {
			edges = append(edges, [2]int32{int32(u), int32(v)})
		}
	}
	return order, edges
}

func TestHardCliqueShapesVerify(t *testing.T) {
	for name, shape := range cliqueShapes {
		g := listed(shape.build(3000))
		for size := 2; size <= shape.size; size++ {
			if d := verified[*Subgraph](t)(Densest(t.Context(), g, WithCliques(size))); d.Cliques() == 0 {
				t.Errorf("%s has no clique of %d nodes", name, size)
			}
		}
	}
}

// groupQuestions ask for every kind of group. Each takes several solves, so the
// benchmark gives them a fifth of the nodes.
var groupQuestions = map[string]groupQuestion{
	"around":           {Conditions{Seeds: "0"}, nil},
	"directed":         {Conditions{Directed: true}, nil},
	"max size":         {Conditions{MaxSize: 20}, nil},
	"min size":         {Conditions{MinSize: 20}, nil},
	"top":              {Conditions{Top: 100}, nil},
	"top weights":      {Conditions{Top: 100}, weightsByEnds},
	"top node weights": {Conditions{Top: 100}, weightsByID},
	"top damped hubs":  {Conditions{Top: 100, DampHubs: true}, WithDampedHubs(isOdd)},
	"top triangles":    {Conditions{Top: 100, Clique: 3}, nil},
	"top max size":     {Conditions{Top: 100, MaxSize: 20}, nil},
	"top min size":     {Conditions{Top: 10, MinSize: 20}, nil},
	"top directed":     {Conditions{Top: 10, Directed: true}, nil},
}

type groupQuestion struct {
	Conditions
	option Option
}

// graph returns a shape. For damped hubs, each edge leads from an even copy of one
// end to an odd copy of the other.
func (q groupQuestion) graph(shape string, size int) (int, [][2]int32) {
	n, edges := shuffled(shape, size, 1)
	if !q.DampHubs {
		return n, edges
	}
	for i, e := range edges {
		edges[i] = [2]int32{2 * e[0], 2*e[1] + 1}
	}
	return 2 * n, edges
}

// Smaller graphs are not evened.
func TestAnEvenedSphereVerifies(t *testing.T) {
	g := listed(shuffled("sphere", 34_000, 1))
	analyzed(t, g)
	verified[*Decomposition](t)(Decompose(t.Context(), g))
}

// An asker asks one question, and drops its result.
type asker func(context.Context, graph.Undirected) error

func asking[R any](question func(context.Context, graph.Undirected, ...Option) (R, error), opts ...Option) asker {
	return func(ctx context.Context, g graph.Undirected) error {
		_, err := question(ctx, g, opts...)
		return err
	}
}

// scrambled stands for a random number that belongs to a pair of nodes.
func scrambled(u, v graph.Node) uint64 {
	return rand.NewPCG(uint64(min(u.ID(), v.ID())), uint64(max(u.ID(), v.ID()))).Uint64()
}

var (
	byCounts  = WithEdgeWeights(func(e graph.Edge) int { return 1 + int(scrambled(e.From(), e.To())%9) })
	byNodes   = WithNodeWeights(func(n graph.Node) int { return 1 + int(scrambled(n, n)%9) })
	byPValues = WithEdgeWeights(func(e graph.Edge) float64 {
		r := scrambled(e.From(), e.To())
		return float64(1+r%999) * math.Pow10(-3-int(r>>32%298))
	})
)

// wholeQuestions are those about the whole graph, with each kind of weight.
var wholeQuestions = map[string]asker{
	"analyze":            asking(Analyze),
	"orient":             asking(Orient),
	"forests":            asking(Forests),
	"spanning":           asking(SpanningTrees),
	"cores":              asking(Cores),
	"cores-counts":       asking(Cores, byCounts),
	"cores-p-values":     asking(Cores, byPValues),
	"densest":            asking(Densest),
	"densest-counts":     asking(Densest, byCounts),
	"densest-p-values":   asking(Densest, byPValues),
	"densest-nodes":      asking(Densest, byNodes),
	"decompose":          asking(Decompose),
	"decompose-counts":   asking(Decompose, byCounts),
	"decompose-p-values": asking(Decompose, byPValues),
	"decompose-nodes":    asking(Decompose, byNodes),
}

// BenchmarkHardShapes reports how much longer a graph ten times as large takes. A
// quadratic solver would show 100.
func BenchmarkHardShapes(b *testing.B) {
	UseHugePages() // as the command does
	run := func(name string, build func(n int) (int, [][2]int32), solve func(*adapters.Graph) error) {
		b.Run(name, func(b *testing.B) {
			graphs := []*adapters.Graph{listed(build(100_000)), listed(build(1_000_000))}
			var spent [2]time.Duration
			for b.Loop() {
				for i, g := range graphs {
					start := time.Now()
					if err := solve(g); err != nil {
						b.Fatal(err)
					}
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-growth")
		})
	}
	for _, name := range slices.Sorted(maps.Keys(wholeQuestions)) {
		for _, shape := range slices.Sorted(maps.Keys(shapes)) {
			build := func(n int) (int, [][2]int32) { return shuffled(shape, n/2, 1) }
			run("whole/"+name+"/"+shape, build, func(g *adapters.Graph) error { return wholeQuestions[name](b.Context(), g) })
		}
	}
	regular := func(edges int) (int, [][2]int32) { return cyclesOf(edges/5, 5, rand.New(rand.NewPCG(1, 0))) }
	run("whole/spanning/degree 10", regular, func(g *adapters.Graph) error { return wholeQuestions["spanning"](b.Context(), g) })
	for _, name := range slices.Sorted(maps.Keys(groupQuestions)) {
		for _, shape := range slices.Sorted(maps.Keys(shapes)) {
			q := groupQuestions[name]
			build := func(n int) (int, [][2]int32) { return q.graph(shape, n/5) }
			run("groups/"+name+"/"+shape, build, func(g *adapters.Graph) error {
				_, err := DensestUnder(b.Context(), g, q.Conditions, q.option)
				return err
			})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(setQuestions)) {
		for _, shape := range slices.Sorted(maps.Keys(shapes)) {
			run("sets/"+name+"/"+shape, func(n int) (int, [][2]int32) { return setsOf(shape, n/5) }, func(g *adapters.Graph) error {
				return setQuestions[name](b.Context(), g)
			})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(cliqueShapes)) {
		run("cliques/"+name, cliqueShapes[name].build, func(g *adapters.Graph) error {
			_, err := Densest(b.Context(), g, WithCliques(cliqueShapes[name].size))
			return err
		})
	}
}

// Blocks of different shapes mislead the peel's bound, which small graphs seldom do.
func TestBlockGraphsVerify(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		var edges [][2]int32
		n := int32(0)
		for range 1 + random.IntN(5) {
			hubs, size, percent := 1+random.Int32N(12), 2+random.Int32N(40), 30+random.IntN(100)
			if random.IntN(2) == 0 {
				hubs, size = 2*hubs, 2*hubs
			}
			for v := range size {
				for u := range min(v, hubs) {
					if random.IntN(100) < percent {
						edges = append(edges, [2]int32{n + u, n + v})
					}
				}
			}
			n += size
		}
		for range random.IntN(10) {
			edges = append(edges, [2]int32{random.Int32N(n), random.Int32N(n)})
		}
		g := listed(int(n), edges)
		verified[*Analysis](rt)(Analyze(t.Context(), g))
		verified[*Decomposition](rt)(Decompose(t.Context(), g))
	})
}

package gdense_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

func streamOf(edges ...[2]int64) iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		for _, e := range edges {
			if !yield(e[0], e[1]) {
				return
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A sample is a small graph with loops and repeats, as the caller gave it.
type sample struct {
	*adapters.Graph
	edges [][2]int64
	multi bool
}

func drawSample(t *rapid.T) sample {
	factor := rapid.SampledFrom([]int64{1, 3, -1 << 40}).Draw(t, "factor")
	end := rapid.Int64Range(0, 6)
	s := sample{multi: rapid.Bool().Draw(t, "multi")}
	for range rapid.IntRange(0, 25).Draw(t, "size") {
		s.edges = append(s.edges, [2]int64{factor * end.Draw(t, "u"), factor * end.Draw(t, "v")})
	}
	var isolated []int64 // many make the views keep rows for some nodes only
	for v := range rapid.SampledFrom([]int64{0, 120}).Draw(t, "isolated") {
		isolated = append(isolated, factor*v)
	}
	var opts []adapters.Option
	if s.multi {
		opts = append(opts, adapters.Multi())
	}
	s.Graph = must(adapters.FromEdges(streamOf(s.edges...), isolated, opts...))
	return s
}

func unordered(x, y int64) [2]int64 { return [2]int64{min(x, y), max(x, y)} }

// checkPositions checks that a view has exactly the given edges that count and
// pass a test, and knows their positions.
func (s sample) checkPositions(t *rapid.T, v *gdense.View, wanted func(position int) bool) {
	var given []gdense.Edge
	seen := map[[2]int64]bool{}
	for i, ends := range s.edges {
		pair := unordered(ends[0], ends[1])
		counts := ends[0] != ends[1] && (s.multi || !seen[pair])
		seen[pair] = true
		e, ok := v.EdgeAt(i)
		if ok != (counts && wanted(i)) || ok && (e.Position() != i || unordered(e.Tail().ID(), e.Head().ID()) != pair) {
			t.Fatalf("edge %d, %v, became %v (%t) at %d", i, ends, e, ok, e.Position())
		}
		if ok {
			given = append(given, e)
		}
	}
	all := slices.Collect(v.AllEdges())
	slices.SortFunc(all, func(e, f gdense.Edge) int { return e.Position() - f.Position() })
	if !slices.EqualFunc(all, given, func(e, f gdense.Edge) bool { return e.ID() == f.ID() }) {
		t.Fatalf("AllEdges yields %v, and EdgeAt %v", all, given)
	}
	for _, outside := range []int{-1, len(s.edges)} {
		if e, ok := v.EdgeAt(outside); ok {
			t.Fatalf("position %d has %v", outside, e)
		}
	}
}

// checkDirections compares Head and Incoming with the edges as labelled.
func checkDirections(t *rapid.T, d *gdense.DirectedView, labels gdense.Labels) {
	into, first := map[int64][]gdense.Edge{}, map[[2]int64]gdense.Edge{}
	for e := range d.AllEdges() {
		if int(labels.Heads()[e.ID()]) != e.Head().Index() {
			t.Fatalf("%v points against its label", e)
		}
		into[e.Head().ID()] = append(into[e.Head().ID()], e)
		pair := unordered(e.Tail().ID(), e.Head().ID())
		if f, ok := first[pair]; !ok || e.ID() < f.ID() {
			first[pair] = e
		}
	}
	var ids []int64
	for n := range d.AllNodes() {
		if got := slices.Collect(d.Incoming(n.ID())); !slices.Equal(got, into[n.ID()]) {
			t.Fatalf("Incoming(%v) = %v, want %v", n, got, into[n.ID()])
		}
		isTail := func(index int32, e gdense.Edge) bool { return int(index) == e.Tail().Index() }
		if got := d.RawTails(n.Index()); !slices.EqualFunc(got, into[n.ID()], isTail) || d.RawTails(-1) != nil {
			t.Fatalf("RawTails(%d) = %v, want those of %v", n.Index(), got, into[n.ID()])
		}
		if len(ids) < 4 || len(into[n.ID()]) > 0 {
			ids = append(ids, n.ID())
		}
	}
	for _, x := range append(ids, 999) {
		for _, y := range ids {
			e, want := first[unordered(x, y)]
			if head, ok := d.Head(x, y); ok != want || d.HasEdgeBetween(x, y) != want || ok && head != e.Head().ID() {
				t.Fatalf("Head(%d, %d) = %d, %t; the edge is %v", x, y, head, ok, e)
			}
		}
	}
}

func (s sample) checkPart(t *rapid.T, p *gdense.Part, labels gdense.Labels, holds func(position int) bool) {
	s.checkPositions(t, &p.View, holds)
	checkDirections(t, &p.DirectedView, labels)
	for e := range p.AllEdges() {
		if parent, ok := p.Parent(e.Head().ID()); !ok || parent != e.Tail().ID() {
			t.Fatalf("%v, but the parent is %d, %t", e, parent, ok)
		}
	}
	for _, root := range p.Roots() {
		if parent, ok := p.Parent(root.ID()); ok {
			t.Fatalf("the root %v has the parent %d", root, parent)
		}
	}
	if len(p.Roots())+p.Size() != s.Order() {
		t.Fatalf("%d roots and %d edges on %d nodes", len(p.Roots()), p.Size(), s.Order())
	}
}

func TestResultsTellWhereEachEdgeWent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		a := must(gdense.Analyze(context.Background(), s.Graph))
		o, f, d := a.Orientation(), a.Forests(), a.Densest()
		for _, v := range []*gdense.View{&a.View, &o.View, &f.View} {
			s.checkPositions(t, v, func(int) bool { return true })
		}
		s.checkPositions(t, &d.View, func(i int) bool { return d.Node(s.edges[i][0]) != nil && d.Node(s.edges[i][1]) != nil })
		checkDirections(t, &o.DirectedView, o.Labels())
		checkDirections(t, &f.DirectedView, f.Labels())
		at := func(position int) gdense.Edge { e, _ := a.EdgeAt(position); return e }
		for number, forest := range f.All() {
			s.checkPart(t, forest, f.Labels(), func(i int) bool { return at(i).Forest() == number })
		}
		for number, pseudoforest := range o.Pseudoforests() {
			s.checkPart(t, pseudoforest, o.Labels(), func(i int) bool { return at(i).Pseudoforest() == number })
		}
		for _, ends := range s.edges {
			x, y := ends[0], ends[1]
			first := at(slices.IndexFunc(s.edges, func(e [2]int64) bool { return unordered(e[0], e[1]) == unordered(x, y) }))
			if f.ForestOf(x, y) != first.Forest() || o.PseudoforestOf(x, y) != first.Pseudoforest() || (x == y) != (first.Forest() < 0) {
				t.Fatalf("%v is in forest %d and pseudoforest %d", ends, f.ForestOf(x, y), o.PseudoforestOf(x, y))
			}
		}
		if loops, repeats := a.LeftOut(); loops+repeats+s.Size() != len(s.edges) || loops != s.SelfLoops() {
			t.Fatalf("left out %d loops and %d repeats of %v", loops, repeats, s.edges)
		}
	})
}

func TestCoresOrientWithoutCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, ctx := drawSample(t), context.Background()
		best := must(gdense.Orient(ctx, s.Graph)).MaxIndegree()
		byParity := gdense.WithEdgeWeights(func(e graph.Edge) int64 { return (e.From().ID() ^ e.To().ID()) & 1 })
		plain := must(gdense.Cores(ctx, s.Graph))
		for _, cores := range []*gdense.CoreNumbers{plain, must(gdense.Cores(ctx, s.Graph, byParity))} {
			o := cores.Orientation()
			_, cycles := topo.Sort(o)
			if lower, upper := o.Bounds(); errors.Join(o.Verify(), cycles) != nil || lower > best || upper < best {
				t.Fatalf("%v, %v; %d is not from %d to %d", o.Verify(), cycles, best, lower, upper)
			}
			s.checkPositions(t, &o.View, func(int) bool { return true })
		}
		for n := range plain.Orientation().AllNodes() {
			if indegree := plain.Orientation().Indegree(n.ID()); indegree > plain.Number(n.ID()) {
				t.Fatalf("node %v has the indegree %d and the core number %d", n, indegree, plain.Number(n.ID()))
			}
		}
	})
}

func TestLookingUpDoesNotAllocate(t *testing.T) {
	const x, y, z = 1 << 50, -7000, 9000 // too large for Go to box without allocating
	g := must(adapters.FromEdges(streamOf([2]int64{x, y}, [2]int64{y, z}, [2]int64{z, x}, [2]int64{y, x}), nil, adapters.Multi()))
	a := must(gdense.Analyze(t.Context(), g))
	o, f := a.Orientation(), a.Forests()
	pseudoforest, sum := o.Pseudoforests()[0], 0
	for name, lookUp := range map[string]func(){
		"HasEdgeBetween": func() { _ = o.HasEdgeBetween(x, y) && a.Densest().HasEdgeBetween(x, y) && o.HasEdgeFromTo(x, y) },
		"Head":           func() { o.Head(x, y) },
		"ForestOf":       func() { sum += f.ForestOf(x, y) + o.PseudoforestOf(x, y) + f.ForestOf(x, 0) },
		"Parent":         func() { f.Forest(0).Parent(x); pseudoforest.Parent(y) },
		"EdgeAt":         func() { e, _ := a.EdgeAt(3); sum += e.Position() },
		"Incoming": func() {
			for n := range o.AllNodes() {
				for e := range o.Incoming(n.ID()) {
					for f := range o.Incoming(e.Tail().ID()) {
						sum += len(o.RawTails(f.Tail().Index()))
					}
				}
			}
		},
		"AllEdges": func() {
			for e := range a.AllEdges() {
				sum += e.Forest() + e.Pseudoforest() + e.Head().Index() + int(e.Weight())
			}
		},
	} {
		if allocations := testing.AllocsPerRun(10, lookUp); allocations > 0 {
			t.Errorf("%s allocates %v times", name, allocations)
		}
	}
}

func TestParallelLinesCountOnRequest(t *testing.T) {
	g := multi.NewWeightedUndirectedGraph()
	for weight := range 5 {
		g.SetWeightedLine(g.NewWeightedLine(multi.Node(1), multi.Node(2), float64(weight+1)))
	}
	g.SetWeightedLine(g.NewWeightedLine(multi.Node(2), multi.Node(2), 1))
	describe := func(opts ...gdense.Option) string {
		o := must(gdense.Orient(t.Context(), g, opts...))
		loops, repeats := o.LeftOut()
		density := must(gdense.Densest(t.Context(), g, append(opts, gdense.WithWeights())...)).Density()
		return fmt.Sprint(o.MaxIndegree(), len(slices.Collect(o.AllEdges())), loops, repeats, density)
	}
	if got, want := describe()+", "+describe(gdense.WithMulti()), "1 1 1 4 5/2, 3 5 1 0 15/2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := gdense.Orient(t.Context(), must(adapters.FromGonum(g)), gdense.WithMulti()); !errors.Is(err, gdense.ErrGraph) {
		t.Errorf("a snapshot without its lines gives %v", err)
	}
}

func TestAFileKeepsTheOrderOfItsEdges(t *testing.T) {
	const text = "digraph { c -> b; b -> c; a -> a; c -> b; b -> a }"
	g := must(graphfile.OpenReader(t.Context(), strings.NewReader(text), "x.dot", graphfile.Options{}))
	edgesOf := func(v *gdense.View) (edges []string) {
		for position := range 5 {
			e, _ := v.EdgeAt(position)
			edges = append(edges, e.String())
		}
		return edges
	}
	d := must(gdense.Densest(t.Context(), g))
	if got, want := edgesOf(&d.View), []string{"c -- b", "no edge", "no edge", "no edge", "b -- a"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// To the directed question, b -> c is no repeat of c -> b.
	arcs := must(gdense.DensestDirected(t.Context(), g))
	if got, want := edgesOf(&arcs.View), []string{"no edge", "b -> c", "no edge", "no edge", "b -> a"}; !slices.Equal(got, want) {
		t.Errorf("got the arcs %q, want %q", got, want)
	}
	if loops, repeats := arcs.LeftOut(); loops != 1 || repeats != 1 {
		t.Errorf("the directed question left out %d loops and %d repeats; want one of each", loops, repeats)
	}
}

func TestAGonumGraphHasNoPositions(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(2)})
	o := must(gdense.OrientWithin(t.Context(), g, func(n graph.Node) int { return 2 - int(n.ID()) }))
	e := slices.Collect(o.AllEdges())[0]
	if _, ok := o.EdgeAt(0); ok || e.Position() != -1 || e.Forest() != -1 || fmt.Sprint(e) != "2 -> 1" {
		t.Errorf("%v is at %d, in forest %d", e, e.Position(), e.Forest())
	}
}

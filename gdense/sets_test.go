package gdense

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"pgregory.net/rapid"
)

// twoModes returns some sets of the members 0 … order-1 as a graph. Member v is node 2v+1,
// and the sets are even.
func twoModes(order int, sets [][]int32) (int, [][2]int32) {
	var edges [][2]int32
	for i, set := range sets {
		for _, v := range slices.Compact(slices.Sorted(slices.Values(set))) {
			edges = append(edges, [2]int32{int32(2 * i), 2*v + 1})
		}
	}
	return 2 * max(order, len(sets)), edges
}

var ofOddMembers = WithSets(isOdd)

// setsOf makes a set of each edge of a shape, with the far end of the edge before if that
// starts at the same node.
func setsOf(shape string, size int) (int, [][2]int32) {
	order, edges := shuffled(shape, size, 1)
	sets := make([][]int32, len(edges))
	for i, e := range edges {
		if sets[i] = []int32{e[0], e[1]}; i > 0 && edges[i-1][0] == e[0] {
			sets[i] = append(sets[i], edges[i-1][1])
		}
	}
	return twoModes(order, sets)
}

// setQuestions are for [BenchmarkHardShapes].
var setQuestions = map[string]asker{
	"densest":        asking(Densest, ofOddMembers),
	"densest-counts": asking(Densest, ofOddMembers, byCounts),
	"decompose":      asking(Decompose, ofOddMembers),
	"top": func(ctx context.Context, g graph.Undirected) error {
		_, err := DensestGroups(ctx, g, 100, ofOddMembers)
		return err
	},
}

func TestSetsOfTwoAreEdges(t *testing.T) {
	for shape := range shapes {
		order, edges := shuffled(shape, 200, 1)
		sets := make([][]int32, len(edges))
		for i := range edges {
			sets[i] = edges[i][:]
		}
		want := verified[*Decomposition](t)(Decompose(t.Context(), listed(max(order, len(sets)), edges))).Layers()
		got := verified[*Decomposition](t)(Decompose(t.Context(), listed(twoModes(order, sets)), ofOddMembers)).Layers()
		if !slices.EqualFunc(got, want, func(a, b Layer) bool { return a.Density().Cmp(b.Density()) == 0 && a.Order() == b.Order() }) {
			t.Errorf("%s has other layers as sets", shape)
		}
		g := listed(setsOf(shape, 60))
		verified[*Decomposition](t)(Decompose(t.Context(), g, ofOddMembers, byPValues))
		verified[*Groups](t)(DensestGroups(t.Context(), g, 20, ofOddMembers, byCounts))
	}
}

func TestEachGroupOfSetsIsTheDensestOfWhatIsLeft(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		order := 2 + random.IntN(60)
		sets := make([][]int32, random.IntN(2*order))
		for i := range sets {
			for near, size := random.IntN(order), random.IntN(5); len(sets[i]) < size; {
				sets[i] = append(sets[i], int32((near+random.IntN(6))%order))
			}
		}
		groups := verified[*Groups](rt)(DensestGroups(t.Context(), listed(twoModes(order, sets)), order, ofOddMembers)).List()
		for {
			best := verified[*Subgraph](rt)(Densest(t.Context(), listed(twoModes(order, sets)), ofOddMembers))
			if len(groups) == 0 {
				if best.Order() > 0 {
					rt.Fatal("a group is missing")
				}
				return
			}
			if groups[0].Density().Cmp(best.Density()) != 0 {
				rt.Fatalf("a group has the density %v, want %v", groups[0].Density(), best.Density())
			}
			for _, member := range groups[0].Members() {
				sets = slices.DeleteFunc(sets, func(set []int32) bool { return slices.Contains(set, int32(member.ID()/2)) })
			}
			groups = groups[1:]
		}
	})
}

func TestSetsNeedTwoModes(t *testing.T) {
	for name, test := range map[string]struct {
		edges  [][2]int32
		option Option
	}{
		"no function":  {nil, WithSets(nil)},
		"between sets": {[][2]int32{{0, 2}}, ofOddMembers},
		"member twice": {[][2]int32{{2, 1}, {2, 1}}, ofOddMembers},
	} {
		if _, err := Densest(t.Context(), listed(3, test.edges), test.option); !errors.Is(err, ErrOption) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestSetsStopWhenCancelled(t *testing.T) {
	g := listed(setsOf("hubs", 100))
	for _, weights := range []Option{nil, byPValues} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Decompose(ctx, g, ofOddMembers, weights, WithProgress(func(p Progress) {
			if p.Lower > 0 {
				cancel()
			}
		}))
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

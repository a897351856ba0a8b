package directed

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	_ "gdense.example/internal/testing/brute" // seeds rapid
	"gdense.example/internal/verify"
)

func doubled(n int32, arcs [][2]int32) *csr.Graph {
	var edges [][2]int32
	for _, a := range arcs {
		edges = append(edges, [2]int32{a[0], n + a[1]})
	}
	return csr.FromEdges(2*int(n), edges).Simple()
}

func solved(t interface{ Fatal(...any) }, g *csr.Graph) *answer.DirectedDensest {
	d, err := Densest(context.Background(), g, nil, g.Order()/2)
	if err == nil {
		err = verify.DirectedDensest(g, nil, g.Order()/2, d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// bruteForce tries every set of sources with its best targets of every number.
func bruteForce(g *csr.Graph) *big.Rat {
	n, best := g.Order()/2, new(big.Rat)
	for sources := 1; sources < 1<<n; sources++ {
		indegree := make([]int, n)
		for u, v := range g.Edges() {
			indegree[int(v)-n] += sources >> u & 1
		}
		slices.Sort(indegree)
		arcs := 0
		for i, d := range slices.Backward(indegree) {
			arcs += d
			if squared := big.NewRat(int64(arcs*arcs), int64(bits.OnesCount(uint(sources))*(n-i))); squared.Cmp(best) > 0 {
				best = squared
			}
		}
	}
	return best
}

func TestDensestMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 5 {
			n := 1 + random.Int32N(9)
			arcs := make([][2]int32, random.Int32N(n*n+1))
			for i := range arcs {
				arcs[i] = [2]int32{random.Int32N(1 + random.Int32N(n)), random.Int32N(n)}
			}
			g := doubled(n, arcs)
			if got, want := solved(t, g).Squared, bruteForce(g); got.Cmp(want) != 0 {
				t.Fatalf("%v: got %v, want %v", arcs, got, want)
			}
		}
	})
}

// blocks returns disjoint complete blocks of the given numbers of sources and targets.
func blocks(sizes ...[2]int32) *csr.Graph {
	var arcs [][2]int32
	n := int32(0)
	for _, size := range sizes {
		for i := range size[0] * size[1] {
			arcs = append(arcs, [2]int32{n + i%size[0], n + size[0] + i/size[0]})
		}
		n += size[0] + size[1]
	}
	return doubled(n, arcs)
}

func TestTheBestBlockWinsAtAnyRatio(t *testing.T) {
	for _, best := range [][2]int32{{1, 401}, {201, 2}, {3, 134}, {67, 6}, {13, 31}} {
		d := solved(t, blocks([2]int32{20, 20}, [2]int32{400, 1}, [2]int32{2, 200}, best, [2]int32{8, 50}))
		if want := big.NewRat(int64(best[0]*best[1]), 1); d.Squared.Cmp(want) != 0 {
			t.Errorf("%v: got %v, want %v", best, d.Squared, want)
		}
	}
}

func TestSimplestFractions(t *testing.T) {
	for _, test := range [][3]*big.Rat{
		{big.NewRat(31, 10), big.NewRat(315, 100), big.NewRat(22, 7)},
		{big.NewRat(9, 10), big.NewRat(11, 10), big.NewRat(1, 1)},
		{big.NewRat(1, 1000), big.NewRat(1, 300), big.NewRat(1, 300)},
	} {
		if got := (interval{test[0], test[1]}).simplest(); got.Cmp(test[2]) != 0 {
			t.Errorf("from %v to %v: got %v, want %v", test[0], test[1], got, test[2])
		}
	}
}

func TestCancellingEndsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := blocks([2]int32{3, 4})
	if _, err := Densest(ctx, g, nil, g.Order()/2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheCheckerRejectsTampering(t *testing.T) {
	g := blocks([2]int32{2, 2}, [2]int32{1, 5})
	withBound := func(d *answer.DirectedDensest) *answer.RatioRange {
		return &d.Ranges[slices.IndexFunc(d.Ranges, func(r answer.RatioRange) bool { return r.Bound != nil && r.High.Cmp(big.NewRat(1, 5)) >= 0 })]
	}
	for name, tamper := range map[string]func(*answer.DirectedDensest){
		"a higher density": func(d *answer.DirectedDensest) { d.Squared = big.NewRat(6, 1) },
		"a sparser pair":   func(d *answer.DirectedDensest) { d.Members, d.Squared = []int32{0, 1, 12, 13}, big.NewRat(4, 1) },
		"a gap":            func(d *answer.DirectedDensest) { d.Ranges = slices.Delete(d.Ranges, 1, len(d.Ranges)-1) },
		"no ranges":        func(d *answer.DirectedDensest) { d.Ranges = nil },
		"an empty core":    func(d *answer.DirectedDensest) { withBound(d).Nodes = nil },
		"a lower bound":    func(d *answer.DirectedDensest) { withBound(d).Bound.Upper = big.NewRat(1, 1000) },
		"one range for all": func(d *answer.DirectedDensest) {
			r := *withBound(d)
			r.Low, r.High = big.NewRat(1, 10), big.NewRat(10, 1)
			d.Ranges = []answer.RatioRange{r}
		},
	} {
		d := solved(t, g)
		tamper(d)
		if verify.DirectedDensest(g, nil, g.Order()/2, d) == nil {
			t.Errorf("%s passes", name)
		}
	}
}

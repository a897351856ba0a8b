package directed

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

// bruteForceWeighted tries every pair of sets.
func bruteForceWeighted(g *csr.Graph, weights *exact.List) *big.Rat {
	n, best := g.Order()/2, new(big.Rat)
	for sources := uint(1); sources < 1<<n; sources++ {
		for targets := uint(1); targets < 1<<n; targets++ {
			var sum exact.Sum
			arc := 0
			for u, v := range g.Edges() {
				if sources>>u&(targets>>(int(v)-n))&1 == 1 {
					sum.Add(weights.At(arc))
				}
				arc++
			}
			squared := new(big.Rat).Mul(sum.Rat(), sum.Rat())
			if squared.Quo(squared, big.NewRat(int64(bits.OnesCount(sources)*bits.OnesCount(targets)), 1)).Cmp(best) > 0 {
				best = squared
			}
		}
	}
	return best
}

var weightKinds = []func(*rand.Rand) exact.Number{
	func(*rand.Rand) exact.Number { return exact.Int(7) },
	func(r *rand.Rand) exact.Number { return exact.Int(1 + r.Int64N(3)) },
	func(r *rand.Rand) exact.Number { return exact.Decimal(1+r.Uint64N(1e5), -2) },
	func(r *rand.Rand) exact.Number { return exact.Decimal(1e18+r.Uint64N(3), -400) }, // equal as floats
	func(r *rand.Rand) exact.Number { return exact.Decimal(1+r.Uint64N(9), int16(r.IntN(3)*400-400)) },
	func(r *rand.Rand) exact.Number { return exact.Rat(big.NewRat(1+r.Int64N(9), 1+r.Int64N(9))) },
}

func TestWeightedMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := 1 + random.Int32N(5)
		if random.IntN(4) == 0 {
			n = 40 // too many for brute force, but the certificate must hold
		}
		arcs := make([][2]int32, random.Int32N(5*n+1))
		for i := range arcs {
			arcs[i] = [2]int32{random.Int32N(1 + random.Int32N(n)), random.Int32N(n)}
		}
		g, kind := doubled(n, arcs), weightKinds[random.IntN(len(weightKinds))]
		weights := exact.NewList(g.Size())
		for arc := range g.Size() {
			weights.Set(arc, kind(random))
		}
		d, err := Densest(t.Context(), g, weights, int(n))
		if err == nil {
			err = verify.DirectedDensest(g, weights, int(n), d)
		}
		if err != nil {
			t.Fatal(err)
		}
		if n < 40 && d.Squared.Cmp(bruteForceWeighted(g, weights)) != 0 {
			t.Fatalf("%v: got %v, want %v", arcs, d.Squared, bruteForceWeighted(g, weights))
		}
	})
}

// A certificate for some weights must not pass once an arc outside its pair is far heavier.
func TestWeightedCertificateIsForItsWeights(t *testing.T) {
	g := doubled(6, [][2]int32{{0, 1}, {0, 2}, {3, 1}, {3, 2}, {4, 5}})
	d, err := Densest(t.Context(), g, exact.Ints([]int64{5, 5, 5, 5, 1}), 6)
	if err != nil {
		t.Fatal(err)
	}
	for name, weights := range map[string][]int64{"within the pair": {5, 5, 5, 6, 1}, "outside it": {5, 5, 5, 5, 11}, "far outside": {5, 5, 5, 5, 1000}} {
		if verify.DirectedDensest(g, exact.Ints(weights), 6, d) == nil {
			t.Errorf("a heavier arc %s passes", name)
		}
	}
}

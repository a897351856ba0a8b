package brute

import (
	"fmt"
	"math"
	"math/big"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// Weights draws count weights, which are above 0 if positive is set. They are
// small integers, short or long decimals, floats or fractions, and may tie, all
// but tie, or lie hundreds of orders of magnitude apart.
func Weights(t *rapid.T, count int, positive bool) *exact.List {
	kinds := rapid.SliceOfN(rapid.IntRange(0, 7), 1, 2).Draw(t, "kinds")
	span := rapid.SampledFrom([]int{0, 0, 2, 20, 300, 990}).Draw(t, "span of exponents")
	weights := exact.NewList(count)
	for i := range count {
		small := rapid.Int64Range(0, 3).Draw(t, "small")
		exponent := rapid.IntRange(-1, 1).Draw(t, "side") * span
		var text string
		switch rapid.SampledFrom(kinds).Draw(t, "kind") {
		case 0:
			text = fmt.Sprint(small)
		case 1:
			text = fmt.Sprintf("%de%d", small, exponent)
		case 2:
			text = fmt.Sprint(rapid.Int64Range(0, math.MaxInt64).Draw(t, "integer"))
		case 3:
			text = fmt.Sprintf("0.%017de%d", rapid.Int64Range(0, 1e17-1).Draw(t, "digits"), rapid.IntRange(-span, span).Draw(t, "exponent"))
		case 4:
			text = fmt.Sprintf("1.%017d", small)
		case 5:
			text = fmt.Sprintf("1.%040de%d", small, exponent)
		case 6:
			text = fmt.Sprint(rapid.Float64Range(0, math.MaxFloat64).Draw(t, "float"))
		default:
			text = fmt.Sprintf("%d/%d", small, rapid.SampledFrom([]int64{3, 7, 1<<61 - 1}).Draw(t, "denominator"))
		}
		w, err := exact.ParseFraction(text)
		if err != nil {
			t.Fatalf("%s %v", text, err)
		}
		if positive && w.Sign() == 0 {
			w = exact.Int(1)
		}
		weights.Set(i, w)
	}
	return weights
}

// WeightedGraph draws a graph of at most the given order, with [Weights] on its
// edges, its nodes, both or neither.
func WeightedGraph(t *rapid.T, order int) *answer.WeightedGraph {
	rows := Graph(t, order, false)
	g := &answer.WeightedGraph{Order: rows.Order()}
	for u, v := range rows.Edges() {
		if rapid.Bool().Draw(t, "turned") {
			u, v = v, u
		}
		g.Edges = append(g.Edges, [2]int32{u, v})
	}
	if rapid.IntRange(0, 9).Draw(t, "edge weights") < 9 {
		g.EdgeWeights = Weights(t, len(g.Edges), false)
	}
	if rapid.Bool().Draw(t, "node weights") {
		g.NodeWeights = Weights(t, g.Order, true)
	}
	return g
}

// NodeDensities returns the density of each node's layer, by trying every set
// in unbounded numbers.
func NodeDensities(g *answer.WeightedGraph) []*big.Rat {
	sets := 1 << g.Order
	within, size := make([]big.Rat, sets), make([]big.Rat, sets)
	for i, e := range g.Edges {
		addToSupersets(within, 1<<e[0]|1<<e[1], g.EdgeWeights.At(i).Rat())
	}
	for v := range g.Order {
		addToSupersets(size, 1<<v, g.NodeWeights.At(v).Rat())
	}
	densities := make([]*big.Rat, g.Order)
	for taken := 0; taken != sets-1; {
		best, bestSet := big.NewRat(-1, 1), 0
		for set := 1; set < sets; set++ {
			if set&taken != 0 {
				continue
			}
			d := new(big.Rat).Sub(&within[set|taken], &within[taken])
			if d.Quo(d, &size[set]).Cmp(best) > 0 {
				best, bestSet = d, set
			}
		}
		for v := range densities {
			if bestSet>>v&1 == 1 {
				densities[v] = best
			}
		}
		taken |= bestSet
	}
	return densities
}

func addToSupersets(sums []big.Rat, of int, amount *big.Rat) {
	for set := range sums {
		if set&of == of {
			sums[set].Add(&sums[set], amount)
		}
	}
}

package weighted

import (
	"math/big"
	"slices"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

func TestCombineAddsBeyondShortDecimals(t *testing.T) {
	const repeats, weight = 10, 9e18
	g := &answer.WeightedGraph{
		Order: 2, Edges: slices.Repeat([][2]int32{{0, 1}}, repeats),
		EdgeWeights: exact.Ints(slices.Repeat([]int64{weight}, repeats)),
	}
	weights, _ := Combine(g, true, nil)
	if got, want := weights.At(0), exact.Int(weight).Times(big.NewInt(repeats)); got.Cmp(want) != 0 || weights.At(repeats-1).Sign() != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

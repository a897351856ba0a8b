package weighted

import (
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

func TestSeparateJoinsOnlyNodesOfSimilarDensity(t *testing.T) {
	tests := map[string]struct {
		exponents []int16 // of the weights along a path
		classes   int32   // 0 for no start
	}{
		"falling":      {[]int16{0, -10, -20, -30, -40}, 5},
		"three pairs":  {[]int16{0, -90, -30, -90, -60}, 3},
		"mostly alike": {[]int16{0, 0, 0, 0, -40}, 0},
	}
	for name, test := range tests {
		g := &answer.WeightedGraph{Order: len(test.exponents) + 1, EdgeWeights: exact.NewList(len(test.exponents))}
		for i, exponent := range test.exponents {
			g.Edges = append(g.Edges, [2]int32{int32(i), int32(i + 1)})
			g.EdgeWeights.Set(i, exact.Decimal(1, exponent))
		}
		var classes int32
		if s := newPruner(g).kernel().separate(); s != nil {
			classes = s.classes
		}
		if classes != test.classes {
			t.Errorf("%s: got %d classes, want %d", name, classes, test.classes)
		}
	}
}

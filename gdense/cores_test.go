package gdense

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/graph"
)

func TestWeightedCores(t *testing.T) {
	c := verified[*CoreNumbers](t)(Cores(t.Context(), weightedPath(0.5, 2.5, 1e300), WithWeights()))
	for name, test := range map[string][2]any{
		"a number":          {c.WeightedNumber(1), "5/2"},
		"rounded down":      {[]int{c.Number(0), c.Number(1)}, "[0 2]"},
		"past an int":       {c.Degeneracy(), math.MaxInt},
		"no such node":      {c.WeightedNumber(9), "<nil>"},
		"a whole core":      {len(c.Core(1)), 3},
		"a fractional core": {len(c.WeightedCore(big.NewRat(1, 2))), 4},
		"the innermost":     {len(c.WeightedCore(c.WeightedDegeneracy())), 2},
		"a label":           {c.Labels().Nodes()[0].Name + "=" + c.Labels().Nodes()[0].Value(1), "gd_weighted_core=2.5"},
		"the conditions":    {c.Conditions().Weight, "gd_edge_weight"},
	} {
		if got, want := fmt.Sprint(test[0]), fmt.Sprint(test[1]); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	c.weighted.Class[0]++
	if err := c.Verify(); !errors.Is(err, ErrVerify) {
		t.Errorf("a false number gives %v", err)
	}
}

func TestCoresRefuse(t *testing.T) {
	for want, option := range map[error]Option{
		ErrOption: WithWeightedNodes(),
		ErrWeight: WithEdgeWeights(func(graph.Edge) *big.Rat { return pastTheLimit(1) }),
	} {
		if _, err := Cores(t.Context(), weightedPath(1), option); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// A program written against the release may compare core numbers.
var _ map[CoreNumbers]bool

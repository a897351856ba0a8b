package build

import (
	"errors"
	"math"
	"testing"

	"gdense.example/encoding"
)

func TestLimitsAreFilledIn(t *testing.T) {
	limitsOf := func(opts encoding.ReadOptions) [3]int {
		c := NewContext(opts)
		return [3]int{c.MaxNodes, c.MaxEdges, c.MaxExpansion}
	}
	if got, want := limitsOf(encoding.ReadOptions{MaxEdges: -1}), [3]int{math.MaxInt32, math.MaxInt32, defaultExpansion}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := limitsOf(encoding.ReadOptions{MaxNodes: 1, MaxEdges: math.MaxInt, MaxExpansion: 3}), [3]int{1, math.MaxInt32, 3}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestChecks(t *testing.T) {
	l := NewContext(encoding.ReadOptions{})
	for name, c := range map[string]struct {
		err     error
		refused bool
	}{
		"small and repetitive": {l.CheckExpansion(1, freeExpansion), false},
		"at the ratio":         {l.CheckExpansion(1<<20, defaultExpansion<<20), false},
		"past the ratio":       {l.CheckExpansion(1<<20, (defaultExpansion+1)<<20), true},
		"a million nodes":      {l.CheckClaim(20, 1e6), false},
		"a billion nodes":      {l.CheckClaim(20, 1e9), true},
		"in a large file":      {l.CheckClaim(1e9, 1e9), false},
		"past the node limit":  {l.CheckClaim(math.MaxInt64, 1<<62), true},
	} {
		if errors.Is(c.err, encoding.ErrLimit) != c.refused {
			t.Errorf("%s: the error is %v", name, c.err)
		}
	}
}

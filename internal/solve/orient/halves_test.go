package orient

import (
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

func TestDrainByHalvesMeetsEveryFeasibleBound(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := brute.Graph(rt, 10, rapid.Bool().Draw(rt, "multi"))
		p, _ := peel.Run(t.Context(), g)
		best := brute.Pseudoarboricity(g)
		bound := rapid.Int32Range(max(best-1, 0), best).Draw(rt, "bound")
		n := newNetwork(p.Core(0), func(int32) int32 { return bound })
		stuck, err := n.drainByHalves(t.Context())
		if err != nil || (stuck == nil) != (bound == best) {
			rt.Fatalf("bound %d of %d: stuck at %v, %v", bound, best, stuck, err)
		}
		if stuck == nil {
			err = verify.Orientation(g, &answer.Orientation{Arcs: n.kernel.Merge(n.Tails), Upper: best})
		} else if edges := int64(g.SizeWithin(n.kernel.Nodes(stuck))); edges != n.held(stuck) || edges <= int64(bound)*int64(len(stuck)) {
			rt.Fatalf("%v hold %d arcs and span %d edges", stuck, n.held(stuck), edges)
		}
		if err != nil {
			rt.Fatal(err)
		}
	})
}

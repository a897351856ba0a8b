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
		sourceSide, err := n.drainByHalves(t.Context())
		if err != nil || (sourceSide == nil) != (bound == best) {
			rt.Fatalf("bound %d of %d: the source side is %v, %v", bound, best, sourceSide, err)
		}
		if sourceSide == nil {
			err = verify.Orientation(g, &answer.Orientation{Arcs: n.kernel.Merge(n.Tails), Upper: best})
		} else if edges := int64(g.SizeWithin(n.kernel.Nodes(sourceSide))); edges != n.held(sourceSide) || edges <= int64(bound)*int64(len(sourceSide)) {
			rt.Fatalf("%v hold %d arcs and span %d edges", sourceSide, n.held(sourceSide), edges)
		}
		if err != nil {
			rt.Fatal(err)
		}
	})
}

package lp

import (
	"context"
	"math"
)

// selectionNoise is the noise of [tableau.maximize] for these programs. Their variables
// are near 1, so it is far below their values and still above a float64's rounding.
const selectionNoise = 1e-10

// Charikar divides a fixed weight among the nodes, lets each edge earn the
// lesser weight of its ends, and maximises the earnings.
var Charikar = Program{
	constraints: func(_, bundles int) int { return 2*bundles + 1 },
	solve:       solveCharikar,
}

// Georgakopoulos is Georgakopoulos and Politopoulos's program: select nodes at
// the price of a guess each, and earn 1 for each edge between them. There is a
// profit just if the guess is below the maximum density, so it bisects.
var Georgakopoulos = bisecting(false)

// GeorgakopoulosCeiling is [Georgakopoulos] with whole guesses only. Its set
// need not be densest, but the density rounds up to the same integer.
var GeorgakopoulosCeiling = bisecting(true)

// selection returns the part that these programs share: a variable for each
// class, then one for each bundle that neither of its classes' may fall below.
// The extra constraints come first, and are left empty.
func (q *quotient) selection(extra int) *tableau {
	classes := len(q.inner)
	t := newTableau(extra+2*len(q.bundles), classes+len(q.bundles))
	for c, edges := range q.inner {
		t.gain[c] = float64(edges)
	}
	for e, b := range q.bundles {
		t.gain[classes+e] = float64(b.edges)
		for side, c := range [2]int{b.from, b.to} {
			t.a.Set(extra+2*e+side, classes+e, 1)
			t.a.Set(extra+2*e+side, c, -1)
		}
	}
	return t
}

func solveCharikar(ctx context.Context, q *quotient) (choice, int, error) {
	t := q.selection(1)
	for c := range q.inner {
		t.a.Set(0, c, float64(q.size(c))/float64(q.nodes))
	}
	t.bound[0] = 1
	x, err := t.maximize(ctx, selectionNoise)
	if err != nil {
		return choice{}, 0, err
	}
	return q.densestLevel(x[:len(q.inner)]), 1, nil
}

func bisecting(whole bool) Program {
	return Program{
		constraints: func(classes, bundles int) int { return classes + 2*bundles },
		solve:       func(ctx context.Context, q *quotient) (choice, int, error) { return q.bisect(ctx, whole) },
	}
}

func (q *quotient) bisect(ctx context.Context, whole bool) (best choice, solves int, err error) {
	classes := len(q.inner)
	t := q.selection(classes)
	for c := range classes {
		t.a.Set(c, c, 1)
		t.bound[c] = 1
	}
	best = q.densestLevel(make([]float64, classes))
	for upper := q.halfDegree(); ; solves++ {
		lower := best.density()
		guess := (lower + upper) / 2
		// A denser set would beat the best by this much at least.
		gap := max(1/float64(best.nodes*q.nodes), tolerance*upper)
		open := upper-lower > gap/2
		if whole {
			lower, upper = math.Ceil(lower), math.Ceil(upper)
			guess, open = math.Floor((lower+upper)/2), lower < upper
		}
		if !open {
			return best, solves, nil
		}
		for c, edges := range q.inner {
			t.gain[c] = float64(edges) - guess*float64(q.size(c))
		}
		x, err := t.maximize(ctx, selectionNoise)
		if err != nil {
			return choice{}, 0, err
		}
		found := q.densestLevel(x[:classes])
		if found.denserThan(best) {
			best = found
		}
		if found.density() <= guess {
			upper = guess
		}
	}
}

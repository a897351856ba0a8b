package lp

import (
	"context"
	"errors"
	"math"
	"slices"
)

// Cohen is the fractional orientation: split each edge between its ends, and
// minimise the largest load d. As in §5, one variable stands for both parts.
var Cohen = Program{
	constraints: func(classes, bundles int) int { return classes + bundles },
	solve:       solveCohen,
}

func solveCohen(ctx context.Context, q *quotient) (choice, int, error) {
	bundles, load := q.balance()
	classes := len(load)

	// Variable e is how much of bundle e goes back from its head to its tail.
	// The last is how far d lies below a ceiling that the start already meets.
	t, drop := newTableau(classes+len(bundles), len(bundles)+1), len(bundles)
	t.gain[drop] = float64(q.nodes)
	ceiling := int64(0)
	for c := range classes {
		ceiling = max(ceiling, load[c]/q.size(c)+1)
	}
	for c := range classes {
		t.a.Set(c, drop, float64(q.size(c)))
		t.bound[c] = float64(ceiling*q.size(c) - load[c])
	}
	for e, b := range bundles {
		t.a.Set(b.from, e, 1)
		t.a.Set(b.to, e, -1)
		t.a.Set(classes+e, e, 1)
		t.bound[classes+e] = float64(b.edges)
	}
	// At a vertex each variable is a multiple of 1/k for some k ≤ q.nodes, and
	// all the noise together stays far below that.
	grain := 1 / float64(q.nodes)
	x, err := t.maximize(ctx, grain/1000/float64(len(t.bound)))
	if err != nil {
		return choice{}, 0, err
	}
	best := q.densestLevel(q.sourceSide(bundles, load, x, float64(ceiling)-x[drop], grain/10))
	if !q.fits(bundles, load, x, best) {
		return choice{}, 0, inexact(errors.New("its solution does not round to a feasible one"))
	}
	return best, 1, nil
}

// balance points each bundle at its less loaded end, which spares pivots, and
// returns the bundles with the edges that each class then holds.
func (q *quotient) balance() ([]bundle, []int64) {
	bundles, load := slices.Clone(q.bundles), slices.Clone(q.inner)
	for e, b := range bundles {
		if (load[b.from]+b.edges)*q.size(b.to) < (load[b.to]+b.edges)*q.size(b.from) {
			bundles[e].from, bundles[e].to = b.to, b.from
		}
		load[bundles[e].to] += b.edges
	}
	return bundles, load
}

// sourceSide scores 1 for each class that cannot pass load on to one that is below
// d, and 0 for the others. At the optimum the former are a densest set.
func (q *quotient) sourceSide(bundles []bundle, start []int64, x []float64, d, negligible float64) []float64 {
	deficit, score := make([]float64, len(start)), make([]float64, len(start))
	for e, b := range bundles {
		deficit[b.from] -= x[e]
		deficit[b.to] += x[e]
	}
	for c := range score {
		if deficit[c]+d*float64(q.size(c))-float64(start[c]) < negligible {
			score[c] = 1
		}
	}
	for changed := true; changed; {
		changed = false
		for e, b := range bundles {
			holder, other, held := b.from, b.to, x[e]
			if score[b.to] > score[b.from] {
				holder, other, held = b.to, b.from, float64(b.edges)-x[e]
			}
			if score[holder] > score[other] && held > negligible {
				score[holder], changed = 0, true
			}
		}
	}
	return score
}

// fits rounds x to multiples of 1/best.nodes and tells, in integers, whether
// that loads no class above the density of best, which proves best densest.
func (q *quotient) fits(bundles []bundle, start []int64, x []float64, best choice) bool {
	unit := best.nodes
	load := make([]int64, len(start))
	for e, b := range bundles {
		amount := min(max(int64(math.Round(x[e]*float64(unit))), 0), b.edges*unit)
		load[b.from] += amount
		load[b.to] -= amount
	}
	for c := range load {
		if load[c]+start[c]*unit > best.edges*q.size(c) {
			return false
		}
	}
	return true
}

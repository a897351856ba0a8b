package directed

import (
	"math"
	"math/big"
)

// An interval is a closed range of ratios of sources to targets.
type interval struct{ low, high *big.Rat }

func (in interval) isEmpty() bool { return in.low.Cmp(in.high) >= 0 }

// isWide reports whether the ends are so far apart that the halves have much
// smaller cores.
func (in interval) isWide() bool { return float(in.high) > 4*float(in.low) }

// middle returns a fraction of small terms near the geometric mean of the ends.
func (in interval) middle() *big.Rat {
	low, step := float(in.low), math.Cbrt(float(in.high)/float(in.low))
	third := interval{new(big.Rat).SetFloat64(low * step), new(big.Rat).SetFloat64(low * step * step)}
	if third.low.Cmp(in.low) <= 0 || third.high.Cmp(in.high) >= 0 || third.isEmpty() {
		mean := new(big.Rat).Add(in.low, in.high)
		return mean.Quo(mean, big.NewRat(2, 1))
	}
	return third.simplest()
}

// simplest returns the fraction of the smallest terms in a positive interval, by
// following the continued fractions of its ends until they differ.
func (in interval) simplest() *big.Rat {
	floor := new(big.Rat).SetInt(new(big.Int).Quo(in.low.Num(), in.low.Denom()))
	if floor.Cmp(in.low) == 0 {
		return floor
	}
	if ceiling := new(big.Rat).Add(floor, big.NewRat(1, 1)); ceiling.Cmp(in.high) <= 0 {
		return ceiling
	}
	low, high := new(big.Rat).Sub(in.high, floor), new(big.Rat).Sub(in.low, floor)
	rest := interval{low.Inv(low), high.Inv(high)}.simplest()
	return rest.Add(floor, rest.Inv(rest))
}

// degrees returns the least outdegree and indegree in a best pair whose ratio is
// in the interval and whose squared density is at least the given one. A source
// of lower degree than ρ/(2√ratio) could be dropped with gain, and so could a
// target below ρ√ratio/2.
func (in interval) degrees(squared *big.Rat) (out, into int64) {
	quarter := new(big.Rat).Quo(squared, big.NewRat(4, 1))
	return ceilRoot(new(big.Rat).Quo(quarter, in.high)), ceilRoot(quarter.Mul(quarter, in.low))
}

// ceilRoot returns the least whole number whose square is at least x, or else a number
// above every degree.
func ceilRoot(x *big.Rat) int64 {
	root := new(big.Int).Quo(x.Num(), x.Denom())
	root.Sqrt(root)
	if new(big.Rat).SetInt(new(big.Int).Mul(root, root)).Cmp(x) < 0 {
		root.Add(root, big.NewInt(1))
	}
	if !root.IsInt64() {
		return math.MaxInt64
	}
	return root.Int64()
}

// A line bounds the arcs of every pair by perSource·|S| + perTarget·|T|.
type line struct{ perSource, perTarget *big.Rat }

// rulesOut reports whether the line keeps pairs of a ratio r within a squared
// density: (perSource·r + perTarget)² ≤ squared·r.
func (l line) rulesOut(r, squared *big.Rat) bool {
	bound := new(big.Rat).Mul(l.perSource, r)
	bound.Add(bound, l.perTarget)
	return bound.Mul(bound, bound).Cmp(new(big.Rat).Mul(squared, r)) <= 0
}

// reach returns the part of an interval that the line rules out, given that it
// rules out the ratio touched. Its true ends are the roots of a quadratic, so they
// are estimated, and each estimate is tested exactly.
func (l line) reach(in interval, touched, squared *big.Rat) interval {
	middle := new(big.Rat).Quo(l.perTarget, l.perSource)
	mirrored := new(big.Rat).Mul(middle, middle)
	// In units of the density, floats hold the line whatever the arcs weigh.
	relative := new(big.Rat).Mul(l.perSource, l.perSource)
	a := math.Sqrt(float(relative.Quo(relative, squared)))
	root := (1 + math.Sqrt(max(1-4*a*a*float(middle), 0))) / (2 * a)
	const margin = 1 - 1e-6
	high := root * root * margin

	reach := interval{middle, middle}
	for _, r := range []*big.Rat{
		in.low, in.high, touched, mirrored.Quo(mirrored, touched),
		new(big.Rat).SetFloat64(high), new(big.Rat).SetFloat64(float(middle) * float(middle) / high),
	} {
		switch {
		case r.Cmp(in.low) < 0 || r.Cmp(in.high) > 0 || !l.rulesOut(r, squared):
		case r.Cmp(reach.low) < 0:
			reach.low = r
		case r.Cmp(reach.high) > 0:
			reach.high = r
		}
	}
	return reach
}

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

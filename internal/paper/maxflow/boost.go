package maxflow

import (
	"cmp"
	"math"
	"slices"
)

// A ballast is the end of the path that replaces a boosted arc: arcs in series
// that bound the flow only on the side where the boosted arc has more residual capacity. The
// nodes inside the path are not stored, since resistances in series add up.
type ballast struct {
	arc    int
	copies float64

	// beyond is by how much their residual capacity exceeds the boosted arc's:
	// forward if it is positive, and backward if it is negative.
	beyond float64
}

// residual returns the residual capacity, negated if it is backward.
func (b ballast) residual(arc circuitArc) float64 {
	if b.beyond > 0 {
		return b.beyond + arc.forward
	}
	return b.beyond - arc.backward
}

// boostHighEnergy boosts up to m^4η of the arcs that hold more than m^−6η of the
// electrical flow's energy, and tells whether it boosted any. Such arcs keep the
// steps short. Without them, the congestions ρ have ‖ρ‖₃ = O(m^−η ‖ρ‖₂).
func (c *circuit) boostHighEnergy() bool {
	var energy float64
	for i, current := range c.current {
		energy += current * current / c.conductance[i]
	}
	threshold := math.Sqrt(energy) * math.Pow(c.size, -3*eta)
	var high []int
	for i := range len(c.arcs) - 1 {
		if c.congestion(i) > threshold {
			high = append(high, i)
		}
	}
	slices.SortStableFunc(high, func(i, j int) int { return cmp.Compare(c.congestion(j), c.congestion(i)) })
	before := c.work.Boosts
	for _, i := range high[:min(len(high), int(math.Pow(c.size, 4*eta)))] {
		if c.arcs[i].copies <= c.spareCopies {
			c.boost(i)
		}
	}
	return c.work.Boosts > before
}

// boost replaces an arc by a path: two copies of it, and a ballast whose rise
// cancels that of the second. The copy doubles the arc's own resistance, and the
// flow, the coupling and the capacity stay as they are.
func (c *circuit) boost(i int) {
	arc := &c.arcs[i]
	if rise := 1/arc.forward - 1/arc.backward; rise != 0 {
		// With this many arcs, the ballast has more residual capacity than the boosted arc
		// can ever use.
		length := math.Ceil((arc.forward + arc.backward) / min(arc.forward, arc.backward))
		beyond := length/math.Abs(rise) - max(arc.forward, arc.backward)
		c.ballasts = append(c.ballasts, ballast{i, length * arc.copies, math.Copysign(beyond, -rise)})
	}
	c.spareCopies -= arc.copies
	arc.copies *= 2
	c.work.Boosts++
}

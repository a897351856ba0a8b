package directed

import (
	"math/big"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// arcWeights are those of a part. Densities are found with the exact weights, and cores
// with whole numbers a little above them, which can only make a core larger.
type arcWeights struct {
	// exact follows the arcs' numbers, which are their places in the sources' rows.
	exact *exact.List

	// ceiling has, at each place of the rows, a multiple of unit above the arc's weight.
	ceiling []int32
	unit    *big.Rat
}

// newArcWeights takes positive weights that follow the edges of g.
func newArcWeights(g *csr.Graph, weights *exact.List) *arcWeights {
	_, exponent := weights.Exponents()
	estimates := weights.Estimates(g.Size(), exponent)
	scale := (1 << 30) / slices.Max(estimates)
	unit := new(big.Rat).SetFloat64(scale)
	w := &arcWeights{weights, mem.Make[int32](len(g.Adj)), unit.Quo(exact.Decimal(1, int16(exponent)).Rat(), unit)}
	next, arc := mem.Clone(g.Start), 0
	for u, v := range g.Edges() { // in this order each row fills from its start
		// One unit makes up for rounding down. The other covers the estimate's error, and
		// the finer rounding that an [answer.RatioRange] allows a checker.
		ceiling := int32(estimates[arc]*scale) + 2
		w.ceiling[next[u]], w.ceiling[next[v]] = ceiling, ceiling
		next[u]++
		next[v]++
		arc++
	}
	return w
}

// inUnits returns a squared density in the unit of [part.degree].
func (p part) inUnits(squared *big.Rat) *big.Rat {
	if p.weights == nil {
		return squared
	}
	square := new(big.Rat).Mul(p.weights.unit, p.weights.unit)
	return square.Quo(squared, square)
}

// degree returns the number of a node's arcs, or with weights the sum of their ceilings.
func (p part) degree(v int32) (sum int64) {
	if p.weights == nil {
		return int64(p.rows.Degree(v))
	}
	for _, ceiling := range p.ceilings(v) {
		sum += int64(ceiling)
	}
	return sum
}

func (p part) ceilings(v int32) []int32 { return p.weights.ceiling[p.rows.Start[v]:p.rows.Start[v+1]] }

// weightedCore is [part.countedCore] for the sums of the ceilings.
func (p part) weightedCore(out, into int64) part {
	spare := mem.Make[int64](len(p.nodes))
	var dropped []int32
	for v := range int32(len(spare)) {
		needed := into
		if v < p.sources {
			needed = out
		}
		if spare[v] = p.degree(v) - needed; spare[v] < 0 {
			dropped = append(dropped, v)
		}
	}
	for i := 0; i < len(dropped); i++ {
		ceilings := p.ceilings(dropped[i])
		for k, w := range p.rows.Neighbours(dropped[i]) {
			if spare[w] < 0 {
				continue
			}
			if spare[w] -= int64(ceilings[k]); spare[w] < 0 {
				dropped = append(dropped, w)
			}
		}
	}
	return p.within(slices.DeleteFunc(mem.Sequence(len(spare)), func(v int32) bool { return spare[v] < 0 }))
}

// weightsWithin returns the weights of the subgraph on ascending nodes, or nil for none.
func (p part) weightsWithin(nodes []int32) *arcWeights {
	if p.weights == nil {
		return nil
	}
	var arcs, ceiling []int32
	inside := p.rows.Marks(nodes)
	for _, v := range nodes {
		for k, w := range p.rows.Neighbours(v) {
			if !inside[w] {
				continue
			}
			ceiling = append(ceiling, p.ceilings(v)[k])
			if v < p.sources {
				arcs = append(arcs, int32(p.rows.Start[v])+int32(k))
			}
		}
	}
	return &arcWeights{p.weights.exact.Select(arcs), ceiling, p.weights.unit}
}

// weightWithin returns the number of arcs among ascending nodes, or their weight.
func (p part) weightWithin(nodes []int32) *big.Rat {
	if p.weights == nil {
		return big.NewRat(int64(p.rows.SizeWithin(nodes)), 1)
	}
	var sum exact.Sum
	weights := p.weightsWithin(nodes).exact
	for arc := range weights.Len() {
		sum.Add(weights.At(arc))
	}
	return sum.Rat()
}

// heaviestArc returns the ends of an arc that is about the heaviest. Where weights vary
// widely, it is a far better start than any pair with many arcs.
func (p part) heaviestArc() pair {
	place := slices.Index(p.weights.ceiling, slices.Max(p.weights.ceiling))
	after, _ := slices.BinarySearch(p.rows.Start, uint32(place)+1)
	return p.pairOf([]int32{int32(after - 1), p.rows.Adj[place]})
}

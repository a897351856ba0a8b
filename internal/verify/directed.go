package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// SquaredDensity returns the square of the arcs' weight per geometric mean of the numbers
// of sources and targets. It is 0 if either is.
func SquaredDensity(weight *big.Rat, sources, targets int) *big.Rat {
	squared := new(big.Rat)
	if sources == 0 || targets == 0 {
		return squared
	}
	return squared.Quo(squared.Mul(weight, weight), big.NewRat(int64(sources)*int64(targets), 1))
}

// An arcGraph has the sources first, and then the targets. Its edges are the arcs, so an
// arc's number is its place in the sources' rows.
type arcGraph struct {
	*csr.Graph
	sources int
	weights *exact.List // nil for ones

	// ceiling has the weight at each place of the rows, in whole units and rounded up. It
	// is nil for ones. degree has the sum of each row.
	ceiling, degree []int64
	unit            *big.Rat
}

func newArcGraph(rows *csr.Graph, weights *exact.List, sources int) *arcGraph {
	g := &arcGraph{Graph: rows, sources: sources, weights: weights, degree: make([]int64, rows.Order()), unit: big.NewRat(1, 1)}
	if weights == nil {
		for v := range g.degree {
			g.degree[v] = int64(rows.Degree(int32(v)))
		}
		return g
	}
	const precision = 31 // bits, as [answer.RatioRange] says
	integers, heaviest := exact.NewIntegers(weights), big.NewInt(1)
	var x, rest big.Int
	for arc := range rows.Size() {
		if integers.Get(&x, arc).Cmp(heaviest) > 0 {
			heaviest.Set(&x)
		}
	}
	g.unit.SetFrac(heaviest, big.NewInt(1<<precision)).Mul(g.unit, integers.Unit().Rat())
	g.ceiling = make([]int64, len(rows.Adj))
	next, arc := slices.Clone(rows.Start), 0
	for u, v := range rows.Edges() {
		x.QuoRem(x.Lsh(integers.Get(&x, arc), precision), heaviest, &rest)
		for _, end := range [2]int32{u, v} {
			g.ceiling[next[end]] = x.Int64() + int64(rest.Sign())
			g.degree[end] += g.ceiling[next[end]]
			next[end]++
		}
		arc++
	}
	return g
}

// within returns the subgraph on ascending nodes, without weights of nodes.
func (g *arcGraph) within(nodes []int32) *answer.WeightedGraph {
	sub := &answer.WeightedGraph{Order: len(nodes)}
	for u, v := range g.Induced(nodes).Edges() {
		sub.Edges = append(sub.Edges, [2]int32{u, v})
	}
	var arcs []int32
	inside := g.Marks(nodes)
	for _, u := range nodes {
		for k, v := range g.Neighbours(u) {
			if u < v && inside[v] {
				arcs = append(arcs, int32(g.Start[u])+int32(k))
			}
		}
	}
	sub.EdgeWeights = g.weights.Select(arcs)
	return sub
}

// inUnits returns a squared density in the unit of the degrees.
func (g *arcGraph) inUnits(squared *big.Rat) *big.Rat {
	square := new(big.Rat).Mul(g.unit, g.unit)
	return square.Quo(squared, square)
}

// DirectedDensest checks the members' density, and that the ranges leave no ratio
// of sources to targets at which a best pair could be denser. The graph's first nodes,
// of the given number, are its sources. The weights follow its edges, or are nil.
func DirectedDensest(rows *csr.Graph, weights *exact.List, allSources int, d *answer.DirectedDensest) error {
	n := max(allSources, rows.Order()-allSources)
	if d.Squared == nil || !isAscendingSet(d.Members, rows.Order()) {
		return errors.New("the members are not a set of the graph's nodes")
	}
	g := newArcGraph(rows, weights, allSources)
	var weight exact.Sum
	best := g.within(d.Members)
	for arc := range best.Edges {
		weight.Add(best.EdgeWeights.At(arc))
	}
	sources, _ := slices.BinarySearch(d.Members, int32(allSources))
	if actual := SquaredDensity(weight.Rat(), sources, len(d.Members)-sources); actual.Cmp(d.Squared) != 0 {
		return fmt.Errorf("the members' squared density is %s, not %s", actual, d.Squared)
	}
	if rows.Size() == 0 {
		return nil
	}
	covered := big.NewRat(1, int64(n))
	for _, r := range d.Ranges {
		isRange := r.Low != nil && r.High != nil && r.Low.Sign() > 0 && r.Low.Cmp(r.High) <= 0
		if !isRange || r.Low.Cmp(covered) > 0 {
			break
		}
		if err := g.checkRange(r, d.Squared); err != nil {
			return fmt.Errorf("from %s to %s sources for each target, %w", r.Low.FloatString(6), r.High.FloatString(6), err)
		}
		if r.High.Cmp(covered) > 0 {
			covered = r.High
		}
	}
	if covered.Cmp(big.NewRat(int64(n), 1)) < 0 {
		return fmt.Errorf("nothing is proven just above %s sources for each target", covered.FloatString(6))
	}
	return nil
}

func isAscendingSet(nodes []int32, order int) bool {
	previous := int32(-1)
	for _, v := range nodes {
		if v <= previous {
			return false
		}
		previous = v
	}
	return int(previous) < order
}

func (g *arcGraph) checkRange(r answer.RatioRange, squared *big.Rat) error {
	if r.ByDegree {
		return g.checkDegrees(r, g.inUnits(squared))
	}
	if !isAscendingSet(r.Nodes, g.Order()) {
		return errors.New("the core is not a set of the graph's nodes")
	}
	listed := g.Marks(r.Nodes)
	for v, inCore := range g.ratioCore(r, g.inUnits(squared)) {
		if inCore && !listed[v] {
			return errors.New("a node that could be in a denser pair is left out")
		}
	}
	if len(r.Nodes) == 0 {
		return nil
	}
	if r.Ratio == nil || r.Ratio.Sign() <= 0 || r.Bound == nil {
		return errors.New("the core has no bound")
	}
	source, target := new(big.Rat).SetInt(r.Ratio.Denom()), new(big.Rat).SetInt(r.Ratio.Num())
	core := g.within(r.Nodes)
	core.NodeWeights = exact.NewList(len(r.Nodes))
	for i, v := range r.Nodes {
		core.NodeWeights.Set(i, exact.Rat(target))
		if int(v) < g.sources {
			core.NodeWeights.Set(i, exact.Rat(source))
		}
	}
	if err := WeightedDensest(core, r.Bound); err != nil {
		return err
	}
	// A pair of the ratio x has a squared density of at most
	// Upper²·(source·x + target)²/x. That is convex, so the ends settle the range.
	for _, x := range []*big.Rat{r.Low, r.High} {
		most := new(big.Rat).Mul(source, x)
		most.Add(most, target).Mul(most, r.Bound.Upper)
		if most.Mul(most, most).Quo(most, x).Cmp(squared) > 0 {
			return errors.New("the bound allows a denser pair")
		}
	}
	return nil
}

// checkDegrees checks a range by the highest degrees. A pair has at most |S|·out arcs,
// and at most |T|·into, so with the ratio x its squared density is at most x·out² and into²/x.
func (g *arcGraph) checkDegrees(r answer.RatioRange, squared *big.Rat) error {
	highestSquare := func(degrees []int64) *big.Rat {
		highest := big.NewRat(slices.Max(degrees), 1)
		return highest.Mul(highest, highest)
	}
	out, into := highestSquare(g.degree[:g.sources]), highestSquare(g.degree[g.sources:])
	if out.Mul(out, r.High).Cmp(squared) > 0 && into.Quo(into, r.Low).Cmp(squared) > 0 {
		return errors.New("the degrees allow a denser pair")
	}
	return nil
}

// ratioCore removes the nodes that no best pair of the range can have. With ρ its
// density and x its ratio, each source has at least ρ/(2√x) arcs and each target
// ρ√x/2, or else the pair would be denser without it.
func (g *arcGraph) ratioCore(r answer.RatioRange, squared *big.Rat) []bool {
	// leastHalfRoot returns the least d with (2d)² ≥ square, by bisection. No degree reaches 2⁶².
	leastHalfRoot := func(square *big.Rat) int64 {
		low, high := int64(0), int64(1<<62-1)
		for low < high {
			middle := low + (high-low)/2
			if twice := big.NewRat(2*middle, 1); twice.Mul(twice, twice).Cmp(square) >= 0 {
				high = middle
			} else {
				low = middle + 1
			}
		}
		return low
	}
	out, into := leastHalfRoot(new(big.Rat).Quo(squared, r.High)), leastHalfRoot(new(big.Rat).Mul(squared, r.Low))
	alive, degree := make([]bool, g.Order()), slices.Clone(g.degree)
	var removed []int32
	settle := func(v int32) {
		needed := into
		if int(v) < g.sources {
			needed = out
		}
		if alive[v] && degree[v] < needed {
			alive[v], removed = false, append(removed, v)
		}
	}
	for v := range int32(g.Order()) {
		alive[v] = true
		settle(v)
	}
	for i := 0; i < len(removed); i++ {
		for k, v := range g.Neighbours(removed[i]) {
			if g.ceiling == nil {
				degree[v]--
			} else {
				degree[v] -= g.ceiling[int(g.Start[removed[i]])+k]
			}
			settle(v)
		}
	}
	return alive
}

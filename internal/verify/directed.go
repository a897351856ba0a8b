package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// SquaredDensity returns the square of the arcs per geometric mean of the numbers
// of sources and targets. It is 0 if either is.
func SquaredDensity(arcs, sources, targets int) *big.Rat {
	if sources == 0 || targets == 0 {
		return new(big.Rat)
	}
	return big.NewRat(int64(arcs)*int64(arcs), int64(sources)*int64(targets))
}

// DirectedDensest checks the members' density, and that the ranges leave no ratio
// of sources to targets at which a best pair could be denser. The graph's first nodes,
// of the given number, are its sources.
func DirectedDensest(rows *csr.Graph, allSources int, d *answer.DirectedDensest) error {
	n := max(allSources, rows.Order()-allSources)
	if d.Squared == nil || !isAscendingSet(d.Members, rows.Order()) {
		return errors.New("the members are not a set of the graph's nodes")
	}
	sources, _ := slices.BinarySearch(d.Members, int32(allSources))
	if actual := SquaredDensity(rows.SizeWithin(d.Members), sources, len(d.Members)-sources); actual.Cmp(d.Squared) != 0 {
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
		if err := checkRatioRange(rows, allSources, r, d.Squared); err != nil {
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

func checkRatioRange(rows *csr.Graph, sources int, r answer.RatioRange, squared *big.Rat) error {
	if r.ByDegree {
		return checkDegrees(rows, sources, r, squared)
	}
	if !isAscendingSet(r.Nodes, rows.Order()) {
		return errors.New("the core is not a set of the graph's nodes")
	}
	listed := rows.Marks(r.Nodes)
	for v, inCore := range ratioCore(rows, sources, r, squared) {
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
	core := &answer.WeightedGraph{Order: len(r.Nodes), NodeWeights: exact.NewList(len(r.Nodes))}
	for u, v := range rows.Induced(r.Nodes).Edges() {
		core.Edges = append(core.Edges, [2]int32{u, v})
	}
	for i, v := range r.Nodes {
		core.NodeWeights.Set(i, exact.Rat(target))
		if int(v) < sources {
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
func checkDegrees(rows *csr.Graph, sources int, r answer.RatioRange, squared *big.Rat) error {
	highestSquare := func(from, to int) *big.Rat {
		var highest int64
		for v := from; v < to; v++ {
			highest = max(highest, int64(rows.Degree(int32(v))))
		}
		return big.NewRat(highest*highest, 1)
	}
	out, into := highestSquare(0, sources), highestSquare(sources, rows.Order())
	if out.Mul(out, r.High).Cmp(squared) > 0 && into.Quo(into, r.Low).Cmp(squared) > 0 {
		return errors.New("the degrees allow a denser pair")
	}
	return nil
}

// ratioCore removes the nodes that no best pair of the range can have. With ρ its
// density and x its ratio, each source has at least ρ/(2√x) arcs and each target
// ρ√x/2, or else the pair would be denser without it.
func ratioCore(rows *csr.Graph, sources int, r answer.RatioRange, squared *big.Rat) []bool {
	leastRoot := func(square *big.Rat) int {
		return sort.Search(rows.Order(), func(d int) bool {
			twice := big.NewRat(2*int64(d), 1)
			return twice.Mul(twice, twice).Cmp(square) >= 0
		})
	}
	out, into := leastRoot(new(big.Rat).Quo(squared, r.High)), leastRoot(new(big.Rat).Mul(squared, r.Low))
	alive, degree := make([]bool, rows.Order()), make([]int, rows.Order())
	var removed []int32
	settle := func(v int32) {
		needed := into
		if int(v) < sources {
			needed = out
		}
		if alive[v] && degree[v] < needed {
			alive[v], removed = false, append(removed, v)
		}
	}
	for v := range int32(rows.Order()) {
		alive[v], degree[v] = true, int(rows.Degree(v))
		settle(v)
	}
	for i := 0; i < len(removed); i++ {
		for _, v := range rows.Neighbours(removed[i]) {
			degree[v]--
			settle(v)
		}
	}
	return alive
}

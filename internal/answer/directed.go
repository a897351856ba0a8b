package answer

import "math/big"

// A DirectedDensest is the pair of sets with the most arcs from the first to the
// second, per geometric mean of their sizes. It belongs to a graph on 2n nodes in
// which each arc joins its source, below n, to n plus its target.
type DirectedDensest struct {
	// Members ascends through the sources and then the targets. It is empty if
	// there is no arc.
	Members []int32
	Squared *big.Rat // the square of their density

	// Ranges ascend, and cover every ratio of sources to targets.
	Ranges []RatioRange
}

// A RatioRange proves that no best pair with a ratio from Low to High is denser.
// Such a pair would lie in the core in which each node has the degree that its
// ratio and density demand.
type RatioRange struct {
	Low, High *big.Rat

	// Nodes ascends, and holds that core. If it is not empty, Bound is the densest
	// set of the subgraph on Nodes in which a source weighs the denominator of Ratio
	// and a target its numerator.
	Nodes []int32
	Ratio *big.Rat
	Bound *Densest
}

package answer

import (
	"math/big"

	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// Pairs is a graph without parallel edges, with exact weights.
type Pairs struct {
	Rows *csr.Graph

	// EdgeWeights follows the edges' numbers. A nil list is all ones, and an edge
	// of weight 0 is as if it were absent.
	EdgeWeights, NodeWeights *exact.List
}

// Around proves that a set is the group around some seeds, by a split of the edges.
type Around struct {
	// Score is the set's edges, less half the degrees of its nodes outside the
	// neighbourhood, per node.
	Score *big.Rat

	// Order lists the neighbourhood: the seeds' neighbours, and then the seeds.
	// All other nodes count as coming before it. Unless Parts says otherwise, an
	// edge is carried by its earlier end, or halved if neither end is listed.
	Order []int32
	Parts []Part
}

// A Part gives Amount/Unit of weight, out of the edge between two nodes, to
// Carrier, and the rest of the edge to Other.
type Part struct {
	Carrier, Other int32
	Amount, Unit   exact.Number
}

// A SizeRange holds the numbers of nodes from Min to Max.
type SizeRange struct {
	Min, Max int
}

// A Ceiling gives each node a density, so that no set has more edges than its
// nodes' densities, times their weights, add up to. The maximum density is one
// for all nodes, and the layers are a lower one.
type Ceiling struct {
	Layer   []int32    // of each node, or nil if all are in layer 0
	Density []*big.Rat // of each layer, descending
}

// Sized proves an upper bound on the density of the sets in a [SizeRange].
type Sized struct {
	// Order lists all nodes, so that none has many edges to later ones.
	Order []int32

	// Tree, if not nil, is a search that rules out every denser set. In preorder,
	// an entry is a [Leaf], or a node that is first taken and then left out.
	Tree []int32
}

// Leaf ends a branch of [Sized.Tree].
const Leaf = -1

// A DirectedDensest is the pair of sets with the most arcs from the first to the
// second, or the most weight of arcs, per geometric mean of their sizes. It belongs to a graph whose first
// nodes are sources and whose others are targets, so that each edge is an arc.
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
// ratio and density demand. With weights, a degree is their sum, after each has been
// rounded up to a multiple of 2⁻³¹ times the heaviest, which only enlarges the core.
type RatioRange struct {
	Low, High *big.Rat

	// ByDegree is true if the graph's highest outdegree or indegree is proof enough.
	ByDegree bool

	// Nodes ascends, and holds that core. If it is not empty, Bound is the densest
	// set of the subgraph on Nodes in which a source weighs the denominator of Ratio
	// and a target its numerator.
	Nodes []int32
	Ratio *big.Rat
	Bound *Densest
}

// Package answer defines what the solvers return and the checkers read: each
// answer with its proofs from above and from below. It holds no logic, so the
// two sides share none.
package answer

import (
	"iter"
	"math/big"
	"slices"

	"gdense.example/internal/csr"
)

// An Orientation bounds the pseudoarboricity. It is exact if the bounds meet.
type Orientation struct {
	// Arcs has no indegree above Upper, and one equal to it. The place of an
	// arc in its row is its pseudoforest.
	Arcs  *csr.Oriented
	Upper int32

	// Witness is an ascending set of n nodes with more than (Lower-1)·n edges.
	// It is empty if Lower is 0.
	Witness []int32
	Lower   int32
}

// A Split is a fractional orientation: it divides each edge between its ends. The
// head of an arc carries all of it, less the share that it hands to the tail.
type Split struct {
	Arcs *csr.Oriented

	// Shares has at most one entry for an arc. All the shares that touch one
	// node have the same Unit.
	Shares []Share

	// Generated replaces Shares where nearly every arc has one, so that a list of
	// them would be larger than the graph.
	Generated iter.Seq[Share]

	// Listed replaces Arcs and Shares for a [WeightedGraph].
	Listed func() ListedSplit

	// Sets replaces all of those for a [Family].
	Sets *SetSplit
}

// AllShares yields the shares, whether they are stored or generated.
func (s Split) AllShares() iter.Seq[Share] {
	if s.Generated != nil {
		return s.Generated
	}
	return slices.Values(s.Shares)
}

// A Share hands Amount/Unit of weight from Head to the tail of its arc Arc.
// An edge without a weight weighs 1.
type Share struct {
	Head         int32
	Arc          uint32
	Amount, Unit int64
}

// A Densest bounds the maximum density.
type Densest struct {
	// Members ascends, and has density Lower. In an exact answer it is the
	// union of all densest sets, or empty if the density is 0.
	Members []int32
	Lower   *big.Rat

	// Split loads no node above Upper, per unit of the node's weight.
	Split Split
	Upper *big.Rat

	// Exact claims that the bounds meet and that Members is the whole union.
	Exact bool
}

// Layers is the density decomposition.
type Layers struct {
	Layer   []int32    // of each node
	Density []*big.Rat // of each layer, strictly descending

	// Split loads each node with exactly its layer's density, and gives an
	// edge between layers wholly to the sparser one.
	Split Split
}

// Forests is a partition of the edges into the fewest forests.
type Forests struct {
	// Arcs points from parent to child in each rooted forest.
	Arcs   *csr.Oriented
	Forest []int32 // of each arc
	Count  int32

	// Witness is an ascending set of n > 1 nodes with more than
	// (Count-1)·(n-1) edges. It is empty if Count is 0.
	Witness []int32
}

// Cores gives each node's core number.
type Cores struct {
	Core []int32

	// Order lists the nodes by ascending core number, so that none has more
	// edges to later nodes than its core number.
	Order []int32
}

// Weights belong to a graph without parallel edges. The sum of Edge times the
// sum of Node is below 2⁶², which keeps every load inside an int64.
type Weights struct {
	Edge []int64 // by edge number, at least 0
	Node []int64 // at least 1
}

package answer

import (
	"math"
	"math/big"
)

// A CliqueDensest is the set with the most cliques of one size per node.
//
// Its certificate charges each clique to nodes of it, so that no member carries
// more than the density and every other node less. It names no clique. The kernel's
// come in bundles, each of which is some held nodes with any choice of enough of its
// optional ones, in the order in which this search meets them:
//
// Hold each node of the kernel in turn, with its later neighbours as the candidates.
// Whenever a node has been held:
//
//  1. If one more node is needed, all candidates become optional. That is a bundle.
//  2. Drop candidates until each has enough neighbours among the candidates and the
//     optional nodes. Those then joined to all other candidates become optional.
//  3. If two more nodes are needed, hold each candidate in turn, with its neighbours
//     as the candidates, and then drop it. What is left is a bundle.
//  4. If no candidate is left, that is a bundle. Otherwise the pivot is the first with
//     the most neighbours among them. Hold and then drop each other candidate that is
//     not its neighbour, make the pivot optional, and go to 2.
//
// Candidates are taken as in Order. A bundle without a clique is left out.
type CliqueDensest struct {
	Size int

	// Members ascends, and is the union of all densest sets. It is empty if the
	// graph has no clique of the size. Cliques counts those among the members.
	Members []int32
	Cliques *big.Int

	// Order lists every node, and ends with the Kernel nodes of the kernel. Any
	// other node is the first of fewer cliques than the density.
	Order  []int32
	Kernel int

	// Listed, unless it is nil, divides each clique of each bundle, in lexicographic
	// order of the choices. Its nodes are numbered by their places in the kernel.
	Listed *Division

	// Otherwise Loads has, for each bundle, what its held and then its optional
	// nodes carry of all its cliques together, in units of 1/Unit.
	Loads []big.Int
	Unit  *big.Int
}

// A Division shares out sets of one size and weight 1 among their members.
type Division struct {
	// Holder has, for each set, the place in it of the member that carries it, or
	// else Divided.
	Holder []uint8

	// Shares has an amount for each member of each divided set, in units of 1/Unit
	// of that member. Unit is by node.
	Shares []int64
	Unit   []int64
}

// Divided is the holder of a set that several members carry.
const Divided = math.MaxUint8

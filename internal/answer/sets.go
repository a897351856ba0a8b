package answer

import (
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// A Family is sets as a two-mode graph without parallel edges: each node is a member, or
// else a set, whose row lists its members. Its densities are in weight of sets per member.
//
// A [Densest] of it holds some members, and the sets that count and lie among them. In its
// [Layers], a set that counts is with its sparsest member, and any other in a last layer
// of density 0.
type Family struct {
	Rows     *csr.Graph
	IsMember []bool

	// Weight is by node. It is 0 for a member, and for a set that does not count.
	Weight *exact.List
}

// A SetSplit divides each set of a [Family] among its members. Those outside the densest
// part carry less than its density.
type SetSplit struct {
	// Amount has, at each place in a set's row, what that member carries of the set. The
	// member's Unit stands for a weight of 1.
	Amount *exact.List
	Unit   []exact.Number
}

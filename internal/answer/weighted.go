package answer

import "gdense.example/internal/exact"

// A WeightedGraph is a list of edges on the nodes 0 … Order-1, in any order. An
// edge of weight 0 is as if it were absent, and a self-loop or a repeat of a
// pair must have that weight. So a file's records can serve as they are.
type WeightedGraph struct {
	Order int
	Edges [][2]int32

	// EdgeWeights are at least 0 and NodeWeights above it. Nil stands for ones.
	EdgeWeights, NodeWeights *exact.List
}

// A ListedSplit is the [Split] of a [WeightedGraph].
type ListedSplit struct {
	// Heads has the end that carries each edge, less any share.
	Heads []int32

	// Shares has at most one entry for an edge.
	Shares []ExactShare
}

// An ExactShare hands Amount/Unit of an edge's weight from its head to its tail.
type ExactShare struct {
	Edge         int32
	Amount, Unit exact.Number
}

// WeightedCores gives each node's core number by summed edge weight.
type WeightedCores struct {
	Class  []int32        // of each node
	Number []exact.Number // of each class, strictly ascending

	// Order lists the nodes by ascending core number, so that the edges from none
	// to later nodes weigh more than its core number.
	Order []int32
}

// Package flow states the problem that the flow engines solve: to divide the
// weight of each edge between its ends so that no node carries more than a given
// density, or else to find the nodes that must.
package flow

import (
	"context"

	"gdense.example/internal/answer"
)

// A Balancer moves load among the nodes of a kernel. It keeps its flow, so each solve
// starts from the one before.
//
// A set is an ascending list of kernel nodes: the whole kernel, or one of the
// two parts into which Solve has divided a set.
type Balancer interface {
	// Density returns the weight that a set carries, and its nodes' weight.
	Density(set []int32) (weight, size int64)

	// Solve splits the edges within a set so that as little as possible lies
	// above the density a/b. It moves the nodes of the overloaded part to the
	// front of the set and returns their number, which is 0 if nothing is
	// overloaded. That part carries no edge into the rest and holds every layer
	// denser than a/b; the rest carries at most a/b.
	Solve(ctx context.Context, set []int32, a, b int64) (dense int, err error)
}

// An Engine is a Balancer whose load is the edges of a graph.
type Engine interface {
	Balancer

	// Fork returns an engine on the same edges with scratch space of its own.
	// The two can solve different parts at the same time.
	Fork() Engine

	// Split returns the split of the whole graph, with each part as its last
	// solve left it. The engine cannot be used further.
	Split() answer.Split
}

// Weights belong to a peeled graph. The zero value weighs everything as 1.
type Weights struct {
	Arc  []int64 // by the peel's arcs
	Node []int64 // by the graph's nodes

	// Own is, by the graph's nodes, a load that a node carries besides its
	// edges and cannot pass on, such as its loops. It may be negative, and nil
	// stands for none.
	Own []int64
}

// WeightAt returns a weight from a list in which nil stands for all ones.
func WeightAt[Index int32 | uint32](weights []int64, i Index) int64 {
	if weights == nil {
		return 1
	}
	return weights[i]
}

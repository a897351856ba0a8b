package gdense

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/question"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// A CapacityError proves that no orientation keeps within the nodes' bounds.
type CapacityError struct {
	// Nodes are the caller's, in order of ID.
	Nodes []graph.Node

	// Edges, the number of edges among Nodes, exceeds Capacity, the sum of
	// their bounds. Under [WithLoops], it includes their self-loops.
	Edges, Capacity int
}

// Error gives the counts.
func (e *CapacityError) Error() string {
	if len(e.Nodes) == 1 {
		return fmt.Sprintf("no orientation keeps within the bounds: a node has %s and can take only %d", message.Count(e.Edges, "self-loop"), e.Capacity)
	}
	return fmt.Sprintf("no orientation keeps within the bounds: %d nodes have %d edges among them and can take only %d",
		len(e.Nodes), e.Edges, e.Capacity)
}

// WithLoops makes a self-loop add to its node's load in [Orient] and [OrientWithin],
// as a job does that only one machine can run. Repeats of a loop count if parallel
// edges do. Loops are still no edges of the result, and add to no indegree.
func WithLoops() Option {
	return with(question.Loops)
}

// OrientWithin directs the edges of g so that no node's indegree exceeds its
// own bound, which may not be negative. If that cannot be done, the error is a
// [*CapacityError]. The result need not have the lowest maximum indegree.
//
// It reverses paths from the overloaded nodes by Dinitz's phases, in O(m√m) time
// for m edges: the test of Blumenstock, Fast Algorithms for Pseudoarboricity,
// ALENEX 2016, §3.3, with a capacity for each node.
func OrientWithin(ctx context.Context, g graph.Undirected, bound func(graph.Node) int, opts ...Option) (*Orientation, error) {
	if bound == nil {
		return nil, fmt.Errorf("%w: the function for the bounds is nil", ErrOption)
	}
	ctx, c, err := begin(ctx, question.Orientation, g, opts, with(question.Bound))
	if err != nil {
		return nil, err
	}
	if c.assignsEdges() {
		return c.assignEdges(ctx, bound)
	}
	p, err := peel.Run(ctx, c.graph.Rows())
	if err != nil {
		return nil, err
	}
	loops := c.countLoops()
	capacity, err := c.capacities(bound, loops)
	if err != nil {
		return nil, err
	}
	a, overloaded, err := orient.Within(ctx, p, capacity)
	if err != nil {
		return nil, err
	}
	if a == nil {
		return nil, c.capacityError(capacity, overloaded, loops)
	}
	o := newOrientation(c.graph, c.conditions(), a)
	o.capacity = capacity
	return o, nil
}

// countLoops returns the places that self-loops take at each node.
func (c *call) countLoops() map[int32]int {
	if !c.Has(question.Loops) {
		return nil
	}
	loops := make(map[int32]int)
	for _, v := range c.graph.Looped() {
		if loops[v] == 0 || c.graph.Multi() {
			loops[v]++
		}
	}
	return loops
}

// capacities returns the places that each node has left for edges.
func (c *call) capacities(bound func(graph.Node) int, loops map[int32]int) ([]int32, error) {
	rows := c.graph.Rows()
	capacity := make([]int32, rows.Order())
	for v := range int32(len(capacity)) {
		most := bound(c.graph.Node(v))
		switch {
		case most < 0:
			return nil, fmt.Errorf("%w: node %s has the negative bound %d", ErrOption, c.graph.Name(v), most)
		case most < loops[v]:
			return nil, &CapacityError{Nodes: []graph.Node{c.graph.Node(v)}, Edges: loops[v], Capacity: most}
		}
		capacity[v] = int32(min(most-loops[v], int(rows.Degree(v))))
	}
	return capacity, nil
}

func (c *call) capacityError(capacity, overloaded []int32, loops map[int32]int) error {
	edges, places, err := verify.Overload(c.graph.Rows(), capacity, overloaded)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrVerify, err)
	}
	full := &CapacityError{Nodes: c.graph.Nodes(overloaded), Edges: int(edges), Capacity: int(places)}
	for _, v := range overloaded {
		full.Edges += loops[v]
		full.Capacity += loops[v]
	}
	return full
}

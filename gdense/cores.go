package gdense

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/weighted"
	"gdense.example/internal/verify"
)

// CoreNumbers gives each node the largest k for which it lies in a subgraph
// whose degrees are all at least k. With weights, a node's degree is the sum of
// its edges' weights, and the methods that return an int round down.
type CoreNumbers struct {
	result

	// One of these is nil, and both in a zero value.
	answer   *answer.Cores
	weighted *weightedCores

	// orientation is a pointer so that the type stays comparable.
	orientation *lazy[*Orientation]
}

type weightedCores struct {
	answer.WeightedCores
	problem *problem
}

// Cores returns the core numbers of g, in time linear in its size. It removes
// the nodes of least degree level by level; see Blumenstock, Fast Algorithms for
// Pseudoarboricity, ALENEX 2016, §1.2, on this greedy algorithm.
//
// With [WithWeights] or [WithEdgeWeights] it takes the nodes from a heap, in
// O(m log n) time. The numbers are exact; fractions that [Densest] would round are
// refused. It takes no node weights.
func Cores(ctx context.Context, g graph.Undirected, opts ...Option) (*CoreNumbers, error) {
	ctx, c, err := begin(ctx, question.Cores, g, opts)
	switch {
	case err != nil:
		return nil, err
	case c.weights.edge != nil:
		return c.weightedCores(ctx)
	}
	p, err := peel.Run(ctx, c.graph.Rows())
	if err != nil {
		return nil, err
	}
	return newCoreNumbers(c.graph, c.conditions(), p), nil
}

func (c *call) weightedCores(ctx context.Context) (*CoreNumbers, error) {
	p, err := c.problem(ctx)
	if err != nil {
		return nil, err
	}
	if !p.exact() {
		return nil, fmt.Errorf("%w: the fractions have no common denominator short enough for exact core numbers; give them as floats", ErrWeight)
	}
	a, err := weighted.Cores(ctx, p.weighted)
	if err != nil {
		return nil, err
	}
	cores := &CoreNumbers{weighted: &weightedCores{*a, p}}
	label := byClass(schema.WeightedCore, a.Class, len(a.Number), func(class int) string { return a.Number[class].String() })
	cores.labels = newLabelSet(p.graph, p.conditions, nil, append(p.labels(true), label)...)
	cores.addOrientation()
	return cores, nil
}

func newCoreNumbers(g *snapshot.Graph, conditions Conditions, p *peel.Peeling) *CoreNumbers {
	c := &CoreNumbers{answer: &answer.Cores{Core: p.CoreNumbers(), Order: p.Order}}
	c.labels = newLabelSet(g, conditions, nil, c.ownLabels()...)
	c.addOrientation()
	return c
}

func (c *CoreNumbers) ownLabels() []pending {
	return []pending{numbers(schema.Core, func() []int32 { return c.answer.Core })}
}

// order returns the nodes as they were peeled.
func (c *CoreNumbers) order() []int32 {
	switch {
	case c.weighted != nil:
		return c.weighted.Order
	case c.answer != nil:
		return c.answer.Order
	}
	return nil
}

func (c *CoreNumbers) number(v int32) exact.Number {
	if c.weighted != nil {
		return c.weighted.Number[c.weighted.Class[v]]
	}
	return exact.Int(int64(c.answer.Core[v]))
}

func (c *CoreNumbers) highest() exact.Number {
	if order := c.order(); len(order) > 0 {
		return c.number(order[len(order)-1])
	}
	return exact.Int(0)
}

// floor rounds a number of at least 0 down to an int, or to the largest one.
func floor(n exact.Number) int {
	whole, ok := n.Int64()
	if !ok {
		r := n.Rat()
		quotient := new(big.Int).Quo(r.Num(), r.Denom())
		whole, ok = quotient.Int64(), quotient.IsInt64()
	}
	if !ok {
		return math.MaxInt
	}
	return int(min(whole, math.MaxInt))
}

// Degeneracy returns the largest core number, or 0 if there are no nodes.
func (c *CoreNumbers) Degeneracy() int { return floor(c.highest()) }

// WeightedDegeneracy is [CoreNumbers.Degeneracy] without rounding.
func (c *CoreNumbers) WeightedDegeneracy() *big.Rat { return new(big.Rat).Set(c.highest().Rat()) }

// Number returns the core number of the node with the given ID, or -1 if there
// is no such node.
func (c *CoreNumbers) Number(id int64) int {
	v, ok := c.labelSet().graph.Find(id)
	if !ok {
		return -1
	}
	return floor(c.number(v))
}

// WeightedNumber is [CoreNumbers.Number] without rounding. It returns nil if
// there is no such node.
func (c *CoreNumbers) WeightedNumber(id int64) *big.Rat {
	v, ok := c.labelSet().graph.Find(id)
	if !ok {
		return nil
	}
	return new(big.Rat).Set(c.number(v).Rat())
}

// PeelingOrder returns the caller's nodes by ascending core number. None has
// more edges to later nodes, or more edge weight, than its core number.
func (c *CoreNumbers) PeelingOrder() []graph.Node { return c.Core(0) }

// Orientation returns the graph without cycles in which each edge points at its end
// that comes first in [CoreNumbers.PeelingOrder]. No node has more incoming edges,
// or more weight on them, than its core number, and the Pseudoforests are forests.
// The first call takes linear time.
//
// Without weights the largest indegree is the degeneracy: the least that is
// possible without cycles, and less than twice what [Orient] reaches with them.
// The orientation's Bounds and Exact speak of the latter.
func (c *CoreNumbers) Orientation() *Orientation {
	if c.orientation == nil {
		return new(Orientation)
	}
	return c.orientation.get()
}

func (c *CoreNumbers) addOrientation() {
	c.orientation = new(lazy[*Orientation](sync.OnceValue(c.orient)))
}

func (c *CoreNumbers) orient() *Orientation {
	g := c.labels.graph
	rows, order := g.Rows(), c.order()
	peeled := mem.Make[bool](len(order))
	arcs := &csr.Oriented{Row: mem.Make[int32](len(order)), Start: mem.Make[uint32](len(order) + 1), Tail: mem.Make[int32](rows.Size())[:0]}
	a := &answer.Orientation{Arcs: arcs}
	for rank, v := range order {
		for _, u := range rows.Neighbours(v) {
			if !peeled[u] {
				arcs.Tail = append(arcs.Tail, u)
			}
		}
		peeled[v], arcs.Row[v], arcs.Start[rank+1] = true, int32(rank), uint32(len(arcs.Tail))
		a.Upper = max(a.Upper, int32(len(arcs.In(v))))
	}
	// The last nodes own exactly the edges among them, so each such set gives a
	// lower bound: its edges per node, rounded up.
	first := len(order)
	for rank := range order {
		nodes, edges := int64(len(order)-rank), int64(rows.Size())-int64(arcs.Start[rank])
		if bound := int32((edges + nodes - 1) / nodes); bound > a.Lower {
			a.Lower, first = bound, rank
		}
	}
	a.Witness = slices.Sorted(slices.Values(order[first:]))
	return newOrientation(g, Conditions{Multi: g.Multi()}, a)
}

// Core returns the caller's nodes whose core number is at least k, in peeling order.
func (c *CoreNumbers) Core(k int) []graph.Node { return c.from(exact.Int(int64(k))) }

// WeightedCore is [CoreNumbers.Core] for any k. A nil k stands for 0.
func (c *CoreNumbers) WeightedCore(k *big.Rat) []graph.Node {
	return c.from(exact.Rat(cmp.Or(k, new(big.Rat))))
}

func (c *CoreNumbers) from(k exact.Number) []graph.Node {
	first, _ := slices.BinarySearchFunc(c.order(), k, func(v int32, k exact.Number) int { return c.number(v).Cmp(k) })
	return c.labelSet().graph.Nodes(c.order()[first:])
}

// WeightConflicts is as for [Subgraph.WeightConflicts].
func (c *CoreNumbers) WeightConflicts() int {
	if c.weighted == nil {
		return 0
	}
	return c.weighted.problem.conflicts
}

// Verify checks every core number from above and from below.
func (c *CoreNumbers) Verify() error {
	return c.verify(func() error {
		if c.weighted != nil {
			return verify.WeightedCores(c.weighted.problem.weighted, &c.weighted.WeightedCores)
		}
		return verify.Cores(c.labels.graph.Rows(), c.answer)
	})
}

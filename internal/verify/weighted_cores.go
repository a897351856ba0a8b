package verify

import (
	"fmt"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
)

// WeightedCores checks every core number, and the order of peeling.
func WeightedCores(list *answer.WeightedGraph, c *answer.WeightedCores) error {
	g := &Graph{Order: list.Order, Edges: list.Edges, EdgeWeights: list.EdgeWeights}
	if len(c.Class) != g.Order || len(c.Order) != g.Order {
		return errOtherGraph
	}
	if _, err := membership(g.Order, c.Order); err != nil {
		return err
	}
	for v, class := range c.Class {
		if class < 0 || int(class) >= len(c.Number) {
			return fmt.Errorf("node %d has no core number", v)
		}
	}
	cores, err := g.weightedCores(c.Class, c.Number)
	if err != nil {
		return err
	}
	if err := cores.fromBelow(); err != nil {
		return err
	}
	return cores.peelInOrder(c.Order)
}

// WeightedCoreNumbers is [Graph.CoreNumbers] by summed edge weight. Each node has
// the number of its class, and those must ascend.
func (g *Graph) WeightedCoreNumbers(class []int32, numbers []exact.Number) error {
	cores, err := g.weightedCores(class, numbers)
	if err != nil {
		return err
	}
	if err := cores.fromBelow(); err != nil {
		return err
	}
	return cores.fromAbove()
}

// A coreClaim holds core numbers as multiples of the unit of the weights.
type coreClaim struct {
	*Graph
	class   []int32
	numbers []exact.Number
	core    []big.Int // of each class
	weights *exact.Integers

	// left is the weight of a node's edges to the nodes of its class or a higher
	// one that have not been removed.
	left []big.Int
}

func (g *Graph) weightedCores(class []int32, numbers []exact.Number) (*coreClaim, error) {
	c := &coreClaim{Graph: g, class: class, numbers: numbers, core: make([]big.Int, len(numbers)), weights: exact.NewIntegers(g.EdgeWeights)}
	unit := c.weights.Unit().Rat()
	var above, below, rest big.Int
	for k, number := range numbers {
		r := number.Rat()
		c.core[k].QuoRem(above.Mul(r.Num(), unit.Denom()), below.Mul(r.Denom(), unit.Num()), &rest)
		if rest.Sign() != 0 || r.Sign() < 0 {
			return nil, fmt.Errorf("%s = %s is no sum of the edges' weights", schema.WeightedCore, number)
		}
		if k > 0 && c.core[k].Cmp(&c.core[k-1]) <= 0 {
			return nil, fmt.Errorf("the core numbers %s and %s do not ascend", numbers[k-1], number)
		}
	}
	return c, nil
}

func (c *coreClaim) excess(v int32) int { return c.left[v].Cmp(&c.core[c.class[v]]) }

func (c *coreClaim) fault(v int32, but string) error {
	return fmt.Errorf("%s has %s = %s, but %s", c.node(v), schema.WeightedCore, c.numbers[c.class[v]], but)
}

// fromBelow shows that the nodes from each class up have at least its degree.
func (c *coreClaim) fromBelow() error {
	c.left = make([]big.Int, c.Order)
	var weight big.Int
	for edge, e := range c.Edges {
		c.weights.Get(&weight, edge)
		for end, v := range e {
			if c.class[e[1-end]] >= c.class[v] {
				c.left[v].Add(&c.left[v], &weight)
			}
		}
	}
	for v := range int32(c.Order) {
		if c.excess(v) < 0 {
			return c.fault(v, "its edges to nodes with as much weigh only "+c.weights.Unit().Times(&c.left[v]).String())
		}
	}
	return nil
}

// fromAbove removes the nodes of each class as peeling would.
func (c *coreClaim) fromAbove() error {
	within := group(c.Order, func(put func(group, item int32)) {
		for edge, e := range c.Edges {
			if c.class[e[0]] == c.class[e[1]] {
				put(e[0], int32(edge))
				put(e[1], int32(edge))
			}
		}
	})
	var removed []int32
	for v := range int32(c.Order) {
		if c.excess(v) <= 0 {
			removed = append(removed, v)
		}
	}
	var weight big.Int
	for i := 0; i < len(removed); i++ {
		for _, edge := range within.of(removed[i]) {
			u := c.Edges[edge][0] ^ c.Edges[edge][1] ^ removed[i] // the other end
			if c.excess(u) <= 0 {
				continue
			}
			c.left[u].Sub(&c.left[u], c.weights.Get(&weight, int(edge)))
			if c.excess(u) <= 0 {
				removed = append(removed, u)
			}
		}
	}
	for v := range int32(c.Order) {
		if c.excess(v) > 0 {
			return c.fault(v, "lies in a subgraph whose degrees are all higher")
		}
	}
	return nil
}

// peelInOrder stands in place of fromAbove where the order of removal is given.
func (c *coreClaim) peelInOrder(order []int32) error {
	rank := make([]int32, c.Order)
	for i, v := range order {
		rank[v] = int32(i)
	}
	var weight big.Int
	for edge, e := range c.Edges {
		if later := order[max(rank[e[0]], rank[e[1]])]; c.class[e[0]] == c.class[e[1]] {
			c.left[later].Sub(&c.left[later], c.weights.Get(&weight, edge))
		}
	}
	for i, v := range order {
		if c.excess(v) > 0 || i > 0 && c.class[v] < c.class[order[i-1]] {
			return fmt.Errorf("%s breaks the order of peeling", c.node(v))
		}
	}
	return nil
}

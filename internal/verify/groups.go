package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// NoGroup is the group of a node that is in none.
const NoGroup = -1

// GroupDensities returns the density of each of count groups, which all have nodes.
func (g *Graph) GroupDensities(groupOf []int32, count int) []*big.Rat {
	above, below := make([]exact.Sum, count), make([]exact.Sum, count)
	for i, e := range g.Edges {
		if group := groupOf[e[0]]; group != NoGroup && group == groupOf[e[1]] {
			above[group].Add(g.EdgeWeights.At(i))
		}
	}
	for v, group := range groupOf {
		if group != NoGroup {
			below[group].Add(g.NodeWeights.At(v))
		}
	}
	densities := make([]*big.Rat, count)
	for group := range densities {
		densities[group] = new(big.Rat).Quo(above[group].Rat(), below[group].Rat())
	}
	return densities
}

func membersOf(groupOf []int32, count int) grouping {
	return group(count, func(put func(group, item int32)) {
		for v, group := range groupOf {
			if group != NoGroup {
				put(group, int32(v))
			}
		}
	})
}

// ConnectedGroups checks that the edges within each of count groups connect it.
func (g *Graph) ConnectedGroups(groupOf []int32, count int) error {
	piece, _ := g.components(func(u, v int32) bool { return groupOf[u] != NoGroup && groupOf[u] == groupOf[v] })
	members := membersOf(groupOf, count)
	for v, group := range groupOf {
		if group == NoGroup {
			continue
		}
		if first := members.of(group)[0]; piece[first] != piece[v] {
			return fmt.Errorf("no path within group %d joins %s and %s", group, g.node(first), g.node(int32(v)))
		}
	}
	return nil
}

// StableGroups checks what any best set must pass: each node of a group adds at least
// the group's value to it, per unit of its weight, and each node that was still left
// adds less. A value is a density, or else the score around the seeds that are marked.
func (g *Graph) StableGroups(groupOf []int32, values []*big.Rat, isSeed []bool) error {
	var near []bool
	if isSeed != nil {
		near = g.neighbourhood(isSeed)
	}
	edgesAt, sums := g.edgesAt(), make([]exact.Number, len(values))
	for v := range int32(g.Order) {
		if isSeed != nil && isSeed[v] {
			continue
		}
		var degree exact.Number
		edges, own := edgesAt(v), groupOf[v]
		for _, e := range edges {
			degree = degree.Add(e.weight)
			if group := groupOf[e.to]; group != NoGroup {
				sums[group] = sums[group].Add(e.weight)
			}
		}
		// adds compares what v adds to a group with that group's value.
		adds := func(group int32) int {
			var sum exact.Sum
			sum.Add(sums[group])
			if near != nil && !near[v] {
				sum.AddRatio(degree.Neg(), exact.Int(2))
			}
			return sum.CmpProduct(values[group], g.NodeWeights.At(int(v)))
		}
		if own != NoGroup && adds(own) < 0 {
			return fmt.Errorf("group %d would be better without %s", own, g.node(v))
		}
		for _, e := range edges {
			group := groupOf[e.to]
			if group == NoGroup || sums[group].Sign() == 0 {
				continue
			}
			if (own == NoGroup || own > group) && adds(group) >= 0 {
				return fmt.Errorf("%s belongs in group %d, which would be no worse with it", g.node(v), group)
			}
			sums[group] = exact.Number{}
		}
	}
	return nil
}

// NoEdgeLeft checks that no edge lies outside the groups.
func (g *Graph) NoEdgeLeft(groupOf []int32) error {
	for i, e := range g.Edges {
		if groupOf[e[0]] == NoGroup && groupOf[e[1]] == NoGroup && g.EdgeWeights.At(i).Sign() > 0 {
			return fmt.Errorf("%s lies outside all groups, so there is a further one", g.edge(int32(i)))
		}
	}
	return nil
}

// Pieces checks that each group is a connected piece of the subgraph on the given
// nodes, and that they are its largest, in order. If all is true, they must be
// all of its pieces.
func Pieces(rows *csr.Graph, nodes []int32, groups [][]int32, all bool) error {
	inside, err := membership(rows.Order(), nodes)
	if err != nil {
		return err
	}
	if _, err := membership(rows.Order(), slices.Concat(groups...)); err != nil {
		return err
	}
	piece, size := undirected(rows).components(func(u, v int32) bool { return inside[u] && inside[v] })
	smallest := int32(len(nodes))
	for i, members := range groups {
		if len(members) == 0 {
			return fmt.Errorf("piece %d is empty", i)
		}
		root := piece[members[0]]
		strays := slices.ContainsFunc(members, func(v int32) bool { return !inside[v] || piece[v] != root })
		if strays || int(size[root]) != len(members) {
			return fmt.Errorf("the group of node %d is not a connected piece of the densest subgraph", members[0])
		}
		if size[root] > smallest {
			return errors.New("a group follows a smaller one of the same density")
		}
		smallest, size[root] = size[root], 0
	}
	for _, v := range nodes {
		if left := size[piece[v]]; left > smallest || all && left > 0 {
			return fmt.Errorf("the piece of the densest subgraph that holds node %d was passed over", v)
		}
	}
	return nil
}

// components returns, for each node, the node that stands for its component under
// the edges that join, and for those nodes the components' sizes. An edge of
// weight 0 joins nothing.
func (g *Graph) components(joins func(u, v int32) bool) (root, size []int32) {
	sets := disjointSets(mem.Filled(g.Order, int32(-1)))
	for i, e := range g.Edges {
		if joins(e[0], e[1]) && g.EdgeWeights.At(i).Sign() != 0 {
			sets.join(e[0], e[1])
		}
	}
	root, size = mem.Make[int32](g.Order), mem.Make[int32](g.Order)
	for v := range int32(g.Order) {
		root[v] = sets.find(v)
		size[root[v]]++
	}
	return root, size
}

package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// A replay follows a search for a smallest set, within a range of sizes, that is
// denser than above/below. Such a set has a positive surplus, which is
// 2·(below·edges - above·nodes).
type replay struct {
	g            *Graph
	sizes        answer.SizeRange
	above, below exact.Number
	edges        [][]weightedEdge // of the nodes that pruning left, the heaviest first
	role         []role
	tree         []int32
}

// A role is what is known of a node in the set that is looked for.
type role uint8

const (
	excluded role = iota
	undecided
	included
)

// noneDenser checks that a tree rules out such a set.
func (g *Graph) noneDenser(sizes answer.SizeRange, density *big.Rat, tree []int32) error {
	r := &replay{g: g, sizes: sizes, above: exact.BigInt(density.Num()), below: exact.BigInt(density.Denom()), tree: tree}
	return r.follow(nil, r.prune())
}

// isWeak reports whether a node with so much edge weight is in no smallest denser set:
// without it the set would be denser still, and two nodes are always enough.
func (r *replay) isWeak(v int32, degree exact.Number) bool {
	return r.sizes.Min <= 2 && degree.Mul(r.below).Cmp(r.g.NodeWeights.At(int(v)).Mul(r.above)) <= 0
}

// prune returns the nodes that are left when weak ones are taken away.
func (r *replay) prune() (left []int32) {
	edgesAt, degree := r.g.edgesAt(), make([]exact.Number, r.g.Order)
	for i, e := range r.g.Edges {
		for _, v := range e {
			degree[v] = degree[v].Add(r.g.EdgeWeights.At(i))
		}
	}
	r.role, r.edges = slices.Repeat([]role{undecided}, r.g.Order), make([][]weightedEdge, r.g.Order)
	for start := range int32(r.g.Order) {
		for stack := []int32{start}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if r.role[v] == excluded || !r.isWeak(v, degree[v]) {
				continue
			}
			r.role[v] = excluded
			for _, e := range edgesAt(v) {
				degree[e.to], stack = degree[e.to].Add(e.weight.Neg()), append(stack, e.to)
			}
		}
	}
	for v := range int32(r.g.Order) {
		if r.role[v] == undecided {
			r.edges[v] = heaviestFirst(slices.DeleteFunc(edgesAt(v), func(e weightedEdge) bool { return r.role[e.to] == excluded }))
			left = append(left, v)
		}
	}
	return left
}

// follow checks the next subtree, for sets of the chosen nodes and some open ones.
func (r *replay) follow(chosen, open []int32) error {
	defer func(open []int32) {
		for _, v := range open {
			r.role[v] = undecided
		}
	}(open)
	for len(r.tree) > 0 {
		v := r.tree[0]
		r.tree = r.tree[1:]
		var possible bool
		open, possible = r.narrow(chosen, open)
		switch {
		case v == answer.Leaf && possible:
			return errors.New("the search gave up a branch that may hold a denser set")
		case v == answer.Leaf:
			return nil
		case !slices.Contains(open, v):
			return fmt.Errorf("the search branches on node %d, which is not open", v)
		}
		open = slices.DeleteFunc(slices.Clone(open), func(u int32) bool { return u == v })
		r.role[v] = included
		if err := r.follow(append(slices.Clip(chosen), v), open); err != nil {
			return err
		}
		r.role[v] = excluded
	}
	return errors.New("the search ends before its last branch")
}

// A prospect bounds what an open node adds to the surplus.
type prospect struct {
	node int32
	adds exact.Number
}

// narrow excludes the open nodes with which no surplus is left, and reports whether
// the others leave any.
func (r *replay) narrow(chosen, open []int32) (left []int32, possible bool) {
	var surplus exact.Number
	for _, v := range chosen {
		toChosen, _ := r.degrees(v, 0)
		surplus = surplus.Add(r.net(v, toChosen))
	}
	least, most := r.sizes.Min-len(chosen), r.sizes.Max-len(chosen)
	for ; ; open = left {
		var prospects []prospect
		for _, v := range open {
			toChosen, toOpen := r.degrees(v, most-1)
			if most > 0 && !r.isWeak(v, toChosen.Add(toOpen)) {
				prospects = append(prospects, prospect{v, r.net(v, toChosen.Add(toChosen).Add(toOpen))})
			} else {
				r.role[v] = excluded
			}
		}
		slices.SortFunc(prospects, func(a, b prospect) int { return b.adds.Cmp(a.adds) })
		best, _ := bestOf(surplus, prospects, least, most)
		if most < 0 || len(prospects) < least || best.Sign() <= 0 {
			return nil, false
		}
		others, count := bestOf(surplus, prospects, least-1, most-1)
		left = nil
		for i, p := range prospects {
			if i < count || others.Add(p.adds).Sign() > 0 {
				left = append(left, p.node)
			} else {
				r.role[p.node] = excluded
			}
		}
		if len(left) == len(open) {
			return left, true
		}
	}
}

// bestOf adds to a surplus the best choice of least to most of some descending
// prospects, and returns how many that is.
func bestOf(surplus exact.Number, prospects []prospect, least, most int) (best exact.Number, count int) {
	for _, p := range prospects {
		if count >= most || count >= least && p.adds.Sign() <= 0 {
			break
		}
		surplus, count = surplus.Add(p.adds), count+1
	}
	return surplus, count
}

// degrees returns the weight of a node's edges to included nodes, and of its heaviest
// to undecided ones, up to a limit.
func (r *replay) degrees(v int32, limit int) (toChosen, toOpen exact.Number) {
	for _, e := range r.edges[v] {
		switch {
		case r.role[e.to] == included:
			toChosen = toChosen.Add(e.weight)
		case r.role[e.to] == undecided && limit > 0:
			toOpen = toOpen.Add(e.weight)
			limit--
		}
	}
	return toChosen, toOpen
}

// net returns the surplus of a node that is credited with so many ends of edges.
func (r *replay) net(v int32, ends exact.Number) exact.Number {
	return ends.Mul(r.below).Add(r.g.NodeWeights.At(int(v)).Mul(r.above).Mul(exact.Int(-2)))
}

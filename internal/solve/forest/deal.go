package forest

import (
	"context"

	"gdense.example/internal/solve/orient"
)

const (
	// tradeTries is how many other parents each node of a cycle considers.
	tradeTries = 64

	// lateRoots is how many roots each forest should have at the end of the
	// peel. Chains of parents drift there, and close a cycle if they find none.
	// An evened kernel has no such drift.
	lateRoots = 4
)

// deal makes each node's arcs its parents, one in each forest, and returns the
// edges that it had to leave out to break the cycles.
func deal(ctx context.Context, network *orient.Network, size int32) (*partition, []looseEdge, error) {
	part := &partition{size: size}
	part.grow(int(network.Bound))
	k, nextRoot := len(part.forests), 0
	for i := range size {
		tails := network.Tails(i)
		f := scatter(i, k)
		if len(tails) < k {
			// A node is a root where it has no arc to deal. Roots go round in
			// turn, because a forest without one nearby must have a cycle.
			nextRoot = (nextRoot + k - len(tails)) % k
			f = nextRoot
		}
		for j := range k {
			parent := int32(none)
			if j < len(tails) {
				parent = tails[j]
			}
			part.forests[f].parent[i] = parent
			f++
			if f == k {
				f = 0
			}
		}
	}
	var cuts, loose []looseEdge
	for f := range part.forests {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		cuts = part.forests[f].breakCycles(cuts[:0], int32(f))
		for _, e := range cuts {
			if !part.trade(e) {
				loose = append(loose, e)
			}
		}
	}
	return part, loose, nil
}

// scatter varies the forest at which nodes begin. Their arcs are in much the
// same order, and would otherwise give each forest one shape.
func scatter(i int32, k int) int {
	return int(uint64(uint32(i)*0x9e3779b1) * uint64(k) >> 32)
}

// breakCycles cuts one edge of each cycle, and fills in the trees.
func (f *forest) breakCycles(loose []looseEdge, gap int32) []looseEdge {
	const unseen, climbing = -1, -2
	parent, tree := f.parent, f.tree
	for i := range tree {
		tree[i] = unseen
	}
	// Parents tend to have later ranks, so most climbs end after one step.
	for start := int32(len(parent)) - 1; start >= 0; start-- {
		i := start
		for tree[i] == unseen {
			tree[i] = climbing
			up := parent[i]
			if up != none && tree[up] == climbing {
				loose = append(loose, looseEdge{i, up, gap})
				parent[i], up = none, none
			}
			if up == none {
				tree[i] = i
				break
			}
			i = up
		}
		root := tree[i]
		for i = start; tree[i] == climbing; i = parent[i] {
			tree[i] = root
		}
	}
	return loose
}

// trade puts a cut edge back if a node on its cycle has, in a later forest, a
// parent in another tree: the node swaps the two. The later forest's cycles have
// not been broken yet, so it needs no check. On dense graphs this leaves only
// the last few forests to the far dearer search.
func (part *partition) trade(e looseEdge) bool {
	f, later := &part.forests[e.gap], part.forests[e.gap+1:]
	tree, stride := f.find(e.u), len(later)/tradeTries+1
	for j := 0; j < len(later); j += stride {
		other := later[j].parent
		for i := e.v; i != none; i = f.parent[i] {
			if other[i] != none && f.find(other[i]) != tree {
				f.tree[tree], f.parent[e.u] = f.find(other[i]), e.v
				f.parent[i], other[i] = other[i], f.parent[i]
				return true
			}
		}
	}
	return false
}

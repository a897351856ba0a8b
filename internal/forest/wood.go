package forest

import (
	"context"

	"gdense.example/internal/mem"
	"gdense.example/internal/orient"
)

const none = -1

// A wood is a list of rooted forests on the kernel's nodes.
type wood struct {
	size    int32
	forests []forest
}

type forest struct {
	parent []int32

	// tree is a union-find over the trees. An augmentation swaps edges without
	// changing who is connected, so trees only ever merge.
	tree []int32

	// What the current search has labelled here is a subtree: the nodes marked
	// with the search's number. It spans the search's first spanned nodes.
	mark         []int32
	search       int32
	top, spanned int32
}

// A looseEdge is in no forest. It was cut from a cycle of the forest gap, which
// therefore has one tree more than it needs.
type looseEdge struct {
	u, v, gap int32
}

// deal makes each node's arcs its parents, one in each forest, and returns the
// edges that it cut to break the cycles.
func deal(ctx context.Context, network *orient.Network, size int32) (*wood, []looseEdge, error) {
	w := &wood{size: size}
	w.grow(int(network.Bound))
	k := len(w.forests)
	for i := range size {
		tails := network.Tails(i)
		f := dealStart(i, k)
		for j := range k {
			parent := int32(none)
			if j < len(tails) {
				parent = tails[j]
			}
			w.forests[f].parent[i] = parent
			if f++; f == k {
				f = 0
			}
		}
	}
	var loose []looseEdge
	for f := range w.forests {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		loose = w.forests[f].breakCycles(loose, int32(f))
	}
	return w, loose, nil
}

// dealStart scatters the nodes' free places over the forests, so that each
// forest has roots everywhere and few cycles.
func dealStart(i int32, k int) int {
	return int(uint64(uint32(i)*0x9e3779b1) * uint64(k) >> 32)
}

// grow adds forests whose arrays are yet to be filled.
func (w *wood) grow(count int) {
	size := int(w.size)
	parent, tree := mem.Make[int32](count*size), mem.Make[int32](count*size)
	mark := make([]int32, count*size) // in small pages, since searches touch little of it
	for f := range count {
		from, to := f*size, (f+1)*size
		w.forests = append(w.forests, forest{parent: parent[from:to], tree: tree[from:to], mark: mark[from:to]})
	}
}

// plant adds forests without edges.
func (w *wood) plant(count int) {
	w.grow(count)
	for _, f := range w.forests[len(w.forests)-count:] {
		for i := range w.size {
			f.parent[i], f.tree[i] = none, i
		}
	}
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

// find returns the node that stands for i's tree.
func (f *forest) find(i int32) int32 {
	for f.tree[i] != i {
		f.tree[i] = f.tree[f.tree[i]]
		i = f.tree[i]
	}
	return i
}

// cut removes the edge between two nodes.
func (f *forest) cut(u, v int32) {
	if f.parent[u] != v {
		u = v
	}
	f.parent[u] = none
}

// link adds an edge between two trees. It turns the tree whose root is nearer,
// so a deep tree costs nothing.
func (f *forest) link(u, v int32) {
	a, b := u, v
	for f.parent[a] != none && f.parent[b] != none {
		a, b = f.parent[a], f.parent[b]
	}
	if f.parent[a] != none {
		u, v = v, u
	}
	for u != none {
		f.parent[u], u, v = v, f.parent[u], u
	}
}

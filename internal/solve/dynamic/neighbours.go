package dynamic

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A neighbourIndex lists each edge at both its ends. Keeping it doubles the cost
// of a change, and most histories never need it, so it is built on first use.
type neighbourIndex struct {
	once  sync.Once
	built atomic.Bool
	rows  []neighbourRow
}

// A neighbourRow holds the nodes that are listed an odd number of times. A long
// row is not searched for a node that leaves: it lists that node once more.
type neighbourRow struct {
	listed  []int32
	removed int
}

func (x *neighbourIndex) isBuilt() bool { return x.built.Load() }

// Neighbours returns the other ends of the edges at v, in a slice of their own.
func (g *Graph) Neighbours(v int32) []int32 {
	g.indexNeighbours()
	row := g.neighbours.rows[v]
	row.listed = slices.Clone(row.listed)
	return row.tidy()
}

func (g *Graph) indexNeighbours() {
	x := &g.neighbours
	x.once.Do(func() {
		const spare = 2 // so that the next insertions do not move every row
		degrees := make([]int32, len(g.nodes))
		for v, n := range g.nodes {
			degrees[v] += int32(len(n.tails))
			for _, u := range n.tails {
				degrees[u]++
			}
		}
		x.rows = make([]neighbourRow, len(g.nodes))
		for v, degree := range degrees {
			if degree > 0 {
				x.rows[v].listed = make([]int32, 0, degree+spare)
			}
		}
		for v, n := range g.nodes {
			for _, u := range n.tails {
				x.add(u, int32(v))
			}
		}
		x.built.Store(true)
	})
}

func (x *neighbourIndex) add(u, v int32) {
	x.rows[u].listed = append(x.rows[u].listed, v)
	x.rows[v].listed = append(x.rows[v].listed, u)
}

func (x *neighbourIndex) remove(u, v int32) {
	x.rows[u].remove(v)
	x.rows[v].remove(u)
}

func (r *neighbourRow) remove(v int32) {
	const longestSearched = 128 // eight cache lines, which cost about one miss
	if last := len(r.listed) - 1; r.removed == 0 && last < longestSearched {
		r.listed[slices.Index(r.listed, v)] = r.listed[last]
		r.listed = r.listed[:last]
	} else {
		r.listed = append(r.listed, v)
		r.removed++
	}
	// Both are linear, and paid for by the share of the row that has left.
	if 4*r.removed > len(r.listed) {
		r.tidy()
	}
	if cap(r.listed) > wasteFactor*(len(r.listed)+shortestRow) {
		r.listed = append([]int32(nil), r.listed...)
	}
}

// tidy leaves each neighbour listed once, and returns them.
func (r *neighbourRow) tidy() []int32 {
	if r.removed == 0 {
		return r.listed
	}
	slices.Sort(r.listed)
	kept := r.listed[:0]
	for _, v := range r.listed {
		if last := len(kept) - 1; last >= 0 && kept[last] == v {
			kept = kept[:last]
		} else {
			kept = append(kept, v)
		}
	}
	*r = neighbourRow{listed: kept}
	return kept
}

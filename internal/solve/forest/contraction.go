package forest

import (
	"cmp"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// A contraction is a search that goes on after it fails. Every forest then spans the
// nodes that it reached, and no later augmentation can change their edges. So they
// become one node, a clump, and a failure costs no more than it takes out of the graph.
//
// The forests know only which clumps their edges join. Those are matched with edges of
// the graph when both ends have come into one clump.
type contraction struct {
	*search
	graph  *csr.Graph
	kernel peel.Kernel

	// missing counts the edges that the forests lack before all span.
	missing int

	// trees holds each forest's edges within clumps, between the graph's own nodes.
	trees [][][2]int32

	clump  []int32 // of each node: the member that stands for it in the forests
	next   []int32 // of each node, in a ring of its clump's members
	volume []int64 // of each clump: its members' degrees

	// The rest serves one merge. Its claims are in linked lists: by the clump that is
	// to find their edges, and while that is scanned, by the clump at the other end.
	merge               int32
	merging, redirected []int32 // of each clump: the last merge that did so to it
	claims              []claim
	byOwner, byOther    []int32
}

// A claim is a forest's edge that is yet to be matched with one of the graph.
type claim struct{ other, forest, next int32 }

func newContraction(g *csr.Graph, kernel peel.Kernel, part *partition) *contraction {
	size := int(part.size)
	c := &contraction{
		search: newSearch(part), graph: g, kernel: kernel, trees: make([][][2]int32, len(part.forests)),
		clump: mem.Sequence(size), next: mem.Sequence(size), volume: mem.Make[int64](size),
		merging: mem.Make[int32](size), redirected: mem.Make[int32](size),
		byOwner: mem.Filled(size, int32(none)), byOther: mem.Filled(size, int32(none)),
	}
	for i := range part.size {
		c.volume[i] = int64(g.Degree(kernel.Node(i)))
	}
	return c
}

// offer inserts an edge, or else leaves its ends in one clump. It reports whether more
// edges are wanted.
func (c *contraction) offer(e looseEdge, insert func(looseEdge) bool) bool {
	e.u, e.v = c.clump[e.u], c.clump[e.v]
	switch {
	case c.missing == 0, e.u == e.v:
	case insert(e):
		c.missing--
	default:
		c.contract(c.nodes, false)
	}
	return c.missing > 0
}

// contract merges clumps into the largest of them. It reads only the edges of the others,
// so an edge is read again only when the volume on its side has doubled. The last merge
// leaves no child outside, and so has less to read.
func (c *contraction) contract(clumps []int32, isLast bool) {
	c.merge++
	for _, x := range clumps {
		c.merging[x] = c.merge
	}
	largest := slices.MaxFunc(clumps, func(x, y int32) int { return cmp.Compare(c.volume[x], c.volume[y]) })
	c.claimEdges(clumps, largest)
	for _, x := range clumps {
		if x != largest && (!isLast || c.byOwner[x] != none) {
			c.matchEdges(x, largest)
		}
	}
	for _, x := range clumps {
		if x == largest {
			continue
		}
		for i := x; c.clump[i] == x; i = c.next[i] {
			c.clump[i] = largest
		}
		c.next[x], c.next[largest] = c.next[largest], c.next[x]
		c.volume[largest] += c.volume[x]
	}
}

// claimEdges takes the edges among the merging clumps out of the forests, and gives
// the largest their one parent outside.
func (c *contraction) claimEdges(clumps []int32, largest int32) {
	c.claims = c.claims[:0]
	for f := range c.forests {
		parent, above := c.forests[f].parent, int32(none)
		c.trees[f] = slices.Grow(c.trees[f], len(clumps)-1)
		for _, x := range clumps {
			y := parent[x]
			parent[x] = none
			if y == none || c.merging[y] != c.merge {
				above = max(above, y)
				continue
			}
			if areNodes := c.next[x] == x && c.next[y] == y; areNodes {
				c.trees[f] = append(c.trees[f], [2]int32{c.kernel.Node(x), c.kernel.Node(y)})
				continue
			}
			owner, other := min(x, y), max(x, y)
			if owner == largest {
				owner, other = other, owner
			}
			c.claims = append(c.claims, claim{other, int32(f), c.byOwner[owner]})
			c.byOwner[owner] = int32(len(c.claims) - 1)
		}
		parent[largest] = above
	}
}

// matchEdges finds the graph's edges for a clump's claims, and hands its children
// outside the merge to the largest.
func (c *contraction) matchEdges(x, largest int32) {
	for c.byOwner[x] != none {
		j := c.byOwner[x]
		own := &c.claims[j]
		c.byOwner[x], own.next, c.byOther[own.other] = own.next, c.byOther[own.other], j
	}
	for i := x; ; {
		u := c.kernel.Node(i)
		for _, v := range c.graph.Neighbours(u) {
			y := c.clump[c.kernel.Row[v]-c.kernel.First]
			if j := c.byOther[y]; j != none {
				own := c.claims[j]
				c.trees[own.forest], c.byOther[y] = append(c.trees[own.forest], [2]int32{u, v}), own.next
			} else if c.merging[y] != c.merge && c.redirected[y] != c.merge {
				c.redirect(y, largest)
			}
		}
		if i = c.next[i]; i == x {
			return
		}
	}
}

func (c *contraction) redirect(child, largest int32) {
	c.redirected[child] = c.merge
	for f := range c.forests {
		if parent := &c.forests[f].parent[child]; *parent != none && c.merging[*parent] == c.merge {
			*parent = largest
		}
	}
}

// finish returns all the edges of each forest.
func (c *contraction) finish() [][][2]int32 {
	c.contract(slices.DeleteFunc(c.kernel.All(), func(i int32) bool { return c.clump[i] != i }), true)
	return c.trees
}

// blocks names, for each of the graph's nodes, its clump by one of the graph's nodes.
func (c *contraction) blocks() []int32 {
	block := mem.Sequence(c.graph.Order())
	for i, x := range c.clump {
		block[c.kernel.Node(int32(i))] = c.kernel.Node(x)
	}
	return block
}

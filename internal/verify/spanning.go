package verify

import (
	"fmt"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// SpanningTrees checks that t's trees are rooted and span, and that no more would fit.
func SpanningTrees(rows *csr.Graph, t *answer.SpanningTrees) error {
	g := undirected(rows)
	if len(t.Tree) != len(g.Edges) || len(t.Head) != len(g.Edges) || len(t.Block) != g.Order {
		return errOtherGraph
	}
	for e, ends := range g.Edges {
		switch {
		case t.Tree[e] == answer.Spare, t.Head[e] == ends[1]:
		case t.Head[e] == ends[0]:
			g.Edges[e] = [2]int32{ends[1], ends[0]}
		default:
			return fmt.Errorf("%s points at neither of its ends", g.edge(int32(e)))
		}
	}
	trees, treeOf, err := g.Spanning(t.Tree, t.Count)
	if err != nil {
		return err
	}
	if err := trees.OneIncoming(schema.Forest, treeOf, t.Count); err != nil {
		return err
	}
	across, needed, err := g.AllowsTrees(t.Block, t.Count)
	if err == nil && (across != int64(t.Across) || needed != int64(t.Needed)) {
		return fmt.Errorf("a tree needs %d of %d edges between the blocks, not %d of %d", needed, across, t.Needed, t.Across)
	}
	return err
}

// Spanning checks that each of count forests spans every component. It returns the
// graph of the edges that are not [answer.Spare], with the forest of each.
func (g *Graph) Spanning(forest []int32, count int32) (trees *Graph, forestOf []int32, err error) {
	size := g.Order - g.countComponents()
	if count < 0 || int(count) > len(g.Edges) {
		return nil, nil, fmt.Errorf("%d edges cannot hold %d spanning trees", len(g.Edges), count)
	}
	var used []int32
	sizes := make([]int, count)
	for e, f := range forest {
		if f == answer.Spare {
			continue
		}
		if f < 0 || f >= count {
			return nil, nil, fmt.Errorf("%s is in tree %d of %d", g.edge(int32(e)), f, count)
		}
		used = append(used, int32(e))
		sizes[f]++
	}
	trees = &Graph{Order: g.Order, Edges: mem.Gather(g.Edges, used), NodeName: g.NodeName, EdgeName: func(e int32) string { return g.edge(used[e]) }}
	forestOf = mem.Gather(forest, used)
	if err := trees.Acyclic(forestOf, count); err != nil {
		return nil, nil, err
	}
	for f, edges := range sizes {
		if edges != size {
			return nil, nil, fmt.Errorf("%s = %d has %d edges, but needs %d to span every component", schema.Forest, f, edges, size)
		}
	}
	return trees, forestOf, nil
}

// AllowsTrees checks that a partition of the nodes rules out more than count spanning
// forests. It returns the edges between its blocks, and how many of them each forest needs:
// to bring the blocks down to the number of components, it must join that many more.
func (g *Graph) AllowsTrees(block []int32, count int32) (across, needed int64, err error) {
	isUsed := mem.Make[bool](g.Order)
	for v, b := range block {
		if b < 0 || int(b) >= g.Order {
			return 0, 0, fmt.Errorf("%s has %s = %d, which is not below the number of nodes", g.node(int32(v)), schema.Block, b)
		}
		if !isUsed[b] {
			isUsed[b] = true
			needed++
		}
	}
	needed = max(needed-int64(g.countComponents()), 0)
	for _, e := range g.Edges {
		if block[e[0]] != block[e[1]] {
			across++
		}
	}
	if len(g.Edges) > 0 && across >= (int64(count)+1)*needed {
		err = fmt.Errorf("%d edges join different values of %s and a spanning tree needs %d, which does not rule out %d trees", across, schema.Block, needed, count+1)
	}
	return across, needed, err
}

func (g *Graph) countComponents() int {
	sets, count := disjointSets(mem.Filled(g.Order, int32(-1))), g.Order
	for _, e := range g.Edges {
		if sets.join(e[0], e[1]) {
			count--
		}
	}
	return count
}

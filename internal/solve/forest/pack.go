package forest

import (
	"context"
	"math"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Pack returns the most edge-disjoint forests that each span every component.
//
// A spanning tree needs b-1 edges between the b blocks of any partition, and the best
// such bound is reached (Tutte, Nash-Williams, 1961). Pack tries to grow as many trees
// as the best partition so far allows. Where that fails, the sets that every forest
// spans are the blocks of a partition that allows fewer.
func Pack(ctx context.Context, g *csr.Graph) (*answer.SpanningTrees, error) {
	component, first := components(g)
	if len(first) == 0 {
		return &answer.SpanningTrees{Block: component}, ctx.Err()
	}
	best := bound(g, component, mem.Sequence(g.Order()))
	if other := bound(g, component, aroundLeastDegree(g, component)); other.Count < best.Count {
		best = other
	}
	trees := [][][2]int32{first}
	var p *peel.Peeling
	for best.Count > 1 {
		progress.Report(ctx, "packing spanning trees", 1, float64(best.Count))
		var err error
		if p == nil {
			if p, err = peel.Run(ctx, g); err != nil {
				return nil, err
			}
		}
		c, err := grow(ctx, g, p, best.Count, len(first))
		if err != nil {
			return nil, err
		}
		if c.missing == 0 {
			trees = c.finish()
			break
		}
		best = bound(g, component, c.blocks())
	}
	progress.Report(ctx, "packing spanning trees", float64(best.Count), float64(best.Count))
	best.Tree, best.Head = rooted(g, trees)
	return best, ctx.Err()
}

// grow puts as many edges as it can into count forests, of size edges at most.
func grow(ctx context.Context, g *csr.Graph, p *peel.Peeling, count int32, size int) (*contraction, error) {
	kernel := p.Core(1).Evened(ctx, count)
	network, err := orient.Fill(ctx, kernel, count)
	if err != nil {
		return nil, err
	}
	part, loose, err := deal(ctx, network, kernel.Len())
	if err != nil {
		return nil, err
	}
	c := newContraction(g, kernel, part)
	c.missing = int(count)*size + len(loose)
	for i := range kernel.Len() {
		c.missing -= min(len(network.Tails(i)), int(count))
	}
	if loose, err = c.closeOwnGaps(ctx, loose); err != nil {
		return nil, err
	}
	if _, err := c.insertAll(ctx, loose, func(e looseEdge) bool { return c.offer(e, c.place) }); err != nil {
		return nil, err
	}
	// The arcs that were not dealt have no forest of their own.
	placeAnywhere := func(e looseEdge) bool { return c.insert(e, anywhere) }
	for i := int32(0); i < kernel.Len() && c.missing > 0; i++ {
		tails := network.Tails(i)
		for _, tail := range tails[min(len(tails), int(count)):] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			c.offer(looseEdge{i, tail, int32(c.turn)}, placeAnywhere)
		}
	}
	return c, nil
}

// closeOwnGaps inserts the loose edges that can join the trees that they were cut from,
// and returns the rest. An edge that ends elsewhere leaves a gap for one from far away,
// as few are spare here. Most that cannot stay at first can once the other forests' trees
// have merged, so they are tried again while that helps.
func (c *contraction) closeOwnGaps(ctx context.Context, loose []looseEdge) (rest []looseEdge, err error) {
	for before := math.MaxInt; err == nil && len(loose) < before/8*7; loose = rest {
		before, rest = len(loose), nil
		_, err = c.insertAll(ctx, loose, func(e looseEdge) bool {
			if c.insert(e, onlyInGap) {
				c.missing--
			} else {
				rest = append(rest, e)
			}
			return true
		})
	}
	return loose, err
}

// components names each node's component by its lowest node, and returns one
// spanning forest.
func components(g *csr.Graph) (component []int32, edges [][2]int32) {
	component, edges = mem.Filled(g.Order(), int32(none)), mem.Make[[2]int32](g.Order())[:0]
	for root := range int32(g.Order()) {
		if component[root] != none {
			continue
		}
		component[root] = root
		// The forest's edges are also the queue of the search.
		for v, done := root, len(edges); ; v, done = edges[done][1], done+1 {
			for _, u := range g.Neighbours(v) {
				if component[u] == none {
					component[u], edges = root, append(edges, [2]int32{v, u})
				}
			}
			if done == len(edges) {
				break
			}
		}
	}
	return component, edges
}

// aroundLeastDegree returns the partition that parts a node with the fewest edges, but
// some, from the rest of its component.
func aroundLeastDegree(g *csr.Graph, component []int32) []int32 {
	lone, least := int32(none), int32(math.MaxInt32)
	for v := range int32(g.Order()) {
		if degree := g.Degree(v); degree > 0 && degree <= least {
			lone, least = v, degree
		}
	}
	block := mem.Clone(component)
	for v := range block {
		if component[v] == component[lone] {
			block[v] = g.Neighbours(lone)[0]
		}
	}
	block[lone] = lone
	return block
}

// bound returns the number of trees that a partition allows, whose blocks lie within
// components and are each named by one of their nodes. Only the component that allows
// the fewest stays divided.
func bound(g *csr.Graph, component, block []int32) *answer.SpanningTrees {
	blocks, across := mem.Make[int32](g.Order()), mem.Make[int32](g.Order())
	for v, own := range block {
		if own == int32(v) {
			blocks[component[v]]++
		}
	}
	for u, v := range g.Edges() {
		if block[u] != block[v] {
			across[component[u]]++
		}
	}
	best, divided := &answer.SpanningTrees{Count: math.MaxInt32, Block: mem.Make[int32](g.Order())}, int32(none)
	for c, count := range blocks {
		if count > 1 && across[c]/(count-1) <= best.Count {
			best.Count, divided = across[c]/(count-1), int32(c)
			best.Across, best.Needed = int(across[c]), int(count-1)
		}
	}
	numberOf, next := mem.Filled(g.Order(), int32(none)), int32(0)
	for v, name := range component {
		if name == divided {
			name = block[v]
		}
		if numberOf[name] == none {
			numberOf[name] = next
			next++
		}
		best.Block[v] = numberOf[name]
	}
	return best
}

// rooted gives each edge of the graph its tree and its head. It takes each tree apart
// from its leaves, whose one neighbour is the exclusive or of those that they have left.
func rooted(g *csr.Graph, trees [][][2]int32) (tree, head []int32) {
	nodes, size := mem.Make[struct{ degree, neighbours int32 }](g.Order()), len(trees[0])
	arcs := mem.Make[[2]int32](len(trees) * size)[:0]
	for _, edges := range trees {
		for _, e := range edges {
			for end, v := range e {
				nodes[v].degree++
				nodes[v].neighbours ^= e[1-end]
			}
		}
		for _, e := range edges {
			for _, leaf := range e {
				for nodes[leaf].degree == 1 {
					parent := nodes[leaf].neighbours
					arcs = append(arcs, [2]int32{parent, leaf})
					nodes[leaf].degree, nodes[leaf].neighbours = 0, 0
					nodes[parent].degree--
					nodes[parent].neighbours ^= leaf
					leaf = parent
				}
			}
		}
	}
	tree, head = mem.Filled(g.Size(), int32(answer.Spare)), mem.Filled(g.Size(), int32(answer.Spare))
	for i, edge := range csr.NewIndex(g).Deal(arcs) {
		tree[edge], head[edge] = int32(i/size), arcs[i][1]
	}
	return tree, head
}

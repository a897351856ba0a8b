package peel

import (
	"context"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

const (
	// fetchAhead is how many rows are brought into the cache together.
	fetchAhead = 32

	// checkEvery is the number of arcs between looks at the context.
	checkEvery = 1 << 18
)

// A peeler's time goes to two cache misses: one for each row, and one for each
// neighbour's degree. Its loops have no branch on what they load, so that those
// misses overlap. They write each candidate and then count it or not, for which
// Order and Tail have a spare place at the end.
type peeler struct {
	*Peeling
	g *csr.Graph

	// degree counts a node's edges to the nodes that are left. It is negative
	// once the node is removed.
	degree []int32

	done, queued int // Order[done:queued] is the queue
	fetched      int32
}

// Run peels g in O(n + m) time: for each level in turn, it removes the nodes of
// that degree through a queue until none is left.
func Run(ctx context.Context, g *csr.Graph) (*Peeling, error) {
	progress.Report(ctx, "peeling", 0, 0)
	n := g.Order()
	p := peeler{Peeling: &Peeling{graph: g, Order: mem.Make[int32](n + 1)}, g: g, degree: mem.Make[int32](n)}
	p.Start, p.Tail = mem.Make[uint32](n+1), mem.Make[int32](g.Size()+1)
	waiting := mem.Make[int32](n)
	for v := range int32(n) {
		p.degree[v], waiting[v] = g.Degree(v), v
	}
	checked := uint32(0)
	for level := int32(0); p.done < n; level++ {
		p.CoreStart = append(p.CoreStart, int32(p.done))
		for waiting = p.enqueue(waiting, level); p.done < p.queued; {
			p.remove(p.Order[p.done:min(p.done+fetchAhead, p.queued)], level)
			if arcs := p.Start[p.done]; arcs-checked > checkEvery {
				checked = arcs
				if ctx.Err() != nil {
					return nil, ctx.Err()
				}
			}
		}
	}
	p.Order, p.Tail, p.Row = p.Order[:n], p.Tail[:g.Size()], p.degree
	for rank, v := range p.Order {
		p.Row[v] = int32(rank)
	}
	return p.Peeling, ctx.Err()
}

// enqueue queues the waiting nodes whose degree is the level, and returns those
// above it. A node waits for as many levels as its core number, so all the
// calls together take O(n + m).
func (p *peeler) enqueue(waiting []int32, level int32) []int32 {
	kept := 0
	for _, v := range waiting {
		degree := p.degree[v]
		waiting[kept] = v
		kept += oneIf(degree > level)
		if degree == level {
			p.Order[p.queued] = v
			p.queued++
		}
	}
	return waiting[:kept]
}

// remove takes the next nodes of the queue out of the graph.
func (p *peeler) remove(nodes []int32, level int32) {
	start, adj, degree, order, tail := p.g.Start, p.g.Adj, p.degree, p.Order, p.Tail
	// Go has no prefetch. Loads that do not wait for each other do as well.
	if level > 0 {
		fetched := p.fetched
		for _, v := range nodes {
			fetched += adj[start[v]] + adj[start[v+1]-1]
		}
		p.fetched = fetched
	}
	arcs, queued := int(p.Start[p.done]), p.queued
	ends := p.Start[p.done+1:]
	for i, v := range nodes {
		degree[v] = -1
		arcs, queued = detach(adj[start[v]:start[v+1]], degree, tail, order, arcs, queued, level)
		ends[i] = uint32(arcs)
	}
	p.done, p.queued = p.done+len(nodes), queued
}

func detach(row, degree, tail, order []int32, arcs, queued int, level int32) (int, int) {
	for _, u := range row {
		left := degree[u] - 1
		degree[u] = left
		tail[arcs] = u
		arcs += oneIf(left >= 0)
		order[queued] = u
		queued += oneIf(left == level)
	}
	return arcs, queued
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

package paper

import (
	"context"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// greedy is the 2-approximation of §1.2, in O(n + m) time. The peeling orients
// the graph with indegrees up to the degeneracy d_G, and its densest suffix has
// a density of at least d_G/2.
func greedy(s *search) error {
	s.offerSuffix(s.peeling.DensestSuffix(0))
	s.settled.Arcs = &s.peeling.Oriented
	s.work.Nodes, s.work.Edges = s.whole.Order(), s.whole.Size()
	s.report()
	return nil
}

// peelStrictly removes a node of least degree at every step. [peel.Run] is
// content with any node of the lowest core, which gives other suffixes.
func peelStrictly(ctx context.Context, g *csr.Graph) (*peel.Peeling, error) {
	progress.Report(ctx, "peeling", 0, 0)
	n := int32(g.Order())
	p := &peel.Peeling{Order: mem.Make[int32](int(n))}
	p.Row, p.Start, p.Tail = mem.Make[int32](int(n)), mem.Make[uint32](int(n)+1), mem.Make[int32](g.Size())[:0]

	// Order stays sorted by degree. The nodes of degree d begin at first[d], or
	// at the first node that is left if that comes later.
	degree, first := mem.Make[int32](int(n)), make([]int32, int(maxDegree(g))+1)
	for v := range n {
		degree[v] = g.Degree(v)
		first[degree[v]]++
	}
	for d := 1; d < len(first); d++ {
		first[d] += first[d-1]
	}
	for v := n - 1; v >= 0; v-- {
		first[degree[v]]--
		p.Row[v] = first[degree[v]]
		p.Order[p.Row[v]] = v
	}
	for rank := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v := p.Order[rank]
		for len(p.CoreStart) <= int(degree[v]) {
			p.CoreStart = append(p.CoreStart, rank)
		}
		for _, u := range g.Neighbours(v) {
			if p.Row[u] < rank {
				continue
			}
			p.Tail = append(p.Tail, u)
			front := max(first[degree[u]], rank+1)
			other := p.Order[front]
			p.Order[p.Row[u]], p.Row[other] = other, p.Row[u]
			p.Order[front], p.Row[u] = u, front
			first[degree[u]] = front + 1
			degree[u]--
		}
		p.Start[rank+1] = uint32(len(p.Tail))
	}
	return p, nil
}

package weighted

import (
	"context"
	"slices"

	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/flow/wideflow"
)

const (
	// leastSharpened is the number of nodes below which a bad start costs little.
	leastSharpened = 256

	// mostSharpenings is how often a node's class is rounded anew. Each time
	// gains some ten orders of magnitude.
	mostSharpenings = 64
)

// sharpen rounds the weights of each large class to a scale of its own, solves
// it again, and goes on with its parts, down to a depth. That gives a start where the
// weights are so far below the graph's largest that the first rounding left nothing of them.
func (k *kernel) sharpen(ctx context.Context, s *start, mostDepth int) error {
	type part struct {
		nodes, arcs []int32 // ascending; the arcs are those that the nodes carry
		depth       int
	}
	var pending []part
	// enqueue takes the classes from first on, to which the nodes of a part belong.
	enqueue := func(whole part, first int32) {
		parts := make([]part, s.classes-first)
		for _, v := range whole.nodes {
			p := &parts[s.class[v]-first]
			p.nodes, p.depth = append(p.nodes, v), whole.depth+1
		}
		for _, arc := range whole.arcs {
			p := &parts[s.class[s.ends[arc][1]]-first]
			p.arcs = append(p.arcs, arc)
		}
		pending = append(pending, slices.DeleteFunc(parts, func(p part) bool {
			return len(p.nodes) < leastSharpened || len(p.nodes) == len(whole.nodes) || len(p.arcs) == 0 || p.depth > mostDepth
		})...)
	}
	enqueue(part{nodes: mem.Sequence(len(k.nodes)), arcs: mem.Sequence(len(k.edges))}, 0)

	shares, local := mem.Filled[float64](len(k.edges), -1), mem.Make[int32](len(k.nodes))
	for _, share := range s.shares {
		shares[share.Edge] = share.Part
	}
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		sub := k.class(s, p.nodes, p.arcs, local)
		l, err := density.Layers(ctx, sub.peeling, sub.narrow)
		if err != nil {
			return err
		}
		finer, first := sub.start(l.Split, l.Layer, len(l.Density)), s.classes
		for i, e := range finer.ends {
			s.ends[sub.edges[i]], shares[sub.edges[i]] = [2]int32{p.nodes[e[0]], p.nodes[e[1]]}, -1
		}
		for _, share := range finer.shares {
			shares[sub.edges[share.Edge]] = share.Part
		}
		for i, v := range p.nodes {
			s.class[v] = first + finer.class[i]
		}
		s.classes += finer.classes
		enqueue(p, first)
	}
	s.shares = s.shares[:0]
	for arc, part := range shares {
		if part >= 0 {
			s.shares = append(s.shares, wideflow.Estimate{Edge: int32(arc), Part: part})
		}
	}
	return nil
}

// class returns the kernel of a class of k's nodes, in which the arcs that lead
// out of it are their heads' own load. local is scratch space for each node.
func (k *kernel) class(s *start, nodes, arcs, local []int32) *kernel {
	for i, v := range nodes {
		local[v] = int32(i)
	}
	sub := &kernel{nodes: nodes, edges: arcs}
	sub.scale(k.arcList.Select(arcs), k.nodeList.Select(nodes))
	weights, start := sub.narrow.Arc, make([]uint32, len(nodes)+1)
	var tails []int32
	sub.edges, sub.narrow.Arc, sub.narrow.Own = nil, weights[:0], make([]int64, len(nodes))
	for i, arc := range arcs {
		tail, head := s.ends[arc][0], s.ends[arc][1]
		if s.class[tail] != s.class[head] {
			sub.narrow.Own[local[head]] += weights[i]
			continue
		}
		// The arcs ascend by their earlier ends, and so do the local numbers.
		start[local[min(tail, head)]+1]++
		tails, sub.edges, sub.narrow.Arc = append(tails, local[max(tail, head)]), append(sub.edges, arc), append(sub.narrow.Arc, weights[i])
	}
	for i := range nodes {
		start[i+1] += start[i]
	}
	sub.peeling = inOrder(start, tails)
	return sub
}

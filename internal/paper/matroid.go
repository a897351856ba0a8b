package paper

import (
	"context"
	"math"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/paper/maxflow"
)

// matroid is Gabow and Westermann's method (§1.2, §3.3), which takes
// O(m·min(√(m log d*), (n log d*)^⅔)) time.
func matroid(s *search) error {
	if err := s.preprocess(); err != nil {
		return err
	}
	return s.partition(balancedPhases(s))
}

// balancedPhases returns the phases that a probe of the bisection may take.
// After p phases, min(m/p, n²/p²) augmentations at most are missing, so this p
// makes all the probes together cost as much as those.
func balancedPhases(s *search) int {
	n, m := float64(s.kernel.Order()), float64(s.kernel.Size())
	probes := math.Log2(float64(s.upper.ceil() - s.lower.ceil() + 2))
	return int(math.Ceil(min(math.Sqrt(m/probes), math.Cbrt(n*n/probes))))
}

// partition is the balanced bisection. A probe that is cut short either shows a
// set too dense for k pseudoforests, or leaves so few edges out that k counts
// as nearly enough. From the least such k, it augments to the end, and adds a
// pseudoforest whenever no edge can be inserted.
func (s *search) partition(phases int) error {
	net, err := s.network()
	if err != nil {
		return err
	}
	// base is the packing of the last k that was too small, so it fits any later.
	base, probe := emptyPacking(s.kernel), new(packing)
	a := newAugmenter(s.ctx, net)
	for enough := s.upper.ceil(); s.lower.ceil() < enough; {
		k := (s.lower.ceil() + enough) / 2
		probe.copyFrom(base)
		if err := s.grow(a, probe, k, phases); err != nil {
			return err
		}
		if s.lower.ceil() > k {
			base, probe = probe, base
		} else {
			enough = k
		}
	}
	for len(base.left) > 0 {
		if err := s.grow(a, base, s.lower.ceil(), math.MaxInt); err != nil {
			return err
		}
	}
	s.unit = 1
	for arc, held := range base.held {
		net.Cap[arc] = 0
		if held {
			net.Cap[arc] = 1
		}
	}
	return s.settle(nil)
}

// grow augments a packing of k pseudoforests for some phases, and records that
// as a test of k.
func (s *search) grow(a *augmenter, p *packing, k int64, phases int) error {
	a.packing, a.k = p, int32(k)
	var out maxflow.Outcome
	for len(p.left) > 0 {
		found, err := a.layer()
		if err != nil {
			return err
		}
		out.Stopped = found && out.Phases == phases
		if !found || out.Stopped {
			out.Cut = a.queue
			break
		}
		if err := a.block(); err != nil {
			return err
		}
		// The path also has the edge that goes in, and the arcs at the source and the sink.
		out.Phases, out.LongestPath = out.Phases+1, int(a.depth)+3
	}
	return s.conclude(whole(k), out)
}

// A packing is an independent set of the sum of k bicircular matroids: k
// disjoint pseudoforests. An edge set is a pseudoforest just if each edge can be
// matched to an end of its own, so a node holds one edge of each at most.
type packing struct {
	held []bool     // for each arc, whether the node of its row holds the edge
	load []int32    // the edges that each node holds
	left []leftEdge // the edges in no pseudoforest
}

// A leftEdge is an edge in no pseudoforest: one of its ends, and its arc from there.
type leftEdge struct {
	node int32
	arc  uint32
}

func emptyPacking(g *csr.Graph) *packing {
	p := &packing{held: mem.Make[bool](len(g.Adj)), load: mem.Make[int32](g.Order()), left: mem.Make[leftEdge](g.Size())[:0]}
	for v := range int32(g.Order()) {
		for arc := g.Start[v]; arc < g.Start[v+1]; arc++ {
			if v < g.Adj[arc] {
				p.left = append(p.left, leftEdge{v, arc})
			}
		}
	}
	return p
}

func (p *packing) copyFrom(q *packing) {
	p.held, p.load, p.left = append(p.held[:0], q.held...), append(p.load[:0], q.load...), append(p.left[:0], q.left...)
}

// An augmenter finds shortest augmenting paths in phases, as in matching: an
// edge goes in at one end and displaces another, which goes to its other end,
// until one comes to a node with a pseudoforest to spare.
type augmenter struct {
	*packing
	ctx context.Context
	net *maxflow.Network // for its arcs only
	k   int32

	level   []int32 // -1 for a node that is not reached or leads nowhere
	depth   int32   // of the nearest node with a deficit
	current []uint32
	queue   []int32
	path    []uint32
}

func newAugmenter(ctx context.Context, net *maxflow.Network) *augmenter {
	n := net.Order()
	return &augmenter{ctx: ctx, net: net, level: mem.Make[int32](n), current: mem.Make[uint32](n), queue: mem.Make[int32](n)}
}

// layer searches breadth first from the ends of the edges that are left out,
// and tells whether it found a deficit.
func (a *augmenter) layer() (found bool, err error) {
	for v := range a.level {
		a.level[v] = -1
	}
	a.queue = a.queue[:0]
	visit := func(v, level int32) {
		if a.level[v] < 0 {
			a.level[v], a.current[v], a.queue = level, a.net.Start[v], append(a.queue, v)
			if a.load[v] < a.k {
				found, a.depth = true, level
			}
		}
	}
	for _, e := range a.left {
		visit(e.node, 0)
		visit(a.net.Adj[e.arc], 0)
	}
	for i := 0; i < len(a.queue) && (!found || a.level[a.queue[i]] < a.depth); i++ {
		if err := a.ctx.Err(); err != nil {
			return false, err
		}
		v := a.queue[i]
		for arc := a.net.Start[v]; arc < a.net.Start[v+1]; arc++ {
			if a.held[arc] {
				visit(a.net.Adj[arc], a.level[v]+1)
			}
		}
	}
	return found, nil
}

// block puts in edges along the levels until no more will go.
func (a *augmenter) block() (err error) {
	a.left = slices.DeleteFunc(a.left, func(e leftEdge) bool {
		if err != nil {
			return false
		}
		err = a.ctx.Err()
		other := leftEdge{a.net.Adj[e.arc], a.net.Mate[e.arc]}
		if a.load[other.node] < a.load[e.node] {
			e, other = other, e
		}
		return a.insert(e) || a.insert(other)
	})
	return err
}

// insert gives an edge to its node if a path along the levels frees a place there.
func (a *augmenter) insert(e leftEdge) bool {
	a.path = a.path[:0]
	for a.level[e.node] == 0 {
		v := e.node
		if len(a.path) > 0 {
			v = a.net.Adj[a.path[len(a.path)-1]]
		}
		if a.load[v] < a.k {
			a.load[v]++
			a.held[e.arc] = true
			for _, arc := range a.path {
				a.held[arc], a.held[a.net.Mate[arc]] = false, true
			}
			return true
		}
		arc, end := a.current[v], a.net.Start[v+1]
		if a.level[v] == a.depth {
			arc = end
		}
		for arc < end && (!a.held[arc] || a.level[a.net.Adj[arc]] != a.level[v]+1) {
			arc++
		}
		a.current[v] = arc
		if arc < end {
			a.path = append(a.path, arc)
		} else {
			a.level[v], a.path = -1, a.path[:max(len(a.path)-1, 0)]
		}
	}
	return false
}

package paper

import (
	"context"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/paper/maxflow"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// A search is the state of one method on one graph. It lives for one call,
// which is why it holds the context.
type search struct {
	ctx     context.Context
	config  Config
	work    Work
	whole   *csr.Graph
	peeling *peel.Peeling

	// witness has density lower. An orientation with no indegree above ⌈upper⌉
	// exists, and when d* is sought, a split with no load above upper.
	witness      []int32
	lower, upper fraction
	exact        bool // witness is the union of the densest sets

	// settled holds the final directions. It has a row for each node outside the
	// kernel, which carries all its edges to kernel nodes and has a load below d*.
	settled answer.Split

	kernel *csr.Graph
	names  []int32 // each kernel node's number in the whole graph

	// In net, a whole edge is unit units. The capacity of the arc from v to u is how
	// many of them v carries, and flow along the arc hands them over to u.
	net  *maxflow.Network
	unit int64
}

// newSearch runs the greedy algorithm, which leaves d* between d_G/2 and d_G.
func newSearch(ctx context.Context, g *csr.Graph, c Config) (*search, error) {
	p, err := peelStrictly(ctx, g)
	if err != nil {
		return nil, err
	}
	s := &search{ctx: ctx, config: c, whole: g, peeling: p, lower: whole(0), upper: whole(int64(p.Degeneracy()))}
	s.offerSuffix(p.FirstOfCore(int64(p.Degeneracy())))
	return s, nil
}

// preprocess makes the kernel by Lemma 6.3.
func (s *search) preprocess() error { return s.keepFrom(halfCore(s.peeling)) }

// keepFrom settles the nodes before a rank as they were peeled, unless
// preprocessing is off, and makes the others the kernel.
func (s *search) keepFrom(first int32) error {
	if s.config.NoPreprocess {
		first = 0
	}
	p := s.peeling
	s.settled.Arcs = &csr.Oriented{
		Row:   mem.Clone(p.Row),
		Start: append(mem.Make[uint32](len(p.Start))[:0], p.Start[:first+1]...),
		Tail:  append(mem.Make[int32](len(p.Tail))[:0], p.Tail[:p.Start[first]]...),
	}
	s.kernel, s.names = s.whole, p.Suffix(first)
	if first > 0 {
		s.kernel = s.whole.Induced(s.names)
	}
	s.work.Nodes, s.work.Edges = s.kernel.Order(), s.kernel.Size()
	s.offerSuffix(first)
	s.report()
	return s.ctx.Err()
}

// network returns the kernel's network, which it builds on first use.
func (s *search) network() (net *maxflow.Network, err error) {
	if s.net == nil {
		s.net, err = maxflow.NewNetwork(s.ctx, s.kernel)
	}
	return s.net, err
}

func (s *search) report() {
	progress.Report(s.ctx, s.config.Method, s.lower.float(), max(s.lower.float(), s.upper.float()))
}

// offerSuffix makes the peeling's suffix the witness if it is denser.
func (s *search) offerSuffix(first int32) {
	if density := ratio(s.peeling.SuffixSize(first)); s.lower.less(density) {
		s.lower, s.witness = density, s.peeling.Suffix(first)
	}
}

// offer makes a set of kernel nodes the witness if it is denser. With prefixes,
// it considers the densest of the set's prefixes in its place.
func (s *search) offer(nodes []int32, prefixes bool) error {
	inside := make([]bool, s.kernel.Order())
	var edges, bestEdges, bestNodes int64
	for i, v := range nodes {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		inside[v] = true
		for _, u := range s.kernel.Neighbours(v) {
			if inside[u] {
				edges++
			}
		}
		if count := int64(i) + 1; !prefixes || edges*bestNodes >= bestEdges*count {
			bestEdges, bestNodes = edges, count
		}
	}
	if density := ratio(bestEdges, bestNodes); s.lower.less(density) {
		s.lower, s.witness = density, s.named(nodes[:bestNodes])
	}
	return nil
}

// named returns the numbers that nodes of the kernel have in the whole graph.
func (s *search) named(nodes []int32) []int32 { return mem.Gather(s.names, nodes) }

// settle moves all kernel nodes but the given ones to settled, with the parts
// of edges that they hold. Those that stay must hold no part of an edge to one
// that goes.
func (s *search) settle(stay []int32) error {
	slices.Sort(stay)
	net, arcs, rest := s.net, s.settled.Arcs, stay
	for v := range int32(net.Order()) {
		if len(rest) > 0 && rest[0] == v {
			rest = rest[1:]
			continue
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for a := net.Start[v]; a < net.Start[v+1]; a++ {
			u, held := net.Adj[a], net.Cap[a]
			if held == 0 || held < s.unit && u < v {
				continue
			}
			if held < s.unit {
				share := answer.Share{Head: s.names[v], Arc: uint32(len(arcs.Tail)), Amount: s.unit - held, Unit: s.unit}
				s.settled.Shares = append(s.settled.Shares, share)
			}
			arcs.Tail = append(arcs.Tail, s.names[u])
		}
		arcs.Row[s.names[v]] = int32(len(arcs.Start) - 1)
		arcs.Start = append(arcs.Start, uint32(len(arcs.Tail)))
	}
	s.kernel, s.names, s.net = s.kernel.Induced(stay), s.named(stay), nil
	return s.ctx.Err()
}

// settleWhole is settle for an orientation: it first rounds the half edges that
// Goldberg's network leaves.
func (s *search) settleWhole(stay []int32) error {
	if s.unit == 2 {
		if err := roundHalves(s.ctx, s.net); err != nil {
			return err
		}
	}
	return s.settle(stay)
}

// closeIfTight follows a passed test. The nodes that cannot hand load on to one
// with a deficit are the union of the sets as dense as the guess. If there are any,
// the guess is d*, and it ends the search.
func (s *search) closeIfTight(guess fraction) error {
	// Measure again without Proposition 3.1's reduction, which may have hidden a deficit.
	if err := s.measure(guess, false); err != nil {
		return err
	}
	union, err := s.net.Stranded(s.ctx)
	if err != nil || len(union) == 0 {
		return err
	}
	s.witness, s.lower, s.upper, s.exact = s.named(union), guess, guess, true
	s.report()
	return s.settle(nil)
}

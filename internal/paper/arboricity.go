package paper

import (
	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/paper/maxflow"
	"gdense.example/internal/paper/roundrobin"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/solve/peel"
)

// gabow is claim 0 of Theorem 1.2 (§6), with the arboricity decided by Gabow's
// round robin. On a simple graph it takes O(log d*) flows and at most two round
// robins, which is O(m^1.5) time if d* is Ω(√m).
func gabow(s *search) error {
	forests, _, err := gabowForests(s)
	if err != nil {
		return err
	}
	return s.concludeFrom(forests)
}

// A forestSearch looks for the least k for which the kernel fits in k forests.
type forestSearch struct {
	*search
	need  int32   // no fewer forests will do
	proof []int32 // of need, in the whole graph
}

// gabowForests tests the least k that the flows leave open, and goes on from what
// the witness of a failed test needs.
func gabowForests(s *search) (forests *answer.Forests, witness []int32, err error) {
	if err := s.preprocess(); err != nil {
		return nil, nil, err
	}
	f := &forestSearch{search: s}
	f.raise(s.witness)
	arcs, err := f.orient()
	if err != nil {
		return nil, nil, err
	}
	// The greedy orientation has no cycle, so it makes d_G forests.
	enough := s.peeling.Degeneracy()
	for tests := 0; forests == nil || f.need < forests.Count; tests++ {
		// Theorem 1.1 lets only parallel edges fail the second test.
		k := f.need
		if tests >= 2 {
			k += (enough - f.need) / 2
		}
		out, err := roundrobin.Test(s.ctx, arcs, k)
		if err != nil {
			return nil, nil, err
		}
		s.work.Tests++
		s.work.Rounds += out.Rounds
		s.work.Labels += out.Labels
		if out.Witness == nil {
			forests, enough = &answer.Forests{Arcs: out.Arcs, Forest: out.Forest, Count: k}, k
			continue
		}
		f.raise(s.named(out.Witness))
		if err := s.offer(out.Witness, false); err != nil {
			return nil, nil, err
		}
	}
	return forests, f.proof, nil
}

// raise lifts need to what a set of two or more nodes takes by itself.
func (f *forestSearch) raise(nodes []int32) {
	if need := int32(ratio(int64(f.whole.SizeWithin(nodes)), int64(len(nodes)-1)).ceil()); need > f.need {
		f.need, f.proof = need, nodes
	}
}

// orient returns an orientation of the kernel with no indegree above need. It
// bisects with flows, whose cuts raise need until there is one.
func (f *forestSearch) orient() (*csr.Oriented, error) {
	b := bisection{layout: greedily, engine: new(maxflow.Dinitz)}
	if err := b.layout(f.search, f.upper); err != nil {
		return nil, err
	}
	arcs := heldArcs(f.net)
	for int64(f.need) < f.upper.ceil() {
		cut, err := b.test(f.search, whole((int64(f.need)+f.upper.ceil())/2))
		switch {
		case err != nil:
			return nil, err
		case len(cut) > 0:
			f.raise(f.named(cut))
		default:
			arcs = heldArcs(f.net)
		}
	}
	return arcs, nil
}

// heldArcs returns the orientation of a network in which no edge is split.
func heldArcs(net *maxflow.Network) *csr.Oriented {
	n := int32(net.Order())
	o := &csr.Oriented{Row: make([]int32, n), Start: make([]uint32, n+1), Tail: mem.Make[int32](len(net.Adj) / 2)[:0]}
	for v := range n {
		for a := net.Start[v]; a < net.Start[v+1]; a++ {
			if net.Cap[a] > 0 {
				o.Tail = append(o.Tail, net.Adj[a])
			}
		}
		o.Row[v], o.Start[v+1] = v, uint32(len(o.Tail))
	}
	return o
}

// viaArboricity is claim 0 of Theorem 1.2 (§6), with the forests from package
// forest, which lacks the worst-case bound of Gabow's algorithm.
func viaArboricity(s *search) error {
	if err := s.preprocess(); err != nil {
		return err
	}
	peeling, err := peel.Run(s.ctx, s.kernel)
	if err != nil {
		return err
	}
	forests, err := forest.Solve(s.ctx, peeling)
	if err != nil {
		return err
	}
	return s.concludeFrom(forests)
}

// concludeFrom ends the proof of claim 0: the arboricity Γ of the kernel is ⌈d*⌉
// or one more, so one test of Γ-1 decides. With parallel edges Γ can be larger,
// and a bisection follows.
func (s *search) concludeFrom(forests *answer.Forests) error {
	s.work.Claim = "0"
	s.upper = whole(int64(forests.Count))
	b := bisection{layout: following(forests.Arcs), engine: new(maxflow.Dinitz)}
	cut, err := b.test(s, whole(int64(forests.Count)-1))
	if err != nil {
		return err
	}
	if len(cut) > 0 {
		// The rooted forests are an orientation with indegrees up to Γ.
		if err := b.layout(s, s.upper); err != nil {
			return err
		}
		return s.settle(nil)
	}
	if err := s.offer(forests.Witness, false); err != nil {
		return err
	}
	if s.lower.ceil() == s.upper.ceil() {
		return s.settle(nil)
	}
	return b.finish(s)
}

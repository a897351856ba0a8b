package paper

import (
	"gdense.example/internal/answer"
	"gdense.example/internal/paper/maxflow"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/solve/peel"
)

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

package paper

import (
	"errors"

	"gdense.example/internal/paper/maxflow"
)

// A bisection looks for the least guess that passes a flow test. Each test runs
// on a freshly laid out network.
type bisection struct {
	layout layout
	drop   bool // after a failed test, go on with only the nodes of its cut
	engine maxflow.Engine
}

var (
	// reorientation is the method of §3.3.
	reorientation = bisection{layout: greedily}

	// goldberg is the method of §3.1.
	goldberg = bisection{layout: halves}

	// georgakopoulos is Goldberg's with Georgakopoulos and Politopoulos's
	// insight that the cut of a failed test holds every densest set.
	georgakopoulos = bisection{layout: halves, drop: true}
)

var errContradiction = errors.New("a flow contradicts the bounds found before it")

// orient finds ⌈d*⌉ with O(log d*) tests (Corollary 3.1).
func (b bisection) orient(s *search) error {
	if err := b.start(s); err != nil {
		return err
	}
	return b.finish(s)
}

// densest finds d* with O(log n + log d*) tests.
func (b bisection) densest(s *search) error {
	if err := b.start(s); err != nil {
		return err
	}
	for !s.exact {
		if _, err := b.testFraction(s, halfway(s.lower, s.upper, int64(s.kernel.Order()))); err != nil {
			return err
		}
	}
	return nil
}

// start makes the kernel, and tightens the greedy bounds by those of §2.
func (b *bisection) start(s *search) error {
	b.engine = newEngine(s.config.Flow)
	if err := s.preprocess(); err != nil {
		return err
	}
	_, upper, err := Bounds(s.ctx, s.kernel)
	if err == nil && fractionOf(upper).less(s.upper) {
		s.upper = fractionOf(upper)
	}
	return err
}

// finish bisects on the whole numbers, and settles the kernel at the least that
// passes.
func (b bisection) finish(s *search) error {
	passed, err := b.narrow(s)
	if err != nil {
		return err
	}
	return b.realize(s, passed)
}

// realize settles the kernel with indegrees up to ⌈upper⌉. That takes one more test,
// unless held says that the network has such a flow from the last one.
func (b bisection) realize(s *search, held bool) error {
	if !held {
		if err := b.mustPass(s, whole(s.upper.ceil())); err != nil {
			return err
		}
	}
	return s.settleWhole(nil)
}

// narrow brings upper down to a whole number whose predecessor failed a test or
// is below lower. It tells whether the last test was of upper.
func (b bisection) narrow(s *search) (passed bool, err error) {
	for from := s.lower.ceil(); from < s.upper.ceil(); {
		guess := (from + s.upper.ceil()) / 2
		cut, err := b.test(s, whole(guess))
		if err != nil {
			return false, err
		}
		passed = len(cut) == 0
		if passed {
			continue
		}
		from = max(guess+1, s.lower.ceil())
		if b.drop {
			if err := s.settleWhole(cut); err != nil {
				return false, err
			}
		}
	}
	return passed, nil
}

// testFraction is a step of the search for d*, which it ends if the guess is d*.
func (b bisection) testFraction(s *search, guess fraction) (passed bool, err error) {
	cut, err := b.test(s, guess)
	switch {
	case err != nil:
		return false, err
	case len(cut) == 0:
		return true, s.closeIfTight(guess)
	case b.drop:
		return false, s.settle(cut)
	}
	return false, nil
}

func (b bisection) mustPass(s *search, guess fraction) error {
	cut, err := b.test(s, guess)
	if err == nil && len(cut) > 0 {
		return errContradiction
	}
	return err
}

// test asks whether the edges can be split with no load above the guess, and
// moves a bound accordingly. If they cannot, it returns the cut.
func (b bisection) test(s *search, guess fraction) (cut []int32, err error) {
	if err := b.layout(s, guess); err != nil {
		return nil, err
	}
	if err := s.measure(guess, true); err != nil {
		return nil, err
	}
	out, err := b.engine.Run(s.ctx, s.net)
	if err != nil {
		return nil, err
	}
	return out.Cut, s.conclude(guess, out)
}

// conclude records a test. The cut of a maximum flow is denser than the guess.
// That of a stopped one has a prefix that comes close (Lemmas 3.4 and C.1).
func (s *search) conclude(guess fraction, out maxflow.Outcome) error {
	s.work.Tests++
	s.work.Phases += out.Phases
	s.work.Relabels += out.Relabels
	s.work.ElectricalSteps += out.Electrical.Steps
	s.work.LaplacianSolves += out.Electrical.Solves
	s.work.Boosts += out.Electrical.Boosts
	s.work.FinishUnits += out.Electrical.FinishUnits
	s.work.LongestPath = max(s.work.LongestPath, out.LongestPath)
	if len(out.Cut) == 0 {
		s.upper = guess
	} else if err := s.offer(out.Cut, out.Stopped); err != nil {
		return err
	}
	s.report()
	return nil
}

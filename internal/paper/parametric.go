package paper

import (
	"math"

	"gdense.example/internal/paper/maxflow"
)

// parametricOrient is the method of Gallo, Grigoriadis and Tarjan (§7.1) for
// ⌈d*⌉: each guess is the density of the last cut, rounded up.
func parametricOrient(s *search) error {
	if err := s.ascend(func() (fraction, int64) { return whole(s.lower.ceil()), 2 }); err != nil {
		return err
	}
	return s.settleWhole(nil)
}

// parametricDensest takes the densities themselves. Their denominators differ,
// so the flow is rounded to a new unit for each. If the rounding outweighs the rise
// of the guess, the engine loses its distance labels. So the unit is as fine as fits.
func parametricDensest(s *search) error {
	err := s.ascend(func() (fraction, int64) { return s.lower, math.MaxInt32 / s.lower.den * s.lower.den })
	if err != nil {
		return err
	}
	return s.closeIfTight(s.lower)
}

// ascend tests rising guesses on Goldberg's network until one passes, keeping
// the flow and push-relabel's distance labels. Those stay valid only while the sink
// capacities fall, but a rising guess raises them. So the engine sees the network
// reversed: it pushes deficit towards excess.
func (s *search) ascend(next func() (guess fraction, unit int64)) error {
	if err := s.preprocess(); err != nil {
		return err
	}
	if err := halves(s, whole(1)); err != nil {
		return err
	}
	var engine maxflow.Parametric
	for {
		guess, unit := next()
		if unit != s.unit {
			if err := s.rescale(unit); err != nil {
				return err
			}
		}
		if err := s.measure(guess, false); err != nil {
			return err
		}
		s.reverse()
		out, err := engine.Run(s.ctx, s.net)
		if err != nil {
			return err
		}
		s.reverse()
		if out.Cut, err = s.net.SourceSide(s.ctx); err != nil {
			return err
		}
		if err := s.conclude(guess, out); err != nil || len(out.Cut) == 0 {
			return err
		}
	}
}

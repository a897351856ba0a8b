package paper

import (
	"errors"
	"fmt"

	"gdense.example/internal/paper/lp"
	"gdense.example/internal/paper/maxflow"
)

// linear returns a method of §5. The program alone decides the value, as the
// density of a node set. One flow at just that value, which is what a solution
// of Cohen's program is (Proposition D.1), then gives the proof in integers.
func linear(name string, forCeiling, forDensity lp.Program) Method {
	return Method{
		Name:    name,
		orient:  func(s *search) error { return s.solveLinear(forCeiling, false) },
		densest: func(s *search) error { return s.solveLinear(forDensity, true) },
	}
}

func (s *search) solveLinear(program lp.Program, densest bool) error {
	// The simplex is slow, so take a smaller kernel than that of Lemma 6.3.
	if err := s.keepFrom(lp.GreedyCore(s.peeling)); err != nil {
		return err
	}
	solution, err := program.Solve(s.ctx, s.kernel, s.config.LPLimit)
	if err != nil {
		return err
	}
	s.work.Tests += solution.Solves
	return s.certify(solution, densest)
}

func (s *search) certify(solution *lp.Solution, densest bool) error {
	s.witness, s.lower = s.named(solution.Members), fractionOf(solution.Density)
	guess := s.lower
	if !densest {
		guess = whole(guess.ceil())
	}
	err := bisection{layout: greedily, engine: new(maxflow.Dinitz)}.mustPass(s, guess)
	switch {
	case errors.Is(err, errContradiction):
		return fmt.Errorf("%w: it ended at %s, but there is a subgraph of density %s; use a flow method on this graph",
			lp.ErrInexact, solution.Density.RatString(), s.lower.rat().RatString())
	case err != nil:
		return err
	case densest:
		return s.closeIfTight(guess)
	}
	return s.settle(nil)
}

package paper

import (
	"math"

	"gdense.example/internal/paper/maxflow"
)

// A plan is how the proof of Theorem 1.2 meets one of its claims.
type plan struct {
	claim    string
	epsilons []float64 // of the approximation phases
	matroid  bool      // the exact phase is Gabow and Westermann's, not Dinitz's
}

// planFor picks the best claim of Table 1 whose condition the greedy bound d
// meets. It takes the hidden constants as 1, and logarithms to base 2.
func planFor(n, m, d float64) plan {
	log := func(x float64) float64 { return math.Log2(max(x, 2)) }
	logN, byEdges, byNodes := log(n), math.Sqrt(m), math.Cbrt(n*n)
	single := []float64{1 / d}
	// The proof divides by a constant above 2, so that errors do not pile up.
	var iterated []float64
	for x := log(d); len(iterated) == 0 || x > 2; x = log(x) {
		iterated = append(iterated, x/d/3)
	}
	switch dense := byNodes < byEdges; {
	case dense && d <= byNodes/(logN*logN):
		return plan{claim: "VI", epsilons: single}
	case dense && d <= byNodes/logN:
		return plan{claim: "V", epsilons: iterated}
	case dense && d <= byNodes*math.Cbrt(log(logN)*log(logN))/logN:
		return plan{claim: "IV", epsilons: []float64{log(d) / d}, matroid: true}
	case d <= byEdges/(logN*logN):
		return plan{claim: "III", epsilons: single}
	case d <= byEdges/logN:
		return plan{claim: "II", epsilons: iterated}
	case d <= math.Pow(n, 0.49):
		return plan{claim: "I", epsilons: single}
	default:
		return plan{claim: "I", epsilons: []float64{logN * logN / d}, matroid: true}
	}
}

// accelerated is the method of Theorem 1.2, claims I to VI: Kowalik's scheme
// narrows the interval, and exact tests decide what is left of it.
func accelerated(s *search) error {
	if err := s.preprocess(); err != nil {
		return err
	}
	return s.follow(planFor(float64(s.kernel.Order()), float64(s.kernel.Size()), s.upper.float()))
}

func (s *search) follow(p plan) (err error) {
	s.work.Claim = p.claim
	exact := bisection{layout: greedily, engine: new(maxflow.Dinitz)}
	for _, epsilon := range p.epsilons {
		var passed bool
		if passed, err = s.approximation(epsilon).narrow(s); err != nil {
			return err
		}
		// The bounds always meet if the stopping rule cut no test short (§7.3).
		if s.lower.ceil() == s.upper.ceil() {
			return exact.realize(s, passed)
		}
	}
	if p.matroid {
		return s.partition(balancedPhases(s))
	}
	return exact.finish(s)
}

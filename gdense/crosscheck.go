package gdense

import (
	"context"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/internal/paper/lp"
	"gdense.example/internal/question"
)

// The errors of [CrossCheck] and of the methods that solve linear programs.
var (
	// ErrLPLimit is wrapped by the error for a program with more constraints
	// than [WithLPLimit] allows.
	ErrLPLimit = errLPLimit

	// ErrLPInexact is wrapped by the error for a floating-point solution that
	// does not lead to an exact one.
	ErrLPInexact = errLPInexact

	// ErrLPMismatch is wrapped by the error for a solver that disagrees with the
	// linear program. That error gives both values.
	ErrLPMismatch = errLPMismatch
)

var errLPLimit, errLPInexact, errLPMismatch = lp.ErrTooLarge, lp.ErrInexact, lp.ErrMismatch

// CrossCheck returns the maximum density of g by Cohen's linear program, after
// comparing it with what [Orient] and [Densest] find with the same options. An
// approximate method must have it within its bounds, and a method for Orient
// only must give it rounded up.
//
// The program shares no flow code with the solvers. It covers the core that the
// greedy bound leaves, component by component, and merges the nodes that colour
// refinement cannot tell apart. If it is too large even so, CrossCheck refuses
// before it solves anything; see [WithLPLimit].
func CrossCheck(ctx context.Context, g graph.Undirected, opts ...Option) (*big.Rat, error) {
	solving, c, err := begin(ctx, question.CrossCheck, g, opts)
	if err != nil {
		return nil, err
	}
	density, err := lp.Optimum(solving, c.graph.Rows(), c.Paper.LPLimit)
	if err != nil {
		return nil, err
	}
	withDensest := Method(c.Paper.Method).FindsDensest()
	if err := confirm(ctx, (*adapters.Graph)(c.graph), density, withDensest, opts); err != nil {
		return nil, err
	}
	return density, nil
}

// confirm returns an error unless the solvers agree with the density.
func confirm(ctx context.Context, g *adapters.Graph, density *big.Rat, withDensest bool, opts []Option) error {
	if withDensest {
		d, err := Densest(ctx, g, opts...)
		if err != nil {
			return err
		}
		lower, upper := d.Bounds()
		if err := lp.Check("maximum density", density, lower, upper); err != nil {
			return err
		}
	}
	o, err := Orient(ctx, g, opts...)
	if err != nil {
		return err
	}
	whole := func(n int) *big.Rat { return big.NewRat(int64(n), 1) }
	num, den := density.Num().Int64(), density.Denom().Int64()
	lower, upper := o.Bounds()
	return lp.Check("pseudoarboricity", big.NewRat((num+den-1)/den, 1), whole(lower), whole(upper))
}

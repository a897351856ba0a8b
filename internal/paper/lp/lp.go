// Package lp finds the maximum density with the three linear programs of
// Blumenstock's §5, on gonum's simplex.
//
// That simplex is dense, so the programs are made small first: each component
// gets its own, and nodes that colour refinement cannot tell apart share their
// variables. The optimum is then read off as a node set, whose density is
// counted in integers.
package lp

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Limits on the constraints of one program.
const (
	// DefaultLimit is low because each pivot factorises a dense matrix, so that the
	// time grows faster than the cube of the constraints.
	DefaultLimit = 500

	// MaxLimit keeps the simplex's dense matrices to a few gigabytes.
	MaxLimit = 10_000
)

// The ways in which a program fails.
var (
	ErrTooLarge = errors.New("the linear program is too large")
	ErrInexact  = errors.New("the simplex gave no exact optimum")
	ErrMismatch = errors.New("the cross-check failed")
)

// A Program is a formulation of the densest subgraph problem.
type Program struct {
	constraints func(classes, bundles int) int
	solve       func(ctx context.Context, q *quotient) (best choice, solves int, err error)
}

// A Solution is the best node set that a program found.
type Solution struct {
	Members []int32 // ascending
	Density *big.Rat
	Solves  int // runs of the simplex
}

// Solve returns a densest set of g. Before it solves anything, it refuses a
// graph that needs more than limit constraints for one component; a limit of 0
// stands for the default.
//
// Only [Cohen] proves that no set is denser. The others rest on floating point
// for that, which is for the caller to confirm.
func (p Program) Solve(ctx context.Context, g *csr.Graph, limit int) (*Solution, error) {
	if limit == 0 {
		limit = DefaultLimit
	}
	progress.Report(ctx, "merging nodes", 0, 0)
	parts, err := quotients(ctx, g, func(classes, bundles int) error {
		if p.constraints(classes, bundles) <= limit {
			return nil
		}
		return fmt.Errorf("%w: it has more than %d constraints even with like nodes merged "+
			"(the simplex is dense, and takes %d at most)", ErrTooLarge, limit, MaxLimit)
	})
	if err != nil {
		return nil, err
	}
	solution := &Solution{Density: new(big.Rat)}
	ceiling := 0.0
	for _, q := range parts {
		ceiling = max(ceiling, q.halfDegree())
	}
	for _, q := range parts {
		lower, _ := solution.Density.Float64()
		progress.Report(ctx, "simplex", lower, ceiling)
		best, solves, err := p.solve(ctx, q)
		if err != nil {
			return nil, err
		}
		solution.Solves += solves
		if density := big.NewRat(best.edges, best.nodes); density.Cmp(solution.Density) > 0 {
			solution.Density, solution.Members = density, solution.Members[:0]
			for _, class := range best.classes {
				solution.Members = append(solution.Members, q.members[class]...)
			}
		}
	}
	slices.Sort(solution.Members)
	return solution, nil
}

// GreedyCore returns the first rank of the core in which every degree reaches
// the density of the peeling's best suffix. It holds every densest set.
func GreedyCore(p *peel.Peeling) int32 {
	edges, nodes := p.SuffixSize(p.DensestSuffix(0))
	if nodes == 0 {
		return int32(len(p.Order))
	}
	return p.FirstOfCore((edges + nodes - 1) / nodes)
}

// Optimum returns the maximum density of g by Cohen's program on the greedy
// core. It uses no flow, and its answer is proved in integers from both sides.
func Optimum(ctx context.Context, g *csr.Graph, limit int) (*big.Rat, error) {
	peeling, err := peel.Run(ctx, g)
	if err != nil {
		return nil, err
	}
	solution, err := Cohen.Solve(ctx, g.Induced(peeling.Suffix(GreedyCore(peeling))), limit)
	if err != nil {
		return nil, err
	}
	return solution.Density, nil
}

// Check returns an error unless the program's value for the named quantity lies
// within the bounds that the solver under test gave.
func Check(quantity string, value, lower, upper *big.Rat) error {
	if lower.Cmp(value) <= 0 && value.Cmp(upper) <= 0 {
		return nil
	}
	claim := lower.RatString()
	if lower.Cmp(upper) != 0 {
		claim += " to " + upper.RatString()
	}
	return fmt.Errorf("%w: the %s is %s by the linear program but %s by the solver; please report this with the graph",
		ErrMismatch, quantity, value.RatString(), claim)
}

package lp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

const (
	// tolerance is the gain per unit below which a pivot is not worth taking.
	tolerance = 1e-9

	// pivotsPerColumn is far more than a run needs unless it cycles.
	pivotsPerColumn = 200
)

// A tableau asks for the x ≥ 0 that maximises gain·x under a·x ≤ bound. No bound
// is negative, so the slack variables are a feasible basis to start from.
type tableau struct {
	gain, bound []float64
	a           *mat.Dense // with a column for each slack after those of x
}

func newTableau(constraints, variables int) *tableau {
	t := &tableau{
		gain:  make([]float64, variables),
		bound: make([]float64, constraints),
		a:     mat.NewDense(constraints, variables+constraints, nil),
	}
	for row := range constraints {
		t.a.Set(row, variables+row, 1)
	}
	return t
}

// maximize solves the program with each bound raised at random by up to noise.
// Without that perturbation many constraints meet in one vertex, and gonum's simplex
// spends its time there on degenerate pivots.
func (t *tableau) maximize(ctx context.Context, noise float64) ([]float64, error) {
	rows, columns := t.a.Dims()
	cost, bound, basis := make([]float64, columns), make([]float64, rows), make([]int, rows)
	for j, gain := range t.gain {
		cost[j] = -gain
	}
	random := rand.New(rand.NewPCG(1, 1))
	for row := range rows {
		bound[row], basis[row] = t.bound[row]+noise*(1+random.Float64())/2, len(t.gain)+row
	}

	// One pivot of a large program takes long, so the caller does not wait for
	// a cancelled run to reach its next.
	var x []float64
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("%v", r)
			}
			done <- err
		}()
		a := &watched{Matrix: t.a, ctx: ctx, reads: int64(rows) * int64(columns) * pivotsPerColumn}
		_, x, err = lp.Simplex(cost, a, bound, tolerance, basis)
	}()
	select {
	case <-ctx.Done():
	case err := <-done:
		if err == nil {
			return x[:len(t.gain)], ctx.Err()
		}
		if ctx.Err() == nil {
			return nil, inexact(err)
		}
	}
	return nil, ctx.Err()
}

func inexact(cause error) error {
	return fmt.Errorf("%w: %w; use a flow method on this graph", ErrInexact, cause)
}

// A watched matrix panics when its reader should stop. lp.Simplex has no other
// way to be stopped, and reads a column for each pivot.
type watched struct {
	mat.Matrix
	ctx   context.Context
	reads int64 // how many are left before the run counts as cycling
}

var errCycling = errors.New("it keeps pivoting")

func (w *watched) At(i, j int) float64 {
	if err := w.ctx.Err(); err != nil {
		panic(err)
	}
	w.reads--
	if w.reads < 0 {
		panic(errCycling)
	}
	return w.Matrix.At(i, j)
}

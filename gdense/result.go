package gdense

import (
	"errors"
	"fmt"
)

// A Result is the result of one of this package's functions. It can be written
// onto a file with [gdense.example/encoding/graphfile].
//
// The zero value of a result's type behaves as a result for the empty graph,
// but does not verify.
type Result interface {
	// Verify checks the result's certificate, in exact arithmetic and with no
	// code of the solvers. Its error wraps [ErrVerify].
	Verify() error

	// Conditions returns what the result was computed under.
	Conditions() Conditions

	// LeftOut counts the caller's edges that are not edges of the result: the
	// self-loops, and the repeats of a pair unless [WithMulti] made them count.
	// For [DensestDirected] a repeat is one that leads the same way.
	LeftOut() (selfLoops, parallelEdges int)

	// Labelled returns the whole graph with the result's labels.
	Labelled() LabelledGraph

	// Labels returns the same labels as columns, for writers of files.
	Labels() Labels

	labelSet() *labelSet
}

var _ = []Result{(*Orientation)(nil), (*Subgraph)(nil), (*ForestCover)(nil), (*CoreNumbers)(nil), (*Decomposition)(nil), (*Analysis)(nil)}

// A result is what every [Result] embeds.
type result struct {
	labels *labelSet // nil in a zero value
}

func (r *result) labelSet() *labelSet { return r.labels.orEmpty() }

// Conditions returns what the result was computed under.
func (r *result) Conditions() Conditions { return r.labelSet().conditions }

// LeftOut counts the self-loops and the repeats that did not count; see [Result].
func (r *result) LeftOut() (selfLoops, parallelEdges int) {
	g := r.labelSet().graph
	if r.Conditions().Directed {
		return g.Skipped().Loops, g.RepeatedArcs()
	}
	return g.Skipped().Loops, g.Skipped().Parallel
}

// Labelled returns the whole graph with the result's labels, ready for gonum's
// DOT encoder and for [gdense.example/encoding/graphml.Marshal]. Where parallel edges
// count, use dot.MarshalMulti, since dot.Marshal writes one edge for a pair.
//
// It is directed if the result directs the edges, or else if the caller's graph is. It
// then keeps the caller's arrows, and of two opposite ones that counted once, marks one
// as skipped. [gdense.example/encoding/graphfile.Save] also keeps self-loops and repeats.
func (r *result) Labelled() LabelledGraph { return r.labelSet().graphView() }

// Labels returns the result's labels as columns, for writers of files.
func (r *result) Labels() Labels { return Labels{r.labels} }

// verify runs a checker, unless the result is a zero value.
func (r *result) verify(check func() error) error {
	err := errors.New("the result is a zero value, not one that a question returned")
	if r.labels != nil {
		err = check()
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrVerify, err)
	}
	return nil
}

// A lazy is a value that is computed when it is first needed.
type lazy[T any] func() T

// get returns the zero T within a zero value.
func (l lazy[T]) get() (value T) {
	if l != nil {
		value = l()
	}
	return value
}

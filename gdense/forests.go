package gdense

import (
	"context"
	"iter"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/paper"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/verify"
)

// A ForestCover divides a graph's edges into the fewest forests. It is also the
// [graph.WeightedDirected] and [graph.WeightedDirectedMultigraph] of all the
// forests together.
type ForestCover struct {
	DirectedView
	result
	answer  answer.Forests
	work    Work
	placed  lazy[*placement]
	forests lazy[[]*Part]
}

var (
	_ graph.WeightedDirected           = (*ForestCover)(nil)
	_ graph.WeightedDirectedMultigraph = (*ForestCover)(nil)
)

// Forests divides the edges of g into as few forests as can hold them. That
// number is the arboricity. It is 0 if g has no edges. Self-loops are left out,
// and parallel lines count once unless [WithMulti] is given.
//
// It orients the core that the peel leaves, deals each node's edges out to the
// forests, breaks cycles by trading parents, and inserts the few edges that
// remain by the matroid augmentation of Roskind and Tarjan. That takes about the
// time of [Orient], and for each edge that remains one search in about linear
// time. See Blumenstock, Fast Algorithms for Pseudoarboricity, ALENEX 2016, §2
// and §6, for how close the two numbers are. [WithMethod] can pick [Gabow]
// instead.
func Forests(ctx context.Context, g graph.Undirected, opts ...Option) (*ForestCover, error) {
	ctx, c, err := begin(ctx, question.Forests, g, opts)
	if err != nil {
		return nil, err
	}
	a, work, err := c.forests(ctx)
	if err != nil {
		return nil, err
	}
	f := newForestCover(c.graph, c.conditions(), a)
	f.work = work
	return f, nil
}

func (c *call) forests(ctx context.Context) (*answer.Forests, Work, error) {
	if c.Has(question.Method) {
		a, work, err := paper.Forests(ctx, c.graph.Rows(), c.Paper)
		return a, Work(work), err
	}
	p, err := peel.Run(ctx, c.graph.Rows())
	if err != nil {
		return nil, Work{}, err
	}
	a, err := forest.Solve(ctx, p)
	return a, Work{}, err
}

func newForestCover(g *snapshot.Graph, conditions Conditions, a *answer.Forests) *ForestCover {
	f := &ForestCover{answer: *a, placed: place(g, a.Arcs, a.Forest)}
	f.labels = newLabelSet(g, conditions, f.placed, f.ownLabels(g, f.placed)...)
	f.labels.forests = f.placed
	f.DirectedView = newOriented(f.labels)
	f.forests = parts(f.labels, schema.Forest, a.Count, f.placed)
	return f
}

func (f *ForestCover) ownLabels(g *snapshot.Graph, placed lazy[*placement]) []pending {
	return []pending{
		numbers(schema.Forest, func() []int32 { return placed().part }),
		marks(schema.Witness, g, f.answer.Witness),
		constant(schema.Arboricity, strconv.Itoa(f.Len())),
	}
}

// Len returns the number of forests, which is the arboricity.
func (f *ForestCover) Len() int { return int(f.answer.Count) }

// Forest returns forest i, whose edges point from parent to child. It returns
// nil unless 0 ≤ i < Len().
func (f *ForestCover) Forest(i int) *Part {
	if i < 0 || i >= f.Len() {
		return nil
	}
	return f.forests()[i]
}

// ForestOf returns the number of the forest that holds the edge between x and y, or
// -1 if there is no such edge. It does not allocate. Of parallel edges it takes the
// first; see [Edge.Forest].
func (f *ForestCover) ForestOf(xid, yid int64) int {
	e, _ := f.firstBetween(xid, yid)
	return e.Forest()
}

// All yields each forest with its number.
func (f *ForestCover) All() iter.Seq2[int, *Part] { return slices.All(f.forests.get()) }

// Witness returns the proof that fewer forests would not do: n of the caller's
// nodes with more than (Len()-1)·(n-1) edges among them. It is empty if there
// are no edges.
func (f *ForestCover) Witness() []graph.Node { return f.graph().Nodes(f.answer.Witness) }

// Work returns what one of the paper's methods did. It is zero for the default.
func (f *ForestCover) Work() Work { return f.work }

// Verify checks that each edge is in one forest, that no forest has a cycle,
// and the witness.
func (f *ForestCover) Verify() error {
	return f.verify(func() error { return verify.Forests(f.graph().Rows(), &f.answer) })
}

package gdense

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/parallel"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
)

// An Analysis holds the results of [Cores], [Orient], [Densest] and [Forests].
// It is also the orientation as a [graph.WeightedDirected] and a
// [graph.WeightedDirectedMultigraph], with the labels of all four.
type Analysis struct {
	DirectedView
	result
	cores       *CoreNumbers
	orientation *Orientation
	densest     *Subgraph
	forests     *ForestCover
}

var (
	_ graph.WeightedDirected           = (*Analysis)(nil)
	_ graph.WeightedDirectedMultigraph = (*Analysis)(nil)
)

// Analyze answers all four questions about g. It converts and peels g once, and
// solves the rest concurrently, by the methods that those functions describe.
func Analyze(ctx context.Context, g graph.Undirected, opts ...Option) (*Analysis, error) {
	ctx, c, p, err := beginPeeled(ctx, question.Analysis, g, opts)
	if err != nil {
		return nil, err
	}
	var (
		densest     *answer.Densest
		forests     *answer.Forests
		orientation *Orientation
	)
	solvers, ctx := parallel.WithContext(ctx)
	solvers.Go(func() (err error) { densest, err = density.Densest(ctx, p, density.Weights{}); return err })
	solvers.Go(func() (err error) { forests, err = forest.Solve(ctx, p); return err })
	solvers.Go(func() (err error) { orientation, err = c.orientPeeled(ctx, p); return err })
	if err := solvers.Wait(); err != nil {
		return nil, err
	}
	plain := unweighted(c.graph)
	a := &Analysis{
		cores:       newCoreNumbers(c.graph, c.conditions(), p),
		orientation: orientation,
		densest:     newSubgraph(plain, plain.finding(densest), c.Has(question.Certificate)),
		forests:     newForestCover(c.graph, c.conditions(), forests),
	}
	inForests := placeParts(c.graph, forests.Arcs, forests.Forest)
	labels := slices.Concat(a.orientation.ownLabels(), a.cores.ownLabels(), a.forests.ownLabels(c.graph, inForests), a.densest.ownLabels(c.Has(question.Certificate)))
	a.labels = newLabelSet(c.graph, c.conditions(), a.orientation.placed, labels...)
	a.labels.forests, a.labels.pseudoforests = inForests, a.orientation.placed
	a.DirectedView = a.orientation.DirectedView // the same arcs, with more labels
	a.set = a.labels
	return a, nil
}

func (c *call) orientPeeled(ctx context.Context, p *peel.Peeling) (*Orientation, error) {
	if c.assignsEdges() {
		return c.assignEdges(ctx, nil)
	}
	a, err := orient.Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	return newOrientation(c.graph, c.conditions(), a), nil
}

// Cores returns the core numbers.
func (a *Analysis) Cores() *CoreNumbers { return cmp.Or(a.cores, new(CoreNumbers)) }

// Orientation returns the orientation with the lowest maximum indegree.
func (a *Analysis) Orientation() *Orientation { return cmp.Or(a.orientation, new(Orientation)) }

// Densest returns the densest subgraph.
func (a *Analysis) Densest() *Subgraph { return cmp.Or(a.densest, new(Subgraph)) }

// Forests returns the fewest forests that cover the edges.
func (a *Analysis) Forests() *ForestCover { return cmp.Or(a.forests, new(ForestCover)) }

// Verify verifies all four results.
func (a *Analysis) Verify() error {
	return errors.Join(a.Cores().Verify(), a.Orientation().Verify(), a.Densest().Verify(), a.Forests().Verify())
}

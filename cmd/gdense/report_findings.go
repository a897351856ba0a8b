package main

import (
	"context"
	"errors"

	"golang.org/x/sync/errgroup"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

// findings are the results that a report shows, each with its certificate checked.
type findings struct {
	finder *densestFinder

	// The groups are of the graph as it was opened, and all else of the plain one.
	// They differ under --directed, where the first keeps both arcs of a pair.
	opened, plain *graphfile.Graph

	analysis      *gdense.Analysis // ignores weights
	layers        *gdense.Decomposition
	weightedCores *gdense.CoreNumbers // nil without edge weights
	grouping      *outcome
	groups        []reportedGroup
}

func (r *reporting) find(ctx context.Context, a *app, g *graphfile.Graph) (f *findings, err error) {
	f = &findings{finder: &r.finder, opened: g, plain: g}
	if r.finder.Directed {
		if f.plain, err = graphfile.FromDocument(ctx, g.Document(), graphfile.Options{}); err != nil {
			return nil, err
		}
	}
	a.console.phase("solving")
	progress := gdense.WithProgress(a.console.solving)
	if f.grouping, err = r.finder.solve(ctx, g, append(g.Weights(), progress)); err != nil {
		return nil, err
	}
	if f.analysis, err = gdense.Analyze(ctx, f.plain, progress); err != nil {
		return nil, err
	}
	if f.layers, err = gdense.Decompose(ctx, f.plain, append(f.plain.Weights(), progress)...); err != nil {
		return nil, err
	}
	results := []gdense.Result{f.grouping.result, f.analysis, f.layers}
	if r.in.Weight != "" {
		cores, err := gdense.Cores(ctx, f.plain, gdense.WithWeights(), progress)
		switch {
		case err == nil:
			f.weightedCores, results = cores, append(results, cores)
		case !errors.Is(err, gdense.ErrWeight): // cores refuse the fractions that the others round
			return nil, err
		}
	}

	a.console.phase("verifying")
	var checks errgroup.Group
	for _, result := range results {
		checks.Go(result.Verify)
	}
	f.groups = f.listGroups()
	return f, checks.Wait()
}

func (f *findings) isWeighted() bool {
	c := f.layers.Conditions()
	return c.Weight != "" || c.NodeWeight != ""
}

// summary is that of densest, after the numbers of analyze.
func (f *findings) summary() *summary {
	g := f.plain
	s := newSummary(g.Document().Reading, g.Order(), g.Size(), g.SelfLoops(), g.ParallelEdges())
	// The JSON has one place for a densest set, and no word on which weights it is under.
	if !f.isWeighted() && f.finder.around == nil {
		reportDensest(s, f.analysis.Densest())
	}
	reportOrientation(s, f.analysis.Orientation())
	reportForests(s, f.analysis.Forests())
	reportCores(s, f.analysis.Cores())
	f.grouping.report(s)
	reportVerified(s)
	return s
}

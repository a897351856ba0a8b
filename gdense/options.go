package gdense

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// An Option adjusts a call. With none, the fastest exact method runs.
type Option func(*options)

// options are the question that a call asks, with the data that its settings need.
type options struct {
	question.Question

	weights  weightOptions
	seeds    []int64
	isTarget func(graph.Node) bool
	size     func(job int) (exact.Number, error)
	progress func(Progress)
	multi    bool
}

// with returns the option that gives a setting, and withCount one that is a count.
func with(s question.Setting) Option { return func(o *options) { o.Set(s, true) } }

func withCount(s question.Setting, count int) Option {
	return func(o *options) { o.SetCount(s, count) }
}

// WithMulti makes each parallel edge count: each line of a [graph.Multigraph].
// Without it the lines between two nodes are one edge, with the largest of their
// weights, and the result's LeftOut method tells how many were left out.
//
// It converts the graph with [gdense.example/adapters.Multi]. A snapshot or an opened
// file has been converted already, so it is an [ErrGraph] if that left any out.
// Cliques count once in any case, and so do arcs in [DensestDirected] without weights.
func WithMulti() Option {
	return func(o *options) { o.multi = true }
}

// Progress describes a call that is under way.
type Progress struct {
	// Phase says what is being done, in words for a person.
	Phase string

	// Lower and Upper bound the number that the phase is looking for. Both
	// are 0 if it has no bounds.
	Lower, Upper float64
}

// WithProgress calls report when a phase begins and when its bounds improve.
// The calls do not overlap, and should return quickly. They may come from other
// goroutines, but a panic in report reaches the caller of the question.
func WithProgress(report func(Progress)) Option {
	return func(o *options) { o.progress = report }
}

// UseHugePages has this module ask Linux for huge pages for its large arrays from
// now on, which can halve the time of a question on a large graph. It does nothing
// on other systems, or under GODEBUG=disablethp=1.
//
// The advice stays on the Go heap after the arrays have gone, and the process may
// then hold more memory than Go counts. So it suits a program that answers and
// exits, and seldom a service. Without it, no such advice is given.
func UseHugePages() { mem.UseHugePages() }

// inGo words an error with the names of this package.
var inGo = question.Wording{Kind: goName, Setting: goName}

func goName(n question.Name) string { return n.Go }

// A call is a question whose options have been checked and whose graph has
// been converted.
type call struct {
	options
	graph *snapshot.Graph
}

// begin checks the caller's options, with those that the called function implies,
// and converts the graph. It also returns the context in which to solve.
func begin(ctx context.Context, kind *question.Kind, g graph.Graph, opts []Option, implied ...Option) (context.Context, *call, error) {
	ctx, c, err := ask(ctx, kind, slices.Concat(opts, implied))
	if err != nil {
		return nil, nil, err
	}
	var conversion []adapters.Option
	keepsOppositeArcs := c.Has(question.Directed) && !isSnapshot(g)
	if c.multi || keepsOppositeArcs {
		conversion = append(conversion, adapters.Multi())
	}
	converted, err := adapters.FromGonumContext(ctx, g, conversion...)
	c.graph = (*snapshot.Graph)(converted)
	return ctx, c, err
}

// ask is the part of begin that needs no graph.
func ask(ctx context.Context, kind *question.Kind, opts []Option) (context.Context, *call, error) {
	if ctx == nil {
		return nil, nil, fmt.Errorf("%w: the context is nil", ErrOption)
	}
	c := new(call)
	c.Kind = kind
	for _, opt := range opts {
		if opt != nil {
			opt(&c.options)
		}
	}
	if err := c.Check(inGo); err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrOption, err)
	}
	return withProgress(ctx, c.progress), c, ctx.Err()
}

// beginPeeled is begin for the questions that always start with the peel.
func beginPeeled(ctx context.Context, kind *question.Kind, g graph.Undirected, opts []Option, implied ...Option) (context.Context, *call, *peel.Peeling, error) {
	ctx, c, err := begin(ctx, kind, g, opts, implied...)
	if err != nil {
		return nil, nil, nil, err
	}
	p, err := peel.Run(ctx, c.graph.Rows())
	return ctx, c, p, err
}

func isSnapshot(g graph.Graph) bool {
	_, ok := g.(interface{ Snapshot() *adapters.Graph })
	return ok
}

// withProgress returns a context whose reports go to report, which may be nil.
func withProgress(ctx context.Context, report func(Progress)) context.Context {
	if report == nil {
		return ctx
	}
	var one sync.Mutex
	return progress.With(ctx, func(phase string, lower, upper float64) {
		one.Lock()
		defer one.Unlock()
		report(Progress{phase, lower, upper})
	})
}

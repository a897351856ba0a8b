package graphfile

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"gdense.example/encoding"
	"gdense.example/gdense"
	"gdense.example/internal/parallel"
	"gdense.example/internal/snapshot"
)

// MaxWindows is the most windows with an edge that [Graph.Windows] takes.
const MaxWindows = 100_000

var errNoTimes = fmt.Errorf("%w: the graph has no times; open the file with Options.Time", gdense.ErrOption)

// WindowOptions say how [Graph.Windows] divides time. Windows start at the multiples
// of Step since 1970, last for Span, and leave out their end.
type WindowOptions struct {
	// Span and Step are whole milliseconds. A Step of 0 means Span.
	Span, Step time.Duration

	// Visit, if not nil, is given each window with its graph and its result, which are
	// not kept. The calls do not overlap, but come in any order and from any goroutine.
	// An error ends the search.
	//
	// The graph has the nodes of the window's edges and the seeds, under their IDs in
	// the file. The result is nil if they are fewer than the conditions' MinSize.
	Visit func(w *Window, g *Graph, result gdense.Result) error

	// Progress, if not nil, is called after each window, as Visit is.
	Progress func(done, total int)
}

// Validate returns an error for options that would suit no file.
func (o WindowOptions) Validate() error {
	switch step := cmp.Or(o.Step, o.Span); {
	case o.Span <= 0 || step < 0 || o.Span%time.Millisecond != 0 || step%time.Millisecond != 0:
		return fmt.Errorf("%w: a window's span and step must be whole milliseconds above 0", gdense.ErrOption)
	case o.Span/step > MaxWindows:
		return fmt.Errorf("%w: each edge would lie in %d windows, and the limit is %d in all; lengthen the step", encoding.ErrLimit, o.Span/step, MaxWindows)
	}
	return nil
}

// A Timeline is the answer to one question in each window of time that has an edge.
type Timeline struct {
	// Windows are in order of time.
	Windows []Window

	// Densest is the place of the first window whose density no other exceeds, or -1
	// if there are no windows.
	Densest int
}

// A Window is a span of time, and the groups among the edges that lie in it.
type Window struct {
	// Index is the window's place in its [Timeline].
	Index int

	// Start and End are in UTC. End is the first time that lies outside.
	Start, End time.Time

	// Density is that of the first group, or 0 if there is none.
	Density float64

	// Groups knows only the window's edges.
	Groups []Evidence

	rank *big.Rat // the exact density, or its square if it is directed
}

// Compare orders two windows of a timeline by their exact densities, as [cmp.Compare] does.
func (w *Window) Compare(other *Window) int {
	return cmp.Or(w.rank, new(big.Rat)).Cmp(cmp.Or(other.rank, new(big.Rat)))
}

// Windows asks the question of [gdense.DensestUnder] about each window of time that has
// an edge, on all cores. The graph must have been opened with [Options.Time]. Functions
// among the options may be called from several goroutines at once.
//
// The records are sorted once, and a window then takes time for its own records alone.
// More than [MaxWindows] are refused before any is solved, with [encoding.ErrLimit].
func (g *Graph) Windows(ctx context.Context, windows WindowOptions, c gdense.Conditions, opts ...gdense.Option) (*Timeline, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if g.timeName == "" {
		return nil, errNoTimes
	}
	if err := windows.Validate(); err != nil {
		return nil, err
	}
	cuts, err := g.cutWindows(ctx, windows)
	if err != nil {
		return nil, err
	}
	s := &windowSearch{WindowOptions: windows, cuts: cuts, conditions: c, opts: opts, found: make([]Window, len(cuts))}
	workers, ctx := parallel.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(cuts)) {
		workers.Go(func() error { return s.work(ctx, newCutter(g, c.Seeds)) })
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	t := &Timeline{Windows: s.found, Densest: -1}
	for i := range t.Windows {
		if i == 0 || t.Windows[i].Compare(&t.Windows[t.Densest]) > 0 {
			t.Densest = i
		}
	}
	return t, nil
}

// A windowSearch is what the workers of one call of [Graph.Windows] share.
type windowSearch struct {
	WindowOptions
	cuts       []cut
	conditions gdense.Conditions
	opts       []gdense.Option

	taken atomic.Int64 // the number of cuts that some worker has begun
	found []Window

	calling sync.Mutex // held during Visit and Progress
	done    int
}

// work solves windows until none is left.
func (s *windowSearch) work(ctx context.Context, cutter *cutter) error {
	for ctx.Err() == nil {
		i := int(s.taken.Add(1) - 1)
		if i >= len(s.cuts) {
			return nil
		}
		w, start := &s.found[i], s.cuts[i].start.time()
		w.Index, w.Start, w.End = i, start, start.Add(s.Span)
		g, err := cutter.graphOf(ctx, s.cuts[i].positions)
		if err == nil {
			err = s.solve(ctx, w, g)
		}
		if err != nil && ctx.Err() == nil {
			return fmt.Errorf("the window from %s: %w", start.Format(time.RFC3339Nano), err)
		}
	}
	return ctx.Err()
}

func (s *windowSearch) solve(ctx context.Context, w *Window, g *Graph) (err error) {
	var result gdense.Result
	if g.Order() >= s.conditions.MinSize {
		if result, err = gdense.DensestUnder(ctx, g, s.conditions, s.opts...); err != nil {
			return err
		}
		if w.Groups, err = g.Evidence(ctx, result); err != nil {
			return err
		}
	}
	if len(w.Groups) > 0 {
		w.Density, w.rank = w.Groups[0].Density, rankOf(result)
	}
	s.calling.Lock()
	defer s.calling.Unlock()
	if s.done++; s.Progress != nil {
		s.Progress(s.done, len(s.cuts))
	}
	if s.Visit != nil {
		return s.Visit(w, g, result)
	}
	return nil
}

// rankOf returns what orders results that have a group by their density.
func rankOf(result gdense.Result) *big.Rat {
	groups, _ := groupsOf(result) // its evidence has been gathered, so it is of a kind with groups
	if directed, ok := groups[0].(*gdense.DirectedSubgraph); ok {
		return directed.SquaredDensity()
	}
	return groups[0].(*gdense.Subgraph).Density()
}

// Peaks returns up to count windows that have a group, the densest first. It passes over
// any that overlaps one before it, which would mostly show the same edges again.
func (t *Timeline) Peaks(count int) []Window {
	ranked := slices.Clone(t.Windows)
	slices.SortStableFunc(ranked, func(a, b Window) int { return b.Compare(&a) })
	var peaks []Window
	for _, w := range ranked {
		overlaps := func(other Window) bool { return w.Start.Before(other.End) && other.Start.Before(w.End) }
		if len(peaks) < count && len(w.Groups) > 0 && !slices.ContainsFunc(peaks, overlaps) {
			peaks = append(peaks, w)
		}
	}
	return peaks
}

// During returns the graph of the file under two more conditions, as of [ReadOptions.Where],
// which keep the records of a window. It has all the nodes. Its results can be labelled
// if those of g can, and their labels then state the window.
func (g *Graph) During(ctx context.Context, w Window) (*Graph, error) {
	if g.timeName == "" {
		return nil, errNoTimes
	}
	opts := Options{Multi: (*snapshot.Graph)(g.Graph).Multi(), Weight: g.named.Edge, NodeWeight: g.named.Node, Time: g.timeName, Lean: g.lean}
	opts.Where = []string{g.timeName + ">=" + w.Start.Format(time.RFC3339Nano), g.timeName + "<" + w.End.Format(time.RFC3339Nano)}
	during, err := FromDocument(ctx, g.doc, opts)
	if err != nil {
		return nil, err
	}
	during.captions, during.bounds = g.captions, g.bounds
	return during, nil
}

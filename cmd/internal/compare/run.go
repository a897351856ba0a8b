package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"time"

	"gdense.example/adapters"
	"gdense.example/cmd/internal/method"
	"gdense.example/gdense"
)

// How a run ended.
const (
	runExact       = "ok"
	runApproximate = "approximate"
	runTimeout     = "timeout"
	runSkipped     = "skipped"
	runFailed      = "failed"
)

// defaultMethod names the solver that runs when no method is chosen.
const defaultMethod = "default"

// The largest graphs, after preprocessing, on which the slowest methods run
// without being asked for. On larger ones they would mostly use up their time limit.
const (
	relabelToFrontNodes = 1000
	electricalEdges     = 250_000
	pathReversalEdges   = 1_000_000
	gabowArcs           = 1_000_000
	gabowDensity        = 1000 // edges per node; within gabowArcs, that takes parallel edges
)

// A Comparison is all the runs on one graph.
type Comparison struct {
	Graph string `json:"graph"`
	graphSize
	Preprocessed graphSize `json:"preprocessed"`
	Agree        bool      `json:"agree"`
	Runs         []Run     `json:"runs"`
	Paths        *pathRow  `json:"paths,omitempty"`
}

type graphSize struct {
	Nodes int `json:"nodes"`
	Edges int `json:"edges"`
}

// A Run is one method with its settings, and what came of it.
type Run struct {
	Method     string `json:"method"`
	Flow       string `json:"flow"`
	Preprocess bool   `json:"preprocess"`

	Status           string       `json:"status"`
	Pseudoarboricity *int         `json:"pseudoarboricity"` // nil unless it is proved
	Bounds           *bounds      `json:"pseudoarboricity_bounds,omitempty"`
	Seconds          float64      `json:"seconds"`
	Work             *method.Work `json:"work,omitempty"`
	Reason           string       `json:"reason,omitempty"`

	options []gdense.Option
	unasked bool // it may be skipped, since the user did not name it
}

type bounds struct {
	Lower int `json:"lower"`
	Upper int `json:"upper"`
}

// A pathRow is the part of the paper's Table 3 that needs a run. A side is nil
// if its run did not finish.
type pathRow struct {
	Original     *pathLength `json:"original"`
	Preprocessed *pathLength `json:"preprocessed"`
}

type pathLength struct {
	Epsilon *float64 `json:"epsilon"` // nil if no ε makes the stopping rule fire
	K       int      `json:"k"`
}

func newRun(m method.Choice) Run {
	return Run{Method: cmp.Or(string(m.Method), defaultMethod), Flow: string(m.Flow), Preprocess: !m.NoPreprocess, options: m.Options()}
}

func (r *Run) name() string { return strings.TrimSpace(r.Method + " " + r.Flow) }

// tooSlowFor returns why the run does not suit a graph, or "".
func (r *Run) tooSlowFor(size, preprocessed graphSize) string {
	switch {
	case r.Flow == string(gdense.RelabelToFront) && size.Nodes > relabelToFrontNodes:
		return fmt.Sprintf("more than %d nodes; name it with --flow to run it", relabelToFrontNodes)
	case r.Flow == string(gdense.Electrical) && size.Edges > electricalEdges:
		return fmt.Sprintf("more than %d edges; name it with --flow to run it", electricalEdges)
	case r.Method == string(gdense.PathReversal) && size.Edges > pathReversalEdges:
		return fmt.Sprintf("more than %d edges; name it with --method to run it", pathReversalEdges)
	case r.Method == string(gdense.Gabow) && int64(size.Nodes)*int64(preprocessed.Edges) > gabowArcs*int64(preprocessed.Nodes):
		// Each node gets as many arcs as those of the dense part have edges.
		return fmt.Sprintf("more than %d arcs; name it with --method to run it", gabowArcs)
	case r.Method == string(gdense.Gabow) && int64(preprocessed.Edges) > gabowDensity*int64(preprocessed.Nodes):
		return fmt.Sprintf("more than %d edges per node; name it with --method to run it", gabowDensity)
	}
	return ""
}

// A Bench runs methods on one graph.
type Bench struct {
	Graph *adapters.Graph
	Name  string
	Limit time.Duration      // of each run, if not 0
	Phase func(words string) // is told as each run begins
}

// Compare performs the runs and, with paths, those that Table 3 needs.
func (b Bench) Compare(ctx context.Context, runs []Run, paths bool) (*Comparison, error) {
	kept, edges, err := gdense.Preprocess(ctx, b.Graph)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Graph: b.Name, graphSize: graphSize{b.Graph.Order(), b.Graph.Size()}, Preprocessed: graphSize{len(kept), edges}}
	for _, r := range runs {
		size := c.graphSize
		if r.Preprocess {
			size = c.Preprocessed
		}
		if reason := r.tooSlowFor(size, c.Preprocessed); r.unasked && reason != "" {
			r.Status, r.Reason = runSkipped, reason
		} else if err := b.perform(ctx, &r); err != nil {
			return nil, err
		}
		c.Runs = append(c.Runs, r)
	}
	c.Agree = c.disagreement() == nil
	if paths {
		c.Paths = new(pathRow)
		if c.Paths.Original, err = b.longestPath(ctx, false); err == nil {
			c.Paths.Preprocessed, err = b.longestPath(ctx, true)
		}
	}
	return c, err
}

// perform runs a method and verifies its result, which is not timed. It returns
// an error only if ctx has ended.
func (b Bench) perform(ctx context.Context, r *Run) error {
	b.Phase(b.Name + ": " + r.name())
	runtime.GC() // so that no run pays for the one before
	limited, cancel := context.WithTimeout(ctx, cmp.Or(b.Limit, math.MaxInt64))
	defer cancel()
	start := time.Now()
	o, err := gdense.Orient(limited, b.Graph, r.options...)
	r.Seconds = time.Since(start).Seconds()
	if err == nil {
		err = o.Verify()
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		r.Status = runTimeout
	case errors.Is(err, gdense.ErrLPLimit):
		r.Status, r.Reason = runSkipped, "too many constraints; raise --lp-limit to run it"
	case err != nil:
		r.Status, r.Reason = runFailed, err.Error()
	default:
		lower, upper := o.Bounds()
		r.Status, r.Bounds = runApproximate, &bounds{lower, upper}
		if o.Exact() {
			r.Status, r.Pseudoarboricity = runExact, &upper
		}
		if r.Method != defaultMethod {
			r.Work = new(method.Work(o.Work()))
		}
	}
	return ctx.Err()
}

// longestPath runs Kowalik's scheme with an ε so small that it never stops. It
// returns nil if the time runs out.
func (b Bench) longestPath(ctx context.Context, preprocess bool) (*pathLength, error) {
	r := newRun(method.Choice{Method: gdense.Kowalik, Epsilon: new(math.SmallestNonzeroFloat64), NoPreprocess: !preprocess})
	if err := cmp.Or(b.perform(ctx, &r), r.failure(b.Name)); err != nil || r.Work == nil {
		return nil, err
	}
	path := &pathLength{K: r.Work.LongestPath}
	if epsilon := gdense.Work(*r.Work).CriticalEpsilon(); !math.IsInf(epsilon, 1) {
		path.Epsilon = &epsilon
	}
	return path, nil
}

func (r *Run) failure(graph string) error {
	if r.Status != runFailed {
		return nil
	}
	return fmt.Errorf("%s: %s failed: %s", graph, r.name(), r.Reason)
}

// disagreement returns an error if the bounds of two runs exclude each other.
func (c *Comparison) disagreement() error {
	for _, a := range c.Runs {
		for _, b := range c.Runs {
			if a.Bounds != nil && b.Bounds != nil && a.Bounds.Upper < b.Bounds.Lower {
				return fmt.Errorf("%s: the methods disagree: %s gives %s but %s gives %s; please report this with the graph",
					c.Graph, a.name(), a.answer(), b.name(), b.answer())
			}
		}
	}
	return nil
}

// Verdict returns an error if runs disagree, one failed, or none finished.
func (c *Comparison) Verdict() error {
	finished := false
	for _, r := range c.Runs {
		if err := r.failure(c.Graph); err != nil {
			return err
		}
		finished = finished || r.Bounds != nil
	}
	if !finished {
		return fmt.Errorf("%s: no method finished, so nothing was compared; raise --time-limit or --lp-limit", c.Graph)
	}
	return c.disagreement()
}

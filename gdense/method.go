package gdense

import (
	"cmp"
	"context"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/paper"
	"gdense.example/internal/question"
)

// A Method is an algorithm from Blumenstock, Fast Algorithms for
// Pseudoarboricity, ALENEX 2016. The empty Method is the default solver, which
// is none of them.
type Method string

// The methods for both [Orient] and [Densest]. All but Greedy and Kowalik are
// exact. The last three solve linear programs; see [WithLPLimit].
const (
	Greedy           Method = "greedy"            // the 2-approximation (§1.2)
	Reorient         Method = "reorient"          // bisection on the re-orientation network (§3.3)
	Goldberg         Method = "goldberg"          // bisection on Goldberg's network (§3.1)
	Georgakopoulos   Method = "georgakopoulos"    // Goldberg, dropping nodes after a failed test (§7)
	Parametric       Method = "parametric"        // push-relabel that keeps its labels between guesses (§7.1)
	Kowalik          Method = "kowalik"           // the (1+ε)-approximation (§3.3); see [WithEpsilon]
	CohenLP          Method = "cohen-lp"          // §5
	CharikarLP       Method = "charikar-lp"       // §5
	GeorgakopoulosLP Method = "georgakopoulos-lp" // §5, with a bisection
)

// The methods for [Orient] only. All are exact.
const (
	Accelerated   Method = "accelerated"    // Kowalik, then exact tests (Theorem 1.2, I to VI)
	Matroid       Method = "matroid"        // Gabow and Westermann's pseudoforest partition (§3.3)
	ViaArboricity Method = "via-arboricity" // the arboricity, then one test (§6)
	PathReversal  Method = "path-reversal"  // Venkateswaran's algorithm (§1.2)
)

// Gabow is the method for both [Orient] and [Forests], and is exact. It decides
// whether k forests suffice by the round-robin algorithm of Gabow, A matroid
// approach to finding edge connectivity and packing arborescences, JCSS 1995,
// in O(km log(n²/m)) time on a preprocessed simple graph. Orient then needs one
// more test (§6).
const Gabow Method = "gabow"

// Methods returns every [Method] but the default.
func Methods() []Method {
	var methods []Method
	for _, m := range paper.Methods {
		methods = append(methods, Method(m.Name))
	}
	return methods
}

// FindsDensest reports whether the method suits [Densest] as well as [Orient].
func (m Method) FindsDensest() bool { return m == "" || paper.Lookup(string(m)).GivesDensest() }

// FindsForests reports whether the method suits [Forests] as well as [Orient].
func (m Method) FindsForests() bool { return m == "" || paper.Lookup(string(m)).GivesForests() }

// TakesFlow reports whether [WithFlow] suits the method.
func (m Method) TakesFlow() bool { return paper.Lookup(string(m)).Flows }

// A Flow is a maximum-flow algorithm.
type Flow string

// The flow algorithms.
const (
	Dinitz         Flow = "dinitz"
	HighestLabel   Flow = "highest-label" // with the gap and global relabelling heuristics
	RelabelToFront Flow = "relabel-to-front"
	Electrical     Flow = "electrical" // after Mądry's augmenting electrical flows, without their time bound
)

// Flows returns every [Flow], the default first.
func Flows() []Flow {
	var flows []Flow
	for _, name := range paper.Flows {
		flows = append(flows, Flow(name))
	}
	return flows
}

// WithMethod makes [Orient], [Densest] or [Forests] use the given method. If the
// method does not suit the question or the other options, the error wraps
// [ErrOption] and lists what would. That does not depend on the graph.
func WithMethod(m Method) Option {
	return func(o *options) {
		o.Paper.Method = string(m)
		o.Set(question.Method, m != "")
	}
}

// WithFlow picks the flow algorithm of [Reorient], [Goldberg] or
// [Georgakopoulos]. The default is [Dinitz].
func WithFlow(f Flow) Option {
	return func(o *options) {
		o.Paper.Flow = string(f)
		o.Set(question.Flow, f != "")
	}
}

// WithEpsilon sets the error that [Kowalik] may make, which must be above 0 and
// is 0.1 by default. No indegree then exceeds ⌈(1+ε)d*⌉, for the maximum density
// d*, and a subgraph's density is at least d*/(1+ε).
func WithEpsilon(epsilon float64) Option {
	return func(o *options) {
		o.Paper.Epsilon = epsilon
		o.Set(question.Epsilon, true)
	}
}

// WithoutPreprocessing runs a [Method] on the whole graph, and not only on what
// [Preprocess] keeps.
func WithoutPreprocessing() Option {
	return func(o *options) {
		o.Paper.NoPreprocess = true
		o.Set(question.NoPreprocess, true)
	}
}

// WithLPLimit sets how many constraints a linear program may have, from 1 to
// 10,000. The default is 500. The time grows faster than their cube.
func WithLPLimit(constraints int) Option {
	// A valid limit suits every question, so it gives no setting. The methods would
	// take 0 for their default, but refuse -1.
	return func(o *options) { o.Paper.LPLimit = cmp.Or(constraints, -1) }
}

// Work counts what a [Method] did. A count that the method has no use for is 0.
type Work struct {
	// Nodes and Edges are the size of the graph after preprocessing.
	Nodes, Edges int

	// Tests counts the guesses that were tested and the linear programs solved.
	Tests int

	// Phases counts the searches for augmenting paths that found some.
	Phases int

	// LongestPath is the number of arcs on the longest augmenting path, with
	// those at the source and the sink: the k of the paper's Table 3.
	LongestPath int

	// Relabels counts the times that push-relabel lifted a single node.
	Relabels int64

	// Claim is the claim of Theorem 1.2 that applied: "0", or "I" to "VI".
	Claim string

	// Stopped reports whether Kowalik's stopping rule cut a test short.
	Stopped bool

	// Rounds counts the rounds of [Gabow]'s round robin, and Labels the times
	// that its searches labelled an arc.
	Rounds int
	Labels int64

	// ElectricalSteps counts the augmenting steps of the [Electrical] flow,
	// LaplacianSolves the linear systems that it solved, and Boosts the times
	// that it boosted an arc of high energy.
	ElectricalSteps, LaplacianSolves, Boosts int

	// FinishUnits is the flow that [Electrical] left to augmenting paths, in all
	// tests together. In the test of a guess a/b, a unit is 1/b of an edge for
	// [Reorient], and half of that for [Goldberg] and [Georgakopoulos].
	FinishUnits int64
}

// CriticalEpsilon returns the ε from which Kowalik's rule would have stopped the
// longest path: the ε̃ of the paper's Table 3. It is +Inf if none would.
func (w Work) CriticalEpsilon() float64 { return paper.CriticalEpsilon(w.Nodes, w.LongestPath) }

// DensityBounds returns bounds on the maximum density of g that need only its n nodes,
// m edges and largest degree Δ (Blumenstock, §2). The lower one is m/n. The upper
// one is the lesser of Δ/2 and (⌈√(8m+1)⌉-1)/4, or Δ/2 if parallel edges count
// and g has some. Both are 0 if g has no edges.
func DensityBounds(ctx context.Context, g graph.Undirected) (lower, upper *big.Rat, err error) {
	ctx, c, err := begin(ctx, question.Plain, g, nil)
	if err != nil {
		return nil, nil, err
	}
	return paper.Bounds(ctx, c.graph.Rows())
}

// Preprocess keeps removing nodes whose degree is 0 or below half the degeneracy
// (Blumenstock, §6). It returns the caller's nodes that are left, in order of ID,
// and the number of edges among them. They include every densest subgraph.
func Preprocess(ctx context.Context, g graph.Undirected) (nodes []graph.Node, edges int, err error) {
	ctx, c, err := begin(ctx, question.Plain, g, nil)
	if err != nil {
		return nil, 0, err
	}
	kept, edges, err := paper.Preprocess(ctx, c.graph.Rows())
	if err != nil {
		return nil, 0, err
	}
	return c.graph.Nodes(kept), edges, nil
}

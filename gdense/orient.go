package gdense

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/paper"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/verify"
)

// An Orientation gives each edge a direction: it points at the node that owns it.
// As a [DirectedView] it is a gonum graph, and tells each edge's owner and each
// node's edges without allocating.
type Orientation struct {
	DirectedView
	result
	answer        answer.Orientation
	placed        lazy[*placement]
	capacity      []int32 // from OrientWithin
	assigned      *edgeAssignment
	conflicts     int
	work          Work
	pseudoforests lazy[[]*Part]
}

var (
	_ graph.WeightedDirected           = (*Orientation)(nil)
	_ graph.WeightedDirectedMultigraph = (*Orientation)(nil)
)

// Orient directs the edges of g so that the largest indegree is as small as it
// can be. That number is the pseudoarboricity, and the maximum density rounded
// up. It is 0 if g has no edges. Self-loops are left out, and parallel lines count
// once unless [WithMulti] is given.
//
// [WithEvenLoads] and [WithFewestTurns] choose among the best orientations. Under
// [WithLoops] or [WithWeights] it lowers [Orientation.MaxLoad] instead, which with
// weights is NP-hard and comes within the heaviest edge of a proven bound. All these
// are solved as by [Assign].
//
// It peels the graph and then reverses paths within the core that is left, by
// Dinitz's phases. For m edges the peel takes O(m) time, and each bound that is
// tested O(m√m); on skewed graphs the core is small, and the peel is most of the
// work. See Blumenstock, Fast Algorithms for Pseudoarboricity, ALENEX 2016, §3.3
// and §6. [WithMethod] picks one of that paper's algorithms instead.
func Orient(ctx context.Context, g graph.Undirected, opts ...Option) (*Orientation, error) {
	ctx, c, err := begin(ctx, question.Orientation, g, opts)
	if err != nil {
		return nil, err
	}
	if c.assignsEdges() {
		return c.assignEdges(ctx, nil)
	}
	a, work, err := c.orient(ctx)
	if err != nil {
		return nil, err
	}
	o := newOrientation(c.graph, c.conditions(), a)
	o.work = work
	return o, nil
}

func (c *call) orient(ctx context.Context) (*answer.Orientation, Work, error) {
	if c.Has(question.Method) {
		a, work, err := paper.Orient(ctx, c.graph.Rows(), c.Paper)
		return a, Work(work), err
	}
	p, err := peel.Run(ctx, c.graph.Rows())
	if err != nil {
		return nil, Work{}, err
	}
	a, err := orient.Solve(ctx, p)
	return a, Work{}, err
}

func newOrientation(g *snapshot.Graph, conditions Conditions, a *answer.Orientation) *Orientation {
	return newPlacedOrientation(g, conditions, a, place(g, a.Arcs, nil))
}

func newPlacedOrientation(g *snapshot.Graph, conditions Conditions, a *answer.Orientation, placed lazy[*placement], more ...pending) *Orientation {
	o := &Orientation{answer: *a, placed: placed}
	o.labels = newLabelSet(g, conditions, o.placed, append(o.ownLabels(), more...)...)
	o.labels.pseudoforests = o.placed
	o.DirectedView = newOriented(o.labels)
	o.pseudoforests = parts(o.labels, schema.Pseudoforest, a.Upper, o.placed)
	return o
}

func (o *Orientation) ownLabels() []pending {
	labels := []pending{numbers(schema.Pseudoforest, func() []int32 { return o.placed().part })}
	if o.Exact() {
		labels = append(labels, constant(schema.Pseudoarboricity, strconv.Itoa(o.MaxIndegree())))
	}
	return labels
}

// MaxIndegree returns the largest indegree. It is the pseudoarboricity if the
// orientation is exact.
func (o *Orientation) MaxIndegree() int { return int(o.answer.Upper) }

// Exact reports whether no orientation has a lower maximum indegree, by proof.
// That is always so for [Orient] unless an approximate method was chosen, or the
// loads count weights or self-loops.
func (o *Orientation) Exact() bool { return o.answer.Lower == o.answer.Upper }

// Bounds returns proven bounds on the pseudoarboricity.
func (o *Orientation) Bounds() (lower, upper int) { return int(o.answer.Lower), int(o.answer.Upper) }

// Indegree returns the number of edges into the node with the given ID, or 0 if
// there is no such node.
func (o *Orientation) Indegree(id int64) int {
	v, ok := o.graph().Find(id)
	if !ok {
		return 0
	}
	return len(o.answer.Arcs.In(v))
}

// Pseudoforests divides the edges into MaxIndegree graphs, in which each
// component has at most one cycle.
func (o *Orientation) Pseudoforests() []*Part { return slices.Clone(o.pseudoforests.get()) }

// PseudoforestOf returns the place in [Orientation.Pseudoforests] of the edge
// between x and y, or -1 if there is none. It does not allocate. Of parallel edges
// it takes the first; see [Edge.Pseudoforest].
func (o *Orientation) PseudoforestOf(xid, yid int64) int {
	e, _ := o.firstBetween(xid, yid)
	return e.Pseudoforest()
}

// Witness returns the proof of the lower bound p: n of the caller's nodes with
// more than (p-1)·n edges among them. It is empty if there are no edges.
func (o *Orientation) Witness() []graph.Node { return o.graph().Nodes(o.answer.Witness) }

// Work returns what one of the paper's methods did. It is zero for the default.
func (o *Orientation) Work() Work { return o.work }

// Verify checks the directions, the witness, any bounds on single nodes, and what an
// option promises of the loads or the turns.
func (o *Orientation) Verify() error {
	return o.verify(func() error {
		if err := verify.Orientation(o.graph().Rows(), &o.answer); err != nil {
			return err
		}
		return cmp.Or(verify.Capacities(o.answer.Arcs, o.capacity), o.assigned.verify(o.graph()))
	})
}

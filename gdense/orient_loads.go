package gdense

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/assign"
	"gdense.example/internal/verify"
)

// WithEvenLoads makes [Orient] and [OrientWithin] minimise not only the highest
// indegree, but then the second highest, and so on.
func WithEvenLoads() Option { return with(question.Even) }

// WithFewestTurns makes [Orient], [OrientWithin] and [Analyze] choose, of the
// orientations that they could return, one that turns the fewest edges; see
// [Orientation.Turns]. The edges need a direction, so convert a directed graph with
// [gdense.example/adapters.FromGonum], which unlike [graph.Undirect] keeps them. In a
// list of pairs or a file without arrows, they lead from source to target.
func WithFewestTurns() Option { return with(question.FewestTurns) }

// An edgeAssignment is an orientation that was found by taking each edge for a job,
// in order of number, and then each self-loop that counts.
type edgeAssignment struct {
	jobs   *answer.Jobs
	answer *answer.Assignment
}

// assignsEdges reports whether a call asks for more than the solvers for graphs give.
func (c *call) assignsEdges() bool { return c.measuresLoads() || c.Has(question.FewestTurns) }

// measuresLoads reports whether the loads are more of an answer than the highest indegree.
func (c *call) measuresLoads() bool {
	return c.Has(question.Even) || c.Has(question.Weight) || c.Has(question.Loops) && !c.Has(question.Bound)
}

// assignEdges orients the graph as package assign would. bound may be nil.
func (c *call) assignEdges(ctx context.Context, bound func(graph.Node) int) (*Orientation, error) {
	p, err := c.problem(ctx)
	if err != nil {
		return nil, err
	}
	jobs := c.edgeJobs()
	if p.weighted != nil {
		jobs.Sizes = weightsByEdge(c.graph, p.weighted.Edges, p.recordWeights)
	}
	if c.Has(question.FewestTurns) {
		if jobs.Current, err = givenHeads(c.graph, jobs.Count()); err != nil {
			return nil, err
		}
	}
	var capacity []int32
	loops := c.countLoops()
	if bound != nil {
		if capacity, err = c.capacities(bound, loops); err != nil {
			return nil, err
		}
		jobs.Bound = mem.Clone(capacity)
		for v, count := range loops {
			jobs.Bound[v] += int32(count)
		}
	}
	a, overloaded, err := assign.Solve(ctx, jobs)
	if err != nil {
		return nil, err
	}
	if a == nil {
		return nil, c.capacityError(capacity, overloaded, loops)
	}
	assigned := &edgeAssignment{jobs, a}
	var labels []pending
	if c.measuresLoads() {
		labels = slices.Concat(assigned.labels(c.graph), p.labels(a.Lower.Cmp(a.Highest) == 0))
	}
	orientation, placed := assigned.orientation(c.graph.Rows())
	o := newPlacedOrientation(c.graph, p.conditions, orientation, func() *placement { return placed }, labels...)
	o.assigned, o.conflicts = assigned, p.conflicts
	return o, nil
}

func (c *call) edgeJobs() *answer.Jobs {
	rows, loops := c.graph.Rows(), c.countLoops()
	jobs := &answer.Jobs{
		Machines: rows.Order(), Even: c.Has(question.Even),
		Start: mem.Make[uint32](rows.Size() + len(c.graph.Looped()) + 1)[:1], Choices: mem.Make[int32](len(rows.Adj) + len(c.graph.Looped()))[:0],
	}
	add := func(ends ...int32) {
		jobs.Choices = append(jobs.Choices, ends...)
		jobs.Start = append(jobs.Start, uint32(len(jobs.Choices)))
	}
	for u, v := range rows.Edges() {
		add(u, v)
	}
	for _, v := range c.graph.Looped() {
		if loops[v] > 0 {
			loops[v]--
			add(v)
		}
	}
	return jobs
}

// givenHeads returns the node at which the caller pointed each edge, for a number of
// jobs. An edge that stands for records in both directions has none.
func givenHeads(g *snapshot.Graph, jobs int) ([]int32, error) {
	ends, isArc, ok := g.Directions()
	if !ok {
		return nil, fmt.Errorf("%w: WithFewestTurns needs edges with directions, and it has none or did not keep them; convert a directed graph with adapters.FromGonum", ErrGraph)
	}
	head := func(record int) int32 {
		if isArc(record) {
			return ends[record][1]
		}
		return answer.NoMachine
	}
	heads := mem.Filled(jobs, int32(answer.NoMachine))
	var repeats [][2]int32 // each an edge and a head
	for record, edge := range g.Index().DealNoting(ends, func(record int, edge int32) { repeats = append(repeats, [2]int32{edge, head(record)}) }) {
		if edge >= 0 {
			heads[edge] = head(record)
		}
	}
	for _, repeat := range repeats {
		if edge := repeat[0]; heads[edge] != repeat[1] {
			heads[edge] = answer.NoMachine
		}
	}
	return heads, nil
}

// orientation returns the assignment as an orientation, with whatever bound on the
// pseudoarboricity its bottleneck gives.
func (e *edgeAssignment) orientation(rows *csr.Graph) (*answer.Orientation, *placement) {
	o := new(answer.Orientation)
	placed := &placement{head: e.answer.Machine[:rows.Size()], part: mem.Make[int32](rows.Size())}
	arcs, indegree := mem.Make[[2]int32](rows.Size()), mem.Make[int32](rows.Order())
	for edge, head := range placed.head {
		ends := e.jobs.Of(edge)
		arcs[edge], placed.part[edge] = [2]int32{ends[0] ^ ends[1] ^ head, head}, indegree[head]
		indegree[head]++
		o.Upper = max(o.Upper, indegree[head])
	}
	o.Arcs, _ = csr.Orient(rows.Order(), arcs)
	if nodes := e.answer.Bottleneck; rows.SizeWithin(nodes) > 0 {
		o.Witness, o.Lower = nodes, int32((rows.SizeWithin(nodes)-1)/len(nodes)+1)
	}
	return o, placed
}

func (e *edgeAssignment) labels(g *snapshot.Graph) []pending {
	a := e.answer
	labels := []pending{
		weights(schema.Load, func() *exact.List { return a.Load }), marks(schema.Bottleneck, g, a.Bottleneck),
		constant(schema.MaxLoad, exact.Rat(a.Highest).String()), constant(schema.LoadBound, exact.Rat(a.Lower).String()),
	}
	if e.jobs.Bound != nil {
		labels = append(labels, numbers(schema.Bound, func() []int32 { return e.jobs.Bound }))
	}
	return labels
}

// verify may be called on a nil e, which has nothing to check.
func (e *edgeAssignment) verify(g *snapshot.Graph) error {
	if e == nil {
		return nil
	}
	return verify.Jobs{
		Jobs:        e.jobs,
		JobName:     func(edge int32) string { return "edge " + strconv.Itoa(int(edge)) },
		MachineName: func(v int32) string { return "node " + g.Name(v) },
	}.Check(e.answer)
}

// Load returns what the node with the given ID carries: its indegree, or under a weight
// option the weight of those edges. Under [WithLoops] its self-loops count too, but
// for [OrientWithin] only beside [WithEvenLoads] or [WithFewestTurns].
func (o *Orientation) Load(id int64) *big.Rat {
	if v, ok := o.graph().Find(id); ok && o.assigned != nil {
		return new(big.Rat).Set(o.assigned.answer.Load.At(int(v)).Rat())
	}
	return big.NewRat(int64(o.Indegree(id)), 1)
}

// MaxLoad returns the highest [Orientation.Load], and a bound below which no
// orientation can bring it. With weights, the two differ by at most the heaviest edge.
func (o *Orientation) MaxLoad() (load, lowerBound *big.Rat) {
	if o.assigned != nil {
		return maxLoad(o.assigned.answer)
	}
	return big.NewRat(int64(o.answer.Upper), 1), big.NewRat(int64(o.answer.Lower), 1)
}

// Turns counts the edges that point against their given direction, under
// [WithFewestTurns]. Opposite arcs that count as one edge need no turn.
func (o *Orientation) Turns() int {
	if o.assigned == nil {
		return 0
	}
	return countMoves(o.assigned.jobs, o.assigned.answer)
}

// WeightConflicts is as [Subgraph.WeightConflicts].
func (o *Orientation) WeightConflicts() int { return o.conflicts }

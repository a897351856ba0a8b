package gdense

import (
	"cmp"
	"context"
	"math/big"
	"sync"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
	"gdense.example/internal/solve/sets"
	"gdense.example/internal/solve/weighted"
	"gdense.example/internal/verify"
)

// A problem is a graph as the density solvers see it.
type problem struct {
	graph      *snapshot.Graph
	conditions Conditions
	rows       *csr.Graph // without parallel edges, if there are weights

	// weighted is nil without weights. listedPairs gives each of its edges the
	// number of its pair in rows, unless it is a self-loop.
	weighted    *answer.WeightedGraph
	listedPairs lazy[[]int32]

	// The weights as they were given, each nil for ones. pairWeights follows the
	// edges of rows, and recordWeights those of weighted.
	pairWeights                lazy[*exact.List]
	recordWeights, nodeWeights *exact.List

	// undampedWeights is what recordWeights was before a damping.
	undampedWeights *exact.List

	// stretch is nil unless the weights had to be rounded. A set's true density is
	// then at most stretch times its density under the rounded weights.
	stretch *big.Rat

	// peeled is nil unless several steps share one peel of the rows.
	peeled *peel.Peeling

	// family is nil unless the question is about sets, which then stand in for the edges.
	family *answer.Family

	targets   []int32 // the members of sets, or the side whose degrees damp the edges, under [WithDampedHubs]
	conflicts int     // pairs whose repeats count once but differ in weight
}

func unweighted(g *snapshot.Graph) *problem {
	return &problem{graph: g, conditions: Conditions{Multi: g.Multi()}, rows: g.Rows()}
}

// problem reads the weights, if any were asked for.
func (c *call) problem(ctx context.Context) (*problem, error) {
	p := unweighted(c.graph)
	p.conditions = c.conditions()
	if !c.weights.given() && !p.conditions.isDamped() {
		return p, c.addFamily(p)
	}
	progress.Report(ctx, "reading weights", 0, 0)
	if c.graph.Multi() {
		p.rows = p.rows.Simple()
	}
	list, loops, err := listEdges(ctx, c.graph, c.weights.edge)
	if err != nil {
		return nil, err
	}
	if list.NodeWeights, err = listNodes(ctx, c.graph, c.weights.node); err != nil {
		return nil, err
	}
	if c.weights.edge != nil {
		p.conditions.Weight = cmp.Or(c.weights.edge.attribute(c.graph), schema.EdgeWeight)
	}
	if p.conditions.isDamped() {
		p.undampedWeights, p.conditions.Undamped, p.conditions.Weight = list.EdgeWeights, p.conditions.Weight, schema.EdgeWeight
		if p.conditions.Undamped == schema.EdgeWeight {
			p.conditions.Undamped = schema.UndampedWeight
		}
		if list.EdgeWeights, err = c.damp(ctx, p, list); err != nil {
			return nil, err
		}
	}
	p.recordWeights, p.nodeWeights = list.EdgeWeights, list.NodeWeights
	var disputed map[int32]bool
	if c.weights.edge != nil && c.weights.edge.own {
		disputed = c.graph.Weights().Disputed
	}
	if len(list.Edges)-loops > p.rows.Size() || len(disputed) > 0 {
		list.EdgeWeights, p.conflicts = weighted.Combine(list, c.graph.Multi(), disputed)
	}
	if c.weights.node != nil {
		p.conditions.NodeWeight = cmp.Or(c.weights.node.attribute(c.graph), schema.NodeCost)
	}
	p.weigh(list)
	return p, cmp.Or(c.addFamily(p), ctx.Err())
}

// weigh sets the problem's weights from a list, whose edges join the same pairs as
// the problem's rows.
func (p *problem) weigh(list *answer.WeightedGraph) {
	p.weighted, p.stretch = weighted.Shorten(list)
	p.listedPairs = sync.OnceValue(func() []int32 { return pairsOf(p.rows, list.Edges) })
	p.pairWeights = sync.OnceValue(func() *exact.List { return p.byPair(list.EdgeWeights) })
}

// byPair puts the weights of the listed edges in the order of the rows' edges.
func (p *problem) byPair(listed *exact.List) *exact.List {
	if listed == nil {
		return nil
	}
	weights := exact.NewList(p.rows.Size())
	for i, pair := range p.listedPairs() {
		if w := listed.At(i); w.Sign() > 0 {
			weights.Set(int(pair), w)
		}
	}
	return weights
}

func (p *problem) peeling(ctx context.Context) (*peel.Peeling, error) {
	if p.peeled != nil {
		return p.peeled, nil
	}
	return peel.Run(ctx, p.rows)
}

func (p *problem) densest(ctx context.Context) (*answer.Densest, error) {
	if p.family != nil {
		return sets.Densest(ctx, p.family)
	}
	if p.weighted != nil {
		return weighted.Densest(ctx, p.weighted)
	}
	peeling, err := p.peeling(ctx)
	if err != nil {
		return nil, err
	}
	return density.Densest(ctx, peeling, density.Weights{})
}

func (p *problem) layers(ctx context.Context) (*answer.Layers, error) {
	if p.family != nil {
		return sets.Layers(ctx, p.family)
	}
	if p.weighted != nil {
		return weighted.Layers(ctx, p.weighted)
	}
	peeling, err := p.peeling(ctx)
	if err != nil {
		return nil, err
	}
	return density.Layers(ctx, peeling, density.Weights{})
}

func (p *problem) verifyDensest(d *answer.Densest) error {
	if p.family != nil {
		return verify.SetsDensest(p.family, d)
	}
	if p.weighted != nil {
		return verify.WeightedDensest(p.weighted, d)
	}
	return verify.Densest(p.rows, nil, d)
}

func (p *problem) verifyLayers(l *answer.Layers) error {
	if p.family != nil {
		return verify.SetsLayers(p.family, l)
	}
	if p.weighted != nil {
		return verify.WeightedLayers(p.weighted, l)
	}
	return verify.Layers(p.rows, nil, l)
}

func (p *problem) exact() bool { return p.stretch == nil }

// bounds returns new numbers that bound the true value of a solver's density.
// That density is nil in the zero value of a result, and its bounds are then 0.
func (p *problem) bounds(density *big.Rat) (lower, upper *big.Rat) {
	if density == nil {
		return new(big.Rat), new(big.Rat)
	}
	lower, upper = new(big.Rat).Set(density), new(big.Rat).Set(density)
	if p.stretch != nil {
		upper.Mul(upper, p.stretch)
	}
	return lower, upper
}

// labels returns the labels that a checker needs beside the answer: the weights,
// unless an attribute of the caller's holds them, and the mark of an approximation.
func (p *problem) labels(isExact bool) []pending {
	var labels []pending
	if p.conditions.Weight == schema.EdgeWeight {
		labels = append(labels, weightLabel(schema.EdgeWeight, p.graph, p.weighted.Edges, p.recordWeights))
	}
	if p.conditions.Undamped == schema.UndampedWeight {
		labels = append(labels, weightLabel(schema.UndampedWeight, p.graph, p.weighted.Edges, p.undampedWeights))
	}
	if p.conditions.NodeWeight == schema.NodeCost {
		labels = append(labels, weights(schema.NodeCost, func() *exact.List { return p.nodeWeights }))
	}
	if p.conditions.DampHubs || p.conditions.Sets {
		labels = append(labels, marks(schema.Target, p.graph, p.targets))
	}
	if !isExact {
		labels = append(labels, constant(schema.Approximate, "true"))
	}
	return labels
}

func weightLabel(name string, g *snapshot.Graph, records [][2]int32, listed *exact.List) pending {
	return weights(name, func() *exact.List { return weightsByEdge(g, records, listed) })
}

// weightsByEdge gives each of the graph's edges the weight of its record, or the largest
// of those of the records that it stands for.
func weightsByEdge(g *snapshot.Graph, records [][2]int32, listed *exact.List) *exact.List {
	byEdge := exact.NewList(g.Rows().Size())
	raise := func(record int, edge int32) { byEdge.Raise(int(edge), listed.At(record)) }
	for record, edge := range g.Index().DealNoting(records, raise) {
		if edge >= 0 {
			raise(record, edge)
		}
	}
	return byEdge
}

// positiveEdges returns the graph of the edges that weigh more than 0.
func (p *problem) positiveEdges() *csr.Graph {
	if p.family != nil {
		return p.memberships()
	}
	if p.weighted == nil {
		return p.rows
	}
	var edges [][2]int32
	for i, e := range p.weighted.Edges {
		if p.weighted.EdgeWeights.At(i).Sign() > 0 {
			edges = append(edges, e)
		}
	}
	return csr.FromEdges(p.rows.Order(), edges)
}

package gdense

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/weighted"
)

// weigh gives the problem's arcs the weights of their records. The repeats of an arc add
// up under [WithMulti], and otherwise the largest counts.
func (p *directedProblem) weigh(ctx context.Context, c *call) error {
	p.conditions.Weight, p.conditions.Multi = cmp.Or(c.weights.edge.attribute(c.graph), schema.EdgeWeight), c.multi
	spellsOut := p.conditions.Weight == schema.EdgeWeight
	if spellsOut && c.graph.Skipped().Parallel > 0 {
		return fmt.Errorf("%w: it has merged opposite or repeated arcs, which need their own weights; convert or open it with Multi", ErrGraph)
	}
	records, _, err := listEdges(ctx, c.graph, c.weights.edge)
	if err != nil {
		return err
	}
	if spellsOut {
		p.weightLabels = []pending{weightLabel(schema.EdgeWeight, c.graph, records.Edges, records.EdgeWeights)}
	}
	arcs, err := p.arcsOfRecords(ctx, records)
	if err != nil {
		return err
	}
	if len(arcs.Edges) > p.doubled.Size() {
		arcs.EdgeWeights, p.conflicts = weighted.Combine(arcs, c.multi, nil)
	}

	const absent = -1
	listed := mem.Filled(p.doubled.Size(), int32(absent)) // of each arc, the place that has its weight
	for i, arc := range pairsOf(p.doubled, arcs.Edges) {
		if arcs.EdgeWeights.At(i).Sign() > 0 {
			listed[arc] = int32(i)
		}
	}
	listed = slices.DeleteFunc(listed, func(i int32) bool { return i == absent })
	p.weighted = &answer.WeightedGraph{Order: arcs.Order, Edges: mem.Gather(arcs.Edges, listed), EdgeWeights: arcs.EdgeWeights.Select(listed)}
	if len(listed) < p.doubled.Size() {
		p.positive = csr.FromEdges(arcs.Order, p.weighted.Edges)
	}
	return nil
}

// arcsOfRecords returns an edge of the doubled graph for each way in which a record leads.
func (p *directedProblem) arcsOfRecords(ctx context.Context, records *answer.WeightedGraph) (*answer.WeightedGraph, error) {
	_, record, _, err := recordsOf(ctx, p.graph)
	if err != nil {
		return nil, err
	}
	arcs := &answer.WeightedGraph{Order: p.doubled.Order()}
	var from []int32
	for i, e := range records.Edges {
		if e[0] == e[1] {
			continue
		}
		r := record(int32(i))
		for _, way := range [2][2]int32{e, {e[1], e[0]}} {
			if !r.Directed || r.Edge.From().ID() == p.graph.ID(way[0]) {
				arcs.Edges, from = append(arcs.Edges, [2]int32{way[0], p.order() + way[1]}), append(from, int32(i))
			}
		}
	}
	arcs.EdgeWeights = records.EdgeWeights.Select(from)
	return arcs, nil
}

// weightsOf returns the weights of a list that may be nil.
func weightsOf(list *answer.WeightedGraph) *exact.List {
	if list == nil {
		return nil
	}
	return list.EdgeWeights
}

// weightWithin returns the weight of the arcs among ascending nodes of the doubled graph.
// An arc's number is its place in its source's row.
func (p *directedProblem) weightWithin(members []int32) *big.Rat {
	var sum exact.Sum
	sources, _ := slices.BinarySearch(members, p.order())
	for _, u := range members[:sources] {
		for k, v := range p.positive.Neighbours(u) {
			if _, isTarget := slices.BinarySearch(members[sources:], v); isTarget {
				sum.Add(p.weighted.EdgeWeights.At(int(p.positive.Start[u]) + k))
			}
		}
	}
	return sum.Rat()
}

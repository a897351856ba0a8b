package gdense

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/weighted"
)

// checkEvery is the number of weights between checks for cancellation: enough to make
// their cost vanish, and few enough to stop at once.
const checkEvery = 1 << 10

// listEdges returns the graph's records with their weights, repeats included,
// and the number of self-loops among them, which weigh 0. source may be nil.
func listEdges(ctx context.Context, g *snapshot.Graph, source *edgeWeights) (list *answer.WeightedGraph, loops int, err error) {
	if source == nil {
		return weighted.FromRows(g.Rows(), nil, nil), 0, nil
	}
	ends, record, listed, err := recordsOf(ctx, g)
	if err != nil {
		return nil, 0, err
	}
	if listed {
		loops = len(g.Looped())
	}
	list = &answer.WeightedGraph{Order: g.Rows().Order(), Edges: ends}
	if source.own && listed && hasUsableWeights(g) {
		list.EdgeWeights = g.Weights().Edge
		return list, loops, nil
	}
	list.EdgeWeights, err = readWeights(ctx, len(ends), func(i int) (w exact.Number, err error) {
		u, v := min(ends[i][0], ends[i][1]), max(ends[i][0], ends[i][1])
		if u == v {
			return w, nil
		}
		if w, err = source.of(g, record(int32(i))); err != nil {
			err = fmt.Errorf("%w: the edge between %s and %s %w; it must be a finite number of at least 0", ErrWeight, g.Name(u), g.Name(v), err)
		}
		return w, err
	})
	return list, loops, err
}

// hasUsableWeights reports whether the graph's stored weights need no copy: none is
// negative, and each self-loop weighs 0. That holds for a file's.
func hasUsableWeights(g *snapshot.Graph) bool {
	own := g.Weights().Edge
	return own != nil && !own.HasNegative() &&
		!slices.ContainsFunc(g.LoopPositions(), func(i int32) bool { return own.At(int(i)).Sign() != 0 })
}

// recordsOf returns the ends of the graph's records and the record at each position.
// listed is false if they had to be looked up.
func recordsOf(ctx context.Context, g *snapshot.Graph) (ends [][2]int32, record func(int32) snapshot.Record, listed bool, err error) {
	if ends, record, listed = g.Listed(); !listed {
		ends, record, err = lookUpRecords(ctx, g)
	}
	return ends, record, listed, err
}

// lookUpRecords lists the records of a graph that has not kept them.
func lookUpRecords(ctx context.Context, g *snapshot.Graph) (ends [][2]int32, record func(int32) snapshot.Record, err error) {
	var records []snapshot.Record
	for u, v := range g.Rows().Edges() {
		if len(ends) > 0 && ends[len(ends)-1] == [2]int32{u, v} {
			continue
		}
		count, between := g.Between(u, v)
		if count == 0 {
			err = fmt.Errorf("%w: its Edge method has no edge between the neighbours %s and %s", ErrGraph, g.Name(u), g.Name(v))
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
		for i := range count {
			ends, records = append(ends, [2]int32{u, v}), append(records, between(i))
		}
	}
	return ends, func(i int32) snapshot.Record { return records[i] }, nil
}

// listNodes returns the weights of the nodes, or nil for a nil source.
func listNodes(ctx context.Context, g *snapshot.Graph, source *nodeWeights) (*exact.List, error) {
	if source == nil {
		return nil, nil
	}
	return readWeights(ctx, g.Rows().Order(), func(v int) (exact.Number, error) {
		w, err := source.of(g, int32(v))
		if err == nil && w.Sign() == 0 {
			err = errZeroWeight
		}
		if err != nil {
			err = fmt.Errorf("%w: node %s %w; it must be a positive number", ErrWeight, g.Name(int32(v)), err)
		}
		return w, err
	})
}

func readWeights(ctx context.Context, count int, weight func(i int) (exact.Number, error)) (*exact.List, error) {
	list := exact.NewList(count)
	for i := range count {
		w, err := weight(i)
		if err == nil && i%checkEvery == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return nil, err
		}
		list.Set(i, w)
	}
	return list, nil
}

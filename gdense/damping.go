package gdense

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/cosine"
	"gdense.example/internal/solve/progress"
)

// WithDampedHubs weighs the edges of a two-mode graph, such as users and the
// products that they review, so that links to popular targets count little. It is
// for [Densest] and [DensestGroups]. Each edge must join a node for which isTarget is
// true to one for which it is not.
//
// An edge weighs 1/ln(5 + its target's number of edges in the whole graph), as a
// float64. Under [WithWeights] or the like, that multiplies its own weight. The
// result is exact for those weights. See Hooi et al., FRAUDAR: Bounding Graph Fraud
// in the Face of Camouflage, KDD 2016, which peels greedily by the same measure.
func WithDampedHubs(isTarget func(graph.Node) bool) Option {
	return func(o *options) {
		o.isTarget = isTarget
		o.Set(question.DampHubs, true)
		o.Set(question.Bipartite, true)
	}
}

// WithDampedBridges lets an edge count little if its ends have few neighbours in
// common, so that groups with some edges between them do not merge into one. It is for
// [Densest] and [DensestGroups].
//
// An edge weighs its own weight, or 1, times the squared cosine between its ends' rows
// of the whole graph's adjacency matrix, whose diagonal is taken as each node's heaviest
// edge. That factor is rounded to 12 decimal places, but not to 0, and the result is
// exact for those weights. The cosines take O(edges × arboricity) time.
func WithDampedBridges() Option { return with(question.DampBridges) }

// damp returns the weights of a list of the graph's records, each times its factor.
func (c *call) damp(ctx context.Context, p *problem, list *answer.WeightedGraph) (_ *exact.List, err error) {
	var factor func(record int) exact.Number
	if c.Has(question.DampHubs) {
		factor, p.targets, err = c.hubFactors(list.Edges)
	} else {
		factor, err = p.bridgeFactors(ctx, list)
	}
	if err != nil {
		return nil, err
	}
	return readWeights(ctx, len(list.Edges), func(record int) (exact.Number, error) {
		if weight := list.EdgeWeights.At(record); weight.Sign() > 0 { // which a self-loop's is not
			return weight.MulShort(factor(record)), nil
		}
		return exact.Number{}, nil
	})
}

func (c *call) hubFactors(records [][2]int32) (factor func(record int) exact.Number, targets []int32, err error) {
	rows := c.graph.Rows()
	if c.isTarget == nil {
		return nil, nil, fmt.Errorf("%w: the function that tells the targets is nil", ErrOption)
	}
	factors := mem.Make[exact.Number](rows.Order()) // 0 at a source
	for v := range int32(len(factors)) {
		if c.isTarget(c.graph.Node(v)) {
			targets = append(targets, v)
			factors[v], _ = exact.Float(1 / math.Log(5+float64(rows.Degree(v))))
		}
	}
	for u, v := range rows.Edges() {
		if factors[u].Sign() == factors[v].Sign() {
			return nil, nil, fmt.Errorf("%w: the edge between %s and %s does not join a source to a target", ErrOption, c.graph.Name(u), c.graph.Name(v))
		}
	}
	return func(record int) exact.Number {
		if first := factors[records[record][0]]; first.Sign() > 0 {
			return first
		}
		return factors[records[record][1]]
	}, targets, nil
}

func (p *problem) bridgeFactors(ctx context.Context, list *answer.WeightedGraph) (factor func(record int) exact.Number, err error) {
	const (
		// places is few enough to round away the error of a sum of floats, so that
		// edges that are alike weigh the same.
		places = 12

		// Within these bounds, a float holds a weight and any sum of its repeats.
		lightest, heaviest = 1e-290, 1e290
	)
	progress.Report(ctx, "comparing neighbours", 0, 0)
	pairOf, weights := pairsOf(p.rows, list.Edges), mem.Make[float64](p.rows.Size())
	for record, pair := range pairOf {
		weight := list.EdgeWeights.At(record)
		switch w, ends := weight.Float64(), list.Edges[record]; {
		case weight.Sign() == 0:
		case w < lightest || w > heaviest:
			return nil, fmt.Errorf("%w: the edge between %s and %s has a weight outside %g to %g, so bridges cannot be damped; scale the weights",
				ErrWeight, p.graph.Name(ends[0]), p.graph.Name(ends[1]), lightest, heaviest)
		case p.conditions.Multi:
			weights[pair] += w
		default:
			weights[pair] = max(weights[pair], w)
		}
	}
	squared, err := cosine.Squared(ctx, p.rows, weights)
	return func(record int) exact.Number {
		return exact.Decimal(uint64(max(math.Round(squared[pairOf[record]]*math.Pow10(places)), 1)), -places)
	}, err
}

// pairsOf gives each listed edge the number of its pair in some rows without parallel
// edges. That of a self-loop has no meaning.
func pairsOf(rows *csr.Graph, edges [][2]int32) []int32 {
	index, pairs := csr.NewIndex(rows), mem.Make[int32](len(edges))
	for i, e := range edges {
		pairs[i], _ = index.Between(e[0], e[1])
	}
	return pairs
}

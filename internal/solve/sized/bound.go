package sized

import (
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// upperBound returns a density that no set in the range exceeds. The edges among k
// nodes are at most each of these:
//
//   - the ceiling's densities of the densest nodes, since the layers' prefixes are the
//     best sets of their weights;
//   - half of the k largest degrees, each cut to the heaviest edges that fit in a set;
//   - what k nodes can carry in the order of the peel, where the last carries no
//     edge, the one before it at most one, and so on.
//
// They weigh no less than the k lightest nodes.
func upperBound(g *graph, p Problem, peeling *peel.Peeling) *big.Rat {
	edges := surveyEdges(g, p.Sizes.Max-1, peeling)
	envelope := newEnvelope(g, p.Ceiling)
	candidates := g.Rows.Order()
	if g.NodeWeights == nil {
		candidates = p.Sizes.Max
	}
	lightest := mem.Make[exact.Number](candidates)
	for v := range lightest {
		lightest[v] = g.nodeWeight(int32(v))
	}
	slices.SortFunc(lightest, exact.Number.Cmp)

	bound := new(big.Rat)
	var size, degrees, carried exact.Number
	for i := range p.Sizes.Max {
		size, degrees = size.Add(lightest[i]), degrees.Add(edges.degrees[i])
		carried = carried.Add(smaller(edges.heaviest.Mul(exact.Int(int64(i))), edges.mostCarried))
		if i+1 < p.Sizes.Min {
			continue
		}
		most := envelope.at(size.Rat())
		if new(big.Rat).Quo(most, size.Rat()).Cmp(bound) <= 0 {
			break // the envelope's density only falls
		}
		most = slices.MinFunc([]*big.Rat{most, quotient(degrees, exact.Int(2)), carried.Rat()}, (*big.Rat).Cmp)
		if edges.whole && g.NodeWeights == nil {
			most = new(big.Rat).SetInt(new(big.Int).Quo(most.Num(), most.Denom()))
		}
		if density := new(big.Rat).Quo(most, size.Rat()); density.Cmp(bound) > 0 {
			bound = density
		}
	}
	return bound
}

type edgeSurvey struct {
	degrees               []exact.Number // descending
	heaviest, mostCarried exact.Number
	whole                 bool // whether all the weights are whole numbers
}

// surveyEdges counts for each node only its heaviest edges, up to limit.
func surveyEdges(g *graph, limit int, peeling *peel.Peeling) edgeSurvey {
	s := edgeSurvey{degrees: mem.Make[exact.Number](g.Rows.Order()), whole: true}
	defer descending(s.degrees)
	if g.EdgeWeights == nil {
		for v := range s.degrees {
			s.degrees[v] = exact.Int(int64(min(int(g.Rows.Degree(int32(v))), limit)))
		}
		s.heaviest, s.mostCarried = exact.Int(1), exact.Int(int64(peeling.Degeneracy()))
		return s
	}
	var weights []exact.Number
	for v := range int32(len(s.degrees)) {
		var carried, degree exact.Sum
		weights = weights[:0]
		for u, weight := range g.edges(v) {
			weights = append(weights, weight)
			if peeling.Row[u] > peeling.Row[v] {
				carried.Add(weight)
				s.heaviest, s.whole = larger(s.heaviest, weight), s.whole && isWhole(weight)
			}
		}
		if len(weights) > limit {
			descending(weights)
			weights = weights[:limit]
		}
		for _, weight := range weights {
			degree.Add(weight)
		}
		s.degrees[v], s.mostCarried = exact.Rat(degree.Rat()), larger(s.mostCarried, exact.Rat(carried.Rat()))
	}
	return s
}

func isWhole(n exact.Number) bool {
	_, ok := n.Int64()
	return ok
}

// An envelope gives the most edges that a set of some node weight can have.
type envelope struct {
	density []*big.Rat
	weight  []exact.Sum // of each layer

	// The layers before this one have so many edges, and so much node weight.
	layer       int
	edges, size *big.Rat
}

func newEnvelope(g *graph, ceiling answer.Ceiling) *envelope {
	e := &envelope{density: ceiling.Density, weight: make([]exact.Sum, len(ceiling.Density)), edges: new(big.Rat), size: new(big.Rat)}
	for v, layer := range ceiling.Layer {
		e.weight[layer].Add(g.nodeWeight(int32(v)))
	}
	return e
}

// at must be called with rising weights.
func (e *envelope) at(size *big.Rat) *big.Rat {
	rest := new(big.Rat).Sub(size, e.size)
	for e.layer+1 < len(e.density) && e.weight[e.layer].Rat().Cmp(rest) < 0 {
		weight := e.weight[e.layer].Rat()
		rest.Sub(rest, weight)
		e.size.Add(e.size, weight)
		e.edges.Add(e.edges, weight.Mul(weight, e.density[e.layer]))
		e.layer++
	}
	return rest.Add(e.edges, rest.Mul(rest, e.density[e.layer]))
}

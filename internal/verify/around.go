package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

func weighing(pairs answer.Pairs) *Graph {
	g := undirected(pairs.Rows)
	g.EdgeWeights, g.NodeWeights = pairs.EdgeWeights, pairs.NodeWeights
	return g
}

// Around checks that d's members have its density, and are the largest set with the
// best score of those that hold the seeds.
//
// Under a split of the edges, a set's score is at most its nodes' loads per node, if
// each node outside the neighbourhood is relieved of half its degree. The members
// must carry only their own edges, and be the seeds and the nodes whose load reaches
// the score. No other set then has as much load in excess of the score.
func Around(pairs answer.Pairs, seeds []int32, d *answer.Densest, proof *answer.Around) error {
	g := weighing(pairs)
	members, err := membership(g.Order, d.Members)
	if err != nil {
		return err
	}
	isSeed, err := membership(g.Order, seeds)
	if err != nil {
		return err
	}
	if density := g.Density(members); density.Cmp(d.Lower) != 0 {
		return fmt.Errorf("the group has density %v, not %v", density, d.Lower)
	}
	score, err := g.Score(isSeed, members)
	if err != nil {
		return err
	}
	near := g.neighbourhood(isSeed)
	switch {
	case score.Cmp(proof.Score) != 0:
		return fmt.Errorf("the group has the score %v, not %v", score, proof.Score)
	case score.Sign() == 0 && slices.Equal(near, isSeed) && slices.Equal(members, isSeed):
		return nil // without edges at the seeds, no set scores above 0
	}
	loads, err := g.loadsAround(near, members, proof)
	if err != nil {
		return err
	}
	for v := range int32(g.Order) {
		if reaches := loads[v].CmpProduct(score, g.NodeWeights.At(int(v))) >= 0; !isSeed[v] && reaches != members[v] {
			return fmt.Errorf("the load of %s does not agree with its place in or outside the group", g.node(v))
		}
	}
	return nil
}

// neighbourhood marks the seeds and their neighbours.
func (g *Graph) neighbourhood(isSeed []bool) []bool {
	near := slices.Clone(isSeed)
	for i, e := range g.Edges {
		if (isSeed[e[0]] || isSeed[e[1]]) && g.EdgeWeights.At(i).Sign() > 0 {
			near[e[0]], near[e[1]] = true, true
		}
	}
	return near
}

// Score returns that of a group around seeds: its edges, less half the degrees of
// its nodes outside the seeds' neighbourhood, per node.
func (g *Graph) Score(isSeed, members []bool) (*big.Rat, error) {
	if !slices.Contains(isSeed, true) {
		return nil, errors.New("no node is a seed")
	}
	var doubled, size exact.Sum
	for v := range int32(g.Order) {
		if isSeed[v] && !members[v] {
			return nil, fmt.Errorf("%s is a seed, but not in the group", g.node(v))
		} else if members[v] {
			size.Add(g.NodeWeights.At(int(v)))
		}
	}
	near := g.neighbourhood(isSeed)
	for i, e := range g.Edges {
		for end, v := range e {
			if members[v] && members[e[1-end]] {
				doubled.Add(g.EdgeWeights.At(i))
			}
			if members[v] && !near[v] {
				doubled.Add(g.EdgeWeights.At(i).Neg())
			}
		}
	}
	score := new(big.Rat).Quo(doubled.Rat(), size.Rat())
	return score.Quo(score, big.NewRat(2, 1)), nil
}

// loadsAround returns what each node carries, less half its degree if it is outside
// the seeds' neighbourhood, which near marks.
func (g *Graph) loadsAround(near, members []bool, proof *answer.Around) ([]exact.Sum, error) {
	if _, err := membership(g.Order, proof.Order); err != nil {
		return nil, err
	}
	rank := make([]int, g.Order)
	for i, v := range proof.Order {
		rank[v] = i + 1
	}
	parts := make(map[[2]int32]answer.Part, len(proof.Parts))
	for _, p := range proof.Parts {
		parts[[2]int32{min(p.Carrier, p.Other), max(p.Carrier, p.Other)}] = p
	}
	loads, two := make([]exact.Sum, g.Order), exact.Int(2)
	for i, e := range g.Edges {
		weight := g.EdgeWeights.At(i)
		p, ok := parts[e]
		if !ok {
			p = firstPart(e, weight, rank)
		}
		rest := weight.Mul(p.Unit).Add(p.Amount.Neg())
		if p.Unit.Sign() <= 0 || p.Amount.Sign() < 0 || rest.Sign() < 0 {
			return nil, fmt.Errorf("%s is not split into two parts", g.edge(int32(i)))
		}
		for _, end := range [2]answer.Part{p, {Carrier: p.Other, Other: p.Carrier, Amount: rest}} {
			if members[end.Carrier] && !members[end.Other] && end.Amount.Sign() > 0 {
				return nil, fmt.Errorf("%s carries an edge that leaves the group", g.node(end.Carrier))
			}
			loads[end.Carrier].AddRatio(end.Amount, p.Unit)
			if !near[end.Carrier] {
				loads[end.Carrier].AddRatio(weight.Neg(), two)
			}
		}
	}
	return loads, nil
}

// firstPart splits an edge for which the proof lists no part: the end of lower rank
// carries it, and ends of one rank carry half each.
func firstPart(e [2]int32, weight exact.Number, rank []int) answer.Part {
	p := answer.Part{Carrier: e[0], Other: e[1], Unit: exact.Int(2)}
	if rank[e[0]] == rank[e[1]] {
		p.Amount = weight
	} else if rank[e[0]] < rank[e[1]] {
		p.Amount = weight.Add(weight)
	}
	return p
}

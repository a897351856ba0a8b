package gdense

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/top"
	"gdense.example/internal/verify"
)

// A groupList is the groups of any kind, with the means to check them.
type groupList struct {
	found []answer.Densest

	// count is the number of groups that the list claims: that which was asked for,
	// unless an error cut the list short.
	count int

	// certified finds the groups again, and checks each certificate as it is made.
	certified func() ([]answer.Densest, error)
}

// findGroups returns a list even with an error, unless it has found no group by then.
// positiveEdges returns the graph of the question, for the checker.
func findGroups(ctx context.Context, q top.Question, positiveEdges func() *csr.Graph) (*groupList, error) {
	found, err := q.Groups(ctx)
	count := q.Count
	if err != nil {
		if count = len(found); count == 0 {
			return nil, err
		}
	}
	return &groupList{found, count, sync.OnceValues(func() ([]answer.Densest, error) {
		rules := verify.GroupRules{Count: count, UnitesTies: q.UnitesTies, Scattered: q.Scattered, Doubled: q.Doubled}
		ledger := verify.NewLedger(positiveEdges(), rules)
		groups, err := q.Replay(context.Background(), count, groupAuditor{ledger})
		if err != nil {
			return nil, fmt.Errorf("group %d: %w", len(groups), err)
		}
		return groups, ledger.Close()
	})}, err
}

// groupOf returns the group of each of n nodes.
func (l *groupList) groupOf(n int) []int32 {
	groupOf := mem.Filled(n, int32(top.None))
	for i, group := range l.found {
		for _, v := range group.Members {
			groupOf[v] = int32(i)
		}
	}
	return groupOf
}

// verifyGroup checks that a claim is the group of the given number.
func (l *groupList) verifyGroup(number int, claim answer.Densest) error {
	certified, err := l.certified()
	switch {
	case err != nil:
		return err
	case number >= len(certified) || !slices.Equal(claim.Members, certified[number].Members):
		return fmt.Errorf("group %d: the certificate is for another set of nodes", number)
	}
	proven := certified[number]
	if claim.Lower.Cmp(proven.Lower) != 0 || claim.Upper.Cmp(proven.Upper) != 0 || claim.Exact != proven.Exact {
		return fmt.Errorf("group %d: the certificate is for densities from %v to %v", number, proven.Lower, proven.Upper)
	}
	return nil
}

// verifyAll checks that there are n groups, and has the claim of each checked.
func (l *groupList) verifyAll(n int, claim func(number int) answer.Densest) error {
	for number := range n {
		if err := l.verifyGroup(number, claim(number)); err != nil {
			return err
		}
	}
	certified, err := l.certified()
	if err == nil && len(certified) > n {
		return errors.New("there is a further group")
	}
	return err
}

// A groupAuditor is a [top.Auditor] that hands all it is told to the checkers.
type groupAuditor struct{ *verify.Ledger }

func (a groupAuditor) Solved(nodes []int32, floor float64, f *top.Finding) error {
	if err := f.Check(); err != nil {
		return err
	}
	return a.Bound(verify.Region{Nodes: nodes, Floor: floor, Upper: f.Upper, Best: mem.Gather(nodes, f.Members), Limits: f.Limits})
}

func (a groupAuditor) Chose(best answer.Densest, groups []answer.Densest) error {
	return a.Choose(best, groups)
}

// groupQuestion returns the question of the top groups under a finder.
func (p *problem) groupQuestion(find finder) top.Question {
	graph := top.Unweighted(p.rows)
	if p.weighted != nil && p.family == nil {
		graph = top.Weighted(p.weighted)
	}
	// In edges, the next group is seldom much sparser. Counts of cliques fall faster, and
	// their solver's time hardly depends on the nodes around its kernel.
	reach := 7.0 / 8
	if p.conditions.Clique > 2 {
		reach = 1.0 / 8
	}
	return top.Question{
		Graph: graph, Count: p.conditions.Top, Reach: reach,
		UnitesTies: !p.conditions.boundsSize(), Prunes: !p.conditions.boundsSize(), Scattered: p.conditions.scatters(),
		Solve: func(ctx context.Context, part top.Part, thorough bool) (*top.Finding, error) {
			return p.within(part).findWithLimits(ctx, find, thorough)
		},
	}
}

// within returns the problem on a part of its graph. That can be solved and checked,
// but has no labels.
func (p *problem) within(part top.Part) *problem {
	if len(part.Nodes) == p.rows.Order() {
		return new(*p)
	}
	sub := &problem{conditions: p.conditions, rows: part.Rows}
	if p.family != nil {
		sub.family = p.familyWithin(part)
	}
	if part.Weighted != nil {
		sub.weigh(part.Weighted)
		sub.nodeWeights, sub.stretch = part.Weighted.NodeWeights, p.stretch
	}
	return sub
}

// findWithLimits runs a finder, and adds the limits that suit the question.
func (p *problem) findWithLimits(ctx context.Context, find finder, thorough bool) (_ *top.Finding, err error) {
	// Core numbers set no limit on a density in sets.
	if thorough && !p.conditions.changesQuestion() || p.family != nil {
		return p.firstLayer(ctx)
	}
	if p.weighted == nil && !p.conditions.boundsSize() {
		if p.peeled, err = peel.Run(ctx, p.rows); err != nil {
			return nil, err
		}
	}
	found, err := find(ctx, p)
	if err != nil {
		return nil, err
	}
	var limits []float64
	checkLimits := func() error { return nil }
	switch {
	case p.peeled != nil:
		limits, checkLimits = p.coreLimits()
	case thorough && found.isDensest && !p.conditions.scatters():
		// The greatest size does not bind, so the layers are as tight as without it.
		layer, err := p.firstLayer(ctx)
		if err != nil {
			return nil, err
		}
		limits, checkLimits = layer.Limits, layer.Check
	}
	check := func() error { return cmp.Or(found.check(&found.Densest), checkLimits()) }
	return &top.Finding{Densest: found.Densest, Limits: limits, Check: check, Next: found.next}, nil
}

// firstLayer finds the densest subgraph of a problem with nodes, and gives each node the
// density of its layer as a limit. Removing nodes raises none of those, and a set with
// a node of a layer below its own density has a denser part.
func (p *problem) firstLayer(ctx context.Context) (*top.Finding, error) {
	layers, err := p.layers(ctx)
	if err != nil {
		return nil, err
	}
	densities := make([]float64, len(layers.Density))
	for i, density := range layers.Density {
		densities[i], _ = density.Float64()
	}
	first := answer.Densest{Lower: layers.Density[0], Upper: layers.Density[0]}
	for v, layer := range layers.Layer {
		if layer == 0 && first.Lower.Sign() > 0 {
			first.Members = append(first.Members, int32(v))
		}
	}
	check := func() error { return p.verifyLayers(layers) }
	return &top.Finding{Densest: first, Limits: mem.Gather(densities, layers.Layer), Check: check}, nil
}

// coreLimits returns the most edges or cliques that a node of each core number can be
// in. No node of a densest set is in fewer than its density.
func (p *problem) coreLimits() (limits []float64, check func() error) {
	others := int64(max(p.conditions.Clique, 2) - 1)
	cores := &answer.Cores{Core: p.peeled.CoreNumbers(), Order: p.peeled.Order}
	most := make([]float64, p.peeled.Degeneracy()+1)
	for core := range most {
		most[core], _ = new(big.Int).Binomial(int64(core), others).Float64()
	}
	return mem.Gather(most, cores.Core), func() error { return verify.Cores(p.rows, cores) }
}

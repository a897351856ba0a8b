package gdense

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	directedsolver "gdense.example/internal/solve/directed"
	"gdense.example/internal/solve/top"
	"gdense.example/internal/verify"
)

// DirectedGroups are disjoint pairs of sources and targets. As a
// [graph.WeightedDirected] and a [graph.WeightedDirectedMultigraph] they are the
// nodes and edges of all the groups.
type DirectedGroups struct {
	DirectedView
	result
	problem *directedProblem
	list    []*DirectedSubgraph
	groupOf []int32
}

var (
	_ Result                           = (*DirectedGroups)(nil)
	_ graph.WeightedDirected           = (*DirectedGroups)(nil)
	_ graph.WeightedDirectedMultigraph = (*DirectedGroups)(nil)
)

// DensestDirectedGroups returns k disjoint groups of g, or fewer if it runs out of
// arcs. Each is the largest connected piece of what [DensestDirected] finds without
// the nodes of the earlier ones, and costs one such call.
func DensestDirectedGroups(ctx context.Context, g graph.Graph, k int, opts ...Option) (*DirectedGroups, error) {
	ctx, p, err := beginDirected(ctx, g, opts, withCount(question.Top, k))
	if err != nil {
		return nil, err
	}
	search := func(ctx context.Context, left []int32) ([]nodePair, error) {
		pair, _, err := p.bestPiece(ctx, left)
		if err != nil || pair.arcs == 0 {
			return nil, err
		}
		return []nodePair{pair}, nil
	}
	pairs, groupOf, err := top.Groups(ctx, int(p.order()), k, search, nodePair.members)
	if err != nil {
		return nil, err
	}
	groups := &DirectedGroups{problem: p, groupOf: groupOf}
	groups.labels = p.labelSet(k, pairs...)
	groups.DirectedView = p.view(groups.labels, pairs...)
	for i, pair := range pairs {
		s := &DirectedSubgraph{pair: pair, check: func() error { return groups.verifyGroup(i) }}
		s.addViews(p, groups.labels)
		s.extra = partOfGroups(i)
		groups.list = append(groups.list, s)
	}
	return groups, nil
}

// bestPiece solves among some ascending nodes, and also returns the check of its
// certificate. The pieces of a best pair are all as dense as it is.
func (p *directedProblem) bestPiece(ctx context.Context, nodes []int32) (piece nodePair, check func() error, err error) {
	both := slices.Clone(nodes)
	for _, v := range nodes {
		both = append(both, p.order()+v)
	}
	rest := p.doubled
	if len(both) < rest.Order() {
		rest = rest.Induced(both)
	}
	found, err := directedsolver.Densest(ctx, rest)
	if err != nil {
		return piece, nil, err
	}
	if len(found.Members) > 0 {
		found.Members = top.Pieces(rest, found.Members)[0]
	}
	return p.pairOf(mem.Gather(both, found.Members)), func() error { return verify.DirectedDensest(rest, found) }, nil
}

// List returns the groups in the order in which they were found. The Verify of
// each refers to the graph without the groups before it.
func (g *DirectedGroups) List() []*DirectedSubgraph { return append([]*DirectedSubgraph{}, g.list...) }

// Verify checks that each group is the best of what the earlier ones left. As
// [Groups.Verify] does, it has the solver make each certificate again.
func (g *DirectedGroups) Verify() error {
	return g.verify(func() error {
		// If there are fewer groups than were asked for, the next must be empty.
		for number := range min(len(g.list)+1, g.Conditions().Top) {
			if err := g.verifyGroup(number); err != nil {
				return fmt.Errorf("group %d: %w", number, err)
			}
		}
		return nil
	})
}

func (g *DirectedGroups) verifyGroup(number int) error {
	var claim nodePair
	if number < len(g.list) {
		claim = g.list[number].pair
	}
	pair, check, err := g.problem.bestPiece(context.Background(), top.Left(g.groupOf, number))
	if err != nil {
		return err
	}
	if !claim.equals(pair) {
		return errors.New("the certificate is for other sources and targets")
	}
	return check()
}

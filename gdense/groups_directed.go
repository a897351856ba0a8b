package gdense

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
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
	list  []*DirectedSubgraph
	order int32
	proof *groupList

	conflicts int
}

var (
	_ Result                           = (*DirectedGroups)(nil)
	_ graph.WeightedDirected           = (*DirectedGroups)(nil)
	_ graph.WeightedDirectedMultigraph = (*DirectedGroups)(nil)
)

// DensestDirectedGroups returns k disjoint groups of g, or fewer if it runs out of
// arcs. Each is a connected pair that is as dense as what [DensestDirected] finds
// without the nodes of the earlier ones. Where several pairs tie, it is one of them.
//
// As [DensestGroups] does, it returns with an error the groups that it had found.
func DensestDirectedGroups(ctx context.Context, g graph.Graph, k int, opts ...Option) (*DirectedGroups, error) {
	ctx, p, err := beginDirected(ctx, g, opts, withCount(question.Top, k))
	if err != nil {
		return nil, err
	}
	q := top.Question{Graph: top.Unweighted(p.doubled), Count: k, Solve: p.bestPiece, Doubled: true}
	if p.weighted != nil {
		q.Graph = top.Weighted(p.weighted)
	}
	proof, err := findGroups(ctx, q, func() *csr.Graph { return p.positive })
	if proof == nil {
		return nil, err
	}
	pairs := make([]nodePair, len(proof.found))
	for i, found := range proof.found {
		pairs[i] = p.pairOf(found.Members)
	}
	groups := &DirectedGroups{order: p.order(), proof: proof, conflicts: p.conflicts}
	groups.labels = p.labelSet(proof.count, pairs...)
	groups.DirectedView = p.view(groups.labels, pairs...)
	for i, pair := range pairs {
		s := &DirectedSubgraph{pair: pair, check: func() error { return proof.verifyGroup(i, groups.claim(i)) }}
		s.addViews(p, groups.labels)
		s.extra = partOfGroups(i)
		groups.list = append(groups.list, s)
	}
	return groups, err
}

// bestPiece solves a part of the doubled graph. The pieces of a best pair are all as
// dense as it is. The search for groups is given the squares of the densities.
func (p *directedProblem) bestPiece(ctx context.Context, part top.Part, _ bool) (*top.Finding, error) {
	sources, _ := slices.BinarySearch(part.Nodes, p.order())
	found, err := directedsolver.Densest(ctx, part.Rows, weightsOf(part.Weighted), sources)
	if err != nil {
		return nil, err
	}
	if len(found.Members) > 0 {
		found.Members = top.Pieces(part.Rows, found.Members)[0]
	}
	return &top.Finding{
		Densest: answer.Densest{Members: found.Members, Lower: found.Squared, Upper: found.Squared},
		Check:   func() error { return verify.DirectedDensest(part.Rows, weightsOf(part.Weighted), sources, found) },
	}, nil
}

// List returns the groups in the order in which they were found. The Verify of
// each refers to the graph without the groups before it.
func (g *DirectedGroups) List() []*DirectedSubgraph { return append([]*DirectedSubgraph{}, g.list...) }

// WeightConflicts is as for [DirectedSubgraph.WeightConflicts].
func (g *DirectedGroups) WeightConflicts() int { return g.conflicts }

// Verify checks that each group is the best of what the earlier ones left. As
// [Groups.Verify] does, it has the solver make each certificate again.
func (g *DirectedGroups) Verify() error {
	return g.verify(func() error { return g.proof.verifyAll(len(g.list), g.claim) })
}

// claim returns a group as a set of the doubled graph.
func (g *DirectedGroups) claim(number int) answer.Densest {
	pair := g.list[number].pair
	members := slices.Clone(pair.sources)
	for _, v := range pair.targets {
		members = append(members, g.order+v)
	}
	return answer.Densest{Members: members, Lower: pair.squared(), Upper: pair.squared(), Exact: true}
}

package gdense

import (
	"context"
	"math/big"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/paper"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/top"
)

// A Subgraph is the densest subgraph, or a group, with all the edges among its
// nodes. It is a [graph.WeightedUndirected] and a [graph.WeightedUndirectedMultigraph].
type Subgraph struct {
	UndirectedView
	result
	problem problem
	answer  answer.Densest
	score   *big.Rat
	check   func(*answer.Densest) error
	work    Work
	size    lazy[int]
}

var (
	_ graph.Undirected                   = (*Subgraph)(nil)
	_ graph.WeightedUndirected           = (*Subgraph)(nil)
	_ graph.UndirectedMultigraph         = (*Subgraph)(nil)
	_ graph.WeightedUndirectedMultigraph = (*Subgraph)(nil)
)

// Densest returns the subgraph of g with the most edges per node. Where several
// tie it returns their union, which is as dense. If the density is 0, the
// subgraph is empty.
//
// It ignores weights unless it is given [WithWeights] or the like, even those that a
// file was opened with: pass [gdense.example/encoding/graphfile.Graph.Weights] too.
// Parallel lines count once unless [WithMulti] is given.
//
// [WithSeeds], [WithMinSize], [WithMaxSize], [WithCliques], [WithSets], [WithDampedHubs] and
// [WithDampedBridges] ask for the best set of another kind, and [DensestGroups] for the next ones.
//
// It peels the graph in linear time, and then takes Dinkelbach's Newton steps on
// the core that is left. Each step is one maximum flow that goes on from the
// last, and a few steps suffice in practice. See Blumenstock, Fast Algorithms for
// Pseudoarboricity, ALENEX 2016, §3.1 and §6, for the flow problem and the core.
// [WithMethod] picks one of that paper's algorithms instead.
func Densest(ctx context.Context, g graph.Undirected, opts ...Option) (*Subgraph, error) {
	ctx, c, err := begin(ctx, question.Densest, g, opts)
	if err != nil {
		return nil, err
	}
	p, find, err := c.groupProblem(ctx)
	if err != nil {
		return nil, err
	}
	if c.Has(question.Method) {
		a, work, err := paper.Densest(ctx, p.rows, c.Paper)
		if err != nil {
			return nil, err
		}
		s := newSubgraph(p, p.finding(a), c.Has(question.Certificate))
		s.work = Work(work)
		return s, nil
	}
	found, err := find(ctx, p)
	if err != nil {
		return nil, err
	}
	return newSubgraph(p, found, c.Has(question.Certificate)), nil
}

// findDensest is the finder of the plain question.
func findDensest(ctx context.Context, p *problem) (*finding, error) {
	a, err := p.densest(ctx)
	if err != nil {
		return nil, err
	}
	return p.finding(a), nil
}

// finding wraps an answer to the plain question.
func (p *problem) finding(a *answer.Densest) *finding {
	return &finding{Densest: *a, check: p.verifyDensest}
}

func newSubgraph(p *problem, found *finding, certificate bool) *Subgraph {
	s := &Subgraph{problem: *p, answer: found.Densest, score: found.score, check: found.check}
	s.addViews(newLabelSet(p.graph, p.conditions, nil, append(s.ownLabels(certificate), found.labels...)...))
	if p.conditions.labelsGroup() {
		s.extra = partOfGroups(0)
	}
	return s
}

func (s *Subgraph) addViews(labels *labelSet) {
	s.labels = labels
	s.UndirectedView = newUndirected(labels, s.answer.Members, true)
	s.size = sync.OnceValue(func() (edges int) {
		for range labels.graph.Rows().EdgesWithin(s.answer.Members) {
			edges++
		}
		return edges
	})
}

func (s *Subgraph) ownLabels(certificate bool) []pending {
	p := &s.problem
	labels := p.labels(s.Exact())
	if p.conditions.labelsGroup() {
		labels = append(labels, groupLabels(s.asOnlyGroup, 1, func(int) *big.Rat { return s.Density() })...)
	}
	if p.conditions.changesQuestion() {
		return labels
	}
	labels = append(labels, marks(schema.Densest, p.graph, s.answer.Members))
	if s.Exact() {
		labels = append(labels, constant(schema.MaxDensity, s.Density().String()))
	}
	if certificate {
		labels = append(labels, p.shareLabel(s.answer.Split))
	}
	return labels
}

// asOnlyGroup returns the group of each node.
func (s *Subgraph) asOnlyGroup() []int32 {
	groupOf := mem.Filled(s.problem.rows.Order(), int32(top.None))
	for _, v := range s.answer.Members {
		groupOf[v] = 0
	}
	return groupOf
}

// Density returns the subgraph's edges per node, or its edge weight per unit of
// node weight. If the weights had to be rounded, it is a lower bound on that.
func (s *Subgraph) Density() *big.Rat {
	lower, _ := s.Bounds()
	return lower
}

// Exact reports whether Density is the maximum and the subgraph the union of
// all that reach it. That is so unless an approximate method was chosen or the
// weights had to be rounded. Under an option that asks for another set, it reports
// whether this one is proven to be the best.
func (s *Subgraph) Exact() bool { return s.answer.Exact && s.problem.exact() }

// Bounds returns proven bounds on the maximum density, or on the density of the
// best set of the kind that was asked for.
func (s *Subgraph) Bounds() (lower, upper *big.Rat) {
	lower, _ = s.problem.bounds(s.answer.Lower)
	_, upper = s.problem.bounds(s.answer.Upper)
	return lower, upper
}

// Members returns the caller's nodes in the subgraph, in order of ID, but for its [Subgraph.Sets].
func (s *Subgraph) Members() []graph.Node { return s.graph().Nodes(s.problem.membersAmong(s.members)) }

// Size returns the number of edges.
func (s *Subgraph) Size() int { return s.size.get() }

// WeightConflicts returns the number of pairs in the whole graph whose repeats
// counted once but had different weights, of which the largest was used.
func (s *Subgraph) WeightConflicts() int { return s.problem.conflicts }

// Work returns what one of the paper's methods did. It is zero for the default.
func (s *Subgraph) Work() Work { return s.work }

// Verify checks the subgraph's density, and a split of each edge between its
// ends that loads no node above the upper bound. For a group it checks that
// question's certificate, which under bounds on the size may hold a search tree.
func (s *Subgraph) Verify() error {
	return s.verify(func() error { return s.check(&s.answer) })
}

package gdense

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/top"
)

// Groups are disjoint dense subgraphs. As a [graph.WeightedUndirected] and a
// [graph.WeightedUndirectedMultigraph] they are the nodes of all the groups, with
// the edges within and between them.
type Groups struct {
	UndirectedView
	result
	problem *problem
	list    []*Subgraph
	groupOf []int32
	proof   *groupList
}

var (
	_ Result                             = (*Groups)(nil)
	_ graph.WeightedUndirected           = (*Groups)(nil)
	_ graph.WeightedUndirectedMultigraph = (*Groups)(nil)
)

// DensestGroups returns k disjoint groups of g, or fewer if it runs out of edges.
// The connected pieces of the densest subgraph come first, the largest first.
// Their nodes are then removed, with all their edges, and the search repeats.
//
// It takes the options of [Densest] that change the measure or bound the size. Under
// [WithMinSize] a group need not be connected. A later group costs little, since only
// the surroundings of the last one are solved again.
//
// If it fails after it has found some groups, as when ctx ends, it returns those with
// the error. They are a whole result for their own number, which is then the Top of
// their [Conditions] and labels.
func DensestGroups(ctx context.Context, g graph.Undirected, k int, opts ...Option) (*Groups, error) {
	ctx, c, err := begin(ctx, question.Densest, g, opts, withCount(question.Top, k))
	if err != nil {
		return nil, err
	}
	p, find, err := c.groupProblem(ctx)
	if err != nil {
		return nil, err
	}
	proof, err := findGroups(ctx, p.groupQuestion(find), p.positiveEdges)
	if proof == nil {
		return nil, err
	}
	groups := &Groups{problem: p, groupOf: proof.groupOf(p.rows.Order()), proof: proof}
	if p.conditions.boundsSize() {
		proof.certified = p.recounting(proof.certified)
	}
	for i, found := range proof.found {
		check := func(claim *answer.Densest) error { return proof.verifyGroup(i, *claim) }
		groups.list = append(groups.list, &Subgraph{problem: *p, answer: found, check: check})
	}
	groups.addViews()
	return groups, err
}

func (g *Groups) addViews() {
	p := g.problem
	var members []int32
	for v, group := range g.groupOf {
		if group != top.None {
			members = append(members, int32(v))
		}
	}
	labels := append(p.labels(g.Exact()), groupLabels(func() []int32 { return g.groupOf }, len(g.list), func(i int) *big.Rat { return g.list[i].Density() })...)
	conditions := p.conditions
	conditions.Top = g.proof.count
	g.labels = newLabelSet(p.graph, conditions, nil, labels...)
	g.UndirectedView = newUndirected(g.labels, members, true)
	g.extra = encoding.Attribute{Key: schema.Part, Value: schema.Group}
	for i, s := range g.list {
		s.addViews(g.labels)
		s.extra = partOfGroups(i)
	}
}

// partOfGroups returns the label of a view that has one group alone.
func partOfGroups(group int) encoding.Attribute {
	return encoding.Attribute{Key: schema.Part, Value: schema.Group + "=" + strconv.Itoa(group)}
}

// groupLabels gives the members of count groups their group and its density.
func groupLabels(groupOf func() []int32, count int, density func(group int) *big.Rat) []pending {
	list := sync.OnceValue(groupOf)
	label := func(name string, text func(group int) string) pending {
		return pending{name, func() func(int) string {
			texts, groupOf := make([]string, count), list()
			for group := range texts {
				texts[group] = text(group)
			}
			return func(v int) string {
				if groupOf[v] == top.None {
					return ""
				}
				return texts[groupOf[v]]
			}
		}}
	}
	return []pending{
		label(schema.Group, strconv.Itoa),
		label(schema.GroupDensity, func(group int) string { return density(group).String() }),
	}
}

// List returns the groups in the order in which they were found. The Exact, Bounds
// and Verify of each refer to the graph without the groups before it.
func (g *Groups) List() []*Subgraph { return append([]*Subgraph{}, g.list...) }

// GroupOf returns the place in [Groups.List] of the group that holds the node with
// the given ID, or -1 if there is none.
func (g *Groups) GroupOf(id int64) int {
	v, ok := g.labelSet().graph.Find(id)
	if !ok {
		return top.None
	}
	return int(g.groupOf[v])
}

// Members returns the caller's nodes in all the groups, in order of ID.
func (g *Groups) Members() []graph.Node { return g.graph().Nodes(g.problem.membersAmong(g.members)) }

// Exact reports whether every group is.
func (g *Groups) Exact() bool {
	return !slices.ContainsFunc(g.list, func(s *Subgraph) bool { return !s.Exact() })
}

// WeightConflicts is as for [Subgraph.WeightConflicts].
func (g *Groups) WeightConflicts() int {
	if g.problem == nil {
		return 0
	}
	return g.problem.conflicts
}

// Verify checks that each group is the best of what the earlier ones left. To keep
// every certificate would take many times the graph's memory, so Verify has the
// solver make them again, one at a time, and checks those.
func (g *Groups) Verify() error {
	return g.verify(func() error {
		return g.proof.verifyAll(len(g.list), func(i int) answer.Densest { return g.list[i].answer })
	})
}

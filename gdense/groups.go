package gdense

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/top"
	"gdense.example/internal/verify"
)

// Groups are disjoint dense subgraphs. As a [graph.WeightedUndirected] and a
// [graph.WeightedUndirectedMultigraph] they are the nodes of all the groups, with
// the edges within and between them.
type Groups struct {
	UndirectedView
	result
	problem *problem
	find    finder
	list    []*Subgraph
	groupOf []int32

	// shortlist, if not nil, finds the next group faster than find does. It gives no
	// certificate, so Verify uses find.
	shortlist *top.Shortlist

	// searches holds the number of groups that there were before each search.
	searches []int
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
// It takes the options of [Densest] that change the measure or bound the size,
// and costs at most one such call for each group. Under [WithMinSize] a group
// need not be connected.
func DensestGroups(ctx context.Context, g graph.Undirected, k int, opts ...Option) (*Groups, error) {
	ctx, c, err := begin(ctx, question.Densest, g, opts, withCount(question.Top, k))
	if err != nil {
		return nil, err
	}
	p, find, err := c.groupProblem(ctx)
	if err != nil {
		return nil, err
	}
	groups := &Groups{problem: p, find: find}
	if p.weighted == nil && !p.conditions.changesQuestion() {
		groups.shortlist = top.NewShortlist(p.rows)
	}
	groups.list, groups.groupOf, err = top.Groups(ctx, p.rows.Order(), k, groups.search, func(s *Subgraph) []int32 { return s.answer.Members })
	if err != nil {
		return nil, err
	}
	groups.addViews()
	return groups, nil
}

// search is a [top.Search].
func (g *Groups) search(ctx context.Context, left []int32) ([]*Subgraph, error) {
	number := len(g.searches)
	g.searches = append(g.searches, len(g.list))
	best, err := g.best(ctx, left)
	if err != nil || best.Lower.Sign() == 0 {
		return nil, err
	}
	pieces := [][]int32{best.Members}
	if !g.problem.conditions.boundsSize() {
		pieces = g.problem.pieces(best.Members)
	}
	groups := make([]*Subgraph, len(pieces))
	for i, piece := range pieces {
		groups[i] = &Subgraph{
			problem: *g.problem,
			answer:  answer.Densest{Members: piece, Lower: best.Lower, Upper: best.Upper, Exact: best.Exact},
			check:   func(*answer.Densest) error { return g.verifySearch(number, g.problem.positiveEdges) },
		}
	}
	g.list = append(g.list, groups...)
	return groups, nil
}

// best returns the best set of the nodes that are left, without its certificate.
func (g *Groups) best(ctx context.Context, left []int32) (answer.Densest, error) {
	if g.shortlist != nil {
		members, density, err := g.shortlist.Densest(ctx, left)
		return answer.Densest{Members: members, Lower: density, Upper: density, Exact: true}, err
	}
	found, err := g.find(ctx, g.problem.remainder(left))
	if err != nil {
		return answer.Densest{}, err
	}
	return answer.Densest{Members: mem.Gather(left, found.Members), Lower: found.Lower, Upper: found.Upper, Exact: found.Exact}, nil
}

// pieces returns the connected pieces of a set, the largest first.
func (p *problem) pieces(members []int32) [][]int32 {
	return top.PiecesOf(p.within(members).positiveEdges(), members)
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
	g.labels = newLabelSet(p.graph, p.conditions, nil, labels...)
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
func (g *Groups) Members() []graph.Node { return g.graph().Nodes(g.members) }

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

// Verify checks that each group is the best of what the earlier ones left. A
// certificate for each would take k times the graph's memory, so Verify has the
// solver make them again, one at a time, and checks those.
func (g *Groups) Verify() error {
	return g.verify(func() error {
		// Unless the groups are enough or hold every node, the last search found none.
		if len(g.list) < g.Conditions().Top && len(top.Left(g.groupOf, len(g.list))) > 0 && !slices.Contains(g.searches, len(g.list)) {
			return errors.New("nothing shows that there is no further group")
		}
		positiveEdges := sync.OnceValue(g.problem.positiveEdges)
		for number := range g.searches {
			if err := g.verifySearch(number, positiveEdges); err != nil {
				return fmt.Errorf("group %d: %w", g.searches[number], err)
			}
		}
		return nil
	})
}

// verifySearch checks the groups that one search added.
func (g *Groups) verifySearch(number int, positiveEdges func() *csr.Graph) error {
	first, end := g.searches[number], len(g.list)
	if number+1 < len(g.searches) {
		end = g.searches[number+1]
	}
	left := top.Left(g.groupOf, first)
	rest := g.problem.remainder(left)
	found, err := g.find(context.Background(), rest)
	if err == nil {
		err = found.check(&found.Densest)
	}
	if err != nil {
		return err
	}
	best := mem.Gather(left, found.Members)
	var groups [][]int32
	for _, s := range g.list[first:end] {
		if a := s.answer; a.Lower.Cmp(found.Lower) != 0 || a.Upper.Cmp(found.Upper) != 0 || a.Exact != found.Exact {
			return fmt.Errorf("the certificate is for the density %v, not %v", found.Lower, a.Lower)
		}
		groups = append(groups, s.answer.Members)
	}
	switch {
	case len(groups) == 0 && found.Lower.Sign() == 0:
		return nil
	case !g.problem.conditions.boundsSize():
		return verify.Pieces(positiveEdges(), best, groups, end < g.problem.conditions.Top)
	case len(groups) != 1 || !slices.Equal(groups[0], best):
		return errors.New("the certificate is for another set of nodes")
	}
	return nil
}

// remainder returns the problem on the given ascending nodes.
func (p *problem) remainder(nodes []int32) *problem {
	if len(nodes) == p.rows.Order() {
		return p
	}
	return p.within(nodes)
}

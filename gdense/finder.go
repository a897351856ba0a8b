package gdense

import (
	"context"
	"fmt"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// A finder answers one of the questions of [Densest] about a problem. That may be
// a part of the graph, so it reads only the rows, the weights and the conditions.
type finder func(context.Context, *problem) (*finding, error)

// A finding is the set of nodes that a finder chose. Lower is its density, which
// is 0 if there was nothing to find, and Upper bounds that of the best set.
type finding struct {
	answer.Densest

	// score is nil unless the set was chosen by something else than its density.
	score *big.Rat

	// labels are those that only this question has.
	labels []pending

	// check holds a claim against the finder's certificate.
	check func(*answer.Densest) error
}

// groupOptions change which set is the best.
type groupOptions struct {
	seeds            []int64 // not nil, if they were given
	minSize, maxSize *int
	clique           *int
	isTarget         *func(graph.Node) bool
}

func (o *groupOptions) boundsSize() bool { return o.minSize != nil || o.maxSize != nil }

// changesQuestion reports whether the best set may be another than the densest.
func (o *groupOptions) changesQuestion() bool {
	return o.seeds != nil || o.boundsSize() || o.clique != nil
}

func (c Conditions) boundsSize() bool { return c.MinSize > 0 || c.MaxSize > 0 }

// changesQuestion is as for [groupOptions].
func (c Conditions) changesQuestion() bool { return c.Seeds != "" || c.boundsSize() || c.Clique > 0 }

// labelsGroup reports whether a single subgraph is labelled as a group.
func (c Conditions) labelsGroup() bool { return c.changesQuestion() || c.DampHubs }

// checkGroups refuses the options that have no plain meaning together.
func (o *options) checkGroups(q question) error {
	var reason string
	switch g := &o.group; {
	case !q.groups && (g.changesQuestion() || g.isTarget != nil):
		reason = q.name + " takes none of the options that choose a group; the densest subgraph does"
	case g.seeds != nil && !q.seeds:
		reason = q.name + " takes no seeds, since only its first group could hold them"
	case g.seeds != nil && g.boundsSize():
		reason = "the group around seeds takes no bounds on its size, since its score decides that"
	case g.changesQuestion() && o.method.given():
		reason = "the paper's methods find only the plain densest subgraph"
	case g.changesQuestion() && o.certificate:
		reason = "a split of the edges proves only the plain densest subgraph; the result's Verify checks this one"
	case g.isTarget != nil && o.method.given():
		reason = "only the default method takes the weights of damped hubs"
	case g.isTarget != nil && o.weights.edge != nil:
		reason = "damped hubs give the edges their weights, so they can have no others"
	default:
		return o.checkCliques()
	}
	return fmt.Errorf("%w: %s", ErrOption, reason)
}

// groupProblem returns the problem, with all its conditions, and the finder for it.
func (c *call) groupProblem(ctx context.Context) (*problem, finder, error) {
	if size := c.group.clique; size != nil {
		p := unweighted(c.graph)
		p.conditions.Clique = *size
		return p, findCliques, nil
	}
	least, most, err := c.checkSizes()
	if err == nil && c.group.isTarget != nil {
		c.weights.edge, err = c.dampedWeights()
	}
	if err != nil {
		return nil, nil, err
	}
	p, err := c.problem(ctx)
	if err != nil {
		return nil, nil, err
	}
	p.conditions.MinSize, p.conditions.MaxSize, p.conditions.DampHubs = least, most, c.group.isTarget != nil
	switch {
	case c.group.seeds != nil:
		find, err := c.aroundFinder(p)
		return p, find, err
	case c.group.boundsSize():
		return p, findSized, nil
	}
	return p, findDensest, nil
}

// pairs returns the problem with one edge for each pair of neighbours, which weighs
// what all its parallel edges do.
func (p *problem) pairs() answer.Pairs {
	if p.weighted != nil {
		return answer.Pairs{Rows: p.rows, EdgeWeights: p.byPair(p.weighted.EdgeWeights), NodeWeights: p.weighted.NodeWeights}
	}
	if !p.conditions.Multi {
		return answer.Pairs{Rows: p.rows}
	}
	var counts []int64
	var previous [2]int32
	for u, v := range p.rows.Edges() {
		if previous != [2]int32{u, v} {
			counts, previous = append(counts, 0), [2]int32{u, v}
		}
		counts[len(counts)-1]++
	}
	return answer.Pairs{Rows: p.rows.Simple(), EdgeWeights: exact.Ints(counts)}
}

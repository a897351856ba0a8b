package gdense

import (
	"context"
	"fmt"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/question"
	"gdense.example/internal/text/message"
)

// A finder answers one of the questions of [Densest] about a problem. That may be
// a part of the graph, so it reads only the rows, the weights and the conditions.
type finder func(context.Context, *problem) (*finding, error)

// A finding is the set of nodes that a finder chose. Lower is its density, which
// is 0 if there was nothing to find, and Upper bounds that of the best set.
type finding struct {
	answer.Densest

	// score is nil unless the set was chosen by a measure other than its density.
	score *big.Rat

	// isDensest is true under bounds on the size if no set of any size is denser.
	isDensest bool

	// next is as in a [top.Finding].
	next func(context.Context) (*answer.Densest, error)

	// labels are those that only this question has.
	labels []pending

	// check verifies a claimed answer with the finder's certificate.
	check func(*answer.Densest) error
}

// groupProblem returns the problem that a call of [Densest] poses, and its finder.
func (c *call) groupProblem(ctx context.Context) (p *problem, find finder, err error) {
	if least, order := c.Count(question.MinSize), c.graph.Rows().Order(); least > order {
		return nil, nil, fmt.Errorf("%w: no set has at least %s, since the graph has %d", ErrOption, message.Count(least, "node"), order)
	}
	if p, err = c.problem(ctx); err != nil {
		return nil, nil, err
	}
	switch {
	case c.Has(question.Clique):
		find = findCliques
	case c.Has(question.Seeds):
		find, err = c.aroundFinder()
	case p.conditions.boundsSize():
		find = findSized
	default:
		find = findDensest
	}
	return p, find, err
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

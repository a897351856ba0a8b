package preflow

import (
	"context"

	"gdense.example/internal/solve/euler"
)

// RoundHalves gives each halved edge of an unweighted network in units of 1/2
// to one of its ends, so that no load moves by more than a half.
func (n *Network) RoundHalves(ctx context.Context) error {
	return euler.Round(ctx, euler.Halves{
		Start:  n.start,
		Halved: func(arc uint32) bool { return n.arcs[arc].held == 1 },
		Give: func(arc uint32) int32 {
			e := &n.arcs[arc]
			e.held, n.arcs[e.twin].held = 0, 2
			return e.to
		},
	})
}

// AppendTails appends the other ends of the edges that a node carries.
func (n *Network) AppendTails(tails []int32, i int32) []int32 {
	for _, e := range n.row(i) {
		if e.held > 0 {
			tails = append(tails, e.to)
		}
	}
	return tails
}

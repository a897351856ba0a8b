package preflow

import (
	"context"
	"slices"

	"gdense.example/internal/solve/flow"
)

const (
	// fetchAhead is how many rows are brought into the cache together.
	fetchAhead = 32

	// checkEvery is the number of arcs between looks at the context.
	checkEvery = 1 << 18

	// balanced is what discharge returns for a node that has nothing left to move.
	balanced = -1

	// scattered is how many times more nodes must have excess than a deficit for
	// the excess to move.
	scattered = 4
)

// A round moves either deficit or excess, which is negative deficit. Multiplying by
// its sign lets the same code move both; the comments speak of deficit.
const (
	moveDeficit = 1
	moveExcess  = -1
)

// Solve implements [flow.Engine].
//
// Mostly it is the deficit that moves, which on meshes takes the fewest rounds. But
// moving gathers it in heaps, and a heap would have to visit scattered excess bit
// by bit. So whenever the excess is far more scattered, that moves instead.
func (n *Network) Solve(ctx context.Context, set []int32, a, b int64) (int, error) {
	n.restart(set, a, b)
	open := append(n.open[:0], set...)
	for round := int64(0); len(open) > 0; round++ {
		n.moving = n.chooseWhatMoves(open)
		nearestFirst, arcs := n.relabelAll(open, b)
		open = n.closeUnseen(open)
		// The allowance grows, so that at worst one round runs to the end.
		if err := n.dischargeInTurn(ctx, n.sweep(nearestFirst, b), b, arcs+arcs/32*round); err != nil {
			return 0, err
		}
	}
	return n.partition(set), nil
}

func (n *Network) chooseWhatMoves(open []int32) int64 {
	var withDeficit, withExcess int64
	for _, i := range open {
		if n.deficit[i] > 0 {
			withDeficit++
		} else if n.deficit[i] < 0 {
			withExcess++
		}
	}
	if withExcess > scattered*withDeficit {
		return moveExcess
	}
	return moveDeficit
}

// relabelAll labels the open nodes with their distance from excess. It returns
// those that it reached, and the number of their arcs.
func (n *Network) relabelAll(open []int32, unit int64) (nearestFirst []int32, arcs int64) {
	label, queue, queued := n.label, n.queue, 0
	for _, i := range open {
		label[i] = unseen
		if n.deficit[i]*n.moving < 0 {
			label[i], queue[queued] = 0, i
			queued++
		}
	}
	for done := 0; done < queued; {
		batch := queue[done:min(done+fetchAhead, queued)]
		done += len(batch)
		n.fetch(batch)
		for _, i := range batch {
			next, row := label[i]+1, n.row(i)
			arcs += int64(len(row))
			for j, e := range row {
				if label[e.to] == unseen && n.share(e.held, n.start[i]+uint32(j), unit, moveDeficit) > 0 {
					label[e.to], queue[queued] = next, e.to
					queued++
				}
			}
		}
	}
	return queue[:queued], arcs
}

// share returns what an arc's own end holds of its edge if the round has the
// given sign, and otherwise what the far end holds.
func (n *Network) share(held int64, arc uint32, unit, sign int64) int64 {
	if n.moving == sign {
		return held
	}
	return flow.WeightAt(n.weight, arc)*unit - held
}

// closeUnseen puts the nodes that a relabelling did not reach on their side of
// the cut for good, and returns the rest.
func (n *Network) closeUnseen(open []int32) []int32 {
	side := int32(sparse)
	if n.moving == moveExcess {
		side = dense
	}
	return slices.DeleteFunc(open, func(i int32) bool {
		if n.label[i] == unseen {
			n.label[i] = side
		}
		return n.label[i] == side
	})
}

// sweep discharges every node once from the far end, so that bits of deficit merge
// on their way. It returns the nodes that keep some.
func (n *Network) sweep(nearestFirst []int32, unit int64) []int32 {
	blocked := n.active[:0]
	slices.Reverse(nearestFirst)
	for batch := range slices.Chunk(nearestFirst, fetchAhead) {
		withDeficit := n.later[:0]
		for _, i := range batch {
			if n.deficit[i]*n.moving > 0 {
				withDeficit = append(withDeficit, i)
			}
		}
		n.fetch(withDeficit)
		for _, i := range batch {
			n.later = n.later[:0]
			if n.deficit[i]*n.moving > 0 && n.discharge(i, unit) != balanced {
				blocked = append(blocked, i)
			}
		}
	}
	return blocked
}

// dischargeInTurn discharges and relabels the nodes with a deficit first in, first
// out, until they have used up an allowance of arcs and the labels are stale.
func (n *Network) dischargeInTurn(ctx context.Context, active []int32, unit, allowance int64) error {
	for nextCheck := allowance; len(active) > 0 && allowance > 0; active, n.later = n.later, active {
		n.later = n.later[:0]
		for batch := range slices.Chunk(active, fetchAhead) {
			n.fetch(batch)
			for _, i := range batch {
				allowance -= int64(len(n.row(i)))
				if lowest := n.discharge(i, unit); lowest >= unseen {
					n.label[i] = unseen
				} else if lowest != balanced {
					n.label[i], n.later = lowest+1, append(n.later, i)
				}
			}
		}
		if allowance < nextCheck {
			nextCheck = allowance - checkEvery
			if ctx.Err() != nil {
				break
			}
		}
	}
	n.active = active
	return ctx.Err()
}

// discharge fills a node's deficit from its neighbours one label lower, and adds
// those that this leaves with a deficit to n.later. If some deficit remains, it returns
// the lowest label that could fill it.
func (n *Network) discharge(i int32, unit int64) (lowest int32) {
	label, deficit, sign := n.label, n.deficit, n.moving
	left, want, begin, row := deficit[i]*sign, label[i]-1, n.start[i], n.row(i)
	lowest = unseen
	for j := range row {
		e := &row[j]
		theirs := n.share(e.held, begin+uint32(j), unit, moveExcess)
		if theirs == 0 {
			continue
		}
		if label[e.to] != want {
			lowest = min(lowest, label[e.to])
			continue
		}
		amount, before := min(left, theirs), deficit[e.to]*sign
		e.held += amount * sign
		n.arcs[e.twin].held -= amount * sign
		deficit[e.to] += amount * sign
		if before <= 0 && before+amount > 0 {
			n.later = append(n.later, e.to)
		}
		left -= amount
		if left == 0 {
			lowest = balanced
			break
		}
	}
	deficit[i] = left * sign
	return lowest
}

// fetch loads a little of each row. Go has no prefetch, and loads that do not
// wait for each other do as well.
func (n *Network) fetch(nodes []int32) {
	fetched := n.fetched
	for _, i := range nodes {
		if row := n.row(i); len(row) > 0 {
			fetched += row[0].held + row[len(row)/2].held + row[len(row)-1].held
		}
	}
	n.fetched = fetched
}

// partition moves the dense nodes to the front of a set, if any has excess.
func (n *Network) partition(set []int32) (count int) {
	overloaded := slices.ContainsFunc(set, func(i int32) bool { return n.deficit[i] < 0 })
	rest := n.queue[:0]
	for _, i := range set {
		if overloaded && n.label[i] == dense {
			set[count] = i
			count++
		} else {
			rest = append(rest, i)
		}
	}
	copy(set[count:], rest)
	return count
}

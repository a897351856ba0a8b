package preflow

import (
	"context"
	"slices"
)

const (
	// fetchAhead is how many rows are brought into the cache together.
	fetchAhead = 32

	// checkEvery is the number of arcs between looks at the context.
	checkEvery = 1 << 18

	// filled is what discharge returns for a node that has no room left.
	filled = -1
)

// Solve spreads the edges within an ascending set so that as little as possible
// lies above the density a/b. It moves the nodes of the overloaded part to the
// front of the set and returns their number, which is 0 if nothing is
// overloaded. That part carries no edge into the rest and holds every layer
// denser than a/b; the rest carries at most a/b. Both still ascend.
//
// It is the room that moves, toward the excess. On meshes, whose dense side is
// the larger, that takes fewer rounds than the other way.
func (n *Network) Solve(ctx context.Context, set []int32, a, b int64) (dense int, err error) {
	n.restart(set, a, b)
	open := append(n.open[:0], set...)
	for round := int64(0); ; round++ {
		nearestFirst, arcs := n.relabelAll(open)
		open = n.closeUnseen(open)
		if !slices.ContainsFunc(open, func(i int32) bool { return n.room[i] > 0 }) {
			return n.partition(set), ctx.Err()
		}
		// The allowance grows, so that at worst one round runs to the end.
		if err := n.dischargeInTurn(ctx, n.sweep(nearestFirst, b), b, arcs+arcs/32*round); err != nil {
			return 0, err
		}
	}
}

// relabelAll labels the open nodes with their distance from excess. It returns
// those that it reached, and the number of their arcs.
func (n *Network) relabelAll(open []int32) (nearestFirst []int32, arcs int64) {
	label, queue, queued := n.label, n.queue, 0
	for _, i := range open {
		label[i] = unseen
		if n.room[i] < 0 {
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
			for _, e := range row {
				if label[e.to] == unseen && e.held > 0 {
					label[e.to], queue[queued] = next, e.to
					queued++
				}
			}
		}
	}
	return queue[:queued], arcs
}

// closeUnseen puts the nodes that no excess can reach on the sparse side for
// good, and returns the rest.
func (n *Network) closeUnseen(open []int32) []int32 {
	return slices.DeleteFunc(open, func(i int32) bool {
		if n.label[i] == unseen {
			n.label[i] = closed
		}
		return n.label[i] == closed
	})
}

// sweep discharges every node once from the far end, so that bits of room merge
// on their way. It returns the nodes that keep some.
func (n *Network) sweep(nearestFirst []int32, unit int64) []int32 {
	stuck := n.active[:0]
	slices.Reverse(nearestFirst)
	for batch := range slices.Chunk(nearestFirst, fetchAhead) {
		withRoom := n.later[:0]
		for _, i := range batch {
			if n.room[i] > 0 {
				withRoom = append(withRoom, i)
			}
		}
		n.fetch(withRoom)
		for _, i := range batch {
			if n.later = n.later[:0]; n.room[i] > 0 && n.discharge(i, unit) != filled {
				stuck = append(stuck, i)
			}
		}
	}
	return stuck
}

// dischargeInTurn discharges and relabels the nodes with room first in, first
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
				} else if lowest != filled {
					n.label[i], n.later = lowest+1, append(n.later, i)
				}
			}
		}
		if allowance < nextCheck {
			if nextCheck = allowance - checkEvery; ctx.Err() != nil {
				break
			}
		}
	}
	n.active = active
	return ctx.Err()
}

// discharge fills a node's room from its neighbors one label lower, and adds
// those that this leaves with room to n.later. If some room remains, it returns
// the lowest label that could fill it.
func (n *Network) discharge(i int32, unit int64) (lowest int32) {
	label, room := n.label, n.room
	left, want, begin, row := room[i], label[i]-1, n.start[i], n.row(i)
	lowest = unseen
	for j := range row {
		e := &row[j]
		theirs := weightAt(n.weight, begin+uint32(j))*unit - e.held
		if theirs == 0 {
			continue
		}
		if label[e.to] != want {
			lowest = min(lowest, label[e.to])
			continue
		}
		amount, before := min(left, theirs), room[e.to]
		e.held, n.arcs[e.twin].held, room[e.to] = e.held+amount, theirs-amount, before+amount
		if before <= 0 && before+amount > 0 {
			n.later = append(n.later, e.to)
		}
		if left -= amount; left == 0 {
			lowest = filled
			break
		}
	}
	room[i] = left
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

// partition moves the nodes that are still open to the front of a set, and
// closes them.
func (n *Network) partition(set []int32) (dense int) {
	rest := n.queue[:0]
	for _, i := range set {
		if n.label[i] == closed {
			rest = append(rest, i)
		} else {
			set[dense], n.label[i] = i, closed
			dense++
		}
	}
	copy(set[dense:], rest)
	return dense
}

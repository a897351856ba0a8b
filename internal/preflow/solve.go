package preflow

import (
	"context"
	"slices"
)

// A direction is the sign of the imbalance that moves in a round.
type direction int64

const (
	pushExcess direction = 1
	pullRoom   direction = -1
)

// Solve spreads the edges within an ascending set so that as little as possible
// lies above the density a/b. It moves the nodes of the overloaded part to the
// front of the set and returns their number, which is 0 if nothing is
// overloaded. That part carries no edge into the rest and holds every layer
// denser than a/b; the rest carries at most a/b. Both still ascend.
//
// Rounds alternate between pushing excess toward room and pulling room toward
// excess. Pushing alone gathers the excess in a heap, which then has to visit
// the last scattered bits of room one by one.
func (n *Network) Solve(ctx context.Context, set []int32, a, b int64) (int, error) {
	n.restart(set, a, b)
	open := append(n.open[:0], set...)
	for round, way := 0, pullRoom; len(open) > 0; round, way = round+1, -way {
		nearestFirst, arcs := n.relabelAll(open, b, way)
		open = n.closeUnseen(open, way)
		// The allowance grows, so that at worst one round runs to the end.
		if err := n.sweep(ctx, nearestFirst, b, way, arcs+arcs/32*int64(round)); err != nil {
			return 0, err
		}
	}
	return n.partition(set), nil
}

// relabelAll labels the open nodes with their distance from the imbalances that
// stay put. It returns those that it reached, and the number of their arcs.
func (n *Network) relabelAll(open []int32, unit int64, way direction) (nearestFirst []int32, arcs int64) {
	label, queue, queued := n.label, n.queue, 0
	for _, i := range open {
		label[i] = unseen
		if n.excess[i]*int64(way) < 0 {
			label[i], queue[queued] = 0, i
			queued++
		}
	}
	// Excess cannot come in over an edge that this end carries whole, nor room
	// over one of which it carries nothing.
	blocked := max(int64(way), 0) * unit
	for done := 0; done < queued; done++ {
		i := queue[done]
		next, begin, end := label[i]+1, n.start[i], n.start[i+1]
		arcs += int64(end - begin)
		for j, e := range n.arcs[begin:end] {
			if label[e.to] == unseen && e.held != blocked*weightAt(n.weight, begin+uint32(j)) {
				label[e.to], queue[queued] = next, e.to
				queued++
			}
		}
	}
	return queue[:queued], arcs
}

// closeUnseen puts the nodes that a relabelling did not reach on their side of
// the cut for good, and returns the rest.
func (n *Network) closeUnseen(open []int32, way direction) []int32 {
	side := int32(sparse)
	if way == pushExcess {
		side = dense
	}
	kept := open[:0]
	for _, i := range open {
		if n.label[i] == unseen {
			n.label[i] = side
		} else {
			kept = append(kept, i)
		}
	}
	return kept
}

// sweep discharges every node once from the far end, so that imbalances merge
// on their way. Those that get stuck go on first in, first out, until they have
// used up an allowance of arcs and the labels are stale.
func (n *Network) sweep(ctx context.Context, nearestFirst []int32, unit int64, way direction, allowance int64) error {
	const checkEvery = 1 << 18
	active := n.active[:0]
	for _, i := range slices.Backward(nearestFirst) {
		if n.excess[i]*int64(way) > 0 {
			n.later = n.later[:0]
			if n.discharge(i, unit, way) != done {
				active = append(active, i)
			}
		}
	}
	for nextCheck := allowance; len(active) > 0 && allowance > 0; active, n.later = n.later, active {
		n.later = n.later[:0]
		for _, i := range active {
			allowance -= int64(n.start[i+1] - n.start[i])
			if lowest := n.discharge(i, unit, way); lowest != done {
				if n.label[i] = min(lowest, unseen-1) + 1; lowest < unseen {
					n.later = append(n.later, i)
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

const done = -1

// discharge passes a node's imbalance to its neighbors one label lower, and
// adds those that it activates to n.later. If some is left, it returns the
// lowest label that the rest could go to.
func (n *Network) discharge(i int32, unit int64, way direction) (lowest int32) {
	sign, label, excess := int64(way), n.label, n.excess
	left, want, begin := excess[i]*sign, label[i]-1, n.start[i]
	lowest = unseen
	row := n.row(i)
	for j := range row {
		e := &row[j]
		free := e.held
		if way == pullRoom {
			free = weightAt(n.weight, begin+uint32(j))*unit - free
		}
		if free == 0 {
			continue
		}
		if label[e.to] != want {
			lowest = min(lowest, label[e.to])
			continue
		}
		amount, before := min(left, free), excess[e.to]*sign
		e.held -= amount * sign
		n.arcs[e.twin].held += amount * sign
		excess[e.to] += amount * sign
		if before <= 0 && before+amount > 0 {
			n.later = append(n.later, e.to)
		}
		if left -= amount; left == 0 {
			lowest = done
			break
		}
	}
	excess[i] = left * sign
	return lowest
}

// partition moves the dense nodes to the front of a set, if any has excess.
func (n *Network) partition(set []int32) (count int) {
	overloaded := slices.ContainsFunc(set, func(i int32) bool { return n.excess[i] > 0 })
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

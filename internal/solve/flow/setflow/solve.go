package setflow

import (
	"context"
	"slices"
)

const (
	// fetchAhead is how many rows are brought into the cache together.
	fetchAhead = 32

	// fetchEntries is how much of a row is fetched. A longer one overlaps its own loads.
	fetchEntries = 8

	// balanced is what discharge returns for a node that has nothing left to move.
	balanced = -1

	// scattered is how many times more nodes must have excess than a deficit for
	// the excess to move. Moving deficit takes the fewest rounds as a rule, but it
	// gathers in heaps, which would have to visit scattered excess bit by bit.
	scattered = 4
)

// A round moves either deficit or excess, which is negative deficit. Labels are
// distances to the other of the two, and what moves goes down them. Any member can
// take a set's excess, but only one that holds some of it can take its deficit.
const (
	moveDeficit = 1
	moveExcess  = -1
)

// Solve implements [flow.Balancer].
func (n *Network) Solve(ctx context.Context, part []int32, a, b int64) (int, error) {
	n.restart(part, a, b)
	open := append(n.open[:0], part...)
	for round := int64(0); len(open) > 0; round++ {
		n.moving = n.chooseWhatMoves(open)
		nearestFirst, entries := n.relabelAll(open)
		open = n.closeUnseen(open)
		n.sweep(nearestFirst)
		// The allowance grows, so that at worst one round runs to the end.
		if err := n.dischargeInTurn(ctx, entries+entries/32*round); err != nil {
			return 0, err
		}
	}
	for _, v := range part {
		n.carried[v] = n.capacity(v, a, b) - n.deficit[v]
	}
	return n.partition(part), nil
}

func (n *Network) chooseWhatMoves(open []int32) int64 {
	var withDeficit, withExcess int64
	for _, v := range open {
		if n.deficit[v] > 0 {
			withDeficit++
		} else if n.deficit[v] < 0 {
			withExcess++
		}
	}
	if withExcess > scattered*withDeficit {
		return moveExcess
	}
	return moveDeficit
}

// relabelAll gives the open nodes and their sets exact labels. It returns the nodes
// that it reached, and the length of their rows.
func (n *Network) relabelAll(open []int32) (nearestFirst []int32, entries int64) {
	label, queue := n.label, n.queue[:0]
	for _, v := range open {
		label[v] = unseen
		if n.deficit[v]*n.moving < 0 {
			label[v], queue = 0, append(queue, v)
		}
	}
	n.pass++
	anyTakes := n.moving == moveExcess
	for done := 0; done < len(queue); {
		batch := queue[done:min(done+fetchAhead, len(queue))]
		done += len(batch)
		n.fetch(batch)
		for _, v := range batch {
			row, low := n.row(v), label[v]
			entries += int64(len(row))
			for _, e := range row {
				s := &n.sets[e.set]
				if s.pass == n.pass || !anyTakes && n.held[e.place] == 0 {
					continue
				}
				s.pass, s.low, s.scan = n.pass, low, s.begin
				members, held := n.membersOf(e.set)
				for i, u := range members {
					if label[u] == unseen && (!anyTakes || held[i] > 0) {
						label[u], queue = low+1, append(queue, u)
					}
				}
			}
		}
	}
	return queue, entries
}

// closeUnseen puts the nodes that a relabelling did not reach on their side of
// the cut for good, and returns the rest.
func (n *Network) closeUnseen(open []int32) []int32 {
	side := int32(sparse)
	if n.moving == moveExcess {
		side = dense
	}
	return slices.DeleteFunc(open, func(v int32) bool {
		if n.label[v] == unseen {
			n.label[v] = side
		}
		return n.label[v] == side
	})
}

// sweep discharges every node once from the far end, so that small amounts merge
// on their way. The nodes that keep some become the active ones.
func (n *Network) sweep(nearestFirst []int32) {
	n.active = n.active[:0]
	for _, v := range slices.Backward(nearestFirst) {
		n.later = n.later[:0]
		if n.deficit[v]*n.moving > 0 && n.discharge(v) != balanced {
			n.active = append(n.active, v)
		}
	}
}

// dischargeInTurn discharges and relabels the active nodes first in, first out,
// until they have used up an allowance of entries and the labels are stale.
func (n *Network) dischargeInTurn(ctx context.Context, allowance int64) error {
	for ; len(n.active) > 0 && allowance > 0 && ctx.Err() == nil; n.active, n.later = n.later, n.active {
		n.later = n.later[:0]
		for batch := range slices.Chunk(n.active, fetchAhead) {
			n.fetch(batch)
			for _, v := range batch {
				allowance -= int64(len(n.row(v)))
				if lowest := n.discharge(v); lowest >= unseen {
					n.label[v] = unseen
				} else if lowest != balanced {
					n.label[v], n.later = lowest+1, append(n.later, v)
				}
			}
		}
	}
	return ctx.Err()
}

// discharge passes what is moving from a node to the members of its sets that have
// a lower label, and adds those that this makes active to n.later. If some remains,
// it returns the lowest label that could take it.
func (n *Network) discharge(v int32) (lowest int32) {
	lowest = unseen
	for _, e := range n.row(v) {
		s := &n.sets[e.set]
		if s.pass != n.pass {
			continue
		}
		for n.moving == moveDeficit || n.held[e.place] > 0 {
			if s.low >= n.label[v] {
				lowest = min(lowest, s.low)
				break
			}
			if n.findTaker(e.set) && n.push(e.place, s.scan) {
				return balanced
			}
		}
	}
	return lowest
}

// findTaker moves a set's scan on to a member with its lowest label that can take
// what is moving. If there is none, it relabels the set and returns false.
func (n *Network) findTaker(number int32) bool {
	s, end := &n.sets[number], n.sets[number+1].begin
	members, anyTakes := n.family.Members, n.moving == moveExcess
	for ; s.scan < end; s.scan++ {
		if n.label[members[s.scan]] == s.low && (anyTakes || n.held[s.scan] > 0) {
			return true
		}
	}
	s.low, s.scan = unseen, s.begin
	for place := s.begin; place < end; place++ {
		if anyTakes || n.held[place] > 0 {
			s.low = min(s.low, n.label[members[place]])
		}
	}
	return false
}

// push passes as much as it can between two places of a set, and reports whether
// the first member has nothing left to move.
func (n *Network) push(from, to uint32) bool {
	v, u, sign := n.family.Members[from], n.family.Members[to], n.moving
	giver := to
	if sign == moveExcess {
		giver = from
	}
	amount, before := min(n.deficit[v]*sign, n.held[giver]), n.deficit[u]*sign
	if before <= 0 && before+amount > 0 {
		n.later = append(n.later, u)
	}
	amount *= sign
	n.held[from] += amount
	n.held[to] -= amount
	n.deficit[v] -= amount
	n.deficit[u] += amount
	return n.deficit[v] == 0
}

// fetch loads a little of each row's sets. Go has no prefetch, and loads that do
// not wait for each other do as well.
func (n *Network) fetch(nodes []int32) {
	fetched := n.fetched
	for _, v := range nodes {
		row := n.row(v)
		for _, e := range row[:min(len(row), fetchEntries)] {
			fetched += n.sets[e.set].pass + uint32(n.held[e.place]) + uint32(n.family.Members[e.place])
		}
	}
	n.fetched = fetched
}

// partition moves the dense nodes to the front of a part, if any has excess, and
// takes the sets that stay with the rest out of their rows.
func (n *Network) partition(part []int32) (count int) {
	isOverloaded := slices.ContainsFunc(part, func(v int32) bool { return n.deficit[v] < 0 })
	rest := n.queue[:0]
	for _, v := range part {
		if isOverloaded && n.label[v] == dense {
			part[count] = v
			count++
		} else {
			rest = append(rest, v)
		}
	}
	copy(part[count:], rest)
	if count == 0 || len(rest) == 0 {
		return count
	}
	n.pass++
	for _, v := range rest {
		for _, e := range n.row(v) {
			n.sets[e.set].pass = n.pass
		}
	}
	for _, v := range part[:count] {
		kept := slices.DeleteFunc(n.row(v), func(e entry) bool { return n.sets[e.set].pass == n.pass })
		n.rows[v].end = n.rows[v].begin + uint32(len(kept))
	}
	return count
}

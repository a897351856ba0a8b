package around

import (
	"context"
	"math"
)

// sourceSide is the label of a node that can reach no deficit.
const sourceSide = math.MaxInt32

// balance moves load by push-relabel until no node carries more than the guess, but
// for those that it labels as the source side. Only a node with excess reads its row, and only
// as far as it needs to, which keeps the work local.
func (n *network) balance(ctx context.Context, guess ratio) error {
	n.restart(guess)
	for active := n.relabelAll(); len(active) > 0; active = n.relabelAll() {
		// Fresh labels cost a pass over the network, so as much work comes between.
		for work := 0; len(active) > 0 && work < len(n.nodes)+len(n.arcs); {
			var scanned int
			active, scanned = n.discharge(active[0], active[1:], guess)
			work += scanned + 1
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

func (n *network) restart(guess ratio) {
	for i := range n.nodes {
		n.nodes[i].first = none
		n.reset(int32(i), guess)
	}
	edges := n.edges
	n.edges, n.arcs = n.edges[:0], n.arcs[:0]
	for _, e := range edges {
		n.link(e, guess)
	}
}

// discharge pushes a node's excess down to lower labels, and if some is left raises
// its label. It appends the nodes that need a turn to active, and counts the arcs that
// it scanned for a new label.
func (n *network) discharge(i int32, active []int32, guess ratio) ([]int32, int) {
	n.nodes[i].label = max(n.nodes[i].label, 1)
	for n.nodes[i].excess.Sign() > 0 {
		a := n.nodes[i].current
		if a == none {
			if !n.nodes[i].unread {
				return n.relabel(i, active)
			}
			if !n.frontier.readEdge(n, i, guess) {
				continue
			}
			a = n.nodes[i].first
		}
		v, forth := &n.nodes[i], &n.arcs[a]
		if n.nodes[forth.to].label < v.label && forth.carried.Sign() > 0 && n.push(i, a) {
			active = append(active, forth.to)
		}
		if v.excess.Sign() > 0 && a == v.current {
			v.current = forth.next
		}
	}
	return active, 0
}

// push reports whether it gave the arc's far end its first excess.
func (n *network) push(i, a int32) bool {
	forth, back := &n.arcs[a], &n.arcs[a^1]
	from, to := &n.nodes[i], &n.nodes[forth.to]
	amount := from.excess
	if forth.carried.Cmp(amount) < 0 {
		amount = forth.carried
	}
	wasIdle, less := to.excess.Sign() <= 0, amount.Neg()
	from.excess, forth.carried = from.excess.Add(less), forth.carried.Add(less)
	to.excess, back.carried = to.excess.Add(amount), back.carried.Add(amount)
	return wasIdle && to.excess.Sign() > 0
}

// relabel is the end of [network.discharge] for a node that has read its row.
func (n *network) relabel(i int32, active []int32) ([]int32, int) {
	v, lowest, scanned := &n.nodes[i], int32(sourceSide), 0
	for a := v.first; a != none; a = n.arcs[a].next {
		if label := n.nodes[n.arcs[a].to].label; label < lowest && n.arcs[a].carried.Sign() > 0 {
			lowest, v.current = label, a
		}
		scanned++
	}
	if lowest == sourceSide {
		v.label = sourceSide
		return active, scanned
	}
	v.label = lowest + 1
	return append(active, i), scanned
}

// relabelAll labels each node with its distance to a deficit, which it supposes behind
// every unread edge. It returns the nodes that have excess and can reach a deficit.
func (n *network) relabelAll() (active []int32) {
	var queue, hopeful []int32
	for i := range n.nodes {
		v := &n.nodes[i]
		v.label, v.current = sourceSide, v.first
		if v.excess.Sign() < 0 {
			v.label, queue = 0, append(queue, int32(i))
		} else if v.unread {
			v.label, hopeful = 1, append(hopeful, int32(i))
		}
	}
	queue = append(queue, hopeful...)
	for next := 0; next < len(queue); next++ {
		v := &n.nodes[queue[next]]
		if v.excess.Sign() > 0 {
			active = append(active, queue[next])
		}
		for a := v.first; a != none; a = n.arcs[a].next {
			if u := &n.nodes[n.arcs[a].to]; u.label == sourceSide && n.arcs[a^1].carried.Sign() > 0 {
				u.label, queue = v.label+1, append(queue, n.arcs[a].to)
			}
		}
	}
	return active
}

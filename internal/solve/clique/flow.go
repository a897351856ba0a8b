package clique

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
)

// A network divides cliques among their nodes so that none carries more than a
// guess at the density. A node can pass on what it holds of a clique to any other
// node of it. Few cliques need dividing, so only those have their parts stored.
type network struct {
	*assignment
	unit   int64     // the parts of a whole clique
	excess []int64   // a node's load less the guess; below 0 it is a deficit
	held   [][]int32 // the cliques of which a node has, or has had, a part

	// partsAt is 0 for a whole clique, and else one more than its place in divided.
	partsAt []int32
	divided []answer.DividedClique

	distance []int32 // from the nearest excess
}

const (
	unreached = -1

	// never is the part of a node that does not have the clique in held.
	never = -1
)

func newNetwork(a *assignment, guess density) *network {
	n := &network{
		assignment: a, unit: guess.nodes,
		excess: make([]int64, len(a.load)), held: make([][]int32, len(a.load)),
		partsAt: mem.Make[int32](len(a.holder)), distance: make([]int32, len(a.load)),
	}
	rows := mem.Make[int32](len(a.holder))
	for v, load := range a.load {
		n.excess[v], n.held[v], rows = int64(load)*n.unit-guess.cliques, rows[:0:load], rows[load:]
	}
	for c, holder := range a.holder {
		v := a.clique(c)[holder]
		n.held[v] = append(n.held[v], int32(c))
	}
	return n
}

// holds reports whether a node has a part of a clique in its row of held.
func (n *network) holds(v, c int32) bool {
	at := n.partsAt[c]
	return at == 0 || n.divided[at-1].Parts[slices.Index(n.clique(int(c)), v)] > 0
}

// balance moves load until no excess can reach a deficit. It returns the nodes that
// the remaining excess reaches, which are denser than the guess.
//
// Each round measures distances from the excess, and then lets deficit move towards
// it, the farthest first. Deficit that cannot move is farther away in the next round,
// as in push-relabel with nothing but global relabelling.
func (n *network) balance(ctx context.Context) ([]int32, error) {
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reached, total := n.measure()
		if !slices.ContainsFunc(reached, func(v int32) bool { return n.excess[v] < 0 }) {
			return reached, nil
		}
		var deficitFarther, deficitHere int64
		for i, v := range slices.Backward(reached) {
			if i+1 < len(reached) && n.distance[v] < n.distance[reached[i+1]] {
				deficitFarther, deficitHere = deficitHere, 0
			}
			// More deficit at a node than the total excess is of no use.
			wanted := n.excess[v] + total
			if n.distance[v] == 0 {
				wanted = n.excess[v]
			}
			deficitFarther -= n.draw(v, min(wanted, deficitFarther))
			deficitHere += max(-n.excess[v], 0)
		}
	}
}

// measure returns the nodes that the excess reaches, nearest first, and its total.
// It stops once they can take all of it.
func (n *network) measure() (reached []int32, total int64) {
	for v, excess := range n.excess {
		n.distance[v] = unreached
		if excess > 0 {
			n.distance[v], reached, total = 0, append(reached, int32(v)), total+excess
		}
	}
	for i, deficit := 0, int64(0); i < len(reached) && deficit < total; i++ {
		u := reached[i]
		for _, c := range n.held[u] {
			for _, v := range n.clique(int(c)) {
				if n.distance[v] == unreached && n.holds(u, c) {
					n.distance[v], reached = n.distance[u]+1, append(reached, v)
					deficit -= n.excess[v]
				}
			}
		}
	}
	return reached, total
}

// draw passes load from u to the deficit one step farther from the excess, up to a
// limit, and returns how much.
func (n *network) draw(u int32, limit int64) (passed int64) {
	farther := n.distance[u] + 1
	for _, c := range n.held[u] {
		if passed >= limit {
			break
		}
		for to, v := range n.clique(int(c)) {
			if n.excess[v] < 0 && n.distance[v] == farther && passed < limit && n.holds(u, c) {
				passed += n.pass(c, u, to, min(limit-passed, -n.excess[v]))
			}
		}
	}
	return passed
}

// pass hands u's part of a clique, up to a limit, to the node at a place in it.
func (n *network) pass(c, u int32, to int, limit int64) (amount int64) {
	if n.partsAt[c] == 0 {
		parts := slices.Repeat([]int64{never}, n.size)
		parts[n.holder[c]] = n.unit
		n.divided = append(n.divided, answer.DividedClique{Clique: c, Parts: parts})
		n.partsAt[c] = int32(len(n.divided))
	}
	clique, parts := n.clique(int(c)), n.divided[n.partsAt[c]-1].Parts
	from, v := slices.Index(clique, u), clique[to]
	if parts[to] == never {
		parts[to], n.held[v] = 0, append(n.held[v], c)
	}
	amount = min(limit, parts[from])
	parts[from] -= amount
	parts[to] += amount
	n.excess[u] -= amount
	n.excess[v] += amount
	return amount
}

// densityOf takes nodes that hold no part of a clique outside them.
func (n *network) densityOf(closed []int32, guess density) density {
	var load int64
	for _, v := range closed {
		load += n.excess[v] + guess.cliques
	}
	return density{load / n.unit, int64(len(closed))}
}

// round gives each divided clique to the node that has most of it, as the start
// for the next guess.
func (n *network) round() {
	for _, d := range n.divided {
		clique, most := n.clique(int(d.Clique)), slices.Index(d.Parts, slices.Max(d.Parts))
		n.load[clique[n.holder[d.Clique]]]--
		n.load[clique[most]]++
		n.holder[d.Clique] = uint8(most)
	}
}

// stranded returns the nodes that can pass no load on to a deficit, ascending. Once
// there is no excess, they are the union of the densest sets.
func (n *network) stranded() []int32 {
	givers, lastGiver := make([][]int32, len(n.excess)), mem.Filled(len(n.excess), int32(-1))
	var free []int32
	isFree := make([]bool, len(n.excess))
	for u := range int32(len(n.excess)) {
		if n.excess[u] < 0 {
			isFree[u], free = true, append(free, u)
			continue
		}
		for _, c := range n.held[u] {
			for _, v := range n.clique(int(c)) {
				if lastGiver[v] != u && n.holds(u, c) {
					lastGiver[v], givers[v] = u, append(givers[v], u)
				}
			}
		}
	}
	for i := 0; i < len(free); i++ {
		for _, u := range givers[free[i]] {
			if !isFree[u] {
				isFree[u], free = true, append(free, u)
			}
		}
	}
	var nodes []int32
	for v, free := range isFree {
		if !free {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// certificate returns the divided cliques. The network cannot be used further.
func (n *network) certificate() []answer.DividedClique {
	for _, d := range n.divided {
		for i, part := range d.Parts {
			d.Parts[i] = max(part, 0)
		}
	}
	slices.SortFunc(n.divided, func(a, b answer.DividedClique) int { return cmp.Compare(a.Clique, b.Clique) })
	return n.divided
}

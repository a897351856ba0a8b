// Package setflow divides the weight of sets among their members so that no node
// carries more than a given density, or finds the nodes that must. A set may be a
// clique, or the machines that can run a job.
//
// It is package preflow for sets: each starts evenly divided, which is already
// optimal on a regular lattice, and push and relabel sweeps all the imbalances
// along together. A push goes from one member straight to another, so a set never
// has an excess of its own. That takes 20 bytes for each member and 16 for each set.
// Where sets far outnumber nodes, [Densest] gives only a few of them to the flow.
package setflow

import (
	"math"
	"math/bits"

	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
)

// The labels that are not distances. No load moves to or from such a node.
const (
	unseen = math.MaxInt32 - 2 + iota
	sparse // no excess can reach it, or it is not being solved
	dense  // it can reach no deficit
)

// A Family is sets of the nodes 0 … Order-1. No set is empty or has a member twice.
type Family struct {
	Order   int
	Start   []uint32 // set s is Members[Start[s]:Start[s+1]]
	Members []int32

	// Weight is by set, and NodeWeight by node. For both, nil stands for all ones.
	// The total of either, times a term of a density, must fit in 63 bits.
	Weight, NodeWeight []int64

	// Own is a load that a node carries besides its sets and cannot pass on. It
	// may be negative, which adds to the node's capacity. Nil stands for none.
	Own []int64
}

// A Network holds a family's sets while they are divided. It is a [flow.Balancer],
// and what that calls a set of nodes is here called a part. A set belongs to the
// sparsest part in which it has a member.
type Network struct {
	family Family
	sets   []set   // one spare ends it
	held   []int64 // beside Members: what that member carries of its set

	// entries has a row for each node, of the sets in its part that it is in.
	entries []entry
	rows    []span

	// These are from each node's last solve. unit stands for a weight of 1, and
	// carried is the sum of what the node holds.
	unit, carried []int64

	deficit []int64 // capacity less load; negative for excess
	moving  int64   // moveDeficit or moveExcess
	label   []int32
	pass    uint32 // counts the passes that visit each set once

	open, queue, active, later []int32
	fetched                    uint32
}

// A set remembers how far the search among its members has come, so that a large
// one is not read again for each of them.
type set struct {
	begin uint32
	pass  uint32 // the last to visit it

	// low is a lower bound on the labels of the members that could take what is
	// moving. None of those before scan has that label.
	low  int32
	scan uint32
}

// An entry is a node's membership of a set, and its place in Members.
type entry struct {
	set   int32
	place uint32
}

type span struct{ begin, end uint32 }

// New returns the network of a family, which it keeps. The first solve starts
// with each set on its holder, given as a node, or evenly divided if holders is nil.
func New(f Family, holders []int32) *Network {
	order := f.Order
	n := &Network{
		family: f, sets: mem.Make[set](len(f.Start)), held: mem.Make[int64](len(f.Members)),
		entries: mem.Make[entry](len(f.Members)), rows: mem.Make[span](order),
		unit: mem.Filled[int64](order, 1), carried: mem.Make[int64](order), deficit: mem.Make[int64](order),
		label: mem.Filled[int32](order, sparse), open: mem.Make[int32](order), queue: mem.Make[int32](order),
	}
	for _, v := range f.Members {
		n.rows[v].end++
	}
	var begin uint32
	for v, row := range n.rows {
		n.rows[v] = span{begin, begin}
		begin += row.end
	}
	for s, begin := range f.Start {
		n.sets[s].begin = begin
	}
	for s := range int32(len(f.Start) - 1) {
		n.carried[f.Members[f.Start[s]]] += flow.WeightAt(f.Weight, s)
		for place := f.Start[s]; place < f.Start[s+1]; place++ {
			v := f.Members[place]
			n.entries[n.rows[v].end] = entry{s, place}
			n.rows[v].end++
			if holders == nil || holders[s] == v {
				n.held[place] = 1
			}
		}
	}
	return n
}

func (n *Network) row(v int32) []entry { return n.entries[n.rows[v].begin:n.rows[v].end] }

// membersOf returns the members of a set, and what each holds of it.
func (n *Network) membersOf(s int32) (members []int32, held []int64) {
	begin, end := n.sets[s].begin, n.sets[s+1].begin
	return n.family.Members[begin:end], n.held[begin:end]
}

// Shares returns what each member carries of a set, in the order of Members and in
// that member's [Network.Unit]. It must not be changed.
func (n *Network) Shares(s int32) []int64 {
	_, held := n.membersOf(s)
	return held
}

// Unit returns the amount that stands for a weight of 1 at a node: the b of its
// last solve. So a solve with b = 1 divides no set of weight 1.
func (n *Network) Unit(v int32) int64 { return n.unit[v] }

// Density implements [flow.Balancer].
func (n *Network) Density(part []int32) (weight, size int64) {
	var own int64
	for _, v := range part {
		weight += n.carried[v]
		own += n.ownLoad(v)
		size += flow.WeightAt(n.family.NodeWeight, v)
	}
	return weight/n.unit[part[0]] + own, size
}

func (n *Network) ownLoad(v int32) int64 {
	if n.family.Own == nil {
		return 0
	}
	return n.family.Own[v]
}

// capacity returns what a node may carry of its sets at the density a/b, times b.
func (n *Network) capacity(v int32, a, b int64) int64 {
	return flow.WeightAt(n.family.NodeWeight, v)*a - n.ownLoad(v)*b
}

// restart expresses a part's loads in units of 1/b, and measures them against a.
func (n *Network) restart(part []int32, a, b int64) {
	isSolved := n.pass > 0
	if isSolved && n.unit[part[0]] == b {
		for _, v := range part {
			n.deficit[v] = n.capacity(v, a, b) - n.carried[v]
		}
		return
	}
	for _, v := range part {
		n.unit[v], n.deficit[v] = b, n.capacity(v, a, b)
	}
	n.pass++
	if len(part) == len(n.rows) {
		for s := range int32(len(n.sets) - 1) {
			n.rescale(s, b)
		}
		return
	}
	for _, v := range part {
		for _, e := range n.row(v) {
			if s := &n.sets[e.set]; s.pass != n.pass {
				s.pass = n.pass
				n.rescale(e.set, b)
			}
		}
	}
}

// rescale divides a set in a new unit but in the same proportions, and charges its
// members. What rounding leaves goes to the holder with the greatest deficit so far.
func (n *Network) rescale(s int32, unit int64) {
	members, held := n.membersOf(s)
	var before int64
	for _, amount := range held {
		before += amount
	}
	whole := flow.WeightAt(n.family.Weight, s) * unit
	left, neediest := whole, -1
	for i, v := range members {
		if held[i] == 0 {
			continue
		}
		high, low := bits.Mul64(uint64(held[i]), uint64(whole))
		amount, _ := bits.Div64(high, low, uint64(before))
		held[i] = int64(amount)
		left -= held[i]
		n.deficit[v] -= held[i]
		if neediest < 0 || n.deficit[v] > n.deficit[members[neediest]] {
			neediest = i
		}
	}
	if left > 0 {
		held[neediest] += left
		n.deficit[members[neediest]] -= left
	}
}

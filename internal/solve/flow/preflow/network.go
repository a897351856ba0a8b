// Package preflow does the job of package pseudoflow on graphs of large
// diameter, such as paths, meshes and lattices.
//
// There the other engines turn quadratic: they start from whole edges, and
// carry each small imbalance a long way on its own. This one starts with every
// edge halved, which is already optimal on a regular graph, and sweeps all the
// imbalances along together by push and relabel (Goldberg and Tarjan, JACM
// 35(4), 1988). It takes four times the memory, so it is the second choice.
package preflow

import (
	"math"
	"math/bits"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
)

// The labels that are not distances. No arc is followed to such a node.
const (
	unseen = math.MaxInt32 - 2 + iota
	sparse // no excess can reach it, or it is not being solved
	dense  // it can reach no deficit
)

// A Network holds a kernel's edges while they are split between their ends.
type Network struct {
	kernel peel.Kernel
	start  []uint32
	arcs   []arc

	weight     []int64 // beside arcs; nil if edges weigh 1
	nodeWeight []int64 // by the graph's nodes; nil if they weigh 1
	own        []int64 // by the graph's nodes; nil if there is none

	unit    []int64 // for each node, the amount that stands for a weight of 1
	deficit []int64 // capacity less load; negative for excess
	moving  int64   // moveDeficit or moveExcess
	label   []int32

	open, queue, active, later []int32
	fetched                    int64
}

// An arc is one end's view of an edge.
type arc struct {
	to   int32
	twin uint32
	held int64 // what this end carries
}

// New returns the network of a kernel with every edge halved.
func New(kernel peel.Kernel, weights flow.Weights) *Network {
	size, edgeWeight := int(kernel.Len()), weights.Arc
	n := &Network{
		kernel: kernel, nodeWeight: weights.Node, own: weights.Own, start: kernel.RowStarts(),
		unit: mem.Filled[int64](size, 2), deficit: mem.Make[int64](size),
	}
	n.makeScratch()
	n.arcs = mem.Make[arc](int(n.start[size]))
	if edgeWeight != nil {
		n.weight = mem.Make[int64](len(n.arcs))
	}
	next := mem.Clone(n.start)
	for i := range kernel.Len() {
		begin, end := kernel.Arcs(i)
		for e := begin; e < end; e++ {
			u, weight := kernel.Row[kernel.Tail[e]]-kernel.First, flow.WeightAt(edgeWeight, e)
			here, there := next[i], next[u]
			next[i], next[u] = here+1, there+1
			n.arcs[here], n.arcs[there] = arc{u, there, weight}, arc{i, here, weight}
			if edgeWeight != nil {
				n.weight[here], n.weight[there] = weight, weight
			}
		}
	}
	return n
}

func (n *Network) row(i int32) []arc { return n.arcs[n.start[i]:n.start[i+1]] }

func (n *Network) size(i int32) int64 { return flow.WeightAt(n.nodeWeight, n.kernel.Node(i)) }

func (n *Network) ownLoad(i int32) int64 {
	if n.own == nil {
		return 0
	}
	return n.own[n.kernel.Node(i)]
}

// Density implements [flow.Engine].
func (n *Network) Density(set []int32) (weight, size int64) {
	var own int64
	for _, i := range set {
		for _, a := range n.row(i) {
			weight += a.held
		}
		size, own = size+n.size(i), own+n.ownLoad(i)
	}
	return weight/n.unit[set[0]] + own, size
}

// restart expresses a set's loads in units of 1/b, and measures them against a.
func (n *Network) restart(set []int32, a, b int64) {
	for _, i := range set {
		n.label[i] = unseen
	}
	for _, i := range set {
		load := n.ownLoad(i) * b
		for j := n.start[i]; j < n.start[i+1]; j++ {
			// The lower end of an edge comes first in the set, and rounds for both.
			if e := &n.arcs[j]; e.to > i || n.label[e.to] != unseen {
				e.held = rescaled(e.held, n.unit[i], b)
				if n.label[e.to] == unseen {
					n.arcs[e.twin].held = flow.WeightAt(n.weight, j)*b - e.held
				}
			}
			load += n.arcs[j].held
		}
		n.unit[i], n.deficit[i] = b, n.size(i)*a-load
	}
}

// rescaled expresses an amount in another unit, rounded down.
func rescaled(amount, from, to int64) int64 {
	high, low := bits.Mul64(uint64(amount), uint64(to))
	quotient, _ := bits.Div64(high, low, uint64(from))
	return int64(quotient)
}

// Fork implements [flow.Engine].
func (n *Network) Fork() flow.Engine {
	fork := *n
	fork.makeScratch()
	return &fork
}

func (n *Network) makeScratch() {
	size := len(n.deficit)
	n.label, n.open, n.queue = mem.Filled[int32](size, sparse), mem.Make[int32](size), mem.Make[int32](size)
	n.active, n.later = mem.Make[int32](size), mem.Make[int32](size)
}

// Split implements [flow.Engine].
func (n *Network) Split() answer.Split {
	shared := 0
	for j, a := range n.arcs {
		if a.held > 0 && a.twin > uint32(j) && n.arcs[a.twin].held > 0 {
			shared++
		}
	}
	shares := mem.Make[answer.Share](shared)[:0]
	var tails []int32
	first := n.kernel.Start[n.kernel.First]
	arcs := n.kernel.Merge(func(i int32) []int32 {
		first, tails = first+uint32(len(tails)), tails[:0]
		for _, a := range n.row(i) {
			theirs := n.arcs[a.twin].held
			if shared := (a.held > 0) == (theirs > 0); shared && a.to < i || !shared && theirs > 0 {
				continue
			}
			if theirs > 0 {
				shares = append(shares, answer.Share{Head: n.kernel.Node(i), Arc: first + uint32(len(tails)), Amount: theirs, Unit: n.unit[i]})
			}
			tails = append(tails, a.to)
		}
		return tails
	})
	return answer.Split{Arcs: arcs, Shares: shares}
}

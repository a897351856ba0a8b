// Package pseudoflow splits the weight of edges between their ends so that no
// node carries more than a given density, or finds the nodes that must.
//
// It is Hochbaum's pseudoflow algorithm in its highest-label form (Operations
// Research 56(4), 2008). That algorithm keeps every arc outside a spanning
// forest either empty or full, which here means that one end carries the whole
// edge. So the network is only an orientation, four bytes for each end of an
// edge, and a forest with one fractional edge for each node.
//
// Most of the work goes into the side of the cut on which the moving imbalance
// is trapped. If the dense side is the larger, the network is mirrored: a node
// then holds what it does not carry, so that deficit moves and excess stays put.
// On a mesh that is ten times as fast. The code speaks of the plain case.
//
// The forest outlives a solve. The next density starts from it, and a set of
// nodes can be split and its parts solved on their own.
package pseudoflow

import (
	"math"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
)

const (
	none = -1

	// outside is the label of the nodes that no arc may lead to: those that
	// are not being solved, and those that are known to be too dense.
	outside = math.MaxInt32
)

// A Network holds a kernel's edges while they are split between their ends.
type Network struct {
	kernel peel.Kernel
	nodes  []node

	previous []int32 // each node's previous sibling

	// tails has a row for each node, as long as its degree: the other ends of
	// the edges that it carries whole. One spare place ends it.
	tails []int32

	// These are nil without weights. weight lies beside tails, and treeWeight
	// belongs to a node's edge to its parent. rowWeight sums a row.
	weight                                 *rowWeights
	treeWeight, rowWeight, nodeWeight, own []int64

	// mirror, if not nil, has the weight of all the edges at each node.
	mirror []int64

	// These are from each node's last solve.
	units     []int64
	lastLabel []int32

	// label is a lower bound on the distance to a node with a deficit. It is apart
	// from nodes because the scans read one for each arc.
	label []int32

	unit    int64   // the amount that stands for a weight of 1
	strong  []int32 // for each label, the first root with excess
	count   []int32 // for each label, the nodes that have it
	highest int32
	order   []int32

	// allowance is how many more steps through the forest may be taken.
	allowance int64

	fetched int32
}

// A node fills half a cache line. The solver's time goes to fetching nodes.
type node struct {
	// amount is a root's excess: its load above capacity, negative for a deficit.
	// Any other node is just full, and amount is what it carries of the edge to
	// its parent.
	amount int64

	row, end uint32
	scan     uint32 // the arcs before it lead to no lower label

	parent, child int32
	next          int32 // sibling, or for a strong root the next one
}

// New returns the network of a kernel, oriented as peeled.
func New(kernel peel.Kernel, weights flow.Weights, mirrored bool) *Network {
	size := int(kernel.Len())
	n := &Network{kernel: kernel, nodes: mem.Make[node](size), order: mem.Make[int32](size)}
	n.previous, n.lastLabel = mem.Make[int32](size), mem.Filled[int32](size, outside)
	start := kernel.RowStarts()
	n.label, n.tails = mem.Filled[int32](size, outside), mem.Make[int32](int(start[size])+1)
	n.units, n.allowance = mem.Make[int64](size), freeSteps
	for i, row := range start[:size] {
		n.nodes[i] = node{row: row, end: row + uint32(kernel.Indegree(int32(i))), parent: none, child: none}
		kernel.CopyTails(n.tails[row:], int32(i))
	}
	n.nodeWeight, n.own = kernel.Gather(weights.Node), kernel.Gather(weights.Own)
	if weights.Arc != nil {
		n.weight, n.treeWeight, n.rowWeight = newRowWeights(len(n.tails), weights.Arc), mem.Make[int64](size), mem.Make[int64](size)
		for i := range kernel.Len() {
			begin, end := kernel.Arcs(i)
			n.rowWeight[i] = n.weight.fill(n.nodes[i].row, weights.Arc[begin:end])
		}
	}
	if mirrored {
		n.mirror = mem.Make[int64](size)
		for i := range kernel.Len() {
			n.mirror[i] = n.wholeLoad(i)
		}
		n.transpose(kernel.AsPeeled())
		for i := range kernel.Len() {
			n.mirror[i] += n.wholeLoad(i)
		}
	}
	return n
}

// transpose moves every whole edge to the row of its other end. It fills each
// row's free part, which is just large enough, in the given order of the nodes,
// and then moves that to the front.
func (n *Network) transpose(order []int32) {
	next := mem.Make[uint32](len(n.nodes))
	for i := range n.nodes {
		next[i] = n.nodes[i].end
	}
	for _, i := range order {
		v := &n.nodes[i]
		for j, u := range n.tails[v.row:v.end] {
			n.tails[next[u]] = i
			if n.weight != nil {
				n.weight.set(next[u], n.weight.at(v.row+uint32(j)))
			}
			next[u]++
		}
	}
	for i := range n.nodes {
		v := &n.nodes[i]
		if n.weight != nil {
			n.rowWeight[i] = n.weight.moveDown(v.row, v.end, next[i])
		}
		v.end = v.row + uint32(copy(n.tails[v.row:], n.tails[v.end:next[i]]))
	}
}

// Density implements [flow.Engine].
func (n *Network) Density(set []int32) (weight, size int64) {
	for _, i := range set {
		held := n.wholeLoad(i)
		if n.nodes[i].parent != none {
			held += flow.WeightAt(n.treeWeight, i)
		}
		if n.mirror != nil {
			held = n.mirror[i] - held
		}
		if n.own != nil {
			held += n.own[i]
		}
		weight, size = weight+held, size+flow.WeightAt(n.nodeWeight, i)
	}
	return weight, size
}

// Fork implements [flow.Engine].
func (n *Network) Fork() flow.Engine {
	fork := *n
	fork.label, fork.order = mem.Filled[int32](len(n.nodes), outside), mem.Make[int32](len(n.nodes))
	fork.strong, fork.count = nil, nil
	fork.allowance += stepsPerEdge * n.kernel.Size() // what the original will have earned by its first solve
	return &fork
}

// Split implements [flow.Engine].
func (n *Network) Split() answer.Split {
	n.weight = nil
	if n.mirror != nil {
		n.transpose(n.kernel.All())
	}
	shares, arc := mem.Make[answer.Share](len(n.nodes))[:0], n.kernel.Start[n.kernel.First]
	arcs := n.kernel.Merge(func(i int32) []int32 {
		v := &n.nodes[i]
		arc += v.end - v.row
		if v.parent != none {
			share := answer.Share{Head: n.kernel.Node(i), Arc: arc, Amount: v.amount, Unit: n.units[i]}
			if n.mirror == nil {
				share.Amount = flow.WeightAt(n.treeWeight, i)*share.Unit - v.amount
			}
			n.carry(i, v.parent, 0)
			shares, arc = append(shares, share), arc+1
		}
		return n.tails[v.row:v.end]
	})
	return answer.Split{Arcs: arcs, Shares: shares}
}

// Package pseudoflow spreads the weight of edges over their ends so that no
// node carries more than a given density, or finds the nodes that must.
//
// It is Hochbaum's pseudoflow algorithm in its highest-label form (Operations
// Research 56(4), 2008). That algorithm keeps every arc outside a spanning
// forest either empty or full, which here means that one end carries the whole
// edge. So the network is only an orientation, four bytes for each end of an
// edge, and a forest with one fractional edge for each node.
//
// The forest outlives a solve. The next density starts from it, and a set of
// nodes can be split and its parts solved on their own.
package pseudoflow

import (
	"math"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/peel"
)

const (
	none = -1

	// outside is the label of the nodes that no arc may lead to: those that
	// are not being solved, and those that are known to be too dense.
	outside = math.MaxInt32
)

// A Network holds a kernel's edges while they are spread.
type Network struct {
	kernel peel.Kernel
	nodes  []node

	// tails has a row for each node, as long as its degree: the other ends of
	// the edges that it carries whole.
	tails []int32

	// These are nil without weights. weight lies beside tails, and treeWeight
	// belongs to a node's edge to its parent.
	weight, treeWeight, nodeWeight []int64

	// label is a lower bound on the distance to a node with room. It is apart
	// from nodes because the scans read one for each arc.
	label []int32

	unit    int64   // the amount that stands for a weight of 1
	strong  []int32 // for each label, the first root with excess
	count   []int32 // for each label, the nodes that have it
	highest int32
	order   []int32
	shares  []answer.Share

	// allowance is how many more steps through the forest may be taken.
	allowance int64
}

type node struct {
	// excess is the load above capacity. Only a root has any, or any room.
	excess int64

	// kept is what the node carries of the edge to its parent.
	kept int64

	row, end uint32
	scan     uint32 // the arcs before it lead to no lower label

	parent, child  int32
	next, previous int32 // siblings; next also links the strong roots
	visit          int32 // the next child to search
}

// New returns the network of a kernel, oriented as peeled. The weights may be
// nil; edgeWeight is indexed by the peel's arcs and nodeWeight by the graph's nodes.
func New(kernel peel.Kernel, edgeWeight, nodeWeight []int64) *Network {
	size := int(kernel.Len())
	n := &Network{kernel: kernel, nodes: mem.Make[node](size), order: mem.Make[int32](size)}
	start := kernel.RowStarts()
	n.label, n.tails = mem.Filled[int32](size, outside), mem.Make[int32](int(start[size]))
	n.allowance = stepsPerEdge*kernel.Size() + freeSteps
	for i, row := range start[:size] {
		n.nodes[i] = node{row: row, end: row + uint32(kernel.Indegree(int32(i))), parent: none, child: none}
		kernel.CopyTails(n.tails[row:], int32(i))
	}
	if edgeWeight != nil {
		n.weight, n.treeWeight, n.nodeWeight = mem.Make[int64](len(n.tails)), mem.Make[int64](size), mem.Make[int64](size)
		for i := range kernel.Len() {
			begin, end := kernel.Arcs(i)
			copy(n.weight[n.nodes[i].row:], edgeWeight[begin:end])
			n.nodeWeight[i] = nodeWeight[kernel.Node(i)]
		}
	}
	return n
}

// Density returns the weight that a set carries, and its nodes' weight. The set
// must be the kernel or one of the parts that [Network.Solve] has made.
func (n *Network) Density(set []int32) (weight, size int64) {
	for _, i := range set {
		weight += n.wholeLoad(i)
		if n.nodes[i].parent != none {
			weight += weightAt(n.treeWeight, i)
		}
		size += weightAt(n.nodeWeight, i)
	}
	return weight, size
}

// Settle fixes the split that the last solve left on a set, which cannot be
// solved again.
func (n *Network) Settle(set []int32) {
	for _, i := range set {
		v := &n.nodes[i]
		if v.parent == none {
			continue
		}
		weight := weightAt(n.treeWeight, i)
		n.shares = append(n.shares, answer.Share{Head: i, Arc: v.end - v.row, Amount: weight*n.unit - v.kept, Unit: n.unit})
		n.carry(i, v.parent, weight)
	}
}

// Split returns the split of the whole graph, once every node is settled.
func (n *Network) Split() answer.Split {
	arcs := n.kernel.Merge(func(i int32) []int32 { return n.tails[n.nodes[i].row:n.nodes[i].end] })
	for j := range n.shares {
		share := &n.shares[j]
		share.Arc += arcs.Start[n.kernel.First+share.Head]
		share.Head = n.kernel.Node(share.Head)
	}
	return answer.Split{Arcs: arcs, Shares: n.shares}
}

// wholeLoad returns the weight of the edges that a node carries whole.
func (n *Network) wholeLoad(i int32) int64 {
	v := &n.nodes[i]
	if n.weight == nil {
		return int64(v.end - v.row)
	}
	var load int64
	for _, weight := range n.weight[v.row:v.end] {
		load += weight
	}
	return load
}

// carry gives a node the whole of an edge.
func (n *Network) carry(i, other int32, weight int64) {
	v := &n.nodes[i]
	n.tails[v.end] = other
	if n.weight != nil {
		n.weight[v.end] = weight
	}
	v.end++
}

// release takes the edge at a node's scan out of its row.
func (n *Network) release(i int32) (weight int64) {
	v := &n.nodes[i]
	v.end--
	n.tails[v.scan] = n.tails[v.end]
	if n.weight == nil {
		return 1
	}
	weight, n.weight[v.scan] = n.weight[v.scan], n.weight[v.end]
	return weight
}

// attach hangs a root below a parent.
func (n *Network) attach(i, parent int32, weight, kept int64) {
	v, p := &n.nodes[i], &n.nodes[parent]
	v.parent, v.kept, v.previous, v.next = parent, kept, none, p.child
	if p.child != none {
		n.nodes[p.child].previous = i
	}
	p.child = i
	if n.treeWeight != nil {
		n.treeWeight[i] = weight
	}
}

// detach makes a node a root.
func (n *Network) detach(i int32) {
	v := &n.nodes[i]
	if v.previous == none {
		n.nodes[v.parent].child = v.next
	} else {
		n.nodes[v.previous].next = v.next
	}
	if v.next != none {
		n.nodes[v.next].previous = v.previous
	}
	v.parent = none
}

func weightAt(weights []int64, i int32) int64 {
	if weights == nil {
		return 1
	}
	return weights[i]
}

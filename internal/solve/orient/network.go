package orient

import (
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// A Network is an orientation of a kernel in which an arc turns in O(1).
type Network struct {
	// Bound is the indegree that no node exceeds after [Balance].
	Bound int32

	kernel peel.Kernel
	nodes  []node

	// tails has a row for each node, long enough for the arcs that it began
	// with and for its capacity. Reversing a path needs no more.
	tails []int32

	// level is apart from nodes so that the scans, which read one level for
	// each arc, stay in the cache.
	level []int32
	queue []int32
	path  []int32
}

type node struct {
	row      int
	indegree int32
	deficit  int32 // capacity less indegree
	scanned  int32 // arcs found useless in this phase
}

func newNetwork(kernel peel.Kernel, capacity func(i int32) int32) *Network {
	size := int(kernel.Len())
	n := &Network{kernel: kernel, nodes: mem.Make[node](size), level: mem.Make[int32](size), queue: mem.Make[int32](size + 1)}
	for i := range kernel.Len() {
		indegree := kernel.Indegree(i)
		n.nodes[i] = node{indegree: indegree, deficit: capacity(i) - indegree}
	}
	n.layOut(kernel.CopyTails)
	return n
}

// layOut makes the rows, and has fill write each node's tails into its own.
func (n *Network) layOut(fill func(row []int32, i int32)) {
	total := 0
	for _, v := range n.nodes {
		total += int(v.indegree + max(v.deficit, 0))
	}
	tails, row := mem.Make[int32](total), 0
	for i := range n.nodes {
		v := &n.nodes[i]
		fill(tails[row:], int32(i))
		v.row = row
		row += int(v.indegree + max(v.deficit, 0))
	}
	n.tails = tails
}

// raise sets every node's capacity to a higher bound.
func (n *Network) raise(bound int32) {
	n.Bound = bound
	for i := range n.nodes {
		n.nodes[i].deficit = bound - n.nodes[i].indegree
	}
	n.layOut(func(row []int32, i int32) { copy(row, n.Tails(i)) })
}

// Tails returns the tails of the arcs into a kernel node.
func (n *Network) Tails(i int32) []int32 {
	v := &n.nodes[i]
	return n.tails[v.row : v.row+int(v.indegree)]
}

// held counts the arcs into the given nodes.
func (n *Network) held(nodes []int32) int64 {
	var arcs int64
	for _, i := range nodes {
		arcs += int64(n.nodes[i].indegree)
	}
	return arcs
}

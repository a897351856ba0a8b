package pseudoflow

// wholeLoad returns the weight of the edges that a node carries whole.
func (n *Network) wholeLoad(i int32) int64 {
	v := &n.nodes[i]
	if n.weight == nil {
		return int64(v.end - v.row)
	}
	return n.rowWeight[i]
}

// carry gives a node the whole of an edge.
func (n *Network) carry(i, other int32, weight int64) {
	v := &n.nodes[i]
	n.tails[v.end] = other
	if n.weight != nil {
		n.weight.set(v.end, weight)
		n.rowWeight[i] += weight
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
	weight = n.weight.at(v.scan)
	n.weight.set(v.scan, n.weight.at(v.end))
	n.rowWeight[i] -= weight
	return weight
}

// attach hangs a root below a parent.
func (n *Network) attach(i, parent int32, weight, kept int64) {
	v, p := &n.nodes[i], &n.nodes[parent]
	v.parent, v.amount, n.previous[i], v.next = parent, kept, none, p.child
	if p.child != none {
		n.previous[p.child] = i
	}
	p.child = i
	if n.treeWeight != nil {
		n.treeWeight[i] = weight
	}
}

// detach makes a node a root.
func (n *Network) detach(i int32) {
	v := &n.nodes[i]
	if n.previous[i] == none {
		n.nodes[v.parent].child = v.next
	} else {
		n.nodes[n.previous[i]].next = v.next
	}
	if v.next != none {
		n.previous[v.next] = n.previous[i]
	}
	v.parent = none
}

package pseudoflow

import (
	"context"
	"errors"
	"slices"

	"gdense.example/internal/solve/flow"
)

// Where paths are short, a solve takes a few steps through the forest for
// each edge. Where they are long, it takes a number that grows with their length.
const (
	stepsPerEdge = 16
	freeSteps    = 1 << 16
)

// ErrStalled reports that the graph does not suit this engine. The network
// cannot be used further.
var ErrStalled = errors.New("pseudoflow: too many steps")

// Solve implements [flow.Engine]. It may fail with [ErrStalled].
func (n *Network) Solve(ctx context.Context, set []int32, a, b int64) (dense int, err error) {
	const checkEvery = 1 << 10
	n.restart(set, a, b)
	for step := 0; ; step++ {
		if step%checkEvery == 0 {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
		}
		if n.allowance < 0 {
			return 0, ErrStalled
		}
		root := n.highestRoot()
		if root == none {
			return n.partition(set), nil
		}
		n.search(root)
	}
}

// restart fits the forest to a new density. From the leaves up, each node takes
// as much of the edge to its parent as fills it, and leaves the tree if that is
// none or all of the edge.
func (n *Network) restart(set []int32, a, b int64) {
	if len(set) == len(n.nodes) {
		// Following the peel takes far fewer steps than any local order.
		set = n.kernel.AsPeeled()
	}
	n.unit = b
	order := n.order[:0]
	for _, i := range set {
		v := &n.nodes[i]
		capacity := flow.WeightAt(n.nodeWeight, i) * a
		if n.own != nil {
			capacity -= n.own[i] * b
		}
		if n.mirror != nil {
			capacity = n.mirror[i]*b - capacity
		}
		v.amount, v.scan, n.units[i] = n.wholeLoad(i)*b-capacity, v.row, b
		n.allowance += stepsPerEdge * int64(v.end-v.row+1)
		if v.parent == none {
			order = append(order, i)
		}
	}
	for j := 0; len(order) < len(set); j++ {
		for child := n.nodes[order[j]].child; child != none; child = n.nodes[child].next {
			order = append(order, child)
		}
	}
	for j := len(order) - 1; j >= 0 && n.nodes[order[j]].parent != none; j-- {
		i := order[j]
		v, weight := &n.nodes[i], flow.WeightAt(n.treeWeight, i)
		parent, kept := v.parent, min(max(-v.amount, 0), weight*b)
		n.nodes[parent].amount += weight*b - kept
		switch excess := v.amount + kept; {
		case excess > 0:
			n.detach(i)
			n.carry(parent, i, weight)
			v.amount = excess
		case excess < 0:
			n.detach(i)
			n.carry(i, parent, weight)
			v.amount = excess
		default:
			v.amount = kept
		}
	}
	n.setLabels(order)
}

// setLabels labels a set, in which parents come before their children.
//
// The side of a cut that could reach a deficit goes on with the labels that it had,
// unless a new deficit has appeared. That is so in each Newton step of a mirrored
// network, and spares it climbing to those labels again.
func (n *Network) setLabels(set []int32) {
	stale := slices.ContainsFunc(set, func(i int32) bool {
		v := &n.nodes[i]
		return n.lastLabel[i] == outside || n.lastLabel[i] > 0 && v.parent == none && v.amount <= 0
	})
	n.strong, n.count, n.highest = append(n.strong[:0], none), append(n.count[:0], 0), 0
	for _, i := range set {
		v := &n.nodes[i]
		switch {
		case !stale:
			n.label[i] = n.lastLabel[i]
		case v.parent != none:
			n.label[i] = n.label[v.parent]
		case v.amount > 0:
			n.label[i] = 1
		default:
			n.label[i] = 0
		}
		n.allowLabel(n.label[i])
		n.count[n.label[i]]++
		if v.parent == none && v.amount > 0 {
			n.addStrong(i)
		}
	}
}

func (n *Network) allowLabel(label int32) {
	for int(label) >= len(n.count) {
		n.strong, n.count = append(n.strong, none), append(n.count, 0)
	}
}

func (n *Network) addStrong(root int32) {
	label := n.label[root]
	n.nodes[root].next, n.strong[label] = n.strong[label], root
	n.highest = max(n.highest, label)
}

// highestRoot takes the strong root with the highest label, or returns none.
// Trees above a gap in the labels can reach no deficit, and are set aside.
func (n *Network) highestRoot() int32 {
	for n.highest >= 0 {
		root := n.strong[n.highest]
		if root == none {
			n.highest--
			continue
		}
		n.strong[n.highest] = n.nodes[root].next
		if n.highest == 0 || n.count[n.highest-1] > 0 {
			return root
		}
		n.setAside(root)
	}
	return none
}

func (n *Network) setAside(root int32) {
	tree := append(n.order[:0], root)
	for j := 0; j < len(tree); j++ {
		i := tree[j]
		n.count[n.label[i]]--
		n.label[i] = outside
		for child := n.nodes[i].child; child != none; child = n.nodes[child].next {
			tree = append(tree, child)
		}
	}
}

// search looks for an arc to a lower label among the nodes that share the
// root's label, and pushes the root's excess through it. Nodes that have none
// are relabelled, children first, so labels never fall on the way down a tree.
func (n *Network) search(root int32) {
	label := n.label[root]
	n.allowLabel(label + 1)
	for i := root; ; {
		n.allowance--
		child := n.withLabel(n.nodes[i].child, label)
		if child != none {
			// Go has no prefetch. This load overlaps with the scan's, and does as well.
			n.fetched += n.tails[n.nodes[child].row]
		}
		if lower := n.lowerNeighbour(i, label-1); lower != none {
			excess := n.nodes[root].amount
			n.merge(i, lower)
			n.push(root, excess)
			return
		}
		for child == none {
			v := &n.nodes[i]
			n.label[i]++
			n.count[label]--
			n.count[label+1]++
			v.scan = v.row
			if i == root {
				n.addStrong(root)
				return
			}
			i, child = v.parent, n.withLabel(v.next, label)
		}
		i = child
	}
}

// withLabel returns the first of a node and its later siblings that has a label.
func (n *Network) withLabel(i, label int32) int32 {
	for i != none && n.label[i] != label {
		i = n.nodes[i].next
		n.allowance--
	}
	return i
}

// lowerNeighbour moves a node's scan on to an arc to the given label.
func (n *Network) lowerNeighbour(i, want int32) int32 {
	v, label := &n.nodes[i], n.label
	for j, u := range n.tails[v.scan:v.end] {
		if label[u] == want && (n.weight == nil || n.weight.at(v.scan+uint32(j)) > 0) {
			v.scan += uint32(j)
			return u
		}
	}
	v.scan = v.end
	return none
}

// merge turns a tree so that node i is its root, and hangs it from parent by
// the edge at i's scan.
func (n *Network) merge(i, parent int32) {
	weight := n.release(i)
	kept := weight * n.unit
	for {
		v := &n.nodes[i]
		up, upWeight, upKept := v.parent, flow.WeightAt(n.treeWeight, i), v.amount
		if up != none {
			n.detach(i)
		}
		n.attach(i, parent, weight, kept)
		if up == none {
			return
		}
		n.allowance--
		i, parent, weight, kept = up, i, upWeight, upWeight*n.unit-upKept
	}
}

// push sends an amount from a node up to its root. Where an edge cannot take it
// all, the tree is cut and the rest stays with the lower part.
func (n *Network) push(i int32, amount int64) {
	v := &n.nodes[i]
	for v.parent != none {
		n.allowance--
		parent, kept := v.parent, v.amount
		if kept >= amount {
			v.amount -= amount
		} else {
			v.amount, amount = amount-kept, kept
			n.detach(i)
			n.carry(parent, i, flow.WeightAt(n.treeWeight, i))
			n.addStrong(i)
			if amount == 0 {
				return
			}
		}
		i, v = parent, &n.nodes[parent]
	}
	wasWeak := v.amount <= 0
	v.amount += amount
	if wasWeak && v.amount > 0 {
		n.addStrong(i)
	}
}

// partition moves the overloaded part to the front of a set, keeping the order
// for the sake of the cache, and retires the labels.
func (n *Network) partition(set []int32) (dense int) {
	mirrored := n.mirror != nil
	overloaded := !mirrored || slices.ContainsFunc(set, func(i int32) bool { return n.nodes[i].parent == none && n.nodes[i].amount < 0 })
	rest := n.order[:0]
	for _, i := range set {
		if overloaded && (n.label[i] == outside) != mirrored {
			set[dense] = i
			dense++
		} else {
			rest = append(rest, i)
		}
		n.lastLabel[i], n.label[i] = n.label[i], outside
	}
	copy(set[dense:], rest)
	return dense
}

package wideflow

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// ErrStalled reports that a network has used up its steps. It cannot be used further.
var ErrStalled = errors.New("wideflow: too many steps")

// LimitSteps makes the solves fail with [ErrStalled] once they have together taken
// more than linear time, as they do from a bad start where paths are long.
func (n *Network) LimitSteps() {
	const stepsPerEdge, freeSteps = 32, 1 << 16
	n.allowance = stepsPerEdge*int64(len(n.edges)) + freeSteps
}

// Solve splits the links within a set so that as little as possible lies above
// the density a/b, and keeps b. It moves the overloaded part to the front of the
// set and returns its size. That part carries no link into the rest and holds
// every layer denser than a/b; the rest carries at most a/b. No link of the
// forest may leave the set, and none will leave either part.
func (n *Network) Solve(ctx context.Context, set []int32, a, b *big.Int) (dense int, err error) {
	const checkEvery = 1 << 8
	n.unit, n.top, n.levels = b, 1, append(n.levels[:0], level{}, level{})
	n.fit(set, a)
	for step := 0; n.top >= 0; step++ {
		if step%checkEvery == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if n.allowance < 0 {
			return 0, ErrStalled
		}
		roots := &n.levels[n.top].roots
		if len(*roots) == 0 {
			n.top--
			continue
		}
		root := (*roots)[len(*roots)-1]
		*roots = (*roots)[:len(*roots)-1]
		if n.top > 0 && n.levels[n.top-1].size == 0 {
			n.close(root) // above a gap in the labels, no deficit can be reached
		} else {
			n.discharge(root)
		}
	}
	rest := n.queue[:0]
	for _, i := range set {
		if n.label[i] == closed {
			set[dense] = i
			dense++
		} else {
			n.label[i], rest = closed, append(rest, i)
		}
	}
	copy(set[dense:], rest)
	return dense, nil
}

// descendants extends a list of roots to their trees, parents first.
func (n *Network) descendants(nodes []int32) []int32 {
	for done := 0; done < len(nodes); done++ {
		for child := n.nodes[nodes[done]].child; child != none; child = n.nodes[child].right {
			nodes = append(nodes, child)
		}
	}
	n.queue = nodes
	return nodes
}

// fit sets the forest to the capacity a per unit of node weight, and labels it.
func (n *Network) fit(set []int32, a *big.Int) {
	roots := n.queue[:0]
	for _, i := range set {
		v := &n.nodes[i]
		v.scan, v.unit = v.begin, n.unit
		v.excess.Sub(n.held.Mul(&v.whole, n.unit), n.spare.Mul(n.nodeWeights.Get(&n.weight, int(i)), a))
		if v.parent == none {
			roots = append(roots, i)
		}
	}
	order := n.descendants(roots)
	for _, i := range slices.Backward(order[len(roots):]) {
		n.fill(i)
	}
	for _, i := range order {
		v := &n.nodes[i]
		n.label[i] = 0
		if v.parent != none {
			n.label[i] = n.label[v.parent]
		} else if v.excess.Sign() > 0 {
			n.label[i] = 1
			n.enqueue(i)
		}
		n.levels[n.label[i]].size++
	}
}

// fill gives a node as much of the link to its parent as it can carry, and
// the parent the rest. If that leaves it with excess or a deficit, it becomes a root.
func (n *Network) fill(i int32) {
	v := &n.nodes[i]
	parent, full := v.parent, n.held.Mul(n.weightOf(v.up), n.unit)
	above := &n.nodes[parent].excess
	v.kept.Neg(&v.excess)
	switch {
	case v.kept.Sign() < 0:
		above.Add(above, full)
		n.unhang(i)
		n.carry(parent, i, v.up)
	case v.kept.Cmp(full) > 0:
		v.excess.Add(&v.excess, full)
		n.unhang(i)
		n.carry(i, parent, v.up)
	default:
		above.Add(above, full.Sub(full, &v.kept))
		v.excess.SetInt64(0)
	}
}

func (n *Network) enqueue(root int32) {
	l := &n.levels[n.label[root]]
	l.roots, n.top = append(l.roots, root), max(n.top, n.label[root])
}

func (n *Network) close(root int32) {
	for _, i := range n.descendants(append(n.queue[:0], root)) {
		n.levels[n.label[i]].size--
		n.label[i] = closed
	}
}

// discharge searches the nodes of a tree that have its root's label for a link
// to a lower one, and pushes the root's excess through it. Those without one are
// relabelled, children first, so that labels never fall on the way down a tree.
func (n *Network) discharge(root int32) {
	label := n.label[root]
	if int(label)+1 == len(n.levels) {
		n.levels = append(n.levels, level{})
	}
	for i, entering := root, true; i != none; n.allowance-- {
		v := &n.nodes[i]
		if entering {
			if n.scanFor(v, label-1) {
				n.graft(i)
				n.push(root)
				return
			}
			v.cursor = v.child
		}
		for v.cursor != none && n.label[v.cursor] != label {
			v.cursor = n.nodes[v.cursor].right
		}
		entering = v.cursor != none
		if entering {
			i = v.cursor
			continue
		}
		n.levels[label].size--
		n.levels[label+1].size++
		n.label[i], v.scan, i = label+1, v.begin, v.parent
	}
	n.enqueue(root)
}

// scanFor moves a node's scan on to a link to the given label, if there is one.
func (n *Network) scanFor(v *node, label int32) bool {
	for v.scan < v.end && n.label[n.far[v.scan]] != label {
		v.scan++
	}
	return v.scan < v.end
}

// graft turns a tree so that node i is its root, and hangs it by the link at
// i's scan.
func (n *Network) graft(i int32) {
	v := &n.nodes[i]
	parent, link := n.far[v.scan], n.link[v.scan]
	v.end--
	n.far[v.scan], n.link[v.scan] = n.far[v.end], n.link[v.end]
	weight := n.weightOf(link)
	v.whole.Sub(&v.whole, weight)
	kept := n.held.Mul(weight, n.unit)
	for {
		above, aboveLink := v.parent, v.up
		v.kept, *kept = *kept, v.kept
		if above == none {
			n.hang(i, parent, link)
			return
		}
		n.unhang(i)
		n.hang(i, parent, link)
		kept.Sub(n.spare.Mul(n.weightOf(aboveLink), n.unit), kept)
		i, v, parent, link = above, &n.nodes[above], i, aboveLink
	}
}

// push sends a node's excess up to its root. A link that cannot take it all
// leaves the forest, and the rest of the excess stays below it.
func (n *Network) push(i int32) {
	v := &n.nodes[i]
	amount := n.held.Set(&v.excess)
	v.excess.SetInt64(0)
	for v.parent != none && amount.Sign() > 0 {
		n.allowance--
		parent := v.parent
		if v.kept.Cmp(amount) >= 0 {
			v.kept.Sub(&v.kept, amount)
		} else {
			v.excess.Sub(amount, &v.kept)
			amount.Set(&v.kept)
			n.unhang(i)
			n.carry(parent, i, v.up)
			n.enqueue(i)
		}
		i, v = parent, &n.nodes[parent]
	}
	hadExcess := v.excess.Sign() > 0
	v.excess.Add(&v.excess, amount)
	if !hadExcess && v.excess.Sign() > 0 {
		n.enqueue(i)
	}
}

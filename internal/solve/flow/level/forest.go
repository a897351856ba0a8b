package level

import (
	"gdense.example/internal/mem"
)

// leastSlack is the inverse of the share that both ends of a tree edge must have.
const leastSlack = 8

// A forest spans the edges that have slack both ways.
type forest struct {
	tree  []int32 // of each node
	size  []int64 // of each tree
	links []links // of each node
}

// links sums up a node's tree edges by exclusive or. Once the node is a leaf,
// that is its one edge, so the trees need no lists.
type links struct {
	count, neighbour int32
	arc              uint32
}

func (l *links) toggle(neighbour int32, arc uint32, change int32) {
	l.count, l.neighbour, l.arc = l.count+change, l.neighbour^neighbour, l.arc^arc
}

func (s *split) hasSlack(e arc) bool {
	return min(int64(e.given), s.unit-int64(e.given))*leastSlack >= s.unit
}

// slackForest first hangs each node from the latest of its tails, which makes the
// trees shallow, so that few of their edges have much to carry. Kruskal's algorithm
// then joins those trees.
func (s *split) slackForest() *forest {
	f := &forest{tree: mem.Make[int32](len(s.load)), links: mem.Make[links](len(s.load))}
	leader := s.kernel.All() // a union-find in which leaders are later nodes
	for j, e := range s.arcs {
		if s.hasSlack(e) && e.tail > leader[e.head] {
			leader[e.head], f.links[e.head] = e.tail, links{1, e.tail, uint32(j)}
		}
	}
	for i := s.kernel.Len() - 1; i >= 0; i-- {
		// No child has come yet, so the node's one link is that to its parent.
		if parent := leader[i]; parent != i {
			f.links[parent].toggle(i, f.links[i].arc, 1)
			leader[i] = leader[parent]
		}
	}
	find := func(i int32) int32 {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	for j, e := range s.arcs {
		if !s.hasSlack(e) {
			continue
		}
		if mine, theirs := find(e.head), find(e.tail); theirs != mine {
			leader[min(mine, theirs)] = max(mine, theirs)
			f.links[e.head].toggle(e.tail, uint32(j), 1)
			f.links[e.tail].toggle(e.head, uint32(j), 1)
		}
	}
	for i := s.kernel.Len() - 1; i >= 0; i-- {
		if leader[i] == i {
			f.tree[i], f.size = int32(len(f.size)), append(f.size, 0)
		}
		f.tree[i] = f.tree[leader[i]]
		f.size[f.tree[i]]++
	}
	return f
}

// evenOut brings each node to the mean load of its tree, as far as the tree's
// edges allow. It uses up the links.
func (s *split) evenOut(f *forest) {
	mean := make([]int64, len(f.size))
	for i, load := range s.load {
		mean[f.tree[i]] += load
	}
	for tree, size := range f.size {
		mean[tree] /= size
	}
	for next := range s.kernel.Len() {
		for i := next; i <= next && f.links[i].count == 1; {
			parent, e := f.links[i].neighbour, &s.arcs[f.links[i].arc]
			f.links[parent].toggle(i, f.links[i].arc, -1)
			f.links[i].count = 0
			amount := s.load[i] - mean[f.tree[i]]
			if e.tail == i {
				amount = -amount
			}
			s.give(e, min(max(amount, -int64(e.given)), s.unit-int64(e.given)))
			i = parent
		}
	}
}

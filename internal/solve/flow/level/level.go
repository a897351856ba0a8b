// Package level finds the densest subgraph of a well-connected kernel, such as
// that of a uniform random graph, with hardly any search for paths.
//
// There nearly all of the kernel is the answer, and the work is to prove it by
// a split that loads all those nodes alike. The passes are:
//
//  1. Sweep the edges, moving each one's share so as to level its two ends.
//  2. Join the nodes into trees along the edges that have slack both ways.
//  3. Contract each tree to a node. What is left is small, and a flow solves it
//     exactly, starting from the levelled shares.
//  4. Even out the loads within each tree, from the leaves up.
//
// The result counts only if the loads then prove it. Each pass reads the edges
// in order, in tiles whose ends fit the cache. No read waits for another, as it
// does along a path.
package level

import (
	"context"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// attempts is how often the passes run before the method gives up.
const attempts = 4

// largestUnit keeps a share within 32 bits, and the product of two within 64.
const largestUnit = 1<<31 - 1

// A split divides each edge of an unweighted kernel between its ends.
type split struct {
	kernel peel.Kernel
	tiles  tiling
	start  []uint32 // tile t is arcs[start[t]:start[t+1]]
	arcs   []arc
	load   []int64
	unit   int64 // the amount that stands for one edge
}

type arc struct {
	head, tail int32
	given      int32 // what the tail carries
}

// Densest returns the union of the densest sets of an unweighted kernel that
// holds them all. It returns nil if the kernel does not suit the method, which
// shows after a few sweeps. The kernel must be numbered as peeled.
// size is a guess at the answer's number of nodes.
func Densest(ctx context.Context, kernel peel.Kernel, size int64) (*answer.Densest, error) {
	s := halved(kernel, unitFor(size))
	for range attempts {
		if ok, err := s.settle(ctx); err != nil || !ok {
			return nil, err
		}
		trees := s.slackForest()
		dense, a, b, err := s.solveContracted(ctx, trees)
		if err != nil || dense == nil {
			return nil, err
		}
		s.evenOut(trees)
		if members := s.proven(trees, dense, a*(s.unit/b)); members != nil {
			split := answer.Split{Arcs: &kernel.Oriented, Generated: s.shares}
			return &answer.Densest{Members: kernel.Nodes(members), Lower: big.NewRat(a, b), Upper: big.NewRat(a, b), Split: split, Exact: true}, nil
		}
	}
	return nil, nil
}

// unitFor returns a fine unit in which the density of size nodes is whole.
func unitFor(size int64) int64 { return largestUnit / size * size }

func halved(kernel peel.Kernel, unit int64) *split {
	s := &split{kernel: kernel, tiles: newTiling(kernel.Len()), load: mem.Make[int64](int(kernel.Len())), unit: unit}
	s.arcs, s.start = s.tiles.layOut(kernel, int32(unit/2))
	s.addUpLoads()
	return s
}

func (s *split) addUpLoads() {
	load, unit := s.load, s.unit
	clear(load)
	for _, e := range s.arcs {
		load[e.head] += unit - int64(e.given)
		load[e.tail] += int64(e.given)
	}
}

// rescale changes the unit. An edge that one end carries whole stays so.
func (s *split) rescale(unit int64) {
	for j := range s.arcs {
		e := &s.arcs[j]
		e.given = int32(int64(e.given) * unit / s.unit)
	}
	s.unit = unit
	s.addUpLoads()
}

// give moves an amount of an arc from its head to its tail.
func (s *split) give(e *arc, amount int64) {
	e.given += int32(amount)
	s.load[e.head] -= amount
	s.load[e.tail] += amount
}

// proven returns the nodes of the dense trees if they all have the given load,
// and all other nodes less.
func (s *split) proven(trees *forest, dense []bool, full int64) []int32 {
	members := mem.Make[int32](len(s.load))[:0]
	for i, load := range s.load {
		if load > full || (load == full) != dense[trees.tree[i]] {
			return nil
		}
		if load == full {
			members = append(members, int32(i))
		}
	}
	return members
}

// shares yields the shares of the peel's own arcs, which it finds in their tiles in turn.
func (s *split) shares(yield func(answer.Share) bool) {
	k, next := s.kernel, slices.Clone(s.start)
	for head := range k.Len() {
		for peeled, end := k.Arcs(head); peeled < end; peeled++ {
			tile := s.tiles.tileOf(head, k.Row[k.Tail[peeled]]-k.First)
			given := s.arcs[next[tile]].given
			next[tile]++
			if given > 0 && !yield(answer.Share{Head: k.Node(head), Arc: peeled, Amount: int64(given), Unit: s.unit}) {
				return
			}
		}
	}
}

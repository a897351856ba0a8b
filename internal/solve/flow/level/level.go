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
// in order, and its time goes to one cache miss for each edge's tail. Those
// misses do not wait for each other, as they do along a path.
package level

import (
	"context"
	"math/big"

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
	start  []uint32 // node i is the head of the arcs start[i] … start[i+1]-1
	arcs   []arc
	load   []int64
	unit   int64 // the amount that stands for one edge
}

type arc struct {
	tail  int32
	given int32 // what the tail carries
}

// Densest returns the union of the densest sets of an unweighted kernel that
// holds them all. It returns nil if the kernel does not suit the method, which
// shows after a few sweeps. size is a guess at the answer's number of nodes.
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
			return &answer.Densest{
				Members: kernel.Nodes(members), Lower: big.NewRat(a, b), Upper: big.NewRat(a, b), Split: s.shares(), Exact: true,
			}, nil
		}
	}
	return nil, nil
}

// unitFor returns a fine unit in which the density of size nodes is whole.
func unitFor(size int64) int64 { return largestUnit / size * size }

func halved(kernel peel.Kernel, unit int64) *split {
	size, first := int(kernel.Len()), kernel.Start[kernel.First]
	s := &split{kernel: kernel, start: mem.Make[uint32](size + 1), arcs: mem.Make[arc](int(kernel.Size())), load: mem.Make[int64](size), unit: unit}
	for i, start := range kernel.Start[kernel.First:] {
		s.start[i] = start - first
	}
	arcs, rank := s.arcs, kernel.Row
	for j, u := range kernel.Tail[first:] {
		arcs[j] = arc{rank[u] - kernel.First, int32(unit / 2)}
	}
	s.addUpLoads()
	return s
}

func (s *split) row(i int32) []arc { return s.arcs[s.start[i]:s.start[i+1]] }

func (s *split) addUpLoads() {
	load := s.load
	for i := range load {
		load[i] = int64(s.start[i+1]-s.start[i]) * s.unit
	}
	for i := range int32(len(load)) {
		var given int64
		for _, e := range s.row(i) {
			load[e.tail] += int64(e.given)
			given += int64(e.given)
		}
		load[i] -= given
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
func (s *split) give(head int32, e *arc, amount int64) {
	e.given += int32(amount)
	s.load[head] -= amount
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

// shares returns the split of the whole graph, on the peel's own arcs.
func (s *split) shares() answer.Split {
	shares, first := mem.Make[answer.Share](len(s.arcs))[:0], s.kernel.Start[s.kernel.First]
	for i := range s.kernel.Len() {
		head := s.kernel.Node(i)
		for j, e := range s.row(i) {
			if e.given > 0 {
				shares = append(shares, answer.Share{Head: head, Arc: first + s.start[i] + uint32(j), Amount: int64(e.given), Unit: s.unit})
			}
		}
	}
	return answer.Split{Arcs: &s.kernel.Oriented, Shares: shares}
}

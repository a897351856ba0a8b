// Package outofcore finds the kernel of a graph that does not fit in memory, by
// reading its edges several times. It is the preprocessing of Blumenstock, Fast
// Algorithms for Pseudoarboricity, §6, with a few bytes for each node:
//
//  1. Count the degrees. Repeats only raise them, which is safe.
//  2. Count them again among the nodes that are left, and meanwhile keep as many
//     edges between the highest degrees as fit. Their densest part is a lower bound
//     on the density, and a node of lower degree than that is dropped.
//  3. Repeat until a pass keeps every edge that is left.
//
// If repeats hold the degrees up, it reads the rows of some nodes in each pass to
// count their distinct neighbours.
//
// [Prune] drops nodes in the same way from records that are in memory.
package outofcore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

// A Source passes all the records of a graph to take, the same on every call. It
// stops at take's first error.
type Source func(ctx context.Context, take func(records [][2]int32) error) error

// Options adjusts [Find].
type Options struct {
	// Memory is the number of bytes that the search may use, and NodeBytes what the
	// caller needs of those for each node.
	Memory, NodeBytes int64

	// Order is the number of nodes, or 0 if it is not known.
	Order int

	// Multi makes each repeat count. Passed is the number of earlier passes.
	Multi  bool
	Passed int
}

// A Kernel is a core of the graph that holds its densest subgraph, its top core,
// and the sets that prove its pseudoarboricity and its arboricity.
type Kernel struct {
	// Nodes ascends, and the ends of Edges are places in it.
	Nodes []int32
	Edges [][2]int32

	// These describe the whole graph and its reading.
	Order          int
	Records, Loops int64
	Passes         int
	Lower, Upper   *big.Rat // on the maximum density
}

// ErrChanged is the error for a source whose passes differ.
var ErrChanged = errors.New("the edges changed between two passes")

// A TooLarge says that the kernel does not fit.
type TooLarge struct {
	Lower, Upper *big.Rat // on the maximum density
	Needed       int64    // the bytes that would suffice for the kernel so far
}

func (e *TooLarge) Error() string { return "the kernel does not fit" }

const (
	// nodeBytes is for the two counts of each node of the graph.
	nodeBytes = 8

	// recordBytes is for a place in the buffer. Peeling the buffer takes peeledEdgeBytes
	// more for each record in it, and peeledNodeBytes for each node that they touch.
	recordBytes, peeledEdgeBytes, peeledNodeBytes = 8, 12, 48

	// edgeBytes sizes the buffer, for a kernel with eight edges to a node. A sparser one,
	// such as a mesh, cannot fill it.
	edgeBytes = recordBytes + peeledEdgeBytes + peeledNodeBytes/8

	// leastCapacity is the fewest records worth a pass.
	leastCapacity = 16

	// maxPasses is how many more passes a way of dropping nodes may promise to need.
	maxPasses = 48
)

// A search holds what is known between passes.
type search struct {
	Options
	source Source
	kernel Kernel
	hash   uint64 // of the first pass

	// bound is at least a node's degree in the core that is wanted, or 0 if the
	// node is not in it. count is the degree that the current pass has seen.
	bound, count []uint32

	lower    *big.Rat // the density of some set
	left     int64    // the records among the nodes that the last pass counted
	buffer   [][2]int32
	capacity int64   // the records that can be kept, which may be fewer than the buffer holds
	repeats  float64 // their share of the last sample
}

// Find returns the kernel, or a [*TooLarge].
func Find(ctx context.Context, source Source, opts Options) (*Kernel, error) {
	s := &search{Options: opts, source: source, lower: new(big.Rat), kernel: Kernel{Passes: opts.Passed}}
	if err := s.countDegrees(ctx); err != nil {
		return nil, err
	}
	s.capacity = (s.Memory - s.graphBytes()) / edgeBytes
	if s.capacity < min(s.left, leastCapacity) {
		return nil, s.tooLarge()
	}
	s.buffer = mem.Make[[2]int32](int(min(s.capacity, s.left, math.MaxInt32)))[:0]
	complete, err := s.peel(ctx)
	if err == nil && !complete && !s.Multi && s.repeats > 0 {
		complete, err = s.peelDistinct(ctx)
	}
	if err != nil {
		return nil, err
	}
	if !complete || s.fitting() < int64(len(s.buffer)) {
		return nil, s.tooLarge()
	}
	return s.finish(ctx)
}

// graphBytes returns what the nodes of the whole graph take.
func (s *search) graphBytes() int64 { return int64(len(s.bound)) * (nodeBytes + s.NodeBytes) }

// pass reads the source once, and checks that it is as it was the first time.
func (s *search) pass(ctx context.Context, take func(records [][2]int32)) error {
	s.kernel.Passes++
	first := s.kernel.Passes == s.Passed+1
	var lower, upper float64
	if s.lower.Sign() > 0 {
		lower, _ = s.lower.Float64()
		upper, _ = s.upper().Float64()
	}
	progress.Report(ctx, fmt.Sprintf("pass %d", s.kernel.Passes), lower, upper)

	var count int64
	var hash uint64
	err := s.source(ctx, func(records [][2]int32) error {
		var highest int32
		for _, e := range records {
			highest = max(highest, e[0], e[1])
			hash += mix(min(e[0], e[1]), max(e[0], e[1]))
		}
		count += int64(len(records))
		if int(highest) >= len(s.bound) && len(records) > 0 {
			if !first {
				return ErrChanged
			}
			more := int(highest) + 1 - len(s.bound)
			s.bound = mem.Grow(s.bound, more)[:int(highest)+1]
		}
		take(records)
		return ctx.Err()
	})
	if first {
		s.kernel.Records, s.hash = count, hash
	}
	if err == nil && (count != s.kernel.Records || hash != s.hash) {
		return ErrChanged
	}
	return err
}

// mix hashes an edge. The hashes are summed, since the order of records is free.
func mix(u, v int32) uint64 {
	h := (uint64(u)<<32 | uint64(v)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	return h ^ h>>32
}

// increment stops at the largest count, which stands for any larger one.
func increment(count *uint32) {
	if *count < math.MaxUint32 {
		*count++
	}
}

func (s *search) countDegrees(ctx context.Context) error {
	s.bound = mem.Make[uint32](s.Order)
	err := s.pass(ctx, func(records [][2]int32) {
		for _, e := range records {
			if e[0] == e[1] {
				s.kernel.Loops++
				continue
			}
			increment(&s.bound[e[0]])
			increment(&s.bound[e[1]])
		}
	})
	s.kernel.Order, s.left = len(s.bound), s.kernel.Records-s.kernel.Loops
	s.count = mem.Make[uint32](len(s.bound))
	return err
}

// threshold returns the degree that every node of a densest set has.
func threshold(density *big.Rat) int64 {
	num, denom := density.Num().Int64(), density.Denom().Int64()
	return max((num+denom-1)/denom, 1)
}

// tighten lowers the bounds of some nodes to their counts and drops those that are
// too low. It returns the sum of their counts.
func (s *search) tighten(from, to int) (lost int64) {
	least := threshold(s.lower)
	for v := from; v < to; v++ {
		s.bound[v] = min(s.bound[v], s.count[v])
		if int64(s.bound[v]) < least {
			lost += int64(s.count[v])
			s.bound[v] = 0
		}
	}
	return lost
}

// upper bounds the maximum density by half the largest degree and, without
// parallel edges, by the largest k that more than k nodes have as a degree.
func (s *search) upper() *big.Rat {
	var largest uint32
	for _, degree := range s.bound {
		largest = max(largest, degree)
	}
	upper := big.NewRat(int64(largest), 2)
	if largest == math.MaxUint32 {
		upper.SetInt64(s.left)
	}
	if s.Multi {
		return upper
	}
	// No such k is above the root of twice the edges.
	nodesAt := make([]int, 2+int(math.Sqrt(2*float64(s.kernel.Records))))
	for _, degree := range s.bound {
		nodesAt[min(int64(degree), int64(len(nodesAt)-1))]++
	}
	k, nodes := len(nodesAt)-1, nodesAt[len(nodesAt)-1]
	for ; k > 0 && nodes <= k; k-- {
		nodes += nodesAt[k-1]
	}
	if byCount := big.NewRat(int64(k), 1); byCount.Cmp(upper) < 0 {
		return byCount
	}
	return upper
}

func (s *search) tooLarge() *TooLarge {
	var nodes int64
	for _, degree := range s.bound {
		nodes += int64(min(degree, 1))
	}
	return &TooLarge{Lower: s.lower, Upper: s.upper(), Needed: s.graphBytes() + nodes*peeledNodeBytes + s.left*edgeBytes}
}

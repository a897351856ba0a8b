package gdense

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gdense.example/adapters"
	"gdense.example/internal/mem"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/outofcore"
	"gdense.example/internal/text/message"
)

// An EdgeSource calls edge with the IDs of the ends of each of a graph's edges. It
// gives the same edges each time that it is called, in any order, and should
// return soon once ctx is cancelled.
type EdgeSource func(ctx context.Context, edge func(u, v int64)) error

// KernelOptions adjusts [Kernel].
type KernelOptions struct {
	// Memory is the number of bytes to stay within. It must be positive.
	Memory int64

	// Multi makes each repeat of an edge count.
	Multi bool

	// Progress, if not nil, is told of each pass and the bounds on the density.
	Progress func(Progress)
}

// StreamCounts describe a graph that was read in passes. Its distinct edges are
// not among them, since they were never all in memory.
type StreamCounts struct {
	Nodes              int
	Records, SelfLoops int64
	Passes             int

	// Lower and Upper bound the maximum density, before any solver has run.
	Lower, Upper *big.Rat
}

// ErrChanged is wrapped by the error for edges that differ between two passes.
var ErrChanged = errChanged

var errChanged = outofcore.ErrChanged

// A MemoryError says that even the kernel of a graph does not fit.
type MemoryError struct {
	// Lower and Upper are proven bounds on the maximum density.
	Lower, Upper *big.Rat

	// Needed is a number of bytes in which the kernel would fit.
	Needed int64
}

func (e *MemoryError) Error() string {
	if e.Lower == nil || e.Upper == nil {
		return "even the dense part of the graph does not fit in memory"
	}
	// Each bound is rounded outwards, so that it stays true.
	lower, _ := e.Lower.Float64()
	upper, _ := e.Upper.Float64()
	return fmt.Sprintf("even the dense part of the graph may need %s of memory; its maximum density is between %g and %g",
		message.Bytes(e.Needed), math.Floor(lower*1000)/1000, math.Ceil(upper*1000)/1000)
}

// Kernel reads a graph that need not fit in memory, and returns the part of it
// that decides its numbers. The kernel has the same densest subgraph, degeneracy,
// pseudoarboricity and arboricity as the whole graph, so [Densest], [Orient],
// [Forests] and [Analyze] give those exactly. Their orientations, forests and lower
// core numbers are only the kernel's. Its nodes are of gonum's simple package.
//
// It counts degrees, takes a lower bound on the density from the edges among the
// highest, and drops the nodes of lower degree, pass after pass; see Blumenstock,
// Fast Algorithms for Pseudoarboricity, ALENEX 2016, §6. That needs about 60 bytes
// for each node of the graph, and for the kernel 26 for each edge or, if that is more, 20
// for each edge and 48 for each node. Skewed graphs take a few passes.
// A graph that is equally dense all over is its own kernel, and if that does not fit
// the error is a [*MemoryError].
func Kernel(ctx context.Context, edges EdgeSource, opts KernelOptions) (*adapters.Graph, StreamCounts, error) {
	if ctx == nil || edges == nil || opts.Memory <= 0 {
		return nil, StreamCounts{}, fmt.Errorf("%w: a kernel needs a context, a source and a positive amount of memory", ErrOption)
	}
	const mapBytes = 52 // for each node: its ID, and its entry in a map at the moment of growing
	ids := numbering{number: map[int64]int32{}}
	k, err := outofcore.Find(withProgress(ctx, opts.Progress), ids.source(edges), outofcore.Options{Memory: opts.Memory, NodeBytes: mapBytes, Multi: opts.Multi})
	if large, ok := errors.AsType[*outofcore.TooLarge](err); ok {
		err = (*MemoryError)(large)
	}
	if err != nil {
		return nil, StreamCounts{}, err
	}
	counts := StreamCounts{Nodes: k.Order, Records: k.Records, SelfLoops: k.Loops, Passes: k.Passes, Lower: k.Lower, Upper: k.Upper}
	g, err := snapshot.FromIDs(ctx, snapshot.List{Order: len(k.Nodes), Edges: k.Edges}, ids.sortKernel(k), opts.Multi)
	return (*adapters.Graph)(g), counts, err
}

// A numbering gives IDs numbers in the order in which they first appear.
type numbering struct {
	number map[int64]int32
	ids    []int64
}

func (n *numbering) of(id int64) int32 {
	number, ok := n.number[id]
	if !ok {
		number = int32(len(n.ids))
		n.number[id], n.ids = number, append(n.ids, id)
	}
	return number
}

func (n *numbering) source(edges EdgeSource) outofcore.Source {
	return func(ctx context.Context, take func([][2]int32) error) error {
		ctx, stop := context.WithCancelCause(ctx)
		defer stop(nil)
		batch := make([][2]int32, 0, 1<<12) // enough to make the cost of a call of take vanish
		var failure error
		err := edges(ctx, func(u, v int64) {
			if failure != nil {
				return
			}
			batch = append(batch, [2]int32{n.of(u), n.of(v)})
			if len(n.ids) > math.MaxInt32-2 {
				failure = fmt.Errorf("%w: it has more than %d nodes", ErrGraph, math.MaxInt32-2)
			} else if len(batch) == cap(batch) {
				failure, batch = take(batch), batch[:0]
			}
			if failure != nil {
				stop(failure)
			}
		})
		if err = cmp.Or(failure, err); err != nil {
			return err
		}
		return take(batch)
	}
}

// sortKernel renumbers a kernel's edges by their ends' IDs, which it returns in order.
func (n *numbering) sortKernel(k *outofcore.Kernel) []int64 {
	ids := mem.Gather(n.ids, k.Nodes)
	sorted := slices.Sorted(slices.Values(ids))
	rank := make([]int32, len(ids))
	for i, id := range ids {
		at, _ := slices.BinarySearch(sorted, id)
		rank[i] = int32(at)
	}
	for i, e := range k.Edges {
		k.Edges[i] = [2]int32{rank[e[0]], rank[e[1]]}
	}
	return sorted
}

package density

import (
	"cmp"
	"context"
	"math/big"
	"runtime"
	"slices"
	"sync"

	"gdense.example/internal/answer"
	"gdense.example/internal/parallel"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Layers returns the density decomposition.
//
// A set that can be balanced at its own average density is a layer. Any other
// falls into an overloaded part and the rest, and each goes on from the flow
// that divided them. That takes fewer than two solves for each layer, on ever
// smaller sets.
func Layers(ctx context.Context, p *peel.Peeling, weights Weights) (*answer.Layers, error) {
	progress.Report(ctx, "finding the layers", 0, 0)
	suffix, a, b := densestSuffix(p, weights)
	kernel := rearranged(ctx, p.Core(0), weights, a, b)
	return onBestEngine(kernel, weights, suffix, func(network flow.Engine) (*answer.Layers, error) { return divide(ctx, kernel, network) })
}

const (
	// nodesPerWorker is the least work that pays for another goroutine.
	nodesPerWorker = 2000

	// mostWorkers limits the scratch space, which each has for every node.
	mostWorkers = 4
)

// A divider hands parts of the kernel to idle engines. The decomposition is
// unique, so it does not matter which of them solves what.
type divider struct {
	group *parallel.Group
	idle  chan flow.Engine

	mu     sync.Mutex
	pieces []piece
}

// A piece is a layer, or part of one: a layer that ties with a guess can fall on
// both sides of the cut.
type piece struct {
	nodes        []int32
	weight, size int64
}

// denserFirst multiplies what the engines do, so it cannot overflow.
func denserFirst(p, q piece) int { return cmp.Compare(q.weight*p.size, p.weight*q.size) }

func divide(ctx context.Context, kernel peel.Kernel, network flow.Engine) (*answer.Layers, error) {
	workers := min(runtime.GOMAXPROCS(0), mostWorkers, int(kernel.Len())/nodesPerWorker+1)
	d := &divider{idle: make(chan flow.Engine, workers)}
	for range workers - 1 {
		d.idle <- network.Fork()
	}
	d.group, ctx = parallel.WithContext(ctx)
	if kernel.Len() > 0 {
		d.start(ctx, network, kernel.All())
	}
	if err := d.group.Wait(); err != nil {
		return nil, err
	}
	slices.SortFunc(d.pieces, denserFirst)
	layers := &answer.Layers{Layer: make([]int32, kernel.Len()), Split: network.Split()}
	for j, p := range d.pieces {
		if j == 0 || denserFirst(p, d.pieces[j-1]) != 0 {
			layers.Density = append(layers.Density, big.NewRat(p.weight, p.size))
		}
		for _, i := range p.nodes {
			layers.Layer[kernel.Node(i)] = int32(len(layers.Density) - 1)
		}
	}
	return layers, nil
}

// start has an engine divide a set into pieces, and then makes it idle.
func (d *divider) start(ctx context.Context, network flow.Engine, set []int32) {
	d.group.Go(func() error {
		for pending := [][]int32{set}; len(pending) > 0; pending = d.share(ctx, pending) {
			set, pending = pending[len(pending)-1], pending[:len(pending)-1]
			a, b := network.Density(set)
			dense, err := network.Solve(ctx, set, a, b)
			if err != nil {
				return err
			}
			if dense > 0 {
				pending = append(pending, set[dense:], set[:dense])
				continue
			}
			d.mu.Lock()
			d.pieces = append(d.pieces, piece{set, a, b})
			d.mu.Unlock()
		}
		d.idle <- network
		return nil
	})
}

// share gives the oldest of several pending sets, which tends to be the largest,
// to an idle engine if there is one.
func (d *divider) share(ctx context.Context, pending [][]int32) [][]int32 {
	if len(pending) > 1 {
		select {
		case other := <-d.idle:
			d.start(ctx, other, pending[0])
			return pending[1:]
		default:
		}
	}
	return pending
}

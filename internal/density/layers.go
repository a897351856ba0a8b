package density

import (
	"context"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/peel"
	"gdense.example/internal/progress"
)

// Layers returns the density decomposition.
//
// A set that can be spread at its own average density is a layer. Any other
// falls into an overloaded part and the rest, and each goes on from the flow
// that divided them. That takes fewer than two solves for each layer, on ever
// smaller sets.
func Layers(ctx context.Context, p *peel.Peeling, weights Weights) (*answer.Layers, error) {
	progress.Report(ctx, "finding the layers", 0, 0)
	kernel := p.Core(0)
	suffix, _, _ := densestSuffix(p, weights)
	return onBestEngine(kernel, weights, suffix, func(network engine) (*answer.Layers, error) { return divide(ctx, kernel, network) })
}

func divide(ctx context.Context, kernel peel.Kernel, network engine) (*answer.Layers, error) {
	layers := &answer.Layers{Layer: make([]int32, kernel.Len())}
	for pending := [][]int32{kernel.All()}; len(pending) > 0 && kernel.Len() > 0; {
		set := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		a, b := network.Density(set)
		dense, err := network.Solve(ctx, set, a, b)
		if err != nil {
			return nil, err
		}
		if dense > 0 {
			pending = append(pending, set[dense:], set[:dense])
			continue
		}
		network.Settle(set)
		// A layer that ties with a guess can fall on both sides of the cut.
		density, last := big.NewRat(a, b), len(layers.Density)-1
		if last < 0 || layers.Density[last].Cmp(density) != 0 {
			layers.Density = append(layers.Density, density)
		}
		for _, i := range set {
			layers.Layer[kernel.Node(i)] = int32(len(layers.Density) - 1)
		}
	}
	layers.Split = network.Split()
	return layers, nil
}

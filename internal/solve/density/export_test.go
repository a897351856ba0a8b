package density

import (
	"context"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/preflow"
	"gdense.example/internal/solve/flow/pseudoflow"
	"gdense.example/internal/solve/peel"
)

// Engines lets the tests force each engine, since small graphs never stall.
var Engines = []func(peel.Kernel, Weights) flow.Engine{
	func(k peel.Kernel, w Weights) flow.Engine { return pseudoflow.New(k, w, false) },
	func(k peel.Kernel, w Weights) flow.Engine { return pseudoflow.New(k, w, true) },
	func(k peel.Kernel, w Weights) flow.Engine { return preflow.New(k, w) },
}

func DensestOn(ctx context.Context, engine int, p *peel.Peeling, weights Weights) (*answer.Densest, error) {
	_, a, b := densestSuffix(p, weights)
	if a == 0 {
		return Densest(ctx, p, weights)
	}
	kernel := kernelFor(p, weights, a, b)
	return newton(ctx, kernel, Engines[engine](kernel, weights), a, b, false)
}

func LayersOn(ctx context.Context, engine int, p *peel.Peeling, weights Weights) (*answer.Layers, error) {
	return divide(ctx, p.Core(0), Engines[engine](p.Core(0), weights))
}

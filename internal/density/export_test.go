package density

import (
	"context"

	"gdense.example/internal/answer"
	"gdense.example/internal/peel"
	"gdense.example/internal/preflow"
)

// Small graphs never stall the first engine, so these reach the second.

func DensestByPreflow(ctx context.Context, p *peel.Peeling, weights Weights) (*answer.Densest, error) {
	a, b, kernel := firstGuess(p, weights)
	if a == 0 {
		return Densest(ctx, p, weights)
	}
	return newton(ctx, kernel, preflow.New(kernel, weights.Arc, weights.Node), a, b, false)
}

func LayersByPreflow(ctx context.Context, p *peel.Peeling, weights Weights) (*answer.Layers, error) {
	return divide(ctx, p.Core(0), preflow.New(p.Core(0), weights.Arc, weights.Node))
}

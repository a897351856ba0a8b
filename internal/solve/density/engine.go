package density

import (
	"context"
	"errors"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/preflow"
	"gdense.example/internal/solve/flow/pseudoflow"
	"gdense.example/internal/solve/peel"
)

// onBestEngine solves by pseudoflow, which is the faster where paths are short.
// If that stalls, which it does within linear time, it starts over by preflow.
func onBestEngine[Answer answer.Densest | answer.Layers](kernel peel.Kernel, weights Weights, suffix int32,
	solve func(flow.Engine) (*Answer, error),
) (*Answer, error) {
	a, err := solve(pseudoflow.New(kernel, weights, mostlyDense(kernel, suffix)))
	if errors.Is(err, pseudoflow.ErrStalled) {
		return solve(preflow.New(kernel, weights))
	}
	return a, err
}

// mostlyDense guesses from the peel's densest suffix whether the dense side of
// the cut will be the larger.
func mostlyDense(kernel peel.Kernel, suffix int32) bool {
	return 2*(len(kernel.Order)-int(suffix)) > int(kernel.Len())
}

// levelFrom is the number of nodes from which pseudoflow's paths leave the cache.
// Below it pseudoflow is as fast as levelling, and its split has fewer shares.
const levelFrom = 1 << 16

// suitsLevelling reports whether package level is worth a try.
func suitsLevelling(kernel peel.Kernel, weights Weights, suffix int32) bool {
	unweighted := weights.Arc == nil && weights.Node == nil && weights.Own == nil
	return unweighted && !kernel.IsLocalized() && kernel.Len() >= levelFrom && mostlyDense(kernel, suffix)
}

// rearranged returns the kernel evened or localized, unless weights depend on the
// order of its arcs. The peel's densest suffix has the density a/b.
func rearranged(ctx context.Context, kernel peel.Kernel, weights Weights, a, b int64) peel.Kernel {
	if weights.Arc != nil {
		return kernel
	}
	return kernel.Evened(ctx, int32((a+b-1)/b)).Localized()
}

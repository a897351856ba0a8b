package pseudoflow_test

import (
	"testing"

	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/flowtest"
	"gdense.example/internal/solve/flow/pseudoflow"
	"gdense.example/internal/solve/peel"
)

func TestEngine(t *testing.T) {
	for name, mirrored := range map[string]bool{"plain": false, "mirrored": true} {
		t.Run(name, func(t *testing.T) {
			flowtest.Run(t, func(k peel.Kernel, w flow.Weights) flow.Engine { return pseudoflow.New(k, w, mirrored) })
		})
	}
}

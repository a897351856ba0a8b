package preflow_test

import (
	"testing"

	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/flowtest"
	"gdense.example/internal/solve/flow/preflow"
	"gdense.example/internal/solve/peel"
)

func TestEngine(t *testing.T) {
	flowtest.Run(t, func(k peel.Kernel, w flow.Weights) flow.Engine { return preflow.New(k, w) })
}

package density

import (
	"fmt"
	"slices"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/verify"
)

func TestEnginesAgreeOnAMesh(t *testing.T) {
	g := csr.FromEdges(generate.Mesh(50, 50, 1))
	p, _ := peel.Run(t.Context(), g)
	var first []int32
	for engine := range Engines {
		l, err := LayersOn(t.Context(), engine, p, Weights{})
		if err == nil {
			err = verify.Layers(g, nil, l)
		}
		if err != nil {
			t.Fatalf("engine %d: %v", engine, err)
		}
		if engine == 0 {
			first = l.Layer
		} else if !slices.Equal(l.Layer, first) {
			t.Errorf("engine %d gives other layers", engine)
		}
	}
}

func TestAStalledSolveStartsOverByPreflow(t *testing.T) {
	g := csr.FromEdges(generate.Mesh(2, 5000, 1))
	p, _ := peel.Run(t.Context(), g)
	var used []string
	// An empty suffix chooses the plain pseudoflow, which is quadratic on a strip.
	l, err := onBestEngine(p.Core(0), Weights{}, int32(g.Order()), func(e flow.Engine) (*answer.Layers, error) {
		used = append(used, fmt.Sprintf("%T", e))
		return divide(t.Context(), p.Core(0), e)
	})
	if err == nil {
		err = verify.Layers(g, nil, l)
	}
	if err != nil || !slices.Equal(used, []string{"*pseudoflow.Network", "*preflow.Network"}) {
		t.Errorf("solved by %v: %v", used, err)
	}
}

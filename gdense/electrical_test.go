package gdense

import (
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/generate"
)

func TestElectricalAgreesWithTheDefaultSolver(t *testing.T) {
	large := os.Getenv("GDENSE_LARGE") != ""
	for name, test := range map[string]struct {
		graph   graph.Undirected
		method  Method
		densest bool
	}{
		"G20":    {listed(generate.Chain(20)), Georgakopoulos, true},
		"G50":    {listed(generate.Chain(50)), Reorient, large},
		"mesh":   {listed(generate.Mesh(20, 20, 2)), Goldberg, true},
		"random": {listed(generate.Random(400, 2000, 2)), Reorient, true},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name != "G20" {
				t.Skip("slow")
			}
			want, opts := analyzed(t, test.graph), []Option{WithMethod(test.method), WithFlow(Electrical)}
			o := verified[*Orientation](t)(Orient(t.Context(), test.graph, opts...))
			if p := want.Orientation().MaxIndegree(); !o.Exact() || o.MaxIndegree() != p || o.Work().ElectricalSteps == 0 {
				t.Errorf("pseudoarboricity %d after %+v, want %d", o.MaxIndegree(), o.Work(), p)
			}
			if !test.densest {
				return
			}
			d := verified[*Subgraph](t)(Densest(t.Context(), test.graph, opts...))
			if !d.Exact() || d.Density().Cmp(want.Densest().Density()) != 0 || !slices.Equal(d.members, want.Densest().members) {
				t.Errorf("density %v, want %v and the same nodes", d.Density(), want.Densest().Density())
			}
		})
	}
}

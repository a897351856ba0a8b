package gdense_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/gdense"
)

// countTriangles needs an orientation without cycles. Each triangle then has one
// node v at which two of its edges point, and is counted there.
func countTriangles(o *gdense.Orientation) (triangles int) {
	pointsAt := make([]int32, o.Order()) // one more than the latest such v
	for v := range pointsAt {
		tails, mark := o.RawTails(v), int32(v)+1
		for _, u := range tails {
			pointsAt[u] = mark
		}
		for _, u := range tails {
			for _, w := range o.RawTails(int(u)) {
				if pointsAt[w] == mark {
					triangles++
				}
			}
		}
	}
	return triangles
}

// No node has more incoming edges than the degeneracy d, so the triangles of m edges
// are counted in O(d·m) time, however large the hubs are.
func ExampleCoreNumbers_Orientation() {
	g := simple.NewUndirectedGraph()
	gen.Complete(g, gen.IDSet{10, 20, 30, 40, 50})
	cores, err := gdense.Cores(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(countTriangles(cores.Orientation()), "triangles")
	// Output: 10 triangles
}

package gdense_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/gdense"
)

// kite returns a clique of six nodes with a tail of four.
func kite() *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	gen.Complete(g, gen.IDRange{First: 0, Last: 5})
	gen.Path(g, gen.IDRange{First: 5, Last: 9})
	return g
}

func ExampleWithMethod() {
	o, err := gdense.Orient(context.Background(), kite(), gdense.WithMethod(gdense.Goldberg), gdense.WithFlow(gdense.HighestLabel))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("pseudoarboricity %d, tested on %d nodes\n", o.MaxIndegree(), o.Work().Nodes)
	// Output: pseudoarboricity 3, tested on 6 nodes
}

func ExampleWithEpsilon() {
	d, err := gdense.Densest(context.Background(), kite(), gdense.WithMethod(gdense.Kowalik), gdense.WithEpsilon(0.25))
	if err != nil {
		log.Fatal(err)
	}
	lower, upper := d.Bounds()
	fmt.Println(d.Exact(), lower, upper)
	// Output: false 5/2 3/1
}

func ExampleDensityBounds() {
	lower, upper, err := gdense.DensityBounds(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(lower, upper)
	// Output: 19/10 3/1
}

func ExamplePreprocess() {
	nodes, edges, err := gdense.Preprocess(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(nodes, edges)
	// Output: [0 1 2 3 4 5] 15
}

func ExampleCrossCheck() {
	density, err := gdense.CrossCheck(context.Background(), kite())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(density)
	// Output: 5/2
}

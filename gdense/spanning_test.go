package gdense_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/gdense"
)

func ExampleSpanningTrees() {
	g := simple.NewUndirectedGraph()
	gen.Complete(g, gen.IDRange{First: 1, Last: 5})
	trees, err := gdense.SpanningTrees(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	for i, tree := range trees.All() {
		fmt.Println("tree", i, "has", tree.Size(), "edges and", len(tree.Roots()), "root")
	}
	across, needed := trees.Bottleneck()
	fmt.Println(across, "edges join", len(trees.Partition()), "blocks, and a tree needs", needed)
	// Output:
	// tree 0 has 4 edges and 1 root
	// tree 1 has 4 edges and 1 root
	// 10 edges join 5 blocks, and a tree needs 4
}

package gdense_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"gdense.example/gdense"
)

// tailedClique returns four nodes that are all joined, with a tail of two more.
func tailedClique() *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {3, 4}, {4, 5}} {
		g.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	return g
}

// An orientation is a gonum graph, so gonum's algorithms and encoders take it.
func Example() {
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{0, 1}, {1, 2}, {2, 0}} {
		g.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	o, err := gdense.Orient(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("largest indegree:", o.MaxIndegree())
	fmt.Println("strong components:", len(topo.TarjanSCC(o)))

	text, err := dot.Marshal(o, "", "", "  ")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output:
	// largest indegree: 1
	// strong components: 1
	// strict digraph {
	//   graph [
	//     gd_pseudoarboricity=1
	//     gd_version=1
	//   ];
	//
	//   // Node definitions.
	//   0 [gd_indegree=1];
	//   1 [gd_indegree=1];
	//   2 [gd_indegree=1];
	//
	//   // Edge definitions.
	//   0 -> 2 [gd_pseudoforest=0];
	//   1 -> 0 [gd_pseudoforest=0];
	//   2 -> 1 [gd_pseudoforest=0];
	// }
}

func ExampleAnalyze() {
	a, err := gdense.Analyze(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("degeneracy:", a.Cores().Degeneracy())
	fmt.Println("pseudoarboricity:", a.Orientation().MaxIndegree())
	fmt.Println("arboricity:", a.Forests().Len())
	fmt.Println("densest:", a.Densest().Members(), a.Densest().Density())
	fmt.Println("verified:", a.Verify() == nil)
	// Output:
	// degeneracy: 3
	// pseudoarboricity: 2
	// arboricity: 2
	// densest: [0 1 2 3] 3/2
	// verified: true
}

func ExampleForests() {
	cover, err := gdense.Forests(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	for i, forest := range cover.All() {
		_, cycles := topo.Sort(forest)
		fmt.Println("forest", i, "has no cycle:", cycles == nil)
	}
	// Output:
	// forest 0 has no cycle: true
	// forest 1 has no cycle: true
}

func ExampleWithWeights() {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for v, weight := range []float64{0.1, 0.7, 0.6, 0.2} {
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(v), T: simple.Node(v + 1), W: weight})
	}
	d, err := gdense.Densest(context.Background(), g, gdense.WithWeights())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Members(), d.Density(), d.Exact())
	// Output: [1 2 3] 13/30 true
}

func ExampleDecompose() {
	d, err := gdense.Decompose(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	for _, layer := range d.Layers() {
		fmt.Println(layer.Density(), layer.Members())
	}
	// Output:
	// 3/2 [0 1 2 3]
	// 1/1 [4 5]
}

// Each node is a machine, and each edge a job that either of its ends can run.
func ExampleOrientWithin() {
	slots := []int{3, 1, 1, 1, 2, 0}
	size := func(machine graph.Node) int { return slots[machine.ID()] }
	o, err := gdense.OrientWithin(context.Background(), tailedClique(), size)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("machine 0 runs", o.Indegree(0), "jobs")

	slots[0] = 2
	_, err = gdense.OrientWithin(context.Background(), tailedClique(), size)
	if full := new(gdense.CapacityError); errors.As(err, &full) {
		fmt.Println("machines", full.Nodes, "have", full.Edges, "jobs and", full.Capacity, "slots")
	}
	// Output:
	// machine 0 runs 3 jobs
	// machines [0 1 2 3] have 6 jobs and 5 slots
}

package gdense_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"gdense.example/adapters"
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

// Eight edges on six nodes leave some node with two, but none needs three.
func ExampleOrient() {
	o, err := gdense.Orient(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("largest indegree:", o.MaxIndegree(), "as forced by", o.Witness())
	owner, _ := o.Head(4, 5)
	for e := range o.Incoming(owner) {
		fmt.Println(owner, "owns", e)
	}
	// Output:
	// largest indegree: 2 as forced by [0 1 2 3]
	// 5 owns 4 -> 5
}

func ExampleDensest() {
	d, err := gdense.Densest(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Members(), "has", d.Size(), "edges, or", d.Density(), "for each node")
	// Output: [0 1 2 3] has 6 edges, or 3/2 for each node
}

// follows returns a graph in which 1, 2 and 3 all follow 8 and 9, and 4 follows 5.
func follows() *simple.DirectedGraph {
	g := simple.NewDirectedGraph()
	for _, e := range [][2]simple.Node{{1, 8}, {1, 9}, {2, 8}, {2, 9}, {3, 8}, {3, 9}, {4, 5}} {
		g.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	return g
}

func ExampleDensestDirected() {
	d, err := gdense.DensestDirected(context.Background(), follows())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v follow %v, with the density %.2f\n", d.Sources(), d.Targets(), d.Density())
	// Output: [1 2 3] follow [8 9], with the density 2.45
}

func ExampleDensestDirectedGroups() {
	groups, err := gdense.DensestDirectedGroups(context.Background(), follows(), 5)
	if err != nil {
		log.Fatal(err)
	}
	for _, group := range groups.List() {
		fmt.Println(group.Sources(), group.Targets())
	}
	// Output:
	// [1 2 3] [8 9]
	// [4] [5]
}

func ExampleCores() {
	cores, err := gdense.Cores(context.Background(), tailedClique())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("degeneracy:", cores.Degeneracy())
	fmt.Println("node 4 has the core number", cores.Number(4))
	fmt.Println("the 2-core has", len(cores.Core(2)), "nodes")
	// Output:
	// degeneracy: 3
	// node 4 has the core number 1
	// the 2-core has 4 nodes
}

// A light triangle hangs on a heavy edge.
func ExampleCores_weighted() {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for ends, weight := range map[[2]simple.Node]float64{{0, 1}: 0.1, {1, 2}: 0.2, {0, 2}: 0.2, {2, 3}: 2.5} {
		g.SetWeightedEdge(simple.WeightedEdge{F: ends[0], T: ends[1], W: weight})
	}
	cores, err := gdense.Cores(context.Background(), g, gdense.WithWeights())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cores.WeightedNumber(0), cores.WeightedDegeneracy())
	// Output: 3/10 5/2
}

// Each job can run on either of two machines.
func ExampleView_EdgeAt() {
	jobs := [][2]int64{{10, 20}, {20, 30}, {10, 20}}
	g, err := adapters.FromEdges(func(yield func(u, v int64) bool) {
		for _, machines := range jobs {
			if !yield(machines[0], machines[1]) {
				return
			}
		}
	}, nil, adapters.Multi())
	if err != nil {
		log.Fatal(err)
	}
	o, err := gdense.Orient(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	for job := range jobs {
		e, _ := o.EdgeAt(job)
		fmt.Println("job", job, "runs on", e.Head())
	}
	// Output:
	// job 0 runs on 20
	// job 1 runs on 30
	// job 2 runs on 10
}

func ExampleWithMulti() {
	g := multi.NewUndirectedGraph()
	for range 6 {
		g.SetLine(g.NewLine(multi.Node(1), multi.Node(2)))
	}
	for _, opts := range [][]gdense.Option{nil, {gdense.WithMulti()}} {
		o, err := gdense.Orient(context.Background(), g, opts...)
		if err != nil {
			log.Fatal(err)
		}
		_, lines := o.LeftOut()
		fmt.Println("largest indegree", o.MaxIndegree(), "with", lines, "lines left out")
	}
	// Output:
	// largest indegree 1 with 5 lines left out
	// largest indegree 3 with 0 lines left out
}

// A path of 100,000 nodes hangs on a clique of ten, and only the clique is kept.
func ExampleKernel() {
	edges := func(_ context.Context, edge func(u, v int64)) error {
		for v := range int64(100_000) {
			edge(v, v+1)
			for u := v + 2; u < 10; u++ {
				edge(v, u)
			}
		}
		return nil
	}
	kernel, counts, err := gdense.Kernel(context.Background(), edges, gdense.KernelOptions{Memory: 7 << 20})
	if err != nil {
		log.Fatal(err)
	}
	d, err := gdense.Densest(context.Background(), kernel)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(kernel.Order(), "of", counts.Nodes, "nodes give the density", d.Density())
	// Output: 10 of 100001 nodes give the density 9/2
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
	forest := cover.Forest(cover.ForestOf(4, 5))
	parent, _ := forest.Parent(5)
	fmt.Println("the parent of 5 is", parent)
	// Output:
	// forest 0 has no cycle: true
	// forest 1 has no cycle: true
	// the parent of 5 is 4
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

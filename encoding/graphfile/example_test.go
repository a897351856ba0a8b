package graphfile_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

func Example() {
	ctx := context.Background()
	g, err := graphfile.Open(ctx, "../../testdata/karate.graphml", graphfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	all, err := gdense.Analyze(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(all.Densest().Density(), all.Forests().Len())

	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := graphfile.Save(ctx, filepath.Join(dir, "karate.dot"), all, graphfile.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output: 21/8 3
}

func ExampleToDocument() {
	ctx := context.Background()
	g := multi.NewWeightedDirectedGraph()
	g.SetWeightedLine(g.NewWeightedLine(multi.Node(10), multi.Node(20), 0.5))
	g.SetWeightedLine(g.NewWeightedLine(multi.Node(10), multi.Node(20), 2))
	doc, err := graphfile.ToDocument(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	if err := graphfile.Write(ctx, os.Stdout, doc, graphfile.WriteOptions{Format: graphfile.CSV}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// source,target,weight,type
	// 10,20,0.5,Directed
	// 10,20,2,Directed
}

func ExampleLoad() {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	nodes, err := graphfile.Load(context.Background(), "../../testdata/lesmis.csv", g, graphfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(path.DijkstraFrom(nodes["Napoleon"], g).To(nodes["Valjean"].ID()))
	// Output: [Napoleon Myriel Valjean] 6
}

func ExampleGraph_Weights() {
	ctx := context.Background()
	const calls = "from,to,hours\nann,bo,0.1\nbo,cy,0.2\ncy,ann,0.3\ncy,dee,0.1\n"
	g, err := graphfile.OpenReader(ctx, strings.NewReader(calls), "calls.csv", graphfile.Options{Weight: "hours"})
	if err != nil {
		log.Fatal(err)
	}
	densest, err := gdense.Densest(ctx, g, g.Weights()...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(densest.Density())
	for _, n := range densest.Members() {
		fmt.Println(g.Name(n.ID()))
	}
	// Output:
	// 1/5
	// ann
	// bo
	// cy
}

func ExampleGraph_Bound() {
	ctx := context.Background()
	const jobs = `graph { big [slots=2]; small [slots=0]; big -- small; big -- small }`
	g, err := graphfile.OpenReader(ctx, strings.NewReader(jobs), "jobs.dot", graphfile.Options{Multi: true, Bound: "slots"})
	if err != nil {
		log.Fatal(err)
	}
	assignment, err := gdense.OrientWithin(ctx, g, g.Bound)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(assignment.Indegree(g.Named("big").ID()))
	// Output: 2
}

package graphml_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"gdense.example/encoding"
	"gdense.example/encoding/graphml"
)

const roads = `<graphml>
  <!-- surveyed in May -->
  <graph edgedefault="undirected">
    <node id="mill"/> <node id="ford"/> <node id="tor"/>
    <edge source="mill" target="ford"/>
  </graph>
</graphml>`

func ExampleMarshal() {
	g := simple.NewDirectedGraph()
	g.SetEdge(g.NewEdge(simple.Node(2), simple.Node(1)))
	data, err := graphml.Marshal(g, "G", "", "  ")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.SplitN(string(data), "\n", 3)[2]) // without the XML preamble
	// Output:
	//   <graph id="G" edgedefault="directed">
	//     <node id="1"/>
	//     <node id="2"/>
	//     <edge source="2" target="1"/>
	//   </graph>
	// </graphml>
}

func ExampleUnmarshal() {
	g := simple.NewUndirectedGraph()
	if err := graphml.Unmarshal([]byte(roads), g); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(topo.ConnectedComponents(g)), "components")
	// Output: 2 components
}

func ExampleWrite() {
	ctx := context.Background()
	doc, err := graphml.Read(ctx, strings.NewReader(roads), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	doc.Directed, doc.Edges = true, [][2]int32{{1, 0}}
	if err := graphml.Write(ctx, os.Stdout, doc, encoding.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <graphml>
	//   <!-- surveyed in May -->
	//   <graph edgedefault="directed">
	//     <node id="mill"/> <node id="ford"/> <node id="tor"/>
	//     <edge source="ford" target="mill"/>
	//   </graph>
	// </graphml>
}

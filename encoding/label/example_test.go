package label_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

func ExampleApply() {
	ctx := context.Background()
	doc := &encoding.Document{Nodes: encoding.NameList{"a", "b", "c"}, Edges: [][2]int32{{0, 1}, {1, 1}}}
	g, err := graphfile.FromDocument(ctx, doc, graphfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	densest, err := gdense.Densest(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	labelled, err := label.Apply(doc, densest, label.Weights{})
	if err != nil {
		log.Fatal(err)
	}
	if err := dot.Write(ctx, os.Stdout, labelled, encoding.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// graph {
	// 	a [gd_densest=true];
	// 	b [gd_densest=true];
	// 	c [gd_densest=false];
	// 	a -- b;
	// 	b -- b [gd_skipped=loop];
	// 	gd_max_density="1/2";
	// 	gd_version=1;
	// }
}

func ExampleVerify() {
	ctx := context.Background()
	const file = `digraph { node [gd_witness=true]; a -> b -> c [gd_forest=0]; c -> a [gd_forest=1] }`
	doc, err := dot.Read(ctx, strings.NewReader(file), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	proof, err := label.Verify(ctx, doc)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(proof.Arboricity.Exact(), proof.Arboricity.Upper.RatString())
	// Output: true 2
}

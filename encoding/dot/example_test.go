package dot_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

func Example() {
	ctx := context.Background()
	doc, err := dot.Read(ctx, strings.NewReader(`graph { edge [weight=2]; hub -- {a b} }`), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	weight, _ := doc.EdgeAttrs.Column("weight").Text(1)
	fmt.Println(doc.NumNodes(), len(doc.Edges), weight)

	if err := dot.Write(ctx, os.Stdout, doc, encoding.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3 2 2
	// graph {
	// 	edge [weight=2];
	// 	hub;
	// 	a;
	// 	b;
	// 	hub -- a;
	// 	hub -- b;
	// }
}

package draw_test

import (
	"context"
	"fmt"
	"log"
	"regexp"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/draw"
)

func ExampleRender() {
	const labelled = `digraph { gd_arboricity=2; a -> b -> c [gd_forest=0]; c -> a [gd_forest=1] }`
	ctx := context.Background()
	doc, err := dot.Read(ctx, strings.NewReader(labelled), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}

	var picture strings.Builder
	if err := draw.Render(ctx, &picture, doc, draw.Options{View: draw.Forests, Format: draw.DOT}); err != nil {
		log.Fatal(err)
	}
	title := regexp.MustCompile(`<b>(.*)</b>`).FindStringSubmatch(picture.String())
	fmt.Println(title[1])
	// Output: Arboricity 2: the edges fit in 2 forests
}

func ExampleSolve() {
	ctx := context.Background()
	doc, err := dot.Read(ctx, strings.NewReader(`graph { a -- b -- c -- a; d -- {a b c}; x -- y }`), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if doc, err = draw.Solve(ctx, doc, draw.Densest, draw.SolveOptions{}); err != nil {
		log.Fatal(err)
	}

	var picture strings.Builder
	if err := draw.Render(ctx, &picture, doc, draw.Options{View: draw.Densest, Format: draw.DOT}); err != nil {
		log.Fatal(err)
	}
	title := regexp.MustCompile(`<b>(.*)</b>`).FindStringSubmatch(picture.String())
	fmt.Println(title[1])
	// Output: Maximum density 3/2 = 1.5 edges per node
}

package draw_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding/draw"
	"gdense.example/gdense"
)

func ExampleSave() {
	ctx := context.Background()
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{1, 2}, {2, 3}, {3, 1}} {
		g.SetEdge(g.NewEdge(e[0], e[1]))
	}
	forests, err := gdense.Forests(ctx, g)
	if err != nil {
		log.Fatal(err)
	}

	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	// With Graphviz installed, the name can end in .svg, .png or .pdf.
	err = draw.Save(ctx, filepath.Join(dir, "forests.dot"), forests, draw.Options{})
	fmt.Println(forests.Len(), "forests drawn:", err == nil)
	// Output: 2 forests drawn: true
}

// tripledEdge has three lines between two nodes, and a pendant node.
func tripledEdge() *multi.UndirectedGraph {
	g := multi.NewUndirectedGraph()
	for _, e := range [][2]multi.Node{{-5, 40}, {-5, 40}, {40, -5}, {40, 7}} {
		g.SetLine(g.NewLine(e[0], e[1]))
	}
	return g
}

func answered[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func TestSaveChoosesTheView(t *testing.T) {
	ctx, g := t.Context(), tripledEdge()
	forests, orientation := answered(gdense.Forests(ctx, g, gdense.WithMulti())), answered(gdense.Orient(ctx, g))
	for _, c := range []struct {
		name   string
		source any
		opts   draw.Options
		want   string
	}{
		{"multigraph.dot", g, draw.Options{}, "Arboricity 3"},
		{"repeats count once.dot", answered(gdense.Forests(ctx, g)), draw.Options{}, "Arboricity 1"},
		{"forests.GV", forests, draw.Options{}, "Arboricity 3"},
		{"one forest.dot", forests.Forest(2), draw.Options{}, "Forest 2 alone"},
		{"orientation.dot", orientation, draw.Options{}, "indegree"},
		{"one pseudoforest.dot", orientation.Pseudoforests()[0], draw.Options{}, "Pseudoforest 0 alone"},
		{"only.dot", orientation, draw.Options{Only: []int{0}}, "pseudoforest"},
		{"densest.dot", answered(gdense.Densest(ctx, g)), draw.Options{}, "2/3"},
		{"another view.dot", forests, draw.Options{View: draw.Densest}, "3/2"},
		{"layers.dot", answered(gdense.Decompose(ctx, g)), draw.Options{}, "layer"},
		{"groups.dot", answered(gdense.DensestGroups(ctx, g, 2)), draw.Options{}, "group"},
		{"cores.svg", answered(gdense.Cores(ctx, g)), draw.Options{}, "core number"},
		{"own format", g, draw.Options{View: draw.Matrix, Format: draw.SVG}, "<svg"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), c.name)
			if err := draw.Save(ctx, path, c.source, c.opts); err != nil {
				t.Fatal(err)
			}
			if picture := answered(os.ReadFile(path)); !strings.Contains(strings.ToLower(string(picture)), strings.ToLower(c.want)) {
				t.Errorf("%.1500s\nlacks %s", picture, c.want)
			}
		})
	}
}

func TestFailedSaveLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	for want, err := range map[string]error{
		"end it in .svg":  draw.Save(t.Context(), filepath.Join(dir, "g.jpg"), tripledEdge(), draw.Options{}),
		"is not a result": draw.Save(t.Context(), filepath.Join(dir, "g.dot"), 7, draw.Options{}),
		`"age"`:           draw.Save(t.Context(), filepath.Join(dir, "g.dot"), tripledEdge(), draw.Options{Caption: "age"}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if files := answered(os.ReadDir(dir)); len(files) > 0 {
		t.Errorf("left %v", files)
	}
}

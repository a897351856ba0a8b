package draw_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/draw"
	"gdense.example/internal/testing/testtool"
)

// randomEdges returns distinct edges among the nodes below n, as DOT.
func randomEdges(n, m int) string {
	var b strings.Builder
	random, seen := rand.New(rand.NewPCG(2, 3)), make(map[[2]int]bool)
	for len(seen) < m {
		if u, v := random.IntN(n), random.IntN(n); u < v && !seen[[2]int{u, v}] {
			seen[[2]int{u, v}] = true
			fmt.Fprintln(&b, u, "--", v)
		}
	}
	return b.String()
}

var stroke = regexp.MustCompile(`m-?\d+( -?\d+){3}`)

func TestEveryViewDrawsAMiddlingGraphWhole(t *testing.T) {
	const n, m = 210, 700
	doc := parse(t, "graph {"+repeated("%d // %d", n)+randomEdges(n, m)+"}")
	testtool.Path(t, "dot")
	for _, view := range []draw.View{draw.Forests, draw.Pseudoforests, draw.Orientation, draw.Densest, draw.Layers, draw.Groups} {
		solved, _ := solveFor(t, doc, view, false)
		var svg, again bytes.Buffer
		for _, out := range []*bytes.Buffer{&svg, &again} {
			if err := draw.Render(t.Context(), out, solved, draw.Options{View: view}); err != nil {
				t.Fatal(err)
			}
		}
		lines := m
		if view == draw.Pseudoforests || view == draw.Orientation {
			lines = 3 * m // an arrow has two barbs
		}
		picture := svg.String()
		captions := strings.Count(picture, `stroke="#ffffff"`) // each lies on a white stroke
		dots, strokes := strings.Count(picture, "<circle"), len(stroke.FindAllString(picture, -1))-captions
		if dots != n || strokes != lines || captions == 0 || captions > 16 || strings.Contains(picture, "Left out") {
			t.Errorf("%s has %d dots, %d strokes and %d captions", view, dots, strokes, captions)
		}
		if picture != again.String() {
			t.Errorf("%s differs when it is drawn again", view)
		}
	}
}

func TestLargestWholePictureIsSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("draws 50,000 edges")
	}
	var nodes strings.Builder // with positions, which spare the layout
	for i := range 5000 {
		fmt.Fprintf(&nodes, "%d [x=%d y=%d]\n", i, i%71, i/71)
	}
	text := "digraph { edge [gd_pseudoforest=0]" + nodes.String() + strings.ReplaceAll(randomEdges(5000, 50_000), "--", "->") + "}"
	svg, warnings := render(t, text, draw.Options{View: draw.Pseudoforests, Format: draw.SVG})
	if dots := strings.Count(svg, "<circle"); dots != 5000 || len(svg) > 3_000_000 || warnings != "" {
		t.Errorf("%d dots in %d bytes, and the warnings %q", dots, len(svg), warnings)
	}
}

func TestPartsOfLargerGraphs(t *testing.T) {
	if testing.Short() {
		t.Skip("reads graphs of more than 50,000 edges")
	}
	tail := repeated("t%d -- t%d", 5000)
	for _, c := range []struct {
		name, graph  string
		view         draw.View
		title        string
		nodes, edges int // 0 for any number
	}{
		{"densest", "node [gd_densest=true]" + randomEdges(100, 900) + "node [gd_densest=false]" + tail, draw.Densest, "— the dense subgraph alone", 100, 900},
		{"forests", "gd_max_density=1 edge [gd_forest=0] a, b [gd_densest=true] a -- b " + tail, draw.Forests, "— the densest subgraph alone", 2, 1},
		{"groups", "a, b [gd_group=0] c [gd_group=1] a -- b -- c node [gd_group=2]" + tail, draw.Groups, "— groups 0–1 alone", 3, 2},
		{"layers", "a, b [gd_layer=0] a -- b node [gd_layer=1]" + tail, draw.Layers, "— layer 0 alone", 2, 1},
		{"sparse", "node [gd_layer=0]" + repeated("%d -- %d", 20_000), draw.Layers, "— a random region of layer 0", 5000, 4999},
		{"dense", "node [gd_group=0]" + randomEdges(600, 60_000), draw.Groups, "— a random sample of group 0", 0, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			source, warnings := render(t, "graph {"+c.graph+"}", draw.Options{View: c.view})
			contains(t, source, c.title+"</b>", "Left out: ")
			contains(t, warnings, "the option All")
			doc := parse(t, source)
			n, m := doc.NumNodes(), len(doc.Edges)
			if c.nodes > 0 && (n != c.nodes || m != c.edges) {
				t.Errorf("%d nodes and %d edges, want %d and %d", n, m, c.nodes, c.edges)
			}
			// A fair sample has the whole's third of its pairs linked.
			if share := float64(2*m) / float64(n*(n-1)); c.nodes == 0 && (m > 50_000 || m < 49_000 || share < 0.33 || share > 0.338) {
				t.Errorf("%d edges link %.3f of the pairs", m, share)
			}
		})
	}
}

func TestWidthsShowRepeatsAndWeights(t *testing.T) {
	const nodes = "a, b, c, d [gd_group=0] "
	for name, c := range map[string]struct{ graph, key string }{
		"repeats": {strings.Repeat("a -- b b -- a ", 400) + "b -- c " + strings.Repeat("c -- d ", 9), "more edges, up to 800."},
		"weights": {"gd_weight=w a -- b [w=7] b -- c [w=0.5] c -- d [w=2]", "heavier, from 0.5 to 7."},
		"the heaviest of repeats that do not count": {
			"gd_weight=w a -- b [w=1] b -- c [w=2] c -- d [w=3] b -- a [w=7 gd_skipped=parallel]", "heavier, from 2 to 7.",
		},
	} {
		source, warnings := render(t, "graph {"+nodes+c.graph+"}", draw.Options{View: draw.Groups})
		contains(t, source, c.key)
		doc := parse(t, source)
		widths := values(doc, doc.EdgeAttrs, "penwidth")
		if doc.NumNodes() != 4 || len(widths) != 3 || warnings != "" {
			t.Fatalf("%s: got\n%s", name, source)
		}
		if ab, bc, cd := length(t, widths[0]), length(t, widths[1]), length(t, widths[2]); ab <= cd || cd <= bc {
			t.Errorf("%s: the widths are %v", name, widths)
		}
	}
}

func TestWeightChoosesWhoIsNamed(t *testing.T) {
	// The pair has the fewest edges, and the most weight.
	graph := "graph { gd_weight=w edge [w=1] node [gd_densest=true]" + randomEdges(90, 900) + "heavy -- weighty [w=500] }"
	svg, _ := render(t, graph, draw.Options{View: draw.Densest, Format: draw.SVG})
	contains(t, svg, ">heavy<", ">weighty<")
}

func TestMatrixShowsRepeatsAndWeights(t *testing.T) {
	for graph, want := range map[string]string{
		"gd_weight=w a -- b [w=700] b -- c [w=2]":   ">weight per pair of nodes<",
		strings.Repeat("a -- b ", 700) + " b -- c ": ">edges per pair of nodes<",
	} {
		svg, _ := render(t, "graph { a, b [gd_group=0] "+graph+"}", draw.Options{View: draw.Matrix, Format: draw.SVG})
		contains(t, svg, want, ">1,000<")
	}
}

func TestFilteredRecordsAreLeftOut(t *testing.T) {
	source, _ := render(t, "graph { a -- b [gd_forest=0] b -- c -- d [gd_skipped=filtered] b -- a [gd_skipped=parallel] }", draw.Options{})
	contains(t, source, "Left out: 2 filtered records; 1 repeat.")
	if doc := parse(t, source); doc.NumNodes() != 4 || len(doc.Edges) != 1 {
		t.Errorf("got\n%s", source)
	}
}

func TestColorByAttribute(t *testing.T) {
	graph := strings.Replace(twoGroups, "}", `a, x [team="<i>&foo;"] b [team=B] }`, 1)
	source, _ := render(t, graph, draw.Options{View: draw.Groups, Color: "Team"})
	doc := parse(t, source)
	fill := func(node string) string { return attribute(doc, node, "fillcolor") }
	if fill("a") != fill("x") || len(slices.Compact([]string{fill("a"), fill("b"), fill("c")})) != 3 {
		t.Errorf("got\n%s", source)
	}
	svg, warnings := render(t, graph, draw.Options{View: draw.Groups, Color: "team", Format: draw.SVG})
	if contains(t, svg, "&lt;i&gt;&amp;\u200bfoo;: 2 nodes", "B: 1 node", "no value: 3 nodes", "group 1:"); warnings != "" {
		t.Error(warnings)
	}

	source, _ = render(t, "graph {"+repeated("%[1]d [age=%[2]d town=t%[2]d]", 18)+"}", draw.Options{Color: "age"})
	contains(t, source, "1 to 3: 3 nodes", "16 to 18: 3 nodes")
	source, _ = render(t, "graph {"+repeated("%d [town=t%d]", 18)+"y, z [town=z] }", draw.Options{Color: "town"})
	contains(t, source, "z: 2 nodes", "7 other values: 7 nodes")
}

func TestSidesHaveTheNamesOfTheirColumns(t *testing.T) {
	doc := parse(t, "graph { node [gd_group=0] ann, bo [side=source] oslo, lima, rome [side=target] {ann bo} -- {oslo lima rome} }")
	doc.Reading.Source, doc.Reading.Target = "visitor", "city"
	var out strings.Builder
	if err := draw.Render(t.Context(), &out, doc, draw.Options{View: draw.Groups, Format: draw.DOT}); err != nil {
		t.Fatal(err)
	}
	contains(t, out.String(), "2 visitors × 3 cities", "Ovals are visitors and boxes are cities.")
}

// BenchmarkWhole reports the time for the largest whole picture, as a multiple of the
// time that sfdp takes for the layout alone.
func BenchmarkWhole(b *testing.B) {
	program, edges := testtool.Path(b, "dot"), randomEdges(5000, 50_000)
	doc, err := dot.Read(b.Context(), strings.NewReader("graph {"+edges+"}"), encoding.ReadOptions{})
	if err == nil {
		doc, err = draw.Solve(b.Context(), doc, draw.Densest, draw.SolveOptions{})
	}
	if err != nil {
		b.Fatal(err)
	}
	for _, format := range []draw.Format{draw.SVG, draw.PNG, draw.PDF} {
		b.Run(string(format), func(b *testing.B) {
			var layout, picture time.Duration
			for b.Loop() {
				start := time.Now()
				sfdp := exec.CommandContext(b.Context(), program, "-Ksfdp", "-Tplain", "-Goverlap=true", "-Nshape=point")
				sfdp.Stdin = strings.NewReader("graph {" + edges + "}")
				if out, err := sfdp.Output(); len(out) == 0 { // without GTS it fails after the layout
					b.Fatal(err)
				}
				layout, start = layout+time.Since(start), time.Now()
				if err := draw.Render(b.Context(), io.Discard, doc, draw.Options{View: draw.Densest, Format: format}); err != nil {
					b.Fatal(err)
				}
				picture += time.Since(start)
			}
			b.ReportMetric(picture.Seconds()/layout.Seconds(), "x-sfdp")
		})
	}
}

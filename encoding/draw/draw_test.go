package draw_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/draw"
	"gdense.example/internal/testing/testtool"
)

// kite is a triangle with a tail and a loop, with every label.
const kite = `digraph {
	gd_arboricity=2 gd_pseudoarboricity=1 gd_max_density="1/1"
	node [gd_densest=true gd_layer=0 gd_density="1/1"] a b c d
	node [gd_densest=false gd_layer=1 gd_density="0/1"] e
	a -> a [gd_skipped=loop]
	edge [gd_pseudoforest=0 gd_forest=0] a -> b -> c -> d
	c -> a [gd_forest=1]
}`

func parse(t *testing.T, text string) *encoding.Document {
	t.Helper()
	doc, err := dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return doc
}

// render draws DOT text, as DOT unless the options name a format.
func render(t *testing.T, text string, opts draw.Options) (picture, warnings string) {
	t.Helper()
	if opts.Format == "" {
		opts.Format = draw.DOT
	} else if opts.View != draw.Profile && opts.View != draw.Matrix {
		testtool.Path(t, "dot")
	}
	opts.Warn = func(message string) { warnings += message + "\n" }
	var out strings.Builder
	if err := draw.Render(t.Context(), &out, parse(t, text), opts); err != nil {
		t.Fatal(err)
	}
	return out.String(), warnings
}

func contains(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%.3000s", want, text)
		}
	}
}

func values(doc *encoding.Document, table encoding.Table, name string) (list []string) {
	for row := range max(doc.NumNodes(), len(doc.Edges)) {
		if text, ok := table.Column(name).Text(row); ok {
			list = append(list, text)
		}
	}
	return list
}

// positions returns the positions of the nodes with each caption.
func positions(t *testing.T, picture string) map[string][][2]float64 {
	t.Helper()
	doc, found := parse(t, picture), make(map[string][][2]float64)
	for node := range doc.NumNodes() {
		caption, _ := doc.NodeAttrs.Column("label").Text(node)
		if pos, ok := doc.NodeAttrs.Column("pos").Text(node); ok {
			var p [2]float64
			if _, err := fmt.Sscanf(pos, "%g,%g", &p[0], &p[1]); err != nil || math.IsNaN(p[0]+p[1]) {
				t.Fatalf("position %q: %v", pos, err)
			}
			found[caption] = append(found[caption], p)
		}
	}
	return found
}

func TestViews(t *testing.T) {
	for view, wants := range map[draw.View][]string{
		draw.Forests:       {"Arboricity 2", "forest 0: 3 edges", "forest 1: 1 edge ", "Left out: 1 loop."},
		draw.Pseudoforests: {"Pseudoarboricity 1", "pseudoforest 0: 4 edges"},
		draw.Orientation:   {"Pseudoarboricity 1", "indegree 1: 4 nodes", "indegree 0: 1 node"},
		draw.Densest:       {"Maximum density 1 edges per node", "4 edges among 4 nodes", "the rest: 1 node"},
		draw.Layers:        {"2 density layers", "layer 0: density 1, 4 nodes", "layer 1: density 0, 1 node"},
	} {
		t.Run(string(view), func(t *testing.T) {
			source, _ := render(t, kite, draw.Options{View: view})
			contains(t, source, wants...)
			doc := parse(t, source)
			if arrows := view == draw.Pseudoforests || view == draw.Orientation; doc.Directed != arrows || len(doc.Edges) != 4 {
				t.Errorf("%d edges, directed %v", len(doc.Edges), doc.Directed)
			}
			svg, warnings := render(t, kite, draw.Options{View: view, Format: draw.SVG})
			if contains(t, svg, wants[0]); warnings != "" {
				t.Error(warnings)
			}
		})
	}
}

func TestLabelsAsOtherToolsSaveThem(t *testing.T) {
	resaved := strings.NewReplacer("=true", "=1", "=false", "=0", "=0", "=0.0", "=1", "=1.0", "=2", "=2.0").Replace(kite)
	for _, view := range []draw.View{draw.Forests, draw.Pseudoforests, draw.Densest, draw.Layers} {
		want, _ := render(t, kite, draw.Options{View: view})
		if got, _ := render(t, resaved, draw.Options{View: view}); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", view, got, want)
		}
	}
}

func TestFormatsAndEngines(t *testing.T) {
	if testing.Short() {
		t.Skip("runs every engine of Graphviz")
	}
	for format, start := range map[draw.Format]string{draw.PNG: "\x89PNG", draw.PDF: "%PDF", draw.SVG: "<?xml"} {
		if picture, _ := render(t, kite, draw.Options{Format: format}); !strings.HasPrefix(picture, start) {
			t.Errorf("%s starts with %.8q", format, picture)
		}
	}
	for _, engine := range []string{"dot", "neato", "fdp", "sfdp", "circo", "twopi"} {
		svg, warnings := render(t, kite, draw.Options{Format: draw.SVG, Engine: engine, Panels: true})
		if strings.Count(svg, `class="edge"`) != 4 || warnings != "" {
			t.Errorf("%s: wrong edges, or warnings %q", engine, warnings)
		}
	}
}

func TestGraphsWithoutEdges(t *testing.T) {
	for _, text := range []string{"graph {}", "graph { a b }"} {
		for _, view := range []draw.View{draw.Forests, draw.Pseudoforests, draw.Orientation, draw.Densest, draw.Layers, draw.Groups} {
			svg, _ := render(t, text, draw.Options{View: view, Format: draw.SVG, Panels: view == draw.Forests})
			if got, want := strings.Count(svg, `class="node"`), parse(t, text).NumNodes(); got != want {
				t.Errorf("%s of %s has %d nodes", view, text, got)
			}
		}
	}
}

func TestUnconfirmedNumbersAreNotCalledOptimal(t *testing.T) {
	text := strings.Replace(kite, `gd_arboricity=2 gd_pseudoarboricity=1 gd_max_density="1/1"`, "", 1)
	for _, view := range []draw.View{draw.Forests, draw.Orientation, draw.Densest} {
		if source, _ := render(t, text, draw.Options{View: view}); strings.Contains(source, "rboricity") || strings.Contains(source, "Maximum") {
			t.Errorf("%s claims too much:\n%s", view, source)
		}
	}
}

// repeated formats each number below n, and the number after it.
func repeated(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format+"\n", i, i+1)
	}
	return b.String()
}

func TestManyClasses(t *testing.T) {
	text := "graph {" + repeated(`%[1]d -- %[2]d [gd_forest=%[1]d] %[1]d, %[2]d [gd_layer=%[1]d]`, 12) + "}"
	source, warnings := render(t, text, draw.Options{})
	contains(t, source+warnings, "forest 7:", "4 other forests: 4 edges", "the option Only")

	source, warnings = render(t, text, draw.Options{Only: []int{11, 3, 3}})
	doc := parse(t, source)
	want := slices.Repeat([]string{"#00000038"}, 12)
	want[3], want[11] = "#0072b2", "#e69f00"
	if got := values(doc, doc.EdgeAttrs, "color"); !slices.Equal(got, want) || warnings != "" {
		t.Errorf("colours %q, warnings %q", got, warnings)
	}

	source, _ = render(t, text, draw.Options{View: draw.Layers})
	contains(t, source, "layer 0: 1 node", "layer 1: 1 node", "layers 2–3: 2 nodes", "layers 10–11: 3 nodes")
	source, _ = render(t, text, draw.Options{View: draw.Layers, Only: []int{5}})
	contains(t, source, "layer 5: 1 node", "11 other layers: 12 nodes")
}

func TestPanelsShareOneLayout(t *testing.T) {
	check := func(t *testing.T) {
		source, _ := render(t, kite, draw.Options{Panels: true})
		at := positions(t, source)
		for _, name := range []string{"b", "c", "d", "e"} {
			for axis := range 2 {
				if got, want := at[name][1][axis]-at[name][0][axis], at["a"][1][axis]-at["a"][0][axis]; math.Abs(got-want) > 0.1 {
					t.Errorf("%s moves by %g between panels, and a by %g", name, got, want)
				}
			}
		}
		if at["a"][0] == at["a"][1] || len(parse(t, source).Edges) != 4 {
			t.Errorf("got\n%s", source)
		}
	}
	t.Run("as installed", check)
	t.Run("without Graphviz", func(t *testing.T) {
		t.Setenv("PATH", t.TempDir())
		check(t)
	})
}

type yEdOrigin struct{}

func (yEdOrigin) Extras() []string { return []string{"yEd graphics"} }

func TestPositions(t *testing.T) {
	for _, c := range []struct {
		name, nodes string
		origin      encoding.Origin
		slope       float64 // from a to b
	}{
		{"pos", `a [pos="0,0!"] b [pos="10,20,5"]`, nil, 2},
		{"a pair from JSON", `a [pos="[0,0]"] b [pos="[10,20]"]`, nil, 2},
		{"x and y", `a [x=1e6 y=0] b [x=1000001 y=3]`, nil, 3},
		{"yEd", `a [x=0 y=0] b [x=10 y=30]`, yEdOrigin{}, -3},
		{"degrees", `a [Longitude=0 Latitude=59.5] b [Longitude=2 Latitude=60.5]`, nil, 1},
		{"OSMnx", `crs="epsg:4326" a [x=0 y=59.5] b [x=2 y=60.5]`, nil, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := parse(t, "graph {"+c.nodes+` between [x=NaN y=Inf] a -- between -- b [gd_forest=0] }`)
			doc.Origin = c.origin
			var out strings.Builder
			if err := draw.Render(t.Context(), &out, doc, draw.Options{Format: draw.DOT}); err != nil {
				t.Fatal(err)
			}
			at := positions(t, out.String())
			a, b, between := at["a"][0], at["b"][0], at["between"][0]
			if slope := (b[1] - a[1]) / (b[0] - a[0]); math.Abs(slope-c.slope) > 0.05 || between[0] <= a[0] || between[0] >= b[0] {
				t.Errorf("slope %g, want %g, in %v", slope, c.slope, at)
			}
		})
	}
	source, _ := render(t, `graph { a [pos="0,0"] b [pos="1,1"] }`, draw.Options{Engine: "circo"})
	if len(positions(t, source)) > 0 {
		t.Errorf("an engine does not override the positions:\n%s", source)
	}
}

func TestPiledNodesAreMovedApart(t *testing.T) {
	source, _ := render(t, `graph { far [pos="9,9"] node [pos="0,0"]`+repeated("%d %d", 30)+"}", draw.Options{})
	at := positions(t, source)
	for a, p := range at {
		for b, q := range at {
			if a != b && math.Abs(p[0][0]-q[0][0]) < 24 && math.Abs(p[0][1]-q[0][1]) < 22 {
				t.Errorf("%s at %v covers %s at %v", a, p, b, q)
			}
		}
	}
}

func TestCaptions(t *testing.T) {
	source, _ := render(t, `graph {
		a [label=Label name=Name]; b [name=Name]; c [label=""]; d [label="\N:\lx"]; e [label=<<b>R</b>&amp;D>]
		f [shape=record label="<p> in|out"]; g [label="one two three four five six seven eight nine ten eleven"]
	}`, draw.Options{})
	contains(t, source, `0 [ label="Label" ]`, `1 [ label="Name" ]`, `"c"`, `"d: x"`, `"R &D"`, `"in out"`,
		`"one two three\nfour five six\nseven eight nine…"`)

	source, _ = render(t, `graph { a [label=Label Title=Chosen]; b [label=Label] }`, draw.Options{Caption: "title"})
	contains(t, source, `0 [ label="Chosen" ]`, `1 [ label="b" ]`)
}

func TestOnlyTextReachesGraphviz(t *testing.T) {
	const text = `graph "<script>" {
		stylesheet="secret" imagepath="secret" URL="secret" label=<<img src="secret"/>> gd_max_density="<a href='secret'>"
		node [image="secret" shapefile="secret" href="secret" fontname="secret" pos="1,2\" URL=\"secret"]
		a [label="<script>x</script>"]; b [label="\"];z[URL=\"u"]; c [label="&lt; &foo; &#0;"]; "C:\\N\\" [name="` + "\x1b\uFFFE" + `"]
		d [label=<<table><tr><td href="secret"><img src="secret"/>cell</td></tr></table>>]
		a -- b [gd_forest=0 color="secret" URL="secret" tooltip="secret"]
	}`
	if source, _ := render(t, text, draw.Options{}); strings.Contains(source, "secret") {
		t.Errorf("an attribute got through:\n%s", source)
	}
	svg, warnings := render(t, text, draw.Options{Format: draw.SVG})
	shown := ""
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if name := token.Name.Local; name == "a" || name == "script" || name == "image" {
				t.Errorf("the picture has a <%s>", name)
			}
		case xml.CharData:
			shown += strings.ReplaceAll(string(token), "\u200b", "")
		}
	}
	if contains(t, shown, "<script>x</script>", `"];z[URL="u`, "&lt; &foo; &#0;", `C:\\N\\`, "cell"); warnings != "" {
		t.Error(warnings)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		text string
		opts draw.Options
		want string
	}{
		{kite, draw.Options{View: "trees"}, `unknown view "trees"`},
		{kite, draw.Options{Format: "gif"}, `unknown picture format "gif"`},
		{kite, draw.Options{Engine: "-oout"}, `unknown engine "-oout"`},
		{kite, draw.Options{View: draw.Densest, Panels: true}, "Panels needs"},
		{kite, draw.Options{View: draw.Orientation, Only: []int{0}}, "Only needs"},
		{kite, draw.Options{View: draw.Profile, Format: draw.DOT}, "DOT cannot hold"},
		{kite, draw.Options{View: draw.Matrix, Engine: "dot"}, "is a chart"},
		{"graph { a [title=A] }", draw.Options{Caption: "name"}, `"name", but the nodes have "title"`},
		{twoGroups, draw.Options{View: draw.Groups, Format: draw.DOT, Only: []int{2}}, "the graph has 2 groups"},
		{"graph { a [gd_group=x] }", draw.Options{View: draw.Matrix}, `"a" has gd_group = "x", which is not a whole number`},
		{`graph { a [gd_layer=0 gd_density=1` + strings.Repeat("0", 400) + "] }", draw.Options{View: draw.Profile}, "scale the weights"},
		{kite, draw.Options{Only: []int{-1}}, "negative"},
		{kite, draw.Options{Only: []int{0, 1, 2, 3, 4, 5, 6, 7, 8}}, "pick fewer"},
		{kite, draw.Options{Format: draw.DOT, Only: []int{2}}, "the graph has 2 forests"},
		{"graph { a -- b }", draw.Options{}, draw.ErrUnlabelled.Error()},
		{"graph { a -- b [gd_forest=0] b -- c }", draw.Options{Format: draw.DOT}, `from "b" to "c" has no valid gd_forest`},
		{"graph { a [gd_layer=99999999999] }", draw.Options{Format: draw.DOT, View: draw.Layers}, `"a" has gd_layer = "99999999999", which is not a whole number`},
	} {
		var out bytes.Buffer
		if err := draw.Render(t.Context(), &out, parse(t, c.text), c.opts); err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %s", err, out.Len(), c.want)
		}
	}
}

func TestMissingGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	err := draw.Render(t.Context(), io.Discard, parse(t, kite), draw.Options{})
	if !errors.Is(err, draw.ErrNoGraphviz) || !strings.Contains(err.Error(), "install graphviz") {
		t.Fatalf("got %v", err)
	}
}

// fakeGraphviz puts a shell script in the place of dot.
func fakeGraphviz(t *testing.T, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for Graphviz is a shell script")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "dot"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestGraphvizFails(t *testing.T) {
	fakeGraphviz(t, "echo half; echo 'Error: out of memory' >&2; exit 1")
	var out bytes.Buffer
	if err := draw.Render(t.Context(), &out, parse(t, kite), draw.Options{}); err == nil || !strings.Contains(err.Error(), "out of memory") || out.Len() > 0 {
		t.Fatalf("got %v and %q", err, &out)
	}
}

func TestCancelStopsGraphviz(t *testing.T) {
	fakeGraphviz(t, "exec sleep 3600")
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if err := draw.Render(ctx, io.Discard, parse(t, kite), draw.Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("got %v", err)
	}
}

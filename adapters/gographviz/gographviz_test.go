package gographviz_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"log"
	"slices"
	"strings"
	"testing"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/adapters/gographviz"
	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// facts lists a document's content in an order that does not depend on its own.
func facts(doc *encoding.Document) string {
	var list []string
	add := func(what string, table encoding.Table, row int) {
		var attrs []string
		for _, c := range table {
			if v, _ := c.Values.At(row); v.HTML {
				attrs = append(attrs, c.Name+"=<"+v.Text+">")
			} else if v.Text != "" {
				attrs = append(attrs, c.Name+"="+v.Text)
			}
		}
		slices.Sort(attrs)
		list = append(list, strings.Join(append([]string{what}, attrs...), " "))
	}
	name := func(node int32) string { return doc.Nodes.Name(int(node)) }
	for node := range doc.NumNodes() {
		add(doc.Nodes.Name(node), doc.NodeAttrs, node)
	}
	for i, e := range doc.Edges {
		add(name(e[0])+">"+name(e[1]), doc.EdgeAttrs, i)
	}
	for _, g := range doc.Groups {
		for _, node := range g.Members {
			add(name(node)+" in "+g.Name, g.Attrs, 0)
		}
	}
	slices.Sort(list)
	return strings.Join(list, " | ")
}

func TestToDocument(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"empty", `graph {}`, ``},
		{"forms of one name", `graph { a -- "a" [label="x \"y\"\l"] }`, `a | a>a label=x "y"\l`},
		{"edges to a subgraph", `digraph { a -> {b; {c}} }`, `a | a>b | a>c | b | c`},
		{"ports", `digraph { a:"p:q":n -> b:s }`, `a | a>b headport=s tailport=p:q:n | b`},
		{"strict", `strict graph { a -- b; b -- a }`, `a | a>b | b`},
		{"clusters", `graph G { subgraph cluster_x { label=<<b>X</b>>; a; subgraph cluster_y { label=Y; b } } }`,
			`a | a in cluster_x label=<<b>X</b>> | b | b in cluster_y label=Y`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := facts(must(gographviz.ToDocument(t.Context(), must(gv.Read([]byte(c.text)))))); got != c.want {
				t.Fatalf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestGraphBuiltWithoutEscaping(t *testing.T) {
	g := gv.NewGraph()
	err := errors.Join(
		g.AddNode("G", "New York", map[string]string{"color": "#ff0000", "comment": `"a"]; b; "c"`}),
		g.AddEdge("New York", "node", true, nil),
		g.AddEdge("node", " ", false, nil),
		g.AddSubGraph("x", "y", nil),
		g.AddSubGraph("y", "x", nil),
	)
	doc := must(gographviz.ToDocument(t.Context(), must(g, err)))
	const want = `  | New York color=#ff0000 comment="a"]; b; "c" | New York>node | node | node> `
	if got := facts(doc); got != want || !slices.Equal(doc.Mixed, []bool{true, false}) {
		t.Fatalf("got %s with directions %v", got, doc.Mixed)
	}
}

func TestRoundTrip(t *testing.T) {
	texts := encoding.NameList{" ", "", "node", "007", "7", `dir\`, `a"b`, "<b>x</b>", `C:\Name`, "a:b", "日本", "cluster_g"}
	values := textValues(texts)
	doc := &encoding.Document{
		Nodes:     texts,
		NodeAttrs: encoding.Table{{Name: "label", Values: values}, {Name: "not known", Values: values}},
		EdgeAttrs: encoding.Table{{Name: "headport", Values: values}},
		Groups:    []encoding.Group{{Name: "cluster_h", Node: -1, Parent: -1, Members: []int32{2, 5}}},
	}
	for i := range texts {
		doc.Edges = append(doc.Edges, [2]int32{int32(i), int32((i + 1) % len(texts))})
	}
	g := must(gographviz.FromDocument(t.Context(), doc))
	for way, back := range map[string]*encoding.Document{
		"ToDocument": must(gographviz.ToDocument(t.Context(), g)),
		"String":     must(dot.Read(t.Context(), strings.NewReader(g.String()), encoding.ReadOptions{})),
	} {
		if got, want := facts(back), facts(doc); got != want {
			t.Errorf("%s:\n got %s\nwant %s", way, got, want)
		}
	}
}

func TestClusterNamedLikeANode(t *testing.T) {
	doc := must(dot.Read(t.Context(), strings.NewReader(`graph { subgraph cluster { a } cluster; label=L }`), encoding.ReadOptions{}))
	text := must(gographviz.FromDocument(t.Context(), doc)).String()
	back := must(dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{}))
	if got := facts(back); got != "a | a in cluster_0 | cluster" || !strings.Contains(text, `label=""`) {
		t.Fatalf("got %s from\n%s", got, text)
	}
}

func TestBadGraphs(t *testing.T) {
	for _, g := range []*gv.Graph{nil, {}} {
		if _, err := gographviz.ToDocument(t.Context(), g); err == nil {
			t.Errorf("no error for %#v", g)
		}
	}
	deep := gv.NewGraph()
	for i := range 1001 {
		must(0, deep.AddSubGraph(fmt.Sprint("s", i), fmt.Sprint("s", i+1), nil))
	}
	if _, err := gographviz.ToDocument(t.Context(), deep); !errors.Is(err, encoding.ErrLimit) {
		t.Errorf("deep nesting: got %v", err)
	}
}

func Example() {
	ctx := context.Background()
	g, err := gv.Read([]byte(`graph { a -- {b c}; "a" -- d }`))
	if err != nil {
		log.Fatal(err)
	}
	doc, err := gographviz.ToDocument(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.NumNodes(), "nodes and", len(doc.Edges), "edges")

	if g, err = gographviz.FromDocument(ctx, doc); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(g.Edges.SrcToDsts["a"]), "neighbours of a")
	// Output:
	// 4 nodes and 3 edges
	// 3 neighbours of a
}

type textValues []string

func (v textValues) At(row int) (encoding.Value, bool) { return encoding.Value{Text: v[row]}, true }

func (v textValues) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for row, text := range v {
			if !yield(row, encoding.Value{Text: text}) {
				return
			}
		}
	}
}

func TestTypes(t *testing.T) {
	columns := encoding.Table{
		{Name: "label", Type: encoding.String, Values: textValues{"1.10", "1.1"}},
		{Name: "group", Type: encoding.String, Values: textValues{"7", "8"}},
		{Name: "width", Type: encoding.Float, Values: textValues{"2.50", "1"}},
		{Name: "sides", Type: encoding.Int, Values: textValues{"3", "4"}},
	}
	for _, own := range []encoding.Table{nil, {{Name: "comment", Values: textValues{`a "b"`}}}} {
		doc := &encoding.Document{Nodes: encoding.NameList{"a", "b"}, NodeAttrs: columns, GraphAttrs: own}
		g := must(gographviz.FromDocument(t.Context(), doc))
		for _, g := range []*gv.Graph{g, must(gv.Read([]byte(g.String())))} {
			back := must(gographviz.ToDocument(t.Context(), g))
			for _, c := range columns {
				if got := back.NodeAttrs.Column(c.Name).Type; got != c.Type {
					t.Errorf("%s has type %d, want %d", c.Name, got, c.Type)
				}
			}
			got, _ := back.GraphAttrs.Column("comment").Text(0)
			if want, _ := own.Column("comment").Text(0); got != want || len(back.GraphAttrs) != len(own) {
				t.Errorf("the comment is %q, want %q", got, want)
			}
		}
	}

	undeclared := must(gographviz.ToDocument(t.Context(), must(gv.Read([]byte(`graph { a [label=1.10, width=1.5]; b [label=1.1] }`)))))
	if attrs := undeclared.NodeAttrs; attrs.Column("label").Type != encoding.String || attrs.Column("width").Type != encoding.Float {
		t.Errorf("the types are %d and %d", attrs.Column("label").Type, attrs.Column("width").Type)
	}
}

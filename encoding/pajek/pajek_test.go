package pajek_test

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/pajek"
)

var codec = formattest.Codec{Read: pajek.Read, Write: write}

// write gives the benchmark and the fuzz target a file of a document's edges.
func write(_ context.Context, w io.Writer, doc *encoding.Document, _ encoding.WriteOptions) error {
	buf := fmt.Appendf(nil, "*Vertices %d\n", doc.NumNodes())
	for node := range doc.NumNodes() {
		buf = fmt.Appendf(buf, "%d \"v%[1]d\"\n", node+1)
	}
	buf = append(buf, "*Edges\n"...)
	for row, e := range doc.Edges {
		weight, _ := doc.EdgeAttrs.Column("weight").Text(row)
		value, _ := strconv.Atoi(weight)
		buf = fmt.Appendf(buf, "%d %d %d\n", e[0]+1, e[1]+1, value)
	}
	_, err := w.Write(buf)
	return err
}

var cases = []formattest.Case{
	{Name: "no numbers", Text: "*Vertices 2\n1 Nan\n2 \"b\" NaN 2\n*Edges\nNan 2 -Inf\n2 2 nan c Red\n", Want: "Nan-b[weight=-Inf] b-b[c=Red,weight=nan] b{x=NaN,y=2}"},
	{Name: "no vertex lines", Text: "*vertices 3\n*EDGES\n1 2\n", Want: "1-2 3"},
	{Name: "arcs beside edges", Text: "% note\n*Network g\n*Vertices 3\n1 \"a b\"\n2 c\n*Arcs\n1 2 2.5\n*Edges\n2 3\n", Want: "a b>c[weight=2.5] c-3[weight=1]"},
	{Name: "parameters", Text: "*Vertices 1\n1 \"a\" 0.1 0.2 0.5 box ic Red [1-3, 7]\n*Arcs\n1 1 1 l \"x y\" c Blue\n", Want: "a>a[c=Blue,label=x y,weight=1] a{ic=Red,shape=box,time=[1-3, 7],x=0.1,y=0.2,z=0.5}"},
	{Name: "bare labels", Text: "*Vertices 2\n2 New York 0.1 0.2\n1 Rome ic Red\n*Edges\n", Want: "Rome{ic=Red} New York{x=0.1,y=0.2}"},
	{Name: "repeated labels", Text: "*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges\n1 2\n", Want: "1-2 1{label=a} 2{label=a}"},
	{Name: "quotes in labels", Text: "*Vertices 2\n1 \"a \\\"b\\\" c\"\n2 \"d&#34;\"\n*Edges\n", Want: `a "b" c d"`},
	{Name: "lists", Text: "*Vertices 3\n*Edgeslist\n1 2 -3\n2\n*Arcslist\n3 2\n", Want: "1-2 1-3 3>2"},
	{Name: "wrapped matrix", Text: "*Vertices 2\n*Matrix\n0\n2.5 0.0\n0\n", Want: "1>2[weight=2.5]"},
	{Name: "two modes", Text: "*Vertices 3 1\n*Matrix\n0 1\n", Want: "1-3[weight=1] 1{side=source} 2{side=target} 3{side=target}"},
	{
		Name: "relations", Text: "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"owes\"\n*Edges\n2: 2 1\n",
		Want: "1>2[relation=likes] 2-1[relation=owes]", Warning: "2 relations",
	},
	{Name: "from zero", Text: "*Vertices 2\n0 \"a\"\n1 \"b\"\n*Edges\n0 1\n", Want: "a-b"},
	{Name: "ends by label", Text: "*Vertices 2\n1 a\n2 b\n*Edges\nb \"a\"\n", Want: "b-a"},
	{
		Name: "project", Want: "1-2 1{class=4,vector=0.5} 2{class=5,vector=1}", Warning: "2 networks",
		Text: "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition class\n*Vertices 2\n4\n5\n*Vector\n*Vertices 2\n0.5\n1\n*Network b\n*Vertices 9\n1 \"x\"\n*Edges\n8 9\n",
	},
	{Name: "unknown sections", Text: "*Date \"2008\"\n*Vertices 2\n*Hyper\n1 2 1\n*Edges 1\n1 2\n", Want: "1-2", Warning: `"*hyper" on line 3`},
	{Name: "fewer edges than announced", Text: "*Vertices 2\n*Edges 3\n1 2\n", Want: "1-2", Warning: "2 edges more"},
	{Name: "neighbours as an edge", Text: "*Vertices 4\n*Edges\n1 2 3 4\n", Want: "1-2[weight=3] 3 4", Warning: "*Edgeslist"},
	{Name: "unclosed quote", Text: "*Vertices 1\n1 \"a b\n*Edges\n", Want: "a b", Warning: "line 2"},
	{Name: "cut among the vertices", Text: "*Vertices 2\n1 a\n", Want: "a 2", Warning: "no section of edges"},

	{Name: "no vertices", Text: "*Edges\n1 2\n", Fault: "1: the edges come before"},
	{Name: "not Pajek", Text: "a b\n", Fault: "no *Vertices"},
	{Name: "vertex out of range", Text: "*Vertices 2\n*Edges\n1 3\n", Fault: "3: there is no vertex 3"},
	{Name: "one end", Text: "*Vertices 2\n*Edges\n1\n", Fault: "3: an edge needs two"},
	{Name: "short matrix", Text: "*Vertices 2\n*Matrix\n0 1\n", Fault: "after 2 of its 2 × 2"},
	{Name: "long matrix", Text: "*Vertices 1\n*Matrix\n0 1\n", Fault: "more than its 1 × 1"},
}

func TestRead(t *testing.T) { codec.Run(t, cases) }

func TestLimits(t *testing.T) {
	codec.RunEndless(t, []formattest.Endless{
		{Name: "claim", Start: "*Vertices 2000000000 5\n", Repeat: "\n"},
		{Name: "line", Start: "*Vertices 2\n1 ", Repeat: "x"},
		{Name: "fields", Start: "*Vertices 1\n*Edgeslist\n" + strings.Repeat("1 ", 3<<20), Repeat: "\n"},
		{Name: "a long relation", Start: "*Vertices 1\n*Arcs :1 " + strings.Repeat("x", 1<<16) + "\n", Repeat: "1 1\n"},
		{Name: "nodes", Start: "*Vertices 1001\n", Repeat: "\n", Opts: encoding.ReadOptions{MaxNodes: 1000}},
		{Name: "edges", Start: "*Vertices 2\n*Arcslist\n", Repeat: "1 2 2\n", Opts: encoding.ReadOptions{MaxEdges: 1000}},
	})
}

func FuzzRead(f *testing.F) {
	codec.Fuzz(f, cases, func(doc *encoding.Document) string { return fmt.Sprint(doc.NumNodes(), doc.Edges) })
}

func BenchmarkPajek(b *testing.B) { codec.Benchmark(b) }

package gexf_test

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/gexf"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/xmlscan"
)

var codec = formattest.Codec{Read: gexf.Read, Write: gexf.Write}

func graph(content string) string { return "<gexf><graph>" + content + "</graph></gexf>" }

const (
	pair = `<nodes><node id="a"/><node id="b c"/></nodes>`
	edge = `<edge source="a" target="b c"`
)

var cases = []formattest.Case{
	{Name: "no namespace", Text: graph(pair + "<edges>" + edge + "/></edges>"), Want: "a-b c"},
	{
		Name: "prefixes", Want: "a>a a{color=#ff000a80,size=3,x=1.5,y=-2}",
		Text: `<g:gexf xmlns:g="http://gexf.net/1.3" xmlns:v="http://gexf.net/1.3/viz"><g:graph defaultedgetype="directed"><g:nodes><g:node id="a" label="a">
			<v:position x="1.5" y="-2"/><v:size value="3"/><v:color r="255" g="0" b="10" a="0.5"/></g:node></g:nodes>
			<g:edges><g:edge id="0" source="a" target="a"/></g:edges></g:graph></g:gexf>`,
	},
	{
		Name: "weights on some edges", Text: graph(pair + "<edges>" + edge + ` weight="2.5"/>` + edge + ` type="directed"/>` + edge + ` type="mutual"/></edges>`),
		Want: "a-b c[weight=2.5] a>b c[weight=1] a-b c[weight=1]",
	},
	{
		Name: "declarations", Want: "a{frog=false,n=7,tags=x|y} b{frog=true,label=B}",
		Text: graph(`<attributes class="node"><attribute id="0" title="frog" type="boolean"><default>True</default></attribute>
			<attribute id="1" title="tags" type="liststring"><options>x|y</options></attribute><attribute id="n" type="integer"/></attributes>
			<nodes><node id="a"><attvalues><attvalue for="0" value="0"/><attvalue for="1" value="x|y"/><attvalue id="n" value=" 7"/></attvalues></node>
			<node id="b" label="B"><attvalues><attvalue for="n" value=""/></attvalues></node></nodes>`),
	},
	{
		Name: "one title twice", Want: "a{size=1,size_1=2}",
		Text: graph(`<attributes class="node"><attribute id="0" title="size" type="long"/><attribute id="1" title="size" type="long"/></attributes>
			<nodes><node id="a"><attvalues><attvalue for="0" value="1"/><attvalue for="1" value="2"/></attvalues></node></nodes>`),
	},
	{
		Name: "a declared x", Want: "a{gexf_x=2,x=left,y=3}",
		Text: graph(`<attributes class="node"><attribute id="0" title="x" type="string"/></attributes>
			<nodes><node id="a"><attvalues><attvalue for="0" value="left"/></attvalues><position x="2" y="3"/></node></nodes>`),
	},
	{
		Name: "values over time", Want: "a-b c[weight=3]", Warning: "last value",
		Text: graph(`<attributes class="edge" mode="dynamic"><attribute id="weight" title="Weight" type="float"/></attributes>` + pair + "<edges>" + edge +
			`><attvalues><attvalue for="weight" value="2" start="1"/><attvalue for="weight" value="3" start="2"/></attvalues></edge></edges>`),
	},
	{
		Name: "values out of order", Want: "a-b c[weight=3] a-b c[weight=5] a-b c[weight=1]", Warning: "last value",
		Text: graph(`<attributes class="edge" mode="dynamic"><attribute id="weight" type="float"/></attributes>` + pair + "<edges>" +
			edge + `><attvalues><attvalue for="weight" value="3" timestamp="10"/><attvalue for="weight" value="2" timestamp="9"/></attvalues></edge>` +
			edge + `><attvalues><attvalue for="weight" value="5" start="1999-05-01"/><attvalue for="weight" value="4" end="1999-04-30"/></attvalues></edge>` +
			edge + "/></edges>"),
	},
	{Name: "unknown elements", Text: graph(`<nodes><node id="a"/></nodes><links><link source="a" target="a"/></links>`), Want: "a", Warning: "<links>"},
	{Name: "spells", Text: graph(`<nodes><node id="a"><spells><spell start="1"/></spells></node></nodes>`), Want: "a", Warning: "over time"},
	{
		Name: "hierarchy", Want: "b-c a b{pid=a} c{pid=a}",
		Text: graph(`<nodes><node id="a"><nodes><node id="b"/><node id="c"/></nodes><edges><edge source="b" target="c"/></edges></node></nodes>`),
	},
	{
		Name: "misfit", Want: "a{n=many}", Warning: `"n"`,
		Text: graph(`<attributes><attribute id="n" type="long"/></attributes><nodes><node id="a"><attvalues><attvalue for="n" value="many"/></attvalues></node></nodes>`),
	},
	{Name: "undeclared end", Text: graph(pair + `<edges><edge source="a" target="z"/></edges>`), Want: "a-z b c", Warning: `such as "z"`},
	{Name: "declared encoding", Text: `<?xml version="1.0" encoding="ISO-8859-1"?>` + graph("<nodes><node id=\"\xe9\"/></nodes>"), Want: "é"},

	{Name: "other XML", Text: "<graphml/>", Fault: "not <gexf>"},
	{Name: "no graph", Text: "<gexf/>", Fault: "no <graph>"},
	{Name: "no id", Text: graph("<nodes><node/></nodes>"), Fault: "1:21: a node has no id"},
	{Name: "no target", Text: graph(`<edges><edge source="a"/></edges>`), Fault: "lacks a source or a target"},
	{Name: "empty target", Text: graph(pair + `<edges><edge source="a" target=""/></edges>`), Want: "a b c", Warning: "empty in 1 edge"},
	{Name: "external entity", Text: `<!DOCTYPE gexf [<!ENTITY e SYSTEM "other.xml">]>` + graph(`<nodes><node id="&e;"/></nodes>`), Fault: "never loaded"},
}

func TestRead(t *testing.T)      { codec.Run(t, cases) }
func TestTruncated(t *testing.T) { codec.RunTruncated(t) }

func TestRoundTrip(t *testing.T) {
	codec.RunFaithful(t, func(text string) bool { return text != "" && xmlscan.ReplaceIllegal(text) == text })
}

func TestControlCharactersLeaveNamesDistinct(t *testing.T) {
	text, warnings := codec.Print(t, &encoding.Document{Nodes: encoding.NameList{"\x01", "␁"}})
	if got := formattest.Describe(codec.MustParse(t, text)); got != "␁_2 ␁" || len(warnings) != 1 {
		t.Errorf("got %q with the warnings %q", got, warnings)
	}
}

func TestLimits(t *testing.T) {
	laughs := `<!DOCTYPE gexf [<!ENTITY e0 "ha">`
	for i := range 12 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	if _, _, err := codec.Parse(t, laughs+"]>"+graph(`<nodes><node id="&e12;"/></nodes>`), encoding.ReadOptions{}); !strings.Contains(fmt.Sprint(err), "limit") {
		t.Errorf("the error for nested entities is %v", err)
	}
	codec.RunEndless(t, []formattest.Endless{
		{Name: "nesting", Start: "<gexf><graph>", Repeat: `<nodes><node id="a">`},
		{Name: "value", Start: `<gexf><graph><nodes><node id="`, Repeat: "x"},
		{Name: "a long parent", Start: `<gexf><graph><nodes><node id="` + strings.Repeat("x", 1<<16) + `"><nodes>`, Repeat: `<node id="a"/>`},
		{Name: "nodes", Start: "<gexf><graph>", Repeat: pair, Opts: encoding.ReadOptions{MaxNodes: 1000}},
		{Name: "edges", Start: "<gexf><graph><edges>", Repeat: edge + "/>", Opts: encoding.ReadOptions{MaxEdges: 1000}},
	})
}

func FuzzRead(f *testing.F)      { codec.Fuzz(f, cases, formattest.Structure) }
func BenchmarkGEXF(b *testing.B) { codec.Benchmark(b) }

package gml_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/gml"
	"gdense.example/encoding/internal/formattest"
)

var codec = formattest.Codec{Read: gml.Read, Write: gml.Write}

const pair = "node [ id 1 ] node [ id 2 ] "

var cases = []formattest.Case{
	{Name: "ids with gaps", Text: "graph [ node [ id 5 ] node [ id 90 ] node [ id -1 ] edge [ source 90 target 5 ] ]", Want: "90-5 -1"},
	{Name: "labels", Text: "graph\n[\ndirected 1\nnode [ id 0 label \"a\" ]\nnode [ id 1 label \"b\" ]\nedge [ source 1 target 0 ]\n]", Want: "b>a"},
	{Name: "labels and telling ids", Text: `graph [ node [ id 7 label "a" ] node [ id 3 label "b" ] edge [ source 7 target 3 ] ]`, Want: "a-b a{id=7} b{id=3}"},
	{Name: "repeated labels", Text: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]`, Want: "1-2 1{label=a} 2{label=a}"},
	{Name: "a missing label", Text: `graph [ node [ id 1 label "2" ] node [ id 2 ] edge [ source 1 target 2 ] ]`, Want: "1-2 1{label=2}"},
	{Name: "igraph's names", Text: `graph [ node [ id 0 name "a" ] node [ id 1 name "b" ] edge [ source 0 target 1 ] ]`, Want: "a-b"},
	{Name: "text before", Text: "A graph of \"friends\" [draft]\nVersion 2\n# graph [\ngraph [ " + pair + "]", Want: "1 2"},
	{Name: "bare words", Text: "graph [ node [ id a fill #ff0000 ] node [ id b ] edge [ source a target b kind road w 1e-3 ] ]", Want: "a-b[kind=road,w=1e-3] a{fill=#ff0000}"},
	{Name: "edges first, with repeats", Text: "graph [ edge [ source 2 target 1.0 ] edge [ target 1 source 2 ] " + pair + "directed 1 ]", Want: "2>1 2>1"},
	{Name: "mixed", Text: "graph [ " + pair + "edge [ source 1 target 2 directed 1 ] edge [ source 1 target 2 ] ]", Want: "1>2 1-2"},
	{
		Name: "nested lists", Text: `graph [ node [ id 1 graphics [ x 1.5 y 2 fill "red" Line [ point [ x 9 ] ] ] a [ id 4 ] ] node [ id 2 graphics [ center [ x 3 y 4 ] ] ] ]`,
		Want: "1{a.id=4,graphics.fill=red,x=1.5,y=2} 2{x=3,y=4}",
	},
	{Name: "NetworkX's lists", Text: `graph [ node [ id 1 pos 1 pos 2 one "_networkx_list_start" one 5 ] ]`, Want: "1{one=5,pos=1,2}"},
	{Name: "references", Text: `graph [ node [ id 1 label "&#233;&#x41;&auml;&quot; R&D &copy &nope;" ] ]`, Want: `éAä" R&D &copy &nope;`},
	{Name: "backslashes", Text: "graph [ node [ id 1 label \"say \\\"hi\\\" now\"\n dir \"C:\\\"\n] ]", Want: `say "hi" now{dir=C:\}`},
	{Name: "labels that another program saved", Text: "graph [ node [ id 1 gd_densest 1 gd_core 1 ] ]", Want: "1{gd_core=1,gd_densest=true}"},
	{
		Name: "a declaration before the graph", Want: "1{a b=true}",
		Text: `gdenseAttribute [ for "node" key "a_b" name "a b" type "boolean" ] graph [ node [ id 1 a_b 1 ] ]`,
	},
	{
		Name: "Gephi's ids with spaces", Want: "St Ives-St Kilda [old][value=2]",
		Text: "graph\n[\n Creator \"Gephi\"\n node\n [\n  id St Ives\n ]\n node\n [\n  id St Kilda [old]\n ]\n" +
			" edge\n [\n  source St Ives\n  target St Kilda [old]\n  value 2\n ]\n]",
	},
	{Name: "Gephi's file on one line", Text: `graph [ Creator "Gephi" node [ id 1 a 2 ] ]`, Want: "1{a=2}"},
	{Name: "undeclared end", Text: "graph [ " + pair + "edge [ source 1 target 3 ] ]", Want: "1-3 2", Warning: `such as "3"`},
	{Name: "repeated id", Text: "graph [ node [ id 1 a 1 ] node [ id 1 a 2 ] node [ id 2 a 3 ] ]", Want: "1{a=2} 2{a=3}", Warning: `"1"`},
	{Name: "second graph", Text: "graph [ " + pair + "] graph [ node [ id 3 ] ]", Want: "1 2", Warning: "2 graphs"},

	{Name: "no graph", Text: "a b\nb c\n", Fault: `no "graph ["`},
	{Name: "no id", Text: "graph [\nnode [ x 1 ] ]", Fault: "has no id"},
	{Name: "no target", Text: "graph [ edge [ source 1 ] ]", Fault: "1:26: the edge"},
	{Name: "two sources", Text: "graph [ edge [ source 1 source 2 target 3 ] ]", Fault: "two values for source"},
	{Name: "no value", Text: "graph [ node [ id 1 label two words ] ]", Fault: `"words" has no value`},
	{Name: "a bracket too few", Text: "graph [ node [ id 1 node [ id 2 ] ] ]", Fault: "bracket may be missing"},
	{Name: "a bracket too many", Text: "graph [ node [ id 1 ] ] edge [ source 1 target 1 ] ]", Fault: "outside the graph"},
	{Name: "too many ends", Text: "graph [ " + pair + "edge [ source 1 target 3 ] ]", Opts: encoding.ReadOptions{MaxNodes: 2}, Fault: "more than 2 nodes"},
}

func TestRead(t *testing.T)      { codec.Run(t, cases) }
func TestTruncated(t *testing.T) { codec.RunTruncated(t) }

func TestRoundTrip(t *testing.T) {
	quiet := codec
	quiet.Write = func(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
		return gml.Write(ctx, w, doc, encoding.WriteOptions{Warn: func(warning string) {
			if isAboutOtherPrograms := strings.HasPrefix(warning, "in GML, "); !isAboutOtherPrograms {
				opts.Warn(warning)
			}
		}})
	}
	quiet.RunFaithful(t, func(string) bool { return true })
}

func TestLimits(t *testing.T) {
	codec.RunEndless(t, []formattest.Endless{
		{Name: "nesting", Start: "graph [ ", Repeat: "a [ "},
		{Name: "string", Start: `graph [ a "`, Repeat: "x"},
		{Name: "keys", Start: "graph [ node [ ", Repeat: "a 1 b 2 "},
		{Name: "one key", Start: "graph [ node [ ", Repeat: "a " + strings.Repeat("x", 1000) + " "},
		{Name: "nodes", Start: "graph [ ", Repeat: pair, Opts: encoding.ReadOptions{MaxNodes: 1000}},
		{Name: "edges", Start: "graph [ ", Repeat: "edge [ source 1 target 2 ] ", Opts: encoding.ReadOptions{MaxEdges: 1000}},
	})
}

func TestNestedListsAreWrittenBack(t *testing.T) {
	doc := codec.MustParse(t, `graph [ node [ id 0 graphics [ x 1.5 y 2.5 w 3 Line [ a 1 ] ] LabelGraphics [ text "t" ] ] ]`)
	text, warnings := codec.Print(t, doc)
	for _, want := range []string{"graphics [ x 1.5 y 2.5 w 3 ]", `LabelGraphics [ text "t" ]`} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "lists within") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func FuzzRead(f *testing.F)     { codec.Fuzz(f, cases, formattest.Structure) }
func BenchmarkGML(b *testing.B) { codec.Benchmark(b) }

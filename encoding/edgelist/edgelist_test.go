package edgelist_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/encoding"
	"gdense.example/encoding/edgelist"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/testing/testtool"
)

var codec = formattest.Codec{Read: edgelist.Read, Write: edgelist.Write}

// path spells the edges from first to last, each by format, joined by separator.
func path(format, separator string, first, last int) string {
	var edges []string
	for i := first; i < last; i++ {
		edges = append(edges, fmt.Sprintf(format, i, i+1))
	}
	return strings.Join(edges, separator)
}

var (
	header   = encoding.ReadOptions{Header: encoding.WithHeader}
	noHeader = encoding.ReadOptions{Header: encoding.WithoutHeader}
)

const counted = "read as the counts"

var cases = []formattest.Case{
	{Name: "names", Text: "a b\nb c\n", Want: "a-b b-c"},
	{Name: "no last line end", Text: "a b\n  b   c  ", Want: "a-b b-c"},
	{Name: "number-like names", Text: "2.0.1 2.0.2\n9 009\n009 2e5\n-1 3rd\n", Want: "2.0.1-2.0.2 9-009 009-2e5 -1-3rd"},
	{Name: "leading zeros far down", Text: path("%d %d", "\n", 1, 9) + "\n07 7\n7 00\n" + path("%d %d", "\n", 9, 19),
		Want: path("%d-%d", " ", 1, 9) + " 07-7 7-00 " + path("%d-%d", " ", 9, 19), Warning: `such as "07"`},
	{Name: "huge integers", Text: "999999999999999999 1\n18446744073709551617 1\n", Want: "999999999999999999-1 18446744073709551617-1"},
	{Name: "one long id among short ones", Text: "1 2\n2 3\n3 4\n4 1234567890123456789\n", Want: "1-2 2-3 3-4 4-1234567890123456789"},
	{Name: "loops and repeats", Text: "a a\na b\nb a\n", Want: "a-a a-b b-a"},
	{Name: "comments", Text: "# one\n% two\n\na #b\n # three\nc% d\n", Want: "a-#b c%-d"},
	{Name: "arrows", Text: "1 -> 2\n2 -> 3\n3 -> 1\n", Want: "1-2[column2=->] 2-3[column2=->] 3-1[column2=->]"},
	{Name: "R's row names", Text: `"from" "to"` + "\n\"1\" 5 6\n\"2\" 6 7\n\"3\" 7 5\n", Want: "5-6[column1=1] 6-7[column1=2] 7-5[column1=3]"},
	{Name: "word above numbers", Text: "p1 p2 score\na b 1\nb c 2\nc a 3\n", Want: "a-b[score=1] b-c[score=2] c-a[score=3]"},
	{Name: "pairs in brackets", Text: "(1 2)\n(2 3)\n", Want: "1-2 2-3"},
	{Name: "printed index", Text: "  from to\n0 5 6\n1 6 7\n", Want: "5-6[column1=0] 6-7[column1=1]", Warning: "names of rows"},
	{Name: "colons", Text: "a: b\nb: c\n", Want: "a:-b b:-c", Warning: `"b:" and "b"`},
	{Name: "semicolons", Text: "1 2;\n2 3;\n", Want: "1-2; 2-3;", Warning: `"2;" and "2"`},
	{Name: "remark", Text: "a b # why\n", Want: "a-b"},
	{Name: "joined files and Ctrl-Z", Text: "\ufeffa b\n\ufeffb c\n\x1a", Want: "a-b b-c"},
	{Name: "SNAP", Text: "# Directed graph: x\n# Nodes: 2 Edges: 1\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n", Want: "0>1 1>0"},
	{Name: "SNAP cut short", Text: "# Nodes: 9 Edges: 8\n0\t1\n", Want: "0-1", Warning: "may be truncated"},

	{Name: "weights", Text: "1 2 0.50\n2 3\n3 4 1e-3\n", Want: "1-2[weight=0.50] 2-3 3-4[weight=1e-3]"},
	{Name: "first weight missing", Text: "1 2\n2 3 4\n", Want: "1-2 2-3[weight=4]"},
	{Name: "more columns", Text: "1 2 1 1999\n", Want: "1-2[column4=1999,weight=1]"},
	{Name: "tabs keep spaces", Text: "New York\tSan Jose\t3\nRome\tLa Paz\n", Want: "New York-San Jose[weight=3] Rome-La Paz"},
	{Name: "tabs and spaces between numbers", Text: "1 2\t3\n", Want: "1-2[weight=3]"},
	{Name: "quotes", Text: `"New York" "a\"b\n" 2` + "\n" + `"C:\dir" "x`, Want: "New York-a\"b\n[weight=2] C:\\dir-\"x"},
	{Name: "NetworkX", Text: "1 2 {}\n2 3 {'weight': 2.50, 'ok': True, 'no': None, 'l': [1, 'a,]'], \"it's\": 'caf\\xe9'}\n",
		Want: "1-2 2-3[it's=café,l=[1, 'a,]'],ok=true,weight=2.50]"},
	{Name: "NumPy", Text: "a b {'weight': np.float64(2.5)}", Want: "a-b[weight=2.5]"},
	{Name: "a word on each line", Text: "a b likes\nb c knows\n", Want: "a-b[weight=likes] b-c[weight=knows]", Warning: "columns 1 and 2"},

	{Name: "column names", Text: "From To cost\na b 3\n", Want: "a-b[cost=3]"},
	{Name: "title and column names", Text: "Roads of the north\n\nsource target\na b\n", Want: "a-b", Warning: "heading"},
	{Name: "words above integers", Text: "u v\n1 2\n2 3\n3 4\n", Want: "1-2 2-3 3-4"},
	{Name: "flow network", Text: "source target\nsource a\n", Want: "source-target source-a"},
	{Name: "forced column names", Text: "x y\na b\n", Opts: header, Want: "a-b"},
	{Name: "refused column names", Text: "from to\na b\n", Opts: noHeader, Want: "from-to a-b"},

	{Name: "counts from 1", Text: "5 3\n1 2\n2 3\n3 5\n", Want: "1-2 2-3 3-5 4", Warning: counted},
	{Name: "counts from 0", Text: "4 2\n0 1 7\n1 2 8\n", Want: "0-1[weight=7] 1-2[weight=8] 3", Warning: counted},
	{Name: "counts of a matrix", Text: "3 3 2\n2 1\n3 2\n", Want: "2-1 3-2", Warning: counted},
	{Name: "counts of sparse names", Text: "9 8\n" + path("%d %d", "\n", 50, 58), Want: path("%d-%d", " ", 50, 58), Warning: counted},
	{Name: "counts of both directions", Text: "9 8\n" + path("%d %d\n%[2]d %[1]d", "\n", 1, 9),
		Want: path("%d-%d %[2]d-%[1]d", " ", 1, 9), Warning: counted},
	{Name: "an edge that counts by chance", Text: "1 2\n2 3\n3 1\n", Want: "1-2 2-3 3-1"},
	{Name: "an edge among smaller names", Text: "9 8\n2 1\n", Want: "9-8 2-1"},
	{Name: "counts refused", Text: "3 2\n1 2\n2 3\n", Opts: noHeader, Want: "3-2 1-2 2-3"},
	{Name: "counts forced", Text: "3 1\n1 2\n", Opts: header, Want: "1-2 3"},
	{Name: "forced counts disagree", Text: "3 5\n1 2\n", Opts: header, Fault: "1: the header counts 5 edges but the file has 1"},
	{Name: "too few nodes counted", Text: "1 2\na b\nc d\n", Opts: header, Fault: "1: the header counts 1 nodes but the edges name 4"},
	{Name: "counts of a truncated file", Text: "20 90\n" + path("%d %d", "\n", 1, 12), Fault: "1: the header counts 90 edges"},
	{Name: "claimed nodes", Text: "2000000000 1\n1 2\n", Opts: header, Fault: "MaxExpansion"},

	{Name: "empty", Fault: "the file is empty"},
	{Name: "only comments", Text: "# nothing\n\n", Fault: "no edges"},
	{Name: "one name", Text: "1 2\n3", Fault: `2: "3" is not an edge`},
	{Name: "a sentence", Text: "not a graph\n", Fault: `1: "not a graph" is not an edge`},
	{Name: "prose", Text: "Dear all\nthe meeting is off\n", Fault: "2: "},
	{Name: "bare spaces in names", Text: "Rome Oslo\nNew York Oslo\n", Fault: "put tabs"},
	{Name: "adjacency list", Text: "1 2 3\n2 1 3 4 5\n", Fault: "2: this line has 5 fields"},
	{Name: "cut dictionary", Text: "a b {'weight': 2", Fault: "1: the attributes"},
	{Name: "node limit", Text: "a b\nb c\nc d\n", Opts: encoding.ReadOptions{MaxNodes: 3}, Fault: "3: limit exceeded: more than 3 nodes"},
	{Name: "integer node limit", Text: path("%d %d", "\n", 1, 99), Opts: encoding.ReadOptions{MaxNodes: 9}, Fault: "MaxNodes"},
	{Name: "edge limit", Text: path("%d %d", "\n", 1, 99), Opts: encoding.ReadOptions{MaxEdges: 97}, Fault: "MaxEdges"},
	{Name: "counts are no edge", Text: "3 2\n1 2\n2 3\n", Opts: encoding.ReadOptions{MaxEdges: 2, MaxNodes: 3}, Want: "1-2 2-3", Warning: counted},
}

func TestRead(t *testing.T)  { codec.Run(t, cases) }
func TestLarge(t *testing.T) { codec.RunLarge(t) }
func FuzzRead(f *testing.F)  { codec.Fuzz(f, cases, withoutIsolated) }

func BenchmarkCodec(b *testing.B) { codec.Benchmark(b) }

func withoutIsolated(doc *encoding.Document) string {
	linked := *doc
	nodes := new(names.Table)
	linked.Nodes, linked.Edges = nodes, nil
	for _, e := range doc.Edges {
		u, v := doc.Nodes.Name(int(e[0])), doc.Nodes.Name(int(e[1]))
		linked.Edges = append(linked.Edges, [2]int32{nodes.InternString(u), nodes.InternString(v)})
	}
	return formattest.Describe(&linked)
}

// Small integers make first lines that look like counts.
func TestNoFirstEdgeIsLost(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		doc := &encoding.Document{Nodes: encoding.NameRange{Count: 40}}
		node := rapid.Int32Range(0, rapid.Int32Range(1, 20).Draw(rt, "greatest"))
		doc.Edges = [][2]int32{{rapid.Int32Range(0, 39).Draw(rt, "u"), rapid.Int32Range(0, 39).Draw(rt, "v")}}
		for range doc.Edges[0][1] + rapid.Int32Range(-1, 1).Draw(rt, "off") {
			doc.Edges = append(doc.Edges, [2]int32{node.Draw(rt, "u"), node.Draw(rt, "v")})
		}
		text, _ := codec.Print(t, doc)
		if got, want := formattest.Describe(codec.MustParse(t, text)), withoutIsolated(doc); got != want {
			rt.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestWriteWarnsOnce(t *testing.T) {
	doc := &encoding.Document{
		Nodes: encoding.NameList{"a", "b", "c"}, Edges: [][2]int32{{0, 1}}, Directed: true,
		NodeAttrs: encoding.Table{formattest.Column("age", "1", "2", "3"), formattest.Column("gd_core", "1", "1", "0")},
		EdgeAttrs: encoding.Table{formattest.Column("gd_forest", "0"), formattest.Column("gd_reversed", "true")},
		Groups:    []encoding.Group{{Name: "g", Node: -1, Parent: -1}},
	}
	text, warnings := codec.Print(t, doc)
	if want := "# Directed graph\n# source target\na b {'gd_forest': 0, 'gd_reversed': True}\n"; text != want {
		t.Errorf("got %q, want %q", text, want)
	}
	if want := `1 isolated node, node labels, node attributes ("age") and 1 group`; len(warnings) != 1 || !strings.Contains(warnings[0], want) {
		t.Errorf("the warnings are %q, want one with %q", warnings, want)
	}
}

func TestHostileText(t *testing.T) {
	doc := formattest.HostileDocument()
	text, _ := codec.Print(t, doc)
	if got, want := formattest.Describe(codec.MustParse(t, text)), formattest.Describe(doc); got != want {
		t.Errorf("got %q\nwant %q", got, want)
	}

	const script = `
import ast, json, sys
def name(text):
    if text[0] != '"':
        return text.split(' ', 1)
    value, end = json.JSONDecoder().raw_decode(text)
    return value, text[end + 1:]
rows = []
for line in sys.stdin.buffer.read().decode().splitlines()[1:]:
    source, rest = name(line)
    target, rest = name(rest)
    rows.append([source, target, ast.literal_eval(rest)['note']])
print(json.dumps(rows))`
	python := exec.CommandContext(t.Context(), testtool.Python(t, "json"), "-c", script)
	python.Stdin, python.Stderr = strings.NewReader(text), os.Stderr
	out, err := python.Output()
	var rows [][]string
	if err := errors.Join(err, json.Unmarshal(out, &rows)); err != nil || len(rows) != len(doc.Edges) {
		t.Fatalf("Python read %d rows: %v", len(rows), err)
	}
	for i, row := range rows {
		hostile := formattest.Hostile
		if want := []string{hostile[i], hostile[(i+1)%len(hostile)], hostile[i]}; !slices.Equal(row, want) {
			t.Errorf("Python read %q, want %q", row, want)
		}
	}
}

func Example() {
	ctx := context.Background()
	doc, err := edgelist.Read(ctx, strings.NewReader("7 007 {'weight': 2}\n007\tNew York\t0.5\n"), encoding.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if err := edgelist.Write(ctx, os.Stdout, doc, encoding.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # source target
	// 7 007 2
	// 007 "New York" 0.5
}

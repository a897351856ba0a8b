package dot_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

var readCases = []struct {
	name, text string
	want       string // records, joined by " | "
}{
	{"empty graph", `digraph {}`, ``},
	{"no edges", `graph { x y }`, `x | y`},
	{"isolated nodes", "digraph { 40; 5 -> 6\n41 }", `40 | 5 | 6 | 41 | 5>6`},
	{"forms of one name", `graph { a -- "a" -- <a> }`, `a | a>a | a>a`},
	{"numerals are text", `graph { 7 007 7.0 -.5 7. }`, `7 | 007 | 7.0 | -.5 | 7.`},
	{"keywords ignore case", `STRICT DiGraph { NODE [c=1] SubGraph { "node" } }`, `node[c=1]`},
	{"joined strings", "graph { \"a\" + /* gap */\n\"b\" [c=\"x\" + <y>] }", `ab[c=xy]`},
	{"continued line", "graph { \"a\\\nb\" -- \"a\\\r\nb\" }", `ab | ab>ab`},
	{"backslashes", `digraph { "tmp\\" -> "a \"b\"" [label="x\l"]; n [label="\N\n\\"] }`,
		`tmp\\ | a "b" | n[label=\N\n\\] | tmp\\>a "b"[label=x\l]`},
	{"plain labels", `graph { n [label="C:\\New", path="C:\\New"] }`, `n[label=C:\New path=C:\\New]`},
	{"HTML and quoted", `graph { m [label="<i>x</i>"]; n [label=<<i># y</i>>] }`, `m[label=<i>x</i>] | n[label=<<i># y</i>>]`},
	{"node lists", `graph { a,b -- c,d; a,d [x=1] }`, `a[x=1] | b | c | d[x=1] | a>c | a>d | b>c | b>d`},
	{"a subgraph is a set", `graph { c; a -- {b b {c}} }`, `c | a | b | a>c | a>b`},
	{"reopened subgraph", `graph { subgraph s {node [c=1] a} b -- subgraph s {d} }`, `a[c=1] | b | d[c=1] | b>a | b>d`},
	{"subgraph names are scoped", `graph { subgraph s {a} { b -- subgraph s {c} } }`, `a | b | c | b>c`},
	{"scoped defaults", `graph { first; node [c=red]; edge [s=bold]; subgraph cluster_x { a -- b; node [c=blue]; d }
		b [c=green]; e -- {d first} }`,
		`first | a[c=red] | b[c=green] | d[c=blue] | e[c=red] | a>b[s=bold] | e>first[s=bold] | e>d[s=bold]`},
	{"ports", `digraph { a:p:ne -> b:s }`, `a | b | a>b[headport=s tailport=p:ne]`},
	{"strict merges", `strict graph { a -- b [x=1]; b:n -- a [y=2]; a -- a; a -- a }`, `a | b | a>b[headport=n x=1 y=2] | a>a`},
	{"strict keeps both directions", `strict digraph { a -> b -> a -> b }`, `a | b | a>b | b>a`},
	{"keys merge", `graph { edge [key=9]; a -- b [key=0]; b -- a [key=0 x=1]; a -- b [key=1]; a -- b }`,
		`a | b | a>b[key=0 x=1] | a>b[key=1] | a>b`},
	{"attribute lists", `graph { a [x=1; y=2, z=3][][x=4] }`, `a[x=4 y=2 z=3]`},
	{"bare exponents", `graph { a -- b [w=5.2e-05 v=1E+3] }`, `a | b | a>b[v=1E+3 w=5.2e-05]`},
	{"comments and line ends", "# 1 \"x\"\rgraph { a // b\r c /* d\r\n**/ e # f\n };", `a | c | e`},
	{"byte order mark", "\uFEFFgraph { é }", `é`},
	{"declared Latin-1", "graph { charset=latin1; \xe9t\xe9 }", `été`},
	{"stale declaration", "graph { charset=latin1; été }", `été`},
	{"UTF-16", utf16LE("\uFEFFgraph { é -- 日 }"), `é | 日 | é>日`},
	{"further graphs", `graph { a } digraph { b -> c }`, `a`},
}

func utf16LE(text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestRead(t *testing.T) {
	for _, c := range readCases {
		t.Run(c.name, func(t *testing.T) {
			doc := read(t, c.text)
			if got := strings.Join(records(doc), " | "); got != c.want {
				t.Fatalf("got  %s\nwant %s", got, c.want)
			}
			text, _ := write(t, doc, false)
			equal(t, "after writing", records(read(t, text)), records(doc))
		})
	}
}

func TestTokensAcrossBuffers(t *testing.T) {
	const text = "digraph { abc -> \"d\\\"\\\\\\\r\ne\" -> <f<g>> /* * */ -> -1.5 [w=1e-3] // h\r\n}"
	want := records(read(t, text))
	for shift := range len(text) {
		padded := strings.Repeat(" ", 512+64<<10-shift) + text
		for _, r := range []io.Reader{strings.NewReader(padded), strings.NewReader(padded[512:])} {
			doc, err := dot.Read(t.Context(), iotest.HalfReader(r), encoding.ReadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			equal(t, "records", records(doc), want)
		}
	}
}

func TestColumnTypes(t *testing.T) {
	doc := read(t, `graph { node [n=1]; a [x=1.5 on=true code=007]; b [n=2 x=2] }`)
	for name, want := range map[string]encoding.Type{
		"n": encoding.Int, "x": encoding.Float, "on": encoding.Bool, "code": encoding.String,
	} {
		if got := doc.NodeAttrs.Column(name).Type; got != want {
			t.Errorf("%s has type %d, want %d", name, got, want)
		}
	}
}

func TestClusters(t *testing.T) {
	doc := read(t, `graph { // note
		subgraph cluster_a { label=A; p; q; { rank=same; subgraph cluster_b { q; r } s } q }
		subgraph other { cluster=true; t; p }
		subgraph cluster_a { u } }`)
	equal(t, "groups", groups(doc), []string{"cluster_a in -1 [0 3 5][label=A]", "cluster_b in 0 [1 2]", "other in -1 [4][cluster=true]"})
	equal(t, "extras", doc.Origin.Extras(), []string{"comments", "subgraphs that are not clusters", "overlaps between clusters"})
	equal(t, "extras of a plain file", read(t, `graph { a -- {b c} }`).Origin.Extras(), nil)
}

func TestKeep(t *testing.T) {
	const text = `graph { node [x=1 y=2]; subgraph s { a:n -- b [key=k x=3] } a -- b [key=k]; c -- subgraph s {} }`
	doc, err := dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{Keep: func(name string) bool { return name == "x" }})
	if err != nil || doc.Origin != nil {
		t.Fatalf("error %v, or an origin", err)
	}
	equal(t, "records", records(doc), []string{"a[x=1]", "b[x=1]", "c[x=1]", "a>b[x=3]", "c>a", "c>b"})
}

func TestReadSpecialSpaces(t *testing.T) {
	const text = "graph_G_{_label_ =_ x;__a_--_7_--_b_c_[w=é_]_node_[k=\"_\"]_«d»; }"
	for _, space := range []string{"\u00a0", "\u2009", "\u200b", "\u3000", "\ufeff"} {
		doc := read(t, strings.ReplaceAll(text, "_", space))
		name := "b" + space + "c"
		equal(t, "records", records(doc), []string{"a", "7", name, "«d»[k=" + space + "]", "a>7[w=é]", "7>" + name + "[w=é]"})
	}
}

func TestReadWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"graph { a } graph { b } graph {}":                    "the file holds 3 graphs",
		"graph {\n 1st -- b }":                                "line 2: a name that starts with a number",
		"graph {\n New York -- Boston }":                      `line 2: "New" is read as a node`,
		"graph {\n a -- b\n label=two words; }":               `line 3: "words" is read as a node`,
		"graph { label=\"x\"; text\n a -- b }":                `line 1: "text" is read as a node`,
		"graph { label=x; a; b\n c\n {d e} f g f -- g -- b }": "",
		"graph {\n a\u00a0-- b }":                             "line 2, column 3: a no-break",
		"graph { a -- cluster_b; subgraph cluster_b { c } }":  `an edge ends at "cluster_b", which is also the name of a cluster`,
		"graph { a -- b; subgraph b { c } }":                  "",
		"graph { charset=L1; \xe9 }":                          "",
	} {
		got := ""
		_, err := dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{Warn: func(m string) { got += m }})
		if err != nil || !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%q: error %v, warning %q, want %q", text, err, got, want)
		}
	}
}

func TestReadErrors(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"empty", "", "1:1: the file is empty"},
		{"only a comment", "// x\n", "2:1: the file is empty"},
		{"another format", "1 2\n", `1:1: expected graph or digraph, found "1"`},
		{"open brace", "graph {\n a -- b\n", `3:1: the file ends before the "}" for the "{" on line 1`},
		{"open string", "graph {\r\n  \"a -- b }", "2:3: this string never ends"},
		{"open HTML", "graph { <a<b> }", "1:9: this HTML string never ends"},
		{"open comment", "graph { /* }", "1:9: this comment never ends"},
		{"arrow in a graph", "graph { a -> b }", `1:11: "->" in an undirected graph`},
		{"line in a digraph", "digraph { a -- b }", `1:13: "--" in a digraph`},
		{"hyphen in a name", "graph { a-b }", "1:10: unexpected '-'"},
		{"keyword as a name", "graph { a -- node }", "1:14: expected a node, found the keyword node"},
		{"no value", "graph { a [bold] }", `1:16: expected "=" after an attribute's name, found "]"`},
		{"joining a bare name", `graph { "a" + b }`, "1:15: expected a quoted string"},
		{"NUL", "graph { \"a\x00\" }", "1:11: unexpected NUL"},
		{"extra brace", "graph { a } b }", `1:13: expected graph or digraph, found "b"`},
		{"broken second graph", "graph { a } graph { b", "1:22: the file ends"},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc, err := dot.Read(t.Context(), strings.NewReader(c.text), encoding.ReadOptions{})
			if _, placed := errors.AsType[*encoding.Error](err); doc != nil || !placed || !strings.HasPrefix(err.Error(), c.want) {
				t.Fatalf("got %v, want %s", err, c.want)
			}
		})
	}
}

func TestEveryTruncationFails(t *testing.T) {
	const text = `strict digraph "g" { x=-1.5; node [a="b" + "c"] /* d */ subgraph s { e:f:n, g -> {<h>} [i=2e-3] } }`
	read(t, text)
	for n := range len(text) {
		if _, err := dot.Read(t.Context(), strings.NewReader(text[:n]), encoding.ReadOptions{}); err == nil {
			t.Errorf("no error for %q", text[:n])
		}
	}
}

func TestFailingReader(t *testing.T) {
	for _, padding := range []int{0, 1 << 17} {
		r := io.MultiReader(strings.NewReader("graph {}"+strings.Repeat(" ", padding)), iotest.ErrReader(io.ErrUnexpectedEOF))
		if _, err := dot.Read(t.Context(), r, encoding.ReadOptions{}); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("after %d bytes: got %v", padding, err)
		}
	}
}

// numbered repeats a format with the numbers below n.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

// endless repeats a character for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(e), len(p))), nil
}

func TestLimits(t *testing.T) {
	text := func(parts ...string) io.Reader { return strings.NewReader(strings.Join(parts, "")) }
	many, long := numbered("n%d ", 20000), strings.Repeat("x", 100000)
	for _, c := range []struct {
		name    string
		input   io.Reader
		opts    encoding.ReadOptions
		want    string
		mostMiB uint64
	}{
		{"depth", text("graph ", strings.Repeat("{", 1e6)), encoding.ReadOptions{}, "1000 levels", 16},
		{"token", io.MultiReader(text(`graph { "`), endless("x")), encoding.ReadOptions{}, "64 MiB", 600},
		{"nodes", text("graph { a b a c }"), encoding.ReadOptions{MaxNodes: 2}, "MaxNodes", 16},
		{"edges", text("graph { a -- b -- c -- d }"), encoding.ReadOptions{MaxEdges: 2}, "MaxEdges", 16},
		{"product", text("graph { {", many, "} -- {", many, "} }"), encoding.ReadOptions{}, "MaxExpansion", 16},
		{"long default", text("graph { node [a=", long, "] ", many, "}"), encoding.ReadOptions{}, "MaxExpansion", 16},
		{"many defaults", text("graph { node [", numbered("a%d=1 ", 2000), "] ", many, "}"), encoding.ReadOptions{}, "MaxExpansion", 16},
		{"long value on a product", text("graph { a -- {", many, "} [a=", long, "] }"),
			encoding.ReadOptions{MaxExpansion: 10}, "MaxExpansion", 256},
		{"reopening", text("graph { subgraph s {", many, "}", strings.Repeat("subgraph s {} -- {} ", 9000), "}"),
			encoding.ReadOptions{MaxExpansion: 10}, "MaxExpansion", 256},
	} {
		t.Run(c.name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := dot.Read(t.Context(), c.input, c.opts)
			runtime.ReadMemStats(&after)
			if !errors.Is(err, encoding.ErrLimit) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want a limit that names %s", err, c.want)
			}
			if got := (after.TotalAlloc - before.TotalAlloc) >> 20; got > c.mostMiB {
				t.Errorf("allocated %d MiB, want at most %d", got, c.mostMiB)
			}
		})
	}
}

func TestAtTheLimits(t *testing.T) {
	text := "graph {" + strings.Repeat("{", 1000) + "a -- b -- a" + strings.Repeat("}", 1001)
	doc, err := dot.Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{MaxNodes: 2, MaxEdges: 2})
	if err != nil {
		t.Fatal(err)
	}
	text, _ = write(t, doc, false)
	equal(t, "records", records(read(t, text)), []string{"a", "b", "a>b", "b>a"})
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := io.MultiReader(strings.NewReader("graph {"), endless(";"))
	if _, err := dot.Read(ctx, r, encoding.ReadOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Read: got %v", err)
	}
	if err := dot.Write(ctx, io.Discard, read(t, "graph {a}"), encoding.WriteOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Write: got %v", err)
	}
}

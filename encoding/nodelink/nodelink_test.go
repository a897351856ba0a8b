package nodelink_test

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/nodelink"
)

var codec = formattest.Codec{Read: nodelink.Read, Write: nodelink.Write}

func graph(nodes, links string) string { return `{"nodes": [` + nodes + `], "links": [` + links + `]}` }

var cases = []formattest.Case{
	{Name: "ids", Text: graph(`{"id": "a", "n": 1}, {"id": "b", "n": null}, {"id": "c"}`, `{"source": "b", "target": "a", "w": 0.10}`), Want: "b-a[w=0.10] a{n=1} c"},
	{Name: "edges first", Text: `{"edges": [{"target": 5, "source": 9.0}], "nodes": [{"id": 9}, {"id": 5}], "directed": true}`, Want: "9>5"},
	{Name: "positions and names", Text: graph(`{"name": "a"}, {"name": "b"}`, `{"source": 1, "target": 0}`), Want: "b-a"},
	{Name: "positions and ids", Text: graph(`{"id": "a"}, {"id": "b"}`, `{"source": 1, "target": 0}`), Want: "b-a"},
	{Name: "positions and repeated names", Text: graph(`{"name": "a"}, {"name": "a"}`, `[0, 1]`), Want: "0-1 0{name=a} 1{name=a}"},
	{Name: "positions with an index", Text: graph(`{"name": "a", "index": 0}, {"name": "b", "index": 1}`, `[0, 1]`), Want: "a-b a{index=0} b{index=1}"},
	{Name: "ids that could be positions", Text: graph(`{"id": 2}, {"id": 0}, {"id": 1}`, `[0, 1]`), Want: "0-1 2", Warning: "could be positions"},
	{Name: "ids that are the positions", Text: graph(`{"id": 0}, {"id": 1}`, `[0, 1]`), Want: "0-1"},
	{Name: "ids from 1", Text: graph(`{"id": 1}, {"id": 2}, {"id": 3}`, `[1, 2]`), Want: "1-2 3"},
	{Name: "positions that could be ids", Text: graph(`{"id": 1}, {"id": 2}, {"id": 3}`, `[0, 1]`), Want: "1-2 3", Warning: "as positions"},
	{Name: "numbers against quoted ids", Text: graph(`{"id": "1"}, {"id": "2"}, {"id": "3"}`, `[1, 2]`), Want: "2-3 1", Warning: "as positions"},
	{Name: "positions from 1", Text: graph(`{"name": "a"}, {"name": "b"}`, `[1, 2]`), Want: "a-b", Warning: "from 1"},
	{Name: "ends by name", Text: graph(`{"id": 7, "name": "a"}, {"id": 8, "name": "b"}`, `["a", "b"]`), Want: "a-b a{id=7} b{id=8}"},
	{Name: "ends as nodes", Text: graph(`{"id": "a"}, {"id": "b"}`, `{"source": {"id": "a", "x": 1}, "target": {"id": "b"}}`), Want: "a-b"},
	{Name: "tuples as ids", Text: graph(`{"id": [0, 1]}, {"id": [1, 1]}`, `{"source": [0,1], "target": [1, 1]}`), Want: "[0,1]-[1,1]"},
	{Name: "bare nodes and pairs", Text: graph(`"a", "b", ["c", {"n": 1}]`, `["a", "b", 2], ["b", "c", {"k": "v"}]`), Want: "a-b[weight=2] b-c[k=v] c{n=1}"},
	{Name: "bare links", Text: `[{"from": "a", "to": "b"}, {"from": "b", "to": "c", "Source_ID": 1}]`, Want: "a-b b-c[Source_ID=1]"},
	{Name: "links as arcs", Text: `[["a", "b"]]`, Opts: encoding.ReadOptions{Directed: true}, Want: "a>b"},
	{Name: "declared undirected", Text: `{"directed": false, "links": [["a", "b"]]}`, Opts: encoding.ReadOptions{Directed: true}, Want: "a-b"},
	{Name: "named ends", Text: `[{"boss": "a", "aide": "b"}]`, Opts: encoding.ReadOptions{Source: "boss", Target: "aide"}, Want: "a-b"},
	{Name: "a link on each line", Text: "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n", Want: "1-2 2-3"},
	{
		Name: "graphology", Want: "a>b[source=web] b-a a{id=x}",
		Text: `{"options": {"type": "mixed"}, "nodes": [{"key": "a", "attributes": {"id": "x"}}, {"key": "b"}],
			"edges": [{"attributes": {"source": "web"}, "source": "a", "target": "b"}, {"source": "b", "target": "a", "undirected": true}]}`,
	},
	{
		Name: "Cytoscape", Want: "a>b[id=e] a{x=1,y=2}",
		Text: `{"data": {"name": "g"}, "elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}, "selected": false}, {"data": {"id": "b"}}],
			"edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}}`,
	},
	{Name: "Cytoscape's list", Text: `[{"data": {"source": "a", "target": "b"}, "group": "edges"}, {"data": {"id": "b"}}, {"data": {"id": "a"}}]`, Want: "a>b"},
	{Name: "Cytoscape's flat elements", Text: `{"elements": [{"data": {"id": "b"}}, {"data": {"source": "b", "target": "b"}}]}`, Want: "b>b"},
	{Name: "nodes by id", Text: `{"graph": {"nodes": {"a": {"label": "A"}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}`, Want: "a>b a{label=A}"},
	{Name: "an undirected JSON Graph", Text: `{"graphs": [{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "a"}], "directed": false}]}`, Want: "a-a"},
	{
		Name: "a database's lines", Want: "7>8[id=7,label=FEEDS] 7{from=1,to=2} 9",
		Text: `{"type": "node", "id": "7", "properties": {"from": 1, "to": 2}}
			{"type": "node", "id": "8"}
			{"type": "relationship", "id": "7", "label": "FEEDS", "start": {"id": "7"}, "end": {"id": "8"}}
			{"type": "node", "id": "9"}`,
	},
	{Name: "nodes on lines", Text: `{"id": "a", "n": 1} {"id": "b"} {"id": "c"} {"source": "a", "target": "b"}`, Want: "a-b a{n=1} c"},
	{Name: "a heading on a line", Text: `{"id": "run 5"} {"source": "a", "target": "b"}`, Want: "a-b", Warning: "not read: 1 object"},
	{Name: "objects without ids", Text: `[{"who": "a"}, {"who": "c"}, {"source": "a", "target": "b"}]`, Want: "a-b", Warning: `2 objects; the file has "who"`},
	{
		Name: "Graphviz", Want: "owl>vole[target=_top,weight=2] owl{id=n1} wren",
		Text: `{"name": "%1", "directed": true, "_draw_": [{"op": "c"}], "_subgraph_cnt": 1, "objects": [{"_gvid": 0, "name": "cluster", "nodes": [1]},
			{"_gvid": 1, "name": "owl", "id": "n1", "label": "\\N"}, {"_gvid": 2, "name": "vole", "_ldraw_": [{"op": "F"}]}, {"_gvid": 3, "name": "wren"}],
			"edges": [{"_gvid": 0, "tail": 1, "head": 2, "target": "_top", "weight": "2"}]}`,
	},
	{
		Name: "NetworkX's tuples for Cytoscape", Want: "(0, 1)-(1, 1) (0, 1){value=[0,1]} (1, 1){value=[1,1]}",
		Text: `{"directed": false, "elements": {"nodes": [{"data": {"id": "(0, 1)", "value": [0, 1]}}, {"data": {"id": "(1, 1)", "value": [1, 1]}}],
			"edges": [{"data": {"source": [0, 1], "target": [1, 1]}}]}}`,
	},
	{
		Name: "NetworkX's numbers for Cytoscape", Want: "0>1 2{value=2} 0{value=0} 1{value=1}",
		Text: `{"elements": {"nodes": [{"data": {"id": "2", "value": 2}}, {"data": {"id": "0", "value": 0}}, {"data": {"id": "1", "value": 1}}],
			"edges": [{"data": {"source": 0, "target": 1}}]}}`,
	},
	{
		Name: "CX2", Want: "owl>vole[weight=1] vole>owl[weight=3] owl{id=4} vole{id=6}", Warning: `"visualProperties", is not read`,
		Text: `[{"CXVersion": "2.0"}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"weight": {"v": 1}}}]},
			{"nodes": [{"id": 4, "v": {"n": "owl"}}]}, {"edges": [{"s": 4, "t": 6}]}, {"nodes": [{"id": 6, "v": {"n": "vole"}}]},
			{"edges": [{"s": 6, "t": 4, "v": {"weight": 3}}]}, {"visualProperties": [{}]}, {"status": [{"success": true}]}]`,
	},
	{
		Name: "CX", Want: "owl>owl[interaction=sees] owl{@id=4}",
		Text: `[{"numberVerification": [{"longNumber": 1}]}, {"nodes": [{"@id": 4, "n": "owl"}]}, {"edges": [{"s": 4, "t": 4, "i": "sees"}]}]`,
	},
	{Name: "neighbours by node", Text: `{"paths": {"a": ["b", "c"], "b": ["a"], "c": ["a"]}, "nodes": ["a", "b", "c", "d"]}`, Want: "a-b a-c d"},
	{Name: "successors by node", Text: `{"directed": true, "nodes": [1, 2], "links": {"1": [{"to": 2, "km": 5}], "2": [1]}}`, Want: "1>2[km=5] 2>1"},
	{Name: "weights by node", Text: `{"nodes": ["a", "b"], "at": {"a": [0, 1]}, "km": {"a": {"b": 2}, "b": {"b": {"k": 1}}}}`, Want: "a-b[weight=2] b-b[k=1]"},
	{Name: "neighbours without nodes", Text: `{"edges": {"a": ["b"], "b": [], "c": []}}`, Want: "a-b c"},
	{Name: "objects by node", Text: `{"edges": {"a": {"b": {"k": 2}}, "b": {"a": {"k": 2}}}}`, Want: "a-b[k=2]"},
	{Name: "no neighbours", Text: `{"nodes": ["a"], "edges": {"a": []}}`, Want: "a"},
	{Name: "an undeclared neighbour", Text: `{"nodes": ["a"], "edges": {"a": ["z"]}}`, Want: "a-z", Warning: `such as "z"`},
	{Name: "wrapped links by id", Text: `{"edges": {"e": {"data": {"source": "a", "target": "b"}}}}`, Want: "a-b[id=e]"},
	{Name: "an object after the graph", Text: `{"links": [[1, 2]]} {"id": "z"}`, Want: "1-2", Warning: "not read: 1 object"},
	{Name: "pairs by the link's id", Text: `{"nodes": ["a", "b"], "edges": {"e1": ["a", "b"]}}`, Fault: "neither links nor"},
	{Name: "links under another key", Text: `{"count": 1, "rows": [{"from": "a", "to": "b"}]}`, Want: "a-b", Warning: `"rows" are read as the links`},
	{Name: "ends that are no nodes", Text: `{"nodes": ["a"], "shifts": [{"start": 8, "end": 16}]}`, Want: "a", Warning: `under "shifts" are read as the text`},
	{Name: "nodes under another key", Text: `{"meta": {"people": [{"id": "c"}]}, "links": [["a", "b"]]}`, Want: "a-b", Warning: `under "meta"`},
	{Name: "a style for nodes", Text: `{"options": {"nodes": {"shape": "dot"}, "edges": {"width": 1}}, "nodes": [1, 2], "edges": [[1, 2]]}`, Want: "1-2"},
	{
		Name: "what people add", Want: `é"-b[weight=NaN] é"{list=[1,{"a":null}]}`,
		Text: "// note\nvar g = " + graph(`{"id": "\u00e9\"", "list": [1, {"a": NaN}]}, /* and */ {"id": "b"},`, `["é\"", "b", NaN]`) + ";",
	},
	{Name: "copied from Markdown", Text: "```json\n[[1, 2]]\n```\n", Want: "1-2"},
	{Name: "undeclared end", Text: graph(`{"id": "a"}`, `["a", "z"]`), Want: "a-z", Warning: `such as "z"`},
	{Name: "empty end", Text: `[["a", "b"], ["a", ""]]`, Want: "a-b", Warning: "empty in 1 edge"},
	{Name: "repeated id", Text: graph(`{"id": "a"}, {"id": "a"}`, `["a", "a"]`), Want: "a-a", Warning: "repeat an id"},
	{Name: "no links", Text: `{"nodes": ["a"], "ties": [["a", "a"]]}`, Want: "a", Warning: `"ties"`},
	{Name: "bare objects", Text: `[{"id": 1, "a": 2, "b": 3}]`, Want: "1{a=2,b=3}", Warning: "read as nodes"},
	{Name: "two lists of links", Text: `{"links": [[1, 2]], "edges": [[3, 4]]}`, Want: "1-2", Warning: `"edges", is not read`},
	{
		Name: "a further graph that is directed", Want: "a-b", Warning: "is not read",
		Text: `[{"nodes": ["a", "b"], "links": [["a", "b"]]}, {"directed": true, "nodes": ["c"], "links": [["c", "c"]]}]`,
	},
	{
		Name: "a further graph after one without links", Want: "a", Warning: "is not read",
		Text: `{"nodes": ["a"], "links": []}` + "\n" + `{"nodes": ["c"], "links": [["c", "c"]]}`,
	},
	{
		Name: "a further list of elements", Want: "a", Warning: "is not read",
		Text: `[{"elements": [{"data": {"id": "a"}}]}, {"elements": [{"data": {"id": "b"}}]}]`,
	},
	{Name: "a small matrix", Text: `[[0, 1], [1, 0]]`, Want: "0-1 1-0", Warning: "matrix"},
	{Name: "neighbours in a cycle", Text: `[[1, 3], [0, 2], [1, 3], [0, 2]]`, Want: "1-3 0-2 1-3 0-2", Warning: "neighbours"},
	{Name: "neighbours from 1", Text: `[[2, 4], [1, 3], [2, 4], [1, 3]]`, Want: "2-4 1-3 2-4 1-3", Warning: "neighbours"},
	{Name: "the edges of a cycle", Text: `[[1, 2], [2, 3], [3, 0], [0, 1]]`, Want: "1-2 2-3 3-0 0-1"},
	{Name: "two rows of numbers", Text: `[[5, 6, 7], [6, 7, 5]]`, Want: "5-6[weight=7] 6-7[weight=5]", Warning: "targets"},
	{Name: "a header row", Text: `[["To", "From", "km"], ["a", "b", 1], ["b", "c", 2]]`, Want: "b-a[km=1] c-b[km=2]"},
	{Name: "triples", Text: `[["a", "is", "b"], ["b", "is", "c"], ["c", "is", "a"]]`, Want: "a-b[relation=is] b-c[relation=is] c-a[relation=is]"},
	{Name: "weights first", Text: `{"edges": [[0.5, "a", "b"], [1.5, "b", "c"]]}`, Want: "a-b[weight=0.5] b-c[weight=1.5]"},
	{Name: "ends by place", Text: `[[7, 1, 2], [7, 2, 3]]`, Opts: encoding.ReadOptions{Source: "2", Target: "3"}, Want: "1-2[weight=7] 2-3[weight=7]"},
	{Name: "pairs and objects in order", Text: `[["a", "b"], {"source": "b", "target": "c"}, ["c", "d"]]`, Want: "a-b b-c c-d"},
	{Name: "one end named", Text: `[{"source": "a", "target": "b", "via": "c"}]`, Opts: encoding.ReadOptions{Target: "via"}, Want: "a-c[target=b]"},
	{
		Name: "properties named like ends", Want: "0-1[from=1999,to=2004]",
		Text: `{"nodes": [{"id": "0"}, {"id": "1"}], "rels": [{"properties": {"from": 1999, "to": 2004}, "start": {"id": "0"}, "end": {"id": "1"}}]}`,
	},
	{Name: "rival keys", Text: `[{"gene1": "a", "gene2": "b", "start": 5, "end": 9}]`, Want: "5-9[gene1=a,gene2=b]", Warning: `"gene1" and "gene2" would fit`},
	{Name: "several targets", Text: `[{"source": "a", "target": [1, 2]}]`, Want: "a-[1,2]", Warning: "name of one node"},
	{Name: "columns", Text: `{"source": [1, 2], "target": [2, 3]}`, Want: "[1,2]-[2,3]", Warning: "name of one node"},
	{Name: "tuples without nodes", Text: `[[[0, 0], [0, 1]], [[0, 1], [1, 1]]]`, Want: "[0,0]-[0,1] [0,1]-[1,1]"},
	{Name: "links within a node", Text: graph(`{"id": "a", "edges": [{}]}`, ``), Want: "a{edges=[{}]}", Warning: `under "edges" are read as the text`},

	{Name: "a matrix", Text: `[[0, 1, 1, 0], [1, 0, 0, 1]]`, Fault: "a matrix"},
	{Name: "other JSON", Text: `{"name": "x", "children": []}`, Fault: `holds no graph`},
	{Name: "no target", Text: graph(``, `{"source": 1, "end": 2}`), Fault: `it has "source", "end"`},
	{Name: "a bare link without an end", Text: `[{"source": 1, "target": 2}, {"source": 1, "target": null}]`, Fault: "lacks"},
	{Name: "ends that fit nothing", Text: graph(`{"name": "a"}`, `[0, 5]`), Fault: `ends at "5"`},
	{Name: "no comma", Text: `{"links": [[1, 2] [2, 3]]}`, Fault: `1:19: "[" stands where JSON needs a comma`},
	{Name: "a bare word", Text: `[[a, b]]`, Fault: "double quotes"},
}

func TestRead(t *testing.T)      { codec.Run(t, cases) }
func TestTruncated(t *testing.T) { codec.RunTruncated(t) }

func TestAdviceToNameTheEndsWorks(t *testing.T) {
	for text, works := range map[string]bool{
		`[{"a": 1, "b": 2}, {"a": 2, "b": 3}]`:                      true,
		`{"a": 1, "b": 2} {"a": 2, "b": 3}`:                         true,
		`[{"id": 1, "a": 1, "b": 2}]`:                               true,
		`{"links": [{"a": 1, "b": 2}]}`:                             true,
		`{"rows": [{"a": 1, "b": 2}]}`:                              true,
		`{"a": "a package", "b": "its version"}`:                    false,
		`{"a": [1, 2], "b": [2, 3]}`:                                false,
		`[{"a": 1, "b": 2}, {"c": 3}]`:                              false,
		`[{"id": 1}, {"id": 2}]`:                                    false,
		`{"nodes": [1, 2], "links": [{"a": 1, "b": 2}]}`:            true,
		`{"nodes": [1, 2], "links": [{"a": 1, "b": "far"}]}`:        false,
		`{"links": [{"a": [1], "b": [2]}]}`:                         false,
		`{"links": [{"a": 1}]}`:                                     false,
		`{"links": [{"source": 1, "target": 2}, {"a": 1, "b": 2}]}`: false,
	} {
		_, warnings, err := codec.Parse(t, text, encoding.ReadOptions{})
		if said := fmt.Sprint(warnings, err); strings.Contains(said, "can name the keys") != works {
			t.Errorf("%s: the message is %q", text, said)
		}
		if !works {
			continue
		}
		doc, _, err := codec.Parse(t, text, encoding.ReadOptions{Source: "a", Target: "b"})
		if err != nil || !strings.HasPrefix(formattest.Structure(doc), "1-2") {
			t.Errorf("%s: the advice gives %v", text, err)
		}
	}
}

func TestRowsGetNoAdviceOfAnotherFormat(t *testing.T) {
	const rows = `[["p", "q", "r"], ["q", "r", "s"], ["r", "p", "s"], ["s", "p", "q"]]`
	opts := encoding.ReadOptions{Mention: func(option, value string) string { return option + "=" + value }}
	if _, warnings, _ := codec.Parse(t, rows, opts); strings.Contains(warnings, "Format") || !strings.Contains(warnings, "Source=1 Target=2") {
		t.Errorf("the warnings are %q", warnings)
	}
	opts.Source, opts.Target = "1", "2"
	if _, warnings, err := codec.Parse(t, rows, opts); warnings != "" || err != nil {
		t.Errorf("the advice gives %q, %v", warnings, err)
	}
}

func TestRoundTrip(t *testing.T) {
	codec.RunFaithful(t, func(string) bool { return true })
}

func TestOutputIsStrictJSONAndSafeInAPage(t *testing.T) {
	doc := codec.MustParse(t, graph(`{"id": "</script>", "list": ["<!--", 1], "n": +01.}, {"id": "b", "n": Infinity}`, ``))
	text, warnings := codec.Print(t, doc)
	if !json.Valid([]byte(text)) || strings.Contains(text, "<") || !strings.Contains(text, `"list": ["\u003c!--",1], "n": 1.0`) {
		t.Errorf("the output is %s", text)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "null") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestKeysOfOtherLayoutsAreAttributesOfTheGraph(t *testing.T) {
	doc, _, err := codec.Parse(t, `{"graph": {"generated_by": "a script", "multi": true}, "nodes": ["a"], "links": []}`, encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"generated_by": "a script", "multi": "true"} {
		if got, _ := doc.GraphAttrs.Column(name).Text(0); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	codec.RunEndless(t, []formattest.Endless{
		{Name: "nested arrays", Start: `{"a": `, Repeat: "["},
		{Name: "nested containers", Start: `{`, Repeat: `"data": {`},
		{Name: "string", Start: `{"a": "`, Repeat: "x"},
		{Name: "members", Start: `{"nodes": [{`, Repeat: `"a": 1, `},
		{Name: "nodes", Start: `{"nodes": [`, Repeat: "1,", Opts: encoding.ReadOptions{MaxNodes: 1000}},
		{Name: "edges", Start: "[", Repeat: "[1,2],", Opts: encoding.ReadOptions{MaxEdges: 1000}},
	})
}

func FuzzRead(f *testing.F)      { codec.Fuzz(f, cases, formattest.Structure) }
func BenchmarkJSON(b *testing.B) { codec.Benchmark(b) }

// BenchmarkAgainstTokens compares a whole read with the mere tokens of encoding/json.
func BenchmarkAgainstTokens(b *testing.B) {
	text, _ := codec.Print(b, formattest.Random(100_000, true))
	b.Run("Read", func(b *testing.B) {
		for b.Loop() {
			codec.MustParse(b, text)
		}
	})
	b.Run("Decoder.Token", func(b *testing.B) {
		for b.Loop() {
			decoder := json.NewDecoder(strings.NewReader(text))
			decoder.UseNumber()
			for _, err := decoder.Token(); err != io.EOF; _, err = decoder.Token() { //nolint:errorlint // Token returns a bare EOF.
				if err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

package graphml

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
	"gdense.example/encoding/internal/build"
)

const pair = `<node id="a"/><node id="b"/><edge source="a" target="b"/>`

func asUTF16(text string) string {
	data := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

// dialects has a file for each habit of a producer: what it says, what its
// reader warns of, and what its labelled copy must contain.
var dialects = []struct {
	name, text, want, warning string
	kept                      []string
}{
	{name: "empty graph", text: file(`<graph edgedefault="undirected"/>`)},
	{
		name: "nested groups",
		text: directedFile(`<key id="c" for="node" attr.name="hue"/><key id="t" for="graph" attr.name="title"/>`,
			`<node id="g"><graph edgedefault="undirected"><data key="t">G</data><node id="h"><graph><node id="i"/></graph></node>`+
				`<node id="idle"><data key="c">red</data></node><edge source="h" target="i"/></graph></node><node id="o"/><edge source="o" target="g"/>`),
		want: "g h i idle[hue=red] o h-i o>g g/h{i} g{h,idle}[title=G]",
		kept: []string{`<node id="g"><data key="gd_densest">true</data><graph edgedefault="directed">`, `<graph edgedefault="directed"><node id="i">`},
	},
	{
		name: "repeated edge ids, loops and both directions",
		text: directedFile("", `<node id="a"/><node id="b"/><edge id="0" source="a" target="b"/><edge id="0" source="b" target="a"/><edge id="0" source="a" target="a"/>`),
		want: "a b a>b[id=0] b>a[id=0] a>a[id=0]",
		kept: []string{`<edge id="0" source="b" target="a"><data key="gd_forest">0<`},
	},
	{
		name: "no namespace", text: `<graphml><graph edgedefault="directed">` + pair + `</graph></graphml>`, want: "a b a>b",
		kept: []string{`<graphml><key id="gd_version" for`},
	},
	{name: "older namespace", text: `<graphml xmlns="` + namespace + `/graphml"><graph>` + pair + `</graph></graphml>`, want: "a b a-b"},
	{
		name: "prefixed elements",
		text: `<g:graphml xmlns:g="` + namespace + `"><g:graph><g:node id="a"/><h:edge xmlns:h="` + namespace + `" source="a" target="a"/></g:graph></g:graphml>`,
		want: "a a-a",
		kept: []string{`<g:key id="gd_forest"`, `<g:data key="gd_densest">true</g:data></g:node>`, `</h:data></h:edge>`},
	},
	{
		name: "foreign elements named node",
		text: directedFile(`<key id="k" for="node"/>`, `<y:node id="x"/><node xmlns="urn:x" id="y"/><node id="a"><data key="k"><y:b xml:space="preserve"><![CDATA[ < ]]><node id="z"/></y:b></data></node>`),
		want: "a",
		kept: []string{`<y:node id="x"/>`, `<y:b xml:space="preserve"><![CDATA[ < ]]><node id="z"/></y:b>`},
	},
	{
		name: "undeclared keys and extra attributes",
		text: directedFile("", `<node id="a" labels=":Tap"><data key="labels">:Tap</data><data key="gd_forest_2">7</data></node><edge source="a" target="a" label="TO"><data key="w">1</data></edge>`),
		want: "a[gd_forest_2=7,labels=:Tap] a>a[label=TO,w=1]",
		kept: []string{` labels=":Tap"><data key="labels">`, ` label="TO">`},
	},
	{
		name: "key ids that are the names of labels",
		text: directedFile(`<key id="gd_forest" for="edge" attr.name="w"/>`, `<node id="a"><port name="p"><data key="gd_forest_2"/></port></node><edge source="a" target="a"><data key="gd_forest">x</data></edge>`),
		want: "a a>a[w=x]",
		kept: []string{`<key id="gd_forest_3" for="edge" attr.name="gd_forest"`},
	},
	{
		name: "boolean spellings",
		text: directedFile(`<key id="k" for="node" attr.name="on" attr.type="boolean"><default>FALSE</default></key>`,
			"<node id='a'><data key='k'>\n true\n</data></node><node id='b'><data key='k'>True</data></node><node id='c'><data key='k'>1</data></node><node id='d'><data key='k'>0</data></node><node id='e'><data key='k'/></node>"),
		want: "a[on?true] b[on?true] c[on?true] d[on?false] e[on?false]",
		kept: []string{">True<", ">\n true\n<"},
	},
	{
		name: "resources after the graph",
		text: file(`<key id="r" for="graphml" yfiles.type="resources"/><graph>` + pair + `</graph><data key="r"><y:Resources>&lt;svg/&gt;</y:Resources></data>`),
		want: "a b a-b",
		kept: []string{`</graph><data key="r"><y:Resources>&lt;svg/&gt;</y:Resources></data>`},
	},
	{
		name: "Latin-1", text: "<?xml version='1.0' encoding='ISO-8859-1'?>" + directedFile("", "<node id='se\xf1or'/>"), want: "señor",
		kept: []string{"encoding='UTF-8'", "señor"},
	},
	{
		name: "UTF-16", text: asUTF16(`<?xml version="1.0" encoding="UTF-16"?>` + directedFile("", "<node id='日本'/>")), want: "日本",
		kept: []string{`encoding="UTF-8"`},
	},
	{name: "byte order mark and a blank line", text: "\uFEFF\n<?xml version='1.0'?>" + directedFile("", pair), want: "a b a>b"},
	{
		name: "one key id declared several times",
		text: directedFile(`<key id="n" for="node" attr.name="name"/><key id="n" for="node" attr.name="name"/><key id="n" for="edge" attr.name="size" attr.type="int"/>`,
			`<data key="n">G</data><node id="a"><data key="n">A</data></node><edge source="a" target="a"><data key="n">3</data></edge>`),
		want: "[name=G] a[name=A] a>a[size#3]",
	},
	{
		name: "one name with two types",
		text: directedFile(`<key id="i" for="node" attr.name="w" attr.type="long"/><key id="f" for="node" attr.name="w" attr.type="double"/>`,
			`<node id="a"><data key="f">0.5</data></node><node id="b"><data key="i">2</data></node>`),
		want: "a[w~0.5] b[w~2]",
	},
	{name: "spaces in ids", text: directedFile("", `<node id="a b"/><edge source="a b" target="a&#32;b"/>`), want: "a b a b>a b"},
	{
		name: "vectors and hexadecimal floats",
		text: directedFile(`<key id="v" for="node" attr.type="vector_float"/><key id="f" for="node" attr.type="float"/>`,
			`<node id="a"><data key="v">0x1p+0, 0x1p+1</data><data key="f">-0x1.8p+1</data></node>`),
		want: "a[f~-3,v=0x1p+0, 0x1p+1]",
		kept: []string{"-0x1.8p+1"},
	},
	{
		name: "values that do not fit their type",
		text: directedFile(`<key id="f" attr.type="int"/><key id="s" attr.type="double"/><key id="big" attr.type="long"/>`,
			`<node id="a"><data key="f">1.5</data><data key="s">n/a</data><data key="big">99999999999999999999</data></node>`),
		want: "a[big=99999999999999999999,f~1.5,s=n/a]", warning: `"s" has values that do not fit`,
	},
	{
		name: "external DOCTYPE and no edgedefault",
		text: `<!DOCTYPE graphml SYSTEM "absent.dtd"><graphml><graph id="G">` + pair + `</graph></graphml>`, want: "G a b a-b",
		kept: []string{`<!DOCTYPE graphml SYSTEM "absent.dtd">`, `<graph id="G" edgedefault="directed">`},
	},
	{
		name: "internal entities",
		text: `<!DOCTYPE graphml [<!ENTITY n "a"><!ENTITY rest '<node id="b"/>'>]>` + directedFile("", `<node id="&n;"/>&rest;<edge source="&n;" target="b"/>`),
		want: "a b a>b",
	},
	{
		name: "keys inside the graph, after use and for all",
		text: directedFile(`<key id="all"><default>x</default></key>`, `<node id="a"><data key="k">1</data></node><key id="k" for="node" attr.name="late" attr.type="int"/>`),
		want: "[all=x] a[all=x,late#1]",
	},
	{
		name: "edges before their nodes",
		text: directedFile("", `<edge source="b" target="a"/><edge source="a" target="c"/><node id="a"/><node id="c"><data key="k">1</data></node><node id="b"/>`),
		want: "a b c[k=1] b>a a>c",
	},
	{
		name: "node declared twice",
		text: directedFile("", `<node id="a"><data key="k">1</data><data key="l">1</data></node><node id="b"><data key="k">2</data></node><node id="a"><data key="k">3</data></node>`),
		want: "a[k=3,l=1] b[k=2]", warning: "declared again",
	},
	{
		name: "undeclared nodes", text: directedFile("", `<edge source="x" target="a"/><node id="a"/><edge source="a" target="&lt;"/>`),
		want: "< a x x>a a><", warning: `not declared (2, such as "x")`,
		kept: []string{`<node id="x">`, `<node id="&lt;"><data key="gd_densest">`},
	},
	{
		name: "mixed directions", text: directedFile("", pair+`<edge source="a" target="b" directed="false"/><edge source="a" target="b" directed=" 1"/>`),
		want: "a b a>b a-b a>b", kept: []string{`<edge source="b" target="a" directed="true"><data key="gd_forest">1`},
	},
	{
		name: "ports",
		text: directedFile("", `<node id="a"><port name="p"><port name="q"/></port></node><node id="b"/><edge source="a" target="b" sourceport="p"/>`),
		want: "a b a>b[tailport=p]", kept: []string{`<edge source="b" target="a" targetport="p">`, `<port name="p"><port name="q"/></port>`},
	},
	{
		name: "hyperedges", text: directedFile("", pair+`<hyperedge><endpoint node="a"/></hyperedge>`),
		want: "a b a>b", warning: "hyperedges are not analysed", kept: []string{`<hyperedge><endpoint node="a"/></hyperedge>`},
	},
	{
		name: "second graph", text: file(`<graph>` + pair + `</graph><graph edgedefault="undirected"><node id="z"/></graph>`),
		want: "a b a-b", warning: "further top-level graphs", kept: []string{`<graph edgedefault="undirected"><node id="z"/></graph>`},
	},
	{
		name: "graph directly in a graph", text: directedFile("", pair+`<graph><node id="z"/></graph>`),
		want: "a b a>b", warning: "nested outside a node", kept: []string{`<graph><node id="z"/></graph>`},
	},
	{
		name: "yEd graphics",
		text: directedFile(`<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>`,
			`<node id="g" yfiles.foldertype="folder"><data key="n"><y:P><y:Realizers active="1"><y:G><y:Geometry x="0" y="0"/><y:NodeLabel>open</y:NodeLabel></y:G>`+
				`<y:G><y:Geometry x="10" y="-4" width="5" height="2"/><y:NodeLabel/><y:NodeLabel>R&amp;D<y:Model/> </y:NodeLabel></y:G></y:Realizers></y:P></data><graph/></node>`+
				`<edge source="g" target="g"><data key="e"><y:L><y:EdgeLabel>own</y:EdgeLabel></y:L></data></edge>`),
		want: "g[label=R&D,x~12.5,y~-3] g>g[label=own] g{}[label=R&D]",
	},
	{
		name: "yFiles graphics beside a label of the file's own",
		text: directedFile(`<key id="g" for="node" attr.name="NodeGeometry" y:attr.uri="u"/><key id="l" attr.name="Labels" y:attr.uri="v"/><key id="label" for="node"/>`,
			`<node id="a"><data key="g"><y:RectD X="0" Y="2" Width="4" Height="4"/></data><data key="l"><y:Label Text="drawn"/></data><data key="label">own</data></node>`+
				`<edge source="a" target="a"><data key="l"><y:Label><y:Label.Text>loop</y:Label.Text></y:Label></data></edge>`),
		want: "a[label=own,x~2,y~4] a>a[label=loop]",
	},
	{
		name: "HTML marks", text: directedFile("", `<node id="a"><data key="k"><?gdense html?>&lt;b>1&lt;/b></data><data key="l"><?gdense html?>> x [</data></node>`),
		want: "a[k=html:<b>1</b>,l=> x []",
	},
	{
		name: "clusters that do not add up",
		text: directedFile("", `<data key="gdense_clusters">[{"id":"c"}]</data><node id="a"><data key="gdense_cluster">d</data></node>`),
		want: `[gdense_clusters=[{"id":"c"}]] a[gdense_cluster=d]`, warning: "plain attributes",
	},
}

func TestDialects(t *testing.T) {
	for _, c := range dialects {
		t.Run(c.name, func(t *testing.T) {
			doc, warnings := mustRead(t, c.text)
			if got := describe(doc); got != c.want {
				t.Errorf("got %s\nwant %s", got, c.want)
			}
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("warned %q, want %q", warnings, c.warning)
			}
			streamed, err := Read(t.Context(), iotest.OneByteReader(strings.NewReader(c.text)), encoding.ReadOptions{Keep: keepAll})
			if err != nil || describe(streamed) != c.want || streamed.Origin != nil {
				t.Errorf("streamed, it gives %+v, %v", streamed, err)
			}
			if copied, _ := mustWrite(t, doc); c.text[0] == '<' && !strings.Contains(c.text, "encoding=") && !strings.Contains(c.text, "ENTITY") && copied != c.text {
				t.Errorf("its copy is\n%s", copied)
			}
			checkWrite(t, withoutOrigin(doc))
			checkContains(t, checkLabelling(t, doc), c.kept...)
		})
	}
}

func TestKeepChoosesColumns(t *testing.T) {
	text := directedFile(`<key id="k" attr.name="weight"/><key id="l" attr.name="note"/>`,
		`<node id="a" x="1"/><edge id="e" source="a" target="a"><data key="k">2</data><data key="l">n</data><data key="u">u</data></edge>`)
	doc, err := Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{Keep: func(name string) bool { return name == "weight" }})
	if err != nil || describe(doc) != "a a>a[weight=2]" {
		t.Errorf("got %+v, %v", doc, err)
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct {
		name, text, want string
		opts             encoding.ReadOptions
	}{
		{name: "empty", want: "1:1: the file is empty"},
		{name: "web page", text: "<!DOCTYPE html>\n<html lang=en><body>", want: "1:1: this is an HTML page"},
		{name: "lower-case web page", text: "\n<!doctype html><title>a</title>", want: "1:1: this is an HTML page"},
		{name: "other XML", text: "<?xml version='1.0'?>\n<gexf/>", want: "2:1: the root element is <gexf>"},
		{name: "no graph", text: "<graphml>\n</graphml>", want: "2:1: the file has no <graph>"},
		{name: "HTML inside GraphML", text: "<graphml><graph><html></graph>", want: "1:23: </graph> does not match <html>"},
		{name: "no id", text: "<graphml><graph>\n <node/>", want: "2:2: this node has no id"},
		{name: "no target", text: "<graphml><graph>\n<edge source='a'/>", want: "2:1: this edge lacks"},
		{name: "odd direction", text: "<graphml><graph>\n<edge source='a' target='a' directed='up'/>", want: `2:1: this edge has directed="up"`},
		{name: "two files in one", text: directedFile("", "") + "\n" + directedFile("", ""), want: "2:1: <graphml> follows the end"},
		{name: "depth", text: "<graphml>" + strings.Repeat("<graph><node id='a'>", build.MaxDepth/2), want: "limit exceeded: nested"},
		{name: "nodes", text: directedFile("", pair), opts: encoding.ReadOptions{MaxNodes: 1}, want: "limit exceeded: more than 1 nodes"},
		{name: "undeclared nodes", text: directedFile("", `<edge source="a" target="b"/>`), opts: encoding.ReadOptions{MaxNodes: 1}, want: "more than 1 nodes"},
		{name: "edges", text: directedFile("", pair+pair), opts: encoding.ReadOptions{MaxEdges: 1}, want: "limit exceeded: more than 1 edges"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, c.opts.Keep = range []func(string) bool{nil, keepAll} {
				doc, err := Read(t.Context(), strings.NewReader(c.text), c.opts)
				if placed := new(encoding.Error); doc != nil || !errors.As(err, &placed) || placed.Line == 0 || !strings.Contains(err.Error(), c.want) {
					t.Errorf("got %v, want %s", err, c.want)
				}
			}
		})
	}
}

func TestEveryTruncationFails(t *testing.T) {
	text := `<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY e "é">]><!-- c -->` + directedFile(`<key id="k"><default>&e;</default></key>`, pair)
	for n := range len(text) {
		for _, keep := range []func(string) bool{nil, keepAll} {
			var placed *encoding.Error
			if _, err := Read(t.Context(), strings.NewReader(text[:n]), encoding.ReadOptions{Keep: keep}); !errors.As(err, &placed) || placed.Line != 1 {
				t.Fatalf("%q gives %v", text[:n], err)
			}
		}
	}
}

func TestReadPassesOnFaults(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, keep := range []func(string) bool{nil, keepAll} {
		text, opts := directedFile("", pair), encoding.ReadOptions{Keep: keep}
		if _, err := Read(cancelled, strings.NewReader(text), opts); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want the context's error", err)
		}
		for _, padding := range []int{0, 1 << 20} {
			cut := io.MultiReader(strings.NewReader(text+strings.Repeat(" ", padding)), iotest.ErrReader(io.ErrUnexpectedEOF))
			if _, err := Read(t.Context(), cut, opts); !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Errorf("got %v, want the reader's error", err)
			}
		}
	}
}

type sizedReader struct{ *strings.Reader }

func (r sizedReader) SizeHint() int64 { return r.Size() }

func TestMemoryFollowsTheFile(t *testing.T) {
	text := generatedFile(t, 150_000)
	var wide strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&wide, `<node id="%d"><data key="own%[1]d">1</data></node>`, i)
	}
	for _, c := range []struct {
		name, text string
		keep       func(string) bool
		times      float64
	}{
		{"whole", text, nil, 2},
		{"without attributes", text, func(string) bool { return false }, 0.75},
		{"a key for each node", directedFile("", wide.String()), nil, 40},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(t.Context(), sizedReader{strings.NewReader(c.text)}, encoding.ReadOptions{Keep: c.keep})
		runtime.ReadMemStats(&after)
		if times := float64(after.TotalAlloc-before.TotalAlloc) / float64(len(c.text)); err != nil || times > c.times {
			t.Errorf("%s: allocated %.2f times the file, want at most %v; error %v", c.name, times, c.times, err)
		}
	}
}

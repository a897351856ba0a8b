package graphml

import (
	"errors"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding"
)

// described gives a graph, node or line a name and attributes.
type described struct {
	name  string
	attrs gonumencoding.Attributes
}

var errRefused = errors.New("refused")

func (d *described) DOTID() string                         { return d.name }
func (d *described) SetDOTID(name string)                  { d.name = name }
func (d *described) Attributes() []gonumencoding.Attribute { return d.attrs }

func (d *described) SetAttribute(attr gonumencoding.Attribute) error {
	if attr.Key == "refuse" {
		return errRefused
	}
	return d.attrs.SetAttribute(attr)
}

type richNode struct {
	graph.Node
	described
}

type richLine struct {
	graph.Line
	described
	ports [2][2]string
}

func (l *richLine) FromPort() (port, compass string) { return l.ports[0][0], l.ports[0][1] }
func (l *richLine) ToPort() (port, compass string)   { return l.ports[1][0], l.ports[1][1] }

func (l *richLine) SetFromPort(port, compass string) error {
	l.ports[0] = [2]string{port, compass}
	return nil
}

func (l *richLine) SetToPort(port, compass string) error {
	l.ports[1] = [2]string{port, compass}
	return nil
}

type richGraph struct {
	*multi.DirectedGraph
	described
}

func (g *richGraph) NewNode() graph.Node { return &richNode{Node: g.DirectedGraph.NewNode()} }

func (g *richGraph) NewLine(u, v graph.Node) graph.Line {
	return &richLine{Line: g.DirectedGraph.NewLine(u, v)}
}

func checkMarshal(t *testing.T, g graph.Graph, want string) {
	t.Helper()
	data, err := Marshal(g, "", "", " ")
	if err != nil {
		t.Fatal(err)
	}
	if doc, _ := mustRead(t, string(data)); describe(doc) != want {
		t.Errorf("got %s\nwant %s", describe(doc), want)
	}
}

func TestUnmarshalMultiThenMarshal(t *testing.T) {
	g := &richGraph{DirectedGraph: multi.NewDirectedGraph()}
	text := file(`<key id="on" for="node"><default>false</default></key><graph id="G"><data key="gd_version">1</data>` +
		`<node id="a"><data key="on">true</data></node><node id="b"/><edge source="b" target="b"/>` +
		`<edge source="a" target="b" sourceport="p:ne" targetport="s"><data key="w">1</data></edge><edge source="a" target="b"><data key="w">0.5</data></edge></graph>`)
	if err := UnmarshalMulti([]byte(text), g); err != nil {
		t.Fatal(err)
	}
	checkMarshal(t, g, "G[gd_version#1] a[on?true] b[on?false] a>b[headport=s,tailport=p:ne,w~1] a>b[w~0.5] b>b")
	lines, err := MarshalMulti(g, "", "", " ")
	if edges := strings.Count(string(lines), "<edge "); err != nil || edges != 3 {
		t.Errorf("MarshalMulti gives %d edges and the error %v", edges, err)
	}
	for _, l := range graph.LinesOf(g.Lines(0, 1)) {
		if ports := l.(*richLine).ports; ports != [2][2]string{} && ports != [2][2]string{{"p", "ne"}, {"", "s"}} {
			t.Errorf("the ports are %q", ports)
		}
	}
}

// terse has defaults, nil iterators and iterators of unknown length.
type terse struct{ graph.Undirected }

type unknownLength struct{ graph.Nodes }

func (unknownLength) Len() int { return -1 }

func (g terse) Nodes() graph.Nodes { return unknownLength{g.Undirected.Nodes()} }

func (g terse) From(id int64) graph.Nodes {
	if it := g.Undirected.From(id); it.Len() > 0 {
		return unknownLength{it}
	}
	return nil
}

func (terse) DOTAttributers() (graph, node, edge gonumencoding.Attributer) {
	return nil, &gonumencoding.Attributes{{Key: "size", Value: "2"}}, &gonumencoding.Attributes{{Key: "weight", Value: "1"}}
}

func TestMarshalPlainGraphs(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	g.AddNode(simple.Node(3))
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(1 << 40), T: simple.Node(-1), W: 0.25})
	checkMarshal(t, g, "-1 1099511627776 3 -1-1099511627776[weight~0.25]")
	checkMarshal(t, terse{g}, "-1[size#2] 1099511627776[size#2] 3[size#2] -1-1099511627776[weight~0.25]")

	m := multi.NewUndirectedGraph()
	for _, ends := range [][2]multi.Node{{0, 1}, {1, 0}, {1, 1}} {
		m.SetLine(m.NewLine(ends[0], ends[1]))
	}
	checkMarshal(t, m, "0 1 0-1 0-1 1-1")
}

func TestMarshalErrors(t *testing.T) {
	twins := simple.NewDirectedGraph()
	twins.AddNode(simple.Node(7))
	twins.AddNode(&richNode{Node: simple.Node(8), described: described{name: "7"}})
	for want, c := range map[string]struct {
		g      graph.Graph
		prefix string
	}{`both named "7"`: {twins, ""}, "must be blank": {twins, "# "}, "nil": {nil, ""}} {
		if _, err := Marshal(c.g, "", c.prefix, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestUnmarshalErrors(t *testing.T) {
	var placed *encoding.Error
	if err := Unmarshal([]byte("<graphml>"), simple.NewDirectedGraph()); !errors.As(err, &placed) {
		t.Errorf("a cut file gives %v", err)
	}
	loop := directedFile("", `<edge source="a" target="a"/>`)
	if err := Unmarshal([]byte(loop), simple.NewDirectedGraph()); err == nil || !strings.Contains(err.Error(), `from "a" to "a"`) {
		t.Errorf("a loop in a simple graph gives %v", err)
	}
	const data = `<data key="refuse">1</data>`
	for _, content := range []string{data, `<node id="a">` + data + `</node>`, `<edge source="a" target="b">` + data + `</edge>`} {
		if err := UnmarshalMulti([]byte(directedFile("", content)), &richGraph{DirectedGraph: multi.NewDirectedGraph()}); !errors.Is(err, errRefused) {
			t.Errorf("%s gives %v", content, err)
		}
	}
}

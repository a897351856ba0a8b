package loss

import (
	"strings"
	"testing"

	"gdense.example/encoding"
)

func columns(names string) (table encoding.Table) {
	for name := range strings.FieldsSeq(names) {
		table = append(table, &encoding.Column{Name: name})
	}
	return table
}

func TestWarn(t *testing.T) {
	const keepMore = "; write GraphML or DOT to keep more"
	loose := encoding.Document{Nodes: encoding.NameList{"a", "b", "c"}, Edges: [][2]int32{{0, 0}}, NodeAttrs: columns("age gd_core")}
	for _, test := range []struct {
		name      string
		doc       encoding.Document
		nodeTable bool
		want      string
	}{
		{name: "nothing is lost", doc: encoding.Document{Nodes: encoding.NameList{"a", "b"}, Edges: [][2]int32{{0, 1}}}},
		{
			name: "nodes", doc: loose,
			want: `a list cannot hold 2 isolated nodes, node labels and node attributes ("age"); add the option NodeTable for a table of the nodes, or write GraphML or DOT`,
		},
		{name: "nodes that have a table", doc: loose, nodeTable: true},
		{name: "a name and a group", doc: encoding.Document{Name: "g", Groups: make([]encoding.Group, 1)}, want: "a list cannot hold the graph's name and 1 group" + keepMore},
		{
			name: "many attributes", doc: encoding.Document{GraphAttrs: columns("a b c d e f g h i j")},
			want: `a list cannot hold graph attributes ("a", "b", "c", "d", "e", "f", "g", "h", 2 more)` + keepMore,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := ""
			lost := New(encoding.WriteOptions{NodeTable: test.nodeTable, Warn: func(warning string) { got += warning }})
			lost.Isolated(&test.doc)
			lost.NodeColumns(&test.doc)
			lost.Warn("a list", &test.doc)
			if got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestAFormatThatHoldsAttributes(t *testing.T) {
	var got []string
	lost := New(encoding.WriteOptions{Warn: func(warning string) { got = append(got, warning) }})
	lost.WarnOfDiagram("GML", &encoding.Document{Name: "g", GraphAttrs: columns("a"), Groups: make([]encoding.Group, 2)})
	lost.Caution(false, "no")
	lost.Caution(true, "mind")
	if text := strings.Join(got, "|"); text != "the GML output leaves out 2 groups|mind" {
		t.Errorf("got %s", text)
	}
}

func TestDirection(t *testing.T) {
	for _, test := range []struct {
		doc       encoding.Document
		all, some bool
	}{
		{encoding.Document{}, false, false},
		{encoding.Document{Directed: true}, true, true},
		{encoding.Document{Mixed: []bool{true, false}}, false, true},
		{encoding.Document{Directed: true, Mixed: []bool{false}}, false, false},
	} {
		if all, some := Direction(&test.doc); all != test.all || some != test.some {
			t.Errorf("%+v gives %t, %t", test.doc, all, some)
		}
	}
}

package tabulate

import (
	"slices"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
)

func columnOf(name string, texts ...string) *encoding.Column {
	return &encoding.Column{Name: name, Values: &column.Func{Rows: len(texts), Text: func(row int) (string, bool) { return texts[row], true }}}
}

func TestAddedColumnsAvoidTheNamesOfAttributes(t *testing.T) {
	doc := &encoding.Document{
		Nodes: encoding.NameList{"a", "b"}, Edges: [][2]int32{{0, 1}},
		NodeAttrs: encoding.Table{columnOf("ID", "1", "2"), columnOf("node_id", "3", "4")},
	}
	if id, _ := Nodes(doc); id != "node_node_id" {
		t.Errorf("the ids are in %q", id)
	}
	if ends, _ := Edges(doc, encoding.WriteOptions{}); ends != [2]string{"source", "target"} {
		t.Errorf("the ends are in %q", ends)
	}
	doc.EdgeAttrs = encoding.Table{columnOf("Source", "a survey")}
	if ends, _ := Edges(doc, encoding.WriteOptions{}); slices.Contains(ends[:], "source") {
		t.Errorf("beside an attribute Source, the ends are in %q", ends)
	}
}

func TestAGroupsDensityGetsADecimal(t *testing.T) {
	for _, test := range []struct{ directed, fraction, want string }{
		{"false", "9/4", "2.25"},
		{"true", "9/4", "1.5"}, // the label is a square
		{"false", "1/0", ""},
		{"false", "1e999999", ""},
	} {
		_, attrs := Nodes(&encoding.Document{
			Nodes:      encoding.NameList{"a"},
			GraphAttrs: encoding.Table{columnOf(schema.Directed, test.directed)},
			NodeAttrs:  encoding.Table{columnOf(schema.GroupDensity, test.fraction)},
		})
		if got, _ := attrs.Column(schema.Lookup(schema.GroupDensity).Decimal).Text(0); got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}

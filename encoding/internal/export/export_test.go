package export

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// newColumn has no value where a text is "-".
func newColumn(name string, typ encoding.Type, texts string) *encoding.Column {
	list := strings.Fields(texts)
	return &encoding.Column{Name: name, Type: typ, Values: &column.Func{
		Rows: len(list), Text: func(row int) (string, bool) { return list[row], list[row] != "-" },
	}}
}

func TestNewKeys(t *testing.T) {
	there, back := [2]int32{0, 1}, [2]int32{1, 0}
	for _, test := range []struct {
		name           string
		edges          [][2]int32
		undirected     bool
		typ            encoding.Type
		keys, reversed string
		want           []int32
	}{
		{name: "opposite edges", edges: [][2]int32{there, back}, keys: "0 0"},
		{name: "opposite edges without direction", edges: [][2]int32{there, back}, undirected: true, keys: "0 0", want: []int32{KeepsKey, 1}},
		{name: "distinct keys", edges: [][2]int32{there, there}, keys: "0 1"},
		{name: "a later key stays", edges: [][2]int32{there, there, there}, keys: "0 0 1", want: []int32{KeepsKey, 2, KeepsKey}},
		{name: "the turned edge gives way", edges: [][2]int32{there, there}, keys: "0 0", reversed: "true -", want: []int32{1, KeepsKey}},
		{name: "equal integers", edges: [][2]int32{there, there}, keys: "1 01", want: []int32{KeepsKey, 0}},
		{name: "equal floats", edges: [][2]int32{there, there}, typ: encoding.Float, keys: "0.5 .50", want: []int32{KeepsKey, 0}},
		{name: "no key beside a number", edges: [][2]int32{there, there}, keys: "- 0", want: []int32{1, KeepsKey}},
		{name: "no key beside text", edges: [][2]int32{there, there}, keys: "- bus"},
	} {
		t.Run(test.name, func(t *testing.T) {
			doc := &encoding.Document{
				Nodes: encoding.NameRange{Count: 2}, Edges: test.edges, EdgeAttrs: encoding.Table{newColumn("gd_reversed", encoding.Bool, test.reversed)},
			}
			if got := NewKeys(doc, !test.undirected, nil, newColumn("key", test.typ, test.keys)); !slices.Equal(got, test.want) {
				t.Errorf("got %v, want %v", got, test.want)
			}
		})
	}
}

func TestHasParallel(t *testing.T) {
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: 3}, Edges: [][2]int32{{0, 1}, {2, 1}, {1, 1}, {1, 0}}}
	if HasParallel(doc, true) || !HasParallel(doc, false) {
		t.Error("opposite edges are parallel only without direction")
	}
}

func TestFields(t *testing.T) {
	table := encoding.Table{newColumn("A", encoding.Int, "-"), newColumn("a", encoding.Int, "2"), newColumn("id", encoding.Int, "-")}
	table[0].Default = &encoding.Value{Text: "1"}
	f := NewFields(table, 1, strings.ToLower, "id")
	if got := fmt.Sprint(f.Keys, f.Aliases()); got != "[a_2 a id_2] map[a_2:A id_2:id]" {
		t.Errorf("the keys and aliases are %s", got)
	}
	if stated, all := f.Stated(nil, 0), f.Cells(nil, 0); len(stated) != 1 || len(all) != 2 || all[0].Text != "1" || all[1].Text != "2" {
		t.Errorf("the row states %v and has %v", stated, all)
	}
	if AnyCase(table, "a") != table[1] || AnyCase(table, "ID") != table[2] || AnyCase(table, "b") != nil {
		t.Error("AnyCase finds the wrong column")
	}
}

func TestFloats(t *testing.T) {
	for text, want := range map[string]string{
		"+007": "7.0", "-.5": "-0.5", "2.": "2.0", "1e-7": "1.0e-7", "0.10000000000000000001": "0.10000000000000000001",
		"nan": "NaN", "+Inf": "Infinity", "-inf": "-Infinity",
	} {
		number, _ := AppendNumber(nil, text, encoding.Float)
		if got := string(number) + NotFinite(text, encoding.Float); got != want {
			t.Errorf("%s is written as %s, not %s", text, got, want)
		}
	}
}

func TestPositions(t *testing.T) {
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: 2}, NodeAttrs: encoding.Table{newColumn("pos", encoding.String, "1.5,2! -")}}
	doc.NodeAttrs = WithXY(doc)[1:]
	points := WithPos(doc).Column("pos")
	_, hasSecond := points.Text(1)
	if first, _ := points.Text(0); first != "1.5,2" || hasSecond {
		t.Errorf("the first position is %q, and there is a second: %t", first, hasSecond)
	}
	if x, _, _ := Position(2, newColumn(X, encoding.Int, "1 2"), newColumn(Y, encoding.Int, "1 -"), nil); x != nil {
		t.Error("an x without a y is taken for a position")
	}
}

package gexf_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/store/column"
)

// The expectations follow Gephi's importer and the GEXF schemas.
func TestOutputSuitsGephi(t *testing.T) {
	c := formattest.Column
	firstOnly := &encoding.Column{Name: "weight", Type: encoding.Int, Values: &column.Func{Rows: 1, Text: func(int) (string, bool) { return "4", true }}}
	path, twice := [][2]int32{{0, 1}, {1, 1}}, [][2]int32{{0, 1}, {1, 0}}
	for _, test := range []struct {
		name           string
		doc            encoding.Document
		want           []string
		never, warning string
	}{
		{
			name: "a mixed graph has no default", doc: encoding.Document{Edges: path, Directed: true, Mixed: []bool{true, false}},
			want: []string{`type="directed"`, `type="undirected"`}, never: "defaultedgetype",
		},
		{
			name: "capitals", want: []string{`<node id="a" label="Ann"`, `label="x" weight="3"`, `x="1" y="3"`}, never: "<attribute ",
			doc: encoding.Document{
				Edges: path, NodeAttrs: encoding.Table{c("Label", "Ann", "Bo"), c("X", "1", "2"), c("Y", "3", "4")},
				EdgeAttrs: encoding.Table{c("Weight", "3", "4"), c("LABEL", "x", "y")},
			},
		},
		{name: "a blank weight", doc: encoding.Document{Edges: path, EdgeAttrs: encoding.Table{firstOnly}}, want: []string{`weight="4"`}, never: "<attribute "},
		{name: "a weight of 0", doc: encoding.Document{Edges: path, EdgeAttrs: encoding.Table{c("weight", "0.0", "2.5")}}, warning: "weight 0"},
		{name: "a small weight", doc: encoding.Document{Edges: path, EdgeAttrs: encoding.Table{c("weight", "0.01", "2.5")}}},
		{
			name: "kinds of parallel edges", doc: encoding.Document{Edges: twice, EdgeAttrs: encoding.Table{c("kind", "bus", "tram")}},
			want: []string{`version="1.3"`, `kind="tram"`, `value="tram"`},
		},
		{
			name: "kinds that tell no edges apart", doc: encoding.Document{Edges: path, EdgeAttrs: encoding.Table{c("kind", "bus", "tram")}},
			want: []string{`version="1.2"`}, never: "kind=",
		},
		{name: "a name", doc: encoding.Document{Name: "net"}, never: "name="},
		{name: "a position", doc: encoding.Document{NodeAttrs: encoding.Table{c("x", "1", "2"), c("y", "3", "4")}}, want: []string{`y="3" z="0.0"`}},
		{name: "an empty name", doc: encoding.Document{Nodes: encoding.NameList{"", "b"}}, warning: `named ""`},
	} {
		t.Run(test.name, func(t *testing.T) {
			if test.doc.Nodes == nil {
				test.doc.Nodes = encoding.NameList{"a", "b"}
			}
			text, warnings := codec.Print(t, &test.doc)
			for _, want := range test.want {
				if !strings.Contains(text, want) {
					t.Errorf("no %s in\n%s", want, text)
				}
			}
			if test.never != "" && strings.Contains(text, test.never) {
				t.Errorf("%s is in\n%s", test.never, text)
			}
			if (test.warning == "") != (len(warnings) == 0) || !strings.Contains(strings.Join(warnings, "\n"), test.warning) {
				t.Errorf("the warnings are %q", warnings)
			}
			if got, want := formattest.Typed(codec.MustParse(t, text)), formattest.Typed(&test.doc); got != want {
				t.Errorf("read back as %s, not %s", got, want)
			}
		})
	}
}

func TestKindStaysAKind(t *testing.T) {
	if text, _ := codec.Print(t, codec.MustParse(t, graph(pair+"<edges>"+edge+` kind="bus"/></edges>`))); !strings.Contains(text, ` kind="bus"`) {
		t.Errorf("got\n%s", text)
	}
}

func TestWhatEveryRowRepeatsIsExpansion(t *testing.T) {
	long := strings.Repeat("x", 50_000)
	for name, attribute := range map[string]string{
		"default": `<attribute id="0" title="a" type="string"><default>` + long + "</default></attribute>",
		"title":   `<attribute id="1" title="` + long + `" type="string"/>`,
	} {
		var nodes strings.Builder
		for i := range 3000 {
			fmt.Fprintf(&nodes, `<node id="%d"><attvalue for="1" value="v"/></node>`, i)
		}
		text := graph(`<attributes class="node">` + attribute + "</attributes><nodes>" + nodes.String() + "</nodes>")
		if _, _, err := codec.Parse(t, text, encoding.ReadOptions{}); !errors.Is(err, encoding.ErrLimit) {
			t.Errorf("a long %s: got %v", name, err)
		}
		if _, _, err := codec.Parse(t, text, encoding.ReadOptions{MaxExpansion: 2000}); err != nil {
			t.Errorf("a long %s under a higher limit: got %v", name, err)
		}
	}
}

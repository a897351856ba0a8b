package dot

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
)

func TestManyEdgesKeepTheirOrderAndWarnOfTheFirstLoss(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: 100}}
	var notes []string
	var want strings.Builder
	for i := range int32(30_000) {
		doc.Edges, notes = append(doc.Edges, [2]int32{i % 100, i % 7}), append(notes, fmt.Sprint("n", i))
		spelled := notes[i]
		if i%5000 == 4999 {
			notes[i], spelled = notes[i]+"\x00", `"`+spelled+"\uFFFD\""
		}
		fmt.Fprintf(&want, "\t%d -- %d [note=%s];\n", i%100, i%7, spelled)
	}
	doc.EdgeAttrs = encoding.Table{formattest.Column("note", notes...)}
	text, warnings := formattest.Codec{Write: Write}.Print(t, doc)
	if !strings.HasSuffix(text, want.String()+"}\n") {
		t.Errorf("the edges are not as expected: %.200s", text[len(text)-200:])
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "n4999") || strings.Contains(warnings[0], "n9999") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestManyNodesKeepTheirOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	// The writer takes a shorter way where no attribute is a label.
	for _, attribute := range []string{"note", "label"} {
		var nodes encoding.NameList
		var want strings.Builder
		for i := range 20_000 {
			nodes = append(nodes, fmt.Sprint("n ", i))
			fmt.Fprintf(&want, "\t\"n %d\" [%s=\"n %[1]d\"];\n", i, attribute)
		}
		doc := &encoding.Document{Nodes: nodes, NodeAttrs: encoding.Table{formattest.Column(attribute, nodes...)}}
		if text, _ := (formattest.Codec{Write: Write}).Print(t, doc); text != "graph {\n"+want.String()+"}\n" {
			t.Errorf("the nodes with a %s are not as expected: %.200s", attribute, text)
		}
	}
}

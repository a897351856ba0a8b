package graphfile_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/gdense"
)

// An attributeKind is an attribute of the random graphs, with the values that it may have.
type attributeKind struct {
	name  string
	typ   encoding.Type
	texts []string
}

var (
	awkwardTexts = []string{"plain", "1.10", "two words", "B&Q", "&lt;", "a<b>", `say "hi"`, "Åsa", "大阪", `C:\temp`, "two\nlines", "no#1", "a,b;c"}
	commonKinds  = []attributeKind{
		{"note", encoding.String, awkwardTexts},
		{"ok", encoding.Bool, []string{"true", "false"}},
		{"count", encoding.Int, []string{"0", "-3", "2147483647"}},
		{"at", encoding.Int, []string{"7", "1500000000123"}},
		{"snowflake", encoding.Int, []string{"7", "1234567890123456789"}},
		{"page rank", encoding.Float, []string{"0.25", "2", "-1.5e-07", "1e+21"}},
		{"ratio", encoding.Float, []string{"0.5", "NaN", "+Inf"}},
	}
	nodeKinds = append(slices.Clip(commonKinds),
		attributeKind{"name", encoding.String, awkwardTexts}, attributeKind{"label", encoding.String, []string{"A", "B"}},
		attributeKind{"x", encoding.Float, []string{"1.5", "-2"}}, attributeKind{"y", encoding.Float, []string{"0", "3.25"}})
	edgeKinds = append(slices.Clip(commonKinds),
		attributeKind{"id", encoding.String, []string{"0", "0", "1", "e"}},
		attributeKind{"key", encoding.Int, []string{"0", "0", "1", "2"}},
		attributeKind{"networkx_key", encoding.Int, []string{"0", "1"}},
		attributeKind{"label", encoding.Int, []string{"1", "2"}},
		attributeKind{"Weight", encoding.Float, []string{"0", "1", "2.5"}})
)

// randomColumns returns some of the kinds, each of which may have gaps and a default.
func randomColumns(r *rand.Rand, kinds []attributeKind, rows int) (table encoding.Table) {
	for _, kind := range kinds {
		if r.IntN(2) == 0 {
			continue
		}
		draw := func() encoding.Value { return encoding.Value{Text: kind.texts[r.IntN(len(kind.texts))]} }
		values, hasGaps := new(column.Store), r.IntN(3) == 0
		for row := range rows {
			if row == 0 || !hasGaps || r.IntN(2) == 0 {
				values.SetValue(row, draw())
			}
		}
		values.Close()
		c := &encoding.Column{Name: kind.name, Type: kind.typ, Values: values}
		if hasGaps && kind.name != "id" && r.IntN(2) == 0 {
			c.Default = new(draw())
		}
		table = append(table, c)
	}
	return table
}

// randomDocument returns an undirected, directed or mixed graph, which may have
// loops and parallel edges. Half of them come from a GraphML file with edge ids.
func randomDocument(t *testing.T, r *rand.Rand) *encoding.Document {
	names := encoding.NameList{"a", "7", "n1", "B&Q", "007", "x-y"}
	if r.IntN(4) == 0 {
		names = slices.Clone(awkwardTexts)
		r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	}
	n, m := 2+r.IntN(5), 1+r.IntN(16)
	doc := &encoding.Document{Nodes: names[:n], Directed: r.IntN(4) > 0}
	isMixed := doc.Directed && r.IntN(3) == 0
	for range m {
		doc.Edges = append(doc.Edges, [2]int32{r.Int32N(int32(n)), r.Int32N(int32(n))})
		if isMixed {
			doc.Mixed = append(doc.Mixed, r.IntN(2) == 0)
		}
	}
	numbers := &column.Func{Rows: m, Text: func(row int) (string, bool) { return strconv.Itoa(row), true }}
	doc.NodeAttrs = randomColumns(r, nodeKinds, n)
	doc.EdgeAttrs = append(randomColumns(r, edgeKinds, m), &encoding.Column{Name: serial, Type: encoding.Int, Values: numbers})
	if r.IntN(2) == 0 {
		return doc
	}
	// The writer would not repeat an id, so they are put into its text.
	var file bytes.Buffer
	check(t, graphfile.Write(t.Context(), &file, doc, graphfile.WriteOptions{Format: graphfile.GraphML}))
	text := regexp.MustCompile(`<edge( id="[^"]*")? `).ReplaceAllStringFunc(file.String(), func(string) string {
		return fmt.Sprintf(`<edge id="%d" `, r.IntN(2))
	})
	doc, err := graphfile.Read(t.Context(), strings.NewReader(text), "in.graphml", graphfile.ReadOptions{})
	check(t, err)
	return doc
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func randomLabels(t *testing.T, r *rand.Rand, doc *encoding.Document) *encoding.Document {
	g, err := graphfile.FromDocument(t.Context(), doc, graphfile.Options{Multi: r.IntN(2) == 0})
	check(t, err)
	var result gdense.Result
	switch r.IntN(4) {
	case 0:
		result, err = gdense.Densest(t.Context(), g)
	case 1:
		result, err = gdense.Forests(t.Context(), g)
	default:
		result, err = gdense.Analyze(t.Context(), g)
	}
	check(t, err)
	doc, err = g.Label(result)
	check(t, err)
	return doc
}

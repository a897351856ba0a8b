package label_test

import (
	"bytes"
	"context"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

// tester is what testing.T and rapid.T share.
type tester interface {
	Helper()
	Fatal(args ...any)
	Context() context.Context
}

func read(t tester, text string) *encoding.Document {
	t.Helper()
	doc, err := graphfile.Read(t.Context(), strings.NewReader(text), "", graphfile.ReadOptions{})
	if err != nil {
		t.Fatal(err, text)
	}
	return doc
}

func write(t tester, doc *encoding.Document, format graphfile.Format) string {
	t.Helper()
	var text bytes.Buffer
	if err := graphfile.Write(t.Context(), &text, doc, graphfile.WriteOptions{Format: format}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

var questions = []string{"analyze", "orient", "forests", "cores", "densest", "decompose"}

func solve(t tester, g *graphfile.Graph, question string) (result gdense.Result) {
	t.Helper()
	var err error
	switch ctx := t.Context(); question {
	case "analyze":
		result, err = gdense.Analyze(ctx, g)
	case "orient":
		result, err = gdense.Orient(ctx, g)
	case "forests":
		result, err = gdense.Forests(ctx, g)
	case "cores":
		result, err = gdense.Cores(ctx, g)
	case "densest":
		result, err = gdense.Densest(ctx, g, g.Weights()...)
	case "decompose":
		result, err = gdense.Decompose(ctx, g, g.Weights()...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func graphOf(t tester, doc *encoding.Document, opts graphfile.Options) *graphfile.Graph {
	t.Helper()
	g, err := graphfile.FromDocument(t.Context(), doc, opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func labelled(t tester, doc *encoding.Document, question string, opts graphfile.Options) *encoding.Document {
	t.Helper()
	g := graphOf(t, doc, opts)
	out, err := g.Label(solve(t, g, question))
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func text(table encoding.Table, name string, row int) string {
	text, _ := table.Column(name).Text(row)
	return text
}

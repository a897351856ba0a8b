package draw

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/labels"
	"gdense.example/gdense"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// Save draws a result or a gonum graph into a file. The source is anything that
// [graphfile.ToDocument] takes. After an error, the path holds what it held before.
//
// Without opts.Format, the file's name gives it. Without opts.View, a result is drawn in
// the view that shows it, and a graph without labels by its forests. Where the view needs
// labels that the source lacks, [Solve] adds them, counting each line of a multigraph.
// To draw by weights, ask the question with them and pass its result.
func Save(ctx context.Context, path string, source any, opts Options) error {
	doc, err := graphfile.ToDocument(ctx, source)
	if err != nil {
		return err
	}
	if opts.Format == "" {
		if opts.Format, err = FormatOf(path); err != nil {
			return err
		}
	}
	if opts.View == "" {
		opts.View = viewOfLabels(doc, opts)
	}
	if err := opts.Validate(); err != nil {
		return err
	}
	// A result's own labels need no confirming, but a chart wants a second question's too.
	if ready := isAnswer(source) && opts.View.hasLabels(doc) && !opts.View.isChart(); !ready {
		multi := countsLines(source) && !labels.Of(doc).Has(schema.FormatVersion)
		if doc, err = Solve(ctx, doc, opts.View, SolveOptions{Multi: multi, Warn: opts.Warn}); err != nil {
			return err
		}
	}
	return atomicfile.Write(ctx, path, func(file io.Writer) error {
		return graphfile.Compress(file, path, func(w io.Writer) error { return Render(ctx, w, doc, opts) })
	})
}

// FormatOf returns the format that a picture's file name asks for. The name may end in
// .gz or .zst after that.
func FormatOf(path string) (Format, error) {
	name, _ := graphfile.Uncompressed(path)
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))); format {
	case SVG, PNG, PDF, DOT:
		return format, nil
	case "gv":
		return DOT, nil
	}
	return "", fmt.Errorf("%s: the name does not tell the picture's format; end it in .svg, .png, .pdf or .dot", path)
}

// viewOfLabels returns the first view that shows a document's labels and suits the
// options, or else [Forests].
func viewOfLabels(doc *encoding.Document, opts Options) View {
	has := labels.Of(doc).Has
	views := []View{Groups, Forests, Orientation, Pseudoforests, Layers, Densest, Loads}
	if strings.HasPrefix(labels.Of(doc).Text(schema.Part), schema.Pseudoforest) {
		views = []View{Pseudoforests}
	}
	suits := func(view View) bool {
		opts.View = view
		return opts.Validate() == nil
	}
	for _, view := range views {
		if has(view.label().Name) && suits(view) {
			return view
		}
	}
	if hasCores := has(schema.Core) || has(schema.WeightedCore); hasCores && suits(Profile) {
		return Profile
	}
	return Forests
}

// isAnswer reports whether a source is a result or one of its views.
func isAnswer(source any) bool {
	switch source.(type) {
	case gdense.Result, gdense.LabelledGraph:
		return true
	}
	return false
}

// countsLines reports whether a source is a multigraph, or a snapshot in which parallel edges count.
func countsLines(source any) bool {
	if g, ok := source.(interface{ Snapshot() *adapters.Graph }); ok {
		return (*snapshot.Graph)(g.Snapshot()).Multi()
	}
	_, isMulti := source.(graph.Multigraph)
	return isMulti
}

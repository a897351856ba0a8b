// Package draw makes pictures of results, gonum graphs and labelled documents. [Save]
// does so in one call.
//
// [Profile], [Matrix] and [Loads] are charts of a whole graph of any size. The other views draw
// nodes and edges, with Graphviz.
//
// [Solve] gives a document the labels that a view needs, or confirms those that it
// has. [Render] reads those labels and solves nothing. Of the rest of the document
// it uses only captions and values, as plain text, and weights and positions, so nothing
// in a file can make Graphviz open another file or put a link or a script into the
// picture.
package draw

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/palette"
	"gdense.example/encoding/internal/where"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// A View is what a picture shows.
type View string

// The views.
const (
	Forests       View = "forests"       // edges coloured by forest
	Pseudoforests View = "pseudoforests" // arrows coloured by pseudoforest
	Orientation   View = "orientation"   // arrows, and nodes shaded by indegree
	Densest       View = "densest"       // the densest subgraph against the rest
	Layers        View = "layers"        // nodes shaded by density layer
	Groups        View = "groups"        // nodes coloured by group
	Profile       View = "profile"       // the layers' densities and the core numbers, against the number of nodes
	Matrix        View = "matrix"        // the adjacency matrix as a heat map, by layer and group
	Loads         View = "loads"         // the loads of an assignment, before and after
)

// A Format is a kind of picture file.
type Format string

// The formats. DOT is the styled source of a view with nodes and edges, and needs
// no Graphviz.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
	DOT Format = "dot"
)

var (
	// ErrUnlabelled is wrapped by the error for a document that lacks the
	// labels of the view.
	ErrUnlabelled = errors.New("the graph lacks the labels of this view")

	// ErrNoGraphviz is wrapped by the error for a missing dot program.
	ErrNoGraphviz = errors.New("cannot find Graphviz's dot program")
)

// Options adjusts a picture. The zero value draws the forests as SVG.
type Options struct {
	View   View
	Format Format

	// Panels draws each forest or pseudoforest on its own, all on one layout.
	Panels bool

	// Only picks up to eight forests, pseudoforests or layers and greys the
	// rest, or picks groups and draws them alone. Without it the first eight
	// forests or groups have colours, and neighbouring layers share a shade where
	// there are more than eight.
	Only []int

	// Engine is dot, neato, fdp, sfdp, circo or twopi. If it is empty, the
	// document's own positions are used, or else an engine that suits its size.
	Engine string

	// All draws the whole of a graph of more than 5,000 nodes or 50,000 edges,
	// rather than what the view is about, or a sample of that.
	All bool

	// Caption names the node attribute to show. If it is empty, a node shows its
	// label, or else its name attribute, or else its own name.
	Caption string

	// Color names a node attribute whose values colour the nodes. The edges keep
	// the colours of the view.
	Color string

	// Warn, if not nil, is told of what the picture leaves out, and of
	// Graphviz's warnings.
	Warn func(message string)

	// Mention is as in [encoding.ReadOptions].
	Mention func(option, value string) string
}

// mention names one of the options in a message, as the caller's user knows it.
func (o Options) mention(option string) string { return message.Option(o.Mention, option, "") }

// Validate reports options that are unknown or do not go together.
func (o Options) Validate() error {
	o = o.withDefaults()
	byEdge := o.View != Orientation && o.View.label().Colors
	only := o.mention("Only")
	return cmp.Or(
		oneOf("view", o.View, Forests, Pseudoforests, Orientation, Densest, Layers, Groups, Profile, Matrix, Loads),
		oneOf("picture format", o.Format, SVG, PNG, PDF, DOT),
		oneOf("engine", cmp.Or(o.Engine, "dot"), "dot", "neato", "fdp", "sfdp", "circo", "twopi"),
		errorIf(o.View.isChart() && o.Format == DOT, "the view %s is a chart, which DOT cannot hold; choose svg, png or pdf", o.View),
		errorIf(o.View.isChart() && o.Engine != "", "%s lays out nodes and edges, and the view %s is a chart", o.mention("Engine"), o.View),
		errorIf(o.View.isChart() && o.Color != "", "%s colours nodes, and the view %s is a chart", o.mention("Color"), o.View),
		errorIf(o.Panels && !byEdge, "%s needs the view forests or pseudoforests, not %s", o.mention("Panels"), o.View),
		errorIf(len(o.Only) > 0 && !byEdge && o.View != Layers && o.View != Groups,
			"%s needs the view forests, pseudoforests, layers or groups, not %s", only, o.View),
		errorIf(len(o.Only) > palette.Len, "%s names more than the %d colours that can be told apart; pick fewer", only, palette.Len),
		errorIf(len(o.Only) > 0 && slices.Min(o.Only) < 0, "%s has a negative number; they count from 0", only),
	)
}

func (o Options) withDefaults() Options {
	o.View, o.Format = cmp.Or(o.View, Forests), cmp.Or(o.Format, SVG)
	o.Only = slices.Compact(slices.Sorted(slices.Values(o.Only)))
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	return o
}

func oneOf[T ~string](what string, got T, choices ...T) error {
	var names []string
	for _, c := range choices {
		names = append(names, string(c))
	}
	return errorIf(!slices.Contains(choices, got), "unknown %s %q; choose one of %s", what, got, strings.Join(names, ", "))
}

func errorIf(wrong bool, format string, args ...any) error {
	if !wrong {
		return nil
	}
	return fmt.Errorf(format, args...)
}

func (v View) isChart() bool { return v == Profile || v == Matrix || v == Loads }

// label returns the label that the view shows.
func (v View) label() schema.Label {
	switch v {
	case Pseudoforests, Orientation:
		return schema.Lookup(schema.Pseudoforest)
	case Densest:
		return schema.Lookup(schema.Densest)
	case Groups:
		return schema.Lookup(schema.Group)
	case Loads:
		return schema.Lookup(schema.Load)
	case Layers, Profile, Matrix:
		return schema.Lookup(schema.Layer)
	}
	return schema.Lookup(schema.Forest)
}

// CanDraw reports whether a document is valid and has the labels that the view shows.
func (v View) CanDraw(doc *encoding.Document) bool {
	return doc.Validate() == nil && v.hasLabels(doc)
}

// hasLabels is CanDraw for a document that is known to be valid.
func (v View) hasLabels(doc *encoding.Document) bool {
	label, table := v.label(), doc.NodeAttrs
	if label.On == schema.OnEdge {
		table = doc.EdgeAttrs
	}
	if v == Matrix && table.Column(schema.Group) != nil {
		return true
	}
	// A graph without edges has nothing to label.
	return table.Column(label.Name) != nil || len(countedEdges(doc)) == 0
}

// Render draws a labelled document, with a title and a legend. It writes
// nothing to w unless the picture is complete.
func Render(ctx context.Context, w io.Writer, doc *encoding.Document, opts Options) error {
	if err := cmp.Or(opts.Validate(), doc.Validate(), ctx.Err()); err != nil {
		return err
	}
	opts = opts.withDefaults()
	doc, _ = where.Labelled(doc) // Checking the marks is left to [Solve].
	if !opts.View.hasLabels(doc) {
		return fmt.Errorf("%w (%s); solve it first", ErrUnlabelled, opts.View)
	}
	if opts.Caption != "" && doc.NodeAttrs.Find(opts.Caption) == nil {
		return missingAttribute(doc, opts.mention("Caption"), opts.Caption)
	}
	if opts.Color != "" && findColumn(doc.NodeAttrs, opts.Color) == nil {
		return missingAttribute(doc, opts.mention("Color"), opts.Color)
	}
	drawView := drawGraph
	if opts.View.isChart() {
		drawView = drawChart
	}
	picture, err := drawView(ctx, doc, opts)
	if err != nil {
		return err
	}
	_, err = w.Write(picture)
	return err
}

// drawGraph draws one of the views with nodes and edges.
func drawGraph(ctx context.Context, doc *encoding.Document, opts Options) ([]byte, error) {
	s, err := newScene(ctx, doc, opts)
	if err != nil {
		return nil, err
	}
	isPainted := s.dots && !s.isMap && opts.Format != DOT
	program, err := findGraphviz()
	if needsProgram := opts.Format != DOT && (!isPainted || !s.placed); err != nil && needsProgram {
		return nil, err
	}
	if isPainted {
		if !s.placed {
			if err := program.place(ctx, s, opts); err != nil {
				return nil, err
			}
		}
		return s.dotsChart().encode(opts)
	}
	if s.panels {
		if err := s.layOut(ctx, program, opts); err != nil {
			return nil, err
		}
	}
	if opts.Format == DOT {
		return source(s.model())
	}
	return program.draw(ctx, *s, string(opts.Format), opts.Warn)
}

// countedEdges lists the edge records that were analysed.
func countedEdges(doc *encoding.Document) []int32 {
	skipped := doc.EdgeAttrs.Column(schema.Skipped)
	edges := make([]int32, 0, len(doc.Edges))
	for i, ends := range doc.Edges {
		if why, _ := skipped.Text(i); why == "" && ends[0] != ends[1] {
			edges = append(edges, int32(i))
		}
	}
	return edges
}

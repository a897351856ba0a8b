package graphfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/internal/gonumdoc"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/snapshot"
)

// Save writes a result or a gonum graph to a file, in the format that the file's name
// gives. It is [ToDocument], which says what source may be, and then [WriteFile].
func Save(ctx context.Context, path string, source any, opts WriteOptions) error {
	doc, err := ToDocument(ctx, source)
	if err != nil {
		return err
	}
	return WriteFile(ctx, path, doc, opts)
}

// ToDocument returns the document of a result or a gonum graph, for [Write] or any
// format's own writer. The source is one of these:
//
//   - A [gdense.Result] gives the whole graph that was asked about, with the result's
//     labels. Self-loops and repeats that did not count are there, marked as skipped.
//   - A [graph.Graph] or [graph.Multigraph] gives its nodes and its edges or lines, in
//     order of ID. It may be part of a result, such as one forest, or the subgraph d of
//     [gdense.Densest] alone as &d.UndirectedView.
//   - A [*Graph] gives its file, and an [*encoding.Document] itself.
//
// Names, attributes, defaults and ports come from the optional methods of gonum's DOT
// encoder, such as DOTID and Attributes, and a node without a name is named by its ID.
// Weights become the attribute "weight". An attribute that was read from a file keeps its
// type. Any other gets the narrowest type in which its values would print as they are,
// so 1.10 stays text.
func ToDocument(ctx context.Context, source any) (*encoding.Document, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if snapshot.IsNil(source) {
		return nil, fmt.Errorf("%w: it is nil", gdense.ErrGraph)
	}
	switch source := source.(type) {
	case *encoding.Document:
		return source, source.Validate()
	case gdense.Result:
		return labelledDocument(ctx, source)
	case *Graph:
		return documentOf(ctx, source.Graph)
	case *adapters.Graph:
		return documentOf(ctx, source)
	case gonumdoc.Graph:
		doc, err := gonumdoc.FromGraph(ctx, source)
		return doc, invalidGraph(ctx, err)
	}
	return nil, fmt.Errorf("%w: a %T is not a result, a gonum graph or a document", gdense.ErrGraph, source)
}

func labelledDocument(ctx context.Context, result gdense.Result) (*encoding.Document, error) {
	asked := result.Labels().Of()
	if file := fileOf(asked); file != nil {
		return file.Label(result)
	}
	doc, err := documentOf(ctx, asked)
	if err != nil {
		return nil, err
	}
	return label.Apply(doc, result, label.Weights{Edge: column.Weight})
}

// documentOf returns the document of the graph or file that a snapshot was taken of.
func documentOf(ctx context.Context, g *adapters.Graph) (*encoding.Document, error) {
	s := (*snapshot.Graph)(g)
	switch file := fileOf(g); {
	case s.IsZero():
		return nil, fmt.Errorf("%w: %w", gdense.ErrGraph, snapshot.ErrZero)
	case file == nil:
		doc, err := gonumdoc.FromSnapshot(ctx, s)
		return doc, invalidGraph(ctx, err)
	case file.lean:
		return nil, errors.New("a lean graph or a kernel is not the whole file; open it without Options.Lean and Options.Memory")
	default:
		return file.doc, nil
	}
}

// fileOf returns the opened file that a snapshot is, or nil.
func fileOf(g *adapters.Graph) *Graph {
	if g.Order() == 0 {
		return nil
	}
	// The caller's own graph may hold some of a file's nodes too.
	if n, ok := (*snapshot.Graph)(g).Node(0).(Node); ok && n.g.Graph == g {
		return n.g
	}
	return nil
}

// invalidGraph wraps any error that is not the context's.
func invalidGraph(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil {
		return err
	}
	return fmt.Errorf("%w: %w", gdense.ErrGraph, err)
}

// Load reads the file at path into the caller's gonum graph, as [LoadDocument] describes.
// If dst is directed, so is a file that does not say, such as an edge list.
func Load(ctx context.Context, path string, dst graph.NodeAdder, opts Options) (map[string]graph.Node, error) {
	opts.Directed = opts.Directed || gonumdoc.IsDirected(dst)
	doc, err := ReadFile(ctx, path, opts.ReadOptions)
	if err != nil {
		return nil, err
	}
	nodes, err := LoadDocument(ctx, doc, dst, opts)
	if err != nil {
		return nil, inFile(ctx, path, err)
	}
	return nodes, nil
}

// LoadDocument adds the nodes and edges of a document to dst, and returns the new nodes
// by name. The document must not change afterwards. Of opts it uses Weight and Warn.
//
// dst is any graph of gonum's simple and multi packages, or another with their methods
// for adding edges or lines. In gonum's own graphs, a node prints as its name, and nodes
// and edges have DOTID and Attributes as a [Node] and an [Edge] do, so [Save] writes
// them back. Other graphs get names and attributes through the optional methods of
// gonum's DOT decoder, such as SetDOTID and SetAttribute.
//
// A weighted graph takes its weights from the attribute opts.Weight, or else "weight".
// They may be negative, and an edge without one weighs 1. A directed graph gets both arcs
// of an undirected edge. A graph that is not a multigraph gets no self-loops, and of
// repeated edges only the heaviest, or the first. Warn is told of those left out.
func LoadDocument(ctx context.Context, doc *encoding.Document, dst graph.NodeAdder, opts Options) (map[string]graph.Node, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if err := doc.Validate(); err != nil {
		return nil, err
	}
	edges := edgeDomain(doc, nil)
	name := weightAttribute(doc, edges, cmp.Or(opts.Weight, column.Weight))
	if opts.Weight != "" {
		if err := edges.check(name); err != nil {
			return nil, fmt.Errorf("%w: %w", gdense.ErrWeight, err)
		}
	}
	if opts.Warn == nil {
		opts.Warn = func(string) {}
	}
	nodes, err := gonumdoc.Load(ctx, dst, doc, doc.EdgeAttrs.Column(name), opts.Warn)
	if err != nil {
		return nil, err
	}
	byName := make(map[string]graph.Node, len(nodes))
	for row, n := range nodes {
		byName[doc.Nodes.Name(row)] = n
	}
	return byName, nil
}

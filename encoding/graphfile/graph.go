package graphfile

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/internal/gonumdoc"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

// A Graph is a file as a [graph.WeightedUndirected], which package gdense takes with
// no conversion. It is immutable and safe for concurrent use.
//
// Its nodes are of type [Node], with their positions in the file as IDs. Its edges are
// of type [Edge], unless [Options.Lean] dropped their records. Its weights are those
// that [Options] named, and a question uses them only if it is given [Graph.Weights].
type Graph struct {
	*adapters.Graph

	doc    *encoding.Document
	lean   bool
	unread []string // the first few attributes that were not kept

	named  label.Weights // the attributes that gave the weights
	bounds []int32

	// records holds the document's position of each record that the snapshot lists.
	// It is nil if those are all, in order.
	records []int32

	timeName string           // the attribute that gave the times
	times    []moment         // of each listed record
	measures func() []measure // nil if the file was read in passes

	captions func() func(node int) string // nil if the file was read in passes

	positions func() map[string]int32

	// passes is nil unless the graph is only the kernel of the file.
	passes   *passes
	streamed gdense.StreamCounts

	// whole is nil unless [Options.Kernel] has left out some of the file.
	whole *Counts
}

var _ graph.Undirected = (*Graph)(nil)

// Document returns the content of the file, which must not be changed.
func (g *Graph) Document() *encoding.Document { return g.doc }

// EdgeAttributeNames returns the names of the edges' attributes. It adds the first
// few that were not read, of which a reader does not say what they belong to.
func (g *Graph) EdgeAttributeNames() []string {
	var names []string
	for i := 0; g.doc != nil && i < len(g.doc.EdgeAttrs); i++ {
		names = append(names, g.doc.EdgeAttrs[i].Name)
	}
	return append(names, g.unread...)
}

// Name returns the name of the node with the given ID, or "" if there is none.
func (g *Graph) Name(id int64) string {
	if !g.has(id) {
		return ""
	}
	return g.doc.Nodes.Name(int(id))
}

// Named returns the [Node] with the given name, or nil.
func (g *Graph) Named(name string) graph.Node {
	if g.positions == nil {
		return nil
	}
	if position, ok := g.positions()[name]; ok {
		return Node{g, position}
	}
	return nil
}

// Label returns the file with the labels of a result, as [label.Apply] does.
func (g *Graph) Label(result gdense.Result) (*encoding.Document, error) {
	if g.passes != nil {
		return nil, errors.New("labels need every edge, and only the kernel of the file fitted in memory")
	}
	if g.lean {
		return nil, errors.New("a lean graph cannot be labelled; open the file without Options.Lean")
	}
	return label.Apply(g.doc, result, g.named)
}

// WriteFile writes what [Graph.Label] returns to path, as [WriteFile] does.
func (g *Graph) WriteFile(ctx context.Context, path string, result gdense.Result, opts WriteOptions) error {
	doc, err := g.Label(result)
	if err != nil {
		return err
	}
	return WriteFile(ctx, path, doc, opts)
}

// record returns the document's position of a record that the snapshot lists.
func (g *Graph) record(position int) int {
	if g.records == nil {
		return position
	}
	return int(g.records[position])
}

func (g *Graph) has(id int64) bool { return g.doc != nil && id >= 0 && id < int64(g.doc.NumNodes()) }

func (g *Graph) indexNames() map[string]int32 {
	positions := make(map[string]int32, g.doc.NumNodes())
	for node := range g.doc.NumNodes() {
		positions[g.doc.Nodes.Name(node)] = int32(node)
	}
	return positions
}

// A Node is a node of a file.
type Node struct {
	g        *Graph
	position int32
}

// ID returns the node's position in the document.
func (n Node) ID() int64 { return int64(n.position) }

// String returns the node's name.
func (n Node) String() string { return n.g.Name(n.ID()) }

// Document returns the content of the node's file, which must not be changed.
// Encoders find the types of the attributes there.
func (n Node) Document() *encoding.Document { return n.g.doc }

// DOTID returns the node's name, spelled as the values of [Node.Attributes] are.
func (n Node) DOTID() string { return gonumdoc.DOTID(n.g.doc, int(n.position)) }

// Attributes returns the node's attributes, defaults included.
//
// A value is its text, unless gonum's DOT encoder would then change its meaning.
// An HTML label has its angle brackets, and text that looks like a quoted string,
// or has Graphviz's escapes, is spelled as an ID. [Graph.Document] has the plain text.
func (n Node) Attributes() []gonumencoding.Attribute {
	return gonumdoc.Attributes(n.g.doc, n.g.doc.NodeAttrs, int(n.position))
}

// Weight returns the node's value of the attribute that [Options] named as
// NodeWeight, or else 1.
func (n Node) Weight() float64 { return n.g.weights().Node.At(int(n.position)).Float64() }

// An Edge is an edge record of a file.
type Edge struct {
	g      *Graph
	record int32
	from   uint8 // the record's end that the edge starts at
}

// From returns the [Node] that the edge starts at.
func (e Edge) From() graph.Node { return Node{e.g, e.g.doc.Edges[e.record][e.from]} }

// To returns the [Node] that the edge ends at.
func (e Edge) To() graph.Node { return Node{e.g, e.g.doc.Edges[e.record][1-e.from]} }

// ReversedEdge returns the edge with its ends swapped.
func (e Edge) ReversedEdge() graph.Edge { return Edge{e.g, e.record, 1 - e.from} }

// String returns the names of the ends.
func (e Edge) String() string { return e.g.Name(e.From().ID()) + " -- " + e.g.Name(e.To().ID()) }

// Attributes returns the record's attributes, as [Node.Attributes] does.
func (e Edge) Attributes() []gonumencoding.Attribute {
	return gonumdoc.Attributes(e.g.doc, e.g.doc.EdgeAttrs, int(e.record))
}

// Weight returns the record's value of the attribute that [Options] named as
// Weight, or else 1.
func (e Edge) Weight() float64 { return e.g.weights().Edge.At(int(e.record)).Float64() }

// Position returns the record's position in the document.
func (e Edge) Position() int { return int(e.record) }

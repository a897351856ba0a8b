// Package build holds what the readers of all formats share. A [Context] has the
// limits and the warnings of one read, and a [Builder] collects its document.
package build

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
)

// A Direction is what a file says of an edge, or of all edges.
type Direction uint8

// The directions.
const (
	Unstated Direction = iota
	Undirected
	Directed
)

// A Builder collects a graph. Nodes and edges are rows in the order of the file.
//
// Where a file declares its nodes apart from its edges, in any order, its reader
// calls AddNode and Link, and then Resolve for the names. Where naming a node is
// enough, it calls Intern and Link, and the names are Ends.
type Builder struct {
	*Context

	Name      string
	Direction Direction // of the edges that state none

	Graph, Nodes, Edges Attributes

	// Ends holds the distinct texts that Link and Intern were given.
	Ends names.Table

	in         edgebuf.Input
	nodes      int
	edges      *edgebuf.Buffer
	directions []Direction // up to the last edge that states one
	merged     []int32     // the node of each row, if an id repeats
	extras     []string
	hasEmptyID bool
	dangling   int
	repeated   int64 // bytes
}

// New returns an empty builder.
func New(opts encoding.ReadOptions) *Builder { return NewSized(unsized{}, opts) }

// NewSized is New for an input that is mostly edges, so that its length tells
// how much to allocate.
func NewSized(in edgebuf.Input, opts encoding.ReadOptions) *Builder {
	b := &Builder{Context: NewContext(opts), in: in, edges: edgebuf.New(in)}
	b.Ends.Expect(in.Size())
	b.Graph.keep, b.Nodes.keep, b.Edges.keep = opts.Keep, opts.Keep, opts.Keep
	return b
}

// unsized is an input whose length says little about its edges.
type unsized struct{}

func (unsized) Size() int64   { return 0 }
func (unsized) Offset() int64 { return 0 }

// Omit notes content that the document has no place for, as a plural noun.
func (b *Builder) Omit(what string) {
	if !slices.Contains(b.extras, what) {
		b.extras = append(b.extras, what)
	}
}

// OmitAllButFirst warns that a file has several graphs, which it calls by a plural noun.
func (b *Builder) OmitAllButFirst(count int, noun string) {
	b.Warnf("the file has %d %s; only the first is read", count, noun)
	b.Omit("the further " + noun)
}

// Omitted is the [encoding.Origin] of a document that lacks part of its file.
type Omitted []string

// Extras returns what was left out.
func (o Omitted) Extras() []string { return o }

// Omitted returns what was given to Omit.
func (b *Builder) Omitted() Omitted { return slices.Clip(b.extras) }

// NumNodes returns the number of rows of nodes.
func (b *Builder) NumNodes() int { return b.nodes }

// NumEdges returns the number of edges.
func (b *Builder) NumEdges() int { return b.edges.Len() }

// AddNode returns the row of a new node.
func (b *Builder) AddNode() (int, error) {
	if b.nodes == b.MaxNodes {
		return 0, b.TooManyNodes()
	}
	b.nodes++
	return b.nodes - 1, nil
}

// AddEdge returns the row of a new edge between two positions.
func (b *Builder) AddEdge(source, target int32, d Direction) (int, error) {
	row := b.edges.Len()
	if row == b.MaxEdges {
		return 0, b.TooManyEdges()
	}
	b.edges.Add(source, target)
	if d != Unstated {
		b.directions = append(append(b.directions, make([]Direction, row-len(b.directions))...), d)
	}
	return row, nil
}

// Link is AddEdge for ends that Resolve will look up.
func (b *Builder) Link(source, target []byte, d Direction) (int, error) {
	u, v := b.Ends.Intern(source), b.Ends.Intern(target)
	if b.Ends.Len() > b.MaxNodes {
		return 0, b.TooManyNodes()
	}
	return b.AddEdge(u, v, d)
}

// Intern returns the position of a name in Ends, to which it is added if it is new.
func (b *Builder) Intern(name []byte) (int32, error) {
	v := b.Ends.Intern(name)
	if b.Ends.Len() > b.MaxNodes {
		return 0, b.TooManyNodes()
	}
	return v, nil
}

// NoteID is told the id of each node, for the sake of Dangles.
func (b *Builder) NoteID(id []byte) { b.hasEmptyID = b.hasEmptyID || len(id) == 0 }

// Dangles reports whether an edge is to be left out, since an end is empty and
// no node so far has that id. Resolve warns of such edges.
func (b *Builder) Dangles(source, target []byte) bool {
	dangles := (len(source) == 0 || len(target) == 0) && !b.hasEmptyID
	if dangles {
		b.dangling++
	}
	return dangles
}

// Repeat counts bytes that the file has once and the document holds again, such
// as a default. It returns an error once they pass the limit on expansion.
func (b *Builder) Repeat(text int) error {
	const shortestRow = len("1 2\n") // stands in where the offset is unknown
	b.repeated += int64(text)
	return b.CheckExpansion(max(b.in.Offset(), int64(shortestRow)*int64(b.nodes+b.edges.Len())), b.repeated)
}

// Document returns the graph. origin is kept unless the options choose attributes.
func (b *Builder) Document(nodes encoding.Names, origin encoding.Origin) *encoding.Document {
	doc := &encoding.Document{
		Name: b.Name, Nodes: nodes, Edges: b.edges.All(), Directed: b.Direction == Directed,
		GraphAttrs: b.Graph.table(nil), NodeAttrs: b.Nodes.table(b.merged), EdgeAttrs: b.Edges.table(nil),
	}
	if b.Keep == nil {
		doc.Origin = origin
	}
	if b.directions == nil {
		return doc
	}
	directed := make([]bool, len(doc.Edges))
	for row := range directed {
		directed[row] = doc.Directed
		if row < len(b.directions) && b.directions[row] != Unstated {
			directed[row] = b.directions[row] == Directed
		}
	}
	if slices.Contains(directed, !directed[0]) {
		doc.Mixed = directed
	} else {
		doc.Directed = directed[0]
	}
	return doc
}

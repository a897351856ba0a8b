package encoding

import "strconv"

// A Document is the content of a graph file. Nodes and edges are known by
// their position. Self-loops and repeated edges are records like any other.
//
// Documents share their slices and columns with the documents derived from
// them, so replace a field rather than writing into it.
type Document struct {
	// Name is the graph's own name, if it has one.
	Name string

	// Nodes holds the nodes' distinct names. Nil means no nodes.
	Nodes Names

	// Edges holds each record's source and target, as positions in Nodes.
	Edges [][2]int32

	// Directed is the direction of the edges. In a graph with edges of both
	// kinds, Mixed has an entry for each edge, true if it is directed.
	Directed bool
	Mixed    []bool

	// GraphAttrs has one row, NodeAttrs a row for each node and EdgeAttrs a
	// row for each edge. Ports are the edge columns "tailport" and "headport".
	GraphAttrs, NodeAttrs, EdgeAttrs Table

	// Groups lists GraphML groups and DOT clusters, parents before children.
	Groups []Group

	// Reading says how a file was understood. It is zero for a document that
	// was not read from one.
	Reading Reading

	// Filter, if not nil, tells of the file's records that Edges lacks because they
	// fail a condition.
	Filter *Filter

	// Origin is what the reader kept of the file beyond the fields above.
	// It may be nil.
	Origin Origin
}

// NumNodes returns the number of nodes.
func (d *Document) NumNodes() int {
	if d.Nodes == nil {
		return 0
	}
	return d.Nodes.Len()
}

// IsDirected reports whether the edge at the given position is directed.
func (d *Document) IsDirected(edge int) bool {
	if d.Mixed != nil {
		return d.Mixed[edge]
	}
	return d.Directed
}

// Names is a list of distinct node names.
type Names interface {
	Len() int
	Name(node int) string
}

// NameList is a [Names] held in a slice.
type NameList []string

// Len returns the number of names.
func (l NameList) Len() int { return len(l) }

// Name returns the name of the node at the given position.
func (l NameList) Name(node int) string { return l[node] }

// A NameRange is the [Names] of Count nodes that are numbered from Base on.
type NameRange struct {
	Base, Count int
}

// Len returns the number of names.
func (r NameRange) Len() int { return r.Count }

// Name returns the name of the node at the given position.
func (r NameRange) Name(node int) string { return strconv.Itoa(r.Base + node) }

// A Filter says which records of a file met some conditions.
type Filter struct {
	// Where lists the conditions, such as "weight>=5".
	Where []string

	// Kept has an entry for each record of the file, true if it meets them all.
	Kept []bool

	// Whole has all the records, so that labels can be written beside them. It is
	// nil if [ReadOptions.Keep] chose the attributes.
	Whole *Document
}

// A Group is a set of nodes that belong together in a diagram.
type Group struct {
	Name string

	// Node is the position of the node that stands for the group, as in
	// GraphML, or -1 if the group is not a node, as in DOT.
	Node int

	// Parent is the position of the enclosing group, or -1.
	Parent int

	// Members lists the nodes that lie directly in the group.
	Members []int32

	// Attrs has one row.
	Attrs Table
}

// An Origin lets the writer of a document's own format keep what the document
// has no field for, such as comments and a diagram's layout.
type Origin interface {
	// Extras names the content that only the original format can hold, as
	// plural nouns such as "hyperedges". Other writers warn that it is lost.
	Extras() []string
}

// A Reading says how a file was understood, so that a person can see a
// misreading at once.
type Reading struct {
	// Format is the name of the format, such as "sif", and Title what people
	// call it, such as "SIF".
	Format, Title string

	// Source and Target are the columns of a list or table that hold the ends,
	// by name or else by their number from 1. They are empty for other files.
	Source, Target string

	// Weight names the column in which a list without a header row would have
	// its weights. That column is used when the attribute "weight" is asked for.
	Weight string

	// Inferred is true if anything was concluded from the look of the content,
	// and not from the options or from what the file declares.
	Inferred bool

	// Where spells any conditions on the records for a person, and Filtered counts
	// the records that fail them.
	Where    string
	Filtered int

	// FirstEdge holds the names of the ends of the first record, if there is one.
	FirstEdge [2]string
}

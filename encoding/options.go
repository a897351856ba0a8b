package encoding

import "slices"

// Header says whether the first record of a list or table is a header.
type Header uint8

// The choices of header.
const (
	DetectHeader Header = iota
	WithHeader
	WithoutHeader
)

// ReadOptions adjusts a reader. The zero value reads everything, within the
// default limits.
type ReadOptions struct {
	// Keep, if not nil, chooses the attributes to read by name. The document
	// then has no Origin and need not have Groups, which saves time and memory
	// when it will not be written again.
	Keep func(attribute string) bool

	// Need lists attributes that are read from a table whatever Keep says, in any way
	// that [Table.Find] takes. Package graphfile extends that to all formats.
	Need []string

	// Charset names the character set of a file that does not declare one.
	Charset string

	// Source and Target name the endpoint columns of a table.
	Source, Target string

	// MoreTargets names further columns beside Target, each of which gives an edge
	// from the source. TargetsApart makes equal names in two columns two nodes; if
	// there are such, every name gets its column's as a prefix, as in "ip:7".
	MoreTargets  []string
	TargetsApart bool

	// Split, if not empty, separates several names within the cell of a target.
	Split string

	// Bipartite makes sources and targets different nodes, even under one name.
	Bipartite bool

	// Hyperedges reads a GraphML file that has such as a two-mode graph. Each hyperedge,
	// and each ordinary edge beside them, becomes a source with an edge to each endpoint.
	Hyperedges bool

	// Directed makes each edge an arc from its source to its target, where the file
	// does not say whether it is directed.
	Directed bool

	// Missing lists the names, such as NA, that stand for no node in a list or
	// table. A row with such an end gives no edge.
	Missing []string

	// Entry names the member of an archive, or the sheet of a workbook, where
	// several could be meant.
	Entry string

	// Header overrides the detection of a table's header row, or of the
	// counts that may open an edge list.
	Header Header

	// MaxNodes and MaxEdges, if positive, lower the limit of 2³¹-1.
	MaxNodes, MaxEdges int

	// MaxExpansion, if positive, replaces the default limit on how many times
	// larger than its source compressed or abbreviated content may grow.
	MaxExpansion int

	// Warn, if not nil, is told of what was read on an assumption or is not
	// part of the graph.
	Warn func(message string)

	// Mention, if not nil, returns the text for an option that an error or warning
	// recommends, given the name of its field and a value, which may be empty. A
	// program can thus name its own flag or setting instead.
	Mention func(option, value string) string
}

// Needs reports whether Need lists an attribute. number is that of its column in a
// table, or 0.
func (o ReadOptions) Needs(attribute string, number int) bool {
	c := Column{Name: attribute, Number: number}
	return slices.ContainsFunc(o.Need, func(name string) bool { return c.hasNumber(name) || c.hasName(name) })
}

// WriteOptions adjusts a writer.
type WriteOptions struct {
	// Plain leaves out what DOT output adds for Graphviz to show: the colours and
	// dashes of labelled edges, and the captions of nodes that have a name.
	Plain bool

	// NodeTable says that the nodes also go to a table of their own, so that
	// Warn is not told of what that table holds.
	NodeTable bool

	// Warn, if not nil, is told of what the format cannot hold.
	Warn func(message string)

	// Mention is as in [ReadOptions].
	Mention func(option, value string) string
}

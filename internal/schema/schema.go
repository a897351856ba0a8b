// Package schema is the table of labels: the attributes that carry a result in
// a file or on a gonum graph. docs/labels.md defines them.
package schema

import (
	"cmp"
	"slices"
	"strings"

	"gdense.example/internal/text/scalar"
)

// Version is the version of the label format.
const Version = 1

// Prefix starts every label's name.
const Prefix = "gd_"

// The labels of edges.
const (
	Pseudoforest = "gd_pseudoforest"
	Forest       = "gd_forest"
	Share        = "gd_share"
	EdgeWeight   = "gd_edge_weight"
	Skipped      = "gd_skipped"
	Reversed     = "gd_reversed"
	SourceID     = "gd_source_id"
	TargetID     = "gd_target_id"
	Assigned     = "gd_assigned"

	// UndampedWeight is what [EdgeWeight] was before a damping, if no attribute holds that.
	UndampedWeight = "gd_undamped_weight"

	// Undirected is written in DOT beside a dir=none that only marks an undirected
	// edge, and tells it from one that the user wrote.
	Undirected = "gd_undirected"

	// OldID keeps, in GraphML, the id of an edge that had to be given a new one
	// because a parallel edge has the same.
	OldID = "gd_old_id"
)

// The values of [Skipped].
const (
	Loop     = "loop"
	Parallel = "parallel"
	Filtered = "filtered" // the record fails a condition of [Where]
)

// The labels of nodes.
const (
	Indegree = "gd_indegree"
	Core     = "gd_core"
	Densest  = "gd_densest"
	Witness  = "gd_witness"
	Layer    = "gd_layer"
	Density  = "gd_density"
	NodeCost = "gd_node_cost"
	Block    = "gd_block"

	// Captioned is written in DOT beside a Graphviz label that only shows the node's name.
	Captioned = "gd_captioned"

	// WeightedCore stands in place of Core where the edges have weights.
	WeightedCore = "gd_weighted_core"

	Load       = "gd_load"
	LoadBefore = "gd_load_before"
	Bottleneck = "gd_bottleneck"
	Bound      = "gd_bound"

	Group        = "gd_group"
	GroupDensity = "gd_group_density"
	Source       = "gd_source"
	Target       = "gd_target"
	Seed         = "gd_seed"
)

// The labels of the graph.
const (
	Pseudoarboricity = "gd_pseudoarboricity"
	Arboricity       = "gd_arboricity"
	SpanningTrees    = "gd_spanning_trees"
	MaxDensity       = "gd_max_density"
	FormatVersion    = "gd_version"
	Multi            = "gd_multi"
	Loops            = "gd_loops"
	Weight           = "gd_weight"
	NodeWeight       = "gd_node_weight"
	Approximate      = "gd_approximate"
	Part             = "gd_part"
	WasDirected      = "gd_was_directed"
	Where            = "gd_where"

	MaxLoad     = "gd_max_load"
	LoadBound   = "gd_load_bound"
	Even        = "gd_even"
	FewestTurns = "gd_fewest_turns"

	Top      = "gd_top"
	MinSize  = "gd_min_size"
	MaxSize  = "gd_max_size"
	Score    = "gd_score"
	DampHubs = "gd_damp_hubs"
	Sets     = "gd_sets"
	Clique   = "gd_clique"
	Directed = "gd_directed"

	DampBridges = "gd_damp_bridges"
	Undamped    = "gd_undamped"
)

// An Owner is what a label is on.
type Owner uint8

// The owners.
const (
	OnGraph Owner = iota
	OnNode
	OnEdge
)

// The types that labels have.
const (
	Text = scalar.String
	Bool = scalar.Bool
	Int  = scalar.Int
)

// A Label is a row of the table.
type Label struct {
	Name string
	On   Owner
	Type scalar.Type

	// Claims is true if the label states a result, and false if it only says
	// how the others are to be read.
	Claims bool

	// Needs lists the labels without which the claim cannot be checked.
	Needs []string

	// Directs is true if the label speaks of the edges' directions, and Colors
	// if its values are classes of edges that a picture tells apart.
	Directs, Colors bool

	// Decimal, if not empty, names the column in which a table of nodes gives the
	// label's fraction as a decimal, for spreadsheets.
	Decimal string

	// Turn, if not nil, gives the value for the edge with its ends swapped.
	Turn func(value string) string
}

// Table lists every label, in the order in which they are written. Where several
// colour the edges, the last is shown.
var Table = []Label{
	{Name: Pseudoforest, On: OnEdge, Type: Int, Claims: true, Directs: true, Colors: true},
	{Name: Forest, On: OnEdge, Type: Int, Claims: true, Colors: true},
	{Name: Share, On: OnEdge, Type: Text, Claims: true, Turn: complement},
	{Name: Assigned, On: OnEdge, Type: Bool, Claims: true, Needs: []string{MaxLoad}},
	{Name: EdgeWeight, On: OnEdge, Type: Text},
	{Name: UndampedWeight, On: OnEdge, Type: Text},
	{Name: Skipped, On: OnEdge, Type: Text},
	{Name: Reversed, On: OnEdge, Type: Bool},
	{Name: SourceID, On: OnEdge, Type: Text},
	{Name: TargetID, On: OnEdge, Type: Text},
	{Name: Undirected, On: OnEdge, Type: Bool},
	{Name: OldID, On: OnEdge, Type: Text},

	{Name: Pseudoarboricity, On: OnGraph, Type: Int, Claims: true, Directs: true, Needs: []string{Pseudoforest}},
	{Name: Arboricity, On: OnGraph, Type: Int, Claims: true, Needs: []string{Forest, Witness}},
	{Name: SpanningTrees, On: OnGraph, Type: Int, Claims: true, Needs: []string{Forest, Block}},
	{Name: MaxDensity, On: OnGraph, Type: Text, Claims: true, Needs: []string{Densest}},
	{Name: MaxLoad, On: OnGraph, Type: Text, Claims: true, Needs: []string{Load}},
	{Name: LoadBound, On: OnGraph, Type: Text, Claims: true, Needs: []string{Load}},
	{Name: FormatVersion, On: OnGraph, Type: Int},
	{Name: Multi, On: OnGraph, Type: Bool},
	{Name: Loops, On: OnGraph, Type: Bool},
	{Name: Even, On: OnGraph, Type: Bool, Claims: true, Needs: []string{Load}},
	{Name: FewestTurns, On: OnGraph, Type: Bool},
	{Name: Weight, On: OnGraph, Type: Text},
	{Name: NodeWeight, On: OnGraph, Type: Text},
	{Name: Where, On: OnGraph, Type: Text},
	{Name: Top, On: OnGraph, Type: Int, Claims: true},
	{Name: MinSize, On: OnGraph, Type: Int, Claims: true},
	{Name: MaxSize, On: OnGraph, Type: Int, Claims: true},
	{Name: Score, On: OnGraph, Type: Text, Claims: true, Needs: []string{Group, Seed}},
	{Name: DampHubs, On: OnGraph, Type: Bool},
	{Name: DampBridges, On: OnGraph, Type: Bool},
	{Name: Undamped, On: OnGraph, Type: Text},
	{Name: Clique, On: OnGraph, Type: Int, Claims: true},
	{Name: Sets, On: OnGraph, Type: Bool},
	{Name: Directed, On: OnGraph, Type: Bool},
	{Name: Approximate, On: OnGraph, Type: Bool},
	{Name: Part, On: OnGraph, Type: Text},
	{Name: WasDirected, On: OnGraph, Type: Text},

	{Name: Indegree, On: OnNode, Type: Int, Claims: true, Directs: true},
	{Name: Core, On: OnNode, Type: Int, Claims: true},
	{Name: WeightedCore, On: OnNode, Type: Text, Claims: true},
	{Name: Densest, On: OnNode, Type: Bool, Claims: true},
	{Name: Witness, On: OnNode, Type: Bool, Claims: true, Needs: []string{Forest}},
	{Name: Block, On: OnNode, Type: Int, Claims: true, Needs: []string{Forest}},
	{Name: Layer, On: OnNode, Type: Int, Claims: true, Needs: []string{Density}},
	{Name: Density, On: OnNode, Type: Text, Claims: true, Needs: []string{Layer}, Decimal: "gd_density_decimal"},
	{Name: Group, On: OnNode, Type: Int, Claims: true, Needs: []string{GroupDensity}},
	{Name: GroupDensity, On: OnNode, Type: Text, Claims: true, Needs: []string{Group}, Decimal: "gd_group_density_decimal"},
	{Name: Source, On: OnNode, Type: Bool, Claims: true, Needs: []string{Directed}},
	{Name: Target, On: OnNode, Type: Bool},
	{Name: Seed, On: OnNode, Type: Bool, Claims: true, Needs: []string{Group}},
	{Name: Load, On: OnNode, Type: Text, Claims: true},
	{Name: LoadBefore, On: OnNode, Type: Int},
	{Name: Bottleneck, On: OnNode, Type: Bool, Claims: true, Needs: []string{Load}},
	{Name: Bound, On: OnNode, Type: Int},
	{Name: NodeCost, On: OnNode, Type: Text},
	{Name: Captioned, On: OnNode, Type: Bool},
}

// Lookup returns the row with the given name, or the zero Label.
func Lookup(name string) Label {
	for _, l := range Table {
		if l.Name == name {
			return l
		}
	}
	return Label{}
}

// Compare orders the names of two labels as the table does.
func Compare(a, b string) int {
	row := func(name string) int { return slices.IndexFunc(Table, func(l Label) bool { return l.Name == name }) }
	return cmp.Compare(row(a), row(b))
}

// IsLabel reports whether an attribute is a label, of this release or a later one.
func IsLabel(name string) bool { return strings.HasPrefix(name, Prefix) }

// Package labels names the attributes that carry a result in a file or on a
// gonum graph. docs/labels.md defines them.
package labels

// Version is the version of the label format.
const Version = 1

// Prefix starts every label's name.
const Prefix = "gd_"

// The labels of edges.
const (
	Pseudoforest = "gd_pseudoforest"
	Forest       = "gd_forest"
	Skipped      = "gd_skipped"
	Reversed     = "gd_reversed"
)

// The values of [Skipped].
const (
	Loop     = "loop"
	Parallel = "parallel"
)

// The labels of nodes.
const (
	Indegree = "gd_indegree"
	Core     = "gd_core"
	Densest  = "gd_densest"
	Witness  = "gd_witness"
	Layer    = "gd_layer"
	Density  = "gd_density"
)

// The labels of the graph.
const (
	Pseudoarboricity = "gd_pseudoarboricity"
	Arboricity       = "gd_arboricity"
	MaxDensity       = "gd_max_density"
	FormatVersion    = "gd_version"
)

package answer

// Spare is the tree, and the head, of an edge that is in no tree.
const Spare = -1

// SpanningTrees is the most edge-disjoint forests that each span every component.
type SpanningTrees struct {
	// Tree and Head are by edge number. Each tree's edges point from parent to child.
	Tree, Head []int32
	Count      int32

	// Block numbers, for each node, its block of a partition. Fewer than
	// (Count+1)·(blocks-components) edges join two blocks, unless there are no edges.
	Block []int32

	// Across counts those edges, and Needed is blocks-components.
	Across, Needed int
}

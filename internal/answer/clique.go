package answer

// A CliqueDensest is the set with the most cliques of one size per node.
type CliqueDensest struct {
	Size int

	// Members ascends, and is the union of all densest sets. It is empty if the
	// graph has no clique of the size. Cliques counts those among the members.
	Members []int32
	Cliques int64

	// Order lists every node, and ends with the Kernel nodes of the kernel. Any
	// other node is the first of fewer cliques than the density.
	Order  []int32
	Kernel int

	// Holder has an entry for each clique of the kernel, in lexicographic order of
	// their nodes' places in Order. It says which of them carries the clique.
	Holder []uint8

	// Divided overrides Holder for some cliques, in ascending order. Their parts
	// are in units of 1/Unit.
	Divided []DividedClique
	Unit    int64
}

// A DividedClique gives each node of a clique a part of it.
type DividedClique struct {
	Clique int32
	Parts  []int64
}

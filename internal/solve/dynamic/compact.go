package dynamic

import (
	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

const (
	// wasteFactor is how many times the memory that it needs a graph may hold. Most
	// of it must then go between two compactions, which pays for their linear time.
	wasteFactor = 4

	// nodeWords is about what a node takes outside its row, here and in the
	// caller's tables, in words of four bytes.
	nodeWords = 32

	// negligibleWords is the waste that is never worth a compaction: 256 KB.
	negligibleWords = 1 << 16
)

// Wasteful reports whether [Graph.Compact] would free most of the memory, given how
// many nodes are still in use.
func (g *Graph) Wasteful(inUse int) bool {
	held := nodeWords*int64(len(g.nodes)) + g.rows.cut
	needed := (nodeWords+shortestRow)*int64(inUse) + 2*int64(g.size) // a row may be half empty
	return held > wasteFactor*needed+negligibleWords
}

// Compact makes a settled graph again in no more memory than it needs. Node kept[i]
// becomes node i, and the others must have no edges. Every edge keeps its direction,
// and [Graph.Turned] its answer. It returns the new number of each kept node.
func (g *Graph) Compact(kept []int32) (renumbered []int32) {
	renumbered = mem.Make[int32](len(g.nodes))
	same := &answer.Orientation{Upper: g.bound}
	for i, v := range kept {
		renumbered[v] = int32(i)
		if g.Witnesses(v) {
			same.Witness = append(same.Witness, int32(i))
		}
	}
	arcs := g.Arcs()
	for i, a := range arcs {
		arcs[i] = [2]int32{renumbered[a[0]], renumbered[a[1]]}
	}
	var journal []event
	for _, a := range g.Turned() {
		journal = append(journal, event{tail: renumbered[a[1]], head: renumbered[a[0]]})
	}
	same.Arcs, _ = csr.Orient(len(kept), arcs)
	*g = Graph{journal: journal}
	g.fill(same, csr.FromEdges(len(kept), arcs))
	return renumbered
}

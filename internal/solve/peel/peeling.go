// Package peel removes a graph's nodes in order of core number.
package peel

import (
	"sync"

	"gdense.example/internal/csr"
)

// A Peeling is a graph taken apart. Each node is the head of the edges that it
// had when it was removed, so every core is a suffix of both Order and Tail.
type Peeling struct {
	// Oriented's Row is each node's rank: its place in Order.
	csr.Oriented
	Order []int32

	// CoreStart[k] is the first rank of the k-core, up to the degeneracy.
	CoreStart []int32

	graph *csr.Graph // nil unless [Run] made the peeling

	even     *Peeling // from [Kernel.Evened], if that was of use
	evenOnce sync.Once
}

// Degeneracy returns the largest core number.
func (p *Peeling) Degeneracy() int32 { return int32(max(len(p.CoreStart)-1, 0)) }

// FirstOfCore returns the first rank of the k-core, which is the number of
// nodes if that core is empty.
func (p *Peeling) FirstOfCore(k int64) int32 {
	if k >= int64(len(p.CoreStart)) {
		return int32(len(p.Order))
	}
	return p.CoreStart[k]
}

// CoreNumbers returns the core number of each node.
func (p *Peeling) CoreNumbers() []int32 {
	cores := make([]int32, len(p.Order))
	for k, first := range p.CoreStart {
		for _, v := range p.Order[first:p.FirstOfCore(int64(k)+1)] {
			cores[v] = int32(k)
		}
	}
	return cores
}

// SuffixSize returns the edges and nodes of the subgraph from a rank on.
func (p *Peeling) SuffixSize(first int32) (edges, nodes int64) {
	return int64(len(p.Tail)) - int64(p.Start[first]), int64(len(p.Order)) - int64(first)
}

// DensestSuffix returns the first rank of the longest suffix with the most
// edges per node, not counting spare of its nodes.
func (p *Peeling) DensestSuffix(spare int64) int32 {
	best, bestEdges, bestNodes := int32(len(p.Order)), int64(0), int64(1)
	for first := range int32(len(p.Order)) {
		edges, nodes := p.SuffixSize(first)
		if edges*bestNodes > bestEdges*(nodes-spare) {
			best, bestEdges, bestNodes = first, edges, nodes-spare
		}
	}
	return best
}

// Suffix returns the nodes from a rank on, ascending.
func (p *Peeling) Suffix(first int32) []int32 {
	nodes := make([]int32, 0, len(p.Order)-int(first))
	for v, rank := range p.Row {
		if rank >= first {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

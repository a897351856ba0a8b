package preflow

import (
	"iter"

	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
)

// NewFrom returns the network of a kernel in which the tail of each of the
// peel's arcs carries given[arc]/unit of weight, and its head the rest.
func NewFrom(kernel peel.Kernel, weights flow.Weights, given []int64, unit int64) *Network {
	n := New(kernel, weights)
	for peeled, atHead := range n.places() {
		e := &n.arcs[atHead]
		e.held, n.arcs[e.twin].held = flow.WeightAt(n.weight, atHead)*unit-given[peeled], given[peeled]
	}
	for i := range n.unit {
		n.unit[i] = unit
	}
	return n
}

// CopyShares is the reverse of [NewFrom]. It rounds the shares down to the unit.
func (n *Network) CopyShares(given []int64, unit int64) {
	for peeled, atHead := range n.places() {
		e := n.arcs[atHead]
		given[peeled] = rescaled(n.arcs[e.twin].held, n.unit[e.to], unit)
	}
}

// places yields each of the peel's arcs with its place in its head's row. It
// fills the rows in the same order as [New].
func (n *Network) places() iter.Seq2[uint32, uint32] {
	return func(yield func(peeled, atHead uint32) bool) {
		next := mem.Clone(n.start)
		for i := range n.kernel.Len() {
			begin, end := n.kernel.Arcs(i)
			for peeled := begin; peeled < end; peeled++ {
				if !yield(peeled, next[i]) {
					return
				}
				next[n.arcs[next[i]].to]++
				next[i]++
			}
		}
	}
}

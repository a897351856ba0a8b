package dynamic

import (
	"math/bits"
	"slices"

	"gdense.example/internal/mem"
)

// A node fills one cache line.
type node struct {
	// tails holds the edges that point at this node. Its length is the node's
	// load, so that looking for an edge takes O(p) time even at a hub.
	tails []int32

	mark  uint32 // see search
	level int32  // see levels

	// filter has a bit set for each tail, and for the stale ones that have left
	// since it was made. It spares most changes the cache misses of the rows.
	filter [filterWords]uint32
	stale  uint32
}

// filterWords is what the other fields leave of the cache line.
const filterWords = 7

func filterBit(tail int32) (word, mask uint32) {
	bit := uint32(uint64(uint32(tail)*0x9e3779b1) * (32 * filterWords) >> 32)
	return bit / 32, 1 << (bit % 32)
}

func (n *node) mayHold(tail int32) bool {
	word, mask := filterBit(tail)
	return n.filter[word]&mask != 0
}

// place returns the place of a tail in the row, or -1. If the filter misled it, and
// a fifth of the filter is stale, it makes the filter again.
func (n *node) place(tail int32) int {
	place := slices.Index(n.tails, tail)
	if place < 0 && int(n.stale) > len(n.tails)/4 {
		n.refilter() // the row is in the cache now
	}
	return place
}

func (n *node) refilter() {
	n.filter, n.stale = [filterWords]uint32{}, 0
	for _, tail := range n.tails {
		word, mask := filterBit(tail)
		n.filter[word] |= mask
	}
}

func (n *node) add(tail int32, rows *rowPool) {
	if len(n.tails) == cap(n.tails) {
		n.tails = rows.grow(n.tails, len(n.tails)+1)
	}
	n.tails = append(n.tails, tail)
	word, mask := filterBit(tail)
	n.filter[word] |= mask
}

func (n *node) remove(place int) {
	last := len(n.tails) - 1
	n.tails[place] = n.tails[last]
	n.tails = n.tails[:last]
	n.stale++
}

// A rowPool cuts rows from large blocks, which can get huge pages where the
// allocator's small objects cannot. A row's capacity is a power of two.
type rowPool struct {
	block     []int32 // what is left of the latest
	blockSize int
	cut       int64         // the capacity of all rows, in use or free
	free      [32][][]int32 // by the logarithm of their capacity
}

const (
	// shortestRow fills half a cache line, and is all that most nodes ever need.
	shortestRow = 8

	// Blocks grow from 1 KB, so that a small graph stays small, to two huge pages.
	smallestBlock, largestBlock = 1 << 8, 1 << 20
)

// grow moves a row to one with at least the given capacity.
func (p *rowPool) grow(row []int32, capacity int) []int32 {
	class := bits.Len(uint(max(capacity, shortestRow) - 1))
	var grown []int32
	if last := len(p.free[class]) - 1; last >= 0 {
		grown, p.free[class] = p.free[class][last], p.free[class][:last]
	} else {
		size := 1 << class
		if len(p.block) < size {
			p.blockSize = min(max(8*p.blockSize, smallestBlock), largestBlock)
			p.block = mem.Make[int32](max(p.blockSize, size))
		}
		p.cut += int64(size)
		grown, p.block = p.block[:0:size], p.block[size:]
	}
	if cap(row) > 0 {
		old := bits.Len(uint(cap(row) - 1))
		p.free[old] = append(p.free[old], row[:0])
	}
	return append(grown, row...)
}

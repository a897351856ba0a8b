package level

import (
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

const (
	// blockSize is the most nodes in a block. The loads of two such blocks take 512 KiB,
	// which fits a core's own cache.
	blockSize = 1 << 15

	// mostBlocks keeps the tiles long enough to pay for the loads that they fetch.
	mostBlocks = 32
)

// A tiling divides a kernel's nodes into equal blocks, and its arcs into a tile for each
// pair of blocks. Round r has the pairs whose numbers differ in the bits of r. So its
// tiles share no node, and can be swept in any order or at once. And the blocks are
// levelled against each other along the axes of a hypercube, which takes only one sweep.
type tiling struct {
	blocks int32 // a power of two
	scale  int64 // blocks per node, times 2³²
}

func newTiling(nodes int32) tiling {
	blocks := int32(1)
	for blocks < mostBlocks && blocks*blockSize < nodes {
		blocks *= 2
	}
	return tiling{blocks, int64(blocks) << 32 / int64(max(nodes, 1))}
}

// tileOf numbers the tiles by round, and then by the head's block. An arc's head comes
// before its tail, so a pair of blocks has only one tile.
func (t tiling) tileOf(head, tail int32) int32 {
	mine, theirs := int32(int64(head)*t.scale>>32), int32(int64(tail)*t.scale>>32)
	return (mine^theirs)*t.blocks + mine
}

// layOut returns the kernel's arcs tile by tile, each with the given share, and the
// place where each tile starts. Within a tile they keep the peel's order.
func (t tiling) layOut(kernel peel.Kernel, given int32) (arcs []arc, start []uint32) {
	// This loop does nothing else, so that its cache misses overlap.
	first, rank := kernel.Start[kernel.First], kernel.Row
	tails := mem.Make[int32](int(kernel.Size()))
	for j, u := range kernel.Tail[first:] {
		tails[j] = rank[u] - kernel.First
	}
	row := func(head int32) []int32 {
		begin, end := kernel.Arcs(head)
		return tails[begin-first : end-first]
	}
	// Each count lies two places on, so that placing leaves the tile's end one place on.
	arcs, start = mem.Make[arc](len(tails)), make([]uint32, t.blocks*t.blocks+2)
	for head := range kernel.Len() {
		for _, tail := range row(head) {
			start[t.tileOf(head, tail)+2]++
		}
	}
	for i := range len(start) - 1 {
		start[i+1] += start[i]
	}
	for head := range kernel.Len() {
		for _, tail := range row(head) {
			next := &start[t.tileOf(head, tail)+1]
			arcs[*next] = arc{head, tail, given}
			*next++
		}
	}
	return arcs, start
}

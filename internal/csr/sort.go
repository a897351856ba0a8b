package csr

import (
	"math/bits"
	"slices"
)

// radixFrom is the length from which a row is sorted by radix. Comparisons of
// shuffled nodes are mispredicted half of the time, which soon costs more than
// a few passes.
const radixFrom = 40

// A rowSorter sorts rows of the nodes below some count.
type rowSorter struct {
	passes, width int // of the radix sort; width is at most 8
	scratch       []int32
}

func newRowSorter(nodes int) *rowSorter {
	length := max(bits.Len(uint(nodes)), 1)
	passes := (length + 7) / 8
	return &rowSorter{passes: passes, width: (length + passes - 1) / passes}
}

func (s *rowSorter) sort(row []int32) {
	if len(row) < radixFrom {
		insertionSort(row)
		return
	}
	s.scratch = slices.Grow(s.scratch[:0], len(row))
	from, to := row, s.scratch[:len(row)]
	mask := uint8(1<<s.width - 1)
	for pass := range s.passes {
		shift := uint(pass*s.width) & 31
		var place [256]uint32
		for _, v := range from {
			place[uint8(v>>shift)&mask]++
		}
		end := uint32(0)
		for digit, count := range place[:int(mask)+1] {
			place[digit], end = end, end+count
		}
		for _, v := range from {
			digit := uint8(v>>shift) & mask
			to[place[digit]] = v
			place[digit]++
		}
		from, to = to, from
	}
	if s.passes%2 == 1 {
		copy(row, from)
	}
}

func insertionSort(row []int32) {
	for i, v := range row {
		for ; i > 0 && row[i-1] > v; i-- {
			row[i] = row[i-1]
		}
		row[i] = v
	}
}

package names

import (
	"gdense.example/encoding"
	"gdense.example/internal/mem"
)

// Numbering returns each node's number from 0, for a format that has no names
// and counts from 1. Nodes whose names are 1…n or 0…n-1 in any order are
// numbered by name, all others by position. kept reports whether the format's
// numbers are then the names.
func Numbering(nodes encoding.Names) (number []int32, kept bool) {
	if nodes == nil || nodes.Len() == 0 {
		return nil, true
	}
	n := uint64(nodes.Len())
	number = mem.Make[int32](nodes.Len())
	low, high := n, uint64(0)
	for i := range number {
		v, ok := Integer(nodes.Name(i))
		if !ok || v > n {
			low, high = 0, n
			break
		}
		number[i], low, high = int32(v), min(low, v), max(high, v)
	}
	// Names are distinct, so n of them within a span of n fill it.
	byName := high-low < n
	for i := range number {
		if byName {
			number[i] -= int32(low)
		} else {
			number[i] = int32(i)
		}
	}
	return number, byName && low == 1
}

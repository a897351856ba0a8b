package csr

import (
	"math"

	"gdense.example/internal/mem"
)

// CountSkipped returns what [Build] would leave out, in a fraction of its time: it
// lists each edge at only its lower end, and sorts no row.
func CountSkipped(n int, edges [][2]int32, multi bool) Skipped {
	var skipped Skipped
	if isListedByRows(n, edges) {
		return skipped
	}
	next := mem.Make[uint32](n + 1)
	for _, e := range edges {
		if e[0] == e[1] {
			skipped.Loops++
		} else {
			next[min(e[0], e[1])+1]++
		}
	}
	if multi {
		return skipped
	}
	for v := range n {
		next[v+1] += next[v]
	}
	higher := mem.Make[int32](int(next[n]))
	for _, e := range edges {
		if lower := min(e[0], e[1]); e[0] != e[1] {
			higher[next[lower]] = max(e[0], e[1])
			next[lower]++
		}
	}
	// A row is known by its end, which is not 0 unless it is empty.
	lastRow, begin := mem.Make[uint32](n), uint32(0)
	for _, end := range next[:n] {
		for _, v := range higher[begin:end] {
			if lastRow[v] == end {
				skipped.Parallel++
			}
			lastRow[v] = end
		}
		begin = end
	}
	return skipped
}

// isListedByRows reports whether each node's edges come in one run, with distinct
// second ends whose own runs come later. Most published lists are so, and then have
// no loop and no repeat.
func isListedByRows(n int, edges [][2]int32) bool {
	// Runs count from 1. A node has the last that led to it, until its own begins.
	const begun = math.MaxUint32
	lastRun, run, source := mem.Make[uint32](n), uint32(0), int32(-1)
	for _, e := range edges {
		if e[0] != source {
			if lastRun[e[0]] == begun {
				return false
			}
			source, lastRun[e[0]] = e[0], begun
			run++
		}
		if lastRun[e[1]] >= run {
			return false
		}
		lastRun[e[1]] = run
	}
	return true
}

package outofcore

import (
	"cmp"
	"context"
	"slices"
)

// peelDistinct drops nodes by their numbers of distinct neighbours, which it counts
// for a window of nodes in each pass. It reports whether a window at last held
// them all, and so the buffer every edge that is left.
func (s *search) peelDistinct(ctx context.Context) (complete bool, err error) {
	capacity := int64(cap(s.buffer))
	// An edge is in up to two windows, and a window ends at least a third full.
	if sweep := 6 * float64(s.left) * (1 - s.repeats) / float64(capacity); sweep > 4*maxPasses {
		return false, nil
	}
	for {
		var lost, degrees int64
		for from := 0; from < len(s.bound); {
			w := window{search: s, from: from, to: len(s.bound)}
			if err := w.read(ctx); err != nil {
				return false, err
			}
			if w.from == 0 && w.to == len(s.bound) && !w.overflowed {
				return true, nil
			}
			w.countDistinct()
			for _, count := range s.count[w.from:w.to] {
				degrees += int64(count)
			}
			lost += s.tighten(w.from, w.to)
			from = w.to
		}
		s.left = min(s.left, (degrees+1)/2)
		if lost == 0 || lost*maxPasses/8 < s.left-capacity {
			return false, nil
		}
	}
}

// A window collects the edges at the nodes from one number up to another. It
// narrows whenever they do not fit.
type window struct {
	*search
	from, to int

	// overflowed is true if the edges of its one node do not fit.
	overflowed bool
}

func (w *window) has(v int32) bool { return w.from <= int(v) && int(v) < w.to }

func (w *window) wants(e [2]int32) bool { return !w.overflowed && (w.has(e[0]) || w.has(e[1])) }

func (w *window) read(ctx context.Context) error {
	w.buffer = w.buffer[:0]
	return w.pass(ctx, func(records [][2]int32) {
		for _, e := range records {
			if w.bound[e[0]] == 0 || w.bound[e[1]] == 0 || e[0] == e[1] || !w.wants(e) {
				continue
			}
			if len(w.buffer) == cap(w.buffer) {
				w.compact()
			}
			if w.wants(e) {
				w.buffer = append(w.buffer, [2]int32{min(e[0], e[1]), max(e[0], e[1])})
			}
		}
	})
}

// compact frees at least an eighth of the buffer, so that it is not sorted often.
func (w *window) compact() {
	w.countDistinct()
	capacity := cap(w.buffer)
	if len(w.buffer) < capacity-capacity/8 {
		return
	}
	held, to := int(w.count[w.from]), w.from+1
	for to < w.to-1 && held+int(w.count[to]) <= capacity*3/4 {
		held += int(w.count[to])
		to++
	}
	w.to, w.overflowed = to, held >= capacity-capacity/8
	w.buffer = slices.DeleteFunc(w.buffer, func(e [2]int32) bool { return !w.wants(e) })
}

// countDistinct removes the buffer's repeats, and counts the window's degrees.
func (w *window) countDistinct() {
	if w.overflowed {
		w.count[w.from] = w.bound[w.from]
		return
	}
	slices.SortFunc(w.buffer, func(a, b [2]int32) int {
		return cmp.Compare(uint64(a[0])<<32|uint64(a[1]), uint64(b[0])<<32|uint64(b[1]))
	})
	w.buffer = slices.Compact(w.buffer)
	clear(w.count[w.from:w.to])
	for _, e := range w.buffer {
		for _, v := range e {
			if w.has(v) {
				w.count[v]++
			}
		}
	}
}

package clique

import (
	"context"
	"math/bits"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A lister finds each clique once, from its first node in a peeling order. That
// node has no more later neighbours than its core number, so the edges among them
// fit in a small matrix of bits, and a row of it settles many cliques at once.
type lister struct {
	later *csr.Oriented // each node's neighbours that were peeled after it
	size  int

	// work counts the cliques met, with the smaller ones on the way to them.
	work, nextCheck int64

	place      []int32 // one more than a node's place in candidates, or 0
	candidates []int32
	words      int      // in a row of bits
	matrix     []uint64 // a row for each candidate
	common     []uint64 // a row for each depth
	chosen     []int32
}

// A visitor is given all but the last node of some cliques, and the places in
// candidates of the nodes that complete them.
type visitor func(chosen, candidates []int32, last []uint64, count int)

// A smaller clique costs about as much as this many of the full size.
const stepWork = 4

func newLister(later *csr.Oriented, size int) *lister {
	return &lister{later: later, size: size, place: mem.Make[int32](len(later.Row))}
}

// from visits the cliques that start at root, in lexicographic order if the rows
// of later ascend.
func (l *lister) from(ctx context.Context, root int32, visit visitor) error {
	l.candidates = l.later.In(root)
	if len(l.candidates) < l.size-1 {
		return nil
	}
	l.fillMatrix()
	l.common = cleared(l.common, l.size*l.words)
	for i := range l.candidates {
		l.common[i/64] |= 1 << (i % 64)
	}
	l.chosen = append(l.chosen[:0], root)
	return l.extend(ctx, len(l.candidates), visit)
}

func (l *lister) fillMatrix() {
	l.words = (len(l.candidates) + 63) / 64
	l.matrix = cleared(l.matrix, len(l.candidates)*l.words)
	place := l.place
	for i, v := range l.candidates {
		place[v] = int32(i) + 1
	}
	for i, v := range l.candidates {
		row := l.matrix[i*l.words:][:l.words]
		for _, w := range l.later.In(v) {
			if j := uint32(place[w]); j > 0 {
				row[(j-1)/64] |= 1 << ((j - 1) % 64)
			}
		}
	}
	for _, v := range l.candidates {
		place[v] = 0
	}
}

// extend goes on from the chosen nodes, which have count common neighbours.
func (l *lister) extend(ctx context.Context, count int, visit visitor) error {
	depth := len(l.chosen)
	common := l.common[(depth-1)*l.words:][:l.words]
	l.work += stepWork
	if l.work > l.nextCheck {
		if l.work > MaxSearched {
			return errSearched(l.size)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		l.nextCheck = l.work + 1<<16
	}
	if depth == l.size-1 {
		l.work += int64(count)
		visit(l.chosen, l.candidates, common, count)
		return nil
	}
	next := l.common[depth*l.words:][:l.words]
	for w, word := range common {
		for ; word != 0; word &= word - 1 {
			i := w*64 + bits.TrailingZeros64(word)
			left := 0
			for x, adjacent := range l.matrix[i*l.words:][:l.words] {
				next[x] = common[x] & adjacent
				left += bits.OnesCount64(next[x])
			}
			if depth+1+left < l.size {
				continue
			}
			l.chosen = append(l.chosen[:depth], l.candidates[i])
			if err := l.extend(ctx, left, visit); err != nil {
				return err
			}
		}
	}
	return nil
}

// all visits every clique.
func (l *lister) all(ctx context.Context, visit visitor) error {
	for root := range int32(len(l.later.Row)) {
		if err := l.from(ctx, root, visit); err != nil {
			return err
		}
	}
	return nil
}

func cleared(words []uint64, n int) []uint64 {
	if n > cap(words) {
		return make([]uint64, n)
	}
	clear(words[:n])
	return words[:n]
}

package clique

import (
	"context"
	"iter"
	"math/bits"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A search finds each clique once, from its first node in an order, by the pivoting
// of Jain and Seshadhri (The Power of Pivoting for Exact Clique Counting, WSDM 2020).
// It takes the steps that [answer.CliqueDensest] lays down.
//
// The first node has few later neighbours, so the edges among them fit in a small
// matrix of bits. Within it, a node is known by its place among those neighbours.
type search struct {
	later *csr.Oriented // each node's neighbours that come after it
	size  int
	ctx   context.Context
	err   error // ends the search

	// steps counts the words read from the matrix, and may not pass allowance.
	// Both are looked at, with the context, when steps reaches nextCheck.
	steps, allowance, nextCheck int64

	place      []int32 // one more than a node's place in neighbours, or 0
	neighbours []int32
	words      int      // in a row of bits
	matrix     []uint64 // a row for each neighbour
	candidates []uint64 // a row for each number of held nodes
	degree     []int32  // among the candidates, as the last call of narrow left it

	held, optional []int32 // held is nodes, and optional is places
}

const (
	// stepsPerRow is what a row of the matrix costs beside its words.
	stepsPerRow = 2

	// stepsPerArc is earned for each arc read to fill a matrix. So the allowance
	// grows with a graph as the work of counting its triangles does.
	stepsPerArc = 4

	// checkEvery is the number of steps between looks at the context.
	checkEvery = 1 << 18
)

func newSearch(ctx context.Context, later *csr.Oriented, size int, allowance int64) *search {
	return &search{
		later: later, size: size, ctx: ctx, allowance: allowance,
		place: mem.Make[int32](len(later.Row)), held: make([]int32, 0, size),
	}
}

// start holds a root, and returns its later neighbours as the candidates. It returns
// nil if they are too few for a clique.
func (s *search) start(root int32) []uint64 {
	s.neighbours = s.later.In(root)
	count := len(s.neighbours)
	if count < s.size-1 {
		return nil
	}
	s.words = (count + 63) / 64
	s.matrix, s.candidates = cleared(s.matrix, count*s.words), cleared(s.candidates, s.size*s.words)
	s.degree, s.held, s.optional = cleared(s.degree, count), append(s.held[:0], root), s.optional[:0]
	place, matrix, words := s.place, s.matrix, uint(s.words)
	for i, v := range s.neighbours {
		place[v] = int32(i) + 1
		s.candidates[i/64] |= 1 << (i % 64)
	}
	for i, v := range s.neighbours {
		i, tails := uint(i), s.later.In(v)
		for _, w := range tails {
			if j := uint(place[w]); j > 0 {
				j--
				matrix[i*words+j/64] |= 1 << (j % 64)
				matrix[j*words+i/64] |= 1 << (i % 64)
			}
		}
		s.allowance += int64(len(tails)) * stepsPerArc
		s.nextCheck -= int64(len(tails))
	}
	for _, v := range s.neighbours {
		place[v] = 0
	}
	return s.candidates[:s.words]
}

func (s *search) row(i int) []uint64 { return s.matrix[i*s.words:][:s.words] }

// goesOn reports whether the search is within its allowance and still wanted.
func (s *search) goesOn() bool {
	if s.steps >= s.nextCheck && s.err == nil {
		s.nextCheck, s.err = s.steps+checkEvery, s.ctx.Err()
		if s.steps > s.allowance {
			s.err = errTooLong(s.size)
		}
	}
	return s.err == nil
}

// narrow drops the candidates that can be in no clique, and makes those optional
// that are joined to all others. It returns the pivot of the rest, or none.
func (s *search) narrow(candidates []uint64) (pivot int) {
	least := int32(s.size - len(s.held) - len(s.optional) - 1)
	var count int32
	for isSettled := false; !isSettled; {
		count, isSettled = 0, true
		for i := range each(candidates) {
			degree := 0
			for w, word := range s.row(i) {
				degree += bits.OnesCount64(word & candidates[w])
			}
			s.degree[i] = int32(degree)
			count++
			if int32(degree) < least {
				drop(candidates, i)
				isSettled = false
			}
		}
		s.steps += int64(count) * int64(s.words+stepsPerRow)
	}
	pivot = none
	for i := range each(candidates) {
		if s.degree[i] == count-1 {
			drop(candidates, i)
			s.optional = append(s.optional, int32(i))
		} else if pivot == none || s.degree[i] > s.degree[pivot] {
			pivot = i
		}
	}
	return pivot
}

const none = -1

// hold adds a candidate to the held nodes and drops it. It returns its neighbours
// among the candidates, which hold until the matching call of release.
func (s *search) hold(candidates []uint64, i int) []uint64 {
	next := s.candidates[len(s.held)*s.words:][:s.words]
	for w, word := range s.row(i) {
		next[w] = word & candidates[w]
	}
	drop(candidates, i)
	s.held = append(s.held, s.neighbours[i])
	return next
}

// release undoes a hold, which was made with so many optional nodes.
func (s *search) release(optional int) {
	s.held, s.optional = s.held[:len(s.held)-1], s.optional[:optional]
}

// isBranch reports whether a candidate must be held in turn beside a pivot.
func (s *search) isBranch(i, pivot int) bool {
	return i != pivot && s.row(pivot)[i/64]>>(i%64)&1 == 0
}

// eachBundle visits the bundles of the cliques that complete the held nodes.
func (s *search) eachBundle(candidates []uint64, visit func()) {
	needed := s.size - len(s.held)
	if needed == 1 {
		for i := range each(candidates) {
			s.optional = append(s.optional, int32(i))
		}
	}
	for needed > 1 && s.goesOn() {
		pivot := s.narrow(candidates)
		if pivot == none {
			break
		}
		optional := len(s.optional)
		for i := range each(candidates) {
			if needed == 2 || s.isBranch(i, pivot) {
				s.eachBundle(s.hold(candidates, i), visit)
				s.release(optional)
			}
		}
		if needed > 2 {
			drop(candidates, pivot)
			s.optional = append(s.optional, int32(pivot))
		}
	}
	if len(s.optional) >= needed && s.err == nil {
		visit()
	}
}

// each yields the places of the bits that are set. The one yielded may be dropped.
func each(row []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range row {
			for ; word != 0; word &= word - 1 {
				if !yield(w*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func drop(row []uint64, i int) { row[uint(i)/64] &^= 1 << (uint(i) % 64) }

func cleared[T uint64 | int32](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

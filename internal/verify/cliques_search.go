package verify

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gdense.example/internal/csr"
)

// A cliqueSearch meets each clique among some nodes once, in the bundles that
// [answer.CliqueDensest] describes. It knows a node by its place in a list.
//
// Every candidate and optional node is joined to all held and optional nodes. A
// clique either has one of the candidates that are held in turn, and is met under
// the first of them, or it lies among the pivot and its neighbours.
type cliqueSearch struct {
	ctx   context.Context
	size  int
	later [][]int32 // ascending

	// near is the later neighbours of the first held node. number is one more than
	// a node's index in near, by which the sets of bits go.
	near   []int32
	number []int32
	joined []bitSet
	spare  []bitSet // for the candidates, by the number of held nodes

	held, optional []int32
	visit          func(held, optional []int32) error
	steps          uint

	binomials map[[2]int]*big.Int
}

// stepsBetweenPolls makes asking the context cost nothing beside the search.
const stepsBetweenPolls = 1 << 10

// newCliqueSearch takes distinct nodes, and a size of at least 2.
func newCliqueSearch(ctx context.Context, rows *csr.Graph, nodes []int32, size int) *cliqueSearch {
	place := slices.Repeat([]int32{none}, rows.Order())
	for i, v := range nodes {
		place[v] = int32(i)
	}
	s := &cliqueSearch{
		ctx: ctx, size: size, later: make([][]int32, len(nodes)), number: make([]int32, len(nodes)),
		spare: make([]bitSet, size), binomials: map[[2]int]*big.Int{},
	}
	for i, v := range nodes {
		for _, u := range rows.Neighbours(v) {
			if int(place[u]) > i {
				s.later[i] = append(s.later[i], place[u])
			}
		}
		slices.Sort(s.later[i])
		s.later[i] = slices.Compact(s.later[i])
	}
	return s
}

// binomial returns C(n, k), which must not be changed.
func (s *cliqueSearch) binomial(n, k int) *big.Int {
	key := [2]int{n, k}
	if s.binomials[key] == nil {
		s.binomials[key] = new(big.Int).Binomial(int64(n), int64(k))
	}
	return s.binomials[key]
}

// between visits the bundles of the cliques that start at the places from first up
// to end, until visit fails.
func (s *cliqueSearch) between(first, end int, visit func(held, optional []int32) error) error {
	s.visit = visit
	for root := first; root < end; root++ {
		if len(s.later[root]) < s.size-1 {
			continue
		}
		s.held, s.optional = append(s.held[:0], int32(root)), s.optional[:0]
		if err := s.extend(s.lookAround(root)); err != nil {
			return err
		}
	}
	return nil
}

// lookAround notes the edges among a root's later neighbours, and returns them all.
func (s *cliqueSearch) lookAround(root int) bitSet {
	s.near = s.later[root]
	s.spare[0].reset(len(s.near))
	for i, v := range s.near {
		if i == len(s.joined) {
			s.joined = append(s.joined, nil)
		}
		s.joined[i].reset(len(s.near))
		s.spare[0].flip(i)
		s.number[v] = int32(i) + 1
	}
	for i, v := range s.near {
		for _, u := range s.later[v] {
			if j := int(s.number[u]) - 1; j >= 0 {
				s.joined[i].flip(j)
				s.joined[j].flip(i)
			}
		}
	}
	for _, v := range s.near {
		s.number[v] = 0
	}
	return s.spare[0]
}

// extend visits the bundles that have the held nodes. It uses up the candidates.
func (s *cliqueSearch) extend(candidates bitSet) error {
	needed := s.size - len(s.held)
	for needed > 1 {
		if s.steps++; s.steps%stepsBetweenPolls == 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		pivot := s.choosePivot(candidates, needed)
		if pivot == none {
			break
		}
		for i := range candidates.all {
			if isBranch := needed == 2 || i != pivot && !s.joined[pivot].has(i); !isBranch {
				continue
			}
			if err := s.holdAndDrop(candidates, i); err != nil {
				return err
			}
		}
		if candidates.has(pivot) {
			s.makeOptional(candidates, pivot)
		}
	}
	for i := range candidates.all {
		s.makeOptional(candidates, i)
	}
	if len(s.optional) < needed {
		return nil
	}
	return s.visit(s.held, s.optional)
}

func (s *cliqueSearch) makeOptional(candidates bitSet, i int) {
	candidates.flip(i)
	s.optional = append(s.optional, s.near[i])
}

func (s *cliqueSearch) holdAndDrop(candidates bitSet, i int) error {
	held, optional := len(s.held), len(s.optional)
	s.spare[held] = append(s.spare[held][:0], candidates...)
	for w, word := range s.joined[i] {
		s.spare[held][w] &= word
	}
	candidates.flip(i)
	s.held = append(s.held, s.near[i])
	err := s.extend(s.spare[held])
	s.held, s.optional = s.held[:held], s.optional[:optional]
	return err
}

// choosePivot takes step 2 of the search, and returns the pivot or none.
func (s *cliqueSearch) choosePivot(candidates bitSet, needed int) int {
	for isDropping := len(s.optional)+1 < needed; isDropping; {
		isDropping = false
		for i := range candidates.all {
			if candidates.common(s.joined[i])+len(s.optional)+1 < needed {
				candidates.flip(i)
				isDropping = true
			}
		}
	}
	// A node that becomes optional is one fewer of each candidate's neighbours, so
	// the number of other candidates stays the same.
	pivot, fewest, count := none, len(s.near), candidates.common(candidates)
	for i := range candidates.all {
		if strangers := count - 1 - candidates.common(s.joined[i]); strangers == 0 {
			s.makeOptional(candidates, i)
			count--
		} else if strangers < fewest {
			pivot, fewest = i, strangers
		}
	}
	return pivot
}

// A bitSet is a set of small numbers.
type bitSet []uint64

// reset makes it empty, with space for the numbers below n.
func (b *bitSet) reset(n int) { *b = append((*b)[:0], make(bitSet, (n+63)/64)...) }

func (b bitSet) has(i int) bool { return b[i>>6]>>(i&63)&1 == 1 }

func (b bitSet) flip(i int) { b[i>>6] ^= 1 << (i & 63) }

// common returns the size of the intersection.
func (b bitSet) common(other bitSet) (count int) {
	for w, word := range b {
		count += bits.OnesCount64(word & other[w])
	}
	return count
}

// all yields the numbers in ascending order. Each may be flipped once it is yielded.
func (b bitSet) all(yield func(int) bool) {
	for w := range b {
		for word := b[w]; word != 0; word &= word - 1 {
			if !yield(w<<6 | bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

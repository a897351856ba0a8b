package outofcore

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// peel drops nodes pass after pass. It reports whether the buffer ends with every
// record that is left, and gives up once that looks too far off.
func (s *search) peel(ctx context.Context) (complete bool, err error) {
	for improving := true; ; {
		complete, err := s.countAndSample(ctx)
		if complete || err != nil {
			return complete, err
		}
		if improving {
			before := threshold(s.lower)
			if _, _, err := s.peelBuffer(ctx); err != nil {
				return false, err
			}
			improving = threshold(s.lower) > before
		}
		if lost := s.tighten(0, len(s.bound)); lost*maxPasses < s.left-s.capacity {
			return false, nil
		}
	}
}

// countAndSample counts the degrees among the nodes that are left, and fills the
// buffer with all the records among those of the highest bounds.
func (s *search) countAndSample(ctx context.Context) (complete bool, err error) {
	clear(s.count)
	s.buffer, s.left = s.buffer[:0], 0
	var floor uint64 // a record must rank above it
	err = s.pass(ctx, func(records [][2]int32) {
		for _, e := range records {
			if s.bound[e[0]] == 0 || s.bound[e[1]] == 0 || e[0] == e[1] {
				continue
			}
			increment(&s.count[e[0]])
			increment(&s.count[e[1]])
			s.left++
			if len(s.buffer) == cap(s.buffer) && s.rank(e) > floor {
				floor = s.halveSample()
			}
			if s.rank(e) > floor {
				s.buffer = append(s.buffer, e)
			}
		}
	})
	if err != nil {
		return false, err
	}
	for fitting := s.fitting(); fitting < int64(len(s.buffer)); fitting = s.fitting() {
		if floor == 0 {
			s.capacity = fitting
		}
		floor = s.halveSample()
	}
	return floor == 0, nil
}

// fitting returns how many records like the buffer's there is memory to peel.
func (s *search) fitting() int64 {
	records, nodes := int64(len(s.buffer)), 0
	for _, word := range s.touched() {
		nodes += bits.OnesCount64(word)
	}
	spare := s.Memory - s.graphBytes() - int64(cap(s.buffer))*recordBytes
	needed := records*peeledEdgeBytes + int64(nodes)*peeledNodeBytes
	if needed <= spare {
		return records
	}
	return int64(float64(records) * float64(spare) / float64(needed))
}

// touched returns a bit for each node, which is set if it is an end in the buffer.
func (s *search) touched() []uint64 {
	touched := make([]uint64, len(s.bound)/64+1)
	for _, e := range s.buffer {
		touched[e[0]/64] |= 1 << (e[0] % 64)
		touched[e[1]/64] |= 1 << (e[1] % 64)
	}
	return touched
}

// rank is that of a record's lower end, by bound and then by number.
func (s *search) rank(e [2]int32) uint64 {
	return min(uint64(s.bound[e[0]])<<32|uint64(e[0]), uint64(s.bound[e[1]])<<32|uint64(e[1]))
}

// halveSample drops the records up to about the median rank, which it returns.
func (s *search) halveSample() uint64 {
	var ranks []uint64
	for i := 0; i < len(s.buffer); i += 1 + len(s.buffer)/1024 {
		ranks = append(ranks, s.rank(s.buffer[i]))
	}
	slices.Sort(ranks)
	median := ranks[len(ranks)/2]
	s.buffer = slices.DeleteFunc(s.buffer, func(e [2]int32) bool { return s.rank(e) <= median })
	return median
}

// peelBuffer raises the lower bound to the densest suffix of the buffer's graph.
// It renumbers the buffer's records by their ends' places in nodes.
func (s *search) peelBuffer(ctx context.Context) (nodes []int32, peeling *peel.Peeling, err error) {
	touched := s.touched()
	before := make([]int32, len(touched)) // the touched nodes before each word
	for w, word := range touched {
		before[w] = int32(len(nodes))
		for ; word != 0; word &= word - 1 {
			nodes = append(nodes, int32(w*64+bits.TrailingZeros64(word)))
		}
	}
	place := func(v int32) int32 { return before[v/64] + int32(bits.OnesCount64(touched[v/64]&(1<<(v%64)-1))) }
	for i, e := range s.buffer {
		s.buffer[i] = [2]int32{place(e[0]), place(e[1])}
	}
	g, skipped, err := csr.Build(ctx, len(nodes), s.buffer, s.Multi)
	if err != nil {
		return nil, nil, err
	}
	// A sample that was halved to nothing was all repeats.
	s.repeats = 1
	if len(s.buffer) > 0 {
		s.repeats = float64(skipped.Parallel) / float64(len(s.buffer))
	}
	if peeling, err = peel.Run(progress.Without(ctx), g); err != nil {
		return nil, nil, err
	}
	edges, size := peeling.SuffixSize(peeling.DensestSuffix(0))
	if density := big.NewRat(edges, max(size, 1)); density.Cmp(s.lower) > 0 {
		s.lower = density
	}
	return nodes, peeling, nil
}

// finish takes a buffer with every record that is left, and cuts it down to the core.
func (s *search) finish(ctx context.Context) (*Kernel, error) {
	s.count = nil
	nodes, peeling, err := s.peelBuffer(ctx)
	if err != nil {
		return nil, err
	}
	k, first := s.kernel, peeling.FirstOfCore(threshold(s.lower))
	k.Lower, k.Upper = s.lower, big.NewRat(int64(peeling.Degeneracy()), 1)
	place := make([]int32, len(nodes))
	for v, node := range nodes {
		if peeling.Row[v] >= first {
			place[v], k.Nodes = int32(len(k.Nodes)), append(k.Nodes, node)
		}
	}
	k.Edges = s.buffer[:0]
	for _, head := range peeling.Order[first:] {
		for _, tail := range peeling.In(head) {
			k.Edges = append(k.Edges, [2]int32{place[head], place[tail]})
		}
	}
	return &k, nil
}

package weighted

import (
	"context"
	"math/big"
	"math/bits"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

// Cores returns the core numbers of g by summed edge weight, in O(m log n) time.
// It removes a node of least degree until none is left; a node's core number is
// the highest degree at which one has been removed by then. It ignores the
// nodes' weights.
func Cores(ctx context.Context, g *answer.WeightedGraph) (*answer.WeightedCores, error) {
	const checkEvery = 1 << 8
	progress.Report(ctx, "peeling", 0, 0)
	p := newPeeler(g)
	c := &answer.WeightedCores{Class: mem.Make[int32](g.Order), Order: mem.Make[int32](g.Order)}
	highest, degree := big.NewInt(-1), new(big.Int)
	for rank := range c.Order {
		if rank%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v := p.removeLeast(degree)
		if degree.Cmp(highest) > 0 {
			c.Number = append(c.Number, p.unit.Times(highest.Set(degree)))
		}
		c.Order[rank], c.Class[v] = v, int32(len(c.Number)-1)
	}
	return c, nil
}

// A peeler keeps the nodes that are left in a heap by degree.
type peeler struct {
	// Row v of far and edge is start[v]:start[v+1].
	start     []uint32
	far, edge []int32

	// Weights and degrees are multiples of unit. They are narrow if their sum fits
	// 64 bits, and then a degree is its own key. Otherwise they are wide.
	unit   exact.Number
	narrow []int64
	wide   *exact.Integers
	degree []big.Int

	heap  []entry
	place []int32 // of each node in the heap, or removed
}

// An entry's key orders the degrees, unless it is equal.
type entry struct {
	key  uint64
	node int32
}

const (
	removed = -1

	// arity makes the children of an entry fill one line of the cache.
	arity = 4
)

func newPeeler(g *answer.WeightedGraph) *peeler {
	p := &peeler{wide: exact.NewIntegers(g.EdgeWeights), heap: mem.Make[entry](g.Order), place: mem.Make[int32](g.Order)}
	p.listEdges(g)
	var fit bool
	p.narrow, _, p.unit, fit = p.wide.Smallest(len(g.Edges))
	if fit {
		for edge, e := range g.Edges {
			p.heap[e[0]].key += uint64(p.narrow[edge])
			p.heap[e[1]].key += uint64(p.narrow[edge])
		}
	} else {
		p.unit, p.degree = p.wide.Unit(), mem.Make[big.Int](g.Order)
		for v := range p.degree {
			p.heap[v].key = keyOf(p.wide.Sum(&p.degree[v], p.edge[p.start[v]:p.start[v+1]]))
		}
	}
	for v := range int32(g.Order) {
		p.rise(v, entry{p.heap[v].key, v})
	}
	return p
}

func (p *peeler) listEdges(g *answer.WeightedGraph) {
	start := mem.Make[uint32](g.Order + 2)
	for _, e := range g.Edges {
		start[int(e[0])+2]++
		start[int(e[1])+2]++
	}
	for v := range g.Order {
		start[v+2] += start[v+1]
	}
	p.start, p.far, p.edge = start, mem.Make[int32](2*len(g.Edges)), mem.Make[int32](2*len(g.Edges))
	for edge, e := range g.Edges {
		for end, v := range e {
			next := start[v+1]
			start[v+1], p.far[next], p.edge[next] = next+1, e[1-end], int32(edge)
		}
	}
}

// leadingBits returns the length of a number and its first 32 bits, which are
// what a float would hold.
func leadingBits(n *big.Int) (length int, leading uint32) {
	words, length := n.Bits(), n.BitLen()
	for i := max(len(words)-2, 0); i < len(words); i++ {
		if shift := i*bits.UintSize + 32 - length; shift >= 0 {
			leading |= uint32(words[i]) << shift
		} else {
			leading |= uint32(words[i] >> -shift)
		}
	}
	return length, leading
}

func keyOf(n *big.Int) uint64 {
	length, leading := leadingBits(n)
	return uint64(length)<<32 | uint64(leading)
}

func (p *peeler) less(a, b entry) bool {
	return a.key < b.key || a.key == b.key && p.degree != nil && p.degree[a.node].Cmp(&p.degree[b.node]) < 0
}

// rise puts an entry at the given place in the heap or above it.
func (p *peeler) rise(place int32, e entry) {
	for place > 0 {
		parent := (place - 1) / arity
		if !p.less(e, p.heap[parent]) {
			break
		}
		p.put(place, p.heap[parent])
		place = parent
	}
	p.put(place, e)
}

func (p *peeler) put(place int32, e entry) { p.heap[place], p.place[e.node] = e, place }

// pop moves the hole at the top down to a leaf, and fills it with the last entry.
func (p *peeler) pop() entry {
	top, last, hole := p.heap[0], p.heap[len(p.heap)-1], 0
	p.heap = p.heap[:len(p.heap)-1]
	for hole < (len(p.heap)+arity-2)/arity {
		least := arity*hole + 1
		for child, end := least+1, min(least+arity, len(p.heap)); child < end; child++ {
			if p.less(p.heap[child], p.heap[least]) {
				least = child
			}
		}
		p.put(int32(hole), p.heap[least])
		hole = least
	}
	if len(p.heap) > 0 {
		p.rise(int32(hole), last)
	}
	p.place[top.node] = removed
	return top
}

// removeLeast removes a node of least degree, and sets degree to that.
func (p *peeler) removeLeast(degree *big.Int) (v int32) {
	top := p.pop()
	v = top.node
	for i := p.start[v]; i < p.start[v+1]; i++ {
		switch u := p.far[i]; {
		case p.place[u] == removed:
		case p.degree == nil:
			p.rise(p.place[u], entry{p.heap[p.place[u]].key - uint64(p.narrow[p.edge[i]]), u})
		default:
			left := &p.degree[u]
			p.rise(p.place[u], entry{keyOf(left.Sub(left, p.wide.Get(degree, int(p.edge[i])))), u})
		}
	}
	if p.degree == nil {
		degree.SetUint64(top.key)
	} else {
		degree.Set(&p.degree[v])
	}
	return v
}

package gdense

import (
	"cmp"
	"iter"
	"slices"
	"sync"

	"gdense.example/internal/mem"
)

// An arc is an edge of the snapshot, by number, with a direction.
type arc struct {
	from, to, number int32
}

func (a arc) reversed() arc { return arc{a.to, a.from, a.number} }

// An adjacency holds arcs in compressed sparse rows, by one of their ends. Each
// row ascends by the other end, and then by number.
type adjacency struct {
	// nodes lists the nodes that have a row, if sparse is true. Otherwise all do.
	nodes  []int32
	sparse bool

	start        []uint32 // row r runs from start[r] to start[r+1]
	far, numbers []int32  // of each arc
}

// nodesPerArc is the ratio from which only the nodes with arcs get a row. A row for
// every node spares a search, but one of a thousand small groups or forests must
// not take memory for the whole graph. At 4, the rows cost twice what the arcs do.
const nodesPerArc = 4

// byTail and byHead pick the end by which arcs are grouped, and then the other.
func byTail(a arc) (near, far int32) { return a.from, a.to }
func byHead(a arc) (near, far int32) { return a.to, a.from }

// newAdjacency returns the rows of some arcs of a graph of the given order. It
// calls list when they are first needed.
func newAdjacency(order int, list func() []arc, ends func(arc) (near, far int32)) lazy[*adjacency] {
	return sync.OnceValue(func() *adjacency {
		// Edges are numbered in order of their ends, so this sorts every row.
		arcs, byNumber := list(), func(a, b arc) int { return cmp.Compare(a.number, b.number) }
		if !slices.IsSortedFunc(arcs, byNumber) {
			arcs = slices.SortedFunc(slices.Values(arcs), byNumber)
		}
		x := &adjacency{sparse: len(arcs) < order/nodesPerArc}
		rows := order
		if x.sparse {
			for _, a := range arcs {
				near, _ := ends(a)
				x.nodes = append(x.nodes, near)
			}
			slices.Sort(x.nodes)
			x.nodes = slices.Compact(x.nodes)
			rows = len(x.nodes)
		}
		x.fill(rows, arcs, ends)
		return x
	})
}

// fill is a counting sort, which keeps the order of the arcs within each row.
func (x *adjacency) fill(rows int, arcs []arc, ends func(arc) (near, far int32)) {
	x.start, x.far, x.numbers = mem.Make[uint32](rows+1), mem.Make[int32](len(arcs)), mem.Make[int32](len(arcs))
	for _, a := range arcs {
		near, _ := ends(a)
		r, _ := x.rowOf(near)
		x.start[r]++
	}
	for r := range rows {
		x.start[r+1] += x.start[r]
	}
	for _, a := range slices.Backward(arcs) {
		near, far := ends(a)
		r, _ := x.rowOf(near)
		x.start[r]--
		x.far[x.start[r]], x.numbers[x.start[r]] = far, a.number
	}
}

func (x *adjacency) rowOf(v int32) (r int, ok bool) {
	if x.sparse {
		return slices.BinarySearch(x.nodes, v)
	}
	return int(v), true
}

// row returns the other ends and the numbers of the arcs at v.
func (x *adjacency) row(v int32) (far, numbers []int32) {
	r := int(v)
	if x.sparse {
		var ok bool
		if r, ok = x.rowOf(v); !ok {
			return nil, nil
		}
	}
	begin, end := x.start[r], x.start[r+1]
	return x.far[begin:end], x.numbers[begin:end]
}

// between returns the ascending numbers of the arcs at v whose other end is u.
func (x *adjacency) between(v, u int32) []int32 {
	far, numbers := x.row(v)
	begin, found := slices.BinarySearch(far, u)
	if !found {
		return nil
	}
	count, _ := slices.BinarySearch(far[begin:], u+1)
	return numbers[begin : begin+count]
}

// all yields every arc, leading from the node of its row. A nil x has none.
func (x *adjacency) all() iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for r := 0; x != nil && r+1 < len(x.start); r++ {
			near := int32(r)
			if x.sparse {
				near = x.nodes[r]
			}
			for i := x.start[r]; i < x.start[r+1]; i++ {
				if !yield(arc{near, x.far[i], x.numbers[i]}) {
					return
				}
			}
		}
	}
}

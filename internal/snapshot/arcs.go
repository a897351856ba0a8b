package snapshot

import (
	"errors"
	"iter"
)

// ErrNoDirections is the error for a snapshot that let go of its directed records.
var ErrNoDirections = errors.New("the directions of its edges were not kept")

// HasArrows reports whether the caller's graph has directed edges, and their records
// can be looked up.
func (g *Graph) HasArrows() bool {
	return g.list.Directed != nil && (g.list.Record != nil || g.list.Original != nil)
}

// HeaviestFrom returns the first of the heaviest records that the caller gave from u
// to v. It returns false if all those between them lead the other way.
func (g *Graph) HeaviestFrom(u, v int32) (heaviest Record, ok bool) {
	var most float64
	count, record := g.Between(u, v)
	for i := range count {
		r := record(i)
		if weight, _ := g.RecordWeight(r); r.Edge.From().ID() == g.ID(u) && (!ok || weight > most) {
			heaviest, most, ok = r, weight, true
		}
	}
	return heaviest, ok
}

// Arcs yields the source and target of each directed record, and each other record
// both ways. It leaves out self-loops, and may yield an arc more than once.
func (g *Graph) Arcs() (iter.Seq2[int32, int32], error) {
	if g.list.Directed == nil {
		return func(yield func(u, v int32) bool) {
			for u, v := range g.rows.Edges() {
				if !yield(u, v) || !yield(v, u) {
					return
				}
			}
		}, nil
	}
	if g.list.Edges == nil && g.rows.Size() > 0 {
		return nil, ErrNoDirections
	}
	return func(yield func(u, v int32) bool) {
		for position, e := range g.list.Edges {
			if e[0] != e[1] && (!yield(e[0], e[1]) || !g.list.Directed(position) && !yield(e[1], e[0])) {
				return
			}
		}
	}, nil
}

// Directions returns the ends of the records, and which of them have a direction. In
// a list without arcs, each leads from its first end. It returns false for an undirected
// gonum graph, or if the records were not kept.
func (g *Graph) Directions() (ends [][2]int32, isArc func(position int) bool, ok bool) {
	isKept := g.list.Edges != nil
	if g.list.Directed != nil {
		return g.list.Edges, g.list.Directed, isKept || g.rows.Size() == 0
	}
	return g.list.Edges, func(int) bool { return true }, isKept && g.list.Ordered || g.rows.Size() == 0
}

// RepeatedArcs returns the number of records that add no arc to earlier ones.
func (g *Graph) RepeatedArcs() int {
	records := g.rows.Size() + g.skipped.Parallel
	if g.list.Directed == nil || g.list.Edges == nil {
		return records - g.rows.Simple().Size()
	}
	const ascends, descends = 1, 2 // the bits for the arc from the lower node, and to it
	seen, repeats := make([]uint8, g.rows.Size()), 0
	for position, e := range g.list.Edges {
		var ways uint8
		switch {
		case e[0] == e[1]:
			continue
		case !g.list.Directed(position):
			ways = ascends | descends
		case e[0] < e[1]:
			ways = ascends
		default:
			ways = descends
		}
		pair, _ := g.Index().Between(e[0], e[1])
		if seen[pair]&ways == ways {
			repeats++
		}
		seen[pair] |= ways
	}
	return repeats
}

// EdgesFromTo returns the numbers of the edges whose records lead from u to v. If
// only a skipped repeat does, that is the edge that it repeats.
func (g *Graph) EdgesFromTo(u, v int32) []int32 {
	first, edges := g.Index().Between(u, v)
	count, record := g.Between(u, v)
	var numbers []int32
	for i := range min(int32(count), edges) {
		if r := record(int(i)); !r.Directed || r.Edge.From().ID() == g.ID(u) {
			numbers = append(numbers, first+i)
		}
	}
	if numbers == nil {
		return []int32{first}
	}
	return numbers
}

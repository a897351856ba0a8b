package peel

import (
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

const (
	// localFrom is the number of nodes from which a kernel outgrows the cache.
	localFrom = 1 << 15

	// ballSize nodes and their rows fit the inner caches.
	ballSize = 1024

	// In a graph with no geometry, many of a ball's arcs leave it. The search
	// gives up if that shows in the first sampleArcs or later.
	sampleArcs  = 1 << 17
	mostLeaving = 0.2
)

// Localized returns the kernel renumbered so that neighbours lie close together in
// memory. If it is small, or has no geometry as a mesh has, it returns the kernel
// itself.
//
// The nodes keep their arcs. But tails no longer come after their heads, and the
// arcs have other numbers, so weights by arc do not carry over.
func (k Kernel) Localized() Kernel {
	if k.Len() < localFrom || k.graph == nil {
		return k
	}
	order := ballOrder(k.graph, k.Order[k.First:])
	if order == nil {
		return k
	}
	p := &Peeling{Order: mem.Clone(k.Order), CoreStart: k.CoreStart}
	p.Row, p.Start, p.Tail = mem.Clone(k.Row), mem.Clone(k.Start), mem.Make[int32](len(k.Tail))
	copy(p.Order[k.First:], order)
	copy(p.Tail, k.Tail[:k.Start[k.First]])
	local := Kernel{Peeling: p, First: k.First, asPeeled: order}
	for i, v := range p.Order[k.First:] {
		rank, old := k.First+int32(i), k.Row[v]-k.First
		p.Row[v], p.Start[rank+1], local.asPeeled[old] = rank, p.Start[rank]+uint32(k.Indegree(old)), int32(i)
	}
	for old, i := range local.asPeeled {
		begin, end := k.Arcs(int32(old))
		copy(p.Tail[p.Start[k.First+i]:], k.Tail[begin:end])
	}
	return local
}

// IsLocalized reports whether [Kernel.Localized] has renumbered the kernel. Its
// paths are then likely to be long.
func (k Kernel) IsLocalized() bool { return k.asPeeled != nil }

// AsPeeled returns the kernel's nodes in the order in which they were peeled. The
// list must not be changed.
func (k Kernel) AsPeeled() []int32 {
	if k.asPeeled == nil {
		return k.All()
	}
	return k.asPeeled
}

// A ballSearch lists nodes in balls, each grown breadth first from the rim of an
// earlier one.
type ballSearch struct {
	g     *csr.Graph
	free  []uint64 // a bit for each node that is yet to be listed
	order []int32
	rim   []int32

	arcs, leaving int
	fetched       int32
}

// ballOrder returns the given nodes ball by ball, or nil if that is no use.
func ballOrder(g *csr.Graph, nodes []int32) []int32 {
	s := ballSearch{g: g, free: make([]uint64, g.Order()/64+1), order: mem.Make[int32](len(nodes))[:0]}
	for _, v := range nodes {
		s.free[v>>6] |= 1 << (v & 63)
	}
	for _, first := range nodes {
		for s.rim = append(s.rim, first); len(s.rim) > 0; {
			center := s.rim[len(s.rim)-1]
			s.rim = s.rim[:len(s.rim)-1]
			if s.isFree(center) {
				s.grow(center)
			}
			if s.arcs > sampleArcs && float64(s.leaving) > mostLeaving*float64(s.arcs) {
				return nil
			}
		}
	}
	return s.order
}

func (s *ballSearch) isFree(v int32) bool { return s.free[v>>6]>>(v&63)&1 == 1 }

func (s *ballSearch) list(v int32) {
	s.free[v>>6] &^= 1 << (v & 63)
	s.order = append(s.order, v)
}

func (s *ballSearch) grow(center int32) {
	done, full := len(s.order), len(s.order)+ballSize
	for s.list(center); done < len(s.order); {
		batch := s.order[done:min(done+fetchAhead, len(s.order))]
		done += len(batch)
		for _, v := range batch {
			if row := s.g.Neighbours(v); len(row) > 0 {
				s.fetched += row[0] + row[len(row)-1]
				s.arcs += len(row)
			}
		}
		for _, v := range batch {
			for _, u := range s.g.Neighbours(v) {
				switch {
				case !s.isFree(u):
				case len(s.order) < full:
					s.list(u)
				default:
					s.rim = append(s.rim, u)
					s.leaving++
				}
			}
		}
	}
}

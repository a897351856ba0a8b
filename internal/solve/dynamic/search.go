package dynamic

import (
	"math"
	"slices"
)

// shortSearch is how many nodes a search reaches before it counts as long. Most end
// sooner, and so never pay for the backward side or for the index that it needs.
const shortSearch = 256

// A search looks breadth first for a path along which an overloaded node can
// hand on an edge to a node with a deficit, that is, with a load below the bound.
// Where deficits are scarce it would reach most of the graph, so a long search also
// goes backward from the nodes that were last known to have one. On a random graph
// the two sides meet after about √n nodes.
type search struct {
	// A node is on a side if its mark is at least base. The rest of the mark is
	// twice its place in that side, plus one for the backward side.
	base              uint32
	forward, backward []visit

	path     []int32
	deficits []int32 // nodes that may have a deficit, the latest last

	work     int64 // arcs read since the graph was last settled
	longWork int64 // arcs read by long searches that knew of no deficit
}

// A visit is a node, and the place of the visit from which it was reached.
type visit struct{ node, from int32 }

// noteDeficit lists a node. It forgets the older half of a list that has twice as
// many entries as there are nodes.
func (g *Graph) noteDeficit(v int32) {
	s := &g.search
	if len(s.deficits) >= 2*len(g.nodes) {
		s.deficits = slices.Delete(s.deficits, 0, len(g.nodes))
	}
	s.deficits = append(s.deficits, v)
}

// listDeficits lists the nodes below the bound that have an edge to take.
func (g *Graph) listDeficits(bound int32) {
	g.indexNeighbours()
	s := &g.search
	s.deficits, s.longWork = s.deficits[:0], 0
	for v := range int32(len(g.nodes)) {
		row := &g.neighbours.rows[v]
		if load := g.load(v); load < bound && int(load) < len(row.listed) {
			s.deficits = append(s.deficits, v)
		}
	}
}

// startSearch raises base past the marks of the last search, which unmarks all nodes.
func (g *Graph) startSearch(source int32) {
	s := &g.search
	next := uint64(s.base) + 2*uint64(max(len(s.forward), len(s.backward))) + 2
	if next+2*uint64(len(g.nodes)) > math.MaxUint32 {
		for v := range g.nodes {
			g.nodes[v].mark = 0
		}
		next = 2
	}
	s.base, s.forward, s.backward = uint32(next), append(s.forward[:0], visit{source, none}), s.backward[:0]
	g.nodes[source].mark = s.base
}

// relieve moves one edge from source to a node below the bound. If it cannot, it
// makes the witness one of a higher bound.
func (g *Graph) relieve(source, bound int32) bool {
	s := &g.search
	// A witness that is as dense as the bound need not be entered: if the search
	// finds no deficit outside it, the two together are denser than the bound.
	skipWitness := !g.witness.has[source] && g.witness.surplus(bound) >= 0
	if s.longWork > g.extent()/2 { // so listing them, in one pass, costs at most twice that
		g.listDeficits(bound)
	}
	g.startSearch(source)
	workBefore, doneBackward, seed := s.work, 0, int32(none)
	for done := 0; done < len(s.forward); done++ {
		found := g.stepForward(done, bound, skipWitness)
		// A step backward costs about twice as much.
		for !found && len(s.forward) > shortSearch+2*len(s.backward) {
			if doneBackward == len(s.backward) {
				seed = g.seedBackward(bound)
				if seed == none {
					break
				}
			}
			found = g.stepBackward(doneBackward)
			doneBackward++
		}
		if found {
			// Only a search that was far from short would have gained much from a list.
			if len(s.deficits) == 0 && len(s.forward) > 8*shortSearch {
				s.longWork += s.work - workBefore
			}
			if seed != none && g.load(seed) < bound {
				g.noteDeficit(seed)
			}
			return true
		}
	}
	g.adopt(s.forward, bound)
	return false
}

// stepForward visits the tails of a node on the forward side. If one has a
// deficit or is on the backward side, it reverses the path.
func (g *Graph) stepForward(place int, bound int32, skipWitness bool) bool {
	s, nodes := &g.search, g.nodes
	tails, base, forward := nodes[s.forward[place].node].tails, s.base, s.forward
	s.work += int64(len(tails))
	for _, u := range tails {
		n := &nodes[u]
		switch {
		case n.mark >= base && n.mark&1 == 0:
		case n.mark >= base:
			s.forward = forward
			g.reverse(place, int(n.mark-base)/2)
			return true
		case len(n.tails) < int(bound):
			s.forward, s.backward = forward, append(s.backward, visit{u, none})
			g.reverse(place, len(s.backward)-1)
			return true
		case !skipWitness || !g.witness.has[u]:
			n.mark = base + 2*uint32(len(forward))
			forward = append(forward, visit{u, int32(place)})
		}
	}
	s.forward = forward
	return false
}

// seedBackward adds a node with a deficit to the backward side. It returns that node,
// or none.
func (g *Graph) seedBackward(bound int32) int32 {
	s := &g.search
	for len(s.deficits) > 0 {
		v := s.deficits[len(s.deficits)-1]
		s.deficits = s.deficits[:len(s.deficits)-1]
		if g.load(v) < bound && g.nodes[v].mark < s.base {
			g.visitBackward(v, none)
			return v
		}
	}
	return none
}

func (g *Graph) visitBackward(v, from int32) {
	s := &g.search
	g.nodes[v].mark = s.base + 2*uint32(len(s.backward)) + 1
	s.backward = append(s.backward, visit{v, from})
}

// stepBackward visits the nodes that could hand an edge to one on the backward
// side. If one is on the forward side, it reverses the path.
func (g *Graph) stepBackward(place int) bool {
	s := &g.search
	v := s.backward[place].node
	neighbours, tails := g.neighbours.rows[v].tidy(), g.nodes[v].tails
	s.work += int64(len(neighbours))
	for _, u := range neighbours {
		if slices.Contains(tails, u) {
			continue
		}
		switch mark := g.nodes[u].mark; {
		case mark < s.base:
			g.visitBackward(u, int32(place))
		case mark&1 == 0:
			g.reverse(int(mark-s.base)/2, place)
			return true
		}
	}
	return false
}

// reverse turns the path through two adjacent visits, one from each side. It
// works from the far end back, so that no inner node's load ever rises.
func (g *Graph) reverse(forward, backward int) {
	s := &g.search
	s.path = s.path[:0]
	for i := int32(forward); i != none; i = s.forward[i].from {
		s.path = append(s.path, s.forward[i].node)
	}
	slices.Reverse(s.path)
	for i := int32(backward); i != none; i = s.backward[i].from {
		s.path = append(s.path, s.backward[i].node)
	}
	for i := len(s.path) - 1; i > 0; i-- {
		g.turn(s.path[i], s.path[i-1])
	}
}

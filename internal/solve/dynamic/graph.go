// Package dynamic keeps an optimal orientation of a graph that changes.
//
// It keeps no more than the certificate: an orientation in which no indegree
// exceeds p, and a witness, which is a set W of nodes with more than (p-1)·|W|
// edges. A change is first made with no regard for either. [Graph.Settle] then
// mends the half that broke:
//
//   - A node above p reverses a path to a node below p. If there is none, the
//     nodes that it reaches are the witness of a higher p.
//   - If the witness has lost too many edges, every node at p does the same for
//     p-1. If all succeed, p falls; the nodes that a failed search reached
//     are the new witness.
//
// Most changes break neither. Their cost is that of looking for the edge at its
// two ends: a cache miss for each node, and one for a row that may hold it.
package dynamic

import (
	"slices"

	"gdense.example/internal/mem"
)

// none stands for no node.
const none = -1

// A Graph is a simple graph with an orientation. The zero value is empty.
//
// The methods that change nothing may run concurrently.
type Graph struct {
	nodes []node
	rows  rowPool
	size  int

	bound      int32 // the pseudoarboricity, once settled
	witness    witness
	overloaded []int32 // the nodes that went above the bound since then

	levels     levels
	neighbours neighbourIndex
	search     search
	journal    []event

	prefetched int32 // keeps the compiler from dropping those reads
}

// Order returns the number of nodes, which are numbered from 0.
func (g *Graph) Order() int { return len(g.nodes) }

// Size returns the number of edges.
func (g *Graph) Size() int { return g.size }

// Pseudoarboricity returns the largest indegree of a settled graph.
func (g *Graph) Pseudoarboricity() int { return int(g.bound) }

// Tails returns the tails of the arcs into v, valid until the next change.
func (g *Graph) Tails(v int32) []int32 { return g.nodes[v].tails }

func (g *Graph) load(v int32) int32 { return int32(len(g.nodes[v].tails)) }

// Head returns the end at which the edge between u and v points, if there is one.
func (g *Graph) Head(u, v int32) (head int32, ok bool) {
	switch {
	case g.nodes[u].mayHold(v) && slices.Contains(g.nodes[u].tails, v):
		return u, true
	case g.nodes[v].mayHold(u) && slices.Contains(g.nodes[v].tails, u):
		return v, true
	}
	return none, false
}

// find is Head for a change. It returns the edge's place in its row, or -1.
func (g *Graph) find(u, v int32) (head int32, place int) {
	atU, atV := &g.nodes[u], &g.nodes[v]
	inU, inV := atU.mayHold(v), atV.mayHold(u) // together, so that the cache misses overlap
	if inU {
		if place := atU.place(v); place >= 0 {
			return u, place
		}
	}
	if inV {
		return v, atV.place(u)
	}
	return none, -1
}

// Prefetch reads what changes to the given edges would: first their nodes, and
// then the rows that may hold them. No branch waits for a read of its own pass,
// so the cache misses overlap.
func (g *Graph) Prefetch(edges [][2]int32) {
	const perLine = 16 // tails in a cache line
	var sum int32
	for _, e := range edges {
		sum += g.nodes[e[0]].level + g.nodes[e[1]].level
	}
	for _, e := range edges {
		for side, v := range e {
			if n := &g.nodes[v]; n.mayHold(e[1-side]) {
				for i := len(n.tails) - 1; i > -perLine && len(n.tails) > 0; i -= perLine {
					sum += n.tails[max(i, 0)]
				}
			}
		}
	}
	g.prefetched = sum
}

// AddNode returns the number of a new node.
func (g *Graph) AddNode() int32 {
	g.nodes = append(mem.Grow(g.nodes, 1), node{})
	g.levels.links = append(g.levels.links, link{})
	g.witness.has = append(g.witness.has, false)
	if g.neighbours.isBuilt() {
		g.neighbours.rows = append(g.neighbours.rows, neighbourRow{})
	}
	return int32(len(g.nodes) - 1)
}

// Insert adds an edge between two different nodes, and reports whether it is new.
func (g *Graph) Insert(u, v int32) bool {
	if _, place := g.find(u, v); place >= 0 {
		return false
	}
	// Between equals, the end outside the witness is the likelier to reach a deficit.
	tail, head := u, v
	if g.load(u) < g.load(v) || g.load(u) == g.load(v) && g.witness.has[v] {
		tail, head = v, u
	}
	g.attach(tail, head)
	if g.load(head) == g.bound+1 {
		g.overloaded = append(g.overloaded, head)
	}
	g.journal = append(g.journal, event{tail, head, true})
	g.size++
	if g.witness.has[u] && g.witness.has[v] {
		g.witness.edges++
	}
	if g.neighbours.isBuilt() {
		g.neighbours.add(u, v)
		g.witness.touch(u, v)
	}
	return true
}

// Delete removes an edge, and reports whether it was there.
func (g *Graph) Delete(u, v int32) bool {
	head, place := g.find(u, v)
	if place < 0 {
		return false
	}
	g.detach(head, place)
	g.size--
	if g.witness.has[u] && g.witness.has[v] {
		g.witness.edges--
	}
	if g.neighbours.isBuilt() {
		g.neighbours.remove(u, v)
		g.witness.touch(u, v)
		g.noteDeficit(head)
	}
	return true
}

// Isolate removes the edges at v, and returns their other ends.
func (g *Graph) Isolate(v int32) []int32 {
	neighbours := g.Neighbours(v)
	for _, u := range neighbours {
		g.Delete(u, v)
	}
	if g.witness.has[v] {
		g.witness.leave(v)
	}
	return neighbours
}

func (g *Graph) attach(tail, head int32) {
	n := &g.nodes[head]
	n.add(tail, &g.rows)
	if load := int32(len(n.tails)); load > n.level {
		g.setLevel(head, max(load, g.bound))
	}
}

func (g *Graph) detach(head int32, place int) {
	n := &g.nodes[head]
	g.journal = append(g.journal, event{n.tails[place], head, false})
	n.remove(place)
}

// turn reverses an arc.
func (g *Graph) turn(tail, head int32) {
	g.detach(head, slices.Index(g.nodes[head].tails, tail))
	g.attach(head, tail)
}

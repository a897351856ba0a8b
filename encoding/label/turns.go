package label

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/snapshot"
)

// noHead stands for the original head of a record that was undirected.
const noHead = -1

// originalHeads returns the node at which each record pointed before the
// document's first labelling, or nil if none was directed. Under fewestTurns, the
// records of a document without arrows point at their targets.
func originalHeads(doc *encoding.Document, fewestTurns bool) []int32 {
	var heads []int32
	was := originalDirections(doc)
	if fewestTurns && !slices.Contains(was.directed, true) {
		was.directed = mem.Filled(len(doc.Edges), true)
	}
	for record, directed := range was.directed {
		if !directed {
			continue
		}
		if heads == nil {
			heads = mem.Filled(len(doc.Edges), int32(noHead))
		}
		heads[record] = doc.Edges[record][1]
		if was.isReversed(record) {
			heads[record] = doc.Edges[record][0]
		}
	}
	return heads
}

// avoidTurns matches the records of each pair of nodes anew with that pair's
// edges, so that as few as possible have to turn. A two-way street then keeps
// both its directions. numbers has each record's edge, and heads each edge's head.
func avoidTurns(doc *encoding.Document, g *snapshot.Graph, numbers, heads []int32, repeats []repeat, fewestTurns bool) {
	if !g.Multi() && len(repeats) == 0 {
		return
	}
	original := originalHeads(doc, fewestTurns)
	if original == nil {
		return
	}
	m := matching{numbers: numbers, heads: heads, original: original, records: mem.Make[int32](len(heads))}
	for record, edge := range numbers {
		if edge != skipped {
			m.records[edge] = int32(record)
		}
	}
	if g.Multi() {
		wanted := mem.Gather(original, m.records) // in a loop of its own, so that the cache misses overlap
		for b := range g.Index().Bundles() {
			m.share(b, wanted[b.First:b.End])
		}
	}
	for _, r := range repeats {
		m.offer(r.record, r.edge)
	}
}

// A matching ties the records of a document to the edges of a result.
type matching struct {
	numbers, original []int32 // by record: its edge, and its original head
	records, heads    []int32 // by edge
}

func (m *matching) mustTurn(record, edge int32) bool {
	return m.original[record] != noHead && m.original[record] != m.heads[edge]
}

// offer lets a skipped record count in place of one that would have to turn.
func (m *matching) offer(record, edge int32) {
	if counted := m.records[edge]; m.mustTurn(counted, edge) && !m.mustTurn(record, edge) {
		m.numbers[counted], m.numbers[record], m.records[edge] = skipped, edge, record
	}
}

// share deals out the edges of a bundle. Directed records take those that point their
// way, and the other records what is left. It uses up wanted, their original heads.
func (m *matching) share(b csr.Bundle, wanted []int32) {
	const served = -2
	records := m.records[b.First:b.End]
	next := [2]int32{b.First, b.First} // for each head, where the search for its edges goes on
	take := func(i, side int) bool {
		for next[side] < b.End && m.heads[next[side]] != b.Ends[side] {
			next[side]++
		}
		if next[side] == b.End {
			return false
		}
		m.numbers[records[i]], wanted[i] = next[side], served
		next[side]++
		return true
	}
	for i, head := range wanted {
		if side := slices.Index(b.Ends[:], head); side >= 0 {
			take(i, side)
		}
	}
	for i, head := range wanted {
		if head != served && !take(i, 0) {
			take(i, 1)
		}
	}
}

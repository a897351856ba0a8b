package gdense

import (
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
)

// WithCertificate makes [Densest], [Decompose] and [Analyze] label each edge
// with the part of it that its target carries, gd_share. A file with those labels
// proves that no set is denser, with no solver.
func WithCertificate() Option {
	return with(question.Certificate)
}

// shareLabel returns the label that gives, for each edge, the part of it that its
// target carries in a split.
func (p *problem) shareLabel(split answer.Split) pending {
	if split.Sets != nil {
		return p.setShareLabel(split.Sets)
	}
	return pending{schema.Share, func() func(int) string {
		var ascends []bool
		var atTail map[int32]*big.Rat
		if split.Listed != nil {
			ascends, atTail = p.listedParts(split.Listed())
		} else {
			ascends, atTail = p.parts(split)
		}
		shared := mem.Make[bool](len(ascends)) // so that most edges need no look-up in the map
		for edge := range atTail {
			shared[edge] = true
		}
		pairOf, turn := p.pairNumbers(), schema.Lookup(schema.Share).Turn
		return func(edge int) string {
			if pairOf != nil {
				edge = int(pairOf[edge])
			}
			part := "0"
			if shared[edge] {
				part = atTail[int32(edge)].RatString()
			}
			if ascends[edge] {
				return turn(part)
			}
			return part
		}
	}}
}

// parts returns, for the edges of p.rows, whether the higher end is the head and
// any fraction that the tail carries.
func (p *problem) parts(split answer.Split) (ascends []bool, atTail map[int32]*big.Rat) {
	edgeOf := csr.NewIndex(p.rows).EdgesOf(split.Arcs)
	ascends, atTail = mem.Make[bool](len(edgeOf)), make(map[int32]*big.Rat, len(split.Shares))
	for head := range int32(p.rows.Order()) {
		begin, end := split.Arcs.Span(head)
		for arc := begin; arc < end; arc++ {
			ascends[edgeOf[arc]] = split.Arcs.Tail[arc] < head
		}
	}
	for share := range split.AllShares() {
		atTail[edgeOf[share.Arc]] = big.NewRat(share.Amount, share.Unit)
	}
	return ascends, atTail
}

// listedParts is parts for a problem with weights.
func (p *problem) listedParts(split answer.ListedSplit) (ascends []bool, atTail map[int32]*big.Rat) {
	pairOf, weights := p.listedPairs(), p.weighted.EdgeWeights
	ascends, atTail = mem.Make[bool](p.rows.Size()), make(map[int32]*big.Rat, len(split.Shares))
	for i, e := range p.weighted.Edges {
		if weights.At(i).Sign() > 0 {
			ascends[pairOf[i]] = split.Heads[i] == max(e[0], e[1])
		}
	}
	for _, share := range split.Shares {
		whole := weights.At(int(share.Edge)).Mul(share.Unit)
		atTail[pairOf[share.Edge]] = new(big.Rat).Quo(share.Amount.Rat(), whole.Rat())
	}
	return ascends, atTail
}

// pairNumbers returns the problem's edge for each of the graph's, or nil if
// they are the same.
func (p *problem) pairNumbers() []int32 {
	if p.rows.Size() == p.graph.Rows().Size() {
		return nil
	}
	var pairs []int32
	pair, previous := int32(-1), [2]int32{}
	for u, v := range p.graph.Rows().Edges() {
		if previous != [2]int32{u, v} {
			pair++
		}
		pairs, previous = append(pairs, pair), [2]int32{u, v}
	}
	return pairs
}

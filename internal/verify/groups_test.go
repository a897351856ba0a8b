package verify_test

import (
	"math/big"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

func TestPieces(t *testing.T) {
	type p struct {
		nodes  []int32
		groups [][]int32
	}
	valid := func() *p { return &p{[]int32{0, 1, 2, 3, 4, 5, 6}, [][]int32{{0, 1, 2, 6}, {3, 4, 5}}} }
	testTampering(t, valid, func(a *p) error { return verify.Pieces(g, a.nodes, a.groups, true) }, []tampering[p]{
		{"unknown node", func(a *p) { a.nodes[0] = 9 }, "node 9 is repeated or unknown"},
		{"overlap", func(a *p) { a.groups[1][0] = 6 }, "node 6 is repeated or unknown"},
		{"empty piece", func(a *p) { a.groups[1] = nil }, "piece 1 is empty"},
		{"part of a piece", func(a *p) { a.groups[1] = []int32{3, 4} }, "the group of node 3 is not a connected piece"},
		{"stray node", func(a *p) { a.groups[1][2] = 7 }, "the group of node 3 is not a connected piece"},
		{"order", func(a *p) { a.groups[0], a.groups[1] = a.groups[1], a.groups[0] }, "follows a smaller one"},
		{"lost piece", func(a *p) { a.groups = a.groups[:1] }, "that holds node 3 was passed over"},
	})
}

func TestAround(t *testing.T) {
	type r struct {
		seeds []int32
		answer.Densest
		answer.Around
	}
	valid := func() *r {
		return &r{[]int32{7}, answer.Densest{Members: []int32{7, 8}, Lower: rat(1, 2)}, answer.Around{Score: rat(1, 2), Order: []int32{8, 7}}}
	}
	toSeed := func(amount int64) []answer.Part {
		return []answer.Part{{Carrier: 7, Other: 8, Amount: exact.Int(amount), Unit: exact.Int(1)}}
	}
	check := func(a *r) error { return verify.Around(answer.Pairs{Rows: g}, a.seeds, &a.Densest, &a.Around) }
	testTampering(t, valid, check, []tampering[r]{
		{"repeated member", func(a *r) { a.Members[0] = 8 }, "node 8 is repeated"},
		{"unknown seed", func(a *r) { a.seeds[0] = 9 }, "node 9 is repeated or unknown"},
		{"no seed", func(a *r) { a.seeds = nil }, "no node is a seed"},
		{"seed outside", func(a *r) { a.seeds[0] = 0 }, "node 0 is a seed, but not in the group"},
		{"density", func(a *r) { a.Lower = rat(1, 1) }, "has density 1/2, not 1/1"},
		{"score", func(a *r) { a.Score = rat(1, 1) }, "has the score 1/2, not 1/1"},
		{"repeated neighbour", func(a *r) { a.Order[1] = 8 }, "node 8 is repeated"},
		{"part above the edge", func(a *r) { a.Parts = toSeed(2) }, "is not split into two parts"},
		{"member without load", func(a *r) { a.Parts = toSeed(1) }, "the load of node 8 does not agree"},
		{"seed alone", func(a *r) { a.Members, a.Lower, a.Score, a.Parts = a.seeds, rat(0, 1), rat(0, 1), toSeed(1) },
			"node 7 carries an edge that leaves the group"},
	})
}

func TestSized(t *testing.T) {
	type s struct {
		answer.SizeRange
		answer.Densest
		answer.Sized
	}
	valid := func() *s {
		return &s{answer.SizeRange{Min: 1, Max: 2}, answer.Densest{Members: []int32{0, 1}, Lower: rat(1, 2), Upper: rat(1, 2), Exact: true},
			answer.Sized{Order: []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}}}
	}
	check := func(a *s) error {
		return verify.Sized(answer.Pairs{Rows: g}, a.SizeRange, answer.Ceiling{Density: []*big.Rat{rat(1, 1)}}, &a.Densest, &a.Sized)
	}
	testTampering(t, valid, check, []tampering[s]{
		{"repeated member", func(a *s) { a.Members[0] = 1 }, "node 1 is repeated"},
		{"too large", func(a *s) { a.Members = []int32{0, 1, 2} }, "has 3 nodes, not 1 to 2"},
		{"density", func(a *s) { a.Members[0] = 3 }, "has density 0/1, not 1/2"},
		{"open bounds", func(a *s) { a.Upper = rat(1, 1) }, "do not meet"},
		{"short order", func(a *s) { a.Order = a.Order[1:] }, otherGraph},
		{"triangles allowed", func(a *s) { a.Max = 3 }, "nothing shows that no 3 nodes are denser"},
	})

	searched := func() *s {
		a := valid()
		a.Tree = []int32{answer.Leaf}
		return a
	}
	testTampering(t, searched, check, []tampering[s]{
		{"early leaf", func(a *s) { a.Max = 3 }, "gave up a branch"},
		{"closed node", func(a *s) { a.Tree[0] = 0 }, "branches on node 0, which is not open"},
		{"short tree", func(a *s) { a.Max, a.Tree[0] = 3, 0 }, "ends before its last branch"},
	})
}

func TestDirectedDensest(t *testing.T) {
	// The one arc runs from node 0 to node 1, of two.
	arc := csr.FromEdges(4, [][2]int32{{0, 3}})
	between := func(low, high, ratio *big.Rat) answer.RatioRange {
		bound := &answer.Densest{Members: []int32{0, 1}, Lower: rat(1, 3), Upper: rat(1, 3), Split: listed(ratio.Denom().Int64(), 3, 1)}
		return answer.RatioRange{Low: low, High: high, Nodes: []int32{0, 3}, Ratio: ratio, Bound: bound}
	}
	type d = answer.DirectedDensest
	valid := func() *d {
		return &d{Members: []int32{0, 3}, Squared: rat(1, 1), Ranges: []answer.RatioRange{
			between(rat(1, 2), rat(1, 1), rat(1, 2)), between(rat(1, 1), rat(2, 1), rat(2, 1)),
		}}
	}
	testTampering(t, valid, func(a *d) error { return verify.DirectedDensest(arc, nil, arc.Order()/2, a) }, []tampering[d]{
		{"unsorted members", func(a *d) { a.Members = []int32{3, 0} }, "the members are not a set"},
		{"density", func(a *d) { a.Members = []int32{0, 1, 3} }, "squared density is 1/2, not 1/1"},
		{"no targets", func(a *d) { a.Members = []int32{0} }, "squared density is 0/1, not 1/1"},
		{"lost range", func(a *d) { a.Ranges = a.Ranges[:1] }, "nothing is proven just above 1.000000"},
		{"gap", func(a *d) { a.Ranges = a.Ranges[1:] }, "nothing is proven just above 0.500000"},
		{"unknown node", func(a *d) { a.Ranges[0].Nodes[1] = 4 }, "the core is not a set"},
		{"small core", func(a *d) { a.Ranges[0].Nodes = nil }, "could be in a denser pair is left out"},
		{"no bound", func(a *d) { a.Ranges[0].Bound = nil }, "the core has no bound"},
		{"false bound", func(a *d) { a.Ranges[0].Bound.Upper = rat(1, 4) }, "carries 1/3, which is more than 1/4"},
		{"degrees", func(a *d) { a.Ranges[0].ByDegree, a.Ranges[0].High = true, rat(2, 1) }, "the degrees allow a denser pair"},
		{"wide range", func(a *d) { a.Ranges[0].High = rat(2, 1) }, "the bound allows a denser pair"},
	})
}

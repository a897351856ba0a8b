package verify_test

import (
	"math/big"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

// path has the edge 0-1 of weight 4, and 1-2 of weight 1.
var path = &answer.WeightedGraph{Order: 3, Edges: [][2]int32{{0, 1}, {1, 2}}, EdgeWeights: exact.Ints([]int64{4, 1})}

// listed returns a split with the given heads, in which edge 0 hands amount/unit to its tail.
func listed(amount, unit int64, heads ...int32) answer.Split {
	return withShares(heads, answer.ExactShare{Amount: exact.Int(amount), Unit: exact.Int(unit)})
}

func withShares(heads []int32, shares ...answer.ExactShare) answer.Split {
	return answer.Split{Listed: func() answer.ListedSplit { return answer.ListedSplit{Heads: heads, Shares: shares} }}
}

func TestWeightedDensest(t *testing.T) {
	type d = answer.Densest
	valid := func() *d {
		return &d{Members: []int32{0, 1}, Lower: rat(2, 1), Upper: rat(2, 1), Split: listed(2, 1, 0, 2), Exact: true}
	}
	tiny := func(edge int32, base int64) answer.ExactShare {
		return answer.ExactShare{Edge: edge, Amount: exact.Int(1), Unit: exact.BigInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(60_000), nil))}
	}
	testTampering(t, valid, func(a *d) error { return verify.WeightedDensest(path, a) }, []tampering[d]{
		{"no split", func(a *d) { a.Split = answer.Split{} }, otherGraph},
		{"lost head", func(a *d) { a.Split = listed(2, 1, 0) }, otherGraph},
		{"head that is no end", func(a *d) { a.Split = listed(2, 1, 0, 0) }, "node 0 carries an edge of which it is no end"},
		{"share of no edge", func(a *d) { a.Split = withShares([]int32{0, 2}, answer.ExactShare{Edge: 2}) }, otherGraph},
		{"uneven split", func(a *d) { a.Split = listed(3, 1, 0, 2) }, "node 1 carries 3, which is more than 2"},
		{"huge units", func(a *d) { a.Split = withShares([]int32{0, 2}, tiny(0, 2), tiny(1, 3)) }, "the shares at node 1 have no common unit"},
	})
}

func TestWeightedLayers(t *testing.T) {
	type l = answer.Layers
	valid := func() *l {
		return &l{Layer: []int32{0, 0, 1}, Density: []*big.Rat{rat(2, 1), rat(1, 1)}, Split: listed(2, 1, 1, 2)}
	}
	testTampering(t, valid, func(a *l) error { return verify.WeightedLayers(path, a) }, []tampering[l]{
		{"no split", func(a *l) { a.Split = answer.Split{} }, otherGraph},
		{"density without weights", func(a *l) { a.Density[1] = rat(1, 2) }, "node 2 does not carry the density of layer 1"},
	})
}

func TestWeightedCores(t *testing.T) {
	type c = answer.WeightedCores
	valid := func() *c {
		return &c{Class: []int32{1, 1, 0}, Number: []exact.Number{exact.Int(1), exact.Int(4)}, Order: []int32{2, 0, 1}}
	}
	numbers := []tampering[c]{
		{"fraction", func(a *c) { a.Number[0] = exact.Rat(rat(1, 3)) }, "is no sum of the edges' weights"},
		{"equal classes", func(a *c) { a.Number[0] = exact.Int(4) }, "4 and 4 do not ascend"},
		{"too high", func(a *c) { a.Number[1] = exact.Int(5) }, "its edges to nodes with as much weigh only 4"},
	}
	tooLow := func(a *c) { a.Number[1] = exact.Int(3) }
	testTampering(t, valid, func(a *c) error { return verify.WeightedCores(path, a) }, append([]tampering[c]{
		{"lost node", func(a *c) { a.Class = a.Class[1:] }, otherGraph},
		{"repeated node", func(a *c) { a.Order[0] = 1 }, "node 1 is repeated"},
		{"unknown class", func(a *c) { a.Class[2] = 2 }, "node 2 has no core number"},
		{"out of order", func(a *c) { a.Order = []int32{0, 1, 2} }, "node 2 breaks the order of peeling"},
		{"too low", tooLow, "node 0 breaks the order of peeling"},
	}, numbers...))

	labelled := &verify.Graph{Order: path.Order, Edges: path.Edges, EdgeWeights: path.EdgeWeights}
	testTampering(t, valid, func(a *c) error { return labelled.WeightedCoreNumbers(a.Class, a.Number) },
		append(numbers, tampering[c]{"too low", tooLow, "lies in a subgraph whose degrees are all higher"}))
}

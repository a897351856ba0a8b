package verify_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/verify"
)

// The graph is two triangles, the first with a tail: 0-1-2, 3-4-5 and 2-6, and
// then an edge 7-8. The answers are written by hand, without any solver.
var (
	arcs = [][2]int32{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {2, 6}, {7, 8}}
	g    = csr.FromEdges(9, arcs)
)

// otherGraph is in the error for an answer of the wrong shape.
const otherGraph = "other nodes or edges"

func rat(above, below int64) *big.Rat { return big.NewRat(above, below) }

func orient(pairs [][2]int32) *csr.Oriented {
	o, _ := csr.Orient(9, pairs)
	return o
}

func with(i int, arc [2]int32) *csr.Oriented {
	pairs := slices.Clone(arcs)
	pairs[i] = arc
	return orient(pairs)
}

type tampering[T any] struct {
	name   string
	tamper func(*T)
	want   string
}

func testTampering[T any](t *testing.T, valid func() *T, check func(*T) error, tests []tampering[T]) {
	t.Helper()
	if err := check(valid()); err != nil {
		t.Fatalf("the valid answer is rejected: %v", err)
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			a := valid()
			test.tamper(a)
			if err := check(a); err == nil || !strings.Contains(err.Error(), test.want) {
				t.Errorf("got %v, want an error with %q", err, test.want)
			}
		})
	}
}

func TestOrientation(t *testing.T) {
	type o = answer.Orientation
	valid := func() *o { return &o{Arcs: orient(arcs), Upper: 1, Lower: 1, Witness: []int32{0, 1}} }
	testTampering(t, valid, func(a *o) error { return verify.Orientation(g, a) }, []tampering[o]{
		{"turned arc", func(a *o) { a.Arcs = with(0, [2]int32{1, 0}) }, "largest indegree is 2"},
		{"invented arc", func(a *o) { a.Arcs = with(7, [2]int32{0, 8}) }, "not edges"},
		{"repeated arc", func(a *o) { a.Arcs = with(2, [2]int32{1, 0}) }, "no edge"},
		{"lost arc", func(a *o) { a.Arcs = orient(arcs[1:]) }, otherGraph},
		{"unknown tail", func(a *o) { a.Arcs.Tail[0] = 9 }, "not edges"},
		{"shared row", func(a *o) { a.Arcs.Row[0] = 1 }, "repeated"},
		{"overlapping rows", func(a *o) { a.Arcs.Start[1] = 8 }, "rows of arcs overlap"},
		{"unknown witness", func(a *o) { a.Witness[0] = -1 }, "node -1 is repeated or unknown"},
		{"bound too high", func(a *o) { a.Lower = 2 }, "do not force"},
		{"witness without edges", func(a *o) { a.Witness = []int32{0, 3} }, "do not force"},
	})
}

func TestCapacities(t *testing.T) {
	type c struct{ capacity, overloaded []int32 }
	enough := func() *c { return &c{capacity: []int32{1, 1, 1, 1, 1, 1, 1, 0, 1}} }
	testTampering(t, enough, func(a *c) error { return verify.Capacities(orient(arcs), a.capacity) }, []tampering[c]{
		{"overloaded node", func(a *c) { a.capacity[2] = 0 }, "node 2 has indegree 1, above its bound 0"},
	})

	tooLittle := func() *c { return &c{[]int32{1, 1, 0, 1, 1, 1, 1, 0, 1}, []int32{0, 1, 2}} }
	testTampering(t, tooLittle, func(a *c) error {
		edges, capacity, err := verify.Overload(g, a.capacity, a.overloaded)
		if err == nil && (edges != 3 || capacity != 2) {
			t.Errorf("got %d edges in a capacity of %d", edges, capacity)
		}
		return err
	}, []tampering[c]{
		{"set that fits", func(a *c) { a.overloaded = []int32{3, 4, 5} }, "3 edges fit in a capacity of 3"},
		{"repeated node", func(a *c) { a.overloaded[0] = 1 }, "node 1 is repeated"},
	})
}

func TestCores(t *testing.T) {
	type c = answer.Cores
	valid := func() *c {
		return &c{Core: []int32{2, 2, 2, 2, 2, 2, 1, 1, 1}, Order: []int32{6, 7, 8, 0, 1, 2, 3, 4, 5}}
	}
	testTampering(t, valid, func(a *c) error { return verify.Cores(g, a) }, []tampering[c]{
		{"lost node", func(a *c) { a.Core = a.Core[1:] }, otherGraph},
		{"all too low", func(a *c) { a.Core[3], a.Core[4], a.Core[5] = 1, 1, 1 }, "node 3 has gd_core = 1, but lies in a subgraph"},
		{"too low", func(a *c) { a.Core[0] = 1 }, "node 1 has gd_core = 2, but only 1"},
		{"too high", func(a *c) { a.Core[5] = 3 }, "node 5 has gd_core = 3"},
		{"out of order", func(a *c) { a.Order = []int32{6, 0, 1, 2, 3, 4, 5, 7, 8} }, "breaks the order"},
		{"repeated node", func(a *c) { a.Order[0] = 7 }, "repeated"},
	})
}

func TestForests(t *testing.T) {
	type f = answer.Forests
	valid := func() *f {
		// The arcs lie in order of head: 0, 1, 2, 3, 4, 5, 6, 8.
		return &f{Arcs: orient(arcs), Forest: []int32{1, 0, 0, 1, 0, 0, 0, 0}, Count: 2, Witness: []int32{0, 1, 2}}
	}
	testTampering(t, valid, func(a *f) error { return verify.Forests(g, a) }, []tampering[f]{
		{"no arcs", func(a *f) { a.Arcs = nil }, otherGraph},
		{"lost forest", func(a *f) { a.Forest = a.Forest[1:] }, otherGraph},
		{"cycle", func(a *f) { a.Forest[0] = 0 }, "closes a cycle in gd_forest = 0"},
		{"two parents", func(a *f) { a.Arcs, a.Forest = with(6, [2]int32{6, 2}), []int32{1, 0, 0, 0, 1, 0, 0, 0} }, "two incoming"},
		{"unknown forest", func(a *f) { a.Forest[0] = 2 }, "forest 2 of 2"},
		{"too many forests", func(a *f) { a.Count = 3 }, "too few to need 3"},
		{"witness fits", func(a *f) { a.Witness = []int32{0, 1} }, "too few to need 2"},
	})
}

func halved() answer.Split {
	return answer.Split{Arcs: orient(arcs), Shares: []answer.Share{{Head: 8, Arc: 7, Amount: 1, Unit: 2}}}
}

func TestDensest(t *testing.T) {
	type d = answer.Densest
	valid := func() *d {
		return &d{Members: []int32{0, 1, 2, 3, 4, 5, 6}, Lower: big.NewRat(1, 1), Upper: big.NewRat(1, 1), Split: halved(), Exact: true}
	}
	testTampering(t, valid, func(a *d) error { return verify.Densest(g, nil, a) }, []tampering[d]{
		{"no arcs", func(a *d) { a.Split.Arcs = nil }, otherGraph},
		{"repeated member", func(a *d) { a.Members[0] = 1 }, "node 1 is repeated"},
		{"false upper bound", func(a *d) { a.Exact, a.Upper = false, rat(3, 4) }, "carries 1, which is more than 3/4"},
		{"other density", func(a *d) { a.Members = append(a.Members, 7) }, "has density 7/8"},
		{"not the union", func(a *d) { a.Members = a.Members[:6] }, "node 6 is in a densest set"},
		{"not the densest", func(a *d) { a.Members, a.Lower, a.Upper = []int32{7, 8}, big.NewRat(1, 2), big.NewRat(1, 2) }, "more than 1/2"},
		{"open bounds", func(a *d) { a.Upper = big.NewRat(2, 1) }, "do not meet"},
		{"share above the edge", func(a *d) { a.Split.Shares[0].Amount = 3 }, "does not have"},
		{"negative share", func(a *d) { a.Split.Shares[0].Amount = -1 }, "does not have"},
		{"share of another's arc", func(a *d) { a.Split.Shares[0].Arc = 0 }, "does not have"},
		{"two shares of one arc", func(a *d) { a.Split.Shares = slices.Repeat(a.Split.Shares, 2) }, "does not have"},
		{"no unit", func(a *d) { a.Split.Shares[0].Unit = 0 }, "does not have"},
	})
	heavy := &answer.Weights{Edge: []int64{1, 1, 1, 1, 1, 1, 1, 3}, Node: slices.Repeat([]int64{1}, 9)}
	if err := verify.Densest(g, heavy, valid()); err == nil || !strings.Contains(err.Error(), "node 8 carries 5/2") {
		t.Errorf("an answer that ignores the weights gives %v", err)
	}

	edgeless := csr.FromEdges(9, nil)
	empty := func() *d {
		return &d{Lower: rat(0, 1), Upper: rat(0, 1), Split: answer.Split{Arcs: orient(nil)}, Exact: true}
	}
	testTampering(t, empty, func(a *d) error { return verify.Densest(edgeless, nil, a) }, []tampering[d]{
		{"member without edges", func(a *d) { a.Members = []int32{4} }, "node 4 is in the subgraph, but in no densest set"},
	})
}

func TestLayers(t *testing.T) {
	type l = answer.Layers
	valid := func() *l {
		return &l{Layer: []int32{0, 0, 0, 0, 0, 0, 0, 1, 1}, Density: []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 2)}, Split: halved()}
	}
	testTampering(t, valid, func(a *l) error { return verify.Layers(g, nil, a) }, []tampering[l]{
		{"no arcs", func(a *l) { a.Split.Arcs = nil }, otherGraph},
		{"lost node", func(a *l) { a.Layer = a.Layer[1:] }, otherGraph},
		{"unknown layer", func(a *l) { a.Layer[0] = 2 }, "node 0 is in layer 2 of 2"},
		{"moved node", func(a *l) { a.Layer[6] = 1 }, "does not carry"},
		{"divided layer", func(a *l) {
			a.Density = slices.Insert(a.Density, 0, a.Density[0])
			a.Layer = []int32{0, 0, 0, 1, 1, 1, 0, 2, 2}
		}, "not below"},
		{"empty layer", func(a *l) { a.Density = append(a.Density, new(big.Rat)) }, "empty"},
		{"unbalanced edge", func(a *l) { a.Split.Shares, a.Density[1], a.Layer[8] = nil, new(big.Rat), 0 }, "into a sparser layer"},
	})
}

package verify_test

import (
	"cmp"
	"math/big"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/verify"
)

// The graph is a triangle with a tail that leads to an edge, and another edge apart.
func TestLedger(t *testing.T) {
	rows := csr.FromEdges(8, [][2]int32{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {6, 7}})
	type history struct {
		rules        verify.GroupRules
		whole, later verify.Region
		first, next  answer.Densest
	}
	one, twoThirds := big.NewRat(1, 1), big.NewRat(2, 3)
	valid := func() *history {
		return &history{
			rules: verify.GroupRules{Count: 2, UnitesTies: true},
			whole: verify.Region{Nodes: []int32{0, 1, 2, 3, 4, 5, 6, 7}, Floor: -1, Upper: one, Best: []int32{0, 1, 2}, Limits: []float64{1, 1, 1, 1, 1, 1, 0.5, 0.5}},
			first: answer.Densest{Members: []int32{0, 1, 2}, Upper: one},
			later: verify.Region{Nodes: []int32{3, 4, 5}, Floor: 0.5, Upper: twoThirds, Best: []int32{3, 4, 5}},
			next:  answer.Densest{Members: []int32{3, 4, 5}, Upper: twoThirds},
		}
	}
	check := func(h *history) error {
		l := verify.NewLedger(rows, h.rules)
		var groups []answer.Densest
		if h.next.Members != nil {
			groups = append(groups, h.next)
		}
		return cmp.Or(l.Bound(h.whole), l.Choose(h.first, []answer.Densest{h.first}), l.Bound(h.later), l.Choose(h.next, groups), l.Close())
	}
	testTampering(t, valid, check, []tampering[history]{
		{"open region", func(h *history) { h.later.Nodes = []int32{3, 4} }, "without its neighbour 5"},
		{"removed node", func(h *history) { h.later.Nodes = []int32{2, 3, 4, 5} }, "holds a node of an earlier group"},
		{"no limits", func(h *history) { h.whole.Limits = nil }, "nothing shows that node 6"},
		{"high floor", func(h *history) { h.later.Floor = 0.7 }, "nothing shows that node 3"},
		{"tie passed over", func(h *history) { h.next.Members = []int32{3, 4} }, "nothing shows that node 3"},
		{"stray node", func(h *history) { h.next.Members = []int32{3, 4, 5, 6} }, "node 6 is in no best set"},
		{"overlap", func(h *history) { h.next.Members = []int32{2, 3} }, "node 2 is in an earlier group"},
		{"no fall", func(h *history) { h.later.Upper, h.next.Upper = one, one }, "is not below"},
		{"early end", func(h *history) { h.next.Members = nil }, "no further group"},
		{"scattered", func(h *history) { h.rules.Scattered = true }, "lacks nodes"},
		{"doubled", func(h *history) { h.rules.Doubled = true }, "holds a node of an earlier group"},
		{"low bound", func(h *history) { h.rules.UnitesTies, h.next.Upper = false, big.NewRat(3, 5) }, "nothing shows that node 3"},
	})
}

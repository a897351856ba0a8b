package verify_test

import (
	"strings"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/verify"
)

func TestTamperedSpanningTreesAreRefused(t *testing.T) {
	// The edges of K₄ in order, one of them doubled, and a node without edges.
	g := csr.FromEdges(5, [][2]int32{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {2, 3}})
	type trees = answer.SpanningTrees
	for fault, tamper := range map[string]func(*trees){
		"":                        func(*trees) {},
		"other nodes or":          func(a *trees) { a.Block = nil },
		"neither of its ends":     func(a *trees) { a.Head[0] = 3 },
		"cannot hold 8":           func(a *trees) { a.Count = 8 },
		"in tree 2 of 2":          func(a *trees) { a.Tree[0] = 2 },
		"closes a cycle":          func(a *trees) { a.Tree[6], a.Head[6] = 0, 3 },
		"has 2 edges, but needs":  func(a *trees) { a.Tree[0] = answer.Spare },
		"= 2 has 0 edges":         func(a *trees) { a.Count = 3 },
		"incoming":                func(a *trees) { a.Head[3] = 1 },
		"not below the number":    func(a *trees) { a.Block[0] = 5 },
		"does not rule out 3":     func(a *trees) { a.Block[1] = 0 },
		"does not rule out 2":     func(a *trees) { a.Count, a.Tree = 1, []int32{0, -1, -1, 0, -1, 0, -1} },
		"the blocks, not 3 of 6":  func(a *trees) { a.Across = 6 },
		"spanning tree needs 0, ": func(a *trees) { clear(a.Block) },
	} {
		a := &trees{
			Count: 2, Tree: []int32{0, 1, 1, 0, 1, 0, answer.Spare}, Head: []int32{1, 2, 3, 2, 1, 3, answer.Spare},
			Block: []int32{0, 1, 2, 3, 4}, Across: 7, Needed: 3,
		}
		tamper(a)
		if err := verify.SpanningTrees(g, a); (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want an error with %q", err, fault)
		}
	}
}

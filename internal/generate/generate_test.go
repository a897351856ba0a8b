package generate

import (
	"slices"
	"testing"

	"gdense.example/internal/csr"
)

func TestGraphsAreSimpleRepeatableAndOfTheRightSize(t *testing.T) {
	tests := []struct {
		name                string
		make                func() (int, [][2]int32)
		nodes, fewest, most int
	}{
		{"chain", func() (int, [][2]int32) { return Chain(20) }, 210, 3990, 3990},
		{"chain of one", func() (int, [][2]int32) { return Chain(1) }, 1, 0, 0},
		{"mesh", func() (int, [][2]int32) { return Mesh(4, 7, 1) }, 28, 63, 63},
		{"sparse random", func() (int, [][2]int32) { return Random(100, 300, 1) }, 100, 300, 300},
		{"dense random", func() (int, [][2]int32) { return Random(20, 180, 1) }, 20, 180, 180},
		{"complete random", func() (int, [][2]int32) { return Random(20, 190, 1) }, 20, 190, 190},
		{"rmat", func() (int, [][2]int32) { return RMAT(10, 4000, 1) }, 1024, 4000, 4000},
		{"geometric", func() (int, [][2]int32) { return Geometric(5000, 30000, 1) }, 5000, 28000, 31000},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			n, edges := test.make()
			if n != test.nodes || len(edges) < test.fewest || len(edges) > test.most {
				t.Errorf("%d nodes and %d edges", n, len(edges))
			}
			if _, skipped, _ := csr.Build(t.Context(), n, edges, false); skipped != (csr.Skipped{}) {
				t.Errorf("not simple: %+v", skipped)
			}
			if _, again := test.make(); !slices.Equal(edges, again) {
				t.Error("a second call gives another graph")
			}
		})
	}
}

func TestHistoriesChangeTheGraphAtEachStep(t *testing.T) {
	_, edges := Random(30, 100, 1)
	for _, test := range []struct {
		name    string
		history []Update
		left    int
	}{
		{"in and half out", InAndHalfOut(edges, 1), 50},
		{"window", Window(edges, 20, 1), 20},
		{"flips", Flips(5, 10, 1), 50},
	} {
		present := map[[2]int32]bool{}
		for i, u := range test.history {
			pair := [2]int32{min(u.U, u.V), max(u.U, u.V)}
			if u.U == u.V || present[pair] != u.Remove {
				t.Fatalf("%s: update %d, %+v, changes nothing", test.name, i, u)
			}
			present[pair] = true
			if u.Remove {
				delete(present, pair)
			}
		}
		if len(present) != test.left {
			t.Errorf("%s leaves %d edges, want %d", test.name, len(present), test.left)
		}
	}
}

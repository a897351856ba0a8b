package gdense

import (
	"context"
	"errors"
	"maps"
	"testing"

	"pgregory.net/rapid"
)

func TestWindowKeepsTheLastInsertions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const far = 1 << 40 // an ID that needs all of its 64 bits
		start := new(Live)
		start.AddEdge(0, 1)
		start.AddEdge(1, far)
		width := rapid.IntRange(1, 6).Draw(t, "width")
		w, err := NewWindow(context.Background(), start, width)
		if err != nil {
			t.Fatal(err)
		}
		const never = 1 << 30
		insertions, expires := 0, map[idPair]int{{0, 1}: never, {1, far}: never}
		end := rapid.SampledFrom([]int64{-1, 0, 1, far})
		for range 60 {
			x, y := end.Draw(t, "x"), end.Draw(t, "y")
			e := newIDPair(x, y)
			var changed, want bool
			if rapid.IntRange(0, 3).Draw(t, "kind") == 3 {
				changed, want = w.Remove(x, y), expires[e] > 0
				delete(expires, e)
			} else {
				insertions++
				changed, want = w.Insert(x, y), x != y && expires[e] <= insertions
				expires[e] = max(expires[e], insertions+width)
				if w.Graph().Node(x) == nil {
					t.Fatalf("node %d was not added", x)
				}
			}
			maps.DeleteFunc(expires, func(e idPair, at int) bool { return at <= insertions || e[0] == e[1] })
			if changed != want || w.Graph().Size() != len(expires) {
				t.Fatalf("%v gave %t and %d edges; want %t and %v", e, changed, w.Graph().Size(), want, expires)
			}
			for e := range expires {
				if !w.Graph().HasEdgeBetween(e[0], e[1]) {
					t.Fatalf("%v has left too early", e)
				}
			}
		}
		if err := w.Graph().Orientation().Verify(); err != nil {
			t.Fatal(err)
		}
	})
}

func TestWindowNeedsAWidth(t *testing.T) {
	if _, err := NewWindow(t.Context(), nil, 0); !errors.Is(err, ErrOption) {
		t.Errorf("got %v", err)
	}
}

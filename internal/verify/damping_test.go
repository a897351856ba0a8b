package verify_test

import (
	"strings"
	"testing"

	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

func listOf(t *testing.T, numbers string) *exact.List {
	list := exact.NewList(len(strings.Fields(numbers)))
	for i, text := range strings.Fields(numbers) {
		n, err := exact.ParseFraction(text)
		if err != nil {
			t.Fatal(err)
		}
		list.Set(i, n)
	}
	return list
}

func TestDampedBridges(t *testing.T) {
	// A triangle with a tail. The last edge is parallel to the tail.
	edges := [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 2}}
	for _, c := range []struct {
		name, undamped, damped string
		holds                  bool
	}{
		{"ones", "1 1 1 1 0", "1 0.75 0.75 0.5 0", true},
		{"parallel edges add up", "1 1 1 0.25 0.75", "1 0.75 0.75 0.125 0.375", true},
		{"a heavy tail", "1 1 1 2 0", "1 8/15 8/15 1.6 0", true},
		{"not damped", "1 1 1 1 0", "1 1 1 1 0", false},
		{"slightly off", "1 1 1 1 0", "1 0.75 0.75 0.50000000001 0", false},
		{"weight from nothing", "1 1 1 1 0", "1 0.75 0.75 0.5 1e-20", false},
	} {
		g := &verify.Graph{Order: 4, Edges: edges, EdgeWeights: listOf(t, c.damped)}
		if err := g.DampedBridges(t.Context(), listOf(t, c.undamped)); (err == nil) != c.holds {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestDampedHubsWithWeights(t *testing.T) {
	for _, c := range []struct {
		undamped, damped string
		holds            bool
	}{
		{"10", "5.581106265512472", true}, // 10/ln 6
		{"1e500", "5.581106265512472e499", true},
		{"10", "0.5581106265512472", false},
		{"1e500", "5.581106265512472e498", false},
	} {
		g := &verify.Graph{Order: 2, Edges: [][2]int32{{0, 1}}, EdgeWeights: listOf(t, c.damped)}
		if err := g.DampedHubs(listOf(t, c.undamped), func(v int32) bool { return v == 1 }); (err == nil) != c.holds {
			t.Errorf("%s damped to %s: got %v", c.undamped, c.damped, err)
		}
	}
}

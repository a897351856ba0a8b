package gdense

import (
	"fmt"
	"testing"
)

func TestCommunitiesTouchNoDenserLayer(t *testing.T) {
	g := listed(16, [][2]int32{
		{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, // the densest layer
		{3, 4},                 // a tail on it
		{5, 6}, {6, 7}, {7, 5}, // two cycles in the tail's layer
		{8, 9}, {9, 10}, {10, 11}, {11, 8},
		{12, 13},
	})
	d := verified[*Decomposition](t)(Decompose(t.Context(), g))
	describe := func(layers []Layer) (text string) {
		for _, l := range layers {
			text += fmt.Sprintln(l.Index(), l.Density(), l.Order(), l.Members())
		}
		return text
	}
	if got, want := describe(d.Layers()), "0 3/2 4 [0 1 2 3]\n1 1/1 8 [4 5 6 7 8 9 10 11]\n2 1/2 2 [12 13]\n3 0/1 2 [14 15]\n"; got != want {
		t.Errorf("layers:\n%swant:\n%s", got, want)
	}
	if got, want := describe(d.Communities()), "0 3/2 4 [0 1 2 3]\n1 1/1 4 [8 9 10 11]\n1 1/1 3 [5 6 7]\n2 1/2 2 [12 13]\n"; got != want {
		t.Errorf("communities:\n%swant:\n%s", got, want)
	}
}

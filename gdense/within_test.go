package gdense

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
)

func TestOrientWithin(t *testing.T) {
	g := listed(4, [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}})
	bounds := func(list ...int) func(graph.Node) int { return func(n graph.Node) int { return list[n.ID()] } }

	o := verified[*Orientation](t)(OrientWithin(t.Context(), g, bounds(0, 1, math.MaxInt, 0)))
	if got := []int{o.Indegree(0), o.Indegree(1), o.Indegree(2), o.Indegree(3)}; !slices.Equal(got, []int{0, 1, 3, 0}) || o.Exact() {
		t.Errorf("the indegrees are %v, and exact is %t", got, o.Exact())
	}

	_, err := OrientWithin(t.Context(), g, bounds(1, 1, 0, 9))
	var overload *CapacityError
	if !errors.As(err, &overload) || !slices.Equal(numbersOf(overload.Nodes), []int32{0, 1, 2}) || overload.Edges != 3 || overload.Capacity != 2 {
		t.Errorf("impossible bounds give %#v", err)
	}

	for _, bound := range []func(graph.Node) int{nil, bounds(1, -1, 1, 1)} {
		if _, err := OrientWithin(t.Context(), g, bound); !errors.Is(err, ErrOption) {
			t.Errorf("a bad bound gives %v", err)
		}
	}
}

package draw

import (
	"gdense.example/encoding"
	"gdense.example/internal/mem"
)

// An adjacency lists each node's neighbours, once for each edge.
type adjacency struct {
	starts []int
	ends   []int32

	// weights is nil, or has the weight of the edge to each of the ends.
	weights []float64
}

// newAdjacency lists each edge at both its ends. If directions count, it lists a
// directed edge at its source alone. The weights are by record, and may be nil.
func newAdjacency(doc *encoding.Document, edges []int32, weights []float64, directionsCount bool) adjacency {
	eachArc := func(do func(from, to, edge int32)) {
		for _, edge := range edges {
			ends := doc.Edges[edge]
			do(ends[0], ends[1], edge)
			if !directionsCount || !doc.IsDirected(int(edge)) {
				do(ends[1], ends[0], edge)
			}
		}
	}
	n := doc.NumNodes()
	starts := mem.Make[int](n + 1)
	eachArc(func(from, _, _ int32) { starts[from]++ })
	for node := range n {
		starts[node+1] += starts[node]
	}
	a := adjacency{starts: starts, ends: mem.Make[int32](starts[n])}
	if weights != nil {
		a.weights = mem.Make[float64](starts[n])
	}
	eachArc(func(from, to, edge int32) {
		starts[from]--
		a.ends[starts[from]] = to
		if weights != nil {
			a.weights[starts[from]] = weights[edge]
		}
	})
	return a
}

// weight returns the weight of a node's i-th edge.
func (a adjacency) weight(node int32, i int) float64 {
	if a.weights == nil {
		return 1
	}
	return a.weights[a.starts[node]+i]
}

func (a adjacency) of(node int32) []int32 { return a.ends[a.starts[node]:a.starts[node+1]] }

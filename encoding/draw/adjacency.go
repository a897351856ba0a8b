package draw

import (
	"gdense.example/encoding"
	"gdense.example/internal/mem"
)

// An adjacency lists each node's neighbours, once for each edge.
type adjacency struct {
	starts []int
	ends   []int32
}

// newAdjacency lists each edge at both its ends. If directions count, it lists a
// directed edge at its source alone.
func newAdjacency(doc *encoding.Document, edges []int32, directionsCount bool) adjacency {
	eachArc := func(do func(from, to int32)) {
		for _, edge := range edges {
			ends := doc.Edges[edge]
			do(ends[0], ends[1])
			if !directionsCount || !doc.IsDirected(int(edge)) {
				do(ends[1], ends[0])
			}
		}
	}
	n := doc.NumNodes()
	starts := mem.Make[int](n + 1)
	eachArc(func(from, _ int32) { starts[from]++ })
	for node := range n {
		starts[node+1] += starts[node]
	}
	ends := mem.Make[int32](starts[n])
	eachArc(func(from, to int32) {
		starts[from]--
		ends[starts[from]] = to
	})
	return adjacency{starts, ends}
}

func (a adjacency) of(node int32) []int32 { return a.ends[a.starts[node]:a.starts[node+1]] }

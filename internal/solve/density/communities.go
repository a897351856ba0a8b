package density

import (
	"cmp"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
)

// Communities returns the connected pieces of the layers that touch no denser
// layer, each ascending. The densest come first, and among equals the largest.
// Pieces of density 0 are left out.
func Communities(g *csr.Graph, layers *answer.Layers) [][]int32 {
	var communities [][]int32
	seen := make([]bool, g.Order())
	for start, layer := range layers.Layer {
		if seen[start] || layers.Density[layer].Sign() == 0 {
			continue
		}
		seen[start] = true
		piece, touchesDenser := []int32{int32(start)}, false
		for i := 0; i < len(piece); i++ {
			for _, u := range g.Neighbours(piece[i]) {
				touchesDenser = touchesDenser || layers.Layer[u] < layer
				if layers.Layer[u] == layer && !seen[u] {
					seen[u] = true
					piece = append(piece, u)
				}
			}
		}
		if !touchesDenser {
			slices.Sort(piece)
			communities = append(communities, piece)
		}
	}
	slices.SortStableFunc(communities, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(layers.Layer[a[0]], layers.Layer[b[0]]), cmp.Compare(len(b), len(a)))
	})
	return communities
}

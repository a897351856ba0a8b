// Package brute answers the library's questions by trying every set of nodes.
// It is the oracle of the property tests, for graphs of up to about 12 nodes.
package brute

import (
	"flag"
	"math/big"
	"math/bits"
	"os"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
)

// Graph draws a graph of up to maxNodes nodes and any density, with parallel
// edges if multi is set.
func Graph(t *rapid.T, maxNodes int, multi bool) *csr.Graph {
	n := rapid.IntRange(0, maxNodes).Draw(t, "nodes")
	most := 1
	if multi {
		most = rapid.IntRange(1, 6).Draw(t, "multiplicity")
	}
	gaps := rapid.IntRange(0, 4).Draw(t, "gaps")
	var edges [][2]int32
	for u := range int32(n) {
		for v := range u {
			for range rapid.IntRange(1-gaps, most).Draw(t, "copies") {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return csr.FromEdges(n, edges)
}

// Within returns the weight of the edges inside each set of nodes, indexed by
// the set's bits. With no weights it counts them.
func Within(g *csr.Graph, weights []int64) []int64 {
	within := make([]int64, 1<<g.Order())
	edge := 0
	for u, v := range g.Edges() {
		weight := int64(1)
		if weights != nil {
			weight = weights[edge]
		}
		for set := range within {
			if set>>u&1 == 1 && set>>v&1 == 1 {
				within[set] += weight
			}
		}
		edge++
	}
	return within
}

// Layers returns each node's layer and each layer's density. The weights may
// be nil.
func Layers(g *csr.Graph, weights *answer.Weights) (layer []int32, density []*big.Rat) {
	if weights == nil {
		weights = &answer.Weights{}
	}
	within := Within(g, weights.Edge)
	layer = make([]int32, g.Order())
	for taken := 0; taken != len(within)-1; {
		best, union := big.NewRat(-1, 1), 0
		for set := 1; set < len(within); set++ {
			if set&taken != 0 {
				continue
			}
			size := int64(bits.OnesCount(uint(set)))
			for v, weight := range weights.Node {
				size += int64(set>>v&1) * (weight - 1)
			}
			switch d := big.NewRat(within[set|taken]-within[taken], size); d.Cmp(best) {
			case 1:
				best, union = d, set
			case 0:
				union |= set
			}
		}
		for v := range layer {
			if union>>v&1 == 1 {
				layer[v] = int32(len(density))
			}
		}
		density = append(density, best)
		taken |= union
	}
	return layer, density
}

// Densest returns the maximum density and the union of the sets that have it,
// which is empty if the density is 0. The weights may be nil.
func Densest(g *csr.Graph, weights *answer.Weights) (*big.Rat, []int32) {
	layer, density := Layers(g, weights)
	if len(density) == 0 || density[0].Sign() == 0 {
		return new(big.Rat), nil
	}
	var members []int32
	for v, l := range layer {
		if l == 0 {
			members = append(members, int32(v))
		}
	}
	return density[0], members
}

// Pseudoarboricity returns the largest ⌈m/n⌉ of any subgraph.
func Pseudoarboricity(g *csr.Graph) int32 { return largestRatio(g, 0) }

// Arboricity returns the Nash-Williams bound: the largest ⌈m/(n-1)⌉.
func Arboricity(g *csr.Graph) int32 { return largestRatio(g, 1) }

func largestRatio(g *csr.Graph, spare int) int32 {
	var largest int64
	for set, edges := range Within(g, nil) {
		if n := int64(bits.OnesCount(uint(set)) - spare); n > 0 {
			largest = max(largest, (edges+n-1)/n)
		}
	}
	return int32(largest)
}

// The solvers' property tests draw the same graphs in every run, unless
// -rapid.seed or RAPID_SEED asks for others.
func init() {
	if os.Getenv("RAPID_SEED") == "" {
		_ = flag.Set("rapid.seed", "1") // rapid has declared the flag, and 1 is valid
	}
}

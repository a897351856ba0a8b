package cosine

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"gdense.example/internal/csr"
)

func TestSquaredAgreesWithTheWholeMatrix(t *testing.T) {
	const order = 150 // several batches of nodes
	random := rand.New(rand.NewPCG(1, 2))
	var edges [][2]int32
	for u := range int32(order) {
		for v := range u {
			if random.IntN(10) == 0 {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	g := csr.FromEdges(order, edges)
	var weights []float64
	var rows [order][order]float64
	for u, v := range g.Edges() {
		weight := float64(random.IntN(5)) // sometimes 0
		weights, rows[u][v], rows[v][u] = append(weights, weight), weight, weight
	}
	for v := range rows {
		rows[v][v] = slices.Max(rows[v][:])
	}

	// The squares of the scaled weights are beyond a float's range.
	for _, scale := range []float64{1, 1e-250, 1e250} {
		squared, err := Squared(t.Context(), g, floats.ScaleTo(make([]float64, len(weights)), scale, weights))
		if err != nil {
			t.Fatal(err)
		}
		edge := 0
		for u, v := range g.Edges() {
			cosine := floats.Dot(rows[u][:], rows[v][:]) / floats.Norm(rows[u][:], 2) / floats.Norm(rows[v][:], 2)
			if isNear := math.Abs(squared[edge]-cosine*cosine) < 1e-14; !isNear {
				t.Fatalf("at the scale %g, edge %d-%d has %g, want %g", scale, u, v, squared[edge], cosine*cosine)
			}
			edge++
		}
	}
}

func TestSquaredStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	squared, err := Squared(ctx, csr.FromEdges(2, [][2]int32{{0, 1}}), []float64{1})
	if !errors.Is(err, context.Canceled) || slices.Contains(squared, 1) {
		t.Errorf("got %v and the error %v", squared, err)
	}
}

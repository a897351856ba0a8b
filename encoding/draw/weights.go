package draw

import (
	"fmt"
	"math"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/schema"
)

// heaviestWeight leaves room to add weights up in floating point.
const heaviestWeight = 1e290

// edgeWeights returns the weight that the labels gave each record, or nil if they gave
// none. Where repeats did not count, an edge weighs as much as its heaviest record.
func edgeWeights(doc *encoding.Document) []float64 {
	name := labels.Of(doc).StatedConditions().Weight
	column := doc.EdgeAttrs.Column(name)
	if name == "" || column == nil {
		return nil
	}
	exact, err := quantity.EdgeWeights(doc, column)
	if err != nil {
		return nil // Render checks no label
	}
	weights, repeats := make([]float64, len(doc.Edges)), make(map[[2]int32]float64)
	skipped := doc.EdgeAttrs.Column(schema.Skipped)
	for record, ends := range doc.Edges {
		weights[record] = min(exact.At(record).Float64(), heaviestWeight)
		if labels.Text(skipped, record) == schema.Parallel {
			repeats[unordered(ends)] = max(repeats[unordered(ends)], weights[record])
		}
	}
	for record, ends := range doc.Edges {
		weights[record] = max(weights[record], repeats[unordered(ends)])
	}
	return weights
}

func unordered(ends [2]int32) [2]int32 { return [2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])} }

// A weightRange is the weights of the lightest and the heaviest line of a scene.
type weightRange struct{ least, most float64 }

func (r weightRange) varies() bool { return r.least < r.most }

// share places a weight in the range, from 0 to 1. The root keeps light lines apart
// where a few are very heavy.
func (r weightRange) share(weight float64) float64 {
	return math.Sqrt((weight - r.least) / (r.most - r.least))
}

// widening returns the factor by which a weight changes a line's width.
func (r weightRange) widening(weight float64) float64 {
	const thinnest, thickest = 0.6, 4.0
	if !r.varies() {
		return 1
	}
	return thinnest + (thickest-thinnest)*r.share(weight)
}

func (r weightRange) key(weighted bool) string {
	if weighted {
		return fmt.Sprintf("A thicker line is heavier, from %s to %s.", tickText(r.least), tickText(r.most))
	}
	return fmt.Sprintf("A thicker line stands for more edges, up to %s.", tickText(r.most))
}

package draw

import (
	"fmt"
	"math/big"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// A partition is the layers or the groups of a document.
type partition = labels.Partition

// relabel adds the remedy to an error about a label.
func relabel(err error) error { return fmt.Errorf("%w; label the graph again", err) }

func readLayers(doc *encoding.Document) (*partition, error) {
	layers, err := labels.Of(doc).Layers()
	if err != nil {
		return nil, relabel(err)
	}
	return layers, nil
}

// densityValues returns the densities as floats, and 0 for those that are missing.
func densityValues(p *partition) []float64 {
	values := make([]float64, len(p.Density))
	for i, density := range p.Density {
		if density != nil {
			values[i], _ = density.Float64()
		}
	}
	return values
}

const layerMeaning = "A layer's density counts its own edges and those to denser layers."

// layersTitle counts the layers and gives the density of the first.
func layersTitle(doc *encoding.Document, layers *partition) string {
	noun := "density layer"
	if labels.Of(doc).IsTrue(schema.Approximate) {
		noun = "approximate density layer"
	}
	title := plural(len(layers.Sizes), noun)
	if len(layers.Sizes) > 0 && layers.Density[0] != nil {
		title += ", the densest at " + message.Fraction(layers.Density[0])
	}
	return title + weighting(doc)
}

// shortDensity writes a density as a decimal that can be taken in at a glance.
func shortDensity(r *big.Rat) string {
	const digits = 4
	if r.IsInt() {
		return message.Short(r)
	}
	text := message.Decimal(r, digits, message.Down)
	if text == message.Decimal(r, digits, message.Up) {
		return text
	}
	return "≈ " + message.Brief(r)
}

// weighting returns the words that follow a density if weights were used. They
// name no attribute, since a title holds no text of the document.
func weighting(doc *encoding.Document) string {
	has := labels.Of(doc).Has
	switch edges, nodes := has(schema.Weight), has(schema.NodeWeight); {
	case edges && nodes:
		return " by weight of edges and nodes"
	case edges:
		return " by weight of edges"
	case nodes:
		return " by weight of nodes"
	}
	return ""
}

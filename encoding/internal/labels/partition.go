package labels

import (
	"fmt"
	"math/big"

	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/schema"
)

// A Partition is the layers or the groups of a document: disjoint, numbered sets of nodes.
type Partition struct {
	Of    []int32 // each node's set, or NoSet
	Sizes []int   // 0 for a number that no node has

	// Density is what the first node of each set states, or nil if that is no fraction.
	Density []*big.Rat
}

// NoSet is the set of a node that is in no group.
const NoSet = -1

// Layers returns the layers. Without their label, all nodes are in layer 0.
func (r Reader) Layers() (*Partition, error) {
	layerOf, err := r.NodeCounts(schema.Layer)
	if err != nil {
		return nil, err
	}
	if layerOf == nil {
		layerOf = make([]int32, r.doc.NumNodes())
	}
	for node, layer := range layerOf {
		if int(layer) >= len(layerOf) {
			return nil, fmt.Errorf("%s has %s = %d, which is not below the number of nodes", quantity.Node(r.doc, node), schema.Layer, layer)
		}
	}
	return r.partition(layerOf, schema.Density), nil
}

// Groups returns the groups, with the one whose label is first as set 0. That is not
// 0 only in a document that holds one group alone.
func (r Reader) Groups(first int32) (*Partition, error) {
	numbers := r.doc.NodeAttrs.Column(schema.Group)
	groupOf := Counts(numbers, r.doc.NumNodes())
	for node, number := range groupOf {
		switch {
		case number == NoCount && Text(numbers, node) == "":
			groupOf[node] = NoSet
		case number == NoCount:
			return nil, NotCount(quantity.Node(r.doc, node), schema.Group, Text(numbers, node))
		case number < first || int(number-first) >= len(groupOf):
			return nil, fmt.Errorf("%s has %s = %d, which is not the number of a group", quantity.Node(r.doc, node), schema.Group, number)
		default:
			groupOf[node] -= first
		}
	}
	return r.partition(groupOf, schema.GroupDensity), nil
}

func (r Reader) partition(setOf []int32, densityLabel string) *Partition {
	p, densities := &Partition{Of: setOf}, r.doc.NodeAttrs.Column(densityLabel)
	for node, set := range setOf {
		if set == NoSet {
			continue
		}
		for len(p.Sizes) <= int(set) {
			p.Sizes, p.Density = append(p.Sizes, 0), append(p.Density, nil)
		}
		if p.Sizes[set] == 0 {
			p.Density[set] = Fraction(densities, node)
		}
		p.Sizes[set]++
	}
	return p
}

// Members marks the nodes of a set.
func (p *Partition) Members(set int32) []bool {
	marks := make([]bool, len(p.Of))
	for node, own := range p.Of {
		marks[node] = own == set
	}
	return marks
}

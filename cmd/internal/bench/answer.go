package main

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
)

// An answer is what a program says about a graph. Each gives only some parts.
type answer struct {
	counts counts

	// density is that of a subgraph found, at most slack below the maximum.
	density, slack *big.Rat

	// layers lists the layers that have edges, densest first.
	// With roundedUp, their densities are rounded up to whole numbers.
	layers    []layer
	roundedUp bool
}

// counts are integers by their names in gdense's JSON.
type counts map[string]int64

type layer struct {
	nodes   int
	density float64
}

// check compares the parts that an exact answer shares with another. The remark
// is not empty if the other falls short, but within its slack.
func (a answer) check(other answer) (remark string, err error) {
	for _, name := range slices.Sorted(maps.Keys(a.counts)) {
		if theirs, ok := other.counts[name]; ok && theirs != a.counts[name] {
			return "", fmt.Errorf("%s is %d against %d", name, a.counts[name], theirs)
		}
	}
	if a.layers != nil && other.layers != nil {
		if err := checkLayers(a.layers, other.layers, other.roundedUp); err != nil {
			return "", err
		}
	}
	if a.density == nil || other.density == nil {
		return "", nil
	}
	switch gap := new(big.Rat).Sub(a.density, other.density); {
	case gap.Sign() == 0:
		return "", nil
	case gap.Sign() > 0 && other.slack != nil && gap.Cmp(other.slack) <= 0:
		return fmt.Sprintf("is inexact: its set has density %v, and the densest %v", other.density, a.density), nil
	}
	return "", fmt.Errorf("the density is %v against %v", a.density, other.density)
}

// checkLayers compares node by node, since Danisch's code prints seven digits
// and may list one layer in several parts.
func checkLayers(ours, theirs []layer, roundedUp bool) error {
	const tolerance = 1e-6
	a, b := nodeDensities(ours), nodeDensities(theirs)
	if len(a) != len(b) {
		return fmt.Errorf("the layers hold %d nodes against %d", len(a), len(b))
	}
	for i := range a {
		if roundedUp {
			a[i] = math.Ceil(a[i])
		}
		if math.Abs(a[i]-b[i]) > tolerance*a[i] {
			return fmt.Errorf("the layer at rank %d has density %.7g against %.7g", i, a[i], b[i])
		}
	}
	return nil
}

func nodeDensities(layers []layer) []float64 {
	var densities []float64
	for _, l := range layers {
		densities = append(densities, slices.Repeat([]float64{l.density}, l.nodes)...)
	}
	return densities
}

package main

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
)

// A density is a fraction, and the nearest float for those who want one.
type density struct {
	Fraction string      `json:"density,omitempty"`
	Value    json.Number `json:"value,omitempty"`
}

type densityBounds struct {
	Lower *density `json:"lower,omitempty"`
	Upper *density `json:"upper,omitempty"`
}

func exactDensity(r *big.Rat) density {
	const leastNormal = 0x1p-1022
	var text string
	switch f, _ := r.Float64(); {
	case f >= 1e-6 && f < 1e21:
		text = strconv.FormatFloat(f, 'f', -1, 64)
	case f >= leastNormal && f <= math.MaxFloat64:
		text = strconv.FormatFloat(f, 'g', -1, 64)
	default:
		// A big.Float has a float64's digits, and room for any weight's exponent.
		text = new(big.Float).SetPrec(53).SetRat(r).Text('g', -1)
	}
	return density{r.String(), json.Number(text)}
}

// boundsOn takes nil for a side that has no bound.
func boundsOn(lower, upper *big.Rat) *densityBounds {
	var b densityBounds
	if lower != nil {
		b.Lower = new(exactDensity(lower))
	}
	if upper != nil {
		b.Upper = new(exactDensity(upper))
	}
	return &b
}

// newNodeSet gives a density only if it is exact, and otherwise its bounds.
func newNodeSet(nodes int, exact bool, lower, upper *big.Rat) nodeSet {
	if exact {
		return nodeSet{density: exactDensity(lower), Nodes: nodes}
	}
	return nodeSet{Bounds: boundsOn(lower, upper), Nodes: nodes}
}

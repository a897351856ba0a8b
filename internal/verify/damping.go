package verify

import (
	"context"
	"fmt"
	"math"

	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// The weights of a damping come from floats, whose last digits depend on the machine or
// on the order of a sum. So these checks allow for that error. All other checks then
// take the weights as they are stated, exactly.

// DampedHubs checks that each edge has one target, and weighs its undamped weight
// divided by ln(5 + the degree of that target).
func (g *Graph) DampedHubs(undamped *exact.List, isTarget func(v int32) bool) error {
	const tolerance = 1e-14 // some tens of units in the last place of a float64
	degree := make([]int32, g.Order)
	for _, e := range g.Edges {
		degree[e[0]]++
		degree[e[1]]++
	}
	for i, e := range g.Edges {
		target := e[1]
		if isTarget(e[0]) == isTarget(e[1]) {
			return fmt.Errorf("%s does not join a source to a target", g.edge(int32(i)))
		} else if isTarget(e[0]) {
			target = e[0]
		}
		factor := 1 / math.Log(5+float64(degree[target]))
		if weight := g.EdgeWeights.At(i); !isMultiple(weight, undamped.At(i), factor, factor*tolerance) {
			return fmt.Errorf("%s weighs %v, and not %v/ln(5 + %d)", g.edge(int32(i)), weight, undamped.At(i), degree[target])
		}
	}
	return nil
}

// isMultiple reports whether a weight is the undamped one times a factor that is
// within the tolerance of the given one.
func isMultiple(weight, undamped exact.Number, factor, tolerance float64) bool {
	if undamped.Sign() == 0 {
		return weight.Sign() == 0
	}
	const safe = 1e290 // beyond it and its inverse, floats overflow or lose digits
	divisor := undamped.Float64()
	actual := weight.Float64() / divisor
	if divisor < 1/safe || divisor > safe {
		var quotient exact.Sum
		quotient.AddRatio(weight, undamped)
		actual, _ = quotient.Rat().Float64()
	}
	return math.Abs(actual-factor) <= tolerance
}

// DampedBridges checks that each edge weighs its undamped weight times the squared
// cosine between its ends' rows of the adjacency matrix. Parallel edges add up to one
// entry, and a row's largest entry is also on its diagonal. A pair of neighbours costs
// the lower of their degrees.
func (g *Graph) DampedBridges(ctx context.Context, undamped *exact.List) error {
	const (
		rounding = 1.1e-12 // a factor has 12 decimal places, and is not rounded to 0
		perTerm  = 1e-15   // more than one term adds to the relative error of the sums
	)
	rows := g.unitRows(undamped)
	dense, squared := mem.Make[float64](g.Order), mem.Make[float64](g.Order)
	comparedWith := mem.Filled(g.Order, int32(none))
	for u := range int32(g.Order) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, e := range rows[u].entries {
			dense[e.column] += e.value
		}
		dense[u] = rows[u].diagonal
		for _, e := range rows[u].entries {
			v := e.column
			if len(rows[v].entries) > len(rows[u].entries) {
				continue
			}
			if comparedWith[v] != u {
				cosine := dense[v] * rows[v].diagonal
				for _, other := range rows[v].entries {
					cosine += dense[other.column] * other.value
				}
				comparedWith[v], squared[v] = u, cosine*cosine
			}
			weight, own := g.EdgeWeights.At(int(e.edge)), undamped.At(int(e.edge))
			if !isMultiple(weight, own, squared[v], rounding+squared[v]*perTerm*float64(4+len(rows[u].entries))) {
				return fmt.Errorf("%s weighs %v, and not %v times %.12g, the squared cosine between its ends", g.edge(e.edge), weight, own, squared[v])
			}
		}
		for _, e := range rows[u].entries {
			dense[e.column] = 0
		}
		dense[u] = 0
	}
	return nil
}

// A unitRow is a row of the adjacency matrix, scaled to the length 1. It has an entry
// for each edge, so several may share a column.
type unitRow struct {
	entries  []matrixEntry
	diagonal float64
}

type matrixEntry struct {
	column, edge int32
	value        float64
}

func (g *Graph) unitRows(weights *exact.List) []unitRow {
	edgesAt := g.edgeNumbersAt()
	rows, dense := make([]unitRow, g.Order), mem.Make[float64](g.Order)
	all := mem.Make[matrixEntry](2 * len(g.Edges))[:0]
	for u := range int32(g.Order) {
		first, heaviest := len(all), math.SmallestNonzeroFloat64 // so that a row of zeros stays one
		for _, edge := range edgesAt.of(u) {
			e := matrixEntry{g.Edges[edge][0], edge, weights.At(int(edge)).Float64()}
			if e.column == u {
				e.column = g.Edges[edge][1]
			}
			dense[e.column] += e.value
			all, heaviest = append(all, e), max(heaviest, dense[e.column])
		}
		entries, squares := all[first:], 1.0
		for _, e := range entries {
			share := dense[e.column] / heaviest
			squares, dense[e.column] = squares+share*share, 0
		}
		rows[u] = unitRow{entries, 1 / math.Sqrt(squares)}
		for i := range entries {
			entries[i].value = entries[i].value / heaviest * rows[u].diagonal
		}
	}
	return rows
}

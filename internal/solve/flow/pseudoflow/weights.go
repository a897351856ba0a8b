package pseudoflow

import (
	"math"
	"slices"

	"gdense.example/internal/mem"
)

// rowWeights lie beside the rows of a network. Counts and short decimals take two
// bytes each: at eight, most of the time would go to fetching their memory.
type rowWeights struct {
	short []uint16
	long  []int64 // in place of short
}

// newRowWeights allocates space for so many of the given weights.
func newRowWeights(length int, weights []int64) *rowWeights {
	if slices.ContainsFunc(weights, func(w int64) bool { return w > math.MaxUint16 }) {
		return &rowWeights{long: mem.Make[int64](length)}
	}
	return &rowWeights{short: mem.Make[uint16](length)}
}

func (r *rowWeights) at(i uint32) int64 {
	if r.long != nil {
		return r.long[i]
	}
	return int64(r.short[i])
}

func (r *rowWeights) set(i uint32, weight int64) {
	if r.long != nil {
		r.long[i] = weight
	} else {
		r.short[i] = uint16(weight)
	}
}

// fill sets the weights from a place on, and returns their sum.
func (r *rowWeights) fill(first uint32, weights []int64) (sum int64) {
	for j, weight := range weights {
		r.set(first+uint32(j), weight)
		sum += weight
	}
	return sum
}

// moveDown moves a range of weights to a lower place, and returns their sum.
func (r *rowWeights) moveDown(to, begin, end uint32) (sum int64) {
	for j := range end - begin {
		weight := r.at(begin + j)
		r.set(to+j, weight)
		sum += weight
	}
	return sum
}

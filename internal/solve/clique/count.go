package clique

import (
	"math"

	"gdense.example/internal/mem"
)

// An estimate is a number of cliques times one. It is exact below 2⁵³ cliques. It
// only chooses the kernel, and errs on the side of keeping a node.
type estimate float64

const (
	// one is so small that the cliques of a complete graph of 20,000 nodes fit.
	one estimate = 0x1p-960

	// roundingError bounds the relative error of an estimate. That is a sum of
	// positive terms, with fewer than 2³² roundings of 2⁻⁵³ on the way from any.
	roundingError = 0x1p-20
)

// isSurelyBelow reports whether the true number is below another's.
func (e estimate) isSurelyBelow(other estimate) bool { return e < other*(1-roundingError) }

// A counter adds up the cliques at each node, in constant time for each bundle.
type counter struct {
	*search
	at     []estimate   // by node
	pascal [][]estimate // the binomial coefficients C(n, k) for k below size
}

func newCounter(s *search) *counter {
	return &counter{search: s, at: mem.Make[estimate](len(s.place))}
}

func (c *counter) binomial(n, k int) estimate {
	if n < k {
		return 0
	}
	for len(c.pascal) <= n {
		row := make([]estimate, c.size)
		row[0] = one
		for k := 1; k < c.size && len(c.pascal) > 0; k++ {
			above := c.pascal[len(c.pascal)-1]
			row[k] = above[k-1] + above[k]
		}
		c.pascal = append(c.pascal, row)
	}
	return c.pascal[n][k]
}

// from counts the cliques that start at a root.
func (c *counter) from(root int32) (estimate, error) {
	candidates := c.start(root)
	if candidates == nil {
		return 0, nil
	}
	cliques, _ := c.count(candidates)
	c.at[root] += cliques
	return cliques, c.err
}

// count returns the cliques that complete the held nodes, and how many of them hold
// any one of the nodes that were optional before the call.
func (c *counter) count(candidates []uint64) (cliques, atOptional estimate) {
	if !c.goesOn() {
		return 0, 0
	}
	needed, before := c.size-len(c.held), len(c.optional)
	pivot := c.narrow(candidates)
	optional := len(c.optional)
	switch {
	case pivot == none:
		cliques, atOptional = c.binomial(optional, needed), c.binomial(optional-1, needed-1)
	case needed == 2:
		cliques, atOptional = c.countPairs(candidates, before)
	default:
		for i := range each(candidates) {
			if c.isBranch(i, pivot) {
				with, withOptional := c.count(c.hold(candidates, i))
				c.release(optional)
				c.at[c.neighbours[i]] += with
				cliques, atOptional = cliques+with, atOptional+withOptional
			}
		}
		drop(candidates, pivot)
		c.optional = append(c.optional, int32(pivot))
		rest, withPivot := c.count(candidates)
		c.at[c.neighbours[pivot]] += withPivot
		cliques, atOptional = cliques+rest, atOptional+withPivot
	}
	for _, i := range c.optional[before:optional] {
		c.at[c.neighbours[i]] += atOptional
	}
	return cliques, atOptional
}

// countPairs is count where two nodes are needed: they are any edge among the
// candidates and the optional nodes. The degrees include all but the first so many
// optional nodes.
func (c *counter) countPairs(candidates []uint64, before int) (cliques, atOptional estimate) {
	optional := int64(len(c.optional))
	var count, ends int64
	for i := range each(candidates) {
		degree := int64(c.degree[i]) + int64(before)
		c.at[c.neighbours[i]] += estimate(degree) * one
		count, ends = count+1, ends+degree
	}
	degree := optional + count - 1
	return estimate((ends+optional*degree)/2) * one, estimate(degree) * one
}

func (e estimate) isInfinite() bool { return math.IsInf(float64(e), 1) }

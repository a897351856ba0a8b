package lp

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A quotient is a component with each class of the [refiner] merged. Averaging a solution
// over each class keeps it feasible and keeps its value, so a program on the
// quotient has the optimum of the program on the component.
type quotient struct {
	members [][]int32 // of each class
	inner   []int64   // the edges within each class
	bundles []bundle
	nodes   int64
}

// A bundle is all the edges between two classes.
type bundle struct {
	from, to int
	edges    int64
}

// A choice is a set of classes, with the size of the subgraph that it induces.
type choice struct {
	classes      []int
	edges, nodes int64
}

func (c choice) density() float64 { return float64(c.edges) / float64(c.nodes) }

func (c choice) denserThan(other choice) bool { return c.edges*other.nodes > other.edges*c.nodes }

// An admission returns an error if a quotient of that size is too large.
type admission func(classes, bundles int) error

// quotients returns the quotient of each component that has an edge.
func quotients(ctx context.Context, g *csr.Graph, admit admission) ([]*quotient, error) {
	var all []*quotient
	r := newRefiner(g)
	seen, free := make([]bool, g.Order()), mem.Make[int32](g.Order())
	for root := range int32(g.Order()) {
		if seen[root] || g.Degree(root) == 0 {
			continue
		}
		seen[root] = true
		component := append(free[:0], root)
		for i := 0; i < len(component); i++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, u := range g.Neighbours(component[i]) {
				if !seen[u] {
					seen[u] = true
					component = append(component, u)
				}
			}
		}
		free = free[len(component):]
		classes, err := r.refine(ctx, component, admit)
		if err != nil {
			return nil, err
		}
		q := merge(g, classes, r.class)
		if err := admit(len(classes), len(q.bundles)); err != nil {
			return nil, err
		}
		all = append(all, q)
	}
	return all, ctx.Err()
}

// merge counts the edges between classes, for which one node of each will do.
func merge(g *csr.Graph, classes [][]int32, classOf []int32) *quotient {
	q := &quotient{members: classes, inner: make([]int64, len(classes))}
	edges := make([]int64, len(classes))
	for c, members := range classes {
		q.nodes += q.size(c)
		clear(edges)
		for _, u := range g.Neighbours(members[0]) {
			edges[classOf[u]] += q.size(c)
		}
		q.inner[c] = edges[c] / 2
		for d := c + 1; d < len(classes); d++ {
			if edges[d] > 0 {
				q.bundles = append(q.bundles, bundle{c, d, edges[d]})
			}
		}
	}
	return q
}

func (q *quotient) size(class int) int64 { return int64(len(q.members[class])) }

// halfDegree returns half the maximum degree, which no density exceeds.
func (q *quotient) halfDegree() float64 {
	ends := slices.Clone(q.inner)
	for _, b := range q.bundles {
		ends[b.from] += b.edges
		ends[b.to] += b.edges
	}
	most := 0.0
	for c := range ends {
		most = max(most, float64(ends[c]+q.inner[c])/float64(2*q.size(c)))
	}
	return most
}

// densestLevel returns the densest among the sets of the classes that score
// highest. This rounding is Charikar's.
func (q *quotient) densestLevel(score []float64) choice {
	order, rank := make([]int, len(score)), make([]int, len(score))
	for c := range order {
		order[c] = c
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(score[b], score[a]) })
	for i, c := range order {
		rank[c] = i
	}
	gain := slices.Clone(q.inner) // the edges that each class brings along
	for _, b := range q.bundles {
		gain[order[max(rank[b.from], rank[b.to])]] += b.edges
	}
	var best, prefix choice
	for i, c := range order {
		prefix = choice{order[:i+1], prefix.edges + gain[c], prefix.nodes + q.size(c)}
		if !best.denserThan(prefix) {
			best = prefix
		}
	}
	return best
}

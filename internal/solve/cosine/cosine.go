// Package cosine measures how alike the two ends of each edge are.
package cosine

import (
	"context"
	"runtime"
	"sync/atomic"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
)

// Squared returns for each edge the squared cosine between its ends' rows of the
// adjacency matrix, whose diagonal is taken as each node's heaviest edge. The graph
// has no parallel edges, and the weights follow its edges' numbers.
//
// An edge costs the degree of its smaller end, so a hub costs no more than its edges,
// and the whole takes O(edges × arboricity) (Chiba and Nishizeki, 1985). The result
// is the same on every machine, and for any number of cores.
func Squared(ctx context.Context, g *csr.Graph, weights []float64) ([]float64, error) {
	const (
		batch          = 64      // nodes that a worker takes at a time
		edgesPerWorker = 1 << 14 // fewer take less time than a worker's scratch space
	)
	m, squared := newMatrix(g, weights), mem.Make[float64](g.Size())
	var taken atomic.Int64
	parallel.For(min(runtime.GOMAXPROCS(0), 1+g.Size()/edgesPerWorker), func(int) {
		dense := mem.Make[float64](g.Order())
		for {
			first := taken.Add(batch) - batch
			if first >= int64(g.Order()) || ctx.Err() != nil {
				return
			}
			for u := first; u < min(first+batch, int64(g.Order())); u++ {
				m.compare(int32(u), dense, squared)
			}
		}
	})
	return squared, ctx.Err()
}

// A matrix has each row divided by its heaviest entry. That changes no cosine, makes
// the diagonal 1, and keeps the squares within the range of a float.
//
// Products are converted to float64 before they are added, since some processors would
// otherwise fuse the two steps and round differently.
type matrix struct {
	*csr.Graph
	entry []float64 // at each place of the rows
	edge  []int32   // likewise
	norm  []float64 // the squared length of each row
}

func newMatrix(g *csr.Graph, weights []float64) *matrix {
	m := &matrix{g, mem.Make[float64](len(g.Adj)), mem.Make[int32](len(g.Adj)), mem.Make[float64](g.Order())}
	next, edge := mem.Clone(g.Start), int32(0)
	for u, v := range g.Edges() { // in this order each row fills from its start
		for _, end := range [2]int32{u, v} {
			m.entry[next[end]], m.edge[next[end]] = weights[edge], edge
			next[end]++
		}
		edge++
	}
	for v := range int32(g.Order()) {
		row, heaviest := m.row(v), 0.0
		for _, w := range row {
			heaviest = max(heaviest, w)
		}
		m.norm[v] = 1
		for i, w := range row {
			if w > 0 {
				row[i] = w / heaviest
				m.norm[v] += float64(row[i] * row[i])
			}
		}
	}
	return m
}

func (m *matrix) row(v int32) []float64 { return m.entry[m.Start[v]:m.Start[v+1]] }

// compare fills in the edges from u to its smaller neighbours. dense is scratch space
// with a 0 for each node.
func (m *matrix) compare(u int32, dense, squared []float64) {
	neighbours := m.Neighbours(u)
	for i, entry := range m.row(u) {
		dense[neighbours[i]] = entry
	}
	dense[u] = 1
	for i, v := range neighbours {
		if isLarger := m.Degree(v) > m.Degree(u) || m.Degree(v) == m.Degree(u) && v > u; isLarger {
			continue
		}
		dot, row := dense[v], m.row(v)
		for k, x := range m.Neighbours(v) {
			dot += float64(dense[x] * row[k])
		}
		squared[m.edge[int(m.Start[u])+i]] = dot * dot / (m.norm[u] * m.norm[v])
	}
	for _, v := range neighbours {
		dense[v] = 0
	}
	dense[u] = 0
}

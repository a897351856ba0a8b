package csr

import (
	"context"
	"runtime"
	"slices"
	"sort"

	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
)

const (
	// edgesPerWorker is the least work that pays for another goroutine: it takes
	// far longer than waking a core.
	edgesPerWorker = 1 << 16

	// batch is the number of edges between looks at the context: a wait too
	// short to notice.
	batch = 1 << 20
)

// Skipped counts the records that a graph leaves out.
type Skipped struct {
	Loops, Parallel int
}

// Build returns the graph on n nodes with the given edges, which it does not
// change. It leaves out self-loops and, unless multi is set, repeats of a pair.
//
// It is a counting sort in which each worker takes a run of the edges. The runs
// keep their order in every row, so sorted input needs no further sorting.
func Build(ctx context.Context, n int, edges [][2]int32, multi bool) (*Graph, Skipped, error) {
	// Each worker has a counter for each node, which must not outweigh the edges.
	workers := max(1, min(runtime.GOMAXPROCS(0), len(edges)/edgesPerWorker, len(edges)/max(n, 1)))
	eachRun := func(do func(worker int, edges [][2]int32)) error {
		share := (len(edges) + workers - 1) / workers
		parallel.For(workers, func(w int) {
			for part := range slices.Chunk(edges[w*share:min((w+1)*share, len(edges))], batch) {
				if ctx.Err() == nil {
					do(w, part)
				}
			}
		})
		return ctx.Err()
	}
	next := make([][]uint32, workers)
	for w := range next {
		next[w] = mem.Make[uint32](n)
	}
	if err := eachRun(func(w int, edges [][2]int32) { countEnds(next[w], edges) }); err != nil {
		return nil, Skipped{}, err
	}
	g := layOut(next)
	if err := eachRun(func(w int, edges [][2]int32) { placeEnds(g.Adj, next[w], edges) }); err != nil {
		return nil, Skipped{}, err
	}
	skipped := Skipped{Loops: len(edges) - g.Size()}
	degree := next[0]
	parallel.For(workers, func(w int) { g.tidyRows(ctx, g.shareStart(w, workers), g.shareStart(w+1, workers), degree, multi) })
	if err := ctx.Err(); err != nil {
		return nil, Skipped{}, err
	}
	g.closeGaps(degree)
	skipped.Parallel = len(edges) - skipped.Loops - g.Size()
	return g, skipped, nil
}

// FromEdges is Build for edges that all count, where nothing will cancel it.
func FromEdges(n int, edges [][2]int32) *Graph {
	g, _, _ := Build(context.Background(), n, edges, true)
	return g
}

func countEnds(count []uint32, edges [][2]int32) {
	for _, e := range edges {
		if u, v := e[0], e[1]; u != v {
			count[u]++
			count[v]++
		}
	}
}

// layOut makes the rows, and turns each worker's counts into the places where
// it is to write.
func layOut(next [][]uint32) *Graph {
	start, end := mem.Make[uint32](len(next[0])+1), uint32(0)
	for v := range next[0] {
		for _, count := range next {
			count[v], end = end, end+count[v]
		}
		start[v+1] = end
	}
	return &Graph{Start: start, Adj: mem.Make[int32](int(end))}
}

func placeEnds(adj []int32, next []uint32, edges [][2]int32) {
	for _, e := range edges {
		if u, v := e[0], e[1]; u != v {
			atU, atV := next[u], next[v]
			next[u], next[v] = atU+1, atV+1
			adj[atU], adj[atV] = v, u
		}
	}
}

// shareStart returns the first node of a worker's even share of the rows.
func (g *Graph) shareStart(worker, workers int) int32 {
	if worker == workers {
		return int32(g.Order())
	}
	return int32(sort.Search(g.Order(), func(v int) bool { return int(g.Start[v]) >= len(g.Adj)/workers*worker }))
}

// tidyRows sorts the rows of a range of nodes, drops repeats unless multi is
// set, and records how long each row then is.
func (g *Graph) tidyRows(ctx context.Context, from, to int32, degree []uint32, multi bool) {
	sorter, work := newRowSorter(g.Order()), 0
	for v := from; v < to; v++ {
		row := g.Neighbours(v)
		if !strictlyAscending(row) {
			sorter.sort(row)
			if !multi {
				row = slices.Compact(row)
			}
		}
		degree[v] = uint32(len(row))
		work += len(row)
		if work > batch {
			work = 0
			if ctx.Err() != nil {
				return
			}
		}
	}
}

func strictlyAscending(row []int32) bool {
	last := int32(-1)
	for _, v := range row {
		if v <= last {
			return false
		}
		last = v
	}
	return true
}

// closeGaps moves the rows together once some have become shorter.
func (g *Graph) closeGaps(degree []uint32) {
	end := uint32(0)
	for v, length := range degree {
		if begin := g.Start[v]; begin != end {
			copy(g.Adj[end:], g.Adj[begin:begin+length])
			g.Start[v] = end
		}
		end += length
	}
	g.Start[len(degree)], g.Adj = end, g.Adj[:end]
}

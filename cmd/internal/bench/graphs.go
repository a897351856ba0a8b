package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"gdense.example/encoding/graphfile"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
)

const seed = 1

// A graph is a named input. Within a family, rows list the smaller ones first.
type graph struct {
	name, family string

	// generate is nil for a graph whose file the user supplies, with flag. Of
	// that file a directed graph keeps each distinct arc.
	generate func() (int, [][2]int32)
	flag     string
	directed bool

	// known holds what the literature says about the graph.
	known answer
}

var (
	// The pseudoarboricities are from Blumenstock's Table 3.
	g100, g200, g400, g800 = chain(100, 134), chain(200, 277), chain(400, 567), chain(800, 1152)

	rmat         = generated("rmat", generate.RMAT, 20, 10_000_000)
	rmat1M       = generated("rmat-1m", generate.RMAT, 17, 1_000_000)
	geometric    = generated("geometric", generate.Geometric, 500_000, 3_000_000)
	geometric1M  = generated("geometric-1m", generate.Geometric, 166_667, 1_000_000)
	geometric10M = generated("geometric-10m", generate.Geometric, 1_666_670, 10_000_000)
	uniform      = generated("random", generate.Random, 1_000_000, 5_000_000)
	uniform1M    = generated("random-1m", generate.Random, 200_000, 1_000_000)
	mesh         = generated("mesh", generate.Mesh, 1000, 1000)
	sphere       = generated("sphere", shuffledSphere, 1000, 1000)
	sphere100K   = generated("sphere-100k", shuffledSphere, 316, 316)
	twitter      = &graph{name: "ego-twitter", family: "ego-twitter", flag: "twitter"}
)

func chain(n int, pseudoarboricity int64) *graph {
	return &graph{
		name: fmt.Sprint("G", n), family: "chain",
		generate: func() (int, [][2]int32) { return generate.Chain(n) },
		known:    answer{counts: map[string]int64{"pseudoarboricity": pseudoarboricity}},
	}
}

func generated(name string, generator func(a, b int, seed uint64) (int, [][2]int32), a, b int) *graph {
	return &graph{name: name, family: name, generate: func() (int, [][2]int32) { return generator(a, b, seed) }}
}

// shuffledSphere is a mesh whose border is joined to one more node. Every large part
// of it is almost as dense as the whole, so flow must cross all of it. Its nodes are
// numbered at random.
func shuffledSphere(rows, columns int, seed uint64) (int, [][2]int32) {
	pole, edges := generate.Mesh(rows, columns, seed)
	for v := range pole {
		if row, column := v/columns, v%columns; min(row, column) == 0 || row == rows-1 || column == columns-1 {
			edges = append(edges, [2]int32{int32(v), int32(pole)})
		}
	}
	name := rand.New(rand.NewPCG(seed, 0)).Perm(pole + 1)
	for i, e := range edges {
		edges[i] = [2]int32{int32(name[e[0]]), int32(name[e[1]])}
	}
	return pole + 1, edges
}

// An input is a graph in one format.
type input struct {
	*graph
	format *format
}

func (c *config) path(in input) string { return filepath.Join(c.dir, in.name+in.format.extension) }

// prepare writes an input's file, unless it is there.
func (c *config) prepare(ctx context.Context, in input) error {
	if _, err := os.Stat(c.path(in)); err == nil {
		return nil
	}
	// The programs that are timed next may need the memory.
	defer debug.FreeOSMemory()
	n, edges, err := c.load(ctx, in.graph)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.dir, 0o777); err != nil {
		return err
	}
	// A file takes its name only when whole, since it will be reused.
	f, err := os.CreateTemp(c.dir, "partial-*")
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(f, 1<<20)
	in.format.write(w, n, edges)
	if err := errors.Join(w.Flush(), f.Sync(), f.Close()); err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return os.Rename(f.Name(), c.path(in))
}

func (c *config) load(ctx context.Context, g *graph) (n int, edges [][2]int32, err error) {
	if g.generate != nil {
		n, edges = g.generate()
		return n, edges, nil
	}
	if g.directed {
		return readArcs(ctx, *c.files[g.flag])
	}
	simple, err := readGraph(ctx, *c.files[g.flag])
	if err != nil {
		return 0, nil, err
	}
	for u, v := range simple.Edges() {
		edges = append(edges, [2]int32{u, v})
	}
	return simple.Order(), edges, nil
}

// readGraph returns the simple graph in a file.
func readGraph(ctx context.Context, path string) (*csr.Graph, error) {
	doc, err := graphfile.ReadFile(ctx, path, graphfile.ReadOptions{})
	if err != nil {
		return nil, err
	}
	g, _, err := csr.Build(ctx, doc.NumNodes(), doc.Edges, false)
	return g, err
}

// readArcs returns the distinct records of a file, without the loops.
func readArcs(ctx context.Context, path string) (n int, arcs [][2]int32, err error) {
	doc, err := graphfile.ReadFile(ctx, path, graphfile.ReadOptions{})
	if err != nil {
		return 0, nil, err
	}
	arcs = slices.DeleteFunc(doc.Edges, func(e [2]int32) bool { return e[0] == e[1] })
	slices.SortFunc(arcs, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	return doc.NumNodes(), slices.Compact(arcs), nil
}

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"gdense.example/encoding/graphfile"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
)

const seed = 1

// A graph is a named input.
type graph struct {
	name string

	// generate is nil for one of SNAP's graphs, which is read from file. Of
	// that file a directed graph keeps each distinct arc.
	generate func() (int, [][2]int32)
	file     string
	directed bool

	// known holds what the literature says about the graph.
	known answer
}

var (
	g100, g200 = chain(100, 134), chain(200, 277)

	rmat        = generated("R-MAT", generate.RMAT, 20, 10_000_000)
	uniform     = generated("random", generate.Random, 1_000_000, 5_000_000)
	uniform1M   = generated("random-1m", generate.Random, 200_000, 1_000_000)
	uniform100K = generated("random-100k", generate.Random, 100_000, 800_000)
	mesh        = generated("mesh", generate.Mesh, 1000, 1000)

	// The edges of the torus come with its history.
	torus = &graph{name: "torus", generate: func() (int, [][2]int32) { return torusSide * torusSide, nil }}

	dblp         = &graph{name: "com-DBLP", file: "com-dblp.txt.gz", known: inTable3(57)}
	enron        = &graph{name: "Enron", file: "email-Enron.txt.gz"}
	twitter      = &graph{name: "ego-twitter", file: "ego-twitter.txt.gz"}
	twitterArcs  = &graph{name: "ego-twitter-arcs", file: twitter.file, directed: true}
	wikiVoteArcs = &graph{name: "wiki-Vote-arcs", file: "wiki-Vote.txt.gz", directed: true}
)

const torusSide = 300

// inTable3 returns a pseudoarboricity from Blumenstock's Table 3.
func inTable3(pseudoarboricity int64) answer {
	return answer{counts: counts{"pseudoarboricity": pseudoarboricity}}
}

func chain(n int, pseudoarboricity int64) *graph {
	return &graph{
		name: fmt.Sprint("G", n), known: inTable3(pseudoarboricity),
		generate: func() (int, [][2]int32) { return generate.Chain(n) },
	}
}

func generated(name string, generator func(a, b int, seed uint64) (int, [][2]int32), a, b int) *graph {
	return &graph{name: name, generate: func() (int, [][2]int32) { return generator(a, b, seed) }}
}

// has reports whether a graph can be generated or read.
func (c *config) has(g *graph) bool { return g.generate != nil || c.snap != "" }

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
	doc, err := graphfile.ReadFile(ctx, filepath.Join(c.snap, g.file), graphfile.ReadOptions{})
	if err != nil {
		return 0, nil, err
	}
	if g.directed {
		arcs := slices.DeleteFunc(doc.Edges, func(e [2]int32) bool { return e[0] == e[1] })
		slices.SortFunc(arcs, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
		return doc.NumNodes(), slices.Compact(arcs), nil
	}
	simple, _, err := csr.Build(ctx, doc.NumNodes(), doc.Edges, false)
	if err != nil {
		return 0, nil, err
	}
	for u, v := range simple.Edges() {
		edges = append(edges, [2]int32{u, v})
	}
	return simple.Order(), edges, nil
}

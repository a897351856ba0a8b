package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

const (
	aroundChild  = "around"
	densestChild = "densest"

	// The group is found around each of the first seedCount nodes of seedDegree.
	seedDegree = 100
	seedCount  = 50
)

// groupRows set each kind of group against the plain densest subgraph.
func (c *config) groupRows() []row {
	large, social := input{rmat, countedFormat}, input{twitter, countedFormat}
	plain := c.command("densest", social)
	top := c.command("densest", social, "--top", "10").named("gdense densest --top 10").asking("top")
	top.parse = func(u usage) (reading, error) { return parseSummary(u.Stdout, "groups", false) }
	sized := c.command("densest", social, "--max-size", "100").named("gdense densest --max-size 100").asking("sized")
	sized.parse = func(u usage) (reading, error) { return parseSummary(u.Stdout, "seconds", false) }
	return []row{
		{"around", "The group around a node of degree 100, on a snapshot (solve: the mean of 50 such nodes)", []contest{versus(
			c.child("gdense.WithSeeds", aroundChild, large, "members").asking("around"),
			c.child("gdense.Densest", densestChild, large, "members"),
		)}},
		{"top", "Ten disjoint groups", []contest{versus(top, plain)}},
		{"sizes", "The densest set of at most 100 nodes", []contest{versus(sized, plain)}},
	}
}

// timeDensest prints the mean time of Densest, around each of some seeds if asked to.
func timeDensest(ctx context.Context, path string, around bool) error {
	g, err := graphfile.Open(ctx, path, graphfile.Options{Lean: true})
	if err != nil {
		return err
	}
	calls := []gdense.Option{nil}
	if around {
		calls = nil
		for id := int64(0); id < int64(g.Order()) && len(calls) < seedCount; id++ {
			if g.From(id).Len() == seedDegree {
				calls = append(calls, gdense.WithSeeds(id))
			}
		}
	}
	if calls == nil {
		return errors.New("no node has the degree of a seed")
	}
	start, members := startSolving(), 0
	for _, option := range calls {
		d, err := gdense.Densest(ctx, g, option)
		if err != nil {
			return err
		}
		members += d.Order()
	}
	mean := time.Since(start) / time.Duration(len(calls))
	return printFields(time.Now().Add(-mean), "members %d", members)
}

var (
	enron = &graph{name: "Enron", family: "Enron", flag: "enron"}

	wikiVoteArcs = &graph{name: "wiki-Vote-arcs", family: "wiki-Vote", flag: "wiki-vote", directed: true}
	twitterArcs  = &graph{name: "ego-twitter-arcs", family: "ego-twitter", flag: "twitter", directed: true}

	arcsFormat = &format{".counted-0.txt", writeCountedFromZero}
)

// measureRows are for the densities that count something else than edges.
func (c *config) measureRows() []row {
	cliques := func(size int) []contest {
		return each([]*graph{enron, twitter}, func(g *graph) contest {
			in, question := input{g, bareFormat}, fmt.Sprint(size, "-cliques")
			return versus(c.command("densest", in, "--clique", strconv.Itoa(size)).asking(question), c.kClistOn(in, size).asking(question))
		})
	}
	return []row{
		{"triangles", "Triangle density", cliques(3)},
		{"cliques", "4-clique density", cliques(4)},
		{"directed", "Directed density", each([]*graph{wikiVoteArcs, twitterArcs}, c.directed)},
	}
}

func (c *config) directed(g *graph) contest {
	in := input{g, arcsFormat}
	ours := c.command("densest", input{g, bareFormat}, "--directed").asking("directed")
	ours.parse = func(u usage) (reading, error) {
		r, err := parseSummary(u.Stdout, "directed", false)
		r.density, r.counts = decimal(number(u.Stdout, `"directed":\{"value":([0-9.]+)`), 4), nil
		return r, err
	}
	return versus(ours, program{
		name: "RACDDS", input: in,
		job: job{Args: append(
			[]string{c.peers["racdds"], "-path", c.path(in)},
			strings.Fields("-t d -a e -red exact-xy-core -alloc fista -ext cp -ver cp -seq t")...,
		)},
		parse: func(u usage) (reading, error) {
			density := number(u.Stdout, `ratio count: \d+, density: ([0-9.]+)`)
			if density == 0 {
				return reading{}, missing("density", u.Stdout)
			}
			// It can stop short of the optimum, which is worth a remark and no more.
			return reading{answer: answer{density: decimal(density, 4), slack: decimal(density/10, 4)}}, nil
		},
	}.asPeer("racdds").asking("directed"))
}

func decimal(x float64, places int) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', places, 64))
	return r
}

// kClistOn runs kClist++ on two threads. It writes its answer to a file in the
// working directory.
func (c *config) kClistOn(in input, size int) program {
	return program{
		name: "kClist++", input: in,
		job: job{Args: []string{c.peers["kclist"], "2", strconv.Itoa(size), c.path(in), "run"}, Dir: c.scratch},
		parse: func(usage) (reading, error) {
			log, err := os.ReadFile(filepath.Join(c.scratch, fmt.Sprintf("stat_exact_run_2_%d.txt", size)))
			if err != nil {
				return reading{}, err
			}
			return parseKClist(string(log))
		},
	}.asPeer("kclist")
}

// parseKClist reads the line "iterations, test, nodes, edges, density" that ends a run.
func parseKClist(log string) (reading, error) {
	const start = `(?m)^\d+\t(?:Goldberg|Max Flow)\t`
	nodes, density := number(log, start+`(\d+)`), number(log, start+`\d+\t\d+\t([0-9.]+)`)
	if nodes == 0 {
		return reading{}, missing("densest set", log)
	}
	return reading{answer: answer{density: big.NewRat(int64(density*nodes+0.5), int64(nodes))}}, nil
}

func writeCountedFromZero(w *bufio.Writer, n int, edges [][2]int32) {
	writePair(w, n, len(edges))
	for _, e := range edges {
		writePair(w, int(e[0]), int(e[1]))
	}
}

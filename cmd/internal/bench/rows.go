package main

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"gdense.example/internal/generate"
)

// A row is one question, and gets a table under the title that it has in
// docs/performance.md.
type row struct {
	name, title string
	contests    []contest
}

// A contest sets a call of gdense against its peers. It gets one line of a table,
// which shows the fastest of them.
type contest struct {
	detail string // what the line says after the graph's name
	ours   program
	peers  []program
}

func versus(ours program, peers ...program) contest { return contest{ours: ours, peers: peers} }

func (k contest) with(detail string) contest {
	k.detail = ", " + detail
	return k
}

func (k contest) title() string { return k.ours.input.name + k.detail }

func (c *config) allRows() []row {
	main := []*graph{twitter, dblp, rmat, g200, uniform, mesh}
	return []row{
		{"orient", "Orientation", each(c.orient, main...)},
		{"densest", "Densest subgraph", append(each(c.densest, main...), c.weighted(rmat))},
		{"decompose", "Density layers", slices.Concat(
			each(c.wholeLayers, twitter, dblp, mesh),
			[]contest{c.exactLayers(twitter, 50), c.exactLayers(g100, 200)},
		)},
		{"cliques", "Cliques", []contest{c.cliques(enron, 3), c.cliques(twitter, 3), c.cliques(enron, 4), c.largeCliques(dblp, 10)}},
		{"files", "Files", c.files(uniform1M)},
		{"forests", "Forests", each(c.forests, twitter, rmat, g100, mesh)},
		{"directed", "Directed density", each(c.directed, wikiVoteArcs, twitterArcs)},
		{"assign", "Fewest moves", each(c.fewestMoves, uniformJobs, skewedJobs)},
		{"live", "A graph that changes", []contest{
			c.live(twitter, inAndHalfOut),
			c.live(twitter, window(300_000)),
			c.live(uniform1M, inAndHalfOut),
			// About so many edges give a random graph of 100,000 nodes pseudoarboricity 4.
			c.live(uniform100K, window(292_600)),
			c.live(torus, flips),
		}},
	}
}

func each(contestOn func(*graph) contest, graphs ...*graph) []contest {
	var contests []contest
	for _, g := range graphs {
		contests = append(contests, contestOn(g))
	}
	return contests
}

func (c *config) orient(g *graph) contest {
	list, metis := input{g, bareFormat}, input{g, metisFormat}
	k := versus(c.command("orient", list),
		c.reTest("INDEGREE", "indegree", list),
		c.reTest("iDEGREE", "idegree", list),
		c.heiOrient("HeiOrient", metis, rpoSteps))
	if g == g200 {
		k.peers = append(k.peers, c.heiOrient("HeiOrient (Kowalik)", metis, kowalikSteps))
	}
	return k
}

func (c *config) densest(g *graph) contest {
	in := input{g, countedFormat}
	return versus(c.command("densest", in), c.ipc(in, 4))
}

// weighted asks IPC for three decimal places, since its manual warns that more may
// give errors on large graphs with weights.
func (c *config) weighted(g *graph) contest {
	ours := c.command("densest", input{g, countsCSVFormat}, "--weight", "weight")
	return versus(ours, c.ipc(input{g, countsIPCFormat}, 3, "--weightedEdges")).with("weights 1 to 5")
}

func (c *config) wholeLayers(g *graph) contest {
	in := input{g, bareFormat}
	return versus(c.command("decompose", in), c.flowPlusPlus(in))
}

// exactLayers gives Danisch's code a number of approximate passes. Too few leave
// large flow problems, and too many only cost time.
func (c *config) exactLayers(g *graph, passes int) contest {
	in := input{g, bareFormat}
	// Its threads share atomic counters, so more of them need not be faster.
	return versus(c.command("decompose", in), c.danisch(in, 1, passes), c.danisch(in, runtime.GOMAXPROCS(0), passes))
}

func (c *config) cliques(g *graph, size int) contest {
	in := input{g, bareFormat}
	return versus(c.command("densest", in, "--clique", strconv.Itoa(size)), c.kClist(in, size)).with(fmt.Sprint("K = ", size))
}

func (c *config) largeCliques(g *graph, size int) contest {
	in := input{g, fromZeroFormat}
	return versus(c.command("densest", in, "--clique", strconv.Itoa(size)), c.kcca(in, size)).with(fmt.Sprint("K = ", size))
}

func (c *config) files(g *graph) []contest {
	graphML, dot, out := input{g, graphMLFormat}, input{g, dotFormat}, filepath.Join(c.scratch, "out.graphml")
	return []contest{
		versus(c.command("analyze", graphML), c.igraph(graphML)).with("from GraphML"),
		versus(c.command("analyze", graphML, "-o", out), c.igraph(graphML, out)).with("from GraphML to GraphML"),
		versus(c.command("analyze", dot), c.gc(dot)).with("from DOT"),
	}
}

func (c *config) forests(g *graph) contest {
	in := input{g, countedFormat}
	return versus(c.command("forests", in), c.arboricity(in))
}

func (c *config) directed(g *graph) contest {
	return versus(c.command("densest", input{g, bareFormat}, "--directed"), c.racdds(input{g, fromZeroFormat}))
}

func (c *config) live(g *graph, h history) contest {
	return versus(c.track(g, h), c.dynDelta(input{g, h.format(".seq", "1 ", "0 ")})).with(h.name)
}

func (c *config) track(g *graph, h history) program {
	return c.command("track", input{g, h.format(".updates.txt", "+ ", "- ")})
}

// A history turns a graph into a list of updates.
type history struct {
	name    string
	updates func(edges [][2]int32) []generate.Update
}

var (
	inAndHalfOut = history{"in-out", func(edges [][2]int32) []generate.Update { return generate.InAndHalfOut(edges, seed) }}
	flips        = history{"flips", func([][2]int32) []generate.Update { return generate.Flips(torusSide, 500_000, seed) }}
)

func window(width int) history {
	return history{"window", func(edges [][2]int32) []generate.Update { return generate.Window(edges, width, seed) }}
}

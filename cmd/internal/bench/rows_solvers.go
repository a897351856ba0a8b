package main

import (
	"runtime"
	"slices"

	"gdense.example/internal/generate"
)

var mainGraphs = []*graph{g100, g200, g400, rmat, geometric, uniform, mesh, twitter}

func (c *config) solverRows() []row {
	return []row{
		{"orient", "Orientation", each(mainGraphs, c.orient)},
		{"densest", "Densest subgraph", each(mainGraphs, c.densest)},
		{"forests", "Forests", each(mainGraphs, c.forests)},
		{"decompose", "Density layers", each([]*graph{g100, twitter}, c.decompose)},
	}
}

func (c *config) orient(g *graph) contest {
	in := input{g, metisFormat}
	k := versus(c.command("orient", in), c.heiOrientOn(in, "HeiOrient", rpoSteps))
	if g.family == g100.family {
		k.rivals = append(k.rivals, c.heiOrientOn(in, "HeiOrient (Kowalik)", kowalikSteps))
	}
	return k
}

func (c *config) densest(g *graph) contest {
	in := input{g, countedFormat}
	return versus(c.command("densest", in), c.ipcOn(in))
}

func (c *config) forests(g *graph) contest {
	in := input{g, countedFormat}
	return versus(c.command("forests", in), c.arboricityOn(in))
}

func (c *config) decompose(g *graph) contest {
	in := input{g, bareFormat}
	// Too few passes leave large flow problems, and too many only cost time.
	passes := map[*graph]int{g100: 200, twitter: 50}[g]
	k := versus(c.command("decompose", in))
	// Its threads share atomic counters, so more of them need not be faster.
	for _, threads := range slices.Compact([]int{1, runtime.GOMAXPROCS(0)}) {
		k.rivals = append(k.rivals, c.danischOn(in, threads, passes))
	}
	return k
}

func (c *config) scalingRows() []row {
	solvers := []string{"orient", "densest", "forests"}
	return []row{
		{"scaling", "Ten times the edges", slices.Concat(
			c.scaling(rmat1M, rmat, solvers...),
			c.scaling(geometric1M, geometric10M, solvers...),
			c.scaling(sphere100K, sphere, "analyze"),
		)},
		{"largest", "Orienting the paper's largest graph (one run)", []contest{
			{ours: c.command("orient", input{g800, countedFormat}), once: true},
		}},
	}
}

// scaling sets the small graph against the large, so that the ratio is the growth.
func (c *config) scaling(small, large *graph, commands ...string) []contest {
	var contests []contest
	for _, command := range commands {
		k := versus(c.command(command, input{small, countedFormat}), c.command(command, input{large, countedFormat}).named(large.name))
		k.name = command + " on " + small.name
		contests = append(contests, k)
	}
	return contests
}

var rmat40M = generated("rmat-40m", generate.RMAT, 22, 40_000_000)

func (c *config) memoryRows() []row {
	in := input{rmat40M, bareFormat}
	return []row{{"passes", "Reading in passes, against the same call in memory", []contest{
		versus(c.command("analyze", in, "--max-memory", "320M").named("gdense analyze --max-memory 320M"), c.command("analyze", in)),
	}}}
}

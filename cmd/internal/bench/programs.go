package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// A program is a way to get an answer about an input. A peer that was not given has
// an empty first argument.
type program struct {
	name  string
	input input
	job   job
	parse func(output string) (answer, error)

	setUp  func() error // if not nil, precedes each run
	result string       // the file to parse, if not what the program prints
}

// answer returns what the run that has just ended found.
func (p program) answer(printed string) (answer, error) {
	if p.result == "" {
		return p.parse(printed)
	}
	written, err := os.ReadFile(p.result)
	if err == nil {
		err = os.Remove(p.result) // so that no later run is credited with it
	}
	if err != nil {
		return answer{}, err
	}
	return p.parse(string(written))
}

// peerFlags has the usage of each flag that gives the path of a peer.
var peerFlags = map[string]string{
	"indegree":   "the INDEGREE+ReTest `program`",
	"idegree":    "the iDEGREE+ReTest `program`",
	"heiorient":  "HeiOrient's app `program`",
	"ipc":        "IPC's incremental `program`",
	"flowpp":     "the Flow++ `program`",
	"danisch":    "Danisch's exactDF `program`",
	"kclist":     "kClist++'s kCDensestMem `program`",
	"kcca":       "the KCCA `program`",
	"arboricity": "a `program` around the arboricity library; see go doc",
	"lemon":      "a `program` around LEMON's minimum-cost flows; see go doc",
	"racdds":     "RACDDS's DensestSubgraph `program`",
	"dyndelta":   "DynDeltaOrientation's delta-orientations `program`",
	"python":     "a Python `interpreter` that has igraph",
	"gc":         "Graphviz's gc `program`",
}

// summaryField is the answer that each gdense command must print.
var summaryField = map[string]string{
	"orient": "pseudoarboricity", "track": "pseudoarboricity", "densest": "densest",
	"forests": "arboricity", "analyze": "arboricity", "decompose": "layers",
}

func (c *config) command(name string, in input, flags ...string) program {
	return program{
		name: "gdense " + name, input: in,
		job:   job{Args: append([]string{c.gdense, name, c.path(in), "--json"}, flags...)},
		parse: func(output string) (answer, error) { return parseSummary(output, summaryField[name]) },
	}
}

// peer returns the program that a flag gives. It runs in the scratch directory.
func (c *config) peer(name, flag string, in input, parse func(string) (answer, error), args ...string) program {
	j := job{Args: append([]string{c.peers[flag]}, args...), Dir: c.scratch, Limit: c.limit}
	return program{name: name, input: in, job: j, parse: parse}
}

// byDatasetFile adapts a peer that takes no arguments. It reads a name from
// dataset.txt in its working directory, and opens that in ../Graphs.
func (c *config) byDatasetFile(p program) program {
	p.job.Dir = filepath.Join(c.scratch, "Graphs")
	link := filepath.Join(p.job.Dir, "graph.txt")
	p.setUp = func() error {
		return errors.Join(
			os.RemoveAll(p.job.Dir),
			os.Mkdir(p.job.Dir, 0o777),
			os.Symlink(c.path(p.input), link),
			os.WriteFile(filepath.Join(p.job.Dir, "dataset.txt"), []byte(filepath.Base(link)), 0o666),
		)
	}
	return p
}

// reTest returns INDEGREE or iDEGREE, which differ in their first orientation.
func (c *config) reTest(name, flag string, in input) program {
	return c.byDatasetFile(c.peer(name, flag, in, parseReTest))
}

func (c *config) flowPlusPlus(in input) program {
	p := c.byDatasetFile(c.peer("Flow++", "flowpp", in, parseFlowPlusPlus))
	p.result = filepath.Join(p.job.Dir, "distribution.csv")
	return p
}

// HeiOrient's configurations. Its authors recommend RPO, but on Gₙ their
// version of Kowalik's exact method is several times as fast. RPO prunes graphs
// above max_density, for which they give 10; with 9 it also prunes R-MAT, and is
// faster there.
const (
	rpoSteps = `
		algorithm_configs { algorithm_name: "two_approx_if" data_structure: "empty_problem"
			double_params { key: "max_density" value: 9 } }
		algorithm_configs { algorithm_name: "empty_to_smaller" }
		algorithm_configs { algorithm_name: "resort" }
		algorithm_configs { algorithm_name: "dfs_multiple_combined" }`
	kowalikSteps = `
		algorithm_configs { algorithm_name: "two_approx" data_structure: "empty_problem" }
		algorithm_configs { algorithm_name: "empty_to_blumenstock" }
		algorithm_configs { algorithm_name: "flow" }`
)

func (c *config) heiOrient(name string, in input, steps string) program {
	command := fmt.Sprintf(`command: "run" hypergraph { file_path: %q format: "graph" } config { %s }`, c.path(in), steps)
	return c.peer(name, "heiorient", in, parseHeiOrient, "--command_textproto", command, "--seed", "1234")
}

// ipc works to the given number of decimal places.
func (c *config) ipc(in input, places int, flags ...string) program {
	p := c.peer("IPC", "ipc", in, ipcParser(places), append(flags, "--accuracy", strconv.Itoa(places))...)
	p.job.Stdin = c.path(in)
	return p
}

func (c *config) danisch(in input, threads, passes int) program {
	p := c.peer("Danisch", "danisch", in, parseDanisch,
		strconv.Itoa(threads), strconv.Itoa(passes), c.path(in), "rates.txt", "fit.txt", "cuts.txt", "exact.txt")
	p.result = filepath.Join(c.scratch, "exact.txt")
	return p
}

func (c *config) kClist(in input, size int) program {
	threads := runtime.GOMAXPROCS(0)
	p := c.peer("kClist++", "kclist", in, parseKClist, strconv.Itoa(threads), strconv.Itoa(size), c.path(in), "run")
	p.result = filepath.Join(c.scratch, fmt.Sprintf("stat_exact_run_%d_%d.txt", threads, size))
	return p
}

// kcca runs the full method in the order that its authors recommend.
func (c *config) kcca(in input, size int) program {
	const rounds, fullMethod, degeneracyOrder, noTarget = "10", "1", "1", "0"
	p := c.peer("KCCA", "kcca", in, parseKCCA, c.path(in), strconv.Itoa(size), rounds, "kcca.txt", fullMethod, degeneracyOrder, noTarget)
	p.result = filepath.Join(c.scratch, "kcca.txt")
	return p
}

func (c *config) arboricity(in input) program {
	return c.peer("arboricity", "arboricity", in, parseArboricity, c.path(in))
}

func (c *config) racdds(in input) program {
	exact := strings.Fields("-t d -a e -red exact-xy-core -alloc fista -ext cp -ver cp -seq t")
	return c.peer("RACDDS", "racdds", in, parseRACDDS, append([]string{"-path", c.path(in)}, exact...)...)
}

func (c *config) dynDelta(in input) program {
	return c.peer("DynDeltaOrientation", "dyndelta", in, parseDynDelta, c.path(in), "--algorithm=IMPROVEDOPT")
}

// igraphScript reads a file, writes it to any further path, and prints its counts.
const igraphScript = `
import sys, igraph
g = igraph.Graph.Read_GraphML(sys.argv[1])
for path in sys.argv[2:]:
    g.write_graphml(path)
print(g.vcount(), g.ecount())
`

func (c *config) igraph(in input, outputs ...string) program {
	return c.peer("igraph", "python", in, parseSize, append([]string{"-c", igraphScript, c.path(in)}, outputs...)...)
}

func (c *config) gc(in input) program {
	return c.peer("gc", "gc", in, parseSize, "-n", "-e", c.path(in))
}

package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
)

// A program is a way to get an answer about an input.
type program struct {
	name  string
	input input
	job   job
	parse func(usage) (reading, error)

	// A peer runs under the limit. The others also run on one core.
	peer bool

	// flag gives the program's path, without which it is skipped.
	flag string

	// Answers are compared only among the programs with the same question. It
	// is empty for a question about the plain graph.
	question string
}

// fileSize is a rival that shows the size of our input as its memory.
var fileSize = program{name: "the file's size"}

// A peerFlag names the flag that gives the path of another project's program.
type peerFlag struct{ name, usage string }

var peerFlags = []peerFlag{
	{"heiorient", "HeiOrient's app `program`"},
	{"ipc", "IPC's incremental `program`"},
	{"arboricity", "a `program` around the arboricity library; see go doc -C cmd/internal/bench"},
	{"danisch", "Danisch's exactDF `program`"},
	{"kclist", "kClist++'s kCDensestMem `program`"},
	{"racdds", "RACDDS's DensestSubgraph `program`"},
	{"dyndelta", "DynDeltaOrientation's delta-orientations `program`"},
	{"python", "a Python `interpreter` that has igraph (default: looked for)"},
	{"gc", "Graphviz's gc `program` (default: looked for)"},
}

// summaryField is the answer that each gdense command must print.
var summaryField = map[string]string{
	"orient": "pseudoarboricity", "densest": "densest", "forests": "arboricity",
	"decompose": "layers", "analyze": "arboricity",
}

func (c *config) command(name string, in input, flags ...string) program {
	return program{
		name: "gdense " + name, input: in,
		job: job{Args: append([]string{c.gdense, name, c.path(in), "--json", "--timings"}, flags...)},
		parse: func(u usage) (reading, error) {
			return parseSummary(u.Stdout, cmp.Or(summaryField[name], "seconds"), name == "analyze")
		},
	}
}

func (c *config) child(name, child string, in input, field string) program {
	return fieldsProgram(name, in, field, c.self, childCommand, child, c.path(in))
}

// fieldsProgram returns a program whose output parseFields reads.
func fieldsProgram(name string, in input, field string, args ...string) program {
	return program{
		name: name, input: in, job: job{Args: args, Solving: solvingLine},
		parse: func(u usage) (reading, error) { return parseFields(u.Stdout, field) },
	}
}

func (p program) named(name string) program {
	p.name = name
	return p
}

func (p program) asking(question string) program {
	p.question = question
	return p
}

func (p program) asPeer(flag string) program {
	p.peer, p.flag = true, flag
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

func (c *config) heiOrientOn(in input, name, steps string) program {
	command := fmt.Sprintf(`command: "run" hypergraph { file_path: %q format: "graph" } config { %s }`, c.path(in), steps)
	return program{
		name: name, input: in,
		job:   job{Args: []string{c.peers["heiorient"], "--command_textproto", command, "--seed", "1234"}, Solving: "readGraph"},
		parse: func(u usage) (reading, error) { return parseHeiOrient(u.Stdout + u.Stderr) },
	}.asPeer("heiorient")
}

func (c *config) ipcOn(in input) program {
	return program{
		name: "IPC", input: in,
		job:   job{Args: []string{c.peers["ipc"]}, Stdin: c.path(in)},
		parse: func(u usage) (reading, error) { return parseIPC(u.Stdout) },
	}.asPeer("ipc")
}

func (c *config) arboricityOn(in input) program {
	return fieldsProgram("arboricity", in, "arboricity", c.peers["arboricity"], c.path(in)).asPeer("arboricity")
}

// danischOn runs the given number of Frank-Wolfe passes before the exact flows.
func (c *config) danischOn(in input, threads, passes int) program {
	args := []string{c.peers["danisch"], strconv.Itoa(threads), strconv.Itoa(passes), c.path(in)}
	for _, name := range []string{"rates", "fit", "cuts", "exact"} {
		args = append(args, filepath.Join(c.scratch, name+".txt"))
	}
	return program{
		name: fmt.Sprintf("Danisch (threads: %d)", threads), input: in, job: job{Args: args},
		parse: func(usage) (reading, error) {
			exact := args[len(args)-1]
			layers, err := os.ReadFile(exact)
			if err == nil {
				err = os.Remove(exact) // so that no later run is credited with it
			}
			if err != nil {
				return reading{}, err
			}
			return parseDanisch(string(layers))
		},
	}.asPeer("danisch")
}

// igraphScript reads a file and writes it to any further path.
const igraphScript = `
import sys, time, igraph
print("solving", flush=True)
start = time.perf_counter()
g = igraph.Graph.Read_GraphML(sys.argv[1])
for path in sys.argv[2:]:
    g.write_graphml(path)
print("seconds", time.perf_counter() - start)
print("nodes", g.vcount())
print("edges", g.ecount())
print("edge_attributes", len(g.edge_attributes()))
`

func (c *config) igraphOn(in input, outputs ...string) program {
	args := append([]string{c.peers["python"], "-c", igraphScript, c.path(in)}, outputs...)
	return fieldsProgram("igraph", in, "edges", args...).asPeer("python")
}

func (c *config) gcOn(in input) program {
	return program{
		name: "gc", input: in, job: job{Args: []string{c.peers["gc"], "-n", "-e", c.path(in)}},
		parse: func(u usage) (reading, error) { return parseGC(u.Stdout) },
	}.asPeer("gc")
}

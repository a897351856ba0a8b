package main

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/internal/generate"
	"gdense.example/internal/text/message"
)

// A family is a kind of test graph. Its functions get a number for each
// parameter: one that is left out repeats the one before.
type family struct {
	name, parameters, about string

	// size is in floats, which cannot overflow and are exact within the limits.
	size  func(x, y float64) (nodes, edges float64)
	build func(x, y int, seed uint64) (int, [][2]int32)
}

func families() []family {
	given := func(nodes, edges float64) (float64, float64) { return nodes, edges }
	return []family{
		{
			"chain", "N", "the paper's G_N: cliques of 1 to N nodes, each joined to the next",
			func(n, _ float64) (float64, float64) { return n * (n + 1) / 2, (n*n*n - n) / 2 },
			func(n, _ int, _ uint64) (int, [][2]int32) { return generate.Chain(n) },
		},
		{
			"rmat", "SCALE EDGES", "skewed, like a social network, on 2^SCALE nodes",
			func(scale, edges float64) (float64, float64) { return float64(int64(1) << int(min(scale, 32))), edges },
			generate.RMAT,
		},
		{"geometric", "NODES EDGES", "points in a square, joined if close, to about EDGES edges", given, generate.Geometric},
		{
			"mesh", "ROWS [COLUMNS]", "a grid with a random diagonal in each cell",
			func(r, c float64) (float64, float64) { return r * c, 3*r*c - 2*(r+c) + 1 },
			generate.Mesh,
		},
		{"random", "NODES EDGES", "each pair equally likely", given, generate.Random},
	}
}

// generatedEdgeBytes is the least that any family takes for an edge: its two ends.
const generatedEdgeBytes = 8

func newGenerate(a *app) *cobra.Command {
	var out outputFlags
	seed := uint64(1)
	var rows [][]string
	var choices []string
	for _, f := range families() {
		rows = append(rows, []string{"  " + f.name + " " + f.parameters, f.about})
		choices = append(choices, cobra.CompletionWithDesc(f.name, f.parameters))
	}
	cmd := &cobra.Command{
		Use:   "generate FAMILY ARGS",
		Short: "Write a test graph",
		Long: "Generate writes a test graph, by default as an edge list to standard output.\n" +
			"The same arguments and seed give the same graph everywhere.\n\n" + terminal.Table(rows),
		Example: `  gdense generate chain 100 | gdense analyze -
  gdense generate rmat 20 16000000 --seed 7 -o rmat.txt.zst
  gdense generate mesh 30 40 -o mesh.graphml`,
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return choices, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			f, x, y, err := parseFamily(args)
			if err != nil {
				return err
			}
			if len(out.paths) == 0 {
				out.paths = []string{standardStream}
			}
			if err := out.check(graphfile.EdgeList); err != nil {
				return err
			}
			a.memory.advice.Store(new("ask for a smaller graph"))
			_, size := f.size(float64(x), float64(y))
			if err := a.memory.require(int64(size) * generatedEdgeBytes); err != nil {
				return err
			}
			if !isPipe(a.stdout) {
				a.console.phase("generating")
			}
			nodes, edges := f.build(x, y, seed)
			if f.name == "rmat" && len(edges) < y {
				a.console.warner(f.name)("repeats left only " + message.Count(len(edges), "edge") + "; raise SCALE")
			}
			return out.write(ctx, a, &encoding.Document{Nodes: encoding.NameRange{Count: nodes}, Edges: edges})
		}),
	}
	cmd.Flags().Var(parsed(func(text string) (err error) {
		if seed, err = strconv.ParseUint(text, 10, 64); err != nil {
			return usagef("%q is not a whole number from 0 to %d", text, uint64(math.MaxUint64))
		}
		return nil
	}), "seed", "seed the random choices with this `number` (default 1)")
	complete(cmd, "seed")
	out.add(cmd, "write the graph to this `file`")
	return cmd
}

func parseFamily(args []string) (f family, x, y int, err error) {
	all := families()
	var known []string
	for _, f := range all {
		known = append(known, f.name)
	}
	if len(args) == 0 {
		return f, 0, 0, usagef("generate needs a family; use %s", message.Either(known))
	}
	i := slices.Index(known, args[0])
	if i < 0 {
		return f, 0, 0, unknown("family", args[0], known)
	}
	f, args = all[i], args[1:]
	parameters := strings.Fields(f.parameters)
	if len(args) > len(parameters) || len(args) < len(parameters)-strings.Count(f.parameters, "[") {
		return f, 0, 0, usagef("%s takes %s, not %s", f.name, f.parameters, message.Count(len(args), "number"))
	}
	numbers := make([]int, len(args))
	for i, arg := range args {
		least := 1
		if parameters[i] == "EDGES" {
			least = 0
		}
		if numbers[i], err = parseCount(arg, least); err != nil {
			return f, 0, 0, usagef("%s: %w", strings.Trim(parameters[i], "[]"), err)
		}
	}
	x, y = numbers[0], numbers[len(numbers)-1]
	switch nodes, edges := f.size(float64(x), float64(y)); {
	case nodes > maxCount || edges > maxCount:
		err = usagef("%s %s would have more than %d nodes or edges; ask for less", f.name, strings.Join(args, " "), maxCount)
	case edges > nodes*(nodes-1)/2:
		err = usagef("%s can have at most %.0f edges, not %.0f", message.Count(int(nodes), "node"), nodes*(nodes-1)/2, edges)
	}
	return f, x, y, err
}

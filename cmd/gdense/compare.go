package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/adapters"
	"gdense.example/cmd/internal/compare"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/generate"
)

type compareFlags struct {
	in      inputFlags
	chains  []int
	plan    compare.Plan
	epsilon float64
	limit   time.Duration
	json    bool
}

func newCompare(a *app) *cobra.Command {
	f := &compareFlags{limit: 10 * time.Second}
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Run the paper's methods side by side, and fail if they disagree",
		Long: terminal.Wrap(`Compare finds the pseudoarboricity of each graph with each method, verifies the results and
prints their time and work. It exits with 1 if two disagree, if one fails or if none finishes.`) + "\n\n" +
			terminal.Wrap("Without --method it runs those of these that suit the graph's size: "+strings.Join(compare.Methods(), ", ")+"."),
		Example: `  gdense compare network.graphml
  gdense compare a.txt b.txt --method goldberg,reorient --flow dinitz --json
  gdense compare --tables --chain 100,200 --time-limit 30s`,
		Args: cobra.ArbitraryArgs,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, paths []string) error {
			if len(paths)+len(f.chains) == 0 || slices.Contains(paths, "") {
				return usagef("compare needs a graph; name a file, - for standard input, or --chain N")
			}
			if err := exclusive(cmd, "tables", "no-preprocess"); err != nil {
				return err
			}
			if cmd.Flags().Changed("epsilon") {
				f.plan.Settings.Epsilon = &f.epsilon
			}
			runs, err := f.plan.Runs()
			if err != nil {
				return usageError{err}
			}
			return f.run(ctx, a, paths, runs)
		}),
	}
	f.add(cmd)
	return cmd
}

func (f *compareFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(listOf(&f.chains, func(text string) (int, error) {
		_, n, _, err := parseFamily([]string{"chain", text})
		return n, err
	}), "chain", "also run on the paper's G_N for these `sizes`, such as 100,200")
	complete(cmd, "chain")
	choices := func(values *[]string, name string, known []string, usage string) {
		flags.Var(listOf(values, func(text string) (value string, err error) {
			err = choice(&value, known)(text)
			return value, err
		}), name, usage)
		complete(cmd, name, known...)
	}
	choices(&f.plan.Methods, "method", compare.Methods(), "run only the methods with these `names`")
	choices(&f.plan.Flows, "flow", texts(gdense.Flows()), "run only these `engines`: "+strings.Join(texts(gdense.Flows()), ", "))
	flags.Var((*duration)(&f.limit), "time-limit", "give each run this `time`, or 0 for no limit")
	complete(cmd, "time-limit", "10s", "1m", "10m", "1h")
	flags.BoolVar(&f.plan.Tables, "tables", false, "print the paper's Tables 2 and 3")
	flags.BoolVar(&f.json, "json", false, "print one line of JSON for each graph")
	flags.Float64Var(&f.epsilon, "epsilon", 0.1, "the relative `error` that kowalik may make")
	complete(cmd, "epsilon")
	flags.BoolVar(&f.plan.Settings.NoPreprocess, "no-preprocess", false, "run the paper's methods on the whole graph")
	countFlag(cmd, &f.plan.Settings.LPLimit, "lp-limit", 1, "let a linear program have `N` constraints (default 500)")
	f.in.addMulti(cmd)
	f.in.add(cmd)
}

// listOf reads values that are separated by commas, each value once.
func listOf[T comparable](values *[]T, parse func(string) (T, error)) parsed {
	return func(text string) error {
		for item := range strings.SplitSeq(text, ",") {
			value, err := parse(strings.TrimSpace(item))
			if err != nil {
				return err
			}
			if !slices.Contains(*values, value) {
				*values = append(*values, value)
			}
		}
		return nil
	}
}

// run holds one graph at a time, and prints what it can as it goes.
func (f *compareFlags) run(ctx context.Context, a *app, paths []string, runs []compare.Run) error {
	f.in.Lean = true
	var all []*compare.Comparison
	var verdict error
	for i := range len(paths) + len(f.chains) {
		name, g, err := f.open(ctx, a, paths, i)
		if err != nil {
			return err
		}
		b := compare.Bench{Graph: g, Name: name, Limit: f.limit, Phase: a.console.phase}
		c, err := b.Compare(ctx, runs, f.plan.Tables)
		if err != nil {
			return err
		}
		all, verdict = append(all, c), cmp.Or(verdict, c.Verdict())
		a.console.phase("")
		switch {
		case f.json:
			err = terminal.PrintJSON(a.stdout, c)
		case !f.plan.Tables:
			_, err = io.WriteString(a.stdout, strings.Repeat("\n", min(i, 1))+c.Text(f.limit))
		case i == len(paths)+len(f.chains)-1:
			_, err = io.WriteString(a.stdout, compare.Tables(all, f.limit))
		}
		if err != nil {
			return cmp.Or(verdict, err)
		}
	}
	return verdict
}

// open returns graph i, where the chains follow the files.
func (f *compareFlags) open(ctx context.Context, a *app, paths []string, i int) (name string, _ *adapters.Graph, err error) {
	var g *graphfile.Graph
	if i < len(paths) {
		name = inputName(paths[i])
		g, err = f.in.open(ctx, a, paths[i])
	} else {
		n := f.chains[i-len(paths)]
		name = fmt.Sprint("G", n)
		a.console.phase("generating " + name)
		nodes, edges := generate.Chain(n)
		g, err = graphfile.FromDocument(ctx, &encoding.Document{Nodes: encoding.NameRange{Count: nodes}, Edges: edges}, graphfile.Options{Lean: true})
	}
	if err != nil {
		return "", nil, err
	}
	return name, g.Graph, nil
}

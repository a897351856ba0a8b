package main

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/report"
	"gdense.example/encoding/draw"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/question"
)

// reportedGroups is the default of --top in a report.
const reportedGroups = 5

// A reporting is one call of report. It is a call of densest with a page for output.
type reporting struct {
	call
	finder densestFinder
}

func newReport(a *app) *cobra.Command {
	r := new(reporting)
	r.kind, r.solver = question.Densest, &r.finder
	cmd := &cobra.Command{
		Use:   "report FILE... -o PAGE.html",
		Short: "Write one web page with the groups, pictures and numbers",
		Long: `Report writes one web page that opens offline and is small enough to mail. It starts
with the tightest group and a table of the groups with their evidence. Then come the
members, a search for any node, pictures of the whole graph, and the numbers of
analyze with what proves each. Every proof is checked.

The flags of densest choose the groups; without --top there are five. Graphviz, if
it is installed, adds drawings of the groups and of the graph.`,
		Example: `  gdense report network.graphml -o network.html
  gdense report links.csv --nodes people.csv --top 10 --max-size 30 -o teams.html
  gdense report reviews.csv --bipartite --damp-hubs -o rings.html
  gdense report payments.csv --time date --window 7d -o weeks.html`,
		Args: r.in.files,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if err := r.check(cmd, args[0]); err != nil {
				return err
			}
			return r.run(ctx, a, args[0])
		}),
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&r.out.paths, "output", "o", nil, "write the page to this `file`; - is standard output")
	r.finder.addFlags(cmd, &r.call)
	r.addSummaryFlags(cmd)
	r.addWeightFlags(cmd)
	r.in.add(cmd)
	for _, name := range []string{"extract", "sets", "verify"} {
		flags.Lookup(name).Hidden = true
	}
	return cmd
}

func (r *reporting) check(cmd *cobra.Command, input string) error {
	switch {
	case len(r.out.paths) == 0:
		return usagef("report needs an output; add -o PAGE.html, or -o - for standard output")
	case r.finder.Sets:
		return usagef("a report is about edges; use --sets with densest or decompose")
	case r.finder.extract:
		return usagef("report writes no graph; use --extract with densest")
	}
	if err := cmp.Or(r.checkQuestion(cmd), checkOutputs(r.out.all()...), r.out.checkInput(input), r.in.protectNodes(r.out.all())); err != nil {
		return err
	}
	for _, path := range r.out.paths {
		switch {
		case sameFile(input, path):
			return usagef("%s: the page would replace the graph; name another file", path)
		case namesOtherFormat(path):
			return usagef("%s: report writes a web page; end the name in .html", path)
		}
	}
	r.finder.verify = true // of each window too
	if r.finder.Top == 0 && r.finder.around == nil {
		r.finder.Top = reportedGroups
	}
	return nil
}

// namesOtherFormat reports whether a path promises a graph or a picture.
func namesOtherFormat(path string) bool {
	_, errGraph := graphfile.FormatOf(path)
	_, errPicture := draw.FormatOf(path)
	return errGraph == nil || errPicture == nil
}

func (r *reporting) run(ctx context.Context, a *app, path string) error {
	var seconds timings
	var warnings []string
	a.console.onWarning = func(warning string) { warnings = append(warnings, warning) }
	start := time.Now()
	g, err := r.open(ctx, a, path)
	if err != nil {
		return err
	}
	seconds.Read = time.Since(start).Seconds()

	start = time.Now()
	a.console.phase("solving")
	progress := gdense.WithProgress(a.console.solving)
	groups, err := r.finder.solve(ctx, g, append(g.Weights(), progress))
	if err != nil {
		return r.in.inFile(path, err)
	}
	found, err := report.Find(ctx, report.Input{
		Graph: g, Options: r.in.Options, Name: r.in.name(path), Paths: r.in.paths(path),
		Groups: groups.result, Searched: groups.graph, Around: r.finder.around,
		Timeline: groups.timeline, TimeUnit: commonSpan(r.finder.windows), Version: version(),
	}, progress, func() { a.console.phase("verifying") })
	if err != nil {
		return r.in.inFile(path, err)
	}
	seconds.Solve = time.Since(start).Seconds()
	groups.warn(a.console.warner(r.in.name(path)))

	start = time.Now()
	a.console.phase("drawing")
	p, err := found.Page(ctx, warnings, a.console.warner(outputName(r.out.paths[0])))
	if err != nil {
		return r.in.inFile(path, err)
	}
	s := r.summary(g, found, groups)
	outputs := r.out.groupsTable(ctx, s, groups)
	for _, path := range r.out.paths {
		outputs = append(outputs, output{path, p.Write})
	}
	if err := a.write(ctx, outputs...); err != nil {
		return err
	}
	seconds.Write = time.Since(start).Seconds()

	if r.timings {
		s.addTimings(seconds)
	}
	return s.print(a, r.json, slices.ContainsFunc(r.out.all(), isStdout))
}

// summary is that of densest, after the numbers of analyze.
func (r *reporting) summary(g *graphfile.Graph, found *report.Findings, groups *outcome) *summary {
	s := newSummary(g.Document().Reading, g.Order(), g.Size(), g.SelfLoops(), g.ParallelEdges())
	// The JSON has one field for a densest set. The group around nodes needs it, and
	// beside weighted groups an unweighted set would be taken for a weighted one.
	if !found.IsWeighted() && r.finder.around == nil {
		reportDensest(s, found.Analysis.Densest())
	}
	reportOrientation(s, found.Analysis.Orientation())
	reportForests(s, found.Analysis.Forests())
	reportCores(s, found.Analysis.Cores())
	groups.report(s)
	reportVerified(s)
	return s
}

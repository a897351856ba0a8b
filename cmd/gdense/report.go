package main

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/internal/question"
	"gdense.example/internal/text/message"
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
		Use:   "report FILE -o PAGE.html",
		Short: "Write one web page with the numbers, pictures and groups",
		Long: `Report writes one web page that opens offline and is small enough to mail. It says
how the file was read, gives the numbers of analyze with what proves each, and has
two pictures of the whole graph, the densest groups with their members, and a
search for any node's core, layer and group. Every proof is checked.

The flags of densest choose the groups; without --top there are five. Graphviz, if
it is installed, adds a drawing of each.`,
		Example: `  gdense report network.graphml -o network.html
  gdense report links.csv --nodes people.csv --top 10 --max-size 30 -o teams.html
  gdense report reviews.csv --bipartite --damp-hubs -o rings.html`,
		Args: oneFile,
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
	for _, name := range []string{"extract", "verify"} {
		flags.Lookup(name).Hidden = true
	}
	return cmd
}

func (r *reporting) check(cmd *cobra.Command, input string) error {
	switch {
	case len(r.out.paths) == 0:
		return usagef("report needs an output; add -o PAGE.html, or -o - for standard output")
	case r.finder.extract:
		return usagef("report writes no graph; use --extract with densest")
	}
	if err := cmp.Or(r.checkQuestion(cmd), checkOutputs(r.out.paths...), r.in.protectNodes(r.out.paths)); err != nil {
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
	if r.finder.Top == 0 && r.finder.around == nil {
		r.finder.Top = reportedGroups
	}
	return nil
}

// namesOtherFormat reports whether a path promises a graph or a picture.
func namesOtherFormat(path string) bool {
	_, errGraph := graphfile.FormatOf(path)
	_, errPicture := pictureFormatOf(path)
	return errGraph == nil || errPicture == nil
}

func (r *reporting) run(ctx context.Context, a *app, path string) error {
	var seconds timings
	var warnings []string
	a.console.overhear = func(warning string) { warnings = append(warnings, r.withoutDirectories(warning, path)) }
	start := time.Now()
	g, err := r.open(ctx, a, path)
	if err != nil {
		return err
	}
	seconds.Read = time.Since(start).Seconds()

	start = time.Now()
	found, err := r.find(ctx, a, g)
	if err != nil {
		return inFile(path, err)
	}
	seconds.Solve = time.Since(start).Seconds()
	found.grouping.warn(a.console.warner(inputName(path)))

	start = time.Now()
	p := r.compose(path, found, warnings)
	a.console.phase("drawing")
	if err := found.illustrate(ctx, p, a.console.warner(outputName(r.out.paths[0]))); err != nil {
		return inFile(path, err)
	}
	var outputs []output
	for _, path := range r.out.paths {
		outputs = append(outputs, output{path, p.Write})
	}
	if err := a.write(ctx, outputs...); err != nil {
		return err
	}
	seconds.Write = time.Since(start).Seconds()

	s := found.summary()
	if r.timings {
		s.addTimings(seconds)
	}
	return s.print(a, r.json, slices.ContainsFunc(r.out.paths, isStdout))
}

// compose words a page, which then lacks only its pictures.
func (r *reporting) compose(path string, found *findings, warnings []string) *page.Page {
	p := &page.Page{
		Title:    r.withoutDirectories(inputName(path), path),
		Subtitle: "A graph of " + message.Count(found.plain.Order(), "node") + " and " + message.Count(found.plain.Size(), "edge") + ": how dense it is, and where.",
		Reading:  r.describeInput(found.plain),
		Warnings: warnings,
		Search:   found.search(),
		Footer:   "Made by gdense report, version " + version() + ".",
	}
	p.NumbersIntro, p.Numbers = found.numbers()
	found.addGroups(p)
	return p
}

// withoutDirectories makes a text that may name the inputs fit for a page that goes to others.
func (r *reporting) withoutDirectories(text, input string) string {
	for _, path := range append([]string{input}, r.in.Nodes...) {
		text = strings.ReplaceAll(text, path, filepath.Base(path))
	}
	return terminal.Printable(text)
}

// describeInput says what was made of the file, and what counts in it.
func (r *reporting) describeInput(g *graphfile.Graph) []string {
	doc := g.Document()
	var lines []string
	add := func(applies bool, line string) {
		if applies {
			lines = append(lines, terminal.Printable(line))
		}
	}
	add(true, describeReading(doc.Reading)+".")
	add(doc.Reading.Inferred, "The file does not declare all of this, so some was inferred from its content. Check that first edge.")
	add(r.in.Entry != "", "The part that was read is "+message.Quote(r.in.Entry)+".")
	for _, table := range r.in.Nodes {
		add(true, "The node table "+message.Quote(filepath.Base(table))+" was joined by id.")
	}
	add(r.in.Missing != nil, "These names stand for no node: "+strings.Join(r.in.Missing, ", ")+".")
	add(r.in.Bipartite, "The graph has two sides, sources and targets, and each edge joins one of each.")
	add(r.finder.Directed, "The groups and the matrix follow the direction of the edges. All else ignores it.")
	add(!r.finder.Directed && !r.in.Bipartite, "Direction is ignored: an edge joins its two nodes both ways.")
	add(r.in.Multi && !r.finder.Directed, "Each repeat of an edge counts.")
	add(g.ParallelEdges() > 0, "A pair of nodes counts once, which leaves out "+message.Count(g.ParallelEdges(), "repeated edge")+".")
	add(g.SelfLoops() > 0, "An edge from a node to itself does not count, which leaves out "+message.Count(g.SelfLoops(), "self-loop")+".")
	add(r.in.Weight != "", "Edges are weighed by their attribute "+message.Quote(r.in.Weight)+".")
	add(r.in.NodeWeight != "", "Nodes are weighed by their attribute "+message.Quote(r.in.NodeWeight)+".")
	add(r.finder.DampHubs, "In the groups an edge weighs 1/ln(5 + its target's number of edges), so that links to popular targets count little.")
	return lines
}

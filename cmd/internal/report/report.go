// Package report finds and says what the command report shows. [Find] solves and
// checks, and [Findings.Page] puts the results into words and pictures. Package
// page fits those into one HTML file.
package report

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// An Input is a graph with its groups, and how the user asked for them.
type Input struct {
	// Graph was opened with Options from the file of this Name.
	Graph   *graphfile.Graph
	Options graphfile.Options
	Name    string

	// Groups is a [*gdense.Groups], a [*gdense.DirectedGroups], or the
	// [*gdense.Subgraph] around the nodes that Around names.
	Groups gdense.Result
	Around []string

	// Version is that of the program.
	Version string
}

// Findings are the results that a report shows, each with its certificate checked.
type Findings struct {
	in Input

	// Undirected is the graph of all results but the groups. It is the input's
	// graph, unless that was opened for directed groups and keeps both arcs of a pair.
	Undirected *graphfile.Graph

	// Analysis ignores weights.
	Analysis *gdense.Analysis

	layers        *gdense.Decomposition
	weightedCores *gdense.CoreNumbers // nil without edge weights
	groups        []group
}

// Find answers the questions about the whole graph. It gives progress, an option of
// [gdense.WithProgress], to each solver, and calls verifying before it checks all results.
func Find(ctx context.Context, in Input, progress gdense.Option, verifying func()) (f *Findings, err error) {
	f = &Findings{in: in, Undirected: in.Graph}
	if in.Groups.Conditions().Directed {
		if f.Undirected, err = graphfile.FromDocument(ctx, in.Graph.Document(), graphfile.Options{Weight: in.Options.Weight}); err != nil {
			return nil, err
		}
	}
	g := f.Undirected
	if f.Analysis, err = gdense.Analyze(ctx, g, progress); err != nil {
		return nil, err
	}
	if f.layers, err = gdense.Decompose(ctx, g, append(g.Weights(), progress)...); err != nil {
		return nil, err
	}
	results := []gdense.Result{in.Groups, f.Analysis, f.layers}
	if in.Options.Weight != "" {
		cores, err := gdense.Cores(ctx, g, gdense.WithWeights(), progress)
		switch {
		case err == nil:
			f.weightedCores, results = cores, append(results, cores)
		case !errors.Is(err, gdense.ErrWeight): // Cores refuses weights that the others can round, and the page does without
			return nil, err
		}
	}

	verifying()
	var checks errgroup.Group
	for _, result := range results {
		checks.Go(result.Verify)
	}
	f.groups = f.listGroups()
	return f, checks.Wait()
}

// IsWeighted reports whether the layers and the groups use the file's weights.
func (f *Findings) IsWeighted() bool {
	c := f.layers.Conditions()
	return c.Weight != "" || c.NodeWeight != ""
}

// Page returns the report, which shows the warnings so far. It tells warn of the
// drawings that it has to leave out.
func (f *Findings) Page(ctx context.Context, warnings []string, warn func(string)) (*page.Page, error) {
	g := f.Undirected
	p := &page.Page{
		Title:    f.withoutDirectories(f.in.Name),
		Subtitle: "A graph of " + message.Count(g.Order(), "node") + " and " + message.Count(g.Size(), "edge") + ": how dense it is, and where.",
		Reading:  f.describeInput(),
		Search:   f.search(),
		Footer:   "Made by gdense report, version " + f.in.Version + ".",
	}
	for _, warning := range warnings {
		p.Warnings = append(p.Warnings, f.withoutDirectories(warning))
	}
	p.NumbersIntro, p.Numbers = f.numbers()
	f.addGroups(p)
	return p, f.addPictures(ctx, p, warn)
}

// withoutDirectories shortens the paths of the inputs in a text, since the page goes to others.
func (f *Findings) withoutDirectories(text string) string {
	for _, path := range append([]string{f.in.Name}, f.in.Options.Nodes...) {
		text = strings.ReplaceAll(text, path, filepath.Base(path))
	}
	return terminal.Printable(text)
}

// describeInput says what was made of the file, and what counts in it.
func (f *Findings) describeInput() []string {
	g, opts, asked := f.Undirected, f.in.Options, f.in.Groups.Conditions()
	reading := g.Document().Reading
	var lines []string
	add := func(applies bool, line string) {
		if applies {
			lines = append(lines, terminal.Printable(line))
		}
	}
	add(true, phrase.Reading(reading)+".")
	add(reading.Inferred, "The file does not declare all of this, so some was inferred from its content. Check that first edge.")
	add(opts.Entry != "", "The part that was read is "+message.Quote(opts.Entry)+".")
	for _, table := range opts.Nodes {
		add(true, "The node table "+message.Quote(filepath.Base(table))+" was joined by id.")
	}
	add(opts.Missing != nil, "These names stand for no node: "+strings.Join(opts.Missing, ", ")+".")
	add(opts.Bipartite, "The graph has two sides, sources and targets, and each edge joins one of each.")
	add(asked.Directed, "The groups and the matrix follow the direction of the edges. All else ignores it.")
	add(!asked.Directed && !opts.Bipartite, "Direction is ignored: an edge joins its two nodes both ways.")
	add(opts.Multi && !asked.Directed, "Each repeat of an edge counts.")
	add(g.ParallelEdges() > 0, "A pair of nodes counts once, which leaves out "+message.Count(g.ParallelEdges(), "repeated edge")+".")
	add(g.SelfLoops() > 0, "An edge from a node to itself does not count, which leaves out "+message.Count(g.SelfLoops(), "self-loop")+".")
	add(opts.Weight != "", "Edges are weighed by their attribute "+message.Quote(opts.Weight)+".")
	add(opts.NodeWeight != "", "Nodes are weighed by their attribute "+message.Quote(opts.NodeWeight)+".")
	add(asked.DampHubs, "In the groups an edge's weight is divided by ln(5 + its target's number of edges), so that links to popular targets count little.")
	add(asked.DampBridges, "In the groups an edge counts little if its ends have few neighbours in common, so that groups do not merge.")
	add(asked.Directed && asked.Multi, "In the groups the repeats of an arc add their weights.")
	return lines
}

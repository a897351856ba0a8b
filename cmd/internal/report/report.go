// Package report finds and says what the command report shows. [Find] solves and
// checks, and [Findings.Page] puts the results into words and pictures. Package
// page fits those into one HTML file.
package report

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// An Input is a graph with its groups, and how the user asked for them.
type Input struct {
	// Graph was opened with Options from the files at Paths, which messages call Name.
	Graph   *graphfile.Graph
	Options graphfile.Options
	Name    string
	Paths   []string

	// Groups is a [*gdense.Groups], a [*gdense.DirectedGroups], or the
	// [*gdense.Subgraph] around the nodes that Around names.
	Groups gdense.Result
	Around []string

	// Timeline is nil unless the question was asked of windows of time, whose starts
	// and ends are multiples of TimeUnit. Groups are then those of the densest.
	Timeline *graphfile.Timeline
	TimeUnit time.Duration

	// Searched is the graph of Groups: Graph, or its edges in that window.
	Searched *graphfile.Graph

	// Version is that of the program.
	Version string
}

// Findings are the results that a report shows, each with its certificate checked.
type Findings struct {
	in    Input
	asked gdense.Conditions // of the groups

	// Undirected is the graph of all results but the groups. It is the input's
	// graph, unless that was opened for directed groups and keeps both arcs of a pair.
	Undirected *graphfile.Graph

	// Analysis ignores weights.
	Analysis *gdense.Analysis

	layers        *gdense.Decomposition
	weightedCores *gdense.CoreNumbers // nil without edge weights
	groups        []group

	captionedBy string // an attribute, or "" for label or name
	captions    func(node int) string
}

// Find answers the questions about the whole graph. It gives progress, an option of
// [gdense.WithProgress], to each solver, and calls verifying before it checks all results.
func Find(ctx context.Context, in Input, progress gdense.Option, verifying func()) (f *Findings, err error) {
	f = &Findings{in: in, asked: in.Groups.Conditions(), Undirected: in.Graph, captionedBy: in.Options.Caption}
	if f.captionedBy == "" {
		f.captionedBy = guessCaption(in.Graph.Document())
	}
	f.captions = in.Graph.Document().Captions(f.captionedBy)
	if f.asked.Directed {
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
	f.groups, err = f.listGroups(ctx)
	return f, cmp.Or(checks.Wait(), err)
}

// IsWeighted reports whether the layers and the groups use the file's weights.
func (f *Findings) IsWeighted() bool {
	c := f.layers.Conditions()
	return c.Weight != "" || c.NodeWeight != ""
}

// Page returns the report, which shows the warnings so far. It tells warn of the
// drawings that it has to leave out.
func (f *Findings) Page(ctx context.Context, warnings []string, warn func(string)) (*page.Page, error) {
	p := &page.Page{
		Title:    f.withoutDirectories(f.in.Name),
		Timeline: f.timeline(),
		Search:   f.search(),
		Footer:   "Made by gdense report, version " + f.in.Version + ".",
	}
	p.Reading, p.Rules = f.describeInput()
	for _, warning := range warnings {
		p.Warnings = append(p.Warnings, f.withoutDirectories(warning))
	}
	p.NumbersIntro, p.Numbers = f.numbers()
	f.addGroups(p)
	return p, f.addPictures(ctx, p, warn)
}

// withoutDirectories shortens the paths of the inputs in a text, since the page goes to others.
func (f *Findings) withoutDirectories(text string) string {
	for _, path := range slices.Concat(f.in.Paths, f.in.Options.Nodes) {
		// A folder's files are named by its clean path, and not as it was typed.
		for _, spelling := range []string{strings.TrimRight(path, `/\`), filepath.Clean(path)} {
			if spelling != "" {
				text = strings.ReplaceAll(text, spelling, filepath.Base(spelling))
			}
		}
	}
	return terminal.Printable(text)
}

// describeInput says in a line what was made of the file, and then what counts in it.
func (f *Findings) describeInput() (line string, lines []string) {
	g, opts, asked := f.Undirected, f.in.Options, f.asked
	reading, edges, repeats := g.Document().Reading, g.Size(), g.ParallelEdges()
	if asked.Directed {
		edges, repeats = countArcs(g.Document())
	}
	line = message.Count(g.Order(), "node") + " and " + message.Count(edges, f.edgeNoun()) + ". " + phrase.Reading(reading) + "."
	if reading.Where != "" {
		line += " Only edges with " + reading.Where + " count, which leaves out " + message.Count(reading.Filtered, "record") + "."
	}
	add := func(applies bool, line string) {
		if applies {
			lines = append(lines, terminal.Printable(line))
		}
	}
	add(reading.Inferred, "The file does not declare all of this, so some was inferred from its content. Check that first edge.")
	add(opts.Entry != "", "The part that was read is "+message.Quote(opts.Entry)+".")
	for _, table := range opts.Nodes {
		add(true, "The node table "+message.Quote(filepath.Base(table))+" was joined by id.")
	}
	add(opts.Missing != nil, "These names stand for no node: "+strings.Join(opts.Missing, ", ")+".")
	add(f.captionedBy != "", "Nodes are shown by their attribute "+message.Quote(f.captionedBy)+"; --caption chooses it.")
	nouns := f.sideNouns()
	add(opts.Bipartite, "The graph has two sides, "+message.Plural(nouns[0])+" and "+message.Plural(nouns[1])+", and each edge joins one of each.")
	add(asked.Directed, "The groups follow the direction of the arcs. The cores, the layers and the four numbers ignore it, and take each linked pair for one edge.")
	add(!asked.Directed && !opts.Bipartite, "Direction is ignored: an edge joins its two nodes both ways.")
	add(opts.Multi && !asked.Directed, "Each repeat of an edge counts.")
	add(repeats > 0 && !asked.Directed, "A pair of nodes counts once, which leaves out "+message.Count(repeats, "repeated edge")+".")
	add(repeats > 0 && asked.Directed && !asked.Multi, "An arc counts once, which leaves out "+message.Count(repeats, "repeated arc")+".")
	add(g.SelfLoops() > 0, "An edge from a node to itself does not count, which leaves out "+message.Count(g.SelfLoops(), "self-loop")+".")
	add(opts.Weight != "", "Edges are weighed by their attribute "+message.Quote(opts.Weight)+".")
	add(opts.NodeWeight != "", "Nodes are weighed by their attribute "+message.Quote(opts.NodeWeight)+".")
	add(asked.DampHubs, "In the groups an edge's weight is divided by ln(5 + its target's number of edges), so that links to popular targets count little.")
	add(asked.DampBridges, "In the groups an edge counts little if its ends have few neighbours in common, so that groups do not merge.")
	add(asked.Directed && asked.Multi, "In the groups the repeats of an arc add their weights.")
	return terminal.Printable(line), lines
}

// countArcs returns the number of distinct arcs, and of their repeats. An edge without
// a direction is an arc each way.
func countArcs(doc *encoding.Document) (arcs, repeats int) {
	keys := make([]uint64, 0, len(doc.Edges))
	key := func(from, to int32) uint64 { return uint64(from)<<32 | uint64(to) }
	for record, ends := range doc.Edges {
		if ends[0] == ends[1] {
			continue
		}
		if keys = append(keys, key(ends[0], ends[1])); !doc.IsDirected(record) {
			keys = append(keys, key(ends[1], ends[0]))
		}
	}
	slices.Sort(keys)
	arcs = len(slices.Compact(keys))
	return arcs, len(keys) - arcs
}

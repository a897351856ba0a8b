package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

var assignHelp = help{
	name:  "assign",
	short: "Spread jobs evenly over the machines that can run them",
	long: `Assign takes each source for a job, and its targets for the machines that can
run it. It gives each job one of them, so that the highest load is least, then
the second highest, and so on. With --current it moves the fewest jobs to get there.

With --weight, jobs have sizes. The highest load is then at most a proven lower
bound plus the largest job.

-o writes a table of job and machine, or in a format such as GraphML the whole
graph with labels that verify checks.`,
	example: `  gdense assign replicas.csv -o leaders.csv
  gdense assign replicas.csv --current leaders.csv -o new-leaders.csv
  gdense assign tasks.csv --source task --target hosts --split ';' --weight hours`,
}

type assigner struct {
	graphfile.AssignOptions
	bound    int
	current  string
	call     *call
	warnings []string
}

func (as *assigner) addFlags(cmd *cobra.Command, c *call) {
	as.call = c
	addCaption(cmd, &c.in.Caption)
	cmd.Flags().StringVar(&as.current, "current", "", "move the fewest jobs from this table `file` of job and machine")
	countFlag(cmd, &as.bound, "bound", 0, "let no machine take more than `K` jobs")
	nameFlag(cmd, &as.BoundAttr, "bound-attr", "let no machine take more jobs than this `attribute` of it")
}

func (as *assigner) prepare(cmd *cobra.Command, c *call) error {
	if isGiven(cmd, "current") && (as.current == "" || as.current == standardStream) {
		return usagef("--current needs the name of a file; only the jobs can come from -")
	}
	if as.bound != noBound {
		as.Bound = &as.bound
	}
	// Only jobs have sizes and only machines bounds, so they are not read as a graph's are.
	as.Size, c.in.Weight = c.in.Weight, ""
	// For an output all is read anyway, and Keep would let a filter discard its records.
	if (as.Size != "" || as.BoundAttr != "") && !c.out.needsDocument() {
		c.in.Keep = func(string) bool { return true }
	}
	c.in.Bipartite, c.in.Hyperedges, c.in.KeepCaptions = true, true, !c.json
	as.Warn = func(text string) { as.warnings = append(as.warnings, text) }
	return nil
}

func (as *assigner) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (_ *outcome, err error) {
	if as.current != "" {
		if as.Current, err = as.readCurrent(ctx, g.Document()); err != nil {
			return nil, fmt.Errorf("--current: %w", err)
		}
	}
	schedule, err := g.Assign(ctx, as.AssignOptions, opts...)
	if err != nil {
		return nil, err
	}
	as.call.out.asTable = func(*encoding.Document) *encoding.Document { return schedule.Table() }
	report := func(s *summary) { as.report(s, g, schedule) }
	return &outcome{checker: schedule, warnings: as.warnings, report: report, extract: schedule.Labelled}, nil
}

// readCurrent reads the table of job and machine, by those of the input's columns that it has.
func (as *assigner) readCurrent(ctx context.Context, input *encoding.Document) (doc *encoding.Document, err error) {
	given := as.call.in
	read := func(source, target string, header encoding.Header) bool {
		as.warnings = nil
		doc, err = graphfile.ReadFile(ctx, as.current, graphfile.ReadOptions{ReadOptions: encoding.ReadOptions{
			Source: source, Target: target, Header: header, Bipartite: true, Keep: label.IsLabel,
			Charset: given.Charset, Missing: given.Missing, MaxExpansion: given.MaxExpansion, Mention: mentionInput,
			Warn: func(text string) { as.Warn("in " + as.current + ", " + text) },
		}})
		return err == nil
	}
	var guessed encoding.Header
	source, target := input.Reading.Source, input.Reading.Target
	if isName(source) && (isName(target) && read(source, target, guessed) || read(source, "", guessed)) {
		return doc, nil
	}
	// No flag can say that this table has a header, but the input's names tell.
	if read("", "", guessed) && doc.Reading.Source == "1" && !namesAny(input, doc.Reading.FirstEdge) {
		read("", "", encoding.WithHeader)
	}
	return doc, err
}

// isName is false for a column's number, which means nothing in another table.
func isName(column string) bool { return strings.Trim(column, "0123456789") != "" }

func namesAny(doc *encoding.Document, names [2]string) bool {
	for node := range doc.NumNodes() {
		if slices.Contains(names[:], doc.PlainName(node)) {
			return true
		}
	}
	return false
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/question"
)

// questions is the table of what gdense can be asked about a graph. Each row
// becomes a command.
var questions = []questionCommand{
	{kind: question.Analysis, help: analyzeHelp, streams: true, newSolver: func() solver { return new(analyzer) }},
	{kind: question.Orientation, help: orientHelp, streams: true, newSolver: func() solver { return &orienter{bound: noBound} }},
	{kind: question.Densest, help: densestHelp, streams: true, newSolver: func() solver { return new(densestFinder) }},
	{kind: question.Forests, help: forestsHelp, streams: true, newSolver: func() solver { return new(forestFinder) }},
	{kind: question.Assignment, help: assignHelp, newSolver: func() solver { return &assigner{bound: noBound} }},
	{kind: question.Layers, help: decomposeHelp, newSolver: func() solver { return new(decomposer) }},
	{kind: question.Cores, help: coresHelp, newSolver: func() solver { return new(coreFinder) }},
}

// A questionCommand is a row of the table. Its kind says which flags it takes, and
// which of them go together.
type questionCommand struct {
	kind      *question.Kind
	help      help
	newSolver func() solver

	// streams is true if its numbers follow from the kernel of a graph.
	streams bool
}

type help struct {
	name, short, long, example string
}

// A solver holds the flags that only its question has.
type solver interface {
	// addFlags is not called where another command asks with the defaults.
	addFlags(cmd *cobra.Command, c *call)

	// prepare refuses what the table of package question cannot know of, such as
	// outputs, and adjusts how the file is read.
	prepare(cmd *cobra.Command, c *call) error

	// solve may return with an error the outcome of a list that was cut short.
	solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error)
}

// unprepared is embedded in a solver that has nothing to prepare.
type unprepared struct{}

func (unprepared) prepare(*cobra.Command, *call) error { return nil }

type verifier interface{ Verify() error }

// An outcome is a result, which is its own checker, and what to say of it.
type outcome struct {
	result gdense.Result

	// checker stands in for a result where the answer is not about a graph.
	checker verifier

	// graph, if not nil, is what the result belongs to, in place of the call's graph.
	graph *graphfile.Graph

	// evidence describes the result's groups. With a timeline, those are the groups of
	// its densest window.
	evidence []graphfile.Evidence
	timeline *graphfile.Timeline

	// report adds the result to the summary.
	report func(*summary)

	// extract, if not nil, returns the part of the file to write in place of all of it.
	extract func() (*encoding.Document, error)

	work            gdense.Work
	weightConflicts int
	warnings        []string
}

package main

import (
	"context"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

var analyzeHelp = help{
	name:  "analyze",
	short: "Find the densest subgraph, orientation, forests and cores",
	long: `Analyze answers the questions of densest, orient and forests at once, and gives
each node its core number. With -o it writes your file back with everything in
it kept, the edges directed, and the answers as gd_ attributes.`,
	example: `  gdense analyze network.graphml
  gdense analyze network.graphml -o labelled.graphml -o labelled.dot
  gdense analyze links.csv -o edges.csv --nodes-out nodes.csv
  zcat snap.txt.gz | gdense analyze - --json`,
}

type analyzer struct{ turnFlag }

func (an *analyzer) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	all, err := gdense.Analyze(ctx, g, withIf(an.fewestTurns, gdense.WithFewestTurns(), opts)...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: all, report: func(s *summary) {
		reportDensest(s, all.Densest())
		reportOrientation(s, all.Orientation())
		reportForests(s, all.Forests())
		reportCores(s, all.Cores())
		reportTurns(s, all.Orientation())
	}}, nil
}

package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

var forestsHelp = help{
	name:  "forests",
	short: "Split the edges into the fewest forests (arboricity)",
	long: `Forests splits the edges into as few sets without a cycle as can hold them. That
number is the arboricity. In the output each edge has its gd_forest and points
from parent to child, and gd_witness marks nodes that rule out fewer forests.

With --spanning it finds the most forests that share no edge and each span every
component. Spare edges have no gd_forest, and gd_block gives a partition of the
nodes that rules out more.`,
	example: `  gdense forests backbone.graphml
  gdense forests backbone.graphml -o layers.dot
  gdense forests backbone.graphml --spanning -o trees.graphml`,
}

type forestFinder struct {
	unprepared
	spanning bool
}

func (finder *forestFinder) addFlags(cmd *cobra.Command, _ *call) {
	cmd.Flags().BoolVar(&finder.spanning, "spanning", false, "find the most spanning trees that share no edge")
}

func (finder *forestFinder) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	if finder.spanning {
		trees, err := gdense.SpanningTrees(ctx, g, opts...)
		if err != nil {
			return nil, err
		}
		return &outcome{result: trees, report: func(s *summary) { reportTrees(s, trees) }}, nil
	}
	f, err := gdense.Forests(ctx, g, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: f, work: f.Work(), report: func(s *summary) { reportForests(s, f) }}, nil
}

func reportForests(s *summary, f *gdense.ForestCover) {
	s.Arboricity = new(f.Len())
	s.row("arboricity", strconv.Itoa(f.Len()), "the fewest forests (no cycles) that hold all edges")
}

func reportTrees(s *summary, trees *gdense.TreePacking) {
	s.SpanningTrees = new(trees.Len())
	s.row("spanning trees", strconv.Itoa(trees.Len()), "the most forests that share no edge and each span every component")
	if trees.Len() > 0 {
		across, needed := trees.Bottleneck()
		s.row("bottleneck", strconv.Itoa(across), fmt.Sprintf("edges between the blocks of a partition, of which each tree needs %d", needed))
	}
}

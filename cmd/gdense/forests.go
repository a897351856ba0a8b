package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

func init() { register(newForests) }

func newForests(a *app) *cobra.Command {
	q := &question[*gdense.ForestCover]{
		noWeights: "a forest holds whole edges and " + weightedOrientationIsHard,
		solve: func(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*gdense.ForestCover, error) {
			return gdense.Forests(ctx, g, opts...)
		},
		report: func(s *summary, _ *graphfile.Graph, f *gdense.ForestCover) { reportForests(s, f) },
	}
	return q.attach(a, &cobra.Command{
		Use:   "forests FILE",
		Short: "Split the edges into the fewest forests (arboricity)",
		Long: `Forests splits the edges into as few sets without a cycle as can hold them. That
number is the arboricity. In the output each edge has its gd_forest and points
from parent to child, and gd_witness marks nodes that rule out fewer forests.`,
		Example: `  gdense forests backbone.graphml
  gdense forests backbone.graphml -o layers.dot`,
	})
}

func reportForests(s *summary, f *gdense.ForestCover) {
	s.Arboricity = new(f.Len())
	s.row("arboricity", strconv.Itoa(f.Len()), "the fewest forests (no cycles) that hold all edges")
}

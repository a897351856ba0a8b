package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

func init() { register(newAnalyze) }

func newAnalyze(a *app) *cobra.Command {
	q := &question[*gdense.Analysis]{
		noWeights: weightedOrientationIsHard,
		solve: func(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*gdense.Analysis, error) {
			return gdense.Analyze(ctx, g, opts...)
		},
		report: func(s *summary, _ *graphfile.Graph, all *gdense.Analysis) {
			reportDensest(s, all.Densest(), graphfile.Options{})
			reportOrientation(s, all.Orientation())
			reportForests(s, all.Forests())
			s.Degeneracy = new(all.Cores().Degeneracy())
			s.row("degeneracy", strconv.Itoa(*s.Degeneracy), "the highest minimum degree of any subgraph")
		},
	}
	return q.attach(a, &cobra.Command{
		Use:   "analyze FILE",
		Short: "Find the densest subgraph, orientation, forests and cores",
		Long: `Analyze answers the questions of densest, orient and forests at once, and gives
each node its core number. With -o it writes your file back with everything in
it kept, the edges directed, and the answers as gd_ attributes.`,
		Example: `  gdense analyze network.graphml
  gdense analyze network.graphml -o labelled.graphml -o labelled.dot
  gdense analyze links.csv -o edges.csv --nodes-out nodes.csv
  zcat snap.txt.gz | gdense analyze - --json`,
	})
}

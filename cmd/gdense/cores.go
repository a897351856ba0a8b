package main

import (
	"cmp"
	"context"
	"encoding/json"
	"math/big"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

var coresHelp = help{
	name:  "cores",
	short: "Give each node its core number (degeneracy)",
	long: `Cores gives each node the largest k for which it lies in a subgraph whose degrees
are all at least k. The largest of them is the degeneracy, and the nodes that have
it are the innermost core. With --weight, a node's degree is the sum of its edges'
weights. In the output each node has its gd_core, or its gd_weighted_core.`,
	example: `  gdense cores network.graphml --members
  gdense cores network.graphml --nodes-out cores.csv
  gdense cores meetings.csv --weight weight -o labelled.graphml`,
}

type coreFinder struct {
	unprepared
	members bool
}

func (f *coreFinder) addFlags(cmd *cobra.Command, c *call) {
	addCaption(cmd, &c.in.Caption)
	cmd.Flags().BoolVar(&f.members, "members", false, "list the names of the innermost core's nodes")
}

func (f *coreFinder) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	c, err := gdense.Cores(ctx, g, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: c, weightConflicts: c.WeightConflicts(), report: func(s *summary) {
		reportCores(s, c)
		innermost := c.WeightedCore(c.WeightedDegeneracy())
		s.InnermostCore = &nodeSet{Nodes: len(innermost)}
		s.row("innermost core", strconv.Itoa(len(innermost)), "the nodes with that core number")
		if f.members {
			slices.SortFunc(innermost, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
			s.InnermostCore.Members = namesOf(g, innermost)
			s.listNames("Members", captionsOf(g, innermost))
		}
	}}, nil
}

func reportCores(s *summary, c *gdense.CoreNumbers) {
	degeneracy, degree := c.WeightedDegeneracy(), "degree"
	if c.Conditions().Weight != "" {
		degree = "degree, by summed edge weight,"
	}
	s.Degeneracy = coreNumber(degeneracy)
	s.row("degeneracy", phrase.CoreNumber(degeneracy), "the highest minimum "+degree+" of any subgraph")
}

// coreNumber returns all the digits of a sum of decimals, and otherwise the
// nearest float.
func coreNumber(r *big.Rat) json.Number {
	if places, finite := r.FloatPrec(); finite {
		return json.Number(r.FloatString(places))
	}
	return exactDensity(r).Value
}

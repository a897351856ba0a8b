package main

import (
	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
)

// addSets adds the flag that takes each source of a two-mode file as a set of its targets.
func addSets(cmd *cobra.Command, sets *bool) {
	cmd.Flags().BoolVar(sets, "sets", false, "count whole sets per member: each source, or hyperedge, is a set of its targets")
}

// targetsOf tells the targets of a two-mode graph from its sources.
func targetsOf(g *graphfile.Graph) func(graph.Node) bool {
	return func(n graph.Node) bool { return g.Side(n.ID()) == encoding.TargetSide }
}

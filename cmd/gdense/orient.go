package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

var orientHelp = help{
	name:  "orient",
	short: "Direct the edges as evenly as possible (pseudoarboricity)",
	long: `Orient points each edge at one of its ends, so that the most edges at any one
node are as few as they can be. That number is the pseudoarboricity.

With --bound or --bound-attr it keeps each node within a limit instead. If that
cannot be done, it names a set of nodes with too many edges and exits with 1.`,
	example: `  gdense orient network.graphml -o directed.graphml
  gdense orient jobs.graphml --multi --bound-attr capacity -o assigned.csv
  gdense orient snap.txt.gz --method goldberg --flow highest-label --cross-check`,
}

// noBound stands for a --bound that was not given, since 0 is a bound.
const noBound = -1

type orienter struct {
	noFlags
	bound     int
	boundAttr *string
	loops     bool
}

func (o *orienter) addFlags(cmd *cobra.Command, c *call) {
	o.boundAttr = &c.in.Bound
	addCaption(cmd, &c.in.Caption)
	countFlag(cmd, &o.bound, "bound", 0, "let no node take more than `K` edges")
	nameFlag(cmd, o.boundAttr, "bound-attr", "let no node take more edges than this `attribute` of it")
	cmd.Flags().BoolVar(&o.loops, "loops", false, "with bounds, let a self-loop take one of its node's places")
}

func (o *orienter) isBounded() bool { return o.bound != noBound || *o.boundAttr != "" }

func (o *orienter) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	if o.isBounded() {
		return o.solveWithin(ctx, g, opts)
	}
	result, err := gdense.Orient(ctx, g, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: result, work: result.Work(), report: func(s *summary) { reportOrientation(s, result) }}, nil
}

func (o *orienter) solveWithin(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	bound := g.Bound
	if o.bound != noBound {
		bound = func(graph.Node) int { return o.bound }
	}
	meaning := "every node is within its bound; a lower maximum may exist"
	var warnings []string
	switch {
	case o.loops:
		opts = append(opts, gdense.WithLoops())
		meaning = "every node is within its bound, with its self-loops too"
	case g.SelfLoops() > 0:
		warnings = []string{"the bounds do not count " + message.Count(g.SelfLoops(), "self-loop") + "; add --loops to give each a place at its node"}
	}
	result, err := gdense.OrientWithin(ctx, g, bound, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: result, warnings: warnings, report: func(s *summary) {
		s.MaxIndegree = new(result.MaxIndegree())
		s.row("largest indegree", strconv.Itoa(result.MaxIndegree()), meaning)
	}}, nil
}

// reportOverload names the nodes of a set that proves the bounds impossible.
func reportOverload(s *summary, g *graphfile.Graph, full *gdense.CapacityError) error {
	names := namesOf(g, full.Nodes)
	s.Overloaded = &overloadedSet{len(names), full.Edges, full.Capacity, names}
	some := message.Enumerate(len(names), func(i int) string { return g.Caption(full.Nodes[i].ID()) })
	if len(names) > message.Enumerated {
		some += ", which --json lists"
	}
	return fmt.Errorf("%w; raise a bound among the nodes %s", full, some)
}

func reportPseudoarboricity(s *summary, p int) {
	s.Pseudoarboricity = &p
	s.row("pseudoarboricity", strconv.Itoa(p), "the largest indegree when edges are directed most evenly")
}

func reportOrientation(s *summary, o *gdense.Orientation) {
	lower, upper := o.Bounds()
	if o.Exact() {
		reportPseudoarboricity(s, upper)
		return
	}
	s.Approximate, s.MaxIndegree, s.PseudoarboricityBounds = true, &upper, &countBounds{lower, &upper}
	s.row("largest indegree", strconv.Itoa(upper), fmt.Sprintf("approximate: the best possible is between %d and %d", lower, upper))
}

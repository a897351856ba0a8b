package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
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
cannot be done, it names a set of nodes with too many edges and exits with 1.

With --weight a node carries the weight of its edges. The highest load is then at
most a proven lower bound plus the heaviest edge.`,
	example: `  gdense orient network.graphml -o directed.graphml
  gdense orient links.csv --even --fewest-turns -o directed.csv
  gdense orient jobs.graphml --multi --bound-attr capacity -o assigned.csv
  gdense orient snap.txt.gz --method goldberg --flow highest-label --cross-check`,
}

// noBound stands for a --bound that was not given, since 0 is a bound.
const noBound = -1

type orienter struct {
	turnFlag
	bound       int
	boundAttr   *string
	loops, even bool
}

func (o *orienter) addFlags(cmd *cobra.Command, c *call) {
	o.boundAttr = &c.in.Bound
	addCaption(cmd, &c.in.Caption)
	countFlag(cmd, &o.bound, "bound", 0, "let no node take more than `K` edges")
	nameFlag(cmd, o.boundAttr, "bound-attr", "let no node take more edges than this `attribute` of it")
	cmd.Flags().BoolVar(&o.loops, "loops", false, "let a self-loop add to its node's load")
	cmd.Flags().BoolVar(&o.even, "even", false, "lower the highest indegree, then the second highest, and so on")
	o.turnFlag.addFlags(cmd, c)
}

// A turnFlag is the --fewest-turns of orient and analyze.
type turnFlag struct {
	unprepared
	fewestTurns bool
}

func (t *turnFlag) addFlags(cmd *cobra.Command, _ *call) {
	cmd.Flags().BoolVar(&t.fewestTurns, "fewest-turns", false, "of the best orientations, take one that turns the fewest records")
}

func reportTurns(s *summary, o *gdense.Orientation) {
	if o.Conditions().FewestTurns {
		s.Turned = new(o.Turns())
		s.row("turned", strconv.Itoa(o.Turns()), "records that point from target to source; no orientation as good has fewer")
	}
}

// reportLoads adds the highest load where that is not the largest indegree, and the
// evenest loads.
func reportLoads(s *summary, g *graphfile.Graph, o *gdense.Orientation) {
	c := o.Conditions()
	if c.Loops {
		s.countsLoops = true
	}
	if c.Weight != "" || c.Loops {
		highest, lower := o.MaxLoad()
		s.addHighest(s, highest, lower, c.Weight != "")
	}
	if c.Even {
		s.Loads = countLoads(g.Order(), func(v int) *big.Rat { return o.Load(int64(v)) })
		s.sections = append(s.sections, loadTable(s.Loads, "nodes"))
	}
}

func (o *orienter) isBounded() bool { return o.bound != noBound || *o.boundAttr != "" }

func (o *orienter) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	opts = withIf(o.even, gdense.WithEvenLoads(), opts)
	opts = withIf(o.loops, gdense.WithLoops(), opts)
	opts = withIf(o.fewestTurns, gdense.WithFewestTurns(), opts)
	if o.isBounded() {
		return o.solveWithin(ctx, g, opts)
	}
	result, err := gdense.Orient(ctx, g, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: result, work: result.Work(), weightConflicts: result.WeightConflicts(), report: func(s *summary) {
		if c := result.Conditions(); c.Weight == "" && (!c.Loops || result.Exact()) {
			reportOrientation(s, result)
		}
		reportLoads(s, g, result)
		reportTurns(s, result)
	}}, nil
}

func (o *orienter) solveWithin(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	bound := g.Bound
	if o.bound != noBound {
		bound = func(graph.Node) int { return o.bound }
	}
	meaning := "every node is within its bound; a lower maximum may exist"
	if o.even {
		meaning = "every node is within its bound, and the loads are the evenest"
	}
	var warnings []string
	switch {
	case o.loops:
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
		if o.even {
			reportLoads(s, g, result)
		}
		reportTurns(s, result)
	}}, nil
}

// reportOverload adds the set by which an error proves the bounds impossible, and
// returns an error that names its nodes. For any other error it returns nil.
func reportOverload(s *summary, g *graphfile.Graph, err error) error {
	full, ok := errors.AsType[*gdense.CapacityError](err)
	if jobs, ofJobs := errors.AsType[*gdense.OverloadError[int32]](err); ofJobs {
		full = &gdense.CapacityError{Edges: jobs.Jobs, Capacity: jobs.Capacity}
		for _, v := range slices.Sorted(slices.Values(jobs.Machines)) {
			full.Nodes = append(full.Nodes, g.Node(int64(v)))
		}
	} else if !ok {
		return nil
	}
	names := namesOf(g, full.Nodes)
	s.Overloaded = &overloadedSet{len(names), full.Edges, full.Capacity, names}
	some := message.Enumerate(len(names), func(i int) string { return g.Caption(full.Nodes[i].ID()) })
	if len(names) > message.Enumerated {
		some += ", which --json lists"
	}
	if !ok {
		return fmt.Errorf("no assignment keeps within the bounds: %s can run only on %s with room for %d; raise a bound among %s",
			message.Count(full.Edges, "job"), message.Count(len(names), "machine"), full.Capacity, some)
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

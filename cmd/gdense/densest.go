package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

var densestHelp = help{
	name:  "densest",
	short: "Find the subgraph with the most edges per node",
	long: `Densest finds the set of nodes with the most edges among them per node, and gives
that density as a fraction. Where several sets tie, it takes their union. With
weights, it finds the most edge weight per unit of node weight.

Its flags ask for other groups: the next ones (--top), the one around given nodes
(--around), one of a given size (--min-size, --max-size), the one with the most
triangles (--clique 3), sources and targets (--directed), rings of users and
products (--bipartite --damp-hubs), or groups that do not merge (--damp-bridges). All
are exact, but under bounds on the size the result may be only the best set found,
and then says so. With --sets it finds the most whole sets per member, such as papers
per author.

Each group comes with its evidence, which --groups-out writes as a table. With
--time and --window, the question is asked of each window of time.`,
	example: `  gdense densest network.graphml --members
  gdense densest network.graphml --extract -o core.graphml
  gdense densest meetings.csv --weight weight --json
  gdense densest network.graphml --top 5 --max-size 20 --nodes-out groups.csv
  gdense densest network.graphml --around alice --members
  gdense densest reviews.csv --bipartite --damp-hubs --top 3
  gdense densest baskets.csv --from sets --sets --members
  gdense densest payments.csv --time date --window 7d --groups-out weeks.csv`,
}

// A densestFinder holds the flags of densest, which report has too.
type densestFinder struct {
	// The conditions lack their seeds until resolve looks up the names in around.
	gdense.Conditions
	around []string

	bipartite, members, extract bool

	// windows has a Span if the question is asked of each window. Then verify has each
	// one checked, and labels has the densest one solved as a filter on the whole file.
	windows        graphfile.WindowOptions
	verify, labels bool
}

func (f *densestFinder) addFlags(cmd *cobra.Command, c *call) {
	addCaption(cmd, &c.in.Caption)
	countFlag(cmd, &f.Top, "top", 1, "find `K` disjoint groups, the densest first")
	cmd.Flags().StringArrayVar(&f.around, "around", nil, "find the group around the node of this id or `caption`; may repeat")
	complete(cmd, "around")
	countFlag(cmd, &f.MinSize, "min-size", 1, "find the densest set of at least `N` nodes")
	countFlag(cmd, &f.MaxSize, "max-size", 1, "find the densest set of at most `N` nodes")
	cmd.Flags().BoolVar(&f.DampHubs, "damp-hubs", false, "with --bipartite: let links to popular targets count little")
	cmd.Flags().BoolVar(&f.DampBridges, "damp-bridges", false, "let edges between groups count little, so that groups do not merge")
	countFlag(cmd, &f.Clique, "clique", 2, "count cliques of `K` nodes in place of edges; 3 is triangles")
	addSets(cmd, &f.Sets)
	cmd.Flags().BoolVar(&f.Directed, "directed", false, "find the sources and targets with the most arcs between them")
	cmd.Flags().BoolVar(&f.members, "members", false, "list the names of the subgraph's nodes")
	cmd.Flags().BoolVar(&f.extract, "extract", false, "write the subgraph alone, not the labelled graph")
	f.addWindowFlags(cmd, c)
	cmd.Flags().StringVar(&c.out.groupsOut, "groups-out", "", "write a table of the groups and their evidence to this `file`")
}

func (f *densestFinder) prepare(cmd *cobra.Command, c *call) error {
	if f.Directed {
		if f.Multi = isGiven(cmd, "multi"); f.Multi && c.in.Weight == "" {
			return usagef("--directed counts each arc once, so --multi can only add the weights of repeats; add --weight, or drop --multi")
		}
		c.in.Directed, c.in.Multi = true, true // every record is kept, with its direction
	}
	f.bipartite = c.in.Bipartite && !f.Sets
	f.verify, f.labels = c.verify, c.out.needsDocument()
	if f.extract && !f.labels {
		return usagef("--extract needs an output; add -o FILE")
	}
	if path := c.out.groupsOut; !namesGroupTable(path) {
		return usagef("%s: --groups-out writes a table; end the name in .csv, .tsv, .json or .parquet", path)
	}
	return cmp.Or(exclusive(cmd, "extract", "certificate"), f.checkWindows(cmd, c))
}

// beforeReading has the attributes read for the evidence, unless that would slow a
// call that has not asked for it.
func (f *densestFinder) beforeReading(a *app, c *call, path string) {
	if c.in.Lean && (c.out.groupsOut != "" || a.memory.given == 0 && isSmall(c.in.paths(path)...)) {
		c.in.Kernel, c.in.Keep = false, func(string) bool { return true }
	}
	f.windows.Progress = func(done, total int) { a.console.phase(fmt.Sprintf("solved %d of %d windows", done, total)) }
}

func (f *densestFinder) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	conditions, own, err := f.resolve(g)
	if err != nil {
		return nil, err
	}
	if f.windows.Span > 0 {
		return f.solveWindows(ctx, g, conditions, slices.Concat(opts, own))
	}
	return f.solveWhole(ctx, g, conditions, slices.Concat(opts, own))
}

func (f *densestFinder) solveWhole(ctx context.Context, g *graphfile.Graph, c gdense.Conditions, opts []gdense.Option) (*outcome, error) {
	result, err := gdense.DensestUnder(ctx, g, c, opts...)
	if err != nil && (f.Top == 0 || result == nil && ctx.Err() == nil) {
		return nil, err
	}
	var evidence []graphfile.Evidence
	if err == nil {
		if evidence, err = g.Evidence(ctx, result); err != nil {
			return nil, err
		}
	}
	return f.outcomeOf(ctx, g, result, evidence), err
}

func (f *densestFinder) outcomeOf(ctx context.Context, g *graphfile.Graph, result gdense.Result, evidence []graphfile.Evidence) *outcome {
	o := &outcome{result: result, graph: g, evidence: evidence}
	switch r := result.(type) {
	case nil: // stopped before the first group
		o.report = func(s *summary) {
			s.Groups = []nodeSet{}
			f.listGroups(s, "", nil)
		}
	case *gdense.Subgraph:
		o.work, o.weightConflicts = r.Work(), r.WeightConflicts()
		o.report = func(s *summary) { f.reportSubgraph(s, g, r) }
	case *gdense.Groups:
		o.weightConflicts = r.WeightConflicts()
		o.report = func(s *summary) { f.reportGroups(s, g, r) }
	case *gdense.DirectedSubgraph:
		o.weightConflicts = r.WeightConflicts()
		o.report = func(s *summary) { f.reportDirected(s, g, r) }
	case *gdense.DirectedGroups:
		o.weightConflicts = r.WeightConflicts()
		o.report = func(s *summary) { f.reportDirectedGroups(s, g, r) }
	}
	if groups := o.report; len(evidence) > 0 {
		o.report = func(s *summary) {
			groups(s)
			reportEvidence(s, g, evidence, result.Conditions().Weight != "")
		}
	}
	if f.extract {
		o.extract = func() (*encoding.Document, error) { return extract(ctx, g, result) }
	}
	return o
}

// extract returns the part of the file that a result holds. Several groups keep the
// labels that tell them apart.
func extract(ctx context.Context, g *graphfile.Graph, result gdense.Result) (*encoding.Document, error) {
	switch r := result.(type) {
	case *gdense.Subgraph:
		return g.Subgraph(ctx, append(r.Members(), r.Sets()...))
	case *gdense.DirectedSubgraph:
		return label.DirectedSubgraph(g.Document(), r)
	}
	doc, err := g.Label(result)
	if err != nil {
		return nil, err
	}
	return label.Groups(doc)
}

// resolve returns the arguments of [gdense.DensestUnder] that the flags stand for in g.
func (f *densestFinder) resolve(g *graphfile.Graph) (c gdense.Conditions, opts []gdense.Option, err error) {
	c = f.Conditions
	if c.MinSize > g.Order() {
		return c, nil, fmt.Errorf("no set has at least %s, since the graph has %d; lower --min-size", message.Count(c.MinSize, "node"), g.Order())
	}
	seeds := make([]string, len(f.around))
	for i, name := range f.around {
		seed, err := findNode(g, name)
		if err != nil {
			return c, nil, err
		}
		seeds[i] = strconv.FormatInt(seed, 10)
	}
	c.Seeds = strings.Join(seeds, " ")
	if c.DampHubs {
		opts = append(opts, gdense.WithDampedHubs(targetsOf(g)))
	}
	if c.Sets {
		opts = append(opts, gdense.WithSets(targetsOf(g)))
	}
	return c, opts, nil
}

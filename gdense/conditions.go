package gdense

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// Conditions describe a question: all that decides its answer, beside the graph.
// They are written with a result's labels, so that those can be checked, and
// [DensestUnder] asks the question that they describe.
type Conditions struct {
	// Multi is true if parallel edges counted.
	Multi bool

	// Loops is true if self-loops took places of their nodes; see [WithLoops].
	Loops bool

	// Even and FewestTurns are true under [WithEvenLoads] and [WithFewestTurns].
	Even, FewestTurns bool

	// Weight and NodeWeight are empty unless the question used such weights.
	// They name the attributes that hold them: those of an opened file, or else
	// the labels gd_edge_weight and gd_node_cost.
	Weight, NodeWeight string

	// Top is the number of groups that [DensestGroups] was asked for, or 0.
	Top int

	// MinSize and MaxSize are those of [WithMinSize] and [WithMaxSize], or 0.
	MinSize, MaxSize int

	// Seeds holds the IDs of [WithSeeds], ascending, in decimal and with a space
	// between them.
	Seeds string

	// DampHubs is true under [WithDampedHubs].
	DampHubs bool

	// DampBridges is true under [WithDampedBridges].
	DampBridges bool

	// Undamped is empty unless the edges had weights before they were damped. It names
	// their attribute, or else the label gd_undamped_weight. Weight has the damped ones.
	Undamped string

	// Clique is the size of [WithCliques], or 0.
	Clique int

	// Sets is true under [WithSets].
	Sets bool

	// Directed is true if the question was about arcs; see [DensestDirected].
	Directed bool
}

// conditions returns those of a call, but for the names of its weights, which
// [call.problem] adds.
func (c *call) conditions() Conditions {
	seeds := make([]string, len(c.seeds))
	for i, id := range c.seeds {
		seeds[i] = strconv.FormatInt(id, 10)
	}
	return Conditions{
		Multi:       c.graph.Multi(),
		Loops:       c.Has(question.Loops),
		Even:        c.Has(question.Even),
		FewestTurns: c.Has(question.FewestTurns),
		Top:         c.Count(question.Top),
		MinSize:     c.Count(question.MinSize),
		MaxSize:     min(c.Count(question.MaxSize), math.MaxInt32), // no graph is larger, and no label can say more
		Seeds:       strings.Join(seeds, " "),
		DampHubs:    c.Has(question.DampHubs),
		Clique:      c.Count(question.Clique),
		Sets:        c.Has(question.Sets),

		DampBridges: c.Has(question.DampBridges),
	}
}

// options is the inverse of [call.conditions], for the conditions that are options
// of [Densest].
func (c Conditions) options() ([]Option, error) {
	var opts []Option
	add := func(given bool, option Option) {
		if given {
			opts = append(opts, option)
		}
	}
	add(c.Multi, WithMulti())
	add(c.Weight != "" && !c.isDamped() || c.Undamped != "", WithWeights())
	add(c.NodeWeight != "", WithWeightedNodes())
	add(c.MinSize != 0, WithMinSize(c.MinSize))
	add(c.MaxSize != 0, WithMaxSize(c.MaxSize))
	add(c.Clique != 0, WithCliques(c.Clique))
	add(c.DampBridges, WithDampedBridges())
	add(c.DampHubs, WithDampedHubs(nil)) // an error, unless the caller's own follows
	add(c.Sets, WithSets(nil))           // likewise
	var seeds []int64
	for text := range strings.FieldsSeq(c.Seeds) {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%w: the seed %s is not a node's ID", ErrOption, message.Quote(text))
		}
		seeds = append(seeds, id)
	}
	add(seeds != nil, WithSeeds(seeds...))
	return opts, nil
}

// labels returns the labels that state the conditions. The seeds are marked on
// their nodes instead.
func (c Conditions) labels() []pending {
	var labels []pending
	if c.Multi {
		labels = append(labels, constant(schema.Multi, "true"))
	}
	if c.Loops {
		labels = append(labels, constant(schema.Loops, "true"))
	}
	if c.Even {
		labels = append(labels, constant(schema.Even, "true"))
	}
	if c.FewestTurns {
		labels = append(labels, constant(schema.FewestTurns, "true"))
	}
	if c.Weight != "" {
		labels = append(labels, constant(schema.Weight, c.Weight))
	}
	if c.NodeWeight != "" {
		labels = append(labels, constant(schema.NodeWeight, c.NodeWeight))
	}
	if c.DampHubs {
		labels = append(labels, constant(schema.DampHubs, "true"))
	}
	if c.DampBridges {
		labels = append(labels, constant(schema.DampBridges, "true"))
	}
	if c.Undamped != "" {
		labels = append(labels, constant(schema.Undamped, c.Undamped))
	}
	if c.Sets {
		labels = append(labels, constant(schema.Sets, "true"))
	}
	if c.Directed {
		labels = append(labels, constant(schema.Directed, "true"))
	}
	for name, count := range map[string]int{schema.Clique: c.Clique, schema.Top: c.Top, schema.MinSize: c.MinSize, schema.MaxSize: c.MaxSize} {
		if count > 0 {
			labels = append(labels, constant(name, strconv.Itoa(count)))
		}
	}
	return labels
}

// DensestUnder asks for the densest subgraph or the groups that c describes, such
// as the conditions of an earlier result or of a labelled file. By c.Top and
// c.Directed, the result is a [*Subgraph], [*Groups], [*DirectedSubgraph] or
// [*DirectedGroups]. Groups that were found before an error come back with it.
//
// Options add to the conditions, or replace them. Weights that c names are the
// graph's own unless an option gives others, c.DampHubs needs
// [WithDampedHubs], and c.Sets needs [WithSets]. c.Multi is as [WithMulti].
func DensestUnder(ctx context.Context, g graph.Graph, c Conditions, opts ...Option) (Result, error) {
	own, err := c.options()
	if err != nil {
		return nil, err
	}
	opts = append(own, opts...)
	undirected, isUndirected := g.(graph.Undirected)
	switch {
	case c.Directed && c.Top != 0:
		return asResult(DensestDirectedGroups(ctx, g, c.Top, opts...))
	case c.Directed:
		return asResult(DensestDirected(ctx, g, opts...))
	case g != nil && !isUndirected:
		return nil, fmt.Errorf("%w: it is not undirected, and the conditions are not directed", ErrGraph)
	case c.Top != 0:
		return asResult(DensestGroups(ctx, undirected, c.Top, opts...))
	}
	return asResult(Densest(ctx, undirected, opts...))
}

// asResult keeps the nil pointer of a failed call out of the interface.
func asResult[T any, R interface {
	*T
	Result
}](r R, err error) (Result, error) {
	if r == nil {
		return nil, err
	}
	return r, err
}

// Unit says what a density counts under the conditions, such as "edges per node"
// or "triangles per node".
func (c Conditions) Unit() string {
	above, below := "edges", "node"
	switch {
	case c.Directed && c.Weight != "":
		return "arc weight per √(sources × targets)"
	case c.Directed:
		return "arcs per √(sources × targets)"
	case c.Sets && c.Weight != "":
		return "set weight per member"
	case c.Sets:
		return "sets per member"
	case c.isDamped():
		above = "damped edge weight"
	case c.Weight != "":
		above = "edge weight"
	case c.Clique > 0:
		above = message.Clique(c.Clique) + "s"
	}
	if c.NodeWeight != "" {
		below = "unit of node weight"
	}
	return above + " per " + below
}

func (c Conditions) isDamped() bool { return c.DampHubs || c.DampBridges }

func (c Conditions) boundsSize() bool { return c.MinSize > 0 || c.MaxSize > 0 }

// scatters reports whether the best set may have to join pieces that no edge does. One
// edge already has two nodes.
func (c Conditions) scatters() bool { return c.MinSize > 2 }

// changesQuestion reports whether the best set may differ from the densest subgraph.
func (c Conditions) changesQuestion() bool { return c.Seeds != "" || c.boundsSize() || c.Clique > 0 }

// labelsGroup reports whether a single subgraph is labelled as a group.
func (c Conditions) labelsGroup() bool { return c.changesQuestion() || c.isDamped() }

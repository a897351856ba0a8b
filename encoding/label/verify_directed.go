package label

import (
	"cmp"
	"fmt"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
	"gdense.example/internal/verify"
)

func (c *checker) checkOnlyDirected() error {
	return c.claimsOnly([]string{schema.Top, schema.Group, schema.GroupDensity, schema.Source}, schema.Directed)
}

// checkDirectedGroups counts or weighs the distinct arcs from each group's sources to
// its targets. Every record takes part, since an opposite arc is no repeat.
func (c *checker) checkDirectedGroups() error {
	c.Nodes = c.doc.NumNodes()
	isSource, _, errSource := c.labels.Marks(schema.Source)
	isTarget, _, errTarget := c.labels.Marks(schema.Target)
	read := c.readPartOfGroups
	if !c.labels.Has(schema.Part) {
		read = func() (*labels.Partition, error) { return c.readGroups(0) }
	}
	groups, err := read()
	if err := cmp.Or(errSource, errTarget, err); err != nil {
		return err
	}
	counts := make([]struct {
		sources, targets, arcs int
		weight                 exact.Sum
	}, len(groups.Sizes))
	for v, group := range groups.Of {
		if (group != labels.NoSet) != (isSource[v] || isTarget[v]) {
			return fmt.Errorf("%s must have a number in %s exactly if it has %s or %s", c.node(int32(v)), schema.Group, schema.Source, schema.Target)
		}
		if isSource[v] {
			counts[group].sources++
		}
		if isTarget[v] {
			counts[group].targets++
		}
	}
	reasons := c.doc.EdgeAttrs.Column(schema.Skipped)
	for record, e := range c.doc.Edges {
		if e[0] == e[1] {
			c.SelfLoops++
			continue
		}
		if reason := labels.Text(reasons, record); reason != "" && reason != schema.Parallel {
			return c.errNoLoop(int32(record), reason)
		}
		c.counted = append(c.counted, int32(record))
	}
	c.Edges = len(c.counted)
	weights, err := c.readRecordWeights(schema.Weight, c.conditions.Weight)
	if err != nil {
		return err
	}
	inGroup := func(u, v int32) bool { return isSource[u] && isTarget[v] && groups.Of[u] == groups.Of[v] }
	for arc, weight := range c.weighArcs(weights, inGroup) {
		g := &counts[groups.Of[arc[0]]]
		g.arcs++
		g.weight.Add(weight)
	}
	for number := range counts {
		g := &counts[number]
		if g.arcs == 0 {
			return fmt.Errorf("group %d has no arc from a source to a target", number)
		}
		if actual := verify.SquaredDensity(g.weight.Rat(), g.sources, g.targets); actual.Cmp(groups.Density[number]) != 0 {
			return fmt.Errorf("group %d has %s = %s, but its %d arcs from %d sources to %d targets give %s",
				number, schema.GroupDensity, groups.Density[number], g.arcs, g.sources, g.targets, actual)
		}
	}
	c.proves("Each group's arcs from its sources to its targets have the squared density in %s.", schema.GroupDensity)
	if c.labels.Has(schema.Part) {
		return nil
	}
	return c.checkDirectedRanking(groups, weights)
}

// weighArcs gives each wanted arc the largest weight of its records, or their sum if they
// have weights and parallel edges count.
func (c *checker) weighArcs(weights *exact.List, wanted func(u, v int32) bool) map[[2]int32]exact.Number {
	arcs := make(map[[2]int32]exact.Number)
	add := func(u, v int32, weight exact.Number) {
		switch arc := [2]int32{u, v}; {
		case !wanted(u, v):
		case weights != nil && c.conditions.Multi:
			arcs[arc] = arcs[arc].Add(weight)
		case weight.Cmp(arcs[arc]) >= 0:
			arcs[arc] = weight
		}
	}
	for _, record := range c.counted {
		e, weight := c.doc.Edges[record], weights.At(int(record))
		add(e[0], e[1], weight)
		if !c.doc.IsDirected(int(record)) {
			add(e[1], e[0], weight)
		}
	}
	return arcs
}

// checkDirectedRanking is [checker.checkRanking] for sources and targets.
func (c *checker) checkDirectedRanking(groups *labels.Partition, weights *exact.List) error {
	if err := cmp.Or(c.checkRequest(groups), c.checkOrder(groups)); err != nil {
		return err
	}
	if c.Edges > 0 {
		c.leavesOpen("That no other sources and targets are denser.")
	}
	c.buildGraph()
	c.graph.EdgeWeights = weights.Select(c.counted)
	count := len(groups.Sizes)
	if c.conditions.Top > 0 {
		if err := c.graph.ConnectedGroups(groups.Of, count); err != nil {
			return err
		}
	}
	if count < max(c.conditions.Top, 1) {
		return c.graph.NoEdgeLeft(groups.Of)
	}
	return nil
}

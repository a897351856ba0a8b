package label

import (
	"cmp"
	"fmt"
	"slices"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
	"gdense.example/internal/verify"
)

// checkOnlyDirected refuses the claims of other questions, which would go unchecked.
func (c *checker) checkOnlyDirected() error {
	own := []string{schema.Top, schema.Group, schema.GroupDensity, schema.Source}
	for _, l := range schema.Table {
		if l.Claims && c.labels.Has(l.Name) && !slices.Contains(own, l.Name) {
			return errUnrelated(l.Name, schema.Directed)
		}
	}
	return nil
}

// checkDirectedGroups counts the distinct arcs from each group's sources to its
// targets. Every record takes part, since an opposite arc is no repeat.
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
	counts := make([]struct{ sources, targets, arcs int }, len(groups.Sizes))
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
	arcs := map[[2]int32]bool{}
	count := func(u, v int32) {
		if isSource[u] && isTarget[v] && groups.Of[u] == groups.Of[v] && !arcs[[2]int32{u, v}] {
			arcs[[2]int32{u, v}] = true
			counts[groups.Of[u]].arcs++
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
		count(e[0], e[1])
		if !c.doc.IsDirected(record) {
			count(e[1], e[0])
		}
	}
	c.Edges = len(c.counted)
	for number, g := range counts {
		if g.arcs == 0 {
			return fmt.Errorf("group %d has no arc from a source to a target", number)
		}
		if actual := verify.SquaredDensity(g.arcs, g.sources, g.targets); actual.Cmp(groups.Density[number]) != 0 {
			return fmt.Errorf("group %d has %s = %s, but its %d arcs from %d sources to %d targets give %s",
				number, schema.GroupDensity, groups.Density[number], g.arcs, g.sources, g.targets, actual)
		}
	}
	c.proves("Each group's arcs from its sources to its targets have the squared density in %s.", schema.GroupDensity)
	if c.labels.Has(schema.Part) {
		return nil
	}
	return c.checkDirectedRanking(groups)
}

// checkDirectedRanking is [checker.checkRanking] for sources and targets.
func (c *checker) checkDirectedRanking(groups *labels.Partition) error {
	if err := cmp.Or(c.checkRequest(groups), c.checkOrder(groups)); err != nil {
		return err
	}
	if c.Edges > 0 {
		c.leavesOpen("That no other sources and targets are denser.")
	}
	c.buildGraph()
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

package label

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/answer"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// checkDamping works the damped weights out again.
func (c *checker) checkDamping(ctx context.Context) error {
	if !c.conditions.DampHubs && !c.conditions.DampBridges {
		return nil
	}
	undamped, err := c.readEdgeWeights(schema.Undamped, c.conditions.Undamped)
	if err != nil {
		return err
	}
	if c.conditions.DampBridges {
		c.proves("Each edge's weight is damped by the squared cosine between its ends, as %s says.", schema.DampBridges)
		return c.graph.DampedBridges(ctx, undamped)
	}
	if undamped == nil {
		c.proves("Each edge weighs 1/ln(5 + its target's degree), as %s says.", schema.DampHubs)
	} else {
		c.proves("Each edge's weight is divided by ln(5 + its target's degree), as %s says.", schema.DampHubs)
	}
	isTarget, _, err := c.labels.Marks(schema.Target)
	if err != nil {
		return err
	}
	return c.graph.DampedHubs(undamped, func(v int32) bool { return isTarget[v] })
}

func (c *checker) checkGroups(ctx context.Context) error {
	if !c.labels.Has(schema.Group) && !slices.ContainsFunc(groupRequests, c.labels.Has) {
		return nil
	}
	groups, err := c.readGroups(0)
	if err != nil {
		return err
	}
	if err := c.checkRequest(groups); err != nil {
		return err
	}
	if err := c.checkGroupDensities(ctx, groups); err != nil {
		return err
	}
	c.namesGroups(groups)
	switch {
	case c.labels.Has(schema.Seed):
		return c.checkScore(groups)
	case c.labels.Has(schema.Densest) && len(groups.Sizes) <= 1 && !slices.ContainsFunc(groupRequests, c.labels.Has):
		return c.checkGroupIsDensest(groups)
	}
	return c.checkRanking(ctx, groups)
}

// groupRequests are the labels that ask for other groups than the densest subgraph.
var groupRequests = []string{schema.Top, schema.MinSize, schema.MaxSize, schema.Clique}

// checkGroupsAlone checks a document that is one group of a graph, or all its groups.
func (c *checker) checkGroupsAlone(ctx context.Context) error {
	groups, err := c.readPartOfGroups()
	if err != nil {
		return err
	}
	return c.checkGroupDensities(ctx, groups)
}

// readPartOfGroups reads the groups of such a document, which hold all its nodes.
func (c *checker) readPartOfGroups() (*labels.Partition, error) {
	part := c.labels.Text(schema.Part)
	first, ok := schema.ParseCount(strings.TrimPrefix(part, schema.Group+"="))
	if !ok && part != schema.Group {
		return nil, fmt.Errorf("%s is %s, which names no group", schema.Part, message.Quote(part))
	}
	groups, err := c.readGroups(first)
	if err != nil {
		return nil, err
	}
	if v := slices.IndexFunc(groups.Of, func(group int32) bool { return group == verify.NoGroup || ok && group != 0 }); v >= 0 {
		return nil, fmt.Errorf("%s does not have %s, as %s says", c.node(int32(v)), part, schema.Part)
	}
	if last := int(first) + len(groups.Sizes) - 1; c.conditions.Top > 0 && last >= c.conditions.Top {
		return nil, fmt.Errorf("there is a group %d, but %s allows only %d", last, schema.Top, c.conditions.Top)
	}
	c.leavesOpen("What the labels say of the whole graph, of which this is the part with %s.", part)
	return groups, cmp.Or(c.checkSizes(groups), c.checkOrder(groups))
}

// readGroups numbers the groups from the first that the document has.
func (c *checker) readGroups(first int32) (*labels.Partition, error) {
	groups, err := c.labels.Groups(first)
	if err != nil {
		return nil, err
	}
	densities := c.doc.NodeAttrs.Column(schema.GroupDensity)
	for node, group := range groups.Of {
		if group == labels.NoSet && labels.Text(densities, node) != "" {
			return nil, fmt.Errorf("%s has %s but no %s", c.node(int32(node)), schema.GroupDensity, schema.Group)
		}
	}
	err = c.checkStatedDensities(schema.GroupDensity, groups, func(node, group int32, stated *big.Rat) error {
		if known := groups.Density[group]; known.Cmp(stated) != 0 {
			return fmt.Errorf("%s has %s = %s, but others of group %d have %s", c.node(node), schema.GroupDensity, stated, group, known)
		}
		return nil
	})
	return groups, cmp.Or(err, checkNoGap(schema.Group, groups))
}

// checkRequest holds the groups, and their number, to the conditions.
func (c *checker) checkRequest(groups *labels.Partition) error {
	count, conditions := len(groups.Sizes), c.conditions
	if most := max(conditions.Top, 1); count > most && c.statesConditions() {
		return fmt.Errorf("there are %d groups, but %s allows only %d", count, schema.Top, most)
	}
	if count == 0 && conditions.MinSize > 0 && conditions.Top == 0 {
		return fmt.Errorf("the graph has %s, but no node has %s", schema.MinSize, schema.Group)
	}
	if count > 0 && conditions.MinSize+conditions.MaxSize > 0 {
		c.proves("Each group has a size that %s and %s allow.", schema.MinSize, schema.MaxSize)
	}
	return c.checkSizes(groups)
}

func (c *checker) checkSizes(groups *labels.Partition) error {
	sizes := c.allowedSizes()
	for number, size := range groups.Sizes {
		switch {
		case size < sizes.Min:
			return fmt.Errorf("group %d has %s, but %s is %d", number, message.Count(size, "node"), schema.MinSize, sizes.Min)
		case size > sizes.Max:
			return fmt.Errorf("group %d has %s, but %s is %d", number, message.Count(size, "node"), schema.MaxSize, sizes.Max)
		}
	}
	return nil
}

func (c *checker) allowedSizes() answer.SizeRange {
	return answer.SizeRange{Min: c.conditions.MinSize, Max: cmp.Or(c.conditions.MaxSize, c.Nodes)}
}

func (c *checker) checkGroupDensities(ctx context.Context, groups *labels.Partition) error {
	if len(groups.Sizes) == 0 {
		return nil
	}
	actual, err := c.groupDensities(ctx, groups)
	if err != nil {
		return err
	}
	return c.checkStatedGroups(groups, actual)
}

func (c *checker) checkStatedGroups(groups *labels.Partition, actual []*big.Rat) error {
	for number, stated := range groups.Density {
		if !c.agrees(stated, actual[number]) {
			return fmt.Errorf("group %d has %s = %s, but its %s have the density %s",
				number, schema.GroupDensity, stated, message.Count(groups.Sizes[number], "node"), actual[number])
		}
	}
	c.proves("Each group has its %s.", schema.GroupDensity)
	return nil
}

// groupDensities counts what the conditions say that a group is dense in.
func (c *checker) groupDensities(ctx context.Context, groups *labels.Partition) ([]*big.Rat, error) {
	if c.conditions.Clique > 0 {
		return c.graph.CliqueDensities(ctx, groups.Of, groups.Density, c.conditions.Clique)
	}
	densities := c.graph.GroupDensities(groups.Of, len(groups.Sizes))
	c.MaxDensity.raise(slices.MaxFunc(densities, (*big.Rat).Cmp))
	return densities, nil
}

// agrees allows approximate labels the error that rounding their weights can make.
func (c *checker) agrees(stated, actual *big.Rat) bool {
	if !c.isApproximate() || !c.weighted() {
		return stated.Cmp(actual) == 0
	}
	// A rounded weight keeps [exact.RoundedDigits] digits, so this is a loose bound.
	tolerance := big.NewRat(1, 1e13)
	difference := new(big.Rat).Sub(stated, actual)
	return difference.Abs(difference).Cmp(new(big.Rat).Mul(actual, tolerance)) <= 0
}

// checkScore checks the group around seeds.
func (c *checker) checkScore(groups *labels.Partition) error {
	isSeed, seeds, err := c.labels.Marks(schema.Seed)
	switch {
	case err != nil:
		return err
	case seeds == 0 || len(groups.Sizes) != 1:
		return fmt.Errorf("%s needs one group around some nodes, but the labels have %s and %s",
			schema.Seed, message.Count(len(groups.Sizes), "group"), message.Count(seeds, "such node"))
	}
	score, err := c.graph.Score(isSeed, groups.Members(0))
	if err != nil {
		return err
	}
	stated, err := c.labels.Fraction(schema.Score)
	if err != nil {
		return err
	}
	if stated != nil && !c.agrees(stated, score) {
		return fmt.Errorf("%s is %s, but the group has the score %s", schema.Score, stated, score)
	}
	c.proves("The group holds the nodes with %s, and has the score %s.", schema.Seed, score.RatString())
	c.leavesOpen("That no set that holds those nodes has a better score.")
	if c.isApproximate() || score.Sign() == 0 && slices.Equal(isSeed, groups.Members(0)) {
		return nil
	}
	c.proves("No single node could join or leave it and improve that.")
	return c.graph.StableGroups(groups.Of, []*big.Rat{score}, isSeed)
}

// checkOrder checks that the densities do not rise, where the labels claim that.
func (c *checker) checkOrder(groups *labels.Partition) error {
	if c.isApproximate() || !c.statesConditions() {
		return nil
	}
	for number := 1; number < len(groups.Density); number++ {
		if groups.Density[number].Cmp(groups.Density[number-1]) > 0 {
			return fmt.Errorf("group %d is denser than group %d, which comes before it", number, number-1)
		}
	}
	return nil
}

// checkGroupIsDensest checks a group that stands beside the labels of the densest
// subgraph, whose proof it then shares.
func (c *checker) checkGroupIsDensest(groups *labels.Partition) error {
	densest, _, err := c.labels.Marks(schema.Densest)
	for v, inFirst := range groups.Members(0) {
		if err == nil && inFirst != densest[v] {
			return fmt.Errorf("%s has only one of %s and %s = 0", c.node(int32(v)), schema.Densest, schema.Group)
		}
	}
	return err
}

// checkRanking checks what must hold of groups that are each the best of what is left.
func (c *checker) checkRanking(ctx context.Context, groups *labels.Partition) error {
	conditions, count := c.conditions, len(groups.Sizes)
	// A least size above 2 may force separate pieces into one group.
	if conditions.Top > 0 && conditions.MinSize <= 2 {
		if err := c.graph.ConnectedGroups(groups.Of, count); err != nil {
			return err
		}
		c.proves("Each group is connected.")
	}
	if err := cmp.Or(c.checkNoFurtherGroup(ctx, groups), c.checkOrder(groups)); err != nil {
		return err
	}
	if c.isApproximate() {
		c.leavesOpen("How close a group is to the best; %s says that it may not be.", schema.Approximate)
		return nil
	}
	if c.Edges > 0 {
		c.leavesOpen("That no other set in a group's place is denser.")
	}
	if conditions.Clique > 0 || !c.statesConditions() || count == 0 {
		return nil
	}
	c.optima = append(c.optima, optimum{verify.Optimum{Density: groups.Density[0], Sizes: c.allowedSizes()}, "group 0"})
	if conditions.MinSize+conditions.MaxSize > 0 {
		return nil
	}
	c.proves("No single node could join or leave a group and make it denser.")
	return c.graph.StableGroups(groups.Of, groups.Density, nil)
}

// checkNoFurtherGroup checks that, where there are fewer groups than were asked for,
// the other nodes hold none. A group of density 0 is no better than a missing one.
func (c *checker) checkNoFurtherGroup(ctx context.Context, groups *labels.Partition) error {
	sizes, found, left := c.allowedSizes(), 0, c.Nodes
	for number, size := range groups.Sizes {
		left -= size
		if groups.Density[number].Sign() > 0 || c.isApproximate() {
			found++
		}
	}
	switch {
	case found >= max(c.conditions.Top, 1) || !c.statesConditions() || c.conditions.MaxSize == 1:
		return nil
	case c.conditions.Clique > 0:
		return c.graph.NoCliqueLeft(ctx, groups.Of, c.conditions.Clique)
	case sizes.Min <= 2:
		c.proves("No edge is left for a further group.")
	case left < sizes.Min:
		return nil
	}
	return c.graph.NoEdgeLeft(groups.Of)
}

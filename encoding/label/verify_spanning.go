package label

import (
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// checkSpanningTrees stands in for [checker.checkForests] where the forests are said to span.
func (c *checker) checkSpanningTrees() error {
	for _, other := range []string{schema.Arboricity, schema.Witness} {
		if c.labels.Has(other) {
			return errUnrelated(other, schema.Block)
		}
	}
	column := c.doc.EdgeAttrs.Column(schema.Forest)
	byRecord, tree, used := labels.Counts(column, len(c.doc.Edges)), mem.Make[int32](c.Edges), int32(0)
	for edge, record := range c.counted {
		if tree[edge] = byRecord[record]; tree[edge] == labels.NoCount {
			if text := labels.Text(column, int(record)); text != "" {
				return labels.NotCount(c.record(record), schema.Forest, text)
			}
			tree[edge] = answer.Spare
		}
		used = max(used, tree[edge]+1)
	}
	count, claimed, err := c.labels.Count(schema.SpanningTrees)
	if err != nil {
		return err
	}
	if !claimed { // a table has no place for it
		count = max(used, min(int32(c.Edges), 1))
	}
	trees, treeOf, err := c.graph.Spanning(tree, count)
	if err != nil {
		return err
	}
	if err := trees.OneIncoming(schema.Forest, treeOf, count); err != nil {
		return err
	}
	c.SpanningTrees.Lower = asRat(count)
	c.proves("Each value of %s is a rooted forest that spans every component, so the spanning trees are at least %d.", schema.Forest, count)
	block, err := c.labels.NodeCounts(schema.Block)
	if err != nil {
		return err
	}
	if block == nil && c.Edges > 0 {
		c.leavesOpen("That no more spanning trees fit, since no node has %s.", schema.Block)
		return nil
	}
	across, needed, err := c.graph.AllowsTrees(block, count)
	c.SpanningTrees.Upper = c.SpanningTrees.Lower
	if c.Edges > 0 {
		c.proves("Each needs %d of the %d edges between different values of %s, so no more fit.", needed, across, schema.Block)
	}
	return err
}

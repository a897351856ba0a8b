package label

import (
	"fmt"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/internal/where"
	"gdense.example/internal/schema"
)

// unfiltered returns a document with the records that its filter left out, their edge
// numbers and the filter. That is nil if there is no way back to them.
func unfiltered(doc *encoding.Document, numbers []int32) (*encoding.Document, []int32, *encoding.Filter) {
	filter := where.Of(doc)
	if filter == nil || filter.Whole == nil {
		return doc, numbers, nil
	}
	whole := *filter.Whole
	whole.Nodes, whole.NodeAttrs, whole.Groups = doc.Nodes, doc.NodeAttrs, doc.Groups
	return &whole, where.Spread(numbers, filter.Kept, skipped), filter
}

// checkFiltered checks the records of the whole document that the checker's own lacks.
// [where.Labelled] has held their marks against the conditions.
func (c *checker) checkFiltered(whole *encoding.Document) error {
	if c.doc == whole {
		return nil
	}
	c.Filtered = len(whole.Edges) - len(c.doc.Edges)
	reasons := whole.EdgeAttrs.Column(schema.Skipped)
	for _, column := range whole.EdgeAttrs {
		if !schema.Lookup(column.Name).Claims {
			continue
		}
		for record := range whole.Edges {
			if labels.Text(reasons, record) == schema.Filtered && labels.Text(column, record) != "" {
				return fmt.Errorf("%s has %s and another label too", quantity.Edge(whole, record), schema.Skipped)
			}
		}
	}
	switch {
	case c.labels.Has(schema.Where):
		c.proves("The records skipped as %s are just those that fail %s.", schema.Filtered, c.doc.Reading.Where)
	case c.statesConditions():
		return fmt.Errorf("some records are skipped as %s, but the graph has no %s", schema.Filtered, schema.Where)
	default:
		c.leavesOpen("The records skipped as %s fail a condition, which a table does not state.", schema.Filtered)
	}
	return nil
}

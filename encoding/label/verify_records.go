package label

import (
	"fmt"
	"slices"
	"sync"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// rowsWithValues marks the rows of a column, which may be nil, that have a value
// or a default. Asking a sparse column for each row would search it each time.
func rowsWithValues(c *encoding.Column, rows int) []bool {
	if c == nil || c.Default != nil {
		return mem.Filled(rows, c != nil)
	}
	has := mem.Make[bool](rows)
	for row := range c.Values.All() {
		if row < rows {
			has[row] = true
		}
	}
	return has
}

// checkSkipped finds the records that count, and holds the rest to their reason.
func (c *checker) checkSkipped() error {
	reasons := c.doc.EdgeAttrs.Column(schema.Skipped)
	hasReason := rowsWithValues(reasons, len(c.doc.Edges))
	c.counted = mem.Make[int32](len(c.doc.Edges))[:0]
	for i, e := range c.doc.Edges {
		record, reason := int32(i), ""
		if hasReason[i] {
			reason = labels.Text(reasons, i)
		}
		switch loop := e[0] == e[1]; {
		case reason == "" && !loop:
			c.counted = append(c.counted, record)
			continue
		case loop && reason != schema.Loop:
			return fmt.Errorf("%s is a self-loop, but its %s is not %q", c.record(record), schema.Skipped, schema.Loop)
		case loop:
			c.SelfLoops++
		case reason != schema.Parallel:
			return c.errNoLoop(record, reason)
		case c.conditions.Multi:
			return fmt.Errorf("%s is skipped as parallel, but %s says that parallel edges count", c.record(record), schema.Multi)
		default:
			c.repeats = append(c.repeats, record)
		}
		if c.hasClaim(i) || labels.IsTrue(c.doc.EdgeAttrs.Column(schema.Reversed), i) {
			return fmt.Errorf("%s has %s and another label too", c.record(record), schema.Skipped)
		}
	}
	c.Nodes, c.Edges, c.ParallelEdges = c.doc.NumNodes(), len(c.counted), len(c.repeats)
	c.buildGraph()
	return nil
}

func (c *checker) errNoLoop(record int32, reason string) error {
	return fmt.Errorf("%s joins two nodes, but has %s = %s", c.record(record), schema.Skipped, message.Quote(reason))
}

// buildGraph makes the checkers' graph of the records that count.
func (c *checker) buildGraph() {
	c.graph = &verify.Graph{
		Order: c.Nodes, Edges: c.endsOf(c.counted),
		NodeName: func(v int32) string { return c.doc.Nodes.Name(int(v)) },
		EdgeName: c.edge,
	}
}

func (c *checker) hasClaim(record int) bool {
	return slices.ContainsFunc(c.edgeClaims, func(column *encoding.Column) bool { return labels.Text(column, record) != "" })
}

func (c *checker) endsOf(records []int32) [][2]int32 {
	if len(records) == len(c.doc.Edges) {
		return c.doc.Edges
	}
	return mem.Gather(c.doc.Edges, records)
}

// checkRepeats checks that each pair counts once, and that each repeat is one.
func (c *checker) checkRepeats() error {
	c.repeated = sync.OnceValues(func() ([]int32, error) {
		if c.conditions.Multi {
			return nil, nil
		}
		repeated, err := c.graph.Repeats(c.endsOf(c.repeats))
		if i := slices.Index(repeated, absent); i >= 0 {
			err = fmt.Errorf("%s is skipped as parallel, but no edge that counts joins its nodes", c.record(c.repeats[i]))
		}
		return repeated, err
	})
	c.alongside(func() error {
		_, err := c.repeated()
		return err
	})
	if c.SelfLoops+c.ParallelEdges > 0 {
		c.proves("Each record with %s is a self-loop or repeats an edge that counts.", schema.Skipped)
	}
	return nil
}

func (c *checker) weighted() bool { return c.graph.EdgeWeights != nil || c.graph.NodeWeights != nil }

func (c *checker) readWeights() (err error) {
	if c.graph.EdgeWeights, err = c.readEdgeWeights(schema.Weight, c.conditions.Weight); err != nil {
		return err
	}
	attribute, err := weightColumn(schema.NodeWeight, c.conditions.NodeWeight, c.doc.NodeAttrs, c.Nodes)
	if attribute != nil {
		c.graph.NodeWeights, err = quantity.NodeWeights(c.doc, attribute)
	}
	return err
}

// weightColumn returns the attribute that a label names, or nil if there is nothing to weigh.
func weightColumn(label, name string, table encoding.Table, rows int) (*encoding.Column, error) {
	switch {
	case name == "" || rows == 0:
		return nil, nil
	case table.Column(name) == nil:
		return nil, fmt.Errorf("%s names the attribute %s, which the file lacks", label, message.Quote(name))
	}
	return table.Column(name), nil
}

// readRecordWeights returns each record's value of the attribute that a label names, or nil for none.
func (c *checker) readRecordWeights(label, name string) (*exact.List, error) {
	attribute, err := weightColumn(label, name, c.doc.EdgeAttrs, c.Edges)
	if attribute == nil {
		return nil, err
	}
	return quantity.EdgeWeights(c.doc, attribute)
}

// readEdgeWeights gives each edge the largest weight of its record and its repeats.
func (c *checker) readEdgeWeights(label, name string) (*exact.List, error) {
	byRecord, err := c.readRecordWeights(label, name)
	if byRecord == nil || err != nil {
		return nil, err
	}
	repeated, err := c.repeated()
	if err != nil {
		return nil, err
	}
	weights := byRecord.Select(c.counted)
	for i, record := range c.repeats {
		weights.Raise(int(repeated[i]), byRecord.At(int(record)))
	}
	return weights, nil
}

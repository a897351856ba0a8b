package label

import (
	"fmt"
	"strings"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// parts reads the forest or pseudoforest of each edge. Their number is the
// graph's claim if it makes one, and otherwise as many as are used.
func (c *checker) parts(name, claimName string) (parts []int32, count int32, err error) {
	claim, claimed, err := c.labels.Count(claimName)
	if err != nil {
		return nil, 0, err
	}
	column := c.doc.EdgeAttrs.Column(name)
	// They move from their records to their edges, which come no later.
	parts = labels.Counts(column, len(c.doc.Edges))
	for edge, record := range c.counted {
		part := parts[record]
		switch {
		case part == labels.NoCount:
			return nil, 0, labels.NotCount(c.record(record), name, labels.Text(column, int(record)))
		case claimed && part >= claim:
			return nil, 0, fmt.Errorf("%s has %s = %d, which is not below %s = %d", c.record(record), name, part, claimName, claim)
		case int(part) >= c.Edges:
			return nil, 0, fmt.Errorf("%s has %s = %d, which is not below the number of edges", c.record(record), name, part)
		}
		parts[edge], count = part, max(count, part+1)
	}
	if claim > count {
		return nil, 0, fmt.Errorf("%s is %d, but the values of %s need only %d", claimName, claim, name, count)
	}
	return parts[:c.Edges], count, nil
}

func (c *checker) checkPseudoforests() error {
	if !c.labels.Has(schema.Pseudoforest) && !c.labels.Has(schema.Pseudoarboricity) {
		return nil
	}
	parts, count, err := c.parts(schema.Pseudoforest, schema.Pseudoarboricity)
	if err != nil {
		return err
	}
	c.proves("No node has two incoming edges with the same %s.", schema.Pseudoforest)
	c.alongside(func() error { return c.graph.OneIncoming(schema.Pseudoforest, parts, count) })
	return nil
}

func (c *checker) checkForests() error {
	if c.labels.Has(schema.SpanningTrees) || c.labels.Has(schema.Block) {
		return c.checkSpanningTrees()
	}
	if !c.labels.Has(schema.Forest) && !c.labels.Has(schema.Arboricity) {
		return nil
	}
	parts, count, err := c.parts(schema.Forest, schema.Arboricity)
	if err != nil {
		// A table of edges does not say that its forests are spanning trees.
		if isTable := !c.statesConditions() && !c.labels.Has(schema.Witness) && !c.labels.Has(schema.Arboricity); isTable && c.checkSpanningTrees() == nil {
			return nil
		}
		return err
	}
	c.alongside(func() error { return c.graph.Acyclic(parts, count) })
	c.Arboricity.Upper = asRat(count)
	c.orientable = append(c.orientable, indegreeBound{asRat(count), "rooting each " + schema.Forest})
	c.proves("No value of %s holds a cycle, so the arboricity is at most %d.", schema.Forest, count)
	return c.checkWitness(count)
}

func (c *checker) checkWitness(forests int32) error {
	if forests > 0 && !c.labels.Has(schema.Witness) {
		c.leavesOpen("That fewer than %d forests would not do, since no node has %s.", forests, schema.Witness)
		return nil
	}
	c.Arboricity.Lower = c.Arboricity.Upper
	if forests == 0 {
		return nil
	}
	marks, _, err := c.labels.Marks(schema.Witness)
	if err != nil {
		return err
	}
	c.namesSet(schema.Witness, func(node int) bool { return marks[node] })
	nodes, edges, err := c.graph.NeedsForests(marks, forests)
	c.proves("The %d nodes with %s have %d edges and a forest on them at most %d, so the arboricity is no less.",
		nodes, schema.Witness, edges, nodes-1)
	return err
}

// checkPart checks a document that is one forest or pseudoforest of a graph.
func (c *checker) checkPart() error {
	name, number, _ := strings.Cut(c.labels.Text(schema.Part), "=")
	want, ok := schema.ParseCount(number)
	if !ok || !schema.Lookup(name).Colors {
		return fmt.Errorf("%s is %s, which names no forest or pseudoforest", schema.Part, message.Quote(c.labels.Text(schema.Part)))
	}
	total := schema.Pseudoarboricity
	if name == schema.Forest {
		total = schema.Arboricity
	}
	if count, claimed, _ := c.labels.Count(total); claimed && want >= count {
		return fmt.Errorf("%s is %s, but %s is only %d", schema.Part, c.labels.Text(schema.Part), total, count)
	}
	column := c.doc.EdgeAttrs.Column(name)
	for _, record := range c.counted {
		if part, ok := labels.Count(column, int(record)); !ok || part != want {
			return fmt.Errorf("%s does not have %s, as %s says", c.record(record), c.labels.Text(schema.Part), schema.Part)
		}
	}
	if err := c.checkDirected(); err != nil {
		return err
	}
	allInOne := mem.Make[int32](c.Edges)
	if err := c.graph.OneIncoming(name, allInOne, 1); err != nil {
		return err
	}
	c.proves("No node has two incoming edges.")
	c.leavesOpen("What the labels say of the whole graph, of which this is the part with %s.", c.labels.Text(schema.Part))
	if name != schema.Forest {
		return nil
	}
	c.proves("The edges hold no cycle.")
	return c.graph.Acyclic(allInOne, 1)
}

// Package labels reads the gd_ labels of a document as the numbers, marks, sets and
// conditions that they stand for. The checker and the pictures both read through
// it, so they cannot disagree on what a file says. Package schema lists the labels.
package labels

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// Text returns a row's label, or "" if it has none. Here and in the functions that
// follow, the column may be nil.
func Text(c *encoding.Column, row int) string {
	text, _ := c.Text(row)
	return strings.TrimSpace(text)
}

// IsTrue reports whether a row's label is true. What is no boolean counts as false.
func IsTrue(c *encoding.Column, row int) bool {
	text, _ := c.Text(row)
	return schema.IsTrue(text)
}

// Count returns a row's label if it is a whole number of at least 0.
func Count(c *encoding.Column, row int) (int32, bool) {
	text := Text(c, row)
	if text == "" { // a failed parse would allocate
		return 0, false
	}
	return schema.ParseCount(text)
}

// NoCount stands in a list of counts for a row that has none.
const NoCount = -1

// Counts is [Count] for all rows at once, which is much faster.
func Counts(c *encoding.Column, rows int) []int32 {
	counts := mem.Filled(rows, int32(NoCount))
	if c == nil {
		return counts
	}
	if counter, ok := c.Values.(column.Counter); ok {
		counter.Counts(counts)
	}
	for row := range counts {
		if counts[row] != NoCount {
			continue
		}
		if count, ok := Count(c, row); ok {
			counts[row] = count
		}
	}
	return counts
}

// Fraction is [ParseFraction] of a row's label.
func Fraction(c *encoding.Column, row int) *big.Rat { return ParseFraction(Text(c, row)) }

// ParseFraction reads a fraction or a decimal of at least 0, and returns nil for
// any other text.
func ParseFraction(text string) *big.Rat {
	n, err := exact.ParseFraction(text)
	if err != nil || n.Sign() < 0 {
		return nil
	}
	return n.Rat()
}

// NotCount returns the error for a node, an edge or the graph whose label has a text
// that is no count.
func NotCount(owner, name, text string) error {
	return malformed(owner, name, text, "not a whole number of at least 0")
}

// NotFraction is [NotCount] for a fraction.
func NotFraction(owner, name, text string) error {
	return malformed(owner, name, text, "not a fraction such as 21/8")
}

func malformed(owner, name, text, fault string) error {
	if text == "" {
		return fmt.Errorf("%s has no %s", owner, name)
	}
	return fmt.Errorf("%s has %s = %s, which is %s", owner, name, message.Quote(text), fault)
}

// Without returns a copy of a table with no labels but the given ones.
func Without(table encoding.Table, except ...string) encoding.Table {
	return slices.DeleteFunc(slices.Clone(table), func(c *encoding.Column) bool {
		return schema.IsLabel(c.Name) && !slices.Contains(except, c.Name)
	})
}

// A Reader reads the labels of one document by their names.
type Reader struct {
	doc *encoding.Document
}

// Of returns the reader of a valid document.
func Of(doc *encoding.Document) Reader { return Reader{doc} }

// Has reports whether the graph, its nodes or its edges have a label.
func (r Reader) Has(name string) bool {
	return r.Text(name) != "" || r.doc.NodeAttrs.Column(name) != nil || r.doc.EdgeAttrs.Column(name) != nil
}

// Text returns a label of the graph, or "".
func (r Reader) Text(name string) string { return Text(r.doc.GraphAttrs.Column(name), 0) }

// IsTrue reports whether a label of the graph is true.
func (r Reader) IsTrue(name string) bool { return IsTrue(r.doc.GraphAttrs.Column(name), 0) }

// Count returns a label of the graph that is a whole number, and whether it has it.
func (r Reader) Count(name string) (n int32, stated bool, err error) {
	n, stated = Count(r.doc.GraphAttrs.Column(name), 0)
	if text := r.Text(name); text != "" && !stated {
		return 0, false, NotCount("the graph", name, text)
	}
	return n, stated, nil
}

// Fraction returns a label of the graph that is a fraction, or nil if it lacks it.
func (r Reader) Fraction(name string) (*big.Rat, error) {
	fraction := Fraction(r.doc.GraphAttrs.Column(name), 0)
	if text := r.Text(name); text != "" && fraction == nil {
		return nil, NotFraction("the graph", name, text)
	}
	return fraction, nil
}

// NodeCounts returns a whole number that every node must have, or nil if none has.
func (r Reader) NodeCounts(name string) ([]int32, error) {
	c := r.doc.NodeAttrs.Column(name)
	if c == nil {
		return nil, nil
	}
	counts := Counts(c, r.doc.NumNodes())
	for node, count := range counts {
		if count == NoCount {
			return nil, NotCount(quantity.Node(r.doc, node), name, Text(c, node))
		}
	}
	return counts, nil
}

// Marks returns the nodes on which a label is true, and their number.
func (r Reader) Marks(name string) (marks []bool, count int, err error) {
	c := r.doc.NodeAttrs.Column(name)
	marks = make([]bool, r.doc.NumNodes())
	for node := range marks {
		is, ok := schema.ParseBool(Text(c, node))
		if !ok {
			return nil, 0, malformed(quantity.Node(r.doc, node), name, Text(c, node), "neither true nor false")
		}
		marks[node] = is
		if is {
			count++
		}
	}
	return marks, count, nil
}

// Marked is [Reader.Marks] as a test, for those who take what is no boolean for false.
func (r Reader) Marked(name string) func(node int) bool {
	c := r.doc.NodeAttrs.Column(name)
	return func(node int) bool { return IsTrue(c, node) }
}

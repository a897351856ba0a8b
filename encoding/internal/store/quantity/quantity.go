// Package quantity reads a document's attributes as exact numbers, with errors
// that name the node or edge at fault.
package quantity

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// EdgeWeights reads an attribute as weights of at least 0. Self-loops, which
// never count, get 0 whatever they say.
func EdgeWeights(doc *encoding.Document, c *encoding.Column) (*exact.List, error) {
	c = WithPlainNumbers(c, len(doc.Edges))
	// A label has no value on the records that were left out.
	var skipped *encoding.Column
	if c != nil && schema.IsLabel(c.Name) {
		skipped = doc.EdgeAttrs.Column(schema.Skipped)
	}
	var decimals *column.Decimals
	if c != nil && skipped == nil {
		decimals, _ = c.Values.(*column.Decimals)
	}
	weights := exact.NewList(len(doc.Edges))
	err := exact.ByPages(len(doc.Edges), func(first, end int) error {
		if decimals != nil && areAllWeights(decimals, doc.Edges[first:end], first) {
			weights.SetPage(first/exact.PageSize, decimals.Mantissas[first:end], decimals.Exponents[first:end])
			return nil
		}
		for record := first; record < end; record++ {
			if reason, _ := skipped.Text(record); doc.Edges[record][0] == doc.Edges[record][1] || reason != "" {
				continue
			}
			n, err := at(c, record, 0)
			if err != nil {
				return fmt.Errorf("%s %w; a weight must be a number of at least 0", Edge(doc, record), err)
			}
			weights.Set(record, n)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return weights, nil
}

// areAllWeights reports whether the records from first on, of which none may be
// a self-loop, all have a number that the reader has parsed.
func areAllWeights(decimals *column.Decimals, edges [][2]int32, first int) bool {
	return first+len(edges) <= len(decimals.Exponents) &&
		!slices.Contains(decimals.Exponents[first:][:len(edges)], column.Irregular) &&
		!slices.ContainsFunc(edges, func(e [2]int32) bool { return e[0] == e[1] })
}

// NodeWeights reads an attribute as positive weights.
func NodeWeights(doc *encoding.Document, c *encoding.Column) (*exact.List, error) {
	c = WithPlainNumbers(c, doc.NumNodes())
	weights := exact.NewList(doc.NumNodes())
	for node := range weights.Len() {
		n, err := at(c, node, 1)
		if err != nil {
			return nil, fmt.Errorf("%s %w; a node's weight must be a number above 0", Node(doc, node), err)
		}
		weights.Set(node, n)
	}
	return weights, nil
}

// Counts reads a node attribute as whole numbers of at least 0. Those past
// 2³¹-1, which no count of edges can reach, become that.
func Counts(doc *encoding.Document, c *encoding.Column) ([]int32, error) {
	c = WithPlainNumbers(c, doc.NumNodes())
	counts := mem.Make[int32](doc.NumNodes())
	for node := range counts {
		n, err := at(c, node, 0)
		count, fits := n.Int64()
		if err == nil && !fits && !n.Rat().IsInt() {
			err = faultAt(c, node, errFraction)
		}
		if err != nil {
			return nil, fmt.Errorf("%s %w; it must be a whole number of at least 0", Node(doc, node), err)
		}
		counts[node] = math.MaxInt32
		if fits {
			counts[node] = int32(min(count, math.MaxInt32))
		}
	}
	return counts, nil
}

// ErrNegative is wrapped by the error for a number below 0.
var ErrNegative = errors.New("is negative")

var (
	errZero     = errors.New("is zero")
	errFraction = errors.New("is not whole")
)

func faultAt(c *encoding.Column, row int, err error) error {
	text, _ := c.Text(row)
	return fmt.Errorf("has %s = %s, which %w", c.Name, message.Quote(text), err)
}

// at returns a row's number, whose sign must be at least minSign.
func at(c *encoding.Column, row, minSign int) (exact.Number, error) {
	if n, ok := parsed(c, row); ok && n.Sign() >= minSign {
		return n, nil
	}
	text, _ := c.Text(row)
	text = strings.TrimSpace(text)
	if text == "" {
		return exact.Number{}, fmt.Errorf("has no value for %s", message.Quote(c.Name))
	}
	n, err := exact.Parse(text)
	// In a user's own attribute, 1/2 is as likely to be a date.
	if err != nil && schema.IsLabel(c.Name) {
		n, err = exact.ParseFraction(text)
	}
	switch {
	case err != nil && strings.Contains(text, ",") && isInNotation(text):
		err = errComma
	case err != nil:
	case n.Sign() < 0:
		err = ErrNegative
	case n.Sign() < minSign:
		err = errZero
	default:
		return n, nil
	}
	return exact.Number{}, faultAt(c, row, err)
}

// parsed returns a row's number if the reader has parsed it.
func parsed(c *encoding.Column, row int) (exact.Number, bool) {
	if c == nil {
		return exact.Number{}, false
	}
	decimals, ok := c.Values.(*column.Decimals)
	if !ok || row >= len(decimals.Exponents) || decimals.Exponents[row] == column.Irregular {
		return exact.Number{}, false
	}
	return exact.Decimal(decimals.Mantissas[row], decimals.Exponents[row]), true
}

// Node names a node in a message.
func Node(doc *encoding.Document, node int) string {
	return "node " + message.Quote(doc.Nodes.Name(node))
}

// Edge names a record in a message, counting those of its file from 1.
func Edge(doc *encoding.Document, record int) string {
	place := record
	if doc.Filter != nil && len(doc.Filter.Kept) == len(doc.Edges)+doc.Reading.Filtered {
		for i := 0; i <= place && i < len(doc.Filter.Kept); i++ {
			if !doc.Filter.Kept[i] {
				place++
			}
		}
	}
	return Record(doc, place, doc.Edges[record])
}

// Record is [Edge] for a record that the document need not hold.
func Record(doc *encoding.Document, record int, e [2]int32) string {
	return fmt.Sprintf("edge %d (%s to %s)", record+1, message.Quote(doc.Nodes.Name(int(e[0]))), message.Quote(doc.Nodes.Name(int(e[1]))))
}

// Package tabulate chooses the columns under which a document is written as a table.
package tabulate

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
)

// Edges returns the names of the columns of the ends, and the columns after them. It
// warns of what a table of edges cannot hold.
func Edges(doc *encoding.Document, opts encoding.WriteOptions) (ends [2]string, attrs encoding.Table) {
	attrs, keepsDirection := withDirection(doc)
	lost := loss.New(opts)
	lost.Isolated(doc)
	lost.Add(!keepsDirection, "the direction of edges")
	lost.NodeColumns(doc)
	lost.Warn("an edge table", doc)

	free := slices.IndexFunc(sniff.EndNames, func(pair [2]string) bool { return !has(attrs, pair[0]) && !has(attrs, pair[1]) })
	return sniff.EndNames[max(free, 0)], attrs
}

// Nodes returns the name of the column of the ids, and the columns after it.
func Nodes(doc *encoding.Document) (id string, attrs encoding.Table) {
	id = "id"
	for has(doc.NodeAttrs, id) {
		id = "node_" + id
	}
	return id, withDecimals(doc)
}

func has(attrs encoding.Table, name string) bool {
	return slices.ContainsFunc(attrs, func(c *encoding.Column) bool { return strings.EqualFold(c.Name, name) })
}

// withDirection returns the edge attributes, with a column for the direction
// where a reader would otherwise take it wrongly.
func withDirection(doc *encoding.Document) (attrs encoding.Table, kept bool) {
	implied := encoding.Document{Edges: doc.Edges, EdgeAttrs: slices.Clone(doc.EdgeAttrs)}
	edgetable.TakeDirection(&implied)
	all, some := loss.Direction(doc)
	if all == some && all == implied.Directed && len(implied.EdgeAttrs) == len(doc.EdgeAttrs) {
		return doc.EdgeAttrs, true
	}
	free := slices.IndexFunc(edgetable.DirectionNames, func(name string) bool { return !has(doc.EdgeAttrs, name) })
	if free < 0 {
		return doc.EdgeAttrs, false
	}
	values := &column.Func{Rows: len(doc.Edges), Text: func(row int) (string, bool) {
		if doc.IsDirected(row) {
			return "Directed", true
		}
		return "Undirected", true
	}}
	return append(slices.Clip(doc.EdgeAttrs), &encoding.Column{Name: edgetable.DirectionNames[free], Values: values}), true
}

// withDecimals returns the node attributes, with a decimal beside each label
// that is a fraction, which a spreadsheet could neither sort nor plot.
func withDecimals(doc *encoding.Document) encoding.Table {
	var attrs encoding.Table
	for _, c := range doc.NodeAttrs {
		attrs = append(attrs, c)
		name := schema.Lookup(c.Name).Decimal
		if name == "" || doc.NodeAttrs.Column(name) != nil {
			continue
		}
		// The label of a directed group is the square of its density.
		directed, _ := doc.GraphAttrs.Column(schema.Directed).Text(0)
		isSquare := c.Name == schema.GroupDensity && directed == "true"
		// Nodes share their few fractions, which may be long.
		decimals := make(map[string]string)
		for _, v := range c.Values.All() {
			if _, ok := decimals[v.Text]; !ok {
				decimals[v.Text] = decimalOf(v.Text, isSquare)
			}
		}
		attrs = append(attrs, &encoding.Column{Name: name, Type: encoding.Float, Values: &column.Func{
			Rows: doc.NumNodes(),
			Text: func(node int) (string, bool) {
				fraction, _ := c.Text(node)
				return decimals[fraction], decimals[fraction] != ""
			},
		}})
	}
	return attrs
}

// decimalOf returns the float64 nearest to a fraction such as 3/2, or its root if it is
// a square. It returns "" for other text.
func decimalOf(fraction string, isSquare bool) string {
	if strings.Trim(fraction, "0123456789/") != "" {
		return ""
	}
	exact, ok := new(big.Rat).SetString(fraction)
	if !ok {
		return ""
	}
	nearest, _ := exact.Float64()
	if isSquare {
		nearest = math.Sqrt(nearest)
	}
	return strconv.FormatFloat(nearest, 'g', -1, 64)
}

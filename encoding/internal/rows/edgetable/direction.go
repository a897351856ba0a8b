package edgetable

import (
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/schema"
)

// DirectionNames are the names of the column that gives each edge's direction:
// Gephi's, and one for a table that uses Gephi's for something else.
var DirectionNames = []string{"type", "direction"}

func isDirectionName(name string) bool {
	return slices.ContainsFunc(DirectionNames, func(s string) bool { return strings.EqualFold(s, name) })
}

// isLabel reports whether a column shows that gdense directed the edges.
func isLabel(name string) bool {
	label := schema.Lookup(name)
	return label.On == schema.OnEdge && (label.Directs || label.Colors)
}

func tellsDirection(name string) bool { return isDirectionName(name) || isLabel(name) }

// TakeDirection sets the direction of the edges if their columns show it, and
// removes the column that gave it.
func TakeDirection(doc *encoding.Document) {
	for i, c := range slices.Backward(doc.EdgeAttrs) {
		doc.Directed = doc.Directed || isLabel(c.Name)
		if directed := directions(c, len(doc.Edges)); directed != nil {
			doc.Directed = !slices.Contains(directed, false)
			if !doc.Directed && slices.Contains(directed, true) {
				doc.Mixed = directed
			}
			doc.EdgeAttrs = slices.Delete(doc.EdgeAttrs, i, i+1)
			return
		}
	}
}

// directions returns each row's direction, or nil if c does not give them all.
func directions(c *encoding.Column, rows int) []bool {
	if !isDirectionName(c.Name) {
		return nil
	}
	var directed []bool
	for row := range rows {
		text, _ := c.Text(row)
		is := strings.EqualFold(text, "directed")
		if !is && !strings.EqualFold(text, "undirected") {
			return nil
		}
		directed = append(directed, is)
	}
	return directed
}

package label

import (
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/gdense"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

// Weights names the attributes from which the caller's own functions took a
// result's weights. Where an attribute holds just those weights, the labels name
// it. Otherwise, and for an empty name, they spell the weights out.
type Weights struct {
	Edge, Node string
}

// checkWeightAttributes refuses a document without the attributes that a
// result's weights were read from.
func checkWeightAttributes(doc *encoding.Document, c gdense.Conditions) error {
	check := func(name, label string, table encoding.Table, rows int) error {
		if name != "" && name != label && rows > 0 && table.Column(name) == nil {
			return fmt.Errorf("%w: its weights are from %s, which the document lacks", ErrOtherGraph, message.Quote(name))
		}
		return nil
	}
	if err := check(c.Weight, schema.EdgeWeight, doc.EdgeAttrs, len(doc.Edges)); err != nil {
		return err
	}
	if err := check(c.Undamped, schema.UndampedWeight, doc.EdgeAttrs, len(doc.Edges)); err != nil {
		return err
	}
	return check(c.NodeWeight, schema.NodeCost, doc.NodeAttrs, doc.NumNodes())
}

// replaceLabels names the attributes that hold what a label of weights does.
func (w Weights) replaceLabels(doc *encoding.Document, labels *columns, g *snapshot.Graph, numbers []int32) {
	replace := func(list *[]gdense.Label, label, condition string, attribute *encoding.Column, read func(*encoding.Column) *exact.List) {
		i := slices.IndexFunc(*list, func(l gdense.Label) bool { return l.Name == label })
		if i < 0 || attribute == nil || attribute.Name == "" || schema.IsLabel(attribute.Name) || !holds((*list)[i], read(attribute)) {
			return
		}
		*list = slices.Delete(*list, i, i+1)
		i = slices.IndexFunc(labels.graph, func(l gdense.Label) bool { return l.Name == condition })
		labels.graph[i].Value = func(int) string { return attribute.Name }
	}
	replace(&labels.edges, schema.EdgeWeight, schema.Weight, doc.EdgeAttrs.Column(w.Edge), func(c *encoding.Column) *exact.List {
		return weightsByEdge(doc, c, g, numbers)
	})
	replace(&labels.nodes, schema.NodeCost, schema.NodeWeight, doc.NodeAttrs.Column(w.Node), func(c *encoding.Column) *exact.List {
		weights, _ := quantity.NodeWeights(doc, c) // nil if they are no weights
		return weights
	})
}

// weightsByEdge returns nil for a column that holds no weights.
func weightsByEdge(doc *encoding.Document, c *encoding.Column, g *snapshot.Graph, numbers []int32) *exact.List {
	byRecord, err := quantity.EdgeWeights(doc, c)
	if err != nil {
		return nil
	}
	weights := exact.NewList(g.Rows().Size())
	for record, e := range doc.Edges {
		edge := numbers[record]
		if e[0] == e[1] {
			continue
		}
		if edge == skipped {
			edge, _ = g.Index().Between(e[0], e[1])
		}
		weights.Raise(int(edge), byRecord.At(record))
	}
	return weights
}

func holds(label gdense.Label, weights *exact.List) bool {
	if weights == nil {
		return false
	}
	for row := range weights.Len() {
		if w, err := exact.ParseFraction(label.Value(row)); err != nil || w.Cmp(weights.At(row)) != 0 {
			return false
		}
	}
	return true
}

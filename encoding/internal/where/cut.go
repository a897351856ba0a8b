package where

import (
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// Cut returns doc with only the records that are kept, which are those that meet the
// conditions, and a [encoding.Filter] that leads back to it. If consume is true it may
// write into doc instead, and there is no way back.
func Cut(doc *encoding.Document, conditions []Condition, kept []bool, consume bool) *encoding.Document {
	out, filter := *doc, &encoding.Filter{Where: Texts(conditions), Kept: kept}
	if consume {
		out.Edges = appendKept(doc.Edges[:0], doc.Edges, kept)
	} else {
		filter.Whole, out.Edges = doc, appendKept(mem.Make[[2]int32](len(kept))[:0], doc.Edges, kept)
	}
	out.Mixed, out.EdgeAttrs = appendKept(nil, doc.Mixed, kept), nil
	for _, c := range doc.EdgeAttrs {
		out.EdgeAttrs = append(out.EdgeAttrs, column.Filter(c, kept))
	}
	was := doc.GraphAttrs.Column(schema.WasDirected)
	if text, _ := was.Text(0); text != "" {
		if directed, ok := schema.ParseRecords(text, len(kept)); ok {
			text = schema.FormatRecords(appendKept(nil, directed, kept))
			out.GraphAttrs = slices.Clone(doc.GraphAttrs)
			out.GraphAttrs[slices.Index(doc.GraphAttrs, was)] = &encoding.Column{
				Name: was.Name, Values: &column.Func{Rows: 1, Text: func(int) (string, bool) { return text, true }},
			}
		}
	}
	if earlier := Of(doc); earlier != nil {
		filter = &encoding.Filter{Where: slices.Concat(earlier.Where, filter.Where), Kept: Spread(kept, earlier.Kept, false), Whole: earlier.Whole}
	}
	out.Filter, out.Reading.Where, out.Reading.Filtered = filter, Describe(filter.Where), len(filter.Kept)-len(out.Edges)
	return &out
}

// appendKept appends the items that are kept. to may be the start of items.
func appendKept[T any](to, items []T, kept []bool) []T {
	for i, item := range items {
		if kept[i] {
			to = append(to, item)
		}
	}
	return to
}

// Spread returns an item for each record: those given in turn for the ones that are
// kept, and filler for the rest.
func Spread[T any](items []T, kept []bool, filler T) []T {
	all := mem.Make[T](len(kept))
	for record := range all {
		all[record] = filler
		if kept[record] {
			all[record], items = items[0], items[1:]
		}
	}
	return all
}

// Of returns a document's filter, unless it has none or its graph has changed since.
func Of(doc *encoding.Document) *encoding.Filter {
	f := doc.Filter
	if f == nil || f.Whole != nil && (f.Whole.NumNodes() != doc.NumNodes() || len(f.Whole.Edges) != len(f.Kept)) {
		return nil
	}
	edges := doc.Edges
	for record, kept := range f.Kept {
		if !kept {
			continue
		}
		if len(edges) == 0 || f.Whole != nil && f.Whole.Edges[record] != edges[0] {
			return nil
		}
		edges = edges[1:]
	}
	if len(edges) > 0 {
		return nil
	}
	return f
}

// Labelled returns a labelled document without the records that its result did not
// see. Those are the ones that fail the conditions which it states, and in a table,
// which can state none, the ones that are marked so. It returns an error, beside the
// best document that it has, if the marks do not agree with the conditions.
func Labelled(doc *encoding.Document) (*encoding.Document, error) {
	label, _ := doc.GraphAttrs.Column(schema.Where).Text(0)
	unmarked := unmarkedRecords(doc)
	switch {
	case label == "" && unmarked == nil:
		return doc, nil
	case label == "":
		return Cut(doc, nil, unmarked, false), nil
	}
	conditions, err := split(label)
	var kept []bool
	if err == nil {
		err = checkEnds(doc, conditions)
	}
	if err == nil {
		kept, err = Judge(doc, conditions)
	}
	if err != nil {
		return doc, fmt.Errorf("%s: %w", schema.Where, err)
	}
	cut := Cut(doc, conditions, kept, false)
	for record, meets := range kept {
		switch isMarked := unmarked != nil && !unmarked[record]; {
		case meets && isMarked:
			return cut, fmt.Errorf("%s is skipped as %s, but it meets %s", quantity.Edge(doc, record), schema.Filtered, Describe(Texts(conditions)))
		case !meets && !isMarked:
			return cut, fmt.Errorf("%s fails %s, but is not skipped as %s", quantity.Edge(doc, record), Describe(Texts(conditions)), schema.Filtered)
		}
	}
	return cut, nil
}

// unmarkedRecords tells the records that are not marked as filtered, or is nil if none is.
func unmarkedRecords(doc *encoding.Document) (unmarked []bool) {
	reasons := doc.EdgeAttrs.Column(schema.Skipped)
	if reasons == nil {
		return nil
	}
	for record, reason := range reasons.Values.All() {
		if reason.Text != schema.Filtered || record >= len(doc.Edges) {
			continue
		}
		if unmarked == nil {
			unmarked = mem.Filled(len(doc.Edges), true)
		}
		unmarked[record] = false
	}
	return unmarked
}

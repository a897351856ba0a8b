package where

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/schema"
)

// Ends are the attributes by which a condition judges the names of a record's first and
// second end. A labelled file holds them as labels, since its edges may have been turned
// and its names given the prefix of their side.
var Ends = [2]string{schema.SourceID, schema.TargetID}

// EndNames are what people call the [Ends].
var EndNames = [2]string{"source", "target"}

// plain spells a condition, or its attribute, for a person.
func plain(text string) string {
	attribute := text[:strings.IndexAny(text+"=", operatorMarks)]
	if end := slices.Index(Ends[:], attribute); end >= 0 {
		return EndNames[end] + strings.TrimPrefix(text, attribute)
	}
	return text
}

// endColumns returns those of [Ends] that the conditions judge.
func endColumns(doc *encoding.Document, conditions []Condition) (columns encoding.Table) {
	for end, name := range Ends {
		if slices.Contains(Attributes(conditions), name) {
			text := func(record int) (string, bool) { return doc.PlainName(int(doc.Edges[record][end])), true }
			columns = append(columns, &encoding.Column{Name: name, Type: encoding.String, Values: &column.Func{Rows: len(doc.Edges), Text: text}})
		}
	}
	return columns
}

// WithEnds returns doc with the attributes that conditions on its ends need.
func WithEnds(doc *encoding.Document, conditions []Condition) *encoding.Document {
	ends := endColumns(doc, conditions)
	if ends == nil {
		return doc
	}
	isStale := func(c *encoding.Column) bool { return ends.Column(c.Name) != nil }
	out := *doc
	out.EdgeAttrs = append(slices.DeleteFunc(slices.Clone(doc.EdgeAttrs), isStale), ends...)
	return &out
}

// EndLabels returns the labels that conditions on ends need on the filter's whole document.
func EndLabels(f *encoding.Filter) encoding.Table {
	conditions, _ := Parse(f.Where) // They were spelled by Texts.
	columns := endColumns(f.Whole, conditions)
	for i, c := range columns {
		// A document that was labelled before has what was judged, unlike its ends.
		columns[i] = cmp.Or(f.Whole.EdgeAttrs.Column(c.Name), c)
	}
	return columns
}

// checkEnds refuses a label that a condition judges and that names neither end of its edge.
func checkEnds(doc *encoding.Document, conditions []Condition) error {
	for _, c := range endColumns(doc, conditions) {
		stated := doc.EdgeAttrs.Column(c.Name)
		for record, e := range doc.Edges {
			text, _ := stated.Text(record)
			isNamed := func(node int32) bool {
				name := doc.PlainName(int(node))
				return name == text || strings.HasSuffix(name, ":"+text)
			}
			if !slices.ContainsFunc(e[:], isNamed) {
				return fmt.Errorf("the %s of %s is neither of its ends", c.Name, quantity.Edge(doc, record))
			}
		}
	}
	return nil
}

// SetEnds gives the current record its ends, which are nodes of doc.
func (s *Stream) SetEnds(doc *encoding.Document, record [2]int32) {
	for i := range s.conditions {
		if end := slices.Index(Ends[:], s.conditions[i].Attribute); end >= 0 {
			s.values[i], s.seen[i] = doc.PlainName(int(record[end])), true
		}
	}
}

package where

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
	"gdense.example/internal/text/message"
)

// Attributes returns the attribute of each condition.
func Attributes(conditions []Condition) (names []string) {
	for _, c := range conditions {
		names = append(names, c.Attribute)
	}
	return names
}

// Texts spells each condition.
func Texts(conditions []Condition) (texts []string) {
	for _, c := range conditions {
		texts = append(texts, c.String())
	}
	return texts
}

// Describe spells conditions for a person.
func Describe(texts []string) string {
	spelled := make([]string, len(texts))
	for i, text := range texts {
		spelled[i] = plain(text)
	}
	return strings.Join(spelled, " and ")
}

// meetsAll reports whether a record meets so many conditions. A value that cannot be
// read is an error only if no other condition leaves its record out.
func meetsAll(conditions int, meets func(condition int) (bool, error)) (_ bool, first error) {
	for i := range conditions {
		switch ok, err := meets(i); {
		case err == nil && !ok:
			return false, nil
		case first == nil:
			first = err
		}
	}
	return first == nil, first
}

// recordsPerCore is the least work that takes far longer than waking a core.
const recordsPerCore = 1 << 16

// Judge reports of each record whether it meets the conditions, which must name
// their attributes exactly. Its error names the first record that cannot be judged.
func Judge(doc *encoding.Document, conditions []Condition) ([]bool, error) {
	if err := Check(doc, conditions); err != nil {
		return nil, err
	}
	tests := make([]func(record int) (bool, error), len(conditions))
	for i := range conditions {
		tests[i] = conditions[i].on(doc)
	}
	kept := mem.Make[bool](len(doc.Edges))
	var mu sync.Mutex
	var fault error
	faultAt := len(kept)
	parallel.Ranges(len(kept), recordsPerCore, func(first, end int) {
		var err error
		record := first
		for ; record < end && err == nil; record++ {
			kept[record], err = meetsAll(len(tests), func(i int) (bool, error) { return tests[i](record) })
		}
		mu.Lock()
		defer mu.Unlock()
		if err != nil && record-1 < faultAt {
			fault, faultAt = err, record-1
		}
	})
	if fault != nil {
		return nil, fmt.Errorf("%s %w", quantity.Edge(doc, faultAt), fault)
	}
	return kept, nil
}

// Check refuses to order a column of numbers as text, which a mistyped value would do.
func Check(doc *encoding.Document, conditions []Condition) error {
	for _, c := range conditions {
		values := doc.EdgeAttrs.Column(c.Attribute)
		areNumbers := values != nil && (values.Type == encoding.Int || values.Type == encoding.Float)
		if isBareText := c.kind == asText && c.text == c.spelling; isBareText && c.orders() && areNumbers {
			return fmt.Errorf("the condition %s compares numbers with %s, which is neither a number nor a time", &c, message.Quote(c.text))
		}
	}
	return nil
}

// on returns the test of a document's records.
func (c *Condition) on(doc *encoding.Document) func(record int) (bool, error) {
	values := doc.EdgeAttrs.Column(c.Attribute)
	if c.kind == asNumber {
		values = quantity.WithPlainNumbers(values, len(doc.Edges))
	}
	decimals := new(column.Decimals)
	if values != nil {
		if parsed, ok := values.Values.(*column.Decimals); ok {
			decimals = parsed
		}
	}
	return func(record int) (bool, error) {
		if record < len(decimals.Exponents) && decimals.Exponents[record] != column.Irregular {
			if meets, ok := c.meetsDecimal(decimals.Mantissas[record], decimals.Exponents[record]); ok {
				return meets, nil
			}
		}
		text, _ := values.Text(record)
		return c.meets(text)
	}
}

// A Stream judges the records of a file that is read in passes, one at a time.
type Stream struct {
	conditions []Condition
	values     []string // of the current record, for each condition
	seen       []bool   // some record had a value
}

// NewStream returns a stream for conditions that name their attributes exactly.
func NewStream(conditions []Condition) *Stream {
	return &Stream{conditions, make([]string, len(conditions)), make([]bool, len(conditions))}
}

// Set gives the current record a value.
func (s *Stream) Set(attribute string, value []byte) {
	for i := range s.conditions {
		if s.conditions[i].Attribute == attribute {
			s.values[i], s.seen[i] = string(value), true
		}
	}
}

// Next reports whether the current record meets the conditions, and starts another.
// Its error completes a sentence about the record.
func (s *Stream) Next() (bool, error) {
	defer clear(s.values)
	return meetsAll(len(s.values), func(i int) (bool, error) { return s.conditions[i].meets(s.values[i]) })
}

// Unseen returns an attribute for which no record had a value, or "".
func (s *Stream) Unseen() string {
	if i := slices.Index(s.seen, false); i >= 0 {
		return s.conditions[i].Attribute
	}
	return ""
}

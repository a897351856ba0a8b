// Package where holds conditions on edge records, such as weight>=5, and leaves out
// the records that fail them.
//
// The value in a condition says how to compare: a number exactly, a date as a time,
// and all else as text. So a record is judged by its own values alone, and alike
// whether its file is read whole or in passes.
package where

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/internal/exact"
	"gdense.example/internal/text/instant"
	"gdense.example/internal/text/message"
)

// A Condition compares an attribute of a record with a value.
type Condition struct {
	Attribute string

	operator string
	accepts  [3]bool // a record whose value is less, equal or greater
	spelling string  // of the value, with any quotes

	kind   kind
	text   string
	number exact.Number
	time   time.Time // also of a number that may count the seconds since 1970
}

// A kind says how values are compared.
type kind uint8

const (
	asText kind = iota
	asNumber
	asTime
)

const operatorMarks = "=!<>"

var operators = map[string][3]bool{
	"=": {false, true, false}, "==": {false, true, false}, "!=": {true, false, true},
	"<": {true, false, false}, "<=": {true, true, false},
	">": {false, false, true}, ">=": {false, true, true},
}

// Parse reads conditions, each an attribute, an operator and a value. Quotes make a
// value text, and let a name or a value hold the marks of an operator.
func Parse(texts []string) ([]Condition, error) {
	conditions := make([]Condition, len(texts))
	for i, text := range texts {
		if err := conditions[i].parse(strings.TrimSpace(text)); err != nil {
			return nil, fmt.Errorf("the condition %s %w", message.Quote(text), err)
		}
	}
	return conditions, nil
}

func (c *Condition) parse(text string) error {
	afterQuotes := 0
	if strings.HasPrefix(text, `"`) {
		afterQuotes = strings.Index(text[1:], `"`) + 1
	}
	at := strings.IndexAny(text[afterQuotes:], operatorMarks)
	if at < 0 {
		return errors.New("has no operator; write one such as 'weight>=5', in quotes for the shell")
	}
	name, rest := text[:afterQuotes+at], text[afterQuotes+at:]
	value := strings.TrimLeft(rest, operatorMarks)
	c.Attribute, _ = unquote(strings.TrimSpace(name))
	c.operator, c.spelling = strings.TrimSuffix(rest, value), strings.TrimSpace(value)
	var known bool
	switch c.accepts, known = operators[c.operator]; {
	case !known:
		return fmt.Errorf("has the operator %s; use =, !=, <, <=, > or >=", c.operator)
	case c.Attribute == "":
		return errors.New("names no attribute")
	case c.spelling == "":
		return errors.New("has no value")
	}
	return c.parseValue()
}

func (c *Condition) parseValue() (err error) {
	var quoted bool
	c.text, quoted = unquote(c.spelling)
	isCode := len(c.text) > 1 && c.text[0] == '0' && c.text[1]-'0' <= 9 // such as 007
	if quoted || isCode && !c.orders() {
		return nil
	}
	if c.number, err = exact.Parse(c.text); err == nil {
		c.kind = asNumber
		// A smaller number beside a date is likelier a year than a time before 1973.
		if c.number.Cmp(exact.Int(1e8)) >= 0 {
			c.time, _ = instant.Parse(c.text) // zero if it is too large
		}
		return nil
	}
	c.time, err = instant.Parse(c.text)
	switch {
	case err == nil:
		c.kind = asTime
	case c.orders() && (instant.HasDate(c.text) || localDate.MatchString(c.text)):
		return fmt.Errorf("has a value that %w; quotes round it compare it as text", err)
	}
	return nil
}

// localDate matches a date such as 1/8/2013, whose order as text would mislead.
var localDate = regexp.MustCompile(`^(\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}[/.]\d\d?[/.]\d\d?)\b`)

func unquote(text string) (inner string, quoted bool) {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1], true
	}
	return text, false
}

// orders reports whether the condition asks for more than equality.
func (c *Condition) orders() bool { return c.accepts[0] != c.accepts[2] }

// String spells the condition as [Parse] reads it.
func (c *Condition) String() string {
	name, space := c.Attribute, ""
	if strings.ContainsAny(name, operatorMarks) || name != strings.TrimSpace(name) {
		name = `"` + name + `"`
	}
	if strings.ContainsAny(c.spelling[:1], operatorMarks) {
		space = " "
	}
	return name + c.operator + space + c.spelling
}

var errNumber = errors.New("is not a number")

// meets reports whether a record's value meets the condition. A missing one does not.
func (c *Condition) meets(value string) (bool, error) {
	value = strings.TrimSpace(value)
	if value == "" || c.kind != asText && cells.MeansMissing(value) {
		return false, nil
	}
	order, err := c.compare(value)
	if err != nil && !c.differsFrom(value) {
		return false, fmt.Errorf("has %s = %s, which %w, so the condition %s cannot judge it", plain(c.Attribute), message.Quote(value), err, plain(c.String()))
	}
	return c.accepts[order+1], nil
}

// differsFrom reports whether a value that is no number can be judged all the same:
// 3B is simply unequal to 3, but 3,0 or a date may not be.
func (c *Condition) differsFrom(value string) bool {
	isWord := strings.Trim(value, "0123456789+-,. ") != "" && !instant.HasDate(value)
	return c.kind == asNumber && !c.orders() && isWord
}

// compare returns the order of a value and the condition's, which with an error is not 0.
func (c *Condition) compare(value string) (order int, err error) {
	switch {
	case c.kind == asText:
		return cmp.Compare(value, c.text), nil
	case c.kind == asTime, !c.time.IsZero() && instant.HasDate(value):
		t, err := instant.Parse(value)
		return t.Compare(c.time), err
	}
	n, err := exact.Parse(value)
	if err != nil {
		return 1, errNumber
	}
	return n.Cmp(c.number), nil
}

// meetsDecimal is meets for a value that a reader has parsed. It reports ok unless
// only the text can tell.
func (c *Condition) meetsDecimal(mantissa uint64, exponent int16) (meets, ok bool) {
	switch c.kind {
	case asNumber:
		return c.accepts[exact.Decimal(mantissa, exponent).Cmp(c.number)+1], true
	case asTime:
		t, err := instant.FromNumber(mantissa, int(exponent))
		return c.accepts[t.Compare(c.time)+1], err == nil
	}
	return false, false
}

// Join spells conditions as one label: with spaces between them, and in quotes as in
// CSV where they have spaces of their own.
func Join(conditions []string) string {
	var label strings.Builder
	w := csv.NewWriter(&label)
	w.Comma = ' '
	_ = w.WriteAll([][]string{conditions}) // a Builder does not fail
	return strings.TrimSuffix(label.String(), "\n")
}

// split is the inverse of [Join].
func split(label string) ([]Condition, error) {
	r := csv.NewReader(strings.NewReader(label))
	r.Comma = ' '
	texts, err := r.Read()
	if err != nil {
		return nil, errors.New("it is no list of conditions")
	}
	return Parse(texts)
}

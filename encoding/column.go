package encoding

import (
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Type is the type of an attribute. Values are held as text whatever their
// type, so that no digit is lost.
type Type uint8

// The attribute types. A Bool value is "true" or "false", an Int is a decimal
// that fits 64 bits, and a Float is accepted by [strconv.ParseFloat].
const (
	String Type = iota
	Bool
	Int
	Float
)

// A Value is one attribute of one node, edge or graph.
type Value struct {
	Text string

	// HTML marks a DOT string that was written in angle brackets.
	HTML bool
}

// Values is the content of a column. It is safe for concurrent reading.
type Values interface {
	// At returns the value of a row, if it has one.
	At(row int) (Value, bool)

	// All yields the rows that have a value, in ascending order.
	All() iter.Seq2[int, Value]
}

// A Column is one attribute of all nodes, of all edges or of the graph.
type Column struct {
	Name   string
	Type   Type
	Values Values

	// Default, if not nil, stands for the rows that have no value.
	Default *Value

	// Number is the place, from 1, of the column in the table that it was read from,
	// and 0 for any other.
	Number int
}

func (c *Column) hasNumber(text string) bool { return c.Number > 0 && text == strconv.Itoa(c.Number) }
func (c *Column) hasName(text string) bool   { return text != "" && strings.EqualFold(c.Name, text) }

// Text returns the value of a row, or else the default. It returns false if
// there is neither, or if c is nil.
func (c *Column) Text(row int) (string, bool) {
	if c == nil {
		return "", false
	}
	if v, ok := c.Values.At(row); ok {
		return v.Text, true
	}
	if c.Default != nil {
		return c.Default.Text, true
	}
	return "", false
}

// A Table is a list of columns with distinct names.
type Table []*Column

// Column returns the column with the given name, or nil.
func (t Table) Column(name string) *Column {
	for _, c := range t {
		if c.Name == name {
			return c
		}
	}
	return nil
}

// Find returns the column that a user means by a text: the one with that name, or
// else with that Number, or else the only one with that name in another letter
// case. It returns nil if there is none.
func (t Table) Find(text string) *Column {
	if c := t.Column(text); c != nil {
		return c
	}
	if at := slices.IndexFunc(t, func(c *Column) bool { return c.hasNumber(text) }); at >= 0 {
		return t[at]
	}
	if fitting := slices.DeleteFunc(slices.Clone(t), func(c *Column) bool { return !c.hasName(text) }); len(fitting) == 1 {
		return fitting[0]
	}
	return nil
}

package build

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/schema"
)

// Attributes collects the columns of the graph, of the nodes or of the edges.
type Attributes struct {
	keep    func(name string) bool
	needed  []string
	aliases map[string]string
	byKey   map[string]*Column // nil for a column that is not kept
	order   []*Column
}

// A Column is an attribute that is being read. Its type widens to hold every
// value. The methods that set something do nothing on a nil Column.
type Column struct {
	encoding.Column
	store column.Store
	typed bool
}

// Need keeps the named columns for the reader's own use, whatever the options say.
func (a *Attributes) Need(names ...string) { a.needed = append(a.needed, names...) }

// Alias says that the file spells the name of an attribute as key.
func (a *Attributes) Alias(key, name string) {
	if a.aliases == nil {
		a.aliases = make(map[string]string)
	}
	a.aliases[key] = name
}

// Column returns the column for a key of the file, or nil if it is not kept.
func (a *Attributes) Column(key []byte) *Column {
	if c, ok := a.byKey[string(key)]; ok {
		return c
	}
	if a.byKey == nil {
		a.byKey = make(map[string]*Column)
	}
	var c *Column
	name := string(key)
	if a.keeps(name) || slices.Contains(a.needed, name) {
		c = new(Column)
		c.Name, c.Values = name, &c.store
		a.order = append(a.order, c)
	}
	a.byKey[name] = c
	return c
}

// Named is Column for a key that the reader knows.
func (a *Attributes) Named(key string) *Column {
	if c, ok := a.byKey[key]; ok {
		return c
	}
	return a.Column([]byte(key))
}

// keeps reports whether the options ask for the attribute with a key.
func (a *Attributes) keeps(key string) bool {
	if name, ok := a.aliases[key]; ok {
		key = name
	}
	return a.keep == nil || a.keep(key)
}

// Find returns the column with the given key, ready for reading, or nil if it
// has no value.
func (a *Attributes) Find(key string) *encoding.Column {
	c := a.byKey[key]
	if c == nil || c.store.Len() == 0 {
		return nil
	}
	c.store.Close()
	return &c.Column
}

// Drop leaves a column out of the document. It may be nil.
func (a *Attributes) Drop(c *encoding.Column) {
	a.order = slices.DeleteFunc(a.order, func(own *Column) bool { return &own.Column == c })
}

// Set gives a row a value of the given type.
func (c *Column) Set(row int, text []byte, typ encoding.Type) {
	if c != nil {
		c.Declare(typ)
		c.store.Set(row, text, false)
	}
}

// SetUntyped gives a row a value, unless it is empty, in a format that declares no
// types. The column gets the narrowest type that holds all its values.
func (c *Column) SetUntyped(row int, text []byte) {
	if c != nil && len(text) > 0 {
		c.store.Set(row, text, false)
	}
}

// SetDefault gives the column a default of the given type.
func (c *Column) SetDefault(text string, typ encoding.Type) {
	if c != nil {
		c.Declare(typ)
		c.Default = &encoding.Value{Text: text}
	}
}

// Declare widens the column to hold a type, and keeps it even without values.
func (c *Column) Declare(typ encoding.Type) {
	switch {
	case c == nil:
	case c.typed:
		c.Type = column.Wider(c.Type, typ)
	default:
		c.Type, c.typed = typ, true
	}
}

// table closes the columns. moved, if not nil, has the final row of each row.
func (a *Attributes) table(moved []int32) encoding.Table {
	var table encoding.Table
	for _, c := range a.order {
		// A label without values still says something, as gd_reversed does.
		isEmpty := c.store.Len() == 0 && c.Default == nil && (!c.typed || !schema.IsLabel(c.Name))
		if isEmpty || slices.Contains(a.needed, c.Name) && !a.keeps(c.Name) {
			continue
		}
		c.store.Close()
		if !c.typed {
			c.Type = column.Infer(&c.store)
		}
		if moved != nil {
			merged := new(column.Store)
			for row, v := range c.store.All() {
				merged.SetValue(int(moved[row]), v)
			}
			merged.Close()
			c.Values = merged
		}
		table = append(table, &c.Column)
	}
	a.restoreNames(table)
	return table
}

// restoreNames gives each column with an alias its name, unless another has it.
func (a *Attributes) restoreNames(table encoding.Table) {
	taken := make(map[string]bool, len(table))
	for _, c := range table {
		taken[c.Name] = true
	}
	for _, c := range table {
		if name, ok := a.aliases[c.Name]; ok && !taken[name] {
			c.Name, taken[name] = name, true
		}
	}
}

// NumberType returns Int or Float for a number, and String for other text. An
// integer past 64 bits is text, since a float would lose its digits.
func NumberType(text []byte) encoding.Type {
	const safeDigits = 18
	if !column.IsNumber(text) {
		for _, word := range [...]string{"nan", "inf", "+inf", "-inf", "infinity", "+infinity", "-infinity"} {
			if len(text) == len(word) && strings.EqualFold(string(text), word) {
				return encoding.Float
			}
		}
		return encoding.String
	}
	typ := encoding.Int
	for _, c := range text {
		if c == '.' {
			typ = encoding.Float
		} else if c > '9' {
			return parsedAs(encoding.Float, text)
		}
	}
	if len(text) > safeDigits {
		return parsedAs(typ, text)
	}
	return typ
}

// parsedAs returns typ if the number lies in its range, and otherwise String.
func parsedAs(typ encoding.Type, number []byte) encoding.Type {
	var err error
	if typ == encoding.Int {
		_, err = strconv.ParseInt(string(number), 10, 64)
	} else {
		_, err = strconv.ParseFloat(string(number), 64)
	}
	if err != nil {
		return encoding.String
	}
	return typ
}

var trueText, falseText = []byte("true"), []byte("false")

// Bool returns a truth value in the document's spelling, and false for other text.
func Bool(text []byte) ([]byte, bool) {
	switch string(text) {
	case "1", "true", "True", "TRUE", "1.0":
		return trueText, true
	case "0", "false", "False", "FALSE", "0.0":
		return falseText, true
	}
	return text, false
}

// DirectionOf reads a truth value that says whether an edge is directed.
func DirectionOf(text []byte) Direction {
	switch word, ok := Bool(text); {
	case !ok:
		return Unstated
	case word[0] == 't':
		return Directed
	}
	return Undirected
}

// PlainInteger returns a whole number such as 2.0 or +02 as 2, and any other
// number as it is.
func PlainInteger(number []byte) []byte {
	if _, isPlain := names.Integer(number); isPlain {
		return number
	}
	whole, fraction, _ := strings.Cut(string(number), ".")
	value, err := strconv.ParseInt(whole, 10, 64)
	if err != nil || strings.Trim(fraction, "0") != "" {
		return number
	}
	return strconv.AppendInt(nil, value, 10)
}

package columnar

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/internal/text/message"
)

// A cursor goes through the rows of one column.
//
// A page has an entry for each row, or in a list for each item. An entry has a value
// if its definition level is the highest, and goes on with the row before if its
// repetition level is not 0.
type cursor struct {
	field
	pages
	entry, value int // the next in the page

	group     int   // the row groups that have been begun
	groupEnd  int64 // the row after the current group
	spell     speller
	isInteger bool
	joiner    string // between the items of a list
	item      []byte // the text of a value, before it is quoted
}

func newCursor(f *File, of field) *cursor {
	c := &cursor{field: of, joiner: ";", pages: pages{file: f, column: of.leaf}}
	if of.leaf != nil {
		c.spell, c.isInteger = spellerOf(of.leaf.Type()), isInteger(of.leaf.Type())
	}
	return c
}

// seekRow makes sure that the page has the entry with which the file's next row starts.
func (c *cursor) seekRow() error {
	for c.file.row == c.groupEnd {
		if c.entry < c.entries || c.left > 0 {
			return c.fault(errors.New("it has more values than the group has rows"))
		}
		group := &c.file.groups[c.group]
		c.group, c.groupEnd = c.group+1, c.groupEnd+group.NumRows
		if err := c.begin(&group.Columns[c.leaf.Index()]); err != nil {
			return c.fault(err)
		}
	}
	more, err := c.seekEntry()
	if err == nil && !more {
		return c.fault(errors.New("it has fewer values than the group has rows"))
	}
	return err
}

// seekEntry turns pages until there is an entry, and returns false if the group has no more.
func (c *cursor) seekEntry() (bool, error) {
	for c.entry == c.entries {
		if c.left <= 0 {
			return false, nil
		}
		if err := c.next(); err != nil {
			return false, c.fault(err)
		}
		c.entry, c.value = 0, 0
	}
	return true, nil
}

func (c *cursor) fault(err error) error {
	return damaged(fmt.Sprintf("column %s of row group %d, from row %d on", message.Quote(c.name), c.group, c.file.row+1), err)
}

// take passes an entry, and returns the position of its value, or -1 if it has none.
func (c *cursor) take() int {
	if c.entry++; len(c.definitions) > 0 && int(c.definitions[c.entry-1]) != c.leaf.MaxDefinitionLevel() {
		return -1
	}
	if c.value++; c.indexed {
		return int(c.indexes[c.value-1])
	}
	return c.value - 1
}

// appendCell appends the next row's cell.
func (c *cursor) appendCell(text []byte) ([]byte, error) {
	if c.leaf == nil {
		return append(text, c.constant...), nil
	}
	if c.entry == c.entries || c.file.row == c.groupEnd {
		if err := c.seekRow(); err != nil {
			return nil, err
		}
	}
	if c.leaf.MaxRepetitionLevel() > 0 {
		return c.appendList(text)
	}
	at := c.take()
	switch {
	case at < 0:
		return text, nil
	case c.isInteger:
		return strconv.AppendInt(text, c.current().integers[at], 10), nil
	}
	c.item = c.spell(c.item[:0], &c.current().Values, at)
	// Without quotes, a value that is the column's name could pass for a second header.
	if string(c.item) == c.name {
		return cells.AppendQuoted(text, c.name), nil
	}
	return cells.Append(text, c.item), nil
}

// appendList appends the items of the next row as one cell, without those that are null.
func (c *cursor) appendList(text []byte) (_ []byte, err error) {
	c.item = c.item[:0]
	for more := true; more; more = more && c.repetitions[c.entry] != 0 {
		if at := c.take(); at >= 0 {
			c.item = append(c.spell(c.item, &c.current().Values, at), c.joiner...)
		}
		if build.TooLong(len(c.item)) {
			return nil, c.file.inRow(build.ErrToken)
		}
		if more, err = c.seekEntry(); err != nil {
			return nil, err
		}
	}
	if len(c.item) == 0 {
		return text, nil
	}
	return cells.Append(text, c.item[:len(c.item)-len(c.joiner)]), nil
}

// integers returns the values of the next rows, up to the first without one, to the
// page's end or to the given count. It returns none unless the column holds integers.
func (c *cursor) integers(most int) ([]int64, error) {
	if !c.isInteger || c.leaf.MaxRepetitionLevel() > 0 {
		return nil, nil
	}
	if err := c.seekRow(); err != nil {
		return nil, err
	}
	count := int(min(int64(min(most, c.entries-c.entry)), c.groupEnd-c.file.row))
	if len(c.definitions) > 0 {
		isNull := func(level int32) bool { return int(level) != c.leaf.MaxDefinitionLevel() }
		if null := slices.IndexFunc(c.definitions[c.entry:][:count], isNull); null >= 0 {
			count = null
		}
	}
	if !c.indexed {
		return c.plain.integers[c.value:][:count], nil
	}
	// The page has no values of its own, so their place is free.
	found := slices.Grow(c.plain.integers[:0], count)[:count]
	for i, at := range c.indexes[c.value:][:count] {
		found[i] = c.dictionary.integers[at]
	}
	c.plain.integers = found
	return found, nil
}

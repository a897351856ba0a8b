package nodelink

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// cellKeys are the keys of the items of a link that is an array, by position.
var cellKeys = []string{"source", "target", column.Weight}

// A rowTable holds back the first links that are arrays. Without a list of nodes
// to check them against, they are the rows of a table like any other, which may
// have a header, or a relation between the ends.
type rowTable struct {
	held    []*build.Record
	bytes   int
	decided bool     // what the columns mean
	keys    []string // of each position, if they are not cellKeys
	width   int      // 2 or 3, once decided
	doubted bool     // a warning about the columns was given
	mutual  bool     // whether the held rows could be lists of neighbours
}

// row reads a link that is an array.
func (p *parser) row(r *build.Record) {
	const mostRows, mostBytes = 1000, 32 << 10 // about what the guessing sees of a table
	t := &p.rows
	isChosen := p.b.Source != "" || p.b.Target != "" || p.b.Header != encoding.DetectHeader
	if t.decided || p.b.NumNodes() > 0 && !isChosen {
		p.tuple(r, "a link", cellKeys...)
		p.addRow(r)
		return
	}
	own := new(build.Record)
	p.tuple(own, "a link", cellKeys...)
	for _, f := range r.Fields { // the key of a link in an object of links
		own.Fields = append(own.Fields, build.Field{Key: own.Copy(f.Key), Text: own.Copy(f.Text), Nested: true})
	}
	if cell(own, cellKeys[0]) == nil || cell(own, cellKeys[1]) == nil {
		p.addRow(own) // for its error about the missing ends
		return
	}
	t.held = append(t.held, own)
	for _, f := range own.Fields {
		t.bytes += len(f.Text)
	}
	if len(t.held) == mostRows || t.bytes > mostBytes {
		p.releaseRows(false)
	}
}

// cell returns an item of an array, and not an attribute of that name.
func cell(r *build.Record, key string) *build.Field {
	if f := r.Find(key); f != nil && !f.Nested {
		return f
	}
	return nil
}

// releaseRows decides what the held rows are, and adds their links. whole says
// that no more follow.
func (p *parser) releaseRows(whole bool) {
	t := &p.rows
	if len(t.held) == 0 || p.Err() != nil {
		return
	}
	held := t.held
	t.held, t.decided, t.width = nil, true, 2
	if slices.ContainsFunc(held, func(r *build.Record) bool { return cell(r, cellKeys[2]) != nil }) {
		t.width = 3
	}
	t.mutual = listEachOther(held, 0, whole) || listEachOther(held, 1, whole)
	head := sniff.Head{Text: asCSV(held, t.width), Whole: whole}
	opts := p.b.ReadOptions
	opts.Mention = func(option, value string) string {
		if option == "Format" {
			return otherFormat
		}
		return p.b.Option(option, value)
	}
	l, err := sniff.Decide(head, sniff.Hint{Format: sniff.CSV, Declared: true}, opts)
	if placed, ok := errors.AsType[*encoding.Error](err); ok {
		p.Failf("%s", p.forJSON(placed.Err.Error(), [2]int{0, 1}))
		return
	}
	if err == nil && max(l.Ends[0], l.Ends[1]) < t.width {
		held = held[min(max(l.Start, 1)-1, len(held)):]
		p.takeLayout(l)
	}
	for _, r := range held {
		p.addRow(r)
	}
}

// otherFormat marks the advice to read a table in another format, which would
// fail on JSON. No cell of the table has a control character.
const otherFormat = "\x00"

// forJSON replaces such advice, in a message about the rows, by advice that works.
func (p *parser) forJSON(text string, ends [2]int) string {
	before, _, found := strings.Cut(text, otherFormat)
	if !found {
		return text
	}
	if end := strings.LastIndex(before, "; "); end >= 0 {
		before = before[:end]
	}
	return fmt.Sprintf("%s; %s %s reads each list as a link with those ends", before,
		p.b.Option("Source", strconv.Itoa(ends[0]+1)), p.b.Option("Target", strconv.Itoa(ends[1]+1)))
}

// listEachOther reports whether, with the rows numbered from base, row i holds j
// just where row j holds i. whole says that there are no further rows.
func listEachOther(rows []*build.Record, base uint64, whole bool) bool {
	listed := make(map[[2]uint64]bool)
	for i, r := range rows {
		for _, key := range cellKeys {
			f := cell(r, key)
			if f == nil {
				continue
			}
			number, ok := names.Integer(f.Text)
			isBeyond := number >= base+uint64(len(rows))
			if !ok || number < base || number == base+uint64(i) || isBeyond && whole {
				return false
			}
			if !isBeyond {
				listed[[2]uint64{base + uint64(i), number}] = true
			}
		}
	}
	for pair := range listed {
		if !listed[[2]uint64{pair[1], pair[0]}] {
			return false
		}
	}
	return len(listed) > 0
}

func (p *parser) takeLayout(l *sniff.Layout) {
	t, hasHeader := &p.rows, l.Start > 1
	for _, doubt := range l.Doubts {
		p.b.Warnf("%s", p.forJSON(doubt, l.Ends))
	}
	t.doubted = len(l.Doubts) > 0
	if !hasHeader && l.Ends == [2]int{0, 1} {
		return
	}
	t.keys = make([]string, len(cellKeys))
	for i := range t.keys {
		switch known := i < len(l.Columns); {
		case i == l.Ends[0]:
			t.keys[i] = cellKeys[0]
		case i == l.Ends[1]:
			t.keys[i] = cellKeys[1]
		case known && hasHeader && l.Columns[i].Name != "" && !slices.Contains(cellKeys[:2], l.Columns[i].Name):
			t.keys[i] = l.Columns[i].Name
		case known && !l.Columns[i].Numeric:
			t.keys[i] = "relation"
		default:
			t.keys[i] = column.Weight
		}
	}
	p.endNames = [2]string{strconv.Itoa(l.Ends[0] + 1), strconv.Itoa(l.Ends[1] + 1)}
}

// asCSV spells rows as a table, each on one line.
func asCSV(rows []*build.Record, width int) (text []byte) {
	plain := func(c rune) rune {
		if c < ' ' || c == '"' {
			return '_'
		}
		return c
	}
	for _, r := range rows {
		for _, key := range cellKeys[:width] {
			switch f := cell(r, key); {
			case f == nil:
			case f.Type == encoding.String:
				text = append(append(append(text, '"'), bytes.Map(plain, f.Text)...), '"')
			default:
				text = append(text, f.Text...)
			}
			text = append(text, ',')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

func (p *parser) addRow(r *build.Record) {
	if keys := p.rows.keys; keys != nil {
		for i := range r.Fields {
			if at := slices.Index(cellKeys, string(r.Fields[i].Key)); at >= 0 && !r.Fields[i].Nested {
				r.Fields[i].Key = r.Copy([]byte(keys[at]))
			}
		}
	}
	source, target := cell(r, cellKeys[0]), cell(r, cellKeys[1])
	if source == nil || target == nil {
		p.Failf("the list that ends here lacks an end of its link; a list of neighbours is not read from JSON")
		return
	}
	p.connect(r, source, target)
}

// doubtRows warns of arrays of numbers that have another likely meaning.
func (p *parser) doubtRows() {
	switch t, links := &p.rows, p.b.NumEdges(); {
	case t.width == 0 || p.textEnds || p.b.NumNodes() > 0 || p.b.Source != "":
	case t.mutual:
		p.b.Warnf("each inner list is read as an edge, although each could be the neighbours of a node")
	case t.width == links && !t.doubted:
		p.b.Warnf("each inner list is read as an edge, although they could be the rows of a matrix")
	case links == 2 && t.width > links:
		p.b.Warnf("each inner list is read as an edge, although they could be the sources and the targets")
	}
}

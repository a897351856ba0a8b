package sniff

import (
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// A NodeLayout says how to read a table of nodes.
type NodeLayout struct {
	Dialect cells.Dialect
	Header  []string // nil without one
	Width   int
	Start   int // the number of the first line of data
	Doubts  []string

	// bareHeader is true under a header without quotes. There "" is the empty text,
	// whereas a program that quotes every cell means no value by it.
	bareHeader bool

	isNode func(name string) bool
}

// oneColumn has a separator that occurs in no line.
var oneColumn = cells.Dialect{Separator: "\n"}

// A nodeTable is the evidence for a [NodeLayout].
type nodeTable struct {
	NodeLayout
	head Head
	sample
}

// DecideNodes returns the layout of a table of nodes, or nil if the text has no
// rows. The graph is known by then, so isNode helps to tell data from a header.
func DecideNodes(text []byte, isNode func(name string) bool) *NodeLayout {
	t := &nodeTable{NodeLayout: NodeLayout{isNode: isNode}, head: Head{Text: text}}
	line, rest := lines.Cut(text)
	if _, ok := SeparatorLine(line); ok {
		t.head = Head{Text: rest, Skipped: 1}
	}
	t.sample = sampleOf(t.head, oneColumn, dialectRows)
	applyFirst(nodeDialectRules, t)
	if len(t.rows) == 0 {
		return nil
	}
	width, _ := t.fullWidth()
	t.Dialect, t.Width = t.dialect, max(width, 1)
	applyFirst(nodeTitleRules, t)
	t.Start = t.rows[0].line
	applyFirst(nodeHeaderRules, t)
	t.Width = max(t.Width, len(t.Header))
	return &t.NodeLayout
}

func (t *nodeTable) linesAreNames() bool {
	return slices.ContainsFunc(cellsAt(t.rows, 0), func(line string) bool { return strings.ContainsAny(line, " ,;|") && t.isNode(line) })
}

// splitEvenly takes the separator that gives the most rows one width, if any splits them.
func (t *nodeTable) splitEvenly(separators ...string) bool {
	best := 0.0
	for _, separator := range separators {
		s := sampleOf(t.head, cells.Dialect{Separator: separator}, dialectRows)
		if _, part := s.fullWidth(); part > best && part >= 1-s.divided {
			t.sample, best = s, part
		}
	}
	return best > 0
}

func (t *nodeTable) hasSeparator() bool { return t.splitEvenly("\t", "::", ";", ",", "|") }
func (t *nodeTable) hasSpaces() bool    { return t.splitEvenly(" ") }

func (r row) namesID() bool {
	return slices.ContainsFunc(r.cells, func(name string) bool { return RankOf(name) != Unlikely })
}

func (t *nodeTable) hasTitles() bool {
	const mostAbove = 3
	isFull := func(r row) bool { return r.width() == t.Width && !slices.Contains(r.cells[1:], "") }
	at := slices.IndexFunc(first(t.rows, mostAbove+1), isFull)
	if at <= 0 || !t.rows[at].namesID() {
		return false
	}
	t.rows = t.rows[at:]
	return true
}

// take makes names the header, above the given line.
func (t *nodeTable) take(names []string, start int) bool {
	t.Header, t.Start = make([]string, max(len(names), t.Width)), start
	for i, name := range names {
		t.Header[i] = string(cells.Unguard([]byte(name)))
	}
	return true
}

func (t *nodeTable) takeTop() bool {
	top := t.rows[0]
	t.bareHeader = top.cells[0] != "" && !top.isQuoted(0)
	return t.take(top.cells, top.next)
}

func (t *nodeTable) hasCommentHeader() bool {
	top := t.rows[0]
	if !top.comment {
		if len(t.remarks) == 0 {
			return false
		}
		top = t.remarks[len(t.remarks)-1]
	}
	top.cells = namesInComment(top.cells, t.dialect)
	isSpaced := t.dialect.Separator == " "
	if isSpaced {
		top.cells = without(top.cells, func(name string) bool { return name == "" })
	}
	// Where no separator shows the columns, any remark may be as wide as the table.
	mayBeRemark := (isSpaced || t.Width == 1) && !top.namesID()
	return top.width() == t.Width && !mayBeRemark && t.take(top.cells, top.next)
}

func (t *nodeTable) hasRowNames() bool {
	top := t.rows[0]
	return top.fields == t.Width-1 && !t.isNode(top.cells[0]) && t.take(slices.Concat([]string{""}, top.cells), top.next)
}

func (t *nodeTable) namesIDs() bool {
	top := t.rows[0]
	// A node may be called "id" or "name", but a first row with that name is likelier a header.
	opensWithID := RankOf(top.cells[0]) != Unlikely
	return (top.cells[0] == "" || opensWithID || top.namesID() && !t.isNode(top.cells[0])) && t.takeTop()
}

func (t *nodeTable) opensWithWords() bool {
	top := t.rows[0]
	if t.isNode(top.cells[0]) || slices.ContainsFunc(top.cells, column.IsNumber) {
		return false
	}
	if t.Width == 1 && !all(cellsAt(t.rows[1:], 0), column.IsNumber) {
		t.Doubts = append(t.Doubts, fmt.Sprintf(`line %d is read as a header; if it is a node, put a line "id" above it`, top.line))
	}
	return t.takeTop()
}

// HasValue reports whether a cell has text, if only the empty text.
func (l *NodeLayout) HasValue(cell cells.Cell) bool {
	return len(cell.Text) > 0 || cell.Quoted && l.bareHeader
}

// A nodeRow is a row below the header.
type nodeRow struct {
	*NodeLayout
	*cells.Rows
}

// Skips reports whether a row describes no node, and may add to the Doubts.
func (l *NodeLayout) Skips(row *cells.Rows) bool {
	return !slices.ContainsFunc(row.Cells, l.HasValue) || IsFrame(&row.Scanner) || applyFirst(nodeRowRules, nodeRow{l, row})
}

func (r nodeRow) opensWithNode() bool { return r.isNode(string(r.Cells[0].Text)) }

func (r nodeRow) isTotal() bool {
	if r.Filled() == 1 || !isTotal(string(r.Cells[0].Text)) || r.opensWithNode() {
		return false
	}
	r.Doubts = append(r.Doubts, fmt.Sprintf("line %d is read as a total, not as a node", r.Line))
	return true
}

func (r nodeRow) isRemark() bool {
	return r.Comment && r.Filled() != max(r.Width, 2) && !r.opensWithNode()
}

func (r nodeRow) repeatsHeader() bool {
	return slices.EqualFunc(r.Header, r.Cells, func(name string, c cells.Cell) bool { return name == string(c.Text) })
}

// A nodeColumn is a whole column of text, which may spell numbers.
type nodeColumn struct {
	*NodeLayout
	*encoding.Column
}

// ReadNumbers turns a column of text into numbers, if that is what it spells.
func (l *NodeLayout) ReadNumbers(c *encoding.Column) {
	if c.Type != encoding.String {
		return
	}
	numbers := *c
	applyAll(nodeNumberRules, nodeColumn{l, &numbers})
	if numbers.Values != c.Values && !l.holdsIDs(c) {
		*c = numbers
	}
}

func (c nodeColumn) dropGaps() bool {
	numbers := new(column.Store)
	for row, v := range c.Values.All() {
		if column.IsNumber(v.Text) {
			numbers.SetValue(row, v)
		} else if !cells.MeansMissing(v.Text) {
			return false
		}
	}
	if numbers.Len() == 0 {
		return false
	}
	c.Values, c.Type = numbers, column.Infer(numbers)
	return true
}

func (c nodeColumn) useDecimalPoints() bool { return ReadDecimalCommas(c.Column, c.Dialect, false) }

// holdsIDs reports whether most of a column names nodes, with no name twice and
// one that is not a number, such as NA or 0,1.
func (l *NodeLayout) holdsIDs(c *encoding.Column) bool {
	var nodes names.Table
	rows, hasText := 0, false
	for _, v := range c.Values.All() {
		rows++
		if !l.isNode(v.Text) {
			continue
		}
		if known := nodes.Len(); int(nodes.InternString(v.Text)) < known {
			return false
		}
		hasText = hasText || !column.IsNumber(v.Text)
	}
	return hasText && 2*nodes.Len() > rows
}

// A Rank says how strongly a column's name suggests that it identifies the nodes.
type Rank uint8

// The ranks.
const (
	Unlikely Rank = iota
	Possible      // as "name" or "movieId"
	Evident       // as "id" or "node"
)

// RankOf judges the name of a column, whatever its case and punctuation.
func RankOf(name string) Rank {
	name, _, _ = strings.Cut(name, "(") // Neo4j writes movieId:ID(Movie).
	hasSuffix := func(suffix string) bool { return strings.HasSuffix(name, suffix) }
	switch {
	case isOneOf(fold(name), "id", "node", "nodeid", "vertex", "vertexid"), hasSuffix(":ID"):
		return Evident
	case isOneOf(fold(name), "name", "label", "key", "nodename", "sharedname", "index", "identifier"),
		slices.ContainsFunc([]string{"_id", " id", ".id", "Id", "ID"}, hasSuffix):
		return Possible
	}
	return Unlikely
}

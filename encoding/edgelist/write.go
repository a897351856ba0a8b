package edgelist

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// Write writes one line for each edge. A name that would not be read back bare
// is written as a JSON string. A numeric "weight" that is the only edge
// attribute becomes the third field; otherwise the attributes follow as a
// dictionary that NetworkX reads. One warning names what is left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	directed, someDirected := loss.Direction(doc)
	lost := loss.New(opts)
	lost.Isolated(doc)
	lost.Add(directed != someDirected, "mixed directions")
	lost.NodeColumns(doc)
	lost.Warn("an edge list", doc)
	const advice = "; write GraphML to avoid that"
	lost.Caution(hasQuotedName(doc), "in an edge list, other programs misread the names that need quotes, such as those with spaces"+advice)
	lost.Caution(export.KeysClash(doc, directed, export.KeyColumn), "in an edge list, NetworkX merges the parallel edges that have the same key"+advice)

	speller := names.NewSpeller(doc.Nodes, appendName)
	attrs := export.NewFields(doc.EdgeAttrs, len(doc.Edges), export.ValidUTF8)
	var soleWeight *encoding.Column
	if len(doc.EdgeAttrs) == 1 {
		soleWeight = column.Numeric(doc.EdgeAttrs.Column(column.Weight), len(doc.Edges))
	}
	appendRows := func(buf []byte, first, end int) []byte {
		var cells []column.Cell
		for row := first; row < end; row++ {
			buf = speller.AppendEnds(buf, doc.Edges, row, " ")
			if soleWeight != nil {
				weight, _ := soleWeight.Text(row)
				buf = append(append(buf, ' '), weight...)
			} else if len(doc.EdgeAttrs) > 0 {
				cells = attrs.Cells(cells, row)
				buf = appendDict(buf, doc.EdgeAttrs, cells)
			}
			buf = append(buf, '\n')
		}
		return buf
	}
	var head []byte
	if directed {
		head = append(head, cells.DirectedComment+"\n"...)
	}
	if mayOpenWithCounts(doc) || !looksPlain(doc, appendRows) {
		head = append(head, cells.PlainComment+"\n"...)
	}
	return pipeline.WriteRows(ctx, w, head, len(doc.Edges), appendRows)
}

// looksPlain reports whether a reader would take the lines for edges without a
// doubt, and each name as it is spelled. Such lines go without a comment, which
// some programs refuse.
func looksPlain(doc *encoding.Document, appendRows func(buf []byte, first, end int) []byte) bool {
	rows := min(len(doc.Edges), sniff.SampleRows)
	head := sniff.Head{Text: appendRows(nil, 0, rows), Whole: rows == len(doc.Edges)}
	l, err := sniff.Decide(head, sniff.Hint{}, encoding.ReadOptions{})
	if err != nil {
		return false
	}
	if isMisread := l.Kind != sniff.Edges || l.Ends != [2]int{0, 1} || l.Start != 1; isMisread || len(l.Doubts) > 0 || l.Dialect != (cells.Dialect{}) {
		return false
	}
	if _, isRange := doc.Nodes.(encoding.NameRange); isRange {
		return true
	}
	for node := range doc.NumNodes() {
		name := doc.Nodes.Name(node)
		if _, isFloat := names.WholeNumber(name); isFloat || cells.MeansMissing(name) {
			return false
		}
	}
	return true
}

// mayOpenWithCounts reports whether the first line could pass for a header or
// for the opening of another format.
func mayOpenWithCounts(doc *encoding.Document) bool {
	const fewEdges = 4 // Fewer lines leave the reader too little to tell by.
	if len(doc.Edges) < fewEdges {
		return true
	}
	value := func(node int32) (uint64, bool) { return names.Integer(doc.Nodes.Name(int(node))) }
	u, isU := value(doc.Edges[0][0])
	v, isV := value(doc.Edges[0][1])
	others := uint64(len(doc.Edges) - 1)
	countsTheRest := u == others || v == others || 2*v == others
	if !isU || !isV || u == v || countsTheRest {
		return true
	}
	return !slices.ContainsFunc(doc.Edges[1:], func(e [2]int32) bool {
		a, isA := value(e[0])
		b, isB := value(e[1])
		return !isA || !isB || max(a, b) > u
	})
}

// needsQuotes reports whether a name would not be read back bare. NetworkX takes
// a # anywhere for the start of a comment.
func needsQuotes(name string) bool {
	isSpecial := func(c rune) bool { return c == ' ' || c == '#' || !strconv.IsPrint(c) }
	return name == "" || name[0] == '"' || name[0] == '%' || strings.ContainsFunc(name, isSpecial)
}

func hasQuotedName(doc *encoding.Document) bool {
	if _, isRange := doc.Nodes.(encoding.NameRange); isRange {
		return false
	}
	for node := range doc.NumNodes() {
		if needsQuotes(doc.Nodes.Name(node)) {
			return true
		}
	}
	return false
}

func appendName(buf []byte, name string) []byte {
	if needsQuotes(name) {
		return appendQuoted(buf, name, '"')
	}
	return append(buf, name...)
}

// appendDict appends the attributes of an edge as a Python dictionary.
func appendDict(buf []byte, table encoding.Table, cells []column.Cell) []byte {
	buf = append(buf, " {"...)
	for i, cell := range cells {
		if i > 0 {
			buf = append(buf, ", "...)
		}
		c := table[cell.Column]
		buf = appendLiteral(append(appendQuoted(buf, c.Name, '\''), ": "...), cell.Text, c.Type)
	}
	return append(buf, '}')
}

// appendLiteral appends a value as Python reads it.
func appendLiteral(buf []byte, text string, t encoding.Type) []byte {
	switch {
	case t == encoding.Bool && text == "true":
		return append(buf, "True"...)
	case t == encoding.Bool && text == "false":
		return append(buf, "False"...)
	case t != encoding.String && column.IsNumber(text):
		// Python refuses an integer with a leading zero.
		if digits := strings.TrimLeft(text, "+-"); digits[0] != '0' || len(digits) == 1 || digits[1] == '.' {
			return append(buf, text...)
		}
	}
	return appendQuoted(buf, text, '\'')
}

// appendQuoted appends a string that Python reads, and in double quotes JSON
// too. It escapes # because NetworkX takes it for a comment even in quotes.
func appendQuoted(buf []byte, text string, quote byte) []byte {
	buf = append(buf, quote)
	for _, c := range text {
		switch {
		case c == rune(quote) || c == '\\':
			buf = append(buf, '\\', byte(c))
		case c == '#' || c <= 0xffff && !strconv.IsPrint(c):
			buf = fmt.Appendf(buf, `\u%04x`, c)
		default:
			buf = utf8.AppendRune(buf, c)
		}
	}
	return append(buf, quote)
}

package parquet

import (
	"context"
	"io"
	"math/big"
	"strconv"

	pq "github.com/parquet-go/parquet-go"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/rows/tabulate"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// Write writes the edges in the columns that csv.Write has, compressed with Snappy.
// Names are integers if all of them are. A column of numbers is written as text if a
// double would change one of them.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	ends, attrs := tabulate.Edges(doc, opts)
	var table encoding.Table
	for end, title := range ends {
		table = append(table, namesColumn(doc, title, len(doc.Edges), func(row int) int { return int(doc.Edges[row][end]) }))
	}
	return writeTable(ctx, w, append(table, attrs...), len(doc.Edges))
}

// WriteNodes writes the nodes in the columns that csv.WriteNodes has.
func WriteNodes(ctx context.Context, w io.Writer, doc *encoding.Document, _ encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	id, attrs := tabulate.Nodes(doc)
	ids := namesColumn(doc, id, doc.NumNodes(), func(row int) int { return row })
	return writeTable(ctx, w, append(encoding.Table{ids}, attrs...), doc.NumNodes())
}

// namesColumn returns the column that has the name of a node in each row.
func namesColumn(doc *encoding.Document, title string, rows int, node func(row int) int) *encoding.Column {
	c := &encoding.Column{Name: title, Type: encoding.Int, Values: &column.Func{
		Rows: rows, Text: func(row int) (string, bool) { return doc.Nodes.Name(node(row)), true },
	}}
	for v := 0; v < doc.NumNodes() && c.Type == encoding.Int; v++ {
		if _, ok := names.Integer(doc.Nodes.Name(v)); !ok {
			c.Type = encoding.String
		}
	}
	return c
}

func writeTable(ctx context.Context, w io.Writer, table encoding.Table, rows int) error {
	const (
		groupRows = 1 << 20 // as Arrow writes; a group is held in memory, compressed
		batchRows = 1 << 12 // between looks at the context

		dictionaryBytes = 8 * groupRows // holds any group's integers; past that, text is written plainly
	)
	if ctx == nil {
		return pipeline.ErrNilContext
	}
	var root orderedGroup
	var parsers []parser
	for _, c := range table {
		node, parse := storage(c)
		root.fields, parsers = append(root.fields, pq.Group{c.Name: pq.Optional(node)}.Fields()...), append(parsers, parse)
	}
	writer := pq.NewWriter(w, pq.NewSchema("table", root), pq.Compression(&pq.Snappy), pq.DataPageVersion(1), pq.DictionaryMaxBytes(dictionaryBytes))
	var batch []pq.Value
	for first := 0; first < rows; first += batchRows {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i, c := range table {
			batch = batch[:0]
			for row := first; row < min(first+batchRows, rows); row++ {
				value := pq.NullValue().Level(0, 0, i)
				if text, ok := c.Text(row); ok {
					value, _ = parsers[i](text)
					value = value.Level(0, 1, i)
				}
				batch = append(batch, value)
			}
			if _, err := writer.ColumnWriters()[i].WriteRowValues(batch); err != nil {
				return err
			}
		}
		if (first+batchRows)%groupRows == 0 {
			if err := writer.Flush(); err != nil {
				return err
			}
		}
	}
	return writer.Close()
}

// An orderedGroup keeps its columns in their order, where a Group sorts them.
type orderedGroup struct {
	pq.Group
	fields []pq.Field
}

func (g orderedGroup) Fields() []pq.Field { return g.fields }

// A parser returns the value for a text, and whether that is exact.
type parser func(text string) (pq.Value, bool)

// storage returns the type in which all values of a column are exact.
func storage(c *encoding.Column) (pq.Node, parser) {
	switch {
	case c.Type == encoding.Bool && holdsAll(c, parseBool):
		return pq.Leaf(pq.BooleanType), parseBool
	case c.Type == encoding.Int && holdsAll(c, parseInt):
		return pq.Encoded(pq.Int(64), &pq.RLEDictionary), parseInt
	case c.Type == encoding.Float && holdsAll(c, parseDouble):
		return pq.Leaf(pq.DoubleType), parseDouble
	}
	return pq.Encoded(pq.String(), &pq.RLEDictionary), func(text string) (pq.Value, bool) { return pq.ByteArrayValue([]byte(text)), true }
}

func holdsAll(c *encoding.Column, parse parser) bool {
	isExact := func(text string) bool { _, ok := parse(text); return ok }
	for _, v := range c.Values.All() {
		if !isExact(v.Text) {
			return false
		}
	}
	return c.Default == nil || isExact(c.Default.Text)
}

func parseBool(text string) (pq.Value, bool) {
	return pq.BooleanValue(text == "true"), text == "true" || text == "false"
}

func parseInt(text string) (pq.Value, bool) {
	n, err := strconv.ParseInt(text, 10, 64)
	return pq.Int64Value(n), err == nil
}

// parseDouble calls a double exact if its shortest digits have the text's value.
func parseDouble(text string) (pq.Value, bool) {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || export.NotFinite(text, encoding.Float) != "" {
		return pq.DoubleValue(number), err == nil
	}
	if strconv.FormatFloat(number, 'f', -1, 64) == text {
		return pq.DoubleValue(number), true
	}
	stated, ok := new(big.Rat).SetString(text)
	shortest, _ := new(big.Rat).SetString(strconv.FormatFloat(number, 'g', -1, 64))
	return pq.DoubleValue(number), ok && stated.Cmp(shortest) == 0
}

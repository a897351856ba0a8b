package csv

import (
	"context"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/schema"
)

// Write writes the edges as comma-separated values: the columns source and
// target, then every edge attribute. Directed edges without gdense's labels
// get the column type. One warning names what is left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	return dialect(',').writeEdges(ctx, w, doc, opts)
}

// WriteTSV is [Write] with tabs for commas.
func WriteTSV(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	return dialect('\t').writeEdges(ctx, w, doc, opts)
}

// WriteNodes writes the nodes as comma-separated values: the column id, then
// every node attribute. A label that is a fraction has a decimal beside it.
func WriteNodes(ctx context.Context, w io.Writer, doc *encoding.Document, _ encoding.WriteOptions) error {
	return dialect(',').writeNodes(ctx, w, doc)
}

// WriteNodesTSV is [WriteNodes] with tabs for commas.
func WriteNodesTSV(ctx context.Context, w io.Writer, doc *encoding.Document, _ encoding.WriteOptions) error {
	return dialect('\t').writeNodes(ctx, w, doc)
}

// A dialect is a separator.
type dialect byte

func (d dialect) writeEdges(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	attrs, keepsDirection := withDirection(doc)
	lost := loss.New(opts)
	lost.Isolated(doc)
	lost.Add(!keepsDirection, "the direction of edges")
	lost.NodeColumns(doc)
	lost.Warn("an edge table", doc)

	free := slices.IndexFunc(sniff.EndNames, func(pair [2]string) bool { return !has(attrs, pair[0]) && !has(attrs, pair[1]) })
	ends := sniff.EndNames[max(free, 0)]
	speller := names.NewSpeller(doc.Nodes, func(buf []byte, name string) []byte {
		// Without quotes, a node called source could make its row look like a second header.
		if name == ends[0] || mayBeMisread(name) {
			return appendQuoted(buf, name)
		}
		return appendCell(buf, name)
	})
	separator := string(rune(d))
	head := d.appendHeader([]byte(ends[0]+separator+ends[1]), attrs)
	return pipeline.WriteRows(ctx, w, head, len(doc.Edges), func(buf []byte, first, end int) []byte {
		for row := first; row < end; row++ {
			buf = d.appendValues(speller.AppendEnds(buf, doc.Edges, row, separator), attrs, row)
		}
		return buf
	})
}

func (d dialect) writeNodes(ctx context.Context, w io.Writer, doc *encoding.Document) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	id := "id"
	for has(doc.NodeAttrs, id) {
		id = "node_" + id
	}
	speller := names.NewSpeller(doc.Nodes, appendCell)
	attrs := withDecimals(doc)
	head := d.appendHeader([]byte(id), attrs)
	return pipeline.WriteRows(ctx, w, head, doc.NumNodes(), func(buf []byte, first, end int) []byte {
		for node := first; node < end; node++ {
			buf = d.appendValues(speller.Append(buf, int32(node)), attrs, node)
		}
		return buf
	})
}

// mayBeMisread reports whether a bare name would pass for a missing value, or
// for another spelling of a whole number.
func mayBeMisread(name string) bool {
	_, isFloat := names.WholeNumber(name)
	return isFloat || cells.MeansMissing(name)
}

// withDecimals returns the node attributes, with a decimal beside each label
// that is a fraction, which a spreadsheet could neither sort nor plot.
func withDecimals(doc *encoding.Document) encoding.Table {
	var attrs encoding.Table
	for _, c := range doc.NodeAttrs {
		attrs = append(attrs, c)
		name := schema.Lookup(c.Name).Decimal
		if name == "" || doc.NodeAttrs.Column(name) != nil {
			continue
		}
		// Nodes share their few fractions, which may be long.
		decimals := make(map[string]string)
		for _, v := range c.Values.All() {
			if _, ok := decimals[v.Text]; !ok {
				decimals[v.Text] = decimalOf(v.Text)
			}
		}
		attrs = append(attrs, &encoding.Column{Name: name, Type: encoding.Float, Values: &column.Func{
			Rows: doc.NumNodes(),
			Text: func(node int) (string, bool) {
				fraction, _ := c.Text(node)
				return decimals[fraction], decimals[fraction] != ""
			},
		}})
	}
	return attrs
}

// decimalOf returns the float64 nearest to a fraction such as 3/2, or "".
func decimalOf(fraction string) string {
	if strings.Trim(fraction, "0123456789/") != "" {
		return ""
	}
	exact, ok := new(big.Rat).SetString(fraction)
	if !ok {
		return ""
	}
	nearest, _ := exact.Float64()
	return strconv.FormatFloat(nearest, 'g', -1, 64)
}

func has(attrs encoding.Table, name string) bool {
	return slices.ContainsFunc(attrs, func(c *encoding.Column) bool { return strings.EqualFold(c.Name, name) })
}

// withDirection returns the edge attributes, with a column for the direction
// where a reader would otherwise take it wrongly.
func withDirection(doc *encoding.Document) (attrs encoding.Table, kept bool) {
	implied := encoding.Document{Edges: doc.Edges, EdgeAttrs: slices.Clone(doc.EdgeAttrs)}
	edgetable.TakeDirection(&implied)
	all, some := loss.Direction(doc)
	if all == some && all == implied.Directed && len(implied.EdgeAttrs) == len(doc.EdgeAttrs) {
		return doc.EdgeAttrs, true
	}
	free := slices.IndexFunc(edgetable.DirectionNames, func(name string) bool { return !has(doc.EdgeAttrs, name) })
	if free < 0 {
		return doc.EdgeAttrs, false
	}
	values := &column.Func{Rows: len(doc.Edges), Text: func(row int) (string, bool) {
		if doc.IsDirected(row) {
			return "Directed", true
		}
		return "Undirected", true
	}}
	return append(slices.Clip(doc.EdgeAttrs), &encoding.Column{Name: edgetable.DirectionNames[free], Values: values}), true
}

func (d dialect) appendHeader(buf []byte, attrs encoding.Table) []byte {
	for _, c := range attrs {
		buf = appendCell(append(buf, byte(d)), c.Name)
	}
	return append(buf, '\n')
}

func (d dialect) appendValues(buf []byte, attrs encoding.Table, row int) []byte {
	for _, c := range attrs {
		buf = append(buf, byte(d))
		if text, ok := c.Text(row); ok {
			buf = appendCell(buf, text)
		}
	}
	return append(buf, '\n')
}

// appendCell quotes a cell that holds any of the separators, so that a
// spreadsheet which splits at another still finds no formula in it.
func appendCell(buf []byte, text string) []byte {
	if cells.OpensFormula(text) && !isNumber(text) {
		text = "'" + text
	}
	if isBlankOrPadded := text == "" || len(strings.TrimSpace(text)) < len(text); isBlankOrPadded {
		return appendQuoted(buf, text)
	}
	if opensCommentOrFile := text[0] == '#' || text[0] == '%' || strings.HasPrefix(text, "\ufeff"); opensCommentOrFile {
		return appendQuoted(buf, text)
	}
	for _, c := range []byte(text) {
		if c < ' ' || c == '"' || c == ',' || c == ';' || c == '|' {
			return appendQuoted(buf, text)
		}
	}
	return append(buf, text...)
}

// isNumber also accepts -Inf and the like.
func isNumber(text string) bool {
	return column.IsNumber(text) || export.NotFinite(text, encoding.Float) != ""
}

func appendQuoted(buf []byte, text string) []byte {
	return append(append(append(buf, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

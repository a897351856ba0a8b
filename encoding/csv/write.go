package csv

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/tabulate"
	"gdense.example/encoding/internal/store/names"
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
	ends, attrs := tabulate.Edges(doc, opts)
	speller := names.NewSpeller(doc.Nodes, func(buf []byte, name string) []byte {
		// Without quotes, a node called source could make its row look like a second header.
		if name == ends[0] || mayBeMisread(name) {
			return cells.AppendQuoted(buf, name)
		}
		return cells.Append(buf, name)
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
	speller := names.NewSpeller(doc.Nodes, cells.Append[string])
	id, attrs := tabulate.Nodes(doc)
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

func (d dialect) appendHeader(buf []byte, attrs encoding.Table) []byte {
	for _, c := range attrs {
		buf = cells.Append(append(buf, byte(d)), c.Name)
	}
	return append(buf, '\n')
}

func (d dialect) appendValues(buf []byte, attrs encoding.Table, row int) []byte {
	for _, c := range attrs {
		buf = append(buf, byte(d))
		if text, ok := c.Text(row); ok {
			buf = cells.Append(buf, text)
		}
	}
	return append(buf, '\n')
}

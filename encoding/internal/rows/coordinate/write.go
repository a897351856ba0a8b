package coordinate

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// A Format is what differs between the formats on the way out.
type Format struct {
	// Name is the format's name in a warning.
	Name string

	// Values names the edge attributes to write, as far as they are all numbers.
	Values []string

	// Lower puts each undirected edge below the diagonal.
	Lower bool

	// Header returns the lines before the entries.
	Header func(directed bool, values encoding.Table) string
}

// Write writes one entry for each edge record, and warns of what is left out.
func (f Format) Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	var values encoding.Table
	for _, name := range f.Values {
		c := column.Numeric(doc.EdgeAttrs.Column(name), len(doc.Edges))
		if c == nil {
			break
		}
		values = append(values, c)
	}
	number, keepsNames := names.Numbering(doc.Nodes)
	allDirected, directed := loss.Direction(doc)
	lost := loss.New(opts)
	lost.Add(!keepsNames, "node names (nodes are numbered from 1)")
	lost.Add(directed != allDirected, "mixed directions")
	lost.NodeColumns(doc)
	lost.Columns("edge", doc.EdgeAttrs, values...)
	lost.Warn(f.Name, doc)

	head := []byte(f.Header(directed, values))
	return pipeline.WriteRows(ctx, w, head, len(doc.Edges), func(buf []byte, first, end int) []byte {
		for row := first; row < end; row++ {
			u, v := int(number[doc.Edges[row][0]]), int(number[doc.Edges[row][1]])
			if f.Lower && !directed {
				u, v = max(u, v), min(u, v)
			}
			buf = names.AppendInteger(append(names.AppendInteger(buf, u+1), ' '), v+1)
			for _, c := range values {
				text, _ := c.Text(row)
				buf = append(append(buf, ' '), text...)
			}
			buf = append(buf, '\n')
		}
		return buf
	})
}

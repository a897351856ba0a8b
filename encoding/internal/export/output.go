package export

import (
	"context"
	"io"

	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
)

// A Section is a part of a file: some text, and then a piece for each row.
type Section struct {
	Head []byte
	Rows int

	// Append is called on several cores at once, each with cells of its own to use.
	Append func(buf []byte, row int, cells *[]column.Cell) []byte
}

// Write writes the sections in order.
func Write(ctx context.Context, w io.Writer, sections ...Section) error {
	for _, s := range sections {
		err := pipeline.WriteRows(ctx, w, s.Head, s.Rows, func(buf []byte, first, end int) []byte {
			var cells []column.Cell
			for row := first; row < end; row++ {
				buf = s.Append(buf, row, &cells)
			}
			return buf
		})
		if err != nil {
			return err
		}
	}
	return nil
}

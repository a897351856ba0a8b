package graphfile

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/columnar"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/store/edgebuf"
)

// isParquet looks at the byte after the mark too, since a list may start with the gene
// PAR1. That byte opens a page's header or, in a file without rows, the footer.
func isParquet(s *sample) bool {
	return hasMagic(0, columnar.Magic+"\x15", columnar.Magic+"\x16", columnar.Magic+"\x19")(s) ||
		hasMagic(0, columnar.Magic, columnar.EncryptedMagic)(s) && (s.extension == string(Parquet) || isBinary(s))
}

// readParquet is the [passReader] of Parquet, whose r is an [*input].
func readParquet(ctx context.Context, r io.Reader, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
	file, err := r.(*input).openParquet(opts)
	if err != nil {
		return nil, err
	}
	table := edgetable.NewTable(opts, pass)
	if err := table.AddTyped(ctx, edgetable.Part{Share: 1}, file, string(Parquet)); err != nil {
		return nil, err
	}
	return table.Document()
}

// readParquetNodes reads a table of nodes as it would the same values saved as CSV.
func readParquetNodes(ctx context.Context, in *input, opts ReadOptions) (*encoding.Document, error) {
	file, err := in.openParquet(opts.ReadOptions)
	if err != nil {
		return nil, err
	}
	return opts.readTable(ctx, file.CSV(), encoding.ReadOptions{Charset: "utf-8"})
}

// openParquet reads the footer, which is at the end. What is not a plain file is
// therefore held in memory.
func (in *input) openParquet(opts encoding.ReadOptions) (_ *columnar.File, err error) {
	content := in.file
	if content == nil {
		if content, err = columnar.Load(in); err != nil {
			return nil, err
		}
	}
	file, err := columnar.Open(content, opts)
	switch {
	case err != nil:
		return nil, err
	case in.file == nil:
		file.Packed = in.meter.read()
	case in.progress != nil:
		told := int64(0) // The first rows are read twice.
		file.Progress = func(share float64) {
			told = max(told, int64(share*float64(in.size)))
			in.progress(told, in.size)
		}
	}
	return file, nil
}

package graphfile

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/compress"
)

// WriteOptions adjusts [Write] and [WriteFile].
type WriteOptions struct {
	encoding.WriteOptions

	// Format is required by Write. For WriteFile it overrides the file's name.
	Format Format
}

// Write writes a document in opts.Format, uncompressed.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts WriteOptions) error {
	c, err := codecOf(string(opts.Format))
	if err != nil {
		return err
	}
	return c.write(ctx, w, doc, opts.WriteOptions)
}

// WriteFile writes a document to a file, compressed if the name ends in .gz or
// .zst. After an error, or if ctx is cancelled, the path holds what it held
// before.
func WriteFile(ctx context.Context, path string, doc *encoding.Document, opts WriteOptions) error {
	if opts.Format == "" {
		var err error
		if opts.Format, err = FormatOf(path); err != nil {
			return err
		}
	}
	return atomicfile.Write(ctx, path, func(file io.Writer) error {
		return compress.Write(file, path, func(w io.Writer) error { return Write(ctx, w, doc, opts) })
	})
}

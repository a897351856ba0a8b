package graphfile

import (
	"context"
	"fmt"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/textio/compress"
	"gdense.example/internal/atomicfile"
)

// WriteOptions adjusts [Write] and [WriteFile].
type WriteOptions struct {
	encoding.WriteOptions

	// Format is required by Write. For WriteFile it overrides the file's name.
	Format Format
}

// Write writes a document in opts.Format, uncompressed.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts WriteOptions) error {
	if ctx == nil {
		return errNilContext
	}
	c, err := codecOf(string(opts.Format))
	if err != nil {
		return err
	}
	if c.write == nil {
		return fmt.Errorf("%s is read but not written", c.title)
	}
	return c.write(ctx, w, doc, opts.WriteOptions)
}

// WriteFile writes a document to a file, compressed if the name ends in .gz or
// .zst. After an error, or if ctx is cancelled, the path holds what it held
// before.
func WriteFile(ctx context.Context, path string, doc *encoding.Document, opts WriteOptions) error {
	if ctx == nil {
		return errNilContext
	}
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

// Compress calls write with a writer that compresses into w as the name asks,
// by ending in .gz or .zst, or with w itself if it asks for nothing.
func Compress(w io.Writer, name string, write func(io.Writer) error) error {
	return compress.Write(w, name, write)
}

// Uncompressed returns the name of an output without the ending that asks for
// compression. It is an error if that compression cannot be written.
func Uncompressed(name string) (string, error) {
	bare, method := compress.Split(name)
	if err := method.CheckWritable(); err != nil {
		return bare, &encoding.Error{File: name, Err: err}
	}
	return bare, nil
}

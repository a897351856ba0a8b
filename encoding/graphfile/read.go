package graphfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/textio/charset"
	"gdense.example/encoding/internal/where"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/text/message"
)

var errNilContext = errors.New("graphfile: the context is nil")

// ReadOptions adjusts [Read] and [ReadFile].
type ReadOptions struct {
	encoding.ReadOptions

	// Format, if set, overrides detection.
	Format Format

	// Progress, if not nil, is told how many bytes of the input are read, before
	// any decompression. total is 0 if it is unknown. The calls do not overlap,
	// but may come from any goroutine.
	Progress func(read, total int64)

	// Nodes names files with a row for each node, which are joined by id. They
	// give the nodes attributes, and add those that have no edges. NodeID names
	// or numbers the column of the ids, where it is not evident.
	Nodes  []string
	NodeID string

	// Where lists conditions on the attributes of edges, such as "weight>=5" or
	// "time<2013-11-01", with the operators =, !=, <, <=, > and >=. The document has
	// all the nodes, but only the records that meet every condition; see
	// [encoding.Filter]. The value says how to compare: a number exactly, a date in
	// ISO 8601 as a time, and all else, or anything in quotes, as text. A record
	// without a value fails.
	Where []string

	// readTable is set while one of those files is read.
	readTable func(context.Context, io.Reader, encoding.ReadOptions) (*encoding.Document, error)

	// keepCaptions is set under [Options.KeepCaptions].
	keepCaptions bool

	// parts is set while one of several files is read.
	parts *parts

	// pass is set while a file is read in passes.
	pass *edgebuf.Pass
}

// Validate returns an error for options that would suit no file.
func (o ReadOptions) Validate() error {
	_, errCharset := charset.Decode(nil, "", o.ReadOptions)
	_, errWhere := where.Parse(o.Where)
	return cmp.Or(errCharset, errWhere)
}

// ReadFile reads the graph file at path, or a folder of parts as [ReadFiles] does.
func ReadFile(ctx context.Context, path string, opts ReadOptions) (*encoding.Document, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if isFolder(path) {
		return ReadFiles(ctx, []string{path}, opts)
	}
	file, err := atomicfile.Open(ctx, path, os.O_RDONLY)
	if err != nil {
		return nil, inFile(ctx, path, err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	return Read(ctx, file, path, opts)
}

// Read reads a graph file from r. name, which may be empty, hints at the format
// and names the file in errors.
//
// An error is the context's own or an [*encoding.Error]. When ctx is cancelled,
// Read returns even if r blocks; that last call of r.Read is left to finish.
func Read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*encoding.Document, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	return readFiltered(ctx, name, opts, func(opts ReadOptions) (*encoding.Document, error) {
		doc, err := read(ctx, r, name, keepingNames(opts))
		if err != nil {
			return nil, inFile(ctx, name, err)
		}
		return withNodes(ctx, doc, opts)
	})
}

func read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*encoding.Document, error) {
	ctx, stop := context.WithCancel(ctx)
	in, err := openInput(ctx, r, opts)
	defer in.wait()
	defer stop()
	if err != nil {
		return nil, err
	}
	recognize := detect
	if opts.readTable != nil {
		recognize = detectNodes
	} else if opts.parts != nil {
		recognize = opts.parts.detect
	}
	c, inferred, err := recognize(newSample(in.head, in.whole, name, opts))
	if err != nil {
		return nil, err
	}
	doc, err := c.decode(ctx, in, opts)
	// A reader may stop at the graph's end, before the archive's checksum. And
	// a damaged archive explains a fault in its content.
	if in.compressed && !errors.Is(err, encoding.ErrLimit) {
		in.drain(err == nil)
	}
	if in.err != nil {
		return nil, in.err
	}
	if err != nil || c.unpack != nil {
		return doc, err // a member's document is complete
	}
	c.describe(doc, inferred)
	return withSides(doc, opts.ReadOptions)
}

// decode reads an input in the row's format.
func (c codec) decode(ctx context.Context, in *input, opts ReadOptions) (*encoding.Document, error) {
	switch {
	case c.unpack != nil && in.depth == mostArchives:
		return nil, fmt.Errorf("%w: archives are nested more than %d deep; unpack them first", encoding.ErrLimit, mostArchives)
	case c.unpack != nil:
		return c.unpack(ctx, in, opts)
	case opts.Entry != "" && !c.entries && opts.Warn != nil:
		opts.Warn(message.Option(opts.Mention, "Entry", "") + " has no effect, since the file is neither an archive nor a workbook")
	}
	if c.read != nil && !c.splits && (opts.Split != "" || opts.MoreTargets != nil) && opts.Warn != nil {
		opts.Warn(fmt.Sprintf("%s and a second %s have no effect on %s", message.Option(opts.Mention, "Split", ""), message.Option(opts.Mention, "Target", ""), c.title))
	}
	if c.readPass != nil {
		return c.readPass(ctx, in, keepingSides(opts.ReadOptions), opts.pass)
	}
	return c.read(ctx, in, keepingSides(keepingCaptions(opts)))
}

// describe completes what a reader has said of its reading. One that serves
// several formats may have named the one that it found.
func (c codec) describe(doc *encoding.Document, inferred bool) {
	reading := &doc.Reading
	reading.Format = cmp.Or(reading.Format, string(c.format))
	reading.Title = cmp.Or(reading.Title, Format(reading.Format).Title())
	reading.Inferred = reading.Inferred || inferred
	if len(doc.Edges) > 0 {
		first := doc.Edges[0]
		reading.FirstEdge = [2]string{doc.Nodes.Name(int(first[0])), doc.Nodes.Name(int(first[1]))}
	}
}

// inFile gives an error the name of its file, unless it has one.
func inFile(ctx context.Context, name string, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	placed := build.Split(err)
	if inner, ok := errors.AsType[*fs.PathError](placed.Err); ok {
		placed.Err = inner.Err
	}
	placed.File = cmp.Or(placed.File, name)
	return placed
}

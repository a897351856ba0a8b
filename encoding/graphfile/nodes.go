package graphfile

import (
	"context"
	"io"
	"os"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/archiveentry"
	"gdense.example/encoding/internal/join"
	"gdense.example/encoding/internal/rows/nodetable"
	"gdense.example/internal/atomicfile"
)

// withNodes joins the node tables of the options to a document.
func withNodes(ctx context.Context, doc *encoding.Document, opts ReadOptions) (*encoding.Document, error) {
	for _, path := range opts.Nodes {
		own := keepingCaptions(opts)
		if opts.Warn != nil {
			own.Warn = func(message string) { opts.Warn("in the node table " + path + ", " + message) }
		}
		index := join.NewIndex(doc)
		table, err := readNodes(ctx, path, own, index.Has)
		if err == nil {
			doc, err = index.Join(table, opts.NodeID, own)
		}
		if err != nil {
			return nil, inFile(ctx, path, err)
		}
	}
	return doc, nil
}

// readNodes reads a node table as any file is read, so it may be compressed or
// lie in a workbook. The nodes of a graph file serve as a table too.
func readNodes(ctx context.Context, path string, opts encoding.ReadOptions, isNode func(string) bool) (*nodetable.Table, error) {
	file, err := atomicfile.Open(ctx, path, os.O_RDONLY)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written

	var table *nodetable.Table
	own := ReadOptions{ReadOptions: encoding.ReadOptions{
		Charset: opts.Charset, MaxNodes: opts.MaxNodes, MaxExpansion: opts.MaxExpansion, Mention: opts.Mention,
	}}
	own.readTable = func(ctx context.Context, r io.Reader, inner encoding.ReadOptions) (_ *encoding.Document, err error) {
		opts.Charset = inner.Charset
		table, err = nodetable.Read(ctx, r, opts, isNode)
		return new(encoding.Document), err
	}
	doc, err := read(ctx, file, path, own)
	if err != nil || table != nil {
		return table, err
	}
	return join.TableOf(doc), nil
}

// detectNodes is detect for a node table, which has no edges to be known by.
func detectNodes(s *sample) (c codec, inferred bool, err error) {
	signed, ok := findCodec(func(c codec) bool {
		return c.signature != nil && (c.binary || c.holds&NodeAttributes != 0 || c.format == Pajek || s.markup) && c.signature(s)
	})
	if signed.format == Parquet {
		return codec{unpack: readParquetNodes}, false, nil
	}
	if ok {
		return signed, false, signed.refusal()
	}
	return codec{format: CSV, read: s.opts.readTable}, false, nil
}

// chooser returns what picks the member of an archive or the sheet of a workbook.
func (o ReadOptions) chooser(holder, noun string) *archiveentry.Chooser {
	c := archiveentry.NewChooser(holder, noun, o.ReadOptions)
	c.ForNodes = o.readTable != nil
	return c
}

// keepingNames returns options that also keep the attributes by which a node
// table may name the nodes.
func keepingNames(opts ReadOptions) ReadOptions {
	if keep := opts.Keep; keep != nil && len(opts.Nodes) > 0 {
		opts.Keep = func(name string) bool { return keep(name) || join.MayName(name) }
	}
	return opts
}

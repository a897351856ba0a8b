package graphml

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/mem"
)

var errHTML = errors.New("this is an HTML page, not GraphML; download the raw file rather than the page that shows it")

// Read reads the first graph of a GraphML file, with the graphs nested in its
// nodes. A fault in the file is an [*encoding.Error].
//
// Unless opts.Keep is set, the document holds the file's bytes and its columns
// are views of them. If r has a method SizeHint() int64, its result sizes that
// buffer.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return read(ctx, r, opts, usualPace)
}

func read(ctx context.Context, r io.Reader, opts encoding.ReadOptions, at pace) (*encoding.Document, error) {
	open := openWhole
	if opts.Keep != nil {
		open = xmlscan.Open
	}
	scanner, head, err := open(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := newParser(ctx, scanner, opts)
	p.pace = at
	p.file()
	if err := scanner.Err(); err != nil {
		if !p.hasRoot && ctx.Err() == nil && isHTML(head) {
			return nil, &encoding.Error{Line: 1, Column: 1, Err: errHTML}
		}
		return nil, err
	}
	doc := p.document()
	if err := p.opts.CheckColumns(scanner.Offset(), doc); err != nil {
		return nil, err
	}
	return doc, nil
}

func isHTML(head []byte) bool {
	head = bytes.ToLower(head)
	for _, mark := range []string{"<!doctype html", "<html", "<head", "<body"} {
		if bytes.Contains(head, []byte(mark)) {
			return true
		}
	}
	return false
}

func openWhole(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (s *xmlscan.Scanner, head []byte, err error) {
	// With the size known, the file can be parsed while it is read into its place.
	if size := sizeOf(r); size > 0 {
		if s, head, err = xmlscan.Open(ctx, r, opts); err == nil {
			s.Retain(size)
		}
		return s, head, err
	}
	data, err := readAll(ctx, r)
	if err != nil {
		return nil, nil, xmlscan.ErrorAfter(ctx, data, err)
	}
	head = bytes.Clone(charset.Preview(data[:min(len(data), xmlscan.HeadSize)]))
	if data, err = charset.Decode(data, xmlscan.DeclaredEncoding(head), opts); err != nil {
		return nil, nil, xmlscan.ErrorAfter(ctx, nil, err)
	}
	return xmlscan.New(ctx, data, build.NewContext(opts)), head, nil
}

// readAll is io.ReadAll that copies once. On an error it returns what it has read.
func readAll(ctx context.Context, r io.Reader) ([]byte, error) {
	const step = 4 << 20 // between looks at the context
	var full [][]byte
	part, n := make([]byte, bytes.MinRead), 0
	err := ctx.Err()
	for err == nil {
		if n == len(part) {
			full = append(full, part)
			part, n = mem.Make[byte](min(2*n, step)), 0
		}
		var read int
		if read, err = r.Read(part[n : n+min(step, len(part)-n)]); err == nil {
			err = ctx.Err()
		}
		n += read
	}
	if err == io.EOF { //nolint:errorlint // A wrapped EOF is a fault.
		err = nil
	}
	if full == nil {
		return part[:n], err
	}
	size := n
	for _, filled := range full {
		size += len(filled)
	}
	whole := mem.Make[byte](size)[:0]
	for _, filled := range full {
		whole = append(whole, filled...)
	}
	return append(whole, part[:n]...), err
}

// sizeOf returns the number of bytes in r, or 0 if it is unknown.
func sizeOf(r io.Reader) int {
	switch r := r.(type) {
	case interface{ SizeHint() int64 }:
		return int(min(max(r.SizeHint(), 0), math.MaxInt-1))
	case *bytes.Reader:
		return r.Len()
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return int(min(info.Size(), math.MaxInt-1))
		}
	}
	return 0
}

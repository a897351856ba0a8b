// Package graphfile reads and writes graph files of any supported format.
//
// A reader finds the compression, the character set and, where the file's name
// does not settle it, the format from the content. A written file appears whole
// or not at all.
package graphfile

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/textio/compress"
)

// A Format is a file format. The empty Format leaves the choice to the file's
// name and content.
type Format string

// Content is a set of the things that a format may hold beside edges.
type Content uint8

// The kinds of content. Attributes include the labels of a result.
const (
	EdgeAttributes Content = 1 << iota
	NodeAttributes
	GraphAttributes

	everything = EdgeAttributes | NodeAttributes | GraphAttributes
)

// A codec is a row of the table of formats. A row without a reader names a kind
// of file that is refused; its title then completes "the file is".
type codec struct {
	format     Format
	title      string
	names      []string // further names for ParseFormat
	extensions []string // which ParseFormat takes as names too

	// signature reports whether the content proves the format, whatever the
	// file's name. resembles is weaker, and is asked only where the name is
	// unknown or vague. Either may be nil.
	signature, resembles func(*sample) bool

	vague  bool // files of other formats have these extensions too
	binary bool // the signature overrides even a format that the caller names

	read  func(context.Context, io.Reader, encoding.ReadOptions) (*encoding.Document, error)
	write func(context.Context, io.Writer, *encoding.Document, encoding.WriteOptions) error
	holds Content

	// readPass, if not nil, is read for a format that can be read in passes.
	readPass passReader

	// unpack, in place of read, finds the graph file within an archive.
	unpack  func(context.Context, *input, ReadOptions) (*encoding.Document, error)
	entries bool // read chooses among several graphs by the option Entry

	splits bool // read takes the options Split and MoreTargets

	advice string // what to do with a refused file, if not to convert it
}

// A passReader reads a file as one of several passes over it, or whole if the pass is nil.
type passReader func(context.Context, io.Reader, encoding.ReadOptions, *edgebuf.Pass) (*encoding.Document, error)

// Formats returns the formats that can be read.
func Formats() []Format {
	var all []Format
	for _, c := range formats() {
		if c.read != nil {
			all = append(all, c.format)
		}
	}
	return all
}

// Title returns what people call the format, such as "Matrix Market". It is
// empty for an unknown format.
func (f Format) Title() string { return f.codec().title }

// Extensions returns the endings of the format's file names, without the dot
// and with the usual one first.
func (f Format) Extensions() []string { return slices.Clone(f.codec().extensions) }

// Writable reports whether the format can be written as well as read.
func (f Format) Writable() bool { return f.codec().write != nil }

// Holds reports whether a file written in the format keeps all of the given
// content, whatever its names and types.
func (f Format) Holds(content Content) bool { return f.codec().holds&content == content }

// codec returns the format's row, which is zero if there is none.
func (f Format) codec() codec {
	c, _ := codecOf(string(f))
	return c
}

func codecOf(name string) (codec, error) {
	var known []string
	lower := strings.ToLower(name)
	for _, c := range formats() {
		if c.read == nil {
			continue
		}
		if lower == string(c.format) || slices.Contains(c.names, lower) || slices.Contains(c.extensions, lower) {
			return c, nil
		}
		known = append(known, string(c.format))
	}
	return codec{}, fmt.Errorf("unknown format %q; use one of %s", name, strings.Join(known, ", "))
}

// ParseFormat returns the format with the given name or extension, in any case.
func ParseFormat(name string) (Format, error) {
	c, err := codecOf(name)
	return c.format, err
}

// FormatOf returns the format that the name of an output file asks for. It
// looks past .gz and .zst.
func FormatOf(path string) (Format, error) {
	if _, err := Uncompressed(path); err != nil {
		return "", err
	}
	named := codecByName(path)
	if named.write != nil {
		return named.format, nil
	}
	cause := "the name does not tell the format"
	if named.read != nil {
		cause = named.title + " is read but not written"
	}
	var known []string
	for _, c := range formats() {
		if c.write != nil {
			known = append(known, "."+c.extensions[0])
		}
	}
	return "", &encoding.Error{File: path, Err: fmt.Errorf("%s; end it in one of %s", cause, strings.Join(known, ", "))}
}

// codecByName returns the row that a file's name asks for, or a zero one.
func codecByName(path string) codec { return Format(extensionOf(path)).codec() }

// extensionOf returns the ending of a name in lower case, without the dot and
// past that of any compression.
func extensionOf(path string) string {
	path, _ = compress.Split(path)
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

package graphfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/archiveentry"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/compress"
	"gdense.example/internal/text/message"
)

// mostArchives allows for a workbook or an archive within an archive.
const mostArchives = 2

// A member is a file within an archive.
type member struct {
	io.Reader
	name    string
	size    int64 // 0 if it is unknown or unlikely
	archive *input

	// reports is true if progress is to be told as the member is read, since
	// the archive's own input is not read meanwhile.
	reports bool
}

// read reads the member as a graph file, and names it in an error.
func (m *member) read(ctx context.Context, opts ReadOptions) (*encoding.Document, error) {
	doc, err := read(ctx, m, m.name, opts)
	if err != nil {
		return nil, within(message.Quote(m.name), err)
	}
	doc.Reading.Title += " from " + message.Quote(m.name)
	return doc, nil
}

// within says where in an archive an error lies, and keeps its line.
func within(where string, err error) error {
	placed := build.Split(err)
	placed.Err = fmt.Errorf("in %s: %w", where, placed.Err)
	return placed
}

var (
	documentNames = []string{
		"readme", "license", "licence", "copying", "copyright", "notice", "citation", "authors", "changes", "changelog",
		"manifest", "makefile", "md5sums", "sha256sums", "checksums", "thumbs",
	}
	otherExtensions = []string{
		"md", "rst", "html", "htm", "pdf", "rtf", "doc", "docx", "tex", "bib", "cff", "log", "ini", "yml", "yaml", "toml",
		"png", "jpg", "jpeg", "gif", "svg", "eps", "ps", "py", "r", "m", "sh", "js", "css", "ipynb", "md5", "sha256",
	}
)

// entryOf judges a member by its name.
func entryOf(name string) archiveentry.Entry {
	name = strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "./")
	bare, _ := compress.Split(strings.ToLower(name))
	base, extension := path.Base(bare), extensionOf(name)
	first, _, _ := strings.Cut(base, ".")
	known := Format(extension).codec().format != ""
	e := archiveentry.Entry{Name: name, Stem: strings.TrimSuffix(bare, path.Ext(bare)), Vague: !known || extension == "txt"}
	switch {
	case first == "out" && !known: // KONECT's out.NAME, beside meta.NAME and ent.NAME.…
		e.Rank = archiveentry.Evident
	case first == "", strings.HasPrefix(bare, "__macosx/"), strings.HasPrefix(base, "~$"),
		slices.Contains(otherExtensions, extension), e.Vague && slices.Contains(documentNames, strings.Trim(first, "_0123456789")),
		!known && (first == "meta" || first == "ent" || first == "rel"):
		e.Rank = archiveentry.Never
	default:
		// A name that speaks of edges does not outrank a whole graph beside it.
		e.Rank = min(archiveentry.RankWords(base), archiveentry.Possible)
	}
	return e
}

// An archiveReader turns the errors of an archive's library into ones for people.
type archiveReader struct {
	io.Reader
	kind string
	in   *input
}

func (r archiveReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = r.in.explain(r.kind, err)
	}
	return n, err
}

// explain says what an error means, where in is read as an archive of some kind.
func (in *input) explain(kind string, err error) error {
	switch {
	case in.err != nil:
		return in.err
	case errors.Is(err, encoding.ErrLimit):
		return err
	}
	return compress.Damaged(kind, err)
}

package dot

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
)

// Read reads a DOT file. The document is its first graph; further graphs are
// checked, reported to opts.Warn and kept for [Write].
//
// Every node and edge has the values of the defaults that applied to it, and
// each column has the narrowest type that holds its values. In a digraph, an
// edge with dir=none beside edges without it is undirected. A colour or a
// dir=none that Write added to an edge is not read as an attribute.
//
// A fault in the file is an [*encoding.Error].
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	text, err := decode(r, opts)
	if err != nil {
		return nil, err
	}
	p := &parser{lexer: newLexer(ctx, text), opts: build.NewContext(opts)}
	if opts.Keep == nil {
		p.onComment = p.noteComment
	}
	doc, further := p.file()
	if p.err != nil {
		return nil, p.err
	}
	if p.split.line > 0 {
		p.opts.Warnf("line %d: a name that starts with a number is read as two names, as in Graphviz; "+
			"put it in double quotes", p.split.line)
	} else if p.loose.warning != "" {
		p.opts.Warnf("%s", p.loose.warning)
	}
	if at := p.oddSpace; at.line > 0 {
		p.opts.Warnf("line %d, column %d: a no-break or other special space outside quotes is read as a plain one, "+
			"except within a name; Graphviz takes it for a letter, so replace it", at.line, at.column)
	}
	if p.twins != "" {
		p.opts.Warnf("%s", p.twins)
	}
	if p.clusterEnd != "" {
		p.opts.Warnf("an edge ends at %s, which is also the name of a cluster; it is read as a node of its own, as by dot, "+
			"though fdp would join the cluster", excerpt(p.clusterEnd))
	}
	if further > 0 {
		p.opts.Warnf("the file holds %d graphs; only the first is used, and the rest stay in DOT output", further+1)
	}
	return doc, nil
}

// legacyCharset matches the declarations, other than UTF-8, that Graphviz knows.
var legacyCharset = regexp.MustCompile(`\bcharset"?\s*=\s*"?(?i:(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)|big-?5)\b`)

// decode returns the input as UTF-8.
func decode(r io.Reader, opts encoding.ReadOptions) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, bufferSize)
	head, err := buffered.Peek(bufferSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, &encoding.Error{Err: err}
	}
	return charset.NewReader(buffered, declaredCharset(head), opts)
}

// declaredCharset returns the legacy character set that the start of a file
// declares. A declaration often outlives a conversion to UTF-8, so it does not
// count where the text is UTF-8 beyond ASCII.
func declaredCharset(head []byte) string {
	if !bytes.Contains(head, []byte("charset")) {
		return ""
	}
	whole := head[:bytes.LastIndexAny(head, " \n;}")+1] // splits no character
	if utf8.Valid(whole) && utf8.RuneCount(whole) < len(whole) {
		return ""
	}
	switch match := legacyCharset.FindSubmatch(head); {
	case match == nil:
		return ""
	case match[1] != nil:
		return "iso-8859-1"
	}
	return "big5"
}

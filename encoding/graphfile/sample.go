package graphfile

import (
	"bytes"
	"strings"
	"unicode"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/textio/charset"
)

// A sample is what the recognition of a format sees of a file.
type sample struct {
	opts      ReadOptions
	extension string // in lower case, without the dot

	head  []byte // the first bytes
	whole bool   // head is all there is
	text  []byte // head in UTF-8
	lines []byte // text without a last line that is cut short

	markup bool   // text is XML or HTML
	root   string // the local name of its first element, if text reaches it

	// plain is true after the comment of the edge list writer. What follows is
	// names, however much they look like syntax, so the fields below are empty.
	plain    bool
	comments [][]byte // the lines that open text with # or %
	body     []byte   // text from the first line that is no comment
	words    []string // the first words of body, in lower case
}

func newSample(head []byte, whole bool, name string, opts ReadOptions) *sample {
	const wordBytes = 512
	s := &sample{opts: opts, extension: extensionOf(name), head: head, whole: whole, text: charset.Preview(head)}
	s.lines = s.text
	if !whole {
		s.lines = s.text[:bytes.LastIndexAny(s.text, "\r\n")+1]
	}
	body := bytes.TrimSpace(s.text)
	s.root, s.markup = markupRoot(body)
	if s.markup {
		return s
	}
	for len(body) > 0 && lines.IsComment(body) {
		line, rest := lines.Cut(body)
		if string(line) == cells.PlainComment {
			s.plain = true
			return s
		}
		s.comments, body = append(s.comments, line), bytes.TrimSpace(rest)
	}
	s.body, s.words = body, strings.Fields(strings.ToLower(string(body[:min(len(body), wordBytes)])))
	return s
}

// markupRoot returns the local name of the first element, which is empty if it
// lies beyond text. It returns false if text is not XML or HTML.
func markupRoot(text []byte) (root string, ok bool) {
	for declared := false; bytes.HasPrefix(text, []byte("<")); declared = true {
		switch {
		case bytes.HasPrefix(text, []byte("<?")):
			_, text, _ = bytes.Cut(text, []byte("?>"))
		case bytes.HasPrefix(text, []byte("<!--")):
			_, text, _ = bytes.Cut(text, []byte("-->"))
		case bytes.HasPrefix(bytes.ToLower(text[:min(len(text), 14)]), []byte("<!doctype html")):
			return "html", true
		case bytes.HasPrefix(text, []byte("<!")):
			return "", true // A DOCTYPE takes a parser to pass.
		default:
			end := bytes.IndexFunc(text[1:], func(c rune) bool {
				return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune(":_-.", c)
			})
			if end < 0 {
				end = len(text) - 1
			}
			name := string(text[1 : 1+end])
			root = name[strings.LastIndexByte(name, ':')+1:]
			// The names in an edge list may be in angle brackets too.
			return root, declared || root != "" && (root == "graphml" || strings.EqualFold(root, "html") ||
				bytes.Contains(text, []byte("</")) || bytes.Contains(text, []byte("/>\n")) || bytes.Contains(text, []byte("xmlns")))
		}
		text, ok = bytes.TrimSpace(text), true
	}
	return "", ok
}

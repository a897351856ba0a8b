package graphfile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// isOpenDocument reports whether a zip archive's first member declares it one.
func isOpenDocument(s *sample) bool {
	return hasMagic(0, "PK\x03\x04")(s) && bytes.Contains(s.head[:min(len(s.head), 128)], []byte("vnd.oasis.opendocument"))
}

// isBinary reports whether a file teems with control characters. A name in a
// text may hold a few.
func isBinary(s *sample) bool {
	controls := 0
	for _, c := range s.text {
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	// About one byte in nine of random data is a control character. The least
	// counts keep a short text with an odd name from passing for binary.
	if bytes.IndexByte(s.text, 0) >= 0 {
		return controls > 3 && controls > len(s.text)/16
	}
	return controls > 16 && controls > len(s.text)/12
}

func isHTML(s *sample) bool {
	return hasRoot("html", "head", "body", "title", "meta", "script", "div", "table", "h1", "p")(s)
}

// isDL reports whether a text opens as in "DL n=5".
func isDL(s *sample) bool {
	return firstWord("dl", "dl,")(s) && opensWith("dln=", "dl,n=", "dlnr=", "dlformat=", "dlnm=")(s)
}

func isTSPLIB(s *sample) bool {
	return opensWith("name:")(s) && strings.Contains(strings.Join(s.words, ""), "dimension:")
}

// mermaidHeading matches the line that names a kind of Mermaid diagram, after any
// fence of Markdown, front matter and comments.
var mermaidHeading = regexp.MustCompile(`(?is)\A(\x60{3}\s*mermaid\s+)?(---\s.*?[\r\n]---\s+)?(%%[^\r\n]*\s+)*` +
	`((graph|flowchart)[ \t]+(td|tb|bt|lr|rl)[\s;]|(flowchart|(state|class|er|sequence)diagram(-v2)?)[ \t]*[\r\n])`)

// isDiagramText reports whether a text opens as in "graph TD" or "@startuml",
// and has arrows. Its lines would pass for edges to a node called -->.
func isDiagramText(s *sample) bool {
	if firstWord("@startuml")(s) {
		return true
	}
	hasArrows := slices.ContainsFunc([]string{"--", "->", "=="}, func(arrow string) bool { return bytes.Contains(s.body, []byte(arrow)) })
	return hasArrows && mermaidHeading.Match(s.body) && !isDOT(s)
}

// isLGL reports whether a text is in the Large Graph Layout format: lines
// "# name", each followed by that node's neighbours, perhaps with weights. To
// an edge list those would be comments and edges.
func isLGL(s *sample) bool {
	const fewestNodes = 3 // an edge list may well have two comments of one word
	text := s.lines
	nodes, seen, shared := 0, make(map[string]bool), false
	for first := true; len(text) > 0; first = false {
		var line []byte
		line, text = lines.Cut(text)
		switch fields := strings.Fields(string(line)); {
		case len(fields) == 2 && fields[0] == "#":
			nodes++
			shared = shared || seen[fields[1]]
		case first || len(fields) > 2 || len(fields) == 2 && (!column.IsNumber(fields[1]) || column.IsNumber(fields[0]) && s.extension != "lgl"):
			return false
		case len(fields) > 0:
			seen[fields[0]] = true
		}
	}
	return nodes >= fewestNodes && shared || nodes > 0 && s.extension == "lgl"
}

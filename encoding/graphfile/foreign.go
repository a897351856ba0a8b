package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const convertAdvice = "export the graph as GraphML, DOT, CSV or an edge list"

func refuse(what, advice string) error { return errors.New("the file is " + what + "; " + advice) }

// refuseBinary returns an error that names a file which is not text. head is
// its first bytes, and text the same after decoding.
func refuseBinary(head, text []byte) error {
	const unpack, saveCSV = "unpack it and name the graph file inside", "save the sheet as CSV"
	has := func(at int, magic string) bool { return len(head) >= at && bytes.HasPrefix(head[at:], []byte(magic)) }
	holds := func(name string) bool { return bytes.Contains(head, []byte(name)) }
	switch {
	case has(0, "PK\x03\x04") && holds("xl/"):
		return refuse("an Excel workbook (xlsx)", saveCSV)
	case has(0, "PK\x03\x04") && holds("opendocument.spreadsheet"):
		return refuse("an OpenDocument spreadsheet", saveCSV)
	case has(0, "PK\x03\x04"), has(0, "PK\x05\x06"):
		return refuse("a zip archive", unpack)
	case has(0, "\xd0\xcf\x11\xe0"):
		return refuse("an Office document, such as an Excel workbook (xls)", saveCSV)
	case has(0, "\xfd7zXZ\x00"):
		return refuse("compressed with xz", "unpack it, or use gzip, zstd or bzip2")
	case has(0, "\x04\x22\x4d\x18"):
		return refuse("compressed with LZ4", "unpack it, or use gzip, zstd or bzip2")
	case has(0, "7z\xbc\xaf"):
		return refuse("a 7z archive", unpack)
	case has(0, "Rar!\x1a"):
		return refuse("a RAR archive", unpack)
	case has(257, "ustar\x00"), has(257, "ustar  \x00"):
		return refuse("a tar archive", unpack)
	case has(0, "%PDF-"):
		return refuse("a PDF document", convertAdvice)
	case has(0, "\x89PNG"), has(0, "\xff\xd8\xff"):
		return refuse("a picture", convertAdvice)
	}
	// A name may hold a control character, but text does not teem with them.
	controls := 0
	for _, c := range text {
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	if controls > 3 && controls > len(text)/16 && bytes.IndexByte(text, 0) >= 0 || controls > 16 && controls > len(text)/12 {
		return refuse("binary data, not text", convertAdvice)
	}
	return nil
}

// refuseMarkup returns the error for XML or HTML whose root is not GraphML's.
func refuseMarkup(root string) error {
	switch strings.ToLower(root) {
	case "html", "head", "body", "title", "meta", "script", "div", "table", "h1", "p":
		return refuse("an HTML web page, not a graph", "download the raw file that the page shows")
	case "gexf":
		return refuse("GEXF, which is not supported", convertAdvice)
	case "svg":
		return refuse("an SVG picture", convertAdvice)
	}
	return refuse(fmt.Sprintf("XML with the root <%.40s>, not GraphML", root), convertAdvice)
}

// refuseText returns an error that names a text format which is not supported,
// given the text from its first line that is no comment.
func refuseText(text []byte) error {
	words := strings.Fields(strings.ToLower(string(text[:min(len(text), 512)])))
	words = append(words, "", "")
	joined := strings.Join(words, "")
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(joined, p) })
	}
	switch {
	case starts(`{"`, `[{`, `[[`, `["`), joined == "{}", joined == "[]", words[0] == "{", words[0] == "[":
		return refuse("JSON, which is not supported", convertAdvice)
	case starts("graph["), starts(`creator"`, "version") && strings.Contains(joined, "graph["):
		return refuse("GML, which is not supported", convertAdvice)
	case words[0] == "*vertices", words[0] == "*network":
		return refuse("in Pajek's format, which is not supported", convertAdvice)
	case starts("nodedef>"):
		return refuse("GDF, which is not supported", convertAdvice)
	case starts("versionhttps://git-lfs"):
		return refuse("a Git LFS pointer", "fetch the real file with git lfs pull")
	case starts("404:notfound", "404notfound", "403forbidden"):
		return refuse("a web server's error message", "download the file again")
	}
	return nil
}

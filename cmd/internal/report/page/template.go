package page

import (
	"crypto/sha256"
	_ "embed" // for the markup, the style and the script
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"

	"gdense.example/internal/text/message"
)

var (
	//go:embed page.html
	markup string

	//go:embed page.css
	style string

	//go:embed search.js
	script string
)

// The most characters of a name or value, and of a paragraph. With them, the parts
// of the page that have no budget are bounded too.
const (
	longestValue    = 200
	longestSentence = 1000
)

// templates holds the page and its parts. Only style, script and svgURL bypass
// the escaping of html/template, and none of them passes on text from a file.
var templates = template.Must(template.New("page").Funcs(template.FuncMap{
	"value":    func(text string) string { return clip(text, longestValue) },
	"sentence": func(text string) string { return clip(text, longestSentence) },
	"count":    func(n int, noun string) string { return message.Count(n, noun) },
	"style":    func() template.CSS { return template.CSS(withLineFeeds(style)) },
	"script":   func() template.JS { return template.JS(withLineFeeds(script)) },
	"sha256":   policyHash,
	"svgURL": func(svg []byte) template.URL {
		return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
	},
}).Parse(withLineFeeds(markup)))

// withLineFeeds undoes a checkout for Windows, as a browser does before it hashes.
func withLineFeeds(source string) string { return strings.ReplaceAll(source, "\r\n", "\n") }

// policyHash returns the hash by which a Content-Security-Policy admits a
// [template.JS] or a [template.CSS].
func policyHash(source any) string {
	sum := sha256.Sum256(fmt.Append(nil, source))
	return base64.StdEncoding.EncodeToString(sum[:])
}

// clip ends a text that is too long with an ellipsis.
func clip(text string, characters int) string {
	for i := range text {
		if characters == 0 {
			return text[:i] + "…"
		}
		characters--
	}
	return text
}

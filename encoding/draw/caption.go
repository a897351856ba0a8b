package draw

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/message"
)

const (
	lineLength  = 16 // characters after which a caption breaks at a space
	longestWord = 28 // characters of a word, beyond which its middle is cut out
	mostLines   = 3  // a taller node would hide its edges

	// longestText is more bytes than those lines hold, and so few that a huge name costs no time.
	longestText = 1000
)

// findColumn returns the first of the named columns, in any letter case.
func findColumn(table encoding.Table, names ...string) *encoding.Column {
	for _, name := range names {
		if c := export.AnyCase(table, name); c != nil {
			return c
		}
	}
	return nil
}

// captions returns a function that gives a node's caption, or else its own name, as
// a few short lines.
func captions(doc *encoding.Document, attribute string) func(node int) []string {
	caption := doc.Captions(attribute)
	return func(node int) []string { return wrap(cmp.Or(caption(node), doc.PlainName(node))) }
}

func missingAttribute(doc *encoding.Document, option, attribute string) error {
	var names []string
	for _, c := range doc.NodeAttrs {
		if !schema.IsLabel(c.Name) {
			names = append(names, c.Name)
		}
	}
	have := "have none"
	if len(names) > 0 {
		have = "have " + message.Enumerate(len(names), func(i int) string { return names[i] })
	}
	return fmt.Errorf("%s names the attribute %s, but the nodes %s", option, message.Quote(attribute), have)
}

// wrap breaks text into lines and drops the characters that do not print.
func wrap(text string) []string {
	var lines []string
	for word := range strings.FieldsFuncSeq(text[:min(len(text), longestText)], func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }) {
		word = dotid.Clean(word)
		if runes := []rune(word); len(runes) > longestWord {
			word = string(runes[:longestWord/2]) + "…" + string(runes[len(runes)-longestWord/2+1:])
		}
		switch last := len(lines) - 1; {
		case last >= 0 && len([]rune(lines[last]+word)) < lineLength:
			lines[last] += " " + word
		case len(lines) == mostLines:
			lines[last] += "…"
			return lines
		default:
			lines = append(lines, word)
		}
	}
	return lines
}

// entity matches what Graphviz would decode, or pass into SVG unescaped.
var entity = regexp.MustCompile(`&(#?\w*;)`)

// quoteLines returns lines as a DOT label that is shown as it is.
func quoteLines(lines []string) string {
	text := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(strings.Join(lines, "\n"))
	return `"` + entity.ReplaceAllString(text, "&\u200b$1") + `"`
}

// textSize estimates the size of lines of Helvetica, in units of the font size.
func textSize(lines []string) (size point) {
	for _, line := range lines {
		length := 0.0
		for _, r := range line {
			switch kind := width.LookupRune(r).Kind(); {
			case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
				length++
			case unicode.IsUpper(r) || r == 'm' || r == 'w':
				length += 0.8
			default:
				length += 0.58
			}
		}
		size = point{max(size.x, length), size.y + 1.2}
	}
	return size
}

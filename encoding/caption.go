package encoding

import (
	"html"
	"regexp"
	"strings"
	"unicode"

	"gdense.example/internal/text/dotid"
)

var (
	markup      = regexp.MustCompile(`<[^<>]*>`)
	recordPart  = regexp.MustCompile(`<[^<>]*>|[{}|]`)
	labelEscape = regexp.MustCompile(`\\.`)
)

// Captions returns a function that gives the name under which people see a node, as
// one line of plain text. That is the node's value of the attribute that
// [Table.Find] finds. If the attribute is empty, it is the node's label, and failing that
// its name. The function returns "" for a node that has only its id.
func (d *Document) Captions(attribute string) func(node int) string {
	label, name := d.NodeAttrs.Find("label"), d.NodeAttrs.Find("name")
	if chosen := d.NodeAttrs.Find(attribute); attribute != "" && chosen != label {
		label, name = nil, chosen
	}
	shape := d.NodeAttrs.Column("shape")
	// A DOT file that was read without all its attributes has no origin to ask.
	hasEscapes := dotid.HasLabelEscapes(d.Origin) || d.Origin == nil && d.Reading.Format == "dot"
	return func(node int) string {
		text, ok := label.Text(node)
		if ok {
			if v, _ := label.Values.At(node); v.HTML || strings.HasPrefix(text, "<html>") {
				text = html.UnescapeString(markup.ReplaceAllString(text, " "))
			} else if form, _ := shape.Text(node); form == "record" || form == "Mrecord" {
				text = recordPart.ReplaceAllString(text, " ")
			}
			if hasEscapes {
				text = expandLabel(text, d.PlainName(node))
			}
		}
		if line := oneLine(text); line != "" {
			return line
		}
		text, _ = name.Text(node)
		return oneLine(text)
	}
}

// TellsCaptions reports whether [Document.Captions] may read an attribute that it was
// not given, which [ReadOptions.Keep] should then choose.
func TellsCaptions(attribute string) bool {
	return strings.EqualFold(attribute, "label") || strings.EqualFold(attribute, "name") || attribute == "shape"
}

// expandLabel replaces Graphviz's escapes in the start of a node's label.
func expandLabel(label, id string) string {
	return labelEscape.ReplaceAllStringFunc(opening(label), func(e string) string {
		switch e[1] {
		case 'N':
			return opening(id)
		case 'n', 'l', 'r', 'G':
			return " "
		}
		return e[1:]
	})
}

// opening returns the start of a text: more than a caption can show, but so little
// that a huge attribute costs no time.
func opening(text string) string { return text[:min(len(text), 1000)] }

// oneLine returns the start of a text with single spaces, or "" if none of it prints.
func oneLine(text string) string {
	text = opening(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }) {
		return ""
	}
	return strings.Join(strings.Fields(text), " ")
}

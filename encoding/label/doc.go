// Package label puts the results of [gdense.example/gdense] onto documents, and
// checks what it finds there.
//
// [Apply] returns a document with a result's labels, [Subgraph] cuts a part out
// of one, and [Verify] says what a document's labels prove. A node's ID in a
// result is its position in the document, as it is for the graphs of
// [gdense.example/encoding/graphfile]. docs/labels.md defines the labels.
package label

import (
	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/gdense"
	"gdense.example/internal/schema"
)

// IsLabel reports whether an attribute's name is that of a label, of this
// release or a later one.
func IsLabel(name string) bool { return schema.IsLabel(name) }

// Conditions returns the conditions under which a document's labels were
// computed. They are zero for a document without labels.
func Conditions(doc *encoding.Document) gdense.Conditions {
	if doc.Validate() != nil {
		return gdense.Conditions{}
	}
	return labels.Of(doc).Conditions()
}

const yes = "true"

func computed(name string, t encoding.Type, rows int, text func(row int) (string, bool)) *encoding.Column {
	return &encoding.Column{Name: name, Type: t, Values: &column.Func{Rows: rows, Text: text}}
}

func constant(name string, t encoding.Type, text string) *encoding.Column {
	return computed(name, t, 1, func(int) (string, bool) { return text, true })
}

package graphml

import (
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
)

// NetworkX and OSMnx number the parallel edges of each ordered pair from 0, and
// write that key as the edge's id. A turned edge can thus meet another with the
// same ends and id, which they would read as one. So the writer gives such an
// edge a free id and keeps the old one in gd_old_id, and the reader puts it back.
// That label is empty if the edge had no id.

// edgeIDs holds the XML attribute id of a file's edges. Its columns may be nil.
type edgeIDs struct {
	written  *encoding.Column // as it stands in the file
	original *encoding.Column // with gd_old_id put back

	// hidden is true if a key named id is the document's column of that name.
	hidden bool
}

// restore takes gd_old_id out of a document that has been read, and gives its
// values back to the ids.
func (ids *edgeIDs) restore(doc *encoding.Document) {
	ids.original = ids.written
	old := doc.EdgeAttrs.Column(schema.OldID)
	if old == nil || ids.written == nil {
		return
	}
	written := ids.written
	ids.original = textColumn(idColumn, len(doc.Edges), func(row int) (string, bool) {
		if id, ok := old.Text(row); ok {
			return id, id != ""
		}
		return written.Text(row)
	})
	if !ids.hidden {
		doc.EdgeAttrs.Column(idColumn).Values = ids.original.Values
	}
	doc.EdgeAttrs = export.Without(doc.EdgeAttrs, old)
}

// separate returns the new id of each edge as [export.NewKeys] does, and doc with
// the ids that those replace.
func (ids *edgeIDs) separate(doc *encoding.Document) ([]int32, *encoding.Document) {
	current := ids.original
	if current != nil && !ids.hidden {
		current = doc.EdgeAttrs.Column(idColumn)
	}
	fresh := export.NewKeys(doc, doc.Directed, current, statedKeys(doc))
	if fresh == nil || current == nil {
		return fresh, doc
	}
	old := textColumn(schema.OldID, len(doc.Edges), func(row int) (string, bool) {
		if fresh[row] == export.KeepsKey {
			return "", false
		}
		id, _ := current.Text(row)
		return id, true
	})
	separated := *doc
	separated.EdgeAttrs = append(export.Without(doc.EdgeAttrs, doc.EdgeAttrs.Column(schema.OldID)), old)
	return fresh, &separated
}

// restoreHidden plans to put back the ids that no column of the document holds.
func (ids *edgeIDs) restoreHidden(d *domainPlan) {
	isPlanned := slices.ContainsFunc(d.attrs, func(c attrColumn) bool { return c.attr == idColumn })
	if ids.hidden && ids.original != ids.written && !isPlanned {
		d.attrs = append(d.attrs, attrColumn{attr: idColumn, old: ids.written, new: ids.original})
	}
}

// needsID reports whether an edge gets a new id.
func (j *job) needsID(row int) bool { return j.newIDs != nil && j.newIDs[row] != export.KeepsKey }

// idsForNewFile returns the column that becomes the XML attribute id, or nil.
func idsForNewFile(doc *encoding.Document) *encoding.Column {
	ids := doc.EdgeAttrs.Column(idColumn)
	// The schema wants distinct name tokens. Any other id is written as data.
	if ids != nil && (ids.Type != encoding.String || !holdsTokens(ids) || !column.IsDistinct(ids)) {
		ids = nil
	}
	if export.NewKeys(doc, doc.Directed, ids, statedKeys(doc)) == nil {
		return ids
	}
	return textColumn(idColumn, len(doc.Edges), func(row int) (string, bool) { return strconv.Itoa(row), true })
}

// statedKeys returns the attribute key without its default, which NetworkX does
// not take for an edge's key. It is nil if there is no such attribute.
func statedKeys(doc *encoding.Document) *encoding.Column {
	c := doc.EdgeAttrs.Column(export.KeyColumn)
	if c == nil {
		return nil
	}
	return &encoding.Column{Type: c.Type, Values: c.Values}
}

func textColumn(name string, rows int, text func(row int) (string, bool)) *encoding.Column {
	return &encoding.Column{Name: name, Values: &column.Func{Rows: rows, Text: text}}
}

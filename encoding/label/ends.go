package label

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/spline"
)

// directRoutes fits the routes that Graphviz has drawn to the edges' directions.
// It writes into the slice of the edges' table.
func directRoutes(doc *encoding.Document, turned func(record int) bool) {
	old := doc.EdgeAttrs.Column(spline.Attribute)
	if old == nil || old.Type != encoding.String {
		return
	}
	routes, changed := new(column.Store), false
	for record := range doc.Edges {
		v, ok := old.Values.At(record)
		if !ok {
			continue
		}
		if doc.IsDirected(record) {
			route := spline.Direct(v.Text, turned(record), valuesOf(doc.EdgeAttrs, record))
			v.Text, changed = route, changed || route != v.Text
		}
		routes.SetValue(record, v)
	}
	if changed {
		routes.Close()
		doc.EdgeAttrs[slices.Index(doc.EdgeAttrs, old)] = &encoding.Column{Name: old.Name, Values: routes, Default: old.Default}
	}
}

// valuesOf returns a function that gives the text of an attribute in a row, or "".
func valuesOf(table encoding.Table, row int) func(name string) string {
	return func(name string) string {
		text, _ := table.Column(name).Text(row)
		return text
	}
}

// swapEnds returns the table with the values of its head and tail columns
// exchanged on the turned records. It may write into the table's slice.
func swapEnds(table encoding.Table, records int, turned func(record int) bool) encoding.Table {
	old := slices.Clone(table)
	for i, c := range old {
		name, ok := dotid.OtherEnd(c.Name)
		if !ok {
			continue
		}
		other := old.Column(name)
		missing := other == nil
		if missing {
			other = &encoding.Column{Name: name, Type: c.Type, Values: new(column.Store)}
		}
		swapped := turned
		if dotid.IsArrow(name) {
			swapped = func(record int) bool { return turned(record) && dotid.ArrowsStay(valuesOf(old, record)) }
		}
		table[i] = exchanged(c, other, records, swapped)
		if missing && table[i] != c {
			table = append(table, exchanged(other, c, records, swapped))
		}
	}
	return table
}

// exchanged returns own with the values of other on the turned records. It
// returns own itself if that changes nothing.
func exchanged(own, other *encoding.Column, records int, turned func(record int) bool) *encoding.Column {
	values := new(column.Store)
	out := &encoding.Column{Name: own.Name, Type: own.Type, Values: values, Default: own.Default}
	if other.Type != own.Type {
		out.Type = encoding.String
	}
	// A turned record may have to be left without a value, which a default would fill.
	if other.Default == nil {
		out.Default = nil
	}
	changed := false
	for record := range records {
		from := own
		if turned(record) {
			from = other
		}
		was, had := column.ValueOrDefault(own, record)
		now, has := column.ValueOrDefault(from, record)
		changed = changed || had != has || was != now
		if _, explicit := from.Values.At(record); explicit || has && (out.Default == nil || *out.Default != now) {
			values.SetValue(record, now)
		}
	}
	if !changed {
		return own
	}
	values.Close()
	return out
}

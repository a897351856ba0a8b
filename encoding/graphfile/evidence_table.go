package graphfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// GroupTable returns a document that has a node for each group of the windows, numbered
// from 0, for a writer of node tables such as [gdense.example/encoding/csv.WriteNodes].
// For the groups of a whole file, pass a [Window] that has only Groups.
//
// The attributes are nodes, edges, density, linked, weight and leaving, then mean_X_inside
// and mean_X_leaving for each attribute X, first and last if there are times, and members,
// with semicolons between the names. Windows put start, end and group before those.
func GroupTable(windows ...Window) *encoding.Document {
	type row struct {
		*Evidence
		window *Window
		group  int
	}
	var rows []row
	for i, w := range windows {
		for k := range w.Groups {
			rows = append(rows, row{&w.Groups[k], &windows[i], k})
		}
	}
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: len(rows)}}
	add := func(name string, kind encoding.Type, text func(row) string) {
		values := &column.Func{Rows: len(rows), Text: func(i int) (string, bool) {
			value := text(rows[i])
			return value, value != ""
		}}
		doc.NodeAttrs = append(doc.NodeAttrs, &encoding.Column{Name: name, Type: kind, Values: values})
	}
	if len(windows) != 1 || !windows[0].End.IsZero() {
		add("start", encoding.String, func(r row) string { return timeText(r.window.Start) })
		add("end", encoding.String, func(r row) string { return timeText(r.window.End) })
		add("group", encoding.Int, func(r row) string { return strconv.Itoa(r.group) })
	}
	add("nodes", encoding.Int, func(r row) string { return strconv.Itoa(len(r.Members)) })
	add("edges", encoding.Int, func(r row) string { return strconv.Itoa(r.Edges) })
	add("density", encoding.Float, func(r row) string { return floatText(r.Density) })
	add("linked", encoding.Float, func(r row) string { return floatText(r.Linked) })
	add("weight", encoding.Float, func(r row) string {
		weight, _ := r.Weight.Float64()
		return floatText(weight)
	})
	add("leaving", encoding.Int, func(r row) string {
		if r.Leaving < 0 {
			return ""
		}
		return strconv.Itoa(r.Leaving)
	})
	for i := 0; len(rows) > 0 && i < len(rows[0].Means); i++ {
		prefix := "mean_" + rows[0].Means[i].Attribute
		add(prefix+"_inside", encoding.Float, func(r row) string { return floatText(r.Means[i].Inside) })
		add(prefix+"_leaving", encoding.Float, func(r row) string { return floatText(r.Means[i].Leaving) })
	}
	if slices.ContainsFunc(rows, func(r row) bool { return !r.First.IsZero() }) {
		add("first", encoding.String, func(r row) string { return timeText(r.First) })
		add("last", encoding.String, func(r row) string { return timeText(r.Last) })
	}
	add("members", encoding.String, func(r row) string {
		names := make([]string, len(r.Members))
		for i, member := range r.Members {
			names[i] = fmt.Sprint(member)
		}
		return strings.Join(names, ";")
	})
	return doc
}

// timeText returns "" for the zero time.
func timeText(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.RFC3339Nano)
}

// floatText returns "" for NaN.
func floatText(f float64) string {
	if math.IsNaN(f) {
		return ""
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

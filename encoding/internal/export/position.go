package export

import (
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// A node's position is its attributes x, y and perhaps z, or in DOT its attribute pos.
const (
	X = "x"
	Y = "y"
	Z = "z"

	pos = "pos"
)

// Position returns the columns x, y and z, which may be nil, if they hold
// positions: the same nodes have a number in each. z may be nil alone.
func Position(rows int, x, y, z *encoding.Column) (_, _, _ *encoding.Column) {
	if !numbersAlike(x, y, rows) {
		return nil, nil, nil
	}
	if !numbersAlike(x, z, rows) {
		z = nil
	}
	return x, y, z
}

func numbersAlike(a, b *encoding.Column, rows int) bool {
	if a == nil || b == nil {
		return false
	}
	for row := range rows {
		textA, hasA := a.Text(row)
		textB, hasB := b.Text(row)
		if hasA != hasB || hasA && (!column.IsNumber(textA) || !column.IsNumber(textB)) {
			return false
		}
	}
	return true
}

// WithXY returns a document's node attributes, with x and y added if only pos
// gives the positions.
func WithXY(doc *encoding.Document) encoding.Table {
	table := doc.NodeAttrs
	points := table.Column(pos)
	if points == nil || table.Column(X) != nil || table.Column(Y) != nil {
		return table
	}
	for axis, name := range []string{X, Y} {
		values := &column.Func{Rows: doc.NumNodes(), Text: func(row int) (string, bool) {
			text, _ := points.Text(row)
			point := SplitPos(text)
			return point[axis], column.IsNumber(point[0]) && column.IsNumber(point[1])
		}}
		if column.Infer(values) == encoding.String {
			return doc.NodeAttrs
		}
		table = append(slices.Clip(table), &encoding.Column{Name: name, Type: encoding.Float, Values: values})
	}
	return table
}

// SplitPos returns the x and y of DOT's "x,y", which may go on with ",z".
func SplitPos(text string) [2]string {
	// Graphviz pins a node with "!", and JSON puts a pair in brackets.
	x, rest, _ := strings.Cut(strings.Trim(text, "![]()"), ",")
	y, _, _ := strings.Cut(rest, ",")
	return [2]string{strings.TrimSpace(x), strings.TrimSpace(y)}
}

// WithPos returns a document's node attributes, with pos added if only x and y
// give the positions.
func WithPos(doc *encoding.Document) encoding.Table {
	x, y, _ := Position(doc.NumNodes(), doc.NodeAttrs.Column(X), doc.NodeAttrs.Column(Y), nil)
	if x == nil || doc.NodeAttrs.Column(pos) != nil {
		return doc.NodeAttrs
	}
	values := &column.Func{Rows: doc.NumNodes(), Text: func(row int) (string, bool) {
		textX, ok := x.Text(row)
		textY, _ := y.Text(row)
		return textX + "," + textY, ok
	}}
	return append(slices.Clip(doc.NodeAttrs), &encoding.Column{Name: pos, Values: values})
}

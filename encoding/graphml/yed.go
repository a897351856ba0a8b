package graphml

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/xmlscan"
)

// The columns that are derived from the graphics of yEd and yFiles.
const (
	labelColumn = "label"
	xColumn     = "x"
	yColumn     = "y"
)

// isYFilesKey reports whether the <key> just opened stands for graphics.
func isYFilesKey(s *xmlscan.Scanner) bool {
	for i := range s.Attrs {
		name := s.AttrName(&s.Attrs[i])
		if string(name) == "yfiles.type" || bytes.HasSuffix(name, []byte(":attr.uri")) {
			return true
		}
	}
	return false
}

func (p *parser) wantsDrawing() bool {
	return p.opts.Keeps(labelColumn) || p.opts.Keeps(xColumn) || p.opts.Keeps(yColumn)
}

// A drawing gathers what other formats can use of yEd's graphics. Its stores
// are nil until they have a value.
type drawing struct {
	labels [domains]*column.Store
	x, y   *column.Store
}

func setRow(store **column.Store, row int, text string) {
	if *store == nil {
		*store = new(column.Store)
	}
	(*store).SetValue(row, encoding.Value{Text: text})
}

// read takes the first label and the first geometry from the content of a <data>.
func (d *drawing) read(s *xmlscan.Scanner, dom domain, row int) {
	if dom != ofNode && dom != ofEdge {
		return
	}
	label, placed := "", dom != ofNode
	for opened := s.Child(); s.Err() == nil && (opened || s.Start < len(s.Bytes())); {
		if !opened {
			opened = s.Child()
			continue
		}
		switch string(s.Local()) {
		case "Realizers":
			opened = skipToActive(s)
			continue
		case "NodeLabel", "EdgeLabel", "Label.Text":
			start := s.End
			opened = s.Child()
			if label == "" && s.Err() == nil {
				label = strings.TrimSpace(string(xmlscan.AppendText(nil, s.Bytes()[start:s.Start])))
			}
			continue
		case "Label":
			if label == "" {
				label, _ = s.Get("Text")
			}
		case "Geometry":
			placed = placed || d.place(s, row, "x", "y", "width", "height")
		case "RectD":
			placed = placed || s.Depth() == 1 && d.place(s, row, "X", "Y", "Width", "Height")
		}
		opened = s.Child()
	}
	if label != "" {
		setRow(&d.labels[dom], row, label)
	}
}

// skipToActive moves to the look, open or closed, that a group is shown in.
func skipToActive(s *xmlscan.Scanner) (opened bool) {
	text, _ := s.Get("active")
	active, _ := strconv.Atoi(text)
	for opened = s.Child(); opened && active > 0; active-- {
		s.Skip()
		opened = s.Child()
	}
	return opened
}

// place records the centre of the rectangle that the named attributes give.
func (d *drawing) place(s *xmlscan.Scanner, row int, left, top, width, height string) bool {
	x, hasX := centre(s, left, width)
	y, hasY := centre(s, top, height)
	if hasX && hasY {
		setRow(&d.x, row, x)
		setRow(&d.y, row, y)
	}
	return hasX && hasY
}

func centre(s *xmlscan.Scanner, startAttr, sizeAttr string) (string, bool) {
	text, _ := s.Get(startAttr)
	start, err := strconv.ParseFloat(text, 64)
	text, _ = s.Get(sizeAttr)
	size, _ := strconv.ParseFloat(text, 64) // a point has none
	middle := start + size/2
	return strconv.FormatFloat(middle, 'f', -1, 64), err == nil && !math.IsNaN(middle) && !math.IsInf(middle, 0)
}

func (d *drawing) columns(dom domain) []encoding.Column {
	var columns []encoding.Column
	add := func(name string, typ encoding.Type, store *column.Store) {
		if store != nil {
			store.Close()
			columns = append(columns, encoding.Column{Name: name, Type: typ, Values: store})
		}
	}
	add(labelColumn, encoding.String, d.labels[dom])
	if dom == ofNode {
		add(xColumn, encoding.Float, d.x)
		add(yColumn, encoding.Float, d.y)
	}
	return columns
}

package gexf

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// shadowed starts the name of a built-in attribute, such as a viz position,
// where the file also declares an attribute of that name.
const shadowed = "gexf_"

// A domain is the attributes of the nodes or of the edges.
type domain struct {
	*build.Attributes
	declared       map[string]*declaration // by id
	titles         map[string]bool
	builtIns       map[string]*build.Column
	changingWeight bool   // the weight is declared, as Gephi does where it changes over time
	misfit         string // the title of an attribute with a value of another type
}

type declaration struct {
	column  *build.Column
	typ     encoding.Type
	lastRow int
	latest  span // of the value that lastRow has
}

func newDomain(attrs *build.Attributes) *domain {
	return &domain{
		Attributes: attrs, declared: make(map[string]*declaration),
		titles: make(map[string]bool), builtIns: make(map[string]*build.Column),
	}
}

func (p *parser) declarations() {
	class, _ := p.Get("class")
	mode, _ := p.Get("mode")
	var d *domain
	switch strings.ToLower(class) {
	case "edge":
		d = p.edges
	case "graph":
		d = newDomain(&p.b.Graph)
	default:
		d = p.nodes
	}
	for p.Child() {
		if string(p.Local()) != "attribute" {
			p.Skip()
			continue
		}
		id, _ := p.Get("id")
		title, _ := p.Get("title")
		typ, _ := p.Get("type")
		if d == p.edges && strings.EqualFold(id, "weight") {
			title = "weight" // as Gephi declares a weight that changes
			d.changingWeight = mode == "dynamic"
		}
		a := d.declare(id, cmp.Or(title, id), parseType(typ))
		for p.Child() {
			if string(p.Local()) != "default" {
				p.Skip()
			} else if text, typ, ok := d.fit(a, p.text()); ok {
				a.column.SetDefault(string(text), typ)
			}
		}
	}
}

func (d *domain) declare(id, title string, typ encoding.Type) *declaration {
	// Two ids with one title are two attributes, but an edge has one weight.
	for d.titles[title] && d.declared[id] == nil && title != "weight" {
		title += "_" + id
	}
	a := &declaration{column: d.Named(title), typ: typ, lastRow: -1}
	a.column.Declare(typ)
	d.declared[id], d.titles[title] = a, true
	return a
}

// parseType returns String for lists, dates and whatever else is no number.
func parseType(name string) encoding.Type {
	switch strings.ToLower(name) {
	case "boolean", "bool":
		return encoding.Bool
	case "integer", "int", "long", "short", "byte", "biginteger":
		return encoding.Int
	case "float", "double", "bigdecimal":
		return encoding.Float
	}
	return encoding.String
}

func (p *parser) attvalue(d *domain, row int) {
	id, ok := p.attr("for")
	if !ok {
		id, ok = p.attr("id") // as in version 1.0
	}
	if !ok {
		p.Fail(errors.New(`an attvalue has no "for" that names its attribute`))
		return
	}
	a := d.declared[string(id)]
	if a == nil {
		// Gephi leaves out the declarations of its own columns.
		a = &declaration{column: d.Column(id), typ: encoding.Float, lastRow: -1}
		if d.declared[string(id)] = a; string(id) != "weight" {
			a.typ = encoding.String
		}
	}
	when := p.span()
	if a.lastRow == row {
		p.repeats = true
		if when.precedes(a.latest) {
			return
		}
	}
	a.lastRow, a.latest = row, when
	if value, ok := p.attr("value"); ok {
		if text, typ, ok := d.fit(a, value); ok {
			a.column.Set(row, text, typ)
		}
	}
}

// A span is the time for which a value holds. An open end is infinite.
type span struct{ start, end float64 }

func (s span) precedes(other span) bool {
	return cmp.Or(cmp.Compare(s.end, other.end), cmp.Compare(s.start, other.start)) < 0
}

// span returns the time of the attvalue just opened.
func (p *parser) span() span {
	const timeless = 2 // its attributes are "for" and "value"
	s := span{math.Inf(-1), math.Inf(1)}
	for i := 0; len(p.Attrs) > timeless && i < len(p.Attrs); i++ {
		switch a := &p.Attrs[i]; string(p.AttrName(a)) {
		case "start", "startopen":
			s.start = parseTime(p.Value(a), s.start)
		case "end", "endopen":
			s.end = parseTime(p.Value(a), s.end)
		case "timestamp":
			s.start, s.end = parseTime(p.Value(a), s.start), parseTime(p.Value(a), s.end)
		}
	}
	return s
}

// parseTime returns a number, or a date as milliseconds, or else the fallback.
func parseTime(value []byte, fallback float64) float64 {
	text := string(bytes.TrimSpace(value))
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return number
	}
	for _, layout := range [...]string{time.DateOnly, time.RFC3339, "2006-01-02T15:04:05", time.DateTime} {
		if t, err := time.Parse(layout, text); err == nil {
			return float64(t.UnixMilli())
		}
	}
	return fallback
}

// fit returns a value in the document's spelling, and the type that holds it.
// A blank number or truth value is no value.
func (d *domain) fit(a *declaration, value []byte) (text []byte, typ encoding.Type, ok bool) {
	if a.column == nil || a.typ == encoding.String {
		return value, encoding.String, a.column != nil
	}
	text = bytes.TrimSpace(value)
	if a.typ != encoding.Bool {
		typ = build.NumberType(text)
	} else if word, isBool := build.Bool(text); isBool {
		text, typ = word, encoding.Bool
	}
	if len(text) > 0 && typ != a.typ && typ != encoding.Int {
		d.misfit = a.column.Name
	}
	return text, typ, len(text) > 0
}

// builtIn returns the column for an attribute that GEXF itself defines. A
// declared weight is the same attribute as the built-in one.
func (d *domain) builtIn(name string) *build.Column {
	c, ok := d.builtIns[name]
	if !ok {
		if c = d.Named(name); d.titles[name] && name != "weight" {
			c = d.Named(shadowed + name)
		}
		d.builtIns[strings.Clone(name)] = c
	}
	return c
}

// finish drops the built-in attributes that only repeat a declared one, and
// returns the names of the columns of the others.
func (d *domain) finish(rows int) map[string]string {
	kept := make(map[string]string)
	for name, c := range d.builtIns {
		if c == nil {
			continue
		}
		own := d.Find(c.Name)
		isRepeat := c.Name != name && (build.Same(d.Find(name), own, rows) || name == idColumn && build.Counts(own, rows))
		if isRepeat {
			d.Drop(own)
		} else {
			kept[name] = c.Name
		}
	}
	return kept
}

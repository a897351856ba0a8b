package graphml

import (
	"bytes"
	"encoding/binary"
	"math"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/text/dotid"
)

// htmlMark opens the content of a value that is a Graphviz HTML label. As a
// processing instruction it is valid anywhere, and other readers pass over it.
const htmlMark = "<?gdense html?>"

// A cell locates a value in a source: its offset, its length and its form. An
// inline cell has the text itself in its upper seven bytes, which spares a cache
// miss for most numbers, and a copy where the file is not kept.
type cell uint64

// A form says how the bytes of a cell are decoded.
type form uint8

const (
	verbatim form = iota
	asContent
	asAttribute
	inlined
)

const (
	formBits      = 2
	lengthBits    = 27 // holds build.MaxToken
	maxOffset     = 1<<(64-lengthBits-formBits) - 1
	longestInline = 7
)

func newCell(offset, length int, f form) cell {
	return (cell(offset)<<lengthBits|cell(length))<<formBits | cell(f)
}

// cellOf returns the cell for a value in text, given the form that it has if it
// is escaped.
func cellOf(text []byte, at xmlscan.Span, escaped form, mayInline bool) cell {
	length := at.End - at.Start
	switch {
	case at.Escaped:
		return newCell(at.Start, length, escaped)
	case length > longestInline || !mayInline || at.Start+8 > len(text):
		return newCell(at.Start, length, verbatim)
	}
	own := cell(binary.LittleEndian.Uint64(text[at.Start:])) & (1<<(8*length) - 1)
	return own<<8 | cell(length)<<formBits | cell(inlined)
}

func (c cell) form() form { return form(c & (1<<formBits - 1)) }

func (c cell) isInline() bool { return c.form() == inlined }

// offset returns 0 for an inline cell.
func (c cell) offset() int {
	if c.isInline() {
		return 0
	}
	return int(c >> (lengthBits + formBits))
}

func (c cell) length() int {
	if c.isInline() {
		return int(uint8(c) >> formBits)
	}
	return int(c >> formBits & (1<<lengthBits - 1))
}

// A source holds undecoded values: the whole file, or the parts that are kept.
type source struct{ bytes []byte }

// decode returns the text of a cell, which may lie in room.
func (s *source) decode(c cell, room *[8]byte) (text []byte, html bool) {
	if c.isInline() {
		binary.LittleEndian.PutUint64(room[:], uint64(c>>8))
		return room[:c.length()], false
	}
	raw := s.bytes[c.offset():][:c.length()]
	switch c.form() {
	case asContent:
		text = xmlscan.AppendText(nil, raw)
		return text, bytes.HasPrefix(raw, []byte(htmlMark)) && dotid.Balanced(text)
	case asAttribute:
		return xmlscan.AppendValue(nil, raw), false
	}
	return raw, false
}

// A spelling is the loosest way in which some values are written. It is noted
// while their text is at hand, and saves most columns a second look at it.
type spelling uint8

const (
	shortIntegers spelling = iota
	shortDecimals
	anyText
)

func (s *spelling) admit(text []byte) {
	const digitsOfInt, digitsOfFloat = 18, 300
	if *s == anyText {
		return
	}
	text, point := bytes.TrimPrefix(text, []byte("-")), false
	for i, c := range text {
		if c-'0' > 9 {
			if c != '.' || point || i == 0 {
				*s = anyText
				return
			}
			point = true
		}
	}
	switch {
	case len(text) == 0 || len(text) > digitsOfFloat:
		*s = anyText
	case point || len(text) > digitsOfInt:
		*s = shortDecimals
	}
}

// fits reports whether the values are sure to be of a type.
func (s spelling) fits(typ encoding.Type) bool {
	return typ == encoding.String || typ == encoding.Float && s <= shortDecimals || typ == encoding.Int && s == shortIntegers
}

// A cellList takes half the memory for as long as its cells fit 32 bits, as those
// of up to three characters do.
type cellList struct {
	narrow list[uint32] // the first ones
	wide   list[cell]
	len    int
}

func (l *cellList) add(c cell) {
	if l.wide.len == 0 && c <= math.MaxUint32 {
		l.narrow.add(uint32(c))
	} else {
		l.wide.add(c)
	}
	l.len++
}

func (l *cellList) addAll(cells []cell) {
	l.len += len(cells)
	for l.wide.len == 0 && len(cells) > 0 && cells[0] <= math.MaxUint32 {
		l.narrow.add(uint32(cells[0]))
		cells = cells[1:]
	}
	l.wide.addAll(cells)
}

func (l *cellList) at(i int) cell {
	if i < l.narrow.len {
		return cell(l.narrow.at(i))
	}
	return l.wide.at(i - l.narrow.len)
}

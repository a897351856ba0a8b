package canvas

import (
	"slices"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// em is the size at which glyphs are measured. It is large, so that rounding is slight.
const em = 1000

// A typeface is one of the Go fonts, which are about as wide as the Helvetica
// that SVG asks for.
type typeface struct {
	name string
	file []byte
	font *sfnt.Font
}

var (
	regular = parseTypeface("GoRegular", goregular.TTF)
	bold    = parseTypeface("GoBold", gobold.TTF)
)

func parseTypeface(name string, file []byte) *typeface {
	parsed, err := sfnt.Parse(file)
	if err != nil {
		panic("canvas: the built-in font is broken: " + err.Error())
	}
	return &typeface{name, file, parsed}
}

// lacks reports whether the font has no glyph for a character.
func (f *typeface) lacks(r rune) bool {
	index, _ := f.font.GlyphIndex(nil, r)
	return index == 0
}

// width returns the width of a character at size em. One that the font lacks is
// taken for an ideograph, which is square.
func (f *typeface) width(r rune) float64 {
	index, _ := f.font.GlyphIndex(nil, r)
	advance, err := f.font.GlyphAdvance(nil, index, fixed.I(em), font.HintingNone)
	if index == 0 || err != nil {
		return em
	}
	return float64(advance.Round())
}

// withBoxes puts a box in place of each character that the font lacks. gg would
// drop those, and fpdf cannot take invalid UTF-8 or any character above U+FFFF.
func (f *typeface) withBoxes(text string) string {
	return strings.Map(func(r rune) rune {
		if f.lacks(r) {
			return '□'
		}
		return r
	}, text)
}

// typeset returns the text as PNG and PDF show it, and the start of its baseline.
func (t Text) typeset() (content string, start Point) {
	t.Content = t.typeface().withBoxes(t.Content)
	return t.Content, t.onBaseline(-float64(t.Anchor) * t.Length())
}

func (t Text) typeface() *typeface {
	if t.Bold {
		return bold
	}
	return regular
}

// Length returns the space that the text takes along its baseline.
func (t Text) Length() (length float64) {
	for _, r := range t.Content {
		length += t.typeface().width(r) * t.Size / em
	}
	return length
}

// LacksGlyphs reports whether PNG and PDF show a box in place of some character.
func (c *Canvas) LacksGlyphs() bool {
	return slices.ContainsFunc(c.Shapes, func(s Shape) bool {
		t, ok := s.(Text)
		return ok && t.lacksGlyphs()
	})
}

func (t Text) lacksGlyphs() bool { return strings.ContainsFunc(t.Content, t.typeface().lacks) }

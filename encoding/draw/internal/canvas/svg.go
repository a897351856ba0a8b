package canvas

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image/png"
	"strings"
)

type svgWriter struct {
	bytes.Buffer
	err error
}

func (w *svgWriter) printf(format string, args ...any) { fmt.Fprintf(&w.Buffer, format, args...) }

// SVG returns an element that can also stand in a web page. It has no ids, style
// sheets or links to other files.
func (c *Canvas) SVG() ([]byte, error) {
	var w svgWriter
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" role="img"`+
		` font-family="Helvetica, Arial, sans-serif">`+"\n", Number(c.Width), Number(c.Height))
	w.printf("<title>%s</title>\n<desc>%s</desc>\n", escaped(c.Title), escaped(c.Description))
	Rect{Box{Right: c.Width, Bottom: c.Height}, white}.writeSVG(&w)
	for _, s := range c.Shapes {
		s.writeSVG(&w)
	}
	w.WriteString("</svg>\n")
	return w.Bytes(), w.err
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

func svgBox(b Box) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, Number(b.Left), Number(b.Top), Number(b.Width()), Number(b.Height()))
}

func svgPoints(points []Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = Number(p.X) + "," + Number(p.Y)
	}
	return strings.Join(pairs, " ")
}

func (r Rect) writeSVG(w *svgWriter) {
	w.printf(`<rect %s fill="%s"/>`+"\n", svgBox(r.Box), r.Color)
}

func (p Polygon) writeSVG(w *svgWriter) {
	w.printf(`<polygon points="%s" fill="%s"/>`+"\n", svgPoints(p.Points), p.Color)
}

func (l Line) writeSVG(w *svgWriter) {
	w.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="%s" stroke-linecap="square"/>`+"\n",
		svgPoints(l.Points), l.Color, Number(l.Width))
}

func (t Text) writeSVG(w *svgWriter) {
	at := t.onBaseline(0)
	w.printf(`<text x="%s" y="%s" font-size="%s" fill="%s"`, Number(at.X), Number(at.Y), Number(t.Size), t.Color)
	switch t.Anchor {
	case Middle:
		w.WriteString(` text-anchor="middle"`)
	case End:
		w.WriteString(` text-anchor="end"`)
	}
	if !t.lacksGlyphs() { // the viewer's font may be wider than the space that was left
		w.printf(` textLength="%s" lengthAdjust="spacingAndGlyphs"`, Number(t.Length()))
	}
	if t.Bold {
		w.WriteString(` font-weight="bold"`)
	}
	if t.Upward {
		w.printf(` transform="rotate(-90 %s %s)"`, Number(at.X), Number(at.Y))
	}
	w.printf(">%s</text>\n", escaped(t.Content))
}

func (m Image) writeSVG(w *svgWriter) {
	var file bytes.Buffer
	w.err = cmp.Or(w.err, png.Encode(&file, m.enlarged(pixels(m.Box).Size())))
	w.printf(`<image %s preserveAspectRatio="none" image-rendering="pixelated" href="data:image/png;base64,%s"/>`+"\n",
		svgBox(m.Box), base64.StdEncoding.EncodeToString(file.Bytes()))
}

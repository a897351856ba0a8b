package canvas

import (
	"bytes"
	"cmp"
	"image"
	"math"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font/opentype"
)

// pixelsPerPoint keeps text sharp on a fine screen.
const pixelsPerPoint = 2

// A painter draws on a bitmap, and keeps its first error. It counts in pixels,
// since gg would blur a glyph that it had to scale.
type painter struct {
	*gg.Context
	err error
}

// PNG returns the page as a bitmap.
func (c *Canvas) PNG() ([]byte, error) {
	size := pixels(Box{Right: c.Width, Bottom: c.Height}).Size()
	p := painter{Context: gg.NewContext(size.X, size.Y)}
	p.SetHexColor(white)
	p.Clear()
	p.SetLineCapSquare()
	for _, s := range c.Shapes {
		s.paint(&p)
	}
	var file bytes.Buffer
	err := cmp.Or(p.err, p.EncodePNG(&file))
	return file.Bytes(), err
}

func pixels(b Box) image.Rectangle {
	round := func(length float64) int { return int(math.Round(length * pixelsPerPoint)) }
	return image.Rect(round(b.Left), round(b.Top), round(b.Right), round(b.Bottom))
}

func (p Point) inPixels() (x, y float64) { return p.X * pixelsPerPoint, p.Y * pixelsPerPoint }

func (r Rect) paint(p *painter) { r.polygon().paint(p) }

func (g Polygon) paint(p *painter) {
	for _, corner := range g.Points {
		p.LineTo(corner.inPixels())
	}
	p.SetHexColor(g.Color)
	p.Fill()
}

func (l Line) paint(p *painter) {
	// gg has no mitred joins. The square ends of separate segments fill the corners.
	for i, to := range l.Points[1:] {
		p.MoveTo(l.Points[i].inPixels())
		p.LineTo(to.inPixels())
	}
	p.SetHexColor(l.Color)
	p.SetLineWidth(l.Width * pixelsPerPoint)
	p.Stroke()
}

func (t Text) paint(p *painter) {
	const pointsPerInch = 72
	face, err := opentype.NewFace(t.typeface().font, &opentype.FaceOptions{Size: t.Size, DPI: pointsPerInch * pixelsPerPoint})
	if err != nil {
		p.err = cmp.Or(p.err, err)
		return
	}
	content, start := t.typeset()
	x, y := start.inPixels()
	if t.Upward {
		defer p.Identity()
		p.RotateAbout(-math.Pi/2, math.Round(x), math.Round(y)) // about a whole pixel, to stay sharp
	}
	p.SetFontFace(face)
	p.SetHexColor(t.Color)
	p.DrawString(content, x, y)
}

func (m Image) paint(p *painter) {
	area := pixels(m.Box)
	p.DrawImage(m.enlarged(area.Size()), area.Min.X, area.Min.Y)
}

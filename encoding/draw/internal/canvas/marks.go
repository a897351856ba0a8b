package canvas

import (
	"image"
	"math"
	"slices"

	"gdense.example/encoding/internal/palette"
)

// A Dot is a filled circle or square with a thin white rim.
type Dot struct {
	At     Point
	Radius float64
	Color  string
	Square bool
}

func (d Dot) rim() float64 { return d.Radius / 6 }

func (d Dot) box() Box {
	return Box{d.At.X - d.Radius, d.At.Y - d.Radius, d.At.X + d.Radius, d.At.Y + d.Radius}
}

func (d Dot) writeSVG(w *svgWriter) {
	if d.Square {
		w.printf(`<rect %s`, svgBox(d.box()))
	} else {
		w.printf(`<circle cx="%s" cy="%s" r="%s"`, Number(d.At.X), Number(d.At.Y), Number(d.Radius))
	}
	w.printf(` fill="%s" stroke="#fff" stroke-width="%s"/>`+"\n", d.Color, Number(d.rim()))
}

func (d Dot) writePDF(w *pdfWriter) {
	w.SetFillColor(channels(d.Color))
	w.SetDrawColor(channels(white))
	w.SetLineWidth(d.rim())
	if b := d.box(); d.Square {
		w.Rect(b.Left, b.Top, b.Width(), b.Height(), "FD")
	} else {
		w.Circle(d.At.X, d.At.Y, d.Radius, "FD")
	}
}

func (d Dot) paint(p *painter) {
	x, y := d.At.inPixels()
	fill := func(radius float64, color string) {
		if r := radius * pixelsPerPoint; d.Square {
			p.DrawRectangle(x-r, y-r, 2*r, 2*r)
		} else {
			p.DrawCircle(x, y, r)
		}
		p.SetHexColor(color)
		p.Fill()
	}
	fill(d.Radius+d.rim()/2, white)
	fill(d.Radius-d.rim()/2, d.Color)
}

// Strokes are straight translucent lines, which are darker where they cross. There may
// be tens of thousands.
type Strokes struct {
	Ends           [][2]Point
	Color          string
	Width, Opacity float64
}

// strokesPerPath saves SVG the markup of most lines. A path does not darken itself, so
// it must be a small share of them.
const strokesPerPath = 16

func (s Strokes) writeSVG(w *svgWriter) {
	const perPoint = 4 // whole numbers of this unit are short, and as exact as the eye
	w.printf(`<g transform="scale(%g)" fill="none" stroke="%s" stroke-width="%s" stroke-opacity="%s">`+"\n",
		1.0/perPoint, s.Color, Number(s.Width*perPoint), Number(s.Opacity))
	units := func(p Point) image.Point {
		return image.Pt(int(math.Round(p.X*perPoint)), int(math.Round(p.Y*perPoint)))
	}
	for path := range slices.Chunk(s.Ends, strokesPerPath) {
		w.WriteString(`<path d="`)
		var pen image.Point
		for _, e := range path {
			move, line := units(e[0]).Sub(pen), units(e[1]).Sub(units(e[0]))
			w.printf("m%d %d %d %d", move.X, move.Y, line.X, line.Y)
			pen = units(e[1])
		}
		w.WriteString("\"/>\n")
	}
	w.WriteString("</g>\n")
}

func (s Strokes) writePDF(w *pdfWriter) {
	w.SetDrawColor(channels(s.Color))
	w.SetLineWidth(s.Width)
	w.SetLineCapStyle("butt")
	w.SetAlpha(s.Opacity, "Normal")
	for _, e := range s.Ends {
		w.Line(e[0].X, e[0].Y, e[1].X, e[1].Y)
	}
	w.SetAlpha(1, "Normal")
	w.SetLineCapStyle("square")
}

// paint blends the lines into the pixels itself. gg makes a polygon of each line and
// rasterises that, which is much work for a thin straight line.
func (s Strokes) paint(p *painter) {
	page, color := p.Image().(*image.RGBA), palette.RGB(s.Color)
	for _, e := range s.Ends {
		// The line is walked along u, the axis in which it is longer, and is thick along v.
		u0, v0 := e[0].inPixels()
		u1, v1 := e[1].inPixels()
		uStep, vStep, uEnd, vEnd := 4, page.Stride, page.Rect.Dx(), page.Rect.Dy()
		if math.Abs(v1-v0) > math.Abs(u1-u0) {
			u0, v0, u1, v1 = v0, u0, v1, u1
			uStep, vStep, uEnd, vEnd = vStep, uStep, vEnd, uEnd
		}
		slope := (v1 - v0) / (u1 - u0)
		half := s.Width * pixelsPerPoint * math.Hypot(1, slope) / 2
		for u, last := max(int(min(u0, u1)), 0), min(int(max(u0, u1)), uEnd); u < last; u++ {
			middle := v0 + slope*(float64(u)+0.5-u0)
			low, high := middle-half, middle+half
			for v := max(int(low), 0); v <= int(high) && v < vEnd; v++ {
				cover := 1.0
				if v == int(low) {
					cover -= low - float64(v)
				}
				if v == int(high) {
					cover -= float64(v+1) - high
				}
				alpha, pixel := int32(cover*s.Opacity*(1<<16)), page.Pix[u*uStep+v*vStep:][:3]
				pixel[0], pixel[1], pixel[2] = blend(pixel[0], color.R, alpha), blend(pixel[1], color.G, alpha), blend(pixel[2], color.B, alpha)
			}
		}
	}
}

// blend moves a channel towards another by alpha, which is in units of 2⁻¹⁶.
func blend(from, to uint8, alpha int32) uint8 {
	return from + uint8(((int32(to)-int32(from))*alpha+1<<15)>>16)
}

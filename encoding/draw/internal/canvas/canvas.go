// Package canvas writes a list of simple shapes as SVG, PNG or PDF.
//
// PNG is painted by gg and PDF written by fpdf. SVG is written here, so that it
// has a title and a description, which that of gonum/plot lacks.
package canvas

import (
	"image"
	"math"
	"strconv"
)

const white = "#ffffff"

// A Canvas is a white page. Lengths are in points, from its top left corner.
type Canvas struct {
	Width, Height float64

	// Title and Description are for those who cannot see the picture.
	Title, Description string

	// Shapes are painted in order.
	Shapes []Shape
}

// Add paints shapes over the earlier ones.
func (c *Canvas) Add(shapes ...Shape) { c.Shapes = append(c.Shapes, shapes...) }

// A Shape is a [Rect], [Polygon], [Line], [Dot], [Strokes], [Text] or [Image]. Colours have the
// form #rrggbb.
type Shape interface {
	writeSVG(*svgWriter)
	writePDF(*pdfWriter)
	paint(*painter)
}

// A Point is a place on the page.
type Point struct{ X, Y float64 }

// A Box is an upright rectangle.
type Box struct{ Left, Top, Right, Bottom float64 }

// Width returns the distance from left to right.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height returns the distance from top to bottom.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// Center returns the middle.
func (b Box) Center() Point { return Point{(b.Left + b.Right) / 2, (b.Top + b.Bottom) / 2} }

// Overlaps reports whether two boxes share some area.
func (b Box) Overlaps(other Box) bool {
	return max(b.Left, other.Left) < min(b.Right, other.Right) && max(b.Top, other.Top) < min(b.Bottom, other.Bottom)
}

// Outline returns a closed path along the sides.
func (b Box) Outline() []Point {
	return []Point{{b.Left, b.Top}, {b.Right, b.Top}, {b.Right, b.Bottom}, {b.Left, b.Bottom}, {b.Left, b.Top}}
}

// A Rect is a filled box.
type Rect struct {
	Box
	Color string
}

func (r Rect) polygon() Polygon { return Polygon{r.Outline(), r.Color} }

// A Polygon is a filled path.
type Polygon struct {
	Points []Point
	Color  string
}

// A Line is a stroked path with square ends.
type Line struct {
	Points []Point
	Color  string
	Width  float64
}

// An Anchor says which share of a text lies before its position.
type Anchor float64

// The anchors.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// A Text is one line of plain text.
type Text struct {
	Content string
	At      Point // half way up its digits
	Anchor  Anchor
	Size    float64
	Color   string
	Bold    bool
	Upward  bool // it reads from the bottom to the top
}

// onBaseline returns the point of the baseline that is so far along from the anchor.
func (t Text) onBaseline(along float64) Point {
	below := 0.35 * t.Size // half the height of a digit
	if t.Upward {
		return Point{t.At.X + below, t.At.Y - along}
	}
	return Point{t.At.X + along, t.At.Y + below}
}

// An Image is a grid of sharp-edged, opaque cells that is stretched over a box.
type Image struct {
	Box
	Cells *image.Paletted
}

// enlarged returns the cells at a size in pixels. Many viewers blur an image that
// they have to enlarge themselves, whatever it asks for.
func (m Image) enlarged(size image.Point) *image.Paletted {
	cells := m.Cells.Rect.Size()
	large := image.NewPaletted(image.Rectangle{Max: size}, m.Cells.Palette)
	for y := range size.Y {
		for x := range size.X {
			large.SetColorIndex(x, y, m.Cells.ColorIndexAt(x*cells.X/size.X, y*cells.Y/size.Y))
		}
	}
	return large
}

// Number writes a length to a hundredth of a point.
func Number(f float64) string { return strconv.FormatFloat(math.Round(f*100)/100, 'f', -1, 64) }

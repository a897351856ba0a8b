package canvas

import (
	"bytes"
	"image/png"
	"slices"
	"strconv"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"gdense.example/encoding/internal/palette"
)

// A pdfWriter draws on the one page of a file, and keeps its first error.
type pdfWriter struct {
	*fpdf.Fpdf
	imageWidths []int // in pixels, of the images so far
}

// PDF returns a file of one page. It embeds its fonts, and its text can be
// searched. The same canvas gives the same bytes.
func (c *Canvas) PDF() ([]byte, error) {
	w := pdfWriter{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: c.Width, Ht: c.Height}})}
	// These four would otherwise follow the clock, the order of maps, or the
	// defaults that the calling program has given to fpdf.
	w.SetCreationDate(time.Unix(0, 0).UTC())
	w.SetModificationDate(time.Unix(0, 0).UTC())
	w.SetCatalogSort(true)
	w.SetCompression(true)

	w.SetTitle(regular.withBoxes(c.Title), true)
	for _, f := range []*typeface{regular, bold} {
		w.AddUTF8FontFromBytes(f.name, "", f.file)
	}
	w.AddPage()
	w.SetLineCapStyle("square")
	for _, s := range c.Shapes {
		s.writePDF(&w)
	}
	var file bytes.Buffer
	err := w.Output(&file)
	return file.Bytes(), err
}

func channels(hex string) (r, g, b int) {
	c := palette.RGB(hex)
	return int(c.R), int(c.G), int(c.B)
}

func (w *pdfWriter) trace(points []Point) {
	w.MoveTo(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		w.LineTo(p.X, p.Y)
	}
}

func (r Rect) writePDF(w *pdfWriter) { r.polygon().writePDF(w) }

func (p Polygon) writePDF(w *pdfWriter) {
	w.SetFillColor(channels(p.Color))
	w.trace(p.Points)
	w.DrawPath("F")
}

func (l Line) writePDF(w *pdfWriter) {
	w.SetDrawColor(channels(l.Color))
	w.SetLineWidth(l.Width)
	w.trace(l.Points)
	w.DrawPath("D")
}

func (t Text) writePDF(w *pdfWriter) {
	content, start := t.typeset()
	w.SetFont(t.typeface().name, "", t.Size)
	w.SetTextColor(channels(t.Color))
	if t.Upward {
		w.TransformBegin()
		defer w.TransformEnd()
		w.TransformRotate(90, start.X, start.Y)
	}
	w.Text(start.X, start.Y, content)
}

func (m Image) writePDF(w *pdfWriter) {
	// fpdf writes images in order of width, and those of equal width in a random
	// order. Each therefore gets a width of its own; all are stretched to fit.
	size := pixels(m.Box).Size()
	for slices.Contains(w.imageWidths, size.X) {
		size.X++
	}
	w.imageWidths = append(w.imageWidths, size.X)

	var file bytes.Buffer
	w.SetError(png.Encode(&file, m.enlarged(size)))
	name, options := strconv.Itoa(len(w.imageWidths)), fpdf.ImageOptions{ImageType: "png"}
	w.RegisterImageOptionsReader(name, options, &file)
	w.ImageOptions(name, m.Left, m.Top, m.Width(), m.Height(), false, options, 0, "")
}

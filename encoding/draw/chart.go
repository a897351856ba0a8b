package draw

import (
	"context"
	"math"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/draw/internal/canvas"
)

const (
	pageMargin = 24.0
	titleSize  = 19.0
	lineHeight = 18.0
	gridColor  = "#e4e4e4"
)

// drawChart draws one of the views that need no Graphviz.
func drawChart(ctx context.Context, doc *encoding.Document, opts Options) ([]byte, error) {
	newChart := profileChart
	switch opts.View {
	case Matrix:
		newChart = matrixChart
	case Loads:
		newChart = loadsChart
	}
	c, err := newChart(ctx, doc, opts)
	if err != nil {
		return nil, err
	}
	return c.encode(opts)
}

func (c *chart) encode(opts Options) ([]byte, error) {
	switch {
	case opts.Format == SVG:
		return c.SVG()
	case c.LacksGlyphs():
		opts.Warn("some names have characters that the built-in font lacks, and show boxes in their place; SVG shows them all")
	}
	if opts.Format == PNG {
		return c.PNG()
	}
	return c.PDF()
}

// A chart is a page that is filled from the top. Its height is that of what it
// holds so far.
type chart struct{ canvas.Canvas }

// newChart starts a page with a title and a paragraph.
func newChart(width float64, title, description string) *chart {
	c := &chart{canvas.Canvas{Width: width, Height: pageMargin, Title: title, Description: description}}
	c.paragraph(canvas.Text{Content: title, Size: titleSize, Color: ink, Bold: true})
	c.paragraph(canvas.Text{Content: description, Size: 13, Color: ink})
	return c
}

// paragraph adds a text below the rest. Its lines end 5% short, for a viewer whose
// font is wider.
func (c *chart) paragraph(t canvas.Text) {
	words := strings.Fields(t.Content)
	for len(words) > 0 {
		count := len(words)
		for t.Content = strings.Join(words, " "); count > 1 && t.Length() > 0.95*(c.Width-2*pageMargin); {
			count--
			t.Content = strings.Join(words[:count], " ")
		}
		t.At = xy(pageMargin, c.Height+t.Size/2)
		c.Add(t)
		c.Height += 1.45 * t.Size
		words = words[count:]
	}
}

// finish adds the footnotes and the lower margin.
func (c *chart) finish(notes ...string) {
	c.paragraph(canvas.Text{Content: strings.Join(notes, " "), Size: fontSize, Color: slate})
	c.Height = math.Ceil(c.Height + pageMargin/2)
}

func xy(x, y float64) canvas.Point { return canvas.Point{X: x, Y: y} }

func box(left, top, width, height float64) canvas.Box {
	return canvas.Box{Left: left, Top: top, Right: left + width, Bottom: top + height}
}

func plainText(content string, at canvas.Point, anchor canvas.Anchor) canvas.Text {
	return canvas.Text{Content: content, At: at, Anchor: anchor, Size: fontSize, Color: ink}
}

// An axis maps the values up to its limit onto a stretch of the page.
type axis struct {
	from, to float64
	limit    float64

	// least, if not 0, is the power of ten at which a logarithmic axis starts.
	least float64

	counts bool // only whole numbers get a tick
	open   bool // the limit itself gets none
}

func (a axis) at(value float64) float64 {
	share := value / a.limit
	if a.least > 0 {
		share = math.Log(max(value/a.least, 1)) / math.Log(a.limit/a.least)
	}
	return a.from + share*(a.to-a.from)
}

// ticks returns round values that lie about the given distance apart, or more.
func (a axis) ticks(distance float64) (values []float64) {
	if a.least > 0 {
		for v := a.least; v <= a.limit; v *= 10 {
			if len(values) == 0 || a.at(v)-a.at(values[len(values)-1]) >= 0.7*distance {
				values = append(values, v)
			}
		}
		return values
	}
	step := roundUp(a.limit * (distance / math.Abs(a.to-a.from)))
	if a.counts {
		step = max(step, 1)
	}
	for i := range int(a.limit/step+1e-9) + 1 {
		if value := float64(i) * step; !a.open || value < a.limit {
			values = append(values, value)
		}
	}
	return values
}

// roundUp returns the next number that is 1, 2 or 5 times a power of ten.
func roundUp(value float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(value)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= value {
			return factor * power
		}
	}
	return 10 * power
}

func tickText(value float64) string {
	if value == math.Trunc(value) && 0 <= value && value <= math.MaxInt32 {
		return grouped(int(value))
	}
	if 1000 <= value && value <= math.MaxInt32 {
		return grouped(int(math.Round(value)))
	}
	return strconv.FormatFloat(value, 'g', 4, 64)
}

// addXAxis adds ticks and a title below a plot, which is the last thing on the page.
func (c *chart) addXAxis(a axis, plot canvas.Box, title string) {
	y := plot.Bottom
	if a.least > 0 {
		title += " (logarithmic scale)"
	}
	c.Add(canvas.Rect{Box: box(plot.Left, y, plot.Width(), 1), Color: slate})
	widest := plainText(tickText(math.Ceil(a.limit)), canvas.Point{}, canvas.Start).Length()
	for _, value := range a.ticks(widest + 24) {
		c.Add(canvas.Rect{Box: box(a.at(value)-0.5, y, 1, 5), Color: slate}, plainText(tickText(value), xy(a.at(value), y+14), canvas.Middle))
	}
	c.Add(plainText(title, xy(plot.Center().X, y+34), canvas.Middle))
	c.Height = y + 56
}

// addYAxis adds grid lines from left to right, with their values to the left and
// a title above.
func (c *chart) addYAxis(a axis, left, right float64, title string) {
	for _, value := range a.ticks(36) {
		c.Add(canvas.Rect{Box: box(left, a.at(value)-0.5, right-left, 1), Color: gridColor},
			plainText(tickText(value), xy(left-6, a.at(value)), canvas.End))
	}
	c.Add(plainText(title, xy(left, a.to-14), canvas.Start))
}

// keepApart moves ascending positions so that they lie at least a distance apart,
// and none lies beyond last.
func keepApart(positions []float64, distance, last float64) {
	for i := 1; i < len(positions); i++ {
		positions[i] = max(positions[i], positions[i-1]+distance)
	}
	for i := len(positions) - 1; i >= 0; i-- {
		positions[i] = min(positions[i], last)
		last = positions[i] - distance
	}
}

// A keyEntry says what a colour of a chart means.
type keyEntry struct {
	color, text string
	isLine      bool
}

// addKey adds the entries in rows, and returns the height of the last.
func (c *chart) addKey(at canvas.Point, entries []keyEntry) float64 {
	left := at.X
	for _, e := range entries {
		height := 12.0
		if e.isLine {
			height = 2
		}
		words := plainText(e.text, at, canvas.Start)
		if at.X > left && at.X+26+words.Length() > c.Width-pageMargin {
			at = xy(left, at.Y+lineHeight)
		}
		words.At = xy(at.X+26, at.Y)
		c.Add(canvas.Rect{Box: box(at.X, at.Y-height/2, 20, height), Color: e.color}, words)
		at.X += words.Length() + 50
	}
	return at.Y
}

package draw

import (
	"fmt"
	"strconv"
	"strings"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding/draw/internal/canvas"
)

// An inset shows the whole of a graph that is too big to draw. It stands to the
// right of the scene's nodes, or alone.
type inset interface {
	// width is in points, before it is scaled.
	width() float64

	// addTo adds nodes and edges at fixed positions around the frame's centre.
	addTo(g *gv.Graph, f frame)
}

// A frame converts an inset's coordinates and lengths to those of the picture.
type frame struct {
	center point
	scale  float64
}

func (f frame) place(p point) point { return f.center.plus(p.times(f.scale)) }

func (f frame) pos(p point) string { return quote(f.place(p).String()) }

func (f frame) points(length float64) string { return number(length * f.scale) }

func (f frame) inches(length float64) string {
	return strconv.FormatFloat(length*f.scale/72, 'f', 4, 64)
}

// addInset adds the inset beside a drawing with the given corners.
func (s *scene) addInset(g *gv.Graph, low, high point) {
	f := frame{scale: s.textScale()}
	if len(s.nodes) > 0 {
		f.center = point{high.x + s.largestNode().x/2 + f.scale*(30+s.inset.width()/2), (low.y + high.y) / 2}
	}
	s.inset.addTo(g, f)
}

func (c *chart) width() float64 { return c.Width }

// addTo makes a node of each box and horizontal text, which is all that a bar chart has.
func (c *chart) addTo(g *gv.Graph, f frame) {
	for i, shape := range c.Shapes {
		var center canvas.Point
		var attrs gv.Attrs
		switch s := shape.(type) {
		case canvas.Rect:
			center = s.Center()
			attrs = gv.Attrs{
				"shape": "box", "style": "filled", "fillcolor": quote(s.Color), "penwidth": "0", "label": `""`,
				"fixedsize": "true", "width": f.inches(s.Width()), "height": f.inches(s.Height()),
			}
		case canvas.Text:
			// Graphviz's font may be wider, so it sets the text in a box that is wider too.
			width := 1.2*s.Length() + 4
			center = xy(s.At.X+float64(canvas.Middle-s.Anchor)*width, s.At.Y)
			justify := map[canvas.Anchor]string{canvas.Start: `\l`, canvas.End: `\r`}[s.Anchor]
			attrs = gv.Attrs{
				"shape": "plaintext", "style": `""`, "margin": "0", "width": f.inches(width), "height": "0", "fixedsize": "false",
				"label":    strings.TrimSuffix(quoteLines([]string{s.Content}), `"`) + justify + `"`,
				"fontsize": f.points(s.Size), "fontcolor": quote(s.Color),
			}
			if s.Bold {
				attrs["fontname"] = quote(font + "-Bold")
			}
		default:
			continue
		}
		attrs["pos"] = f.pos(point{center.X - c.Width/2, c.Height/2 - center.Y})
		g.Nodes.Add(&gv.Node{Name: fmt.Sprintf("chart%04d", i), Attrs: attrs}) // they are painted by name
	}
}

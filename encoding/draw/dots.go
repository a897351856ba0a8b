package draw

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"gdense.example/encoding/draw/internal/canvas"
)

const dotsWidth = 1000.0

// dotsChart paints a scene whose nodes have their positions. Graphviz would route
// every edge, and give each an element of its own, which makes an SVG of many megabytes.
func (s *scene) dotsChart() *chart {
	c := newChart(dotsWidth, s.title, s.leftOutLine())
	c.Description = strings.TrimSpace(c.Description + " " + s.subtitle)
	c.paragraph(canvas.Text{Content: strings.Join(append([]string{s.subtitle}, s.keys...), " "), Size: fontSize, Color: slate})
	addKey := func(classes []class, asLines bool) {
		var entries []keyEntry
		for _, class := range classes {
			entries = append(entries, keyEntry{class.color, s.legendText(class), asLines})
		}
		if len(entries) > 0 {
			c.Height = c.addKey(xy(pageMargin, c.Height+12), entries) + 10
		}
	}
	addKey(s.legendClasses, s.valueKey != nil)
	addKey(s.valueKey, false)

	panels := []int{everyClass}
	if s.panels {
		panels = nil
		for i := range s.colouredClasses() {
			panels = append(panels, i)
		}
	}
	columns := int(math.Ceil(math.Sqrt(float64(len(panels)))))
	width := (dotsWidth - 2*pageMargin) / float64(columns)
	size := s.fitDots(width - 2*pageMargin)
	for row := range slices.Chunk(panels, columns) {
		for i, only := range row {
			left := pageMargin + float64(i)*width
			if s.panels {
				c.Add(canvas.Text{Content: s.classes[only].name, At: xy(left+width/2, c.Height+12), Anchor: canvas.Middle, Size: 15, Color: s.classes[only].color, Bold: true})
			}
			at := make([]canvas.Point, len(s.nodes))
			for i, n := range s.nodes {
				at[i] = xy(left+(width-size.x)/2+n.at.x, c.Height+32+size.y-n.at.y)
			}
			s.paint(c, at, only)
		}
		c.Height += size.y + 48
	}
	c.finish()
	return c
}

// fitDots sizes the dots, scales the layout to a square, and returns the layout's size.
// What the view is about has larger dots, the fewer it has.
func (s *scene) fitDots(side float64) point {
	diameter := func(dots int) float64 { return min(12, 0.8+0.2*side/math.Sqrt(float64(dots))) }
	prominent := 0
	for _, n := range s.nodes {
		if !s.isMuted(n) {
			prominent++
		}
	}
	small := diameter(len(s.nodes))
	for i, n := range s.nodes {
		d := min(diameter(prominent), 2*small)
		if s.isMuted(n) {
			d = 0.8 * small
		}
		s.nodes[i].size = point{d, d}
	}
	s.scaleTo(side)
	s.separate(small/4, 12) // enough to open a pile, which a few rounds more would not clear
	s.scaleTo(side)
	_, size := s.bounds()
	return size
}

// paint adds the nodes and the edges of one class or of all: first what is muted, and
// the first class last, so that it lies on top.
func (s *scene) paint(c *chart, at []canvas.Point, only int) {
	byClass := make([][]sceneEdge, len(s.classes)+1)
	for _, e := range s.edges {
		if class := s.edgeClass(e); only == everyClass || class == only {
			byClass[class] = append(byClass[class], e)
		}
	}
	for class, edges := range slices.Backward(byClass) {
		s.paintEdges(c, at, edges, s.edgeStyle(class))
	}

	order := s.byImportance()
	for _, i := range slices.Backward(order) {
		n := s.nodes[i]
		dot := canvas.Dot{At: at[i], Radius: n.size.x / 2, Color: cmp.Or(n.fill, slate), Square: s.groups.isOnlyTarget(n.row)}
		switch {
		case n.fill != "":
		case s.isMuted(n):
			dot.Color = dim
		case s.ofNodes:
			dot.Color = s.classes[s.classOf[n.row]].color
		case len(s.nodes) > boxBudget.nodes: // so many dots would hide the edges, which this view is about
			dot.Radius *= 0.6
		}
		if s.groups.isSeed(n.row) {
			c.Add(canvas.Dot{At: dot.At, Radius: dot.Radius + 3, Color: outlineColor, Square: dot.Square})
		}
		c.Add(dot)
	}
	if !s.panels {
		s.paintCaptions(c, at, order)
	}
}

// paintEdges adds edges of one colour. The more often they would cover their area, the
// fainter they are, so that a dense part shows as a shade and not as a blot.
func (s *scene) paintEdges(c *chart, at []canvas.Point, edges []sceneEdge, style class) {
	width, shade := 0.9, 1.0
	switch {
	case style.muted:
		width, shade, style.color = 0.6, 0.3, slate
	case s.groups == nil && !s.panels: // the colours lie on top of each other
		shade /= math.Sqrt(float64(max(s.colouredClasses(), 1)))
	}
	byWidth := make(map[float64][][2]canvas.Point)
	var covered float64
	var xs, ys []float64
	for _, e := range edges {
		from, to := at[e.ends[0]], at[e.ends[1]]
		w := width * math.Round(5*s.weights.widening(e.weight)) / 5
		byWidth[w] = append(byWidth[w], [2]canvas.Point{from, to})
		if s.hasArrow(e) && !style.muted {
			byWidth[w] = append(byWidth[w], arrowhead(from, to, s.nodes[e.ends[1]].size.x)...)
		}
		covered += w * math.Hypot(to.X-from.X, to.Y-from.Y)
		xs, ys = append(xs, from.X, to.X), append(ys, from.Y, to.Y)
	}
	area := 12 * stat.PopStdDev(xs, nil) * stat.PopStdDev(ys, nil) // that of a rectangle with this spread
	opacity := max(0.03, min(0.85*math.Sqrt(shade), 0.45*shade*(area+1)/(covered+1)))
	for _, w := range slices.Sorted(maps.Keys(byWidth)) {
		c.Add(canvas.Strokes{Ends: byWidth[w], Color: style.color, Width: w, Opacity: min(0.9, opacity*math.Sqrt(w/width))})
	}
}

// arrowhead returns the two barbs of an arrow that ends at the rim of a dot.
func arrowhead(from, to canvas.Point, diameter float64) [][2]canvas.Point {
	back := math.Atan2(from.Y-to.Y, from.X-to.X)
	tip := point{to.X, to.Y}.plus(polar(diameter/2, back))
	barb := func(angle float64) [2]canvas.Point {
		end := tip.plus(polar(2+0.6*diameter, back+angle))
		return [2]canvas.Point{xy(tip.x, tip.y), xy(end.x, end.y)}
	}
	return [][2]canvas.Point{barb(0.35), barb(-0.35)}
}

package draw

import (
	"fmt"
	"math"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

const (
	barChartWidth = 520.0
	mostBars      = 100 // each is then about 4 points wide
)

// newBarChart starts a chart of counts up to the highest, and returns the box for its bars.
func newBarChart(title, description, unit string, highest int) (c *chart, plot canvas.Box, y axis) {
	c = newChart(barChartWidth, 15, title, description)
	plot = box(pageMargin+56, c.Height+56, barChartWidth-2*pageMargin-56, 280)
	y = axis{from: plot.Bottom, to: plot.Top, limit: float64(max(highest, 1)), counts: true}
	c.addYAxis(y, plot.Left, plot.Right, unit)
	return c, plot, y
}

func bar(left, right float64, y axis, value float64, color string) canvas.Rect {
	return canvas.Rect{Box: canvas.Box{Left: left, Top: y.at(value), Right: right, Bottom: y.from}, Color: color}
}

// sizeChart shows the edges in each forest or pseudoforest, in the picture's colours.
func sizeChart(noun string, sizes []int, color func(number int) string) *chart {
	perBar := (len(sizes) + mostBars - 1) / mostBars
	description := fmt.Sprintf("The largest has %s and the smallest %s.", plural(slices.Max(sizes), "edge"), grouped(slices.Min(sizes)))
	if perBar > 1 {
		description += fmt.Sprintf(" A bar is the largest of %d.", perBar)
	}
	c, plot, y := newBarChart("The whole graph: edges in each "+noun, description, "edges", slices.Max(sizes))
	slot := plot.Width() / float64(len(sizes))
	for first := 0; first < len(sizes); first += perBar {
		some := sizes[first:min(first+perBar, len(sizes))]
		left, width := plot.Left+float64(first)*slot, float64(len(some))*slot
		c.Add(bar(left+0.1*width, left+0.9*width, y, float64(slices.Max(some)), color(first)))
	}
	x := axis{from: plot.Left + slot/2, to: plot.Right + slot/2, limit: float64(len(sizes)), counts: true, open: true}
	c.addXAxis(x, plot, noun)
	return c
}

// indegreeChart sets the indegrees of the orientation against those of the
// original. Where that had undirected edges, it shows the degrees.
func indegreeChart(doc *encoding.Document, edges []int32, indegrees []int) *chart {
	n, reversed := doc.NumNodes(), doc.EdgeAttrs.Column(schema.Reversed)
	was := labels.Of(doc).Text(schema.WasDirected)
	wasDirected := was == "all" || was == "" && reversed != nil
	before, after := mem.Make[int](n), slices.Clone(indegrees)
	for _, edge := range edges {
		turned := labels.IsTrue(reversed, int(edge))
		if !wasDirected || turned {
			before[doc.Edges[edge][0]]++
		}
		if !wasDirected || !turned {
			before[doc.Edges[edge][1]]++
		}
	}
	slices.Sort(before)
	slices.Sort(after)
	description := "Before, the edges pointed as in the original."
	if !wasDirected {
		description = "Before, without directions, an edge counts at both its ends."
	} else if len(edges) < len(doc.Edges) {
		description = "Before, each edge pointed as its first record in the original."
	}
	c, plot, y := newBarChart("The whole graph: indegrees before and after", description, "indegree", max(before[n-1], after[n-1]))
	c.addKey(xy(plot.Left, plot.Top-40), []keyEntry{
		{faint, "before: up to " + grouped(before[n-1]), false}, {highlight, "after: up to " + grouped(after[n-1]), true},
	})
	x := axis{from: plot.Left, to: plot.Right, least: 1, limit: float64(max(n, 2))}
	rank := func(bar int) int { return int(math.Pow(float64(n), float64(bar)/mostBars)) }
	width := plot.Width() / mostBars
	var line []canvas.Shape
	for i := range mostBars {
		left, level, next := plot.Left+float64(i)*width, y.at(float64(after[n-rank(i)])), y.at(float64(after[n-rank(i+1)]))
		right := min(left+width+1, plot.Right) // the overlap hides the seams
		c.Add(bar(left, right, y, float64(before[n-rank(i)]), faint))
		line = append(line, canvas.Rect{Box: box(left, level-1.5, right-left, 3), Color: highlight})
		if next > level {
			line = append(line, canvas.Rect{Box: box(right-3, level-1.5, 3, next-level+3), Color: highlight})
		}
	}
	c.Add(line...)
	c.addXAxis(x, plot, "nodes, from the highest indegree")
	return c
}

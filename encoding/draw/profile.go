package draw

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

const (
	profileWidth  = 900.0
	profileHeight = 380.0 // of the plot alone

	layerFill   = "#cfe5f3"
	densestFill = "#7fb8d8"
	coreColor   = "#d55e00"
)

// A step is a run of nodes with one value.
type step struct {
	nodes int
	value float64
}

// profileChart plots the layers' densities and the core numbers, each from the
// highest down.
func profileChart(ctx context.Context, doc *encoding.Document, _ Options) (*chart, error) {
	layers, err := readLayers(doc)
	if err != nil {
		return nil, err
	}
	densities := make([]step, len(layers.Sizes))
	for i, value := range densityValues(layers) {
		densities[i] = step{layers.Sizes[i], value}
	}
	n, cores, marks := doc.NumNodes(), coreSteps(doc), profileMarks(doc)
	highest := 0.0
	for _, s := range slices.Concat(densities, cores) {
		highest = max(highest, s.value)
	}
	for _, m := range marks {
		highest = max(highest, m.value)
	}
	if err := checkPlottable(highest); err != nil {
		return nil, err
	}

	c := newChart(profileWidth, layersTitle(doc, layers), profileDescription(doc, layers))
	plot := box(pageMargin+56, c.Height+58, profileWidth-270, profileHeight)
	x := axis{from: plot.Left, to: plot.Right, limit: float64(max(n, 1)), counts: true}
	y := axis{from: plot.Bottom, to: plot.Top, limit: 1.05 * cmp.Or(highest, 1)}
	// On an even scale a small core would be a sliver.
	if n >= 1000 && layers.Sizes[0] < n/20 {
		first := layers.Sizes[0]
		if len(cores) > 0 {
			first = min(first, cores[0].nodes)
		}
		x.least = math.Pow(10, math.Floor(math.Log10(max(float64(first)/2, 1))))
	}
	c.addYAxis(y, plot.Left, plot.Right, labels.Of(doc).StatedConditions().Unit())
	key := []keyEntry{{densestFill, "the densest layer", false}}
	if len(densities) > 1 {
		key = append(key, keyEntry{layerFill, "the other layers, each at its density", false})
	}
	if n > 0 {
		c.Add(area(staircase(densities, x, y), plot.Bottom, layerFill), area(staircase(densities[:1], x, y), plot.Bottom, densestFill),
			canvas.Line{Points: staircase(densities, x, y), Color: highlight, Width: 2})
	}
	if len(cores) > 0 {
		c.Add(canvas.Line{Points: staircase(cores, x, y), Color: coreColor, Width: 2})
		key = append(key, keyEntry{coreColor, "core numbers, from the highest (" + tickText(cores[0].value) + ")", true})
	}
	c.addKey(xy(plot.Left, c.Height+16), key)
	c.addMarks(marks, plot, y)
	c.addXAxis(x, plot, "nodes, from the densest")
	c.finish(profileNotes(len(cores) > 0, marks)...)
	return c, ctx.Err()
}

// checkPlottable refuses a highest value for which an axis would overflow.
func checkPlottable(highest float64) error {
	return errorIf(highest > 1e300 || 0 < highest && highest < 1e-300, "the densities are too large or too small to plot; scale the weights")
}

func profileDescription(doc *encoding.Document, layers *partition) string {
	n := doc.NumNodes()
	text := fmt.Sprintf("The graph has %s and %s.", plural(n, "node"), plural(len(countedEdges(doc)), "edge"))
	if len(layers.Sizes) > 1 {
		text += fmt.Sprintf(" Its densest layer has %s (%s). A cliff after that layer means one tight core, and a gentle slope a core that fades into the rest.",
			plural(layers.Sizes[0], "node"), message.Percent(float64(layers.Sizes[0])/float64(n)))
	} else if n > 0 {
		text += " No part of it is denser than the whole."
	}
	return text
}

func profileNotes(hasCores bool, marks []mark) []string {
	notes := []string{layerMeaning}
	if hasCores {
		notes = append(notes, "A node's core number is the largest k for which it lies in a part where every node has a degree of k or more.")
	}
	for _, m := range marks {
		notes = append(notes, m.meaning)
	}
	return notes
}

// coreSteps returns the core numbers, if they are in the unit of the densities.
func coreSteps(doc *encoding.Document) []step {
	column := doc.NodeAttrs.Column(schema.Core)
	if labels.Of(doc).Has(schema.Weight) {
		column = doc.NodeAttrs.Column(schema.WeightedCore)
	}
	if column == nil || labels.Of(doc).Has(schema.NodeWeight) {
		return nil
	}
	var steps []step
	stepOf := make(map[string]int) // so that each number is parsed once
	for node := range doc.NumNodes() {
		text := labels.Text(column, node)
		if i, ok := stepOf[text]; ok {
			steps[i].nodes++
		} else if core := labels.Fraction(column, node); core != nil {
			value, _ := core.Float64()
			stepOf[text], steps = len(steps), append(steps, step{1, value})
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.value, a.value) })
	return steps
}

// A mark is a number of the whole graph, which is drawn as a level.
type mark struct {
	name, meaning string
	value         float64
}

// profileMarks returns the marks from the highest down. They count edges, so they
// have no place beside weighted densities.
func profileMarks(doc *encoding.Document) (marks []mark) {
	for _, m := range []mark{
		{name: "arboricity", meaning: "The arboricity is the least number of forests that hold all the edges."},
		{name: "pseudoarboricity", meaning: "The pseudoarboricity is the highest density, rounded up."},
	} {
		value, ok, _ := labels.Of(doc).Count(schema.Prefix + m.name)
		if ok && weighting(doc) == "" {
			m.value = float64(value)
			marks = append(marks, m)
		}
	}
	return marks
}

// addMarks draws each mark as a dashed line, which leads to its name.
func (c *chart) addMarks(marks []mark, plot canvas.Box, y axis) {
	heights := make([]float64, len(marks))
	for i, m := range marks {
		heights[i] = y.at(m.value)
	}
	keepApart(heights, lineHeight, plot.Bottom)
	for i, m := range marks {
		level := y.at(m.value)
		for x := plot.Left; x+5 < plot.Right; x += 9 {
			c.Add(canvas.Rect{Box: box(x, level-0.5, 5, 1), Color: ink})
		}
		c.Add(canvas.Line{Points: []canvas.Point{xy(plot.Right, level), xy(plot.Right+14, heights[i])}, Color: ink, Width: 0.7},
			plainText(m.name+" "+tickText(m.value), xy(plot.Right+18, heights[i]), canvas.Start))
	}
}

// staircase returns the corners of the steps, but for those too close to see.
func staircase(steps []step, x, y axis) []canvas.Point {
	corners, nodes := []canvas.Point{xy(x.from, y.at(steps[0].value))}, 0
	for i, s := range steps {
		nodes += s.nodes
		last, end := corners[len(corners)-1], xy(x.at(float64(nodes)), y.at(s.value))
		if end.X-last.X >= 0.5 || math.Abs(end.Y-last.Y) >= 0.5 || i == len(steps)-1 {
			corners = append(corners, xy(x.at(float64(nodes-s.nodes)), end.Y), end)
		}
	}
	return corners
}

// area fills what lies between a curve and a level below it.
func area(curve []canvas.Point, bottom float64, color string) canvas.Polygon {
	return canvas.Polygon{Points: append(slices.Clip(curve), xy(curve[len(curve)-1].X, bottom), xy(curve[0].X, bottom)), Color: color}
}

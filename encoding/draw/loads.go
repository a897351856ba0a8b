package draw

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// barsUpTo is the number of machines up to which each has room for two bars and a caption.
const barsUpTo = 40

// A machine is a node with a load.
type machine struct {
	node          int
	before, after float64
}

func readMachines(doc *encoding.Document) (machines []machine, err error) {
	loads, before := doc.NodeAttrs.Column(schema.Load), doc.NodeAttrs.Column(schema.LoadBefore)
	for node := range doc.NumNodes() {
		text := labels.Text(loads, node)
		if text == "" {
			continue // a job
		}
		load := labels.ParseFraction(text)
		if load == nil {
			return nil, relabel(labels.NotFraction(message.Quote(doc.Nodes.Name(node)), schema.Load, text))
		}
		after, _ := load.Float64()
		earlier, _ := labels.Count(before, node)
		machines = append(machines, machine{node, float64(max(earlier, 0)), after})
	}
	slices.SortStableFunc(machines, func(a, b machine) int { return cmp.Or(cmp.Compare(b.before, a.before), cmp.Compare(b.after, a.after)) })
	return machines, errorIf(len(machines) == 0, "%w (%s); assign jobs first", ErrUnlabelled, Loads)
}

// loadsChart plots the loads of an assignment or an orientation, and those before it if
// the labels have them.
func loadsChart(ctx context.Context, doc *encoding.Document, opts Options) (*chart, error) {
	machines, err := readMachines(doc)
	if err != nil {
		return nil, err
	}
	var before, after []step
	for _, m := range machines {
		before, after = append(before, step{1, m.before}), append(after, step{1, m.after})
	}
	slices.SortFunc(after, func(a, b step) int { return cmp.Compare(b.value, a.value) })
	if err := checkPlottable(after[0].value); err != nil {
		return nil, err
	}
	noun, hasBefore := "node", labels.Of(doc).Has(schema.LoadBefore)
	if labels.Of(doc).Has(schema.Assigned) {
		noun = "machine"
	}
	title := "Highest load " + tickText(after[0].value)
	if hasBefore {
		title += ", where it was " + tickText(before[0].value)
	}
	c := newChart(profileWidth, title, fmt.Sprintf("The lowest of %s has a load of %s.", plural(len(after), noun), tickText(after[len(after)-1].value)))
	if hasBefore {
		c.Height = c.addKey(xy(pageMargin+56, c.Height+16), []keyEntry{{faint, "before", false}, {highlight, "after", len(machines) > barsUpTo}})
	}
	plot := box(pageMargin+56, c.Height+42, profileWidth-2*pageMargin-76, 300)
	x := axis{from: plot.Left, to: plot.Right, limit: float64(len(machines)), counts: true}
	y := axis{from: plot.Bottom, to: plot.Top, limit: 1.05 * cmp.Or(max(before[0].value, after[0].value), 1), counts: after[0].value >= 1}
	c.addYAxis(y, plot.Left, plot.Right, "load")
	if len(machines) <= barsUpTo {
		c.addLoadBars(machines, hasBefore, x, y, captions(doc, opts.Caption))
	} else {
		c.Add(area(staircase(before, x, y), plot.Bottom, faint), canvas.Line{Points: staircase(after, x, y), Color: highlight, Width: 2.5})
		c.addXAxis(x, plot, message.Plural(noun)+", from the highest load")
	}
	c.finish()
	return c, ctx.Err()
}

// addLoadBars gives each machine its bars, and its caption below them.
func (c *chart) addLoadBars(machines []machine, hasBefore bool, x, y axis, caption func(node int) []string) {
	for i, m := range machines {
		bar := func(from, to, load float64, color string) {
			c.Add(canvas.Rect{Box: canvas.Box{Left: x.at(float64(i) + from), Top: y.at(load), Right: x.at(float64(i) + to), Bottom: y.from}, Color: color})
		}
		if hasBefore {
			bar(0.1, 0.5, m.before, faint)
			bar(0.5, 0.9, m.after, highlight)
		} else {
			bar(0.1, 0.9, m.after, highlight)
		}
		name := plainText(strings.Join(caption(m.node), " "), xy(x.at(float64(i)+0.5), y.from+6), canvas.End)
		name.Upward = true
		c.Add(name)
		c.Height = max(c.Height, y.from+name.Length()+12)
	}
}

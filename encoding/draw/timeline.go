package draw

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// RenderTimeline draws a chart of density over time, with a bar for each window. The
// conditions are those of the question, and give the unit. Of the options it uses
// Format, which cannot be [DOT].
func RenderTimeline(ctx context.Context, w io.Writer, t *graphfile.Timeline, asked gdense.Conditions, opts Options) error {
	opts = Options{Format: opts.Format, Mention: opts.Mention}.withDefaults()
	if err := cmp.Or(oneOf("format of a chart", opts.Format, SVG, PNG, PDF), ctx.Err()); err != nil {
		return err
	}
	if t == nil || t.Densest < 0 || t.Densest >= len(t.Windows) {
		return errors.New("no window has an edge, so there is nothing to draw")
	}
	if err := checkPlottable(t.Windows[t.Densest].Density); err != nil {
		return err
	}
	picture, err := timelineChart(t, asked.Unit()).encode(opts)
	if err == nil {
		_, err = w.Write(picture)
	}
	return err
}

func timelineChart(t *graphfile.Timeline, unit string) *chart {
	peak, start := t.Windows[t.Densest], t.Windows[0].Start
	since := func(moment time.Time) float64 { return float64(moment.UnixMilli() - start.UnixMilli()) }
	step := since(t.Windows[0].End) // in milliseconds; overlapping windows have narrower bars
	for i, w := range t.Windows[1:] {
		step = min(step, since(w.Start)-since(t.Windows[i].Start))
	}
	layout := message.TimeLayout(peak.Start, peak.End)
	c := newChart(profileWidth, "Density over time", fmt.Sprintf("The densest window, from %s until %s, has %s %s.",
		peak.Start.Format(layout), peak.End.Format(layout), tickText(peak.Density), unit))
	plot := box(pageMargin+56, c.Height+36, profileWidth-2*pageMargin-96, 300)
	x := axis{from: plot.Left, to: plot.Right, limit: since(t.Windows[len(t.Windows)-1].Start) + step}
	y := axis{from: plot.Bottom, to: plot.Top, limit: 1.05 * cmp.Or(peak.Density, 1)}
	c.addYAxis(y, plot.Left, plot.Right, unit)

	bar := func(w graphfile.Window) canvas.Box {
		left, width := x.at(since(w.Start)), x.at(step)-x.from
		return canvas.Box{Left: left, Top: y.at(w.Density), Right: left + max(0.9*width, 1), Bottom: plot.Bottom}
	}
	// Windows that start within one point of the page share a bar, as high as the densest.
	var bars []canvas.Box
	for _, w := range t.Windows {
		if b, last := bar(w), len(bars)-1; last >= 0 && math.Floor(b.Left) == math.Floor(bars[last].Left) {
			bars[last].Top = min(bars[last].Top, b.Top)
		} else {
			bars = append(bars, b)
		}
	}
	for _, b := range bars {
		c.Add(canvas.Rect{Box: b, Color: densestFill})
	}
	c.Add(canvas.Rect{Box: bar(peak), Color: coreColor}, canvas.Rect{Box: box(plot.Left, plot.Bottom, plot.Width(), 1), Color: slate})

	ticks := timeTicks(start, x.limit)
	layout = message.TimeLayout(ticks...)
	for _, tick := range ticks {
		at := x.at(since(tick))
		c.Add(canvas.Rect{Box: box(at-0.5, plot.Bottom, 1, 5), Color: slate}, plainText(tick.Format(layout), xy(at, plot.Bottom+14), canvas.Middle))
	}
	c.Add(plainText("start of the window (UTC)", xy(plot.Center().X, plot.Bottom+34), canvas.Middle))
	c.Height = plot.Bottom + 56
	c.finish("A bar is the density of a window's first group. Where there is none, the window has no edge.")
	return c
}

// timeTicks returns a few round times within so many milliseconds from the start.
func timeTicks(start time.Time, length float64) (ticks []time.Time) {
	const (
		mostTicks = 6 // whose texts fit side by side
		day       = 24 * time.Hour
	)
	least := length / mostTicks
	months := int(math.Ceil(least / float64((31 * day).Milliseconds())))
	if months > 6 {
		months = 12 * int(roundUp(math.Ceil(float64(months)/12)))
	}
	tick := time.Date(start.Year(), 1, 1, 0, 0, 0, 0, time.UTC)
	next := func() time.Time { return tick.AddDate(0, months, 0) }
	for _, step := range []time.Duration{
		14 * day, 7 * day, 2 * day, day, 12 * time.Hour, 6 * time.Hour, 2 * time.Hour, time.Hour, 30 * time.Minute, 10 * time.Minute,
		5 * time.Minute, time.Minute, 10 * time.Second, 5 * time.Second, time.Second, 100 * time.Millisecond, 10 * time.Millisecond,
	} {
		if float64(step.Milliseconds()) >= least {
			tick, next = start.Truncate(step), func() time.Time { return tick.Add(step) }
		}
	}
	for ; float64(tick.UnixMilli()-start.UnixMilli()) <= length; tick = next() {
		if !tick.Before(start) {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

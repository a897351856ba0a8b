package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"gdense.example/encoding/draw"
	"gdense.example/gdense"
)

func (r *rendering) addTimelineFlags(cmd *cobra.Command) {
	nameFlag(cmd, &r.in.Time, "time", "chart density over the times in this `attribute` of the edges", "time", "date", "timestamp")
	spanFlag(cmd, &r.windows.Span, "window", "with --time: draw a bar for each window of this `span`, such as 12h or 30d")
	spanFlag(cmd, &r.windows.Step, "step", "start a bar after each such `span` (default: that of --window)")
}

// checkTimeline refuses flags that do not suit a chart of density over time.
func (r *rendering) checkTimeline(cmd *cobra.Command, formats []draw.Format) error {
	switch {
	case r.in.Time == "":
		return usagef("--window needs the edges' times; add --time ATTR")
	case r.windows.Span == 0:
		return usagef("a chart of density over time needs a window; add --window SPAN")
	case slices.Contains(formats, draw.DOT):
		return usagef("--window draws a chart, which DOT cannot hold; choose svg, png or pdf")
	}
	for _, flag := range []string{"view", "panels", "only", "engine", "all", "color"} {
		if err := exclusive(cmd, "window", flag); err != nil {
			return err
		}
	}
	if err := r.windows.Validate(); err != nil {
		return usageError{err}
	}
	return nil
}

// drawTimeline charts the maximum density of each window.
func (r *rendering) drawTimeline(ctx context.Context, a *app, path string, formats []draw.Format) error {
	r.in.Weight = r.weight
	g, err := r.in.open(ctx, a, path)
	if err != nil {
		return err
	}
	a.console.phase("solving")
	asked := gdense.Conditions{Multi: r.in.Multi, Weight: r.weight}
	timeline, err := g.Windows(ctx, r.windows, asked, g.Weights()...)
	if err != nil {
		return r.in.inFile(path, err)
	}
	return r.write(ctx, a, formats, func(w io.Writer, opts draw.Options) error { return draw.RenderTimeline(ctx, w, timeline, asked, opts) })
}

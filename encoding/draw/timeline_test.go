package draw_test

import (
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding/draw"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

func TestTimeline(t *testing.T) {
	timeline := func(count int, span time.Duration) *graphfile.Timeline {
		line, start := &graphfile.Timeline{Densest: 1}, time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)
		for range count {
			line.Windows = append(line.Windows, graphfile.Window{Start: start, End: start.Add(span), Density: 2})
			start = start.Add(span)
		}
		line.Windows[1].Density = 8
		return line
	}
	chart := func(line *graphfile.Timeline) string {
		var svg strings.Builder
		if err := draw.RenderTimeline(t.Context(), &svg, line, gdense.Conditions{}, draw.Options{}); err != nil {
			t.Fatal(err)
		}
		return svg.String()
	}
	bars := regexp.MustCompile(`height="([\d.]+)" fill="#7fb8d8"`)

	svg := chart(timeline(3, time.Hour))
	contains(t, svg, "from 2024-03-01 01:00 until 2024-03-01 02:00, has 8 edges per node", ">2024-03-01 02:30<")
	if found := bars.FindAllStringSubmatch(svg, -1); len(found) != 3 || int(length(t, found[1][1])/length(t, found[0][1])+0.5) != 4 {
		t.Errorf("got the bars %q", found)
	}
	svg = chart(timeline(20_000, 24*time.Hour))
	if contains(t, svg, ">2034-01-01<"); len(bars.FindAllString(svg, -1)) > 900 {
		t.Error("there are more bars than can be seen")
	}
	if err := draw.RenderTimeline(t.Context(), io.Discard, &graphfile.Timeline{Densest: -1}, gdense.Conditions{}, draw.Options{}); err == nil {
		t.Error("an empty timeline is drawn")
	}
}

package main

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

func (f *densestFinder) addWindowFlags(cmd *cobra.Command, c *call) {
	nameFlag(cmd, &c.in.Time, "time", "take each edge's time from this `attribute`", "time", "date", "timestamp")
	spanFlag(cmd, &f.windows.Span, "window", "with --time: ask about each window of this `span`, such as 30m, 12h or 30d")
	spanFlag(cmd, &f.windows.Step, "step", "start a window after each such `span` (default: that of --window)")
}

var (
	spanPattern = regexp.MustCompile(`^(\d+(?:\.\d+)?)(ms|s|m|h|d|w)$`)
	spanUnits   = map[string]time.Duration{
		"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour, "w": 7 * 24 * time.Hour,
	}
)

// spanFlag adds a flag that takes a length of time. Package time knows no days.
func spanFlag(cmd *cobra.Command, span *time.Duration, name, usage string) {
	cmd.Flags().Var(parsed(func(text string) error {
		match := spanPattern.FindStringSubmatch(text)
		if match == nil {
			return usagef("%q is not a span of time; write a number and ms, s, m, h, d or w, such as 30m, 12h or 30d", text)
		}
		length, _ := new(big.Rat).SetString(match[1])
		length.Mul(length, big.NewRat(int64(spanUnits[match[2]]), 1))
		*span = time.Duration(length.Num().Int64())
		if !length.IsInt() || !length.Num().IsInt64() || *span == 0 || *span%time.Millisecond != 0 {
			return usagef("%q is not a span of whole milliseconds from 1ms to 292 years", text)
		}
		return nil
	}), name, usage)
	complete(cmd, name, "1h", "1d", "7d", "30d")
}

func (f *densestFinder) checkWindows(cmd *cobra.Command, c *call) error {
	switch {
	case f.windows.Span == 0 && f.windows.Step != 0:
		return usagef("--step needs a window; add --window SPAN")
	case f.windows.Span == 0:
		return nil
	case c.in.Time == "":
		return usagef("--window needs the edges' times; add --time ATTR")
	}
	if err := f.windows.Validate(); err != nil {
		return usageError{err}
	}
	return exclusive(cmd, "window", "cross-check")
}

// timelineReport is the JSON of a question that was asked of each window.
type timelineReport struct {
	Windows       []windowReport `json:"windows"`
	DensestWindow *int           `json:"densest_window,omitempty"`
}

type windowReport struct {
	Start       time.Time `json:"start"`
	End         time.Time `json:"end"`
	Nodes       int       `json:"nodes"`
	Edges       int       `json:"edges"`
	Approximate bool      `json:"approximate,omitempty"`
	Densest     *nodeSet  `json:"densest,omitempty"`
	Groups      []nodeSet `json:"groups,omitzero"`
	Directed    *nodeSet  `json:"directed,omitempty"`
}

// windowAnswers collects what the summary needs of each window.
type windowAnswers struct {
	reports   map[int]windowReport
	conflicts int // the most in any one window

	// The densest window so far, and its outcome.
	densest *graphfile.Window
	outcome *outcome
}

// solveWindows asks the question of each window. The outcome's result is that of the
// densest one.
func (f *densestFinder) solveWindows(ctx context.Context, g *graphfile.Graph, c gdense.Conditions, opts []gdense.Option) (*outcome, error) {
	answers := windowAnswers{reports: make(map[int]windowReport)}
	windows := f.windows
	windows.Visit = func(w *graphfile.Window, part *graphfile.Graph, result gdense.Result) error {
		if f.verify && result != nil {
			if err := result.Verify(); err != nil {
				return err
			}
		}
		answers.add(w, part, f.outcomeOf(ctx, part, result, w.Groups))
		return nil
	}
	// The count of windows is the progress, and their solvers' own would flicker.
	t, err := g.Windows(ctx, windows, c, append(slices.Clip(opts), gdense.WithProgress(nil))...)
	if err != nil {
		return nil, err
	}
	o := answers.outcome
	switch {
	case len(t.Windows) == 0:
		o, err = f.solveWhole(ctx, g, c, opts) // which has no edge
	case o == nil:
		err = fmt.Errorf("no window has %s; lower --min-size, or lengthen --window", message.Count(c.MinSize, "node"))
	case f.labels:
		// Labels are for all of the file, in which the window is a filter.
		if g, err = g.During(ctx, *answers.densest); err == nil {
			o, err = f.solveWhole(ctx, g, c, opts)
		}
	}
	if err != nil {
		return nil, err
	}
	densest := o.report
	o.timeline, o.weightConflicts = t, answers.conflicts
	o.report = func(s *summary) {
		answers.report(s, t)
		f.listWindows(s, g, t, o.result.Conditions().Unit(), densest)
	}
	return o, nil
}

func (a *windowAnswers) add(w *graphfile.Window, g *graphfile.Graph, o *outcome) {
	var s summary
	if o.result != nil {
		o.report(&s)
		if a.densest == nil || cmp.Or(w.Compare(a.densest), a.densest.Index-w.Index) > 0 {
			a.densest, a.outcome = w, o
		}
	}
	a.reports[w.Index] = windowReport{w.Start, w.End, g.Order(), g.Size(), s.Approximate, s.Densest, s.Groups, s.Directed}
	a.conflicts = max(a.conflicts, o.weightConflicts)
}

func (a *windowAnswers) report(s *summary, t *graphfile.Timeline) {
	s.timelineReport = &timelineReport{Windows: make([]windowReport, len(t.Windows))}
	for i, w := range a.reports {
		s.Windows[i], s.Approximate = w, s.Approximate || w.Approximate
	}
	if a.densest != nil {
		s.DensestWindow = &a.densest.Index
	}
}

// listWindows words the densest windows, and then the answer in the first of them.
func (f *densestFinder) listWindows(s *summary, g *graphfile.Graph, t *graphfile.Timeline, unit string, reportDensest func(*summary)) {
	if s.DensestWindow == nil {
		s.sections = append(s.sections, "No window has an edge.\n")
		return
	}
	layout := phrase.TimeLayout(commonSpan(f.windows))
	rows := [][]string{{"from", "until", "nodes", "edges", "density", "members"}}
	for _, w := range t.Peaks(windowsShown) {
		group := w.Groups[0]
		members := phrase.SomeOf(captionsOf(g, group.Members))
		rows = append(rows, []string{w.Start.Format(layout), w.End.Format(layout), strconv.Itoa(len(group.Members)), strconv.Itoa(group.Edges), phrase.Number(w.Density), members})
	}
	heading := "Edges lie in " + message.Count(len(t.Windows), "window") + ". "
	switch {
	case len(t.Windows) == 1:
		heading += "This is its density"
	case f.windows.Step != 0 && f.windows.Step < f.windows.Span:
		heading += "These are the densest that do not overlap"
	default:
		heading += "These are the densest"
	}
	heading += ", in " + unit + ". Times are UTC."
	if s.Approximate {
		heading += " Some densities are only the best found."
	}
	s.sections = append(s.sections, terminal.Wrap(heading)+"\n\n"+terminal.Table(rows))

	var own summary
	reportDensest(&own)
	if own.rows != nil {
		own.sections = slices.Insert(own.sections, 0, terminal.Table(own.rows))
	}
	w := t.Windows[*s.DensestWindow]
	title := fmt.Sprintf("The densest window, from %s until %s:\n", w.Start.Format(layout), w.End.Format(layout))
	s.sections = append(s.sections, title, strings.Join(own.sections, "\n"))
}

// windowsShown is about as many as a person compares. The JSON has all.
const windowsShown = 5

// commonSpan returns a span of which each window's start and end are multiples.
func commonSpan(o graphfile.WindowOptions) time.Duration {
	return time.Duration(new(big.Int).GCD(nil, nil, big.NewInt(int64(o.Span)), big.NewInt(int64(o.Step))).Int64())
}

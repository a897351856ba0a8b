package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// A report prints Markdown, line by line as the results come.
type report struct {
	out      io.Writer
	writeErr error
	notes    []string // to follow the current table
	failures []error
}

var columns = []string{"graph", "rival", "our wall s", "rival's wall s", "ratio", "our solve s", "rival's solve s", "ratio", "our MB", "rival's MB"}

func (r *report) printf(format string, values ...any) {
	if r.writeErr == nil {
		_, r.writeErr = fmt.Fprintf(r.out, format, values...)
	}
}

func (r *report) line(cells ...string) { r.printf("| %s |\n", strings.Join(cells, " | ")) }

func (r *report) startTable(title string) {
	r.printf("\n### %s\n\n", title)
	r.line(columns...)
	r.printf("|%s\n", strings.Repeat("---|", len(columns)))
}

func (r *report) endTable() {
	if len(r.notes) > 0 {
		r.printf("\n- %s\n", strings.Join(r.notes, "\n- "))
	}
	r.notes = nil
}

func (r *report) note(format string, values ...any) {
	if text := fmt.Sprintf(format, values...); !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

// compare prints our figures beside a rival's. The figure on one core follows in
// brackets.
func (r *report) compare(name string, ours, theirs side) {
	against := theirs[0].name
	if theirs[0].skipped != "" {
		against += ", skipped: " + theirs[0].skipped
	}
	cells := []string{name, against}
	for m := range metrics {
		cells = append(cells, ours.format(m), theirs.format(m))
		if m != memory {
			cells = append(cells, ratio(ours[0].figure(m), theirs[0].figure(m)))
		}
	}
	r.line(cells...)
}

func (s side) format(m metric) string {
	all, one := s[0].figure(m), s[1].figure(m)
	if s[0] == s[1] || m == memory || one.value == 0 {
		return all.format(m)
	}
	return fmt.Sprintf("%s (%s)", all.format(m), one.format(m))
}

// remark prints a line without figures.
func (r *report) remark(name, text string) {
	cells := make([]string, len(columns))
	cells[0], cells[1] = name, text
	r.line(cells...)
}

func (r *report) fail(name string, err error) {
	r.remark(name, "**failed**")
	r.note("Failed on %s: %v", name, err)
	r.failures = append(r.failures, fmt.Errorf("%s: %w", name, err))
}

// err returns the failures.
func (r *report) err() error { return errors.Join(append(r.failures, r.writeErr)...) }

type metric int

const (
	whole metric = iota
	solve
	memory
	metrics // their number
)

// A figure is a measurement in seconds or bytes. Zero means unknown.
type figure struct {
	value   float64
	atLeast bool
}

func (s *series) figure(m metric) figure { return figure{median(s.samples[m]), s.stopped} }

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

const unknown = "–"

// format gives seconds or megabytes.
func (f figure) format(m metric) string {
	if f.value == 0 {
		return unknown
	}
	text := digits(f.value)
	if m == memory {
		text = digits(f.value / 1e6)
	}
	if f.atLeast {
		return "> " + text
	}
	return text
}

// digits prints a positive number to three significant digits, or all of its
// whole part.
func digits(x float64) string {
	return fmt.Sprintf("%.*f", max(0, 2-int(math.Floor(math.Log10(x)))), x)
}

// ratio returns their figure over ours.
func ratio(ours, theirs figure) string {
	if ours.value == 0 || theirs.value == 0 {
		return unknown
	}
	return figure{theirs.value / ours.value, theirs.atLeast}.format(whole)
}

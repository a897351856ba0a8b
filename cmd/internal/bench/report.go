package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// A report prints the tables of docs/performance.md, line by line as the results come.
type report struct {
	out      io.Writer
	writeErr error
	notes    []string // to follow the current table
	failures []error
}

var columns = []string{"graph", "peer", "gdense, seconds", "peer, seconds", "times as fast", "times as fast on one core", "gdense, MB", "peer, MB"}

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

// compare prints our figures beside a peer's.
func (r *report) compare(name string, ours, oneCore, peer *series) {
	atLeast := ""
	if peer.stopped() {
		atLeast = "> "
	}
	theirs := median(peer.seconds)
	r.line(name, peer.name,
		digits(median(ours.seconds)), atLeast+digits(theirs),
		atLeast+digits(theirs/median(ours.seconds)), atLeast+digits(theirs/median(oneCore.seconds)),
		digits(median(ours.bytes)/1e6), atLeast+digits(median(peer.bytes)/1e6))
}

func (r *report) fail(name string, err error) {
	r.note("**Failed** on %s: %v", name, err)
	r.failures = append(r.failures, fmt.Errorf("%s: %w", name, err))
}

// err returns the failures.
func (r *report) err() error { return errors.Join(append(r.failures, r.writeErr)...) }

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// digits prints a number to two significant digits, or all of its whole part. Zero
// stands for a figure that is unknown.
func digits(x float64) string {
	if x == 0 {
		return "–"
	}
	return fmt.Sprintf("%.*f", max(0, 1-int(math.Floor(math.Log10(x)))), x)
}

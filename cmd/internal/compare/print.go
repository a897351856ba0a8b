package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"gdense.example/cmd/internal/method"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/internal/text/message"
)

// noValue fills a cell that has none.
const noValue = "-"

// answer returns the pseudoarboricity or its bounds.
func (r *Run) answer() string {
	switch {
	case r.Bounds == nil:
		return noValue
	case r.Pseudoarboricity != nil:
		return strconv.Itoa(*r.Pseudoarboricity)
	}
	return fmt.Sprintf("%d to %d", r.Bounds.Lower, r.Bounds.Upper)
}

// duration returns the seconds that a finished run took.
func (r *Run) duration(limit time.Duration) string {
	switch {
	case r.Status == runTimeout:
		return fmt.Sprintf("> %g", limit.Seconds())
	case r.Bounds == nil:
		return noValue
	}
	return strconv.FormatFloat(r.Seconds, 'f', 3, 64)
}

// outcome returns the status, with what else is worth knowing.
func (r *Run) outcome() string {
	text := r.Status
	if r.Reason != "" {
		text += ": " + r.Reason
	}
	if r.Work != nil && r.Work.Claim != "" {
		text += ", claim " + r.Work.Claim
	}
	if r.Work != nil && r.Work.Rounds > 0 {
		text += ", " + message.Count(r.Work.Rounds, "round") + " with " + message.Count(r.Work.Labels, "label")
	}
	if r.Work != nil && r.Work.ElectricalSteps > 0 {
		text += ", " + message.Count(r.Work.ElectricalSteps, "electrical step")
	}
	if r.Work != nil && r.Work.Stopped {
		text += ", stopping rule fired"
	}
	return text
}

// Text lists the runs on one graph.
func (c *Comparison) Text(limit time.Duration) string {
	rows := [][]string{{"method", "flow", "pseudoarboricity", "seconds", "tests", "phases", "path", "relabels", "status"}}
	for _, r := range c.Runs {
		row := []string{r.Method, cmp.Or(r.Flow, noValue), r.answer(), r.duration(limit)}
		var w method.Work
		if r.Work != nil {
			w = *r.Work
		}
		for _, count := range []int64{int64(w.Tests), int64(w.Phases), int64(w.LongestPath), w.Relabels} {
			cell := noValue
			if count > 0 {
				cell = strconv.FormatInt(count, 10)
			}
			row = append(row, cell)
		}
		rows = append(rows, append(row, r.outcome()))
	}
	return fmt.Sprintf("%s: %s; after preprocessing %s\n\n%s", terminal.Printable(c.Graph), c.words(), c.Preprocessed.words(), terminal.Table(rows))
}

func (s graphSize) words() string {
	return message.Count(s.Nodes, "node") + ", " + message.Count(s.Edges, "edge")
}

// Tables returns the paper's Tables 2 and 3, for comparisons that were made with
// the runs of one plan for tables.
func Tables(all []*Comparison, limit time.Duration) string {
	return table2(all, limit) + "\n" + table3(all)
}

// table2 gives the seconds of each method on each graph. It is the paper's
// turned on its side, since there are more methods than graphs.
func table2(all []*Comparison, limit time.Duration) string {
	rows := [][]string{{"method", "flow"}}
	for _, r := range all[0].Runs {
		if r.Preprocess {
			rows = append(rows, []string{r.Method, r.Flow})
		}
	}
	for _, suffix := range []string{"", "-P"} {
		for _, c := range all {
			rows[0] = append(rows[0], terminal.Printable(c.Graph)+suffix)
			for i, row := range rows[1:] {
				cell := noValue
				for _, r := range c.Runs {
					if r.Method == row[0] && r.Flow == row[1] && r.Preprocess == (suffix != "") {
						cell = r.duration(limit)
					}
				}
				rows[i+1] = append(row, cell)
			}
		}
	}
	return "Table 2: seconds to find the pseudoarboricity; -P is with preprocessing\n\n" + markdownTable(rows)
}

// table3 gives the sizes and path lengths before and after preprocessing.
func table3(all []*Comparison) string {
	rows := [][]string{{"graph", "⌈d*⌉", "nodes", "edges", "ε̃", "k", "nodes-P", "edges-P", "ε̃-P", "k-P"}}
	for _, c := range all {
		answer := noValue
		if i := slices.IndexFunc(c.Runs, func(r Run) bool { return r.Status == runExact }); i >= 0 {
			answer = c.Runs[i].answer()
		}
		rows = append(rows, slices.Concat([]string{terminal.Printable(c.Graph), answer},
			table3Cells(c.graphSize, c.Paths.Original), table3Cells(c.Preprocessed, c.Paths.Preprocessed)))
	}
	return "Table 3: the longest augmenting path k, and the ε̃ from which Kowalik's rule stops it\n\n" + markdownTable(rows)
}

func table3Cells(size graphSize, path *pathLength) []string {
	epsilon, k := noValue, noValue
	if path != nil {
		epsilon, k = "never", strconv.Itoa(path.K)
		if path.Epsilon != nil {
			epsilon = strconv.FormatFloat(*path.Epsilon, 'f', 2, 64)
		}
	}
	return []string{strconv.Itoa(size.Nodes), strconv.Itoa(size.Edges), epsilon, k}
}

// markdownTable aligns rows, the first of which is the heading, so that they
// read well in a terminal and can be pasted into a page.
func markdownTable(rows [][]string) string {
	// text/tabwriter would count the tilde of ε̃ as a column.
	width := func(cell string) (n int) {
		for _, r := range cell {
			if !unicode.Is(unicode.Mn, r) {
				n++
			}
		}
		return n
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], width(cell))
		}
	}
	rule := make([]string, len(widths))
	for i, w := range widths {
		rule[i] = strings.Repeat("-", w)
	}
	var text strings.Builder
	for _, row := range slices.Insert(rows, 1, rule) {
		for i, cell := range row {
			text.WriteString("| " + cell + strings.Repeat(" ", widths[i]-width(cell)+1))
		}
		text.WriteString("|\n")
	}
	return text.String()
}

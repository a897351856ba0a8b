package report

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/internal/text/message"
)

const (
	namesShown   = 3  // fit in a cell, and can be kept in mind
	meansShown   = 3  // fit beside the other evidence on a wide screen
	windowsShown = 10 // fit under the chart on one screen

	// briefDigits is enough to compare two densities at a glance. A group's own section has the exact one.
	briefDigits = 4
)

// answer names the first group, in the measure that was asked for.
func (f *Findings) answer(g group, sides []side) string {
	subject := "The tightest " + f.withSizes("group")
	if f.in.Around != nil {
		subject += " around " + phrase.SomeOf(f.in.Around)
	}
	if !g.isExact() {
		subject += " that was found"
	}
	var names []string
	for _, s := range sides {
		best := f.bestOf(s)
		if rest := len(s.members) - len(best); rest > 0 {
			best = append(best, message.Count(rest, "other"))
		}
		list := message.All(best)
		if len(best) > 1 && !hasLetter(best[0]) { // bare numbers would read as amounts
			noun := "node"
			if f.hasTwoModes() {
				noun = s.noun
			}
			list = message.Plural(noun) + " " + list
		}
		names = append(names, list)
	}
	density, isRounded := g.briefDensity()
	if isRounded {
		density = "about " + density
	}
	text := fmt.Sprintf("%s, by %s, is %s. It has %s, and a density of %s",
		subject, f.asked.Unit(), strings.Join(names, ", with "), f.contents(g), density)
	if t := f.in.Timeline; t != nil && t.Densest >= 0 {
		start, end := f.spell(t.Windows[t.Densest])
		text += ", in the window from " + start + " until " + end
	}
	return terminal.Printable(text + ".")
}

// briefDensity spells the density in a few digits, even where a float64 could not hold it.
func (g group) briefDensity() (text string, isRounded bool) {
	var density *big.Rat
	if g.directed != nil {
		squared := new(big.Float).SetRat(g.directed.SquaredDensity())
		density, _ = squared.Sqrt(squared).Rat(nil)
	} else {
		density = g.plain.Density()
	}
	isRounded = message.Decimal(density, briefDigits, message.Down) != message.Decimal(density, briefDigits, message.Up)
	return message.Decimal(density, briefDigits, message.Nearest), isRounded
}

// bestOf returns the captions of a side's first few members.
func (f *Findings) bestOf(s side) (captions []string) {
	for _, m := range s.members[:min(len(s.members), namesShown)] {
		captions = append(captions, f.caption(m.id))
	}
	return captions
}

// A row is one of a table, with the headings of its cells.
type row struct{ titles, cells []string }

func (r *row) add(title, cell string) {
	r.titles, r.cells = append(r.titles, terminal.Printable(title)), append(r.cells, terminal.Printable(cell))
}

// groupRow puts first what a narrow screen must show.
func (f *Findings) groupRow(g group, sides []side) (r row) {
	var names []string
	for _, s := range sides {
		names = append(names, strings.Join(f.bestOf(s), ", "))
	}
	r.add("Best connected", strings.Join(names, "; "))
	density, _ := g.briefDensity()
	if !g.isExact() {
		density += " (best found)"
	}
	r.add("Density", density)
	if !f.hasTwoModes() {
		r.add("Nodes", strconv.Itoa(len(g.Members)))
	}
	if f.hasTwoModes() || f.asked.Directed {
		nouns := f.sideNouns()
		r.add(plural(nouns[0]), strconv.Itoa(len(g.sources)))
		r.add(plural(nouns[1]), strconv.Itoa(len(g.targets)))
	}
	if k := f.asked.Clique; k > 0 {
		r.add(plural(message.Clique(k)), message.Decimal(new(big.Rat).SetInt(g.plain.CliqueCount()), briefDigits, message.Nearest))
	}
	f.addEvidence(&r, g.Evidence)
	return r
}

// addEvidence adds the cells that the tables of groups and of windows share.
func (f *Findings) addEvidence(r *row, e graphfile.Evidence) {
	r.add(plural(f.edgeNoun()), strconv.Itoa(e.Edges))
	r.add("Pairs linked", message.Percent(e.Linked))
	switch weight := message.Decimal(e.Weight, briefDigits, message.Nearest); {
	case f.asked.DampHubs || f.asked.DampBridges:
		r.add("Damped weight", weight)
	case f.asked.Weight != "":
		r.add("Weight", weight)
	}
	r.add("Edges leaving", strconv.Itoa(e.Leaving))
	for _, m := range e.Means[:min(len(e.Means), meansShown)] {
		r.add("Mean "+m.Attribute, phrase.Number(m.Inside)+" inside, "+phrase.Number(m.Leaving)+" leaving")
	}
	if f.in.Options.Time != "" {
		r.add("First and last", phrase.Period(e.First, e.Last))
	}
}

func (f *Findings) edgeNoun() string {
	if f.asked.Directed {
		return "arc"
	}
	return "edge"
}

// groupKey explains the columns of a group's row.
func (f *Findings) groupKey(g group) string {
	key := "Density is in " + f.asked.Unit() + ", rounded. Pairs linked is the share of a group's pairs that have an " + f.edgeNoun() +
		". Edges leaving have one end outside it: the fewer, the more it stands apart."
	if len(g.Means) > 0 {
		key += " A mean compares the edges inside with those that leave."
	}
	if len(g.Means) > meansShown {
		key += " The table of --groups-out has the means of the other attributes too."
	}
	if f.in.Options.Time != "" {
		key += " Times are UTC."
	}
	return key
}

// timeline lists the densest windows. It returns nil if there is none.
func (f *Findings) timeline() *page.Timeline {
	t := f.in.Timeline
	if t == nil || len(t.Windows) == 0 {
		return nil
	}
	peaks := page.Table{Title: "The densest windows"}
	for _, w := range t.Peaks(windowsShown) {
		var r row
		start, end := f.spell(w)
		group := w.Groups[0]
		var names []string
		for _, n := range group.Members[:min(len(group.Members), namesShown)] {
			names = append(names, f.caption(n.ID()))
		}
		r.add("Window", start+" until "+end)
		r.add("Some members", strings.Join(names, ", "))
		r.add("Density", roundedText(w.Density))
		r.add("Nodes", strconv.Itoa(len(group.Members)))
		f.addEvidence(&r, group)
		peaks.Columns, peaks.Rows = r.titles, append(peaks.Rows, r.cells)
	}
	return &page.Timeline{Peaks: peaks, Intro: "The question was asked of each window of time that has an edge, " + message.Count(len(t.Windows), "window") +
		" in all. The table has the first group of each of the densest, and passes over a window that overlaps a denser one."}
}

// spell gives the ends of a window, as briefly as all windows allow.
func (f *Findings) spell(w graphfile.Window) (start, end string) {
	layout := phrase.TimeLayout(f.in.TimeUnit)
	return w.Start.Format(layout), w.End.Format(layout)
}

// roundedText spells a sum of weights, which may have outgrown a float64.
func roundedText(sum float64) string {
	if math.IsInf(sum, 1) {
		return "over 1e308"
	}
	return phrase.Number(sum)
}

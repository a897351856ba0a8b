package sniff

import (
	"cmp"
	"slices"
)

// The weights of the evidence for a pair of columns, in points. A reading is
// clear if it leads by clearLead.
const (
	firstTwo   = 3  // they open the row
	adjacent   = 1  // they stand side by side, or round a relation
	twinNames  = 10 // their names differ only in the role of an end
	anyWord    = 3  // they have a word in common, which is no accident
	allValues  = 4  // times the share of their values that both have
	noLoops    = 2  // at most, if no row has one value twice though chance would have it so
	unlike     = -1 // their values differ in sort or size
	counter    = -2 // one numbers the rows
	elsewhere  = -3 // one shares its values with a third column instead
	relation   = -4 // one is a few words between two others
	synonyms   = -4 // each value of one always goes with the same of the other, as an id with a name
	namedOther = -5 // one is named for a measure or a relation
	copies     = -6 // most rows have one value twice
	noNames    = -8 // one has fractions, times, connectors or nothing

	clearLead = 2
)

// A candidate is a pair of columns that may hold the ends.
type candidate struct {
	ends    [2]int
	support float64 // from their names and their shared values
	faults  float64 // what speaks against them, beyond being unlike
	score   float64
}

// isSupported reports whether anything but their place speaks for the columns.
func (c candidate) isSupported() bool { return c.support >= 1 }

// A scale weighs pairs of columns.
type scale struct {
	rows     []row
	titles   []string // of each column, or nil
	twins    [][2]int
	profiles map[int]*profile
	sharings map[[2]int]float64
	usual    [2]int // the first two columns, after any of row names
	width    int    // of the columns that are all paired with each other
}

func newScale(rows []row, titles []string, width int) *scale {
	const mostPaired = 8
	usual := [2]int{0, 1}
	if len(titles) > 2 && titlesRowNumbers(titles[0]) {
		usual = [2]int{1, 2}
	}
	return &scale{
		usual: usual, rows: rows, titles: titles, twins: twinColumns(titles), width: min(width, mostPaired),
		profiles: make(map[int]*profile), sharings: make(map[[2]int]float64),
	}
}

func (s *scale) profile(column int) *profile {
	if s.profiles[column] == nil {
		s.profiles[column] = profileOf(cellsAt(s.rows, column))
	}
	return s.profiles[column]
}

// candidates returns the pairs of columns, the best first.
func (s *scale) candidates() []candidate {
	const mostTwins = 32
	pairs := slices.Clone(s.twins[:min(len(s.twins), mostTwins)])
	for i := range s.width {
		for j := i + 1; j < s.width; j++ {
			if !slices.Contains(pairs, [2]int{i, j}) && !slices.Contains(pairs, [2]int{j, i}) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	var list []candidate
	for _, ends := range pairs {
		list = append(list, s.weigh(ends))
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return list
}

func (s *scale) weigh(ends [2]int) candidate {
	i, j := min(ends[0], ends[1]), max(ends[0], ends[1])
	c := candidate{ends: ends, support: s.sharing(i, j), faults: s.faultsOf(i, j) + s.faultsOf(j, i)}
	if slices.Contains(s.twins, ends) {
		c.support += twinNames
	}
	if 2*overlapOf(s.profile(i), s.profile(j)).loops > max(len(s.rows), 4) {
		c.faults += copies
	} else if s.profile(i).translates(s.profile(j)) {
		c.faults += synonyms
	}
	c.score = c.support + c.faults
	switch {
	case [2]int{i, j} == s.usual:
		c.score += firstTwo
	case j == i+1, j == i+2 && s.isRelation(i+1):
		c.score += adjacent
	}
	if !s.profile(i).resembles(s.profile(j)) {
		c.score += unlike
	}
	return c
}

// sharing returns the points for the values that two columns share.
func (s *scale) sharing(i, j int) float64 {
	key := [2]int{min(i, j), max(i, j)}
	points, ok := s.sharings[key]
	if !ok {
		points = sharingOf(s.profile(i), s.profile(j))
		s.sharings[key] = points
	}
	return points
}

func sharingOf(p, q *profile) float64 {
	const ampleRows, byChance = 8, 0.25
	o := overlapOf(p, q)
	points, areWords := allValues*o.share, p.isWords() && q.isWords()
	switch {
	case o.share == 0, 2*o.loops > len(p.cells):
		return 0
	case o.loops > 0 && 3*float64(o.loops) >= o.chance && (!areWords || 8*o.loops > len(p.cells)):
		// Small numbers and a few classes meet anyway. Ends do so in different rows.
		return points * byChance
	case areWords && len(p.counts)+len(q.counts) > 4:
		return anyWord + points
	}
	return points*min(float64(len(p.cells))/ampleRows, 1) + min(o.chance/3, noLoops)
}

// faultsOf returns the points against a column as an end, beside the given other.
func (s *scale) faultsOf(column, other int) (points float64) {
	const fewestCounted, strong = 4, 2.5
	p, q := s.profile(column), s.profile(other)
	shared := s.sharing(column, other)
	switch {
	case len(s.rows) == 0:
	case p.filled == 0, p.isDates(), p.isConnector():
		points += noNames
	case p.isMeasure() && (!q.isMeasure() || shared == 0):
		points += noNames
	case p.isEpoch() && !p.resembles(q) && p.sorted:
		points += noNames
	case p.isEpoch() && !p.resembles(q), p.isMeasure():
		points += counter
	case s.isRelation(column):
		points += relation
	case column == 0 && p.isCounter() && len(s.rows) >= fewestCounted:
		points += counter
	}
	points += noNames * float64(len(p.cells)-p.filled) / float64(max(len(p.cells), 1)) / 2
	if column < len(s.titles) && s.isNamedOther(column) {
		points += namedOther
	}
	for third := range s.width {
		if third != column && third != other && s.sharing(column, third) >= max(strong, 4*shared) {
			return points + elsewhere
		}
	}
	return points
}

func (s *scale) isNamedOther(column int) bool {
	title := s.titles[column]
	return column == 0 && len(s.titles) > 2 && titlesRowNumbers(title) || hasWord(title, measureWords+relationWords) && !hasWord(title, thingWords)
}

// isRelation reports whether a column says how its two neighbours are related.
func (s *scale) isRelation(column int) bool {
	if column == 0 || column+1 >= s.width {
		return false
	}
	p, before, after := s.profile(column), s.profile(column-1), s.profile(column+1)
	return p.isConnector() || p.isWords() && s.sharing(column, column-1)+s.sharing(column, column+1) == 0 &&
		before.isWords() == after.isWords() && !after.isMeasure() && (p.isFew() || s.sharing(column-1, column+1) >= 1)
}

// agree reports whether two pairs of columns give nearly the same graph, as ids
// and the names that go with them do.
func (s *scale) agree(a, b [2]int) bool {
	forth, back, clashes := make(map[string]string), make(map[string]string), 0
	for end := range a {
		for i, x := range s.profile(a[end]).cells {
			y := s.profile(b[end]).cells[i]
			if forth[x] == "" && back[y] == "" {
				forth[x], back[y] = y, x
			}
			if forth[x] != y {
				clashes++
			}
		}
	}
	return 10*clashes <= len(s.rows) && a[0] != b[0] && a[1] != b[1] && a[0] != b[1] && a[1] != b[0]
}

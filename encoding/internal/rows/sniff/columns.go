package sniff

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

func isDigits(text string) bool  { return strings.Trim(text, "0123456789") == "" }
func isMissing(cell string) bool { return cell == "" || cells.MeansMissing(cell) }

func isInteger(cell string) bool {
	_, ok := names.Integer(cell)
	return ok
}

func isNumber(cell string) bool {
	_, hasComma := cells.WithDecimalPoint(cell)
	return hasComma || column.IsNumber(cell)
}

var isDate = regexp.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?:\d\d(:\d\d(\.\d+)?)?)($|[ T])`).MatchString

// A profile sums up the values that one column has in the head.
type profile struct {
	values []string // with whole numbers spelled plainly, and missing values empty
	counts map[string]int

	// Of the cells that have a value:
	filled, integers, fractions, dates int

	least, greatest float64 // of the integers
	sorted          bool    // no integer is below the one before it
}

func profileOf(texts []string) *profile {
	p := &profile{values: make([]string, len(texts)), least: math.Inf(1), greatest: math.Inf(-1), sorted: true}
	for i, text := range texts {
		if isMissing(text) {
			continue
		}
		if plain, ok := names.WholeNumber(text); ok {
			text = plain
		}
		p.values[i] = text
		p.filled++
		switch {
		case isDigits(strings.TrimPrefix(text, "-")):
			value, _ := strconv.ParseFloat(text, 64)
			p.integers++
			p.sorted = p.sorted && value >= p.greatest
			p.least, p.greatest = min(p.least, value), max(p.greatest, value)
		case isNumber(text):
			p.fractions++
		case isDate(text):
			p.dates++
		}
	}
	p.counts = tally(p.values)
	return p
}

// areAll reports whether n counts all values, of which there are some.
func (p *profile) areAll(n int) bool { return n == max(p.filled, 1) }

func (p *profile) isIntegers() bool { return p.areAll(p.integers) }
func (p *profile) isDates() bool    { return p.areAll(p.dates) }
func (p *profile) isWords() bool    { return p.integers+p.fractions+p.dates < p.filled }
func (p *profile) isDistinct() bool { return len(p.counts) == len(p.values) }

// isMeasure reports whether the column has numbers that are not all whole.
func (p *profile) isMeasure() bool { return p.fractions > 0 && p.areAll(p.integers+p.fractions) }

// isEpoch reports whether the column could count seconds or milliseconds since 1970.
func (p *profile) isEpoch() bool {
	const from, to = 3e8, 2.2e9 // 1979 and 2039
	fits := func(unit float64) bool { return p.least >= from*unit && p.greatest <= to*unit }
	return p.isIntegers() && (fits(1) || fits(1000))
}

// isCounter reports whether the column could number the rows, of which some may
// have been filtered out.
func (p *profile) isCounter() bool { return p.isIntegers() && p.sorted && p.isDistinct() }

// repeats reports whether each value comes three times on average, as classes do.
func (p *profile) repeats() bool { return 3*len(p.counts) <= p.filled }

// isConnector reports whether the column has what people and Cytoscape put
// between two names.
func (p *profile) isConnector() bool {
	return p.areAll(count(p.values, func(value string) bool {
		isArrow := value != "" && strings.Trim(value, "-=<>→↔–—|") == ""
		return isArrow || value == "pp" || value == "pd"
	}))
}

// A link is how strongly their common values speak for two columns as the ends.
type link uint8

const (
	unlinked link = iota
	linked
	stronglyLinked
)

// An overlap is what two columns have in common.
type overlap struct {
	share float64 // the part of their distinct values that both have
	loops int     // the rows with one value in both
	link  link
}

func overlapOf(p, q *profile) (o overlap) {
	shared, meetings := 0, 0
	for value, n := range p.counts {
		shared += min(q.counts[value], 1)
		meetings += n * q.counts[value]
	}
	for i, value := range p.values {
		if value != "" && value == q.values[i] {
			o.loops++
		}
	}
	rows, distinct := len(p.values), len(p.counts)+len(q.counts)-shared
	o.share = share(shared, distinct)

	// Small numbers and a few classes meet by chance, and then also within a row. The
	// ends of edges seldom do: they have under a third of the loops that chance gives.
	chance := share(meetings, rows)
	isChance := 3*float64(o.loops) >= chance
	// Names are too many to meet by chance, unless there are two or so. A few loops change nothing.
	areNames := p.isWords() && distinct+shared > 4 && 8*o.loops <= rows
	switch {
	case shared == 0:
	case areNames:
		o.link = stronglyLinked
	case isChance:
	case o.share >= 0.5 && rows >= ampleRows:
		o.link = stronglyLinked
	case o.share >= 0.25, chance >= 3: // Chance would give no loop once in twenty times.
		o.link = linked
	}
	return o
}

// A grid is the rows of a table, seen by column.
type grid struct {
	body   []row    // without a header, or a line that may hold the counts
	titles []string // of each column, or nil
	width  int

	profiles map[int]*profile
	overlaps map[[2]int]overlap
}

func newGrid(rows []row, titles []string, width int) *grid {
	return &grid{body: rows, titles: titles, width: width, profiles: make(map[int]*profile), overlaps: make(map[[2]int]overlap)}
}

func (g *grid) title(column int) string { return row{cells: g.titles}.cell(column) }

// profile returns that of a column, which is empty outside the table.
func (g *grid) profile(column int) *profile {
	if column < 0 {
		column = g.width
	}
	if g.profiles[column] == nil {
		g.profiles[column] = profileOf(cellsAt(g.body, column))
	}
	return g.profiles[column]
}

func (g *grid) overlap(pair [2]int) overlap {
	if _, ok := g.overlaps[pair]; !ok {
		g.overlaps[pair] = overlapOf(g.profile(pair[0]), g.profile(pair[1]))
	}
	return g.overlaps[pair]
}

func (g *grid) areLinked(pair [2]int) bool { return g.overlap(pair).link >= linked }

// areAlike reports whether two columns both have words, or both have none.
func (g *grid) areAlike(pair [2]int) bool {
	return g.profile(pair[0]).isWords() == g.profile(pair[1]).isWords()
}

// correspond reports whether each value in some columns goes with one value in
// others, as ids and names do. A tenth of the rows may differ, as by a misspelling.
func (g *grid) correspond(these, those []int) bool {
	forth, back, clashes := make(map[string]string), make(map[string]string), 0
	for i := range these {
		for at, x := range g.profile(these[i]).values {
			y := g.profile(those[i]).values[at]
			if forth[x]+back[y] == "" {
				forth[x], back[y] = y, x
			}
			if forth[x] != y {
				clashes++
			}
		}
	}
	return 10*clashes <= len(g.body)
}

// giveSameGraph reports whether two pairs of columns name the same ends.
func (g *grid) giveSameGraph(a, b [2]int) bool { return g.correspond(a[:], b[:]) }

// A candidate is a column that the rules may rule out as an end.
type candidate struct {
	*grid
	*profile
	at int
}

func (g *grid) candidate(column int) candidate { return candidate{g, g.profile(column), column} }

// beside reports whether a column next to this one meets a condition.
func (c candidate) beside(holds func(other int, q *profile) bool) bool {
	return slices.ContainsFunc([]int{c.at - 1, c.at + 1}, func(other int) bool { return holds(other, c.grid.profile(other)) })
}

// holdsNoNames reports whether the values of a column cannot be nodes.
func (g *grid) holdsNoNames(column int) bool { return applyFirst(noNameRules, g.candidate(column)) }

func (c candidate) isMostlyEmpty() bool { return 2*c.filled < len(c.values) }

func (c candidate) hasFractions() bool {
	// Versions and sections such as 1.2 are names, and then come in both columns.
	return c.isMeasure() && !c.beside(func(other int, q *profile) bool {
		return q.isMeasure() && c.areLinked([2]int{c.at, other})
	})
}

func (c candidate) hasTimes() bool {
	// Ids of nine or ten digits look the same, but then so do those of the other end.
	const mostRatio = 20 // between the greatest ids of two ends
	return c.isEpoch() && !c.beside(func(_ int, q *profile) bool {
		return max(c.greatest, q.greatest) <= mostRatio*min(c.greatest, q.greatest)
	})
}

func (c candidate) isNamedAttribute() bool { return namesAttribute(c.title(c.at)) }

func (c candidate) isNamedIndex() bool {
	return c.at == 0 && len(c.titles) > 2 && slices.Contains([]string{"", "index", "Unnamed: 0"}, c.titles[0])
}

func (c candidate) isRelation() bool {
	round := [2]int{c.at - 1, c.at + 1}
	holdsEnd := func(column int) bool { return !c.holdsNoNames(column) }
	if !c.isWords() || hasWord(c.title(c.at), thingWords) || !all(round[:], holdsEnd) || !c.areAlike(round) {
		return false
	}
	if c.beside(func(other int, _ *profile) bool { return c.overlap([2]int{c.at, other}).share > 0 }) {
		return false
	}
	return c.repeats() || c.areLinked(round)
}

func (c candidate) restatesLast() bool {
	// Any two columns correspond whose values come once, or that have only one.
	isSynonym := c.repeats() && len(c.counts) > 1 && c.correspond([]int{c.at - 1}, []int{c.at})
	isCopy := 2*c.overlap([2]int{c.at - 1, c.at}).loops > max(len(c.values), fewestRows+1)
	return isSynonym || isCopy
}

package sniff

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// A profile sums up the values that one column has in the head.
type profile struct {
	cells  []string // with whole numbers spelled plainly, and missing values empty
	counts map[string]int

	// Of the cells that have a value:
	filled, integers, fractions, dates int

	least, greatest float64 // of the integers
	sorted, rising  bool    // no integer is below the last; each is above it
}

func profileOf(values []string) *profile {
	p := &profile{cells: values, least: math.Inf(1), greatest: math.Inf(-1), sorted: true, rising: true}
	for i, cell := range values {
		if cell == "" || cells.MeansMissing(cell) {
			values[i] = ""
			continue
		}
		p.filled++
		if plain, ok := names.WholeNumber(cell); ok {
			cell, values[i] = plain, plain
		}
		switch {
		case isDigits(strings.TrimPrefix(cell, "-")):
			value, _ := strconv.ParseFloat(cell, 64)
			p.integers++
			p.sorted, p.rising = p.sorted && value >= p.greatest, p.rising && value > p.greatest
			p.least, p.greatest = min(p.least, value), max(p.greatest, value)
		case isNumber(cell):
			p.fractions++
		case isDate(cell):
			p.dates++
		}
	}
	p.counts = tally(values)
	return p
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isInteger(cell string) bool {
	_, ok := names.Integer(cell)
	return ok
}

func isNumber(cell string) bool {
	if column.IsNumber(cell) {
		return true
	}
	_, ok := cells.WithDecimalPoint(cell)
	return ok
}

var date = regexp.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?:\d\d(:\d\d(\.\d+)?)?)($|[ T])`)

func isDate(cell string) bool { return len(cell) >= 4 && cell[0]-'0' <= 9 && date.MatchString(cell) }

func (p *profile) isIntegers() bool { return p.filled > 0 && p.integers == p.filled }

func (p *profile) isWords() bool { return p.integers+p.fractions+p.dates < p.filled }

// isMeasure reports whether the column has numbers that are not all whole.
func (p *profile) isMeasure() bool { return p.fractions > 0 && p.integers+p.fractions == p.filled }

func (p *profile) isDates() bool { return p.filled > 0 && p.dates == p.filled }

// isEpoch reports whether the column could count seconds or milliseconds since 1970.
func (p *profile) isEpoch() bool {
	const from, to = 3e8, 2.2e9 // 1979 and 2039
	return p.isIntegers() && (p.least >= from && p.greatest <= to || p.least >= 1e3*from && p.greatest <= 1e3*to)
}

// isCounter reports whether the column could number the rows.
func (p *profile) isCounter() bool { return p.isIntegers() && p.rising && p.filled == len(p.cells) }

// isSequence reports whether the column counts the rows one by one, from 0 or 1.
func (p *profile) isSequence() bool {
	return p.isCounter() && (p.least == 0 || p.least == 1) && p.greatest-p.least == float64(p.filled-1)
}

func (p *profile) isDistinct() bool { return len(p.counts) == len(p.cells) }

// isFew reports whether a few words fill the column.
func (p *profile) isFew() bool { return p.isWords() && 3*len(p.counts) <= p.filled }

// isConnector reports whether the column has what people and Cytoscape put
// between two names.
func (p *profile) isConnector() bool {
	for cell := range p.counts {
		if strings.Trim(cell, "-=<>→↔–—|") != "" && cell != "pp" && cell != "pd" {
			return false
		}
	}
	return p.filled > 0
}

// resembles reports whether two columns have values of one sort and size.
func (p *profile) resembles(q *profile) bool {
	const mostRatio = 20
	if p.isIntegers() && q.isIntegers() {
		return max(p.greatest, q.greatest, 1) <= mostRatio*max(min(p.greatest, q.greatest), 1)
	}
	return p.isWords() == q.isWords()
}

// An overlap is what two columns have in common.
type overlap struct {
	// share is the part of their distinct values that both have.
	share float64

	// loops counts the rows with one value in both. chance is how many there
	// would be if the columns had nothing to do with each other.
	loops  int
	chance float64
}

func overlapOf(p, q *profile) (o overlap) {
	shared, meetings := 0, 0
	for value, n := range p.counts {
		if m := q.counts[value]; m > 0 {
			shared++
			meetings += n * m
		}
	}
	for i, cell := range p.cells {
		if cell != "" && cell == q.cells[i] {
			o.loops++
		}
	}
	if shared > 0 {
		o.share = float64(shared) / float64(len(p.counts)+len(q.counts)-shared)
		o.chance = float64(meetings) / float64(len(p.cells))
	}
	return o
}

// translates reports whether two columns, which repeat their values, have the
// same ones in two spellings.
func (p *profile) translates(q *profile) bool {
	if len(p.counts) < 2 || 3*len(p.counts) > len(p.cells) || 10*len(q.counts) > 11*len(p.counts) || 10*len(p.counts) > 11*len(q.counts) {
		return false
	}
	pairs := make(map[[2]string]bool)
	for i, cell := range p.cells {
		pairs[[2]string{cell, q.cells[i]}] = true
	}
	return 10*len(pairs) <= 11*len(p.counts)
}

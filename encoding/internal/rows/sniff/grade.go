package sniff

import (
	"strconv"

	"gdense.example/encoding/internal/rows/cells"
)

// A grade is how likely a frame is to be a matrix.
type grade int

const (
	unfit grade = iota
	possible
	likelyTwoMode
	likely
	evidentTwoMode
	evident
	named // its rows and columns have the same names
)

// traits are what sets the entries of a matrix apart from those of a table.
type traits struct {
	binary, symmetric, hollow bool // hollow: the diagonal has no edges

	empty        float64 // the share of the cells that have no edge
	emptyPairs   float64 // the share of the rows whose first two cells have none
	opensInexact bool    // a first or second cell is a fraction, and so no name
}

func (f frame) at(i, j int) string {
	if j < len(f.entries[i]) {
		return f.entries[i][j]
	}
	return ""
}

func (f frame) traits() traits {
	t := traits{binary: true, symmetric: true, hollow: true}
	filled, emptyPairs := 0, 0
	for i, entries := range f.entries {
		for j, weight := range entries {
			if weight == "" {
				continue
			}
			value, _ := strconv.ParseFloat(weight, 64)
			filled++
			t.binary = t.binary && value == 1
			t.hollow = t.hollow && i != j
			t.symmetric = t.symmetric && (j >= len(f.entries) || f.at(j, i) == weight)
			t.opensInexact = t.opensInexact || j < 2 && value != float64(int64(value))
		}
		if f.at(i, 0) == "" && f.at(i, 1) == "" {
			emptyPairs++
		}
	}
	rows := float64(len(f.entries))
	t.empty, t.emptyPairs = 1-float64(filled)/rows/float64(max(f.width, len(f.entries[len(f.entries)-1]), 1)), float64(emptyPairs)/rows
	return t
}

// gradeOf weighs a frame as a square matrix if it is one, and else as one of two
// modes. The smaller it is, the more a table of edges can look like it by chance.
func (d *decider) gradeOf(f frame) grade {
	const small, large = 4, 8
	t, size := f.traits(), max(f.width, len(f.entries))
	hasWords := f.labels != nil && all(f.labels, cells.IsWord)
	isNamed := f.columns != nil && f.isNamed()
	if len(f.entries[len(f.entries)-1]) == 0 && f.width == 0 || f.strays > 0 && (!isNamed || !hasWords || !d.isSquare(f)) {
		return unfit
	}
	if len(f.entries) < 2 || !hasWords && f.labels != nil && f.columns == nil && size < small {
		return possible
	}
	if (d.isSquare(f) || isNamed && hasWords) && (isNamed || f.columns == nil || f.labels == nil) {
		isTypical := t.symmetric || t.hollow || t.binary
		switch {
		case isNamed && (hasWords || t.hollow || t.binary || t.symmetric && size > 2 || f.cornered && size >= small):
			return named
		case f.width == 0:
			if size >= small && (t.binary || t.hollow && t.empty > 0) {
				return likely
			}
		case size >= small && (t.binary || t.symmetric || t.hollow && (size > small || t.empty > 0.3)):
			return evident
		case size >= small && (isTypical || t.opensInexact || t.empty > 0.4), size >= large:
			return likely
		case size == 3 && t.hollow && (t.symmetric || t.binary), size == 3 && t.symmetric && t.opensInexact:
			return likely
		}
		return possible
	}
	switch hasNames := f.columns != nil && f.labels != nil; {
	case f.width < 2 || (f.width < 3 || len(f.entries) < 3) && (!hasNames || !hasWords):
		return possible
	case hasNames && hasWords && f.cornered && t.binary:
		return evidentTwoMode
	case t.binary, hasNames && hasWords && f.cornered && t.empty > 0.1, t.empty > 0.25 && t.emptyPairs > 0.12:
		return likelyTwoMode
	}
	return possible
}

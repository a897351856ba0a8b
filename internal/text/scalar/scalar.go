// Package scalar finds the type of an attribute whose values are only strings, as
// they are in the graphs of gonum and gographviz.
//
// It is stricter than column.Infer, which types the cells of a table. There 1.10 is a
// price. Here a program made the string, and would have printed that number as 1.1.
package scalar

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// A Type is encoding.Type for the packages that may not import encoding. The
// constants have the same values, so either converts to the other.
type Type uint8

// The types.
const (
	String Type = iota
	Bool
	Int
	Float
)

// Guess returns the narrowest type in which all the texts would be printed as they
// are. So the version 1.10 and the code 007 stay text. No texts at all are text too.
func Guess(texts iter.Seq[string]) Type {
	var count, bools, ints, pointZeros int
	for text := range texts {
		count++
		switch whole, hasPointZero := strings.CutSuffix(text, ".0"); {
		case isBool(text):
			bools++
		case isPrintedInt(text):
			ints++
		case hasPointZero && isPrintedInt(whole):
			pointZeros++
		case !isPrintedFloat(text):
			return String
		}
	}
	switch {
	case count == 0:
		return String
	case bools == count:
		return Bool
	case ints == count:
		return Int
	case bools > 0:
		return String
	case ints > 0 && pointZeros > 0: // Go prints a whole float as 1 and Python as 1.0, but nothing does both
		return String
	case ints > 0 && !all(texts, keepsItsDigitsAsFloat):
		return String
	}
	return Float
}

// Holds reports whether all the texts are values of the type, however they are spelled.
func (t Type) Holds(texts iter.Seq[string]) bool {
	return all(texts, func(text string) bool {
		var err error
		switch t {
		case Bool:
			return isBool(text)
		case Int:
			_, err = strconv.ParseInt(text, 10, 64)
		case Float:
			_, err = strconv.ParseFloat(text, 64)
		}
		return err == nil
	})
}

func all(texts iter.Seq[string], test func(string) bool) bool {
	for text := range texts {
		if !test(text) {
			return false
		}
	}
	return true
}

func isBool(text string) bool { return text == "true" || text == "false" }

func isPrintedInt(text string) bool {
	n, err := strconv.ParseInt(text, 10, 64)
	return err == nil && strconv.FormatInt(n, 10) == text
}

// isPrintedFloat reports whether text is a finite float64 in its shortest form, with
// an exponent or with a decimal point.
func isPrintedFloat(text string) bool {
	f, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(f) || math.IsInf(f, 0) {
		return false
	}
	if strings.Contains(text, "e") {
		return strconv.FormatFloat(f, 'e', -1, 64) == text
	}
	return strings.Contains(text, ".") && strconv.FormatFloat(f, 'f', -1, 64) == text
}

// keepsItsDigitsAsFloat is false for an integer that a float64 may have to round.
func keepsItsDigitsAsFloat(text string) bool {
	const exactUpTo = 1 << 53
	n, err := strconv.ParseInt(text, 10, 64)
	return err != nil || -exactUpTo <= n && n <= exactUpTo
}

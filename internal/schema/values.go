package schema

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// ParseBool reads a label as any of the tools that may have saved a file spells it.
func ParseBool(text string) (is, ok bool) {
	is = text == "1" || strings.EqualFold(text, "true")
	return is, is || text == "" || text == "0" || strings.EqualFold(text, "false")
}

// IsTrue is [ParseBool] for untrimmed text, where what is no boolean counts as false.
func IsTrue(text string) bool {
	is, _ := ParseBool(strings.TrimSpace(text))
	return is
}

// ParseCount reads a label that is a whole number of at least 0.
func ParseCount(text string) (int32, bool) {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil {
		// A tool that has only floats may have saved the file.
		f, err := strconv.ParseFloat(text, 64)
		return int32(f), err == nil && f >= 0 && f < 1<<31 && f == float64(int32(f))
	}
	return int32(n), n >= 0
}

// The values of [WasDirected], other than a list of ranges.
const (
	allRecords = "all"
	noRecords  = "none"
)

// FormatRecords returns the value of [WasDirected] for the marked records: all, none,
// or ranges that count from 1, as in "1-3 7-7".
func FormatRecords(marked []bool) string {
	if !slices.Contains(marked, true) {
		return noRecords
	}
	if !slices.Contains(marked, false) {
		return allRecords
	}
	var ranges []string
	for begin := 0; begin < len(marked); begin++ {
		end := begin
		for end < len(marked) && marked[end] {
			end++
		}
		if end > begin {
			ranges = append(ranges, strconv.Itoa(begin+1)+"-"+strconv.Itoa(end))
		}
		begin = end
	}
	return strings.Join(ranges, " ")
}

// ParseRecords is the inverse of [FormatRecords], for a document with so many records.
func ParseRecords(text string, records int) (marked []bool, ok bool) {
	if text == "" {
		return nil, false
	}
	marked = slices.Repeat([]bool{text == allRecords}, records)
	if text == allRecords || text == noRecords {
		return marked, true
	}
	reached := 0
	for span := range strings.FieldsSeq(text) {
		from, to, _ := strings.Cut(span, "-")
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil || first <= reached || last < first {
			return nil, false
		}
		for record := first - 1; record < min(last, records); record++ {
			marked[record] = true
		}
		reached = last
	}
	return marked, true
}

// complement returns 1 - fraction: the share of the other end.
func complement(fraction string) string {
	switch fraction {
	case "0":
		return "1"
	case "1":
		return "0"
	}
	r, ok := new(big.Rat).SetString(fraction)
	if !ok {
		return fraction
	}
	return r.Sub(big.NewRat(1, 1), r).RatString()
}

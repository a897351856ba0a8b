package schema

import (
	"slices"
	"strconv"
	"strings"
)

// The values of [WasDirected], other than a list of ranges.
const (
	AllRecords = "all"
	NoRecords  = "none"
)

// FormatRecords returns the value of [WasDirected] for the marked records: all, none,
// or ranges that count from 1, as in "1-3 7-7".
func FormatRecords(marked []bool) string {
	if !slices.Contains(marked, true) {
		return NoRecords
	}
	if !slices.Contains(marked, false) {
		return AllRecords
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

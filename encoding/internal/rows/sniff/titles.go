package sniff

import "slices"

// This file judges titles alone, for readers that cannot look at the rows first.

// TwinEnds finds two columns whose names differ only in the role of an end, and
// are not those of measures.
func TwinEnds(titles []string) (ends [2]int, ok bool) {
	for _, twins := range twinColumns(titles) {
		if !NamesAttribute(titles[twins[0]]) {
			return twins, true
		}
	}
	return ends, false
}

// NamesAttribute reports whether a title is that of a measure or a relation, and
// so not of an end.
func NamesAttribute(title string) bool {
	return hasWord(title, measureWords+relationWords) && !hasWord(title, thingWords)
}

// NamesEnd reports whether a title is a usual name of the source (0) or target (1).
func NamesEnd(title string, end int) bool {
	return slices.ContainsFunc(EndNames, func(pair [2]string) bool { return pair[end] == fold(title) })
}

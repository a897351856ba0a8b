package main

import (
	"strings"

	"gdense.example/internal/text/message"
)

// unknown returns the error for a word that is none of the choices.
func unknown(kind, word string, choices []string) error {
	if near := nearest(word, choices); near != "" {
		return usagef("unknown %s %q; did you mean %s?", kind, word, near)
	}
	return usagef("unknown %s %q; use %s", kind, word, message.Either(choices))
}

// nearest returns the choice that a word may be a slip for, or "".
func nearest(word string, choices []string) string {
	word = strings.ToLower(word)
	// A slip has at most two edits, and changes less than half of the word.
	best, least := "", min(3, (len(word)+1)/2)
	for _, choice := range choices {
		distance := editDistance(word, choice)
		// A prefix counts as one edit, unless it is so short that it fits by chance.
		if len(word) >= 3 && (strings.HasPrefix(choice, word) || strings.HasPrefix(word, choice)) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = choice, distance
		}
	}
	return best
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b string) int {
	earlier, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		earlier, previous, row = previous, row, earlier
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = 1 + min(row[j], previous[j], previous[j+1])
			if a[i] == b[j] {
				row[j+1] = previous[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], earlier[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

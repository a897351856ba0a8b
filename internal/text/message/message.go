// Package message spells names, numbers and lists for people: in errors, warnings,
// summaries and pictures alike.
package message

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote returns text in quotes, safe to print and shortened if it is long.
func Quote[T string | []byte](text T) string {
	const longest = 60
	start := string(text[:min(len(text), utf8.UTFMax*longest+1)])
	runes := 0
	for i := range start {
		if runes == longest {
			return strconv.Quote(start[:i] + "…")
		}
		runes++
	}
	return strconv.Quote(start)
}

// Count spells a number with its noun, such as "1 edge" or "2 edges".
func Count[N int | int32 | int64](n N, noun string) string {
	if n != 1 {
		noun = Plural(noun)
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

// Either lists words as "a, b or c".
func Either[T ~string](words []T) string { return list(words, " or ") }

// All lists words as "a, b and c".
func All[T ~string](words []T) string { return list(words, " and ") }

func list[T ~string](words []T, beforeLast string) string {
	var text strings.Builder
	for i, word := range words {
		switch {
		case i == 0:
		case i == len(words)-1:
			text.WriteString(beforeLast)
		default:
			text.WriteString(", ")
		}
		text.WriteString(string(word))
	}
	return text.String()
}

// Files names some files that are read as one: "a and b", or "a and 2 others".
func Files(paths []string) string {
	if len(paths) < 3 {
		return All(paths)
	}
	return paths[0] + " and " + Count(len(paths)-1, "other")
}

// Enumerated is the most names that [Enumerate] quotes.
const Enumerated = 40

// Enumerate quotes the first few of count names.
func Enumerate(count int, name func(i int) string) string {
	var quoted []string
	for i := range min(count, Enumerated) {
		quoted = append(quoted, Quote(name(i)))
	}
	text := strings.Join(quoted, ", ")
	if count > Enumerated {
		text += " and " + strconv.Itoa(count-Enumerated) + " more"
	}
	return text
}

// Option spells a setting that a message recommends, given the name of its Go
// field and a value, which may be empty. mention is the caller's own way to
// spell it, and may be nil.
func Option(mention func(option, value string) string, option, value string) string {
	switch {
	case mention != nil:
		return mention(option, value)
	case value == "":
		return "the option " + option
	}
	return "the option " + option + " = " + value
}

// Bytes spells an amount of memory in binary units, rounded up: "320 MB", "1.3 GB".
func Bytes(n int64) string {
	switch {
	case n > 1<<30:
		return strconv.FormatFloat(math.Ceil(float64(n)*10/(1<<30))/10, 'f', -1, 64) + " GB"
	case n >= 1<<20:
		return strconv.FormatInt((n+1<<20-1)>>20, 10) + " MB"
	}
	return strconv.FormatInt((n+1<<10-1)>>10, 10) + " KB"
}

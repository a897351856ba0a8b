package names

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"gdense.example/internal/text/message"
)

// WarnOfStrays gives at most one warning, if names look mistyped:
//
//   - two differ only in case or punctuation;
//   - one holds NUL bytes, or a bracket without its partner;
//   - nearly all are integers, and the rest may be a row of units or an NA;
//   - both 2 and 2.0 occur, as where a column was saved as floats.
//
// warn may be nil.
func (t *Table) WarnOfStrays(warn func(string)) {
	const fewestIntegers = 4 // with fewer, a mix of numbers and words shows nothing
	const endMark = "-1"     // closes the lists of programming contests
	texts, integers := t.texts, t.Len()-t.texts
	if warn == nil || texts == 0 || t.warnOfLookalikes(warn) {
		return
	}
	if strings.Contains(t.text.String(), "\x00\x00\x00") {
		warn("a name holds a run of NUL bytes; the file may be damaged")
		return
	}
	if t.warnOfBrackets(warn) || integers == 0 {
		return
	}
	for node, v := range t.values {
		if v&textBit != 0 && isLongInteger(t.Name(node)) {
			texts, integers = texts-1, integers+1
		}
	}
	for node, v := range t.values {
		if v&textBit == 0 {
			continue
		}
		name := t.Name(node)
		if isLongInteger(name) {
			continue
		}
		if integers >= max(fewestIntegers, 2*texts) || texts == 1 && name == endMark {
			warn(fmt.Sprintf("all but %d of the names are plain integers; the others, such as %s, are read as nodes of their own",
				texts, message.Quote(name)))
			return
		}
		if !strings.Contains(name, ".") {
			continue
		}
		if value, err := strconv.ParseFloat(name, 64); err == nil {
			twin := strconv.FormatFloat(value, 'f', 0, 64)
			if _, found := t.Find(twin); found && value == math.Trunc(value) {
				warn(fmt.Sprintf("names are text, so %s and %q are read as different nodes", message.Quote(name), twin))
				return
			}
		}
	}
}

// isLongInteger reports whether a name is held as text only for its length, as
// the 19 digits of a Twitter id are.
func isLongInteger(name string) bool {
	return name != "" && name[0] != '0' && strings.Trim(name, "0123456789") == ""
}

// warnOfBrackets warns if one of the first names has a bracket without its
// partner, as the halves of (a, b) or of a statement have, and reports whether it did.
func (t *Table) warnOfBrackets(warn func(string)) bool {
	for node := range min(t.Len(), 2) {
		name := t.Name(node)
		for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
			if strings.Count(name, pair[0]) != strings.Count(name, pair[1]) {
				warn(fmt.Sprintf("brackets are read as part of the names, as in %s; remove them if they only enclose each edge",
					message.Quote(name)))
				return true
			}
		}
	}
	return false
}

// warnOfLookalikes warns of the first two names that a person would take for
// one, and reports whether it did.
func (t *Table) warnOfLookalikes(warn func(string)) bool {
	spellings := make(map[string]int32) // of the plain forms that are not names themselves
	for node, v := range t.values {
		if v&textBit == 0 {
			continue
		}
		name := t.Name(node)
		plain := strings.ToLower(strings.TrimRight(norm.NFKC.String(name), ".:;,"))
		if plain == name || plain == "" {
			continue
		}
		twin, found := t.Find(plain)
		if !found {
			twin, found = spellings[plain]
		}
		if found {
			warn(fmt.Sprintf("%s and %s differ only in case, punctuation or Unicode form, and are read as different nodes",
				message.Quote(name), message.Quote(t.Name(int(twin)))))
			return true
		}
		spellings[plain] = int32(node)
	}
	return false
}

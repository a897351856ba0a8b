package message

import (
	"regexp"
	"strings"
)

var (
	// columnNames matches "user" and "device, ip", and not a column's number.
	columnNames = regexp.MustCompile(`^\pL[\pL\d_ ,]{1,40}$`)

	// regularNoun matches a word whose plural only adds an s.
	regularNoun = regexp.MustCompile(`^\pL+[a-gi-rt-w]$`)
)

// SideNouns returns what [Count] should call a source and a target of a two-mode
// graph, given the columns that hold them: "user", or else "country node". Columns
// such as "1" and "from" say nothing, and give "source" and "target".
func SideNouns(source, target string) [2]string {
	nouns := [2]string{source, target}
	for i, column := range nouns {
		isDirection := strings.EqualFold(column, "from") || strings.EqualFold(column, "to")
		switch {
		case !columnNames.MatchString(column) || isDirection || source == target:
			return [2]string{"source", "target"}
		case !regularNoun.MatchString(column):
			nouns[i] = strings.ReplaceAll(column, ", ", "/") + " node"
		}
	}
	return nouns
}

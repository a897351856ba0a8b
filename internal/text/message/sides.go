package message

import (
	"regexp"
	"strings"
)

// Plural also serves the names of columns, which may be plural already.
func Plural(noun string) string {
	if stem, ok := strings.CutSuffix(noun, "y"); ok && strings.TrimRight(stem, "aeiou") == stem {
		return stem + "ies"
	}
	if strings.HasSuffix(noun, "ss") {
		return noun + "es"
	}
	return strings.TrimSuffix(noun, "s") + "s"
}

// columnNames matches "user" and "device, ip", and not a column's number.
var columnNames = regexp.MustCompile(`^\pL[\pL\d_ ,]{1,31}$`)

// SideNouns returns what to call a source and a target of a two-mode graph, given the
// columns that hold them: "user", or for several "device/ip node". Columns such as "1"
// and "from" say nothing, and give "source" and "target".
func SideNouns(source, target string) [2]string {
	nouns := [2]string{source, target}
	for i, column := range nouns {
		isDirection := strings.EqualFold(column, "from") || strings.EqualFold(column, "to")
		switch {
		case !columnNames.MatchString(column) || isDirection || source == target:
			return [2]string{"source", "target"}
		case strings.Contains(column, ", "):
			nouns[i] = strings.ReplaceAll(column, ", ", "/") + " node"
		}
	}
	return nouns
}

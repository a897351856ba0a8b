package names

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gdense.example/internal/lines"
)

// WarnOfStrays warns if names that are otherwise integers look mistyped: a few
// are text, as a row of units or an NA leaves, or one is both 2 and 2.0, as a
// column of floats leaves. warn may be nil.
func (t *Table) WarnOfStrays(warn func(string)) {
	const fewestIntegers = 4
	texts, integers := t.texts, t.Len()-t.texts
	if warn == nil || texts == 0 || integers == 0 {
		return
	}
	for node, v := range t.values {
		if v&textBit == 0 {
			continue
		}
		name := t.Name(node)
		if integers >= max(fewestIntegers, 2*texts) {
			warn(fmt.Sprintf("all but %d of the names are plain integers; the others, such as %s, are read as nodes of their own",
				texts, lines.Quote(name)))
			return
		}
		if !strings.Contains(name, ".") {
			continue
		}
		if value, err := strconv.ParseFloat(name, 64); err == nil {
			twin := strconv.FormatFloat(value, 'f', 0, 64)
			if _, found := t.Find(twin); found && value == math.Trunc(value) {
				warn(fmt.Sprintf("names are text, so %s and %q are read as different nodes", lines.Quote(name), twin))
				return
			}
		}
	}
}

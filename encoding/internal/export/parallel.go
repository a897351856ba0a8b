package export

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// HasParallel reports whether two edges join the same nodes, in the same
// direction if that counts. NetworkX has to be told so in advance.
func HasParallel(doc *encoding.Document, directed bool) bool {
	for range parallel(doc, directed) {
		return true
	}
	return false
}

// An arc is a record among those of its source.
type arc struct{ target, record int32 }

// parallel yields each set of two or more records with the same ends, in file order.
func parallel(doc *encoding.Document, directed bool) iter.Seq[[]arc] {
	return func(yield func([]arc) bool) {
		lastSource := mem.Filled(doc.NumNodes(), -1) // of each target
		for source, arcs := range bySource(doc, directed) {
			repeats := false
			for _, a := range arcs {
				repeats = repeats || lastSource[a.target] == source
				lastSource[a.target] = source
			}
			if !repeats {
				continue
			}
			slices.SortFunc(arcs, func(a, b arc) int { return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(a.record, b.record)) })
			for len(arcs) > 0 {
				n := 1
				for n < len(arcs) && arcs[n].target == arcs[0].target {
					n++
				}
				if n > 1 && !yield(arcs[:n]) {
					return
				}
				arcs = arcs[n:]
			}
		}
	}
}

// bySource yields the records of each source, by a counting sort. The source of
// an undirected record is its lower end.
func bySource(doc *encoding.Document, directed bool) iter.Seq2[int, []arc] {
	ends := func(e [2]int32) (source, target int32) {
		if directed {
			return e[0], e[1]
		}
		return min(e[0], e[1]), max(e[0], e[1])
	}
	next := make([]int32, doc.NumNodes()+1)
	for _, e := range doc.Edges {
		source, _ := ends(e)
		next[source+1]++
	}
	for source := range doc.NumNodes() {
		next[source+1] += next[source]
	}
	arcs := mem.Make[arc](len(doc.Edges))
	for record, e := range doc.Edges {
		source, target := ends(e)
		arcs[next[source]] = arc{target, int32(record)}
		next[source]++
	}
	return func(yield func(int, []arc) bool) {
		start := int32(0)
		for source, end := range next[:doc.NumNodes()] {
			if !yield(source, arcs[start:end]) {
				return
			}
			start = end
		}
	}
}

// KeyColumn is the attribute by which NetworkX tells parallel edges apart.
const KeyColumn = "key"

// KeepsKey is what [NewKeys] gives a record that needs no new key.
const KeepsKey = -1

// NewKeys finds the records that NetworkX would merge with another, since they
// have the same ends and the same key. It returns a free key for each of them,
// or nil if there are none. A record's key is its value in the first of the
// columns, which may be nil, that has one.
func NewKeys(doc *encoding.Document, directed bool, columns ...*encoding.Column) []int32 {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c *encoding.Column) bool { return c == nil })
	if len(columns) == 0 {
		return nil
	}
	var keys []int32
	reversed := doc.EdgeAttrs.Column(schema.Reversed)
	for arcs := range parallel(doc, directed) {
		taken := make(map[string]bool)
		free := 0
		for _, record := range clashes(turnedLast(arcs, reversed), columns, taken) {
			for taken[strconv.Itoa(free)] {
				free++
			}
			if keys == nil {
				keys = mem.Filled(len(doc.Edges), int32(KeepsKey))
			}
			keys[record] = int32(free)
			free++
		}
	}
	return keys
}

// KeysClash reports whether [NewKeys] would replace any value of the named attribute.
func KeysClash(doc *encoding.Document, directed bool, attribute string) bool {
	return NewKeys(doc, directed, doc.EdgeAttrs.Column(attribute)) != nil
}

// turnedLast reorders records so that those that have not turned keep their keys.
func turnedLast(arcs []arc, reversed *encoding.Column) []arc {
	rank := func(a arc) int {
		if text, _ := reversed.Text(int(a.record)); schema.IsTrue(text) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(arcs, func(a, b arc) int { return rank(a) - rank(b) })
	return arcs
}

// clashes returns those of some parallel records that need a new key, and notes
// the keys of the others as taken.
func clashes(arcs []arc, columns encoding.Table, taken map[string]bool) []int32 {
	var clashing, keyless []int32
	numbered := false
	for _, a := range arcs {
		switch key, isNumber, ok := keyOf(columns, int(a.record)); {
		case !ok:
			keyless = append(keyless, a.record)
		case key == "" || taken[key]:
			clashing = append(clashing, a.record)
		default:
			taken[key], numbered = true, numbered || isNumber
		}
	}
	// NetworkX numbers the records without a key itself, and may take a number
	// that a later record has.
	if numbered || len(clashing) > 0 {
		return append(clashing, keyless...)
	}
	return nil
}

// keyOf spells alike the keys that are equal in Python, such as 1, 01, 1.0 and True.
func keyOf(columns encoding.Table, record int) (key string, isNumber, ok bool) {
	for _, c := range columns {
		text, ok := c.Text(record)
		if !ok {
			continue
		}
		switch c.Type {
		case encoding.Bool:
			if schema.IsTrue(text) {
				return "1", true, true
			}
			return "0", true, true
		case encoding.Float:
			f, _ := strconv.ParseFloat(text, 64)
			text = strconv.FormatFloat(f, 'f', -1, 64)
		}
		if n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
			return strconv.FormatInt(n, 10), true, true
		}
		return text, false, true
	}
	return "", false, false
}

package export

import (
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
	for range parallel(doc, directed, nil) {
		return true
	}
	return false
}

// An arc is a record among those of its source. Its bits hold its target, whether
// it has turned and the record, so arcs sort in that order.
type arc uint64

const turnedBit arc = 1 << 31

func (a arc) target() int32 { return int32(a >> 32) }
func (a arc) record() int32 { return int32(a & (turnedBit - 1)) }

// parallel yields each set of two or more records with the same ends, in file order,
// except that those which reversed marks come last. That column may be nil.
func parallel(doc *encoding.Document, directed bool, reversed *encoding.Column) iter.Seq[[]arc] {
	return func(yield func([]arc) bool) {
		lastSource := mem.Filled(doc.NumNodes(), -1) // of each target
		for source, arcs := range bySource(doc, directed, reversed) {
			repeats := false
			for _, a := range arcs {
				repeats = repeats || lastSource[a.target()] == source
				lastSource[a.target()] = source
			}
			if !repeats {
				continue
			}
			slices.Sort(arcs)
			for len(arcs) > 0 {
				n := 1
				for n < len(arcs) && arcs[n].target() == arcs[0].target() {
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
func bySource(doc *encoding.Document, directed bool, reversed *encoding.Column) iter.Seq2[int, []arc] {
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
		a := arc(target)<<32 | arc(record)
		if text, ok := reversed.Text(record); ok && schema.IsTrue(text) {
			a |= turnedBit
		}
		arcs[next[source]] = a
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
	pair := pairKeys{columns: columns}
	// Those that have not turned keep their keys first.
	for arcs := range parallel(doc, directed, doc.EdgeAttrs.Column(schema.Reversed)) {
		pair.reset()
		for _, a := range arcs {
			pair.add(a.record())
		}
		free := int32(0)
		for _, record := range pair.needNewKeys() {
			for pair.taken[strconv.Itoa(int(free))] {
				free++
			}
			if keys == nil {
				keys = mem.Filled(len(doc.Edges), int32(KeepsKey))
			}
			keys[record] = free
			free++
		}
	}
	return keys
}

// KeysClash reports whether [NewKeys] would replace any value of the named attribute.
func KeysClash(doc *encoding.Document, directed bool, attribute string) bool {
	return NewKeys(doc, directed, doc.EdgeAttrs.Column(attribute)) != nil
}

// pairKeys gathers the keys of one pair's records.
type pairKeys struct {
	columns           encoding.Table
	taken             map[string]bool
	numbered          bool    // some key is an integer
	clashing, keyless []int32 // records
}

func (p *pairKeys) reset() {
	const smallMap = 8 // Clearing a larger one for each later pair would take quadratic time.
	if p.taken == nil || len(p.taken) > smallMap {
		p.taken = make(map[string]bool)
	}
	clear(p.taken)
	p.numbered, p.clashing, p.keyless = false, p.clashing[:0], p.keyless[:0]
}

func (p *pairKeys) add(record int32) {
	switch key, isNumber, ok := keyOf(p.columns, int(record)); {
	case !ok:
		p.keyless = append(p.keyless, record)
	case key == "" || p.taken[key]:
		p.clashing = append(p.clashing, record)
	default:
		p.taken[key], p.numbered = true, p.numbered || isNumber
	}
}

func (p *pairKeys) needNewKeys() []int32 {
	// NetworkX numbers the records without a key itself, and may take a number
	// that a later record has.
	if p.numbered || len(p.clashing) > 0 {
		return append(p.clashing, p.keyless...)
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

package sif

import "slices"

// linked returns the rows that have a target, and their number of fields if that is the same in all.
func linked(rows [][][]byte) (kept [][][]byte, width int) {
	kept = slices.DeleteFunc(slices.Clone(rows), func(row [][]byte) bool { return len(row) <= firstTarget })
	if len(kept) < 2 || slices.ContainsFunc(kept, func(row [][]byte) bool { return len(row) != len(kept[0]) }) {
		return kept, 0
	}
	return kept, len(kept[0])
}

func valuesAt(rows [][][]byte, place int) map[string]bool {
	values := make(map[string]bool)
	for _, row := range rows {
		values[string(row[place])] = true
	}
	return values
}

func countShared(a, b map[string]bool) (shared int) {
	for value := range a {
		if b[value] {
			shared++
		}
	}
	return shared
}

// endsAreFirst reports whether rows of three fields are two nodes and a value:
// the sources come again as relations, and hardly as targets.
func endsAreFirst(rows [][][]byte) bool {
	const lead = 2 // a clear majority, since a small file can match either way by chance
	rows, width := linked(rows)
	if width != firstTarget+1 {
		return false
	}
	sources, relations, targets := valuesAt(rows, source), valuesAt(rows, relation), valuesAt(rows, firstTarget)
	asRelations := countShared(sources, relations)
	asTargets := countShared(sources, targets)
	// A real column of relations has few values, and one of nodes has many.
	manyRelations := len(relations) > 1 && lead*len(relations) > min(len(targets), len(sources))
	return asRelations > lead*asTargets && manyRelations
}

// strangerAmongTargets returns the place of a field that looks like an attribute
// and not like a target, or 0. All rows have that field and its values occur in
// no other, while some other field's values do occur as sources.
func strangerAmongTargets(rows [][][]byte) int {
	const widest = 16 // every two fields are compared
	rows, width := linked(rows)
	if width <= firstTarget+1 || width > widest {
		return 0
	}
	sources := valuesAt(rows, source)
	stranger, recurs := 0, false
	for place := width - 1; place >= firstTarget; place-- {
		values := valuesAt(rows, place)
		shared := countShared(values, sources)
		recurs = recurs || shared > 0
		for other := firstTarget; other < width; other++ {
			if other != place {
				shared += countShared(values, valuesAt(rows, other))
			}
		}
		if shared == 0 {
			stranger = place
		}
	}
	if !recurs {
		return 0
	}
	return stranger
}

// standsAlone reports whether no field of the first of several rows comes again.
func standsAlone(rows [][][]byte) bool {
	const fewest = 3 // a header, and two rows in which a name could recur
	if len(rows) < fewest || len(rows[0]) <= firstTarget {
		return false
	}
	titles := make(map[string]bool)
	for _, field := range rows[0] {
		titles[string(field)] = true
	}
	return !slices.ContainsFunc(rows[1:], func(row [][]byte) bool {
		return slices.ContainsFunc(row, func(field []byte) bool { return titles[string(field)] })
	})
}

package sniff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// EndNames lists the usual names of the endpoint columns, likeliest first.
// Single letters are not among them, since nodes have such names too.
var EndNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"origin", "dest"},
	{"id1", "id2"}, {"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"},
	{"startid", "endid"}, {"tail", "head"}, {"sender", "receiver"}, {"sender", "recipient"},
	{"job", "machine"},
}

// exportedNames are endpoint names too plain to go by, each with a column that
// shows who wrote them: OSMnx, and Neo4j's APOC.
var exportedNames = [][]string{{"u", "v", "key"}, {"_start", "_end", "_type"}}

// roleNames are the parts by which the names of two ends differ, beside EndNames.
var roleNames = [][2]string{
	{"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"}, {"u", "v"}, {"s", "t"}, {"x", "y"}, {"one", "two"},
	{"start", "end"}, {"left", "right"}, {"first", "second"}, {"row", "col"}, {"row", "column"}, {"out", "in"},
	{"bait", "prey"}, {"subject", "object"}, {"subj", "obj"}, {"parent", "child"}, {"ego", "alter"}, {"pre", "post"},
	{"er", "ee"}, {"er", "ed"}, {"or", "ee"}, {"follower", "following"}, // as in rater and ratee
	{"citing", "cited"}, {"regulator", "target"}, {"tf", "target"}, {"ligand", "receptor"}, {"predator", "prey"},
	{"winner", "loser"}, {"home", "away"}, {"white", "black"}, {"buyer", "seller"}, {"exporter", "importer"},
	{"send", "receive"}, {"lender", "borrower"}, {"upstream", "downstream"}, {"source", "sink"}, {"orig", "dest"},
}

// The words in the names of columns. Only a heading is made of them.
const (
	// measureWords name what is measured of an edge, and so is no end.
	measureWords = " weight weights score value rating count cost distance dist length capacity amount strength " +
		"similarity correlation probability prob confidence frequency freq duration time timestamp date datetime " +
		"year age lat lon lng latitude longitude sign pvalue goals points "

	// relationWords name what kind of edge a row is.
	relationWords = " relation relationship predicate interaction type kind layer "

	// thingWords name what nodes are.
	thingWords = " id node nodes vertex name label user item gene protein person author actor movie film entity " +
		"account page paper product character team city airport station interactor symbol var col column "

	// kinWords name a node by its tie to another of its kind.
	kinWords = " parent child friend friends neighbor neighbour neighbors neighbours manager boss follower " +
		"follows following partner contact other next reply mention dependency depends "
)

// hasWord reports whether one of the words of a column's name is in a vocabulary.
func hasWord(name, vocabulary string) bool {
	return slices.ContainsFunc(wordsOf(name), func(word string) bool { return strings.Contains(vocabulary, " "+word+" ") })
}

// wordsOf splits a name such as userId or user_id2 into its words, in lower case.
func wordsOf(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range name {
		if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) })
}

// isColumnName reports whether a cell reads like the name of a column.
func isColumnName(cell string) bool {
	return hasWord(cell, measureWords+relationWords+thingWords+kinWords)
}

func countColumnNames(titles []string) int { return count(first(titles, mostColumns), isColumnName) }

// mostColumns is how many columns are looked at, which keeps a wide matrix quick.
const mostColumns = 1000

// UsualEnds finds the endpoint columns of a header by their usual names. Case,
// punctuation and a trailing "node", "id" or "name" are ignored, so that
// FromNodeId is "from".
func UsualEnds(header []string) (ends [2]int, ok bool) {
	header = first(header, mostColumns)
	// A whole name overwrites a shortened one, and an earlier column a later one.
	position := make(map[string]int)
	for _, spell := range []func(string) string{shorten, fold} {
		for i, name := range slices.Backward(header) {
			position[spell(name)] = i
		}
	}
	for _, pair := range EndNames {
		source, hasSource := position[pair[0]]
		target, hasTarget := position[pair[1]]
		if !hasSource || !hasTarget {
			continue
		}
		// A triple runs from its head to its tail, unlike an arc.
		if pair[0] == "tail" && source == target+2 && hasWord(header[target+1], relationWords) {
			source, target = target, source
		}
		// A pair that opens the table beats a likelier one among its attributes.
		if found := [2]int{source, target}; !ok || found == firstTwo {
			ends, ok = found, true
		}
	}
	for _, names := range exportedNames {
		if !ok && all(names, func(name string) bool { return slices.Contains(header, name) }) {
			return [2]int{slices.Index(header, names[0]), slices.Index(header, names[1])}, true
		}
	}
	return ends, ok
}

func shorten(name string) string {
	name = fold(name)
	for _, suffix := range []string{"id", "name", "node", "vertex"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

// twinColumns returns the pairs of columns whose names differ only in the role
// of an end, as Gene1 and Gene2 or bait_id and prey_id do, each with the source first.
func twinColumns(header []string) (twins [][2]int) {
	const longestName = 100 // bounds the search for a role within a name
	header = first(header, mostColumns)
	position := make(map[string]int)
	for i, name := range slices.Backward(header) {
		position[fold(name)] = i
	}
	for i, name := range header {
		name = fold(name)
		isPosition := name == "x" && len(header) > 2
		if isPosition || isDigits(name) {
			continue
		}
		for _, roles := range allRoles {
			for at := range min(len(name), longestName) {
				after, found := strings.CutPrefix(name[at:], roles[0])
				if !found {
					continue
				}
				j, hasTwin := position[name[:at]+roles[1]+after]
				_, goesOn := position[name[:at]+cmp.Or(nextInSeries[roles[1]], "?")+after]
				if hasTwin && !goesOn {
					twins = append(twins, [2]int{i, j})
				}
			}
		}
	}
	return slices.Compact(twins)
}

var allRoles = slices.Concat(EndNames, roleNames)

// nextInSeries shows that V1, V2, V3 or a, b, c merely go on.
var nextInSeries = map[string]string{"1": "2", "2": "3", "b": "c", "y": "z"}

// TwinEnds finds two columns whose names differ only in the role of an end, and
// are not those of measures.
func TwinEnds(titles []string) (ends [2]int, ok bool) {
	for _, twins := range twinColumns(titles) {
		if !namesAttribute(titles[twins[0]]) {
			return twins, true
		}
	}
	return ends, false
}

// namesAttribute reports whether a title is that of a measure or a relation, and
// so not of an end.
func namesAttribute(title string) bool {
	return hasWord(title, measureWords+relationWords) && !hasWord(title, thingWords)
}

// namesEnd reports whether a title is a usual name of the source (0) or target (1).
func namesEnd(title string, end int) bool {
	return slices.ContainsFunc(EndNames, func(pair [2]string) bool { return pair[end] == fold(title) })
}

func namesAnEnd(title string) bool { return namesEnd(title, 0) || namesEnd(title, 1) }

// namesTwoThings reports whether nothing in the titles of two columns ties them
// to one kind of node.
func namesTwoThings(titles []string) bool {
	stem := func(title string) string {
		return strings.TrimSuffix(strings.TrimRight(fold(title), "0123456789"), "id")
	}
	isVague := func(title string) bool { return len(stem(title)) == 1 || hasWord(title, kinWords) }
	return stem(titles[0]) != stem(titles[1]) && !slices.ContainsFunc(titles, isVague)
}

// fold returns the letters and digits of a name in lower case, without the id
// space that Neo4j puts in brackets.
func fold(name string) string {
	name, _, _ = strings.Cut(name, "(")
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// FindColumn returns the position of the column that has the given number from
// 1, or else that name in any case. It returns -1 if there is neither.
func FindColumn(header []string, name string) (column int, byName bool) {
	number, err := strconv.Atoi(name)
	if err == nil && number >= 1 && number <= len(header) {
		return number - 1, false
	}
	column = slices.Index(header, name)
	if column < 0 {
		column = slices.IndexFunc(header, func(cell string) bool {
			return strings.EqualFold(strings.TrimLeft(cell, "#% "), strings.TrimLeft(name, "#% "))
		})
	}
	return column, column >= 0
}

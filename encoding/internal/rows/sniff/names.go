package sniff

import (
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
}

// exportedNames are endpoint names too plain to go by, each with a column that
// shows who wrote them: OSMnx, and Neo4j's APOC.
var exportedNames = [][]string{{"u", "v", "key"}, {"_start", "_end", "_type"}}

// roleNames are the parts by which the names of two ends differ, beside EndNames.
var roleNames = [][2]string{
	{"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"}, {"u", "v"}, {"s", "t"}, {"x", "y"}, {"one", "two"},
	{"start", "end"}, {"left", "right"}, {"first", "second"}, {"row", "col"}, {"row", "column"}, {"out", "in"},
	{"bait", "prey"}, {"subject", "object"}, {"subj", "obj"}, {"parent", "child"}, {"ego", "alter"}, {"pre", "post"},
	{"follower", "followee"}, {"follower", "followed"}, {"follower", "following"}, {"caller", "callee"},
	{"citing", "cited"}, {"regulator", "target"}, {"tf", "target"}, {"ligand", "receptor"}, {"predator", "prey"},
	{"winner", "loser"}, {"home", "away"}, {"white", "black"}, {"buyer", "seller"}, {"exporter", "importer"},
	{"send", "receive"}, {"lender", "borrower"}, {"payer", "payee"}, {"upstream", "downstream"}, {"source", "sink"}, {"orig", "dest"},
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

// mostNamed is how many columns of a header are searched for the ends.
const mostNamed = 1000

// UsualEnds finds the endpoint columns of a header by their usual names. Case,
// punctuation and a trailing "node", "id" or "name" are ignored, so that
// FromNodeId is "from".
func UsualEnds(header []string) (ends [2]int, ok bool) {
	header = header[:min(len(header), mostNamed)]
	first := make(map[string]int)
	for _, shorten := range []bool{false, true} {
		for i, name := range header {
			key := fold(name)
			if shorten {
				for _, suffix := range []string{"id", "name", "node", "vertex"} {
					key = strings.TrimSuffix(key, suffix)
				}
			}
			if _, seen := first[key]; !seen {
				first[key] = i
			}
		}
	}
	for _, pair := range EndNames {
		source, hasSource := first[pair[0]]
		target, hasTarget := first[pair[1]]
		// A triple runs from its head to its tail, unlike an arc.
		if pair[0] == "tail" && hasSource && hasTarget && source == target+2 && hasWord(header[target+1], relationWords) {
			source, target = target, source
		}
		// A pair that opens the table beats a likelier one among its attributes.
		if hasSource && hasTarget && (!ok || source == 0 && target == 1) {
			ends, ok = [2]int{source, target}, true
		}
	}
	for _, names := range exportedNames {
		if !ok && all(names, func(name string) bool { return slices.Contains(header, name) }) {
			ends, ok = [2]int{slices.Index(header, names[0]), slices.Index(header, names[1])}, true
		}
	}
	return ends, ok
}

// twinColumns returns the pairs of columns whose names differ only in the role
// of an end, as Gene1 and Gene2 or bait_id and prey_id do, each with the source first.
func twinColumns(header []string) (twins [][2]int) {
	const longestName = 100
	header = header[:min(len(header), mostNamed)]
	position, allRoles := make(map[string]int), slices.Concat(EndNames, roleNames)
	for i, name := range slices.Backward(header) {
		position[fold(name)] = i
	}
	for i, name := range header {
		name = fold(name)
		if len(name) > longestName || isDigits(name) {
			continue
		}
		for _, roles := range allRoles {
			for at := range len(name) {
				after, found := strings.CutPrefix(name[at:], roles[0])
				// Among other columns, a bare x and y are a position.
				if !found || name == "x" && len(header) > 2 {
					continue
				}
				j, hasTwin := position[name[:at]+roles[1]+after]
				// V1, V2, V3 and x, y, z merely go on.
				_, goesOn := position[name[:at]+nextInSeries[roles[1]]+after]
				if hasTwin && (!goesOn || nextInSeries[roles[1]] == "") && !slices.Contains(twins, [2]int{i, j}) {
					twins = append(twins, [2]int{i, j})
				}
			}
		}
	}
	return twins
}

var nextInSeries = map[string]string{"1": "2", "2": "3", "b": "c", "y": "z"}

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

// titlesRowNumbers reports whether a first column's title is one that pandas
// gives to the numbers of the rows.
func titlesRowNumbers(title string) bool {
	return title == "" || title == "index" || title == "Unnamed: 0"
}

package sniff

// A rule is one guess. Given the evidence, apply reports whether the rule holds,
// and if so has recorded what follows from it.
type rule[T any] struct {
	name     string // also that of its examples, testdata/NAME.txtar
	apply    func(T) bool
	sentence string // as the manual has it
}

// switchedOff is the name of a rule to leave out. Only tests set it, to show that
// the rule is needed.
var switchedOff string

func (r rule[T]) holds(evidence T) bool { return r.name != switchedOff && r.apply(evidence) }

// applyFirst tries rules in their order, and reports whether one held.
func applyFirst[T any](rules []rule[T], evidence T) bool {
	for _, r := range rules {
		if r.holds(evidence) {
			return true
		}
	}
	return false
}

func applyAll[T any](rules []rule[T], evidence T) {
	for _, r := range rules {
		r.holds(evidence)
	}
}

// firstMatch returns the first frame for which the earliest rule holds, or nil.
func firstMatch(rules []rule[*frame], frames []*frame) *frame {
	for _, r := range rules {
		for _, f := range frames {
			if r.holds(f) {
				return f
			}
		}
	}
	return nil
}

// Comments above the rows.
var (
	commentRules = []rule[comment]{
		{"own-list", comment.marksOwnList, "Below `# source target`, the lines are edges and their names mean what they spell."},
		{"direction-comment", comment.tellsDirection, "`# Directed graph` or `# Undirected graph` says what the edges are."},
		{"size-comment", comment.countsEdges, "`# Nodes: 9 Edges: 8`, as SNAP writes it, promises that many edges."},
	}
)

// What separates the cells; blanks do if no rule applies.
var (
	dialectRules = []rule[*splitting]{
		{"separator-line", (*splitting).hasSeparatorLine, "A first line such as Excel's `sep=;` names the separator."},
		{"list-with-dictionaries", (*splitting).listHasDicts, "Blanks separate if the first line ends in a dictionary, as NetworkX writes it."},
		{"colons", (*splitting).opensWithColons, "If every line opens with a name and a colon, the neighbours follow the colon."},
		{"header-separator", (*splitting).headerShowsSeparator, "A separator counts if it reveals a header that names both ends."},
		{"brackets", (*splitting).linesAreEnclosed, "Lines that are all like `(a, b)`, `['a', 'b'],` or `edge(a, b).` lose their brackets."},
		{"arrows", (*splitting).linesHaveArrows, "In lines such as `Ann Lee -> Bo`, only the arrow separates."},
		{"tabs", (*splitting).tabsSeparate, "Tabs separate if they give the evenest rows. They keep the place of an empty cell unless they seem only to align the names."},
		{"rare-separator", (*splitting).hasRareSeparator, "Where nothing else splits the lines, `::`, `->`, `--`, `:` or `-` may."},
		{"marks-in-sets", (*splitting).setsHaveMarks, "In a list of sets, the mark that splits the most rows separates, and blanks only if there is none."},
		{"declared-list", (*splitting).isDeclaredList, "Blanks separate in a file that is said to be an edge list."},
		{"list-with-decimal-commas", (*splitting).listHasDecimalCommas, "In lines such as `a b 0,5`, blanks separate."},
		{"list-with-tuples", (*splitting).listHasTuples, "In lines such as `(0, 1) (1, 1)`, blanks separate and each tuple is a name."},
		{"separator-in-names", (*splitting).namesHoldSeparator, "Blanks separate if they give pairs of names that link up, and the separator does not."},
		{"csv-name", (*splitting).isCalledCSV, "A file called CSV is a table, unless blanks split it evenly and no separator does."},
		{"list-of-numbers", (*splitting).listOpensWithNumbers, "Blanks separate if the first line opens with two numbers."},
		{"sentence", (*splitting).opensWithSentence, "A comma is punctuation if a space follows it and the first line has a phrase of three words."},
		{"even-table", (*splitting).tableIsEven, "A tab, semicolon, comma or bar separates if it gives most rows one width."},
		{"ragged-table", (*splitting).tableIsRagged, "It also does if it splits more lines than blanks do, or most lines where blanks give no one width."},
	}
	unsupportedRules = []rule[*decider]{
		{"multi-line-list", (*decider).refuseMultiline, "NetworkX's multi-line adjacency list is refused."},
	}
	indexRules = []rule[*decider]{
		{"two-rows", (*decider).isIndex, "Two long rows, perhaps above one of weights, are the sources and the targets."},
	}
)

// Matrices.
var (
	matrixRules = []rule[*frame]{
		{"same-names", (*frame).isNamed, "The same names in the first row and the first column make an adjacency matrix."},
		{"typical-square", (*frame).isTypicalSquare, "So does a square of four rows or more that is symmetric, has only 0 and 1, or has zeros on its diagonal."},
		{"binary-cross-table", (*frame).isBinaryCrossTable, "Words in the first row and column, an empty corner and only 0 and 1 make a two-mode matrix."},
	}
)

// Matrices, with a warning.
var (
	likelyMatrixRules = []rule[*frame]{
		{"likely-square", (*frame).isLikelySquare, "A square is a matrix if it has many zeros, fractions in its first two columns, or eight rows."},
		{"three-by-three", (*frame).isThreeByThree, "Three rows of three are a matrix if they have two of its traits, such as symmetry and zeros on the diagonal."},
		{"triangle", (*frame).isTriangle, "Four rows or more that each grow by a cell are a matrix if they have only 0 and 1, or end in zeros."},
		{"likely-two-mode", (*frame).isLikelyTwoMode, "Rows that are not the columns are a two-mode matrix if they have only 0 and 1, or many zeros."},
	}
	declaredMatrixRules = []rule[*frame]{
		{"declared-square", func(f *frame) bool { return f.square }, "In a file that is said to be a matrix, a first row or column holds names if that leaves a square."},
		{"declared-rectangle", func(*frame) bool { return true }, "Failing that, any rectangle of numbers will do."},
	}
	matrixDoubts = []rule[filling]{
		{"filler", filling.doubtFiller, "A number such as -1 or 999 that fills most cells of a matrix draws a warning."},
	}
)

// The named rows of a whole matrix; they are other nodes than the columns if no rule applies.
var (
	matchRules = []rule[*matching]{
		{"rows-by-name", (*matching).haveSameNames, "Rows with the names of the columns are those nodes, in any order."},
		{"rows-as-in-r", (*matching).haveAlikeNames, "Columns called `V1`, or `a.b` for the row `a b`, as R does, are the nodes of the rows."},
		{"rows-in-order", (*matching).areInOrder, "Rows of a square that are numbered, or mostly named as the columns, are those in order, with a warning."},
		{"rows-mostly-shared", (*matching).shareMostNames, "If most words name both a row and a column, each is one node, with a warning."},
	}
)

// Above an adjacency list.
var (
	listHeadingRules = []rule[*decider]{
		{"node-count", (*decider).opensWithNodeCount, "A first line with the number of the rows below, which are numbered, is passed over with a warning."},
		{"list-header", (*decider).opensWithListHeader, "So is a first line of names of columns, or of words above integers."},
	}
)

// Adjacency lists.
var (
	neighbourRules = []rule[*listing]{
		{"after-colons", (*listing).followColons, "Names after a colon are neighbours, with a warning if none has a line of its own."},
		{"mutual-lists", (*listing).listEachOther, "Rows are lists of neighbours if every edge is listed at both ends."},
	}
)

// Adjacency lists whose rows differ in width.
var (
	raggedRules = []rule[*listing]{
		{"relations", (*listing).haveRelations, "With a few words or an arrow in the second column, a row is a node, a relation and its targets, as in SIF."},
		{"degrees", (*listing).followDegrees, "If the second cell of every row counts those after it, those are the neighbours."},
		{"ragged-integers", (*listing).listIntegers, "Integers are neighbours if each row opens with another one, and more than a weight is missing from some."},
		{"ragged-words", (*listing).listWords, "Words are neighbours if each row opens with another one, and many of those are listed in other rows."},
		{"lists-in-parts", (*listing).listInParts, "In a table a node may open several such rows, as Gephi allows, with a warning."},
	}
)

// The heading of rows of edges.
var (
	namedHeaderRules = []rule[*decider]{
		{"usual-names", (*decider).hasNamedHeader, "A row with the usual names of the ends, or those of the options, is the header. What lies above it draws a warning."},
	}
	titleRules = []rule[*decider]{
		{"title-above-integers", (*decider).hasTitlesAboveIntegers, "Lines of words above a list of integers are titles, with a warning."},
		{"title-above-list", (*decider).hasTitlesAboveList, "So are lone words and sentences above a list, if their words come nowhere in it."},
		{"title-above-table", (*decider).hasTitlesAboveTable, "So are lone cells above a table, and a row with gaps above its header."},
	}
	headerRules = []rule[*topRow]{
		{"empty-corner", (*topRow).opensWithGap, "A first row that opens with an empty cell above distinct values is a header, as pandas writes it."},
		{"numbered-columns", (*topRow).numbersColumns, "`0,1` is a header if a column below has no integers, with a warning."},
		{"above-row-numbers", (*topRow).standsAboveRowNumbers, "Words are a header if each row below has one cell more and opens with its number."},
		{"above-numbers", (*topRow).standsAboveNumbers, "Words are a header if one of them stands above numbers or dates."},
		{"unlike-form", (*topRow).differsInForm, "Words are a header if two of them differ in form from all below, as `from` does from `P01`."},
		{"column-words", (*topRow).readsLikeHeader, "Words are a header if they are twins such as `gene1` and `gene2`, or two are common names of columns."},
	}
	commentHeaderRules = []rule[*decider]{
		{"comment-header", (*decider).hasCommentHeader, "Failing those, a comment with a name for each column is the header."},
	}
	shortHeaderRules = []rule[*decider]{
		{"row-names", (*decider).hasRowNames, "Under a header that is a name short, a first column of distinct values names the rows, as in R, unless the ends fit better with it."},
	}
)

// Warnings on ends with the usual names.
var (
	namedDoubts = []rule[naming]{
		{"dates-as-ends", naming.doubtDates, "Columns such as `from` and `to` hold dates."},
		{"earlier-twins", naming.doubtEarlierTwins, "Twin columns further left share their values at least as much."},
	}
)

// Ends without the usual names.
var (
	rowRules = []rule[*decider]{
		{"dictionaries", (*decider).endInDicts, "Before a dictionary stand the two ends. More words are refused."},
		{"sets", (*decider).refuseSets, "A table whose rows have any width, and often one cell, is refused."},
	}
)

// Columns whose values are no nodes.
var (
	noNameRules = []rule[candidate]{
		{"empty-column", candidate.isMostlyEmpty, "Most cells are empty."},
		{"date-column", candidate.isDates, "It has dates or times of day."},
		{"fraction-column", candidate.hasFractions, "It has fractions that the next column does not share."},
		{"time-column", candidate.hasTimes, "It has seconds or milliseconds since 1970, and the next column no integers of that size."},
		{"connector-column", candidate.isConnector, "It has arrows, or Cytoscape's `pp` and `pd`."},
	}
)

// Other columns that are passed over.
var (
	attributeRules = []rule[candidate]{
		{"attribute-title", candidate.isNamedAttribute, "It is called `weight`, `time`, `type` or the like."},
		{"index-title", candidate.isNamedIndex, "It comes first and is called `index`, or nothing."},
		{"relation-column", candidate.isRelation, "It has a few words of its own, between two columns that are alike."},
		{"restating-column", candidate.restatesLast, "It says the same as the column before it, as a name does after an id."},
	}
)

// The choice among the other columns.
var (
	endRules = []rule[*pairing]{
		{"twin-names", (*pairing).hasTwins, "Columns whose names differ only in a role are the ends: 1 and 2, A and B, bait and prey, rater and ratee."},
		{"row-numbers", (*pairing).followRowNumbers, "After a column of rising numbers, the next two are the ends if they share values or both have words."},
		{"shared-values", (*pairing).shareValues, "Two columns are the ends if they share many values, and twice as many as the first two do."},
		{"first-columns", (*pairing).comeFirst, "Otherwise the first two are."},
	}
)

// Refusals of that choice, unless the names are twins.
var (
	endRefusals = []rule[*pairing]{
		{"node-table", (*pairing).refuseNodeTable, "A header such as `Id,Label` above distinct values is that of a table of nodes."},
		{"unknown-columns", (*pairing).refuseUnknownColumns, "Under a header, three columns could be ends, and the chosen ones share no values."},
		{"prose", (*pairing).refuseProse, "Lines have four words or more, and the chosen columns share none."},
	}
)

// Warnings on that choice.
var (
	twinDoubts = []rule[*pairing]{
		{"other-twins", (*pairing).doubtOtherTwins, "Other twin columns fit as well, and give another graph."},
	}
	endDoubts = []rule[*pairing]{
		{"measures", (*pairing).doubtMeasures, "An end has values that are no nodes, for want of other columns."},
		{"weights-of-one", (*pairing).weighOne, "None of the next warnings is given if the third column is all 1."},
		{"neighbours-or-weights", (*pairing).doubtNeighbours, "Each row opens with another node and has only nodes after it, so it may list neighbours."},
		{"groups", (*pairing).doubtGroups, "The third column shares its values with both ends."},
		{"spaced-names", (*pairing).doubtSpacedNames, "The target is the fourth word of a line or a later one, so the names may hold spaces."},
		{"skipped-integers", (*pairing).doubtSkippedIntegers, "Without a header, integers were passed over for other integers."},
		{"row-numbers-or-tree", (*pairing).doubtRowNumbers, "The source may number the rows, since the next two columns share values."},
		{"linked-rival", (*pairing).doubtLinkedRival, "Two other columns share more of their values."},
		{"place-only", (*pairing).doubtPlace, "The ends share no values, and a header or another column leaves room for doubt."},
	}
)

// How the rows are written; every rule is applied.
var (
	habitRules = []rule[naming]{
		{"own-file", naming.isOwnFile, "In a file with gdense's labels, names mean what they spell."},
		{"repeated-header", naming.mayRepeatHeader, "A header that comes again, where files were joined, is passed over."},
		{"quoted-text", naming.quotesAllText, "Where all words are in quotes, as from R, a bare `NA` is no node."},
		{"node-rows", naming.hasNodeRows, "In an export of Neo4j's APOC, the rows without ends are nodes."},
	}
	headDoubts = []rule[*decider]{
		{"lists-in-cells", (*decider).hasListsInCells, "Targets that are lists of nodes are read so in two columns without the usual names, and draw a warning elsewhere."},
		{"lists-of-members", (*decider).doubtListedMembers, "Other targets draw one if they have semicolons, or varying numbers of bars or commas, and the sources do not."},
		{"no-break-space", (*decider).doubtNoBreakSpaces, "A no-break space in an adjacency list draws a warning."},
	}
	commaRules = []rule[commaColumn]{
		{"decimal-commas", commaColumn.hasDecimalCommas, "In a column of numbers, `12,5` is 12.5 between semicolons, and between tabs if some value rules out thousands."},
	}
)

// A first line `n m` of a list, once the file is read; it is an edge if no rule applies.
var (
	countRules = []rule[*counting]{
		{"truncated-counts", (*counting).refuseTruncated, "If the names fit n, and m is far above n but is not the number of edges, the file is refused as truncated."},
		{"counts-of-numbers", (*counting).countRange, "If m edges follow within 0…n−1 or 1…n, those numbers are the nodes, with a warning."},
		{"counts-of-names", (*counting).countNames, "If m edges follow with n names, those are the nodes, with a warning."},
	}
)

// Warnings once the file is read.
var (
	sizeDoubts = []rule[*review]{
		{"only-header", (*review).doubtEmpty, "The file has a header and no rows."},
		{"fewer-than-promised", (*review).doubtTruncated, "It has fewer edges than a comment counts."},
		{"all-pairs", (*review).doubtAllPairs, "Every pair of nodes has a row, and a column has many zeros."},
	}
	openingDoubts = []rule[*review]{
		{"no-name-twice", (*review).doubtNodeRows, "No name comes twice, so the rows may be nodes."},
		{"lone-first-row", (*review).doubtHeader, "The first row has words that come nowhere else, so it may be a header."},
		{"lone-zero-one", (*review).doubtNumbering, "A table opens with `0,1`, and neither comes again."},
		{"lone-counts", (*review).doubtCounts, "The first row may count the nodes and edges, though no rule took it so."},
		{"cypher", (*review).doubtCypher, "The lines are statements for Neo4j."},
	}
	modeDoubts = []rule[*review]{
		{"named-modes", (*review).doubtNamedModes, "Columns such as `userId` and `movieId` share numbers, and do not avoid loops as the ends of one graph do."},
		{"unnamed-modes", (*review).doubtUnnamedModes, "Unnamed columns of integers differ in range, and have as many loops as chance gives."},
	}
	strayRowDoubts = []rule[*review]{
		{"second-table", (*review).doubtSecondTable, "One row opens with `id` or the like, so a table of nodes may follow."},
		{"types-row", (*review).doubtTypes, "The first row is like `string,string`."},
		{"total-row", (*review).doubtTotal, "The last row opens with `Total`."},
		{"joined-header", (*review).doubtJoinedHeader, "A row is the header in another spelling."},
	}
)

// Tables of nodes.
var (
	nodeDialectRules = []rule[*nodeTable]{
		{"nodes-whole-lines", (*nodeTable).linesAreNames, "If a whole line with a space or a comma names a node, the table has one column."},
		{"nodes-separator", (*nodeTable).hasSeparator, "Otherwise the separator is the one that gives the most rows one width."},
		{"nodes-spaces", (*nodeTable).hasSpaces, "Spaces separate only if nothing else does."},
	}
	nodeTitleRules = []rule[*nodeTable]{
		{"nodes-titles", (*nodeTable).hasTitles, "Up to three rows with gaps, above a full row that names the ids, are titles."},
	}
	nodeHeaderRules = []rule[*nodeTable]{
		{"nodes-comment-header", (*nodeTable).hasCommentHeader, "A last comment with a name for each column is the header."},
		{"nodes-row-names", (*nodeTable).hasRowNames, "A first row that is a cell short is a header above names of rows, as in R."},
		{"nodes-id-header", (*nodeTable).namesIDs, "A first row with a name such as `id`, or with an empty first cell, is the header."},
		{"nodes-word-header", (*nodeTable).opensWithWords, "So are other words, unless the first is a node. A single one above words draws a warning."},
	}
	nodeRowRules = []rule[nodeRow]{
		{"nodes-total", nodeRow.isTotal, "A row `Total` is left out with a warning, unless that is a node."},
		{"nodes-remark", nodeRow.isRemark, "A row that opens with `#` or `%` is a comment, unless it names a node or fills the table."},
		{"nodes-repeated-header", nodeRow.repeatsHeader, "A header that comes again is passed over."},
	}
	nodeNumberRules = []rule[nodeColumn]{
		{"nodes-gaps", nodeColumn.dropGaps, "`NA` among numbers is no value, unless the column holds the ids."},
		{"nodes-decimal-commas", nodeColumn.useDecimalPoints, "Decimal commas are read as among edges, unless the column holds the ids."},
	}
)

// Lists of updates.
var (
	updateSeparatorRules = []rule[updateLine]{
		{"updates-points", updateLine.joinsPoints, "In `0,1 0,2` the commas are part of the names."},
		{"updates-after-ends", updateLine.followsEnds, "A separator that comes only after two names and a number separates nothing."},
	}
	updateHeaderRules = []rule[*firstUpdate]{
		{"updates-usual-names", (*firstUpdate).hasUsualNames, "A first line with the usual names of the ends is the header."},
		{"updates-operation", (*firstUpdate).namesOperation, "So is one with a column such as `op`. The ends are then twins, or the first two other columns."},
		{"updates-attribute", (*firstUpdate).namesAttribute, "So is one of words with a column such as `time`, with a warning."},
	}
	lateHeaderRules = []rule[bareUpdate]{
		{"updates-late-header", bareUpdate.isLateHeader, "The usual names a few lines down draw a warning, since the lines above them have been acted on."},
	}
	bareUpdateRules = []rule[bareUpdate]{
		{"updates-minus-one", bareUpdate.weighsMinusOne, "So does -1 after the ends, which may be meant as a removal."},
		{"updates-flags", bareUpdate.opensWithFlag, "So does a 0 or 1 before two more fields on every line."},
	}
)

package sniff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/internal/text/message"
)

// requireNeighbours settles the layout of a file that is said to be an adjacency list.
func (d *decider) requireNeighbours() {
	d.takeNeighboursHeading()
	if d.opts.Split != "" {
		d.Nested = &d.opts.Split
	} else if !d.findNestedLists() && d.hasDegrees() {
		d.Ends[1] = 2
	}
	d.setNeighbours()
}

// requireSets settles the layout of a file whose rows are said to be sets. Any name
// may be a member, so a header is never guessed.
func (d *decider) requireSets() {
	if d.wantsHeader() {
		d.dropRows(1)
	}
	if d.opts.Split != "" {
		d.Nested = &d.opts.Split
	}
	d.Kind, d.Ends, d.Reading.Format = Neighbours, [2]int{}, Sets
}

func (d *decider) setNeighbours() {
	d.Kind, d.Reading.Format = Neighbours, AdjacencyList
	d.Reading.Source, d.Reading.Target, d.Reading.Title = "", "", ""
}

func (d *decider) takeNeighboursHeading() {
	switch {
	case d.wantsHeader():
		d.dropRows(1)
	case d.detectsHeader() && len(d.rows) > 1 && applyFirst(listHeadingRules, d):
		d.dropRows(1)
	}
}

func (d *decider) opensWithNodeCount() bool {
	top, below := d.rows[0], d.rows[1:]
	if d.dialect.Colon || top.width() > 2 || len(below) < fewestRows {
		return false
	}
	nodes, _ := strconv.Atoi(top.cells[0])
	fits := nodes == len(below) || nodes > len(below) && !d.whole
	return fits && isSeries(cellsAt(below, 0)) &&
		d.doubtf("line %d is read as the number of nodes; %s reads it as a node", top.line, d.word(withoutHeader("")))
}

func (d *decider) opensWithListHeader() bool {
	top, below := d.rows[0], d.rows[1:]
	if !top.isWords() || recurs(d.rows, 0, top.cells...) {
		return false
	}
	_, isUsual := UsualEnds(top.cells)
	readsLikeHeader := all(top.cells, isColumnName) && !continuesSeries(top.cells, below)
	return (isUsual || readsLikeHeader || all(below, row.isIntegers)) &&
		d.doubtf("line %d is read as a header; %s confirms that, and %s reads it as nodes", top.line, d.word(withHeader("")), d.word(withoutHeader("")))
}

// A listing is the evidence on whether each row is a node and its neighbours. The
// other readings are prose, and edges with some attributes missing.
type listing struct {
	*decider
	lists   []row
	further []string // the cells after the second of each row
	widest  int
	lone    int // the rows of one name, but for titles and counts at the top
}

// findNeighbours reports whether the rows list neighbours, and if so sets the layout.
func (d *decider) findNeighbours() bool {
	if at, _ := d.findNamed(d.sample); !d.dialect.Colon {
		if at >= 0 || haveWidth(d.rows, 2) || slices.ContainsFunc(d.rows, row.hasDict) {
			return false
		}
	}
	d.takeNeighboursHeading()
	l := &listing{decider: d, lists: d.rows}
	// A last line of one name may be an edge that was cut short.
	if d.whole && slices.ContainsFunc(last(l.lists, 1), row.isLone) {
		l.lists = l.lists[:len(l.lists)-1]
	}
	l.further = cellsFrom(l.lists, 2)
	for _, r := range l.lists {
		l.widest = max(l.widest, r.width())
		if r.isLone() && l.widest > 1 {
			l.lone++
		}
	}
	return applyFirst(neighbourRules, l) || l.isRagged() && applyFirst(raggedRules, l)
}

// take sets the layout, with a warning unless it is clear.
func (l *listing) take(isClear bool) bool {
	if !isClear {
		l.doubtf("each line is read as a node and its neighbours; %s confirms that%s",
			l.option("Format", AdjacencyList), l.advise(withEnds(firstTwo, "reads one edge from each")))
	}
	l.setNeighbours()
	return true
}

func (l *listing) followColons() bool { return l.dialect.Colon && l.take(listedShare(l.rows, 1) > 0) }

func (l *listing) listEachOther() bool {
	if l.widest < 3 || !l.haveOwnRows() {
		return false
	}
	listed := make(map[[2]string]int)
	for _, r := range l.rows {
		for _, neighbour := range r.from(1) {
			listed[[2]string{r.cells[0], neighbour}]++
		}
	}
	for pair, n := range listed {
		if n > 1 || pair[0] == pair[1] || listed[[2]string{pair[1], pair[0]}] == 0 {
			return false
		}
	}
	return l.take(true)
}

// haveOwnRows reports whether no name opens two rows.
func (l *listing) haveOwnRows() bool { return areDistinct(cellsAt(l.lists, 0)) }

// isRagged reports whether the rows differ in width, and not just as a table does
// from its title or from a header that is a name short.
func (l *listing) isRagged() bool {
	if haveWidth(l.lists, l.widest) {
		return false
	}
	top, below := l.lists[0], l.lists[1:]
	if len(below) < fewestRows || !haveWidth(below, below[0].width()) {
		return true
	}
	return below[0].width() <= 2 && recurs(l.lists, 0, top.cell(0), top.cell(1))
}

// listedShare returns the share of the rows whose first cell is also among the
// cells from the given column on.
func listedShare(rows []row, from int) float64 {
	return knownShare(cellsAt(rows, 0), tally(cellsFrom(rows, from)))
}

// namedShare returns the share of the further cells that the first two columns have too.
func (l *listing) namedShare() float64 {
	return knownShare(l.further, tally(cellsAt(l.lists, 0), cellsAt(l.lists, 1)))
}

func hasGap(r row) bool { return slices.Contains(r.cells, "") }

func (l *listing) haveRelations() bool {
	linked := without(l.lists, row.isLone)
	lacksTarget := func(r row) bool { return r.width() == 2 || hasGap(r) }
	if len(linked) < 2 || slices.ContainsFunc(linked, lacksTarget) {
		return false
	}
	relations, further := profileOf(cellsAt(linked, 1)), cellsFrom(linked, 3)
	if hasAny(slices.Concat(cellsAt(linked, 0), l.further), relations.counts) {
		return false
	}
	named, listed := knownShare(further, tally(cellsAt(l.lists, 0), cellsAt(linked, 2))), listedShare(l.lists, 2)
	if !relations.isConnector() {
		// Other words are relations if they come twice on average, or else most nodes are targets too.
		isRelation := 2*len(relations.counts) <= len(linked) && listed > 0 || len(linked) > fewestRows && listed >= 0.5
		areAttributes := len(further) > 0 && named == 0
		if !relations.isWords() || !isRelation || areAttributes {
			return false
		}
	}
	if areWeights(further, cellsAt(linked, 2)) {
		return false
	}
	isClear := relations.isConnector() || relations.repeats()
	if !isClear || len(further) > 0 && named < 1.0/3 {
		l.doubtf("each line is read as a node, a relation and its targets; %s confirms that%s",
			l.option("Format", SIF), l.advise(withEnds([2]int{0, 2}, "reads one edge from each")))
	}
	l.setNeighbours()
	l.Ends[1] = 2
	l.Reading.Format, l.Reading.Title, l.Reading.Source, l.Reading.Target = SIF, "SIF", "1", "3"
	return true
}

// areWeights reports whether cells are numbers that follow names which are not.
func areWeights(further, names []string) bool {
	return len(further) > 0 && all(further, isNumber) && !all(names, isNumber)
}

// hasDegrees reports whether the second cell of each row counts those after it.
func (d *decider) hasDegrees() bool {
	countsRest := func(r row) bool { return r.cell(1) == strconv.Itoa(r.width()-2) }
	return len(d.rows) >= fewestRows && d.regular < 1 && all(d.rows, countsRest)
}

func (l *listing) followDegrees() bool {
	if !l.hasDegrees() {
		return false
	}
	l.Ends[1] = 2
	return l.take(true)
}

// mayBeLists reports whether no row has what only a row of attributes has: a gap,
// a fraction, or mostly one value.
func (l *listing) mayBeLists() bool {
	repeats := func(r row) bool { return !areDistinct(r.from(1)) && 2*len(tally(r.cells)) <= r.width() }
	if slices.ContainsFunc(l.lists, hasGap) || slices.ContainsFunc(l.lists, repeats) {
		return false
	}
	return !profileOf(l.further).isMeasure() && !areWeights(l.further, cellsAt(l.lists, 0))
}

func (l *listing) listIntegers() bool {
	if !all(l.lists, row.isIntegers) || !l.haveOwnRows() || !l.mayBeLists() {
		return false
	}
	// A few odd lines are faults in an edge list, and widths of 2 and 3 a missing weight.
	odd := 1 - l.regular
	isLikely := odd > 0.02 && l.widest+min(l.lone, 1) > 3
	if l.widest == 2 {
		isLikely = odd > 0.1 && l.lone > 1
	}
	// With an odd width on every line, each neighbour may have a weight after it.
	mayHaveWeights := all(l.lists, func(r row) bool { return r.width()%2 == 1 })
	areNodes := profileOf(cellsAt(l.lists, 0)).isCounter() || l.namedShare() > 0.5
	return isLikely && l.take(areNodes && !mayHaveWeights && l.widest > 2 && len(l.lists) > fewestRows)
}

func (l *listing) listWords() bool {
	if all(l.lists, row.isIntegers) || !l.haveOwnRows() || !l.mayBeLists() {
		return false
	}
	// In prose, few first words come again, and few later words open a line.
	listed, named := listedShare(l.lists, 1), l.namedShare()
	isLikely := listed >= 0.5 || listed > 0 && named >= 0.3
	switch {
	case l.widest == 2:
		isLikely = isLikely && l.lone > 0
	case !l.whole: // The head has the rows of only a few of the neighbours.
		isLikely = isLikely || listed > 0.1 && l.regular < 0.5
	}
	mayHaveRelation := len(tally(cellsAt(l.lists, 1))) == 1
	return isLikely && l.take(listed >= 0.7 && named >= 0.5 && l.widest > 3 && !mayHaveRelation)
}

func (l *listing) listInParts() bool {
	if l.dialect.IsList() || all(l.lists, row.isIntegers) || !l.mayBeLists() {
		return false
	}
	// In baskets, a few common items open most rows.
	return l.mayListNeighbours() && l.namedShare() >= 0.5 && l.take(false)
}

func (d *decider) refuseMultiline() bool {
	// Each node's line has the number of its neighbours, and each of theirs a dictionary.
	neighbours := count(d.rows, func(r row) bool { return strings.HasPrefix(r.cell(1), "{") })
	isolated := count(d.rows, func(r row) bool { return r.cell(1) == "0" })
	return isInteger(d.rows[0].cell(1)) && neighbours > 1 && 2*neighbours >= len(d.rows)-isolated &&
		d.refusef("the file is a multi-line adjacency list, which is not supported; in NetworkX, use write_adjlist or write_edgelist")
}

func (d *decider) hasListsInCells() bool {
	isSettled := d.Verbatim || d.hint.Declared || d.hasChosenEnds()
	return d.Kind == Edges && d.opts.Split == "" && !isSettled && d.findNestedLists()
}

// doubtListedMembers warns of targets that look like lists of members, which unlike
// neighbours have no rows of their own.
func (d *decider) doubtListedMembers() bool {
	if d.Kind != Edges || d.Integers || d.Verbatim || d.opts.Split != "" || d.warnedOfLists {
		return false
	}
	for _, separator := range []string{";", "|", ","} {
		has := func(cell string) bool { return strings.Contains(cell, separator) }
		// A mark that the sources have too is part of the names.
		if 10*count(cellsAt(d.rows, d.Ends[0]), has) > len(d.rows) {
			continue
		}
		for _, at := range d.EndColumns()[1:] {
			if targets := cellsAt(d.rows, at); lookLikeLists(targets, separator) {
				return d.doubtf("%s is read as one name; if it is a list, %s gives an edge to each member",
					message.Quote(targets[slices.IndexFunc(targets, has)]), d.splitOption(separator))
			}
		}
	}
	return false
}

// lookLikeLists reports whether a tenth of the cells or more have several items. Names
// have commas and bars too, as in "Smith, Ann" and "sp|P1", but then all about as many.
func lookLikeLists(texts []string, separator string) bool {
	lists, lengths := 0, make(map[int]bool)
	for _, text := range texts {
		length := len(itemsOf(text, separator))
		lists += min(max(length-1, 0), 1)
		lengths[max(length, 1)] = true
	}
	fewestLengths := map[string]int{";": 1, "|": 2, ",": 3}[separator]
	return lists > 0 && 10*lists >= len(texts) && len(lengths) >= fewestLengths
}

// splitOption words the option that splits cells at a separator, or at blanks.
func (in input) splitOption(separator string) string {
	return in.option("Split", cmp.Or(separator, " "))
}

// findNestedLists looks for targets that are lists of nodes within one cell, and
// reports whether they are read so.
func (d *decider) findNestedLists() bool {
	if d.Integers { // which spares a long list the search
		return false
	}
	for _, separator := range []string{",", ";", "|", ""} {
		isLikely, isClear := d.targetsAreLists(separator)
		switch {
		case !isLikely:
			continue
		case d.named, slices.ContainsFunc(d.rows, func(r row) bool { return r.width() > 2 }):
			d.warnedOfLists = d.doubtf("each target is read as one name, though some look like lists of nodes; %s reads them so", d.splitOption(separator))
			return false
		case !isClear && !d.hint.Declared:
			d.doubtf("each cell of the second column is read as a list of nodes%s", d.advise(withEnds(d.Ends, "reads it as one name")))
		}
		d.Nested, d.Reading.Inferred = &separator, true
		d.setNeighbours()
		return true
	}
	return false
}

func (d *decider) targetsAreLists(separator string) (isLikely, isClear bool) {
	sources := tally(cellsAt(d.rows, d.Ends[0]))
	var items []string
	lists := 0
	for _, target := range cellsAt(d.rows, d.Ends[1]) {
		if own := itemsOf(target, separator); len(own) > 1 && sources[target] == 0 {
			lists, items = lists+1, append(items, own...)
		}
	}
	known, haveOwnRows := knownShare(items, sources), len(sources) == len(d.rows)
	// Most items have to be nodes, and more where blanks part them, as they do full names.
	needed := 0.5
	if separator == "" {
		needed = 0.75
	}
	isLikely = known >= needed && 10*lists >= len(d.rows)
	// Of a long file, the head has the rows of only a few of the neighbours.
	if areLong := lists > 1 && len(items) > 2*lists; areLong && haveOwnRows {
		isLikely = isLikely || all(items, isInteger) || separator != "" && !d.whole && known > 0.02
	}
	return isLikely, haveOwnRows && known >= 0.75
}

func itemsOf(list, separator string) (items []string) {
	for item := range cells.Items([]byte(list), separator) {
		items = append(items, string(item))
	}
	return items
}

// isIndex recognises edges as PyTorch Geometric and NumPy save them.
func (d *decider) isIndex() bool {
	const (
		fewestEdges    = 5 // Fewer cells are likelier an edge and its attributes,
		fewestWeighted = 8 // and more so in three rows.
	)
	if !d.whole || len(d.rows) < 2 || len(d.rows) > 3 || d.regular < 1 {
		return false
	}
	from := 0
	if ends, _ := UsualEnds(cellsAt(d.rows, 0)); ends == firstTwo {
		from = 1
	}
	sources, targets := profileOf(d.rows[0].from(from)), profileOf(d.rows[1].from(from))
	o, hasWeights := overlapOf(sources, targets), len(d.rows) == 3
	areIntegers := sources.isIntegers() && targets.isIntegers()
	areNames := all(d.rows[0].from(from), cells.IsWord) && o.share > 0
	switch {
	case d.width < fewestEdges && (from == 0 || d.width < 3), d.dialect.Colon:
		return false
	case hasWeights && (d.width < fewestWeighted || !areIntegers):
		return false
	case 3*o.loops > d.width: // two edges with the same attributes
		return false
	case areIntegers && max(sources.greatest, targets.greatest) <= 1: // rows of a matrix
		return false
	case !areIntegers && !areNames:
		return false
	}
	if o.share == 0 || hasWeights || d.width == fewestEdges {
		d.doubtf("line %d is read as the sources and line %d as the targets%s", d.rows[0].line, d.rows[1].line,
			d.advise(withEnds(firstTwo, "reads each line as an edge"), withFormat(AdjacencyList, "as a list of neighbours")))
	}
	d.Kind, d.Ends = Index, [2]int{from, from}
	d.Reading.Format, d.Reading.Title = EdgeList, "a row of sources and a row of targets"
	return true
}

package sniff

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
)

// requireNeighbours settles the layout of a file that is said to be an adjacency list.
func (d *decider) requireNeighbours() {
	d.takeNeighboursHeading()
	if d.findNestedLists(d.rows) {
		return
	}
	if d.hasDegrees() {
		d.Ends[1] = 2
	}
	d.setNeighbours()
}

func (d *decider) setNeighbours() {
	d.Kind, d.Reading.Format = Neighbours, AdjacencyList
	d.Reading.Source, d.Reading.Target, d.Reading.Title = "", "", ""
	d.Start = max(d.Start, d.head.Skipped+1)
}

// takeNeighboursHeading passes over a header, and over the number of nodes.
func (d *decider) takeNeighboursHeading() {
	first, rest := d.rows[0], d.rows[1:]
	if d.opts.Header != encoding.DetectHeader || len(rest) == 0 {
		if d.opts.Header == encoding.WithHeader {
			d.dropRows(1)
		}
		return
	}
	isIntegers := func(r row) bool { return all(r.cells, isInteger) }
	_, isUsual := UsualEnds(first.cells)
	switch {
	case !d.dialect.Colon && len(first.cells) <= 2 && isIntegers(first) && d.countsRows(first.cells[0], rest):
		d.doubtf("line %d is read as the number of nodes; %s reads it as a node", first.line, d.withoutHeader())
	case recurs(d.rows, 0, first.cells...), !all(first.cells, cells.IsWord):
		return
	case isUsual || all(first.cells, isColumnName) && d.hasOwnStem(first.cells, rest) || all(rest, isIntegers):
		d.doubtf("line %d is read as a header; %s confirms that, and %s reads it as nodes", first.line, d.withHeader(), d.withoutHeader())
	default:
		return
	}
	d.dropRows(1)
}

// countsRows reports whether a number that opens the file is that of the rows
// below it, which then open with the numbers from 0 or 1 on.
func (d *decider) countsRows(number string, rest []row) bool {
	p := profileOf(cellsAt(rest, 0))
	n, _ := strconv.Atoi(number)
	return len(rest) > 2 && p.isCounter() && p.least <= 1 && (n == len(rest) || !d.whole && n > len(rest))
}

// isNeighbours reports whether each row is a node and its neighbours, or a node,
// a relation and its targets.
func (d *decider) isNeighbours() bool {
	if at, _ := d.findNamed(d.sample); at >= 0 && !d.dialect.Colon || slices.ContainsFunc(d.rows, func(r row) bool { return r.dict }) {
		return false
	}
	if !d.dialect.Colon && d.regular == 1 && d.width == 2 {
		return false
	}
	d.takeNeighboursHeading()
	rows := d.rows
	// A last line of one name may be an edge that was cut short.
	if d.whole && len(rows) > 0 && len(rows[len(rows)-1].cells) == 1 && !d.dialect.Colon {
		rows = rows[:len(rows)-1]
	}
	isClear := false
	switch {
	case d.dialect.Colon:
		isClear = recurringShare(rows, 1) > 0
	case len(rows) < 2:
		return false
	case all(rows, func(r row) bool { return len(r.cells) == len(rows[0].cells) }):
		if !d.whole || len(rows[0].cells) < 3 || !isMutual(rows) {
			return false
		}
		isClear = true
	case len(rows) > 3 && all(rows[1:], func(r row) bool { return len(r.cells) == len(rows[1].cells) }) &&
		(len(rows[1].cells) > 2 || !recurs(rows, 0, rows[0].cell(0), rows[0].cell(1))):
		return false // a table below a title, or below a header that is a name short
	case d.isSIF(rows):
		return true
	case d.hasDegrees():
		d.Ends[1], isClear = 2, true
	default:
		var isLikely bool
		isLikely, isClear = d.weighRagged(rows)
		if !isLikely {
			return false
		}
	}
	if !isClear {
		d.doubtf("each line is read as a node and its neighbours; %s confirms that, and %s reads one edge from each",
			d.option("Format", AdjacencyList), d.endOptions([2]int{0, 1}))
	}
	d.setNeighbours()
	return true
}

// weighRagged weighs rows of several widths as lists of neighbours. The other
// readings are prose, and edges with some attributes missing.
func (d *decider) weighRagged(rows []row) (isLikely, isClear bool) {
	heads, known := cellsAt(rows, 0), tally(slices.Concat(cellsAt(rows, 0), cellsAt(rows, 1)))
	var extras []string
	widest, lone := 0, 0
	for i, r := range rows {
		// A list names a neighbour once, and has no gaps.
		if !areDistinct(r.cells[1:]) && 2*len(tally(r.cells)) <= len(r.cells) || slices.Contains(r.cells, "") {
			return false, false
		}
		extras, widest = append(extras, r.cells[min(2, len(r.cells)):]...), max(widest, len(r.cells))
		// Lone cells at the top are titles or counts.
		if len(r.cells) == 1 && i > lone || len(r.cells) == 1 && known[r.cells[0]] > 1 {
			lone++
		}
	}
	isNamed := func(cell string) bool { return known[cell] > 0 }
	isIntegers := all(rows, func(r row) bool { return all(r.cells, isInteger) })
	namedExtras := float64(count(extras, isNamed)) / float64(max(len(extras), 1))
	odd := 1 - d.regular
	switch {
	case !isIntegers && (profileOf(slices.Clone(extras)).isMeasure() || len(extras) > 0 && all(extras, isNumber)):
		return false, false
	case !areDistinct(heads):
		// Gephi lets a node open several rows.
		return !d.dialect.IsList() && !isIntegers && namedExtras >= 0.5 && recurringShare(rows, 1) >= 0.3, false
	case isIntegers && widest <= 3 && lone == 0:
		return d.whole && isMutual(rows), true // or else a weight is missing
	case isIntegers && widest == 2:
		return lone > 1 && odd > 0.1, false
	case isIntegers:
		hasWeights := all(rows, func(r row) bool { return len(r.cells)%2 == 1 }) && len(rows) > 3
		return odd > 0.02, recurringShare(rows, 1) > 0 && !hasWeights && len(rows) > 3 && (profileOf(heads).isCounter() || isMutual(rows) || namedExtras > 0.5)
	case len(extras) == 0:
		return lone > 0 && recurringShare(rows, 1) >= 0.5, false
	}
	share := recurringShare(rows, 1)
	return share >= 0.5 || share > 0 && namedExtras >= 0.3 || !d.whole && share > 0.1 && odd > 0.5, share >= 0.7 && namedExtras >= 0.5 && widest > 3
}

// recurringShare returns the share of the rows whose first cell is among the
// cells of the rows from the given column on.
func recurringShare(rows []row, from int) float64 {
	listed := make(map[string]bool)
	for _, r := range rows {
		for _, cell := range r.cells[min(from, len(r.cells)):] {
			listed[cell] = true
		}
	}
	return float64(count(rows, func(r row) bool { return listed[r.cell(0)] })) / float64(max(len(rows), 1))
}

// isMutual reports whether each row's node is listed back by all that it lists.
func isMutual(rows []row) bool {
	listed := make(map[[2]string]int)
	for _, r := range rows {
		for _, cell := range r.cells[1:] {
			listed[[2]string{r.cells[0], cell}]++
		}
	}
	for pair, n := range listed {
		if n > 1 || pair[0] == pair[1] || listed[[2]string{pair[1], pair[0]}] == 0 {
			return false
		}
	}
	return areDistinct(cellsAt(rows, 0))
}

// hasDegrees reports whether the second cell of each row counts those after it.
func (d *decider) hasDegrees() bool {
	return len(d.rows) > 2 && d.regular < 1 && all(d.rows, func(r row) bool { return r.cell(1) == strconv.Itoa(len(r.cells)-2) })
}

// isSIF reports whether rows of several widths have a relation after their
// node, and if so sets the layout.
func (d *decider) isSIF(rows []row) bool {
	linked := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return len(r.cells) == 1 })
	if len(linked) < 2 || slices.ContainsFunc(linked, func(r row) bool { return len(r.cells) == 2 || slices.Contains(r.cells, "") }) {
		return false
	}
	relations := profileOf(cellsAt(linked, 1))
	var extras []string
	for _, r := range linked {
		if relations.counts[r.cells[0]] > 0 || slices.ContainsFunc(r.cells[2:], func(cell string) bool { return relations.counts[cell] > 0 }) {
			return false
		}
		extras = append(extras, r.cells[3:]...)
	}
	nodes := tally(slices.Concat(cellsAt(rows, 0), cellsAt(rows, 2)))
	named := count(extras, func(cell string) bool { return nodes[cell] > 0 })
	share := recurringShare(rows, 2)
	isRelation := relations.isConnector() ||
		relations.isWords() && (2*len(relations.counts) <= len(linked) && share > 0 || len(linked) > 3 && share >= 0.5)
	isAttribute := len(extras) > 0 && (named == 0 && !relations.isConnector() || all(extras, isNumber) && !all(cellsAt(linked, 2), isNumber))
	if !isRelation || isAttribute {
		return false
	}
	if !relations.isConnector() && !relations.isFew() || 3*named < len(extras) {
		d.doubtf("each line is read as a node, a relation and its targets; %s confirms that, and %s reads one edge from each",
			d.option("Format", SIF), d.endOptions([2]int{0, 2}))
	}
	d.setNeighbours()
	d.Ends[1] = 2
	d.Reading.Format, d.Reading.Title, d.Reading.Source, d.Reading.Target = SIF, "SIF", "1", "3"
	return true
}

// isMultiline reports whether each node's line, with the number of its neighbours,
// has a line for each of them below it, as NetworkX can write.
func (d *decider) isMultiline() bool {
	isNeighbour := func(r row) bool { return strings.HasPrefix(r.cell(1), "{") }
	return d.dialect.IsList() && !d.declared(EdgeList) && isInteger(d.rows[0].cell(1)) && count(d.rows, isNeighbour) > 1 &&
		2*count(d.rows, isNeighbour) >= count(d.rows, func(r row) bool { return r.cell(1) != "0" })
}

// looksLikeNeighbours reports whether rows that pass for edges could be lists of
// neighbours: each opens with a node of its own, and has only nodes after it.
func (d *decider) looksLikeNeighbours() bool {
	const fewestRows = 4
	heads := cellsAt(d.rows, 0)
	if d.header != nil || len(d.rows) < fewestRows || !areDistinct(heads) {
		return false
	}
	known := tally(slices.Concat(heads, cellsAt(d.rows, 1)))
	isIntegers := all(heads, isInteger)
	return all(d.rows, func(r row) bool {
		return areDistinct(r.cells) && all(r.cells[min(2, len(r.cells)):], func(cell string) bool {
			return known[cell] > 0 || !d.whole && isIntegers && isInteger(cell)
		})
	})
}

// findNestedLists looks for targets that are lists of nodes within one cell, and
// reports whether it found them.
func (d *decider) findNestedLists(rows []row) bool {
	if d.Integers || d.dialect.Colon {
		return false
	}
	isNarrow := d.Ends == [2]int{0, 1} && all(rows, func(r row) bool { return len(r.cells) <= 2 })
	sources := tally(cellsAt(rows, d.Ends[0]))
	for _, separator := range []string{",", ";", "|", ""} {
		lists, items, known, integers := 0, 0, 0, 0
		for _, r := range rows {
			names := slices.Collect(cells.Items([]byte(r.cell(d.Ends[1])), separator))
			if len(names) > 1 && sources[r.cell(d.Ends[1])] == 0 {
				lists++
				items += len(names)
				integers += count(names, func(name []byte) bool { return isInteger(string(name)) })
				known += count(names, func(name []byte) bool { return sources[string(name)] > 0 })
			}
		}
		isDistinct := len(sources) == len(rows)
		// Of a long list, the head has the rows of only a few of the neighbours.
		isLong := isDistinct && lists > 1 && items > 2*lists && (integers == items || separator != "" && !d.whole && 50*known > items)
		if !isLong && (lists == 0 || 2*known < items || 10*lists < len(rows) || separator == "" && 4*known < 3*items) {
			continue
		}
		if !isNarrow {
			d.doubtf("each target is read as one name, though some look like lists of nodes; if they are, give each its own row")
			return false
		}
		if d.named {
			d.doubtf("each target is read as one name, though some look like lists of nodes; %s reads them so",
				d.option("Format", AdjacencyList))
			return false
		}
		if !d.hint.Declared && (!isDistinct || 4*known < 3*items) {
			d.doubtf("each cell of the second column is read as a list of nodes; %s reads it as one name", d.endOptions(d.Ends))
		}
		d.Nested, d.Reading.Inferred = &separator, true
		d.setNeighbours()
		return true
	}
	return false
}

package sniff

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// decideEdges settles the layout of a file whose rows are edges.
func (d *decider) decideEdges() error {
	if len(d.rows) > 0 {
		d.Start = d.rows[0].line
	} else {
		d.Start = d.head.Skipped + 1
	}
	d.takeHeading()
	rows := d.rows
	if d.MayCount && len(rows) > 1 {
		rows = rows[1:]
	}
	titles := d.measureColumns(rows)
	s := newScale(rows, titles, d.fields)
	var err error
	switch {
	case d.fields < 2 && !d.dialect.IsList():
		err = fmt.Errorf("%s is a single column; an edge table has two or more, separated by commas, semicolons or tabs", d.headerList())
	case d.named:
		d.checkNamedEnds(s)
	case d.chosen():
		err = d.takeChosenEnds(titles)
	case !d.plain && slices.ContainsFunc(rows, row.hasSpacedNames):
		err = d.notAnEdge(joinCells(rows[slices.IndexFunc(rows, row.hasSpacedNames)].cells))
	case d.plain, d.fields < 2, d.dialect.IsList() && slices.ContainsFunc(rows, func(r row) bool { return r.dict }):
	default:
		err = d.chooseEnds(s)
	}
	if err != nil {
		return err
	}
	if d.Ends[0] == d.Ends[1] {
		return fmt.Errorf("column %d is both the source and the target; check %s", d.Ends[0]+1, d.anyEndOptions())
	}
	d.MayCount = d.MayCount && d.Ends == [2]int{0, 1}
	d.nameColumns(s)
	d.noteHabits(s)
	d.describeEdges(s)
	if !d.plain && !d.Verbatim && !d.hint.Declared && !d.chosen() {
		d.findNestedLists(rows)
	}
	return nil
}

// hasSpacedNames reports whether a row has more words before its dictionary than
// the two names that NetworkX puts there.
func (r row) hasSpacedNames() bool { return r.dict && r.wordy }

// measureColumns sets the number of columns, and returns the header's name for each.
func (d *decider) measureColumns(rows []row) (titles []string) {
	d.wordy = d.dialect.IsList() && slices.ContainsFunc(rows, func(r row) bool { return r.wordy })
	for i, r := range rows {
		// A row wider than the others is a fault, unless its cells are marked.
		if i == 0 || r.labelled || d.chosen() || !d.dialect.IsList() && d.fields > 2 {
			d.fields = max(d.fields, len(r.cells))
		}
	}
	if !d.dialect.IsList() {
		d.fields = max(d.fields, d.width)
	}
	if d.header == nil {
		return nil
	}
	titles = slices.Clone(d.header.cells)
	if d.hasRowNames(rows) {
		titles = slices.Insert(titles, 0, "")
		if d.named {
			d.shiftEnds()
		}
		d.Reading.Inferred = true
	}
	if !d.dialect.IsList() || len(rows) == 0 {
		d.fields, d.required = max(len(titles), d.header.fields), len(titles)
	}
	return titles
}

// shiftEnds moves the named ends past a column of row names.
func (d *decider) shiftEnds() {
	for i, option := range []string{d.opts.Source, d.opts.Target} {
		if number, err := strconv.Atoi(option); err != nil || number != d.Ends[i]+1 {
			d.Ends[i]++
		}
	}
}

// hasRowNames reports whether each row opens with a name of its own, for which
// the header has no cell, as R writes tables. Otherwise such a header lacks its
// last name, most often that of a weight.
func (d *decider) hasRowNames(rows []row) bool {
	width := len(d.header.cells)
	if d.commented || len(rows) < 2 || d.header.fields != width || !all(rows, func(r row) bool { return r.fields == width+1 }) ||
		all(rows, func(r row) bool { return len(r.cells) == width }) || !areDistinct(cellsAt(rows, 0)) {
		return false
	}
	s := newScale(rows, nil, width+1)
	ends := [2]int{0, 1}
	if d.named {
		ends = d.Ends
	}
	lead := s.weigh([2]int{ends[0] + 1, ends[1] + 1}).score - s.weigh(ends).score
	if slices.Contains(ends[:], 0) {
		lead += firstTwo - adjacent // R is as likely to write such a file as anyone else.
	}
	first := s.profile(0)
	if first.isIntegers() && all(rows, func(r row) bool { return r.isQuoted(0) }) {
		lead -= noNames
	}
	if lead > -clearLead && lead < clearLead && !d.chosen() {
		verdict := "names of rows"
		if lead < 0 {
			verdict = "a column like the others"
		}
		d.doubtf("the header is a name short, and the first column is read as %s; %s choose the ends by number", verdict, d.anyEndOptions())
	}
	return lead >= 0
}

// checkNamedEnds doubts usual names above what are no nodes, such as from and to
// above dates.
func (d *decider) checkNamedEnds(s *scale) {
	if !d.chosen() && s.profile(d.Ends[0]).isDates() && s.profile(d.Ends[1]).isDates() {
		d.doubtf("columns %s and %s are read as the ends of each edge, though they hold dates; %s choose others",
			d.columnName(s, d.Ends[0]), d.columnName(s, d.Ends[1]), d.anyEndOptions())
		return
	}
	// Columns called source or from may only describe a pair that comes before them.
	for _, pair := range s.twins {
		isEarlier := max(pair[0], pair[1]) < min(d.Ends[0], d.Ends[1])
		theirs, named := s.sharing(pair[0], pair[1]), s.sharing(d.Ends[0], d.Ends[1])
		isLinked := theirs >= max(named, 1) || theirs > 0 && named == 0
		if isEarlier && !d.chosen() && isLinked && !s.agree(pair, d.Ends) {
			d.doubtf("columns %s and %s are read as the ends of each edge, though %s and %s would fit too; %s chooses those",
				d.columnName(s, d.Ends[0]), d.columnName(s, d.Ends[1]), d.columnName(s, pair[0]), d.columnName(s, pair[1]), d.endOptions(pair))
			return
		}
	}
}

// takeChosenEnds finds the columns that the options number.
func (d *decider) takeChosenEnds(titles []string) error {
	for i, name := range []string{d.opts.Source, d.opts.Target} {
		if name == "" {
			return fmt.Errorf("only one end of the edges is named; give both %s", d.anyEndOptions())
		}
		d.Ends[i], _ = FindColumn(append(slices.Clip(titles), make([]string, max(d.fields-len(titles), 0))...), name)
		if d.Ends[i] < 0 {
			return fmt.Errorf("there is no column %s (%s); the first row has %s", message.Quote(name), d.anyEndOptions(), d.headerList())
		}
	}
	return nil
}

// headerList quotes the cells of the header, or else of the first row.
func (d *decider) headerList() string {
	const most = 12
	var cells, quoted []string
	if d.header != nil {
		cells = d.header.cells
	} else if len(d.rows) > 0 {
		cells = d.rows[0].cells
	}
	for _, cell := range cells[:min(len(cells), most)] {
		quoted = append(quoted, message.Quote(cell))
	}
	if len(cells) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// nameColumns gives each column a name of its own. One without gets its
// position, and one with another's name a number.
func (d *decider) nameColumns(s *scale) {
	titles := s.titles
	if d.dialect.IsList() && !d.named && len(titles) != d.fields {
		titles = nil
	}
	d.bareHeader = d.header != nil && !d.commented && !d.header.isQuoted(0)
	afterEnds := max(d.Ends[0], d.Ends[1]) + 1
	d.Columns = make([]Column, max(d.fields, afterEnds, len(titles)))
	taken := make(map[string]int)
	for i := range d.Columns {
		var name string
		if i < len(titles) {
			name = string(d.Value([]byte(titles[i])))
		}
		if slices.Contains(d.Ends[:], i) {
			d.Columns[i].Name = name
			continue
		}
		isUntitled := i >= len(titles) && (d.header == nil || d.dialect.IsList())
		switch {
		case i == 2 && d.Ends == [2]int{0, 1} && (isUntitled || d.commented && strings.EqualFold(name, column.Weight)):
			name = column.Weight
		case name == "" && (!d.bareHeader || d.dialect.IsList() || !d.header.isQuoted(i)):
			name = PositionalName(i)
		}
		for taken[name] > 0 {
			taken[name]++
			name = fmt.Sprintf("%s_%d", name, taken[name])
		}
		taken[name] = 1
		d.Columns[i] = Column{Name: name, Numeric: all(s.rows, func(r row) bool { return r.cell(i) == "" || column.IsNumber(r.cell(i)) })}
		zeros := count(s.rows, func(r row) bool { return r.cell(i) == "0" || r.cell(i) == "0.0" })
		d.Columns[i].Sparse = d.Columns[i].Numeric && 5*zeros >= len(s.rows) && zeros < len(s.rows)
		if i == afterEnds && (d.header == nil || d.commented || isInteger(name)) && name != column.Weight {
			d.Reading.Weight = name
		}
	}
}

// PositionalName returns the name of an attribute whose column, counted from 0,
// has none.
func PositionalName(column int) string { return "column" + strconv.Itoa(column+1) }

// noteHabits records how the file's writer spells things.
func (d *decider) noteHabits(s *scale) {
	if d.header != nil && !d.commented && !all(d.header.cells, isNumber) {
		for i, cell := range d.header.cells {
			d.repeat = append(d.repeat, cells.Cell{Text: []byte(cell), Quoted: d.header.isQuoted(i)})
		}
	}
	isLabel := func(c Column) bool { return schema.IsLabel(c.Name) }
	d.Verbatim = d.plain || slices.ContainsFunc(d.Columns, isLabel) || bytes.Contains(d.head.Text, []byte("'"+schema.Prefix))
	d.lenient = d.chosen() && d.header == nil

	quotes, bareWords := d.header != nil && d.header.isQuoted(len(d.header.cells)-1) && !d.bareHeader, false
	d.Integers, d.Dicts = true, slices.ContainsFunc(s.rows, func(r row) bool { return r.keys })
	for _, r := range s.rows {
		for _, end := range d.Ends {
			cell := r.cell(end)
			quotes = quotes || r.isQuoted(end) && !d.bareHeader
			bareWords = bareWords || !r.isQuoted(end) && cell != "" && !cells.MeansMissing(cell) && !isNumber(cell)
			d.Integers = d.Integers && isInteger(cell) && !r.isQuoted(end)
		}
	}
	d.quotesText = quotes && !bareWords && !d.Verbatim

	// APOC puts the rows of the nodes above those of the edges.
	if d.named && d.Columns[d.Ends[0]].Name == "_start" {
		d.NodeColumn = slices.Index(s.titles, "_id")
	}
}

// describeEdges fills in the reading, and what is left to the whole file.
func (d *decider) describeEdges(s *scale) {
	ends := [2]string{}
	for i, end := range d.Ends {
		ends[i] = strings.TrimLeft(d.Columns[end].Name, "#% ")
		if ends[i] == "" || isInteger(ends[i]) {
			ends[i] = strconv.Itoa(end + 1)
		}
	}
	d.Reading.Source, d.Reading.Target = ends[0], ends[1]
	switch {
	case d.header == nil && !d.chosen() && d.fields == 3 && d.Ends == [2]int{0, 2} && s.profile(1).isWords():
		d.Reading.Format, d.Reading.Title = SIF, "SIF"
	case d.dialect.IsList():
		d.Reading.Format = EdgeList
	case d.dialect.Separator == "\t":
		d.Reading.Format = TSV
	default:
		d.Reading.Format = CSV
	}
	if d.commented && d.Ends != [2]int{0, 1} && !d.chosen() || d.dialect.Tuples {
		d.Reading.Inferred = true
	}
	if d.Verbatim {
		d.MayBeHeader = false
		return
	}
	_, isUsual := UsualEnds(ends[:])
	isPair := d.named && !d.chosen() || isUsual || len(twinColumns(ends[:])) > 0
	d.Headless = d.header == nil && d.opts.Header == encoding.DetectHeader
	d.MayBeNodes = !isPair && !d.chosen() && !d.Integers
	switch {
	case isPair, d.opts.Bipartite, !d.Integers:
	case d.dialect.Separator == "::":
		d.Modes = TwoModes // as only MovieLens and its like separate so
	case isInteger(ends[0]):
		d.Modes = UnknownModes
	case namesTwoThings(ends):
		d.Modes = TwoModes
	}
}

// namesTwoThings reports whether nothing in the names of two columns ties them
// to one kind of node.
func namesTwoThings(names [2]string) bool {
	stem := func(name string) string { return strings.TrimSuffix(strings.TrimRight(fold(name), "0123456789"), "id") }
	a, b := stem(names[0]), stem(names[1])
	return len(a) != 1 && len(b) != 1 && a != b && !hasWord(names[0], kinWords) && !hasWord(names[1], kinWords)
}

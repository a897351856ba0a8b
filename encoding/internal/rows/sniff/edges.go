package sniff

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// decideEdges settles the layout of a file whose rows are edges.
func (d *decider) decideEdges() {
	d.takeHeading()
	rows := d.rows
	if d.MayCount && len(rows) > 1 {
		rows = rows[1:]
	}
	g := d.measureColumns(rows)
	d.findEnds(g)
	d.findMoreTargets(g)
	if d.refusal != nil {
		return
	}
	d.MayCount = d.MayCount && d.Ends == firstTwo && d.MoreTargets == nil && d.opts.Split == ""
	d.nameColumns(g)
	d.noteHabits(g)
	d.describeEdges(g)
	d.noteSuspicions(g)
}

func (d *decider) findEnds(g *grid) {
	switch {
	case d.plain && !d.hasChosenEnds():
	case d.Fields < 2 && !d.dialect.IsList():
		d.refusef("%s is a single column; an edge table has two or more, separated by commas, semicolons or tabs", d.headerList())
	case d.hasChosenEnds():
		d.takeChosenEnds(g)
	case d.named:
		applyFirst(namedDoubts, naming{d, g})
	case d.Fields >= 2 && !applyFirst(rowRules, d):
		d.chooseEnds(g)
	}
}

// measureColumns sets the number of columns, and gives each its title.
func (d *decider) measureColumns(rows []row) *grid {
	d.wordy = slices.ContainsFunc(rows, row.isWordy)
	isList := d.dialect.IsList()
	for i, r := range rows {
		// A row wider than the first is a fault, unless it is clear where its cells belong.
		hasAttributes := !isList && d.Fields > 2
		if i == 0 || r.delimited || hasAttributes || d.hasChosenEnds() {
			d.Fields = max(d.Fields, r.width())
		}
	}
	if !isList {
		d.Fields = max(d.Fields, d.width)
	}
	if d.header == nil {
		return newGrid(rows, nil, d.Fields)
	}
	titles := d.header.cells
	if applyFirst(shortHeaderRules, d) {
		titles = slices.Concat([]string{""}, titles)
		d.shiftEnds()
	}
	if !isList || len(rows) == 0 {
		d.Fields = max(len(titles), d.header.fields)
	}
	// Some programs leave out the empty cells at the end of every row.
	if all(rows[:max(len(rows)-1, 0)], func(r row) bool { return r.fields >= len(titles) }) {
		d.required = len(titles)
	}
	return newGrid(rows, titles, d.Fields)
}

// shiftEnds moves the ends past a column of row names, unless the options number them.
func (d *decider) shiftEnds() {
	d.Reading.Inferred = true
	for i, option := range []string{d.opts.Source, d.opts.Target} {
		if option != strconv.Itoa(d.Ends[i]+1) {
			d.Ends[i]++
		}
	}
}

// hasRowNames tells R's tables, whose header has no cell above the names of the
// rows, from a header that lacks its last name, most often that of a weight.
func (d *decider) hasRowNames() bool {
	width := d.header.fields + 1
	isLonger := func(r row) bool { return r.fields == width }
	g := newGrid(d.rows, nil, width)
	if len(d.rows) < 2 || !all(d.rows, isLonger) || !g.profile(0).isDistinct() {
		return false
	}
	stay, shift := d.Ends, [2]int{d.Ends[0] + 1, d.Ends[1] + 1}
	isCounter := g.profile(0).isCounter()
	switch {
	case g.profile(width-1).filled == 0, slices.ContainsFunc(shift[:], g.holdsNoNames):
		return false
	case g.profile(0).isIntegers() && d.rows[0].isQuoted(0): // R quotes no other numbers.
		return true
	case g.areAlike(shift) != g.areAlike(stay):
		return g.areAlike(shift)
	case isCounter && g.overlap(shift).link == stronglyLinked:
		return true
	}
	hasNames, verdict := true, "names of rows"
	// Row numbers meet small ids by chance, so they are an end only if the next two never meet.
	mayStay := !isCounter || g.overlap(shift).share == 0
	if mayStay && g.overlap(stay).share > g.overlap(shift).share {
		hasNames, verdict = false, "a column like the others"
	}
	if !d.hasChosenEnds() {
		d.doubtf("the header is a name short, and the first column is read as %s; %s choose the ends by number", verdict, d.endOptions())
	}
	return hasNames
}

// takeChosenEnds finds the columns that the options number, unless the header named them.
func (d *decider) takeChosenEnds(g *grid) {
	for i, name := range []string{d.opts.Source, d.opts.Target} {
		if d.named {
			break
		}
		if name == "" {
			d.refusef("only one end of the edges is named; give both %s", d.endOptions())
			return
		}
		if d.Ends[i], _ = FindColumn(g.allTitles(d.Fields), name); d.Ends[i] < 0 {
			d.refusef("there is no column %s (%s); the first row has %s", message.Quote(name), d.endOptions(), d.headerList())
			return
		}
	}
	if d.Ends[0] == d.Ends[1] {
		d.refusef("column %d is both the source and the target; check %s", d.Ends[0]+1, d.endOptions())
	}
}

// allTitles returns a title, if only an empty one, for each of so many columns.
func (g *grid) allTitles(columns int) []string {
	return append(slices.Clip(g.titles), make([]string, max(columns-len(g.titles), 0))...)
}

// findMoreTargets finds the further columns of targets that the options name.
func (d *decider) findMoreTargets(g *grid) {
	for _, name := range d.opts.MoreTargets {
		switch at, _ := FindColumn(g.allTitles(d.Fields), name); {
		case d.refusal != nil:
		case at < 0:
			d.refusef("there is no column %s (%s); the first row has %s", message.Quote(name), d.option("Target", ""), d.headerList())
		case at == d.Ends[0]:
			d.refusef("column %d is both the source and a target; check %s", at+1, d.endOptions())
		case !slices.Contains(d.EndColumns(), at):
			d.MoreTargets = append(d.MoreTargets, at)
		}
	}
}

func (d *decider) endInDicts() bool {
	for _, r := range d.rows {
		if r.dict && r.wordy { // NetworkX puts just two names before a dictionary.
			return d.refusef("%s", d.notAnEdge(r.cells))
		}
	}
	return slices.ContainsFunc(d.rows, row.hasDict)
}

func (d *decider) refuseSets() bool {
	// An edge has two cells at least, and most edges of a file are equally wide.
	isRagged := count(d.rows, row.isLone) > 1 && d.evenness() <= 0.5
	return isRagged && !d.dialect.IsList() && d.refusef("the rows have any number of cells, so they are not edges; "+
		"if each is a set such as a basket, %s reads them so%s", d.option("Format", Sets), d.otherReadings())
}

// headerList quotes the cells of the header, or else of the first row.
func (d *decider) headerList() string {
	const most = 12 // fill a line
	top := d.top()
	if d.header != nil {
		top = *d.header
	}
	var quoted []string
	for _, cell := range first(top.cells, most) {
		quoted = append(quoted, message.Quote(cell))
	}
	if top.width() > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// nameColumns gives each column a name of its own.
func (d *decider) nameColumns(g *grid) {
	d.bareHeader = d.hasHeaderRow() && !d.header.isQuoted(0)
	afterEnds := slices.Max(d.EndColumns()) + 1
	d.Columns = make([]Column, max(d.Fields, afterEnds, len(g.titles)))
	taken := make(TakenNames)
	for i := range d.Columns {
		name := string(d.Value([]byte(g.title(i))))
		if slices.Contains(d.EndColumns(), i) {
			d.Columns[i].Name = name
			continue
		}
		name = taken.Unique(d.attributeName(g, i, name))
		isNumeric := all(g.body, func(r row) bool { return r.cell(i) == "" || column.IsNumber(r.cell(i)) })
		isSigned := slices.ContainsFunc(g.body, func(r row) bool { return strings.HasPrefix(r.cell(i), "-") })
		d.Columns[i] = Column{Name: name, Numeric: isNumeric, Signed: isSigned}
		isUnnamed := !d.hasHeaderRow() || isInteger(name)
		if i == afterEnds && isUnnamed && name != column.Weight {
			d.Reading.Weight = name
		}
	}
}

func (d *decider) hasHeaderRow() bool { return d.header != nil && !d.commented }

// attributeName returns what a column with the given title is called.
func (d *decider) attributeName(g *grid, i int, title string) string {
	isUntitled := i >= len(g.titles) && (d.header == nil || d.dialect.IsList())
	isWeight := isUntitled || d.commented && strings.EqualFold(title, column.Weight)
	switch {
	case i == 2 && d.Ends == firstTwo && isWeight:
		return column.Weight
	case title != "", d.bareHeader && d.header.isQuoted(i): // In quotes, the empty text is a name.
		return title
	}
	return PositionalName(i)
}

// PositionalName returns the name of an attribute whose column, counted from 0,
// has none.
func PositionalName(column int) string { return "column" + strconv.Itoa(column+1) }

// TakenNames counts the uses of each name of a column.
type TakenNames map[string]int

// Unique returns a name, with a number after it if it is taken.
func (taken TakenNames) Unique(name string) string {
	for taken[name] > 0 {
		taken[name]++
		name = fmt.Sprintf("%s_%d", name, taken[name])
	}
	taken[name] = 1
	return name
}

// noteHabits records how the file's writer spells things.
func (d *decider) noteHabits(g *grid) {
	d.lenient = d.hasChosenEnds() && d.header == nil
	d.Dicts = slices.ContainsFunc(g.body, func(r row) bool { return r.keys })
	d.Integers = all(g.body, func(r row) bool {
		return all(d.Ends[:], func(end int) bool { return isInteger(r.cell(end)) && !r.isQuoted(end) })
	})
	applyAll(habitRules, naming{d, g})
}

func (n naming) isOwnFile() bool {
	isLabel := func(c Column) bool { return schema.IsLabel(c.Name) }
	n.Verbatim = n.plain || slices.ContainsFunc(n.Columns, isLabel) || bytes.Contains(n.head.Text, []byte("'"+schema.Prefix))
	return n.Verbatim
}

func (n naming) mayRepeatHeader() bool {
	if !n.hasHeaderRow() || n.header.isIntegers() {
		return false
	}
	for i, cell := range n.header.cells {
		n.repeat = append(n.repeat, cells.Cell{Text: []byte(cell), Quoted: n.header.isQuoted(i)})
	}
	return true
}

func (n naming) quotesAllText() bool {
	if n.Verbatim || n.bareHeader {
		return false
	}
	hasQuotes := n.hasHeaderRow()
	for _, r := range n.body {
		for _, end := range n.Ends {
			if r.isQuoted(end) {
				hasQuotes = true
			} else if !isMissing(r.cell(end)) && !isNumber(r.cell(end)) {
				return false
			}
		}
	}
	n.quotesText = hasQuotes
	return hasQuotes
}

func (n naming) hasNodeRows() bool {
	if n.title(n.Ends[0]) == "_start" {
		n.NodeColumn = slices.Index(n.titles, "_id")
	}
	return n.NodeColumn >= 0
}

// Title returns the name of a column of ends, or else its number from 1.
func (l *Layout) Title(end int) string {
	title := strings.TrimLeft(l.Columns[end].Name, "#% ")
	if title == "" || isInteger(title) {
		return strconv.Itoa(end + 1)
	}
	return title
}

// describeEdges fills in the reading.
func (d *decider) describeEdges(g *grid) {
	d.Reading.Source, d.Reading.Target = d.Title(d.Ends[0]), d.Title(d.Ends[1])
	for _, at := range d.MoreTargets {
		d.Reading.Target += ", " + d.Title(at)
	}
	areTriples := d.Fields == 3 && d.Ends == [2]int{0, 2} && g.profile(1).isWords()
	switch {
	case areTriples && d.header == nil && !d.hasChosenEnds():
		d.Reading.Format, d.Reading.Title = SIF, "SIF"
	case d.dialect.IsList():
		d.Reading.Format = EdgeList
	case d.dialect.Separator == "\t":
		d.Reading.Format = TSV
	default:
		d.Reading.Format = CSV
	}
	movedByComment := d.commented && d.Ends != firstTwo && !d.hasChosenEnds()
	if movedByComment || d.dialect.Tuples {
		d.Reading.Inferred = true
	}
}

package sniff

import (
	"fmt"
	"slices"

	"gdense.example/internal/text/message"
)

// chooseEnds weighs the columns of rows whose header, if any, lacks the usual names.
func (d *decider) chooseEnds(s *scale) error {
	list := s.candidates()
	best := list[0]
	// The first two columns are the convention, so only a fault of theirs or a
	// name takes the ends elsewhere.
	usual := s.weigh(s.usual)
	if best.support < twinNames && (usual.faults > counter || best.score < usual.score+1) {
		best = usual
	}
	// A later column that counts the rows meets the names of any small graph.
	if last := max(best.ends[0], best.ends[1]); d.header == nil && last > 1 && usual.faults > noNames && s.profile(last).isSequence() {
		best = usual
	}
	for _, c := range list {
		if c.ends[0] < best.ends[0] && c.support >= twinNames && c.faults == 0 && s.agree(c.ends, best.ends) {
			best = c
		}
	}
	d.Ends = best.ends
	lead, rival := float64(twinNames), best
	isSame := func(c candidate) bool {
		return c.ends == best.ends || c.ends == [2]int{best.ends[1], best.ends[0]} || c.isSupported() && s.agree(c.ends, best.ends)
	}
	if at := slices.IndexFunc(list, func(c candidate) bool { return !isSame(c) }); at >= 0 {
		rival = list[at]
		lead = best.score - rival.score
	}
	v := verdict{s, best, rival, lead}
	if err := d.refuseEnds(v); err != nil {
		return err
	}
	d.doubtEnds(v)
	d.Reading.Inferred = d.Reading.Inferred || d.fields > 2
	return nil
}

// A verdict is the best pair of columns, and by how much it leads the next.
type verdict struct {
	*scale
	best, rival candidate
	lead        float64
}

func (v verdict) isUsual() bool { return v.best.ends == v.usual }

// hasTitles reports whether a header row names the columns, and does not just number them.
func (d *decider) hasTitles() bool {
	return d.header != nil && !d.commented &&
		!isNumbering(slices.DeleteFunc(slices.Clone(d.header.cells), func(title string) bool { return title == "" }))
}

// refuseEnds returns an error if the rows are likely not to be edges at all.
func (d *decider) refuseEnds(v verdict) error {
	isGuess := d.fields > 2 && !v.best.isSupported()
	switch {
	case v.best.support >= twinNames:
	case d.header != nil && d.isNodeTable(v.scale, v.best):
		return fmt.Errorf("the table (%s) lists nodes, not edges; give it as %s beside a file of edges, or choose the ends with %s",
			d.headerList(), d.option("Nodes", ""), d.anyEndOptions())
	case isGuess && !d.dialect.IsList() && (d.hasTitles() && v.lead < 2*clearLead || d.MayBeHeader):
		return fmt.Errorf("none of the columns (%s) has a usual name for the ends of an edge; choose two with %s",
			d.headerList(), d.anyEndOptions())
	case isGuess && d.header == nil && d.wordy && (d.fields > 3 || len(d.rows) == 1) && !v.isRelation(1):
		prose := d.rows[slices.IndexFunc(d.rows, func(r row) bool { return r.wordy })]
		return d.notAnEdge(joinCells(prose.cells))
	}
	return nil
}

// doubtEnds warns unless the verdict is clear. The first case that holds decides.
func (d *decider) doubtEnds(v verdict) {
	best, isBare := v.best, d.header == nil
	source, target := v.profile(best.ends[0]), v.profile(best.ends[1])
	reading := fmt.Sprintf("columns %s and %s are read as the ends of each edge", d.columnName(v.scale, best.ends[0]), d.columnName(v.scale, best.ends[1]))
	confirm := d.endOptions(best.ends) + " confirms that"
	// Words after two others may as well be an end.
	hasThirdWord := target.isWords() && v.profile(v.usual[1]+1).isWords()
	switch {
	case best.faults <= noNames:
		d.doubtf("%s, though their values look like measures, not names; %s choose others, and %s reads a matrix",
			reading, d.anyEndOptions(), d.option("Format", AdjacencyMatrix))
	case d.fields == 2:
	case v.isUsual() && isBare && d.fields == 3 && v.profile(2).counts["1"] == len(v.rows):
		// Every edge weighs 1.
	case v.isUsual() && d.looksLikeNeighbours():
		d.doubtf("%s, though each row may list a node's neighbours; %s reads them so, and %s confirms the ends",
			reading, d.option("Format", AdjacencyList), d.endOptions(best.ends))
	case v.isUsual() && isBare && min(v.sharing(0, 2), v.sharing(1, 2)) >= anyWord:
		d.doubtf("%s, though column 3 has the same names, as if each row were a group; %s", reading, confirm)
	case v.isUsual() && isBare && v.sharing(0, 1) == 0 && v.areNextLinked():
		d.doubtf("%s, though 2 and 3 would fit too; %s, and other numbers choose others", reading, confirm)
	case v.isUsual() && v.lead > 0 && !d.hasTitles() && best.faults == 0 && (best.isSupported() || !hasThirdWord):
		// Edges with weights or times, which meet the names only by chance.
	case v.isUsual() && v.lead > 0 && isBare && best.isSupported() && v.sharing(1, 2) < 1:
		// A path or a tree with weights, whose sources happen to count the rows.
	case isBare && d.wordy && d.fields > 3 && best.ends[1] > 2:
		d.doubtf("%s; if the names hold spaces, put tabs between them, and if not, %s", reading, confirm)
	case v.lead < clearLead, isBare && !v.isUsual() && v.hasOnlyIntegers():
		rival := v.rival.ends
		if isBare && !v.isUsual() {
			rival = v.usual
		}
		d.doubtf("%s, though %s and %s would fit too; %s, and other numbers choose others",
			reading, d.columnName(v.scale, rival[0]), d.columnName(v.scale, rival[1]), confirm)
	case best.isSupported(), v.profile(1).isConnector():
	case isBare && v.lead >= -noNames-clearLead && best.faults == 0 && source.resembles(target):
		// All other columns are times or measures.
	case !v.isUsual() || d.hasTitles() || hasThirdWord:
		d.doubtf("%s, though nothing but their place shows it; %s, and other numbers choose others", reading, confirm)
	}
}

// areNextLinked reports whether a good part of the values of the second and third
// columns are in both, and never in one row. In a few rows that earns few points.
func (v verdict) areNextLinked() bool {
	const goodPart = 0.3
	o := overlapOf(v.profile(1), v.profile(2))
	return o.share >= goodPart && o.loops == 0
}

// hasOnlyIntegers reports whether the first two columns are integers that could
// be ends as well as the best ones.
func (v verdict) hasOnlyIntegers() bool {
	first := v.profile(0)
	isTime := first.isEpoch() && first.sorted
	return first.isIntegers() && !isTime && v.profile(1).isIntegers() && v.profile(v.best.ends[1]).isIntegers()
}

// isNodeTable reports whether the rows each describe one node.
func (d *decider) isNodeTable(s *scale, best candidate) bool {
	key := 0
	if s.titles[0] == "" && len(s.titles) > 2 {
		key = 1
	}
	isKey := slices.Contains([]string{"id", "nodeid", "node", "vertex", "name", "label", "key"}, fold(s.titles[key]))
	if !isKey || len(s.titles) < 2 || len(s.rows) == 0 || !s.profile(key).isDistinct() {
		return false
	}
	if slices.ContainsFunc(s.titles, func(title string) bool { return hasWord(title, kinWords) }) {
		return false
	}
	isCaption := slices.Contains([]string{"label", "name", "title", "id"}, fold(s.titles[key+1]))
	if caption := s.profile(key + 1); isCaption && len(caption.counts) == caption.filled {
		return !best.isSupported() || best.ends[0] == key || fold(s.titles[key+1]) == "label"
	}
	return !best.isSupported() && (d.fields > 2 && best.ends[0] == key || best.faults <= namedOther)
}

func (d *decider) columnName(s *scale, column int) string {
	if column < len(s.titles) && s.titles[column] != "" {
		return message.Quote(s.titles[column])
	}
	return fmt.Sprint(column + 1)
}

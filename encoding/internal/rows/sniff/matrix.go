package sniff

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
)

// The smaller a frame is, the more a table of edges can look like it by chance.
const (
	smallMatrix = 4 // Three rows of "source target weight" are square.
	largeMatrix = 8 // Hardly a table of edges has this many columns, and as many rows.
)

func (f *frame) size() int           { return max(f.width, len(f.entries)) }
func (f *frame) hasWordLabels() bool { return all(f.labels, cells.IsWord) }
func (f *frame) hasBothNames() bool  { return f.labels != nil && f.columns != nil }

// hasSameNames reports whether the rows have the names of the columns. Among words,
// fewer than half may be spelled differently.
func (f *frame) hasSameNames() bool {
	columns, strangers := tally(f.columns), 0
	for i, label := range f.labels {
		if columns[label] == 0 && !namesSame(label, row{cells: f.columns}.cell(i), i) {
			strangers++
		}
	}
	return f.hasBothNames() && (strangers == 0 || f.hasWordLabels() && 2*strangers < len(f.labels))
}

// namesSame reports whether the name of a column is what R makes of the name of
// the row at the same position, counted from 0.
func namesSame(rowName, columnName string, position int) bool {
	if columnName == "V"+strconv.Itoa(position+1) {
		return true
	}
	plain := fold(strings.ReplaceAll(rowName, "(", ""))
	return plain != "" && slices.Contains([]string{plain, "x" + plain}, fold(columnName))
}

// mayBeOneMode reports whether the rows may be the same nodes as the columns.
func (f *frame) mayBeOneMode() bool { return f.square && (!f.hasBothNames() || f.hasSameNames()) }

func (f *frame) isNamed() bool {
	switch {
	case len(f.entries) < 2, !f.hasSameNames():
		return false
	case f.hasWordLabels():
		return true
	}
	// Numbers are the same in a first row and column by chance, so the entries have to fit too.
	isTypical := f.hollow || f.binary || f.symmetric && f.width > 2
	return f.square && (isTypical || f.cornered && f.width >= smallMatrix)
}

// isFullSquare reports whether the frame is square, of some size, and no triangle.
func (f *frame) isFullSquare() bool { return f.mayBeOneMode() && f.width >= smallMatrix }

func (f *frame) isTypicalSquare() bool {
	// Four zeros may lie on the diagonal by chance, unless zeros are common.
	isHollow := f.hollow && (f.size() > smallMatrix || f.empty > 0.3)
	return f.isFullSquare() && (f.binary || f.symmetric || isHollow)
}

func (f *frame) isLikelySquare() bool {
	isSparse := f.empty > 0.4 // more zeros than the attributes of edges have
	return f.isFullSquare() && (f.hollow || f.opensInexact || isSparse || f.size() >= largeMatrix)
}

func (f *frame) isThreeByThree() bool {
	isNumbered := !f.hasWordLabels() // as the sources of a path are
	if !f.mayBeOneMode() || f.width != 3 || isNumbered {
		return false
	}
	return f.hollow && f.binary || f.symmetric && (f.hollow || f.opensInexact)
}

func (f *frame) isTriangle() bool {
	// An adjacency list may be a triangle too, but has few zeros and ones.
	return f.width == 0 && f.size() >= smallMatrix && (f.binary || f.hollow && f.empty > 0)
}

// isCrossTable reports whether words name the rows and the columns round an empty corner.
func (f *frame) isCrossTable() bool { return f.cornered && f.hasWordLabels() && f.hasTwoModes(2) }

func (f *frame) hasTwoModes(fewest int) bool {
	return !f.mayBeOneMode() && min(f.width, len(f.entries)) >= fewest
}

func (f *frame) isBinaryCrossTable() bool { return f.isCrossTable() && f.binary }

func (f *frame) isLikelyTwoMode() bool {
	if f.isCrossTable() && f.empty > 0.1 { // more zeros than measurements have
		return true
	}
	// Without names, two columns are edges. A row of edges opens with "0 0" once at most.
	fewest := 3
	if f.hasBothNames() && f.hasWordLabels() {
		fewest = 2
	}
	return f.hasTwoModes(fewest) && (f.binary || f.empty > 0.25 && f.opensEmpty > 0.12)
}

// findMatrix reports whether the cells are the weights of edges, and if so sets the layout.
func (d *decider) findMatrix() bool {
	if d.dialect.Colon || d.width < 3 && d.regular > 0.5 {
		return false
	}
	frames := d.frames()
	if at, ends := d.findNamed(d.sample); at >= 0 {
		// The usual names of the ends overrule all but the same names, unless they go on with id3.
		header := d.rows[at].cells
		if !slices.Contains(header, strings.TrimSuffix(header[ends[1]], "2")+"3") {
			frames = without(frames, func(f *frame) bool { return !f.isNamed() })
		}
	}
	f := firstMatch(matrixRules, frames)
	if f == nil {
		if f = firstMatch(likelyMatrixRules, frames); f == nil {
			return false
		}
		what := "an adjacency matrix"
		if !f.mayBeOneMode() {
			what = "a matrix with one kind of node in its rows and another in its columns"
		}
		d.doubtf("the file is read as %s%s", what, d.advise(withFormat(AdjacencyMatrix, confirms), withEnds(firstTwo, "reads each row as an edge")))
	}
	d.setMatrix(f)
	return true
}

// requireMatrix settles the layout of a file that is said to be a matrix.
func (d *decider) requireMatrix() {
	f := firstMatch(slices.Concat(matrixRules, likelyMatrixRules, declaredMatrixRules), d.frames())
	if f == nil {
		d.refusef("the file is no matrix, which has numbers in all cells but a first row and column of distinct names")
		return
	}
	d.setMatrix(f)
}

func (d *decider) setMatrix(f *frame) {
	d.Kind, d.Reading.Format = Matrix, AdjacencyMatrix
	d.Start, d.Fields, d.RowNames, d.Ignored = f.line, f.width, f.labels != nil, f.ignored
	d.Reading.Inferred = f.line > d.rows[0].line || d.RowNames
	for _, name := range f.columns {
		d.Columns = append(d.Columns, Column{Name: string(d.Value([]byte(name)))})
	}
	applyFirst(matrixDoubts, filling{d, f})
}

// A filling is a matrix in which some number may stand for no edge.
type filling struct {
	*decider
	*frame
}

func (f filling) doubtFiller() bool {
	entries := slices.Concat(f.entries...)
	counts := tally(entries)
	// Where zeros lie off the diagonal, they are what stands for no edge.
	hasZeros := count(entries, func(weight string) bool { return weight == "" }) > len(f.entries)
	if len(counts) < 2 || hasZeros {
		return false
	}
	for weight, n := range counts {
		isOutlier := strings.HasPrefix(weight, "-") || isDigits(weight) && len(weight) >= len("99")
		if 2*n > len(entries) && isOutlier && !slices.Contains(f.opts.Missing, weight) {
			return f.doubtf("most cells are %s, and are read as edges; if that stands for no edge, use %s", weight, f.option("Missing", weight))
		}
	}
	return false
}

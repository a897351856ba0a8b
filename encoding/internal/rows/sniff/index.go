package sniff

import "slices"

// isIndex reports whether a row of sources lies above a row of targets, as
// PyTorch Geometric and NumPy save edges.
func (d *decider) isIndex() bool {
	const fewestEdges, fewestWeighted = 5, 8
	if !d.whole || len(d.rows) < 2 || len(d.rows) > 3 || d.regular < 1 || d.width < 3 || d.dialect.Colon {
		return false
	}
	first := 0
	if ends, ok := UsualEnds(cellsAt(d.rows, 0)); ok && ends == [2]int{0, 1} {
		first = 1
	}
	sources, targets := profileOf(slices.Clone(d.rows[0].cells[first:])), profileOf(slices.Clone(d.rows[1].cells[first:]))
	o := overlapOf(sources, targets)
	isIntegers := sources.isIntegers() && targets.isIntegers()
	switch {
	case len(d.rows) == 3 && (d.width < fewestWeighted || !isIntegers || !all(d.rows[2].cells[first:], isNumber)):
		return false
	case 3*o.loops > d.width, isIntegers && max(sources.greatest, targets.greatest) <= 1:
		return false // rows of a matrix, or edges with the same attributes
	case !isIntegers && (o.share == 0 || !sources.isWords() || !targets.isWords() || sources.fractions+sources.integers > 0):
		return false
	case d.width < fewestEdges && first == 0:
		return false
	}
	if o.share == 0 || len(d.rows) == 3 || d.width == fewestEdges {
		d.doubtf("line %d is read as the sources and line %d as the targets; %s reads each line as an edge, and %s as a list of neighbours",
			d.rows[0].line, d.rows[1].line, d.endOptions([2]int{0, 1}), d.option("Format", AdjacencyList))
	}
	d.Kind, d.Start, d.Ends = Index, d.rows[0].line, [2]int{first, first}
	d.Reading.Format, d.Reading.Title = EdgeList, "a row of sources and a row of targets"
	return true
}

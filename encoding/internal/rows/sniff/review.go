package sniff

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// suspicions are what the head suggests, and only the whole file can confirm.
type suspicions struct {
	promised    int64    // the number of edges that a comment counts
	headless    bool     // no header was found, and the options leave that open
	mayBeHeader bool     // the first row is a header if its names come nowhere else
	unpaired    bool     // neither the names of the ends nor the options make them a pair
	twoThings   bool     // the ends are integers in columns named for different things
	sparse      []string // the columns of numbers that have many zeros
}

func (c comment) countsEdges() bool {
	var nodes int
	_, err := fmt.Sscanf(strings.ToLower(c.text), "# nodes: %d edges: %d", &nodes, &c.promised)
	return err == nil
}

func (d *decider) noteSuspicions(g *grid) {
	titles := []string{d.Reading.Source, d.Reading.Target}
	_, isUsual := UsualEnds(titles)
	isPair := isUsual || len(twinColumns(titles)) > 0
	d.headless = d.header == nil && d.detectsHeader()
	d.unpaired = !isPair && !d.hasChosenEnds()
	if d.Integers && !isPair {
		// Only MovieLens and its like separate with two colons.
		d.twoThings = d.dialect.Separator == "::" || namesTwoThings(titles)
	}
	for i, c := range d.Columns {
		zeros := count(g.body, func(r row) bool { return r.cell(i) == "0" || r.cell(i) == "0.0" })
		// A fifth is more than the weights of real edges have.
		if c.Numeric && 5*zeros >= len(g.body) && zeros < len(g.body) {
			d.sparse = append(d.sparse, c.Name)
		}
	}
}

// A review is the evidence that the whole graph gives.
type review struct {
	*Layout
	doc   *encoding.Document
	edges int64 // with those that a pass has not kept
}

// Review holds the graph of a layout of Edges against the doubts that only the
// whole file can settle, and adds to the Doubts. dropped counts the records that a
// pass has not kept, and sifting is true in any pass that may drop some.
func (l *Layout) Review(doc *encoding.Document, dropped int64, sifting bool) {
	r := &review{Layout: l, doc: doc, edges: int64(len(doc.Edges)) + dropped}
	applyAll(sizeDoubts, r)
	if l.Verbatim || dropped > 0 || len(doc.Edges) == 0 {
		return
	}
	if !applyFirst(openingDoubts, r) && !sifting {
		applyFirst(modeDoubts, r)
	}
	if !l.headless {
		applyAll(strayRowDoubts, r)
	}
}

func (r *review) name(node int32) string { return r.doc.Nodes.Name(int(node)) }

func (r *review) firstEdge() [2]string {
	return [2]string{r.name(r.doc.Edges[0][0]), r.name(r.doc.Edges[0][1])}
}

// touching returns the position of the first edge at one of the nodes, or -1.
func touching(edges [][2]int32, u, v int32) int {
	return slices.IndexFunc(edges, func(e [2]int32) bool { return e[0] == u || e[0] == v || e[1] == u || e[1] == v })
}

// firstStandsAlone reports whether no other edge touches the first.
func (r *review) firstStandsAlone() bool {
	return touching(r.doc.Edges[1:], r.doc.Edges[0][0], r.doc.Edges[0][1]) < 0
}

func (r *review) isMatching() bool { return int64(r.doc.NumNodes()) == 2*r.edges }

func (r *review) doubtEmpty() bool {
	return r.doc.NumNodes() == 0 && !r.Verbatim && r.doubtf("the file has a header but no rows, so the graph is empty")
}

func (r *review) doubtTruncated() bool {
	return r.edges < r.promised && r.doubtf("a comment counts %d edges but the file has %d; it may be truncated", r.promised, r.edges)
}

func (r *review) doubtAllPairs() bool {
	isWeighed := r.opts.Keep != nil && slices.ContainsFunc(r.sparse, r.opts.Keep)
	if r.Verbatim || len(r.sparse) == 0 || isWeighed || r.doc.NumNodes() < smallMatrix {
		return false
	}
	n := int64(r.doc.NumNodes())
	isSquare := slices.Contains([]int64{n * n, n * (n - 1), n * (n - 1) / 2, n * (n + 1) / 2}, r.edges)
	return (isSquare || r.isRectangle()) &&
		r.doubtf("each pair of nodes has a row, and is read as an edge even where %s is 0; remove those rows, or use %s with a question that takes weights",
			message.Quote(r.sparse[0]), r.option("Weight", r.sparse[0]))
}

// degrees returns how often each node is a source, and a target.
func (r *review) degrees() [][2]int32 {
	degrees := make([][2]int32, r.doc.NumNodes())
	for _, e := range r.doc.Edges {
		degrees[e[0]][0]++
		degrees[e[1]][1]++
	}
	return degrees
}

// isRectangle reports whether there are as many edges as pairs of a source and a
// target, with several of each.
func (r *review) isRectangle() bool {
	var sources, targets int64
	for _, d := range r.degrees() {
		sources, targets = sources+int64(min(d[0], 1)), targets+int64(min(d[1], 1))
	}
	return min(sources, targets) > 1 && sources*targets == r.edges
}

func (r *review) doubtNodeRows() bool {
	return r.unpaired && !r.Integers && r.edges >= fewestRows && r.isMatching() &&
		r.doubtf("no name comes twice, so the rows may describe nodes and not edges; give such a table as %s%s",
			r.option("Nodes", ""), r.advise(withEnds(r.Ends, "confirms the ends")))
}

// doubtFirstRow warns that the first edge may be something else.
func (r *review) doubtFirstRow(format string, args ...any) bool {
	return r.doubtf("line %d is read as an edge%s%s", r.Start, fmt.Sprintf(format, args...),
		r.advise(withHeader("passes over it"), withoutHeader("keeps it")))
}

func (r *review) doubtHeader() bool {
	isEnough := r.edges >= fewestRows || !r.Dialect.IsList() // Most tables have a header, and few lists.
	return r.mayBeHeader && r.headless && isEnough && r.firstStandsAlone() &&
		r.doubtFirstRow(" from %s to %s, which is wrong if it is a header", message.Quote(r.firstEdge()[0]), message.Quote(r.firstEdge()[1]))
}

func (r *review) doubtNumbering() bool {
	isBareTable := r.headless && !r.Dialect.IsList() && r.Fields == 2
	return isBareTable && r.firstEdge() == [2]string{"0", "1"} && !r.isMatching() && r.firstStandsAlone() &&
		r.doubtFirstRow(", though it may number the columns")
}

func (r *review) doubtCounts() bool {
	others, end := r.doc.Edges[1:], r.doc.Edges[0][1]
	if !r.headless || len(others) < ampleRows || r.name(end) != strconv.Itoa(len(others)) {
		return false
	}
	nodes, _ := strconv.Atoi(r.firstEdge()[0])
	// As an edge, the line adds two nodes at most.
	return nodes >= r.doc.NumNodes()-2 && touching(others, end, end) < 0 && r.doubtFirstRow(", though it may count the nodes and edges")
}

func (r *review) doubtCypher() bool {
	words := r.firstEdge()
	return slices.Contains([]string{"CREATE", "MERGE", "MATCH"}, strings.ToUpper(words[0])) && strings.HasPrefix(words[1], "(") &&
		r.doubtf("the lines look like Cypher statements, yet each is read as two names; export the graph as CSV or GraphML")
}

func (r *review) loops() float64 {
	return float64(count(r.doc.Edges, func(e [2]int32) bool { return e[0] == e[1] }))
}

// chanceLoops returns how many loops there would be if sources and targets had
// nothing to do with each other.
func (r *review) chanceLoops(degrees [][2]int32) (chance float64) {
	for _, d := range degrees {
		chance += float64(d[0]) * float64(d[1]) / float64(r.edges)
	}
	return chance
}

func (r *review) doubtModes() bool {
	return !r.opts.Bipartite && r.doubtf("columns %s and %s seem to number different things, yet a number in both is read as one node; %s keeps them apart",
		r.Reading.Source, r.Reading.Target, r.option("Bipartite", ""))
}

func (r *review) doubtNamedModes() bool {
	if !r.twoThings {
		return false
	}
	// Chance would give five loops and there is none once in 150 times, so then nobody rates themselves.
	chance := r.chanceLoops(r.degrees())
	avoidsLoops := chance >= 5 && r.loops() == 0
	return chance > 0 && !avoidsLoops && r.doubtModes()
}

func (r *review) doubtUnnamedModes() bool {
	const (
		mostBare   = 1 << 17 // A longer list of bare pairs is no table of ratings, and has to be quick.
		leastRatio = 1.15    // Between the ends of one graph, the greatest ids differ less.
	)
	isLongList := r.edges > mostBare && r.Fields == 2
	if !r.Integers || !isInteger(r.Reading.Source) || r.Directed || isLongList {
		return false
	}
	loops := r.loops()
	if loops < 2 { // One may be a slip.
		return false
	}
	degrees := r.degrees()
	var greatest [2]float64
	for node, d := range degrees {
		number, _ := names.Integer(r.doc.Nodes.Name(node))
		for end := range d {
			greatest[end] = max(greatest[end], float64(number)*float64(min(d[end], 1)))
		}
	}
	// A graph has no loops, or many more than chance gives.
	chance := r.chanceLoops(degrees)
	isChance := max(loops, chance) <= 3*min(loops, chance)
	return isChance && slices.Max(greatest[:]) >= leastRatio*slices.Min(greatest[:])+1 && r.doubtModes()
}

// opening returns the position of the first edge at a node with the given name, if
// the node is its source, and otherwise -1.
func (r *review) opening(name string) int {
	table, ok := r.doc.Nodes.(*names.Table)
	if !ok {
		return -1
	}
	node, ok := table.Find(name)
	if !ok {
		return -1
	}
	return slices.IndexFunc(r.doc.Edges, func(e [2]int32) bool { return e[0] == node })
}

func (r *review) doubtSecondTable() bool {
	for _, name := range []string{"id", "Id", "ID", "node", "Node", "name", "Name"} {
		at := r.opening(name)
		if at <= 0 {
			continue
		}
		node := r.doc.Edges[at][0]
		if max(touching(r.doc.Edges[:at], node, node), touching(r.doc.Edges[at+1:], node, node)) < 0 {
			return r.doubtf("the row that opens with %s is read as an edge, and so are those below it; if they are a table of nodes, give it as %s",
				message.Quote(name), r.option("Nodes", ""))
		}
	}
	return false
}

func (r *review) doubtRow(e [2]int32, what string) bool {
	return r.doubtf("the row %s, %s is read as an edge; if it is %s, remove it", message.Quote(r.name(e[0])), message.Quote(r.name(e[1])), what)
}

func isOneOf(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, text) })
}

func (r *review) doubtTypes() bool {
	e := r.doc.Edges[0]
	return e[0] == e[1] && isOneOf(r.name(e[0]), "string", "str", "text", "varchar", "int", "integer", "int64") && r.doubtRow(e, "the types of the columns")
}

func isTotal(text string) bool { return isOneOf(text, "total", "sum", "grand total") }

func (r *review) doubtTotal() bool {
	e := r.doc.Edges[len(r.doc.Edges)-1]
	return isTotal(r.name(e[0])) && r.doubtRow(e, "a total")
}

func (r *review) doubtJoinedHeader() bool {
	titles := []string{r.Reading.Source, r.Reading.Target}
	for _, title := range without(titles, func(title string) bool { return !cells.IsWord(title) }) {
		lower := strings.ToLower(title)
		for _, spelling := range []string{title, lower, strings.ToUpper(title), strings.ToUpper(lower[:1]) + lower[1:]} {
			if at := r.opening(spelling); at >= 0 && isOneOf(r.name(r.doc.Edges[at][1]), titles...) {
				return r.doubtRow(r.doc.Edges[at], "the header of a file that was joined on")
			}
		}
	}
	return false
}

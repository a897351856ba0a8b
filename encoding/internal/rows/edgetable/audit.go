package edgetable

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// audit holds the finished graph against the doubts that only the whole file
// can settle.
func (r *edgeReader) audit(doc *encoding.Document) {
	const fewestRows = 3
	if r.opts.Warn == nil {
		return
	}
	edges := len(doc.Edges) + r.edges.Dropped()
	isMatching := doc.NumNodes() == 2*edges
	switch {
	case edges == 0:
		if !r.Verbatim && doc.NumNodes() == 0 {
			r.warnf("the file has a header but no rows, so the graph is empty")
		}
	case r.edges.Dropped() > 0: // The rest is told by the records, which a pass does not all keep.
	case r.MayBeNodes && isMatching && edges >= fewestRows:
		r.warnf("no name comes twice, so the rows may describe nodes and not edges; give such a table as %s, "+
			"or confirm the ends with %s and %s", r.option("Nodes", ""), r.option("Source", ""), r.option("Target", ""))
	case r.MayBeHeader && (edges >= fewestRows || !r.Dialect.IsList()) && standsAlone(doc.Edges):
		first := doc.Edges[0]
		r.warnf("line %d is read as an edge from %s to %s; if it is a header, use %s, and if not, %s", r.Start,
			message.Quote(doc.Nodes.Name(int(first[0]))), message.Quote(doc.Nodes.Name(int(first[1]))), r.withHeader(), r.withoutHeader())
	case r.Headless && !r.Dialect.IsList() && r.Fields() == 2 && !isMatching && firstEdge(doc) == [2]string{"0", "1"} && standsAlone(doc.Edges):
		r.warnf("line %d is read as an edge, though it may number the columns; if it does, use %s, and if not, %s",
			r.Start, r.withHeader(), r.withoutHeader())
	case r.Headless && isCypher(firstEdge(doc)):
		r.warnf("the lines look like Cypher statements, yet each is read as two names; export the graph as CSV or GraphML")
	case r.Headless && opensWithCount(doc):
		r.warnf("line %d is read as an edge, though it may count the nodes and edges; if it does, use %s, and if not, %s",
			r.Start, r.withHeader(), r.withoutHeader())
	case r.Modes == sniff.TwoModes && sharesNodes(doc), r.Modes == sniff.UnknownModes && r.looksTwoMode(doc):
		r.warnf("columns %s and %s seem to number different things, yet a number in both is read as one node; %s keeps them apart",
			r.Reading.Source, r.Reading.Target, r.option("Bipartite", ""))
	}
	r.warnOfAllPairs(doc)
	r.warnOfSecondTable(doc)
	r.warnOfStrayRows(doc)
	if uint64(edges) < r.Promised && r.Dialect.IsList() {
		r.warnf("a comment counts %d edges but the file has %d; it may be truncated", r.Promised, edges)
	}
	r.warnOfStrays()
}

// warnOfAllPairs warns of a matrix in long form, which has a row for each pair of
// nodes and a zero in it where they have no edge.
func (r *edgeReader) warnOfAllPairs(doc *encoding.Document) {
	const fewestNodes = 4
	n, edges := int64(doc.NumNodes()), int64(len(doc.Edges))
	at := slices.IndexFunc(r.Columns, func(c sniff.Column) bool { return c.Sparse })
	if r.Verbatim || n < fewestNodes || at < 0 {
		return
	}
	isSquare := slices.Contains([]int64{n * n, n * (n - 1), n * (n - 1) / 2, n * (n + 1) / 2}, edges)
	if !isSquare && (r.edges.Dropped() > 0 || !isRectangle(doc)) {
		return
	}
	isChosen := func(c sniff.Column) bool { return c.Sparse && r.opts.Keep != nil && r.opts.Keep(c.Name) }
	if !slices.ContainsFunc(r.Columns, isChosen) {
		r.warnf("each pair of nodes has a row, and is read as an edge even where %s is 0; remove those rows, or use %s",
			message.Quote(r.Columns[at].Name), r.option("Weight", r.Columns[at].Name))
	}
}

// isRectangle reports whether there are as many edges as pairs of a source and a
// target, with several of each.
func isRectangle(doc *encoding.Document) bool {
	var distinct [2]int64
	roles := make([]uint8, doc.NumNodes())
	for _, e := range doc.Edges {
		for end, node := range e {
			if roles[node]&(1<<end) == 0 {
				roles[node] |= 1 << end
				distinct[end]++
			}
		}
	}
	return min(distinct[0], distinct[1]) > 1 && distinct[0]*distinct[1] == int64(len(doc.Edges))
}

// warnOfSecondTable warns of an edge that looks like the header of a table of
// nodes, which some programs put below that of the edges.
func (r *edgeReader) warnOfSecondTable(doc *encoding.Document) {
	if r.Verbatim || doc.Nodes != encoding.Names(r.nodes) {
		return
	}
	for _, name := range []string{"id", "Id", "ID", "node", "Node", "name", "Name"} {
		node, ok := r.nodes.Find(name)
		if !ok {
			continue
		}
		touches := func(e [2]int32) bool { return e[0] == node || e[1] == node }
		at := slices.IndexFunc(doc.Edges, touches)
		if at > 0 && doc.Edges[at][0] == node && !slices.ContainsFunc(doc.Edges[at+1:], touches) && !r.Headless {
			r.warnf("the row that opens with %s is read as an edge, and so are those below it; if they are a table of nodes, give it as %s",
				message.Quote(name), r.option("Nodes", ""))
		}
	}
}

// warnOfStrayRows warns of an edge, below a header, that looks like a row of
// types, the header in another spelling, or a total.
func (r *edgeReader) warnOfStrayRows(doc *encoding.Document) {
	if r.Verbatim || r.Headless || r.edges.Dropped() > 0 || len(doc.Edges) < 2 {
		return
	}
	name := func(node int32) string { return doc.Nodes.Name(int(node)) }
	isOneOf := func(node int32, words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, name(node)) })
	}
	warn := func(e [2]int32, what string) {
		r.warnf("the row %s, %s is read as an edge; if it is %s, remove it", message.Quote(name(e[0])), message.Quote(name(e[1])), what)
	}
	first, last := doc.Edges[0], doc.Edges[len(doc.Edges)-1]
	if first[0] == first[1] && isOneOf(first[0], "string", "str", "text", "varchar", "int", "integer", "int64") {
		warn(first, "the types of the columns")
	}
	if isOneOf(last[0], "total", "sum", "grand total") {
		warn(last, "a total")
	}
	titles := []string{r.Reading.Source, r.Reading.Target}
	if !cells.IsWord(titles[0]) || !cells.IsWord(titles[1]) || doc.Nodes != encoding.Names(r.nodes) {
		return
	}
	for _, title := range titles {
		lower := strings.ToLower(title)
		for _, spelling := range []string{title, lower, strings.ToUpper(title), strings.ToUpper(lower[:min(1, len(lower))]) + lower[min(1, len(lower)):]} {
			node, ok := r.nodes.Find(spelling)
			if !ok {
				continue
			}
			if at := slices.IndexFunc(doc.Edges, func(e [2]int32) bool { return e[0] == node }); at >= 0 && isOneOf(doc.Edges[at][1], titles...) {
				warn(doc.Edges[at], "the header of a file that was joined on")
				return
			}
		}
	}
}

func firstEdge(doc *encoding.Document) [2]string {
	first := doc.Edges[0]
	return [2]string{doc.Nodes.Name(int(first[0])), doc.Nodes.Name(int(first[1]))}
}

// isCypher reports whether two words are a keyword and a pattern of Neo4j's language.
func isCypher(words [2]string) bool {
	return strings.HasPrefix(words[1], "(") && slices.Contains([]string{"CREATE", "MERGE", "MATCH"}, strings.ToUpper(words[0]))
}

// opensWithCount reports whether the first edge ends at the number of the others,
// which none of those has as a name.
func opensWithCount(doc *encoding.Document) bool {
	others, end := doc.Edges[1:], doc.Edges[0][1]
	return len(others) >= manyEdges/2 && doc.Nodes.Name(int(end)) == strconv.Itoa(len(others)) &&
		!slices.ContainsFunc(others, func(e [2]int32) bool { return e[0] == end || e[1] == end })
}

// standsAlone reports whether no other edge touches the first.
func standsAlone(edges [][2]int32) bool {
	u, v := edges[0][0], edges[0][1]
	return !slices.ContainsFunc(edges[1:], func(e [2]int32) bool { return e[0] == u || e[0] == v || e[1] == u || e[1] == v })
}

// sharesNodes reports whether some node is both a source and a target.
func sharesNodes(doc *encoding.Document) bool {
	const both = 3
	roles := make([]uint8, doc.NumNodes())
	for _, e := range doc.Edges {
		roles[e[0]] |= 1
		roles[e[1]] |= 2
		if roles[e[0]] == both || roles[e[1]] == both {
			return true
		}
	}
	return false
}

// looksTwoMode reports whether two columns of integers without names number
// different things: their ranges differ, and a row has one number twice about as
// often as chance would have it. A graph has no such rows, or many.
func (r *edgeReader) looksTwoMode(doc *encoding.Document) bool {
	// A bare list that is longer is no table of ratings, and has to be quick.
	const fewestLoops, mostBare, leastRatio = 2, 1 << 17, 1.15
	if r.Directed || r.edges.Sifting() || len(doc.Edges) > mostBare && r.Fields() == 2 {
		return false
	}
	loops := 0.0
	for _, e := range doc.Edges {
		if e[0] == e[1] {
			loops++
		}
	}
	if loops < fewestLoops {
		return false
	}
	degrees := make([][2]int32, doc.NumNodes())
	for _, e := range doc.Edges {
		degrees[e[0]][0]++
		degrees[e[1]][1]++
	}
	var chance float64
	var greatest [2]float64
	for node, d := range degrees {
		chance += float64(d[0]) * float64(d[1]) / float64(len(doc.Edges))
		number, _ := names.Integer(doc.Nodes.Name(node))
		for end := range d {
			if d[end] > 0 {
				greatest[end] = max(greatest[end], float64(number))
			}
		}
	}
	return loops <= 3*chance && chance <= 3*loops && max(greatest[0], greatest[1]) >= leastRatio*min(greatest[0], greatest[1])+1
}

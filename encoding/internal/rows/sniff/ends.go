package sniff

import (
	"fmt"
	"slices"
	"strconv"

	"gdense.example/internal/text/message"
)

// A pairing is the evidence on which columns are the ends, where no header has
// their usual names.
type pairing struct {
	*decider
	*grid
	usual [2]int // the first two columns, after any of row names
	free  []int  // the columns that no rule rules out
	twins bool   // the ends are named as a pair
}

func (d *decider) chooseEnds(g *grid) {
	const mostCompared = 8 // Ends further right have names that tell them.
	p := &pairing{decider: d, grid: g, usual: firstTwo}
	if g.candidate(0).isNamedIndex() {
		p.usual = [2]int{1, 2}
	}
	d.Ends = p.usual
	if d.Fields > 2 {
		for column := range min(d.Fields, mostCompared) {
			if p.isFree(column) {
				p.free = append(p.free, column)
			}
		}
		d.Reading.Inferred = true
	}
	applyFirst(endRules, p)
	if p.twins {
		applyFirst(twinDoubts, p)
	} else if !applyFirst(endRefusals, p) {
		applyFirst(endDoubts, p)
	}
}

func (p *pairing) isFree(column int) bool {
	return !p.holdsNoNames(column) && !applyFirst(attributeRules, p.candidate(column))
}

// freePairs returns the pairs of free columns, from the left.
func (p *pairing) freePairs() (pairs [][2]int) {
	for i, source := range p.free {
		for _, target := range p.free[i+1:] {
			pairs = append(pairs, [2]int{source, target})
		}
	}
	return pairs
}

// twinEnds returns the pairs of columns that are named as the ends are, and may be.
func (g *grid) twinEnds() [][2]int {
	const mostTwins = 32 // Each costs a pass over the sample.
	return without(first(twinColumns(g.titles), mostTwins), func(pair [2]int) bool {
		return namesAttribute(g.titles[pair[0]]) || slices.ContainsFunc(pair[:], g.holdsNoNames)
	})
}

func (p *pairing) hasTwins() bool {
	twins := p.twinEnds()
	if len(twins) == 0 {
		return false
	}
	p.Ends, p.twins = twins[0], true
	// Of ids and names that give one graph, the first stay the ends.
	if at := slices.IndexFunc(twins, p.areLinked); at > 0 && !p.giveSameGraph(twins[at], p.Ends) {
		p.Ends = twins[at]
	}
	return true
}

// opensWithCounter reports whether the first of three free columns could number the rows.
func (p *pairing) opensWithCounter() bool {
	return len(p.free) > 2 && len(p.body) > fewestRows && p.profile(p.free[0]).isCounter()
}

func (p *pairing) followRowNumbers() bool {
	if !p.opensWithCounter() {
		return false
	}
	opening, next := [2]int(p.free), [2]int(p.free[1:])
	// The sources of a path or a tree count the rows too, and are among its targets.
	isTree := p.areLinked(opening) && p.overlap(opening).share >= p.overlap(next).share
	areWords := p.areAlike(next) && !p.areAlike(opening)
	if areWords || p.areLinked(next) && !isTree {
		p.Ends = next
		return true
	}
	return false
}

func (p *pairing) shareValues() bool {
	pairs := p.freePairs()
	for _, pair := range pairs {
		o := p.overlap(pair)
		// Two later columns that share values are attributes of the ends, such as their countries.
		keepsAnEnd := pair[0] <= p.free[1]
		// A column that numbers the edges has the names of any small graph.
		numbersEdges := isSeries(p.profile(pair[1]).values)
		if o.link == stronglyLinked && o.share > 2*p.overlap(pairs[0]).share && keepsAnEnd && !numbersEdges {
			p.Ends = pair
			return true
		}
	}
	return false
}

func (p *pairing) comeFirst() bool {
	if len(p.free) < 2 {
		return false
	}
	p.Ends = [2]int(p.free)
	return true
}

// hasTitles reports whether a header row names the columns, and does not just number them.
func (p *pairing) hasTitles() bool {
	return p.hasHeaderRow() && !countsFrom(0, p.titles[p.usual[0]:])
}

func (p *pairing) isGuess() bool { return p.Fields > 2 && !p.areLinked(p.Ends) }

func (p *pairing) refuseNodeTable() bool {
	key := p.usual[0]
	isKey := slices.Contains([]string{"id", "nodeid", "node", "vertex", "name", "label", "key"}, fold(p.title(key)))
	namesKin := func(title string) bool { return hasWord(title, kinWords) }
	if !isKey || !p.profile(key).isDistinct() || slices.ContainsFunc(p.titles, namesKin) {
		return false
	}
	second, captions := fold(p.title(key+1)), p.profile(key+1)
	hasCaptions := slices.Contains([]string{"label", "name", "title", "id"}, second) && len(captions.counts) == captions.filled
	isNodes := hasCaptions || p.Fields > 2 && p.Ends[0] == key || !p.isFree(key+1)
	// Gephi's tables of nodes may have linked columns, such as X and Y.
	if p.areLinked(p.Ends) {
		isNodes = hasCaptions && (second == "label" || p.Ends[0] == key)
	}
	return isNodes && p.refusef("the table (%s) lists nodes, not edges; give it as %s beside a file of edges, or choose the ends with %s",
		p.headerList(), p.option("Nodes", ""), p.endOptions())
}

func (p *pairing) refuseUnknownColumns() bool {
	hasChoice := p.hasTitles() && len(p.free) > 2
	return !p.dialect.IsList() && p.isGuess() && (hasChoice || p.mayBeHeader) &&
		p.refusef("none of the columns (%s) has a usual name for the ends of an edge; choose two with %s", p.headerList(), p.endOptions())
}

func (p *pairing) refuseProse() bool {
	at := slices.IndexFunc(p.body, row.isWordy)
	if at < 0 || p.header != nil || !p.isGuess() || !p.isFree(1) {
		return false
	}
	// Three words on each of several lines may be triples.
	return (p.Fields > 3 || len(p.body) == 1) && p.refusef("%s", p.notAnEdge(p.body[at].cells))
}

// doubtEnds warns of the chosen columns.
func (d *decider) doubtEnds(g *grid, though string, pieces ...advice) bool {
	return d.doubtf("columns %s are read as the ends of each edge, though %s%s", g.describe(d.Ends), though, d.advise(pieces...))
}

func (p *pairing) doubt(though string, pieces ...advice) bool {
	return p.doubtEnds(p.grid, though, append(pieces, withEnds(p.Ends, "confirms the ends"))...)
}

func (p *pairing) doubtRival(rival [2]int) bool {
	return p.doubt(p.describe(rival)+" would fit too", withEnds(rival, "chooses those"))
}

// describe names two columns in a message.
func (g *grid) describe(pair [2]int) string {
	name := func(column int) string {
		if g.title(column) == "" {
			return strconv.Itoa(column + 1)
		}
		return message.Quote(g.title(column))
	}
	return fmt.Sprintf("%s and %s", name(pair[0]), name(pair[1]))
}

func (p *pairing) doubtOtherTwins() bool {
	for _, pair := range p.twinEnds() {
		if p.overlap(pair).link >= p.overlap(p.Ends).link && !p.giveSameGraph(pair, p.Ends) {
			return p.doubtRival(pair)
		}
	}
	return false
}

func (p *pairing) doubtMeasures() bool {
	return slices.ContainsFunc(p.Ends[:], p.holdsNoNames) && p.doubt("their values look like measures, not names")
}

// isBare reports whether the ends are the first two of several columns without names.
func (p *pairing) isBare() bool { return p.header == nil && p.Ends == firstTwo && p.Fields > 2 }

func (p *pairing) weighOne() bool { return p.isBare() && p.profile(2).counts["1"] == len(p.body) }

func (p *pairing) doubtNeighbours() bool {
	rows := p.body
	if !p.isBare() || len(rows) <= fewestRows || !p.profile(0).isDistinct() {
		return false
	}
	further := cellsFrom(rows, 2)
	areNodes := knownShare(further, tally(cellsAt(rows, 0), cellsAt(rows, 1))) == 1
	if !p.whole { // Their own rows may be yet to come.
		areNodes = areNodes || all(rows, row.isIntegers)
	}
	return areNodes && all(rows, func(r row) bool { return areDistinct(r.cells) }) &&
		p.doubt("each row may list a node's neighbours", withFormat(AdjacencyList, "reads them so"))
}

func (p *pairing) doubtGroups() bool {
	isThirdAlike := min(p.overlap([2]int{0, 2}).link, p.overlap([2]int{1, 2}).link) == stronglyLinked
	return p.isBare() && isThirdAlike && p.doubt("column 3 has the same names, as if each row were a group")
}

func (p *pairing) doubtSpacedNames() bool {
	return p.header == nil && p.wordy && p.Ends[1] > 2 && p.doubt("the names may hold spaces, and then need tabs between them")
}

func (p *pairing) doubtSkippedIntegers() bool {
	isTime := p.profile(0).isEpoch() && p.profile(0).sorted
	areIntegers := all([]int{0, 1, p.Ends[1]}, func(column int) bool { return p.profile(column).isIntegers() })
	return p.header == nil && p.Ends != firstTwo && areIntegers && !isTime && p.doubtRival(firstTwo)
}

func (p *pairing) doubtRowNumbers() bool {
	if !p.opensWithCounter() || p.Ends[0] != p.free[0] {
		return false
	}
	next := [2]int(p.free[1:])
	return p.areLinked(next) && p.doubtRival(next)
}

func (p *pairing) doubtLinkedRival() bool {
	own := p.overlap(p.Ends)
	for _, pair := range p.freePairs() {
		o := p.overlap(pair)
		// Small weights meet the names now and then, so a weak link counts only against none.
		isRival := o.link == stronglyLinked && o.share > own.share || o.link == linked && own.share == 0 && pair[1] == pair[0]+1
		if isRival && own.link < stronglyLinked && !p.giveSameGraph(pair, p.Ends) {
			return p.doubtRival(pair)
		}
	}
	return false
}

func (p *pairing) doubtPlace() bool {
	const though = "nothing but their place shows it"
	target := p.Ends[1]
	// Words after two others may as well be an end.
	hasThirdWord := p.profile(target).isWords() && p.profile(target+1).isWords()
	if hasThirdWord && p.overlap(p.Ends).link < stronglyLinked {
		return p.doubt(though)
	}
	passesOver := false
	for column := p.usual[0]; column < target; column++ {
		if column != p.Ends[0] && !p.holdsNoNames(column) {
			passesOver = true
		}
	}
	return p.isGuess() && (passesOver || p.hasTitles()) && p.doubt(though)
}

// A naming is the evidence against ends that have the usual names.
type naming struct {
	*decider
	*grid
}

func (n naming) doubtDates() bool {
	return n.profile(n.Ends[0]).isDates() && n.doubtEnds(n.grid, "they hold dates; "+n.endOptions()+" choose others")
}

func (n naming) doubtEarlierTwins() bool {
	own := n.overlap(n.Ends)
	for _, pair := range n.twinEnds() {
		isEarlier := slices.Max(pair[:]) < slices.Min(n.Ends[:])
		if isEarlier && n.overlap(pair).link >= max(own.link, linked) && !n.giveSameGraph(pair, n.Ends) {
			return n.doubtEnds(n.grid, n.describe(pair)+" would fit too", withEnds(pair, "chooses those"))
		}
	}
	return false
}

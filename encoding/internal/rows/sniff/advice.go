package sniff

import (
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/text/message"
)

// An input is all that a decision rests on.
type input struct {
	head Head
	hint Hint
	opts encoding.ReadOptions

	// retry decides anew, to try a piece of advice. It is nil during such a trial,
	// which needs no advice itself.
	retry func(input) (*decider, error)
}

// An advice is a change of the options, and what it would do.
type advice struct {
	header encoding.Header
	format string
	ends   []int
	effect string
}

const confirms = "confirms that"

func withHeader(effect string) advice { return advice{header: encoding.WithHeader, effect: effect} }

func withoutHeader(effect string) advice {
	return advice{header: encoding.WithoutHeader, effect: effect}
}

func withFormat(format, effect string) advice    { return advice{format: format, effect: effect} }
func withEnds(ends [2]int, effect string) advice { return advice{ends: ends[:], effect: effect} }

// advise words the pieces of advice that would work, as the end of a message.
func (in input) advise(pieces ...advice) string {
	var clauses []string
	for _, a := range pieces {
		if in.retry != nil && in.works(a) {
			clauses = append(clauses, in.word(a)+" "+a.effect)
		}
	}
	if len(clauses) == 0 {
		return ""
	}
	return "; " + strings.Join(clauses, ", and ")
}

// works reports whether the head of the file reads without a fault under a piece
// of advice. Any text passes for an adjacency list, so that has to look like one.
func (in input) works(a advice) bool {
	retry := in.retry
	in.retry = nil
	switch {
	case a.format != "":
		in.hint = Hint{Format: a.format, Declared: true}
	case a.ends != nil:
		in.opts.Source, in.opts.Target = strconv.Itoa(a.ends[0]+1), strconv.Itoa(a.ends[1]+1)
	default:
		in.opts.Header = a.header
	}
	d, err := retry(in)
	switch {
	case err != nil:
		return false
	case a.format == AdjacencyList:
		return d.Kind == Neighbours && (d.Nested != nil || d.mayListNeighbours())
	case d.Kind == Edges:
		return d.readsHead()
	}
	return true
}

// readsHead reports whether each row of the head is an edge.
func (d *decider) readsHead() bool {
	l := d.Layout
	l.otherReadings = func() string { return "" } // Only the fault counts here, not its words.
	rows, _ := d.head.scan(d.Dialect)
	for {
		if ok, _ := rows.Next(); !ok { // No option mends a quote.
			return true
		}
		if _, err := l.Edge(&rows.Scanner, true); err != nil && rows.Line >= d.Start {
			return false
		}
	}
}

// mayListNeighbours reports whether most rows open with a name of their own, and
// those names are listed in other rows. That is not so in baskets or in prose.
func (s sample) mayListNeighbours() bool {
	listed := listedShare(s.rows, 1)
	areListed := listed >= 0.5 || listed > 0 && !s.whole // The head shows only some of the lists.
	return areListed && 2*len(tally(cellsAt(s.rows, 0))) > len(s.rows)
}

// adviseOnRows returns the advice for a row that is no edge.
func (d *decider) adviseOnRows() string {
	asLists := withFormat(AdjacencyList, "reads each line as a node and its neighbours")
	// Other advice can be tried only if the row lies in the head.
	if d.readsHead() {
		return d.advise(asLists)
	}
	return d.advise(withHeader("passes over the first line"), asLists)
}

func (in input) word(a advice) string {
	switch {
	case a.format != "":
		return in.option("Format", a.format)
	case a.header == encoding.WithHeader:
		return in.option("Header", "WithHeader")
	case a.header == encoding.WithoutHeader:
		return in.option("Header", "WithoutHeader")
	}
	between := " "
	if in.opts.Mention == nil {
		between = " with "
	}
	return in.option("Source", strconv.Itoa(a.ends[0]+1)) + between + in.option("Target", strconv.Itoa(a.ends[1]+1))
}

func (in input) option(name, value string) string {
	return message.Option(in.opts.Mention, name, value)
}

// endOptions words the options that choose the columns of the ends.
func (in input) endOptions() string {
	return in.option("Source", "") + " and " + in.option("Target", "")
}

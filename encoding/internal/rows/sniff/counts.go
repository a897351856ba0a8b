package sniff

import "fmt"

// Counts is a first line that is either "nodes edges" or an edge between two
// integers, with what the rest of the file has shown.
type Counts struct {
	Line         int
	Nodes, Edges uint64 // as the line has them
	Records      uint64 // below it

	// InRange is true if the names below are all within 0…Nodes-1 or 1…Nodes.
	// Greatest is then the greatest of them.
	InRange  bool
	Greatest uint64

	// Names counts the names below. It is called only if the verdict is not NumberedNodes.
	Names func() uint64
}

// A Verdict says what a line of [Counts] is.
type Verdict uint8

// The verdicts.
const (
	AnEdge        Verdict = iota
	NumberedNodes         // it counts, and the nodes are all numbers in its range
	NamedNodes            // it counts, and the nodes are those that edges name
)

// manyEdges is the number of edges from which an exact count is no accident.
const manyEdges = 16

// A counting is the evidence for a [Verdict].
type counting struct {
	*Layout
	Counts
	verdict Verdict
	refusal error
}

// Judge decides what the first line is, and may add to the layout's Doubts.
func (c Counts) Judge(l *Layout) (Verdict, error) {
	j := &counting{Layout: l, Counts: c}
	applyFirst(countRules, j)
	if j.verdict != AnEdge && !l.wantsHeader() {
		l.doubtf("line %d is read as the counts of nodes and edges (%d and %d), not as an edge%s",
			c.Line, c.Nodes, c.Edges, l.advise(withHeader(confirms), withoutHeader("reads it as an edge")))
	}
	return j.verdict, j.refusal
}

// isSure reports whether an exact count needs no other evidence.
func (c *counting) isSure() bool { return c.wantsHeader() || c.Records >= manyEdges }

// fitsEdges allows for a list that has both directions of each edge.
func (c *counting) fitsEdges() bool {
	return c.Records == c.Edges || c.Records == 2*c.Edges && c.isSure()
}

func (c *counting) refusef(format string, args ...any) bool {
	c.refusal = fmt.Errorf("%s; if this line is an edge, use %s", fmt.Sprintf(format, args...), c.word(withoutHeader("")))
	return true
}

func (c *counting) refuseTruncated() bool {
	// As an edge, the line would join the two greatest names, one of them a quarter beyond the other.
	standsOut := c.InRange && c.Records >= ampleRows && c.Edges > c.Nodes+c.Nodes/4+1
	return !c.fitsEdges() && (standsOut || c.wantsHeader()) &&
		c.refusef("the header counts %d edges but the file has %d, so it may be truncated", c.Edges, c.Records)
}

func (c *counting) countRange() bool {
	// In a few edges, the names have to reach half of the range.
	fillsRange := c.Records >= 2 && c.Nodes <= 2*c.Greatest+2
	if c.fitsEdges() && c.InRange && (c.isSure() || fillsRange) {
		c.verdict = NumberedNodes
	}
	return c.verdict != AnEdge
}

func (c *counting) countNames() bool {
	if !c.fitsEdges() {
		return false
	}
	names := c.Names()
	fits := names <= c.Nodes+1 // Some programs give the greatest name, and start from 0.
	switch {
	case c.wantsHeader():
		if !fits {
			return c.refusef("the header counts %d nodes but the edges name %d", c.Nodes, names)
		}
	case names == c.Nodes && c.Records >= ampleRows:
	case fits && c.Records >= 4*manyEdges: // One coincidence less takes more edges.
	default:
		return false
	}
	if names < c.Nodes {
		c.doubtf("line %d counts %d nodes; the %d that no edge names are left out", c.Line, c.Nodes, c.Nodes-names)
	}
	c.verdict = NamedNodes
	return true
}

package labels

import (
	"math/big"
	"strconv"
	"strings"

	"gdense.example/gdense"
	"gdense.example/internal/schema"
)

// Conditions returns the conditions under which the labels were computed. One whose
// label is malformed is zero.
func (r Reader) Conditions() gdense.Conditions {
	c := r.StatedConditions()
	c.Multi = c.Multi || r.impliesMulti()
	c.Seeds = r.seeds()
	return c
}

// StatedConditions returns those conditions that are labels of the graph, and so
// takes no pass over its nodes or edges.
func (r Reader) StatedConditions() gdense.Conditions {
	count := func(name string) int {
		n, _, _ := r.Count(name)
		return int(n)
	}
	attribute := func(name string) string {
		text, _ := r.doc.GraphAttrs.Column(name).Text(0) // untrimmed, as spaces may be part of a name
		return text
	}
	return gdense.Conditions{
		Multi:       r.IsTrue(schema.Multi),
		Loops:       r.IsTrue(schema.Loops),
		Even:        r.IsTrue(schema.Even),
		FewestTurns: r.IsTrue(schema.FewestTurns),
		Weight:      attribute(schema.Weight),
		NodeWeight:  attribute(schema.NodeWeight),
		Top:         count(schema.Top),
		MinSize:     count(schema.MinSize),
		MaxSize:     count(schema.MaxSize),
		DampHubs:    r.IsTrue(schema.DampHubs),
		Clique:      count(schema.Clique),
		Sets:        r.IsTrue(schema.Sets),
		Directed:    r.IsTrue(schema.Directed),

		DampBridges: r.IsTrue(schema.DampBridges),
		Undamped:    attribute(schema.Undamped),
	}
}

// seeds lists the positions of the nodes that are labelled as seeds.
func (r Reader) seeds() string {
	if !r.Has(schema.Seed) {
		return ""
	}
	var seeds []string
	isSeed := r.Marked(schema.Seed)
	for node := range r.doc.NumNodes() {
		if isSeed(node) {
			seeds = append(seeds, strconv.Itoa(node))
		}
	}
	return strings.Join(seeds, " ")
}

// impliesMulti reports whether the labels count every repeat without saying so.
// A table has no graph labels, and the first release marshalled results without
// their conditions.
func (r Reader) impliesMulti() bool {
	if r.Text(schema.WasDirected) != "" || r.IsTrue(schema.Sets) {
		return false
	}
	onEdges := func(name string) bool { return r.doc.EdgeAttrs.Column(name) != nil }
	sharesInTable := onEdges(schema.Share) && !r.Has(schema.FormatVersion)
	labelsEveryEdge := onEdges(schema.Pseudoforest) || onEdges(schema.Forest) || sharesInTable
	if !labelsEveryEdge && !r.isDensestAlone() {
		return false
	}
	reasons := r.doc.EdgeAttrs.Column(schema.Skipped)
	for record := range r.doc.Edges {
		if Text(reasons, record) == schema.Parallel {
			return false
		}
	}
	return true
}

// isDensestAlone reports whether the document is a densest subgraph alone, with
// a density that counts every record.
func (r Reader) isDensestAlone() bool {
	nodes := r.doc.NumNodes()
	if nodes == 0 || r.Text(schema.MaxDensity) != big.NewRat(int64(len(r.doc.Edges)), int64(nodes)).String() {
		return false
	}
	isDensest := r.Marked(schema.Densest)
	for node := range nodes {
		if !isDensest(node) {
			return false
		}
	}
	return true
}

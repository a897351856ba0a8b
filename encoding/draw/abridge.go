package draw

import (
	"context"
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/internal/mem"
)

// abridge fills the scene for a graph that is too big to read.
func (s *scene) abridge(ctx context.Context, doc *encoding.Document, edges []int32, opts Options) error {
	filled := 0 // the classes that are not empty
	for _, c := range s.classes {
		filled += min(c.count, 1)
	}
	if (opts.View == Layers || opts.View == Groups) && filled > 1 {
		return s.summarize(ctx, doc, edges, opts)
	}
	if err := s.takeDensest(ctx, doc, edges); err != nil {
		return err
	}
	part := s.portion(doc.NumNodes(), len(edges))
	s.scope = "Densest part only: " + part
	s.notes = append(s.notes, "The title and the legend count the whole graph.")
	if s.chart != nil {
		s.inset = s.chart()
	} else if opts.View == Densest && filled > 1 {
		s.addSummary(doc, edges)
	}
	opts.Warn("the graph is too big to read, so only its densest part is drawn (" + part + "); " + opts.mention("All") + " draws everything")
	return nil
}

// takeDensest takes a part of the densest subgraph. Where that has too few coloured
// edges to show their trees, it takes one of coloured edges alone.
func (s *scene) takeDensest(ctx context.Context, doc *encoding.Document, edges []int32) error {
	if err := s.takePart(ctx, doc, edges, inDensest(doc)); err != nil || s.ofNodes {
		return err
	}
	isGrey, grey := func(edge int32) bool { return s.classes[s.classOf[edge]].muted }, 0
	for _, e := range s.edges {
		if isGrey(int32(e.row)) {
			grey++
		}
	}
	if 2*grey <= len(s.edges) || len(s.nodes) == doc.NumNodes() {
		return nil
	}
	coloured := slices.DeleteFunc(slices.Clone(edges), isGrey)
	s.nodes, s.edges = nil, nil
	s.notes = append(s.notes, "Only the coloured edges are drawn.")
	return s.takePart(ctx, doc, coloured, withNeighbourIn(doc, coloured, inDensest(doc)))
}

// withNeighbourIn narrows a set to the nodes that some of the edges join to another
// of the set.
func withNeighbourIn(doc *encoding.Document, edges []int32, inSet func(node int) bool) func(node int) bool {
	joined := mem.Make[bool](doc.NumNodes())
	for _, edge := range edges {
		if ends := doc.Edges[edge]; inSet(int(ends[0])) && inSet(int(ends[1])) {
			joined[ends[0]], joined[ends[1]] = true, true
		}
	}
	return func(node int) bool { return joined[node] }
}

// takePart takes a readable part of some edges.
func (s *scene) takePart(ctx context.Context, doc *encoding.Document, edges []int32, preferred func(node int) bool) error {
	fits := partBudget.holds
	if s.chart != nil { // the views with a chart colour or direct each edge
		fits = canBeTraced
	}
	rows, err := densePart(ctx, doc, edges, preferred, fits)
	s.take(doc, rows, edges)
	s.edges = s.edges[:min(len(s.edges), partBudget.edges)] // a part has two nodes at least, and they may have any number of parallel edges
	return err
}

// portion says how much of a whole the scene has: "80 of 1,007 nodes and 160 of 2,000 edges".
func (s *scene) portion(nodes, edges int) string {
	return fmt.Sprintf("%s of %s and %s of %s", grouped(len(s.nodes)), plural(nodes, "node"), grouped(len(s.edges)), plural(edges, "edge"))
}

// summarize draws a circle for each class. A single group also shows its members.
func (s *scene) summarize(ctx context.Context, doc *encoding.Document, edges []int32, opts Options) error {
	if s.groups != nil && len(s.classes) == 2 {
		if err := s.takeGroups(ctx, doc, edges, opts); err != nil {
			return err
		}
	}
	s.addSummary(doc, edges)
	opts.Warn("the graph is too big to read, so a summary is drawn; " + opts.mention("All") + " draws everything")
	return nil
}

// addSummary adds the summary, alone or beside the members of the first class.
func (s *scene) addSummary(doc *encoding.Document, edges []int32) {
	whole := "summary of " + plural(doc.NumNodes(), "node") + " and " + plural(len(edges), "edge")
	st := s.style
	if len(s.nodes) > 0 {
		st = st.withNeighbours(doc, edges)
		s.notes = append(s.notes, "To the right is a "+whole+".")
	} else {
		s.scope, s.placed = "A "+whole, true
	}
	circles := newSummary(doc, edges, st)
	s.inset = circles
	if s.groups != nil || len(s.nodes) == 0 {
		s.legendClasses = nil
	}
	s.notes = append(s.notes, summaryKey)
	s.noteCount("The thinnest lines have no number", len(circles.links)-countsShown)
}

// withNeighbours divides the second of two classes into the neighbours of the first,
// and the nodes beyond.
func (s *style) withNeighbours(doc *encoding.Document, edges []int32) *style {
	const first, beyond, neighbours = 0, 1, 2
	three := &style{classOf: slices.Clone(s.classOf), classes: append(slices.Clone(s.classes), class{color: dim, name: "its neighbours"})}
	three.classes[beyond].name = "further away"
	for _, edge := range edges {
		for i, end := range doc.Edges[edge] {
			if three.classOf[end] == beyond && three.classOf[doc.Edges[edge][1-i]] == first {
				three.classes[beyond].count--
				three.put(int(end), neighbours)
			}
		}
	}
	return three
}

// takeGroups takes the members of the groups that have a class, or a part of them.
func (s *scene) takeGroups(ctx context.Context, doc *encoding.Document, edges []int32, opts Options) error {
	rest := len(s.classes) - 1
	s.legendClasses = s.classes[:rest]
	isMember := func(node int) bool { return int(s.classOf[node]) < rest }
	inside := slices.DeleteFunc(slices.Clone(edges), func(edge int32) bool {
		return !isMember(int(doc.Edges[edge][0])) || !isMember(int(doc.Edges[edge][1]))
	})
	if s.groups.asked.Directed && rest == 1 {
		inside = slices.DeleteFunc(inside, func(edge int32) bool { return !s.groups.holds(int(edge)) })
		s.notes = append(s.notes, "Of the arcs among the members, only those from a source to a target are drawn.")
	}
	var members []int32
	for node := range s.classOf {
		if isMember(node) {
			members = append(members, int32(node))
		}
	}
	if opts.All || wholeBudget.holds(len(members), len(inside)) {
		s.take(doc, members, inside)
		return nil
	}
	err := s.takePart(ctx, doc, inside, isMember)
	part := s.portion(len(members), len(inside))
	s.scope = "Densest members only: " + part
	opts.Warn("the members are too many to read, so only the densest are drawn (" + part + "); " + opts.mention("All") + " draws them all")
	return err
}

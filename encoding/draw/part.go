package draw

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// A budget is a size of picture. Repeats count as one edge, since they share a line.
type budget struct{ nodes, edges int }

var (
	// Beyond this, captions do not fit in their nodes on one screen.
	boxBudget = budget{nodes: 200, edges: 500}

	// Beyond this, dots run together on one page, and sfdp takes more than seconds.
	wholeBudget = budget{nodes: 5000, edges: 50_000}

	// A sparse graph with positions, such as a street map, stays readable at a far greater size.
	mapBudget = budget{nodes: 20_000, edges: 30_000}
)

func (b budget) holds(nodes, edges int) bool { return nodes <= b.nodes && edges <= b.edges }

// A subject is what a view is about, as sets of nodes from the most important down.
type subject struct {
	nodes []int32 // set by set
	setOf func(node int32) int32

	// name says what the sets from the first to the last are.
	name func(first, last int32) string
}

// subjectOf returns the groups or the layers that have a colour, or else the densest
// subgraph, which forces the number of forests. Without those it is the whole graph.
func subjectOf(doc *encoding.Document, st *style, view View) subject {
	sub := subject{setOf: func(int32) int32 { return 0 }, name: func(_, _ int32) string { return "the densest subgraph" }}
	isMember := func(node int) bool { return !st.classes[st.classOf[node]].muted }
	switch {
	case view == Groups || view == Layers:
		numbers := labels.Counts(doc.NodeAttrs.Column(view.label().Name), doc.NumNodes())
		sub.setOf = func(node int32) int32 { return numbers[node] }
		sub.name = func(first, last int32) string {
			if first == last {
				return view.label().Name[len(schema.Prefix):] + " " + grouped(int(first))
			}
			return string(view) + " " + span(int(first), int(last))
		}
	case view == Densest:
		sub.name = func(_, _ int32) string { return "the " + st.classes[0].name }
	case labels.Of(doc).Has(schema.MaxDensity):
		isMember = labels.Of(doc).Marked(schema.Densest)
	default:
		isMember = labels.Of(doc).Marked(schema.Witness)
		sub.name = func(_, _ int32) string { return "a dense subgraph" }
	}
	sub.nodes = nodesWhere(doc, isMember)
	if len(sub.nodes) == 0 || len(sub.nodes) == doc.NumNodes() && view != Groups && view != Layers {
		sub.nodes = nodesWhere(doc, func(int) bool { return true })
		sub.name = func(_, _ int32) string { return "the graph" }
	}
	slices.SortStableFunc(sub.nodes, func(a, b int32) int { return cmp.Compare(sub.setOf(a), sub.setOf(b)) })
	return sub
}

func nodesWhere(doc *encoding.Document, wanted func(node int) bool) (nodes []int32) {
	for node := range doc.NumNodes() {
		if wanted(node) {
			nodes = append(nodes, int32(node))
		}
	}
	return nodes
}

// part returns as many whole sets as fit in a picture, or a sample of the first if
// none does, and says what that is.
func (sub subject) part(links adjacency) (nodes []int32, name string) {
	first := sub.setOf(sub.nodes[0])
	count, _ := links.fitting(sub.nodes)
	for 0 < count && count < len(sub.nodes) && sub.setOf(sub.nodes[count-1]) == sub.setOf(sub.nodes[count]) {
		count--
	}
	if count > 0 {
		return sub.nodes[:count], sub.name(first, sub.setOf(sub.nodes[count-1])) + " alone"
	}

	// A random sample has the set's share of linked pairs. The seed is fixed, so that
	// the picture can be repeated.
	set := slices.DeleteFunc(slices.Clone(sub.nodes), func(node int32) bool { return sub.setOf(node) != first })
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(set), func(i, j int) { set[i], set[j] = set[j], set[i] })
	if count, pairs := links.fitting(set); pairs >= count {
		return set[:count], "a random sample of " + sub.name(first, first)
	}
	// With fewer edges than nodes it would be dust, which resembles nothing.
	set = links.outwards(set, wholeBudget.nodes)
	count, _ = links.fitting(set)
	return set[:count], "a random region of " + sub.name(first, first)
}

// fitting returns how many of the nodes, from the first, fit in one picture, and how
// many pairs of those are linked.
func (a adjacency) fitting(nodes []int32) (count, pairs int) {
	// lastLink is 0 for a node that is not taken, and else tells which node last counted it.
	lastLink := mem.Make[int32](len(a.starts) - 1)
	for i, node := range nodes {
		mark, more := int32(i+1), 0
		for _, next := range a.of(node) {
			if lastLink[next] != 0 && lastLink[next] != mark {
				lastLink[next] = mark
				more++
			}
		}
		if !wholeBudget.holds(i+1, pairs+more) {
			return i, pairs
		}
		lastLink[node], pairs = mark, pairs+more
	}
	return len(nodes), pairs
}

// outwards lists a set breadth first from its first node, until it has enough. When a
// component is used up, it goes on from the next node of the set.
func (a adjacency) outwards(set []int32, enough int) (order []int32) {
	waiting := mem.Make[bool](len(a.starts) - 1)
	for _, node := range set {
		waiting[node] = true
	}
	reach := func(nodes ...int32) {
		for _, node := range nodes {
			if waiting[node] && len(order) < enough {
				order, waiting[node] = append(order, node), false
			}
		}
	}
	done := 0
	for _, start := range set {
		for reach(start); done < len(order); done++ {
			reach(a.of(order[done])...)
		}
	}
	return order
}

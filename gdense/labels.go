package gdense

import (
	"slices"
	"strconv"
	"sync"

	"gdense.example/adapters"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// Labels are a result's labels as columns. A node's row is its rank in order of
// ID, and an edge's row its [Edge.ID], which follows the order of its ends.
type Labels struct {
	set *labelSet
}

// Of returns the graph that was asked about, or nil for a zero value.
func (l Labels) Of() *adapters.Graph {
	if l.set == nil {
		return nil
	}
	return (*adapters.Graph)(l.set.graph)
}

// Graph returns the labels of the graph, which have the one row 0.
func (l Labels) Graph() []Label { return slices.Clone(l.set.orEmpty().ofGraph.get()) }

// Nodes returns the labels of the nodes.
func (l Labels) Nodes() []Label { return slices.Clone(l.set.orEmpty().ofNodes.get()) }

// Edges returns the labels of the edges.
func (l Labels) Edges() []Label { return slices.Clone(l.set.orEmpty().ofEdges.get()) }

// Heads returns, for each edge, the row of the node that it points at. It is nil
// unless the result directs the edges.
func (l Labels) Heads() []int32 {
	if placed := l.set.orEmpty().direction.get(); placed != nil {
		return mem.Clone(placed.head)
	}
	return nil
}

// A Label is one of the attributes that docs/labels.md defines.
type Label struct {
	Name string

	// Value returns the text for a row, or "" if the row lacks the label. An edge
	// is taken to lead from its lower ID to its higher one.
	Value func(row int) string
}

// A labelSet is all that a result's views and files are made from, so the two
// cannot differ. Its labels are worked out when they are first needed.
type labelSet struct {
	graph      *snapshot.Graph
	conditions Conditions

	// direction places each edge at its head. It is nil if they have none.
	direction lazy[*placement]

	// forests and pseudoforests give each edge its part, or are nil.
	forests, pseudoforests lazy[*placement]

	// ownArcs, if not nil, lists the edges as the caller directed them, for a
	// result that is about those directions.
	ownArcs func() []arc

	ofGraph, ofNodes, ofEdges lazy[[]Label]
}

// A pending label is one that has not been worked out yet.
type pending struct {
	name   string
	values func() func(row int) string
}

// newLabelSet adds the labels that state the conditions and the indegrees.
func newLabelSet(g *snapshot.Graph, conditions Conditions, direction lazy[*placement], labels ...pending) *labelSet {
	s := &labelSet{graph: g, conditions: conditions, direction: direction}
	if direction != nil {
		labels = append(labels, numbers(schema.Indegree, s.indegrees))
	}
	labels = append(labels, constant(schema.FormatVersion, strconv.Itoa(schema.Version)))
	labels = append(labels, conditions.labels()...)
	slices.SortStableFunc(labels, func(a, b pending) int { return schema.Compare(a.name, b.name) })
	on := func(owner schema.Owner) lazy[[]Label] {
		return sync.OnceValue(func() []Label {
			own := slices.DeleteFunc(slices.Clone(labels), func(l pending) bool { return schema.Lookup(l.name).On != owner })
			return workOut(own, owner == schema.OnEdge && g.Rows().Size() >= parallelLabelsFrom)
		})
	}
	s.ofGraph, s.ofNodes, s.ofEdges = on(schema.OnGraph), on(schema.OnNode), on(schema.OnEdge)
	return s
}

// parallelLabelsFrom is the number of edges from which each of their labels is
// worth a goroutine: it then takes far longer than waking a core.
const parallelLabelsFrom = 1 << 16

func workOut(labels []pending, inParallel bool) []Label {
	list := make([]Label, len(labels))
	work := func(i int) { list[i] = Label{labels[i].name, labels[i].values()} }
	if inParallel {
		parallel.For(len(labels), work)
		return list
	}
	for i := range labels {
		work(i)
	}
	return list
}

// orEmpty returns no labels on the empty graph for a zero value.
func (s *labelSet) orEmpty() *labelSet {
	if s == nil {
		return noLabels()
	}
	return s
}

var noLabels = sync.OnceValue(func() *labelSet { return &labelSet{graph: snapshot.Empty()} })

func (s *labelSet) indegrees() []int32 {
	indegrees := make([]int32, s.graph.Rows().Order())
	for _, head := range s.direction().head {
		indegrees[head]++
	}
	return indegrees
}

// A placement gives each edge, by number, its head and its (pseudo)forest.
type placement struct {
	head, part []int32
}

// partOf returns -1 for a nil p.
func (p *placement) partOf(edge int32) int {
	if p == nil {
		return -1
	}
	return int(p.part[edge])
}

// place returns the placement of an orientation. parts gives each arc's forest. If
// it is nil, a node's i-th incoming arc is in pseudoforest i.
func place(g *snapshot.Graph, arcs *csr.Oriented, parts []int32) lazy[*placement] {
	return sync.OnceValue(func() *placement {
		p := &placement{head: mem.Make[int32](len(arcs.Tail))}
		return p.fill(g, arcs, parts)
	})
}

// placeParts is [place] without the heads, for a result that directs its edges otherwise.
func placeParts(g *snapshot.Graph, arcs *csr.Oriented, parts []int32) lazy[*placement] {
	return sync.OnceValue(func() *placement { return new(placement).fill(g, arcs, parts) })
}

func (p *placement) fill(g *snapshot.Graph, arcs *csr.Oriented, parts []int32) *placement {
	p.part = mem.Make[int32](len(arcs.Tail))
	for head, edges := range g.Index().EdgesInto(arcs) {
		begin, _ := arcs.Span(head)
		for i, edge := range edges {
			p.part[edge] = int32(i)
			if parts != nil {
				p.part[edge] = parts[int(begin)+i]
			}
			if p.head != nil {
				p.head[edge] = head
			}
		}
	}
	return p
}

func constant(name, value string) pending {
	return pending{name, func() func(int) string { return func(int) string { return value } }}
}

// numbers leaves the label off a row whose number is negative.
func numbers(name string, list func() []int32) pending {
	return pending{name, func() func(int) string {
		values := list()
		// Converting a number allocates, so the usual ones are converted once.
		small := make([]string, min(len(values), 1<<12))
		for n := range small {
			small[n] = strconv.Itoa(n)
		}
		return func(row int) string {
			if n := uint(values[row]); n < uint(len(small)) {
				return small[n]
			}
			if values[row] < 0 {
				return ""
			}
			return strconv.Itoa(int(values[row]))
		}
	}}
}

func marks(name string, g *snapshot.Graph, nodes []int32) pending {
	return pending{name, func() func(int) string {
		marked := g.Rows().Marks(nodes)
		return func(v int) string { return strconv.FormatBool(marked[v]) }
	}}
}

// byClass gives each node the text of its class.
func byClass(name string, class []int32, classes int, text func(class int) string) pending {
	return pending{name, func() func(int) string {
		texts := make([]string, classes)
		for i := range texts {
			texts[i] = text(i)
		}
		return func(v int) string { return texts[class[v]] }
	}}
}

func weights(name string, list func() *exact.List) pending {
	return pending{name, func() func(int) string {
		values := list()
		return func(row int) string { return values.At(row).String() }
	}}
}

package gdense

import (
	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/snapshot"
)

// An UndirectedView is a view of some nodes and all the edges among them.
type UndirectedView struct {
	View
}

// newUndirected takes the ascending members if partial is true, and else all nodes.
func newUndirected(set *labelSet, members []int32, partial bool) UndirectedView {
	return UndirectedView{View{set: set, members: members, partial: partial, out: sortedArcs(func() []arc {
		if partial {
			return inducedArcs(set.graph, members)
		}
		var arcs []arc
		number := int32(0)
		for u, v := range set.graph.Rows().Edges() {
			arcs = append(arcs, arc{u, v, number}, arc{v, u, number})
			number++
		}
		return arcs
	})}}
}

// inducedArcs returns both arcs of each edge among some ascending nodes.
func inducedArcs(g *snapshot.Graph, members []int32) (arcs []arc) {
	var last arc
	for u, v := range g.Rows().EdgesWithin(members) {
		if last.from == u && last.to == v {
			last.number++
		} else {
			first, _ := g.Index().Between(u, v)
			last = arc{u, v, first}
		}
		arcs = append(arcs, last, last.reversed())
	}
	return arcs
}

// EdgeBetween returns the [Edge] from x to y, or nil.
func (u *UndirectedView) EdgeBetween(xid, yid int64) graph.Edge { return u.Edge(xid, yid) }

// LinesBetween returns every [Edge] from x to y.
func (u *UndirectedView) LinesBetween(xid, yid int64) graph.Lines { return u.Lines(xid, yid) }

// WeightedEdgeBetween is the same as WeightedEdge.
func (u *UndirectedView) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return u.WeightedEdge(xid, yid)
}

// WeightedLinesBetween is the same as WeightedLines.
func (u *UndirectedView) WeightedLinesBetween(xid, yid int64) graph.WeightedLines {
	return u.WeightedLines(xid, yid)
}

// Edges returns the edges. Of parallel ones, it returns the first.
func (u *UndirectedView) Edges() graph.Edges {
	return u.edges(func(a arc) bool { return a.from < a.to })
}

// WeightedEdges returns the WeightedEdge of each pair of neighbours.
func (u *UndirectedView) WeightedEdges() graph.WeightedEdges { return u.weightedEdges(u.Edges()) }

package gdense

import (
	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/snapshot"
)

// An UndirectedView is a result as a [graph.WeightedUndirected] and a
// [graph.WeightedUndirectedMultigraph]: some of the caller's nodes, and all the
// edges among them.
type UndirectedView struct {
	View
}

// newUndirected takes the ascending members if partial is true, and else all nodes.
func newUndirected(set *labelSet, members []int32, partial bool) UndirectedView {
	rows := newAdjacency(set.graph.Rows().Order(), func() []arc {
		if partial {
			return inducedArcs(set.graph, members)
		}
		arcs := make([]arc, 0, 2*set.graph.Rows().Size())
		for u, v := range set.graph.Rows().Edges() {
			a := arc{u, v, int32(len(arcs) / 2)}
			arcs = append(arcs, a, a.reversed())
		}
		return arcs
	}, byTail)
	return UndirectedView{View{set: set, members: members, partial: partial, whole: !partial, out: rows, in: rows, undirected: true}}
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

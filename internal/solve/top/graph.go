package top

import (
	"cmp"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A Graph is what groups are taken from. A part is cut out of it in a time that
// follows the size of the part alone.
type Graph struct {
	rows     *csr.Graph
	weighted *answer.WeightedGraph // nil without weights
	edgeAt   []int32               // the edge of weighted at each place of the rows
}

// Unweighted returns the graph of some rows.
func Unweighted(rows *csr.Graph) *Graph { return &Graph{rows: rows} }

// Weighted returns the graph of the edges that weigh more than 0.
func Weighted(list *answer.WeightedGraph) *Graph {
	positive := mem.Make[int32](len(list.Edges))[:0]
	start := mem.Make[uint32](list.Order + 1)
	for i, e := range list.Edges {
		if list.EdgeWeights.At(i).Sign() > 0 {
			positive = append(positive, int32(i))
			start[e[0]+1]++
			start[e[1]+1]++
		}
	}
	for v := range list.Order {
		start[v+1] += start[v]
	}
	type arc struct{ to, edge int32 }
	unsorted, next := mem.Make[arc](2*len(positive)), mem.Clone(start)
	for _, i := range positive {
		u, v := list.Edges[i][0], list.Edges[i][1]
		unsorted[next[u]], unsorted[next[v]] = arc{v, i}, arc{u, i}
		next[u]++
		next[v]++
	}
	// Each node in turn joins the rows of its neighbours, which therefore ascend.
	g := &Graph{&csr.Graph{Start: start, Adj: mem.Make[int32](len(unsorted))}, list, mem.Make[int32](len(unsorted))}
	copy(next, start)
	for v := range int32(list.Order) {
		for _, a := range unsorted[start[v]:start[v+1]] {
			g.rows.Adj[next[a.to]], g.edgeAt[next[a.to]] = v, a.edge
			next[a.to]++
		}
	}
	return g
}

// A Part is an induced subgraph, whose node i stands for Nodes[i].
type Part struct {
	Nodes    []int32 // ascending
	Rows     *csr.Graph
	Weighted *answer.WeightedGraph // nil without weights
}

// cut returns the part on some ascending nodes. place is scratch space with a 0 for
// each node of the graph.
func (g *Graph) cut(nodes, place []int32) Part {
	if len(nodes) == g.rows.Order() {
		return Part{nodes, g.rows, g.weighted}
	}
	most := 0
	for i, v := range nodes {
		place[v] = int32(i) + 1
		most += int(g.rows.Degree(v))
	}
	start, adj := mem.Make[uint32](len(nodes)+1), mem.Make[int32](most)[:0]
	for i, v := range nodes {
		for _, u := range g.rows.Neighbours(v) {
			if place[u] != 0 {
				adj = append(adj, place[u]-1)
			}
		}
		start[i+1] = uint32(len(adj))
	}
	part := Part{Nodes: nodes, Rows: &csr.Graph{Start: start, Adj: adj}}
	if g.weighted != nil {
		part.Weighted = g.list(part, place)
	}
	for _, v := range nodes {
		place[v] = 0
	}
	return part
}

// list returns the weighted edges of a part, given one more than each node's place in it.
func (g *Graph) list(part Part, place []int32) *answer.WeightedGraph {
	ends, edges := mem.Make[[2]int32](part.Rows.Size())[:0], mem.Make[int32](part.Rows.Size())[:0]
	for i, v := range part.Nodes {
		for k, u := range g.rows.Neighbours(v) {
			if u > v && place[u] != 0 {
				ends = append(ends, [2]int32{int32(i), place[u] - 1})
				edges = append(edges, g.edgeAt[int(g.rows.Start[v])+k])
			}
		}
	}
	return &answer.WeightedGraph{
		Order: len(part.Nodes), Edges: ends,
		EdgeWeights: g.weighted.EdgeWeights.Select(edges), NodeWeights: g.weighted.NodeWeights.Select(part.Nodes),
	}
}

// volume measures the work of solving some nodes: it counts them and their arcs.
func (g *Graph) volume(nodes []int32) int {
	volume := len(nodes)
	for _, v := range nodes {
		volume += int(g.rows.Degree(v))
	}
	return volume
}

// bundles divides ascending nodes into ascending sets with no edge between them.
// A component of the given volume or more is a set by itself, and the others are
// bundled up to that volume. place is as for [Graph.cut].
func (g *Graph) bundles(nodes []int32, volume int, place []int32) [][]int32 {
	const waiting, reached = -1, -2
	for _, v := range nodes {
		place[v] = waiting
	}
	var sizes []int
	var open, openVolume int // the bundle that takes the small components
	component := mem.Make[int32](len(nodes))
	for _, start := range nodes {
		if place[start] != waiting {
			continue
		}
		component, place[start] = append(component[:0], start), reached
		for i := 0; i < len(component); i++ {
			for _, u := range g.rows.Neighbours(component[i]) {
				if place[u] == waiting {
					component, place[u] = append(component, u), reached
				}
			}
		}
		bundle := len(sizes)
		switch own := g.volume(component); {
		case own >= volume:
			sizes = append(sizes, 0)
		case openVolume == 0 || openVolume >= volume:
			sizes, open, openVolume = append(sizes, 0), bundle, own
		default:
			bundle, openVolume = open, openVolume+own
		}
		sizes[bundle] += len(component)
		for _, v := range component {
			place[v] = int32(bundle)
		}
	}
	bundles := make([][]int32, len(sizes))
	for i, size := range sizes {
		bundles[i] = mem.Make[int32](size)[:0]
	}
	for _, v := range nodes {
		bundles[place[v]], place[v] = append(bundles[place[v]], v), 0
	}
	return bundles
}

// Pieces returns the connected pieces of the subgraph on the given ascending
// nodes, each ascending. The largest come first, and among equals the one with
// the lowest node.
func Pieces(g *csr.Graph, nodes []int32) [][]int32 {
	return Unweighted(g).pieces(nodes, mem.Make[int32](g.Order()))
}

func (g *Graph) pieces(nodes, place []int32) [][]int32 {
	pieces := g.bundles(nodes, 0, place)
	slices.SortStableFunc(pieces, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return pieces
}

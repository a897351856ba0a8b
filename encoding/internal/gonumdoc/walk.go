package gonumdoc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/dotid"
)

// none stands for no group and no node in an [encoding.Group].
const none = -1

// FromGraph returns the document of a graph and its subgraphs, with nodes and edges in
// the order of their IDs. A multigraph gives each of its lines.
func FromGraph(ctx context.Context, g Graph) (*encoding.Document, error) {
	if snapshot.IsNil(g) {
		return nil, errors.New("the graph is nil")
	}
	doc := &encoding.Document{Name: dotIDOf(g), Directed: IsDirected(g)}
	w := &walker{ctx: ctx, doc: doc, rows: map[string]int32{}}
	if _, multi := g.(graph.Multigraph); !multi {
		w.subgraphEdges = map[[2]int32]int{}
	}
	w.attrs.setDefaults(g)
	if _, err := w.add(g, scope{group: none}); err != nil {
		return nil, err
	}
	doc.Nodes, doc.GraphAttrs = w.names, ownAttributes(g)
	w.attrs.addTo(doc)
	return doc, nil
}

// A walker gathers a graph and its subgraphs into a document. As in DOT, a name is
// the same node in all of them.
type walker struct {
	ctx       context.Context
	doc       *encoding.Document
	names     encoding.NameList
	rows      map[string]int32
	inCluster []bool // for each node
	attrs     attributeTables

	// subgraphEdges has the row of each edge that a subgraph has added, so that the
	// graph around it does not add it again. It is nil for a multigraph.
	subgraphEdges map[[2]int32]int
}

// A scope is what a subgraph inherits.
type scope struct {
	depth int
	group int // the innermost cluster

	// The defaults of the enclosing subgraphs, outermost first.
	nodeDefaults, edgeDefaults []gonumencoding.Attributer
}

// add adds a graph, and returns the rows of all nodes in it.
func (w *walker) add(g Graph, in scope) (all []int32, err error) {
	for _, sub := range structureOf(g) {
		rows, err := w.addSubgraph(sub, dotIDOf(sub), in)
		if err != nil {
			return nil, err
		}
		all = append(all, rows...)
	}
	nodes := sortedNodes(g.Nodes())
	ends, err := w.addNodes(nodes, in)
	if err != nil {
		return nil, err
	}
	return append(all, slices.Concat(ends...)...), w.addLinks(g, nodes, ends, in)
}

func (w *walker) addSubgraph(g Graph, name string, in scope) ([]int32, error) {
	switch in.depth++; {
	case g == nil:
		return nil, errors.New("a subgraph is nil")
	case IsDirected(g) != w.doc.Directed:
		return nil, fmt.Errorf("only one of the graph and its subgraph %.60q is directed", name)
	case in.depth > build.MaxDepth:
		return nil, fmt.Errorf("%w: subgraphs are nested more than %d deep", encoding.ErrLimit, build.MaxDepth)
	}
	nodes, edges := defaultsOf(g)
	in.nodeDefaults = append(slices.Clip(in.nodeDefaults), nodes)
	in.edgeDefaults = append(slices.Clip(in.edgeDefaults), edges)
	if dotid.IsCluster(name) {
		w.doc.Groups = append(w.doc.Groups, encoding.Group{Name: name, Node: none, Parent: in.group, Attrs: ownAttributes(g)})
		in.group = len(w.doc.Groups) - 1
	}
	return w.add(g, in)
}

// addNodes returns the rows that each node stands for: its own, or those of its subgraph.
func (w *walker) addNodes(nodes []graph.Node, in scope) ([][]int32, error) {
	ends := make([][]int32, len(nodes))
	taken := make(idsByName, len(nodes))
	for i, n := range nodes {
		name := nameOf(n)
		if sub, ok := subgraphOf(n); ok {
			rows, err := w.addSubgraph(sub, cmp.Or(dotIDOf(sub), name), in)
			if err != nil {
				return nil, err
			}
			ends[i] = slices.Compact(slices.Sorted(slices.Values(rows)))
			continue
		}
		if err := taken.add(name, n.ID()); err != nil {
			return nil, err
		}
		ends[i] = []int32{w.addNode(n, name, in)}
	}
	return ends, nil
}

// idsByName finds two nodes of one name, which a file could not tell apart.
type idsByName map[string]int64

func (ids idsByName) add(name string, id int64) error {
	if other, taken := ids[name]; taken {
		return fmt.Errorf("nodes %d and %d are both named %.60q", other, id, name)
	}
	ids[name] = id
	return nil
}

func (w *walker) addNode(n graph.Node, name string, in scope) int32 {
	row, known := w.rows[name]
	if !known {
		row = int32(len(w.names))
		w.rows[name], w.names, w.inCluster = row, append(w.names, name), append(w.inCluster, false)
		w.attrs.nodes.setAll(int(row), in.nodeDefaults...)
	}
	if in.group != none && !w.inCluster[row] {
		cluster := &w.doc.Groups[in.group]
		cluster.Members, w.inCluster[row] = append(cluster.Members, row), true
	}
	w.attrs.setNode(int(row), n)
	return row
}

func (w *walker) addLinks(g Graph, nodes []graph.Node, ends [][]int32, in scope) error {
	for from, u := range nodes {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		for _, v := range sortedNodes(g.From(u.ID())) {
			to, found := slices.BinarySearchFunc(nodes, v, compareIDs)
			if !found {
				return fmt.Errorf("an edge ends on node %d, which the graph does not list", v.ID())
			}
			if !w.doc.Directed && to < from {
				continue
			}
			for _, e := range linksOf(g, u.ID(), v.ID()) {
				tails, heads := ends[from], ends[to]
				if !w.doc.Directed && e.From().ID() == v.ID() { // its ports follow its own ends
					tails, heads = heads, tails
				}
				w.addLink(e, weightOf(g, e), tails, heads, in)
			}
		}
	}
	return nil
}

// addLink adds a record from each tail to each head. An end has several rows if it is a subgraph.
func (w *walker) addLink(e link, weight string, tails, heads []int32, in scope) {
	ports, _ := e.(dot.Porter)
	attrs, _ := e.(gonumencoding.Attributer)
	for _, tail := range tails {
		for _, head := range heads {
			w.attrs.setEdge(w.edgeRow([2]int32{tail, head}, in), weight, ports, attrs)
		}
	}
}

// edgeRow returns the row of an edge, which is added unless a subgraph has done so.
func (w *walker) edgeRow(ends [2]int32, in scope) int {
	pair := pairOf(ends, w.doc.Directed)
	row, known := w.subgraphEdges[pair]
	if known {
		return row
	}
	row = len(w.doc.Edges)
	w.doc.Edges = append(w.doc.Edges, ends)
	w.attrs.edges.setAll(row, in.edgeDefaults...)
	if w.subgraphEdges != nil && in.depth > 0 {
		w.subgraphEdges[pair] = row
	}
	return row
}

// pairOf returns the ends by which a simple graph finds an edge.
func pairOf(ends [2]int32, directed bool) [2]int32 {
	if directed {
		return ends
	}
	return [2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])}
}

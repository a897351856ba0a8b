package graphml

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/text/dotid"
)

// Marshal returns the GraphML encoding of g, with nodes and edges in the order
// of their IDs. Each line but the first starts with prefix and a copy of indent
// for each level; both must be blank. If name is empty and g has a method
// DOTID() string, that names the graph.
//
// The optional methods are those of gonum's DOT encoder. A node's id is its
// DOTID, or else its ID. The graph, nodes and edges give their attributes as a
// [gonumencoding.Attributer], and each attribute gets the narrowest type that
// holds its values. DOTAttributers gives the defaults, and FromPort and ToPort
// give an edge's ports. Strings that are quoted for DOT lose their quotes. The
// subgraphs of a [dot.Structurer] or a [dot.Subgrapher] add their nodes and
// edges, and those named as clusters are kept as such.
//
// A weighted edge has the attribute "weight", unless g has a method HasWeights()
// bool that returns false. If g is also a [graph.Multigraph], each of its lines
// is written. Characters that XML cannot hold are replaced.
func Marshal(g graph.Graph, name, prefix, indent string) ([]byte, error) {
	return marshal(g, name, layout{prefix, indent})
}

// MarshalMulti is [Marshal] for a multigraph.
func MarshalMulti(g graph.Multigraph, name, prefix, indent string) ([]byte, error) {
	return marshal(g, name, layout{prefix, indent})
}

// A link is an edge or a line.
type link interface {
	From() graph.Node
	To() graph.Node
}

// adjacency is what graphs and multigraphs share.
type adjacency interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

func marshal(g adjacency, name string, l layout) ([]byte, error) {
	if g == nil {
		return nil, errors.New("graphml: the graph is nil")
	}
	if strings.Trim(l.prefix+l.indent, " \t\r\n") != "" {
		return nil, errors.New("graphml: the prefix and the indent must be blank")
	}
	doc := &encoding.Document{Name: cmp.Or(unquote(name), dotIDOf(g)), Directed: isDirected(g)}
	m := &marshaller{doc: doc, rows: map[string]int32{}}
	if _, multi := g.(graph.Multigraph); !multi {
		m.merged = map[[2]int32]int{}
	}
	if g, ok := g.(dot.Attributers); ok {
		_, nodes, edges := g.DOTAttributers()
		m.nodeAttrs.setAll(defaultRow, nodes)
		m.edgeAttrs.setAll(defaultRow, edges)
	}
	if _, err := m.add(g, scope{group: none}); err != nil {
		return nil, fmt.Errorf("graphml: %w", err)
	}
	doc.Nodes = m.names
	doc.GraphAttrs, doc.NodeAttrs, doc.EdgeAttrs = ownAttributes(g), m.nodeAttrs.table(), m.edgeAttrs.table()

	var out bytes.Buffer
	if err := write(context.Background(), &out, doc, encoding.WriteOptions{}, l); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// A marshaller gathers a graph and its subgraphs into a document. As in DOT, a
// name is the same node in all of them.
type marshaller struct {
	doc                  *encoding.Document
	names                encoding.NameList
	rows                 map[string]int32
	housed               []bool // whether a node lies in a cluster
	nodeAttrs, edgeAttrs tableBuilder

	// merged has the row of each edge, unless the graph may have parallel ones.
	merged map[[2]int32]int
}

// A scope is what a subgraph inherits.
type scope struct {
	depth int
	group int // the innermost cluster

	// The defaults of the enclosing subgraphs, outermost first.
	nodeDefaults, edgeDefaults []gonumencoding.Attributer
}

// add adds a graph, and returns the rows of all nodes in it.
func (m *marshaller) add(g adjacency, in scope) (all []int32, err error) {
	for _, sub := range structureOf(g) {
		rows, err := m.addSubgraph(sub, dotIDOf(sub), in)
		if err != nil {
			return nil, err
		}
		all = append(all, rows...)
	}
	nodes := sortedNodes(g.Nodes())
	ends, err := m.addNodes(nodes, in)
	if err != nil {
		return nil, err
	}
	return append(all, slices.Concat(ends...)...), m.addLinks(g, nodes, ends, in)
}

func (m *marshaller) addSubgraph(g adjacency, name string, in scope) ([]int32, error) {
	switch in.depth++; {
	case g == nil:
		return nil, errors.New("a subgraph is nil")
	case isDirected(g) != m.doc.Directed:
		return nil, fmt.Errorf("only one of the graph and its subgraph %.60q is directed", name)
	case in.depth > build.MaxDepth:
		return nil, fmt.Errorf("%w: subgraphs are nested more than %d deep", encoding.ErrLimit, build.MaxDepth)
	}
	if g, ok := g.(dot.Attributers); ok {
		_, nodes, edges := g.DOTAttributers()
		in.nodeDefaults = append(slices.Clip(in.nodeDefaults), nodes)
		in.edgeDefaults = append(slices.Clip(in.edgeDefaults), edges)
	}
	if dotid.IsCluster(name) {
		m.doc.Groups = append(m.doc.Groups, encoding.Group{Name: name, Node: none, Parent: in.group, Attrs: ownAttributes(g)})
		in.group = len(m.doc.Groups) - 1
	}
	return m.add(g, in)
}

// addNodes returns the rows that each node stands for: its own, or those of its subgraph.
func (m *marshaller) addNodes(nodes []graph.Node, in scope) ([][]int32, error) {
	ends := make([][]int32, len(nodes))
	owner := make(map[string]int64, len(nodes))
	for i, n := range nodes {
		name := cmp.Or(dotIDOf(n), strconv.FormatInt(n.ID(), 10))
		if sub, ok := subgraphOf(n); ok {
			rows, err := m.addSubgraph(sub, cmp.Or(dotIDOf(sub), name), in)
			if err != nil {
				return nil, err
			}
			ends[i] = slices.Compact(slices.Sorted(slices.Values(rows)))
			continue
		}
		if other, taken := owner[name]; taken {
			return nil, fmt.Errorf("nodes %d and %d are both named %.60q", other, n.ID(), name)
		}
		owner[name], ends[i] = n.ID(), []int32{m.addNode(n, name, in)}
	}
	return ends, nil
}

func (m *marshaller) addNode(n graph.Node, name string, in scope) int32 {
	row, known := m.rows[name]
	if !known {
		row = int32(len(m.names))
		m.rows[name], m.names, m.housed = row, append(m.names, name), append(m.housed, false)
		m.nodeAttrs.setAll(int(row), in.nodeDefaults...)
	}
	if in.group != none && !m.housed[row] {
		cluster := &m.doc.Groups[in.group]
		cluster.Members, m.housed[row] = append(cluster.Members, row), true
	}
	if n, ok := n.(gonumencoding.Attributer); ok {
		m.nodeAttrs.setAll(int(row), n)
	}
	return row
}

func (m *marshaller) addLinks(g adjacency, nodes []graph.Node, ends [][]int32, in scope) error {
	says, ok := g.(interface{ HasWeights() bool })
	weighted := !ok || says.HasWeights()
	for from, u := range nodes {
		for _, v := range sortedNodes(g.From(u.ID())) {
			to, found := slices.BinarySearchFunc(nodes, v, compareIDs)
			if !found {
				return fmt.Errorf("an edge ends on node %d, which the graph does not list", v.ID())
			}
			if !m.doc.Directed && to < from {
				continue
			}
			for _, e := range linksOf(g, u.ID(), v.ID()) {
				tails, heads := ends[from], ends[to]
				if !m.doc.Directed && e.From().ID() == v.ID() { // its ports follow its own ends
					tails, heads = heads, tails
				}
				for _, tail := range tails {
					for _, head := range heads {
						m.edgeAttrs.setLink(m.edgeRow([2]int32{tail, head}, in), e, weighted)
					}
				}
			}
		}
	}
	return nil
}

// edgeRow returns the row of an edge, which is added unless a subgraph has done so.
func (m *marshaller) edgeRow(ends [2]int32, in scope) int {
	pair := ends
	if !m.doc.Directed {
		pair = [2]int32{min(ends[0], ends[1]), max(ends[0], ends[1])}
	}
	row, known := m.merged[pair]
	if known {
		return row
	}
	row = len(m.doc.Edges)
	m.doc.Edges = append(m.doc.Edges, ends)
	m.edgeAttrs.setAll(row, in.edgeDefaults...)
	if m.merged != nil && in.depth > 0 {
		m.merged[pair] = row
	}
	return row
}

package label

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/where"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// absent is the new position of what a subgraph leaves out.
const absent = -1

// Subgraph returns the part of doc on the given nodes: every record between
// them, their attributes, and the groups that hold any of them, all in doc's
// order. Labels describe the whole graph, so only those that record the
// original directions are kept.
func Subgraph(doc *encoding.Document, nodes []graph.Node) (*encoding.Document, error) {
	return cut(doc, nodes, nil)
}

// DirectedSubgraph is [Subgraph] on the nodes of g, with only the records that are
// edges of g.
func DirectedSubgraph(doc *encoding.Document, g graph.Directed) (*encoding.Document, error) {
	if snapshot.IsNil(g) {
		return nil, fmt.Errorf("%w: it is nil", ErrOtherGraph)
	}
	return cut(doc, graph.NodesOf(g.Nodes()), func(record int) bool {
		u, v := int64(doc.Edges[record][0]), int64(doc.Edges[record][1])
		return g.HasEdgeFromTo(u, v) || !doc.IsDirected(record) && g.HasEdgeFromTo(v, u)
	})
}

// Groups is [Subgraph] on the nodes that doc's labels put in a group. It keeps the
// labels that tell the groups apart, and those that [Verify] needs for their densities.
func Groups(doc *encoding.Document) (*encoding.Document, error) {
	if err := validate(doc); err != nil {
		return nil, err
	}
	doc, err := where.Labelled(doc)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	var members []graph.Node
	numbers := doc.NodeAttrs.Column(schema.Group)
	for node := range doc.NumNodes() {
		if labels.Text(numbers, node) != "" {
			members = append(members, simple.Node(node))
		}
	}
	part, err := cut(doc, members, nil,
		schema.Group, schema.GroupDensity, schema.FormatVersion, schema.Skipped, schema.Multi, schema.Approximate,
		schema.Weight, schema.NodeWeight, schema.EdgeWeight, schema.NodeCost, schema.Clique, schema.Sets, schema.Directed, schema.Source, schema.Target)
	if err != nil {
		return nil, err
	}
	part.GraphAttrs = append(part.GraphAttrs, constant(schema.Part, encoding.String, schema.Group))
	return part, nil
}

// cut returns the part of doc on some nodes, with the given labels and no others. It
// has the records between those nodes that are wanted, or all if wanted is nil.
func cut(doc *encoding.Document, nodes []graph.Node, wanted func(record int) bool, kept ...string) (*encoding.Document, error) {
	if err := validate(doc); err != nil {
		return nil, err
	}
	nodeAt := mem.Filled(doc.NumNodes(), int32(absent))
	for _, n := range nodes {
		if snapshot.IsNil(n) {
			return nil, fmt.Errorf("%w: a node is nil", ErrOtherGraph)
		}
		if n.ID() < 0 || n.ID() >= int64(len(nodeAt)) {
			return nil, fmt.Errorf("%w: the document has no node at position %d", ErrOtherGraph, n.ID())
		}
		nodeAt[n.ID()] = 0
	}
	var names encoding.NameList
	for node, at := range nodeAt {
		if at != absent {
			nodeAt[node], names = int32(len(names)), append(names, doc.Nodes.Name(node))
		}
	}

	out := *doc
	out.Filter = nil
	out.GraphAttrs, out.NodeAttrs = labels.Without(doc.GraphAttrs, kept...), labels.Without(doc.NodeAttrs, kept...)
	out.EdgeAttrs = labels.Without(doc.EdgeAttrs, append(kept, schema.Reversed)...)
	was := originalDirections(doc)
	// With all its nodes, a document keeps what its writer needs to copy the file.
	if len(names) < len(nodeAt) || wanted != nil {
		edgeAt := mem.Filled(len(doc.Edges), int32(absent))
		out.Nodes, out.Edges = names, nil
		for record, e := range doc.Edges {
			ends := [2]int32{nodeAt[e[0]], nodeAt[e[1]]}
			if ends[0] != absent && ends[1] != absent && (wanted == nil || wanted(record)) {
				edgeAt[record], out.Edges = int32(len(out.Edges)), append(out.Edges, ends)
			}
		}
		out.Mixed, was.directed = keptFlags(doc.Mixed, edgeAt), keptFlags(was.directed, edgeAt)
		out.NodeAttrs, out.EdgeAttrs = column.KeepRows(out.NodeAttrs, nodeAt), column.KeepRows(out.EdgeAttrs, edgeAt)
		out.Groups = keptGroups(doc.Groups, nodeAt)
	}
	if was.redirected {
		out.GraphAttrs = append(out.GraphAttrs, constant(schema.WasDirected, encoding.String, schema.FormatRecords(was.directed)))
	}
	return &out, nil
}

func keptFlags(flags []bool, at []int32) []bool {
	var kept []bool
	for row, flag := range flags {
		if at[row] != absent {
			kept = append(kept, flag)
		}
	}
	return kept
}

func keptGroups(groups []encoding.Group, nodeAt []int32) []encoding.Group {
	occupied := make([]bool, len(groups))
	for i, g := range slices.Backward(groups) {
		occupied[i] = occupied[i] || slices.ContainsFunc(g.Members, func(node int32) bool { return nodeAt[node] != absent })
		if occupied[i] && g.Parent >= 0 {
			occupied[g.Parent] = true
		}
	}
	var kept []encoding.Group
	groupAt := make([]int, len(groups))
	for i, g := range groups {
		if !occupied[i] {
			continue
		}
		group := encoding.Group{Name: g.Name, Node: absent, Parent: absent, Attrs: labels.Without(g.Attrs)}
		if g.Node >= 0 {
			group.Node = int(nodeAt[g.Node])
		}
		if g.Parent >= 0 {
			group.Parent = groupAt[g.Parent]
		}
		for _, node := range g.Members {
			if nodeAt[node] != absent {
				group.Members = append(group.Members, nodeAt[node])
			}
		}
		groupAt[i], kept = len(kept), append(kept, group)
	}
	return kept
}

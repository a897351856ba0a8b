package graphml

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
)

// maxNesting is how many groups may lie within each other. Each takes two
// levels of XML, and the root, the graph, a node and its data take four.
const maxNesting = (build.MaxDepth - 4) / 2

// A nesting arranges the groups that are nodes as a tree.
type nesting struct {
	groupOf map[int32]int // by the node that stands for it
	home    map[int32]int // the group that a node is written in
	members [][]int32     // by group

	// altered is set if the tree cannot say all that the groups do.
	altered bool
}

func nest(doc *encoding.Document) nesting {
	n := nesting{groupOf: map[int32]int{}, home: map[int32]int{}, members: make([][]int32, len(doc.Groups))}
	depth := make([]int, len(doc.Groups)) // 0 for a group that is not written as a graph
	for i, g := range doc.Groups {
		if g.Parent != none && (g.Node == none) != (doc.Groups[g.Parent].Node == none) {
			n.altered = true
		}
		if g.Node == none {
			continue
		}
		if _, repeated := n.groupOf[int32(g.Node)]; repeated {
			n.altered = true
			continue
		}
		n.groupOf[int32(g.Node)], depth[i] = i, 1
		if g.Parent == none {
			continue
		}
		if above := depth[g.Parent]; above == 0 || above == maxNesting {
			n.altered = true
		} else {
			n.home[int32(g.Node)], depth[i] = g.Parent, above+1
		}
	}
	for i, g := range doc.Groups {
		for _, node := range g.Members {
			home, housed := n.home[node]
			_, isGroup := n.groupOf[node]
			switch {
			case depth[i] == 0 || housed && home == i:
			case housed || isGroup:
				n.altered = true
			default:
				n.home[node] = i
			}
		}
	}
	for node, group := range n.home {
		n.members[group] = append(n.members[group], node)
	}
	for _, members := range n.members {
		slices.Sort(members)
	}
	return n
}

// A signature is what a key says of its values.
type signature struct{ name, typeName string }

func signatureOf(c *encoding.Column) signature { return signature{c.Name, typeNameOf(c)} }

// groupColumns returns a column for each attribute of a nested graph that needs
// a key beside those of the graph's own columns.
func groupColumns(ofGraph encoding.Table, groups []encoding.Group) encoding.Table {
	var more encoding.Table
	declared := make(map[signature]bool)
	for _, c := range ofGraph {
		declared[signatureOf(c)] = true
	}
	for _, g := range groups {
		for _, c := range g.Attrs {
			if v, ok := column.ValueOrDefault(c, 0); ok && g.Node != none && !declared[signatureOf(c)] {
				declared[signatureOf(c)] = true
				more = append(more, oneRow(c.Name, c.Type, v))
			}
		}
	}
	return more
}

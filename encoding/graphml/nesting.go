package graphml

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/internal/column"
	"gdense.example/internal/limit"
)

// maxNesting is how many groups may lie within each other. Each takes two
// levels of XML, and the root, the graph, a node and its data take four.
const maxNesting = (limit.Depth - 4) / 2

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

// withGroupColumns returns the graph's columns, with a key for each attribute
// of a nested graph too, since the two share their keys.
func withGroupColumns(table encoding.Table, groups []encoding.Group) encoding.Table {
	table = slices.Clone(table)
	position := make(map[string]int)
	for i, c := range table {
		position[c.Name] = i
	}
	for _, g := range groups {
		if g.Node == none {
			continue
		}
		for _, c := range g.Attrs {
			i, ok := position[c.Name]
			if !ok {
				i, position[c.Name] = len(table), len(table)
				table = append(table, &encoding.Column{Name: c.Name, Type: c.Type, Values: new(column.Store)})
			}
			shared := *table[i]
			if shared.Type = wider(shared.Type, c.Type); shared.Type == encoding.Int && !fitsInt(c) {
				shared.Values = longValues{shared.Values}
			}
			table[i] = &shared
		}
	}
	return table
}

// longValues marks integers whose key must be a long, whatever their size.
type longValues struct{ encoding.Values }

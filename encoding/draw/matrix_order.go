package draw

import (
	"cmp"
	"math"
	"slices"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/mem"
)

// A matrixSide is the rows or the columns of a matrix.
type matrixSide struct {
	noun   string // what one of its nodes is
	nodes  []int32
	groups []int32 // of each of those, or labels.NoSet
}

// matrixSides orders the rows and the columns.
func matrixSides(layers *partition, groups *grouping, links adjacency) (rows, columns matrixSide) {
	visit := visitOrder(layers, groups, links)
	side := func(noun string, isOfKind func(node int) bool) matrixSide {
		s, groupOf := matrixSide{noun: noun}, slices.Clone(groups.Of)
		for node := range groupOf {
			switch {
			case isOfKind == nil || isOfKind(node):
			case groups.asked.Directed: // every node has a row and a column
				groupOf[node] = labels.NoSet
			default:
				continue
			}
			s.nodes = append(s.nodes, int32(node))
		}
		s.sort(layers, groups, groupOf, visit)
		return s
	}
	if groups.isSource == nil {
		rows = side("node", nil)
		return rows, rows
	}
	return side(groups.nouns[0], groups.isSource), side(groups.nouns[1], groups.isTarget)
}

// sort orders the nodes by layer, and within it by group. A group that spans
// layers stays together in the densest of them.
func (s *matrixSide) sort(layers *partition, groups *grouping, groupOf, visit []int32) {
	home := mem.Filled(len(groups.Sizes), int32(math.MaxInt32))
	for node, group := range groups.Of {
		if group != labels.NoSet {
			home[group] = min(home[group], layers.Of[node])
		}
	}
	block := func(node int32) int64 {
		if group := groupOf[node]; group != labels.NoSet {
			return int64(home[group])<<32 | int64(group)
		}
		return int64(layers.Of[node])<<32 | math.MaxInt32
	}
	slices.SortFunc(s.nodes, func(a, b int32) int {
		return cmp.Or(cmp.Compare(block(a), block(b)), cmp.Compare(layers.Of[a], layers.Of[b]), cmp.Compare(visit[a], visit[b]))
	})
	for _, node := range s.nodes {
		s.groups = append(s.groups, groupOf[node])
	}
}

// visitOrder numbers the nodes by a breadth-first search that stays within a layer
// and a group. That keeps connected pieces together, and makes a band of a mesh.
func visitOrder(layers *partition, groups *grouping, links adjacency) []int32 {
	visit := mem.Filled(len(layers.Of), int32(-1))
	queue := make([]int32, 0, len(visit))
	reach := func(node int32) {
		if visit[node] < 0 {
			visit[node] = int32(len(queue))
			queue = append(queue, node)
		}
	}
	done := 0
	for start := range int32(len(visit)) {
		for reach(start); done < len(queue); done++ {
			node := queue[done]
			for _, next := range links.of(node) {
				if layers.Of[next] == layers.Of[node] && groups.Of[next] == groups.Of[node] {
					reach(next)
				}
			}
		}
	}
	return visit
}

// inGroups returns the part of the side that lies in the groups below a number.
func (s matrixSide) inGroups(below int) matrixSide {
	part := matrixSide{noun: s.noun}
	for i, group := range s.groups {
		if group != labels.NoSet && int(group) < below {
			part.nodes, part.groups = append(part.nodes, s.nodes[i]), append(part.groups, group)
		}
	}
	return part
}

// span returns where a group starts and ends. The two are equal if it has no node here.
func (s matrixSide) span(group int) (start, end int) {
	start = max(slices.Index(s.groups, int32(group)), 0)
	for end = start; end < len(s.groups) && int(s.groups[end]) == group; {
		end++
	}
	return start, end
}

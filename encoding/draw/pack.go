package draw

import (
	"cmp"
	"math"
	"slices"
)

// pack gives each component an area in proportion to its nodes, and sets them in rows
// from the largest. sfdp can draw a lone edge as large as a component of thousands.
func (s *scene) pack() {
	type tile struct {
		nodes     []int
		low, size point
		scale     float64
	}
	const gap = 1.2 // a node within a component has an area of about 4
	var tiles []tile
	var area, width float64
	for _, nodes := range s.components() {
		_, low, high := extent(func(i int) (point, bool) { return s.nodes[nodes[i]].at, true }, len(nodes))
		size := high.minus(low)
		scale := 2 * math.Sqrt(float64(len(nodes)-1)) / max(size.x, size.y, 1e-9)
		size = size.times(scale).plus(point{gap, gap})
		tiles = append(tiles, tile{nodes, low, size, scale})
		area, width = area+size.x*size.y, max(width, size.x)
	}
	width = max(width, 1.1*math.Sqrt(area))
	var corner point // the upper left one of the next tile
	bottom := 0.0
	for _, t := range tiles {
		if corner.x+t.size.x > width {
			corner = point{0, bottom}
		}
		for _, i := range t.nodes {
			s.nodes[i].at = s.nodes[i].at.minus(t.low).times(t.scale).plus(corner).minus(point{0, t.size.y})
		}
		corner.x, bottom = corner.x+t.size.x, min(bottom, corner.y-t.size.y)
	}
}

// components lists the nodes of each component, the largest first.
func (s *scene) components() [][]int {
	parent := make([]int, len(s.nodes))
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for _, e := range s.edges {
		parent[root(e.ends[0])] = root(e.ends[1])
	}
	members := make([][]int, len(s.nodes))
	for i := range s.nodes {
		members[root(i)] = append(members[root(i)], i)
	}
	slices.SortStableFunc(members, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return slices.DeleteFunc(members, func(nodes []int) bool { return nodes == nil })
}

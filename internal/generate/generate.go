// Package generate makes the test graphs. Each generator returns the number of
// nodes and the edges of a simple graph, and gives the same graph for the same
// arguments on every platform.
package generate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gdense.example/internal/mem"
)

// Chain returns Blumenstock's Gₙ (§7.2): the cliques K₁ … Kₙ, each joined
// completely to the next. It has n(n+1)/2 nodes and (n³-n)/2 edges.
func Chain(n int) (int, [][2]int32) {
	nodes := n * (n + 1) / 2
	edges := mem.Make[[2]int32](nodes * (n - 1))[:0]
	for size, first := 1, 0; size <= n; size, first = size+1, first+size {
		endOfNext := min(first+2*size+1, nodes)
		for u := first; u < first+size; u++ {
			for v := u + 1; v < endOfNext; v++ {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
	return nodes, edges
}

// Mesh returns a grid in which each cell has one of its diagonals at random.
func Mesh(rows, columns int, seed uint64) (int, [][2]int32) {
	random := source(seed)
	edges := mem.Make[[2]int32](3 * rows * columns)[:0]
	for row := range rows {
		for column := range columns {
			v := int32(row*columns + column)
			below := v + int32(columns)
			hasRight, hasBelow := column+1 < columns, row+1 < rows
			if hasRight {
				edges = append(edges, [2]int32{v, v + 1})
			}
			if hasBelow {
				edges = append(edges, [2]int32{v, below})
			}
			if hasRight && hasBelow {
				diagonals := [2][2]int32{{v, below + 1}, {v + 1, below}}
				edges = append(edges, diagonals[random.Uint64()&1])
			}
		}
	}
	return rows * columns, edges
}

// Random returns m edges chosen uniformly among the pairs of n nodes, of which
// there must be at least m.
func Random(n, m int, seed uint64) (int, [][2]int32) {
	random := source(seed)
	draw := func() (u, v int32) { return random.Int32N(int32(n)), random.Int32N(int32(n)) }
	pairs := int64(n) * int64(n-1) / 2
	if int64(m) <= pairs/2 {
		return n, distinct(m, math.MaxInt, draw)
	}
	// Drawing the last few pairs of a nearly complete graph would take long.
	absent := distinct(int(pairs-int64(m)), math.MaxInt, draw)
	edges := mem.Make[[2]int32](m)[:0]
	for u := range int32(n) {
		for v := u + 1; int(v) < n; v++ {
			if len(absent) > 0 && absent[0] == [2]int32{u, v} {
				absent = absent[1:]
			} else {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return n, edges
}

// RMAT returns a skewed graph on 2^scale nodes, drawn with the Graph 500
// probabilities 0.57, 0.19, 0.19 and 0.05. It has m edges, or fewer if repeats
// keep it from getting there.
func RMAT(scale, m int, seed uint64) (int, [][2]int32) {
	const rounds = 32 // a limit, since the rarest pairs are almost never drawn
	random := source(seed)
	return 1 << scale, distinct(m, rounds, func() (u, v int32) {
		for range scale {
			u, v = u<<1, v<<1
			switch percent := random.Uint32N(100); {
			case percent < 57:
			case percent < 76:
				v++
			case percent < 95:
				u++
			default:
				u, v = u+1, v+1
			}
		}
		return u, v
	})
}

// Geometric scatters n points in a square and joins those that lie close, with
// the radius that gives about m edges.
func Geometric(n, m int, seed uint64) (int, [][2]int32) {
	const side = 1 << 30 // integer coordinates keep rounding out of the distance test
	random := source(seed)
	radius := int64(side * min(1.5, math.Sqrt(2*float64(m)/(math.Pi*float64(n)*float64(max(n-1, 1))))))
	cell := max(radius, side/int64(1+math.Sqrt(float64(n)))) + 1
	width := side/cell + 3 // with an empty border
	type point struct {
		x, y int64
		node int32
	}
	cellOf := func(p point) int64 { return (p.y/cell+1)*width + p.x/cell + 1 }
	cells := mem.Make[[]point](int(width * width))
	points := mem.Make[point](n)
	for v := range points {
		p := point{random.Int64N(side), random.Int64N(side), int32(v)}
		points[v] = p
		cells[cellOf(p)] = append(cells[cellOf(p)], p)
	}
	var edges [][2]int32
	for _, p := range points {
		for around := range int64(9) {
			for _, q := range cells[cellOf(p)+(around/3-1)*width+around%3-1] {
				if dx, dy := p.x-q.x, p.y-q.y; p.node < q.node && dx*dx+dy*dy < radius*radius {
					edges = append(edges, [2]int32{p.node, q.node})
				}
			}
		}
	}
	slices.SortFunc(edges, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	return n, edges
}

func source(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// distinct draws until it has m distinct pairs or has used up its rounds, and
// returns them in ascending order.
func distinct(m, rounds int, draw func() (u, v int32)) [][2]int32 {
	keys := mem.Make[uint64](m)[:0]
	for ; len(keys) < m && rounds > 0; rounds-- {
		for range m - len(keys) {
			if u, v := draw(); u != v {
				keys = append(keys, uint64(min(u, v))<<32|uint64(max(u, v)))
			}
		}
		slices.Sort(keys)
		keys = slices.Compact(keys)
	}
	edges := mem.Make[[2]int32](len(keys))
	for i, key := range keys {
		edges[i] = [2]int32{int32(key >> 32), int32(key)}
	}
	return edges
}

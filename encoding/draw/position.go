package draw

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
)

// A point is a position or a size. y grows upward.
type point struct{ x, y float64 }

func (p point) plus(q point) point     { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point    { return point{p.x - q.x, p.y - q.y} }
func (p point) times(by float64) point { return point{p.x * by, p.y * by} }
func (p point) length() float64        { return math.Hypot(p.x, p.y) }

func polar(radius, angle float64) point {
	return point{radius * math.Cos(angle), radius * math.Sin(angle)}
}

// parsePoint refuses what is not finite, or so large that sums would not be.
func parsePoint(x, y string) (p point, ok bool) {
	var errX, errY error
	p.x, errX = strconv.ParseFloat(strings.TrimSpace(x), 64)
	p.y, errY = strconv.ParseFloat(strings.TrimSpace(y), 64)
	return p, errX == nil && errY == nil && p.length() < 1e100
}

// A locator returns the position that a document gives a node.
type locator func(node int) (point, bool)

// findPositions returns nil unless most nodes have a position, and not all the same.
func findPositions(doc *encoding.Document) locator {
	table := doc.NodeAttrs
	xy := pairLocator(findColumn(table, "x"), findColumn(table, "y"))
	if yGrowsDown(doc) {
		xy = stretched(xy, point{1, -1})
	} else if crs, _ := doc.GraphAttrs.Column("crs").Text(0); strings.Contains(strings.ToLower(crs), "epsg:4326") {
		xy = projected(xy, doc.NumNodes()) // OSMnx's x and y are degrees
	}
	degrees := pairLocator(findColumn(table, "longitude", "lon", "lng", "long"), findColumn(table, "latitude", "lat"))
	for _, locate := range []locator{posLocator(table.Column("pos")), xy, projected(degrees, doc.NumNodes())} {
		count, low, high := extent(locate, doc.NumNodes())
		coversMost, isOnePoint := 2*count > doc.NumNodes(), high.minus(low).length() <= 1e-100
		if coversMost && !isOnePoint {
			return locate
		}
	}
	return nil
}

// yGrowsDown reports whether the positions come from a yEd diagram.
func yGrowsDown(doc *encoding.Document) bool {
	return doc.Origin != nil && slices.Contains(doc.Origin.Extras(), "yEd graphics")
}

// extent returns how many nodes have a position, and the corners of a box around them.
func extent(locate locator, nodes int) (count int, low, high point) {
	for node := range nodes {
		if p, ok := locate(node); ok {
			if count++; count == 1 {
				low, high = p, p
			}
			low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
		}
	}
	return count, low, high
}

func pairLocator(xs, ys *encoding.Column) locator {
	return func(node int) (point, bool) {
		x, ok := xs.Text(node)
		if !ok {
			return point{}, false
		}
		y, _ := ys.Text(node)
		return parsePoint(x, y)
	}
}

func posLocator(pos *encoding.Column) locator {
	return func(node int) (point, bool) {
		text, _ := pos.Text(node)
		xy := export.SplitPos(text)
		return parsePoint(xy[0], xy[1])
	}
}

func stretched(locate locator, by point) locator {
	return func(node int) (point, bool) {
		p, ok := locate(node)
		return point{p.x * by.x, p.y * by.y}, ok
	}
}

// projected narrows degrees of longitude to their length at the middle latitude.
func projected(degrees locator, nodes int) locator {
	_, low, high := extent(degrees, nodes)
	if low.y < -90 || high.y > 90 {
		return degrees
	}
	return stretched(degrees, point{max(0.1, math.Cos((low.y+high.y)/2*math.Pi/180)), 1})
}

// Multiples of goldenAngle point evenly in all directions, however many they are.
const goldenAngle = 2.399963229728653

// fillIn puts each node that has no position among its neighbours, or in a row
// below the others if none of them has one.
func (s *scene) fillIn(known []bool) {
	const rounds = 30 // each reaches one edge further from the nodes with a position
	free := slices.Clone(known)
	for i := range free {
		free[i] = !free[i]
	}
	for range rounds {
		sums, counts := make([]point, len(s.nodes)), make([]int, len(s.nodes))
		for _, e := range s.edges {
			for i, end := range e.ends {
				if other := e.ends[1-i]; free[end] && known[other] {
					sums[end] = sums[end].plus(s.nodes[other].at)
					counts[end]++
				}
			}
		}
		for node, count := range counts {
			if count > 0 {
				s.nodes[node].at, known[node] = sums[node].times(1/float64(count)), true
			}
		}
	}
	_, low, high := extent(func(node int) (point, bool) { return s.nodes[node].at, known[node] }, len(s.nodes))
	const perRow = 20
	step, stray := high.minus(low).length()/perRow, 0
	for node := range s.nodes {
		if !known[node] {
			s.nodes[node].at = low.plus(point{float64(stray % perRow), float64(-1 - stray/perRow)}.times(step))
			stray++
		}
	}
}

func (s *scene) bounds() (low, high point) {
	_, low, high = extent(func(node int) (point, bool) { return s.nodes[node].at, true }, len(s.nodes))
	return low, high
}

// scaleTo makes the longer side of the layout the given length, from the origin.
func (s *scene) scaleTo(side float64) {
	low, high := s.bounds()
	if size := high.minus(low); size.length() > 1e-100 {
		for i, n := range s.nodes {
			s.nodes[i].at = n.at.minus(low).times(side / max(size.x, size.y))
		}
	}
}

// eachOverlap calls do for the pairs of nodes that are closer than gap, with
// the depth of their overlap along each axis. It looks only at a bounded number
// of nodes in each cell of a grid, so a pile of nodes costs linear time.
func (s *scene) eachOverlap(gap float64, do func(a, b int, overlap point)) {
	const mostPerCell = 32
	cell := gap
	for _, n := range s.nodes {
		cell = max(cell, n.size.x+gap, n.size.y+gap)
	}
	grid := make(map[[2]int][]int, len(s.nodes))
	for a := range s.nodes {
		home := [2]int{int(math.Floor(s.nodes[a].at.x / cell)), int(math.Floor(s.nodes[a].at.y / cell))}
		for i := range 9 {
			near := grid[[2]int{home[0] + i%3 - 1, home[1] + i/3 - 1}]
			for _, b := range near[max(0, len(near)-mostPerCell):] {
				apart, need := s.nodes[a].at.minus(s.nodes[b].at), s.nodes[a].size.plus(s.nodes[b].size).times(0.5)
				if overlap := (point{need.x + gap - math.Abs(apart.x), need.y + gap - math.Abs(apart.y)}); overlap.x > 0 && overlap.y > 0 {
					do(a, b, overlap)
				}
			}
		}
		grid[home] = append(grid[home], a)
	}
}

// separate pushes overlapping nodes apart, for at most so many rounds.
func (s *scene) separate(gap float64, rounds int) {
	for range rounds {
		moved := false
		s.eachOverlap(gap, func(a, b int, overlap point) {
			direction := s.nodes[a].at.minus(s.nodes[b].at)
			if direction.length() < 1e-6 {
				direction = polar(1, goldenAngle*float64(a))
			}
			push := direction.times((min(overlap.x, overlap.y)/2 + 0.5) / direction.length())
			s.nodes[a].at, s.nodes[b].at, moved = s.nodes[a].at.plus(push), s.nodes[b].at.minus(push), true
		})
		if !moved {
			return
		}
	}
}

// fit scales the document's positions until few nodes overlap, and moves those.
// The side of the picture grows with the square root of the nodes, so that each
// has about the same area.
func (s *scene) fit() {
	root := math.Sqrt(float64(len(s.nodes)))
	side, longest := 90*root, 220*root
	gap, rounds := 20.0, 300 // the gap holds an arrowhead
	if s.dots {
		side, longest, gap, rounds = 40*root, 90*root, 8, 10
	}
	for ; ; side *= 1.15 {
		s.scaleTo(side)
		overlaps := 0
		s.eachOverlap(gap, func(int, int, point) { overlaps++ })
		if overlaps <= len(s.nodes)/20 || side > longest {
			break
		}
	}
	s.separate(gap, rounds)
}

func (s *scene) placeOnCircle() {
	spacing := 75.0
	for _, n := range s.nodes {
		spacing = max(spacing, n.size.length()+20)
	}
	if s.dots {
		spacing = 2 * dotSize
	}
	count := float64(len(s.nodes))
	for i := range s.nodes {
		s.nodes[i].at = polar(spacing*max(count, 6)/(2*math.Pi), math.Pi/2-2*math.Pi*float64(i)/count)
	}
	s.placed = true
}

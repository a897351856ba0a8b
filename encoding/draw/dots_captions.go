package draw

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gdense.example/encoding/draw/internal/canvas"
)

// Up to namedUpTo nodes, each has its caption if there is room. Of more, only
// fewNamed do, since captions would hide the graph.
const namedUpTo, fewNamed = 80, 16

// namedApart is the least distance between those few, so that their leading lines can be told apart.
const namedApart = 12

// byImportance orders the nodes: the given ones, those that the view is about, and the
// rest. Within those, the node with the most weight on its edges comes first. Groups take
// turns, and count only their own edges.
func (s *scene) byImportance() []int {
	strength, order := make([]float64, len(s.nodes)), make([]int, len(s.nodes))
	for _, e := range s.edges {
		for _, end := range e.ends {
			if !s.ofNodes || s.isMuted(s.nodes[end]) || !s.edgeStyle(s.edgeClass(e)).muted {
				strength[end] += e.weight
			}
		}
	}
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(strength[b], strength[a]) })
	turn, taken := make([]int, len(s.nodes)), make([]int, len(s.classes))
	for _, i := range order {
		switch n := s.nodes[i]; {
		case s.groups.isSeed(n.row):
			turn[i] = -1
		case s.isMuted(n):
			turn[i] = len(s.nodes)
		case s.groups != nil:
			turn[i] = taken[s.classOf[n.row]]
			taken[s.classOf[n.row]]++
		case s.ofNodes:
			turn[i] = int(s.classOf[n.row])
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(turn[a], turn[b]) })
	return order
}

// paintCaptions names the first nodes. Where only some have a caption, a line leads to it.
func (s *scene) paintCaptions(c *chart, at []canvas.Point, order []int) {
	var dots []canvas.Box
	namesAll := len(order) <= namedUpTo
	if !namesAll {
		order = slices.DeleteFunc(order, func(i int) bool { return s.isMuted(s.nodes[i]) })
	}
	for _, i := range order {
		d := s.nodes[i].size.x
		dots = append(dots, box(at[i].X-d/2, at[i].Y-d/2, d, d))
	}
	if !namesAll {
		order = order[:min(len(order), fewNamed)]
	}
	taken := slices.Clone(dots[:len(order)]) // the named dots, and the captions so far
	var texts []canvas.Shape
	var named []canvas.Point
	for rank, i := range order {
		text := plainText(strings.Join(s.caption(s.nodes[i].row), " "), at[i], canvas.Middle)
		b, ok := captionBox(dots[rank], point{text.Length() + 4, 14}, dots, taken)
		isNear := func(p canvas.Point) bool { return math.Hypot(p.X-at[i].X, p.Y-at[i].Y) < namedApart }
		if !ok || !namesAll && slices.ContainsFunc(named, isNear) {
			continue
		}
		named = append(named, at[i])
		text.At, taken = b.Center(), append(taken, b)
		nearest := xy(min(max(at[i].X, b.Left), b.Right), min(max(at[i].Y, b.Top), b.Bottom))
		if !namesAll || math.Hypot(nearest.X-at[i].X, nearest.Y-at[i].Y) > dots[rank].Width() {
			c.Add(canvas.Line{Points: []canvas.Point{at[i], nearest}, Color: ink, Width: 0.7})
		}
		backing := [2]canvas.Point{xy(b.Left, text.At.Y), xy(b.Right, text.At.Y)}
		texts = append(texts, canvas.Strokes{Ends: [][2]canvas.Point{backing}, Color: paper, Width: b.Height(), Opacity: 0.8}, text)
	}
	c.Add(texts...)
}

// captionBox finds a free place near a dot that hides few other dots.
func captionBox(dot canvas.Box, size point, dots, taken []canvas.Box) (best canvas.Box, ok bool) {
	least := math.Inf(1)
	for steps, gap := range []float64{1, 12, 24, 40} { // each step away is as bad as hiding a dot
		reach := point{dot.Width()/2 + gap, dot.Width()/2 + gap}.plus(size.times(0.5))
		for _, side := range []point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, 1}, {1, 1}, {-1, -1}} {
			b := box(dot.Center().X+side.x*reach.x-size.x/2, dot.Center().Y+side.y*reach.y-size.y/2, size.x, size.y)
			cost := float64(steps)
			for _, other := range dots {
				if b.Overlaps(other) {
					cost++
				}
			}
			isOnPage := b.Left >= 0 && b.Right <= dotsWidth
			if cost < least && isOnPage && !slices.ContainsFunc(taken, b.Overlaps) {
				best, least, ok = b, cost, true
			}
		}
	}
	return best, ok
}

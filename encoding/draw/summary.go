package draw

import (
	"fmt"
	"math"
	"slices"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
)

const (
	largestRadius  = 56.0
	smallestRadius = 4.0
	widestLink     = 22.0

	// countsShown is the number of lines, the heaviest, that may show their count. It is
	// that of all the lines among nine circles: eight colours and the rest.
	countsShown = 36

	summaryKey = "A larger circle has more nodes. A line stands for the edges between two circles, and gives their number."
)

// A summary is a graph with a circle for each class of nodes. They lie on a ring,
// clockwise from the top.
type summary struct {
	circles []circle
	links   []link // the heaviest first
	radius  float64
}

type circle struct {
	color   string
	caption []string
	at      point
	radius  float64
}

type link struct {
	ends  [2]int
	edges int
}

// newSummary counts the edges within and between the classes that have nodes.
func newSummary(doc *encoding.Document, edges []int32, st *style) *summary {
	count := len(st.classes)
	between := make([]int, count*count)
	for _, edge := range edges {
		a, b := int(st.classOf[doc.Edges[edge][0]]), int(st.classOf[doc.Edges[edge][1]])
		between[min(a, b)*count+max(a, b)]++
	}
	s, most := new(summary), 0
	var shown []int
	for i, c := range st.classes {
		if c.count > 0 {
			shown, most = append(shown, i), max(most, c.count)
		}
	}
	s.radius = max(150, 36*float64(len(shown)))
	for i, number := range shown {
		c := st.classes[number]
		caption := []string{c.name, c.note, c.size("node"), plural(between[number*count+number], "edge") + " inside", c.examples}
		s.circles = append(s.circles, circle{
			color: c.color, caption: slices.DeleteFunc(caption, func(line string) bool { return line == "" }),
			at:     polar(s.radius, math.Pi/2-2*math.Pi*float64(i)/float64(len(shown))),
			radius: max(largestRadius*math.Sqrt(float64(c.count)/float64(most)), smallestRadius),
		})
		for j, other := range shown[:i] {
			if edges := between[other*count+number]; edges > 0 {
				s.links = append(s.links, link{[2]int{j, i}, edges})
			}
		}
	}
	slices.SortStableFunc(s.links, func(a, b link) int { return b.edges - a.edges })
	return s
}

func (s *summary) width() float64 {
	reach := 0.0
	for _, c := range s.circles {
		reach = max(reach, math.Abs(c.at.x)+c.radius, math.Abs(c.captionAt().x)+c.captionSize().x/2)
	}
	return 2 * reach
}

func (c circle) captionSize() point { return textSize(c.caption).times(fontSize) }

// captionAt returns the centre of the caption, which lies outside the ring.
func (c circle) captionAt() point {
	outward, half := c.at.times(1/c.at.length()), c.captionSize().times(0.5)
	return c.at.plus(outward.times(c.radius + 6 + math.Abs(outward.x)*half.x + math.Abs(outward.y)*half.y))
}

func (s *summary) addTo(g *gv.Graph, f frame) {
	name := func(circle int) string { return fmt.Sprint("set", circle) }
	for i, c := range s.circles {
		g.Nodes.Add(&gv.Node{Name: name(i), Attrs: gv.Attrs{
			"shape": "circle", "style": "filled", "fillcolor": quote(c.color), "label": `""`,
			"fixedsize": "true", "width": f.inches(2 * c.radius), "height": f.inches(2 * c.radius), "pos": f.pos(c.at),
			"xlabel": quoteLines(c.caption), "xlp": f.pos(c.captionAt()), "fontsize": f.points(fontSize),
		}})
	}
	var counts []point
	for i, l := range s.links {
		from, to := s.circles[l.ends[0]].at, s.circles[l.ends[1]].at
		attrs := gv.Attrs{
			"color": quote(linkColor), "dir": "none", "penwidth": f.points(s.lineWidth(l)),
			"pos": quote(fmt.Sprintf("%[1]s %[1]s %[2]s %[2]s", f.place(from), f.place(to))),
		}
		if i < countsShown {
			at := s.countAt(l, counts)
			counts = append(counts, at)
			attrs["label"], attrs["lp"] = quote(grouped(l.edges)), f.pos(at)
			attrs["fontname"], attrs["fontsize"], attrs["fontcolor"] = font, f.points(fontSize-1), quote(ink)
		}
		g.Edges.Add(&gv.Edge{Src: name(l.ends[0]), Dst: name(l.ends[1]), Dir: g.Directed, Attrs: attrs})
	}
}

func (s *summary) lineWidth(l link) float64 {
	return max(widestLink*math.Sqrt(float64(l.edges)/float64(s.links[0].edges)), 0.8)
}

// countAt returns the place on a line that is furthest from the other lines, the
// circles and the counts so far.
func (s *summary) countAt(l link, counts []point) (best point) {
	from, to := s.circles[l.ends[0]].at, s.circles[l.ends[1]].at
	most := math.Inf(-1)
	for share := 0.1; share < 0.9; share += 0.01 {
		at := from.plus(to.minus(from).times(share))
		clearance := 40 - 10*math.Abs(share-0.5)
		for _, c := range s.circles {
			clearance = min(clearance, at.minus(c.at).length()-c.radius-12)
		}
		for _, count := range counts {
			clearance = min(clearance, at.minus(count).length()-30)
		}
		for _, other := range s.links {
			if other != l {
				clearance = min(clearance, distanceToLine(at, s.circles[other.ends[0]].at, s.circles[other.ends[1]].at)-s.lineWidth(other)/2)
			}
		}
		if clearance > most {
			best, most = at, clearance
		}
	}
	return best
}

func distanceToLine(p, from, to point) float64 {
	along, off := to.minus(from), p.minus(from)
	return math.Abs(along.x*off.y-along.y*off.x) / along.length()
}

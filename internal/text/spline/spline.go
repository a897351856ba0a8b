// Package spline edits the routes that Graphviz stores in an edge's pos.
//
// A route is one or more cubic Bézier splines, parted by semicolons. A spline
// stops short of an arrow, whose tip it lists apart: "s,x,y" at the tail and
// "e,x,y" at the head. See https://graphviz.org/docs/attr-types/splineType/.
package spline

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Attribute is the attribute that holds a route.
const Attribute = "pos"

// arrowLength is the length of Graphviz's normal arrow, in points.
const arrowLength = 10

type point struct{ x, y float64 }

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

func (p point) towards(q point, t float64) point { return point{p.x + t*(q.x-p.x), p.y + t*(q.y-p.y)} }

func (p point) String() string {
	number := func(f float64) string { return strconv.FormatFloat(math.Round(f*1000)/1000, 'f', -1, 64) }
	return number(p.x) + "," + number(p.y)
}

// A spline has 3k+1 control points, and perhaps a tip beyond its first and its last.
type spline struct {
	points     []point
	start, end *point
}

// Direct returns the route of a directed edge: along the same line, backwards
// if the edge was turned, and with gaps for the arrows that its attributes ask
// for. Text that is no route is returned as it is.
func Direct(route string, turned bool, attribute func(name string) string) string {
	splines := parse(route)
	if splines == nil {
		return route
	}
	dir := attribute("dir")
	atTail := (dir == "back" || dir == "both") && attribute("arrowtail") != "none"
	atHead := dir != "back" && dir != "none" && attribute("arrowhead") != "none"
	first, last := &splines[0], &splines[len(splines)-1]
	if !turned && atTail == (first.start != nil) && atHead == (last.end != nil) {
		return route
	}
	length := float64(arrowLength)
	if size, err := strconv.ParseFloat(attribute("arrowsize"), 64); err == nil && size > 0 {
		length *= size
	}
	if turned {
		// Graphviz has measured this arrow, whatever its shape.
		if last.end != nil {
			length = last.end.distance(last.points[len(last.points)-1])
		}
		slices.Reverse(splines)
		for i := range splines {
			splines[i].reverse()
		}
	}
	last.setArrow(atHead, length)
	first.reverse()
	first.setArrow(atTail, length)
	first.reverse()
	return format(splines)
}

func (s *spline) reverse() {
	slices.Reverse(s.points)
	s.start, s.end = s.end, s.start
}

// setArrow leaves a gap for an arrow at the end, or closes the gap that one left.
func (s *spline) setArrow(wanted bool, length float64) {
	last := s.points[len(s.points)-1]
	switch {
	case wanted && s.end == nil:
		s.shorten(length)
		s.end = &last
	case !wanted && s.end != nil:
		s.points = append(s.points, last.towards(*s.end, 1.0/3), last.towards(*s.end, 2.0/3), *s.end)
		s.end = nil
	}
}

// shorten cuts the spline off at a distance from its end. Of a spline that is
// too short for that, a stub remains.
func (s *spline) shorten(length float64) {
	tip := s.points[len(s.points)-1]
	for len(s.points) > 4 && s.points[len(s.points)-4].distance(tip) < length {
		s.points = s.points[:len(s.points)-3]
	}
	curve := (*[4]point)(s.points[len(s.points)-4:])
	far, near := 0.0, 1.0
	for range 30 {
		if middle := (far + near) / 2; opening(*curve, middle)[3].distance(tip) > length {
			far = middle
		} else {
			near = middle
		}
	}
	*curve = opening(*curve, near)
}

// opening returns the part of a curve up to the parameter t, by de Casteljau's rule.
func opening(curve [4]point, t float64) [4]point {
	for level := 1; level < len(curve); level++ {
		for i := len(curve) - 1; i >= level; i-- {
			curve[i] = curve[i-1].towards(curve[i], t)
		}
	}
	return curve
}

// parse returns nil for what is no route.
func parse(route string) []spline {
	var splines []spline
	for text := range strings.SplitSeq(route, ";") {
		var s spline
		for field := range strings.FieldsSeq(text) {
			p, ok := parsePoint(strings.TrimPrefix(strings.TrimPrefix(field, "s,"), "e,"))
			switch {
			case !ok:
				return nil
			case field[0] == 's':
				s.start = &p
			case field[0] == 'e':
				s.end = &p
			default:
				s.points = append(s.points, p)
			}
		}
		if len(s.points) < 4 || len(s.points)%3 != 1 {
			return nil
		}
		splines = append(splines, s)
	}
	return splines
}

func parsePoint(text string) (p point, ok bool) {
	const farthest = 1e12 // beyond any drawing; the comparison also refuses NaN
	x, y, _ := strings.Cut(text, ",")
	var errX, errY error
	p.x, errX = strconv.ParseFloat(x, 64)
	p.y, errY = strconv.ParseFloat(y, 64)
	return p, errX == nil && errY == nil && p.distance(point{}) < farthest
}

func format(splines []spline) string {
	texts := make([]string, len(splines))
	for i, s := range splines {
		var fields []string
		if s.start != nil {
			fields = append(fields, "s,"+s.start.String())
		}
		if s.end != nil {
			fields = append(fields, "e,"+s.end.String())
		}
		for _, p := range s.points {
			fields = append(fields, p.String())
		}
		texts[i] = strings.Join(fields, " ")
	}
	return strings.Join(texts, ";")
}

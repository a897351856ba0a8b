package draw

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

// A routePoint is a point of an edge's spline, or with the prefix "e," the tip
// of its arrow.
type routePoint struct {
	prefix string
	point
}

// layOut has Graphviz place the nodes and route the edges once, for all panels.
// Without Graphviz, nodes that have no position lie on a circle.
func (s *scene) layOut(ctx context.Context, program graphviz, opts Options) error {
	if program == "" {
		if !s.placed {
			s.placeOnCircle()
		}
		return nil
	}
	single := *s
	single.panels = false
	text, err := program.draw(ctx, single, "dot", opts.Warn)
	if err != nil {
		return err
	}
	laid, err := dot.Read(ctx, bytes.NewReader(text), encoding.ReadOptions{Keep: func(name string) bool { return name == "pos" || name == "id" }})
	if err != nil {
		return fmt.Errorf("reading the layout from Graphviz: %w", err)
	}
	locate := posLocator(laid.NodeAttrs.Column("pos"))
	for row := range laid.NumNodes() {
		at, ok := locate(row)
		i, err := strconv.Atoi(laid.Nodes.Name(row))
		if !ok || err != nil || i < 0 || i >= len(s.nodes) {
			return fmt.Errorf("the layout from Graphviz lacks a position; try another engine with %s", opts.mention("Engine"))
		}
		s.nodes[i].at = at
	}
	ids, routes := laid.EdgeAttrs.Column("id"), laid.EdgeAttrs.Column("pos")
	for row := range laid.Edges {
		id, _ := ids.Text(row)
		if i, err := strconv.Atoi(strings.TrimPrefix(id, edgePrefix)); err == nil && 0 <= i && i < len(s.edges) {
			route, _ := routes.Text(row)
			s.edges[i].route = parseRoute(route)
		}
	}
	s.placed = true
	return nil
}

// parseRoute returns nil for what it cannot read, which leaves the edge straight.
func parseRoute(pos string) []routePoint {
	var route []routePoint
	for field := range strings.FieldsSeq(pos) {
		pair := strings.TrimPrefix(field, "e,")
		x, y, _ := strings.Cut(pair, ",")
		p, ok := parsePoint(x, y)
		if !ok {
			return nil
		}
		route = append(route, routePoint{field[:len(field)-len(pair)], p})
	}
	return route
}

func shiftedRoute(route []routePoint, shift point) string {
	fields := make([]string, len(route))
	for i, p := range route {
		fields[i] = p.prefix + p.plus(shift).String()
	}
	return quote(strings.Join(fields, " "))
}

// addPanels draws one copy of the nodes for each class that has a colour.
func (s *scene) addPanels(g *gv.Graph) {
	count := s.colouredClasses()
	low, high := s.bounds()
	margin := s.largestNode()
	size := high.minus(low)
	captionSize := s.textScale() * 15
	step := size.plus(margin).plus(point{4 * captionSize, 5 * captionSize})
	step.x = max(step.x, 12*captionSize)
	columns := panelColumns(count, step)
	for i, c := range s.classes[:count] {
		corner := point{float64(i%columns) * step.x, -float64(i/columns) * step.y}
		prefix := fmt.Sprint("panel", i)
		s.addCopy(g, prefix+"_", corner.minus(low), i)
		g.Nodes.Add(&gv.Node{Name: prefix, Attrs: gv.Attrs{
			"label": "<<b>" + c.name + "</b>>", "shape": "plaintext", "style": `""`, "fixedsize": "false",
			"fontsize": number(captionSize), "fontcolor": quote(c.color),
			"pos": quote(corner.plus(point{size.x / 2, size.y + margin.y/2 + 1.5*captionSize}).String()),
		}})
	}
}

func (s *scene) largestNode() (size point) {
	for _, n := range s.nodes {
		size = point{max(size.x, n.size.x), max(size.y, n.size.y)}
	}
	return size
}

// panelColumns returns the number of columns that best fills a screen of 16 by 10.
func panelColumns(panels int, size point) int {
	best, least := 1, math.Inf(1)
	for columns := 1; columns <= panels; columns++ {
		rows := (panels + columns - 1) / columns
		if side := max(float64(columns)*size.x, 1.6*float64(rows)*size.y); side < least {
			best, least = columns, side
		}
	}
	return best
}

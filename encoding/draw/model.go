package draw

import (
	"fmt"
	"math"
	"strconv"

	gv "github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"

	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/internal/palette"
	"gdense.example/internal/text/dotid"
)

const (
	font = "Helvetica"

	// edgePrefix starts the id by which an edge is found again in Graphviz's layout.
	edgePrefix = "edge"

	// longestSide, in inches, keeps a bitmap within what viewers can open.
	longestSide = 50
)

// routedBudget is the size up to which edges bend around nodes. The time for
// that grows with the cube of the nodes.
var routedBudget = budget{nodes: 100, edges: 300}

func number(f float64) string { return canvas.Number(f) }

func quote(text string) string { return dotid.Text(text) }

// model returns the scene as a graph for Graphviz, and its defaults.
func (s *scene) model() (*gv.Graph, []ast.Stmt) {
	g := gv.NewGraph()
	g.Name, g.Directed = "gdense", s.arrows
	g.Attrs = gv.Attrs{
		"label": s.heading(), "labelloc": "t", "fontname": font, "fontcolor": quote(ink),
		"bgcolor": "white", "pad": "0.3", "outputorder": "edgesfirst", "forcelabels": "false",
		"size": quote(fmt.Sprint(longestSide, ",", longestSide)), "layout": s.engine,
	}
	if !s.panels && !s.inColumns && routedBudget.holds(len(s.nodes), len(s.edges)) {
		g.Attrs["splines"], g.Attrs["esep"] = "true", `"+3"`
	}
	switch {
	case s.placed:
		g.Attrs["layout"] = "nop2" // neato, keeping the positions and routes
	case s.dots:
		g.Attrs["overlap"] = "true" // parting them would take longer than the layout
	case s.noPrism:
		g.Attrs["overlap"], g.Attrs["sep"] = "scale", `"+4"`
	default:
		g.Attrs["overlap"], g.Attrs["sep"] = "prism", `"+10"`
		g.Attrs["overlap_scaling"] = number(1.8 * mean(s.edgeLengths())) // prism discards the layout's own scale
	}
	if s.panels {
		s.addPanels(g)
	} else {
		s.addCopy(g, "", point{}, everyClass)
	}
	return g, s.defaults()
}

func (s *scene) defaults() []ast.Stmt {
	node := map[string]string{
		"shape": "box", "style": `"rounded,filled"`, "margin": `"0.06,0.03"`, "width": "0.33", "height": "0.3",
		"fontname": font, "fontsize": number(fontSize), "fontcolor": quote(ink),
		"color": quote(slate), "fillcolor": quote(nodeFill),
	}
	edge := map[string]string{"arrowsize": "0.8"}
	if s.dots {
		node["shape"], node["style"], node["label"], node["fixedsize"] = "circle", "filled", `""`, "true"
		node["width"], node["height"], node["fontsize"] = number(dotSize/72), number(dotSize/72), "9"
		node["penwidth"], edge["arrowsize"] = "0.7", "0.6"
	}
	return []ast.Stmt{ast.NodeAttrs(ast.PutMap(node)), ast.EdgeAttrs(ast.PutMap(edge))}
}

// edgeLengths returns the length in inches that neato should aim at for each
// edge. Edges between busy nodes are longer, which opens up the dense parts.
func (s *scene) edgeLengths() []float64 {
	degree := make([]int, len(s.nodes))
	for _, e := range s.edges {
		degree[e.ends[0]]++
		degree[e.ends[1]]++
	}
	unit := 0.35
	for _, n := range s.nodes {
		unit += n.size.x / 72 / float64(len(s.nodes))
	}
	lengths := make([]float64, len(s.edges))
	for i, e := range s.edges {
		quiet, busy := min(degree[e.ends[0]], degree[e.ends[1]]), max(degree[e.ends[0]], degree[e.ends[1]])
		lengths[i] = unit * (0.5 + 0.2*float64(min(quiet, 15)) + 0.22*math.Sqrt(float64(busy)))
	}
	return lengths
}

// mean returns 0 for no values.
func mean(values []float64) (m float64) {
	for _, v := range values {
		m += v / float64(len(values))
	}
	return m
}

func (p point) String() string { return number(p.x) + "," + number(p.y) }

const everyClass = -1

// addCopy adds the nodes and the edges of one class or of all.
func (s *scene) addCopy(g *gv.Graph, prefix string, shift point, only int) {
	name := func(node int) string { return prefix + strconv.Itoa(node) }
	shown := func(e sceneEdge) bool { return only == everyClass || int(s.classOf[e.row]) == only }
	touched := make([]bool, len(s.nodes))
	for _, e := range s.edges {
		if shown(e) {
			touched[e.ends[0]], touched[e.ends[1]] = true, true
		}
	}
	for i, n := range s.nodes {
		attrs := s.nodeAttrs(n)
		if only != everyClass && !touched[i] {
			attrs["color"], attrs["fillcolor"], attrs["fontcolor"] = quote(faint), quote(paper), quote(dim)
		}
		if s.placed {
			attrs["pos"] = quote(n.at.plus(shift).String())
		}
		g.Nodes.Add(&gv.Node{Name: name(i), Attrs: attrs})
	}
	var lengths []float64
	if !s.placed {
		lengths = s.edgeLengths()
	}
	for i, e := range s.edges {
		if !shown(e) {
			continue
		}
		attrs := s.edgeAttrs(e)
		attrs["id"] = edgePrefix + strconv.Itoa(i)
		if e.route != nil {
			attrs["pos"] = shiftedRoute(e.route, shift)
		} else if !s.placed {
			attrs["len"] = number(lengths[i])
		}
		g.Edges.Add(&gv.Edge{Src: name(e.ends[0]), Dst: name(e.ends[1]), Dir: s.arrows, Attrs: attrs})
	}
}

func (s *scene) nodeAttrs(n sceneNode) gv.Attrs {
	attrs := make(gv.Attrs)
	if !s.dots {
		attrs["label"] = quoteLines(n.caption)
	} else if n.caption != nil {
		attrs["xlabel"] = quoteLines(n.caption)
	}
	fill := n.fill
	if s.ofNodes {
		switch c := s.classes[s.classOf[n.row]]; {
		case c.muted:
			attrs["color"], attrs["fontcolor"] = quote(faint), quote(slate)
		case fill == "":
			fill = c.color
		default: // the attribute has taken the inside
			attrs["color"], attrs["penwidth"] = quote(c.color), "2.5"
		}
	}
	if fill != "" {
		attrs["fillcolor"], attrs["fontcolor"] = quote(fill), quote(ink)
		if !s.dots && palette.IsDark(fill) {
			attrs["fontcolor"] = quote(paper)
		}
	}
	if s.groups != nil {
		s.groups.markRole(n.row, attrs)
	}
	return attrs
}

func (s *scene) edgeAttrs(e sceneEdge) gv.Attrs {
	c := s.edgeStyle(s.edgeClass(e))
	attrs, width := gv.Attrs{"color": quote(c.color)}, 2.0
	switch {
	case s.ofNodes && s.arrows && s.groups == nil:
		width, attrs["arrowsize"] = 1.1, "0.9"
	case s.dots && s.isMap:
		width = 3 // the edges of a map are few and seldom cross
	case s.dots:
		width, attrs["color"] = 0.7, quote(c.color+"80") // half transparent
	case c.muted:
		width = 1
	case s.ofNodes:
		width = 1.3
	}
	attrs["penwidth"] = number(width * s.weights.widening(e.weight))
	if c.muted {
		attrs["color"] = quote(veil)
	}
	if s.arrows && (!s.hasArrow(e) || c.muted && s.groups == nil) {
		attrs["dir"] = "none"
	}
	if s.inColumns {
		s.addPorts(e, attrs)
	}
	return attrs
}

package draw

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	gv "github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"

	"gdense.example/internal/dotid"
	"gdense.example/internal/palette"
)

const (
	font = "Helvetica"

	// routedUpTo is the number of edges up to which they bend around nodes.
	routedUpTo = 300

	// longestSide, in inches, keeps a bitmap within what viewers can open.
	longestSide = 50
)

func number(f float64) string { return strconv.FormatFloat(math.Round(f*100)/100, 'f', -1, 64) }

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
	if !s.dots && len(s.edges) <= routedUpTo {
		g.Attrs["splines"], g.Attrs["esep"] = "true", `"+3"`
	}
	switch {
	case s.placed:
		g.Attrs["layout"] = "nop" // neato, keeping the positions
	case s.dots:
		g.Attrs["overlap"], g.Attrs["sep"] = "prism", `"+6"`
	default:
		g.Attrs["overlap"], g.Attrs["sep"] = "prism", `"+10"`
	}
	if s.panels && len(s.classes) > 0 {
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
	edge := map[string]string{"penwidth": "2", "arrowsize": "0.8", "len": number(s.edgeLength())}
	if s.dots {
		node["shape"], node["style"], node["label"], node["fixedsize"] = "circle", "filled", `""`, "true"
		node["width"], node["height"], node["fontsize"] = number(dotSize/72), number(dotSize/72), "9"
		node["penwidth"], edge["arrowsize"] = "0.7", "0.6"
	}
	return []ast.Stmt{ast.NodeAttrs(ast.PutMap(node)), ast.EdgeAttrs(ast.PutMap(edge))}
}

// edgeLength returns a length in inches that leaves room for a node's edges.
func (s *scene) edgeLength() float64 {
	if s.dots {
		return 0.7
	}
	density := float64(len(s.edges)) / float64(max(len(s.nodes), 1))
	return min(0.5+0.5*density, 5)
}

// addPanels draws one copy of the nodes for each class that has a colour.
func (s *scene) addPanels(g *gv.Graph) {
	count := len(s.classes)
	if s.classes[count-1].muted {
		count--
	}
	low, high := s.bounds()
	var margin point
	for _, n := range s.nodes {
		margin = point{max(margin.x, n.size.x), max(margin.y, n.size.y)}
	}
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
			"pos": position(corner.plus(point{size.x / 2, size.y + margin.y/2 + 1.5*captionSize})),
		}})
	}
}

// panelColumns returns the number of columns that best fills a wide screen.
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

func position(p point) string { return `"` + number(p.x) + "," + number(p.y) + `"` }

const everyClass = -1

// addCopy adds the nodes and the edges of one class or of all.
func (s *scene) addCopy(g *gv.Graph, prefix string, shift point, only int) {
	name := func(node int) string { return prefix + strconv.Itoa(node) }
	for i, n := range s.nodes {
		attrs := s.nodeAttrs(n)
		if s.placed {
			attrs["pos"] = position(n.at.plus(shift))
		}
		g.Nodes.Add(&gv.Node{Name: name(i), Attrs: attrs})
	}
	// Muted edges come first, to lie under the others.
	for _, under := range []bool{true, false} {
		for _, e := range s.edges {
			if only != everyClass && int(s.classOf[e.row]) != only {
				continue
			}
			if attrs, muted := s.edgeAttrs(e); muted == under {
				g.Edges.Add(&gv.Edge{Src: name(e.ends[0]), Dst: name(e.ends[1]), Dir: s.arrows, Attrs: attrs})
			}
		}
	}
}

func (s *scene) nodeAttrs(n sceneNode) gv.Attrs {
	attrs := make(gv.Attrs)
	if !s.dots {
		attrs["label"] = quoteLines(n.caption)
	} else if n.caption != nil {
		attrs["xlabel"] = quoteLines(n.caption)
	}
	if !s.ofNodes {
		return attrs
	}
	c := s.classes[s.classOf[n.row]]
	attrs["fillcolor"] = quote(c.color)
	if c.muted {
		attrs["fillcolor"], attrs["color"] = quote(nodeFill), quote(faint)
	} else if !s.dots && palette.IsDark(c.color) {
		attrs["fontcolor"] = quote(paper)
	}
	return attrs
}

func (s *scene) edgeAttrs(e sceneEdge) (attrs gv.Attrs, muted bool) {
	var c class
	switch {
	case !s.ofNodes:
		c = s.classes[s.classOf[e.row]]
	case s.arrows:
		return gv.Attrs{"color": quote(slate), "penwidth": "1"}, false
	default: // an edge belongs to the sparser of its ends
		c = s.classes[max(s.classOf[s.nodes[e.ends[0]].row], s.classOf[s.nodes[e.ends[1]].row])]
	}
	attrs = gv.Attrs{"color": quote(c.color)}
	if c.muted {
		attrs["penwidth"] = "1"
	}
	return attrs, c.muted
}

// textScale grows the title with the picture, which is viewed as a whole.
func (s *scene) textScale() float64 {
	side := 45 * s.edgeLength() * math.Sqrt(float64(len(s.nodes)))
	if s.placed {
		low, high := s.bounds()
		side = max(high.x-low.x, high.y-low.y)
	}
	if s.panels {
		side *= math.Sqrt(float64(len(s.classes)))
	}
	return max(1, side/900)
}

// heading returns the title and the legend as the graph's HTML label, for which
// Graphviz makes room above the drawing. No text of the document is in it.
func (s *scene) heading() string {
	scale := s.textScale()
	text := func(size float64, color, content string) string {
		return fmt.Sprintf(`<font point-size="%.0f" color="%s">%s</font>`, size*scale, color, content)
	}
	var b strings.Builder
	row := func(content string) { b.WriteString("\n\t\t<tr><td>" + content + "</td></tr>") }
	b.WriteString(`<<table border="0" cellspacing="2">`)
	row(text(20, ink, "<b>"+html.EscapeString(s.title)+"</b>"))
	row(text(13, ink, html.EscapeString(s.subtitle)))
	for _, note := range s.notes {
		row(text(12, slate, html.EscapeString(note)))
	}

	const perRow = 3
	noun, height := "edge", 1.0
	if s.ofNodes {
		noun, height = "node", 12
	}
	var legend strings.Builder
	for i, c := range s.classes {
		if i > 0 && i%perRow == 0 {
			legend.WriteString("</tr><tr>")
		}
		detail := plural(c.count, noun)
		if c.note != "" {
			detail = c.note + ", " + detail
		}
		fmt.Fprintf(&legend, "\n\t\t\t"+`<td><table border="0" cellpadding="0" cellspacing="0" fixedsize="true" width="%.0f" height="%.0f">`+
			`<tr><td bgcolor="%s"></td></tr></table></td><td align="left">%s</td>`,
			22*scale, max(height, 4)*scale, c.color, text(12, ink, html.EscapeString(c.name+": "+detail)+"   "))
	}
	if legend.Len() > 0 {
		row(`<table border="0" cellspacing="2"><tr>` + legend.String() + "</tr></table>")
	}
	row(text(8, paper, " "))
	b.WriteString("</table>>")
	return b.String()
}

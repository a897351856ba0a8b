package draw

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// textScale returns the factor that keeps the title readable when a large picture is
// shrunk to a screen, of about 900 points. Before the layout, its side is an estimate.
func (s *scene) textScale() float64 {
	side := 80 * math.Sqrt(float64(len(s.nodes)+len(s.edges)))
	if s.dots {
		side = 50 * math.Sqrt(float64(len(s.nodes)))
	}
	if s.placed && len(s.nodes) > 0 {
		low, high := s.bounds()
		side = max(high.x-low.x, high.y-low.y)
	}
	if s.panels {
		side *= math.Sqrt(float64(len(s.classes)))
	}
	return max(1, side/900)
}

// heading returns the title and the legend as the graph's HTML label, for which
// Graphviz leaves space above the drawing. No text of the document is in it.
func (s *scene) heading() string {
	scale := s.textScale()
	text := func(size float64, color, content string) string {
		return fmt.Sprintf(`<font point-size="%.0f" color="%s">%s</font>`, size*scale, color, content)
	}
	var b strings.Builder
	row := func(content string) { b.WriteString("\n\t\t<tr><td>" + content + "</td></tr>") }
	b.WriteString(`<<table border="0" cellspacing="2">`)
	row(text(20, ink, "<b>"+html.EscapeString(s.title)+"</b>"))
	if s.scope != "" {
		row(text(15, ink, "<b>"+html.EscapeString(s.scope)+"</b>"))
	}
	if s.subtitle != "" {
		row(text(13, ink, html.EscapeString(s.subtitle)))
	}
	for _, note := range s.notes {
		row(text(12, slate, html.EscapeString(note)))
	}

	if len(s.legendClasses) > 0 {
		row(s.legend(text))
	}
	row(text(8, paper, " "))
	b.WriteString("</table>>")
	return b.String()
}

// legend draws its swatches as text, because Graphviz stretches the cells of a
// table and would part them from their words.
func (s *scene) legend(text func(size float64, color, content string) string) string {
	const swatch = "██"
	perRow, noun := 3, "edge"
	if s.ofNodes {
		noun = "node"
	}
	if s.groups != nil {
		perRow = 2
	} else if len(s.legendClasses) == 4 {
		perRow = 4
	}
	align := "center"
	if len(s.legendClasses) > perRow {
		align = "left"
	}
	var b strings.Builder
	for i, c := range s.legendClasses {
		if i > 0 && i%perRow == 0 {
			b.WriteString("</tr><tr>")
		}
		detail := c.size(noun)
		if c.note != "" {
			detail = c.note + ", " + detail
		}
		fmt.Fprintf(&b, "\n\t\t\t"+`<td align="%s">%s%s</td>`,
			align, text(12, c.color, swatch), text(12, ink, " "+html.EscapeString(c.name+": "+detail)+"   "))
	}
	return `<table border="0" cellspacing="2"><tr>` + b.String() + "</tr></table>"
}

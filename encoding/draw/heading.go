package draw

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// textScale grows the title with the picture, which is viewed as a whole.
func (s *scene) textScale() float64 {
	side := 80 * math.Sqrt(float64(len(s.nodes)+len(s.edges)))
	if s.dots {
		side = 50 * math.Sqrt(float64(len(s.nodes)))
	}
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
	if s.scope != "" {
		row(text(15, ink, "<b>"+html.EscapeString(s.scope)+"</b>"))
	}
	row(text(13, ink, html.EscapeString(s.subtitle)))
	for _, note := range s.notes {
		row(text(12, slate, html.EscapeString(note)))
	}

	if len(s.classes) > 0 {
		row(s.legend(text))
	}
	row(text(8, paper, " "))
	b.WriteString("</table>>")
	return b.String()
}

func (s *scene) legend(text func(size float64, color, content string) string) string {
	perRow, scale := 3, s.textScale()
	if len(s.classes) == 4 && s.ofNodes {
		perRow = 4
	}
	noun, height := "edge", 5.0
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
		fmt.Fprintf(&legend, "\n\t\t\t"+`<td cellpadding="0" fixedsize="true" width="%.0f" height="%.0f" bgcolor="%s"></td><td align="left">%s</td>`,
			22*scale, height*scale, c.color, text(12, ink, " "+html.EscapeString(c.name+": "+detail)+"   "))
	}
	return `<table border="0" cellspacing="2"><tr>` + legend.String() + "</tr></table>"
}

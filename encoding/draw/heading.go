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
// Graphviz leaves space above the drawing.
func (s *scene) heading() string {
	scale := s.textScale()
	text := func(size float64, color, content string) string {
		return fmt.Sprintf(`<font point-size="%.0f" color="%s">%s</font>`, size*scale, color, content)
	}
	var b strings.Builder
	row := func(content string) { b.WriteString("\n\t\t<tr><td>" + content + "</td></tr>") }
	b.WriteString(`<<table border="0" cellspacing="2">`)
	row(text(20, ink, "<b>"+htmlText(s.title)+"</b>"))
	for _, line := range []string{s.leftOutLine(), s.subtitle} {
		if line != "" {
			row(text(13, ink, htmlText(line)))
		}
	}
	for _, key := range s.keys {
		row(text(12, slate, htmlText(key)))
	}
	for swatch, classes := range [][]class{s.legendClasses, s.valueKey} {
		if len(classes) > 0 {
			row(s.legend(classes, []string{"██", "●"}[swatch], text))
		}
	}
	row(text(8, paper, " "))
	b.WriteString("</table>>")
	return b.String()
}

// legend draws its swatches as text, because Graphviz stretches the cells of a
// table and would part them from their words.
func (s *scene) legend(classes []class, swatch string, text func(size float64, color, content string) string) string {
	perRow := 3
	if s.groups != nil {
		perRow = 2
	} else if len(classes) == 4 {
		perRow = 4
	}
	align := "center"
	if len(classes) > perRow {
		align = "left"
	}
	var b strings.Builder
	for i, c := range classes {
		if i > 0 && i%perRow == 0 {
			b.WriteString("</tr><tr>")
		}
		fmt.Fprintf(&b, "\n\t\t\t"+`<td align="%s">%s%s</td>`,
			align, text(12, c.color, swatch), text(12, ink, " "+htmlText(s.legendText(c))+"   "))
	}
	return `<table border="0" cellspacing="2"><tr>` + b.String() + "</tr></table>"
}

func (s *style) legendText(c class) string {
	detail := c.size("edge")
	if s.ofNodes {
		detail = c.size("node")
	}
	if c.note != "" {
		detail = c.note + ", " + detail
	}
	return c.name + ": " + detail
}

// htmlText returns text for an HTML label that is shown as it is.
func htmlText(text string) string {
	return html.EscapeString(strings.ReplaceAll(entity.ReplaceAllString(text, "&\u200b$1"), `\`, `\\`))
}

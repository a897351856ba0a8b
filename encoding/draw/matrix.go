package draw

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

const (
	matrixWidth = 1000.0
	matrixSize  = 600.0 // of the heat map alone
	matrixLeft  = 140.0
	stripHeight = 36.0

	outlineColor = "#e8380d" // stands out on every shade of the heat map

	groupsNamed    = 16        // as many names of two lines as fit beside the matrix
	groupsOutlined = mostCells // more would be smaller than a cell

	// namesUpTo is the number of rows or columns up to which each shows its caption,
	// in type of 7 points or more.
	namesUpTo = 80
)

// A matrixPage draws the adjacency matrix, and that of the groups alone where they
// are too small to see in it.
type matrixPage struct {
	*chart
	groups  *grouping
	scale   heatScale
	caption func(node int) []string
}

func matrixChart(ctx context.Context, doc *encoding.Document, opts Options) (*chart, error) {
	layers, errLayers := readLayers(doc)
	groups, errGroups := readGroups(doc)
	if err := cmp.Or(errLayers, errGroups); err != nil {
		return nil, err
	}
	edges := countedEdges(doc)
	links := newAdjacency(doc, edges, edgeWeights(doc), groups.asked.Directed)
	rows, columns := matrixSides(layers, groups, links)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	maps := []*heatMap{newHeatMap(rows, columns, links, !groups.asked.Directed)}
	groupRows, groupColumns := rows.inGroups(groupsNamed), columns.inGroups(groupsNamed)
	isSmall := func(part, whole matrixSide) bool {
		return len(whole.nodes) > namesUpTo && 4*len(part.nodes) < len(whole.nodes)
	}
	if len(groupRows.nodes) > 0 && (isSmall(groupRows, rows) || isSmall(groupColumns, columns)) {
		maps = append(maps, newHeatMap(groupRows, groupColumns, links, !groups.asked.Directed))
	}

	hasLayers := doc.NodeAttrs.Column(schema.Layer) != nil && doc.NumNodes() > 0
	title, description := matrixHeading(maps[0], groups, len(edges), hasLayers)
	p := matrixPage{newChart(matrixWidth, title, description), groups, newHeatScale(maps), captions(doc, opts.Caption)}
	p.addScale(maps[0])
	if hasLayers {
		p.addLayerStrip(maps[0], layers)
	}
	p.addHeatMap(maps[0], len(maps) == 1)
	if len(maps) > 1 {
		p.paragraph(canvas.Text{Content: "The groups alone, enlarged", Size: 15, Color: ink, Bold: true})
		p.paragraph(canvas.Text{Content: cellMeaning(maps[1]), Size: 13, Color: ink})
		p.Height += 10
		p.addHeatMap(maps[1], true)
	}
	p.finish(matrixNotes(groups, hasLayers)...)
	return p.chart, ctx.Err()
}

func matrixHeading(h *heatMap, groups *grouping, edges int, hasLayers bool) (title, description string) {
	rows := len(h.rows.nodes)
	switch {
	case groups.asked.Directed:
		title = "Adjacency matrix of " + plural(rows, "node") + " and " + plural(h.joined, "arc")
		description = "An arc leads from its row to its column. The nodes come"
	case groups.sources != nil:
		title = "Matrix of " + plural(rows, h.rows.noun) + ", " + plural(len(h.columns.nodes), h.columns.noun) + " and " + plural(edges, "edge")
		description = "Rows are " + message.Plural(h.rows.noun) + " and columns are " + message.Plural(h.columns.noun) + ","
	default:
		title = "Adjacency matrix of " + plural(rows, "node") + " and " + plural(edges, "edge")
		description = "Each node has a row and a column,"
	}
	switch {
	case hasLayers && len(groups.numbers()) > 0:
		description += " by layer from the densest, with each group kept together. "
	case hasLayers:
		description += " by layer from the densest. "
	default:
		description += " group by group. "
	}
	return title, description + cellMeaning(h)
}

func cellMeaning(h *heatMap) string {
	if h.isPlain() && h.measure != "" {
		return "A darker cell is a pair with more " + h.measure + "."
	}
	if h.isPlain() {
		return "A dark cell is a pair that is joined."
	}
	return fmt.Sprintf("A cell spans %s and %s, and is white if no edge falls in it.", plural(h.cell.Y, "row"), plural(h.cell.X, "column"))
}

func matrixNotes(groups *grouping, hasLayers bool) (notes []string) {
	count := len(groups.numbers())
	if count > 0 {
		title := groups.title()
		notes = append(notes, "Outlined: "+strings.ToLower(title[:1])+title[1:]+".", groups.explanation())
	}
	if count > groupsOutlined {
		notes = append(notes, fmt.Sprintf("Only the first %d have an outline.", groupsOutlined))
	}
	if count > groupsNamed {
		notes = append(notes, fmt.Sprintf("Only the first %d are named.", groupsNamed))
	}
	if hasLayers {
		notes = append(notes, layerMeaning)
	}
	return notes
}

// addScale adds the key to the shades, unless there is only one.
func (p matrixPage) addScale(whole *heatMap) {
	p.Height += 12
	meaning, text := "share of a cell's pairs that are joined", message.Percent
	if whole.measure != "" {
		meaning, text = whole.measure+" per pair of nodes", tickText
	} else if whole.isPlain() {
		return
	}
	p.Add(plainText(meaning, xy(matrixLeft, p.Height+6), canvas.Start))
	p.scale.addTo(p.chart, box(matrixLeft+240, p.Height, matrixSize-240, 12), text)
	p.Height += 44
}

// addLayerStrip plots the density of each column's layer above the matrix.
func (p matrixPage) addLayerStrip(h *heatMap, layers *partition) {
	values := densityValues(layers)
	highest := slices.Max(values)
	if highest == 0 || math.IsInf(highest, 0) {
		return
	}
	steps := make([]step, h.size.X)
	for i := range steps {
		nodes := h.columns.nodes[i*h.cell.X : min((i+1)*h.cell.X, len(h.columns.nodes))]
		steps[i].nodes = h.cell.X
		for _, node := range nodes {
			steps[i].value += values[layers.Of[node]] / float64(len(nodes))
		}
	}
	strip := box(matrixLeft, p.Height, matrixSize, stripHeight)
	x, _ := h.axes(strip)
	p.Add(area(staircase(steps, x, axis{from: strip.Bottom, to: strip.Top, limit: highest}), strip.Bottom, faint),
		plainText(message.Brief(layers.Density[slices.Index(values, highest)]), xy(strip.Left-6, strip.Top+3), canvas.End),
		plainText("0", xy(strip.Left-6, strip.Bottom-5), canvas.End),
		plainText("density of the column's layer", xy(strip.Right+24, strip.Center().Y), canvas.Start))
	p.Height = strip.Bottom + 8
}

// axes maps the positions of columns and rows onto a box.
func (h *heatMap) axes(b canvas.Box) (x, y axis) {
	return axis{from: b.Left, to: b.Right, limit: float64(h.size.X * h.cell.X), counts: true},
		axis{from: b.Top, to: b.Bottom, limit: float64(h.size.Y * h.cell.Y), counts: true}
}

// addHeatMap adds a matrix below the rest.
func (p matrixPage) addHeatMap(h *heatMap, namesGroups bool) {
	frame := box(matrixLeft, p.Height, matrixSize, matrixSize)
	x, y := h.axes(frame)
	p.Add(canvas.Image{Box: frame, Cells: p.scale.image(h.size, h.shares)}, canvas.Line{Points: frame.Outline(), Color: dim, Width: 1})
	p.addRowLabels(h.rows, y, frame.Left)
	p.addColumnLabels(h.columns, x, frame)

	var outlines []groupOutline
	for group := range min(len(p.groups.Sizes), groupsOutlined) {
		top, bottom := h.rows.span(group)
		left, right := h.columns.span(group)
		if top < bottom && left < right {
			b := canvas.Box{Left: x.at(float64(left)), Top: y.at(float64(top)), Right: x.at(float64(right)), Bottom: y.at(float64(bottom))}
			p.Add(canvas.Line{Points: b.Outline(), Color: outlineColor, Width: 1.6})
			outlines = append(outlines, groupOutline{group, b})
		}
	}
	if !namesGroups {
		p.Add(canvas.Text{Content: "outlined groups are enlarged below", At: xy(frame.Right+24, frame.Top+12), Size: fontSize, Color: outlineColor})
		return
	}
	p.nameGroups(slices.DeleteFunc(outlines, func(o groupOutline) bool { return o.group >= groupsNamed }), frame)
}

type groupOutline struct {
	group int
	canvas.Box
}

// nameGroups leads a line from each outline to its name, right of the frame.
func (p matrixPage) nameGroups(outlines []groupOutline, frame canvas.Box) {
	slices.SortFunc(outlines, func(a, b groupOutline) int { return cmp.Compare(a.Top, b.Top) })
	heights := make([]float64, len(outlines))
	for i, o := range outlines {
		heights[i] = max(o.Center().Y, frame.Top+8)
	}
	keepApart(heights, 2*lineHeight-2, frame.Bottom-lineHeight)
	for i, o := range outlines {
		level, left := o.Center().Y, frame.Right+36
		name := canvas.Text{Content: fmt.Sprint("group ", o.group), At: xy(left, heights[i]), Size: fontSize, Color: ink, Bold: true}
		p.Add(canvas.Line{Points: []canvas.Point{xy(o.Right, level), xy(frame.Right+4, level), xy(left-4, heights[i])}, Color: outlineColor, Width: 0.6},
			name, plainText("density "+p.groups.densityText(o.group), xy(left+name.Length()+8, heights[i]), canvas.Start),
			plainText(p.groups.sizeText(o.group), xy(left, heights[i]+14), canvas.Start))
	}
}

// names returns a text for each node of a short side, at the side's position along
// the page, and nothing for a long side.
func (p matrixPage) names(s matrixSide, a axis) (texts []canvas.Text) {
	if len(s.nodes) > namesUpTo {
		return nil
	}
	for i, node := range s.nodes {
		middle := a.at(float64(i) + 0.5)
		t := plainText(strings.Join(p.caption(int(node)), " "), xy(middle, middle), canvas.End)
		t.Size = min(fontSize, 0.95*matrixSize/a.limit)
		for runes := []rune(t.Content); t.Length() > matrixLeft-pageMargin-16; t.Content = string(runes) + "…" {
			runes = runes[:len(runes)-1]
		}
		texts = append(texts, t)
	}
	return texts
}

func (p matrixPage) addRowLabels(rows matrixSide, y axis, left float64) {
	texts := p.names(rows, y)
	if texts == nil {
		for _, value := range y.ticks(48) {
			p.Add(canvas.Rect{Box: box(left-4, y.at(value)-0.5, 4, 1), Color: slate})
			texts = append(texts, plainText(tickText(value), xy(0, max(y.at(value), y.from+4)), canvas.End))
		}
	}
	widest := 0.0
	for _, t := range texts {
		t.At.X, widest = left-6, max(widest, t.Length())
		p.Add(t)
	}
	title := plainText(message.Plural(rows.noun), xy(left-widest-20, (y.from+y.to)/2), canvas.Middle)
	title.Upward = true
	p.Add(title)
}

func (p matrixPage) addColumnLabels(columns matrixSide, x axis, frame canvas.Box) {
	texts, bottom := p.names(columns, x), frame.Bottom
	if texts == nil {
		p.addXAxis(x, frame, message.Plural(columns.noun))
		return
	}
	widest := 0.0
	for _, t := range texts {
		widest = max(widest, t.Length())
	}
	upward, height := widest > matrixSize/x.limit-5, fontSize
	for _, t := range texts {
		t.At.Y, t.Anchor = bottom+12, canvas.Middle
		if upward {
			t.At.Y, t.Anchor, t.Upward, height = bottom+6, canvas.End, true, widest
		}
		p.Add(t)
	}
	p.Add(plainText(message.Plural(columns.noun), xy((x.from+x.to)/2, bottom+height+22), canvas.Middle))
	p.Height = bottom + height + 44
}

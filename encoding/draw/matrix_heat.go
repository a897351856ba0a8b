package draw

import (
	"image"
	"image/color"
	"math"

	"gdense.example/encoding/draw/internal/canvas"
	"gdense.example/encoding/internal/palette"
	"gdense.example/internal/mem"
)

const (
	// mostCells is the number of cells on a side up to which each can be seen.
	mostCells = 200

	heatShades = 64
)

// A heatMap divides a matrix into cells of equally many nodes.
type heatMap struct {
	rows, columns matrixSide
	cell          image.Point // the nodes in a cell, across and down
	size          image.Point // in cells
	joined        int         // the pairs in all
	shares        []float64   // each cell's weight of edges per pair, row by row

	// measure is what the shares are, unless each pair has one edge or none, which
	// makes them the share of the pairs that are joined.
	measure string
}

// newHeatMap adds up the edges of each pair, or else takes its heaviest.
func newHeatMap(rows, columns matrixSide, links adjacency, repeatsCount bool) *heatMap {
	divideUp := func(a, b int) int { return max((a+b-1)/b, 1) }
	h := &heatMap{rows: rows, columns: columns}
	h.cell = image.Pt(divideUp(len(columns.nodes), mostCells), divideUp(len(rows.nodes), mostCells))
	h.size = image.Pt(divideUp(len(columns.nodes), h.cell.X), divideUp(len(rows.nodes), h.cell.Y))
	h.shares = make([]float64, h.size.X*h.size.Y)

	n := len(links.starts) - 1
	cellOf, lastRow := mem.Filled(n, int32(-1)), mem.Filled(n, int32(-1))
	for i, node := range columns.nodes {
		cellOf[node] = int32(i / h.cell.X)
	}
	counted := mem.Make[float64](n) // for each column, in the row at hand
	selfPairs := make([]float64, len(h.shares))
	for i, node := range rows.nodes {
		first := i / h.cell.Y * h.size.X
		if cellOf[node] >= 0 {
			selfPairs[first+int(cellOf[node])]++
		}
		for j, next := range links.of(node) {
			if cellOf[next] < 0 {
				continue
			}
			weight := links.weight(node, j)
			switch {
			case lastRow[next] != node:
				lastRow[next], counted[next] = node, weight
				h.joined++
			case repeatsCount:
				h.measure = "edges"
			default:
				weight = max(weight-counted[next], 0)
				counted[next] += weight
			}
			h.shares[first+int(cellOf[next])] += weight
		}
	}
	if links.weights != nil {
		h.measure = "weight"
	}
	for i, joined := range h.shares {
		if joined > 0 {
			across := min(h.cell.X, len(columns.nodes)-i%h.size.X*h.cell.X)
			down := min(h.cell.Y, len(rows.nodes)-i/h.size.X*h.cell.Y)
			h.shares[i] /= float64(across)*float64(down) - selfPairs[i]
		}
	}
	return h
}

// isPlain reports whether each cell is one pair.
func (h *heatMap) isPlain() bool { return h.cell == image.Pt(1, 1) }

// A heatScale shades the shares between two powers of ten, evenly by their logarithm.
type heatScale struct{ low, high float64 } // the exponents

func newHeatScale(maps []*heatMap) heatScale {
	least, most := math.Inf(1), 0.0
	for _, h := range maps {
		for _, share := range h.shares {
			if share > 0 {
				least, most = min(least, share), max(most, share)
			}
		}
	}
	if most == 0 {
		least, most = 1, 1
	}
	high := math.Ceil(math.Log10(most))
	return heatScale{min(math.Floor(math.Log10(least)), high-1), high}
}

// image shades a grid of shares. An empty cell is white.
func (s heatScale) image(size image.Point, shares []float64) *image.Paletted {
	colors := color.Palette{color.White}
	for i := range heatShades {
		colors = append(colors, palette.Blend(1-float64(i)/(heatShades-1)))
	}
	cells := image.NewPaletted(image.Rectangle{Max: size}, colors)
	for i, share := range shares {
		if share > 0 {
			cells.Pix[i] = 1 + uint8(math.Round((heatShades-1)*(math.Log10(share)-s.low)/(s.high-s.low)))
		}
	}
	return cells
}

// addTo draws the scale as a bar, with its powers of ten below.
func (s heatScale) addTo(c *chart, bar canvas.Box, text func(share float64) string) {
	shares := make([]float64, heatShades)
	for i := range shares {
		shares[i] = math.Pow(10, s.low+(s.high-s.low)*float64(i)/(heatShades-1))
	}
	c.Add(canvas.Image{Box: bar, Cells: s.image(image.Pt(heatShades, 1), shares)})
	stride := math.Ceil((s.high - s.low) / 5)
	for exponent := s.high; exponent >= s.low; exponent -= stride {
		x := bar.Left + bar.Width()*(exponent-s.low)/(s.high-s.low)
		c.Add(canvas.Rect{Box: box(x-0.5, bar.Bottom, 1, 4), Color: slate},
			plainText(text(math.Pow(10, exponent)), xy(x, bar.Bottom+13), canvas.Middle))
	}
}

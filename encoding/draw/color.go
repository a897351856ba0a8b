package draw

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/palette"
)

// valueColors differ from those of forests and groups, which the edges of the same
// picture may have. The first nine are Paul Tol's muted palette.
var valueColors = []string{
	"#cc6677", "#332288", "#ddcc77", "#117733", "#88ccee", "#882255",
	"#44aa99", "#999933", "#aa4499", "#ee7733", "#6699cc", "#664400",
}

// numberBands is as many shades as the eye can match with a key.
const numberBands = 6

// colorByAttribute gives each node of the scene the colour of its value, and returns the
// key. The commonest values get a colour each, and many numbers are shaded in bands.
func (s *scene) colorByAttribute(column *encoding.Column) []class {
	holders := make(map[string][]int) // the nodes with each value
	var missing []int
	for i, n := range s.nodes {
		text, _ := column.Text(n.row)
		if text = strings.TrimSpace(text); text == "" {
			missing = append(missing, i)
		} else {
			holders[text] = append(holders[text], i)
		}
	}
	var key []class
	add := func(color, name string, values ...string) {
		c := class{color: color, name: strings.Join(wrap(name), " ")}
		for _, value := range values {
			for _, i := range holders[value] {
				s.nodes[i].fill = color
				c.count++
			}
		}
		if c.sizeText = plural(c.count, "node"); c.count > 0 {
			key = append(key, c)
		}
	}

	values := slices.Sorted(maps.Keys(holders))
	isText := func(value string) bool { return math.IsNaN(numberIn(value)) }
	byNumber := func(a, b string) int { return cmp.Compare(numberIn(a), numberIn(b)) }
	if len(values) > len(valueColors) && !slices.ContainsFunc(values, isText) {
		slices.SortStableFunc(values, byNumber)
		for i := range numberBands {
			band := values[i*len(values)/numberBands : (i+1)*len(values)/numberBands]
			add(palette.Shade(numberBands-1-i, numberBands), tickText(numberIn(band[0]))+" to "+tickText(numberIn(band[len(band)-1])), band...)
		}
	} else {
		slices.SortStableFunc(values, func(a, b string) int { return cmp.Compare(len(holders[b]), len(holders[a])) })
		common := values[:min(len(values), len(valueColors))]
		slices.SortFunc(common, func(a, b string) int { return cmp.Or(byNumber(a, b), cmp.Compare(a, b)) })
		for i, value := range common {
			add(valueColors[i], value, value)
		}
		add(slate, plural(len(values)-len(common), "other value"), values[len(common):]...)
	}
	holders[""] = missing
	add(faint, "no value", "")
	return key
}

// numberIn returns NaN for a text that is no number.
func numberIn(text string) float64 {
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return value
	}
	return math.NaN()
}

package draw

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/palette"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

func orientationStyle(doc *encoding.Document, edges []int32) *style {
	indegree, most := make([]int, doc.NumNodes()), 0
	for _, edge := range edges {
		head := doc.Edges[edge][1]
		indegree[head]++
		most = max(most, indegree[head])
	}
	s := &style{
		title:    headline(doc, schema.Pseudoarboricity, most, "no node receives more than "+plural(most, "arrow")),
		subtitle: "Each edge points at the node that it is charged to.",
		arrows:   true, ofNodes: true, classOf: make([]uint8, doc.NumNodes()),
	}
	b := bandsOf(most+1, 6)
	for i := range b.count {
		first, last := b.span(i)
		s.classes = append(s.classes, class{color: palette.Shade(i, b.count), name: "indegree " + span(most-last, most-first)})
	}
	for node, d := range indegree {
		s.put(node, b.of(most-d))
	}
	return s
}

// bands sorts ranks into classes. Rank 0 has a class to itself, and the other
// ranks are shared evenly.
type bands struct{ ranks, count int }

func bandsOf(ranks, most int) bands { return bands{ranks, min(ranks, most)} }

func (b bands) of(rank int) int {
	if rank == 0 {
		return 0
	}
	return int((int64(rank)*int64(b.count-1)-1)/int64(b.ranks-1)) + 1
}

// span returns the first and last rank of a class.
func (b bands) span(class int) (first, last int) {
	if class == 0 {
		return 0, 0
	}
	end := func(class int) int { return int(int64(class) * int64(b.ranks-1) / int64(b.count-1)) }
	return end(class-1) + 1, end(class)
}

func span(first, last int) string {
	if first == last {
		return strconv.Itoa(first)
	}
	return fmt.Sprint(first, "–", last)
}

func densestStyle(doc *encoding.Document, edges []int32) *style {
	s := &style{ofNodes: true, classOf: make([]uint8, doc.NumNodes()), classes: []class{
		{color: highlight, name: "densest subgraph"},
		{color: faint, name: "the rest", muted: true},
	}}
	marks := doc.NodeAttrs.Column(schema.Densest)
	for node := range s.classOf {
		if labels.IsTrue(marks, node) {
			s.put(node, 0)
		} else {
			s.put(node, 1)
		}
	}
	nodes, inside := s.classes[0].count, 0
	for _, edge := range edges {
		if ends := doc.Edges[edge]; s.classOf[ends[0]] == 0 && s.classOf[ends[1]] == 0 {
			inside++
		}
	}
	counted := big.NewRat(int64(inside), int64(max(nodes, 1)))
	density, _ := labels.Of(doc).Fraction(schema.MaxDensity) // a malformed one claims nothing
	byWeight := weighting(doc)
	switch asked := labels.Of(doc).StatedConditions(); {
	case density != nil && asked.Sets:
		s.title = "Maximum density " + message.Fraction(density) + " " + asked.Unit()
	case density == nil && len(edges) > 0: // after an approximate method
		s.title, s.classes[0].name = "Density "+message.Fraction(counted)+" edges per node, perhaps not the maximum", "dense subgraph"
		if byWeight != "" {
			s.title = "A dense subgraph" + byWeight + ", perhaps not the densest"
		}
	case density == nil || byWeight == "" && density.Cmp(counted) == 0:
		s.title = "Maximum density " + message.Fraction(counted) + " edges per node"
	default: // a marshalled result of the first release does not name its weights
		s.title = "Maximum density " + message.Fraction(density) + cmp.Or(byWeight, " by weight")
	}
	s.subtitle = fmt.Sprintf("The %s has %s among %s.", s.classes[0].name, plural(inside, "edge"), plural(nodes, "node"))
	return s
}

// layerStyle shares the shades among the layers below a number.
func layerStyle(doc *encoding.Document, below int, opts Options) (*style, error) {
	layers, err := readLayers(doc)
	if err != nil {
		return nil, err
	}
	count := len(layers.Sizes)
	s := &style{
		title:    layersTitle(doc, layers),
		subtitle: "Darker is denser. " + layerMeaning,
		ofNodes:  true, classOf: make([]uint8, doc.NumNodes()),
	}
	add := func(color string, first, last int) {
		c := class{color: color, name: "layer " + span(first, last)}
		if first < last {
			c.name = "layers " + span(first, last)
		}
		if high, low := layers.Density[first], layers.Density[last]; first == last && high != nil {
			c.note = "density " + shortDensity(high)
		} else if high != nil && low != nil && message.Brief(high) == message.Brief(low) {
			c.note = "density ≈ " + message.Brief(high)
		} else if high != nil && low != nil {
			c.note = "density " + message.Brief(high) + "–" + message.Brief(low)
		}
		s.classes = append(s.classes, c)
	}

	if len(opts.Only) == 0 {
		b := bandsOf(min(count, below), palette.Len)
		for i := range b.count {
			first, last := b.span(i)
			add(palette.Shade(i, b.count), first, last)
		}
		s.addRest(count-b.ranks, "layer")
		for node, number := range layers.Of {
			if int(number) < below {
				s.put(node, b.of(int(number)))
			} else {
				s.put(node, b.count)
			}
		}
		return s, nil
	}
	picked, err := pick(count, "layer", opts)
	if err != nil {
		return nil, err
	}
	for i, number := range picked {
		add(palette.Shade(i, len(picked)), number, number)
	}
	s.addRest(count-len(picked), "layer")
	for node, number := range layers.Of {
		s.assign(node, int(number), picked)
	}
	return s, nil
}

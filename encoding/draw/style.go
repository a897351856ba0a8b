package draw

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/internal/labels"
	"gdense.example/internal/palette"
)

const (
	ink       = "#222222"
	slate     = "#666666"
	faint     = "#c8c8c8"
	paper     = "#ffffff"
	nodeFill  = "#f4f4f4"
	highlight = "#0072b2"
)

// A class is a set of nodes or edges that share a colour and a line of the legend.
type class struct {
	color string
	name  string
	note  string
	count int
	muted bool
}

// A style is what a view makes of the labels of the whole graph.
type style struct {
	title, subtitle string
	arrows          bool

	// The classes are of nodes or of edges. classOf has an entry for each row.
	ofNodes bool
	classes []class
	classOf []uint8
}

func newStyle(doc *encoding.Document, edges []int32, opts Options) (*style, error) {
	switch opts.View {
	case Orientation:
		return orientationStyle(doc, edges), nil
	case Densest:
		return densestStyle(doc, edges), nil
	case Layers:
		return layerStyle(doc, opts)
	case Pseudoforests:
		s, count, err := partitionStyle(doc, edges, labels.Pseudoforest, "pseudoforest", opts)
		s.title = fmt.Sprintf("Pseudoarboricity %d: the edges split into %s", count, plural(count, "pseudoforest"))
		s.subtitle, s.arrows = "No node receives two arrows of one colour.", true
		return s, err
	}
	s, count, err := partitionStyle(doc, edges, labels.Forest, "forest", opts)
	s.title = fmt.Sprintf("Arboricity %d: the edges split into %s", count, plural(count, "forest"))
	s.subtitle = "The edges of one colour form no cycle."
	return s, err
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

// grouped writes a count with commas between the thousands.
func grouped(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// index returns a label that numbers a class. There are no more classes than rows.
func index(c *encoding.Column, row, rows int) (int, bool) {
	text, _ := c.Text(row)
	i, err := strconv.Atoi(text)
	return i, err == nil && 0 <= i && i < rows
}

// pick returns the classes, of the given number, that get a colour.
func pick(count int, noun string, opts Options) ([]int, error) {
	if n := len(opts.Only); n > 0 {
		return opts.Only, errorIf(opts.Only[n-1] >= count, "--only names %s %d, but the graph has %s, numbered from 0",
			noun, opts.Only[n-1], plural(count, noun))
	}
	picked := make([]int, min(count, palette.Len))
	for i := range picked {
		picked[i] = i
	}
	if count > len(picked) {
		opts.Warn(fmt.Sprintf("%s are too many to tell apart, so those after the first %d are grey; --only picks others",
			plural(count, noun), len(picked)))
	}
	return picked, nil
}

// assign puts a row into the class of a picked number, or else the last class.
func (s *style) assign(row, number int, picked []int) {
	i := slices.Index(picked, number)
	if i < 0 {
		i = len(s.classes) - 1
	}
	s.put(row, i)
}

func (s *style) put(row, class int) {
	s.classOf[row] = uint8(class)
	s.classes[class].count++
}

func (s *style) addRest(count int, noun string) {
	if count > 0 {
		s.classes = append(s.classes, class{color: faint, name: plural(count, "other "+noun), muted: true})
	}
}

func partitionStyle(doc *encoding.Document, edges []int32, label, noun string, opts Options) (*style, int, error) {
	s := &style{classOf: make([]uint8, len(doc.Edges))}
	column, count := doc.EdgeAttrs.Column(label), 0
	for _, edge := range edges {
		number, ok := index(column, int(edge), len(edges))
		if !ok {
			ends := doc.Edges[edge]
			return s, 0, fmt.Errorf("the edge from %.40q to %.40q has no valid %s; label the graph again",
				doc.Nodes.Name(int(ends[0])), doc.Nodes.Name(int(ends[1])), label)
		}
		count = max(count, number+1)
	}
	picked, err := pick(count, noun, opts)
	if err != nil {
		return s, 0, err
	}
	for i, number := range picked {
		// A class keeps its colour from picture to picture, where it has one.
		if picked[len(picked)-1] < palette.Len {
			i = number
		}
		s.classes = append(s.classes, class{color: palette.Color(i), name: fmt.Sprint(noun, " ", number)})
	}
	s.addRest(count-len(picked), noun)
	for _, edge := range edges {
		number, _ := index(column, int(edge), len(edges))
		s.assign(int(edge), number, picked)
	}
	return s, count, nil
}

func orientationStyle(doc *encoding.Document, edges []int32) *style {
	indegree, most := make([]int, doc.NumNodes()), 0
	for _, edge := range edges {
		head := doc.Edges[edge][1]
		indegree[head]++
		most = max(most, indegree[head])
	}
	s := &style{
		title:    fmt.Sprintf("Pseudoarboricity %d: no node receives more than %s", most, plural(most, "arrow")),
		subtitle: "Each edge points at the node that it is charged to.",
		arrows:   true, ofNodes: true, classOf: make([]uint8, doc.NumNodes()),
	}
	// The largest indegree has a class to itself, and the others share up to five.
	const shared = 5
	width := max(1, (most+shared-1)/shared)
	count := 1 + (most+width-1)/width
	for i := range count {
		high, low := most-(i-1)*width-1, max(0, most-i*width)
		name := fmt.Sprint("indegree ", low)
		if i > 0 && high > low {
			name += fmt.Sprint("–", high)
		}
		s.classes = append(s.classes, class{color: palette.Shade(i, count), name: name})
	}
	for node, d := range indegree {
		s.put(node, (most-d+width-1)/width)
	}
	return s
}

func densestStyle(doc *encoding.Document, edges []int32) *style {
	s := &style{ofNodes: true, classOf: make([]uint8, doc.NumNodes()), classes: []class{
		{color: highlight, name: "densest subgraph"},
		{color: faint, name: "the rest", muted: true},
	}}
	marks := doc.NodeAttrs.Column(labels.Densest)
	for node := range s.classOf {
		if mark, _ := marks.Text(node); mark == "true" {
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
	// The label comes first, because it knows of weights.
	counted := big.NewRat(int64(inside), int64(max(nodes, 1)))
	density, unit := fraction(doc.GraphAttrs.Column(labels.MaxDensity), 0), "edges per node"
	if density == nil {
		density = counted
	} else if density.Cmp(counted) != 0 {
		unit = "by weight"
	}
	s.title = fmt.Sprintf("Maximum density %s %s", describe(density), unit)
	s.subtitle = fmt.Sprintf("The densest subgraph has %s among %s.", plural(inside, "edge"), plural(nodes, "node"))
	return s
}

// fractionPattern keeps exponents, which can be huge, away from math/big.
var fractionPattern = regexp.MustCompile(`^[0-9]{1,60}(/[1-9][0-9]{0,59})?$`)

// fraction returns a label of the form a/b, or nil.
func fraction(c *encoding.Column, row int) *big.Rat {
	text, _ := c.Text(row)
	if !fractionPattern.MatchString(text) {
		return nil
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

// describe writes a density as a fraction and a decimal.
func describe(r *big.Rat) string {
	if r.IsInt() {
		return r.RatString()
	}
	if digits, exact := r.FloatPrec(); exact && digits <= 3 {
		return r.RatString() + " = " + r.FloatString(digits)
	}
	return r.RatString() + " ≈ " + r.FloatString(2)
}

func layerStyle(doc *encoding.Document, opts Options) (*style, error) {
	n := doc.NumNodes()
	column, layer, count := doc.NodeAttrs.Column(labels.Layer), make([]int, n), 0
	for node := range layer {
		var ok bool
		if layer[node], ok = index(column, node, n); !ok && column != nil {
			return nil, fmt.Errorf("the node %.40q has no valid %s; label the graph again", doc.Nodes.Name(node), labels.Layer)
		}
		count = max(count, layer[node]+1)
	}
	picked, err := pick(count, "layer", opts)
	if err != nil {
		return nil, err
	}
	density := func(number int) *big.Rat {
		if node := slices.Index(layer, number); node >= 0 {
			return fraction(doc.NodeAttrs.Column(labels.Density), node)
		}
		return nil
	}
	s := &style{
		title:    plural(count, "density layer"),
		subtitle: "Darker is denser. A layer's density counts its own edges and those to denser layers.",
		ofNodes:  true, classOf: make([]uint8, n),
	}
	if top := density(0); top != nil {
		s.title += ", the densest at " + describe(top)
	}
	for i, number := range picked {
		c := class{color: palette.Shade(i, len(picked)), name: fmt.Sprint("layer ", number)}
		if d := density(number); d != nil {
			c.note = "density " + d.RatString()
		}
		s.classes = append(s.classes, c)
	}
	s.addRest(count-len(picked), "layer")
	for node, number := range layer {
		s.assign(node, number, picked)
	}
	return s, nil
}

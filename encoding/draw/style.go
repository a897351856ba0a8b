package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/palette"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

const (
	ink       = "#222222"
	slate     = "#666666"
	dim       = "#999999"
	faint     = "#c8c8c8"
	veil      = "#00000038" // faint, but leaves the colours that it crosses alone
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

	sizeText string // shown instead of the count, if not empty
}

func (c class) size(noun string) string { return cmp.Or(c.sizeText, plural(c.count, noun)) }

// A style is what a view makes of the labels of the whole graph.
type style struct {
	title, subtitle string
	arrows          bool

	// The classes are of nodes or of edges. classOf has an entry for each row.
	ofNodes bool
	classes []class
	classOf []uint8

	// groups is nil unless the classes are groups.
	groups *grouping
}

func newStyle(doc *encoding.Document, edges []int32, opts Options) (*style, error) {
	if number, ok := onlyClass(doc, edges, opts.View); ok {
		return singleClassStyle(doc, edges, number, opts.View), nil
	}
	switch opts.View {
	case Orientation:
		return orientationStyle(doc, edges), nil
	case Densest:
		return densestStyle(doc, edges), nil
	case Groups:
		return groupStyle(doc, opts)
	case Layers:
		return layerStyle(doc, math.MaxInt, opts)
	case Pseudoforests:
		s, count, err := partitionStyle(doc, edges, "pseudoforest", opts)
		s.title = headline(doc, schema.Pseudoarboricity, count, "the edges fit in "+plural(count, "pseudoforest"))
		s.subtitle = "No node receives two arrows of one colour."
		return s, err
	}
	s, count, err := partitionStyle(doc, edges, "forest", opts)
	s.title = headline(doc, schema.Arboricity, count, "the edges fit in "+plural(count, "forest"))
	s.subtitle = "The edges of one colour form no cycle."
	if spans(doc, opts.View) {
		s.title = plural(count, "spanning tree") + ": the most that share no edge"
		s.subtitle = "The edges of one colour reach every node of their component, and form no cycle."
	}
	return s, err
}

// spans reports whether a view shows spanning trees, which may leave edges spare.
func spans(doc *encoding.Document, view View) bool {
	return view != Pseudoforests && labels.Of(doc).Has(schema.Block)
}

// onlyClass returns the number of the one forest or pseudoforest that a document is,
// if the view shows those.
func onlyClass(doc *encoding.Document, edges []int32, view View) (number int, ok bool) {
	label, text, _ := strings.Cut(labels.Of(doc).Text(schema.Part), "=")
	if view != Forests && view != Pseudoforests || label != view.label().Name {
		return 0, false
	}
	stated, ok := schema.ParseCount(text)
	numbers := labels.Counts(doc.EdgeAttrs.Column(label), len(doc.Edges))
	return int(stated), ok && !slices.ContainsFunc(edges, func(edge int32) bool { return numbers[edge] != stated })
}

// singleClassStyle draws one forest or pseudoforest in the colour that it has among the others.
func singleClassStyle(doc *encoding.Document, edges []int32, number int, view View) *style {
	name := fmt.Sprint(strings.TrimPrefix(view.label().Name, schema.Prefix), " ", number)
	s := &style{arrows: view.label().Directs, classOf: make([]uint8, len(doc.Edges))}
	s.title = strings.ToUpper(name[:1]) + name[1:] + " alone"
	s.classes = []class{{color: colorOf([]int{number}, 0), name: name, count: len(edges)}}
	return s
}

// headline calls a number by its name only if the graph's label confirms it,
// which it does not after an approximate method.
func headline(doc *encoding.Document, label string, number int, meaning string) string {
	title := meaning
	if claimed, ok, _ := labels.Of(doc).Count(label); ok && int(claimed) == number || number == 0 {
		title = fmt.Sprintf("%s %d: %s", strings.TrimPrefix(label, schema.Prefix), number, meaning)
	}
	return strings.ToUpper(title[:1]) + title[1:]
}

func plural(n int, noun string) string {
	if n != 1 {
		noun = message.Plural(noun)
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

// pick returns the classes, of the given number, that get a colour.
func pick(count int, noun string, opts Options) ([]int, error) {
	if n := len(opts.Only); n > 0 {
		return opts.Only, errorIf(opts.Only[n-1] >= count, "%s names %s %d, but the graph has %s, numbered from 0",
			opts.mention("Only"), noun, opts.Only[n-1], plural(count, noun))
	}
	picked := make([]int, min(count, palette.Len))
	for i := range picked {
		picked[i] = i
	}
	if count > len(picked) {
		opts.Warn(fmt.Sprintf("%s are too many to tell apart, so only the first %d have a colour; %s picks others",
			plural(count, noun), len(picked), opts.mention("Only")))
	}
	return picked, nil
}

// colorOf returns the colour of the i-th picked class. A class keeps its colour from
// picture to picture, where it has one.
func colorOf(picked []int, i int) string {
	if picked[len(picked)-1] < palette.Len {
		i = picked[i]
	}
	return palette.Color(i)
}

// classAmong returns the class of a picked number, or else the last class.
func (s *style) classAmong(picked []int, number int) int {
	if i := slices.Index(picked, number); i >= 0 {
		return i
	}
	return len(s.classes) - 1
}

func (s *style) assign(row, number int, picked []int) { s.put(row, s.classAmong(picked, number)) }

func (s *style) put(row, class int) {
	s.classOf[row] = uint8(class)
	s.classes[class].count++
}

func (s *style) addRest(count int, noun string) {
	if count > 0 {
		s.classes = append(s.classes, class{color: faint, name: plural(count, "other "+noun), muted: true})
	}
}

func partitionStyle(doc *encoding.Document, edges []int32, noun string, opts Options) (*style, int, error) {
	label := opts.View.label()
	s := &style{arrows: label.Directs, classOf: make([]uint8, len(doc.Edges))}
	numbers, count := labels.Counts(doc.EdgeAttrs.Column(label.Name), len(doc.Edges)), 0
	mayBeSpare := spans(doc, opts.View)
	for _, edge := range edges {
		number := int(numbers[edge])
		if number == labels.NoCount && !mayBeSpare || number >= len(edges) { // there are no more classes than edges
			ends := doc.Edges[edge]
			return s, 0, fmt.Errorf("the edge from %.40q to %.40q has no valid %s; label the graph again",
				doc.Nodes.Name(int(ends[0])), doc.Nodes.Name(int(ends[1])), label.Name)
		}
		count = max(count, number+1)
	}
	picked, err := pick(count, noun, opts)
	if err != nil {
		return s, 0, err
	}
	for i, number := range picked {
		s.classes = append(s.classes, class{color: colorOf(picked, i), name: fmt.Sprint(noun, " ", number)})
	}
	spare := len(s.classes)
	if slices.ContainsFunc(edges, func(edge int32) bool { return numbers[edge] == labels.NoCount }) {
		s.classes = append(s.classes, class{color: faint, name: "spare", muted: true})
	}
	s.addRest(count-len(picked), noun)
	for _, edge := range edges {
		if numbers[edge] == labels.NoCount {
			s.put(int(edge), spare)
		} else {
			s.assign(int(edge), int(numbers[edge]), picked)
		}
	}
	return s, count, nil
}

// colouredClasses counts the classes that are not muted, which come first.
func (s *style) colouredClasses() int {
	if first := slices.IndexFunc(s.classes, func(c class) bool { return c.muted }); first >= 0 {
		return first
	}
	return len(s.classes)
}

func (s *style) isMuted(n sceneNode) bool { return s.ofNodes && s.classes[s.classOf[n.row]].muted }

// hasArrow reports whether an edge shows its direction.
func (s *style) hasArrow(e sceneEdge) bool {
	return s.arrows && (s.groups == nil || s.groups.doc.IsDirected(e.row))
}

// edgeClass returns the class whose colour an edge has, or the number of classes if it
// has that of none.
func (s *scene) edgeClass(e sceneEdge) int {
	switch {
	case !s.ofNodes:
		return int(s.classOf[e.row])
	case s.groups != nil && !s.groups.holds(e.row), s.groups == nil && s.arrows:
		return len(s.classes)
	}
	// An edge belongs to the sparser of its ends.
	return int(max(s.classOf[s.nodes[e.ends[0]].row], s.classOf[s.nodes[e.ends[1]].row]))
}

// edgeStyle returns the class for a result of edgeClass.
func (s *style) edgeStyle(number int) class {
	if number < len(s.classes) {
		return s.classes[number]
	}
	return class{color: slate, muted: s.groups != nil}
}

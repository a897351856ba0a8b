package draw

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
)

const (
	fontSize = 12.0
	dotSize  = 7.0

	// captionsUpTo bounds the time that Graphviz takes to fit captions beside the dots of a map.
	captionsUpTo = 2000
)

// A scene is the part of a graph that is drawn.
type scene struct {
	*style
	nodes   []sceneNode
	edges   []sceneEdge
	weights weightRange
	leftOut []string // what the graph has and the scene lacks
	keys    []string // sentences that explain shapes and widths
	engine  string
	panels  bool
	placed  bool // the nodes have their positions
	dots    bool // the nodes or edges are too many for nodes that hold their captions
	isMap   bool // the graph is sparse and has positions

	inColumns bool // the sources face the targets

	caption       func(node int) []string
	legendClasses []class
	valueKey      []class // the colours of [Options.Color]

	// noPrism is set for a Graphviz that cannot move nodes apart by triangulation.
	noPrism bool
}

type sceneNode struct {
	row      int // in the document
	caption  []string
	fill     string // the colour of its attribute, if one was chosen
	at, size point  // in points
}

// A sceneEdge is a line. It stands for all the edges between its ends that look alike.
type sceneEdge struct {
	row    int          // of the first of them, in the document
	ends   [2]int       // among the nodes of the scene
	weight float64      // their weight, or else their number
	route  []routePoint // shared by the panels
}

func newScene(ctx context.Context, doc *encoding.Document, opts Options) (*scene, error) {
	edges := countedEdges(doc)
	st, err := newStyle(doc, edges, opts)
	if err != nil {
		return nil, err
	}
	s := &scene{style: st, panels: opts.Panels && len(st.classes) > 0, caption: captions(doc, opts.Caption)}
	var locate locator
	if opts.Engine == "" {
		locate = findPositions(doc)
	}
	n, m := doc.NumNodes(), len(edges)
	couldBePlanar := m <= 3*n
	s.isMap = locate != nil && couldBePlanar && mapBudget.holds(n, m)

	rows, shown, err := s.choose(doc, edges, opts)
	if err != nil {
		return nil, err
	}
	drawn := s.take(doc, rows, shown)
	if len(rows) < n {
		s.leftOut = append(s.leftOut, fmt.Sprintf("%s of %s and %s of %s", grouped(n-len(rows)), plural(n, "node"), grouped(m-drawn), plural(m, "edge")))
	}
	s.leftOut = append(s.leftOut, uncounted(doc)...)
	s.legendClasses = s.drawnClasses()
	if s.groups != nil && len(s.nodes) > 0 {
		s.keys = append(s.keys, s.groups.roleKeys(s.dots)...)
	}
	if opts.Color != "" {
		column := findColumn(doc.NodeAttrs, opts.Color)
		s.valueKey = s.colorByAttribute(column)
		s.keys = append(s.keys, "Nodes are coloured by "+strings.Join(wrap(column.Name), " ")+".")
	}
	s.chooseLayout(locate, opts.Engine)
	return s, ctx.Err()
}

// choose returns the nodes to draw, and the edges that may be drawn among them. If it
// has to leave out some of what was asked for, the title says what remains.
func (s *scene) choose(doc *encoding.Document, edges []int32, opts Options) (rows, shown []int32, err error) {
	rows = withoutFrames(doc, edges)
	if opts.View == Groups && len(opts.Only) > 0 {
		rows = subjectOf(doc, s.style, Groups).nodes
		if s.groups.asked.Directed && len(opts.Only) == 1 {
			edges = slices.DeleteFunc(slices.Clone(edges), func(edge int32) bool { return !s.groups.holds(int(edge)) })
			s.keys = append(s.keys, "Only the arcs from a source to a target are drawn.")
		}
	}
	if opts.All || s.isMap || wholeBudget.holds(len(rows), len(edges)) {
		return rows, edges, nil
	}
	links := newAdjacency(doc, edges, nil, false)
	if count, _ := links.fitting(rows); count == len(rows) {
		return rows, edges, nil
	}
	sub := subjectOf(doc, s.style, opts.View)
	rows, name := sub.part(links)
	if opts.View == Layers { // the layers that are drawn get all the shades
		if s.style, err = layerStyle(doc, int(sub.setOf(rows[len(rows)-1]))+1, opts); err != nil {
			return nil, nil, err
		}
	}
	s.title += " — " + name
	opts.Warn(fmt.Sprintf("a picture holds %s and %s, so this one shows %s; %s draws everything",
		plural(wholeBudget.nodes, "node"), plural(wholeBudget.edges, "edge"), name, opts.mention("All")))
	return rows, edges, nil
}

// uncounted lists the kinds of record that are no lines.
func uncounted(doc *encoding.Document) (kinds []string) {
	skipped, counts := doc.EdgeAttrs.Column(schema.Skipped), map[string]int{"filtered record": doc.Reading.Filtered}
	for record, ends := range doc.Edges {
		if labels.Text(skipped, record) == schema.Parallel {
			counts["repeat"]++
		} else if ends[0] == ends[1] {
			counts["loop"]++
		}
	}
	for _, kind := range []string{"filtered record", "repeat", "loop"} {
		if counts[kind] > 0 {
			kinds = append(kinds, plural(counts[kind], kind))
		}
	}
	return kinds
}

func (s *scene) leftOutLine() string {
	if len(s.leftOut) == 0 {
		return ""
	}
	return "Left out: " + strings.Join(s.leftOut, "; ") + "."
}

// drawnClasses lists the classes for the legend, less those whose nodes are all left out.
func (s *scene) drawnClasses() (classes []class) {
	drawn := make([]bool, len(s.classes))
	for _, n := range s.nodes {
		if s.ofNodes {
			drawn[s.classOf[n.row]] = true
		}
	}
	for i, c := range s.classes {
		if !s.ofNodes || drawn[i] {
			classes = append(classes, c)
		}
	}
	return classes
}

// chooseLayout places the nodes, or else picks the engine that will.
func (s *scene) chooseLayout(locate locator, engine string) {
	s.engine = cmp.Or(engine, "neato")
	if engine != "" || len(s.nodes) == 0 {
		return
	}
	if s.dots {
		s.engine = "sfdp"
	}
	if locate != nil {
		s.place(locate)
	}
	switch {
	case s.placed:
	case s.isBlock():
		s.placeInColumns()
	case s.isNearClique():
		// Every layout of a near-clique is a tangle, but on a circle no edge meets a node.
		s.placeOnCircle()
	}
}

// isNearClique reports whether more than half of the pairs are joined. Fewer than 6
// nodes make no tangle, and more than 40 make too large a circle.
func (s *scene) isNearClique() bool {
	n := len(s.nodes)
	pairs := n * (n - 1) / 2
	return 6 <= n && n <= 40 && 2*len(s.edges) > pairs
}

// withoutFrames lists the nodes, less those that have no edges and only enclose
// others, as GraphML's groups and DOT's clusters do.
func withoutFrames(doc *encoding.Document, edges []int32) []int32 {
	isFrame := make([]bool, doc.NumNodes())
	for _, g := range doc.Groups {
		if g.Node >= 0 && len(g.Members) > 0 {
			isFrame[g.Node] = true
		}
	}
	for _, edge := range edges {
		isFrame[doc.Edges[edge][0]], isFrame[doc.Edges[edge][1]] = false, false
	}
	return nodesWhere(doc, func(node int) bool { return !isFrame[node] })
}

// take fills the scene with some nodes and the edges among them, and counts those edges.
func (s *scene) take(doc *encoding.Document, rows, edges []int32) (drawn int) {
	index := make([]int32, doc.NumNodes()) // from 1
	for i, row := range slices.Sorted(slices.Values(rows)) {
		index[row] = int32(i + 1)
		s.nodes = append(s.nodes, sceneNode{row: int(row), size: point{dotSize, dotSize}})
	}
	type look struct {
		ends  [2]int32
		class int
	}
	weights, lineOf := edgeWeights(doc), make(map[look]int)
	for _, row := range edges {
		ends := doc.Edges[row]
		if index[ends[0]] == 0 || index[ends[1]] == 0 {
			continue
		}
		e := sceneEdge{row: int(row), ends: [2]int{int(index[ends[0]]) - 1, int(index[ends[1]]) - 1}, weight: 1}
		if weights != nil {
			e.weight = weights[row]
		}
		if !s.hasArrow(e) {
			ends = unordered(ends)
		}
		key := look{ends, s.edgeClass(e)}
		switch line, ok := lineOf[key]; {
		case !ok:
			lineOf[key], s.edges = len(s.edges), append(s.edges, e)
		case s.groups != nil && s.groups.asked.Directed: // a repeated arc counts once
			s.edges[line].weight = max(s.edges[line].weight, e.weight)
		default:
			s.edges[line].weight += e.weight
		}
		drawn++
	}
	s.weights.least = math.Inf(1)
	for _, e := range s.edges {
		s.weights = weightRange{min(s.weights.least, e.weight), max(s.weights.most, e.weight)}
	}
	if s.weights.varies() {
		s.keys = append(s.keys, s.weights.key(weights != nil))
	} else if drawn > len(s.edges) {
		s.keys = append(s.keys, "A line stands for several edges.")
	}

	s.dots = len(rows) > boxBudget.nodes || len(s.edges) > boxBudget.edges && !s.isMap
	for i := range s.nodes {
		n := &s.nodes[i]
		if !s.dots || len(rows) <= captionsUpTo && !s.panels {
			n.caption = s.caption(n.row)
		}
		if !s.dots {
			size := textSize(n.caption).times(fontSize).plus(point{10, 6})
			n.size = point{max(size.x, 24), max(size.y, 22)}
		}
	}
	return drawn
}

// place uses the document's own positions.
func (s *scene) place(locate locator) {
	known, count := make([]bool, len(s.nodes)), 0
	for i, n := range s.nodes {
		if s.nodes[i].at, known[i] = locate(n.row); known[i] {
			count++
		}
	}
	if count < 2 {
		return
	}
	if count < len(s.nodes) {
		s.fillIn(known)
		s.leftOut = append(s.leftOut, "the true position of "+plural(len(s.nodes)-count, "node")+", which the file lacks")
	}
	s.fit()
	s.placed = true
}

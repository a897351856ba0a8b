package draw

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/encoding"
)

const (
	fontSize = 12.0
	dotSize  = 7.0

	// boxesUpTo is the number of nodes up to which each holds its caption.
	// Beyond it nodes are dots, with a caption beside those where one fits.
	boxesUpTo = 200

	// captionsUpTo bounds the time that Graphviz takes to fit those captions.
	captionsUpTo = 2000
)

// A scene is the part of a graph that is drawn.
type scene struct {
	*style
	nodes  []sceneNode
	edges  []sceneEdge
	scope  string // what is drawn, unless it is everything
	notes  []string
	engine string
	panels bool
	placed bool // the nodes have their positions
	dots   bool // the nodes are too many to hold their captions

	inColumns bool // the sources face the targets

	caption       func(node int) []string
	legendClasses []class
	inset         inset

	// noPrism is set for a Graphviz that cannot move nodes apart by triangulation.
	noPrism bool
}

type sceneNode struct {
	row      int // in the document
	caption  []string
	at, size point // in points
}

type sceneEdge struct {
	row   int          // in the document
	ends  [2]int       // among the nodes of the scene
	route []routePoint // shared by the panels
}

func newScene(ctx context.Context, doc *encoding.Document, opts Options) (*scene, error) {
	edges := countedEdges(doc)
	var locate locator
	if opts.Engine == "" {
		locate = findPositions(doc)
	}
	n, m := doc.NumNodes(), len(edges)
	couldBePlanar := m <= 3*n
	isMap := locate != nil && couldBePlanar && mapBudget.holds(n, m)
	tooBig := !opts.All && !isMap && !wholeBudget.holds(n, m)
	st, err := newStyle(doc, edges, tooBig, opts)
	if err != nil {
		return nil, err
	}
	s := &scene{style: st, panels: opts.Panels, caption: captions(doc, opts.Caption)}
	s.legendClasses = slices.DeleteFunc(slices.Clone(s.classes), func(c class) bool { return c.muted && c.count == 0 && s.groups != nil })
	groupsAlone := opts.View == Groups && len(opts.Only) > 0
	switch {
	case groupsAlone:
		err = s.takeGroups(ctx, doc, edges, opts)
	case tooBig:
		err = s.abridge(ctx, doc, edges, opts)
	default:
		rows := withoutFrames(doc, edges)
		s.take(doc, rows, edges)
		s.noteCount("Groups that have no edges of their own are not drawn", n-len(rows))
	}
	if err != nil {
		return nil, err
	}
	if s.groups != nil && len(s.nodes) > 0 {
		s.notes = append(s.notes, s.groups.roleNotes()...)
	}
	if !groupsAlone {
		s.noteCount("Loops and repeated edges are not counted or drawn", len(doc.Edges)-m)
	}
	s.chooseLayout(locate, opts.Engine)
	return s, ctx.Err()
}

// chooseLayout places the nodes, or else picks the engine that will.
func (s *scene) chooseLayout(locate locator, engine string) {
	s.engine = cmp.Or(engine, "neato")
	if engine != "" || len(s.nodes) == 0 {
		return
	}
	if !wholeBudget.holds(len(s.nodes), len(s.edges)) {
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

// noteCount adds a note that ends in a count, unless that is 0.
func (s *scene) noteCount(note string, count int) {
	if count > 0 {
		s.notes = append(s.notes, note+" ("+grouped(count)+").")
	}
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
	var rows []int32
	for node := range isFrame {
		if !isFrame[node] {
			rows = append(rows, int32(node))
		}
	}
	return rows
}

// take fills the scene with some nodes and the edges among them.
func (s *scene) take(doc *encoding.Document, rows, edges []int32) {
	s.dots = len(rows) > boxesUpTo
	index := make([]int32, doc.NumNodes()) // from 1
	for i, row := range rows {
		index[row] = int32(i + 1)
		node := sceneNode{row: int(row), size: point{dotSize, dotSize}}
		if !s.dots || len(rows) <= captionsUpTo && !s.panels {
			node.caption = s.caption(node.row)
		}
		if !s.dots {
			size := textSize(node.caption).times(fontSize).plus(point{10, 6})
			node.size = point{max(size.x, 24), max(size.y, 22)}
		}
		s.nodes = append(s.nodes, node)
	}
	for _, row := range edges {
		if ends := doc.Edges[row]; index[ends[0]] > 0 && index[ends[1]] > 0 {
			s.edges = append(s.edges, sceneEdge{row: int(row), ends: [2]int{int(index[ends[0]]) - 1, int(index[ends[1]]) - 1}})
		}
	}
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
		s.noteCount("Nodes that have no position in the file are placed by estimate", len(s.nodes)-count)
	}
	s.fit()
	s.placed = true
}

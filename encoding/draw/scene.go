package draw

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
)

const (
	fontSize = 12.0
	dotSize  = 7.0

	// boxesUpTo is the number of nodes up to which each holds its caption.
	// Beyond it nodes are dots, with a caption beside those that have room.
	boxesUpTo = 150

	// captionsUpTo bounds the time that Graphviz takes to find that room.
	captionsUpTo = 2000
)

// A scene is the part of a graph that is drawn.
type scene struct {
	*style
	nodes  []sceneNode
	edges  []sceneEdge
	notes  []string
	engine string
	panels bool
	placed bool // the nodes have their positions
	dots   bool
}

type sceneNode struct {
	row      int
	caption  []string
	at, size point // in points
}

type sceneEdge struct {
	row  int
	ends [2]int
}

func newScene(ctx context.Context, doc *encoding.Document, edges []int32, look *style, opts Options) (*scene, error) {
	var locate locator
	if opts.Engine == "" {
		locate = findPositions(doc)
	}
	n, m := doc.NumNodes(), len(edges)
	isMap := locate != nil && m <= 3*n && mapBudget.holds(n, m)
	s := &scene{style: look, panels: opts.Panels}
	if opts.All || isMap || wholeBudget.holds(n, m) {
		rows := make([]int32, n)
		for i := range rows {
			rows[i] = int32(i)
		}
		s.take(doc, rows, edges)
	} else {
		rows, err := densePart(ctx, doc, edges)
		if err != nil {
			return nil, err
		}
		s.take(doc, rows, edges)
		part := fmt.Sprintf("%s of %s and %s of %s", grouped(len(s.nodes)), plural(n, "node"), grouped(len(s.edges)), plural(m, "edge"))
		s.notes = append(s.notes, "Only the densest part is drawn: "+part+". The numbers are for the whole graph.")
		opts.Warn("the graph is too big to read, so only its densest part is drawn (" + part + "); --all draws everything")
	}
	if skipped := len(doc.Edges) - m; skipped > 0 {
		s.notes = append(s.notes, "Not counted and not drawn: "+plural(skipped, "loop or repeated edge")+".")
	}
	s.engine = cmp.Or(opts.Engine, "neato")
	if opts.Engine == "" && !wholeBudget.holds(len(s.nodes), len(s.edges)) {
		s.engine = "sfdp"
	}
	if locate != nil {
		s.place(locate)
	}
	return s, ctx.Err()
}

// take fills the scene with some nodes and the edges among them.
func (s *scene) take(doc *encoding.Document, rows, edges []int32) {
	s.dots = len(rows) > boxesUpTo
	caption := captions(doc)
	index := make([]int32, doc.NumNodes()) // from 1
	for i, row := range rows {
		index[row] = int32(i + 1)
		node := sceneNode{row: int(row), size: point{dotSize, dotSize}}
		if len(rows) <= captionsUpTo {
			node.caption = caption(node.row)
		}
		if !s.dots {
			size := textSize(node.caption).times(fontSize).plus(point{10, 6})
			node.size = point{max(size.x, 24), max(size.y, 22)}
		}
		s.nodes = append(s.nodes, node)
	}
	for _, row := range edges {
		if ends := doc.Edges[row]; index[ends[0]] > 0 && index[ends[1]] > 0 {
			s.edges = append(s.edges, sceneEdge{int(row), [2]int{int(index[ends[0]]) - 1, int(index[ends[1]]) - 1}})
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
	if missing := len(s.nodes) - count; missing > 0 {
		s.fillIn(known)
		s.notes = append(s.notes, "Placed by estimate, having no position in the file: "+plural(missing, "node")+".")
	}
	s.fit()
	s.placed = true
}

// layOut asks Graphviz for the positions that all panels share. Without
// Graphviz the nodes lie on a circle.
func (s *scene) layOut(ctx context.Context, program graphviz, warn func(string)) error {
	if program == "" {
		for i := range s.nodes {
			s.nodes[i].at = polar(1, 2*math.Pi*float64(i)/float64(len(s.nodes)))
		}
		s.fit()
		s.placed = true
		return nil
	}
	single := *s
	single.panels = false
	text, err := source(single.model())
	if err == nil {
		text, err = program.run(ctx, text, "dot", warn)
	}
	if err != nil {
		return err
	}
	laid, err := dot.Read(ctx, bytes.NewReader(text), encoding.ReadOptions{Keep: func(name string) bool { return name == "pos" }})
	if err != nil {
		return fmt.Errorf("reading the layout from Graphviz: %w", err)
	}
	locate := posLocator(laid.NodeAttrs.Column("pos"))
	for row := range laid.NumNodes() {
		at, ok := locate(row)
		i, err := strconv.Atoi(laid.Nodes.Name(row))
		if !ok || err != nil || i < 0 || i >= len(s.nodes) {
			return errors.New("the layout from Graphviz lacks a position; try another --engine")
		}
		s.nodes[i].at = at
	}
	s.placed = true
	return nil
}

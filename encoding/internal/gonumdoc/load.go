package gonumdoc

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

// Load adds as much of a valid document to dst as that can hold, tells warn of the
// rest, and returns the nodes by position. A weighted dst gets its weights from the
// given column, which may be nil.
//
// Unlike [Decode], it gives gonum's own graphs nodes and edges that have names and
// attributes, and gives a directed graph both arcs of an undirected edge.
func Load(ctx context.Context, dst graph.NodeAdder, doc *encoding.Document, weights *encoding.Column, warn func(string)) ([]graph.Node, error) {
	if snapshot.IsNil(dst) {
		return nil, errors.New("the destination is nil")
	}
	l := &loader{decoder: newDecoder(doc, nil), dst: dst, directed: IsDirected(dst), isGonums: isGonums(dst)}
	weighted, err := l.chooseLinker()
	if err == nil && weighted {
		l.weights, err = readWeights(doc, weights, warn)
	}
	if err == nil {
		err = l.addNodes(dst, l.newNode)
	}
	for record := 0; err == nil && record < len(doc.Edges); record++ {
		if err = ctx.Err(); err == nil {
			err = l.addRecord(record)
		}
	}
	if err != nil {
		return nil, err
	}
	l.reportLeftOut(warn)
	return l.nodes, nil
}

// A loader is a decoder that adapts to what its graph can hold.
type loader struct {
	*decoder
	dst                graph.NodeAdder
	directed, isGonums bool
	weights            []float64 // by record; nil unless dst is weighted

	// added has the record that stands for each pair of ends. It is nil for a multigraph.
	added map[[2]int32]int

	loops, repeats int // the records that were left out
}

// isGonums is false for a type that embeds one of gonum's graphs, since it may count
// on getting back the nodes and edges that it made.
func isGonums(dst graph.NodeAdder) bool {
	switch dst.(type) {
	case *simple.UndirectedGraph, *simple.DirectedGraph, *simple.WeightedUndirectedGraph, *simple.WeightedDirectedGraph,
		*multi.UndirectedGraph, *multi.DirectedGraph, *multi.WeightedUndirectedGraph, *multi.WeightedDirectedGraph:
		return true
	}
	return false
}

func (l *loader) newNode(row int) graph.Node {
	n := l.dst.NewNode()
	if l.isGonums {
		return loadedNode{n.ID(), l.doc, row}
	}
	return n
}

// chooseLinker finds out how dst takes its edges. A weighted graph that has the
// unweighted methods too was given them for gonum's DOT decoder, so those come first.
func (l *loader) chooseLinker() (weighted bool, err error) {
	switch dst := l.dst.(type) {
	case graph.LineAdder:
		l.links = func(u, v graph.Node, record int) (link, func()) {
			line := dst.NewLine(u, v)
			if l.isGonums {
				line = loadedLink{u, v, line.ID(), record}
			}
			return line, func() { dst.SetLine(line) }
		}
	case graph.WeightedLineAdder:
		weighted = true
		l.links = func(u, v graph.Node, record int) (link, func()) {
			line := dst.NewWeightedLine(u, v, l.weights[record])
			if l.isGonums {
				line = loadedWeightedLink{loadedLink{u, v, line.ID(), record}, line.Weight()}
			}
			return line, func() { dst.SetWeightedLine(line) }
		}
	case graph.EdgeAdder:
		l.added = make(map[[2]int32]int)
		l.links = func(u, v graph.Node, record int) (link, func()) {
			e := dst.NewEdge(u, v)
			if l.isGonums {
				e = loadedLink{from: u, to: v, record: record}
			}
			return e, func() { dst.SetEdge(e) }
		}
	case graph.WeightedEdgeAdder:
		weighted, l.added = true, make(map[[2]int32]int)
		l.links = func(u, v graph.Node, record int) (link, func()) {
			e := dst.NewWeightedEdge(u, v, l.weights[record])
			if l.isGonums {
				e = loadedWeightedLink{loadedLink{from: u, to: v, record: record}, e.Weight()}
			}
			return e, func() { dst.SetWeightedEdge(e) }
		}
	default:
		return false, fmt.Errorf("the destination, a %T, has no method that adds an edge or a line", dst)
	}
	return weighted, nil
}

// readWeights returns the weight of each record, which is 1 if it has none.
func readWeights(doc *encoding.Document, c *encoding.Column, warn func(string)) ([]float64, error) {
	weights, missing := make([]float64, len(doc.Edges)), 0
	for record := range weights {
		text, _ := c.Text(record)
		if text = strings.TrimSpace(text); text == "" {
			weights[record] = 1
			missing++
			continue
		}
		var err error
		if weights[record], err = strconv.ParseFloat(text, 64); err != nil {
			return nil, fmt.Errorf("%s has %s = %s, which is not a number that a float64 can hold", quantity.Edge(doc, record), c.Name, message.Quote(text))
		}
	}
	if missing > 0 {
		warn("the weight 1 is given to " + message.Count(missing, "edge") + " without a weight")
	}
	return weights, nil
}

func (l *loader) addRecord(record int) error {
	ends := l.doc.Edges[record]
	isLoop := ends[0] == ends[1]
	if isLoop && l.added != nil {
		l.loops++
		return nil
	}
	isRepeat, err := l.addArc(record, ends)
	if bothWays := l.directed && !l.doc.IsDirected(record) && !isLoop; bothWays && err == nil {
		var backIsRepeat bool
		backIsRepeat, err = l.addArc(record, [2]int32{ends[1], ends[0]})
		isRepeat = isRepeat || backIsRepeat
	}
	if isRepeat {
		l.repeats++
	}
	return err
}

// addArc adds a record with the given ends. Of the repeats in a simple graph, the
// first of the heaviest stays.
func (l *loader) addArc(record int, ends [2]int32) (isRepeat bool, err error) {
	if l.added == nil {
		return false, l.addLink(record, ends)
	}
	pair := pairOf(ends, l.directed)
	earlier, isRepeat := l.added[pair]
	if isRepeat && (l.weights == nil || l.weights[record] <= l.weights[earlier]) {
		return true, nil
	}
	l.added[pair] = record
	return isRepeat, l.addLink(record, ends)
}

func (l *loader) reportLeftOut(warn func(string)) {
	var leftOut []string
	if l.loops > 0 {
		leftOut = append(leftOut, message.Count(l.loops, "self-loop"))
	}
	if l.repeats > 0 {
		leftOut = append(leftOut, message.Count(l.repeats, "repeated edge"))
	}
	if leftOut != nil {
		warn("the graph leaves out " + message.All(leftOut) + ", which only a multigraph can hold")
	}
}

package label

import (
	"errors"
	"fmt"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/internal/where"
	"gdense.example/gdense"
	"gdense.example/internal/csr"
	"gdense.example/internal/parallel"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// ErrOtherGraph is wrapped by the error for a result or a node that does not
// belong to the document.
var ErrOtherGraph = errors.New("the result is for another graph")

// Apply returns doc with the labels of a result in place of any that it had. It
// does not change doc, with which the new document shares all else.
//
// If the result directs the edges, so does the new document, and the attributes
// of one end of an edge stay with their node. Other results leave the
// directions alone. Of a pair's records, one that need not turn counts before
// one that would have to. The result's conditions are recorded for [Verify], so
// weights may be zero. So are those of the document's [encoding.Filter], whose other
// records come back, marked as skipped.
func Apply(doc *encoding.Document, result gdense.Result, weights Weights) (*encoding.Document, error) {
	if snapshot.IsNil(result) {
		return nil, fmt.Errorf("%w: it is nil", ErrOtherGraph)
	}
	if err := validate(doc); err != nil {
		return nil, err
	}
	own := result.Labels()
	if own.Of() == nil {
		return nil, fmt.Errorf("%w: it was not returned by package gdense", ErrOtherGraph)
	}
	g := (*snapshot.Graph)(own.Of())
	// Both look every edge up in the graph, which is most of the work.
	var all columns
	var numbers []int32
	var repeats []repeat
	var err error
	parallel.Do(func() { numbers, repeats, err = edgeNumbers(doc, g) }, func() {
		// The edges come first, since their labels are worked out side by side.
		all = columns{edges: own.Edges(), heads: own.Heads(), nodes: own.Nodes(), graph: own.Graph()}
	})
	if err != nil {
		return nil, err
	}
	if err := checkWeightAttributes(doc, result.Conditions()); err != nil {
		return nil, err
	}
	// Parallel edges with weights are not interchangeable.
	if weighedApart := g.Multi() && result.Conditions().Weight != ""; all.heads != nil && !weighedApart {
		avoidTurns(doc, g, numbers, all.heads, repeats, result.Conditions().FewestTurns)
	}
	weights.replaceLabels(doc, &all, g, numbers)
	doc, numbers, filter := unfiltered(doc, numbers)

	out := *doc
	out.GraphAttrs, out.NodeAttrs, out.EdgeAttrs = labels.Without(doc.GraphAttrs), labels.Without(doc.NodeAttrs), labels.Without(doc.EdgeAttrs)
	for _, l := range all.graph {
		out.GraphAttrs = append(out.GraphAttrs, constant(l.Name, typeOf(l.Name), l.Value(0)))
	}
	if filter != nil && len(filter.Where) > 0 {
		out.GraphAttrs = append(out.GraphAttrs, constant(schema.Where, encoding.String, where.Join(filter.Where)))
	}
	for _, l := range all.nodes {
		out.NodeAttrs = append(out.NodeAttrs, computed(l.Name, typeOf(l.Name), doc.NumNodes(), func(node int) (string, bool) {
			text := l.Value(node)
			return text, text != ""
		}))
	}
	for _, l := range all.edges {
		out.EdgeAttrs = append(out.EdgeAttrs, edgeColumn(l, numbers, func(record int) [2]int32 { return out.Edges[record] }))
	}
	if len(numbers) > g.Rows().Size() {
		out.EdgeAttrs = append(out.EdgeAttrs, skippedColumn(doc.Edges, numbers, filter))
	}
	direct(&out, doc, numbers, all.heads)
	if filter != nil {
		out.EdgeAttrs = append(out.EdgeAttrs, where.EndLabels(filter)...)
	}
	labelled := out // so that the caller's changes to it do not reach the columns
	return &labelled, nil
}

// columns are a result's labels, worked out.
type columns struct {
	graph, nodes, edges []gdense.Label
	heads               []int32
}

// validate guards against a document that was built by hand.
func validate(doc *encoding.Document) error {
	if err := doc.Validate(); err != nil {
		return fmt.Errorf("%w: %w", gdense.ErrGraph, err)
	}
	return nil
}

func typeOf(label string) encoding.Type { return encoding.Type(schema.Lookup(label).Type) }

// edgeColumn returns a label as a column of the records. A value that depends on
// the direction, as gd_share does, is given for the record's ends after turning.
func edgeColumn(l gdense.Label, numbers []int32, ends func(record int) [2]int32) *encoding.Column {
	turn, isCheap := schema.Lookup(l.Name).Turn, typeOf(l.Name) == encoding.Int
	return computed(l.Name, typeOf(l.Name), len(numbers), func(record int) (string, bool) {
		if isCheap && record%readAhead == 0 {
			fetch(l, numbers[record:min(record+readAhead, len(numbers))])
		}
		if numbers[record] == skipped {
			return "", false
		}
		text := l.Value(int(numbers[record]))
		if turn != nil && ends(record)[0] > ends(record)[1] {
			text = turn(text)
		}
		return text, text != ""
	})
}

// readAhead is the number of records whose labels are fetched together. It is
// several times the cache misses that a core can wait for at once.
const readAhead = 256

// fetch brings the values of some edges into the cache. Records are read in order,
// but their edges lie anywhere, and a writer would wait for each one's value in turn.
func fetch(l gdense.Label, edges []int32) {
	for _, edge := range edges {
		if edge != skipped {
			l.Value(int(edge))
		}
	}
}

// skipped is the edge number of a record that was left out.
const skipped = -1

// A repeat is a record that is left out, with the edge that it repeats.
type repeat struct{ record, edge int32 }

// edgeNumbers matches the records of doc with the edges of g. Of a pair's
// records the first are the ones that count, until [avoidTurns] chooses others.
func edgeNumbers(doc *encoding.Document, g *snapshot.Graph) (numbers []int32, repeats []repeat, err error) {
	n := g.Rows().Order()
	if n != doc.NumNodes() {
		return nil, nil, fmt.Errorf("%w: it has %d nodes, and the document %d", ErrOtherGraph, n, doc.NumNodes())
	}
	if n > 0 && !idsFit(doc, g) {
		return nil, nil, fmt.Errorf("%w: its node IDs are not the document's positions", ErrOtherGraph)
	}
	numbers = g.Index().DealNoting(doc.Edges, func(record int, edge int32) { repeats = append(repeats, repeat{int32(record), edge}) })
	dealt := 0
	for record, e := range doc.Edges {
		switch number := numbers[record]; {
		case number >= 0:
			dealt++
		case e[0] == e[1] || number == csr.Spent && !g.Multi():
			numbers[record] = skipped
		default:
			return nil, nil, fmt.Errorf("%w: it lacks %s", ErrOtherGraph, quantity.Edge(doc, record))
		}
	}
	if dealt != g.Rows().Size() {
		return nil, nil, fmt.Errorf("%w: it has %d edges, and the document only %d of them", ErrOtherGraph, g.Rows().Size(), dealt)
	}
	return numbers, repeats, nil
}

// idsFit reports whether g's node IDs are the positions in doc, or else those of the
// gonum graph that doc was made from. Both have the same number of nodes, and not 0.
func idsFit(doc *encoding.Document, g *snapshot.Graph) bool {
	last := doc.NumNodes() - 1
	lowest, highest := g.ID(0), g.ID(int32(last))
	if lowest == 0 && highest == int64(last) {
		return true
	}
	ofGraph, ok := doc.Nodes.(interface{ ID(node int) int64 })
	return ok && lowest == ofGraph.ID(0) && highest == ofGraph.ID(last)
}

func skippedColumn(edges [][2]int32, numbers []int32, filter *encoding.Filter) *encoding.Column {
	return computed(schema.Skipped, encoding.String, len(edges), func(record int) (string, bool) {
		switch e := edges[record]; {
		case numbers[record] != skipped:
			return "", false
		case filter != nil && !filter.Kept[record]:
			return schema.Filtered, true
		case e[0] == e[1]:
			return schema.Loop, true
		}
		return schema.Parallel, true
	})
}

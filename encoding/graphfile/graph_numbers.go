package graphfile

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

// Weights returns the options that make [gdense.Densest] and [gdense.Decompose]
// use the attributes that [Options] named, exactly as the file spells them:
// [gdense.WithWeights], [gdense.WithWeightedNodes], both or neither.
func (g *Graph) Weights() []gdense.Option {
	var opts []gdense.Option
	if g.named.Edge != "" {
		opts = append(opts, gdense.WithWeights())
	}
	if g.named.Node != "" {
		opts = append(opts, gdense.WithWeightedNodes())
	}
	return opts
}

func (g *Graph) weights() *snapshot.Weights { return (*snapshot.Graph)(g.Graph).Weights() }

// Bound returns a node's value of the attribute that [Options] named as Bound,
// for [gdense.OrientWithin]. Without one, there is no bound on any node.
func (g *Graph) Bound(n graph.Node) int {
	if g.bounds == nil || !g.has(n.ID()) {
		return math.MaxInt32
	}
	return int(g.bounds[n.ID()])
}

// readNumbers reads the attributes that the options name.
func (g *Graph) readNumbers(opts Options) (w snapshot.Weights, err error) {
	doc := g.doc
	edges := edgeDomain(doc, g.unread)
	nodes := domain{"node", doc.NodeAttrs, doc.EdgeAttrs, doc.NumNodes(), g.unread}
	w.EdgeName, w.NodeName = weightAttribute(doc, edges, opts.Weight), nodes.resolve(opts.NodeWeight)
	g.named = label.Weights{Edge: w.EdgeName, Node: w.NodeName}
	if w.Edge, err = readColumn(doc, edges, w.EdgeName, quantity.EdgeWeights); err != nil {
		if errors.Is(err, quantity.ErrNegative) {
			err = fmt.Errorf("%w, and %s leaves out the edges with less", err, message.Option(opts.Mention, "Where", w.EdgeName+">=0"))
		}
		return w, fmt.Errorf("%w: %w", gdense.ErrWeight, err)
	}
	if w.Node, err = readColumn(doc, nodes, w.NodeName, quantity.NodeWeights); err != nil {
		return w, fmt.Errorf("%w: %w", gdense.ErrWeight, err)
	}
	g.bounds, err = readColumn(doc, nodes, nodes.resolve(opts.Bound), quantity.Counts)
	return w, err
}

// weightAttribute returns the edge attribute that a name for the weights means. In a
// list without a header, "weight" means the column that stands where weights do.
func weightAttribute(doc *encoding.Document, edges domain, name string) string {
	name = edges.resolve(name)
	if name == column.Weight && doc.EdgeAttrs.Column(name) == nil && doc.Reading.Weight != "" {
		return doc.Reading.Weight
	}
	return name
}

// A domain is the attributes of the nodes or of the edges.
type domain struct {
	noun         string
	table, other encoding.Table
	rows         int
	unread       []string // attributes that were not read, of nodes and edges alike
}

func edgeDomain(doc *encoding.Document, unread []string) domain {
	return domain{"edge", doc.EdgeAttrs, doc.NodeAttrs, len(doc.Edges), unread}
}

// resolve returns the name of the attribute that a user means, and if there is none
// the text itself.
func (d domain) resolve(text string) string {
	if c := d.table.Find(text); c != nil {
		return c.Name
	}
	return text
}

// readColumn reads the named attribute with read. It returns the zero T for an empty name.
func readColumn[T any](doc *encoding.Document, d domain, name string, read func(*encoding.Document, *encoding.Column) (T, error)) (T, error) {
	var none T
	if name == "" {
		return none, nil
	}
	if err := d.check(name); err != nil {
		return none, err
	}
	return read(doc, d.table.Column(name))
}

// check returns an error if there are rows, but none has the attribute.
func (d domain) check(name string) error {
	if d.table.Column(name) == nil && d.rows > 0 {
		return fmt.Errorf("no %s has the attribute %s; %s", d.noun, message.Quote(name), d.choices(name))
	}
	return nil
}

// choices tells a user who asked for a missing attribute what there is.
func (d domain) choices(missing string) string {
	if d.other.Column(missing) != nil {
		return "nodes and edges have separate attributes, and that one belongs to the other kind"
	}
	var names []string
	for _, c := range d.table {
		names = append(names, c.Name)
	}
	owner := "the " + d.noun + "s have "
	if len(d.unread) > 0 {
		owner, names = "the file has ", append(names, slices.DeleteFunc(slices.Clone(d.unread), func(name string) bool { return d.table.Column(name) != nil })...)
	}
	if len(names) == 0 {
		return owner + "no attributes"
	}
	return owner + message.Enumerate(len(names), func(i int) string { return names[i] })
}

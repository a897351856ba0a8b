package gonumdoc

import (
	"iter"

	"gonum.org/v1/gonum/graph"
	gonumencoding "gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/scalar"
)

// The edge columns that hold ports.
const (
	tailPort = "tailport"
	headPort = "headport"
)

// attributeTables gathers the attributes of a graph's nodes and edges.
type attributeTables struct {
	nodes, edges tableBuilder

	// source is the document that the nodes were read from, if any. It has their types.
	source *encoding.Document
}

func (t *attributeTables) setDefaults(g Graph) {
	nodes, edges := defaultsOf(g)
	t.nodes.setAll(defaultRow, nodes)
	t.edges.setAll(defaultRow, edges)
}

func (t *attributeTables) setNode(row int, n graph.Node) {
	if t.source == nil {
		t.source = documentOf(n)
	}
	if n, ok := n.(gonumencoding.Attributer); ok {
		t.nodes.setAll(row, n)
	}
}

// setEdge takes "" or nil for what the edge lacks. An attribute of the edge's own
// prevails over its weight and ports.
func (t *attributeTables) setEdge(row int, weight string, ports dot.Porter, attrs gonumencoding.Attributer) {
	if weight != "" {
		t.edges.set(row, column.Weight, encoding.Value{Text: weight})
		t.edges.weighted = true
	}
	if ports != nil {
		if port := joinPort(ports.FromPort()); port != "" {
			t.edges.set(row, tailPort, encoding.Value{Text: port})
		}
		if port := joinPort(ports.ToPort()); port != "" {
			t.edges.set(row, headPort, encoding.Value{Text: port})
		}
	}
	t.edges.setAll(row, attrs)
}

func joinPort(port, compass string) string {
	port = unquote(port)
	if port == "" || compass == "" {
		return port + compass
	}
	return port + ":" + compass
}

// addTo gives a document the finished tables.
func (t *attributeTables) addTo(doc *encoding.Document) {
	var source encoding.Document
	if t.source != nil {
		source = *t.source
	}
	doc.NodeAttrs, doc.EdgeAttrs = t.nodes.table(source.NodeAttrs), t.edges.table(source.EdgeAttrs)
	if dotid.HasLabelEscapes(source.Origin) {
		doc.Origin = source.Origin // or the \N in a label would be taken for plain text
	}
}

// defaultRow is the row that sets a column's default.
const defaultRow = -1

// A tableBuilder gathers attributes into columns, in order of appearance.
type tableBuilder struct {
	columns encoding.Table
	stores  []*column.Store
	byName  map[string]int

	weighted bool // the column of weights was filled from float64s
}

func (b *tableBuilder) set(row int, name string, v encoding.Value) {
	i, ok := b.byName[name]
	if !ok {
		if b.byName == nil {
			b.byName = make(map[string]int)
		}
		i, b.byName[name] = len(b.columns), len(b.columns)
		b.stores = append(b.stores, new(column.Store))
		b.columns = append(b.columns, &encoding.Column{Name: name, Values: b.stores[i]})
	}
	if row == defaultRow {
		b.columns[i].Default = new(v)
	} else {
		b.stores[i].SetValue(row, v)
	}
}

func (b *tableBuilder) setAll(row int, sources ...gonumencoding.Attributer) {
	for _, source := range sources {
		if source == nil {
			continue
		}
		for _, attr := range source.Attributes() {
			name := unquote(attr.Key)
			b.set(row, name, dotid.FromGonum(name, attr.Value))
		}
	}
}

// table returns the columns. Each has its declared type if its values fit that, and
// otherwise the type that its values suggest. Source is the table that they were
// read from, or nil.
func (b *tableBuilder) table(source encoding.Table) encoding.Table {
	declared := b.declaredTypes(source)
	for i, c := range b.columns {
		b.stores[i].Close()
		if t, ok := declared[c.Name]; ok && scalar.Type(t).Holds(textsOf(c)) {
			c.Type = t
		} else {
			c.Type = encoding.Type(scalar.Guess(textsOf(c)))
		}
	}
	return b.columns
}

func (b *tableBuilder) declaredTypes(source encoding.Table) map[string]encoding.Type {
	declared := make(map[string]encoding.Type)
	if b.weighted {
		declared[column.Weight] = encoding.Float
	}
	for _, c := range source {
		declared[c.Name] = c.Type
	}
	for _, label := range schema.Table {
		declared[label.Name] = encoding.Type(label.Type)
	}
	return declared
}

// textsOf yields a column's default and values. An HTML label has its angle
// brackets, so that it is never a number.
func textsOf(c *encoding.Column) iter.Seq[string] {
	return func(yield func(string) bool) {
		if c.Default != nil && !yield(dotid.PlainForGonum(c.Name, *c.Default)) {
			return
		}
		for _, v := range c.Values.All() {
			if !yield(dotid.PlainForGonum(c.Name, v)) {
				return
			}
		}
	}
}

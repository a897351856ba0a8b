package nodelink

import (
	"cmp"
	"fmt"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// idKeys lists the keys that may identify a node, likeliest first.
var idKeys = []string{
	"id", "key", "Id", "ID", "@id", "_id", "node_id", "nodeId", "uid", "name", "Name", "label", "Label", "node", "title", "index", "v",
}

// networkXValue is the key under which NetworkX gives a node itself, in JSON for
// Cytoscape. The id is the node as text, but the links have it as it is.
const networkXValue = "value"

// A reading is one way to understand the ends of the links.
type reading struct {
	key   string
	ids   *encoding.Column
	found int // how many of the distinct ends are among the ids
}

// resolve decides whether the ends of the links are the values of a key of the
// nodes or their positions, and returns the nodes' names.
func (p *parser) resolve() (encoding.Names, error) {
	b := p.b
	best, labels := p.bestKey()
	if ids, labels := p.dialectKeys(best); ids != nil {
		nodes, _, err := b.Resolve(ids, labels)
		b.Nodes.Drop(b.Nodes.Find(graphvizID))
		return nodes, err
	}
	ends, isPosition := b.Ends.Len(), p.arePositions(0)
	switch {
	case b.NumNodes() == 0:
		best.ids = b.Positions(0)
	case best.ids != nil && best.found == ends && (!isPosition || !p.areQuotedNumbers(best)):
		// The ids are the names, except D3's "index", which is only a position.
		if best.key != "index" {
			labels = nil
			if isPosition && p.areShuffledPositions(best.ids) {
				b.Warnf("the ends of the links are read as values of %s, but could be positions in the list of nodes, "+
					"as in old versions of D3 and NetworkX; ids and ends in quotes leave no doubt", message.Quote(best.key))
			}
		}
	case isPosition:
		if best.found > 0 && best.key != "index" && !build.Same(best.ids, b.Positions(0), b.NumNodes()) {
			b.Warnf("the ends of the links are read as positions in the list of nodes, although some are also values of %s", message.Quote(best.key))
		}
		best.ids = b.Positions(0)
	case best.found == 0 && p.arePositions(1):
		b.Warnf("the ends of the links are read as positions in the list of nodes, counting from 1")
		best.ids = b.Positions(1)
	case best.found == 0:
		return nil, p.unresolved(best)
	default:
		labels = nil
	}
	p.inferred = b.NumNodes() > 0 && ends > 0 && (best.ids.Name == "" || best.key != "id" && best.key != "key")
	nodes, _, err := b.Resolve(best.ids, labels...)
	return nodes, err
}

// dialectKeys returns the column that the links refer to and that of the names,
// where the file's dialect has the two apart. Otherwise ids is nil.
func (p *parser) dialectKeys(best reading) (ids, labels *encoding.Column) {
	nodes, ends := &p.b.Nodes, p.b.Ends.Len()
	switch p.dialect {
	case graphviz:
		return nodes.Find(graphvizID), nodes.Find("name")
	case cx:
		return cmp.Or(nodes.Find("id"), nodes.Find("@id")), nodes.Find(p.nameKey)
	case cytoscape:
		values := nodes.Find(networkXValue)
		idsServe := best.found == ends && (p.textEnds || ends == 0)
		if values == nil || idsServe {
			break
		}
		if found, complete := p.countEnds(values); complete && found == ends && column.IsDistinct(values) {
			return values, nodes.Find("id")
		}
	}
	return nil, nil
}

// areShuffledPositions reports whether the ids are the numbers from 0 in another
// order, so that some end would be a different node if it were a position.
func (p *parser) areShuffledPositions(ids *encoding.Column) bool {
	matters := false
	for row := range p.b.NumNodes() {
		id, _ := ids.Text(row)
		number, ok := names.Integer(id)
		if !ok || number >= uint64(p.b.NumNodes()) {
			return false
		}
		if !matters && number != uint64(row) {
			_, matters = p.b.Ends.Find(id)
		}
	}
	return matters
}

// bestKey returns the key under which the nodes have the most ends, and the
// columns of the keys that could name them.
func (p *parser) bestKey() (best reading, labels []*encoding.Column) {
	b := p.b
	for _, key := range idKeys {
		c := b.Nodes.Find(key)
		if c == nil {
			continue
		}
		if key != "index" {
			labels = append(labels, c)
		}
		if c.Type == encoding.Float {
			c.Values = plainIntegers(c, b.NumNodes())
		}
		if best.ids != nil && best.found == b.Ends.Len() {
			continue
		}
		if found, complete := p.countEnds(c); complete && (best.ids == nil || found > best.found) {
			best = reading{key, c, found}
		}
	}
	return best, labels
}

func plainIntegers(c *encoding.Column, rows int) encoding.Values {
	values := c.Values
	return &column.Func{Rows: rows, Text: func(row int) (string, bool) {
		v, ok := values.At(row)
		return string(build.PlainInteger([]byte(v.Text))), ok
	}}
}

// countEnds counts the distinct ends in a column, and reports whether every node has a value.
func (p *parser) countEnds(c *encoding.Column) (found int, complete bool) {
	seen := make([]bool, p.b.Ends.Len())
	for row := range p.b.NumNodes() {
		id, ok := c.Text(row)
		if !ok {
			return 0, false
		}
		if end, ok := p.b.Ends.Find(id); ok && !seen[end] {
			seen[end] = true
			found++
		}
	}
	return found, true
}

// arePositions reports whether all ends are numbers that could count the nodes from base.
func (p *parser) arePositions(base uint64) bool {
	for end := range p.b.Ends.Len() {
		if number, ok := names.Integer(p.b.Ends.Name(end)); !ok || number < base || number >= base+uint64(p.b.NumNodes()) {
			return false
		}
	}
	// Where the nodes have no ids at all, "3" can only be a position too.
	return !p.textEnds || p.b.Nodes.Find("id") == nil && p.b.Nodes.Find("key") == nil
}

// areQuotedNumbers reports whether the ids are strings while the ends are
// numbers, so that a script would not take one for the other.
func (p *parser) areQuotedNumbers(r reading) bool {
	return r.ids.Type == encoding.String && !p.textEnds && r.found > 0
}

func (p *parser) unresolved(best reading) error {
	b := p.b
	cause := `some nodes have no "id"`
	if id, ok := best.ids.Text(0); ok {
		cause = fmt.Sprintf("the first node's %s is %s", message.Quote(best.key), message.Quote(id))
	}
	end := 0
	for end+1 < b.Ends.Len() {
		if number, ok := names.Integer(b.Ends.Name(end)); !ok || number >= uint64(b.NumNodes()) {
			break
		}
		end++
	}
	return &encoding.Error{Err: fmt.Errorf("a link ends at %s, which is neither the id nor the position of any of the %d nodes; %s",
		message.Quote(b.Ends.Name(end)), b.NumNodes(), cause)}
}

package gml

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// Write writes doc as GML in ASCII. A node's id is its position and its label
// is its name. One warning names what is left out.
//
// The file suits NetworkX, igraph and Cytoscape, and a further warning tells of
// what no spelling gives to all three. GML has no truth values and allows few
// characters in a key, so true is 1, and "page rank" is page_rank. Comments at the
// start of the graph let [Read] undo such changes.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	_, directed := loss.Direction(doc)
	multi := export.HasParallel(doc, directed)
	o, _ := doc.Origin.(*origin)
	graphKeys, edgeKeys := []string{"node", "edge", "directed", "multigraph"}, []string{"source", "target", "directed"}
	if doc.Name != "" {
		graphKeys = append(graphKeys, "name")
	}
	if multi && export.KeysClash(doc, directed, export.KeyColumn) {
		edgeKeys = append(edgeKeys, export.KeyColumn) // NetworkX refuses a pair's second edge with one key.
	}
	nodeAttrs := export.WithXY(doc)
	x, y, z := export.Position(doc.NumNodes(), nodeAttrs.Column(export.X), nodeAttrs.Column(export.Y), nodeAttrs.Column(export.Z))
	if slices.ContainsFunc(axes, func(axis string) bool { return nodeAttrs.Column(graphics+"."+axis) != nil }) {
		x, y, z = nil, nil, nil
	}
	s := new(speller)
	graph := s.newLayout(doc.GraphAttrs, 1, o, nil, graphKeys...)
	nodes := s.newLayout(nodeAttrs, doc.NumNodes(), o, []*encoding.Column{x, y, z}, "id", "label")
	edges := s.newLayout(doc.EdgeAttrs, len(doc.Edges), o, nil, edgeKeys...)

	// Cytoscape knows GML by a "graph [" among its first ten words.
	head := []byte("Creator \"gdense\"\ngraph [\n")
	head = edges.declare(nodes.declare(graph.declare(head, "graph"), "node"), "edge")
	if x != nil {
		head = fmt.Appendf(head, "#%s [ for \"node\" %s \"%s\" ]\n", declaration, repeatsPosition, graphics)
	}
	head = append(append(head, "  directed "...), digit(directed), '\n')
	if multi {
		head = append(head, "  multigraph 1\n"...)
	}
	if doc.Name != "" {
		head = append(s.appendText(append(head, "  name "...), doc.Name), '\n')
	}
	head = graph.append(head, "  ", 0, new([]column.Cell))

	labels := export.Names(doc, export.ValidUTF8)
	appendNode := func(buf []byte, node int, cells *[]column.Cell) []byte {
		buf = names.AppendInteger(append(buf, "  node [\n    id "...), node)
		buf = append(s.appendText(append(buf, "\n    label "...), labels.Name(node)), '\n')
		return append(nodes.append(buf, "    ", node, cells), "  ]\n"...)
	}
	appendEdge := func(buf []byte, row int, cells *[]column.Cell) []byte {
		buf = names.AppendInteger(append(buf, "  edge [\n    source "...), int(doc.Edges[row][0]))
		buf = append(names.AppendInteger(append(buf, "\n    target "...), int(doc.Edges[row][1])), '\n')
		if doc.IsDirected(row) != directed {
			buf = append(buf, "    directed 0\n"...)
		}
		return append(edges.append(buf, "    ", row, cells), "  ]\n"...)
	}
	err := export.Write(ctx, w,
		export.Section{Head: head, Rows: doc.NumNodes(), Append: appendNode},
		export.Section{Rows: len(doc.Edges), Append: appendEdge},
		export.Section{Head: []byte("]\n")})
	if err == nil {
		lost := loss.New(opts)
		lost.WarnOfDiagram("GML", doc)
		s.caution(lost)
	}
	return err
}

// A layout says where each column of a table goes.
type layout struct {
	// plain has the columns that are keys of the element itself, and nested
	// those of each list in it.
	plain  *export.Fields
	nested *export.Fields
	places []place // of the nested columns, which are sorted by list

	*speller
	plainForms, nestedForms []form
}

type place struct{ list, key string }

// newLayout nests a column such as "a.b" in the list a, if a GML file had it there.
// The position goes both into the list graphics, where Cytoscape looks for it, and
// beside it, since igraph reads no lists.
func (s *speller) newLayout(table encoding.Table, rows int, o *origin, position []*encoding.Column, reserved ...string) *layout {
	var plain, nested encoding.Table
	places := make(map[*encoding.Column]place)
	for _, c := range table {
		list, key, dotted := strings.Cut(c.Name, ".")
		if slices.Contains(position, c) {
			twin := *c
			twin.Name = graphics + "." + c.Name
			plain, nested, places[&twin] = append(plain, c), append(nested, &twin), place{graphics, c.Name}
			continue
		}
		wasList := list == graphics || o != nil && o.lists[list]
		isAxis := list == graphics && slices.Contains(axes, key)
		passesForPosition := isAxis && position != nil && table.Column(key) == nil
		isLegal := legalKey(list) == list && legalKey(key) == key && !slices.Contains(reserved, list)
		if !dotted || !wasList || passesForPosition || !isLegal || c.Type == encoding.Bool {
			plain = append(plain, c)
			continue
		}
		nested, places[c] = append(nested, c), place{list, key}
	}
	slices.SortStableFunc(nested, func(a, b *encoding.Column) int { return strings.Compare(places[a].list, places[b].list) })
	l := &layout{speller: s, nested: export.NewFields(nested, rows, legalKey)}
	reserved = append(reserved, graphics) // Cytoscape fails unless this is a list.
	for _, c := range nested {
		l.places, l.nestedForms = append(l.places, places[c]), append(l.nestedForms, formOf(c, places[c].key))
		if list := places[c].list; reserved[len(reserved)-1] != list {
			reserved = append(reserved, list)
		}
	}
	l.plain = export.NewFields(plain, rows, legalKey, reserved...)
	for i, c := range plain {
		l.plainForms = append(l.plainForms, formOf(c, l.plain.Keys[i]))
	}
	return l
}

// legalKey keeps to what NetworkX and igraph both read: a letter, and then
// letters, digits and underscores.
func legalKey(name string) string {
	isLetter := func(r rune) bool { return 'a' <= r|' ' && r|' ' <= 'z' }
	key := strings.Map(func(r rune) rune {
		if isLetter(r) || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, name)
	if key == "" || !isLetter(rune(key[0])) || strings.EqualFold(key, "nan") || strings.EqualFold(key, "inf") {
		return "a" + key
	}
	return key
}

// declare appends what a reader needs to restore the names and types. Gephi knows
// no comments in GML, so each is also a key with a list, which it passes over.
func (l *layout) declare(buf []byte, domain string) []byte {
	declare := func(key string, c *encoding.Column, f form) {
		if key != c.Name || f != natural {
			buf = fmt.Appendf(buf, `#%s [ for "%s" key "%s" name `, declaration, domain, key)
			buf, _ = appendString(buf, c.Name)
			if f != natural {
				buf = fmt.Appendf(buf, ` type "%s"`, export.TypeNames[c.Type])
			}
			buf = append(buf, " ]\n"...)
		}
	}
	for i, c := range l.plain.Table {
		declare(l.plain.Keys[i], c, l.plainForms[i])
	}
	for i, c := range l.nested.Table {
		declare(c.Name, c, l.nestedForms[i])
	}
	return buf
}

// append appends the attributes of a row, a key or a list on each line.
func (l *layout) append(buf []byte, indent string, row int, cells *[]column.Cell) []byte {
	buf = l.gather(buf, l.plain, row, cells, func(i int) string { return l.plain.Keys[i] })
	for _, c := range *cells {
		buf = append(append(append(buf, indent...), l.plain.Keys[c.Column]...), ' ')
		buf = append(l.appendValue(buf, c.Text, l.plain.Table[c.Column].Type, l.plainForms[c.Column]), '\n')
	}
	buf = l.gather(buf, l.nested, row, cells, func(i int) string { return l.places[i].list + "." + l.places[i].key })
	for i, c := range *cells {
		at := l.places[c.Column]
		if i == 0 || l.places[(*cells)[i-1].Column].list != at.list {
			buf = append(append(append(buf, indent...), at.list...), " [ "...)
		}
		buf = append(append(buf, at.key...), ' ')
		buf = append(l.appendValue(buf, c.Text, l.nested.Table[c.Column].Type, l.nestedForms[c.Column]), ' ')
		if i+1 == len(*cells) || l.places[(*cells)[i+1].Column].list != at.list {
			buf = append(buf, "]\n"...)
		}
	}
	return buf
}

// gather fills cells with the values of a row. It appends those that are not finite
// as comments instead, since Cytoscape refuses a file that has one.
func (l *layout) gather(buf []byte, f *export.Fields, row int, cells *[]column.Cell, key func(column int) string) []byte {
	all := f.Cells(*cells, row)
	*cells = all[:0]
	for _, c := range all {
		if word := export.NotFinite(c.Text, f.Table[c.Column].Type); word != "" {
			buf = fmt.Appendf(buf, "#%s [ %s %s ]\n", aside, key(c.Column), word)
			l.notFinite.Store(true)
		} else {
			*cells = append(*cells, c)
		}
	}
	return buf
}

package dot

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/palette"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
)

// The writer adds attributes so that Graphviz shows the labels of edges, their
// lack of a direction and the names of nodes. The reader drops them again, or they
// would outlive what they show.

const (
	nameAttr  = "name"
	shapeAttr = "shape"
	styleAttr = "style"
	dashed    = "dashed"
)

// An added colour spells out its opacity, which tells it from the same colour in
// a user's hand. The grey of a skipped edge is in capitals if the edge's style is
// its own.
const (
	greyAndDashed = "#a0a0a0ff"
	greyAlone     = "#A0A0A0FF"
)

// colorLabels are the labels that colour an edge; the first one present counts.
var colorLabels = func() (names []string) {
	for _, l := range slices.Backward(schema.Table) {
		if l.Colors && l.On == schema.OnEdge {
			names = append(names, l.Name)
		}
	}
	return names
}()

// commonColors saves spelling a colour for each edge. Few graphs have more forests.
var commonColors = func() (colors [1024]string) {
	for class := range colors {
		colors[class] = spellColor(class)
	}
	return colors
}()

// addedColor returns the colour for a value of a label, or "".
func addedColor(label string) string {
	switch class, err := strconv.Atoi(label); {
	case err != nil || class < 0:
		return ""
	case class < len(commonColors):
		return commonColors[class]
	default:
		return spellColor(class)
	}
}

// spellColor makes the palette a little less opaque each time that it starts again.
func spellColor(class int) string {
	return palette.Color(class) + hex.EncodeToString([]byte{byte(0xff - class/palette.Count)})
}

// A look holds the columns that decide what the writer adds. Any may be nil, and
// the zero look adds nothing.
type look struct {
	class, skipped, color, style *encoding.Column // of edges
	name, label, shape           *encoding.Column // of nodes
}

func lookOf(doc *encoding.Document) look {
	nodes, edges := doc.NodeAttrs, doc.EdgeAttrs
	l := look{
		skipped: edges.Column(schema.Skipped), color: edges.Column(colorAttr), style: edges.Column(styleAttr),
		name: export.AnyCase(nodes, nameAttr), label: nodes.Column(labelAttr), shape: nodes.Column(shapeAttr),
	}
	if i := slices.IndexFunc(colorLabels, func(name string) bool { return edges.Column(name) != nil }); i >= 0 {
		l.class = edges.Column(colorLabels[i])
	}
	return l
}

// An edgeLook is what is added to an edge. Without a colour, that is nothing.
type edgeLook struct {
	color  string
	dashes bool
}

// ofEdge returns the colour of an edge's class, or grey and perhaps dashes if it
// was skipped.
func (l *look) ofEdge(edge int) edgeLook {
	if own, _ := l.color.Text(edge); l.class == nil || own != "" {
		return edgeLook{}
	}
	if class, ok := l.class.Text(edge); ok && class != "" {
		return edgeLook{color: addedColor(class)}
	}
	if reason, _ := l.skipped.Text(edge); reason == "" {
		return edgeLook{}
	}
	if own, _ := l.style.Text(edge); own != "" {
		return edgeLook{color: greyAlone}
	}
	return edgeLook{color: greyAndDashed, dashes: true}
}

// displace removes the empty attributes whose place the look takes.
func (l edgeLook) displace(attrs []pair) []pair {
	if l.dashes {
		attrs = without(attrs, styleAttr)
	}
	if l.color != "" {
		attrs = without(attrs, colorAttr)
	}
	return attrs
}

// endEdge ends an edge's statement, whose list of attributes may be open, with its
// look. That needs no escaping, so it goes past the speller.
func (w *writer) endEdge(opened bool, look edgeLook) {
	if look.color != "" {
		w.separate(opened)
		w.buf = append(append(append(w.buf, colorAttr+`="`...), look.color...), '"')
	}
	if look.dashes {
		w.buf = append(w.buf, ", "+styleAttr+"="+dashed...)
	}
	w.endStatement(opened || look.color != "")
}

// addToNode gives a node without a label its name attribute as one.
func (l *look) addToNode(attrs []pair, node int, id string) []pair {
	if l.name == nil {
		return attrs
	}
	name, _ := column.ValueOrDefault(l.name, node)
	_, hasLabel := l.label.Text(node)
	shape, _ := l.shape.Text(node)
	isRecord := strings.HasSuffix(shape, "record") // whose label has a syntax of its own
	if name.Text == "" || name.Text == id || hasLabel || isRecord {
		return attrs
	}
	attrs = append(without(attrs, labelAttr), pair{labelAttr, dotid.Escape(labelAttr, name)})
	return with(attrs, schema.Captioned, "true")
}

// dropEdgeLook undoes [writer.endEdge].
func (l *attrList) dropEdgeLook() {
	color := l.get(colorAttr)
	if color == nil {
		return
	}
	if l.get(schema.Skipped) != nil && (string(color) == greyAndDashed || string(color) == greyAlone) {
		if string(color) == greyAndDashed && string(l.get(styleAttr)) == dashed {
			l.drop(styleAttr)
		}
		l.drop(colorAttr)
		return
	}
	for _, name := range colorLabels {
		if class := l.get(name); class != nil {
			if isAddedColor(string(color), string(class)) {
				l.drop(colorAttr)
			}
			return
		}
	}
}

// isAddedColor also knows the files of releases in which eight colours repeated.
func isAddedColor(color, label string) bool {
	class, err := strconv.Atoi(label)
	return err == nil && class >= 0 && (color == commonColors[class%palette.Len] || color == addedColor(label))
}

// dropNodeLook undoes [look.addToNode]. A label that someone has changed since stays.
func (l *attrList) dropNodeLook() {
	if l.index(schema.Captioned) < 0 {
		return
	}
	l.drop(schema.Captioned)
	name := slices.IndexFunc(l.items, func(item attrItem) bool { return strings.EqualFold(item.attr.name, nameAttr) })
	if exact := l.index(nameAttr); exact >= 0 {
		name = exact
	}
	if name < 0 || dotid.Escape(labelAttr, l.value(l.items[name])).Text == string(l.get(labelAttr)) {
		l.drop(labelAttr)
	}
}

// get returns the text of an attribute, or nil.
func (l *attrList) get(name string) []byte {
	if i := l.index(name); i >= 0 {
		return l.bytes(l.items[i])
	}
	return nil
}

func (l *attrList) drop(name string) {
	l.items = slices.DeleteFunc(l.items, func(item attrItem) bool { return item.attr.name == name })
}

// takeDirection finds the undirected edges of a digraph, which have dir=none. Where
// gd_undirected shows that the writer added that attribute, it is removed, or it
// would hide the arrow once the edge is directed.
func takeDirection(doc *encoding.Document, read *table) {
	dir := doc.EdgeAttrs.Column(dirAttr)
	if dir == nil || !doc.Directed {
		return
	}
	mark := doc.EdgeAttrs.Column(schema.Undirected)
	if mark != nil && len(read.byName[schema.Undirected].defaults) > 0 {
		mark = nil // The writer never makes it a default.
	}
	mixed, undirected := mem.Filled(len(doc.Edges), true), 0
	own, hasOwn := new(column.Store), len(read.byName[dirAttr].defaults) > 0
	for row, v := range dir.Values.All() {
		if v.Text == "none" {
			mixed[row] = false
			undirected++
		}
		if _, marked := mark.Text(row); mark != nil && (!marked || mixed[row]) {
			own.SetValue(row, v)
			hasOwn = true
		}
	}
	if undirected > 0 && (undirected < len(mixed) || mark != nil) {
		doc.Mixed = mixed
	}
	if mark != nil {
		own.Close()
		dir.Values = own
		doc.EdgeAttrs = slices.DeleteFunc(doc.EdgeAttrs, func(c *encoding.Column) bool { return c == mark || c == dir && !hasOwn })
	}
}

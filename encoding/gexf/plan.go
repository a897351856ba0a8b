package gexf

import (
	"cmp"
	"encoding/hex"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
)

// networkxKey is the attribute in which NetworkX keeps the keys of parallel edges.
const networkxKey = "networkx_key"

// planNodes chooses the node columns that GEXF has a place of its own for. The
// rest become declared attributes.
func (w *writer) planNodes() {
	table, rows := export.WithXY(w.doc), w.doc.NumNodes()
	var viz map[string]string
	if w.origin != nil {
		viz = w.origin.viz
	}
	find := func(name string) *encoding.Column { return export.AnyCase(table, cmp.Or(viz[name], name)) }
	w.nodeLabel, w.nodeColor = find(labelColumn), every(find(colorColumn), isColor)
	w.x, w.y, w.z = export.Position(rows, find(export.X), find(export.Y), find(export.Z))
	w.extra.Flat = w.x != nil && w.z == nil
	// A size from elsewhere may be any quantity, and would make a poor picture.
	if _, ok := viz[sizeColumn]; ok {
		w.size = every(find(sizeColumn), column.IsNumber)
	}
	w.nodes = export.NewFields(export.Without(table, w.nodeLabel, w.x, w.y, w.z, w.size, w.nodeColor), rows, xmlscan.ReplaceIllegal)
	w.extra.NodeNames = aliases(w.nodes, map[string]*encoding.Column{
		labelColumn: w.nodeLabel, colorColumn: w.nodeColor, sizeColumn: w.size, export.X: w.x, export.Y: w.y, export.Z: w.z,
	})
}

// planEdges is planNodes for the edges.
func (w *writer) planEdges() {
	table, rows := w.doc.EdgeAttrs, len(w.doc.Edges)
	w.edgeLabel, w.edgeColor = export.AnyCase(table, labelColumn), every(export.AnyCase(table, colorColumn), isColor)
	weight := export.AnyCase(table, column.Weight)
	if w.weight = column.Numeric(weight, rows); w.weight == nil {
		w.weight = every(weight, column.IsNumber)
		w.extra.WeightGaps = w.weight != nil
	}
	// The reader takes ids that merely count the edges for the filler that GEXF demands.
	if ids := table.Column(idColumn); ids != nil && ids.Type == encoding.String && isDistinct(ids, rows) && !build.Counts(ids, rows) {
		w.edgeID = ids
	}
	// A kind costs the readers of version 1.2, so it has to be needed or to have been one.
	// It stays a declared attribute too, which is where NetworkX finds it.
	if kind := export.AnyCase(table, kindColumn); kind != nil {
		if wasKind := w.origin != nil && w.origin.kinds; wasKind || export.HasParallel(w.doc, w.allDirected) {
			w.kind = kind
		}
	}
	// NetworkX fails on an attribute named key, and overwrites one named id. It takes
	// its own as the key in a multigraph, and otherwise drops it.
	reserved := []string{export.KeyColumn, idColumn}
	if table.Column(networkxKey) != nil && !w.hasSoundKeys() {
		reserved = append(reserved, networkxKey)
	}
	w.edges = export.NewFields(export.Without(table, w.edgeID, w.edgeLabel, w.weight, w.edgeColor), rows, xmlscan.ReplaceIllegal, reserved...)
	w.extra.EdgeNames = aliases(w.edges, map[string]*encoding.Column{labelColumn: w.edgeLabel, colorColumn: w.edgeColor, column.Weight: w.weight})
}

func (w *writer) hasSoundKeys() bool {
	return export.HasParallel(w.doc, w.allDirected) && !export.KeysClash(w.doc, w.allDirected, networkxKey)
}

// aliases returns the real names of the declared attributes whose titles differ,
// and of the built-in ones whose names have other capitals.
func aliases(declared *export.Fields, builtIns map[string]*encoding.Column) map[string]string {
	all := declared.Aliases()
	for name, c := range builtIns {
		if c != nil && c.Name != name && strings.EqualFold(c.Name, name) {
			all[name] = c.Name
		}
	}
	return all
}

// every returns c if it has no default and all its values pass a test, and otherwise nil.
func every(c *encoding.Column, test func(string) bool) *encoding.Column {
	if c == nil || c.Default != nil {
		return nil
	}
	for _, v := range c.Values.All() {
		if !test(v.Text) {
			return nil
		}
	}
	return c
}

// channels returns the bytes of a colour such as #rrggbb or #rrggbbaa, or nil.
func channels(color string) []byte {
	digits, ok := strings.CutPrefix(color, "#")
	rgba, err := hex.DecodeString(digits)
	if !ok || err != nil || len(rgba) != 3 && len(rgba) != 4 {
		return nil
	}
	return rgba
}

func isColor(text string) bool { return channels(text) != nil }

// isDistinct reports whether every row has a value, and no two are written alike.
func isDistinct(c *encoding.Column, rows int) bool {
	var seen names.Table
	for row := range rows {
		if text, ok := c.Text(row); !ok || int(seen.InternString(xmlscan.ReplaceIllegal(text))) != row {
			return false
		}
	}
	return true
}

// isZero reports whether a decimal number is 0.
func isZero(number string) bool {
	rest := strings.TrimLeft(number, "+-0.")
	return rest == "" || rest[0] == 'e' || rest[0] == 'E'
}

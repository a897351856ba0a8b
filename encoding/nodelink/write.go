package nodelink

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// Write writes doc as node-link JSON: an object with "directed", "multigraph",
// "graph", "nodes" and "links". A node's "id" is its name, always as a string.
// The characters <, > and & are escaped, so the text is safe within a web page.
// One warning names what is left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	j := new(writer)
	j.origin, _ = doc.Origin.(*origin)
	_, directed := loss.Direction(doc)
	multi := export.HasParallel(doc, directed)
	graphKeys, edgeKeys := []string{"directed", "multigraph"}, []string{"source", "target", "directed", "undirected"}
	if doc.Name != "" {
		graphKeys = append(graphKeys, "name")
	}
	// NetworkX merges a pair's edges that have one key, and fails on a key that is an object.
	isCompound := j.origin != nil && j.origin.compound[export.KeyColumn]
	if multi && (isCompound || export.KeysClash(doc, directed, export.KeyColumn)) {
		edgeKeys = append(edgeKeys, export.KeyColumn)
	}
	graph := export.NewFields(doc.GraphAttrs, 1, export.ValidUTF8, graphKeys...)
	nodes := export.NewFields(export.WithXY(doc), doc.NumNodes(), export.ValidUTF8, "id")
	edges := export.NewFields(doc.EdgeAttrs, len(doc.Edges), export.ValidUTF8, edgeKeys...)

	head := fmt.Appendf(nil, "{\n\"directed\": %t,\n\"multigraph\": %t,\n", directed, multi)
	head = appendAliases(head, map[string]*export.Fields{"graph": graph, "node": nodes, "edge": edges})
	var own []byte
	if doc.Name != "" {
		own = appendString([]byte(`, "name": `), doc.Name)
	}
	own = bytes.TrimPrefix(j.appendMembers(own, graph, 0, new([]column.Cell)), []byte(", "))
	head = fmt.Appendf(head, "\"graph\": {%s},\n\"nodes\": [\n", own)

	ids := names.NewSpeller(export.Names(doc, export.ValidUTF8), func(buf []byte, name string) []byte {
		quoted := appendString(buf, name)
		return append(buf, quoted[len(buf)+1:len(quoted)-1]...) // A speller leaves integers bare.
	})
	appendNode := func(buf []byte, node int, cells *[]column.Cell) []byte {
		buf = append(ids.Append(append(buf, `  {"id": "`...), int32(node)), '"')
		return endItem(j.appendMembers(buf, nodes, node, cells), node, doc.NumNodes())
	}
	appendLink := func(buf []byte, row int, cells *[]column.Cell) []byte {
		buf = append(ids.AppendEnds(append(buf, `  {"source": "`...), doc.Edges, row, `", "target": "`), '"')
		if doc.IsDirected(row) != directed {
			buf = strconv.AppendBool(append(buf, `, "directed": `...), !directed)
		}
		return endItem(j.appendMembers(buf, edges, row, cells), row, len(doc.Edges))
	}
	err := export.Write(ctx, w,
		export.Section{Head: head, Rows: doc.NumNodes(), Append: appendNode},
		export.Section{Head: []byte("],\n\"links\": [\n"), Rows: len(doc.Edges), Append: appendLink},
		export.Section{Head: []byte("]\n}\n")})
	if err != nil {
		return err
	}
	lost := loss.New(opts)
	lost.Add(j.notFinite.Load(), "NaN and infinite values, which become null")
	lost.WarnOfDiagram("JSON", doc)
	return nil
}

type writer struct {
	origin    *origin // may be nil
	notFinite atomic.Bool
}

func endItem(buf []byte, row, rows int) []byte {
	if row+1 < rows {
		return append(buf, "},\n"...)
	}
	return append(buf, "}\n"...)
}

func appendAliases(buf []byte, domains map[string]*export.Fields) []byte {
	all := make(map[string]map[string]string)
	for domain, fields := range domains {
		if aliases := fields.Aliases(); len(aliases) > 0 {
			all[domain] = aliases
		}
	}
	if len(all) == 0 {
		return buf
	}
	text, _ := json.Marshal(all) // strings cannot fail
	return fmt.Appendf(buf, "%q: %s,\n", aliasKey, text)
}

// appendMembers appends the attributes of a row, each after a comma.
func (w *writer) appendMembers(buf []byte, f *export.Fields, row int, cells *[]column.Cell) []byte {
	*cells = f.Cells(*cells, row)
	for _, c := range *cells {
		buf = append(appendString(append(buf, ", "...), f.Keys[c.Column]), ": "...)
		buf = w.appendValue(buf, f.Table[c.Column], c.Text)
	}
	return buf
}

func (w *writer) appendValue(buf []byte, c *encoding.Column, text string) []byte {
	if number, ok := export.AppendNumber(buf, text, c.Type); ok {
		return number
	}
	switch {
	case c.Type == encoding.Bool:
		return strconv.AppendBool(buf, text == "true")
	case c.Type == encoding.Float:
		w.notFinite.Store(true)
		return append(buf, "null"...)
	case w.origin != nil && w.origin.compound[c.Name] && mayBeRaw(c.Name, text):
		escaped := bytes.NewBuffer(buf)
		json.HTMLEscape(escaped, []byte(text))
		return escaped.Bytes()
	}
	return appendString(buf, text)
}

// mayBeRaw reports whether text is an array or an object that a reader would
// take for an attribute, and not for a part of the graph.
func mayBeRaw(key, text string) bool {
	isPart := isWrapper([]byte(key)) || key == "position" || slices.Contains(slices.Concat(nodeLists, linkLists, otherLists), strings.ToLower(key))
	return !isPart && (strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{")) && json.Valid([]byte(text))
}

func appendString(buf []byte, text string) []byte {
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			quoted, _ := json.Marshal(text) // a string cannot fail
			return append(buf, quoted...)
		}
	}
	return append(append(append(buf, '"'), text...), '"')
}

// Package tgf reads the Trivial Graph Format, which yEd writes:
//
//	1 ash
//	2 birch
//	#
//	1 2 shades
//
// The lines before the # are nodes and those after it are edges. The rest of
// either line is the attribute "label".
package tgf

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

const labelColumn = "label"

// Read reads a directed graph. The nodes' names are their labels if each has a
// different one, and otherwise their ids. An edge may name a node that has no
// line, with a warning.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	graph := build.NewSized(in, opts)
	distinct := new(names.Table)
	if err := readNodes(in, graph, distinct); err != nil {
		return nil, err
	}
	declared := graph.Ends.Len()
	labels := graph.Edges.Named(labelColumn)
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if line = lines.Trim(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		record, label, err := addEdge(graph, line)
		if err != nil {
			return nil, in.Fault(err)
		}
		labels.SetUntyped(record, label)
	}
	if err := in.Err(); err != nil {
		return nil, err
	}
	if added := graph.Ends.Len() - declared; added > 0 && declared > 0 {
		graph.Warnf("the edges name %s without a line before the #, such as %s",
			message.Count(added, "node"), message.Quote(graph.Ends.Name(declared)))
	}
	graph.Direction = build.Directed
	doc := graph.Document(&graph.Ends, nil)
	if distinct.Len() == graph.Ends.Len() {
		doc.Nodes, doc.NodeAttrs = distinct, nil
	}
	return doc, nil
}

// readNodes reads up to the line that opens the edges, and collects the
// distinct labels.
func readNodes(in *lines.Reader, graph *build.Builder, distinct *names.Table) error {
	labels := graph.Nodes.Named(labelColumn)
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		line = lines.Trim(line)
		id, label := lines.Field(line)
		known := graph.Ends.Len()
		switch {
		case string(line) == "#", len(id) > 0 && id[0] == '#' && known > 0:
			return nil
		case len(id) == 0 || id[0] == '#':
			continue
		}
		v, err := graph.Intern(id)
		if err != nil {
			return in.Fault(err)
		}
		label = lines.Trim(label)
		if int(v) < known && len(label) > 0 {
			return in.Faultf("node %s has a second line; the # that opens the edges may be missing", message.Quote(id))
		}
		labels.SetUntyped(int(v), label)
		if len(label) > 0 {
			distinct.Intern(label)
		}
	}
	return in.Ended("no line with a # ends the nodes; the file is truncated, or else use " +
		graph.Option("Format", "edgelist"))
}

func addEdge(graph *build.Builder, line []byte) (record int, label []byte, err error) {
	source, rest := lines.Field(line)
	target, label := lines.Field(rest)
	if len(target) == 0 {
		return 0, nil, fmt.Errorf("%s is not an edge: two ids and perhaps a label", message.Quote(line))
	}
	record, err = graph.Link(source, target, build.Unstated)
	return record, lines.Trim(label), err
}

// Resembles reports whether the opening lines of a file are TGF: distinct ids,
// a lone #, and then edges between those ids only.
func Resembles(text []byte) bool {
	ids, inEdges, edges := make(map[string]bool), false, 0
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		first, rest := lines.Field(lines.Trim(line))
		second, _ := lines.Field(rest)
		switch {
		case len(first) == 0:
		case inEdges && ids[string(first)] && ids[string(second)]:
			edges++
		case !inEdges && string(first) == "#" && len(second) == 0:
			inEdges = true
		case inEdges || ids[string(first)] || bytes.HasPrefix(first, []byte("#")):
			return false
		default:
			ids[string(first)] = true
		}
	}
	return edges > 0
}

package gographviz

import (
	"bytes"
	"context"
	"math"
	"strconv"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/internal/text/dotid"
)

// FromDocument returns the nodes, edges, attributes and groups of a document as
// a gographviz graph. Names and values are spelled as [dot.Write] spells them,
// groups are clusters, and ports are the attributes tailport and headport. All
// attributes are kept, also those that gographviz does not know.
//
// Where an attribute has a type that its values do not suggest, such as a string of
// digits, a note at the end of the graph's comment keeps it for [ToDocument].
func FromDocument(ctx context.Context, original *encoding.Document) (*gv.Graph, error) {
	// Writing DOT and reading it back fills in the defaults, and deals with what DOT
	// cannot hold as it is: repeated edge keys, mixed directions and invalid bytes.
	var text bytes.Buffer
	if err := dot.Write(ctx, &text, original, encoding.WriteOptions{Plain: true}); err != nil {
		return nil, err
	}
	doc, err := dot.Read(ctx, &text, encoding.ReadOptions{MaxExpansion: math.MaxInt32})
	if err != nil {
		return nil, err
	}

	g := gv.NewGraph()
	g.Directed = doc.Directed
	if doc.Name != "" {
		g.Name = dotid.Text(doc.Name)
	}
	g.Attrs = spelledRows(doc, doc.GraphAttrs, 1)[0]
	noteTypes(g, original, doc)

	nodeAttrs := spelledRows(doc, doc.NodeAttrs, doc.NumNodes())
	for node := range doc.NumNodes() {
		g.Nodes.Add(&gv.Node{Name: dotid.Text(doc.Nodes.Name(node)), Attrs: nodeAttrs[node]})
	}
	addClusters(g, doc)
	for _, node := range g.Nodes.Nodes {
		if len(g.Relations.ChildToParents[node.Name]) == 0 {
			g.Relations.Add(g.Name, node.Name)
		}
	}
	edgeAttrs := spelledRows(doc, doc.EdgeAttrs, len(doc.Edges))
	for i, ends := range doc.Edges {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		src, dst := g.Nodes.Nodes[ends[0]], g.Nodes.Nodes[ends[1]]
		g.Edges.Add(&gv.Edge{Src: src.Name, Dst: dst.Name, Dir: doc.Directed, Attrs: edgeAttrs[i]})
	}
	return g, nil
}

// spelledRows returns the attributes of each row of a table, spelled as IDs.
func spelledRows(doc *encoding.Document, table encoding.Table, rows int) []gv.Attrs {
	attrs, escaped := make([]gv.Attrs, rows), dotid.HasLabelEscapes(doc.Origin)
	for row := range attrs {
		attrs[row] = make(gv.Attrs)
	}
	for _, c := range table {
		name := gv.Attr(dotid.Text(c.Name))
		for row, v := range c.Values.All() {
			if !escaped {
				v = dotid.Escape(c.Name, v)
			}
			attrs[row][name] = dotid.Value(v)
		}
	}
	return attrs
}

// addClusters adds a subgraph for each group of the document.
func addClusters(g *gv.Graph, doc *encoding.Document) {
	clusters := make([]*gv.SubGraph, len(doc.Groups))
	for i, group := range doc.Groups {
		// gographviz has one namespace for the graph, its nodes and subgraphs.
		name := dotid.Text(group.Name)
		for n := i; name == g.Name || g.IsNode(name) || g.IsSubGraph(name); n++ {
			name = dotid.Text(group.Name + "_" + strconv.Itoa(n))
		}
		cluster := &gv.SubGraph{Name: name, Attrs: spelledRows(doc, group.Attrs, 1)[0]}
		clusters[i], g.SubGraphs.SubGraphs[name] = cluster, cluster

		parent := &gv.SubGraph{Name: g.Name, Attrs: g.Attrs}
		if group.Parent >= 0 {
			parent = clusters[group.Parent]
		}
		if parent.Attrs[gv.Label] != "" && cluster.Attrs[gv.Label] == "" {
			cluster.Attrs[gv.Label] = `""` // or it would inherit its parent's
		}
		g.Relations.Add(parent.Name, name)
		for _, node := range group.Members {
			g.Relations.Add(name, g.Nodes.Nodes[node].Name)
		}
	}
}

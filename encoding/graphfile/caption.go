package graphfile

import (
	"slices"
	"sync"

	"gdense.example/encoding"
)

// Caption returns the name under which people see the node with the given ID: that
// of [encoding.Document.Captions] for [Options.Caption], or else its [Graph.Name].
func (g *Graph) Caption(id int64) string {
	if g.captions == nil || !g.has(id) {
		return g.Name(id)
	}
	if caption := g.captions()(int(id)); caption != "" && caption != g.doc.PlainName(int(id)) {
		return caption
	}
	return g.Name(id)
}

// readCaptions finds the attributes that give the captions.
func (g *Graph) readCaptions(attribute string) error {
	nodes := domain{"node", g.doc.NodeAttrs, g.doc.EdgeAttrs, g.doc.NumNodes(), g.unread}
	// Made later, the function does not hold on to the records that a lean graph drops.
	g.captions = sync.OnceValue(func() func(int) string { return g.doc.Captions(attribute) })
	if attribute == "" {
		return nil
	}
	return nodes.check(nodes.resolve(attribute))
}

// keepingCaptions returns options that also keep what [Options.KeepCaptions] asks for.
// They are not for a table of edges, whose columns say nothing of the nodes.
func keepingCaptions(opts ReadOptions) encoding.ReadOptions {
	if keep := opts.Keep; keep != nil && opts.keepCaptions {
		opts.Keep = func(name string) bool { return encoding.TellsCaptions(name) || keep(name) }
	}
	return opts.ReadOptions
}

// dropEdgeCaptions drops the edge attributes that were read only since the nodes'
// captions have the same names. They would make a lean graph keep its records.
func dropEdgeCaptions(doc *encoding.Document, keep func(string) bool) {
	doc.EdgeAttrs = slices.DeleteFunc(doc.EdgeAttrs, func(c *encoding.Column) bool {
		isTableColumn := c.Number > 0 // which may have been asked for by that number
		return encoding.TellsCaptions(c.Name) && !isTableColumn && !keep(c.Name)
	})
}

package graphfile

import (
	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// Side returns the side of the node with the given ID, in a graph that was read
// with [encoding.ReadOptions.Bipartite] or written from one.
func (g *Graph) Side(id int64) encoding.Side {
	if !g.has(id) {
		return encoding.NoSide
	}
	return g.doc.Side(int(id))
}

// keepingSides returns options that also keep the attributes which the two
// modes depend on, and those that are needed.
func keepingSides(opts encoding.ReadOptions) encoding.ReadOptions {
	if keep := opts.Keep; keep != nil {
		opts.Keep = func(name string) bool {
			return opts.Needs(name, 0) || keep(name) || opts.Bipartite && encoding.TellsSides(name)
		}
	}
	return opts
}

// withSides gives a document two modes if the options ask for them.
func withSides(doc *encoding.Document, opts encoding.ReadOptions) (*encoding.Document, error) {
	if !opts.Bipartite {
		return doc, nil
	}
	doc = doc.Bipartite()
	if limits := build.NewContext(opts); doc.NumNodes() > limits.MaxNodes {
		return nil, limits.TooManyNodes()
	}
	return doc, nil
}

package main

import (
	"context"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/draw"
	"gdense.example/encoding/label"
)

// labelledForView returns the document with all the labels that the view shows. A
// chart shows those of two questions, where a file holds those of one.
func (r *rendering) labelledForView(ctx context.Context, a *app, path string, doc *encoding.Document) (*encoding.Document, error) {
	switch r.opts.View {
	case draw.Profile:
		layered, err := r.labelled(ctx, a, path, doc, draw.Layers)
		if err != nil {
			return nil, err
		}
		switch conditions := label.Conditions(layered); {
		case conditions.NodeWeight != "":
			return layered, nil // nothing else is in the unit of these densities
		case conditions.Weight != "":
			return r.withAnswer(ctx, a, layered, questionNamed(coresHelp.name), "gd_weighted_core")
		}
		return r.withAnswer(ctx, a, layered, questionNamed(analyzeHelp.name), "gd_core", "gd_pseudoarboricity", "gd_arboricity")
	case draw.Matrix:
		grouped, err := r.labelled(ctx, a, path, doc, draw.Groups)
		if err != nil {
			return nil, err
		}
		return r.withAnswer(ctx, a, grouped, questionFor(draw.Layers), "gd_layer", "gd_density")
	}
	return r.labelled(ctx, a, path, doc, r.opts.View)
}

// withAnswer returns doc with some labels of the nodes and the graph from another question.
func (r *rendering) withAnswer(ctx context.Context, a *app, doc *encoding.Document, q questionCommand, labels ...string) (*encoding.Document, error) {
	a.console.phase("solving")
	solved, err := r.solve(ctx, a, q, q.newSolver(), doc)
	if err != nil {
		return nil, err
	}
	return withLabels(doc, solved, labels...), nil
}

// withLabels returns doc with some labels of the nodes and the graph from another
// labelling of the same graph.
func withLabels(doc, other *encoding.Document, labels ...string) *encoding.Document {
	merge := func(own, other encoding.Table) encoding.Table {
		own = slices.DeleteFunc(slices.Clone(own), func(c *encoding.Column) bool { return slices.Contains(labels, c.Name) })
		for _, name := range labels {
			if c := other.Column(name); c != nil {
				own = append(own, c)
			}
		}
		return own
	}
	both := *doc
	both.NodeAttrs, both.GraphAttrs = merge(doc.NodeAttrs, other.NodeAttrs), merge(doc.GraphAttrs, other.GraphAttrs)
	return &both
}

func questionNamed(name string) questionCommand {
	return questions[slices.IndexFunc(questions, func(q questionCommand) bool { return q.help.name == name })]
}

package main

import (
	"context"
	"errors"

	"gdense.example/encoding"
	"gdense.example/encoding/draw"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/question"
)

// A claim is what the title of a view states as a fact.
type claim struct {
	// graphLabel and nodeLabel state it. A file without either claims nothing.
	graphLabel, nodeLabel string

	// proven reports whether the file's labels prove it without a solver.
	proven func(*label.Proof) bool

	// waived, if not nil, reports whether a file's title claims less, and only what verifies.
	waived func(*encoding.Document) bool

	// same, if not nil, stands in place of comparing those labels.
	same func(a, b *encoding.Document) bool
}

func claimOf(view draw.View) claim {
	switch view {
	case draw.Pseudoforests, draw.Orientation:
		return claim{graphLabel: "gd_pseudoarboricity", proven: func(p *label.Proof) bool { return p.Pseudoarboricity.Exact() }}
	case draw.Densest:
		return claim{graphLabel: "gd_max_density", proven: func(p *label.Proof) bool { return p.MaxDensity.Exact() }}
	case draw.Groups:
		return groupsClaim
	case draw.Layers:
		return claim{nodeLabel: "gd_layer", proven: (*label.Proof).Complete}
	}
	return claim{graphLabel: "gd_arboricity", proven: func(p *label.Proof) bool { return p.Arboricity.Exact() }}
}

func (c claim) isMadeBy(doc *encoding.Document) bool {
	if c.waived != nil && c.waived(doc) {
		return false
	}
	return doc.GraphAttrs.Column(c.graphLabel) != nil || doc.NodeAttrs.Column(c.nodeLabel) != nil
}

// isSameIn reports whether two labellings of one graph state the same.
func (c claim) isSameIn(a, b *encoding.Document) bool {
	if c.same != nil {
		return c.same(a, b)
	}
	return sameValues(a.GraphAttrs.Column(c.graphLabel), b.GraphAttrs.Column(c.graphLabel), 1) &&
		sameValues(a.NodeAttrs.Column(c.nodeLabel), b.NodeAttrs.Column(c.nodeLabel), a.NumNodes())
}

func sameValues(a, b *encoding.Column, rows int) bool {
	for row := range rows {
		first, _ := a.Text(row)
		second, _ := b.Text(row)
		if first != second {
			return false
		}
	}
	return true
}

// labelled returns the document with labels for the view. It keeps the file's own
// if they prove what the title would claim, or if a solver confirms them.
func (r *rendering) labelled(ctx context.Context, a *app, path string, doc *encoding.Document, view draw.View) (*encoding.Document, error) {
	warn := a.console.warner(inputName(path))
	conditions := label.Conditions(doc)
	var proof *label.Proof
	if view.CanDraw(doc) && (conditions.Multi || !r.in.Multi) {
		var err error
		proof, err = label.Verify(ctx, doc)
		if errors.Is(err, label.ErrInvalid) || errors.Is(err, label.ErrVersion) {
			warn("solving the graph again, because of " + err.Error())
		}
	}
	title := claimOf(view)
	if proof != nil && (!title.isMadeBy(doc) || title.proven(proof)) {
		return doc, nil
	}
	a.console.phase("solving")
	q := questionFor(view)
	finder := q.newSolver()
	if view == draw.Groups {
		finder = groupFinderFor(doc, conditions)
	}
	solved, err := r.solve(ctx, a, q, finder, doc)
	if err != nil || proof == nil {
		return solved, err
	}
	if title.isSameIn(doc, solved) {
		return doc, nil
	}
	warn("drawing a new result, since the file's labels are not the best for its graph, or cannot be confirmed")
	return solved, nil
}

// solve labels a document with the answer to a question, under the conditions of
// its old labels.
func (r *rendering) solve(ctx context.Context, a *app, q questionCommand, s solver, doc *encoding.Document) (*encoding.Document, error) {
	conditions, opts := label.Conditions(doc), r.in.Options
	opts.Multi = opts.Multi || conditions.Multi
	if q.kind.Takes(question.Weight) {
		opts.Weight, opts.NodeWeight = conditions.Weight, conditions.NodeWeight
	}
	if finder, ok := s.(*densestFinder); ok {
		opts.Multi = opts.Multi || finder.Directed
		if finder.DampHubs {
			opts.Weight = "" // the solver works them out again
		}
	}
	g, err := graphfile.FromDocument(ctx, doc, opts)
	if err != nil {
		return nil, err
	}
	o, err := s.solve(ctx, g, append(g.Weights(), gdense.WithProgress(a.console.solving)))
	if err != nil {
		return nil, err
	}
	return g.Label(o.result)
}

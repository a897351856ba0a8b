package draw

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/palette"
	"gdense.example/encoding/internal/where"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/schema"
)

// SolveOptions adjusts [Solve].
type SolveOptions struct {
	// Multi makes each parallel edge count, even if the document's labels did not.
	Multi bool

	// Weight names an edge attribute to weigh the edges by, in place of any that the
	// document's labels name. Forests, pseudoforests and orientations have no weights.
	Weight string

	// Warn, if not nil, is told when the document's own labels are replaced.
	Warn func(message string)

	// Progress, if not nil, is as for [gdense.WithProgress].
	Progress func(gdense.Progress)
}

// Solve returns a document with all the labels that [Render] needs for a view, and
// does not change doc. It keeps doc's own labels if they prove what the picture's
// title would claim, or if a solver confirms them. Otherwise it solves the graph, under
// the conditions of any labels that it has. The labels of [Loads] are only checked, since
// a graph does not say which assignment to look for.
func Solve(ctx context.Context, doc *encoding.Document, view View, opts SolveOptions) (*encoding.Document, error) {
	if err := cmp.Or(Options{View: view}.Validate(), doc.Validate()); err != nil {
		return nil, err
	}
	s := solver{ctx, opts}
	if s.Warn == nil {
		s.Warn = func(string) {}
	}
	if view == Loads {
		if !labels.Of(doc).Has(schema.Load) {
			return nil, fmt.Errorf("%w (%s); assign jobs first", ErrUnlabelled, view)
		}
		if _, err := label.Verify(ctx, doc); err != nil {
			return nil, err
		}
		return doc, nil
	}
	// A chart shows the labels of two questions, where a file holds those of one.
	var beside View
	switch view {
	case Profile:
		view, beside = Layers, Profile
	case Matrix:
		view, beside = Groups, Layers
	}
	labelled, err := s.confirm(doc, cmp.Or(view, Forests))
	if err != nil || beside == "" {
		return labelled, err
	}
	if beside == Profile && (labels.Of(labelled).Has(schema.NodeWeight) || labels.Of(labelled).IsTrue(schema.Sets)) {
		return labelled, nil // no core number is in the unit of these densities
	}
	other, err := s.solve(labelled, beside)
	if err != nil {
		return nil, err
	}
	return Combine(labelled, other), nil
}

// chartLabels are those that a chart shows beside the labels of its own question.
var chartLabels = []string{schema.Layer, schema.Density, schema.Core, schema.WeightedCore, schema.Pseudoarboricity, schema.Arboricity}

// Combine returns doc with the layers, core numbers and arboricities of other, which
// must be another labelling of the same graph. It serves [Profile] and [Matrix], which
// show two results at once. The document is for drawing only, and need not verify.
func Combine(doc, other *encoding.Document) *encoding.Document {
	merge := func(own, other encoding.Table) encoding.Table {
		own = slices.Clone(own)
		for _, c := range other {
			if slices.Contains(chartLabels, c.Name) {
				own = append(slices.DeleteFunc(own, func(old *encoding.Column) bool { return old.Name == c.Name }), c)
			}
		}
		return own
	}
	both := *doc
	both.NodeAttrs, both.GraphAttrs = merge(doc.NodeAttrs, other.NodeAttrs), merge(doc.GraphAttrs, other.GraphAttrs)
	return &both
}

// A solver is one call of [Solve].
type solver struct {
	ctx context.Context
	SolveOptions
}

// confirm returns doc if its labels hold for a view that is no chart, and otherwise
// doc with new ones.
func (s solver) confirm(doc *encoding.Document, view View) (*encoding.Document, error) {
	var proof *label.Proof
	countsAsAsked := !s.Multi || label.Conditions(doc).Multi
	weighsAsAsked := s.Weight == "" || s.Weight == labels.Of(doc).StatedConditions().Weight
	if view.hasLabels(doc) && countsAsAsked && weighsAsAsked {
		var err error
		proof, err = label.Verify(s.ctx, doc)
		if errors.Is(err, label.ErrInvalid) || errors.Is(err, label.ErrVersion) {
			s.Warn("solving the graph again, because of " + err.Error())
		}
	}
	if proof != nil && titleHolds(view, labels.Of(doc), proof) {
		return doc, nil
	}
	solved, err := s.solve(doc, view)
	if err != nil || proof == nil {
		return solved, err
	}
	if confirms(view, doc, solved) {
		return doc, nil
	}
	s.Warn("drawing a new result, since the file's labels are not the best for its graph, or cannot be confirmed")
	return solved, nil
}

// titleHolds reports whether a view's title would claim no more than the labels prove.
func titleHolds(view View, read labels.Reader, proof *label.Proof) bool {
	switch view {
	case Pseudoforests, Orientation:
		return !read.Has(schema.Pseudoarboricity) || proof.Pseudoarboricity.Exact()
	case Densest:
		return !read.Has(schema.MaxDensity) || proof.MaxDensity.Exact()
	case Layers:
		return !read.Has(schema.Layer) || proof.Complete()
	case Groups:
		return !read.Has(schema.Group) || !claimsBestGroups(read) || proof.Complete()
	}
	return !read.Has(schema.Arboricity) || proof.Arboricity.Exact()
}

// confirms reports whether a solver's labels state what a file's do for a view's title.
func confirms(view View, file, solved *encoding.Document) bool {
	same := func(name string) bool { return labels.Of(file).Text(name) == labels.Of(solved).Text(name) }
	switch view {
	case Pseudoforests, Orientation:
		return same(schema.Pseudoarboricity)
	case Densest:
		return same(schema.MaxDensity)
	case Layers:
		own, errOwn := labels.Of(file).Layers()
		best, errBest := labels.Of(solved).Layers()
		return cmp.Or(errOwn, errBest) == nil && slices.Equal(own.Of, best.Of)
	case Groups:
		return confirmsGroups(labels.Of(file), labels.Of(solved))
	}
	return same(schema.Arboricity)
}

// confirmsGroups reports whether a solver's groups show that a file's are the best.
func confirmsGroups(file, solved labels.Reader) bool {
	if solved.IsTrue(schema.Approximate) {
		return false
	}
	if file.Has(schema.Score) {
		return file.Text(schema.Score) == solved.Text(schema.Score)
	}
	own, errOwn := file.Groups(0)
	best, errBest := solved.Groups(0)
	if cmp.Or(errOwn, errBest) != nil {
		return false
	}
	// Under these conditions, sets that tie leave different graphs for the next group.
	c := file.StatedConditions()
	tiesMatter := len(own.Sizes) > 1 && (c.Directed || c.MinSize+c.MaxSize > 0)
	if tiesMatter && !slices.Equal(own.Of, best.Of) {
		return false
	}
	return slices.EqualFunc(own.Density, best.Density, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// solve labels a document for a view, under the conditions of its old labels. For
// [Profile] that is what stands beside the layers.
func (s solver) solve(doc *encoding.Document, view View) (*encoding.Document, error) {
	doc, _ = where.Labelled(doc) // Wrong marks are among the reasons to solve again.
	asked := label.Conditions(doc)
	asked.Weight = cmp.Or(s.Weight, asked.Weight)
	open := graphfile.Options{Multi: s.Multi || asked.Multi, Weight: asked.Weight, NodeWeight: asked.NodeWeight}
	var opts []gdense.Option
	if s.Progress != nil {
		opts = append(opts, gdense.WithProgress(s.Progress))
	}
	if asked.Sets && (view == Groups || view == Densest || view == Layers) {
		opts = append(opts, gdense.WithSets(targetsOf(doc)))
	}
	switch view {
	case Forests, Pseudoforests, Orientation:
		open.Weight, open.NodeWeight = "", ""
	case Groups:
		open.Multi = open.Multi || asked.Directed // an opposite arc is no repeat
		if asked.DampHubs || asked.DampBridges {
			open.Weight = cmp.Or(s.Weight, asked.Undamped) // the solver damps them again
		}
		if asked.DampHubs {
			opts = append(opts, gdense.WithDampedHubs(targetsOf(doc)))
		}
	}
	g, err := graphfile.FromDocument(s.ctx, doc, open)
	if err != nil {
		return nil, err
	}
	opts = append(g.Weights(), opts...)
	var result gdense.Result
	switch {
	case view == Groups:
		result, err = gdense.DensestUnder(s.ctx, g, withSomeGroups(asked), opts...)
	case view == Densest:
		result, err = gdense.Densest(s.ctx, g, opts...)
	case view == Layers:
		result, err = gdense.Decompose(s.ctx, g, opts...)
	case view == Profile && open.Weight != "":
		result, err = gdense.Cores(s.ctx, g, opts...)
	default: // its densest subgraph says which part of a big graph to draw
		result, err = gdense.Analyze(s.ctx, g, opts...)
	}
	if err != nil {
		return nil, err
	}
	return g.Label(result)
}

// targetsOf tells the targets by their label, or else by their side.
func targetsOf(doc *encoding.Document) func(graph.Node) bool {
	if read := labels.Of(doc); read.Has(schema.Target) {
		isTarget := read.Marked(schema.Target)
		return func(n graph.Node) bool { return isTarget(int(n.ID())) }
	}
	return func(n graph.Node) bool { return doc.Side(int(n.ID())) == encoding.TargetSide }
}

// withSomeGroups asks for as many groups as have colours, if c asks for no groups.
func withSomeGroups(c gdense.Conditions) gdense.Conditions {
	plain := gdense.Conditions{Multi: c.Multi, Loops: c.Loops, Weight: c.Weight, NodeWeight: c.NodeWeight, Sets: c.Sets}
	if c == plain {
		c.Top = palette.Len
	}
	return c
}

package gdense

import (
	"context"
	"math/big"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/density"
)

// A Decomposition divides a graph's nodes into layers of falling density.
type Decomposition struct {
	result
	problem problem
	answer  answer.Layers
	members lazy[[][]int32]
}

// Decompose returns the density decomposition of g. Layer 0 is the densest
// subgraph. Each later layer is the densest part of what is left, counting its
// edges into earlier layers. Nodes without edges form a last layer of density 0.
// See [WithWeights] for weighted graphs.
//
// It divides the nodes by a maximum flow at their average density, and each part
// again: fewer than two flows for each layer, on ever smaller sets.
// See Tatti and Gionis, Density-friendly Graph Decomposition, WWW 2015.
func Decompose(ctx context.Context, g graph.Undirected, opts ...Option) (*Decomposition, error) {
	ctx, c, err := begin(ctx, question.Layers, g, opts)
	if err != nil {
		return nil, err
	}
	p, err := c.problem(ctx)
	if err != nil {
		return nil, err
	}
	a, err := p.layers(ctx)
	if err != nil {
		return nil, err
	}
	d := &Decomposition{problem: *p, answer: *a}
	d.labels = newLabelSet(p.graph, p.conditions, nil, d.ownLabels(c.Has(question.Certificate))...)
	d.members = sync.OnceValue(func() [][]int32 {
		members := make([][]int32, len(a.Density))
		for v, layer := range a.Layer {
			members[layer] = append(members[layer], int32(v))
		}
		// The sets that do not count are labelled with a last layer, which may have no member.
		if last := len(members) - 1; last >= 0 && len(p.membersAmong(members[last])) == 0 {
			return members[:last]
		}
		return members
	})
	return d, nil
}

func (d *Decomposition) ownLabels(certificate bool) []pending {
	lowerBound := func(layer int) string { return d.answer.Density[layer].String() }
	labels := append(d.problem.labels(d.Exact()),
		numbers(schema.Layer, func() []int32 { return d.answer.Layer }),
		byClass(schema.Density, d.answer.Layer, len(d.answer.Density), lowerBound))
	if certificate {
		labels = append(labels, d.problem.shareLabel(d.answer.Split))
	}
	return labels
}

// Layers returns the layers, densest first.
func (d *Decomposition) Layers() []Layer { return d.layersOf(d.members.get()) }

// Communities returns the connected pieces of the layers that touch no denser
// layer, and have edges: each is the densest part of its surroundings. The
// densest come first, and among equals the largest. An edge of weight 0 neither
// connects nor touches.
func (d *Decomposition) Communities() []Layer {
	if len(d.answer.Layer) == 0 {
		return []Layer{}
	}
	return d.layersOf(density.Communities(d.problem.positiveEdges(), &d.answer))
}

// LayerOf returns the layer of the node with the given ID, or -1 if there is no
// such node. Under [WithSets], that of a set that does not count may be past the last.
func (d *Decomposition) LayerOf(id int64) int {
	v, ok := d.labelSet().graph.Find(id)
	if !ok {
		return -1
	}
	return int(d.answer.Layer[v])
}

// Exact reports whether the layers are exact, as they are unless the weights
// had to be rounded.
func (d *Decomposition) Exact() bool { return d.problem.exact() }

// WeightConflicts is as for [Subgraph.WeightConflicts].
func (d *Decomposition) WeightConflicts() int { return d.problem.conflicts }

// Verify checks a split of the edges that loads each node with its layer's
// density and charges each edge between layers to the sparser one.
func (d *Decomposition) Verify() error {
	return d.verify(func() error { return d.problem.verifyLayers(&d.answer) })
}

func (d *Decomposition) layersOf(sets [][]int32) []Layer {
	layers := make([]Layer, len(sets))
	for i, members := range sets {
		layers[i] = Layer{d, members}
	}
	return layers
}

// A Layer is a layer of a [Decomposition], or a connected piece of one. The zero
// value has no nodes and the density 0.
type Layer struct {
	of      *Decomposition
	members []int32
}

// Index returns the layer's number, from 0 for the densest.
func (l Layer) Index() int {
	if l.of == nil {
		return 0
	}
	return int(l.of.answer.Layer[l.members[0]])
}

// Density returns the layer's density. If the weights had to be rounded, it is
// the lower bound.
func (l Layer) Density() *big.Rat {
	lower, _ := l.Bounds()
	return lower
}

// Bounds returns proven bounds on the density that each member has in the exact
// decomposition. They are equal if the decomposition is exact.
func (l Layer) Bounds() (lower, upper *big.Rat) {
	if l.of == nil {
		return new(big.Rat), new(big.Rat)
	}
	return l.of.problem.bounds(l.of.answer.Density[l.Index()])
}

// Order returns the number of nodes.
func (l Layer) Order() int {
	if l.of == nil {
		return 0
	}
	return len(l.of.problem.membersAmong(l.members))
}

// Members returns the caller's nodes in the layer, in order of ID.
func (l Layer) Members() []graph.Node {
	if l.of == nil {
		return []graph.Node{}
	}
	return l.of.labels.graph.Nodes(l.of.problem.membersAmong(l.members))
}

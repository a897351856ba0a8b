package gdense

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	directedsolver "gdense.example/internal/solve/directed"
	"gdense.example/internal/solve/top"
	"gdense.example/internal/verify"
)

// A DirectedSubgraph is a set of sources and a set of targets, which may overlap.
// As a [graph.WeightedDirected] and a [graph.WeightedDirectedMultigraph] it is
// those nodes, with the edges that lead from a source to a target.
type DirectedSubgraph struct {
	DirectedView
	result
	pair      nodePair
	conflicts int
	check     func() error
}

var (
	_ Result                           = (*DirectedSubgraph)(nil)
	_ graph.WeightedDirected           = (*DirectedSubgraph)(nil)
	_ graph.WeightedDirectedMultigraph = (*DirectedSubgraph)(nil)
)

// DensestDirected returns the sources S and targets T of g with the most arcs from
// S to T per √(|S|·|T|). Where several pairs tie, it returns one of them. If there
// is no arc, both sets are empty.
//
// Each edge of a [graph.Directed] is an arc, and an undirected edge is two. The
// edges of a snapshot or an opened file have the directions that they came with.
// Open a list or table with [gdense.example/encoding.ReadOptions.Directed] to make
// each row an arc. Self-loops are left out, and repeats of an arc count once.
//
// Under [WithWeights] or [WithEdgeWeights] an arc counts for its weight, and the result
// is exact for any weights. Of an arc's repeats the heaviest counts, or under [WithMulti]
// their sum.
//
// For one ratio of sources to targets this is a [Densest] with node weights, and
// its answer rules out a range of ratios. Real graphs take some dozens of those,
// each on a small core. See Ma, Fang, Cheng, Lakshmanan, Zhang and Lin, Efficient
// Algorithms for Densest Subgraph Discovery on Large Directed Graphs, SIGMOD 2020.
func DensestDirected(ctx context.Context, g graph.Graph, opts ...Option) (*DirectedSubgraph, error) {
	ctx, p, err := beginDirected(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	found, err := directedsolver.Densest(ctx, p.positive, weightsOf(p.weighted), int(p.order()))
	if err != nil {
		return nil, err
	}
	s := &DirectedSubgraph{pair: p.pairOf(found.Members)}
	s.check = func() error {
		if !s.pair.equals(p.pairOf(found.Members)) {
			return errors.New("the certificate is for other sources and targets")
		}
		return verify.DirectedDensest(p.positive, weightsOf(p.weighted), int(p.order()), found)
	}
	s.addViews(p, p.labelSet(0, s.pair))
	return s, nil
}

func (s *DirectedSubgraph) addViews(p *directedProblem, labels *labelSet) {
	s.labels, s.DirectedView, s.conflicts = labels, p.view(labels, s.pair), p.conflicts
}

// Sources returns the caller's nodes that the arcs leave, in order of ID.
func (s *DirectedSubgraph) Sources() []graph.Node { return s.graph().Nodes(s.pair.sources) }

// Targets returns the caller's nodes that the arcs enter, in order of ID.
func (s *DirectedSubgraph) Targets() []graph.Node { return s.graph().Nodes(s.pair.targets) }

// Members returns the caller's nodes that are sources or targets, in order of ID.
func (s *DirectedSubgraph) Members() []graph.Node { return s.graph().Nodes(s.members) }

// Size returns the number of distinct arcs from a source to a target.
func (s *DirectedSubgraph) Size() int { return s.pair.arcs }

// WeightConflicts returns the number of arcs in the whole graph whose repeats counted
// once but had different weights, of which the largest was used.
func (s *DirectedSubgraph) WeightConflicts() int { return s.conflicts }

// SquaredDensity returns the square of the density, which is a fraction where the
// density itself seldom is.
func (s *DirectedSubgraph) SquaredDensity() *big.Rat { return s.pair.squared() }

// Density returns the arcs, or their weight, per geometric mean of the numbers of
// sources and targets, rounded.
func (s *DirectedSubgraph) Density() float64 {
	squared := new(big.Float).SetPrec(53).SetRat(s.SquaredDensity()) // which a float64 may not hold
	density, _ := squared.Sqrt(squared).Float64()
	return density
}

// Verify checks the density, and for every ratio of sources to targets a split of
// the arcs that allows no denser pair.
func (s *DirectedSubgraph) Verify() error { return s.verify(s.check) }

// A nodePair is ascending sources and targets, and the number of arcs between them.
type nodePair struct {
	sources, targets []int32
	arcs             int
	weight           *big.Rat // of the arcs, or nil if each counts once
}

func (p nodePair) squared() *big.Rat {
	weight, squared := cmp.Or(p.weight, big.NewRat(int64(p.arcs), 1)), new(big.Rat)
	return squared.Quo(squared.Mul(weight, weight), big.NewRat(max(int64(len(p.sources))*int64(len(p.targets)), 1), 1))
}

func (p nodePair) members() []int32 { return membersOf(p) }

func (p nodePair) equals(other nodePair) bool {
	return slices.Equal(p.sources, other.sources) && slices.Equal(p.targets, other.targets) &&
		p.arcs == other.arcs && p.squared().Cmp(other.squared()) == 0
}

func membersOf(pairs ...nodePair) []int32 {
	var members []int32
	for _, p := range pairs {
		members = append(append(members, p.sources...), p.targets...)
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// A directedProblem has each of a graph's n nodes twice: as the source v, and as
// the target n+v.
type directedProblem struct {
	graph      *snapshot.Graph
	conditions Conditions

	// doubled has all the arcs, and positive those that weigh more than 0. weighted
	// lists the latter in order of number, and is nil without weights.
	doubled, positive *csr.Graph
	weighted          *answer.WeightedGraph

	weightLabels []pending // unless an attribute holds the weights
	conflicts    int       // arcs whose repeats count once but differ in weight
}

func beginDirected(ctx context.Context, g graph.Graph, opts []Option, implied ...Option) (context.Context, *directedProblem, error) {
	ctx, c, err := begin(ctx, question.Densest, g, opts, append(implied, with(question.Directed))...)
	if err != nil {
		return nil, nil, err
	}
	arcs, err := c.graph.Arcs()
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrGraph, err)
	}
	n := c.graph.Rows().Order()
	edges := mem.Make[[2]int32](c.graph.Rows().Size())[:0]
	for u, v := range arcs {
		edges = append(mem.Grow(edges, 1), [2]int32{u, int32(n) + v})
	}
	if n > math.MaxInt32/2 || len(edges) > math.MaxInt32 {
		return nil, nil, fmt.Errorf("%w: it has more than 2³⁰ nodes or 2³¹ arcs", ErrGraph)
	}
	doubled, _, err := csr.Build(ctx, 2*n, edges, false)
	p := &directedProblem{graph: c.graph, conditions: Conditions{Directed: true}, doubled: doubled, positive: doubled}
	if err == nil && c.weights.edge != nil {
		err = p.weigh(ctx, c)
	}
	return ctx, p, err
}

func (p *directedProblem) order() int32 { return int32(p.graph.Rows().Order()) }

// pairOf splits ascending nodes of the doubled graph into sources and targets.
func (p *directedProblem) pairOf(members []int32) nodePair {
	var pair nodePair
	for range p.doubled.EdgesWithin(members) {
		pair.arcs++
	}
	if p.weighted != nil {
		pair.weight = p.weightWithin(members)
	}
	for _, v := range members {
		if v < p.order() {
			pair.sources = append(pair.sources, v)
		} else {
			pair.targets = append(pair.targets, v-p.order())
		}
	}
	return pair
}

// arcsOf returns the edges that lead from a source to a target of one of the pairs.
func (p *directedProblem) arcsOf(pairs ...nodePair) (arcs []arc) {
	targetIn := mem.Filled(int(p.order()), -1)
	for i, pair := range pairs {
		for _, v := range pair.targets {
			targetIn[v] = i
		}
		for _, u := range pair.sources {
			for _, target := range p.doubled.Neighbours(u) {
				v := target - p.order()
				if targetIn[v] != i {
					continue
				}
				for _, number := range p.graph.EdgesFromTo(u, v) {
					arcs = append(arcs, arc{u, v, number})
				}
			}
		}
	}
	return arcs
}

func (p *directedProblem) view(labels *labelSet, pairs ...nodePair) DirectedView {
	d := newDirected(labels, func() []arc { return p.arcsOf(pairs...) })
	d.members, d.partial = membersOf(pairs...), true
	return d
}

// labelSet labels the pairs as groups. count is the number that was asked for, or 0.
func (p *directedProblem) labelSet(count int, pairs ...nodePair) *labelSet {
	var sources, targets []int32
	groupOf := mem.Filled(int(p.order()), int32(top.None))
	for i, pair := range pairs {
		sources, targets = append(sources, pair.sources...), append(targets, pair.targets...)
		for _, v := range pair.members() {
			groupOf[v] = int32(i)
		}
	}
	labels := groupLabels(func() []int32 { return groupOf }, len(pairs), func(i int) *big.Rat { return pairs[i].squared() })
	labels = append(labels, marks(schema.Source, p.graph, sources), marks(schema.Target, p.graph, targets))
	conditions := p.conditions
	conditions.Top = count
	set := newLabelSet(p.graph, conditions, nil, append(labels, p.weightLabels...)...)
	set.ownArcs = func() []arc {
		all := mem.Sequence(int(p.order()))
		return p.arcsOf(nodePair{sources: all, targets: all})
	}
	return set
}

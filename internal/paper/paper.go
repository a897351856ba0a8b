// Package paper implements the methods of M. Blumenstock, "Fast Algorithms for
// Pseudoarboricity", ALENEX 2016. Section and lemma numbers are the paper's, and so is
// the notation: n nodes, m edges, the largest degree Δ, the degeneracy d_G, the
// maximum density d*, the pseudoarboricity ⌈d*⌉ and the arboricity Γ.
//
// Every method runs in the same frame, a search:
//
//  1. The greedy algorithm gives bounds and an orientation.
//  2. Preprocessing settles the nodes of low degree: their edges keep that
//     orientation for good.
//  3. The method tests guesses for d* on the nodes that are left, the kernel. A test
//     passes if the edges can be split so that no load is above the guess. A failed
//     test yields a denser node set, which becomes the witness.
//  4. The flow of a passed test settles the kernel, and completes the proof.
package paper

import (
	"context"
	"errors"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/paper/lp"
	"gdense.example/internal/paper/maxflow"
)

// Work is what a method did to reach its answer.
type Work struct {
	Nodes, Edges int // after preprocessing
	Tests        int // guesses tested, and runs of the simplex
	Phases       int
	LongestPath  int // in arcs, those at the source and the sink included
	Relabels     int64
	Claim        string // of Theorem 1.2
	Stopped      bool   // by Kowalik's rule
	Rounds       int    // of Gabow's round robin
	Labels       int64  // that its searches gave to arcs

	ElectricalSteps, LaplacianSolves, Boosts int
	FinishUnits                              int64
}

// A Method is one of the paper's algorithms.
type Method struct {
	Name  string
	Flows bool // it takes any flow engine

	orient  func(*search) error
	densest func(*search) error // nil if it gives only ⌈d*⌉

	// forests, if not nil, preprocesses and divides the kernel into the fewest
	// forests. It returns their witness separately, as nodes of the whole graph.
	forests func(*search) (_ *answer.Forests, witness []int32, _ error)
}

// GivesDensest tells whether the method finds d* as well as ⌈d*⌉.
func (m Method) GivesDensest() bool { return m.densest != nil }

// GivesForests tells whether the method finds the fewest forests as well as ⌈d*⌉.
func (m Method) GivesForests() bool { return m.forests != nil }

// Methods lists the methods in the order of the documentation.
var Methods = []Method{
	{Name: "greedy", orient: greedy, densest: greedy},
	{Name: "reorient", Flows: true, orient: reorientation.orient, densest: reorientation.densest},
	{Name: "goldberg", Flows: true, orient: goldberg.orient, densest: goldberg.densest},
	{Name: "georgakopoulos", Flows: true, orient: georgakopoulos.orient, densest: georgakopoulos.densest},
	{Name: "parametric", orient: parametricOrient, densest: parametricDensest},
	{Name: kowalik, orient: kowalikOrient, densest: kowalikDensest},
	{Name: "accelerated", orient: accelerated},
	{Name: "matroid", orient: matroid},
	{Name: "via-arboricity", orient: viaArboricity},
	{Name: "gabow", orient: gabow, forests: gabowForests},
	{Name: "path-reversal", orient: pathReversal},
	linear("cohen-lp", lp.Cohen, lp.Cohen),
	linear("charikar-lp", lp.Charikar, lp.Charikar),
	linear("georgakopoulos-lp", lp.GeorgakopoulosCeiling, lp.Georgakopoulos),
}

// Flows lists the flow engines, the default first.
var Flows = []string{dinitz, highestLabel, relabelToFront, electrical}

const (
	dinitz         = "dinitz"
	highestLabel   = "highest-label"
	relabelToFront = "relabel-to-front"
	electrical     = "electrical"
)

func newEngine(name string) maxflow.Engine {
	switch name {
	case highestLabel:
		return new(maxflow.HighestLabel)
	case relabelToFront:
		return new(maxflow.RelabelToFront)
	case electrical:
		return new(maxflow.Electrical)
	default:
		return new(maxflow.Dinitz)
	}
}

// Lookup returns the method of that name, or the zero Method.
func Lookup(name string) Method {
	if i := slices.IndexFunc(Methods, func(m Method) bool { return m.Name == name }); i >= 0 {
		return Methods[i]
	}
	return Method{}
}

// Orient bounds the pseudoarboricity of g by the method that c names.
func Orient(ctx context.Context, g *csr.Graph, c Config) (*answer.Orientation, Work, error) {
	s, err := run(ctx, g, c, false)
	if err != nil {
		return nil, Work{}, err
	}
	arcs := s.settled.Arcs
	return &answer.Orientation{Arcs: arcs, Upper: maxIndegree(arcs), Witness: s.witness, Lower: int32(s.lower.ceil())}, s.work, nil
}

// Densest bounds the maximum density of g by the method that c names.
func Densest(ctx context.Context, g *csr.Graph, c Config) (*answer.Densest, Work, error) {
	s, err := run(ctx, g, c, true)
	if err != nil {
		return nil, Work{}, err
	}
	return &answer.Densest{Members: s.witness, Lower: s.lower.rat(), Split: s.settled, Upper: s.upper.rat(), Exact: s.exact}, s.work, nil
}

var errNoMethod = errors.New("no method is named")

func run(ctx context.Context, g *csr.Graph, c Config, densest bool) (*search, error) {
	if err := c.Check(densest); err != nil {
		return nil, err
	}
	m := Lookup(c.Method)
	solve := m.orient
	if densest {
		solve = m.densest
	}
	if solve == nil {
		return nil, errNoMethod
	}
	s, err := newSearch(ctx, g, c)
	if err != nil {
		return nil, err
	}
	if g.Size() == 0 {
		s.exact, solve = true, greedy
	}
	if err := solve(s); err != nil {
		return nil, err
	}
	slices.Sort(s.witness)
	return s, ctx.Err()
}

func maxIndegree(o *csr.Oriented) int32 {
	most := uint32(0)
	for r, end := range o.Start[1:] {
		most = max(most, end-o.Start[r])
	}
	return int32(most)
}

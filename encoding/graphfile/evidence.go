package graphfile

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// Evidence is what a file says about one group, for a person who has to judge it.
// The edges inside a directed group are its arcs from a source to a target. Under
// [gdense.WithSets] they join the members to their whole sets, and Weight is that of the sets.
type Evidence struct {
	// Members are of type [Node], in order of ID.
	Members []graph.Node

	// Edges is the number of edges inside the group, as the question counts them.
	Edges int

	// Density is the group's own, rounded.
	Density float64

	// Weight is what the edges inside weigh in the density: their number if the
	// question has no weights, and less than the file says if it damps them.
	Weight *big.Rat

	// Linked is the share of the group's pairs that have an edge. In a directed or
	// two-mode group, a pair is a source and a target.
	Linked float64

	// Leaving is the number of the graph's edges with just one end in the group. It
	// is -1 if the graph is only the kernel of its file.
	Leaving int

	// Means has the numeric edge attributes that were read, up to 64, but for the time.
	// All the groups of a file list the same attributes, in the same order.
	Means []Mean

	// First and Last are the earliest and the latest time of a record inside the group.
	// They are zero without [Options.Time] or without such a record.
	First, Last time.Time
}

// A Mean compares an attribute's mean on the records inside a group with that on
// the records that leave it. Each repeat of a pair counts, and self-loops do not.
// A mean of no values is NaN.
type Mean struct {
	Attribute       string
	Inside, Leaving float64
}

// mostMeans bounds the work on a file in which each edge has an attribute of its own.
const mostMeans = 64

// Evidence describes each group of a result that [gdense.DensestUnder] could have
// returned for g. A single subgraph is one group, or none if it is empty.
func (g *Graph) Evidence(ctx context.Context, result gdense.Result) ([]Evidence, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if snapshot.IsNil(result) || g.Graph == nil || result.Labels().Of() != g.Graph {
		return nil, label.ErrOtherGraph
	}
	groups, err := groupsOf(result)
	if err != nil {
		return nil, err
	}
	s := &survey{g: g, inner: (*snapshot.Graph)(g.Graph), directed: result.Conditions().Directed}
	s.roles = mem.Make[role](g.Order())
	list := make([]Evidence, len(groups))
	for i, group := range groups {
		list[i] = s.describe(int32(i+1), group)
	}
	return list, s.addRecords(ctx, list)
}

// A group is a [*gdense.Subgraph] or a [*gdense.DirectedSubgraph].
type group interface {
	Members() []graph.Node
	Size() int
	Conditions() gdense.Conditions
}

// groupsOf returns the groups of a result that have members.
func groupsOf(result gdense.Result) (groups []group, err error) {
	switch r := result.(type) {
	case *gdense.Groups:
		for _, s := range r.List() {
			groups = append(groups, s)
		}
	case *gdense.DirectedGroups:
		for _, s := range r.List() {
			groups = append(groups, s)
		}
	case *gdense.Subgraph:
		if r.Order() > 0 {
			groups = append(groups, r)
		}
	case *gdense.DirectedSubgraph:
		if r.Size() > 0 {
			groups = append(groups, r)
		}
	default:
		err = fmt.Errorf("%w: a %T has no groups", gdense.ErrOption, result)
	}
	return groups, err
}

// A survey gathers the evidence for disjoint groups.
type survey struct {
	g        *Graph
	inner    *snapshot.Graph
	directed bool
	roles    []role // by the snapshot's numbers
}

// A role is a node's place in the groups.
type role struct {
	group          int32 // counted from 1, so that 0 is none
	source, target bool  // in a directed group
}

// number returns the snapshot's number of one of its nodes.
func (s *survey) number(n graph.Node) int32 {
	v, _ := s.inner.Find(n.ID())
	return v
}

// describe gives the members their roles, and returns the evidence that needs no record.
func (s *survey) describe(number int32, of group) Evidence {
	e := Evidence{Members: of.Members(), Edges: of.Size(), Weight: big.NewRat(int64(of.Size()), 1)}
	nodes := e.Members
	if subgraph, ok := of.(*gdense.Subgraph); ok {
		nodes = slices.Concat(nodes, subgraph.Sets())
	}
	for _, n := range nodes {
		s.roles[s.number(n)].group = number
	}
	var linked int
	linked, e.Leaving = s.countEdges(nodes, number)
	if s.g.whole != nil || s.g.passes != nil {
		e.Leaving = -1
	}
	var pairs float64
	weighted := of.Conditions().Weight != ""
	switch of := of.(type) {
	case *gdense.Subgraph:
		e.Density, _ = of.Density().Float64()
		pairs = s.pairsAmong(nodes)
		if weighted || of.Conditions().Sets {
			e.Weight.Mul(of.Density(), s.nodeWeight(e.Members, of.Conditions()))
		}
	case *gdense.DirectedSubgraph:
		sources, targets := of.Sources(), of.Targets()
		for _, n := range sources {
			s.roles[s.number(n)].source = true
		}
		for _, n := range targets {
			s.roles[s.number(n)].target = true
		}
		product := int64(len(sources)) * int64(len(targets))
		inBoth := len(sources) + len(targets) - len(e.Members) // a node is no pair with itself
		e.Density, linked, pairs = of.Density(), of.Size(), float64(product-int64(inBoth))
		if weighted {
			squared := new(big.Rat).Mul(of.SquaredDensity(), big.NewRat(product, 1))
			e.Weight.SetFrac(new(big.Int).Sqrt(squared.Num()), new(big.Int).Sqrt(squared.Denom()))
		}
	}
	e.Linked = float64(linked) / max(pairs, 1)
	return e
}

// countEdges returns the number of a group's pairs that have an edge, and of the
// edges that leave it.
func (s *survey) countEdges(members []graph.Node, group int32) (linked, leaving int) {
	for _, n := range members {
		u := s.number(n)
		last := u
		for _, v := range s.inner.Rows().Neighbours(u) { // which ascend
			if s.roles[v].group != group {
				leaving++
			} else if v > last {
				linked, last = linked+1, v
			}
		}
	}
	return linked, leaving
}

// pairsAmong returns the number of pairs that an undirected edge could join.
func (s *survey) pairsAmong(members []graph.Node) float64 {
	n, targets := float64(len(members)), 0.0
	for _, member := range members {
		switch s.g.Side(member.ID()) {
		case encoding.NoSide:
			return n * (n - 1) / 2
		case encoding.TargetSide:
			targets++
		}
	}
	return (n - targets) * targets
}

// nodeWeight returns what a density divides by.
func (s *survey) nodeWeight(members []graph.Node, c gdense.Conditions) *big.Rat {
	weights := s.inner.Weights().Node
	if c.NodeWeight == "" || weights == nil {
		return big.NewRat(int64(len(members)), 1)
	}
	var sum exact.Sum
	for _, n := range members {
		sum.Add(weights.At(int(s.number(n))))
	}
	return sum.Rat()
}

// A measure is a numeric edge attribute.
type measure struct {
	name string
	at   func(record int) (float64, bool)
}

// findMeasures returns the attributes of [Evidence.Means].
func (g *Graph) findMeasures() (measures []measure) {
	for _, c := range g.doc.EdgeAttrs {
		if schema.IsLabel(c.Name) || c.Name == g.timeName || c.Name == "id" || len(measures) == mostMeans {
			continue
		}
		if at := quantity.Floats(c, len(g.doc.Edges)); at != nil {
			measures = append(measures, measure{c.Name, at})
		}
	}
	return measures
}

// A tally sums each measure over some records.
type tally []struct{ sum, count float64 }

func (t tally) add(measures []measure, record int) {
	for i, m := range measures {
		if value, ok := m.at(record); ok {
			t[i].sum += value
			t[i].count++
		}
	}
}

func (t tally) mean(i int) float64 {
	if mean := t[i].sum / t[i].count; !math.IsInf(mean, 0) {
		return mean
	}
	return math.NaN()
}

// addRecords adds the means and the times, in one pass over the records.
func (s *survey) addRecords(ctx context.Context, list []Evidence) error {
	const checkEvery = 1 << 16 // records; about a millisecond
	edges, _, kept := s.inner.Listed()
	if !kept || len(list) == 0 {
		return nil
	}
	measures := s.g.measures()
	if measures == nil && s.g.times == nil {
		return nil
	}
	inside, leaving := make([]tally, len(list)), make([]tally, len(list))
	for i := range list {
		inside[i], leaving[i] = make(tally, len(measures)), make(tally, len(measures))
	}
	for position, ends := range edges {
		if position%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		from, to, record := s.roles[ends[0]], s.roles[ends[1]], s.g.record(position)
		switch {
		case from.group != to.group:
			for _, group := range [2]int32{from.group, to.group} {
				if group != 0 {
					leaving[group-1].add(measures, record)
				}
			}
		case from.group != 0 && ends[0] != ends[1] && s.counts(record, from, to):
			inside[from.group-1].add(measures, record)
			if s.g.times != nil {
				list[from.group-1].include(s.g.times[position].time())
			}
		}
	}
	for i := range list {
		for k, m := range measures {
			list[i].Means = append(list[i].Means, Mean{m.name, inside[i].mean(k), leaving[i].mean(k)})
		}
	}
	return nil
}

// counts reports whether a record between two members of a group is one of its edges.
func (s *survey) counts(record int, from, to role) bool {
	if !s.directed || from.source && to.target {
		return true
	}
	return to.source && from.target && !s.g.doc.IsDirected(record)
}

// include widens the span from First to Last.
func (e *Evidence) include(t time.Time) {
	if e.First.IsZero() || t.Before(e.First) {
		e.First = t
	}
	if e.Last.IsZero() || t.After(e.Last) {
		e.Last = t
	}
}

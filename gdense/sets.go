package gdense

import (
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/top"
)

// WithSets makes [Densest], [DensestGroups] and [Decompose] measure density in whole sets
// per member, such as papers per author, where a paper counts only with all its authors.
// The graph has two modes: each node for which isMember is false is a set, and its edges
// lead to its members. Sets of one member are left out, as self-loops are. With weights,
// a set weighs what its heaviest edge does. The result is exact for any weights.
//
// As a graph, and in its labels, a subgraph or a layer holds its sets beside its members.
// The methods Members and Sets list each kind, and a layer's Order counts its members.
func WithSets(isMember func(graph.Node) bool) Option {
	return func(o *options) {
		o.isTarget = isMember
		o.Set(question.Sets, true)
	}
}

// addFamily makes a problem one about sets, if the call asks for that.
func (c *call) addFamily(p *problem) error {
	if !c.Has(question.Sets) {
		return nil
	}
	if c.isTarget == nil {
		return fmt.Errorf("%w: the function that tells the members is nil", ErrOption)
	}
	rows := c.graph.Rows()
	f := &answer.Family{Rows: rows, IsMember: mem.Make[bool](rows.Order()), Weight: exact.NewList(rows.Order())}
	for v := range int32(rows.Order()) {
		if f.IsMember[v] = c.isTarget(c.graph.Node(v)); f.IsMember[v] {
			p.targets = append(p.targets, v)
		}
	}
	edge, weights, previous := 0, p.pairWeights.get(), [2]int32{}
	for set, member := range rows.Edges() {
		if f.IsMember[set] == f.IsMember[member] {
			return fmt.Errorf("%w: the edge between %s and %s does not join a set to a member", ErrOption, c.graph.Name(set), c.graph.Name(member))
		}
		if previous == [2]int32{set, member} {
			return fmt.Errorf("%w: the parallel edges between %s and %s count, but a set has each member once", ErrOption, c.graph.Name(set), c.graph.Name(member))
		}
		if previous = [2]int32{set, member}; f.IsMember[set] {
			set = member
		}
		if rows.Degree(set) > 1 {
			f.Weight.Raise(int(set), weights.At(edge))
		}
		edge++
	}
	p.family, p.stretch, p.conditions.Multi = f, nil, false
	return nil
}

// familyWithin returns the sets that lie wholly in a part of the graph.
func (p *problem) familyWithin(part top.Part) *answer.Family {
	f := &answer.Family{Rows: part.Rows, IsMember: mem.Gather(p.family.IsMember, part.Nodes), Weight: exact.NewList(len(part.Nodes))}
	for i, v := range part.Nodes {
		if part.Rows.Degree(int32(i)) == p.rows.Degree(v) {
			f.Weight.Set(i, p.family.Weight.At(int(v)))
		}
	}
	return f
}

// memberships returns the graph of the edges of the sets that count.
func (p *problem) memberships() *csr.Graph {
	edges := mem.Make[[2]int32](p.rows.Size())[:0]
	for u, v := range p.rows.Edges() {
		if p.family.Weight.At(int(u)).Sign()+p.family.Weight.At(int(v)).Sign() > 0 {
			edges = append(edges, [2]int32{u, v})
		}
	}
	return csr.FromEdges(p.rows.Order(), edges)
}

// setShareLabel is [problem.shareLabel] for sets: a member's part of an edge is its part of the set.
func (p *problem) setShareLabel(split *answer.SetSplit) pending {
	return pending{schema.Share, func() func(int) string {
		shares, turn := mem.Make[string](p.rows.Size())[:0], schema.Lookup(schema.Share).Turn
		for lower, higher := range p.rows.Edges() {
			set, member, share := lower, higher, "0"
			if p.family.IsMember[lower] {
				set, member = higher, lower
			}
			i, _ := slices.BinarySearch(p.rows.Neighbours(set), member)
			if amount := split.Amount.At(int(p.rows.Start[set]) + i); amount.Sign() > 0 {
				whole := p.family.Weight.At(int(set)).Mul(split.Unit[member])
				share = new(big.Rat).Quo(amount.Rat(), whole.Rat()).RatString()
			}
			if member == lower {
				share = turn(share)
			}
			shares = append(shares, share)
		}
		return func(edge int) string { return shares[edge] }
	}}
}

// membersAmong leaves out the nodes that are sets. p may be nil.
func (p *problem) membersAmong(nodes []int32) []int32 {
	if p == nil || p.family == nil {
		return nodes
	}
	return slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return !p.family.IsMember[v] })
}

// setsAmong returns the nodes that are sets that count.
func (p *problem) setsAmong(nodes []int32) []graph.Node {
	if p.family == nil {
		return []graph.Node{}
	}
	return p.graph.Nodes(slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return p.family.Weight.At(int(v)).Sign() == 0 }))
}

// Sets returns, under [WithSets], the sets that count and lie among the members, in order of ID.
func (s *Subgraph) Sets() []graph.Node { return s.problem.setsAmong(s.members) }

// Sets returns, under [WithSets], the sets that count and whose sparsest member is in the
// layer, in order of ID.
func (l Layer) Sets() []graph.Node {
	if l.of == nil {
		return []graph.Node{}
	}
	return l.of.problem.setsAmong(l.members)
}

// Package top takes disjoint groups out of a graph, the densest first, for any
// kind of density. Each group is the best of what the earlier ones left, yet
// little of the graph is solved again for it:
//
//   - A best set can be taken to be connected. So the graph falls into regions with
//     no edge between them, each solved on its own. A region is solved again only
//     once its best set has lost a node, and no other region has a better one.
//   - A solver may give each node a limit: no best set that holds the node is denser,
//     whatever is removed later. Only the nodes whose limit is above a floor are in
//     regions, which breaks a giant component into small ones. When no region has a
//     set above the floor, the floor is lowered.
//
// Limits and floors are floats. Rounding to the nearest keeps the order of numbers,
// so a density whose float is above the floor is above every limit that is not.
package top

import (
	"context"

	"gdense.example/internal/answer"
)

// None is the group of a node that is in none.
const None = -1

// A Question asks for Count groups of a graph.
type Question struct {
	Graph *Graph
	Count int

	// Solve finds the best set of a part. If thorough is true, the part is likely to
	// be solved many times more, so that tight limits are worth several solves.
	Solve func(ctx context.Context, part Part, thorough bool) (*Finding, error)

	// Reach is the share of the last density down to which a floor admits limits. The
	// lower it is, the larger the regions, but the fewer solves find nothing above it.
	Reach float64

	// UnitesTies is true if Solve returns the union of all best sets. The groups are
	// then the connected pieces of that union over the whole graph, the largest first.
	UnitesTies bool

	// Scattered is true if a best set need not be connected, so that all that is left
	// must stay one region. Solve may then give no limits.
	Scattered bool

	// Prunes is true if Solve passes over most of a graph faster than that could be
	// divided. The first solve then takes it whole.
	Prunes bool

	// Doubled is true if each node is in the graph twice, as v and as v plus half the
	// order. A group that has one of the two removes both.
	Doubled bool
}

// A Finding is the best set of a part, in the part's own numbers.
type Finding struct {
	// Lower is the set's density, which is 0 if there was nothing to find. No set of
	// the part is denser than Upper.
	answer.Densest

	// Limits is nil, or has the limit of each node within the part.
	Limits []float64

	// Check verifies all of the above with the solver's certificates.
	Check func() error

	// Next, if not nil, returns a set to follow this one, and then one to follow that,
	// for less than a solve. It returns nil when a solve would do better. Nothing checks
	// those sets here.
	Next func(context.Context) (*answer.Densest, error)
}

// An Auditor follows a search, and ends it by returning an error.
type Auditor interface {
	// Solved is given each finding with the nodes of its part. Those hold all their
	// neighbours whose limit is above the floor.
	Solved(nodes []int32, floor float64, f *Finding) error

	// Chose is given the best of all that is left, and the groups that are made of it.
	// When nothing is left to find, that is the empty set.
	Chose(best answer.Densest, groups []answer.Densest) error
}

// Groups returns the groups, which are fewer than Count if the graph has no more.
// No set of what the earlier groups left is denser than a group's Upper. With an
// error, it returns the groups that it had found.
func (q Question) Groups(ctx context.Context) ([]answer.Densest, error) {
	return q.Replay(ctx, q.Count, unaudited{})
}

// Replay finds the first n of those groups again, before an auditor.
func (q Question) Replay(ctx context.Context, n int, auditor Auditor) ([]answer.Densest, error) {
	s := newSearch(q, n, auditor)
	err := s.run(ctx)
	return s.groups, err
}

type unaudited struct{}

func (unaudited) Solved([]int32, float64, *Finding) error      { return nil }
func (unaudited) Chose(answer.Densest, []answer.Densest) error { return nil }

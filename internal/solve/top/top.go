// Package top takes disjoint groups out of a graph, the densest first.
package top

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

// None is the group of a node that is in none.
const None = -1

// A Search returns the next groups, which are disjoint, among the nodes that are
// left. Those ascend, and are valid only during the call. It returns no group if
// they hold none.
type Search[Group any] func(ctx context.Context, left []int32) ([]Group, error)

// Groups repeats a search on a graph of the given order, each time without the
// nodes of the groups found so far, until it has count groups or finds none. It
// also returns the group of each node.
func Groups[Group any](ctx context.Context, order, count int, search Search[Group], members func(Group) []int32) (groups []Group, groupOf []int32, err error) {
	groupOf = mem.Filled(order, int32(None))
	left := Left(groupOf, 0)
	for len(groups) < count && len(left) > 0 {
		found, err := search(announcing(ctx, len(groups)+1, count), left)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
		if len(found) == 0 {
			break
		}
		for _, group := range found[:min(len(found), count-len(groups))] {
			for _, v := range members(group) {
				groupOf[v] = int32(len(groups))
			}
			groups = append(groups, group)
		}
		left = slices.DeleteFunc(left, func(v int32) bool { return groupOf[v] != None })
	}
	return groups, groupOf, nil
}

// announcing returns a context whose progress reports name the group.
func announcing(ctx context.Context, number, count int) context.Context {
	return progress.With(ctx, func(phase string, lower, upper float64) {
		progress.Report(ctx, fmt.Sprintf("group %d of %d: %s", number, count, phase), lower, upper)
	})
}

// Left returns the nodes that were left when a group was looked for.
func Left(groupOf []int32, group int) []int32 {
	left := mem.Make[int32](len(groupOf))[:0]
	for v, g := range groupOf {
		if g == None || int(g) >= group {
			left = append(left, int32(v))
		}
	}
	return left
}

// Pieces returns the connected pieces of the subgraph on the given ascending
// nodes, each ascending. The largest come first, and among equals the one with
// the lowest node.
func Pieces(g *csr.Graph, nodes []int32) [][]int32 {
	var pieces [][]int32
	waiting := g.Marks(nodes)
	for _, start := range nodes {
		if !waiting[start] {
			continue
		}
		waiting[start] = false
		piece := []int32{start}
		for i := 0; i < len(piece); i++ {
			for _, u := range g.Neighbours(piece[i]) {
				if waiting[u] {
					waiting[u] = false
					piece = append(piece, u)
				}
			}
		}
		slices.Sort(piece)
		pieces = append(pieces, piece)
	}
	slices.SortStableFunc(pieces, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return pieces
}

// PiecesOf returns the pieces of a whole subgraph, in which node i stands for nodes[i].
func PiecesOf(subgraph *csr.Graph, nodes []int32) [][]int32 {
	pieces := Pieces(subgraph, mem.Sequence(len(nodes)))
	for i, piece := range pieces {
		pieces[i] = mem.Gather(nodes, piece)
	}
	return pieces
}

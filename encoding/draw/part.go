package draw

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/schema"
)

// A budget is the size of a picture that can still be read.
type budget struct{ nodes, edges int }

var (
	// Beyond this, captions do not fit in their nodes on one screen.
	wholeBudget = budget{nodes: 200, edges: 500}

	// A part is the densest of its graph and stands beside an inset, so it is smaller.
	partBudget = budget{nodes: 80, edges: 160}

	// A sparse graph with positions, such as a street map, stays readable at a far greater size.
	mapBudget = budget{nodes: 20_000, edges: 30_000}
)

func (b budget) holds(nodes, edges int) bool { return nodes <= b.nodes && edges <= b.edges }

// canBeTraced reports whether the eye can follow each edge's colour or arrow in a
// part. It can in a sparse one, and in a clique of twelve.
func canBeTraced(nodes, edges int) bool {
	return partBudget.holds(nodes, edges) && edges <= max(3*nodes, 12*11/2)
}

// A candidate is a node that may join the part. It is compared field by field.
type candidate struct {
	preferred, links, core, degree int32
}

func (a candidate) compare(b candidate) int {
	return cmp.Or(cmp.Compare(a.preferred, b.preferred), cmp.Compare(a.links, b.links),
		cmp.Compare(a.core, b.core), cmp.Compare(a.degree, b.degree))
}

// densePart returns as many nodes as fit, in ascending order. It
// grows them one at a time, taking the node with the most edges to those taken
// so far, from the preferred nodes while those last.
func densePart(ctx context.Context, doc *encoding.Document, edges []int32, preferred func(node int) bool, fits func(nodes, edges int) bool) ([]int32, error) {
	candidates := rank(doc, edges, preferred)
	neighbours := newAdjacency(doc, edges, false)
	var frontier, part []int32
	best := int32(0)
	for node, c := range candidates {
		if c.preferred > 0 {
			frontier = append(frontier, int32(node))
		}
		if c.compare(candidates[best]) > 0 {
			best = int32(node)
		}
	}
	if len(frontier) == 0 {
		frontier = append(frontier, best)
	}
	inside, taken := 0, make([]bool, len(candidates))
	for len(frontier) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		node := slices.MaxFunc(frontier, func(a, b int32) int { return candidates[a].compare(candidates[b]) })
		inside += int(candidates[node].links)
		if len(part) >= 2 && !fits(len(part)+1, inside) {
			break
		}
		part, taken[node] = append(part, node), true
		frontier = slices.DeleteFunc(frontier, func(other int32) bool { return other == node })
		for _, next := range neighbours.of(node) {
			c := &candidates[next]
			if c.links++; c.links == 1 && c.preferred == 0 && !taken[next] {
				frontier = append(frontier, next)
			}
		}
	}
	slices.Sort(part)
	return part, nil
}

// inDensest returns a test for the densest subgraph, by whichever labels tell it.
func inDensest(doc *encoding.Document) func(node int) bool {
	densest, layer := doc.NodeAttrs.Column(schema.Densest), doc.NodeAttrs.Column(schema.Layer)
	if densest == nil {
		densest = doc.NodeAttrs.Column(schema.Witness)
	}
	return func(node int) bool {
		number, ok := labels.Count(layer, node)
		return labels.IsTrue(densest, node) || ok && number == 0
	}
}

// rank says how dense each node's surroundings are.
func rank(doc *encoding.Document, edges []int32, preferred func(node int) bool) []candidate {
	core, seeds := doc.NodeAttrs.Column(schema.Core), doc.NodeAttrs.Column(schema.Seed)
	candidates := make([]candidate, doc.NumNodes())
	for node := range candidates {
		if preferred(node) {
			candidates[node].preferred = 1
			if labels.IsTrue(seeds, node) {
				candidates[node].preferred = 2
			}
		}
		candidates[node].core, _ = labels.Count(core, node)
	}
	for _, edge := range edges {
		for _, end := range doc.Edges[edge] {
			candidates[end].degree++
		}
	}
	return candidates
}

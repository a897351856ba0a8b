package verify

import (
	"fmt"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// Orientation checks that the pseudoarboricity lies within o's bounds.
func Orientation(rows *csr.Graph, o *answer.Orientation) error {
	g, err := directed(rows, o.Arcs)
	if err != nil {
		return err
	}
	if largest := slices.Max(append(g.Indegrees(), 0)); largest != o.Upper {
		return fmt.Errorf("the largest indegree is %d, not %d", largest, o.Upper)
	}
	witness, err := membership(g.Order, o.Witness)
	if err != nil {
		return err
	}
	if nodes, edges := g.Count(witness); o.Lower != 0 && edges <= int64(o.Lower-1)*nodes {
		return fmt.Errorf("%d edges on %d nodes do not force an indegree of %d", edges, nodes, o.Lower)
	}
	return nil
}

// Capacities checks that no node has more incoming arcs than its capacity.
func Capacities(arcs *csr.Oriented, capacity []int32) error {
	for v, most := range capacity {
		if indegree := len(arcs.In(int32(v))); indegree > int(most) {
			return fmt.Errorf("node %d has indegree %d, above its bound %d", v, indegree, most)
		}
	}
	return nil
}

// Overload checks that the edges among the given nodes outnumber the nodes'
// capacities, and returns both counts.
func Overload(rows *csr.Graph, capacity, nodes []int32) (edges, total int64, err error) {
	marked, err := membership(rows.Order(), nodes)
	if err != nil {
		return 0, 0, err
	}
	_, edges = undirected(rows).Count(marked)
	for _, v := range nodes {
		total += int64(capacity[v])
	}
	if edges <= total {
		return 0, 0, fmt.Errorf("%d edges fit in a capacity of %d", edges, total)
	}
	return edges, total, nil
}

// Forests checks that f divides the edges into rooted forests, and that fewer
// would not do.
func Forests(rows *csr.Graph, f *answer.Forests) error {
	g, err := directed(rows, f.Arcs)
	if err != nil {
		return err
	}
	if len(f.Forest) != len(g.Edges) || f.Count < 0 || int(f.Count) > len(g.Edges) {
		return errOtherGraph
	}
	if e := slices.IndexFunc(f.Forest, func(i int32) bool { return i < 0 || i >= f.Count }); e >= 0 {
		return fmt.Errorf("%s is in forest %d of %d", g.edge(int32(e)), f.Forest[e], f.Count)
	}
	if err := g.OneIncoming(schema.Forest, f.Forest, f.Count); err != nil {
		return err
	}
	if err := g.Acyclic(f.Forest, f.Count); err != nil {
		return err
	}
	witness, err := membership(g.Order, f.Witness)
	if err == nil && f.Count > 0 {
		_, _, err = g.NeedsForests(witness, f.Count)
	}
	return err
}

// Cores checks every core number, and the order of peeling.
func Cores(rows *csr.Graph, c *answer.Cores) error {
	g := undirected(rows)
	if len(c.Core) != g.Order || len(c.Order) != g.Order {
		return errOtherGraph
	}
	if _, err := membership(g.Order, c.Order); err != nil {
		return err
	}
	if err := g.CoreNumbers(c.Core); err != nil {
		return err
	}
	return g.PeelingOrder(c.Core, c.Order)
}

// Densest checks that the maximum density lies within d's bounds and, if d
// claims to be exact, that its members are the union of all densest sets. The
// weights may be nil.
func Densest(rows *csr.Graph, weights *answer.Weights, d *answer.Densest) error {
	s, err := splitOf(rows, weights, d.Split)
	if err != nil {
		return err
	}
	return s.proveDensest(d)
}

func (s *Split) proveDensest(d *answer.Densest) error {
	members, err := membership(s.g.Order, d.Members)
	if err != nil {
		return err
	}
	switch density := s.g.Density(members); {
	case density.Cmp(d.Lower) != 0:
		return fmt.Errorf("the subgraph has density %v, not %v", density, d.Lower)
	case !d.Exact:
		_, err := s.Within(d.Upper)
		return err
	case d.Lower.Cmp(d.Upper) != 0:
		return fmt.Errorf("the bounds %v and %v do not meet", d.Lower, d.Upper)
	}
	return s.Densest(members, d.Upper)
}

// Layers checks that l is the density decomposition. The weights may be nil.
func Layers(rows *csr.Graph, weights *answer.Weights, l *answer.Layers) error {
	s, err := splitOf(rows, weights, l.Split)
	if err != nil {
		return err
	}
	return s.proveLayers(l)
}

func (s *Split) proveLayers(l *answer.Layers) error {
	if len(l.Layer) != s.g.Order {
		return errOtherGraph
	}
	used := make([]bool, len(l.Density))
	for v, layer := range l.Layer {
		if layer < 0 || int(layer) >= len(used) {
			return fmt.Errorf("node %d is in layer %d of %d", v, layer, len(used))
		}
		used[layer] = true
	}
	if layer := slices.Index(used, false); layer >= 0 {
		return fmt.Errorf("layer %d is empty", layer)
	}
	if err := Falling(l.Density); err != nil {
		return err
	}
	return s.Layers(l.Layer, l.Density)
}

func splitOf(rows *csr.Graph, weights *answer.Weights, claim answer.Split) (*Split, error) {
	g, err := directed(rows, claim.Arcs)
	if err != nil {
		return nil, err
	}
	if weights != nil {
		g.EdgeWeights, g.NodeWeights = exact.NewList(len(g.Edges)), exact.Ints(weights.Node)
		for arc, number := range csr.NewIndex(rows).EdgesOf(claim.Arcs) {
			g.EdgeWeights.Set(arc, exact.Int(weights.Edge[number]))
		}
	}
	for share := range claim.AllShares() {
		if int64(share.Arc) >= int64(len(g.Edges)) || g.Edges[share.Arc][1] != share.Head {
			return nil, fmt.Errorf("node %d hands on a share that it does not have", share.Head)
		}
	}
	return g.Split(func(yield func(Share) bool) {
		for share := range claim.AllShares() {
			if !yield(Share{int32(share.Arc), exact.Int(share.Amount), exact.Int(share.Unit)}) {
				return
			}
		}
	})
}

// WeightedDensest is [Densest] for a list of edges with exact weights.
func WeightedDensest(g *answer.WeightedGraph, d *answer.Densest) error {
	s, err := listedSplit(g, d.Split)
	if err != nil {
		return err
	}
	return s.proveDensest(d)
}

// WeightedLayers is [Layers] for a list of edges with exact weights.
func WeightedLayers(g *answer.WeightedGraph, l *answer.Layers) error {
	s, err := listedSplit(g, l.Split)
	if err != nil {
		return err
	}
	return s.proveLayers(l)
}

func listedSplit(list *answer.WeightedGraph, split answer.Split) (*Split, error) {
	if split.Listed == nil {
		return nil, errOtherGraph
	}
	claim := split.Listed()
	if len(claim.Heads) != len(list.Edges) {
		return nil, errOtherGraph
	}
	g := &Graph{Order: list.Order, Edges: mem.Clone(list.Edges), EdgeWeights: list.EdgeWeights, NodeWeights: list.NodeWeights}
	for edge, e := range g.Edges {
		switch head := claim.Heads[edge]; head {
		case e[1]:
		case e[0]:
			g.Edges[edge] = [2]int32{e[1], e[0]}
		default:
			return nil, fmt.Errorf("node %d carries an edge of which it is no end", head)
		}
	}
	for _, share := range claim.Shares {
		if share.Edge < 0 || int(share.Edge) >= len(g.Edges) {
			return nil, errOtherGraph
		}
	}
	return g.Split(func(yield func(Share) bool) {
		for _, share := range claim.Shares {
			if !yield(Share(share)) {
				return
			}
		}
	})
}

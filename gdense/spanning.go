package gdense

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/verify"
)

// A TreePacking is the most edge-disjoint spanning trees of a graph. It is also the
// [graph.WeightedDirected] and [graph.WeightedDirectedMultigraph] of all the edges.
// [Edge.Forest] gives an edge's tree, or -1 for a spare one, which points as it was given.
type TreePacking struct {
	DirectedView
	result
	answer answer.SpanningTrees
	trees  lazy[[]*Part]
}

var (
	_ Result                           = (*TreePacking)(nil)
	_ graph.WeightedDirected           = (*TreePacking)(nil)
	_ graph.WeightedDirectedMultigraph = (*TreePacking)(nil)
)

// SpanningTrees returns the most spanning trees of g that share no edge. If g is not
// connected, each is a forest that spans every component. A graph without edges has
// none. Self-loops are left out, and parallel lines count once unless [WithMulti] is given.
//
// It grows the trees as [Forests] does, and contracts each set of nodes that all of them
// span. If they fall short, those sets prove a lower number, which it tries next. See
// Roskind and Tarjan, A Note on Finding Minimum-Cost Edge-Disjoint Spanning Trees,
// Mathematics of Operations Research 10(4), 1985.
func SpanningTrees(ctx context.Context, g graph.Undirected, opts ...Option) (*TreePacking, error) {
	ctx, c, err := begin(ctx, question.Forests, g, opts, with(question.Spanning))
	if err != nil {
		return nil, err
	}
	a, err := forest.Pack(ctx, c.graph.Rows())
	if err != nil {
		return nil, err
	}
	t := &TreePacking{answer: *a}
	placed := sync.OnceValue(t.place)
	t.labels = newLabelSet(c.graph, c.conditions(), placed,
		numbers(schema.Forest, func() []int32 { return a.Tree }),
		numbers(schema.Block, func() []int32 { return a.Block }),
		constant(schema.SpanningTrees, strconv.Itoa(t.Len())))
	t.labels.forests = placed
	t.DirectedView = newOriented(t.labels)
	t.trees = parts(t.labels, schema.Forest, a.Count, placed)
	return t, nil
}

// place adds the heads of the spare edges.
func (t *TreePacking) place() *placement {
	p, number := &placement{head: mem.Clone(t.answer.Head), part: t.answer.Tree}, int32(0)
	for u, v := range t.graph().Rows().Edges() {
		if p.head[number] == answer.Spare {
			p.head[number] = u
			if t.labels.isAsGiven(arc{u, v, number}) {
				p.head[number] = v
			}
		}
		number++
	}
	return p
}

// Len returns the number of trees.
func (t *TreePacking) Len() int { return int(t.answer.Count) }

// Tree returns tree i, whose edges point from parent to child. It returns nil unless
// 0 ≤ i < Len().
func (t *TreePacking) Tree(i int) *Part {
	if i < 0 || i >= t.Len() {
		return nil
	}
	return t.trees()[i]
}

// All yields each tree with its number.
func (t *TreePacking) All() iter.Seq2[int, *Part] { return slices.All(t.trees.get()) }

// Partition returns the proof that no more trees fit: the caller's nodes in b blocks, with
// fewer than (Len()+1)·(b-c) edges between them, where c is the number of components.
// Each tree needs b-c of those. The blocks, and their nodes, are in order of ID.
func (t *TreePacking) Partition() [][]graph.Node {
	blocks := [][]graph.Node{}
	for v, block := range t.answer.Block {
		if int(block) == len(blocks) {
			blocks = append(blocks, nil)
		}
		blocks[block] = append(blocks[block], t.graph().Node(int32(v)))
	}
	return blocks
}

// Bottleneck returns the number of edges between the blocks of the partition, and how
// many of those each tree needs.
func (t *TreePacking) Bottleneck() (across, needed int) { return t.answer.Across, t.answer.Needed }

// Verify checks that each tree spans every component without a cycle, and the partition.
func (t *TreePacking) Verify() error {
	return t.verify(func() error { return verify.SpanningTrees(t.graph().Rows(), &t.answer) })
}

package graphfile

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"
	"sort"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/internal/mem"
	"gdense.example/internal/snapshot"
)

// A cut is a window's start, and the positions of its records among those that count.
type cut struct {
	start     moment
	positions []int32
}

// cutWindows returns the windows that have an edge. They share one sorted list.
func (g *Graph) cutWindows(ctx context.Context, o WindowOptions) ([]cut, error) {
	span, step := moment(o.Span.Microseconds()), moment(cmp.Or(o.Step, o.Span).Microseconds())
	sorted := g.sortByTime(commonDivisor(span, step))
	from := func(t moment) int {
		return sort.Search(len(sorted), func(i int) bool { return g.times[sorted[i]] >= t })
	}
	var cuts []cut
	var start moment
	for len(sorted) > 0 && ctx.Err() == nil {
		// Skip to the first window that ends after the earliest record that is left.
		if earliest := roundDown(g.times[sorted[0]]-span, step) + step; start < earliest || len(cuts) == 0 {
			start = earliest
		}
		sorted = sorted[from(start):] // drops those between two windows
		if end := from(start + span); end > 0 {
			if len(cuts) == MaxWindows {
				return nil, fmt.Errorf("%w: more than %d windows have an edge; lengthen the step, or keep fewer records", encoding.ErrLimit, MaxWindows)
			}
			cuts = append(cuts, cut{start, sorted[:end]})
			start += step
			sorted = sorted[from(start):]
		}
	}
	return cuts, ctx.Err()
}

// sortByTime returns the positions of the records, but for self-loops, in order of
// their times rounded down to a unit.
func (g *Graph) sortByTime(unit moment) []int32 {
	edges, _, _ := (*snapshot.Graph)(g.Graph).Listed()
	positions := mem.Make[int32](len(g.times))[:0]
	for position := range g.times {
		if edges[position][0] != edges[position][1] {
			positions = append(positions, int32(position))
		}
	}
	if len(positions) == 0 {
		return nil
	}
	first := roundDown(slices.Min(g.times), unit)
	key := func(t moment) uint64 { return uint64(t-first) / uint64(unit) }
	return radixSort(positions, key(slices.Max(g.times)), func(position int32) uint64 { return key(g.times[position]) })
}

func roundDown(t, unit moment) moment { return t - (t%unit+unit)%unit }

func commonDivisor(a, b moment) moment {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// radixSort returns the items in order of their keys, of which none exceeds largest.
// It overwrites items. Sorting by comparisons would take longer than all the solving.
func radixSort(items []int32, largest uint64, key func(item int32) uint64) []int32 {
	const width = 11 // bits in a pass; the ends of so many buckets stay in the cache
	const buckets = 1 << width
	spare := mem.Make[int32](len(items))
	for shift := 0; shift < bits.Len64(largest); shift += width {
		var next [buckets]int32
		for _, item := range items {
			next[key(item)>>shift%buckets]++
		}
		var before int32
		for digit, count := range next {
			next[digit], before = before, before+count
		}
		for _, item := range items {
			digit := key(item) >> shift % buckets
			spare[next[digit]] = item
			next[digit]++
		}
		items, spare = spare, items
	}
	return items
}

// A cutter makes the graphs of parts of a graph's records, each in time that follows
// the part's own size. It is for one goroutine.
type cutter struct {
	g     *Graph
	seeds []int32 // which every part has

	// place holds one more than each node's number in the part that is being made, and
	// 0 for the other nodes.
	place []int32
}

// newCutter takes the seeds as [gdense.Conditions] has them, and leaves it to the
// question to refuse those that are no nodes.
func newCutter(g *Graph, seeds string) *cutter {
	c := &cutter{g: g, place: mem.Make[int32](g.Order())}
	for text := range strings.FieldsSeq(seeds) {
		if id, err := strconv.ParseInt(text, 10, 64); err == nil {
			if v, ok := (*snapshot.Graph)(g.Graph).Find(id); ok {
				c.seeds = append(c.seeds, v)
			}
		}
	}
	return c
}

// graphOf returns the graph of the records at some positions.
func (c *cutter) graphOf(ctx context.Context, positions []int32) (*Graph, error) {
	g, whole := c.g, (*snapshot.Graph)(c.g.Graph)
	all, _, _ := whole.Listed()
	edges := mem.Gather(all, positions)
	nodes := c.renumber(edges)
	ids := make([]int64, len(nodes))
	for i, v := range nodes {
		ids[i] = whole.ID(v)
	}

	part := *g
	part.lean, part.times, part.records = true, mem.Gather(g.times, positions), positions
	if g.records != nil {
		part.records = mem.Gather(g.records, positions)
	}
	weights := *whole.Weights()
	weights.Edge, weights.Node = weights.Edge.Select(positions), weights.Node.Select(nodes)
	list := snapshot.List{Order: len(nodes), Edges: edges, Ordered: true, Weights: weights, Owner: &part}
	// Nodes and edges refer to g, so that keeping one does not keep the part.
	list.Node = func(v int32) graph.Node { return Node{g, int32(ids[v])} }
	list.Record = func(position int) snapshot.Record {
		record := part.records[position]
		return snapshot.Record{Edge: Edge{g: g, record: record}, Directed: g.doc.IsDirected(int(record))}
	}
	if g.doc.Directed || g.doc.Mixed != nil {
		list.Directed = func(position int) bool { return g.doc.IsDirected(part.record(position)) }
	}
	inner, err := snapshot.FromIDs(ctx, list, ids, whole.Multi())
	part.Graph = (*adapters.Graph)(inner)
	return &part, err
}

// renumber returns the seeds and the ends of the edges, ascending and each once, and
// replaces the ends by their places in that list.
func (c *cutter) renumber(edges [][2]int32) []int32 {
	nodes := make([]int32, 0, min(2*len(edges)+len(c.seeds), len(c.place)))
	add := func(v int32) {
		if c.place[v] == 0 {
			c.place[v], nodes = 1, append(nodes, v)
		}
	}
	for _, v := range c.seeds {
		add(v)
	}
	for _, e := range edges {
		add(e[0])
		add(e[1])
	}
	nodes = radixSort(nodes, uint64(len(c.place)), func(v int32) uint64 { return uint64(v) })
	for i, v := range nodes {
		c.place[v] = int32(i) + 1
	}
	for i, e := range edges {
		edges[i] = [2]int32{c.place[e[0]] - 1, c.place[e[1]] - 1}
	}
	for _, v := range nodes {
		c.place[v] = 0
	}
	return nodes
}

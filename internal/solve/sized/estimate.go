package sized

import (
	"container/heap"
	"math"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// An estimate is the graph, or a part of it, with floats for weights.
type estimate struct {
	rows   *csr.Graph
	weight []float32 // beside the rows; nil for ones
	cost   []float64 // each node's weight
	nodes  []int32   // of the whole graph; nil if this is it
}

func newEstimate(g *graph) *estimate {
	e := &estimate{rows: g.Rows, cost: relative(g.NodeWeights, g.Rows.Order())}
	if g.edgeAt != nil {
		weights := relative(g.EdgeWeights, g.Rows.Size())
		e.weight = mem.Make[float32](len(g.edgeAt))
		for i, edge := range g.edgeAt {
			e.weight[i] = float32(weights[edge])
		}
	}
	// A weight that is too small for a float must not divide by zero.
	for v, cost := range e.cost {
		e.cost[v] = max(cost, 1e-100)
	}
	return e
}

// relative returns n weights, divided by the largest.
func relative(list *exact.List, n int) []float64 {
	if list == nil {
		return mem.Filled(n, 1.0)
	}
	_, exponent := list.Exponents()
	weights := list.Estimates(n, exponent)
	largest := math.SmallestNonzeroFloat64
	for _, weight := range weights {
		largest = max(largest, weight)
	}
	for i := range weights {
		weights[i] /= largest
	}
	return weights
}

func (e *estimate) weightAt(i uint32) float64 {
	if e.weight == nil {
		return 1
	}
	return float64(e.weight[i])
}

// addToNeighbours adds sign times the weight of each edge at v to its far end's amount.
func (e *estimate) addToNeighbours(v int32, sign float64, amounts []float64) {
	for i := e.rows.Start[v]; i < e.rows.Start[v+1]; i++ {
		amounts[e.rows.Adj[i]] += sign * e.weightAt(i)
	}
}

// part returns the subgraph on some nodes, which g has marked.
func (e *estimate) part(nodes, place []int32) *estimate {
	p := &estimate{rows: &csr.Graph{Start: make([]uint32, len(nodes)+1)}, cost: make([]float64, len(nodes)), nodes: nodes}
	for k, v := range nodes {
		for i := e.rows.Start[v]; i < e.rows.Start[v+1]; i++ {
			if u := place[e.rows.Adj[i]]; u != 0 {
				p.rows.Adj = append(p.rows.Adj, u-1)
				if e.weight != nil {
					p.weight = append(p.weight, e.weight[i])
				}
			}
		}
		p.cost[k], p.rows.Start[k+1] = e.cost[v], uint32(len(p.rows.Adj))
	}
	return p
}

// A candidate is a set of the whole graph's nodes, with its estimated density.
type candidate struct {
	nodes   []int32
	density float64
}

// shrink peels a part, always by the node with the fewest edges for its weight, and
// returns the densest stage within the sizes. The part must have enough nodes.
func (e *estimate) shrink(sizes answer.SizeRange) candidate {
	n := len(e.nodes)
	degree, order := make([]float64, n), make([]int32, n)
	for v := range int32(n) {
		e.addToNeighbours(v, 1, degree)
	}
	weakest := &ranking{place: make([]int32, n), key: func(v int32) float64 { return -degree[v] / e.cost[v] }}
	for v := range int32(n) {
		weakest.update(v)
	}
	for left := n; left > 0; left-- {
		v := weakest.take()
		order[left-1] = v
		for i := e.rows.Start[v]; i < e.rows.Start[v+1]; i++ {
			if u := e.rows.Adj[i]; weakest.place[u] != 0 {
				degree[u] -= e.weightAt(i)
				weakest.update(u)
			}
		}
	}
	// The stages are summed from the last, since taking a heavy node's weight off a
	// total would cancel the others'.
	var edges, size float64
	best, bestSize := -1.0, 0
	for i, v := range order[:min(n, sizes.Max)] {
		edges, size = edges+degree[v], size+e.cost[v]
		if density := edges / size; i+1 >= sizes.Min && (bestSize == 0 || density >= best) {
			best, bestSize = density, i+1
		}
	}
	return candidate{mem.Gather(e.nodes, order[:bestSize]), best}
}

// A ranking is a heap of nodes, the highest key first.
type ranking struct {
	entries []ranked
	place   []int32 // one more than a node's place in entries, or 0
	key     func(v int32) float64
}

type ranked struct {
	key  float64
	node int32
}

// update adds a node, or moves it to where its key now belongs.
func (r *ranking) update(v int32) {
	if r.place[v] == 0 {
		r.entries = append(r.entries, ranked{node: v})
		r.place[v] = int32(len(r.entries))
	}
	i := int(r.place[v]) - 1
	r.entries[i].key = r.key(v)
	heap.Fix(r, i)
}

func (r *ranking) take() int32 {
	v := r.entries[0].node
	heap.Pop(r)
	return v
}

func (r *ranking) clear() {
	for _, entry := range r.entries {
		r.place[entry.node] = 0
	}
	r.entries = r.entries[:0]
}

func (r *ranking) Len() int           { return len(r.entries) }
func (r *ranking) Less(i, j int) bool { return r.entries[i].key > r.entries[j].key }

func (r *ranking) Swap(i, j int) {
	a, b := r.entries[i], r.entries[j]
	r.entries[i], r.entries[j] = b, a
	r.place[a.node], r.place[b.node] = int32(j)+1, int32(i)+1
}

// Push and Pop complete [heap.Interface]. Entries do not pass through them, since
// that would allocate.
func (*ranking) Push(any) {}

func (r *ranking) Pop() any {
	last := len(r.entries) - 1
	r.place[r.entries[last].node], r.entries = 0, r.entries[:last]
	return nil
}

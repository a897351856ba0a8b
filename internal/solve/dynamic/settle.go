package dynamic

import (
	"context"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
)

// searchesPerSolve is how many times the searches of one change may read the
// whole graph before a fresh solve takes their place. A solve also reads it several
// times, so no change costs more than a few solves.
const searchesPerSolve = 8

// Settle makes the orientation optimal again.
func (g *Graph) Settle() {
	if len(g.overloaded) == 0 && (g.bound == 0 || g.witness.surplus(g.bound-1) > 0) {
		return
	}
	g.search.work = 0
	if !g.mendLoads() || !g.mendWitness() {
		g.solveAfresh()
	}
	g.overloaded = g.overloaded[:0]
}

// extent returns the cost of reading the whole graph.
func (g *Graph) extent() int64 { return int64(g.size) + int64(len(g.nodes)) }

func (g *Graph) outOfWork() bool { return g.search.work > searchesPerSolve*g.extent() }

// mendLoads brings every node within the bound, which it raises where it has to.
// It returns false if that takes too long.
func (g *Graph) mendLoads() bool {
	w := &g.witness
	g.bound = max(g.bound, w.lowerBound())
	for _, v := range g.overloaded {
		for g.load(v) > g.bound {
			if g.outOfWork() {
				return false
			}
			if len(w.touched) > 0 && w.surplus(g.bound) > -nearlyTight && g.refit(g.bound) {
				g.bound = w.lowerBound()
				continue
			}
			if !g.relieve(v, g.bound) {
				g.bound = w.lowerBound()
			}
		}
		if g.nodes[v].level > g.bound {
			g.setLevel(v, g.bound)
		}
	}
	return true
}

// nearlyTight is how many edges a witness may lack and still be refitted before a
// search. Moving a node gains only an edge or two, so a wider gap seldom closes.
const nearlyTight = 16

// mendWitness lowers the bound until the witness proves it. It returns false if
// that takes too long.
func (g *Graph) mendWitness() bool {
	for g.bound > 0 && g.witness.surplus(g.bound-1) <= 0 && !g.refit(g.bound-1) {
		for v := g.levels.firstAt(g.bound); v != none; v = g.levels.firstAt(g.bound) {
			if g.outOfWork() {
				return false
			}
			if g.load(v) == g.bound && !g.relieve(v, g.bound-1) {
				g.widenWitness()
				return true
			}
			g.setLevel(v, g.load(v))
		}
		g.bound--
	}
	return true
}

// widenWitness adds to a new witness the other nodes at the bound that reach no
// deficit. Each lets it outlast one more deletion. It spends about as much as the
// search that found the witness.
func (g *Graph) widenWitness() {
	s := &g.search
	allowance := s.work + int64(len(s.forward))
	for v := g.levels.firstAt(g.bound); v != none && s.work < allowance; v = g.levels.links[v].next {
		s.work++
		if g.load(v) == g.bound && !g.witness.has[v] {
			g.relieve(v, g.bound-1)
		}
	}
}

// Arcs returns each edge as its tail and head, in order of head.
func (g *Graph) Arcs() [][2]int32 {
	arcs := make([][2]int32, 0, g.size)
	for head, n := range g.nodes {
		for _, tail := range n.tails {
			arcs = append(arcs, [2]int32{tail, int32(head)})
		}
	}
	return arcs
}

// Start gives a graph that has no nodes yet those of rows, and its edges, which
// must be distinct.
func (g *Graph) Start(ctx context.Context, rows *csr.Graph) error {
	solution, err := solve(ctx, rows)
	if err != nil {
		return err
	}
	g.fill(solution, rows)
	return nil
}

// fill is [Graph.Start] with the certificate at hand.
func (g *Graph) fill(solution *answer.Orientation, rows *csr.Graph) {
	g.nodes = mem.Grow(g.nodes, rows.Order())
	for range rows.Order() {
		g.AddNode()
	}
	g.size = rows.Size()
	g.take(solution, rows)
}

func solve(ctx context.Context, rows *csr.Graph) (*answer.Orientation, error) {
	p, err := peel.Run(ctx, rows)
	if err != nil {
		return nil, err
	}
	return orient.Solve(ctx, p)
}

func (g *Graph) solveAfresh() {
	rows := csr.FromEdges(len(g.nodes), g.Arcs())
	solution, _ := solve(context.Background(), rows) // only its context can fail it
	stays := make([]int32, len(g.nodes))             // one more than the head that a tail keeps
	for v, n := range g.nodes {
		head := int32(v)
		for _, tail := range solution.Arcs.In(head) {
			stays[tail] = head + 1
		}
		for _, tail := range n.tails {
			if stays[tail] != head+1 {
				g.journal = append(g.journal, event{tail, head, false})
			}
		}
	}
	g.take(solution, rows)
}

// take replaces the certificate.
func (g *Graph) take(solution *answer.Orientation, rows *csr.Graph) {
	g.bound = solution.Upper
	for v := range int32(len(g.nodes)) {
		n, tails := &g.nodes[v], solution.Arcs.In(v)
		if len(tails) > cap(n.tails) {
			n.tails = g.rows.grow(n.tails, len(tails))
		}
		n.tails = append(n.tails[:0], tails...)
		n.refilter()
		g.setLevel(v, g.load(v))
	}
	g.witness.clear()
	for _, v := range solution.Witness {
		g.witness.join(v)
	}
	g.witness.edges = int64(rows.SizeWithin(solution.Witness))
}

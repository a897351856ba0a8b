package sized

import (
	"math"
	"math/rand/v2"

	"gdense.example/internal/answer"
)

const (
	// A tabu search ends when it has found nothing better in idleMoves moves for each
	// node that it can choose from, or after swapSteps of work.
	idleMoves = 8
	swapSteps = 30_000_000

	// tenure bounds the moves for which a node stays where it was put.
	tenure = 12

	// tolerance is the relative gain in density that rounding cannot have made.
	tolerance = 1e-12
)

// A tabu is a set within a part of the graph, which changes by a node at a time.
type tabu struct {
	*estimate
	order       []int32 // the set, and then the other nodes
	count       int
	degree      []float64 // each node's edges into the set
	frozenUntil []int
	edges, size float64
	ties        []int // scratch space for choose
}

// swap starts from the first count nodes of a part, and returns the densest set within
// the sizes that a tabu search meets, and the work that it took. Each move is the best
// that is allowed, even if it loses.
func (e *estimate) swap(count int, sizes answer.SizeRange, random *rand.Rand) (best candidate, steps int) {
	n := len(e.nodes)
	t := &tabu{estimate: e, order: make([]int32, n), degree: make([]float64, n), frozenUntil: make([]int, n)}
	for v := range int32(n) {
		t.order[v] = v
	}
	for i := range count {
		t.add(i)
	}
	best = t.candidate()
	for move, lastGain := 1, 0; move-lastGain < idleMoves*n && steps < swapSteps; move++ {
		// The set may be one node too large, so that a swap is two moves.
		in, gain := -1, 0.0
		if t.count <= sizes.Max {
			in, gain = t.choose(t.count, n, move, best.density, +1, random)
		}
		out, loss := t.choose(0, t.count, move, best.density, -1, random)
		var v int32
		switch {
		case in >= 0 && (t.count <= sizes.Min || gain >= loss):
			v = t.add(in)
			t.frozenUntil[v] = move + 1 + random.IntN(min(tenure, count)/2+1)
		case out >= 0 && t.count > sizes.Min:
			v = t.drop(out)
			t.frozenUntil[v] = move + 2 + random.IntN(tenure)
		}
		steps += n + int(e.rows.Degree(v))
		if t.count <= sizes.Max && t.edges/t.size > best.density*(1+tolerance) {
			best, lastGain = t.candidate(), move
		}
	}
	return best, steps
}

// choose returns the place, in a range of the order, of the node whose move adds the
// most to the edges less density times the size, and how much; or -1 if all are frozen.
// The sign is that of the move. Ties are broken at random.
func (t *tabu) choose(from, to, move int, density, sign float64, random *rand.Rand) (place int, gain float64) {
	gain, t.ties = math.Inf(-1), t.ties[:0]
	degree, cost := t.degree, t.cost
	for i, v := range t.order[from:to] {
		// The conversion forbids a fused multiply-add, which only some processors have.
		value := sign * (degree[v] - float64(density*cost[v]))
		if value < gain || t.frozenUntil[v] >= move {
			continue
		}
		if value > gain {
			gain, t.ties = value, t.ties[:0]
		}
		t.ties = append(t.ties, from+i)
	}
	if len(t.ties) == 0 {
		return -1, gain
	}
	return t.ties[random.IntN(len(t.ties))], gain
}

func (t *tabu) add(place int) int32 {
	v := t.order[place]
	t.order[place], t.order[t.count] = t.order[t.count], v
	t.count, t.edges, t.size = t.count+1, t.edges+t.degree[v], t.size+t.cost[v]
	t.addToNeighbours(v, +1, t.degree)
	return v
}

func (t *tabu) drop(place int) int32 {
	v := t.order[place]
	t.count, t.edges, t.size = t.count-1, t.edges-t.degree[v], t.size-t.cost[v]
	t.order[place], t.order[t.count] = t.order[t.count], v
	t.addToNeighbours(v, -1, t.degree)
	return v
}

func (t *tabu) candidate() candidate {
	c := candidate{make([]int32, t.count), t.edges / t.size}
	for i, v := range t.order[:t.count] {
		c.nodes[i] = t.nodes[v]
	}
	return c
}

package sized

import (
	"context"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

const (
	// mostBranchedEdges is the largest graph, after pruning, on which to branch.
	mostBranchedEdges = 20_000

	// branchingSteps is the number of arcs and nodes that branching may look at.
	// Numbers beyond 64 bits make each count longNumberCost times.
	branchingSteps = 50_000_000
	longNumberCost = 30

	// A tree is wide if there are wideRatio open nodes for each of a set's at its root.
	// It then has many branches that are alike, so that the first trialSteps tell its size.
	// The estimate was a half to a third of the truth on random graphs and meshes. On
	// the small dense kernels of skewed graphs it was up to 20 times too high. Nor is it
	// trusted where weak nodes stay, since those widen the root and add no branches.
	wideRatio  = 16
	trialSteps = 3_000_000
)

// A brancher looks for a set that is denser than the incumbent's a/b: one with a
// positive surplus, which is b times its edges less a times its nodes. All surpluses
// are doubled, to keep halves whole.
type brancher struct {
	best  *incumbent
	nodes []int32  // of the graph
	links [][]link // of each node, the heaviest first, with b times their weights
	cost  []exact.Number
	state []state
	tree  []int32

	steps, stepCost int
	improved        bool

	// gains are those of the open nodes, of which the bound counts the first chosen.
	gains  []gain
	chosen int

	// done estimates the share of the tree that lies behind, and budget is the number of
	// steps at the start. isWide says whether that estimate can be trusted.
	done   float64
	budget int
	isWide bool
}

type link struct {
	to     int32
	weight exact.Number
}

type state uint8

const (
	open state = iota
	taken
	dropped
	states
)

// A gain bounds what an open node adds to the surplus.
type gain struct {
	node   int32
	amount exact.Number
}

// branch improves the incumbent until it has a tree that rules out all denser sets. It
// returns nil if that is too much work, or if the incumbent has reached its bound.
func branch(ctx context.Context, best *incumbent) ([]int32, error) {
	for steps := branchingSteps; !best.Exact; {
		b := newBrancher(best, steps)
		if b == nil {
			break
		}
		if b.explore(ctx, 1) {
			return b.tree, nil
		}
		if !b.improved {
			break
		}
		steps = b.steps
	}
	return nil, ctx.Err()
}

// newBrancher returns nil if too much of the graph could be in a denser set.
func newBrancher(best *incumbent, steps int) *brancher {
	g := best.graph
	above, below := exact.BigInt(best.Lower.Num()), exact.BigInt(best.Lower.Denom())
	b := &brancher{best: best, nodes: candidates(best, above, below), steps: steps, budget: steps, stepCost: 1}
	if best.Lower.Num().BitLen()+best.Lower.Denom().BitLen() > 50 {
		b.stepCost = longNumberCost
	}
	defer g.mark(b.nodes)()
	arcs := 0
	for _, v := range b.nodes {
		var links []link
		for u, weight := range g.edges(v) {
			if g.place[u] != 0 {
				links = append(links, link{g.place[u] - 1, weight.Mul(below)})
			}
		}
		arcs += len(links)
		if arcs > 2*mostBranchedEdges {
			return nil
		}
		slices.SortStableFunc(links, func(a, b link) int { return b.weight.Cmp(a.weight) })
		b.links, b.cost = append(b.links, links), append(b.cost, g.nodeWeight(v).Mul(above).Neg())
	}
	b.state = make([]state, len(b.nodes))
	return b
}

// dropsWeakNodes reports whether a smallest denser set has no node whose degree is
// at most the density. It could do without one, unless that made it too small.
func (b *incumbent) dropsWeakNodes() bool { return b.sizes.Min <= 2 }

// candidates returns the nodes that are left when the weak ones are peeled away.
func candidates(best *incumbent, above, below exact.Number) []int32 {
	g := best.graph
	surplus, gone := mem.Make[exact.Number](g.Rows.Order()), make([]bool, g.Rows.Order())
	var queue, nodes []int32
	add := func(v int32, amount exact.Number) {
		surplus[v] = surplus[v].Add(amount)
		if surplus[v].Sign() <= 0 {
			gone[v], queue = true, append(queue, v)
		}
	}
	for v := int32(0); best.dropsWeakNodes() && int(v) < len(gone); v++ {
		var degree exact.Number
		for _, weight := range g.edges(v) {
			degree = degree.Add(weight)
		}
		add(v, degree.Mul(below).Add(g.nodeWeight(v).Mul(above).Neg()))
	}
	for i := 0; i < len(queue); i++ {
		for u, weight := range g.edges(queue[i]) {
			if !gone[u] {
				add(u, weight.Mul(below).Neg())
			}
		}
	}
	for v := range int32(len(gone)) {
		if !gone[v] {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// explore reports whether it ruled out every set that agrees with the states. That
// is estimated to be the given share of the whole tree.
func (b *brancher) explore(ctx context.Context, share float64) bool {
	saved := slices.Clone(b.state)
	defer copy(b.state, saved)
	// Leaving a node out goes on in this loop, so only taking one recurses.
	for !b.isHopeless() && ctx.Err() == nil {
		next := b.narrow()
		if b.improved {
			return false
		}
		if next == answer.Leaf {
			b.tree, b.done = append(b.tree, answer.Leaf), b.done+share
			return true
		}
		if len(b.tree) == 0 {
			b.isWide = b.best.dropsWeakNodes() && len(b.gains) >= wideRatio*b.chosen
		}
		b.tree, b.state[next] = append(b.tree, b.nodes[next]), taken
		taking := share * b.takingShare()
		share -= taking
		if !b.explore(ctx, taking) {
			return false
		}
		b.state[next] = dropped
	}
	return false
}

// takingShare estimates how much of a branch lies where its most promising node is taken:
// twice the odds that a set has any one open node.
func (b *brancher) takingShare() float64 {
	return float64(2*b.chosen) / float64(len(b.gains)+b.chosen+1)
}

// isHopeless reports whether the steps are used up, or clearly will be.
func (b *brancher) isHopeless() bool {
	spent := b.budget - b.steps
	isBehind := b.isWide && spent > trialSteps && float64(spent) > b.done*float64(b.budget)
	return b.steps <= 0 || isBehind
}

// narrow drops the open nodes that are in no denser set, and returns the most
// promising of the others, or a leaf if there is no such set.
func (b *brancher) narrow() int32 {
	for {
		count, surplus := b.weighTaken()
		least, most := b.best.sizes.Min-count, b.best.sizes.Max-count
		if least <= 0 && surplus.Sign() > 0 {
			b.improve()
			return answer.Leaf
		}
		changed := b.weighOpen(most)
		if most == 0 || len(b.gains) < least {
			return answer.Leaf
		}
		chosen := 0
		for ; chosen < min(most, len(b.gains)) && (chosen < least || b.gains[chosen].amount.Sign() > 0); chosen++ {
			surplus = surplus.Add(b.gains[chosen].amount)
		}
		if surplus.Sign() <= 0 {
			return answer.Leaf
		}
		// Another node comes in place of the weakest that was chosen, or beside it.
		if weakest := b.gains[chosen-1].amount; chosen == most || weakest.Sign() < 0 {
			surplus = surplus.Add(weakest.Neg())
		}
		for _, other := range b.gains[chosen:] {
			if surplus.Add(other.amount).Sign() <= 0 {
				b.state[other.node], changed = dropped, true
			}
		}
		if !changed {
			b.chosen = chosen
			return b.gains[0].node
		}
	}
}

func (b *brancher) weighTaken() (count int, surplus exact.Number) {
	for v, s := range b.state {
		if s != taken {
			continue
		}
		count++
		surplus = surplus.Add(b.cost[v]).Add(b.cost[v])
		for _, l := range b.links[v] {
			if b.state[l.to] == taken {
				surplus = surplus.Add(l.weight)
			}
		}
		b.steps -= len(b.links[v]) * b.stepCost
	}
	return count, surplus
}

// weighOpen lists the gains, the highest first, if the set may take so many more
// nodes: a node's edges to those that are taken, and half of its heaviest to other
// open ones. It reports whether it dropped a weak node.
func (b *brancher) weighOpen(places int) (changed bool) {
	b.gains = b.gains[:0]
	for v := 0; places > 0 && v < len(b.state); v++ {
		if b.state[v] != open {
			continue
		}
		toTaken, toOpen := b.degrees(v, places-1)
		toTaken = toTaken.Add(b.cost[v])
		const sortingSteps = 8
		b.steps -= (len(b.links[v]) + sortingSteps) * b.stepCost
		if atBest := toTaken.Add(toOpen); b.best.dropsWeakNodes() && atBest.Sign() <= 0 {
			b.state[v], changed = dropped, true
		} else {
			b.gains = append(b.gains, gain{int32(v), atBest.Add(toTaken)})
		}
	}
	b.steps -= len(b.state)
	slices.SortStableFunc(b.gains, func(a, b gain) int { return b.amount.Cmp(a.amount) })
	return changed
}

// degrees returns the weight of a node's links to taken nodes, and of its heaviest to
// open ones, up to a limit.
func (b *brancher) degrees(v, limit int) (toTaken, toOpen exact.Number) {
	links := b.links[v]
	if len(links) > 0 && links[0].weight == links[len(links)-1].weight {
		// All weigh the same, and to count them is several times as fast.
		var count [states]int
		for _, l := range links {
			count[b.state[l.to]]++
		}
		return links[0].weight.Mul(exact.Int(int64(count[taken]))), links[0].weight.Mul(exact.Int(int64(min(count[open], limit))))
	}
	for _, l := range links {
		if b.state[l.to] == taken {
			toTaken = toTaken.Add(l.weight)
		} else if b.state[l.to] == open && limit > 0 {
			toOpen, limit = toOpen.Add(l.weight), limit-1
		}
	}
	return toTaken, toOpen
}

func (b *brancher) improve() {
	var set []int32
	for v, s := range b.state {
		if s == taken {
			set = append(set, b.nodes[v])
		}
	}
	b.best.offer(set)
	b.improved = true
}

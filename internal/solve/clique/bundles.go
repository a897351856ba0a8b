package clique

import (
	"context"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

// A bundle is the cliques that consist of its held nodes and any choice of needed
// optional ones. A set with the held nodes and t optional ones has C(t, needed) of
// them, which is convex in t.
//
// The flow sees that function only at some corners, and straight between them. So
// it may overrate a set but never underrates one, and its loads are always valid.
type bundle struct {
	nodes   []int32 // held, and then optional
	held    int
	corners []int32 // ascending, from needed-1 to the number of optional nodes
}

func (b *bundle) needed() int { return int(b.corners[0]) + 1 }

// bundles returns the kernel's bundles, unless they have more nodes than a limit.
func (k *kernel) bundles(ctx context.Context, limit int) ([]bundle, error) {
	var length, count int
	err := k.eachBundle(ctx, func(held, optional []int32) error {
		length, count = length+len(held)+len(optional), count+1
		if length > limit {
			return k.errTooLarge()
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	bundles, nodes := mem.Make[bundle](count)[:0], mem.Make[int32](length)[:0]
	err = k.eachBundle(ctx, func(held, optional []int32) error {
		begin := len(nodes)
		nodes = append(append(nodes, held...), optional...)
		bundles = append(bundles, bundle{nodes[begin:], len(held), []int32{int32(k.size - len(held) - 1), int32(len(optional))}})
		return nil
	})
	return bundles, err
}

// A part is a set of kernel nodes, with the number of its cliques.
type part struct {
	has     []bool
	nodes   int64
	cliques *big.Int
}

// isBetter prefers the denser part, and of two that tie the larger.
func (p part) isBetter(other part) bool {
	var left, right big.Int
	order := left.Mul(p.cliques, big.NewInt(other.nodes)).Cmp(right.Mul(other.cliques, big.NewInt(p.nodes)))
	return order > 0 || order == 0 && p.nodes > other.nodes
}

// A bundled is a kernel as its bundles.
type bundled struct {
	bundles   []bundle
	binomials map[[2]int]*big.Int
}

func (f *bundled) binomial(n, k int) *big.Int {
	c := f.binomials[[2]int{n, k}]
	if c == nil {
		c = new(big.Int).Binomial(int64(n), int64(k))
		f.binomials[[2]int{n, k}] = c
	}
	return c
}

// solveBundled takes Newton steps, and adds corners as it goes. Each step tries to
// give the best part's nodes at most its density, and all others less. If it fails,
// the overloaded nodes either lead to a better part or were overrated; a corner in
// each bundle then rates them truly from there on.
func (k *kernel) solveBundled(ctx context.Context, bundles []bundle) (*answer.CliqueDensest, error) {
	f := &bundled{bundles, map[[2]int]*big.Int{}}
	best := f.measure(k.likelyMembers())
	for {
		progress.Report(ctx, "finding the densest subgraph", 0, 0) // the bounds may pass any float
		n := f.network(best)
		overloaded, err := n.solve(ctx)
		if err != nil {
			return nil, err
		}
		if overloaded == nil {
			members := slices.DeleteFunc(mem.Sequence(len(k.nodes)), func(v int32) bool { return !best.has[v] })
			return k.answer(members, best.cliques, answer.CliqueDensest{Loads: n.loads(), Unit: n.unit}), nil
		}
		// If the overloaded nodes only tie, their union with the best part is
		// larger and as dense, or else the intersection is denser.
		union, intersection := slices.Clone(overloaded), slices.Clone(overloaded)
		for v, isBest := range best.has {
			union[v], intersection[v] = union[v] || isBest, intersection[v] && isBest
		}
		for _, has := range [][]bool{overloaded, union, intersection} {
			if p := f.measure(has); p.isBetter(best) {
				best = p
			}
		}
	}
}

// likelyMembers marks the kernel's nodes that lie in at least as many cliques as the
// lower bound.
func (k *kernel) likelyMembers() []bool {
	has := make([]bool, len(k.nodes))
	for v, cliques := range k.at {
		has[v] = !cliques.isSurelyBelow(k.lower)
	}
	return has
}

// measure counts the cliques among some nodes, and adds the corners with which the
// flow counts the same.
func (f *bundled) measure(has []bool) part {
	p := part{has: has, cliques: new(big.Int)}
	for _, isIn := range has {
		if isIn {
			p.nodes++
		}
	}
	for i := range f.bundles {
		b := &f.bundles[i]
		if slices.ContainsFunc(b.nodes[:b.held], func(v int32) bool { return !has[v] }) {
			continue
		}
		var optional int32
		for _, v := range b.nodes[b.held:] {
			if has[v] {
				optional++
			}
		}
		if int(optional) < b.needed() {
			continue
		}
		p.cliques.Add(p.cliques, f.binomial(int(optional), b.needed()))
		// With one node needed, the function is straight already.
		if at, isCorner := slices.BinarySearch(b.corners, optional); !isCorner && b.needed() > 1 {
			b.corners = slices.Insert(b.corners, at, optional)
		}
	}
	return p
}

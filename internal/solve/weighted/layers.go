package weighted

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/flow/wideflow"
)

// Layers returns the density decomposition of g, with a listed split.
func Layers(ctx context.Context, g *answer.WeightedGraph) (*answer.Layers, error) {
	k := newPruner(g).kernel()
	l, err := k.layers(ctx)
	if err != nil {
		return nil, err
	}
	layer := mem.Make[int32](g.Order)
	for i, v := range k.nodes {
		layer[v] = l.Layer[i]
	}
	l.Layer = layer
	return l, nil
}

// layers returns the kernel's layers in the true weights.
func (k *kernel) layers(ctx context.Context) (*answer.Layers, error) {
	if !k.rounded {
		return k.narrowLayers(ctx)
	}
	s, err := k.roundedLayers(ctx)
	if err != nil {
		return nil, err
	}
	network := k.widen(s)
	network.LimitSteps()
	if l, err := k.finishLayers(ctx, network, s); !errors.Is(err, wideflow.ErrStalled) {
		return l, err
	}
	// The start was too rough.
	if err := k.sharpen(ctx, s, mostSharpenings); err != nil {
		return nil, err
	}
	return k.finishLayers(ctx, k.widen(s), s)
}

// narrowLayers is for weights that are exact in 64 bits.
func (k *kernel) narrowLayers(ctx context.Context) (*answer.Layers, error) {
	l, err := density.Layers(ctx, k.peeling, k.narrow)
	if err != nil {
		return nil, err
	}
	l.Split = k.narrowSplit(l.Split)
	setDensities(l.Density, unitRatio(k.arcUnit, k.nodeUnit), func(layer int) (a, b *big.Int) {
		return l.Density[layer].Num(), l.Density[layer].Denom()
	})
	return l, nil
}

// roundedLayers solves the kernel in rounded weights: class by class if it falls
// apart, and otherwise whole.
func (k *kernel) roundedLayers(ctx context.Context) (*start, error) {
	if s := k.separate(); s != nil {
		return s, k.sharpen(ctx, s, 1)
	}
	l, err := density.Layers(ctx, k.peeling, k.narrow)
	if err != nil {
		return nil, err
	}
	return k.start(l.Split, l.Layer, len(l.Density)), nil
}

// finishLayers goes on from a start, in its network of the true weights.
func (k *kernel) finishLayers(ctx context.Context, network *wideflow.Network, s *start) (*answer.Layers, error) {
	layer, firsts, err := divideClasses(ctx, network, s)
	if err != nil {
		return nil, err
	}
	l := &answer.Layers{Layer: layer, Density: make([]*big.Rat, len(firsts)), Split: k.wideSplit(network)}
	setDensities(l.Density, unitRatio(k.arcWeights.Unit(), k.nodeWeights.Unit()), func(layer int) (a, b *big.Int) {
		return firsts[layer].weight, firsts[layer].size
	})
	return l, nil
}

// setDensities sets each density to a fraction times a ratio. There may be a layer for
// nearly every node, so it reduces them on all cores.
func setDensities(densities []*big.Rat, ratio *big.Rat, fraction func(layer int) (a, b *big.Int)) {
	_ = exact.ByPages(len(densities), func(first, end int) error { // which returns no error of its own
		var above, below big.Int
		var reduced big.Rat // a copy of it is only as long as it needs to be
		for layer := first; layer < end; layer++ {
			a, b := fraction(layer)
			densities[layer] = new(big.Rat).Set(reduced.SetFrac(above.Mul(a, ratio.Num()), below.Mul(b, ratio.Denom())))
		}
		return nil
	})
}

// A piece is a set whose nodes all carry the density weight/size.
type piece struct {
	nodes        []int32
	weight, size *big.Int
	logarithm    float64 // of the density, roughly
}

// newPiece gives a set the average of what its nodes carry.
func newPiece(network *wideflow.Network, nodes []int32) piece {
	weight, size := network.Density(nodes)
	return piece{nodes, weight, size, log2(weight) - log2(size)}
}

func log2(n *big.Int) float64 {
	length, leading := leadingBits(n)
	return float64(length) + math.Log2(float64(leading))
}

func denserFirst(p, q piece) int {
	if math.Abs(p.logarithm-q.logarithm) > 1e-8 {
		return cmp.Compare(q.logarithm, p.logarithm)
	}
	if p.size.Cmp(q.size) == 0 {
		return q.weight.Cmp(p.weight)
	}
	return new(big.Int).Mul(q.weight, p.size).Cmp(new(big.Int).Mul(p.weight, q.size))
}

// mostRepairs is how often pieces are joined and divided again before the whole
// graph is. Each repair lowers the sum of the squared loads, but maybe by little.
const mostRepairs = 32

// divideClasses divides each class of the start in the true weights. The pieces
// are the true layers once none carries an edge into a sparser one. Until then,
// those at such edges are joined and divided again. It returns each node's layer,
// and a piece of each layer.
func divideClasses(ctx context.Context, network *wideflow.Network, s *start) (layer []int32, firsts []piece, err error) {
	sets := make([][]int32, s.classes)
	for v, class := range s.class {
		sets[class] = append(sets[class], int32(v))
	}
	sets = slices.DeleteFunc(sets, func(set []int32) bool { return len(set) == 0 })
	layer, pieces := mem.Make[int32](len(s.class)), make([]piece, 0, len(sets))
	for repairs := 0; len(sets) > 0; repairs++ {
		if pieces, err = divide(ctx, network, sets, pieces); err != nil {
			return nil, nil, err
		}
		slices.SortFunc(pieces, denserFirst)
		firsts = firsts[:0]
		for i, p := range pieces {
			if i == 0 || denserFirst(p, pieces[i-1]) != 0 {
				firsts = append(firsts, p)
			}
			for _, v := range p.nodes {
				layer[v] = int32(len(firsts) - 1)
			}
		}
		sets, pieces = joinMisplaced(network, pieces, layer, repairs == mostRepairs)
	}
	return layer, firsts, nil
}

// divide appends the pieces of each set, taken on its own.
func divide(ctx context.Context, network *wideflow.Network, sets [][]int32, pieces []piece) ([]piece, error) {
	for len(sets) > 0 {
		set := sets[len(sets)-1]
		sets = sets[:len(sets)-1]
		whole := newPiece(network, set)
		dense, err := cut(ctx, network, whole)
		switch {
		case err != nil:
			return nil, err
		case dense > 0:
			sets = append(sets, set[dense:], set[:dense])
		default:
			pieces = append(pieces, whole)
		}
	}
	return pieces, nil
}

// cut moves a denser part of a set to its front and returns its size, which is 0
// if there is none. It cuts at the set's density, unless that is far from what a
// typical node carries: where loads span many orders of magnitude, that would cut
// off only a few nodes each time.
func cut(ctx context.Context, network *wideflow.Network, set piece) (dense int, err error) {
	const samples, farBits = 9, 4
	if len(set.nodes) == 1 {
		return 0, ctx.Err()
	}
	if len(set.nodes) > 4*samples {
		var loads [samples]piece
		for i := range loads {
			loads[i] = newPiece(network, set.nodes[len(set.nodes)/samples*i:][:1])
		}
		slices.SortFunc(loads[:], denserFirst)
		if typical := loads[samples/2]; math.Abs(set.logarithm-typical.logarithm) > farBits {
			dense, err = network.Solve(ctx, set.nodes, typical.weight, typical.size)
			if err != nil || 0 < dense && dense < len(set.nodes) {
				return dense, err
			}
		}
	}
	return network.Solve(ctx, set.nodes, set.weight, set.size)
}

// joinMisplaced returns the unions of the pieces between which an edge lies with
// the denser, or of all pieces, and the pieces that are left as they were.
func joinMisplaced(network *wideflow.Network, pieces []piece, layer []int32, all bool) (unions [][]int32, rest []piece) {
	pieceOf, leader := mem.Make[int32](len(layer)), newUnion(len(pieces))
	for i, p := range pieces {
		for _, v := range p.nodes {
			pieceOf[v] = int32(i)
		}
	}
	for v := range int32(len(layer)) {
		for _, u := range network.Carried(v) {
			if layer[v] < layer[u] {
				leader.join(pieceOf[u], pieceOf[v])
			}
		}
	}
	if all {
		clear(leader)
	}
	joined := map[int32][]int32{} // to each leader
	for i, p := range pieces {
		if to := leader.find(int32(i)); to != int32(i) {
			joined[to] = append(joined[to], p.nodes...)
		}
	}
	rest = pieces[:0]
	for i, p := range pieces {
		if others := joined[int32(i)]; others != nil {
			unions = append(unions, append(others, p.nodes...))
		} else if leader[i] == int32(i) {
			rest = append(rest, p)
		}
	}
	return unions, rest
}

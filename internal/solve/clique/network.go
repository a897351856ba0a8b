package clique

import (
	"context"
	"math/big"

	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/wideflow"
)

// A ramp is the function max(0, t - corner)·slope of a bundle's optional nodes in a
// set. A convex function that is straight between corners is a sum of ramps.
//
// As a load, a ramp is its total, of which an optional node may carry at most the
// slope and a held node any amount: a set that has the held nodes must then carry
// just the value of the function.
type ramp struct {
	slope, total big.Int

	// capacity is the weight of the ramp's edges, less its total.
	capacity big.Int
}

// A network is a graph in which each ramp is a node, with an edge to each node of
// its bundle that weighs what that node may carry. The ramp's capacity leaves at
// least its total to them. The kernel's nodes come first.
type network struct {
	bundles []bundle
	order   int
	unit    *big.Int // the amount that stands for one clique

	edges             [][2]int32 // by bundle, ramp and node
	weights, capacity integers   // of edges and of nodes
	flow              *wideflow.Network
}

// integers are [wideflow.Integers], of which many may be one.
type integers []*big.Int

func (x integers) Get(z *big.Int, i int) *big.Int { return z.Set(x[i]) }

func (x integers) Sum(z *big.Int, places []int32) *big.Int {
	z.SetInt64(0)
	for _, i := range places {
		z.Add(z, x[i])
	}
	return z
}

// network lets each node of a part carry its density, and each other node a little
// less: so little that all of them together lack less than 1/nodes of a clique.
func (f *bundled) network(p part) *network {
	n := &network{bundles: f.bundles, order: len(p.has)}
	scale := f.commonRun()
	scale.Mul(scale, big.NewInt(int64(n.order)+1))
	n.unit = new(big.Int).Mul(scale, big.NewInt(p.nodes))
	density := scale.Mul(scale, p.cliques)
	less := new(big.Int).Sub(density, big.NewInt(1))
	for _, isIn := range p.has {
		if isIn {
			n.capacity = append(n.capacity, density)
		} else {
			n.capacity = append(n.capacity, less)
		}
	}
	var edges int
	for _, b := range f.bundles {
		edges += (len(b.corners) - 1) * len(b.nodes)
	}
	n.edges, n.weights = mem.Make[[2]int32](edges)[:0], mem.Make[*big.Int](edges)[:0]
	ramps := map[shape]*ramp{}
	for _, b := range f.bundles {
		for i := range b.corners[1:] {
			s := shape{b.held, b.needed(), len(b.nodes) - b.held, int(b.corners[max(i-1, 0)]), int(b.corners[i]), int(b.corners[i+1])}
			if ramps[s] == nil {
				ramps[s] = f.ramp(s, n.unit)
			}
			n.add(b, ramps[s])
		}
	}
	return n
}

// commonRun returns the least common multiple of the distances between corners, by
// which every slope becomes whole.
func (f *bundled) commonRun() *big.Int {
	multiple, isSeen := big.NewInt(1), map[int32]bool{}
	for _, b := range f.bundles {
		for i, corner := range b.corners[1:] {
			if run := corner - b.corners[i]; !isSeen[run] {
				isSeen[run] = true
				factor := big.NewInt(int64(run))
				multiple.Mul(multiple, factor.Quo(factor, new(big.Int).GCD(nil, nil, multiple, factor)))
			}
		}
	}
	return multiple
}

// A shape is all that a ramp depends on: its bundle's numbers of nodes, its corner,
// and those on either side. The first corner counts as its own predecessor.
type shape struct{ held, needed, optional, before, corner, after int }

func (f *bundled) ramp(s shape, unit *big.Int) *ramp {
	slope := func(from, to int) *big.Int {
		rise := new(big.Int).Sub(f.binomial(to, s.needed), f.binomial(from, s.needed))
		return rise.Quo(rise.Mul(rise, unit), big.NewInt(int64(max(to-from, 1))))
	}
	r := new(ramp)
	r.slope.Sub(slope(s.corner, s.after), slope(s.before, s.corner))
	run := s.optional - s.corner
	r.total.Mul(&r.slope, big.NewInt(int64(run)))
	r.capacity.Mul(&r.slope, big.NewInt(int64(s.optional+(s.held-1)*run)))
	return r
}

// add joins a ramp to the nodes of its bundle. The first of them starts with all of it.
func (n *network) add(b bundle, r *ramp) {
	node := int32(len(n.capacity))
	n.capacity = append(n.capacity, &r.capacity)
	for i, v := range b.nodes {
		edge, weight := [2]int32{v, node}, &r.slope
		if i == 0 {
			edge = [2]int32{node, v}
		}
		if i < b.held {
			weight = &r.total
		}
		n.edges, n.weights = append(n.edges, edge), append(n.weights, weight)
	}
}

// solve marks the kernel nodes that stay overloaded, or returns nil if none does.
func (n *network) solve(ctx context.Context) ([]bool, error) {
	n.flow = wideflow.New(wideflow.Start{Order: len(n.capacity), Edges: n.edges, EdgeWeights: n.weights, NodeWeights: n.capacity})
	nodes := mem.Sequence(len(n.capacity))
	dense, err := n.flow.Solve(ctx, nodes, big.NewInt(1), big.NewInt(1))
	if dense == 0 {
		return nil, err
	}
	overloaded := make([]bool, n.order)
	for _, v := range nodes[:dense] {
		if int(v) < n.order {
			overloaded[v] = true
		}
	}
	return overloaded, nil
}

// loads returns what each node of each bundle carries of it.
func (n *network) loads() []big.Int {
	heads, handed := n.flow.Split()
	var length int
	for _, b := range n.bundles {
		length += len(b.nodes)
	}
	loads := mem.Make[big.Int](length)
	var edge int32
	rest := loads
	for _, b := range n.bundles {
		for range b.corners[1:] {
			for i, v := range b.nodes {
				load, share := &rest[i], handed[edge]
				switch isHead := heads[edge] == v; {
				case isHead && share != nil:
					load.Sub(load.Add(load, n.weights[edge]), share.Num())
				case isHead:
					load.Add(load, n.weights[edge])
				case share != nil:
					load.Add(load, share.Num())
				}
				edge++
			}
		}
		rest = rest[len(b.nodes):]
	}
	return loads
}

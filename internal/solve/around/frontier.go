package around

import (
	"context"
	"math"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// A frontier lets a network grow into the graph, an edge at a time. An edge that is
// not in the network yet lies as [answer.Around] says, and the end that carries it
// takes it in when it has load to pass on.
type frontier struct {
	// place is one more than a node's place in the network. For a node that is not
	// there, it is minus the number of its edges into the neighbourhood.
	place table

	// peeling is that of the seeds' neighbours, which are the network's first nodes.
	peeling *peel.Peeling
}

// isSeed is the place of a seed. Seeds hand all their edges to their neighbours, and
// are no nodes of the network.
const isSeed = math.MaxInt32

// neighbourhood returns a network of the seeds' neighbours, without edges so far.
func neighbourhood(ctx context.Context, g answer.Pairs, seeds []int32) (*network, error) {
	f := &frontier{place: newTable(g.Rows.Order())}
	n := &network{graph: newGraph(g), seeds: seeds, frontier: f}
	for _, seed := range seeds {
		*f.place.at(seed) = isSeed
	}
	for _, seed := range seeds {
		n.ofSeeds.weight = n.ofSeeds.weight.Add(g.NodeWeights.At(int(seed)))
		for _, v := range g.Rows.Neighbours(seed) {
			if weight := n.graph.weight(seed, v); *f.place.at(v) == isSeed {
				n.ofSeeds.load = n.ofSeeds.load.Add(weight)
			} else if weight.Sign() > 0 {
				n.addLoad(f.admit(n, v), double(weight))
			}
		}
	}
	inner, err := f.readRows(ctx, n)
	if err != nil {
		return nil, err
	}
	if f.peeling, err = peel.Run(ctx, inner); err != nil {
		return nil, err
	}
	for i := range int32(inner.Order()) {
		later := f.peeling.In(i)
		n.nodes[i].unread = len(later) > 0
		if g.EdgeWeights == nil {
			n.addLoad(i, exact.Int(2*int64(len(later))))
			continue
		}
		for _, j := range later {
			n.addLoad(i, double(n.graph.weight(n.nodes[i].id, n.nodes[j].id)))
		}
	}
	return n, nil
}

// readRows hands the edges that leave the neighbourhood to their far ends, and returns
// the graph of the seeds' neighbours. Around hubs this one pass is most of the work.
func (f *frontier) readRows(ctx context.Context, n *network) (*csr.Graph, error) {
	neighbours, weighted := int32(len(n.nodes)), n.graph.isWeighted()
	inner := &csr.Graph{Start: make([]uint32, neighbours+1)}
	for i := range neighbours {
		v := n.nodes[i].id
		for _, u := range n.graph.Rows.Neighbours(v) {
			switch place := f.place.at(u); {
			case *place <= 0 && !weighted:
				*place--
			case *place == isSeed:
			case *place > 0 && *place <= neighbours:
				inner.Adj = append(inner.Adj, *place-1)
			default:
				n.addLoad(f.admit(n, u), n.graph.weight(v, u))
			}
		}
		inner.Start[i+1] = uint32(len(inner.Adj))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return inner, nil
}

// admit returns a node's place in the network, to which it adds the node if need be.
func (f *frontier) admit(n *network, v int32) int32 {
	place := f.place.at(v)
	if *place <= 0 {
		n.nodes = append(mem.Grow(n.nodes, 1), node{id: v, load: exact.Int(-int64(*place)), first: none, current: none, unread: true})
		*place = int32(len(n.nodes))
	}
	return *place - 1
}

// admitOverloaded admits the nodes that have more edges into the neighbourhood than
// a guess allows. With weights, all that have any are in the network already.
func (f *frontier) admitOverloaded(n *network, guess ratio) {
	if n.graph.isWeighted() {
		return
	}
	limit := new(big.Rat).Quo(guess.load.Rat(), guess.weight.Rat())
	most := new(big.Int).Quo(limit.Num(), limit.Denom()).Int64()
	for number, page := range f.place {
		for i := 0; page != nil && i < pageSize; i++ {
			if -int64(page[i]) > most {
				f.admit(n, int32(number*pageSize+i))
			}
		}
	}
}

// isNeighbour reports whether a node of the network is a neighbour of a seed.
func (f *frontier) isNeighbour(i int32) bool { return int(i) < len(f.peeling.Order) }

// readEdge moves a node's next unread edge into the network, unless it is there
// already or weighs nothing. It reports whether it did.
func (f *frontier) readEdge(n *network, i int32, guess ratio) bool {
	v, u := n.nodes[i].id, f.nextEnd(n, i)
	weight := n.graph.weight(v, u)
	if weight.Sign() == 0 {
		return false
	}
	known := len(n.nodes)
	j := f.admit(n, u)
	if len(n.nodes) > known {
		n.reset(j, guess)
	}
	halved := !f.isNeighbour(j)
	if halved && hasRead(&n.nodes[j], n.graph.Rows, v) {
		return false
	}
	n.link(edge{carrier: i, other: j, weight: weight, halved: halved}, guess)
	return true
}

// nextEnd reads the far end of a node's next edge. A neighbour of the seeds has to
// read only the edges that it carries.
func (f *frontier) nextEnd(n *network, i int32) int32 {
	v := &n.nodes[i]
	v.read++
	if f.isNeighbour(i) {
		later := f.peeling.In(i)
		v.unread = int(v.read) < len(later)
		return n.nodes[later[v.read-1]].id
	}
	row := n.graph.Rows.Neighbours(v.id)
	v.unread = int(v.read) < len(row)
	return readAfter(row, v.id, v.read-1)
}

// readAfter returns the entry of v's row that is read after count others. Each row
// is read round from a place of its own. If all began at the front, all would push
// their load to the same few hubs, which takes several times as long.
func readAfter(row []int32, v, count int32) int32 {
	const goldenRatio = 0x9e3779b9
	start := uint64(uint32(v)*goldenRatio) * uint64(len(row)) >> 32
	return row[(start+uint64(count))%uint64(len(row))]
}

// hasRead reports whether a node has got past its neighbour u, in its ascending row.
func hasRead(v *node, rows *csr.Graph, u int32) bool {
	if v.read == 0 || !v.unread {
		return !v.unread
	}
	first, next := readAfter(rows.Neighbours(v.id), v.id, 0), readAfter(rows.Neighbours(v.id), v.id, v.read)
	return uint32(u-first) < uint32(next-first)
}

// order returns the neighbourhood as for [answer.Around].
func (n *network) order() []int32 {
	var order []int32
	for _, i := range n.frontier.peeling.Order {
		order = append(order, n.nodes[i].id)
	}
	return append(order, n.seeds...)
}

// bestSuffix returns the best score of the suffixes of that order.
func (n *network) bestSuffix() ratio {
	suffix, best := n.ofSeeds, n.ofSeeds
	order := n.frontier.peeling.Order
	for rank := len(order) - 1; rank >= 0; rank-- {
		suffix = n.including(suffix, order[rank])
		if suffix.exceeds(best) {
			best = suffix
		}
	}
	return best
}

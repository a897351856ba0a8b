package weighted

import (
	"maps"
	"slices"
	"sync"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/flow/wideflow"
)

// match finds the kernel's arcs in an engine's split of them. It returns each
// as a tail and a head, and the arc of each share.
func (k *kernel) match(split answer.Split) (ends [][2]int32, shared []int32) {
	const none = -1
	n := len(k.nodes)
	// Each node gets a list of the shares of which it is the earlier end.
	first, next := mem.Filled[int32](n, none), make([]int32, len(split.Shares))
	for i, share := range split.Shares {
		earlier := min(share.Head, split.Arcs.Tail[share.Arc])
		next[i], first[earlier] = first[earlier], int32(i)
	}
	ends, shared = mem.Make[[2]int32](len(k.edges)), make([]int32, len(split.Shares))
	arcTo := mem.Make[uint32](n)
	for v := range int32(n) {
		for arc := k.peeling.Start[v]; arc < k.peeling.Start[v+1]; arc++ {
			later := k.peeling.Tail[arc]
			arcTo[later], ends[arc] = arc, [2]int32{v, later}
		}
		for _, tail := range split.Arcs.In(v) {
			if tail > v {
				ends[arcTo[tail]] = [2]int32{tail, v}
			}
		}
		for i := first[v]; i != none; i = next[i] {
			share := split.Shares[i]
			shared[i] = int32(arcTo[max(share.Head, split.Arcs.Tail[share.Arc])])
		}
	}
	return ends, shared
}

// A start is a solution in rounded weights, from which to go on in the true ones.
// It divides the nodes into classes, between which no arc is shared.
type start struct {
	ends    [][2]int32 // each arc's tail and head
	shares  []wideflow.Estimate
	class   []int32
	classes int32
}

// start uses up the narrow weights. An arc between two classes goes to the
// higher, where it need not have been if it was rounded to 0.
func (k *kernel) start(split answer.Split, class []int32, classes int) *start {
	ends, shared := k.match(split)
	s := &start{ends: ends, class: class, classes: int32(classes)}
	for arc, e := range ends {
		if class[e[0]] > class[e[1]] {
			ends[arc] = [2]int32{e[1], e[0]}
		}
	}
	for i, share := range split.Shares {
		if e := ends[shared[i]]; class[e[0]] == class[e[1]] {
			part := float64(share.Amount) / float64(max(share.Unit*k.narrow.Arc[shared[i]], 1))
			s.shares = append(s.shares, wideflow.Estimate{Edge: shared[i], Part: part})
		}
	}
	k.narrow, k.peeling = density.Weights{}, nil
	return s
}

// widen returns the network with the true weights.
func (k *kernel) widen(s *start) *wideflow.Network {
	return wideflow.New(wideflow.Start{Order: len(k.nodes), Edges: s.ends, Shares: s.shares, EdgeWeights: k.arcWeights, NodeWeights: k.nodeWeights})
}

// narrowSplit returns the graph's split for one of the kernel in exact 64-bit weights.
func (k *kernel) narrowSplit(split answer.Split) answer.Split {
	k.narrow = density.Weights{}
	return answer.Split{Listed: sync.OnceValue(func() answer.ListedSplit {
		listed := answer.ListedSplit{Heads: k.headsAsPruned()}
		ends, shared := k.match(split)
		for arc, e := range ends {
			listed.Heads[k.edges[arc]] = k.nodes[e[1]]
		}
		for i, share := range split.Shares {
			amount := exact.Int(share.Amount).Mul(k.arcUnit)
			listed.Shares = append(listed.Shares, answer.ExactShare{Edge: k.edges[shared[i]], Amount: amount, Unit: exact.Int(share.Unit)})
		}
		return listed
	})}
}

// wideSplit returns the graph's split for that of a solved network.
func (k *kernel) wideSplit(network *wideflow.Network) answer.Split {
	return answer.Split{Listed: sync.OnceValue(func() answer.ListedSplit {
		listed := answer.ListedSplit{Heads: k.headsAsPruned()}
		heads, handed := network.Split()
		for arc, head := range heads {
			listed.Heads[k.edges[arc]] = k.nodes[head]
		}
		unit := k.arcWeights.Unit().Rat()
		for _, arc := range slices.Sorted(maps.Keys(handed)) {
			amount := exact.Rat(handed[arc].Mul(handed[arc], unit))
			listed.Shares = append(listed.Shares, answer.ExactShare{Edge: k.edges[arc], Amount: amount, Unit: exact.Int(1)})
		}
		return listed
	})}
}

// headsAsPruned gives each edge to the end that was dropped first. A dropped
// node then carries no more than the degree for which it was dropped.
func (k *kernel) headsAsPruned() []int32 {
	heads := mem.Make[int32](len(k.g.Edges))
	for edge, e := range k.g.Edges {
		heads[edge] = e[1]
		if k.dropped[e[0]] < k.dropped[e[1]] {
			heads[edge] = e[0]
		}
	}
	return heads
}

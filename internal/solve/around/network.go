package around

import (
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

const none = -1

// A network is the part of the graph in which load moves.
type network struct {
	graph   graph
	seeds   []int32
	ofSeeds ratio // the edges among them, and their weight

	nodes []node
	edges []edge
	arcs  []arc // 2e leads from edge e's carrier to its other end, and 2e+1 back

	// frontier is nil once all the nodes that could be in the group are known.
	frontier *frontier
}

type node struct {
	// load is what the node carries before any moves, and excess what it carries
	// now beyond the guess, in the guess's unit.
	load, excess exact.Number

	id int32 // in the graph

	// label is a lower bound on the distance to a deficit. It is at most 1 while there
	// are unread edges.
	label          int32
	first, current int32 // in its list of arcs

	// read counts the edges that the frontier has read for it, and unread is true
	// while it has more.
	read   int32
	unread bool
}

// An edge starts out halved, or else wholly with its carrier.
type edge struct {
	carrier, other int32
	weight         exact.Number
	halved         bool
}

// start returns what the edge's ends carry before any moves.
func (e edge) start() (carrier, other exact.Number) {
	if e.halved {
		return e.weight, e.weight
	}
	return double(e.weight), exact.Number{}
}

type arc struct {
	to, next int32
	carried  exact.Number // by the node that it leaves
}

func (n *network) addLoad(i int32, load exact.Number) { n.nodes[i].load = n.nodes[i].load.Add(load) }

// reset sets a node's excess to what it is before any moves.
func (n *network) reset(i int32, guess ratio) {
	v := &n.nodes[i]
	v.excess = v.load.Mul(guess.weight).Add(guess.load.Mul(n.graph.NodeWeights.At(int(v.id))).Neg())
}

// link adds an edge and its two arcs.
func (n *network) link(e edge, guess ratio) {
	carrier, other, first := &n.nodes[e.carrier], &n.nodes[e.other], int32(len(n.arcs))
	forth, back := e.start()
	n.edges = append(mem.Grow(n.edges, 1), e)
	n.arcs = append(mem.Grow(n.arcs, 2), arc{e.other, carrier.first, forth.Mul(guess.weight)}, arc{e.carrier, other.first, back.Mul(guess.weight)})
	carrier.first, other.first = first, first+1
}

// including returns a set's score with one more node, which must carry only edges
// into the set.
func (n *network) including(set ratio, i int32) ratio {
	v := &n.nodes[i]
	return ratio{set.load.Add(v.load), set.weight.Add(n.graph.NodeWeights.At(int(v.id)))}
}

// score returns that of the seeds and the whole network, once that has no frontier.
func (n *network) score() ratio {
	score := n.ofSeeds
	for i := range n.nodes {
		score = n.including(score, int32(i))
	}
	return score
}

func (n *network) members() []int32 {
	members := slices.Clone(n.seeds)
	for i := range n.nodes {
		members = append(members, n.nodes[i].id)
	}
	slices.Sort(members)
	return members
}

func (n *network) isAllSourceSide() bool {
	return !slices.ContainsFunc(n.nodes, func(v node) bool { return v.label != sourceSide })
}

// keepSourceSide drops the nodes that can reach a deficit, with their edges, of which the
// source side carries nothing. It appends to parts how those edges lie, and if last is
// true how all the others do.
func (n *network) keepSourceSide(parts []answer.Part, guess ratio, last bool) []answer.Part {
	place := make([]int32, len(n.nodes))
	var nodes []node
	for i := range n.nodes {
		place[i] = none
		if v := &n.nodes[i]; v.label == sourceSide {
			place[i] = int32(len(nodes))
			nodes = append(nodes, node{id: v.id, load: v.load})
		}
	}
	edges, unit := n.edges[:0], double(guess.weight)
	for number, e := range n.edges {
		forth, back := e.start()
		carrier, other := place[e.carrier], place[e.other]
		kept := carrier != none && other != none
		if carried := n.arcs[2*number].carried; (last || !kept) && carried.Cmp(forth.Mul(guess.weight)) != 0 {
			parts = append(parts, answer.Part{Carrier: n.nodes[e.carrier].id, Other: n.nodes[e.other].id, Amount: carried, Unit: unit})
		}
		switch {
		case kept:
			e.carrier, e.other = carrier, other
			edges = append(edges, e)
		case carrier != none:
			nodes[carrier].load = nodes[carrier].load.Add(forth.Neg())
		case other != none:
			nodes[other].load = nodes[other].load.Add(back.Neg())
		}
	}
	n.nodes, n.edges, n.frontier = nodes, edges, nil
	return parts
}

// Package wideflow splits the weight of edges between their ends in integers of
// any length. It finishes what the other engines have solved in rounded weights.
//
// Like package pseudoflow it is Hochbaum's algorithm (Operations Research 56(4),
// 2008), in which only the edges of a spanning forest are divided. So a long
// number is held for each node, and an edge is just an index into the weights.
// Fitting the forest of a rounded solution to the true weights takes one pass,
// and as a rule leaves nothing more to do. Any other start is slower but as right.
package wideflow

import (
	"math"
	"math/big"

	"gdense.example/internal/mem"
)

const (
	none = -1

	// closed is the label of a node that is not being solved, or is known to be
	// too dense.
	closed = math.MaxInt32
)

// A Start is a graph with an approximate split of its edges.
type Start struct {
	Order int

	// Edges holds each edge's tail and head. The head carries it, less any share.
	Edges [][2]int32

	// Shares should form a forest in which each node is the head of the edge to
	// its parent, but may hold cycles.
	Shares []Estimate

	// Every weight must be positive.
	EdgeWeights, NodeWeights Integers
}

// Integers is a list of long integers. Each method sets z and returns it.
type Integers interface {
	Get(z *big.Int, i int) *big.Int
	Sum(z *big.Int, places []int32) *big.Int
}

// An Estimate is about the part of an edge, from 0 to 1, that its tail carries.
type Estimate struct {
	Edge int32
	Part float64
}

// A Network holds a graph's edges while they are split. It moves links: a link
// is an edge, or one of two portions into which an edge has been cut.
type Network struct {
	edges                    [][2]int32
	edgeWeights, nodeWeights Integers
	portions                 []portion // link len(edges)+i is portions[i]

	nodes []node

	// far and link have a row for each node, with space for all its links. The
	// row lists those that it carries whole, and their other ends.
	far, link []int32

	label  []int32 // a lower bound on the distance to a node with a deficit
	levels []level // by label
	top    int32   // no higher label has a root with excess

	unit                *big.Int // the amount that stands for a weight of 1
	weight, spare, held big.Int
	queue               []int32

	allowance int64 // how many more steps through the forest may be taken
}

type portion struct {
	edge   int32
	weight big.Int
}

type node struct {
	whole  big.Int  // the weight of the links in its row
	excess big.Int  // its load above capacity, which is 0 unless it is a root
	kept   big.Int  // what it carries of the link to its parent
	unit   *big.Int // of its last solve

	begin, scan, end uint32 // of its row; no link before scan leads to a lower label

	up                  int32 // the link to its parent
	parent, child       int32
	left, right, cursor int32 // its siblings, and the next child to search
}

// A level is the nodes that have one label.
type level struct {
	size  int32
	roots []int32 // those with excess
}

// New returns the network of a start, whose edges it keeps.
func New(s Start) *Network {
	n := &Network{edges: s.Edges, edgeWeights: s.EdgeWeights, nodeWeights: s.NodeWeights,
		nodes: mem.Make[node](s.Order), label: mem.Filled[int32](s.Order, closed), allowance: math.MaxInt64}
	for i := range n.nodes {
		n.nodes[i].parent, n.nodes[i].child = none, none
	}
	cycles := n.plant(s.Shares)
	n.layOutRows(cycles)
	shared := make([]bool, len(s.Edges))
	for _, share := range s.Shares {
		shared[share.Edge] = true
	}
	for edge, e := range s.Edges {
		if !shared[edge] {
			n.list(e[1], e[0], int32(edge))
		}
	}
	for i := range n.nodes {
		v := &n.nodes[i]
		n.edgeWeights.Sum(&v.whole, n.link[v.begin:v.end])
	}
	for _, share := range cycles {
		n.cut(share)
	}
	return n
}

// plant makes a spanning forest of the shared edges, and returns the others. Its
// roots are, where there are any, the nodes that are the head of none.
func (n *Network) plant(shares []Estimate) (cycles []Estimate) {
	first, next := mem.Filled[int32](len(n.nodes), none), make([][2]int32, len(shares)) // each node's list of shares
	isHead, reached, used := make([]bool, len(n.nodes)), make([]bool, len(n.nodes)), make([]bool, len(shares))
	for i, share := range shares {
		for end, v := range n.edges[share.Edge] {
			next[i][end], first[v] = first[v], int32(i)
		}
		isHead[n.edges[share.Edge][1]] = true
	}
	grow := func(root int32) {
		reached[root], n.queue = true, append(n.queue[:0], root)
		for done := 0; done < len(n.queue); done++ {
			v := n.queue[done]
			for i := first[v]; i != none; {
				e, end := n.edges[shares[i].Edge], 0
				if e[1] == v {
					end = 1
				}
				if u := e[1-end]; !reached[u] {
					reached[u], used[i], n.queue = true, true, append(n.queue, u)
					n.hang(u, v, shares[i].Edge)
				}
				i = next[i][end]
			}
		}
	}
	for _, heads := range []bool{false, true} {
		for v := range int32(len(n.nodes)) {
			if isHead[v] == heads && !reached[v] {
				grow(v)
			}
		}
	}
	for i, share := range shares {
		if !used[i] {
			cycles = append(cycles, share)
		}
	}
	return cycles
}

func (n *Network) layOutRows(cycles []Estimate) {
	length := mem.Make[uint32](len(n.nodes))
	for _, e := range n.edges {
		length[e[0]]++
		length[e[1]]++
	}
	for _, share := range cycles {
		for _, v := range n.edges[share.Edge] {
			length[v]++
		}
	}
	var begin uint32
	for i := range n.nodes {
		n.nodes[i].begin, n.nodes[i].end = begin, begin
		begin += length[i]
	}
	n.far, n.link = mem.Make[int32](int(begin)), mem.Make[int32](int(begin))
}

// cut gives each end of a shared edge its part as a link of its own. The forest
// has no place for the edge, and rounding it would spoil the start.
func (n *Network) cut(share Estimate) {
	const precision = 52
	var parts [2]big.Int
	weight := n.edgeWeights.Get(&parts[1], int(share.Edge))
	parts[0].Rsh(parts[0].Mul(weight, big.NewInt(int64(share.Part*(1<<precision)))), precision)
	parts[1].Sub(weight, &parts[0])
	e := n.edges[share.Edge]
	for end := range parts {
		if parts[end].Sign() > 0 {
			n.portions = append(n.portions, portion{share.Edge, parts[end]})
			n.carry(e[end], e[1-end], int32(len(n.edges)+len(n.portions)-1))
		}
	}
}

// weightOf returns a link's weight, which holds until the next call.
func (n *Network) weightOf(link int32) *big.Int {
	if int(link) >= len(n.edges) {
		return &n.portions[int(link)-len(n.edges)].weight
	}
	return n.edgeWeights.Get(&n.weight, int(link))
}

func (n *Network) list(i, far, link int32) {
	v := &n.nodes[i]
	n.far[v.end], n.link[v.end] = far, link
	v.end++
}

// carry gives node i the whole of a link.
func (n *Network) carry(i, far, link int32) {
	n.list(i, far, link)
	whole := &n.nodes[i].whole
	whole.Add(whole, n.weightOf(link))
}

// hang makes a root the child of another node.
func (n *Network) hang(i, parent, link int32) {
	v, sibling := &n.nodes[i], n.nodes[parent].child
	v.parent, v.up, v.left, v.right = parent, link, none, sibling
	n.nodes[parent].child = i
	if sibling != none {
		n.nodes[sibling].left = i
	}
}

// unhang makes a node a root.
func (n *Network) unhang(i int32) {
	v := &n.nodes[i]
	if v.right != none {
		n.nodes[v.right].left = v.left
	}
	if v.left != none {
		n.nodes[v.left].right = v.right
	} else {
		n.nodes[v.parent].child = v.right
	}
	v.parent = none
}

// Density returns the weight that a set carries and that of its nodes, in the
// units of their integers. A link of the forest counts wholly for the child.
func (n *Network) Density(set []int32) (weight, size *big.Int) {
	weight = new(big.Int)
	for _, i := range set {
		v := &n.nodes[i]
		weight.Add(weight, &v.whole)
		if v.parent != none {
			weight.Add(weight, n.weightOf(v.up))
		}
	}
	return weight, n.nodeWeights.Sum(new(big.Int), set)
}

// Carried returns the other ends of the links that a node carries whole.
func (n *Network) Carried(i int32) []int32 { return n.far[n.nodes[i].begin:n.nodes[i].end] }

// Split returns the end that carries each edge, and for some edges the weight
// that it hands to the other end, in the unit of the edges' integers. Every node
// of a tree must have been solved.
func (n *Network) Split() (heads []int32, handed map[int32]*big.Rat) {
	heads, handed = mem.Make[int32](len(n.edges)), make(map[int32]*big.Rat)
	for edge, e := range n.edges {
		heads[edge] = e[1]
	}
	// give notes an amount that node v carries of a link that is not a whole edge.
	give := func(v, link int32, amount, unit *big.Int) {
		edge := link
		if int(link) >= len(n.edges) {
			edge = n.portions[int(link)-len(n.edges)].edge
		}
		if v != heads[edge] {
			share := new(big.Rat).SetFrac(amount, unit)
			if earlier := handed[edge]; earlier != nil {
				share.Add(share, earlier)
			}
			handed[edge] = share
		}
	}
	one := big.NewInt(1)
	for i := range int32(len(n.nodes)) {
		v := &n.nodes[i]
		for _, link := range n.link[v.begin:v.end] {
			if int(link) < len(n.edges) {
				heads[link] = i
			} else {
				give(i, link, n.weightOf(link), one)
			}
		}
		if v.parent != none {
			give(i, v.up, &v.kept, v.unit)
			give(v.parent, v.up, n.spare.Sub(n.spare.Mul(n.weightOf(v.up), v.unit), &v.kept), v.unit)
		}
	}
	return heads, handed
}

package peel

import (
	"context"
	"math"

	"gdense.example/internal/mem"
)

const (
	// One in fewInNodes counts as few. With more slack than that, paths from the peel's
	// orientation are short. With less excess, as on a torus that is numbered row by
	// row, there are few of them.
	fewInNodes = 64

	// visitsPerNode limits the searches. A sphere needs about 11.
	visitsPerNode = 32
)

// reaches are the numbers of nodes that a search may visit, pass by pass. On a sphere,
// one unlimited pass takes twice the visits, and finer steps a third more.
var reaches = [...]int{16, 256, 4096, math.MaxInt}

// Evened returns the kernel with a better first orientation, if it holds a tight core
// with a geometry, such as a triangulated surface. Otherwise it returns the kernel
// itself. No suffix of the peel may be denser than the bound.
//
// A core is tight if its edges fill nearly all nodes to the bound. The peel then
// leaves the excess at one end of the graph and the deficits at the other. Halving
// each edge leaves them side by side, where short searches cancel them. The solvers
// of one peeling share this work. As in [Kernel.Localized], the nodes are renumbered.
func (k Kernel) Evened(ctx context.Context, bound int32) Kernel {
	core := k.Core(int64(bound) + 1)
	if !core.needsEvening(bound) {
		return k
	}
	// Only one bound is tight: a core that fills a higher one is denser than this.
	k.evenOnce.Do(func() {
		if local := core.Localized(); local.IsLocalized() {
			e := halved(local, bound)
			e.relieveAll(ctx)
			local.Oriented = *local.Merge(e.row)
			k.even = local.Peeling
		}
	})
	if k.even == nil {
		return k
	}
	return Kernel{Peeling: k.even, First: k.First, asPeeled: k.All()}
}

// needsEvening reports whether a core is tight, and its peel has left much to move.
func (k Kernel) needsEvening(bound int32) bool {
	few := int64(k.Len()) / fewInNodes
	if slack := int64(bound)*int64(k.Len()) - k.Size(); slack >= few {
		return false
	}
	var excess int64
	for i := range k.Len() {
		excess += int64(max(k.Indegree(i)-bound, 0))
	}
	return excess >= few
}

// An evener is an orientation of a kernel whose paths can be reversed.
type evener struct {
	bound  int32
	nodes  []evenNode
	tails  []int32 // a row for each node, as long as its degree
	queue  []visit
	search uint32
}

type evenNode struct {
	row      uint32
	indegree int32
	search   uint32 // the last that reached it
}

// A visit says how a search came to a node: by an arc in the row of an earlier visit's.
type visit struct {
	node, from int32
	arc        uint32
}

// halved starts with every edge halved, and gives each in turn to the end that then
// carries less. So no imbalance moves far.
func halved(k Kernel, bound int32) *evener {
	start := k.RowStarts()
	e := &evener{bound: bound, nodes: mem.Make[evenNode](int(k.Len())), tails: mem.Make[int32](int(start[k.Len()]))}
	halves := mem.Make[int32](len(e.nodes))
	for i := range e.nodes {
		e.nodes[i].row, halves[i] = start[i], int32(start[i+1]-start[i])
	}
	for i := range k.Len() {
		for arc, end := k.Arcs(i); arc < end; arc++ {
			head, tail := i, k.Row[k.Tail[arc]]-k.First
			// Ties go by a hash, since any fixed rule would add up to a drift.
			if tie := int32(arc * 0x9e3779b1 >> 31); halves[tail]-tie < halves[head] {
				head, tail = tail, head
			}
			halves[head]++
			halves[tail]--
			e.add(head, tail)
		}
	}
	return e
}

func (e *evener) row(i int32) []int32 { return e.tails[e.nodes[i].row:][:e.nodes[i].indegree] }

func (e *evener) add(head, tail int32) {
	v := &e.nodes[head]
	e.tails[v.row+uint32(v.indegree)] = tail
	v.indegree++
}

// relieveAll brings nodes down to the bound, within linear time. Near deficits go
// first, so that a search does not take one that a neighbour needs.
func (e *evener) relieveAll(ctx context.Context) {
	allowance := visitsPerNode * int64(len(e.nodes))
	for _, reach := range reaches {
		for i := range int32(len(e.nodes)) {
			for relieved := true; relieved && e.nodes[i].indegree > e.bound; {
				relieved = e.relieve(i, reach)
				allowance -= int64(len(e.queue))
				boundTooLow := !relieved && len(e.queue) < reach
				if boundTooLow || allowance < 0 || ctx.Err() != nil {
					return
				}
			}
		}
	}
}

// relieve reverses a shortest path to a node below the bound, unless there is none
// among about the nearest reach nodes.
func (e *evener) relieve(source int32, reach int) bool {
	e.search++
	nodes, search, queue := e.nodes, e.search, append(e.queue[:0], visit{node: source})
	nodes[source].search = search
	for done := 0; done < len(queue) && len(queue) < reach; done++ {
		v := nodes[queue[done].node]
		for arc := v.row; arc < v.row+uint32(v.indegree); arc++ {
			u := e.tails[arc]
			if nodes[u].search == search {
				continue
			}
			nodes[u].search, queue = search, append(queue, visit{u, int32(done), arc})
			if nodes[u].indegree < e.bound {
				e.queue = queue
				e.reverse()
				return true
			}
		}
	}
	e.queue = queue
	return false
}

// reverse turns the path to the last visit. An inner node's new arc takes the place
// of its old one.
func (e *evener) reverse() {
	last := e.queue[len(e.queue)-1]
	e.add(last.node, e.queue[last.from].node)
	for ; last.from > 0; last = e.queue[last.from] {
		e.tails[last.arc] = e.queue[e.queue[last.from].from].node
	}
	source := &e.nodes[e.queue[0].node]
	source.indegree--
	e.tails[last.arc] = e.tails[source.row+uint32(source.indegree)]
}

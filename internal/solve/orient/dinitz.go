package orient

import (
	"context"
	"errors"
)

// Where paths are short, the phases together visit fewer nodes than there are
// edges. Past this allowance, paths are long and each phase finds only a few.
const (
	visitsPerEdge = 2
	freeVisits    = 1 << 14
)

var errStalled = errors.New("orient: too many phases")

// drain reverses paths until no node is overloaded. If it cannot, it returns
// the nodes that the overloaded ones reach: all full, with no arc from outside.
func (n *Network) drain(ctx context.Context) ([]int32, error) {
	sourceSide, err := n.runPhases(ctx)
	if errors.Is(err, errStalled) {
		return n.drainByHalves(ctx)
	}
	return sourceSide, err
}

// RelieveLast tries to bring the last count nodes of a balanced kernel one below
// the bound. It gives up where that is impossible or slow.
func (n *Network) RelieveLast(ctx context.Context, count int) {
	for i := max(len(n.nodes)-count, 0); i < len(n.nodes); i++ {
		n.nodes[i].deficit--
	}
	// However far it gets, no node ends above the bound.
	_, _ = n.runPhases(ctx)
}

// runPhases is drain by Dinitz's phases, from all overloaded nodes at once. Each
// costs time in proportion to the part of the kernel that it reaches.
func (n *Network) runPhases(ctx context.Context) ([]int32, error) {
	var overloaded []int32
	for i := range n.nodes {
		if n.nodes[i].deficit < 0 {
			overloaded = append(overloaded, int32(i))
		}
	}
	for allowance := visitsPerEdge*n.kernel.Size() + freeVisits; len(overloaded) > 0; {
		if allowance < 0 {
			return nil, errStalled
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reached, deficit := n.setLevels(overloaded)
		allowance -= int64(len(reached))
		remaining := overloaded[:0]
		for _, i := range overloaded {
			if deficit > 0 && !n.relieve(i) {
				remaining = append(remaining, i)
			}
		}
		for _, i := range reached {
			n.level[i], n.nodes[i].scanned = 0, 0
		}
		if deficit == 0 {
			return reached, nil
		}
		overloaded = remaining
	}
	return nil, nil
}

// setLevels numbers the nodes by distance from the overloaded ones, from 1, and
// returns those it reached and their deficit. It goes on past the nearest deficit
// until there is enough for the whole excess, which saves phases.
func (n *Network) setLevels(overloaded []int32) (reached []int32, deficit int64) {
	level, queue := n.level, n.queue
	var excess int64
	for _, i := range overloaded {
		level[i] = 1
		excess -= int64(n.nodes[i].deficit)
	}
	done, queued := 0, copy(queue, overloaded)
	for next := int32(2); done < queued && deficit < excess; next++ {
		for end := queued; done < end; done++ {
			for _, u := range n.Tails(queue[done]) {
				if level[u] == 0 {
					level[u] = next
					queue[queued] = u
					queued++
				}
			}
		}
		for _, u := range queue[done:queued] {
			deficit += int64(n.nodes[u].deficit)
		}
	}
	return queue[:queued], deficit
}

// relieve reverses rising paths from an overloaded node to nodes with a deficit,
// and reports whether that was enough.
func (n *Network) relieve(source int32) bool {
	path := append(n.path[:0], source)
	for len(path) > 0 && n.nodes[source].deficit < 0 {
		i := path[len(path)-1]
		u, ok := n.risingArc(i)
		switch {
		case !ok:
			n.level[i] = -1 // a dead end for the rest of the phase
			path = path[:len(path)-1]
		case n.nodes[u].deficit > 0:
			n.reverse(path, u)
			path = path[:1]
		default:
			path = append(path, u)
		}
	}
	n.path = path
	return n.nodes[source].deficit >= 0
}

// risingArc moves a node's scan on to an arc from the next level.
func (n *Network) risingArc(i int32) (tail int32, ok bool) {
	v, level, next := &n.nodes[i], n.level, n.level[i]+1
	tails := n.Tails(i)
	for j := int(v.scanned); j < len(tails); j++ {
		if level[tails[j]] == next {
			v.scanned = int32(j)
			return tails[j], true
		}
	}
	return 0, false
}

// reverse turns the arc at the scan of each node on a path. An inner node's new
// arc takes the place of its old one.
func (n *Network) reverse(path []int32, sink int32) {
	source := &n.nodes[path[0]]
	source.indegree--
	source.deficit++
	n.tails[source.row+int(source.scanned)] = n.tails[source.row+int(source.indegree)]
	for j, i := range path[1:] {
		v := &n.nodes[i]
		n.tails[v.row+int(v.scanned)] = path[j]
		v.scanned++
	}
	v := &n.nodes[sink]
	n.tails[v.row+int(v.indegree)] = path[len(path)-1]
	v.indegree++
	v.deficit--
}

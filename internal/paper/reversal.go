package paper

import "gdense.example/internal/mem"

// pathReversal is Venkateswaran's algorithm (§1.2), in O(m²) time. It takes a
// node of the highest indegree k, and reverses a path that leads to it from one
// of indegree k-2 or less. If there is none, the nodes that lead to it hold more
// than k-1 edges each on average, so k is least.
func pathReversal(s *search) error {
	if err := s.preprocess(); err != nil {
		return err
	}
	if err := greedily(s, whole(0)); err != nil {
		return err
	}
	// Against a guess of 0, a node's excess is its indegree.
	if err := s.measure(whole(0), false); err != nil {
		return err
	}
	n := s.kernel.Order()
	r := reverser{search: s, seen: make([]bool, n), via: mem.Make[uint32](n), queue: mem.Make[int32](n)[:0]}
	for k := s.upper.ceil(); ; k-- {
		s.upper = whole(k)
		s.report()
		s.work.Tests++
		for v, indegree := range s.net.Excess {
			if indegree < k {
				continue
			}
			relieved, err := r.relieve(int32(v))
			if err != nil {
				return err
			}
			if !relieved {
				if err := s.offer(r.queue, false); err != nil {
					return err
				}
				return s.settle(nil)
			}
		}
	}
}

type reverser struct {
	*search
	seen  []bool
	via   []uint32 // the arc by which each node was reached
	queue []int32
}

// relieve lowers the indegree of a node by one if it can. If not, it leaves in
// queue the nodes that lead to it.
func (r *reverser) relieve(top int32) (bool, error) {
	net := r.net
	for _, v := range r.queue {
		r.seen[v] = false
	}
	r.seen[top], r.queue = true, append(r.queue[:0], top)
	for i := 0; i < len(r.queue); i++ {
		if err := r.ctx.Err(); err != nil {
			return false, err
		}
		for a, end := net.Start[r.queue[i]], net.Start[r.queue[i]+1]; a < end; a++ {
			u := net.Adj[a]
			if net.Cap[a] == 0 || r.seen[u] {
				continue
			}
			r.seen[u], r.via[u], r.queue = true, a, append(r.queue, u)
			if net.Excess[u] <= net.Excess[top]-2 {
				r.reversePath(top, u)
				return true, nil
			}
		}
	}
	return false, nil
}

func (r *reverser) reversePath(top, end int32) {
	net, arcs := r.net, 2
	net.Excess[top]--
	net.Excess[end]++
	for v := end; v != top; v = net.Adj[net.Mate[r.via[v]]] {
		net.Push(r.via[v], 1)
		arcs++
	}
	r.work.Phases++
	r.work.LongestPath = max(r.work.LongestPath, arcs)
}

package maxflow

import (
	"context"
	"slices"
)

// Dinitz is Dinitz's algorithm: each phase finds a blocking flow along the
// shortest augmenting paths. It takes O(n²m) time, and O(m·min(√m, n^⅔)) where
// only the source and sink arcs have capacities above 2 (Blumenstock, §3.2).
type Dinitz struct {
	// MaxPhases, if positive, stops a run once every augmenting path has more
	// arcs between nodes than that. Paths grow with each phase, so no run
	// takes more phases.
	MaxPhases int

	level   []int32
	current []uint32 // the first arc of each node that the phase may still use
	queue   []int32
	path    []uint32
}

// none stands for no node, and for the level of a node that has none.
const none = -1

// Run implements [Engine].
func (d *Dinitz) Run(ctx context.Context, net *Network) (Outcome, error) {
	n := net.Order()
	d.level, d.current, d.queue = sized(d.level, n), sized(d.current, n), sized(d.queue, n)
	var out Outcome
	for {
		depth, err := d.layer(ctx, net)
		if err != nil {
			return out, err
		}
		out.Stopped = d.MaxPhases > 0 && int(depth) > d.MaxPhases
		if depth == none || out.Stopped {
			out.Cut = slices.Clone(d.queue)
			return out, nil
		}
		out.Phases++
		out.LongestPath = int(depth) + 2
		copy(d.current, net.Start)
		for _, source := range d.queue {
			if d.level[source] > 0 {
				break
			}
			if err := d.drain(ctx, net, source, depth); err != nil {
				return out, err
			}
		}
	}
}

// layer searches breadth first from all excesses, and returns the level of the
// nearest deficit, or none.
func (d *Dinitz) layer(ctx context.Context, net *Network) (int32, error) {
	level, queue := d.level, d.queue[:0]
	for v, excess := range net.Excess {
		level[v] = none
		if excess > 0 {
			level[v] = 0
			queue = append(queue, int32(v))
		}
	}
	depth := int32(none)
	for i := 0; i < len(queue) && level[queue[i]] != depth; i++ {
		if err := ctx.Err(); err != nil {
			return none, err
		}
		v := queue[i]
		caps := net.Cap[net.Start[v]:net.Start[v+1]]
		for j, u := range net.Neighbours(v) {
			if level[u] == none && caps[j] > 0 {
				level[u] = level[v] + 1
				queue = append(queue, u)
				if net.Excess[u] < 0 {
					depth = level[u]
				}
			}
		}
	}
	d.queue = queue
	return depth, nil
}

// drain sends a source's excess down the levels until it is gone or blocked.
func (d *Dinitz) drain(ctx context.Context, net *Network, source, depth int32) error {
	d.path = d.path[:0]
	for net.Excess[source] > 0 {
		v := source
		if len(d.path) > 0 {
			v = net.Adj[d.path[len(d.path)-1]]
		}
		if net.Excess[v] < 0 {
			d.augment(net, source, v)
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if d.level[v] < depth && d.advance(net, v) {
			continue
		}
		d.level[v] = none
		if v == source {
			break
		}
		d.path = d.path[:len(d.path)-1]
	}
	return nil
}

// advance extends the path from its end v to the next level, if it can.
func (d *Dinitz) advance(net *Network, v int32) bool {
	next := d.level[v] + 1
	for a, end := d.current[v], net.Start[v+1]; a < end; a++ {
		if d.level[net.Adj[a]] == next && net.Cap[a] > 0 {
			d.current[v] = a
			d.path = append(d.path, a)
			return true
		}
	}
	return false
}

// augment sends what the path can take, and cuts it at its first full arc.
func (d *Dinitz) augment(net *Network, source, sink int32) {
	amount := min(net.Excess[source], -net.Excess[sink])
	for _, a := range d.path {
		amount = min(amount, net.Cap[a])
	}
	net.Excess[source] -= amount
	net.Excess[sink] += amount
	for i, a := range slices.Backward(d.path) {
		net.Push(a, amount)
		if net.Cap[a] == 0 {
			d.path = d.path[:i]
		}
	}
}

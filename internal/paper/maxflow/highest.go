package maxflow

import "context"

// HighestLabel is push-relabel that always discharges a highest active node,
// with Cherkassky and Goldberg's gap and global relabelling heuristics. It
// takes O(n²√m) time.
type HighestLabel struct {
	preflow
	all, active    lists // the nodes below far, by label
	top, topActive int32 // no list above these holds a node
	queue          []int32
}

// Run implements [Engine].
func (h *HighestLabel) Run(ctx context.Context, net *Network) (Outcome, error) {
	h.resize(net)
	if err := h.relabelAll(ctx, net); err != nil {
		return Outcome{}, err
	}
	return h.discharge(ctx, net)
}

// Parametric is Gallo, Grigoriadis and Tarjan's use of [HighestLabel]: each run
// on the same network goes on from the labels of the last, so that a whole
// series of runs has the time bound of one.
//
// Between runs the caller may change the excesses, and any capacity that is not
// 0. The labels survive as long as that gives no node a new deficit.
type Parametric struct {
	engine HighestLabel
	last   *Network
}

// Run implements [Engine].
func (p *Parametric) Run(ctx context.Context, net *Network) (out Outcome, err error) {
	if h := &p.engine; p.labelsHold(net) {
		h.enlist(net)
		out, err = h.discharge(ctx, net)
	} else {
		out, err = h.Run(ctx, net)
	}
	p.last = net
	if err != nil {
		p.last = nil
	}
	return out, err
}

func (p *Parametric) labelsHold(net *Network) bool {
	if net != p.last {
		return false
	}
	for v, excess := range net.Excess {
		if excess < 0 && p.engine.label[v] > 0 {
			return false
		}
	}
	return true
}

// relabelAll is the global relabelling: it makes every label exact.
func (h *HighestLabel) relabelAll(ctx context.Context, net *Network) (err error) {
	if h.queue, err = net.distances(ctx, h.label, sized(h.queue, net.Order())); err == nil {
		h.enlist(net)
	}
	return err
}

// enlist files the nodes under their labels.
func (h *HighestLabel) enlist(net *Network) {
	n := net.Order()
	h.all.reset(n, n)
	h.active.reset(n, n)
	h.top, h.topActive = none, none
	copy(h.current, net.Start)
	for v := range h.far {
		h.file(net, v)
	}
}

func (h *HighestLabel) file(net *Network, v int32) {
	if label := h.label[v]; label < h.far {
		h.all.prepend(label, v)
		h.top = max(h.top, label)
		if net.Excess[v] > 0 {
			h.wake(v)
		}
	}
}

func (h *HighestLabel) wake(v int32) {
	h.active.prepend(h.label[v], v)
	h.topActive = max(h.topActive, h.label[v])
}

// discharge pushes and relabels until no node is active.
func (h *HighestLabel) discharge(ctx context.Context, net *Network) (out Outcome, err error) {
	// A global relabelling is due when single ones have cost about as much. Costs are
	// counted in arcs scanned, with nodeCost more for each node.
	const nodeCost = 12
	period, spent := nodeCost*int64(net.Order())+int64(len(net.Adj)), int64(0)
	wake := h.wake
	for h.topActive != none {
		label := h.topActive
		v := h.active.first[label]
		if v == none {
			h.topActive--
			continue
		}
		if err := ctx.Err(); err != nil {
			return out, err
		}
		h.active.remove(label, v)
		h.push(net, v, wake)
		if net.Excess[v] == 0 {
			continue
		}
		out.Relabels++
		if h.all.first[label] == v && h.all.next[v] == none {
			h.closeGap(label)
			continue
		}
		h.all.remove(label, v)
		h.relabel(net, v)
		h.file(net, v)
		spent += nodeCost + int64(net.Degree(v))
		if spent > period {
			spent = 0
			if err := h.relabelAll(ctx, net); err != nil {
				return out, err
			}
		}
	}
	out.Cut, err = net.SourceSide(ctx)
	return out, err
}

// closeGap gives up on the nodes from a label on, whose last node has to rise:
// no path to a deficit can skip a label.
func (h *HighestLabel) closeGap(label int32) {
	for ; h.top >= label; h.top-- {
		for v := h.all.first[h.top]; v != none; v = h.all.next[v] {
			h.label[v] = h.far
		}
		h.all.first[h.top] = none
	}
}

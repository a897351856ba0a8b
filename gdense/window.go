package gdense

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
)

// A Window keeps a [Live] graph to the edges of the latest insertions, as for a
// stream of messages of which only the recent ones count. An edge leaves once its
// latest insertion is no longer among them, so inserting it again renews it.
//
// It is made by [NewWindow]. Insert and Remove may not run beside any other call.
type Window struct {
	live *Live

	// The edges of start never expire, unless they have been removed once.
	start            *adapters.Graph
	removedFromStart map[idPair]bool

	// ring holds the latest insertions, and grows to width. An insertion that has
	// nothing to expire holds the zero pair, which is no edge.
	ring          []idPair
	width, oldest int

	// stale counts the entries of a pair in the ring that a removal or a later
	// insertion has overtaken. They are always its oldest ones. Counting those,
	// rather than dating every edge, leaves the map empty for most streams.
	stale map[idPair]int
}

// An idPair holds the IDs of an edge's ends, the lower first.
type idPair [2]int64

func newIDPair(xid, yid int64) idPair { return idPair{min(xid, yid), max(xid, yid)} }

// NewWindow returns a window over the last width insertions. Its graph begins as
// [NewLive] makes it from start, or empty if start is nil. The edges of start stay
// until they are removed.
func NewWindow(ctx context.Context, start graph.Graph, width int) (*Window, error) {
	if width < 1 {
		return nil, fmt.Errorf("%w: the width of a window is %d; it must be at least 1", ErrOption, width)
	}
	if start == nil {
		start = new(Live)
	}
	converted, err := adapters.FromGonumContext(ctx, start)
	if err != nil {
		return nil, err
	}
	live, err := NewLive(ctx, converted)
	if err != nil {
		return nil, err
	}
	return &Window{live: live, start: converted, removedFromStart: map[idPair]bool{}, width: width, stale: map[idPair]int{}}, nil
}

// Graph returns the graph of the edges in the window. It is the same graph after
// every change, and only the window may add or remove its edges. Its nodes stay
// when their edges have left.
func (w *Window) Graph() *Live { return w.live }

// Insert joins the nodes with the given IDs, and reports whether they were not
// joined. If the window is full, its oldest insertion expires first, within the
// same change of the graph. A self-loop takes its place in the window, but adds
// only its node.
func (w *Window) Insert(xid, yid int64) (added bool) {
	w.live.Batch(func() {
		w.expire()
		e := newIDPair(xid, yid)
		added = xid != yid && w.live.AddEdge(xid, yid)
		switch {
		case added:
		case xid == yid:
			w.live.ensureNode(xid)
			e = idPair{}
		case w.isFromStart(e):
			e = idPair{}
		default:
			w.stale[e]++
		}
		w.push(e)
	})
	return added
}

// Remove removes the edge between the nodes with the given IDs before its time,
// and reports whether there was one. A removal takes no place in the window.
func (w *Window) Remove(xid, yid int64) (removed bool) {
	size := w.live.Size()
	w.live.RemoveEdge(xid, yid)
	if w.live.Size() == size {
		return false
	}
	if e := newIDPair(xid, yid); w.isFromStart(e) {
		w.removedFromStart[e] = true
	} else {
		w.stale[e]++
	}
	return true
}

// expire ends the oldest insertion of a full window.
func (w *Window) expire() {
	if len(w.ring) < w.width {
		return
	}
	switch e := w.ring[w.oldest]; w.stale[e] {
	case 0:
		w.live.RemoveEdge(e[0], e[1])
	case 1:
		delete(w.stale, e)
	default:
		w.stale[e]--
	}
}

// push records an insertion, over the one that has just expired.
func (w *Window) push(e idPair) {
	if len(w.ring) < w.width {
		w.ring = append(w.ring, e)
		return
	}
	w.ring[w.oldest], w.oldest = e, (w.oldest+1)%w.width
}

func (w *Window) isFromStart(e idPair) bool {
	return w.start.HasEdgeBetween(e[0], e[1]) && !w.removedFromStart[e]
}

package gdense

import (
	"math"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/mem"
	"gdense.example/internal/snapshot"
)

// A nodeTable numbers the nodes of a live graph, and uses the numbers of removed
// ones again.
type nodeTable struct {
	at    []graph.Node // nil at a number that is not in use
	count int

	// An ID is looked up in direct if it is within its length, which is several
	// times as fast as the map.
	direct []int32 // one more than the number, or 0
	sparse map[int64]int32
	nextID int64 // above the IDs so far, unless one was the largest

	// A number that a change retires is free from the next change on, so that
	// Turned cannot take a new node's edge for an old one's.
	retired, free []int32
}

func (t *nodeTable) find(id int64) (v int32, ok bool) {
	if uint64(id) < uint64(len(t.direct)) {
		return t.direct[id] - 1, t.direct[id] != 0
	}
	v, ok = t.sparse[id]
	return v, ok
}

func (t *nodeTable) findBoth(xid, yid int64) (x, y int32, ok bool) {
	x, hasX := t.find(xid)
	y, hasY := t.find(yid)
	return x, y, hasX && hasY
}

// add returns the number of a new node: a free one, or else the next.
func (t *nodeTable) add(n graph.Node) int32 {
	v := int32(len(t.at))
	if last := len(t.free) - 1; last >= 0 {
		v, t.free = t.free[last], t.free[:last]
		t.at[v] = n
	} else {
		t.at = append(t.at, n)
	}
	t.count++

	id := n.ID()
	if id >= t.nextID && id < math.MaxInt64 {
		t.nextID = id + 1
	}
	// Direct lookup may take 8 KB, and then as much for a node as the solver does.
	const always, perNode = 1 << 10, 8
	if id >= int64(len(t.direct)) && id < always+perNode*int64(t.count) {
		t.growDirect(2 * int(id+1))
	}
	if uint64(id) < uint64(len(t.direct)) {
		t.direct[id] = v + 1
		return v
	}
	if t.sparse == nil {
		t.sparse = make(map[int64]int32)
	}
	t.sparse[id] = v
	return v
}

func (t *nodeTable) growDirect(length int) {
	t.direct = append(t.direct, make([]int32, length-len(t.direct))...)
	for id, v := range t.sparse {
		if uint64(id) < uint64(length) {
			t.direct[id] = v + 1
			delete(t.sparse, id)
		}
	}
}

func (t *nodeTable) remove(v int32) {
	id := t.at[v].ID()
	if uint64(id) < uint64(len(t.direct)) {
		t.direct[id] = 0
	}
	delete(t.sparse, id)
	t.at[v], t.retired = nil, append(t.retired, v)
	t.count--
}

func (t *nodeTable) recycle() {
	if len(t.retired) > 0 {
		t.free, t.retired = append(t.free, t.retired...), t.retired[:0]
	}
}

func (t *nodeTable) unusedID() int64 {
	for id := t.nextID; ; id = max(id+1, 0) { // the largest ID wraps round to 0
		if _, ok := t.find(id); !ok {
			return id
		}
	}
}

// used returns the numbers that are in use.
func (t *nodeTable) used() []int32 {
	numbers := make([]int32, 0, t.count)
	for v, n := range t.at {
		if n != nil {
			numbers = append(numbers, int32(v))
		}
	}
	return numbers
}

func (t *nodeTable) iterate(numbers []int32) graph.Nodes {
	return snapshot.Iterate(mem.Gather(t.at, numbers))
}

package snapshot

import (
	"math/bits"
	"math/rand/v2"

	"gdense.example/internal/mem"
)

const (
	// directUpTo is how many times their count the IDs may span and still have a
	// slot for each offset. That table is then no larger than the hashed one.
	directUpTo = 8

	// slotsPerID is the least size of the hashed table. With at most a quarter of
	// it in use, six of seven searches for a node end at their first slot.
	slotsPerID = 4
)

// An idList holds ascending IDs, and finds their nodes in constant time.
// Consecutive IDs, the usual case, need neither list nor table.
type idList struct {
	first int64
	count int
	list  []int64

	// table holds one more than a node, or 0. An ID's slot is its offset from first,
	// or if seed is not 0 the first fitting one from its hash on.
	table []int32
	seed  uint64
}

func newIDList(ids []int64) idList {
	if len(ids) == 0 {
		return idList{}
	}
	l := idList{first: ids[0], count: len(ids)}
	span := uint64(ids[len(ids)-1] - l.first)
	if span == uint64(len(ids)-1) {
		return l
	}
	l.list = ids
	if span/directUpTo < uint64(len(ids)) {
		l.table = mem.Make[int32](int(span) + 1)
		for v, id := range ids {
			l.table[id-l.first] = int32(v) + 1
		}
		return l
	}
	// The seed is random so that no choice of IDs is slow. No answer depends on it.
	l.table, l.seed = mem.Make[int32](1<<bits.Len(uint(slotsPerID*len(ids)-1))), rand.Uint64()|1
	for v, id := range ids {
		l.table[l.slot(id)] = int32(v) + 1
	}
	return l
}

func (l *idList) id(v int32) int64 {
	if l.list != nil {
		return l.list[v]
	}
	return l.first + int64(v)
}

func (l *idList) find(id int64) (v int32, ok bool) {
	if l.list == nil {
		offset := uint64(id - l.first)
		return int32(offset), offset < uint64(l.count)
	}
	v = l.lookUp(id)
	return v, v >= 0
}

// lookUp returns the node that the table has for an ID, or -1.
func (l *idList) lookUp(id int64) int32 {
	if l.seed != 0 {
		return l.table[l.slot(id)] - 1
	}
	if offset := uint64(id - l.first); offset < uint64(len(l.table)) {
		return l.table[offset] - 1
	}
	return -1
}

// slot returns the slot of the hashed table that holds an ID, or else a free one.
func (l *idList) slot(id int64) uint64 {
	mask := uint64(len(l.table) - 1)
	slot := mix(uint64(id)^l.seed) & mask
	for l.table[slot] != 0 && l.list[l.table[slot]-1] != id {
		slot = (slot + 1) & mask
	}
	return slot
}

// mix is a hash in which each bit depends on all those of x.
func mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}

package snapshot

import (
	"slices"

	"gdense.example/internal/mem"
)

// tableUpTo is how many times its count the IDs may span and still be looked up
// in a table, which is several times as fast as a search.
const tableUpTo = 8

// An idList holds ascending IDs. Consecutive ones, the usual case, need no list.
type idList struct {
	first  int64
	count  int
	sparse []int64
	table  []int32 // from first on: one more than the node, or 0
}

func newIDList(ids []int64) idList {
	if len(ids) == 0 {
		return idList{}
	}
	l := idList{first: ids[0], count: len(ids)}
	last := uint64(ids[len(ids)-1] - l.first)
	if last == uint64(len(ids)-1) {
		return l
	}
	if l.sparse = ids; last/tableUpTo < uint64(len(ids)) {
		l.table = mem.Make[int32](int(last) + 1)
		for v, id := range ids {
			l.table[id-l.first] = int32(v) + 1
		}
	}
	return l
}

func (l *idList) id(v int32) int64 {
	if l.sparse != nil {
		return l.sparse[v]
	}
	return l.first + int64(v)
}

func (l *idList) find(id int64) (int32, bool) {
	switch offset := uint64(id - l.first); {
	case l.sparse == nil:
		return int32(offset), offset < uint64(l.count)
	case offset < uint64(len(l.table)):
		return l.table[offset] - 1, l.table[offset] != 0
	}
	v, ok := slices.BinarySearch(l.sparse, id)
	return int32(v), ok
}

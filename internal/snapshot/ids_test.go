package snapshot

import (
	"math"
	"slices"
	"testing"
)

func TestIDListFindsItsOwnIDsOnly(t *testing.T) {
	for _, ids := range [][]int64{nil, {-1, 0, 1}, {-2, 0, 3}, {0, 1 << 40}, {math.MinInt64, math.MaxInt64}, {math.MaxInt64 - 2, math.MaxInt64}} {
		l := newIDList(ids)
		for _, id := range []int64{math.MinInt64, -3, -2, -1, 0, 1, 2, 3, 4, 1 << 32, 1 << 40, math.MaxInt64 - 1, math.MaxInt64} {
			want := slices.Index(ids, id)
			if v, ok := l.find(id); ok != (want >= 0) || ok && (int(v) != want || l.id(v) != id) {
				t.Errorf("in %v, %d is found at %d, %t", ids, id, v, ok)
			}
		}
	}
}

func TestScatteredIDsAreFoundPastCollisions(t *testing.T) {
	ids := make([]int64, 1024)
	for v := range ids {
		ids[v] = int64(v-500) << 32
	}
	l := newIDList(ids)
	for want, id := range ids {
		v, ok := l.find(id)
		if _, stray := l.find(id + 1); !ok || int(v) != want || stray {
			t.Fatalf("%d is found at %d, %t; the ID after it: %t", id, v, ok, stray)
		}
	}
}

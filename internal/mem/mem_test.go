package mem

import (
	"slices"
	"testing"
)

func TestTheGuardHearsOfLargeArraysOnly(t *testing.T) {
	var heard []int64
	SetGuard(func(bytes int64) { heard = append(heard, bytes) })
	defer guard.Store(nil)
	Make[int64](guardedSize/8 - 1)
	Make[int64](guardedSize / 8)
	if !slices.Equal(heard, []int64{guardedSize}) {
		t.Errorf("the guard heard of %v", heard)
	}
}

func TestGrowCopiesOnlyAFullArray(t *testing.T) {
	full := Sequence(3)
	grown := Grow(full, 2)
	if !slices.Equal(grown, []int32{0, 1, 2}) || cap(grown) < 6 {
		t.Fatalf("got %v with the capacity %d", grown, cap(grown))
	}
	if again := Grow(grown, cap(grown)-len(grown)); &again[0] != &grown[0] {
		t.Error("an array with enough capacity was copied")
	}
}

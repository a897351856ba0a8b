// Package mem allocates the large arrays that readers and solvers work on.
package mem

import (
	"sync/atomic"
	"unsafe"
)

// guardedSize is the size in bytes from which an array is announced to the guard.
// A smaller one is within the slack of any limit.
const guardedSize = 1 << 18

// These hold for the whole process, so only its owner sets them.
var (
	hugePages   atomic.Bool
	guard       atomic.Pointer[func(bytes int64)]
	longestText atomic.Int64 // that the guard was told of
)

// UseHugePages makes [Make] ask for huge pages where the system gives them only
// on request, except under GODEBUG=disablethp=1. Graph algorithms touch their
// arrays at random, so with small pages much of their time goes to page faults and
// address translation. The advice stays on the heap after the array has gone.
func UseHugePages() { hugePages.Store(true) }

// SetGuard has check called before each large array is made. Go cannot recover from
// running out of memory, so a program that must stay within a limit ends there.
func SetGuard(check func(bytes int64)) {
	guard.Store(&check)
	longestText.Store(0)
}

// AnnounceText tells the guard that one piece of text has grown to some length. Readers
// and writers copy text with append, which asks no guard, so it must leave room for that.
func AnnounceText(length int) {
	const copies = 4 // beside the one that exists: as decoded, in its record, in its column and as written
	check, longest := guard.Load(), longestText.Load()
	// A check takes microseconds, so the next waits until the text is an eighth longer.
	if check != nil && int64(length) > longest+longest/8 {
		longestText.Store(int64(length))
		(*check)(copies * int64(length))
	}
}

// Make is make([]T, n) that obeys [UseHugePages] and [SetGuard].
func Make[T any](n int) []T {
	var element T
	bytes := int64(n) * int64(unsafe.Sizeof(element))
	if check := guard.Load(); check != nil && bytes >= guardedSize {
		(*check)(bytes)
	}
	s := make([]T, n)
	if hugePages.Load() {
		adviseHuge(s)
	}
	return s
}

// Filled returns an array of n copies of value.
func Filled[T any](n int, value T) []T {
	s := Make[T](n)
	for i := range s {
		s[i] = value
	}
	return s
}

// Sequence returns 0 … n-1.
func Sequence(n int) []int32 {
	s := Make[int32](n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Gather returns the elements of s at some positions.
func Gather[T any](s []T, positions []int32) []T {
	gathered := Make[T](len(positions))
	for i, at := range positions {
		gathered[i] = s[at]
	}
	return gathered
}

// Clone returns a copy of s.
func Clone[T any](s []T) []T {
	c := Make[T](len(s))
	copy(c, s)
	return c
}

// Grow returns s with capacity for n more elements. It doubles, where append would
// copy a large array many more times.
func Grow[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(Make[T](2*len(s) + n)[:0], s...)
}

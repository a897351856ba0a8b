package mem

import (
	"syscall"
	"unsafe"
)

// adviseHuge needs unsafe only to name the array's pages to the kernel; it
// never reads or writes through the view. docs/performance.md has the gain.
func adviseHuge[T any](s []T) {
	if len(s) == 0 {
		return
	}
	size := len(s) * int(unsafe.Sizeof(s[0]))
	if size < hugeFrom {
		return
	}
	// A kernel that refuses the advice leaves the array as it is.
	_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size), syscall.MADV_HUGEPAGE)
}

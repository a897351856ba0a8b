package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// writeBack has the disk take a file up to the given size, without waiting for it. Of
// a large file it then frees the cache of the part that has had time to arrive, so that
// the next writes reuse that memory. In a virtual machine, claiming fresh pages took
// five times as long as filling them.
//
// These are only hints, so they may fail unseen.
func writeBack(file *os.File, size int64) {
	const (
		cached   = 64 << 20 // the start stays, so a file of ordinary size is read again from memory
		inFlight = 32 << 20 // two of the writer's usual steps
	)
	fd := int(file.Fd())
	_ = unix.SyncFileRange(fd, 0, size, unix.SYNC_FILE_RANGE_WRITE)
	if old := size - cached - inFlight; old > 0 {
		_ = unix.Fadvise(fd, cached, old, unix.FADV_DONTNEED)
	}
}

package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// writeBack has the disk take what has been written, without waiting for it. Of
// a large file it then frees the cache of the part that has had time to arrive,
// so that the next writes reuse that memory rather than claim ever more.
//
// These are only hints, so they may fail unseen.
func writeBack(file *os.File, size int64) {
	const cached, inFlight = 64 << 20, 32 << 20
	fd := int(file.Fd())
	_ = unix.SyncFileRange(fd, 0, 0, unix.SYNC_FILE_RANGE_WRITE)
	if old := size - cached - inFlight; old > 0 {
		_ = unix.Fadvise(fd, cached, old, unix.FADV_DONTNEED)
	}
}

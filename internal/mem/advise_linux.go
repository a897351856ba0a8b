package mem

import (
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20

	// madviseCollapse is MADV_COLLAPSE, which Linux has had since 6.1.
	madviseCollapse = 25

	// hugeFrom is the size in bytes from which the faults on small pages cost
	// more than clearing a huge one.
	hugeFrom = 128 << 10
)

// adviseHuge needs unsafe only to name the array's pages to the kernel; it
// never reads or writes through the address. docs/performance.md has the gain.
//
// It advises every huge page that the array overlaps, since a partly advised one
// would stay small. The Go heap is mapped in larger, aligned pieces.
func adviseHuge[T any](s []T) {
	if len(s) == 0 || hugePagesDisabled() {
		return
	}
	size := uintptr(len(s)) * unsafe.Sizeof(s[0])
	if size < hugeFrom {
		return
	}
	address := uintptr(unsafe.Pointer(&s[0]))
	begin, end := address&^(hugePage-1), (address+size+hugePage-1)&^(hugePage-1)
	if size < hugePage && wasAdvised(begin) && wasAdvised(end-hugePage) {
		return
	}
	for page := begin; page < end; page += hugePage {
		slotOf(page).Store(page)
	}
	// A kernel that refuses the advice leaves the array as it is.
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, begin, end-begin, syscall.MADV_HUGEPAGE)
	// The advice does not reach a huge page of which the heap has used a part.
	for _, page := range [2]uintptr{begin, end - hugePage} {
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, page, hugePage, madviseCollapse)
	}
}

// advised remembers the huge pages of the last 2 GB. A series of small graphs reuses
// the same few, and advising them each time took a quarter of its work.
var advised [1024]atomic.Uintptr

func slotOf(page uintptr) *atomic.Uintptr { return &advised[page/hugePage%uintptr(len(advised))] }

func wasAdvised(page uintptr) bool { return slotOf(page).Load() == page }

var hugePagesDisabled = sync.OnceValue(func() bool {
	var built string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "DefaultGODEBUG" {
				built = setting.Value
			}
		}
	}
	return disablesHugePages(built + "," + os.Getenv("GODEBUG"))
})

// disablesHugePages reads GODEBUG settings as the runtime does: the last valid
// value of disablethp counts.
func disablesHugePages(settings string) bool {
	disabled := false
	for setting := range strings.SplitSeq(settings, ",") {
		value, ok := strings.CutPrefix(setting, "disablethp=")
		if n, err := strconv.Atoi(value); ok && err == nil {
			disabled = n != 0
		}
	}
	return disabled
}

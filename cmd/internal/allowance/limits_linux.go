package allowance

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Detect returns the least of what the machine has free, and of the limits of the
// container and the process.
func Detect() Allowance {
	least := Least(processLimit(), throttleLimit(os.DirFS("/")))
	if info, err := os.ReadFile("/proc/meminfo"); err == nil {
		if free := bytesOf(string(info), "MemAvailable"); free > 0 {
			least = Least(least, Allowance{free + bytesOf(string(info), "SwapFree"), "this machine has free"})
		}
	}
	if limit, err := memlimit.FromCgroup(); err == nil && limit < math.MaxInt64 {
		least = Least(least, Allowance{int64(limit), byContainer})
	}
	return least
}

// processLimit returns what ulimit leaves. Those limits count address space, of
// which Go reserves much at the start and takes more in steps of 64 MB.
func processLimit() Allowance {
	least := Unlimited
	for field, resource := range map[string]int{"VmSize": syscall.RLIMIT_AS, "VmData": syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur >= math.MaxInt64 {
			continue
		}
		status, _ := os.ReadFile("/proc/self/status") // without it, nothing counts as taken
		left := int64(limit.Cur) - bytesOf(string(status), field)
		// The runtime does not give addresses back, so a quarter is set aside for the
		// gaps between arrays. The least allowance is half a step, so that a small
		// graph can use the step that Go has already taken.
		least = Least(least, Allowance{max(left-left/4, 32<<20), "the process's limits leave"})
	}
	return least
}

// bytesOf returns the bytes on a line of /proc such as "SwapFree: 12 kB", or 0 if
// the text has no line of that name.
func bytesOf(text, name string) int64 {
	_, rest, _ := strings.Cut(text, name+":")
	number, _, _ := strings.Cut(rest, "kB")
	value, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return value << 10
}

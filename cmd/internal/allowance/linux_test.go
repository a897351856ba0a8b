//go:build linux

package allowance

import (
	"fmt"
	"os"
	"syscall"
	"testing"
)

func init() {
	supervised := func(work func()) func() {
		return func() {
			Supervise(func(limit Allowance) {
				fmt.Print(limit.Origin, " too little")
				os.Exit(1)
			})
			work()
		}
	}
	roles["refused memory"] = supervised(func() { fmt.Print(len(grow(1 << 30))) })
	roles["fails"] = supervised(func() {
		fmt.Fprint(os.Stderr, "a file is named out of memory")
		os.Exit(3)
	})
	roles["killed"] = supervised(func() { _ = syscall.Kill(os.Getpid(), syscall.SIGKILL) })
	roles["stack"] = supervised(func() {
		var stack syscall.Rlimit
		err := syscall.Getrlimit(syscall.RLIMIT_STACK, &stack)
		fmt.Print(stack.Cur>>10, err)
	})
}

//go:noinline
func grow(bytes int) []byte { return make([]byte, bytes) }

func TestSupervise(t *testing.T) {
	const bySignal = -1
	for role, want := range map[string]struct {
		stdout, stderr string
		code           int
	}{
		"refused memory": {"the process's limits leave too little", "", 1},
		"fails":          {"", "a file is named out of memory", 3},
		"killed":         {"", "", bySignal},
		"stack":          {"4096 <nil>", "", 0}, // the user's, and not the lower one for threads
	} {
		t.Run(role, func(t *testing.T) {
			stdout, stderr, code := play(t, role, "sh", "-c", `ulimit -d 300000; ulimit -S -s 4096; exec "$0"`)
			if stdout != want.stdout || stderr != want.stderr || code != want.code {
				t.Errorf("got %q, %q and exit %d; want %+v", stdout, stderr, code, want)
			}
		})
	}
}

func TestBytesOf(t *testing.T) {
	const text = "MemFree:  1 kB\nMemAvailable:   2048 kB\nSwapFree:\t0 kB\n"
	for field, want := range map[string]int64{"MemAvailable": 2 * mb, "MemFree": 1024, "SwapFree": 0, "VmData": 0} {
		if got := bytesOf(text, field); got != want {
			t.Errorf("%s: got %d, want %d", field, got, want)
		}
	}
}

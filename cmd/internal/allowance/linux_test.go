//go:build linux

package allowance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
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
	// Linux may grant the array that crosses the limit, if Go had reserved its addresses.
	roles["refused memory"] = supervised(func() {
		first, second := grow(1<<30), grow(1<<30)
		fmt.Print(first[0], second[0])
	})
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

func TestThrottleLimit(t *testing.T) {
	for name, test := range map[string]struct {
		cgroup string
		high   map[string]string // by directory
		want   int64
	}{
		"a container's own":      {"0::/\n", map[string]string{".": "3000\n"}, 3000},
		"under the host's name":  {"0::/docker/abc\n", map[string]string{".": "3000\n"}, 3000},
		"the least on the way":   {"0::/a/b/c\n", map[string]string{"a": "5000\n", "a/b": "4000\n", "a/b/c": "max\n", "z": "1\n"}, 4000},
		"none":                   {"0::/a\n", map[string]string{"a": "max\n"}, Unlimited.Bytes},
		"version 1":              {"4:memory:/a\n", map[string]string{"a": "3000\n"}, Unlimited.Bytes},
		"outside this namespace": {"0::/../b\n", map[string]string{".": "3000\n"}, Unlimited.Bytes},
	} {
		t.Run(name, func(t *testing.T) {
			root := t.TempDir()
			write := func(file, text string) {
				file = filepath.Join(root, file)
				if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o777), os.WriteFile(file, []byte(text), 0o666)); err != nil {
					t.Fatal(err)
				}
			}
			write("proc/self/cgroup", test.cgroup)
			for dir, text := range test.high {
				write("sys/fs/cgroup/"+dir+"/memory.high", text)
			}
			if got := throttleLimit(os.DirFS(root)); got.Bytes != test.want {
				t.Errorf("got %v, want %d bytes", got, test.want)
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
